(* Signs that the solver has read an edge list in another way: as another format, below a header, or with an option.
   A doubt only turns "rejected" into "unreadable", so this file need not be trusted. *)

let headers =
  [ ("from", "to"); ("source", "target"); ("source", "destination"); ("src", "dst"); ("src", "dest"); ("src", "tgt");
    ("u", "v"); ("start", "end"); ("tail", "head"); ("origin", "destination"); ("origin", "dest"); ("parent", "child");
    ("caller", "callee") ]

let missing_words = [ "null"; "none"; "nil"; "na"; "n/a"; "nan"; "unknown"; "missing"; "undefined"; "-"; "0"; "-1" ]
let sides = [ "left "; "right "; "row "; "column " ] (* --bipartite puts these before the names *)
let most_title_rows = 5
let is_number = String.for_all (fun c -> '0' <= c && c <= '9')
let is_plain = function 'a' .. 'z' | 'A' .. 'Z' | '0' .. '9' | '_' -> true | _ -> false
let names pairs = List.concat_map (fun (u, v) -> [ u; v ]) pairs

let is_usual_header (u, v) =
  let u = String.lowercase_ascii u and v = String.lowercase_ascii v in
  List.mem (u, v) headers || List.mem (v, u) headers

(* METIS and others start with the numbers of vertices and of edges, one of which counts the rows. *)
let has_counts_on_top = function
  | (n, m) :: (_ :: _ :: _ as below) ->
      let is_in_range name = is_number name && (String.length name, name) <= (String.length n, n) in
      List.mem (string_of_int (List.length below)) [ n; m ] && List.for_all is_in_range (names below)
  | _ -> false

(* The punctuation of another format or of a list in a cell, or the bytes of another encoding. *)
let has_other_characters (graph : Graph.t) pairs =
  let is_usual = Array.init 256 (fun code -> is_plain (Char.chr code)) in
  Hashtbl.iter (fun name _ -> String.iter (fun c -> is_usual.(Char.code c) <- true) name) graph.position;
  List.exists (String.exists (fun c -> not is_usual.(Char.code c))) (names pairs)

let has_other_spelling known pairs =
  names pairs |> List.exists (fun name -> (not (known name)) && List.exists (fun side -> known (side ^ name)) sides)

(* The rows that are left below each possible header. pandas numbers the columns that have no names. *)
let rec below_headers known ~spaced count = function
  | row :: rest when is_usual_header row || (count = 0 && row = ("0", "1") && not spaced) -> [ rest ]
  | (u, v) :: rest when count < most_title_rows && not ((known u && known v) || (is_number u && is_number v)) ->
      rest :: below_headers known ~spaced (count + 1) rest
  | _ -> []

(* Why the [pairs] may hold the [graph] after all. [spaced] says that white space separates the cells. *)
let about (graph : Graph.t) ~spaced pairs =
  let known = Hashtbl.mem graph.position and vertex = Hashtbl.find graph.position in
  let is_missing name = (not (known name)) && List.mem (String.lowercase_ascii name) missing_words in
  let are_the_edges pairs =
    let pairs = List.filter (fun (u, v) -> not (u = v || is_missing u || is_missing v)) pairs in
    List.for_all known (names pairs) && Graph.has_edges graph (List.rev_map (fun (u, v) -> (vertex u, vertex v)) pairs)
  in
  let either_way pairs = are_the_edges pairs || are_the_edges (List.rev_map (fun (u, v) -> (v, u)) pairs) in
  let body = match pairs with row :: rest when is_usual_header row -> rest | _ -> pairs in
  if has_counts_on_top pairs then Some "its first row may count the vertices and edges"
  else if has_other_characters graph body then Some "it has a character that is in none of the certificate's names"
  else if has_other_spelling known body then Some "its columns may be the sides of a bipartite graph"
  else if List.exists either_way (below_headers known ~spaced 0 pairs) then Some "it may start with a header"
  else if List.exists is_missing (names pairs) && are_the_edges pairs then Some "a word in it may stand for no vertex"
  else None
