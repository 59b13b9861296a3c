(** The rule grid: w disjoint connected rows that each cross w disjoint connected columns show width w.
    This file has the test and its soundness, and theory/Crossings.v has the mathematics. *)

From Coq Require Import List ZArith Bool Lia Uint63 PArray.
From Pathwidth Require Import Statement theory.Widths theory.Walks theory.Crossings.
From Pathwidth Require Import rules.Certificate rules.Claims rules.Machine rules.Graphs rules.Sets rules.Search.
Import ListNotations.
Local Open Scope uint63_scope.

(** Every row shares a vertex with every column. If so, there are at most [n] such pairs. *)
Definition check_crossings (n : int) (rows columns : partition) : bool :=
  let cell i j := i * set_count columns + j in
  let record v shared :=
    let i := owner_in rows v in
    let j := owner_in columns v in
    if (i =? nowhere) || (j =? nowhere) then shared else shared.[cell i j <- v] in
  let shared := fold_range n record (make n nowhere) in
  all_below (set_count rows) (fun i => all_below (set_count columns) (fun j =>
    let v := shared.[cell i j] in (v <? n) && (owner_in rows v =? i) && (owner_in columns v =? j))).

Definition grid (g : input) (w : Z) (rows columns : list (list int)) : premises :=
  let n := vertices g in
  let next := heads g in
  let check_lines s := (Z.max w 2 <=? to_Z (set_count s))%Z && check_connected n next s in
  require negb (directed g);
  match partition_of n rows, partition_of n columns with
  | Some rows, Some columns =>
      require check_lines rows && check_lines columns && check_crossings n rows columns; Some []
  | _, _ => None
  end.

(** * Soundness *)

Local Open Scope nat_scope.

Lemma check_crossings_sound n rows columns :
  check_crossings n rows columns = true ->
  forall i j, i < number (set_count rows) -> j < number (set_count columns) ->
    exists v, member (number n) (lift (owner_in rows)) i v /\ member (number n) (lift (owner_in columns)) j v.
Proof.
  intros cross i0 j0 Hi Hj. destruct (below_number _ _ Hi) as [i ->], (below_number _ _ Hj) as [j ->].
  apply (all_below_spec _ _ cross) in Hi. apply (all_below_spec _ _ Hi) in Hj. clear - Hj. cbv zeta in Hj.
  set (v := (fold_range _ _ _).[_]) in Hj. exists (number v). unfold member. rewrite !lift_number. lia.
Qed.

Theorem grid_sound g w rows columns : imply (grid g w rows columns) g w.
Proof.
  apply imply_require. intros undirected%negb_true_iff.
  destruct (partition_of _ rows) as [r|], (partition_of (vertices g) columns) as [c|]; try exact I. apply imply_require.
  intros [[[? row_sets]%andb_prop [? column_sets]%andb_prop]%andb_prop cross]%andb_prop _.
  apply check_connected_sound in row_sets, column_sets; [|easy..].
  apply (grid_wide _ _ _ _ _ _ _ row_sets column_sets); [lia|lia|now apply check_crossings_sound].
Qed.
