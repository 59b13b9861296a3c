(** If a bag holds p + 1 vertices of a set, contracting the set leaves room there for a clique with p new vertices:
    the theorem behind heavy_minor and minor. *)

From Coq Require Import List ZArith Bool Lia ZifyBool.
From Pathwidth Require Import theory.Widths theory.Counting theory.Finite theory.Walks theory.Crowding
  theory.Contraction.

Lemma count_by_class (home owner : nat -> nat) m S n T k :
  (forall a, a < m -> home a < k) ->
  (forall i, i < k -> count m (fun a => S a && (home a =? i)) <= count n (fun v => T v && (owner v =? i))) ->
  count m S <= count n T.
Proof.
  intros classes each.
  assert (next : forall n S f j, count n (fun v => S v && (f v <? 1 + j)) =
    count n (fun v => S v && (f v <? j)) + count n (fun v => S v && (f v =? j))).
  { intros ? ? f j. rewrite (count_split _ _ (fun v => f v <? j)). f_equal; apply count_ext; lia. }
  transitivity (count m (fun a => S a && (home a <? k))); [apply count_mono; intros a ?%classes; lia|].
  transitivity (count n (fun v => T v && (owner v <? k))); [|apply count_mono; lia].
  clear classes. induction k as [|k IH]; [rewrite count_none; lia|].
  rewrite !(next _ _ _ k). apply Nat.add_le_mono; auto.
Qed.

Section HeavyMinor.
  Variables (n : nat) (arc : nat -> nat -> Prop) (k : nat) (owner : nat -> nat).
  Hypothesis branch_sets : connected_sets n arc k owner.

  (** The new graph has [m] vertices. Vertex [i] is set [i], and each of the others is at home in one set. *)
  Variables (m : nat) (minor : nat -> nat -> Prop) (home weight : nat -> nat).
  Hypothesis own_home : forall i, i < k -> home i = i.
  Hypothesis all_home : forall a, a < m -> home a < k.
  Hypothesis few_at_home : forall i, i < k -> count m (fun a => home a =? i) <= 1 + weight i.
  Hypothesis heavy : forall i, i < k -> weight i = 0 \/ crowded n arc owner i (Z.of_nat (weight i)).
  Hypothesis from_arcs : forall a b, minor a b ->
    home a = home b \/ a < k /\ b < k /\ exists u v, arc u v /\ member n owner a u /\ member n owner b v.

  Lemma roomy_bags size first last :
    intervals n arc size first last -> exists bag, forall i, i < k -> weight i < share n owner first last i (bag i).
  Proof.
    intros I. apply (finite_choice 0 k (fun i t => weight i < share n owner first last i t)).
    intros i Hi. destruct (heavy i Hi) as [->|crowd].
    - destruct (inhabited_set _ _ _ _ branch_sets i Hi) as (v & Hv & ?). exists (first v).
      apply count_positive. exists v. apply (first_le_last _ _ _ _ _ I) in Hv as ?. unfold covers. lia.
    - destruct (crowd _ _ _ I) as [t Ht]. exists t. lia.
  Qed.

  Theorem heavy_minor_wide w : wide m minor w -> wide n arc w.
  Proof.
    intros is_wide size first last I. destruct (roomy_bags _ _ _ I) as [bag roomy].
    destruct (contract n arc k owner (fun _ => true) (fun _ => true)) with (3 := I) as (first' & last' & spans).
    { intros i [v ?]%(inhabited_set _ _ _ _ branch_sets). eauto. }
    { intros. now apply branch_sets. }
    assert (spans_bag : forall i, i < k -> first' i <= bag i <= last' i).
    { intros i Hi. destruct (spans i Hi) as (_ & before & after & _).
      destruct (proj1 (count_positive _ _) (Nat.lt_lt_0 _ _ (roomy i Hi))) as (v & ? & ?).
      specialize (before v). specialize (after v). unfold member, covers in *. lia. }
    set (first'' a := if a <? k then first' a else bag (home a)).
    set (last'' a := if a <? k then last' a else bag (home a)).
    assert (at_home : forall a, first'' a <= bag (home a) <= last'' a).
    { intros a. unfold first'', last''. destruct (Nat.ltb_spec a k); [rewrite own_home|]; auto. }
    apply (is_wide size first'' last''). split.
    - intros a _. specialize (at_home a). lia.
    - intros a b [same|(Ha & Hb & u & v & uv & ? & ?)]%from_arcs.
      + generalize (at_home a), (at_home b). rewrite same. lia.
      + destruct (spans a Ha) as (_ & before & _), (spans b Hb) as (_ & _ & after & _). unfold first'', last''.
        apply Nat.ltb_lt in Ha as ->, Hb as ->. rewrite (before u), <- (after v) by easy. now apply I.
    - intros t. rewrite <- (bag_size _ _ _ _ _ I t). apply (count_by_class home owner _ _ _ _ k all_home).
      intros i Hi. destruct (Nat.eq_dec t (bag i)) as [->|elsewhere].
      + (* Here all vertices at home in set i have room. *)
        etransitivity; [|apply (roomy i Hi)]. etransitivity; [|apply (few_at_home i Hi)]. apply count_mono. lia.
      + (* Any other bag has at most vertex i itself. *)
        assert (only : forall a, covers first'' last'' t a && (home a =? i) = true ->
          a = i /\ covers first' last' t i = true).
        { intros a [Ht <-%Nat.eqb_eq]%andb_prop. unfold covers, first'', last'' in Ht.
          destruct (Nat.ltb_spec a k); [now rewrite own_home|lia]. }
        apply (count_le_by (fun _ _ => True)).
        * intros a _ [_ Ht]%only. apply spans in Ht as (v & [? ?] & ?); [|easy]. exists v. lia.
        * now intros a b _ _ _ [-> _]%only [-> _]%only.
  Qed.
End HeavyMinor.
