(** A trie of rows, for those that overflow the hash table. An operation takes at most 64 steps for each word of
    the row, whatever the rows are. *)

From Coq Require Import Uint63 List.
From Pathwidth Require Import rules.Certificate.
From Pathwidth.rules.exhaustion Require Import Words.
Import ListNotations.
Local Open Scope uint63_scope.

(** [after] holds the rests of the rows that start with [word]. The others part by one more bit of their first word. *)
Inductive trie := Leaf | Stop | Node (word : int) (after zero one : trie).

Definition chain (r : row) : trie := fold_right (fun x t => Node x t Leaf Leaf) Stop r.

Fixpoint trie_add (t : trie) (depth : int) (r : row) : trie :=
  match t, r with
  | Node y after zero one, x :: rest =>
      if x =? y then Node y (trie_add after 0 rest) zero one
      else if x land only depth =? 0 then Node y after (trie_add zero (depth + 1) r) one
      else Node y after zero (trie_add one (depth + 1) r)
  | _, _ => chain r
  end.

Fixpoint trie_holds (t : trie) (depth : int) (r : row) : bool :=
  match t, r with
  | Node y after zero one, x :: rest =>
      if x =? y then trie_holds after 0 rest
      else if x land only depth =? 0 then trie_holds zero (depth + 1) r
      else trie_holds one (depth + 1) r
  | Stop, [] => true
  | _, _ => false
  end.

(** * Proofs *)

(** Each row of the trie has the property [P]. *)
Fixpoint trie_all (P : row -> Prop) (t : trie) : Prop :=
  match t with
  | Leaf => True
  | Stop => P []
  | Node y after zero one => trie_all (fun r => P (y :: r)) after /\ trie_all P zero /\ trie_all P one
  end.

Lemma chain_all r : forall P : row -> Prop, P r -> trie_all P (chain r).
Proof. induction r; cbn; auto. Qed.

Lemma trie_add_all t : forall (P : row -> Prop) depth r, trie_all P t -> P r -> trie_all P (trie_add t depth r).
Proof.
  induction t as [| |y after ? zero ? one ?]; intros P depth [|x r] old new; try now apply (chain_all _ P new).
  destruct old as (? & ? & ?). cbn [trie_add].
  destruct (x =? y) eqn:E; [apply eqb_correct in E as ->|destruct (_ =? 0)]; cbn [trie_all]; auto.
Qed.

Lemma trie_holds_sound t : forall (P : row -> Prop) depth r, trie_all P t -> trie_holds t depth r = true -> P r.
Proof.
  induction t as [| |y after IH zero IH0 one IH1]; intros P depth [|x r]; try easy.
  intros (rests & ? & ?). cbn [trie_holds].
  destruct (x =? y) eqn:E; [apply eqb_correct in E as ->; apply (IH _ _ _ rests)|].
  destruct (_ =? 0); [now apply IH0|now apply IH1].
Qed.
