(** The rule branches: three parts of pathwidth w - 1, of which none separates the other two, show width w.
    This file has the test and its soundness, and theory/Separation.v has the mathematics. *)

From Coq Require Import List ZArith Bool Lia Uint63 PArray.
From Pathwidth Require Import Statement theory.Widths theory.Walks theory.Separation.
From Pathwidth Require Import rules.Certificate rules.Claims rules.Machine rules.Graphs
  rules.Sets rules.Search rules.Subgraph.
Import ListNotations.
Local Open Scope uint63_scope.

(** Without part [i], the root of part [j] reaches all vertices of the other parts. *)
Definition check_bypass (n : int) (next : adjacency) (s : partition) (i j : int) : bool :=
  let side v := if owner_in s v =? i then 1 else 0 in
  let found := search n next side (fun _ => root_in s j) in
  all_below n (fun v => (3 <=? owner_in s v) || (owner_in s v =? i) || found.[v]).

Definition branches (g : input) (w : Z) (parts : list (list int * proof)) : premises :=
  let n := vertices g in
  let next := heads g in
  require negb (directed g);
  match parts with
  | [(a, for_a); (b, for_b); (c, for_c)] =>
      match partition_of n [a; b; c] with
      | None => None
      | Some s =>
          let part i own := (subgraph n next s i, (w - 1)%Z, own) in
          require (0 <? n) && check_bypass n next s 0 1 && check_bypass n next s 1 2 && check_bypass n next s 2 0;
          Some [part 0 for_a; part 1 for_b; part 2 for_c]
      end
  | _ => None
  end.

(** * Soundness *)

Local Open Scope nat_scope.

Lemma check_bypass_sound g s i j :
  directed g = false -> check_bypass (vertices g) (heads g) s i j = true ->
  bypassed (number (vertices g)) (arc_of g) (lift (owner_in s)) (number i).
Proof.
  intros undirected found. set (side v := (if owner_in s v =? i then 1 else 0)%uint63).
  exists (member (number (vertices g)) (lift side) (number 0)). split.
  - intros v0 (v & -> & ? & outside)%member_number. rewrite lift_number. unfold side in outside.
    destruct (_ =? _)%uint63 eqn:?; lia.
  - intros x0 y0 Hx Hy. destruct (below_number _ _ Hx) as [x ->], (below_number _ _ Hy) as [y ->].
    apply (all_below_spec _ _ found) in Hx, Hy. fold side in Hx, Hy. rewrite !lift_number. intros.
    assert (side x = 0 /\ side y = 0)%uint63 as [Sx Sy].
    { unfold side. destruct (owner_in s x =? i)%uint63 eqn:?, (owner_in s y =? i)%uint63 eqn:?; lia. }
    rewrite <- Sx. apply (search_connects _ _ (heads g) _ (fun _ => root_in s j));
      [now apply arc_of_symmetric|apply heads_sound|lia..].
Qed.

Theorem branches_sound g w parts : imply (branches g w parts) g w.
Proof.
  apply imply_require. intros undirected%negb_true_iff.
  destruct parts as [|[a for_a] [|[b for_b] [|[c for_c] [|]]]]; try exact I.
  destruct (partition_of _ _) as [s|]; [|easy]. apply imply_require.
  intros [[[vertex ?]%andb_prop ?]%andb_prop ?]%andb_prop.
  intros [[_ ?] [[_ ?] [_ ?]%Forall_inv]%Forall_cons_iff]%Forall_cons_iff.
  apply (branches_wide _ _ (lift (owner_in s))); [lia|]. intros i Hi.
  assert (i = number 0 \/ i = number 1 \/ i = number 2) as [-> | [-> | ->]] by (clear - Hi; lia).
  all: split; [apply subgraph_sound|eapply check_bypass_sound]; eassumption.
Qed.
