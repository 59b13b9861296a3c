(* The graph that the theorem is applied to, and its fingerprint. Trusted. *)

type t = {
  input : Proved.input;
  position : (string, int) Hashtbl.t;  (* of each vertex, by its name *)
  codes : int array;
}

(* The pairs as sorted numbers, without loops or repeats. An edge is taken from its smaller end. *)
let codes ~directed n pairs =
  let code (u, v) = if u = v then None else Some (if directed || u < v then (u * n) + v else (v * n) + u) in
  Array.of_list (List.sort_uniq Int.compare (List.filter_map code pairs))

(* Whether the [pairs] are the edges of the graph, apart from loops and repeats. *)
let has_edges graph pairs = codes ~directed:graph.input.directed graph.input.vertices pairs = graph.codes

let positions names =
  let position = Hashtbl.create ~random:true (Array.length names) in
  Array.iteri (fun v name -> Hashtbl.replace position name v) names;
  if Hashtbl.length position < Array.length names then Fault.reject "the graph repeats a name";
  position

(* The proved checker tests that the ends are in range. *)
let of_json value =
  let directed = Fields.find "arcs" value <> None in
  let key = if directed then "arcs" else "edges" in
  let field = Fields.record [ "vertices"; key ] value in
  let names = Array.map Fields.text (Fields.items (field "vertices")) in
  let n = Array.length names and pairs = Fields.list (Fields.pair Fields.index) (field key) in
  let position = positions names and codes = codes ~directed n pairs in
  if Array.length codes < List.length pairs then Fault.reject "the graph has a loop, or repeats a pair";
  { input = { directed; vertices = n; pairs }; position; codes }

let sha256 { input = { directed; vertices = n; _ }; codes; _ } =
  let text = Buffer.create 4096 in
  let rec number x =
    if x > 9 then number (x / 10);
    Buffer.add_uint8 text (Char.code '0' + (x mod 10))
  in
  Printf.bprintf text "p %s %d %d\n" (if directed then "directed" else "tw") n (Array.length codes);
  codes |> Array.iter (fun code ->
      number ((code / n) + 1);
      Buffer.add_char text ' ';
      number ((code mod n) + 1);
      Buffer.add_char text '\n');
  Sha256.hex text
