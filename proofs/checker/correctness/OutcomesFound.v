(* The dynamic programme of OutcomeSearch.v misses no cell with a negative slack. Its tables are lower bounds on what the
   later axes can add (`rests_bound`), so it never leaves a path on which the rounded slack is negative. *)
From Coq Require Import QArith Qround.
From mathcomp Require Import all_ssreflect all_algebra ssrZ zify ring.
From Axial Require Import Tables Statements Checker OutcomeSearch SymmetryStatements Cells Arithmetic Rounding Completeness.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Close Scope Q_scope.
Local Open Scope ring_scope.

Lemma outcomes_are_costs_holds : outcomes_are_costs.
Proof.
move=> X c; congr outcome_cost.
suff /(_ 0 0 isT)%nat -> : forall l k, (k <= last_outcome X)%nat -> outcome_from X l k c = minn (last_outcome X)
    (if is_of_sum X then k + \sum_(0 <= j < size c) value_of X (l + j) c.{j} else maxn k (\max_(0 <= j < size c) value_of X (l + j) c.{j}))%nat.
  by rewrite max0n.
elim: c => [|i c IH] l k below; first by rewrite !big_geq //=; case: is_of_sum; lia.
rewrite [LHS]/= IH ?geq_minl // [size (_ :: _)]/= !big_nat_recl // addn0 /joined /=.
under [in RHS]eq_bigr do rewrite -addSnnS.
under [in X in maxn _ (maxn _ X)]eq_bigr do rewrite -addSnnS.
by case: is_of_sum; move: (bigop _ _ _) => v; lia.
Qed.

(* The search has found the cell, or it was told to stop and has found another. *)
Definition covers (stops : bool) (c : cell) (found : seq cell) := (c \in found) || stops && ~~ nilp found.

Lemma gathered_all (P : pred cell) stops m f : (forall i, all P (f i)) -> all P (gathered stops m f).
Proof.
move=> each; rewrite /gathered fold_belowE; elim: index_iota => //= i rest IH.
by case: ifP; rewrite // catrevE all_cat all_rev each.
Qed.

Lemma gathered_covers stops c m f i : (i < m)%nat -> covers stops c (f i) -> covers stops c (gathered stops m f).
Proof.
move=> below own; have : i \in index_iota 0 m by rewrite mem_index_iota.
rewrite /gathered fold_belowE; elim: index_iota => //= j rest IH; move: (foldr _ _ _) IH => found IH.
case: ifP => [enough _|_]; first by rewrite /covers enough orbT.
rewrite /covers catrevE mem_cat mem_rev cat_nilp rev_nilp negb_and andb_orr orbACA inE.
by case/predU1P=> [<-|/IH later]; apply/orP; [left | right].
Qed.

Lemma least_below_le m (f : nat -> Z) start i v : (i < m)%nat -> Z.le (f i) v -> Z.le (fold_below m (fun j => Z.min (f j)) start) v.
Proof.
move=> below own; have : i \in index_iota 0 m by rewrite mem_index_iota.
by rewrite fold_belowE; elim: index_iota => //= j rest IH /predU1P [<-|/IH]; lia.
Qed.

Section Search.
Variables (X : outcome) (price : nat -> nat -> Z) (final : nat -> Z) (stops : bool).

Fixpoint added_from l k (c : cell) :=
  if c is i :: rest then Z.add (price l i) (added_from l.+1 (joined X k (value_of X l i)) rest) else final k.

Lemma rests_bound sizes l top k c : all2 ltn c sizes -> Z.le (head final (rests X price final sizes l top) k) (added_from l k c).
Proof.
elim: sizes l top k c => [|m later IH] l top k [|i c] //=; rewrite rememberedE; first lia.
move=> /andP [below inside]; apply: (least_below_le below).
by rewrite !rememberedE -Z.add_le_mono_l; exact: IH.
Qed.

Lemma completions_all (P : pred cell) sizes l tables k sum finish :
  (forall c, all P (finish c)) -> all P (completions X price final stops sizes l tables k sum finish).
Proof.
elim: sizes l tables k sum finish => [|m later IH] l tables k sum finish each; cbn [completions]; case: ifP => // _.
by apply: gathered_all => i; exact: IH.
Qed.

Lemma completions_cover d sizes l top k sum finish c : all2 ltn c sizes -> Z.lt (Z.add sum (added_from l k c)) 0 ->
  covers stops d (finish c) -> covers stops d (completions X price final stops sizes l (rests X price final sizes l top) k sum finish).
Proof.
elim: sizes l top k sum finish c => [|m later IH] l top k sum finish c inside negative own.
all: have := @rests_bound _ l top k _ inside; cbn [completions]; case: Z.leb_spec; [lia | move=> _ _].
  by case: c inside own {negative}.
case: c inside negative own => // i c /andP [below inside] negative own; apply: (gathered_covers below).
by apply: (IH _ _ _ _ (fun c => finish (i :: c)) c) => //; move: negative; cbn [added_from]; lia.
Qed.
End Search.

Section Slacks.
Variable F : realFieldType.
Local Notation value := (value F).
Local Notation of_Z := (of_Z F).

Lemma scaled_down_le scale q : of_Z (scaled_down scale q) <= value q * of_Z (Zpos scale).
Proof. by rewrite -!value_Z -value_mult -value_le; apply/Qle_bool_iff/Qfloor_le. Qed.

Lemma added_fromE X price final l k c :
  of_Z (added_from X price final l k c) = \sum_(0 <= j < size c) of_Z (price (l + j)%nat c.{j}) + of_Z (final (outcome_from X l k c)).
Proof.
elim: c l k => [|i c IH] l k; first by rewrite big_geq ?add0r.
rewrite [added_from _ _ _ _ _ _]/= of_Z_add IH [size (_ :: _)]/= big_nat_recl // addn0 addrA; congr (_ + _ + _).
by apply: eq_bigr => j _; rewrite addSnnS.
Qed.

Variables (n : seq nat) (X : outcome) (w : Q) (u : potentials) (test : cell -> bool) (stops : bool).

Lemma found_by_outcome : all test (negative_by_outcome n X w u test stops).
Proof. by apply: completions_all => c; case: ifP => //= ->. Qed.

Lemma outcome_misses_no_cell c p : c \in cells n -> outcome_price X c = Some p -> test c ->
  value w * value p - (value (total_potential u) + \sum_(0 <= l < size n) value (potential u l c.{l})) < 0 ->
  covers stops c (negative_by_outcome n X w u test stops).
Proof.
move=> cn cost passes negative; have /cellsP [length _] := cn; rewrite cellsE in cn.
apply: (completions_cover _ cn); last by rewrite passes /covers mem_head.
apply/Z.ltb_lt; rewrite (of_Z_lt F) of_Z_add added_fromE -/(outcome_price X c) cost length of_Z_0.
move: (potential_denominator n u) => scale; move: negative; rewrite -(pmulr_llt0 _ (of_Z_pos F scale)); apply: le_lt_trans.
rewrite [_ * _ - _]addrC opprD -addrA !mulrDl -value_opp -value_mult ler_add ?scaled_down_le // ler_add ?scaled_down_le //.
by rewrite -sumrN mulr_suml; apply: ler_sum => l _; rewrite remembered_by_indexE -value_opp scaled_down_le.
Qed.
End Slacks.
