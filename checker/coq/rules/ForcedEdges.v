(** The rule forced_edges: an edge may be added between two vertices that have w common neighbours.
    The test takes time deg u + deg v for each edge. theory/CommonNeighbours.v has the mathematics. *)

From Coq Require Import List ZArith Bool Lia FinFun Uint63 PArray.
From Pathwidth Require Import Statement theory.Widths theory.Walks theory.CommonNeighbours.
From Pathwidth Require Import rules.Certificate rules.Claims rules.Machine rules.Graphs.
Import ListNotations.
Local Open Scope uint63_scope.

(** Counts the vertices of [l] that carry the mark [u]. It takes their marks away, so that none counts twice. *)
Definition count_marked (u : int) (l : list int) (marks : array int) : array int * int :=
  fold_left (fun '(marks, c) x => if marks.[x] =? u then (marks.[x <- nowhere], c + 1) else (marks, c)) l (marks, 0).

(** The graph so far, both as adjacency lists and as pairs, and the marks. *)
Definition growing : Type := adjacency * list (int * int) * array int.

Definition force (n : int) (w : Z) '((next, found, marks) : growing) '((u, v) : int * int) : option growing :=
  require proper_pair n (u, v);
  let '(marks, common) := count_marked u next.[v] (mark next u marks) in
  require (w <=? to_Z common)%Z;
  Some (if marks.[v] =? u then (next, found, marks) else (link (link next u v) v u, (u, v) :: found, marks)).

Definition forced_edges (g : input) (w : Z) (forced : list (int * int)) (inner : proof) : premises :=
  let n := vertices g in
  require negb (directed g) && fits n;
  let step state edge := match state with Some state => force n w state edge | None => None end in
  match fold_left step forced (Some (heads g, pairs g, make n nowhere)) with
  | None => None
  | Some (_, found, _) => Some [({| directed := false; vertices := n; pairs := found |}, w, inner)]
  end.

(** * Soundness *)

Local Open Scope nat_scope.

Definition true_marks (R : nat -> nat -> Prop) (n : int) (marks : array int) : Prop :=
  PArray.length marks = n /\ marks_in R marks.

Lemma count_marked_sound (R : nat -> nat -> Prop) n u l marks :
  u <> nowhere -> (forall x, In x l -> number x < number n) -> true_marks R n marks ->
  let result := count_marked u l marks in
  true_marks R n (fst result) /\
  exists common, NoDup common /\ number (snd result) <= List.length common /\
    forall x, In x common -> In x l /\ R (number u) (number x) /\ (fst result).[x] = nowhere.
Proof.
  intros somewhere in_range start. unfold count_marked. apply fold_left_keeps; cbn zeta.
  - split; [easy|]. exists []. split; [constructor|easy].
  - intros x [m c] Hx ([size marked] & common & distinct & enough & counted). cbn [fst snd] in *.
    destruct (m.[x] =? u)%uint63 eqn:E; cbn [fst snd]; [apply eqb_correct in E|split; [easy|eauto]]. split.
    + split; [now rewrite length_set|auto using marks_in_set].
    + exists (x :: common). split; [|split].
      * constructor; [|easy]. intros (_ & _ & ?)%counted. congruence.
      * cbn [List.length]. lia.
      * intros y Hy. rewrite get_set by (rewrite size; auto). destruct Hy as [<-|(? & ? & ->)%counted].
        -- rewrite eqb_refl. auto.
        -- now destruct (x =? y)%uint63.
Qed.

Section Forcing.
  Variables (n : int) (arc : nat -> nat -> Prop) (w : Z).
  Let meet := must_meet (number n) arc w.

  (** All that a state records are pairs that must meet. *)
  Definition all_meet (state : option growing) : Prop :=
    match state with
    | Some (next, found, marks) => links_in meet next /\ pairs_in meet found /\ true_marks meet n marks
    | None => True
    end.

  Lemma force_sound state edge : all_meet (Some state) -> all_meet (force n w state edge).
  Proof.
    destruct state as [[next found] marks], edge as [u v]. intros (links & listed & size & marked).
    unfold force, proper_pair. destruct (_ && _) eqn:proper; [|easy].
    destruct (count_marked_sound meet n u next.[v] (mark next u marks)) as (? & common & distinct & ? & counted).
    { apply (below_not_nowhere _ n). lia. }
    { now intros x (_ & ? & _)%links. }
    { split; [|now apply mark_sound]. unfold mark. apply fold_left_keeps; [easy|]. intros. now rewrite length_set. }
    destruct (count_marked _ _ _) as [marks' c]. cbn [fst snd] in *. destruct (w <=? _)%Z eqn:many; [|easy].
    assert (meet (number u) (number v)).
    { apply common_neighbours_force with (map number common); [lia|lia| |rewrite map_length; lia|].
      - apply Injective_map_NoDup; [exact number_inj|easy].
      - now intros ? (x & <- & (?%links & ? & _)%counted)%in_map_iff. }
    destruct (marks'.[v] =? u)%uint63; [easy|]. split; [|auto using pairs_in_cons].
    repeat apply links_in_link; auto. now apply must_meet_sym.
  Qed.
End Forcing.

Theorem forced_edges_sound g w forced inner : well_formed g -> imply (forced_edges g w forced inner) g w.
Proof.
  intros proper. apply imply_require. intros [undirected%negb_true_iff room]%andb_prop.
  cbv zeta. set (final := fold_left _ _ _).
  assert (edges_meet : forall u v, arc_of g u v -> must_meet (number (vertices g)) (arc_of g) w u v).
  { intros u v uv. destruct (arc_in_range _ _ _ proper uv). apply edge_must_meet; auto. now apply arc_of_symmetric. }
  assert (met : all_meet (vertices g) (arc_of g) w final).
  { apply fold_left_keeps; [|intros edge [state|] _ ?; [now apply force_sound|easy]]. split; [|split; [|split]].
    - intros u v ?%heads_sound. auto.
    - intros u v ?%pairs_in_arcs. auto.
    - now apply (length_make_fits (vertices g)).
    - apply marks_in_make. }
  destruct final as [[[next found] marks]|]; [|easy]. intros [_ is_wide]%Forall_inv. revert is_wide.
  apply forced_edges_wide, arcs_from_pairs; [apply met|]. intros _ u v. apply must_meet_sym.
Qed.
