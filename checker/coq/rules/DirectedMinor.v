(** The rule directed_minor: contracting each branch set onto its root never raises the directed pathwidth.
    This file has the test and its soundness, and theory/Contraction.v has the mathematics. *)

From Coq Require Import List ZArith Bool Lia Uint63 PArray.
From Pathwidth Require Import Statement theory.Widths theory.Walks theory.Contraction.
From Pathwidth Require Import rules.Certificate rules.Claims rules.Machine rules.Graphs rules.Sets rules.Search.
Import ListNotations.
Local Open Scope uint63_scope.

Definition directed_minor (g : input) (w : Z) (sets : list (list int)) (inner : proof) : premises :=
  let n := vertices g in
  require directed g;
  match partition_of n sets with
  | None => None
  | Some s =>
      let outs := search n (heads g) (owner_in s) (root_in s) in
      let ins := search n (tails g) (owner_in s) (root_in s) in
      let owner_if (found : array bool) v := if found.[v] then owner_in s v else nowhere in
      require check_roots n s (fun r => outs.[r] && ins.[r]);
      Some [(quotient g (set_count s) (owner_if outs) (owner_if ins), w, inner)]
  end.

(** * Soundness *)

Local Open Scope nat_scope.

Theorem directed_minor_sound g w sets inner : well_formed g -> imply (directed_minor g w sets inner) g w.
Proof.
  intros proper. apply imply_require. intros is_directed. destruct (partition_of _ _) as [s|]; [|easy].
  cbv zeta. generalize (search_sound _ (vertices g) _ (owner_in s) (root_in s) (heads_sound g)).
  generalize (search_sound _ (vertices g) _ (owner_in s) (root_in s) (tails_sound g)).
  generalize (search (vertices g) (heads g) (owner_in s) (root_in s)) as outs.
  generalize (search (vertices g) (tails g) (owner_in s) (root_in s)) as ins. intros ins outs ins_sound outs_sound.
  apply imply_require. intros roots [_ is_wide]%Forall_inv. revert is_wide.
  apply (directed_minor_wide _ _ _ (lift (owner_in s)) (fun v => outs.[machine v]) (fun v => ins.[machine v])).
  - intros i (r & ? & ?%andb_prop)%(check_roots_sound _ _ _ _ roots). exists (number r). now rewrite machine_number.
  - intros i x0 y0 _ (x & -> & _ & ->)%member_number (y & -> & _ & same%number_inj)%member_number.
    rewrite !machine_number. intros to_root%ins_sound from_root%outs_sound. rewrite <- same in from_root.
    eapply walk_join; [|exact from_root]. now apply walk_reverse with (2 := to_root).
  - apply arcs_from_pairs; [apply quotient_sound|]; [|cbn; congruence..].
    intros u v uv Hu Hv. do 2 (split; [easy|]). exists (number u), (number v). rewrite !machine_number.
    destruct outs.[u]; [|now apply below_not_nowhere in Hu]. destruct ins.[v]; [|now apply below_not_nowhere in Hv].
    destruct (arc_in_range _ _ _ proper uv). auto 6 using member_lift.
Qed.
