(** A certificate as the driver hands it over. docs/certificates.md gives the meaning of each field. *)

From Coq Require Import List ZArith Uint63.

(** A set of vertices. Vertex v is bit (v mod 63) of word (v / 63). *)
Definition row := list int.

Record family := {
  listed : list row;
  (** Each automorphism, with the numbers of the sets that it is applied to. *)
  images : list (list int * list int);
  commitments : list (int * int * list (list int)) }.

(** A tree of the rule routing. Its tour is a function, so that millions of numbers need no list. *)
Record tree := { tree_root : int; multiplicity : int; tour_length : int; tour : int -> int }.

Inductive proof :=
| Trivial
| Minor (branch_sets : list (list int)) (inner : proof)
| HeavyMinor (branch_sets : list (list int)) (weights : list (int * int * proof)) (inner : proof)
| Branches (parts : list (list int * proof))
| ForcedEdges (forced : list (int * int)) (inner : proof)
| Grid (rows columns : list (list int))
| Exhaustion (sets : family)
| DirectedMinor (branch_sets : list (list int)) (inner : proof)
| TwoCycles (inner : proof)
| Reflections (vertex_order : list int) (swaps : list (list (int * int))) (inner : proof)
| Routing (weights : list int) (trees : list tree).

Record certificate := {
  upper_width : Z;
  (** The first and the last bag of each vertex. The driver numbers the bags anew, below 2n. *)
  spans : list (int * int);
  lower_width : Z;
  lower_proof : proof }.
