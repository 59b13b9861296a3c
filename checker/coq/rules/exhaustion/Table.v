(** A hash table of rows. The rows are stored in the table itself, so a look-up costs one cache miss. A row that
    finds no free slot near its hash goes to a trie, so collisions cannot make a look-up slow. It is proved that a row
    that is found was inserted. Soundness does not need the converse. *)

From Coq Require Import ZArith Bool Lia ZifyNat Uint63 PArray List.
From Pathwidth Require Import Statement.
From Pathwidth Require Import rules.Certificate rules.Machine.
From Pathwidth.rules.exhaustion Require Import Rows Hash Trie.
Import ListNotations.
Local Open Scope uint63_scope.

(** Slot s is the [stride] cells from s * [stride] on. *)
Record table := { stride : int; slots : int; cells : array int; overflow : trie }.

(** The first word of a free slot. The rare row that starts with it goes to the trie. *)
Definition blank : int := 0x2b992ddfa23249d6.

(** How many slots a row may try. *)
Definition patience : nat := 32.

Definition empty_table (words distinct : int) : table :=
  let cells := make ((2 * distinct + 2) * words) blank in
  {| stride := words; slots := PArray.length cells / words; cells := cells; overflow := Leaf |}.

Definition home (t : table) (h : int) : int := scatter h (slots t).

Definition first_word (t : table) (s : int) : int := (cells t).[s * stride t].

Fixpoint stored (cells : array int) (i : int) (r : row) : bool :=
  match r with
  | [] => true
  | x :: r => (cells.[i] =? x) && stored cells (i + 1) r
  end.

Definition spill (t : table) (r : row) : table :=
  {| stride := stride t; slots := slots t; cells := cells t; overflow := trie_add (overflow t) 0 r |}.

Definition fill (t : table) (s : int) (r : row) : table :=
  {| stride := stride t; slots := slots t; cells := write (cells t) (s * stride t) r; overflow := overflow t |}.

Fixpoint add_from (tries : nat) (t : table) (s : int) (r : row) : table :=
  match tries with
  | O => spill t r
  | S tries =>
      if slots t <=? s then spill t r
      else if first_word t s =? blank then if hd 0 r =? blank then spill t r else fill t s r
      else if stored (cells t) (s * stride t) r then t
      else add_from tries t (s + 1) r
  end.

Fixpoint holds_from (tries : nat) (t : table) (s : int) (r : row) : bool :=
  match tries with
  | O => trie_holds (overflow t) 0 r
  | S tries =>
      if (slots t <=? s) || (first_word t s =? blank) then trie_holds (overflow t) 0 r
      else stored (cells t) (s * stride t) r || holds_from tries t (s + 1) r
  end.

(** [s] is the home of [r]. *)
Definition holds_at (t : table) (s : int) (r : row) : bool := holds_from patience t s r.
Definition holds (t : table) (r : row) : bool := holds_at t (home t (hash r)) r.

Fixpoint touch {A} (t : table) (l : list (A * int)) (x : int) : int :=
  match l with
  | [] => x
  | (_, s) :: l => touch t l (x lxor first_word t s)
  end.

(** An unused [let] is not extracted, but OCaml computes an unused argument. *)
Definition after {A} (_ : int) (a : A) : A := a.

(** Returns [l], having read its slots in a loop so short that the cache misses overlap. That halves their cost. *)
Definition prefetch {A} (t : table) (l : list (A * int)) : list (A * int) := after (touch t l 0) l.

Definition add_batch (t : table) (batch : list (row * int)) : table :=
  fold_left (fun t '(r, s) => add_from patience t s r) (prefetch t batch) t.

(** The table of [rows 0], ..., [rows (k - 1)], which are sets of [n] vertices. They are added 64 at a time. *)
Definition table_of_rows (n words k : int) (rows : int -> row) : table :=
  let distinct := if (n <? 32) && (1 << n <? k) then 1 << n else k in
  let step i '(t, batch) :=
    let r := rows i in
    let batch := (r, home t (hash r)) :: batch in
    if i land 63 =? 0 then (add_batch t batch, []) else (t, batch) in
  let state := fold_range k step (empty_table words distinct, []) in
  add_batch (fst state) (snd state).

(** * Proofs *)

Local Open Scope nat_scope.

Definition lies_at (cells : array int) (start : nat) (r : row) : Prop :=
  forall j, start <= number j < start + length r -> cells.[j] = nth (number j - start) r 0%uint63.

Lemma stored_spec cells (bound : int) r : forall i, number i + length r <= number bound ->
  stored cells i r = true -> lies_at cells (number i) r.
Proof.
  induction r as [|x r IH]; unfold lies_at; cbn [stored length]; intros i room; [lia|].
  intros [<-%eqb_correct rest]%andb_prop j Hj. destruct (Uint63.eqs j i) as [->|]; [now rewrite Nat.sub_diag|].
  replace (number j - number i) with (S (number j - number (i + 1))) by lia. apply IH; [lia|easy|lia].
Qed.

Lemma lies_at_unique cells start (bound : int) r s :
  start + length r <= number bound -> length r = length s -> lies_at cells start r -> lies_at cells start s -> r = s.
Proof.
  intros room same Hr Hs. apply nth_ext with 0%uint63 0%uint63; [easy|]. intros k Hk.
  destruct (below_number (start + k) bound) as [j ?]; [lia|].
  replace k with (number j - start) by lia. now rewrite <- Hr, <- Hs by lia.
Qed.

(** Coq should not unroll the search when it compares terms. *)
#[global] Strategy 100 [holds_at].

Section Sound.
  Variables (words : int) (P : row -> Prop).

  (** Each row of the table has the property [P]. *)
  Record table_all (t : table) : Prop := {
    its_stride : stride t = words;
    slots_fit : number (slots t) * number words <= number (PArray.length (cells t));
    slots_all : forall s, number s < number (slots t) -> first_word t s <> blank ->
      exists r, P r /\ length r = number words /\ lies_at (cells t) (number s * number words) r;
    overflow_all : trie_all P (overflow t) }.

  Lemma slot_start t s : table_all t -> number s < number (slots t) ->
    number (s * stride t) = number s * number words /\
    number s * number words + number words <= number (PArray.length (cells t)).
  Proof.
    intros [-> fit _ _] Hs. assert (room : number s * number words + number words <= number (PArray.length (cells t))).
    { rewrite <- fit, <- Nat.mul_succ_l. now apply Nat.mul_le_mono_r. }
    split; [|easy]. apply Nat2Z.inj. rewrite number_to_Z, mul_spec, Z.mod_small; lia.
  Qed.

  Lemma empty_table_all distinct : table_all (empty_table words distinct).
  Proof.
    split; unfold first_word; cbn [empty_table stride slots cells overflow];
      [easy| |now intros s; rewrite get_make|easy].
    generalize (PArray.length (make ((2 * distinct + 2) * words) blank)). intros size.
    destruct (Uint63.eqs words 0) as [->|]; [lia|].
    apply Nat2Z.inj_le. rewrite Nat2Z.inj_mul, !number_to_Z, div_spec, Z.mul_comm. apply Z.mul_div_le. lia.
  Qed.

  Lemma spill_all t r : table_all t -> P r -> table_all (spill t r).
  Proof. intros [] ?. split; [easy..|]. now apply trie_add_all. Qed.

  Lemma fill_all t s r :
    table_all t -> number s < number (slots t) -> P r -> length r = number words -> table_all (fill t s r).
  Proof.
    intros old Hs new long. destruct (slot_start t s old Hs) as [start room].
    split; unfold first_word, lies_at; cbn [fill stride slots cells overflow]; rewrite ?length_write; try apply old.
    intros other Ho. destruct (slot_start t other old Ho) as [start' _].
    assert (read := fun j => get_write r j (cells t) (s * stride t)). rewrite start, long in read.
    destruct (Uint63.eqs other s) as [->|differ].
    - intros _. exists r. repeat split; [easy..|]. intros j Hj. rewrite read by easy.
      destruct (_ && _) eqn:outside; [easy|]. clear - Hj long outside. lia.
    - assert (apart : number other * number words + number words <= number s * number words \/
                      number s * number words + number words <= number other * number words).
      { rewrite <- !Nat.mul_succ_l.
        assert (order : number other < number s \/ number s < number other) by (clear - differ; lia).
        destruct order; [left|right]; now apply Nat.mul_le_mono_r. }
      clear start. revert start' room read apart. generalize (slots_all t old other Ho). unfold first_word, lies_at.
      generalize (other * stride t)%uint63 (number other * number words) (number s * number words).
      intros first there here before start' room read apart. rewrite read by easy. destruct (_ && _) eqn:inside; [lia|].
      intros (q & Pq & Lq & lies)%before. exists q. repeat split; [easy..|].
      intros j Hj. rewrite read by easy. clear inside. destruct (_ && _) eqn:?; [lia|auto].
  Qed.

  Lemma add_from_all tries t r : table_all t -> P r -> length r = number words ->
    forall s, table_all (add_from tries t s r).
  Proof.
    intros old new long. induction tries as [|tries IH]; intros s; cbn [add_from]; [now apply spill_all|].
    destruct (slots t <=? s)%uint63 eqn:inside; [now apply spill_all|].
    destruct (first_word t s =? blank)%uint63; [|now destruct (stored _ _ _)].
    destruct (_ =? blank)%uint63; [now apply spill_all|]. apply fill_all; [easy|lia|easy..].
  Qed.

  Theorem table_of_rows_all n k rows :
    (forall i, number i < number k -> P (rows i) /\ length (rows i) = number words) ->
    table_all (table_of_rows n words k rows).
  Proof.
    intros good. set (ready := Forall (fun entry : row * int => P (fst entry) /\ length (fst entry) = number words)).
    assert (batch_all : forall t batch, table_all t /\ ready batch -> table_all (add_batch t batch)).
    { intros t batch [? entries]. unfold add_batch. apply fold_left_keeps; [easy|]. intros [r s] t' listed ?.
      apply (proj1 (Forall_forall _ _) entries) in listed. now apply add_from_all. }
    apply batch_all, (fold_range_ind k (fun _ state => table_all (fst state) /\ ready (snd state))).
    - split; [apply empty_table_all|constructor].
    - intros i [t batch] ?%good [old ?]. assert (ready ((rows i, home t (hash (rows i))) :: batch)) by now constructor.
      destruct (_ =? 0)%uint63; [|easy]. split; [now apply batch_all|constructor].
  Qed.

  Theorem holds_at_sound t s r : table_all t -> length r = number words -> holds_at t s r = true -> P r.
  Proof.
    intros all long. unfold holds_at. generalize patience. intros tries. revert s.
    induction tries as [|tries IH]; intros s; cbn [holds_from]; [apply trie_holds_sound, all|].
    destruct (_ || _) eqn:taken; [apply trie_holds_sound, all|]. intros [found|]%orb_prop; [|eauto].
    apply orb_false_elim in taken as [inside taken%eqb_false_correct]. assert (Hs : number s < number (slots t)) by lia.
    destruct (slots_all t all s Hs taken) as (q & Pq & Lq & lies), (slot_start t s all Hs) as [start room].
    rewrite <- start, <- long in room. rewrite <- start in lies. apply (stored_spec _ _ _ _ room) in found.
    rewrite (lies_at_unique (cells t) _ _ r q room); [easy|congruence|easy..].
  Qed.
End Sound.
