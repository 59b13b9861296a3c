(** What all rules have in common. A claim says that a graph has at least some width. A rule either rejects its
    claim, or returns its premises: the claims from which that one follows. *)

From Coq Require Import List ZArith Bool Lia Uint63 PArray.
From Pathwidth Require Import Statement theory.Widths rules.Certificate.
Import ListNotations.
Local Open Scope uint63_scope.

(** A graph, a lower bound on its pathwidth, and the proof that is offered for it. *)
Definition claim : Type := input * Z * proof.

Definition premises := option (list claim).

Notation "'require' test ; rest" := (if test then rest else None) (at level 200, test at level 100).

Definition holds '((g, w, _) : claim) : Prop := well_formed g /\ at_least g w.

(** If a rule returns premises and they hold, then [g] has pathwidth at least [w]. *)
Definition imply (outcome : premises) (g : input) (w : Z) : Prop :=
  match outcome with Some claims => Forall holds claims -> at_least g w | None => True end.

Lemma imply_require (test : bool) rest g w : (test = true -> imply rest g w) -> imply (require test; rest) g w.
Proof. destruct test; cbn; auto. Qed.
