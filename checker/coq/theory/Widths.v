(** The definition of width for which all rules are proved: an interval of bags for each vertex of a digraph.
    A graph counts as the digraph with both arcs for each edge, so one proof serves both kinds. *)

From Coq Require Import List ZArith Uint63.
From Pathwidth Require Import Statement.
Local Open Scope nat_scope.

(** How many of the vertices 0, ..., n - 1 are in [S]. *)
Definition count (n : nat) (S : nat -> bool) : nat := length (filter S (seq 0 n)).

Definition covers (first last : nat -> nat) (t v : nat) : bool := (first v <=? t) && (t <=? last v).

(** Intervals for the digraph ([n], [arc]), with at most [size] vertices in a bag. *)
Record intervals (n : nat) (arc : nat -> nat -> Prop) (size : nat) (first last : nat -> nat) : Prop := {
  first_le_last : forall v, v < n -> first v <= last v;
  tail_before_head : forall u v, arc u v -> first u <= last v;
  bag_size : forall t, count n (covers first last t) <= size }.

(** The pathwidth is at least [w]. *)
Definition wide (n : nat) (arc : nat -> nat -> Prop) (w : Z) : Prop :=
  forall size first last, intervals n arc size first last -> (w < Z.of_nat size)%Z.

Definition arc_of (g : input) (u v : nat) : Prop :=
  In (u, v) (edges (graph_of g)) \/ directed g = false /\ In (v, u) (edges (graph_of g)).

(** No loop and no vertex out of range. A pair may be repeated. *)
Definition well_formed (g : input) : Prop :=
  forall u v, In (u, v) (edges (graph_of g)) -> u < number (vertices g) /\ v < number (vertices g) /\ u <> v.

Definition at_least (g : input) (w : Z) : Prop := wide (number (vertices g)) (arc_of g) w.
