(** Disjoint sets of vertices, kept as arrays that give each set's members and each vertex's set. Nothing is proved
    about how the arrays are built: each rule tests the properties that it relies on. *)

From Coq Require Import List ZArith Bool Lia Uint63 PArray.
From Pathwidth Require Import Statement theory.Widths rules.Machine rules.Graphs.
Import ListNotations.
Local Open Scope uint63_scope.

(** It may wrap around, in theory. *)
Definition size_of {A} (l : list A) : int := fold_left (fun k _ => k + 1) l 0.

Definition table_of {A} (l : list A) (default : A) : array A :=
  fst (fold_left (fun '(table, i) x => (table.[i <- x], i + 1)) l (make (size_of l) default, 0)).

Record partition := {
  set_count : int;
  members : array (list int);
  (** For each vertex, the number of its set or [nowhere], and its place in that set. *)
  owners : array int;
  positions : array int }.

Definition owner_in (s : partition) (v : int) : int := (owners s).[v].
Definition root_in (s : partition) (i : int) : int := hd nowhere (members s).[i].

(** Rejects an empty set, a vertex out of range, and a vertex that is listed twice. *)
Definition partition_of (n : int) (sets : list (list int)) : option partition :=
  let members := table_of sets [] in
  let add i '(ok, owners, positions, j) v :=
    let fresh := (v <? n) && (owners.[v] =? nowhere) in
    (ok && fresh, owners.[v <- i], positions.[v <- j], j + 1) in
  let add_set i '(ok, owners, positions) :=
    let '(ok, owners, positions, size) := fold_left (add i) members.[i] (ok, owners, positions, 0) in
    (ok && (0 <? size), owners, positions) in
  let k := size_of sets in
  let '(ok, owners, positions) := fold_range k add_set (true, make n nowhere, make n nowhere) in
  if ok then Some {| set_count := k; members := members; owners := owners; positions := positions |} else None.
