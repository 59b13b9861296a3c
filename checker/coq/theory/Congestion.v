(** Leighton and Rao's bound by multicommodity flow: the theorem behind routing.

    Some bag has at most half of the weight on either side. To gather all the weight at one vertex, the other half
    has to be carried through that bag. So the bag has a large load, which few vertices cannot have. *)

From Coq Require Import List ZArith Bool Lia ZifyBool.
From Pathwidth Require Import theory.Widths theory.Finite theory.Walks theory.Sums.

Section Congestion.
  Variables (n : nat) (arc : nat -> nat -> Prop) (weight : nat -> nat) (half : nat).
  Hypothesis in_range : forall u v, arc u v -> u < n /\ v < n.

  Let whole := sum n weight.

  (** Each edge into [side] comes from [X]. *)
  Definition shields (X side : nat -> bool) : Prop :=
    forall u v, arc u v -> side v = true -> side u = true \/ X u = true.

  (** Each vertex outside [X] is on a side that [X] shields, and that lacks at least half of the weight. *)
  Definition balanced (X : nat -> bool) : Prop :=
    forall v, X v = false -> exists side, side v = true /\ shields X side /\ sum_in n side weight + half <= whole.

  (** The loads after [trees] tours, each counted as often as its multiplicity says. *)
  Definition congested (trees : nat) (load : nat -> nat) : Prop :=
    forall X, balanced X -> trees * half <= sum_in n X load.

  Section Tour.
    (** One more tour, of this [multiplicity]. *)
    Variables (trees multiplicity : nat).

    (** The invariant of a tour. No weight is made, and what a side has gained has loaded the set that shields it. *)
    Record under_way (pile load : nat -> nat) : Prop := {
      conserved : sum n pile <= whole;
      gains_loaded : forall X side, balanced X -> shields X side ->
        trees * half + multiplicity * Nat.min (sum_in n side pile - sum_in n side weight) half <= sum_in n X load }.

    Lemma tour_starts pile load :
      congested trees load -> (forall v, v < n -> pile v <= weight v) -> under_way pile load.
    Proof.
      intros loaded fresh. split; [now apply sum_mono|]. intros X side ?%loaded _.
      apply (sum_in_mono n side) in fresh. rewrite (proj2 (Nat.sub_0_le _ _) fresh). cbn. lia.
    Qed.

    (** Carrying [amount] from [u] to [v]. *)
    Lemma tour_carries u v amount pile load pile' load' :
      under_way pile load -> arc u v ->
      (forall x, x < n -> pile' x + only_at u amount x <= pile x + only_at v amount x) ->
      (forall x, x < n -> load x + only_at u (multiplicity * Nat.min amount half) x <= load' x) ->
      under_way pile' load'.
    Proof.
      intros [total gains] uv moved loaded. destruct (in_range _ _ uv) as [Hu Hv]. split.
      - apply sum_mono in moved. rewrite !sum_add, !sum_only_at in moved.
        apply Nat.ltb_lt in Hu, Hv. rewrite Hu, Hv in moved. lia.
      - intros X side even shielded. specialize (gains X side even shielded). specialize (shielded u v uv).
        apply (sum_in_mono n side) in moved. apply (sum_in_mono n X) in loaded.
        rewrite !sum_in_add, !sum_in_only_at in moved by easy. rewrite sum_in_add, sum_in_only_at in loaded by easy.
        set (old := Nat.min (_ - _) half) in gains. set (new := Nat.min _ half).
        assert (step : new <= old + if X u then Nat.min amount half else 0).
        { clear - moved shielded. destruct (side u), (side v), (X u); lia. }
        apply (Nat.mul_le_mono_l _ _ multiplicity) in step. clear - step gains loaded. destruct (X u); lia.
    Qed.

    Lemma tour_ends root pile load load' :
      under_way pile load -> root < n -> pile root = whole ->
      (forall x, x < n -> load x + only_at root (multiplicity * half) x <= load' x) ->
      congested (trees + multiplicity) load'.
    Proof.
      intros [_ gains] Hr gathered loaded X even. apply (sum_in_mono n X) in loaded.
      rewrite sum_in_add, sum_in_only_at in loaded by easy. destruct (X root) eqn:inside.
      - assert (shielded : shields X (fun _ => true)) by now left. specialize (gains X _ even shielded). lia.
      - destruct (even root inside) as (side & ?%(sum_in_member n side pile) & shielded & light); [|easy].
        specialize (gains X side even shielded). rewrite Nat.min_r in gains; lia.
    Qed.

    Lemma tour_leaves_nothing root pile load v :
      under_way pile load -> root < n -> pile root = whole -> v < n -> v <> root -> pile v = 0.
    Proof.
      intros [total _] Hr%Nat.ltb_lt gathered Hv other. apply Nat.le_0_r, Nat.nlt_ge. intros left_over.
      enough (less : sum n (only_at root whole) < sum n pile) by (rewrite sum_only_at, Hr in less; lia).
      unfold only_at. apply sum_strict with v; [intros x _|easy|].
      - destruct (Nat.eqb_spec x root) as [->|]; lia.
      - now destruct (Nat.eqb_spec v root).
    Qed.
  End Tour.

  Hypothesis undirected : symmetric arc.
  Hypothesis rounded_up : 0 < whole <= 2 * half /\ 2 * half <= whole + 1.

  Lemma middle_bag (last : nat -> nat) :
    exists t, sum_in n (fun v => last v <? t) weight + half <= whole < sum_in n (fun v => last v <? S t) weight + half.
  Proof.
    destruct (bounded last n) as [t above].
    assert (heavy : whole < sum_in n (fun v => last v <? t) weight + half).
    { unfold sum_in. rewrite (sum_ext n _ weight); [lia|]. now intros v ->%above%Nat.ltb_lt. }
    clear above. induction t as [|t IH].
    - change (whole < sum_in n (fun _ => true) (fun _ => 0) + half) in heavy. rewrite sum_in_constant in heavy. lia.
    - destruct (Nat.le_gt_cases (sum_in n (fun v => last v <? t) weight + half) whole); eauto.
  Qed.

  Lemma balanced_bag size first last : intervals n arc size first last -> exists t, balanced (covers first last t).
  Proof.
    intros [nonempty meets _]. destruct (middle_bag last) as (t & light & heavy). exists t.
    unfold balanced, shields, covers. intros x outside. destruct (last x <? t) eqn:before.
    - exists (fun v => last v <? t). repeat split; [easy| |easy]. intros u v ?%meets. lia.
    - exists (fun v => t <? first v). repeat split; [lia|intros u v ?%undirected%meets; lia|].
      enough (sum_in n (fun v => t <? first v) weight + sum_in n (fun v => last v <? S t) weight <= whole) by lia.
      unfold sum_in. rewrite <- sum_add. apply sum_mono. intros v ?%nonempty.
      destruct (t <? first v) eqn:?, (last v <? S t) eqn:?; lia.
  Qed.

  (** Whatever the [threshold] is, the left side is at least the sum of the [w] largest loads. *)
  Theorem congested_wide trees load threshold w :
    congested trees load -> w * threshold + sum n (fun v => load v - threshold) < trees * half ->
    wide n arc (Z.of_nat w).
  Proof.
    intros loaded small size first last I. destruct (balanced_bag _ _ _ I) as [t heavy%loaded].
    set (X := covers first last t) in heavy. apply Z.nle_gt. intros narrow.
    assert (few : count n X * threshold <= w * threshold).
    { apply Nat.mul_le_mono_r. pose proof (bag_size _ _ _ _ _ I t). unfold X. lia. }
    enough (sum_in n X load <= count n X * threshold + sum n (fun v => load v - threshold)) by lia.
    rewrite <- sum_in_constant. unfold sum_in. rewrite <- sum_add. apply sum_mono. intros v _. destruct (X v); lia.
  Qed.
End Congestion.
