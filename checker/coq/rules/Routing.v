(** The rule routing: if tours gather all the weight without loading any w vertices much, the width is at least w.
    This file compares the loads, Tours.v finds them, and theory/Congestion.v has the mathematics. *)

From Coq Require Import List ZArith Bool Lia Uint63 PArray.
From Pathwidth Require Import Statement theory.Widths theory.Sums theory.Congestion.
From Pathwidth Require Import rules.Certificate rules.Claims rules.Machine rules.Graphs rules.Sets
  rules.Adjacency rules.Tours.
Import ListNotations.
Local Open Scope uint63_scope.

(** For each vertex, its neighbours in increasing order. Past the last one, the table reads [nowhere]. *)
Definition neighbour_tables (g : input) : array (array int) :=
  let n := vertices g in
  let sorted := transpose n (heads g) in
  fold_range n (fun v tables => tables.[v <- table_of sorted.[v] nowhere]) (make n (make 0 nowhere)).

(** By how much the cells exceed [threshold], in all. The sum is exact, since it is not a machine integer. *)
Definition total_above (n : int) (a : array int) (threshold : int) : Z :=
  fold_range n (fun v total => if threshold <? a.[v] then (total + to_Z (a.[v] - threshold)%uint63)%Z else total) 0%Z.

(** The [w]-th largest load, or 0 if there are fewer. It is found bit by bit, and soundness does not depend on it. *)
Definition ranked_load (n : int) (loads : array int) (w : Z) : int :=
  let reaching load := fold_range n (fun v k => if load <=? loads.[v] then k + 1 else k) 0 in
  let try_bit i load :=
    let larger := load lor (1 << (62 - i)) in
    if (w <=? to_Z (reaching larger))%Z then larger else load in
  fold_range 63 try_bit 0.

Definition largest_loads (n : int) (loads : array int) (w : Z) : Z :=
  let threshold := ranked_load n loads w in
  (w * to_Z threshold + total_above n loads threshold)%Z.

Definition routing (g : input) (w : Z) (weight_list : list int) (trees : list tree) : premises :=
  let n := vertices g in
  let weights := table_of weight_list 0 in
  let total := total_above n weights 0 in
  require negb (directed g) && fits n;
  require (size_of weight_list =? n) && (0 <? total)%Z && (total <=? to_Z most_weight)%Z;
  let whole := of_Z total in
  let half := (whole + 1) / 2 in
  let weighted := fold_range n (fun v l => if weights.[v] =? 0 then l else v :: l) [] in
  let tables := neighbour_tables g in
  match follow_tours n (fun u j => tables.[u].[j]) weights weighted whole half trees with
  | None => None
  | Some s => require (largest_loads n (loads s) (Z.max w 0) <? toured s * to_Z half)%Z; Some []
  end.

(** * Soundness *)

Local Open Scope nat_scope.

Lemma table_of_cases (l : list int) blank i : (table_of l blank).[i] = blank \/ In (table_of l blank).[i] l.
Proof.
  unfold table_of. apply fold_left_keeps; [left; apply get_make|]. intros x [table j] ? ?. cbn [fst] in *.
  destruct (get_set_cases table j i x) as [[_ ->]| ->]; auto.
Qed.

Lemma neighbour_tables_sound g u j :
  let v := (neighbour_tables g).[u].[j] in v <> nowhere -> arc_of g (number v) (number u).
Proof.
  unfold neighbour_tables. generalize (transpose_sound _ (vertices g) _ (heads_sound g)).
  generalize (transpose (vertices g) (heads g)). intros sorted links. cbv zeta.
  apply (fold_range_ind _ (fun _ tables => tables.[u].[j] <> nowhere -> arc_of g (number tables.[u].[j]) (number u))).
  - now rewrite !get_make.
  - intros v tables _ old. destruct (get_set_cases tables v u (table_of sorted.[v] nowhere)) as [[-> ->]| ->]; [|easy].
    now destruct (table_of_cases sorted.[u] nowhere j) as [|?%links].
Qed.

Lemma total_above_spec n a threshold :
  total_above n a threshold = Z.of_nat (sum (number n) (fun v => cell a v - number threshold)).
Proof.
  apply (fold_range_ind n (fun k total => total = Z.of_nat (sum k _))); [easy|]. intros v total _ ->.
  cbn [sum]. rewrite cell_number. destruct (_ <? _)%uint63 eqn:?; lia.
Qed.

Theorem routing_sound g w weight_list trees : well_formed g -> imply (routing g w weight_list trees) g w.
Proof.
  intros proper. unfold routing, largest_loads. generalize (table_of weight_list 0%uint63). intros weights.
  rewrite total_above_spec, (sum_ext _ _ (cell weights)) by (intros; apply Nat.sub_0_r).
  apply imply_require. intros [undirected%negb_true_iff room]%andb_prop.
  apply imply_require. intros [[_ some]%andb_prop light]%andb_prop.
  set (total := sum _ _) in *. set (whole := of_Z _). set (half := ((whole + 1) / 2)%uint63).
  assert (exact : number whole = total) by (clear - light; lia).
  assert ((0 < total <= 2 * number half /\ 2 * number half <= total + 1) /\ (half <=? most_weight)%uint63 = true)
    as [rounded_up small].
  { clearbody whole total. clear - exact some light. unfold most_weight in *. lia. }
  clearbody half whole. clear some light. pose proof (fun u v => arc_in_range g u v proper) as in_range.
  destruct (follow_tours _ _ _ _ _ _ _) as [s|] eqn:followed; [|easy].
  apply (follow_tours_sound _ _ _ _ _ _ _ in_range (neighbour_tables_sound g) exact small _ room) in followed
    as [_ _ (count & -> & loaded)].
  generalize (ranked_load (vertices g) (loads s) (Z.max w 0)). intros threshold. rewrite total_above_spec.
  apply imply_require. intros less%Z.ltb_lt _ size first last I.
  enough (Z.of_nat (Z.to_nat w) < Z.of_nat size)%Z as wider by (clear - wider; lia). revert size first last I.
  apply congested_wide with (2 := rounded_up) (3 := loaded) (threshold := number threshold);
    [now apply arc_of_symmetric|].
  apply Nat2Z.inj_lt. now rewrite Nat2Z.inj_add, !Nat2Z.inj_mul, !number_to_Z, ZifyInst.of_nat_to_nat_eq, Z.max_comm.
Qed.
