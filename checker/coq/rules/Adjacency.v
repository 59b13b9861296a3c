(** More on adjacency lists: sorting them, and the fact that [heads] misses no edge. *)

From Coq Require Import List ZArith Bool Lia Uint63 PArray.
From Pathwidth Require Import Statement theory.Widths rules.Machine rules.Graphs.
Import ListNotations.
Local Open Scope uint63_scope.

(** Reverses every link. Each list comes out in increasing order and without repeats. *)
Definition transpose (n : int) (next : adjacency) : adjacency :=
  let add u back v := if hd nowhere back.[v] =? u then back else link back v u in
  fold_range n (fun k => let u := n - 1 - k in fun back => fold_left (add u) next.[u] back) (make n []).

(** * Proofs *)

Local Open Scope nat_scope.

Lemma transpose_sound (R : nat -> nat -> Prop) n next :
  links_in R next -> links_in (fun u v => R v u) (transpose n next).
Proof.
  intros links. apply (fold_range_ind n (fun _ => links_in _)); [apply links_in_make|]. intros k back _ ?.
  apply fold_left_keeps; [easy|]. intros v ? ?%links ?. destruct (_ =? _)%uint63; [easy|]. now apply links_in_link.
Qed.

Lemma in_link next u v a b :
  number u < number (PArray.length next) -> (u, v) = (a, b) \/ In b next.[a] -> In b (link next u v).[a].
Proof.
  intros inside. unfold link. rewrite get_set by easy. intros [[= <- <-]|].
  - rewrite eqb_refl. now left.
  - destruct (u =? a)%uint63 eqn:same; [|easy]. apply eqb_correct in same as <-. now right.
Qed.

Theorem heads_complete g u v :
  well_formed g -> directed g = false -> fits (vertices g) = true ->
  arc_of g (number u) (number v) -> In v (heads g).[u].
Proof.
  intros proper undirected room uv.
  enough (both : PArray.length (heads g) = vertices g /\
    forall a b, In (a, b) (pairs g) -> In b (heads g).[a] /\ In a (heads g).[b]).
  { destruct uv as [edge|[_ edge]];
      now apply in_map_iff in edge as ([a b] & [= <-%number_inj <-%number_inj] & ?%both). }
  unfold heads. rewrite undirected. apply (fold_left_ind (fun done next =>
    PArray.length next = vertices g /\ forall a b, In (a, b) done -> In b next.[a] /\ In a next.[b])).
  - split; [now apply (length_make_fits (vertices g))|easy].
  - intros done [x y] next (Hx & Hy & _)%pairs_in_edges%proper [size linked].
    split; [unfold link; now rewrite !length_set|]. rewrite <- size in Hx, Hy.
    assert (number y < number (PArray.length (link next x y))) by (unfold link; now rewrite length_set).
    intros a b [[? ?]%linked|[[= <- <-]|[]]]%in_app_or; auto 6 using in_link.
Qed.
