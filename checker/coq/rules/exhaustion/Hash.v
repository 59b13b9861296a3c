(** The hash of a set of vertices. Soundness does not depend on it, so nothing is proved about it. It is a sum over
    the vertices, so the hash of a move's result follows from that of its start in a few steps, however large the graph. *)

From Coq Require Import Uint63 PArray List.
From Pathwidth Require Import rules.Certificate.
From Pathwidth.rules.exhaustion Require Import Words Pieces.
Import ListNotations.
Local Open Scope uint63_scope.

(** The upper half of [x] counts twice, since a product carries only upwards. *)
Definition hash_word (i x : int) : int :=
  let k := (i + 1) * 0x2545f4914f6cdd1d in
  ((k lxor (k >> 29)) lor 1) * (x + (x >> 32) * 0x1b03738712fad5c9).

Fixpoint hash_from (i : int) (r : row) (h : int) : int :=
  match r with
  | [] => h
  | x :: r => hash_from (i + 1) r (h + hash_word i x)
  end.

Definition hash (r : row) : int := hash_from 0 r 0.

(** The hash of the union of [p] with a set [o] whose hash is [h]. *)
Fixpoint hash_union (p : pieces) (o : array int) (h : int) : int :=
  match p with
  | Nil => h
  | Piece i x p => hash_union p o (h + hash_word i (x land complement o.[i]))
  end.

(** A number below [slots], if that is at most 2^32. *)
Definition scatter (h slots : int) : int := ((((h lxor (h >> 31)) * 0x2545f4914f6cdd1d) >> 32) * slots) >> 31.
