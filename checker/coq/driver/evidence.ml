(* Converts a certificate's JSON to the Coq values that the proved checker takes. Not trusted: the theorem holds for
   any such values, so a mistake here cannot prove a false bound. *)

open Json
open Fields

let rec positive x : Proved.positive =
  if x = 1L then XH
  else
    let rest = positive (Int64.shift_right x 1) in
    if Int64.logand x 1L = 1L then XI rest else XO rest

let width : Json.t -> Proved.z = function
  | Int -1 -> Zneg XH
  | Int 0 -> Z0
  | Int w when w > 0 -> Zpos (positive (Int64.of_int w))
  | Huge w when w.[0] <> '-' && Int64.of_string_opt w <> None -> Zpos (positive (Int64.of_string w))
  | _ -> Fault.reject "a width must be an integer from -1 to 2^63 - 1"

(* Only the order of the bags' numbers matters. *)
let spans n value =
  let small = function Int i -> 0 <= i && i < 2 * n | _ -> false in
  if Array.for_all (fun span -> Array.for_all small (items span)) (items value) then list (pair index) value
  else
    let key = function
      | Huge digits when digits.[0] <> '-' -> (max_int - most_digits + String.length digits, digits)
      | bag -> (index bag, "")
    in
    let rank = Hashtbl.create ~random:true n in
    List.concat_map (list key) (list Fun.id value)
    |> List.sort_uniq compare
    |> List.iteri (fun i bag -> Hashtbl.add rank bag i);
    list (pair (fun bag -> Hashtbl.find rank (key bag))) value

let base64 text =
  let size = Option.value (String.index_opt text '=') ~default:(String.length text) in
  let padding = String.sub text size (String.length text - size) in
  let padded = String.length padding = -size land 3 || size mod 4 = 0 in
  if size mod 4 = 1 || (not padded) || String.exists (( <> ) '=') padding then raise Inflate.Damaged;
  let alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/" in
  let values = Array.make 256 (-1) and out = Bytes.create (size * 3 / 4) and bits = ref 0 in
  String.iteri (fun i c -> values.(Char.code c) <- i) alphabet;
  for i = 0 to size - 1 do
    let value = values.(Char.code text.[i]) in
    if value < 0 then raise Inflate.Damaged;
    bits := (!bits lsl 6) lor value;
    if i land 3 > 0 then Bytes.set_uint8 out ((((i + 1) * 3) lsr 2) - 1) ((!bits lsr (6 - (2 * (i land 3)))) land 255)
  done;
  Bytes.to_string out

let unpack item_size value =
  match Budget.unpack (Inflate.zlib (base64 (text value))) with
  | data when String.length data mod item_size = 0 -> data
  | _ | (exception Inflate.Damaged) -> Fault.reject "a packed field is not base64 of one zlib stream of items"

let tabulate count item =
  let rec from i rest = if i < 0 then rest else from (i - 1) (item i :: rest) in
  from (count - 1) []

let rows n data =
  let size = (n + 7) / 8 and padded = data ^ String.make 9 '\000' in
  let word start i =
    let at = start + ((63 * i) lsr 3) and shift = (63 * i) land 7 in
    let low = Int64.to_int (Int64.shift_right_logical (String.get_int64_le padded at) shift) in
    let bits = if shift > 1 then low lor (Char.code padded.[at + 8] lsl (64 - shift)) else low in
    if n - (63 * i) < 63 then bits land ((1 lsl (n - (63 * i))) - 1) else bits
  in
  let rec words start i rest = if i < 0 then rest else words start (i - 1) (word start i :: rest) in
  tabulate (String.length data / size) (fun row ->
      if Char.code data.[((row + 1) * size) - 1] lsr (n - (8 * (size - 1))) > 0 then
        Fault.reject "set %d has a stray bit" row;
      words (row * size) ((n - 1) / 63) [])

let vertices = list index
let sets = list vertices

let family n field : Proved.family =
  if n = 0 then Fault.reject "an exhaustion needs a vertex";
  let data = unpack ((n + 7) / 8) (field "sets") in
  let block value =
    let field = record [ "automorphism"; "of" ] value in
    let numbers = unpack 4 (field "of") in
    let number i = Int32.to_int (String.get_int32_le numbers (4 * i)) land 0xffffffff in
    (vertices (field "automorphism"), tabulate (String.length numbers / 4) number)
  in
  let commitment value =
    let i, j, paths = triple value in
    ((index i, index j), sets paths)
  in
  { listed = rows n data; images = list block (field "images"); commitments = list commitment (field "commitments") }

let tree value : Proved.tree =
  let root, multiplicity, packed = triple value in
  let numbers = unpack 2 packed in
  {
    tree_root = index root;
    multiplicity = index multiplicity;
    tour_length = String.length numbers / 2;
    tour = (fun i -> String.get_uint16_le numbers (2 * i));
  }

(* A forced edge stays forced, so its repeats need no check. *)
let without_repeats pairs =
  let seen = Hashtbl.create ~random:true 16 in
  pairs |> List.filter (fun (u, v) ->
      (not (Hashtbl.mem seen (u, v))) && (Hashtbl.add seen (u, v) (); Hashtbl.add seen (v, u) (); true))

(* [n] is the order of the graph that the proof is about. *)
let rec proof ~version depth n value : Proved.proof =
  if depth > 100 then Fault.unreadable "past the limit of 100 nested rules";
  let inner = proof ~version (depth + 1) and fields ?optional keys = record ?optional ("rule" :: keys) value in
  let minor keys =
    let field = fields ("branch_sets" :: "proof" :: keys) in
    (field, sets (field "branch_sets"), Array.length (items (field "branch_sets")))
  in
  match Option.map text (find "rule" value) with
  | Some "trivial" -> let _field = fields [] in Trivial
  | Some "minor" ->
      let field, branch_sets, order = minor [] in
      Minor (branch_sets, inner order (field "proof"))
  | Some "directed_minor" ->
      let field, branch_sets, order = minor [] in
      DirectedMinor (branch_sets, inner order (field "proof"))
  | Some "heavy_minor" when version >= 2 ->
      let field, branch_sets, order = minor [ "weights" ] in
      let weight entry =
        let i, p, own = triple entry in
        let size = if index i < order then Array.length (items (items (field "branch_sets")).(index i)) else 0 in
        if index p > size then Fault.reject "a weight is too large for its branch set";
        ((index i, index p), inner size own)
      in
      let weights = list weight (field "weights") in
      let added = List.fold_left (fun sum ((_, p), _) -> sum + p) 0 weights in
      HeavyMinor (branch_sets, weights, inner (order + added) (field "proof"))
  | Some "branches" ->
      let part value =
        let field = record [ "vertices"; "proof" ] value in
        (vertices (field "vertices"), inner (Array.length (items (field "vertices"))) (field "proof"))
      in
      Branches (list part (fields [ "parts" ] "parts"))
  | Some "forced_edges" ->
      let field = fields [ "edges"; "proof" ] in
      ForcedEdges (without_repeats (list (pair index) (field "edges")), inner n (field "proof"))
  | Some "grid" ->
      let field = fields [ "rows"; "columns" ] in
      Grid (sets (field "rows"), sets (field "columns"))
  | Some "exhaustion" -> Exhaustion (family n (fields ~optional:[ "images"; "commitments" ] [ "sets" ]))
  | Some "two_cycles" -> TwoCycles (inner n (fields [ "proof" ] "proof"))
  | Some "reflections" when version >= 3 ->
      let field = fields [ "order"; "reflections"; "proof" ] in
      Budget.allow_for_reflections ();
      Reflections (vertices (field "order"), list (list (pair index)) (field "reflections"), inner n (field "proof"))
  | Some "routing" when version >= 3 ->
      let field = fields [ "weights"; "trees" ] in
      Routing (list index (field "weights"), list tree (field "trees"))
  | _ -> Fault.reject "expected a rule of format %d" version

let of_json (graph : Proved.input) document : Proved.certificate =
  let field = record [ "format"; "graph"; "upper"; "lower" ] document in
  let version =
    match field "format" with
    | Text "pathwidth-certificate/1" when not graph.directed -> 1
    | Text "pathwidth-certificate/2" -> 2
    | Text "pathwidth-certificate/3" -> 3
    | _ -> Fault.reject "expected the format pathwidth-certificate/3 or /2, or for an undirected graph /1"
  in
  let upper = record [ "width"; "intervals" ] (field "upper") in
  let lower = record [ "width"; "proof" ] (field "lower") in
  {
    upper_width = width (upper "width");
    spans = spans graph.vertices (upper "intervals");
    lower_width = width (lower "width");
    lower_proof = proof ~version 1 graph.vertices (lower "proof");
  }
