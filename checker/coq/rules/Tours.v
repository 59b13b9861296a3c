(** Following the tours of the rule routing, in constant time for each number. *)

From Coq Require Import List ZArith Bool Lia Uint63 PArray.
From Pathwidth Require Import Statement theory.Widths theory.Walks theory.Sums theory.Congestion.
From Pathwidth Require Import rules.Certificate rules.Claims rules.Machine rules.Graphs.
Import ListNotations.
Local Open Scope uint63_scope.

(** With these limits, a multiplicity times a pile fits into a machine integer. *)
Definition most_weight : int := 16777216.
Definition most_multiplicity : int := 1024.

(** Refuses a load that would wrap around, which takes a tour of billions of numbers. *)
Definition add_load (loads : array int) (v amount : int) : option (array int) :=
  let load := loads.[v] + amount in
  require amount <=? load;
  Some loads.[v <- load].

(** [way_back] has the vertices from which the steps down were taken, the latest first. *)
Inductive progress := Failed | At (here : int) (way_back : list int) (piles loads : array int).

(** Between tours all [piles] are empty. [toured] adds up the multiplicities so far. *)
Record tally := { piles : array int; loads : array int; toured : Z }.

Section Tours.
  (** [neighbour u] numbers the neighbours of [u] from 0, and [weighted] lists the vertices that have a weight. *)
  Variables (n : int) (neighbour : int -> int -> int) (weights : array int) (weighted : list int).
  Variables (whole half : int).

  Definition take_step (times j : int) (state : progress) : progress :=
    match state with
    | Failed => Failed
    | At u way_back piles loads =>
        if j =? 0 then
          let pile := piles.[u] in
          match way_back, add_load loads u (times * (if pile <? half then pile else half)) with
          | v :: way_back, Some loads =>
              let piles := piles.[u <- 0] in
              At v way_back piles.[v <- piles.[v] + pile] loads
          | _, _ => Failed
          end
        else
          let v := neighbour u (j - 1) in
          if v =? nowhere then Failed else At v (u :: way_back) piles loads
    end.

  Definition lay_out (piles : array int) : array int :=
    fold_left (fun piles v => piles.[v <- weights.[v]]) weighted piles.

  Definition follow_tour (state : option tally) (t : tree) : option tally :=
    match state with
    | None => None
    | Some s =>
        let root := tree_root t in
        let times := multiplicity t in
        require (root <? n) && (0 <? times) && (times <=? most_multiplicity);
        let start := At root [] (lay_out (piles s)) (loads s) in
        match fold_range (tour_length t) (fun i state => take_step times (tour t i) state) start with
        | At _ [] piles loads =>
            require piles.[root] =? whole;
            match add_load loads root (times * half) with
            | Some loads => Some {| piles := piles.[root <- 0]; loads := loads; toured := toured s + to_Z times |}
            | None => None
            end
        | _ => None
        end
    end.

  Definition follow_tours (trees : list tree) : option tally :=
    fold_left follow_tour trees (Some {| piles := make n 0; loads := make n 0; toured := 0 |}).
End Tours.

(** * Soundness *)

Local Open Scope nat_scope.

(** An array of numbers, as a function. *)
Definition cell (a : array int) : nat -> nat := lift (fun v => a.[v]).

Lemma cell_number a v : cell a (number v) = number a.[v].
Proof. apply lift_number. Qed.

Lemma cell_set n a u value x : PArray.length a = n -> number u < number n -> x < number n ->
  cell a.[u <- value] x = if x =? number u then number value else cell a x.
Proof.
  intros <- Hu [v ->]%below_number. rewrite !cell_number, get_set, number_eqb, Nat.eqb_sym by easy.
  now destruct (_ =? _).
Qed.

Lemma add_load_sound n before u amount after :
  PArray.length before = n -> number u < number n -> add_load before u amount = Some after ->
  PArray.length after = n /\
  forall x, x < number n -> cell before x + only_at (number u) (number amount) x <= cell after x.
Proof.
  intros size Hu. unfold add_load. destruct (_ <=? _)%uint63 eqn:exact; [|easy]. intros [= <-].
  split; [now rewrite length_set|]. intros x Hx. rewrite (cell_set n) by easy. unfold only_at.
  destruct (Nat.eqb_spec x (number u)) as [->|]; [rewrite cell_number; clear - exact|clear]; lia.
Qed.

Lemma number_product times amount :
  (times <=? most_multiplicity)%uint63 = true -> (amount <=? most_weight)%uint63 = true ->
  number (times * amount) = number times * number amount.
Proof.
  unfold most_multiplicity, most_weight. intros few light. apply Nat2Z.inj.
  rewrite Nat2Z.inj_mul, !number_to_Z, mul_spec. apply Z.mod_small. split; [apply Z.mul_nonneg_nonneg; lia|].
  apply Z.le_lt_trans with (1024 * 16777216)%Z; [apply Z.mul_le_mono_nonneg; lia|easy].
Qed.

Section Sound.
  Variables (n : int) (arc : nat -> nat -> Prop) (neighbour : int -> int -> int) (weights : array int).
  Variables (weighted : list int) (whole half : int).
  Hypothesis in_range : forall u v, arc u v -> u < number n /\ v < number n.
  Hypothesis leads_back : forall u j, neighbour u j <> nowhere -> arc (number (neighbour u j)) (number u).
  Hypothesis all_weight : number whole = sum (number n) (cell weights).
  Hypothesis light : (half <=? most_weight)%uint63 = true.

  Let congested := congested (number n) arc (cell weights) (number half).
  Let under_way := under_way (number n) arc (cell weights) (number half).

  Fixpoint is_walk (u : int) (l : list int) : Prop :=
    match l with [] => True | v :: l => arc (number u) (number v) /\ is_walk v l end.

  Let on_course trees times state :=
    match state with
    | Failed => True
    | At u way_back piles loads =>
        is_walk u way_back /\ PArray.length piles = n /\ PArray.length loads = n /\
        under_way trees (number times) (cell piles) (cell loads)
    end.

  Lemma take_step_sound trees times j state : (times <=? most_multiplicity)%uint63 = true ->
    on_course trees times state -> on_course trees times (take_step neighbour half times j state).
  Proof.
    intros few. destruct state as [|u way_back p l]; [easy|]. intros (walk & size & long & so_far). cbn [take_step].
    destruct (j =? 0)%uint63.
    2: { destruct (_ =? nowhere)%uint63 eqn:found; [easy|]. apply eqb_false_correct, leads_back in found.
      exact (conj (conj found walk) (conj size (conj long so_far))). }
    destruct way_back as [|v way_back]; [easy|]. destruct walk as [uv walk], (in_range _ _ uv) as [Hu Hv].
    set (cut := if (_ <? half)%uint63 then _ else _). destruct (add_load _ _ _) as [l'|] eqn:added; [|easy].
    assert (least : number cut = Nat.min (number p.[u]) (number half)).
    { clear. unfold cut. destruct (_ <? _)%uint63 eqn:?; lia. }
    apply (add_load_sound n) in added as [? loaded]; [|easy..].
    rewrite number_product, least in loaded by (assumption || (clear - least light; lia)).
    cbn [on_course]. rewrite !length_set. do 3 (split; [easy|]).
    apply tour_carries with (2 := so_far) (3 := uv) (5 := loaded); [easy|]. intros x Hx. unfold only_at.
    assert (emptied : cell p.[u <- 0%uint63] x + (if x =? number u then number p.[u] else 0) = cell p x).
    { rewrite (cell_set n) by easy. destruct (Nat.eqb_spec x (number u)) as [->|]; [now rewrite cell_number|auto]. }
    rewrite <- emptied, (cell_set n) by (now rewrite ?length_set). clear.
    destruct (Nat.eqb_spec x (number v)) as [->|]; [rewrite cell_number|]; lia.
  Qed.

  Lemma lay_out_sound p : PArray.length p = n -> (forall v, v < number n -> cell p v = 0) ->
    PArray.length (lay_out weights weighted p) = n /\
    forall v, v < number n -> cell (lay_out weights weighted p) v <= cell weights v.
  Proof.
    intros size empty. unfold lay_out. apply fold_left_keeps.
    - split; [easy|]. intros v ->%empty. apply Nat.le_0_l.
    - intros u q _ [? old]. split; [now rewrite length_set|]. intros v Hv. specialize (old v Hv).
      unfold cell, lift in *.
      destruct (get_set_cases q u (machine v) weights.[u]) as [[<- ->]| ->]; [apply le_n|exact old].
  Qed.

  Record sound_tally (s : tally) : Prop := {
    sizes : PArray.length (piles s) = n /\ PArray.length (loads s) = n;
    no_piles : forall v, v < number n -> cell (piles s) v = 0;
    loaded : exists trees, toured s = Z.of_nat trees /\ congested trees (cell (loads s)) }.

  Lemma follow_tour_sound s t s' :
    sound_tally s -> follow_tour n neighbour weights weighted whole half (Some s) t = Some s' -> sound_tally s'.
  Proof.
    intros [[size long] empty (trees & counted & before)]. cbn [follow_tour]. destruct (_ && _) eqn:valid; [|easy].
    apply andb_prop in valid as [[inside _]%andb_prop few].
    assert (Hr : number (tree_root t) < number n) by (clear - inside; lia).
    set (final := fold_range _ _ _). assert (arrived : on_course trees (multiplicity t) final).
    { apply (fold_range_ind _ (fun _ => on_course trees (multiplicity t))); [|auto using take_step_sound].
      destruct (lay_out_sound _ size empty). do 3 (split; [easy|]). now apply tour_starts. }
    destruct final as [|u [|] p l]; try easy. destruct arrived as (_ & size' & long' & done).
    destruct (_ =? whole)%uint63 eqn:at_root; [|easy]. destruct (add_load _ _ _) as [l'|] eqn:added; [|easy].
    apply (add_load_sound n) in added as [? more]; [|easy..]. rewrite number_product in more by easy.
    assert (gathered : cell p (number (tree_root t)) = sum (number n) (cell weights)).
    { now rewrite cell_number, (eqb_correct _ _ at_root). }
    intros [= <-]. split; cbn [piles loads toured].
    - now rewrite length_set.
    - intros v Hv. rewrite (cell_set n) by easy. destruct (Nat.eqb_spec v (number (tree_root t))); [easy|].
      now apply tour_leaves_nothing with (1 := done) (2 := Hr).
    - exists (trees + number (multiplicity t)). split; [now rewrite Nat2Z.inj_add, number_to_Z, counted|].
      now apply tour_ends with (1 := done) (2 := Hr).
  Qed.

  Theorem follow_tours_sound trees : fits n = true ->
    forall s, follow_tours n neighbour weights weighted whole half trees = Some s -> sound_tally s.
  Proof.
    intros room. unfold follow_tours. apply fold_left_keeps.
    - intros ? [= <-]. split; cbn [piles loads toured].
      + split; now apply (length_make_fits n).
      + intros v _. unfold cell, lift. now rewrite get_make.
      + exists 0. split; [easy|]. intros X _. apply Nat.le_0_l.
    - intros t [s|] _ IH s'; [|easy]. now apply follow_tour_sound, IH.
  Qed.
End Sound.
