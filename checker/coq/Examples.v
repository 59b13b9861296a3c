(** Examples which show that the definitions of Statement.v mean what they should: they can be satisfied, and they
    can fail. Only the last section uses the checker. *)

From Coq Require Import List ZArith Lia Uint63.
From Pathwidth Require Import Statement rules.Certificate rules.Sets Soundness.
Import ListNotations.
Local Open Scope nat_scope.

(** Tries the first bags one by one, and then all later ones together. *)
Ltac each_bag i := do 4 (try destruct i as [|i]); cbn in *.
Ltac no_repeats := apply Forall_forall; repeat constructor; cbn; lia.

(** * A path *)

Definition path := {| order := 3; edges := [(0, 1); (1, 2)] |}.

Lemma two_bags : lays_out path [[0; 1]; [1; 2]].
Proof.
  unfold lays_out, in_bag. split; [no_repeats|split].
  - intros v. split.
    + exists (v - 1). each_bag v; lia.
    + intros [i ?]. each_bag i; lia.
  - intros v i j k. each_bag k; try easy; each_bag j; try lia; each_bag i; lia.
Qed.

Example path_has_width_1 : exists D, path_decomposition path D /\ width D = 1%Z.
Proof.
  exists [[0; 1]; [1; 2]]. split; [split|easy].
  - exact two_bags.
  - intros u v [[= <- <-]|[[= <- <-]|[]]]; [exists 0|exists 1]; cbn; auto.
Qed.

(** * Each axiom rules something out *)

Example repeated_vertex : ~ path_decomposition path [[0; 1; 1]; [1; 2]].
Proof.
  intros [[distinct _] _]. apply (NoDup_remove_2 [0] [1] 1); [apply distinct|]; cbn; auto.
Qed.

Example missing_vertex : ~ path_decomposition {| order := 2; edges := [] |} [[0]].
Proof. intros [(_ & all & _) _]. destruct (proj1 (all 1)) as [i ?]; [auto|]. each_bag i; lia. Qed.

Example foreign_vertex : ~ path_decomposition path [[0; 1]; [1; 2; 3]].
Proof.
  intros [(_ & all & _) _]. assert (3 < 3); [|lia]. apply all. exists 1. cbn. auto.
Qed.

Example vertex_comes_back : ~ path_decomposition path [[0; 1]; [2]; [1; 2]].
Proof. intros [(_ & _ & consecutive) _]. specialize (consecutive 1 0 1 2). cbn in consecutive. lia. Qed.

Example uncovered_edge : ~ path_decomposition path [[0; 1]; [2]].
Proof. intros [_ covered]. destruct (covered 1 2) as [i ?]; [cbn; auto|]. each_bag i; lia. Qed.

Example arc_runs_backwards : ~ directed_path_decomposition path [[0]; [2]; [1]].
Proof.
  intros [_ ordered]. destruct (ordered 1 2) as (i & j & ?); [cbn; auto|]. each_bag i; each_bag j; lia.
Qed.

(** * A triangle *)

Definition triangle := {| order := 3; edges := [(0, 1); (1, 2); (2, 0)] |}.

Lemma width_of_bag D i l : NoDup l -> Forall (in_bag D i) l -> (Z.of_nat (length l) - 1 <= width D)%Z.
Proof.
  intros distinct inside. rewrite Forall_forall in inside. apply (NoDup_incl_length distinct) in inside.
  unfold width. revert i inside. induction D as [|bag D IH]; intros [|i] inside; cbn in *; try lia.
  apply IH in inside. unfold list_max in inside. lia.
Qed.

(** Of the three bags that hold an edge, the middle one holds all three vertices. *)
Example triangle_needs_width_2 D : path_decomposition triangle D -> (2 <= width D)%Z.
Proof.
  intros [(_ & _ & consecutive) covered].
  destruct (covered 0 1) as (i & ? & ?), (covered 1 2) as (j & ? & ?), (covered 2 0) as (k & ? & ?); cbn; auto.
  assert (between : forall v a b c, in_bag D a v -> in_bag D c v -> Nat.min a c <= b <= Nat.max a c -> in_bag D b v).
  { intros v a b c ? ? ?. destruct (Nat.le_ge_cases a c);
      [apply (consecutive v a b c)|apply (consecutive v c b a)]; auto; lia. }
  apply (width_of_bag D (Nat.max (Nat.min i j) (Nat.min (Nat.max i j) k)) [0; 1; 2]); repeat constructor.
  1-3: cbn; lia.
  - apply (between 0 i _ k); auto; lia.
  - apply (between 1 i _ j); auto; lia.
  - apply (between 2 j _ k); auto; lia.
Qed.

(** * Digraphs *)

(** Read as a digraph, the triangle is a directed cycle, and it gets by with smaller bags. *)
Example directed_triangle_has_width_1 : exists D, directed_path_decomposition triangle D /\ width D = 1%Z.
Proof.
  exists [[1; 2]; [1; 0]]. split; [split|easy].
  - unfold lays_out, in_bag. split; [no_repeats|split].
    + intros v. split.
      * exists (1 - v). each_bag v; lia.
      * intros [i ?]. each_bag i; lia.
    + intros v i j k. each_bag k; try easy; each_bag j; try lia; each_bag i; lia.
  - intros u v [[= <- <-]|[[= <- <-]|[[= <- <-]|[]]]]; [exists 1, 1|exists 0, 0|exists 0, 1]; cbn; auto.
Qed.

(** With one vertex in a bag, each vertex of the cycle would come strictly before the next. *)
Example directed_triangle_needs_width_1 D : directed_path_decomposition triangle D -> (1 <= width D)%Z.
Proof.
  intros [(_ & _ & consecutive) ordered]. apply Z.nlt_ge. intros narrow.
  assert (alone : forall i u v, in_bag D i u -> in_bag D i v -> u = v).
  { intros i u v ? ?. destruct (Nat.eq_dec u v); [easy|]. enough (1 <= width D)%Z by lia.
    apply (width_of_bag D i [u; v]); repeat constructor; auto; cbn; lia. }
  assert (before : forall u v a b, In (u, v) (edges triangle) -> in_bag D a u -> in_bag D b v -> b <= a -> u = v).
  { intros u v a b (i & j & ? & ? & ?)%ordered ? ? ?. destruct (Nat.le_ge_cases i b).
    - apply (alone b); [apply (consecutive u i b a)|]; auto.
    - apply (alone i); [|apply (consecutive v b i j)]; auto. }
  destruct (ordered 0 1) as (a & b & _ & A & B), (ordered 1 2) as (_ & c & _ & _ & C); cbn; auto.
  assert (b <= a \/ c <= b \/ a <= c) as [late|[late|late]] by lia.
  - discriminate (before 0 1 a b); cbn; auto.
  - discriminate (before 1 2 b c); cbn; auto.
  - discriminate (before 2 0 c a); cbn; auto.
Qed.

Example acyclic_triangle_has_width_0 :
  exists D, directed_path_decomposition {| order := 3; edges := [(0, 1); (1, 2); (0, 2)] |} D /\ width D = 0%Z.
Proof.
  exists [[0]; [1]; [2]]. split; [split|easy].
  - unfold lays_out, in_bag. split; [no_repeats|split].
    + intros v. split.
      * exists v. each_bag v; lia.
      * intros [i ?]. each_bag i; lia.
    + intros v i j k. each_bag k; try easy; each_bag j; try lia; each_bag i; lia.
  - intros u v arc. exists u, v. destruct arc as [[= <- <-]|[[= <- <-]|[[= <- <-]|[]]]]; cbn; auto.
Qed.

(** * Every graph has a decomposition of either kind: one bag *)

Example one_bag G :
  (forall u v, In (u, v) (edges G) -> u < order G /\ v < order G) ->
  path_decomposition G [seq 0 (order G)] /\ directed_path_decomposition G [seq 0 (order G)].
Proof.
  intros in_range. set (D := [seq 0 (order G)]).
  assert (holds : forall i v, in_bag D i v <-> i = 0 /\ v < order G).
  { intros i v. each_bag i; rewrite ?in_seq; lia. }
  assert (lays_out G D).
  { split; [intros ? [<-|[]]; apply seq_NoDup|split].
    - intros v. split; [exists 0; now apply holds|now intros [i ?%holds]].
    - intros v i j k. rewrite !holds. lia. }
  split; (split; [easy|]); intros u v ?%in_range; [exists 0|exists 0, 0]; rewrite !holds; lia.
Qed.

(** * The checker at work *)

Local Open Scope uint63_scope.

(** A square with the diagonal 1-3. Two rows cross two columns, so its pathwidth is at least 2. *)
Definition square := {| directed := false; vertices := 4; pairs := [(0, 1); (1, 2); (2, 3); (3, 0); (1, 3)] |}.
Definition claiming (lower upper : Z) := {|
  upper_width := upper; spans := [(0, 0); (0, 1); (1, 1); (0, 1)];
  lower_width := lower; lower_proof := Grid [[0; 1]; [3; 2]] [[0; 3]; [1; 2]] |}.

Example square_has_width_2 : least_width_between (path_decomposition (graph_of square)) 2 2.
Proof. apply (check_sound square (claiming 2 2)). vm_compute. reflexivity. Qed.

Example false_claims_are_rejected : check square (claiming 3 3) = None /\ check square (claiming 1 1) = None.
Proof. vm_compute. auto. Qed.

(** The square without its diagonal. *)
Definition cycle := {| directed := false; vertices := 4; pairs := [(0, 1); (1, 2); (2, 3); (3, 0)] |}.
Definition proving (lower : Z) (p : proof) := {|
  upper_width := 2; spans := [(0, 0); (0, 1); (1, 1); (0, 1)]; lower_width := lower; lower_proof := p |}.

(** Every first move adds three vertices or more, so the empty set alone is a family for width 2. *)
Definition by_reflections (swaps : list (list (int * int))) :=
  Reflections [0; 1; 3; 2] swaps (Exhaustion {| listed := [[0]]; images := []; commitments := [] |}).

Example reflections_show_width_2 : check cycle (proving 2 (by_reflections [[(1, 3)]; [(0, 2)]])) = Some (2, 2)%Z.
Proof. vm_compute. reflexivity. Qed.

Example a_swap_must_be_an_automorphism : check cycle (proving 2 (by_reflections [[(0, 1)]])) = None.
Proof. vm_compute. reflexivity. Qed.

Definition tree_of (root : int) (steps : list int) :=
  {| tree_root := root; multiplicity := 1; tour_length := size_of steps; tour := fun i => nth (number i) steps 0 |}.

(** Each vertex gathers the weight once. All loads are 2 + 2 + 1 + 1, and so less than 4 trees times half of 4. *)
Definition by_routing := Routing [1; 1; 1; 1] [
  tree_of 0 [1; 2; 0; 0; 2; 0]; tree_of 1 [2; 2; 0; 0; 1; 0];
  tree_of 2 [2; 1; 0; 0; 1; 0]; tree_of 3 [1; 1; 0; 0; 2; 0]].

Example routing_shows_width_1 :
  check cycle (proving 1 by_routing) = Some (1, 2)%Z /\ check cycle (proving 2 by_routing) = None.
Proof. vm_compute. auto. Qed.
