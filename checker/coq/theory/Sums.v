(** Sums over the vertices below [n]. *)

From Coq Require Import List Arith Lia Permutation.
From Pathwidth Require Import theory.Widths theory.Counting.

Fixpoint sum (n : nat) (f : nat -> nat) : nat :=
  match n with
  | 0 => 0
  | S v => sum v f + f v
  end.

(** The sum over the vertices of [X] alone. *)
Definition sum_in (n : nat) (X : nat -> bool) (f : nat -> nat) : nat := sum n (fun v => if X v then f v else 0).

(** The function that is [amount] at [u], and zero elsewhere. *)
Definition only_at (u amount v : nat) : nat := if v =? u then amount else 0.

Lemma sum_mono n f g : (forall v, v < n -> f v <= g v) -> sum n f <= sum n g.
Proof. induction n as [|n IH]; intros below; [easy|]. apply Nat.add_le_mono; auto. Qed.

Lemma sum_ext n f g : (forall v, v < n -> f v = g v) -> sum n f = sum n g.
Proof. intros same. apply Nat.le_antisymm; apply sum_mono; intros v Hv; now rewrite same. Qed.

Lemma sum_add n f g : sum n (fun v => f v + g v) = sum n f + sum n g.
Proof. induction n; cbn; lia. Qed.

Lemma sum_only_at n u amount : sum n (only_at u amount) = if u <? n then amount else 0.
Proof.
  induction n as [|n IH]; [easy|]. cbn [sum]. rewrite IH. unfold only_at.
  destruct (Nat.ltb_spec u n), (Nat.ltb_spec u (S n)), (Nat.eqb_spec n u); lia.
Qed.

Lemma sum_strict n f g u : (forall v, v < n -> f v <= g v) -> u < n -> f u < g u -> sum n f < sum n g.
Proof.
  intros below Hu%Nat.ltb_lt less. apply Nat.lt_le_trans with (sum n (fun v => f v + only_at u 1 v)).
  - rewrite sum_add, sum_only_at, Hu. lia.
  - apply sum_mono. intros v ?%below. unfold only_at. destruct (Nat.eqb_spec v u) as [->|]; lia.
Qed.

Lemma sum_in_mono n X f g : (forall v, v < n -> f v <= g v) -> sum_in n X f <= sum_in n X g.
Proof. intros below. apply sum_mono. intros v ?%below. now destruct (X v). Qed.

Lemma sum_in_add n X f g : sum_in n X (fun v => f v + g v) = sum_in n X f + sum_in n X g.
Proof. unfold sum_in. rewrite <- sum_add. apply sum_ext. intros v _. now destruct (X v). Qed.

Lemma sum_in_only_at n X u amount : u < n -> sum_in n X (only_at u amount) = if X u then amount else 0.
Proof.
  intros Hu%Nat.ltb_lt. transitivity (sum n (only_at u (if X u then amount else 0))); [|now rewrite sum_only_at, Hu].
  apply sum_ext. intros v _. unfold only_at. destruct (Nat.eqb_spec v u) as [->|]; [easy|]. now destruct (X v).
Qed.

Lemma sum_in_member n X f u : u < n -> X u = true -> f u <= sum_in n X f.
Proof.
  intros Hu inside. transitivity (sum_in n X (only_at u (f u))); [now rewrite sum_in_only_at, inside|].
  apply sum_in_mono. intros v _. unfold only_at. destruct (Nat.eqb_spec v u) as [->|]; lia.
Qed.

Lemma sum_in_constant n X c : sum_in n X (fun _ => c) = count n X * c.
Proof. unfold sum_in. induction n; [easy|]. rewrite count_S. cbn [sum]. destruct (X n); lia. Qed.

Lemma count_as_sum n X : count n X = sum n (fun v => Nat.b2n (X v)).
Proof. now rewrite <- (Nat.mul_1_r (count n X)), <- sum_in_constant. Qed.

Lemma sum_as_list n f : sum n f = list_sum (map f (seq 0 n)).
Proof. induction n; [easy|]. rewrite seq_S, map_app, list_sum_app. cbn [sum]. cbn. lia. Qed.

(** Under an involution, adding each term to that of its partner doubles the sum. *)
Lemma sum_in_pairs n (swap f : nat -> nat) :
  (forall v, v < n -> swap v < n /\ swap (swap v) = v) -> sum n (fun v => f v + f (swap v)) = 2 * sum n f.
Proof.
  intros involution. rewrite sum_add. enough (sum n f = sum n (fun v => f (swap v))) by lia.
  rewrite !sum_as_list, <- (map_map swap f). apply Permutation_list_sum, Permutation_map, NoDup_Permutation_bis.
  - apply seq_NoDup.
  - now rewrite map_length.
  - intros v [_ [? <-]%involution]%in_seq. apply in_map, in_seq. lia.
Qed.
