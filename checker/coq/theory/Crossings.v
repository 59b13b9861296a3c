(** Rows and columns that all cross: the theorem behind grid.

    Rank the vertices by their first bag. If no bag has more than w vertices, then no row and no column can be the
    first to have all its vertices ranked. So each has vertices of arbitrarily high rank, which is a contradiction. *)

From Coq Require Import List ZArith Bool Lia ZifyBool.
From Pathwidth Require Import theory.Widths theory.Counting theory.Finite theory.Walks.

Section Ranked.
  Variables (n : nat) (arc : nat -> nat -> Prop) (size : nat) (first last : nat -> nat).
  Hypothesis I : intervals n arc size first last.

  Let rank v := first v * n + v.

  Lemma rank_mono u v : u < n -> v < n -> rank u <= rank v -> first u <= first v.
  Proof. unfold rank. nia. Qed.

  Lemma rank_inj u v : u < n -> v < n -> rank u = rank v -> u = v.
  Proof.
    intros ? ? same. assert (first u = first v) by (apply Nat.le_antisymm; apply rank_mono; lia).
    unfold rank in same. lia.
  Qed.

  (** Set [i] has a vertex of rank [r] or more. *)
  Let unfinished owner r i := exists v, member n owner i v /\ r <= rank v.

  Lemma unfinished_or_not owner r i : unfinished owner r i \/ forall v, member n owner i v -> rank v < r.
  Proof.
    set (late v := (owner v =? i) && (r <=? rank v)). unfold unfinished, member.
    destruct (Nat.eq_0_gt_0_cases (count n late)) as [none|(v & ? & ?)%count_positive].
    - right. intros v ?. apply Nat.nle_gt. intros ?.
      enough (0 < count n late) by lia. apply count_positive. exists v. unfold late. lia.
    - left. exists v. unfold late in *. lia.
  Qed.

  (** If each set has vertices on both sides of rank [r], the next vertex enters a bag that has one of each. *)
  Lemma straddling k owner r :
    connected_sets n arc k owner -> 0 < k ->
    (forall i, i < k -> unfinished owner r i /\ exists v, member n owner i v /\ rank v < r) -> k < size.
  Proof.
    intros sets some both. set (late v := r <=? rank v).
    destruct (both 0 some) as [(z & [Hz _] & ?) _].
    destruct (least rank n late z) as (x & Hx & late_x & next); [unfold late; lia..|].
    apply Nat.le_lt_trans with (count n (fun v => covers first last (first x) v && negb (late v))).
    - rewrite <- (count_all k (fun _ => true)) at 1 by easy.
      apply (count_le_by (fun i v => owner v = i)); [|congruence].
      intros i Hi _. destruct (both i Hi) as [(a & Ha & ?) (b & Hb & ?)].
      destruct (walk_leaves late _ _ _ _ (connected_set _ _ _ _ sets i a b Hi Ha Hb))
        as (u & v & uv & [Hu _] & [Hv ?] & late_u & early_v); [unfold late; lia..|].
      assert (first v <= first x) by (apply rank_mono; unfold late in *; lia).
      assert (first x <= first u) by (apply rank_mono; auto).
      apply (tail_before_head _ _ _ _ _ I) in uv. exists v. unfold covers. lia.
    - eapply Nat.lt_le_trans; [|apply (bag_size _ _ _ _ _ I (first x))].
      apply (first_le_last _ _ _ _ _ I) in Hx as ?. apply count_strict with x; unfold covers; lia.
  Qed.

  Lemma rows_stay_unfinished rows row columns column r :
    connected_sets n arc columns column -> 2 <= rows -> 0 < columns -> size <= columns ->
    (forall i j, i < rows -> j < columns -> exists v, member n row i v /\ member n column j v) ->
    (forall j, j < columns -> unfinished column r j) ->
    forall i, i < rows -> unfinished row r i -> unfinished row (S r) i.
  Proof.
    intros sets two some narrow cross columns_go_on i Hi (x & Hx & ?).
    destruct (unfinished_or_not row (S r) i) as [|row_done]; [easy|]. apply row_done in Hx as ?.
    enough (columns < size) by lia. apply (straddling columns column (S r) sets some). intros j Hj. split.
    2: { destruct (cross i j Hi Hj) as (v & ? & ?). eauto. }
    destruct (unfinished_or_not column (S r) j) as [|column_done]; [easy|].
    (* So x completes both row i and column j. Then all columns have begun before x. *)
    assert (is_x : forall v, v < n -> rank v < S r -> v = x \/ rank v < r).
    { intros v Hv ?. destruct Hx. generalize (rank_inj v x). lia. }
    assert (column x = j).
    { destruct (columns_go_on j Hj) as (v & Hv & ?). apply column_done in Hv as ?.
      destruct Hv, (is_x v) as [<-|]; lia. }
    enough (columns < size) by lia. apply (straddling columns column r sets some). intros c Hc. split; [auto|].
    destruct (Nat.eq_dec c j) as [->|other].
    - destruct (cross (if i =? 0 then 1 else 0) j) as (v & [? ?] & Hv); [destruct (i =? 0); lia|easy|].
      exists v. split; [easy|]. destruct Hx, (is_x v) as [->|]; auto. destruct (Nat.eqb_spec i 0); lia.
    - destruct (cross i c Hi Hc) as (v & ?%row_done & Hv). exists v. split; [easy|].
      destruct Hv, (is_x v) as [->|]; lia.
  Qed.

  Lemma no_narrow_grid rows row columns column :
    connected_sets n arc rows row -> connected_sets n arc columns column -> 2 <= rows -> 2 <= columns ->
    (forall i j, i < rows -> j < columns -> exists v, member n row i v /\ member n column j v) ->
    size <= rows -> size <= columns -> False.
  Proof.
    intros row_sets column_sets ? ? cross ? ?.
    assert (endless : forall r,
      (forall i, i < rows -> unfinished row r i) /\ (forall j, j < columns -> unfinished column r j)).
    { induction r as [|r [? ?]]; split; intros i Hi.
      - destruct (inhabited_set _ _ _ _ row_sets i Hi) as [v ?]. exists v. split; [easy|lia].
      - destruct (inhabited_set _ _ _ _ column_sets i Hi) as [v ?]. exists v. split; [easy|lia].
      - apply (rows_stay_unfinished rows row columns column); auto; lia.
      - apply (rows_stay_unfinished columns column rows row); auto; try lia.
        intros a b ? ?. destruct (cross b a) as (v & ? & ?); eauto. }
    destruct (bounded rank n) as [bound above].
    destruct (proj1 (endless bound) 0) as (v & [?%above _] & ?); lia.
  Qed.
End Ranked.

Theorem grid_wide n arc rows row columns column w :
  connected_sets n arc rows row -> connected_sets n arc columns column ->
  (Z.max w 2 <= Z.of_nat rows)%Z -> (Z.max w 2 <= Z.of_nat columns)%Z ->
  (forall i j, i < rows -> j < columns -> exists v, member n row i v /\ member n column j v) ->
  wide n arc w.
Proof.
  intros ? ? ? ? ? size first last I. apply Z.nle_gt. intros narrow.
  apply (no_narrow_grid _ _ _ _ _ I rows row columns column); auto; lia.
Qed.
