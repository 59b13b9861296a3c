(* The command: it hands each certificate to the proved [check], and prints what that returns. Trusted. *)

let usage = "usage: pathwidth-verified CERT... [--graph FILE] [--effort FACTOR]"

let rec to_int64 : Proved.z -> int64 = function
  | Z0 -> 0L
  | Zneg p -> Int64.neg (to_int64 (Zpos p))
  | Zpos XH -> 1L
  | Zpos (XO p) -> Int64.mul 2L (to_int64 (Zpos p))
  | Zpos (XI p) -> Int64.succ (to_int64 (Zpos (XO p)))

(* A file's name must not be able to forge a line of the verdict. *)
let shown path = if String.exists (fun c -> c < ' ' || c = '\127') path then String.escaped path else path

let verify given place text =
  let document = Json.parse text in
  let graph = Graph.of_json (Option.value (Fields.find "graph" document) ~default:Json.Other) in
  match Proved.check graph.input (Evidence.of_json graph.input document) with
  | None -> Fault.reject "the evidence does not prove the bounds; pathwidth-check says why"
  | Some (lower, upper) ->
      let same (path, file) = Printf.sprintf ", the same as %s, %s" (shown path) (Given.require_same file graph) in
      let same = String.concat "" (List.map same given) and directed = graph.input.directed in
      let bounds =
        if lower = upper then Printf.sprintf "exactly %Ld" (to_int64 upper)
        else Printf.sprintf "at least %Ld and at most %Ld" (to_int64 lower) (to_int64 upper)
      in
      Printf.printf "%s: VERIFIED: the %s is %s\n  %s: %d vertices, %d %s%s\n  SHA-256: %s\n%!" (shown place)
        (if directed then "directed pathwidth" else "pathwidth") bounds
        (if directed then "digraph" else "graph") graph.input.vertices (Array.length graph.codes)
        (if directed then "arcs" else "edges") same (Graph.sha256 graph)

let status = ref 0

let guarded place step =
  let fail code verdict why =
    status := max !status code;
    Printf.eprintf "%s: %s: %s\n%!" (shown place) verdict (shown why)
  in
  try step () with
  | Fault.Rejected why -> fail 1 "REJECTED" why
  | Fault.Unreadable why | Sys_error why -> fail 2 "unreadable" why
  | Sys.Break -> exit 130
  | error -> fail 4 "internal error" (Printexc.to_string error)

let () =
  Sys.catch_break true;
  (* Nearly all that is allocated stays alive, so looking for garbage would only cost time. *)
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 20; space_overhead = 200; max_overhead = 1_000_000 };
  let paths = ref [] and graphs = ref [] in
  let add list item = list := !list @ [ item ] in
  Arg.parse
    [
      ("--graph", Arg.String (add graphs), "FILE  require this graph: PACE, graph6, two columns of names, or converted");
      ("--effort", Arg.Set_float Budget.effort, "FACTOR  multiply the limits on time and memory");
      ("-", Arg.Unit (fun () -> add paths "-"), " read a certificate from standard input");
    ]
    (add paths) usage;
  if !paths = [] || not (!Budget.effort > 0.) then (prerr_endline usage; exit 2);
  let given = ref [] in
  !graphs |> List.iter (fun path -> guarded path (fun () -> add given (path, Given.read (Files.read path))));
  if !status = 0 then List.iter (Files.each_certificate guarded (verify !given)) !paths;
  (try flush stdout with Sys_error _ -> close_out_noerr stdout);
  exit !status
