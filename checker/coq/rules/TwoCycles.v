(** The rule two_cycles: a digraph is at least as wide as the undirected graph of its cycles of length 2. *)

From Coq Require Import List ZArith Bool Lia Uint63 PArray.
From Pathwidth Require Import Statement theory.Widths theory.Walks theory.Crowding.
From Pathwidth Require Import rules.Certificate rules.Claims rules.Machine rules.Graphs.
Import ListNotations.
Local Open Scope uint63_scope.

Definition mutual_pairs (g : input) : list (int * int) :=
  let forward := heads g in
  let backward := tails g in
  let add u '(marks, found) :=
    let marks := mark backward u marks in
    let keep found v := if (u <? v) && (marks.[v] =? u) then (u, v) :: found else found in
    (marks, fold_left keep forward.[u] found) in
  snd (fold_range (vertices g) add (make (vertices g) nowhere, [])).

Definition two_cycles (g : input) (w : Z) (inner : proof) : premises :=
  require directed g;
  Some [({| directed := false; vertices := vertices g; pairs := mutual_pairs g |}, w, inner)].

(** * Soundness *)

Local Open Scope nat_scope.

Lemma mutual_pairs_sound g : pairs_in (fun u v => arc_of g u v /\ arc_of g v u) (mutual_pairs g).
Proof.
  apply (fold_range_ind (vertices g) (fun _ state =>
    marks_in (fun u v => arc_of g v u) (fst state) /\ pairs_in (fun u v => arc_of g u v /\ arc_of g v u) (snd state))).
  - split; [apply marks_in_make|easy].
  - intros u [marks found] Hu%below_not_nowhere [marked%(mark_sound _ _ u _ (tails_sound g)) ?].
    cbn [fst snd]. split; [easy|]. apply fold_left_keeps; [easy|]. intros v ? uv%heads_sound ?.
    destruct (_ && _) eqn:test; [|easy]. apply andb_prop in test as [_ vu%eqb_correct%marked]; [|easy].
    now apply pairs_in_cons.
Qed.

Theorem two_cycles_sound g w inner : imply (two_cycles g w inner) g w.
Proof.
  apply imply_require. intros _ [_ is_wide]%Forall_inv. revert is_wide. apply wide_with_more_arcs.
  intros u v uv. apply arcs_from_pairs with (1 := mutual_pairs_sound g) in uv; [easy|]. now intros _ ? ? [? ?].
Qed.
