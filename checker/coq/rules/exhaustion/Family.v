(** The sets of an exhaustion, looked up by their number: first the listed sets, and after them the images. *)

From Coq Require Import ZArith Bool Lia ZifyNat Uint63 PArray List.
From Pathwidth Require Import Statement theory.Widths theory.Borders theory.Finishable.
From Pathwidth Require Import rules.Certificate rules.Machine rules.Graphs rules.Sets.
From Pathwidth.rules.exhaustion Require Import Rows Pieces Neighbourhoods Images.
Import ListNotations.
Local Open Scope uint63_scope.

(** The sets so far, and how many they are. *)
Record numbered := { rows : array row; filled : int }.

Definition append (s : numbered) (r : row) : numbered := {| rows := (rows s).[filled s <- r]; filled := filled s + 1 |}.

Section Numbering.
  Variables (g : input) (words : int) (closed : array pieces).

  Definition add_images (state : option numbered) (block : list int * list int) : option numbered :=
    match state with
    | None => None
    | Some s =>
        let f := table_of (fst block) 0 in
        if check_automorphism g closed f && forallb (fun i => i <? filled s) (snd block) then
          let cables := wiring (vertices g) words f in
          Some (fold_left (fun s i => append s (image words cables (rows s).[i])) (snd block) s)
        else None
    end.

  (** The array starts full of the first set, so that whatever is read from it is a member. *)
  Definition number_sets (f : family) : option numbered :=
    match listed f with
    | [] => None
    | first :: _ =>
        let total := fold_left (fun k block => k + size_of (snd block)) (images f) (size_of (listed f)) in
        fold_left add_images (images f) (Some (fold_left append (listed f) {| rows := make total first; filled := 0 |}))
    end.
End Numbering.

(** * Proofs *)

Local Open Scope nat_scope.

Section Sound.
  Variables (g : input) (words : int) (closed : array pieces) (w : nat) (f : family).
  Hypotheses (room : sized (vertices g) words) (good : usable (vertices g) words closed) (arcs : follows_arcs g closed)
    (long : forall r, In r (listed f) -> length r = number words).

  Definition is_listed (O : set) : Prop := exists r, In r (listed f) /\ O = in_row r.

  (** All that the proof needs to know of a member of the family. *)
  Definition is_member : set -> Prop := stands_for (number (vertices g)) (around closed) w is_listed.

  Let sound_row r := is_member (in_row r) /\ length r = number words.
  Let sound_rows s := forall i, sound_row (rows s).[i].

  Lemma listed_row r : In r (listed f) -> sound_row r.
  Proof. intros listed. split; [|auto]. intros ?. exists (in_row r). unfold is_listed. eauto. Qed.

  Lemma append_sound s r : sound_rows s -> sound_row r -> sound_rows (append s r).
  Proof. intros old new i. cbn [append rows]. now destruct (get_set_cases (rows s) (filled s) i r) as [[_ ->]| ->]. Qed.

  Lemma image_row map r : check_automorphism g closed map = true -> sound_row r ->
    sound_row (image words (wiring (vertices g) words map) r).
  Proof.
    intros auto%(check_automorphism_sound g words) [source ?]; [|easy..]. split; [|apply length_image].
    apply (image_stands_for _ _ _ (holds_itself _ _ _ good) _ _ (in_row r) _ auto); [|easy].
    intros v. now apply (in_image _ _ (around closed)).
  Qed.

  Theorem number_sets_sound s : number_sets g words closed f = Some s -> forall i, sound_row (rows s).[i].
  Proof.
    unfold number_sets. pose proof listed_row as each. destruct (listed f) as [|first others] in each |- *; [easy|].
    revert s. apply fold_left_keeps.
    - intros s equal. apply (f_equal (fun x => match x with Some x => x | None => s end)) in equal as <-.
      apply (fold_left_keeps sound_rows); [|auto using append_sound].
      intros i. cbn [rows]. rewrite get_make. apply each. now left.
    - intros block [before|] _ IH s; [|easy]. unfold add_images. destruct (_ && _) eqn:checked; [|easy].
      apply andb_prop in checked as [auto _]. intros [= <-].
      apply (fold_left_keeps sound_rows); [exact (IH before eq_refl)|]. auto using append_sound, image_row.
  Qed.
End Sound.
