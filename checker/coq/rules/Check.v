(** The whole checker: the upper bound, and the tree of rules for the lower bound. *)

From Coq Require Import List ZArith Bool Lia Uint63 PArray.
From Pathwidth Require Import Statement theory.Widths theory.Bags theory.Crowding.
From Pathwidth Require Import rules.Certificate rules.Claims rules.Machine rules.Graphs rules.Upper
  rules.Exhaustion rules.HeavyMinor rules.Branches rules.ForcedEdges rules.Grid rules.DirectedMinor rules.TwoCycles
  rules.Reflections rules.Routing.
Import ListNotations.
Local Open Scope uint63_scope.

Definition apply_rule '((g, w, p) : claim) : premises :=
  match p with
  | Trivial => require (w <? 0)%Z || (w =? 0)%Z && (0 <? vertices g); Some []
  | Minor sets inner => heavy_minor g w sets [] inner
  | HeavyMinor sets weights inner => heavy_minor g w sets weights inner
  | Branches parts => branches g w parts
  | ForcedEdges forced inner => forced_edges g w forced inner
  | Grid rows columns => grid g w rows columns
  | Exhaustion sets => require check_exhaustion g w sets; Some []
  | DirectedMinor sets inner => directed_minor g w sets inner
  | TwoCycles inner => two_cycles g w inner
  | Reflections vertex_order swaps inner => reflections g w vertex_order swaps inner
  | Routing weights trees => routing g w weights trees
  end.

(** At most [depth] rules may be nested. Testing each graph spares the rules a proof that theirs are well formed. *)
Fixpoint check_claim (depth : nat) (c : claim) : bool :=
  match depth with
  | O => false
  | S depth =>
      check_graph (fst (fst c))
      && match apply_rule c with Some claims => forallb (check_claim depth) claims | None => false end
  end.

Definition check_certificate (g : input) (c : certificate) : option (Z * Z) :=
  require check_upper g (upper_width c) (spans c) && check_claim 100 (g, lower_width c, lower_proof c);
  Some (lower_width c, upper_width c).

(** * Soundness *)

Lemma apply_rule_sound g w p : well_formed g -> imply (apply_rule (g, w, p)) g w.
Proof.
  intros proper. destruct p; cbn [apply_rule].
  - apply imply_require. intros small _. apply wide_trivially. lia.
  - now apply heavy_minor_sound.
  - now apply heavy_minor_sound.
  - apply branches_sound.
  - now apply forced_edges_sound.
  - apply grid_sound.
  - apply imply_require. intros exhausted _. exact (check_exhaustion_sound _ _ _ proper exhausted).
  - now apply directed_minor_sound.
  - apply two_cycles_sound.
  - now apply reflections_sound.
  - now apply routing_sound.
Qed.

Lemma check_claim_sound depth : forall c, check_claim depth c = true -> holds c.
Proof.
  induction depth as [|depth IH]; [discriminate|]. intros [[g w] p] [proper%check_graph_sound nested]%andb_prop.
  split; [assumption|]. apply (apply_rule_sound g w p) in proper. fold check_claim in nested.
  destruct (apply_rule _) as [claims|]; [|discriminate]. rewrite forallb_forall in nested.
  apply proper, Forall_forall. auto.
Qed.

Theorem check_bounds g c lower upper :
  check_certificate g c = Some (lower, upper) -> least_width_between (decomposition g) lower upper.
Proof.
  unfold check_certificate. destruct (_ && _) eqn:accepted; [|discriminate]. intros [= <- <-].
  apply andb_prop in accepted as [above [proper below]%check_claim_sound]. split.
  - intros D. now apply lower_bound.
  - now apply check_upper_sound in above.
Qed.
