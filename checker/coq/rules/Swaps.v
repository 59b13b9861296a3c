(** The test that swapping a list of pairs is a reflection, in time linear in the degrees of their vertices. *)

From Coq Require Import List ZArith Bool Lia Uint63 PArray.
From Pathwidth Require Import Statement theory.Widths theory.Stabilisation.
From Pathwidth Require Import rules.Claims rules.Machine rules.Graphs rules.Adjacency.
Import ListNotations.
Local Open Scope uint63_scope.

(** The array [partners] has [nowhere] for a vertex that the reflection fixes. *)
Definition swapped (partners : array int) (v : int) : int := let u := partners.[v] in if u =? nowhere then v else u.

(** Enters the pairs into [partners], and tells whether no vertex was in two of them. *)
Definition pair_up (swap : list (int * int)) (partners : array int) : bool * array int :=
  let add '(fresh, partners) '(a, b) :=
    let unpaired := (partners.[a] =? nowhere) && (partners.[b] =? nowhere) in
    (fresh && unpaired, partners.[a <- b].[b <- a]) in
  fold_left add swap (true, partners).

(** Takes them out again, so that one array serves all reflections. *)
Definition part (swap : list (int * int)) (partners : array int) : array int :=
  fold_left (fun partners '(a, b) => partners.[a <- nowhere].[b <- nowhere]) swap partners.

Section Tests.
  Variables (n : int) (next : adjacency) (position : array int).

  (** Returns the marks if the pair passes. *)
  Definition check_pair (partners : array int) (marks : option (array int)) '((a, b) : int * int) :=
    match marks with
    | None => None
    | Some marks =>
        let image_marked marks u x := marks.[swapped partners x] =? u in
        let is_later x := position.[swapped partners x] <? position.[x] in
        require (a <? n) && (b <? n) && (position.[a] <? position.[b]) && (partners.[a] =? b) && (partners.[b] =? a);
        let marks := mark next b marks in
        require forallb (image_marked marks b) next.[a];
        let marks := mark next a marks in
        require forallb (image_marked marks a) next.[b];
        require forallb (fun x => negb (is_later x) || (x =? b) || image_marked marks a x) next.[a];
        Some marks
    end.

  (** The state has the array for the partners, which is empty between reflections, and the marks. *)
  Definition check_reflection (state : option (array int * array int)) (swap : list (int * int)) :=
    match state with
    | None => None
    | Some (partners, marks) =>
        let '(fresh, partners) := pair_up swap partners in
        require fresh;
        match fold_left (check_pair partners) swap (Some marks) with
        | None => None
        | Some marks => Some (part swap partners, marks)
        end
    end.

  Definition check_reflections (swaps : list (list (int * int))) : bool :=
    if fold_left check_reflection swaps (Some (make n nowhere, make n nowhere)) then true else false.
End Tests.

(** * Soundness *)

Local Open Scope nat_scope.

(** Only the vertices of [swap] have a partner. *)
Definition moves_only (swap : list (int * int)) (partners : array int) : Prop :=
  default partners = nowhere /\ forall v, partners.[v] = nowhere \/ exists u, In (v, u) swap \/ In (u, v) swap.

Lemma pair_up_moves swap partners : moves_only [] partners -> moves_only swap (snd (pair_up swap partners)).
Proof.
  intros empty. apply (fold_left_ind (fun done state => moves_only done (snd state))); [easy|].
  intros done [a b] [fresh p] _ [blank old]. cbn [snd] in *. split; [now rewrite !default_set|]. intros v.
  destruct (get_set_cases p.[a <- b] b v a) as [[<- _]| ->]; [eauto using in_elt|].
  destruct (get_set_cases p a v b) as [[<- _]| ->]; [eauto using in_elt|].
  destruct (old v) as [|[u [|]]]; eauto 6 using in_or_app.
Qed.

Lemma get_erased (a : array int) u v :
  default a = nowhere -> u = v \/ a.[v] = nowhere -> a.[u <- nowhere].[v] = nowhere.
Proof.
  intros blank [<-|]; [|now destruct (get_set_cases a u v nowhere) as [[_ ->]| ->]].
  destruct (u <? PArray.length a)%uint63 eqn:?; [now apply get_set_same|].
  now rewrite get_out_of_bounds, default_set by now rewrite length_set.
Qed.

Lemma part_empties swap : forall partners, moves_only swap partners -> moves_only [] (part swap partners).
Proof.
  induction swap as [|[a b] swap IH]; [easy|]. intros p [blank old]. apply IH. split; [now rewrite !default_set|].
  intros v. assert (default p.[a <- nowhere] = nowhere) by now rewrite default_set.
  destruct (old v) as [|[u [[[= <- <-]|]|[[= <- <-]|]]]]; eauto 6 using get_erased.
Qed.

Section Sound.
  Variables (g : input) (position : array int).
  Hypotheses (proper : well_formed g) (undirected : directed g = false) (room : fits (vertices g) = true).

  Let n := vertices g.
  Let place := lift (fun v => position.[v]).
  Let adjacent u v := arc_of g (number u) (number v).

  (** What [check_pair] finds. *)
  Record good_pair (swap : int -> int) (a b : int) : Prop := {
    both_in_range : number a < number n /\ number b < number n;
    in_order : number position.[a] < number position.[b];
    exchanged : swap a = b /\ swap b = a;
    first_edges_kept : forall x, adjacent a x -> adjacent b (swap x);
    second_edges_kept : forall x, adjacent b x -> adjacent a (swap x);
    edges_across : forall x, adjacent a x -> number position.[swap x] < number position.[x] ->
      x = b \/ adjacent a (swap x) }.

  Lemma check_pair_sound partners marks marks' a b :
    marks_in (arc_of g) marks -> check_pair n (heads g) position partners (Some marks) (a, b) = Some marks' ->
    marks_in (arc_of g) marks' /\ good_pair (swapped partners) a b.
  Proof.
    intros around_b%(mark_sound _ _ b _ (heads_sound g)). cbn [check_pair].
    pose proof (mark_sound _ _ a _ (heads_sound g) around_b) as around_a.
    destruct (_ && _) eqn:basic; [|easy]. destruct (forallb _ _) eqn:from_a; [|easy].
    destruct (forallb _ (heads g).[b]) eqn:from_b; [|easy]. destruct (forallb (fun x => _ || _) _) eqn:across; [|easy].
    intros [= <-]. split; [easy|]. rewrite forallb_forall in from_a, from_b, across.
    repeat apply andb_prop in basic as [basic ?].
    assert (a <> nowhere /\ b <> nowhere) as [? ?] by (split; apply (below_not_nowhere _ n); lia).
    split; [lia|lia|..].
    - unfold swapped. rewrite (eqb_correct partners.[a] b), (eqb_correct partners.[b] a) by easy.
      now rewrite !eqb_false_complete.
    - intros x ?%heads_complete%from_a%eqb_correct; [now apply around_b|easy..].
    - intros x ?%heads_complete%from_b%eqb_correct; [now apply around_a|easy..].
    - intros x [[early|?%eqb_correct]%orb_prop|?%eqb_correct]%heads_complete%across%orb_prop later; auto.
      + clear - early later. lia.
      + right. now apply around_a.
  Qed.

  Lemma good_pairs_reflect swap :
    (forall v, swap v = v \/ good_pair swap v (swap v) \/ good_pair swap (swap v) v) ->
    reflection (number n) (arc_of g) place (lift swap).
  Proof.
    intros cases. pose proof (arc_of_symmetric g undirected) as sym. unfold place.
    assert (numbered : forall u v, arc_of g u v -> exists x y, u = number x /\ v = number y).
    { intros u v [[x ->]%below_number [y ->]%below_number]%arc_in_range; eauto. }
    assert (kept : forall x y, adjacent x y -> swap x = x \/ adjacent (swap x) (swap y)).
    { intros x y xy. destruct (cases x) as [|[[]|[]]]; auto. }
    split.
    - intros v Hv. destruct (below_number _ _ Hv) as [x ->]. rewrite !lift_number.
      destruct (cases x) as [fixed|[[[_ ?] _ [_ ->]]|[[? _] _ [-> _]]]]; now rewrite ?fixed.
    - intros v [x ->]%below_number. rewrite !lift_number. destruct (cases x) as [->|[[_ less]|[_ less]]]; [easy|..].
      all: clear - less; lia.
    - intros u v uv. destruct (numbered u v uv) as (x & y & -> & ->). rewrite !lift_number.
      destruct (kept x y uv) as [fixed|]; [|easy]. destruct (kept y x (sym _ _ uv)) as [->|]; [|now apply sym].
      now rewrite fixed.
    - intros u v uv. destruct (numbered u v uv) as (x & y & -> & ->). rewrite !lift_number. intros earlier later.
      destruct (cases x) as [fixed|[good|[_ less]]].
      + rewrite fixed in earlier. destruct (Nat.lt_irrefl _ earlier).
      + destruct (edges_across _ _ _ good y uv later) as [->|across]; [now left|right; exact across].
      + destruct (Nat.lt_asymm _ _ less earlier).
  Qed.

  Lemma check_pairs_sound partners swap marks : marks_in (arc_of g) marks ->
    forall marks', fold_left (check_pair n (heads g) position partners) swap (Some marks) = Some marks' ->
    marks_in (arc_of g) marks' /\ forall a b, In (a, b) swap -> good_pair (swapped partners) a b.
  Proof.
    intros start. apply (fold_left_ind (fun done state => forall marks', state = Some marks' ->
      marks_in (arc_of g) marks' /\ forall a b, In (a, b) done -> good_pair (swapped partners) a b)).
    - now intros ? [= <-].
    - intros done [a b] [before|] _ IH after; [|easy]. destruct (IH before eq_refl) as [? old].
      intros [? ?]%check_pair_sound; [|easy]. split; [easy|]. intros x y [|[[= <- <-]|[]]]%in_app_or; auto.
  Qed.

  Let clean (state : array int * array int) := moves_only [] (fst state) /\ marks_in (arc_of g) (snd state).
  Let all_paired := pairs_in (paired (number n) (arc_of g) place).

  Lemma check_reflection_sound before swap after :
    clean before -> check_reflection n (heads g) position (Some before) swap = Some after ->
    clean after /\ all_paired swap.
  Proof.
    destruct before as [empty marks]. intros [moved%(pair_up_moves swap) marked]. cbn [check_reflection fst snd] in *.
    destruct (pair_up _ _) as [[|] partners]; [|easy]. destruct (fold_left _ _ _) as [marks'|] eqn:checked; [|easy].
    apply check_pairs_sound in checked as [? good]; [|easy]. intros [= <-].
    split; [split; [now apply part_empties|easy]|]. intros a b [[? _] ? [<- _]]%good.
    exists (lift (swapped partners)). unfold place at 2 3. rewrite !lift_number. split; [|easy].
    apply good_pairs_reflect. intros v. destruct (proj2 moved v) as [fixed|[u [pair%good|pair%good]]]; cbn [snd] in *.
    - left. unfold swapped. now rewrite fixed.
    - destruct (exchanged _ _ _ pair) as [-> _]. auto.
    - destruct (exchanged _ _ _ pair) as [_ ->]. auto.
  Qed.

  Theorem check_reflections_sound swaps :
    check_reflections n (heads g) position swaps = true -> forall swap, In swap swaps -> all_paired swap.
  Proof.
    unfold check_reflections. destruct (fold_left _ _ _) as [final|] eqn:checked; [intros _|easy]. revert final checked.
    apply (fold_left_ind (fun done state => forall after, state = Some after ->
      clean after /\ forall swap, In swap done -> all_paired swap)).
    - intros ? [= <-]. split; [|easy]. split; [|apply marks_in_make]. split; [apply default_make|].
      left. apply get_make.
    - intros done swap [before|] _ IH after; [|easy]. destruct (IH before eq_refl) as [? old].
      intros [? ?]%check_reflection_sound; [|easy]. split; [easy|]. intros x [|[<-|[]]]%in_app_or; auto.
  Qed.
End Sound.
