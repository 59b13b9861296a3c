(** Harper's stabilisation: the theorem behind reflections.

    A reflection swaps pairs of vertices. Give the earlier vertex of each pair the smaller of their two first bags,
    and the smaller of their two last bags. That yields a decomposition with bags of the same sizes. It cannot change
    the first bags for ever, so in some decomposition the earlier vertex of every pair starts no later
    than the other. *)

From Coq Require Import List ZArith Bool Lia ZifyBool Wf_nat.
From Pathwidth Require Import theory.Widths theory.Finite theory.Walks theory.Sums.

Section Stabilisation.
  (** [position] gives the place of each vertex in the order. *)
  Variables (n : nat) (arc : nat -> nat -> Prop) (position : nat -> nat).
  Hypothesis undirected : symmetric arc.
  Hypothesis in_range : forall u v, arc u v -> u < n /\ v < n.

  Record reflection (swap : nat -> nat) : Prop := {
    involution : forall v, v < n -> swap v < n /\ swap (swap v) = v;
    pairs_ordered : forall v, v < n -> position (swap v) = position v -> swap v = v;
    keeps_edges : forall u v, arc u v -> arc (swap u) (swap v);
    (** If the earlier vertex of a pair is adjacent to the later one of another, it is adjacent to both. *)
    crossing_edges : forall a b,
      arc a b -> position a < position (swap a) -> position (swap b) < position b -> b = swap a \/ arc a (swap b) }.

  (** Some reflection swaps [a] with the later vertex [b]. *)
  Definition paired (a b : nat) : Prop :=
    exists swap, reflection swap /\ a < n /\ swap a = b /\ position a < position b.

  (** The arcs of the stabilised digraph, with a loop at each vertex: a chain of pairs leads from [u] into N[v]. *)
  Inductive stabilised : nat -> nat -> Prop :=
  | stabilised_loop v : v < n -> stabilised v v
  | stabilised_edge u v : arc u v -> stabilised u v
  | stabilised_pair a b v : paired a b -> stabilised b v -> stabilised a v.

  Section OneReflection.
    Variable swap : nat -> nat.
    Hypothesis reflects : reflection swap.

    (** Gives the earlier vertex of each pair the smaller of their two values, and the later one the larger. *)
    Definition sorted (f : nat -> nat) (v : nat) : nat :=
      if position v <? position (swap v) then Nat.min (f v) (f (swap v)) else Nat.max (f v) (f (swap v)).

    Lemma sorted_cases v : v < n ->
      swap v = v /\ (forall f, sorted f v = f v) \/
      position v < position (swap v) /\
        (forall f, sorted f v = Nat.min (f v) (f (swap v)) /\ sorted f (swap v) = Nat.max (f v) (f (swap v))) \/
      position (swap v) < position v /\
        (forall f, sorted f v = Nat.max (f v) (f (swap v)) /\ sorted f (swap v) = Nat.min (f v) (f (swap v))).
    Proof.
      intros Hv. unfold sorted. destruct (involution _ reflects v Hv) as [_ ->].
      destruct (Nat.ltb_spec (position v) (position (swap v))), (Nat.ltb_spec (position (swap v)) (position v));
        [lia|right; left|right; right|left]; try (split; [easy|intros f; lia]).
      rewrite (pairs_ordered _ reflects v) by lia. split; [easy|intros f; lia].
    Qed.

    Lemma sorted_keeps_edges size first last u v :
      intervals n arc size first last -> arc u v -> sorted first u <= sorted last v.
    Proof.
      intros [nonempty meets _] uv. destruct (in_range _ _ uv) as [Hu Hv].
      pose proof (meets _ _ uv) as edge. pose proof (meets _ _ (keeps_edges _ reflects _ _ uv)) as image.
      destruct (sorted_cases u Hu) as [[fixed ->]|[[_ at_u]|[later at_u]]].
      - rewrite fixed in image. unfold sorted. destruct (_ <? _); lia.
      - rewrite (proj1 (at_u _)). unfold sorted. destruct (_ <? _); lia.
      - rewrite (proj1 (at_u _)). unfold sorted. destruct (Nat.ltb_spec (position v) (position (swap v))); [|lia].
        destruct (crossing_edges _ reflects v u) as [->|across%undirected]; auto.
        + destruct (involution _ reflects v Hv) as [_ back]. rewrite back in *. apply nonempty in Hu, Hv. lia.
        + pose proof (meets _ _ (keeps_edges _ reflects _ _ across)) as other. apply meets in across.
          destruct (involution _ reflects u Hu) as [_ back]. rewrite back in other. lia.
    Qed.

    Lemma sorted_intervals size first last :
      intervals n arc size first last -> intervals n arc size (sorted first) (sorted last).
    Proof.
      intros I. assert (both : forall v, v < n -> first v <= last v /\ first (swap v) <= last (swap v)).
      { intros v Hv. split; apply I; [easy|now apply reflects]. }
      split.
      - intros v ?%both. unfold sorted. destruct (_ <? _); lia.
      - intros u v. now apply (sorted_keeps_edges size).
      - intros t. rewrite <- (bag_size _ _ _ _ _ I t), !count_as_sum. apply (Nat.mul_le_mono_pos_l _ _ 2); [auto|].
        rewrite <- !(sum_in_pairs n swap) by apply reflects. apply sum_mono. intros v Hv.
        specialize (both v Hv). unfold covers. destruct (sorted_cases v Hv) as [[-> same]|[[_ values]|[_ values]]].
        1: now rewrite !same.
        all: destruct (values first) as [-> ->], (values last) as [-> ->]; clear - both; lia.
    Qed.

    (** The first bags, weighted so that earlier vertices count for more. [bound] exceeds all positions. *)
    Definition disorder (bound : nat) (first : nat -> nat) : nat := sum n (fun v => (bound - position v) * first v).

    Lemma sorted_lowers_disorder bound first a :
      (forall v, v < n -> position v < bound) -> a < n -> position a < position (swap a) -> first (swap a) < first a ->
      disorder bound (sorted first) < disorder bound first.
    Proof.
      intros above Ha earlier inverted. apply (Nat.mul_lt_mono_pos_l 2); [auto|].
      unfold disorder. rewrite <- !(sum_in_pairs n swap) by apply reflects.
      assert (exchange : forall p q x y, p < q -> q * Nat.min x y + p * Nat.max x y + (x - y) <= q * x + p * y).
      { clear. intros p q x y ?. destruct (Nat.le_ge_cases x y);
          [rewrite Nat.min_l, Nat.max_r|rewrite Nat.min_r, Nat.max_l]; nia. }
      assert (both : forall v, v < n -> position v < bound /\ position (swap v) < bound).
      { intros v Hv. split; apply above; [easy|now apply reflects]. }
      apply sum_strict with a; [intros v Hv|easy|].
      - specialize (both v Hv). destruct (sorted_cases v Hv) as [[-> ->]|[[? values]|[? values]]]; [easy|..];
          destruct (values first) as [-> ->].
        + eapply Nat.le_trans; [|apply exchange]; [apply Nat.le_add_r|lia].
        + rewrite Nat.min_comm, Nat.max_comm, Nat.add_comm, (Nat.add_comm (_ * first v)).
          eapply Nat.le_trans; [|apply exchange]; [apply Nat.le_add_r|lia].
      - specialize (both a Ha). destruct (sorted_cases a Ha) as [[same _]|[[_ values]|[? _]]];
          [rewrite same in *; lia| |lia].
        destruct (values first) as [-> ->]. eapply Nat.lt_le_trans; [|apply exchange]; lia.
    Qed.
  End OneReflection.

  Theorem stabilised_wide (digraph : nat -> nat -> Prop) w :
    (forall u v, digraph u v -> stabilised u v) -> wide n digraph w -> wide n arc w.
  Proof.
    intros arcs is_wide size first. destruct (bounded position n) as [bound above].
    induction first as [first IH] using (induction_ltof1 _ (disorder bound)). intros last I.
    apply Z.nle_gt. intros narrow. assert (stable : forall a b, paired a b -> first a <= first b).
    { intros a b (swap & reflects & Ha & <- & earlier). apply Nat.nlt_ge. intros inverted.
      apply (sorted_intervals swap reflects), IH in I; [lia|]. now apply sorted_lowers_disorder with a. }
    enough (w < Z.of_nat size)%Z by lia. apply (is_wide size first last). split; [apply I| |apply I].
    intros u v chain%arcs. induction chain as [| |a b v ?%stable]; [now apply I..|lia].
  Qed.
End Stabilisation.
