(** The rule reflections: a graph is at least as wide as the digraph that its reflections stabilise it to.
    This file builds the digraph, Swaps.v tests the reflections, and theory/Stabilisation.v has the mathematics. *)

From Coq Require Import List ZArith Bool Lia Uint63 PArray.
From Pathwidth Require Import Statement theory.Widths theory.Stabilisation.
From Pathwidth Require Import rules.Certificate rules.Claims rules.Machine rules.Graphs rules.Sets
  rules.Adjacency rules.Swaps.
Import ListNotations.
Local Open Scope uint63_scope.

(** The place of each vertex in the order, or [nowhere]. *)
Definition places (n : int) (vertex_order : list int) : array int :=
  let listed := table_of vertex_order nowhere in
  fold_range n (fun i position => position.[listed.[i] <- i]) (make n nowhere).

(** For each vertex b, the vertices a of all pairs (a, b). *)
Definition earlier_partners (n : int) (swaps : list (list (int * int))) : adjacency :=
  let add later swap := fold_left (fun later '(a, b) => link later a b) swap later in
  transpose n (fold_left add swaps (make n [])).

(** Marks with [v] the vertices of [l] that do not have that mark yet, and puts them on the stack. *)
Fixpoint push_new (v : int) (l : list int) (marks : array int) (stack : list int) : array int * list int :=
  match l with
  | [] => (marks, stack)
  | u :: l => if marks.[u] =? v then push_new v l marks stack else push_new v l marks.[u <- v] (u :: stack)
  end.

(** Finds the arcs into [v] by a depth-first search along the pairs. Each vertex is on the stack at most once, so any
    list of n items is enough [fuel]. *)
Fixpoint arcs_into (earlier : adjacency) (v : int) (fuel : list int) (state : array int * list int)
    (found : list (int * int)) : array int * list (int * int) :=
  match fuel, state with
  | _ :: fuel, (marks, u :: stack) =>
      arcs_into earlier v fuel (push_new v earlier.[u] marks stack) (if u =? v then found else (u, v) :: found)
  | _, (marks, _) => (marks, found)
  end.

Definition stabilised_arcs (n : int) (next earlier : adjacency) (fuel : list int) : list (int * int) :=
  let add v '(marks, found) := arcs_into earlier v fuel (push_new v (v :: next.[v]) marks []) found in
  snd (fold_range n add (make n nowhere, [])).

Definition reflections (g : input) (w : Z) (vertex_order : list int) (swaps : list (list (int * int))) (inner : proof)
    : premises :=
  let n := vertices g in
  let next := heads g in
  let position := places n vertex_order in
  require negb (directed g) && fits n;
  require (size_of vertex_order =? n) && all_below n (fun v => position.[v] <? n);
  require check_reflections n next position swaps;
  let arcs := stabilised_arcs n next (earlier_partners n swaps) vertex_order in
  Some [({| directed := true; vertices := n; pairs := arcs |}, w, inner)].

(** * Soundness *)

Local Open Scope nat_scope.

Lemma earlier_partners_sound (R : nat -> nat -> Prop) n swaps :
  (forall swap, In swap swaps -> pairs_in R swap) -> links_in (fun b a => R a b) (earlier_partners n swaps).
Proof.
  intros each. apply transpose_sound, fold_left_keeps; [apply links_in_make|]. intros swap later listed%each ?.
  apply fold_left_keeps; [easy|]. intros [a b] ? ?%listed ?. now apply links_in_link.
Qed.

Lemma push_new_sound (P : int -> Prop) v l : forall marks stack,
  Forall P l -> Forall P stack -> Forall P (snd (push_new v l marks stack)).
Proof.
  induction l as [|u l IH]; [easy|]. intros marks stack [? ?]%Forall_cons_iff ?. cbn [push_new].
  destruct (_ =? _)%uint63; auto.
Qed.

Section Arcs.
  Variables (n : int) (arc : nat -> nat -> Prop) (position : nat -> nat) (next earlier : adjacency).
  Hypothesis neighbours : links_in (fun v u => arc u v) next.
  Hypothesis partners : links_in (fun b a => paired (number n) arc position a b) earlier.

  Let leads := stabilised (number n) arc position.

  Lemma arcs_into_sound v fuel : forall state found,
    Forall (fun u => leads (number u) (number v)) (snd state) -> pairs_in leads found ->
    pairs_in leads (snd (arcs_into earlier v fuel state found)).
  Proof.
    induction fuel as [|x fuel IH]; intros [marks [|u stack]] found; try easy. intros [reached ?]%Forall_cons_iff ?.
    apply IH; [|destruct (u =? v)%uint63; auto using pairs_in_cons].
    apply push_new_sound; [|easy]. apply Forall_forall. intros a ?%partners. now apply stabilised_pair with (number u).
  Qed.

  Lemma stabilised_arcs_sound fuel : pairs_in leads (stabilised_arcs n next earlier fuel).
  Proof.
    apply (fold_range_ind n (fun _ state => pairs_in leads (snd state))); [easy|]. intros v [marks found] Hv ?.
    apply arcs_into_sound; [|easy]. apply push_new_sound; constructor; [now apply stabilised_loop|].
    apply Forall_forall. intros u ?%neighbours. now apply stabilised_edge.
  Qed.
End Arcs.

Theorem reflections_sound g w vertex_order swaps inner :
  well_formed g -> imply (reflections g w vertex_order swaps inner) g w.
Proof.
  intros proper. unfold reflections. generalize (places (vertices g) vertex_order). intros position.
  apply imply_require. intros [undirected%negb_true_iff room]%andb_prop. apply imply_require. intros _.
  apply imply_require. intros checked [_ is_wide]%Forall_inv. revert is_wide.
  apply (stabilised_wide (number (vertices g)) (arc_of g) (lift (fun v => position.[v])));
    [now apply arc_of_symmetric|intros u v; now apply arc_in_range|].
  apply arcs_from_pairs; [|easy]. apply stabilised_arcs_sound.
  - intros v u ?%heads_sound. now apply arc_of_symmetric.
  - now apply earlier_partners_sound, check_reflections_sound.
Qed.
