(** Lemmas about [count], the number of vertices below [n] that pass a test. *)

From Coq Require Import List Arith Bool Lia.
From Pathwidth Require Import theory.Widths.

Lemma count_S n S : count (Datatypes.S n) S = count n S + if S n then 1 else 0.
Proof. unfold count. rewrite seq_S, filter_app, app_length. cbn. now destruct (S n). Qed.

Lemma count_mono n S T : (forall v, v < n -> S v = true -> T v = true) -> count n S <= count n T.
Proof.
  induction n as [|n IH]; intros sub; [easy|]. rewrite !count_S.
  specialize (IH (fun v H => sub v (Nat.lt_lt_succ_r _ _ H))).
  destruct (S n) eqn:E; [rewrite (sub n)|]; auto; lia.
Qed.

Lemma count_ext n S T : (forall v, v < n -> S v = T v) -> count n S = count n T.
Proof. intros same. apply Nat.le_antisymm; apply count_mono; intros v Hv; now rewrite same. Qed.

Lemma count_union_inter n S T :
  count n (fun v => S v || T v) + count n (fun v => S v && T v) = count n S + count n T.
Proof. induction n; [easy|]. rewrite !count_S. destruct (S n), (T n); cbn [orb andb]; lia. Qed.

Lemma count_split n S T : count n S = count n (fun v => S v && T v) + count n (fun v => S v && negb (T v)).
Proof. induction n; [easy|]. rewrite !count_S. destruct (S n), (T n); cbn [negb andb]; lia. Qed.

Lemma count_le_order n S : count n S <= n.
Proof. induction n; [easy|]. rewrite count_S. destruct (S n); lia. Qed.

Lemma in_members n S v : In v (filter S (seq 0 n)) <-> v < n /\ S v = true.
Proof. rewrite filter_In, in_seq. intuition lia. Qed.

Lemma NoDup_members n S : NoDup (filter S (seq 0 n)).
Proof. apply NoDup_filter, seq_NoDup. Qed.

Lemma length_le_count n S l : NoDup l -> (forall v, In v l -> v < n /\ S v = true) -> length l <= count n S.
Proof. intros distinct inside. apply NoDup_incl_length; [easy|]. intros v Hv. now apply in_members, inside. Qed.

Lemma count_le_length n S l : (forall v, v < n -> S v = true -> In v l) -> count n S <= length l.
Proof. intros listed. apply NoDup_incl_length; [apply NoDup_members|]. intros v [? ?]%in_members. auto. Qed.

Lemma count_positive n S : 0 < count n S <-> exists v, v < n /\ S v = true.
Proof.
  split.
  - unfold count. destruct (filter S (seq 0 n)) as [|v l] eqn:E; [easy|].
    exists v. apply in_members. rewrite E. now left.
  - intros [v Hv]. apply (length_le_count n S (v :: nil)).
    + repeat constructor. easy.
    + now intros ? [<-|[]].
Qed.

Lemma count_all n S : (forall v, v < n -> S v = true) -> count n S = n.
Proof. induction n; intros all; [easy|]. rewrite count_S, IHn, all; auto; lia. Qed.

Lemma count_none n S : (forall v, v < n -> S v = false) -> count n S = 0.
Proof. induction n; intros none; [easy|]. rewrite count_S, IHn, none; auto. Qed.

Lemma count_strict n S T x :
  (forall v, v < n -> S v = true -> T v = true) -> x < n -> S x = false -> T x = true -> count n S < count n T.
Proof.
  intros sub Hx outside inside. apply (length_le_count n T (x :: filter S (seq 0 n))).
  - constructor; [|apply NoDup_members]. intros [_ ?]%in_members. congruence.
  - intros v [<-|[? ?]%in_members]; auto.
Qed.

(** If each item of [l] has a partner in [T] that it shares with no other, then [T] is as large as [l]. *)
Lemma length_le_count_by {A} (partner : A -> nat -> Prop) n T l :
  NoDup l ->
  (forall a, In a l -> exists v, v < n /\ T v = true /\ partner a v) ->
  (forall a b v, In a l -> In b l -> partner a v -> partner b v -> a = b) ->
  length l <= count n T.
Proof.
  intros distinct. revert T. induction distinct as [|a l fresh _ IH]; intros T total unshared; [cbn; lia|].
  destruct (total a) as (x & Hx & Tx & Px); [now left|].
  apply Nat.le_lt_trans with (count n (fun v => T v && negb (v =? x))).
  - apply IH; [|intros; eapply unshared; cbn; eauto].
    intros b Hb. destruct (total b) as (v & Hv & Tv & Pv); [now right|]. exists v. rewrite Tv.
    destruct (Nat.eqb_spec v x) as [->|]; [|easy]. rewrite (unshared a b x) in fresh; cbn; tauto.
  - apply count_strict with x; auto.
    + now intros v _ [? _]%andb_prop.
    + now rewrite Nat.eqb_refl, andb_false_r.
Qed.

Lemma count_le_by (partner : nat -> nat -> Prop) m S n T :
  (forall a, a < m -> S a = true -> exists v, v < n /\ T v = true /\ partner a v) ->
  (forall a b v, a < m -> b < m -> S a = true -> S b = true -> partner a v -> partner b v -> a = b) ->
  count m S <= count n T.
Proof.
  intros total unshared. apply (length_le_count_by partner); [apply NoDup_members| |].
  - intros a [? ?]%in_members. auto.
  - intros a b v [? ?]%in_members [? ?]%in_members. eauto.
Qed.

Lemma count_injection (f : nat -> nat) m S n T :
  (forall a, a < m -> S a = true -> f a < n /\ T (f a) = true) ->
  (forall a b, a < m -> b < m -> S a = true -> S b = true -> f a = f b -> a = b) ->
  count m S <= count n T.
Proof.
  intros into injective. apply (count_le_by (fun a v => f a = v)).
  - intros a Ha Sa. exists (f a). now destruct (into a).
  - intros. apply injective; congruence.
Qed.
