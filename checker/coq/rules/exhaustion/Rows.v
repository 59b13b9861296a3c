(** Rows: sets of vertices as bit sets, with one word for every 63 vertices. They are kept as lists, and as arrays
    for random access. *)

From Coq Require Import ZArith Bool Lia ZifyNat Uint63 PArray List.
From Pathwidth Require Import Statement theory.Borders.
From Pathwidth Require Import rules.Certificate rules.Machine.
From Pathwidth.rules.exhaustion Require Import Words.
Import ListNotations.
Local Open Scope uint63_scope.

(** [f 0], ..., [f (n - 1)]. *)
Definition tabulate {A} (n : int) (f : int -> A) : list A := fold_range n (fun k l => f (n - 1 - k) :: l) [].

Definition words_for (n : int) : int := (n - 1) / 63 + 1.

Definition empty_row (words : int) : row := tabulate words (fun _ => 0).

Fixpoint same_length (r s : row) : bool :=
  match r, s with
  | [], [] => true
  | _ :: r, _ :: s => same_length r s
  | _, _ => false
  end.

Fixpoint write (cells : array int) (i : int) (r : row) : array int :=
  match r with
  | [] => cells
  | x :: r => write cells.[i <- x] (i + 1) r
  end.

Definition unpack (words : int) (r : row) : array int := write (make words 0) 0 r.

Definition contains (o : array int) (v : int) : bool := negb (o.[v / 63] land only (v mod 63) =? 0).

(** * Proofs *)

Local Open Scope nat_scope.

Definition in_row (r : row) : set := fun v => flag (nth (v / 63) r 0%uint63) (v mod 63).

Definition unpacked (o : array int) (r : row) : Prop := forall i, o.[i] = nth (number i) r 0%uint63.

(** Rows of [words] words have room for [n] vertices, and can be unpacked. *)
Definition sized (n words : int) : Prop := fits n = true /\ number words <= number n <= 63 * number words.

Lemma words_for_sized n : fits n = true -> 0 < number n -> sized n (words_for n).
Proof. unfold sized, words_for. lia. Qed.

Lemma tabulate_spec {A} n (f : int -> A) : tabulate n f = map (fun v => f (machine v)) (seq 0 (number n)).
Proof.
  unfold tabulate. rewrite <- (Nat.sub_diag (number n)) at 1.
  apply (fold_range_ind n (fun k l => l = map (fun v => f (machine v)) (seq (number n - k) k))); [easy|].
  intros k l Hk ->. cbn [seq map]. f_equal; [|do 2 f_equal; lia].
  rewrite <- (machine_number (n - 1 - k)). do 2 f_equal. lia.
Qed.

Lemma length_tabulate {A} n (f : int -> A) : length (tabulate n f) = number n.
Proof. now rewrite tabulate_spec, map_length, seq_length. Qed.

Lemma nth_tabulate {A} n (f : int -> A) i default : number i < number n -> nth (number i) (tabulate n f) default = f i.
Proof.
  intros Hi. rewrite (nth_indep _ _ (f (machine 0))) by now rewrite length_tabulate.
  now rewrite tabulate_spec, (map_nth (fun v => f (machine v))), seq_nth, Nat.add_0_l, machine_number.
Qed.

Lemma in_empty_row words v : in_row (empty_row words) v = false.
Proof.
  unfold in_row, empty_row. rewrite tabulate_spec, (map_nth (fun _ => 0%uint63) _ 0). apply flag_zero.
Qed.

Lemma same_length_spec r : forall s, same_length r s = true -> length r = length s.
Proof. induction r; intros [|] ?; cbn; auto; easy. Qed.

Lemma length_write r : forall cells i, PArray.length (write cells i r) = PArray.length cells.
Proof. induction r as [|x r IH]; intros; cbn [write]; [easy|]. now rewrite IH, length_set. Qed.

Lemma get_write r j : forall cells i, number i + length r <= number (PArray.length cells) ->
  (write cells i r).[j] =
  if (number i <=? number j) && (number j <? number i + length r)
  then nth (number j - number i) r 0%uint63 else cells.[j].
Proof.
  induction r as [|x r IH]; intros cells i room; cbn [write length] in *.
  - destruct (_ && _) eqn:?; [lia|easy].
  - rewrite IH, get_set, (number_succ i (PArray.length cells)) by (rewrite ?length_set; lia).
    destruct ((S _ <=? _) && _) eqn:?, (_ && (_ <? _ + S _)) eqn:?, (i =? j)%uint63 eqn:?; try lia.
    + now replace (number j - number i) with (S (number j - S (number i))) by lia.
    + now replace (number j - number i) with 0 by lia.
Qed.

Lemma unpack_spec n words r : sized n words -> length r = number words -> unpacked (unpack words r) r.
Proof.
  intros [fit ?] ? i. unfold unpack. rewrite get_write, get_make by (rewrite (length_make_fits n); lia).
  destruct (_ && _) eqn:?; [f_equal|rewrite nth_overflow]; lia.
Qed.

Lemma number_div v : number (v / 63) = number v / 63.
Proof. lia. Qed.

Lemma number_mod v : number (v mod 63) = number v mod 63.
Proof. lia. Qed.

Lemma contains_spec o r v : unpacked o r -> contains o v = in_row r (number v).
Proof. intros same. unfold contains. now rewrite test_flag, negb_involutive, same, number_div, number_mod by lia. Qed.
