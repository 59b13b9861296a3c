(* The file behind --graph, and its comparison with the graph that was checked. Trusted. *)

type t =
  | Numbered of { order : int; first : int; pairs : (int * int) list }  (* pairs count from 0, names from [first] *)
  | Named of { header : bool; spaced : bool; pairs : (string * string) list }
  | Converted of { names : string array; directed : bool; partial : bool; pairs : (int * int) list }

let cells separator line = List.map String.trim (String.split_on_char separator line)
let words line = List.filter (( <> ) "") (cells ' ' (String.map (function '\t' -> ' ' | c -> c) line))
let remedy = "Run `pathwidth convert FILE -o PLAIN` with the reading options of the solve, and give PLAIN to --graph"
let expected what number = Fault.unreadable "line %d: expected %s. %s" number what remedy

let pace lines =
  let number line least most word =
    match int_of_string_opt word with
    | Some x when String.for_all (fun c -> '0' <= c && c <= '9') word && least <= x && x <= most -> x
    | _ -> expected (Printf.sprintf "a number from %d to %d" least most) line
  in
  match List.filter (fun (_, text) -> text.[0] <> 'c') lines with
  | (line, header) :: edges -> (
      match words header with
      | [ "p"; "tw"; n; m ] when number line 0 max_int m = List.length edges ->
          let order = number line 0 max_int n in
          let pair (line, text) =
            match words text with
            | [ u; v ] -> (number line 1 order u - 1, number line 1 order v - 1)
            | _ -> expected "two vertices" line
          in
          Numbered { order; first = 1; pairs = List.rev_map pair edges }
      | _ -> expected "'p tw VERTICES EDGES', and then that many edges" line)
  | [] -> expected "a graph" 1

let graph6 text =
  let size = String.length text and start = if text.[0] = '~' then 4 else 1 in
  if size < start || String.exists (fun c -> c < '?' || c > '~') text then expected "graph6" 1;
  let six i = Char.code text.[i] - 63 and pairs = ref [] in
  let order = if start = 1 then six 0 else (six 1 lsl 12) + (six 2 lsl 6) + six 3 in
  if size - start <> ((order * (order - 1) / 2) + 5) / 6 then expected "graph6" 1;
  let unused = (6 * (size - start)) - (order * (order - 1) / 2) in
  if six (size - 1) land ((1 lsl unused) - 1) > 0 then expected "graph6" 1;
  for v = 1 to order - 1 do
    for u = 0 to v - 1 do
      let bit = (v * (v - 1) / 2) + u in
      if six (start + (bit / 6)) land (32 lsr (bit mod 6)) > 0 then pairs := (u, v) :: (v, u) :: !pairs
    done
  done;
  Numbered { order; first = 0; pairs = !pairs }

let edge_list top lines =
  let separator = List.find_opt (String.contains top) [ '\t'; ';'; ',' ] in
  let split = match separator with Some c -> cells c | None -> words in
  let pair (line, text) =
    match split text with
    | [ u; v ] when u <> "" && v <> "" && text.[0] <> '#' && not (String.contains text '"') -> (u, v)
    | _ -> expected "PACE, graph6, or two names without quotes or a comment" line
  in
  let header = List.mem (split (String.lowercase_ascii top)) [ [ "from"; "to" ]; [ "source"; "target" ] ] in
  Named { header = header && List.length lines > 1; spaced = separator = None; pairs = List.rev (List.rev_map pair lines) }

(* What `pathwidth convert` writes. *)
let converted document =
  let directed = Fields.find "arcs" document <> None in
  let key = if directed then "arcs" else "edges" in
  let field = Fields.record [ "format"; "vertex_list"; "vertices"; key ] document in
  let partial =
    match (field "format", field "vertex_list") with
    | Text "pathwidth-graph/1", Text (("complete" | "partial") as extent) -> extent = "partial"
    | _ -> Fault.reject "expected the format pathwidth-graph/1, and a vertex_list that is complete or partial"
  in
  let names = Array.map Fields.text (Fields.items (field "vertices")) in
  let position = Graph.positions names in
  let vertex name = try Hashtbl.find position (Fields.text name) with Not_found -> Fault.reject "an end is no vertex" in
  Converted { names; directed; partial; pairs = Fields.list (Fields.pair vertex) (field key) }

let read_lines text =
  let lines = Array.mapi (fun i line -> (i + 1, String.trim line)) (Array.of_list (String.split_on_char '\n' text)) in
  match List.filter (fun (_, line) -> line <> "") (Array.to_list lines) with
  | lines when List.exists (fun (_, line) -> String.starts_with ~prefix:"p tw " line) lines -> pace lines
  | [ (_, line) ] when String.for_all (fun c -> c >= '?') line -> graph6 line
  | (_, top) :: _ as lines -> edge_list top lines
  | [] -> expected "a graph" 1

(* A fault in this file says nothing about the certificate, so it is never a rejection. *)
let read text =
  match Json.parse text with
  | document -> (
      match Fields.find "format" document with
      | Some (Text format) when String.starts_with ~prefix:"pathwidth-graph/" format -> (
          try converted document with Fault.Rejected why -> Fault.unreadable "%s; run `pathwidth convert` again" why)
      | _ -> read_lines text)
  | exception Fault.Unreadable _ -> read_lines text

(* Says how the vertices were matched. Each match is one to one, so the bounds carry over. *)
let require_same given (graph : Graph.t) =
  let n = graph.input.vertices and position = Hashtbl.find_opt graph.position in
  let compare how vertex pairs =
    if not (Graph.has_edges graph (List.rev_map (fun (u, v) -> (vertex u, vertex v)) pairs)) then
      Fault.reject "a different graph, with vertices %s" how;
    how
  in
  let vertex name =
    match position name with Some v -> v | None -> Fault.reject "a different graph: it has no vertex %S" name
  in
  let compare_all order name pairs =
    if order <> n then Fault.reject "a different graph: %d vertices, not %d" n order;
    let named = Array.init n (fun v -> position (name v)) in
    if Array.mem None named then compare "matched by position" Fun.id pairs
    else compare "matched by name" (fun v -> Option.get named.(v)) pairs
  in
  let by_name = "matched by name, apart from vertices without edges" in
  match given with
  | Numbered { order; first; pairs } -> compare_all order (fun v -> string_of_int (first + v)) pairs
  | Converted { directed; _ } when directed <> graph.input.directed ->
      Fault.unreadable "convert the graph %s --directed, as it was solved" (if directed then "without" else "with")
  | Converted { names; partial; pairs; _ } ->
      if partial && Array.length names <> n then compare by_name (Array.get (Array.map vertex names)) pairs
      else compare_all (Array.length names) (Array.get names) pairs
  | Named { header; spaced; pairs } -> (
      try
        if header && position (fst (List.hd pairs)) = None && position (snd (List.hd pairs)) = None then
          compare "matched by name below a header, apart from vertices without edges" vertex (List.tl pairs)
        else compare by_name vertex pairs
      with Fault.Rejected _ as different -> (
        match Doubts.about graph ~spaced pairs with
        | Some why -> Fault.unreadable "cannot be sure to read the graph as the solver did: %s. %s" why remedy
        | None -> raise different))
