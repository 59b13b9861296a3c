(** The rule heavy_minor: a minor in which a wide branch set becomes a clique instead of one vertex.
    Without weights, it is the rule minor. theory/Weights.v has the mathematics. *)

From Coq Require Import List ZArith Bool Lia Uint63 PArray.
From Pathwidth Require Import Statement theory.Widths theory.Counting theory.Walks theory.Crowding theory.Weights.
From Pathwidth Require Import rules.Certificate rules.Claims rules.Machine rules.Graphs
  rules.Sets rules.Search rules.Subgraph.
Import ListNotations.
Local Open Scope uint63_scope.

Record cliques := {
  (** The order of the new graph, and its edges within cliques. *)
  total : int;
  clique_pairs : list (int * int);
  (** For each branch set, its weight or 0, the proof of that weight, and its first new vertex. *)
  entries : array (int * proof * int);
  (** For each new vertex, its branch set. *)
  homes : array int }.

Definition weight_in (c : cliques) (i : int) : int := fst (fst (entries c).[i]).
Definition home_in (s : partition) (c : cliques) (a : int) : int :=
  if a <? set_count s then a else (homes c).[a - set_count s].

(** Nothing is proved of this function and the next: [check_cliques] tests the result. *)
Definition add_clique (s : partition) (c : cliques) '((i, p, own) : int * int * proof) : option cliques :=
  let m := total c in
  require (i <? set_count s) && (weight_in c i =? 0) && (0 <? p) && (p <=? size_of (members s).[i] / p);
  let join x found := fold_range x (fun y => cons (m + y, m + x)) ((i, m + x) :: found) in
  Some {| total := m + p;
          clique_pairs := fold_range p join (clique_pairs c);
          entries := (entries c).[i <- (p, own, m)];
          homes := fold_range p (fun x homes => homes.[m - set_count s + x <- i]) (homes c) |}.

Definition cliques_of (n : int) (s : partition) (weights : list (int * int * proof)) : option cliques :=
  fold_left (fun c entry => match c with Some c => add_clique s c entry | None => None end) weights
    (Some {| total := set_count s; clique_pairs := [];
             entries := make (set_count s) (0, Trivial, 0); homes := make n nowhere |}).

(** No set has more new vertices than its weight, and each new edge stays at one set. *)
Definition check_cliques (s : partition) (c : cliques) : bool :=
  let k := set_count s in
  let placed a :=
    let i := home_in s c a in
    let start := snd (entries c).[i] in
    (a <? k) || (i <? k) && (start <=? a) && (a - start <? weight_in c i) in
  all_below (total c) placed && forallb (fun '(a, b) => home_in s c a =? home_in s c b) (clique_pairs c).

Definition weight_claims (n : int) (next : adjacency) (s : partition) (c : cliques) : list claim :=
  let add i claims :=
    let '(p, own, _) := (entries c).[i] in
    if p =? 0 then claims else (subgraph n next s i, to_Z p, own) :: claims in
  fold_range (set_count s) add [].

Definition heavy_minor (g : input) (w : Z) (sets : list (list int)) (weights : list (int * int * proof))
    (inner : proof) : premises :=
  let n := vertices g in
  let next := heads g in
  require negb (directed g);
  match partition_of n sets with
  | None => None
  | Some s =>
      match cliques_of n s weights with
      | None => None
      | Some c =>
          require check_connected n next s && check_cliques s c;
          let minor := quotient g (set_count s) (owner_in s) (owner_in s) in
          let h := {| directed := false; vertices := total c; pairs := rev_append (clique_pairs c) (pairs minor) |} in
          Some ((h, w, inner) :: weight_claims n next s c)
      end
  end.

(** * Soundness *)

Local Open Scope nat_scope.

Lemma check_cliques_sound s c :
  let k := number (set_count s) in
  let home := lift (home_in s c) in
  check_cliques s c = true ->
  (forall i, i < k -> home i = i) /\
  (forall a, a < number (total c) -> home a < k) /\
  (forall i, i < k -> count (number (total c)) (fun a => home a =? i) <= 1 + lift (weight_in c) i) /\
  pairs_in (fun a b => home a = home b) (clique_pairs c).
Proof.
  intros k home [placed same_home]%andb_prop. subst k home.
  assert (own : forall a, number a < number (set_count s) -> home_in s c a = a).
  { intros a ?. unfold home_in. now replace (a <? _)%uint63 with true by lia. }
  repeat split.
  - intros i0 Hi. destruct (below_number _ _ Hi) as [i ->]. now rewrite lift_number, own.
  - intros a0 Ha. destruct (below_number _ _ Ha) as [a ->]. rewrite lift_number.
    apply (all_below_spec _ _ placed) in Ha as [old|new]%orb_prop; [rewrite own|]; lia.
  - intros i0 Hi. destruct (below_number _ _ Hi) as [i ->]. rewrite lift_number.
    rewrite (count_le_length _ _ (number i :: seq (number (snd (entries c).[i])) (number (weight_in c i)))).
    + cbn. now rewrite seq_length.
    + intros a0 Ha. destruct (below_number _ _ Ha) as [a ->]. rewrite lift_number. intros <-%Nat.eqb_eq%number_inj.
      apply (all_below_spec _ _ placed) in Ha as [old|new]%orb_prop.
      * left. rewrite own; lia.
      * right. apply in_seq. lia.
  - intros a b pair. rewrite forallb_forall in same_home. apply same_home in pair. rewrite !lift_number. lia.
Qed.

Lemma weight_claims_sound g s c :
  directed g = false -> Forall holds (weight_claims (vertices g) (heads g) s c) ->
  forall i, i < number (set_count s) ->
    lift (weight_in c) i = 0 \/
    crowded (number (vertices g)) (arc_of g) (lift (owner_in s)) i (Z.of_nat (lift (weight_in c) i)).
Proof.
  intros undirected. unfold weight_claims. apply fold_range_ind; [lia|]. intros j claims _ IH hold i Hi.
  destruct (entries c).[j] as [[p own] start] eqn:entry. destruct (Nat.eq_dec i (number j)) as [->|earlier].
  - rewrite lift_number. unfold weight_in. rewrite entry. cbn [fst]. destruct (p =? 0)%uint63 eqn:?; [lia|].
    right. rewrite number_to_Z. apply subgraph_sound, (Forall_inv hold). easy.
  - apply IH; [|lia]. destruct (p =? 0)%uint63; [easy|apply (Forall_inv_tail hold)].
Qed.

Theorem heavy_minor_sound g w sets weights inner : well_formed g -> imply (heavy_minor g w sets weights inner) g w.
Proof.
  intros proper. apply imply_require. intros undirected%negb_true_iff.
  destruct (partition_of _ _) as [s|]; [|easy]. destruct (cliques_of _ _ _) as [c|]; [|easy].
  apply imply_require. intros [connected (? & ? & ? & within)%check_cliques_sound]%andb_prop.
  intros [[_ is_wide] heavy]%Forall_cons_iff. revert is_wide.
  apply (heavy_minor_wide _ _ _ _ (check_connected_sound _ _ undirected connected))
    with (home := lift (home_in s c)) (weight := lift (weight_in c)); [easy..|now apply weight_claims_sound|].
  match goal with |- forall a b, _ -> @?R a b => set (joined := R) end.
  assert (sym : symmetric joined).
  { intros a b [?|(? & ? & u & v & ?%(arc_of_symmetric g undirected) & ? & ?)]; [now left|right; eauto 8]. }
  apply (arcs_from_pairs _ joined); [|easy]. intros a b. cbn [pairs].
  rewrite rev_append_rev, in_app_iff, <- in_rev. intros [pair|pair]; [left; now apply within|].
  revert a b pair. apply quotient_sound; [|easy]. intros u v uv ? ?. right.
  do 2 (split; [assumption|]). exists (number u), (number v).
  destruct (arc_in_range _ _ _ proper uv). auto using member_lift.
Qed.
