(** If a subgraph has large pathwidth, then some bag of any decomposition holds many of its vertices. *)

From Coq Require Import List ZArith Bool Lia ZifyBool.
From Pathwidth Require Import theory.Widths theory.Counting theory.Finite.

(** The rule trivial. *)
Lemma wide_trivially n arc w : (w < 0)%Z \/ w = 0%Z /\ 0 < n -> wide n arc w.
Proof.
  intros [?|[-> vertex]] size first last [nonempty _ small]; [lia|]. specialize (small (first 0)).
  enough (0 < count n (covers first last (first 0))) by lia.
  apply count_positive. exists 0. specialize (nonempty 0). unfold covers. lia.
Qed.

(** Removing arcs never raises the pathwidth. The rule two_cycles is a case of this. *)
Lemma wide_with_more_arcs n (arc fewer : nat -> nat -> Prop) w :
  (forall u v, fewer u v -> arc u v) -> wide n fewer w -> wide n arc w.
Proof. intros sub is_wide size first last []. apply (is_wide size first last). split; auto. Qed.

(** How many vertices of set [i] are in bag [t]. *)
Definition share (n : nat) (owner first last : nat -> nat) (i t : nat) : nat :=
  count n (fun v => covers first last t v && (owner v =? i)).

(** Every decomposition has a bag with more than [w] vertices of set [i]. *)
Definition crowded (n : nat) (arc : nat -> nat -> Prop) (owner : nat -> nat) (i : nat) (w : Z) : Prop :=
  forall size first last, intervals n arc size first last -> exists t, (w < Z.of_nat (share n owner first last i t))%Z.

Lemma fullest_bag n owner first last i :
  exists t, forall s, share n owner first last i s <= share n owner first last i t.
Proof.
  destruct (bounded last n) as [bound above].
  destruct (greatest (share n owner first last i) (S bound) (fun _ => true) 0) as (t & _ & _ & best); [lia|easy|].
  exists t. intros s. destruct (Nat.le_gt_cases s bound); [apply best; lia|].
  unfold share at 1. rewrite count_none; [lia|]. intros v ?%above. unfold covers. lia.
Qed.

(** A subgraph of set [i], whose vertex [a] is [f a]. *)
Theorem subgraph_crowds (f : nat -> nat) n (arc : nat -> nat -> Prop) owner i m (inner : nat -> nat -> Prop) w :
  (forall a, a < m -> f a < n /\ owner (f a) = i) ->
  (forall a b, a < m -> b < m -> f a = f b -> a = b) ->
  (forall a b, inner a b -> arc (f a) (f b)) ->
  wide m inner w -> crowded n arc owner i w.
Proof.
  intros into injective keeps_arcs is_wide size first last [nonempty ordered _].
  destruct (fullest_bag n owner first last i) as [t fullest]. exists t.
  apply (is_wide _ (fun a => first (f a)) (fun a => last (f a))). split.
  - intros a Ha. now apply nonempty, into.
  - auto.
  - intros s. rewrite <- (fullest s). apply (count_injection f); [|auto].
    intros a ?%into. unfold covers. lia.
Qed.
