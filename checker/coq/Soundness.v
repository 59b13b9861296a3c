(** The main theorem: the checker is sound, in the sense of Statement.v. *)

From Coq Require Import ZArith.
From Pathwidth Require Import Statement theory.Bags rules.Certificate rules.Check.

Definition check : input -> certificate -> option (Z * Z) := check_certificate.

Theorem check_sound : sound check.
Proof.
  intros g c lower upper bounds%check_bounds. unfold decomposition in bounds. now destruct (directed g).
Qed.

Print Assumptions check_sound.
