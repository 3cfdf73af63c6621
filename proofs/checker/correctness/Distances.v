(* The executable distances are those of PointStatements.v. The Euclidean one rests on this: if h is the whole part of
   2 * root / r, then the multiple (h + 1) / 2 of r, rounded down, is the nearest to the root. *)
From Coq Require Import QArith Qround.
From mathcomp Require Import all_ssreflect all_algebra zify ring.
From Axial Require Import Statements Checker Cells Arithmetic Rounding PointCosts PointStatements.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Close Scope Q_scope.
Local Open Scope ring_scope.

Section Distances.
Variable F : realFieldType.
Local Notation value := (value F).
Local Notation of_Z := (of_Z F).

Lemma of_Z_nat k : of_Z (Z.of_nat k) = k%:R.
Proof. by rewrite -value_Z value_nat. Qed.

(* h is the whole part of the root of q. *)
Lemma whole_root q : 0 <= value q ->
  exists2 h : nat, Z.sqrt (Qfloor q) = Z.of_nat h & (h * h)%:R <= value q < (h.+1 * h.+1)%:R.
Proof.
move=> q0; have /Z.leb_le floor0 : Z.leb 0 (Qfloor q) by rewrite (of_Z_le F) le_floor //; exact: integral_Z.
have [low high] := Z.sqrt_spec _ floor0; have root0 := Z.sqrt_nonneg (Qfloor q).
move: (Z.sqrt _) low high root0 => h low high h0; exists (Z.to_nat h); first by lia.
rewrite -!of_Z_nat; apply/andP; split.
  apply: (@le_trans _ _ (of_Z (Qfloor q))); first by rewrite -of_Z_le; nia.
  by rewrite -value_Z -value_le; apply/Qle_bool_iff/Qfloor_le.
by rewrite ltNge; apply/negP => /(le_floor (integral_Z F _)); rewrite -of_Z_le; nia.
Qed.

Lemma rounded_rootP r square : 0 < value r -> 0 <= value square ->
  is_rounded_root (value r) (value square) (value (rounded_root r square)).
Proof.
move=> r0 square0; rewrite /rounded_root /half_steps; set q := Qmult _ (Qinv _).
have half0 : 0 < (value r / 2%:R) ^+ 2 by rewrite exprn_gt0 // divr_gt0 // ltr0n.
have squareE : value square = value q * (value r / 2%:R) ^+ 2.
  by rewrite /q !value_mult value_inv value_mult value_nat; field; rewrite gt_eqF.
have [|h -> /andP [low high]] := @whole_root q; first by rewrite -(pmulr_lge0 _ half0) -squareE.
have [k -> near] : exists2 k : nat, Z.div (Z.of_nat h + 1) 2 = Z.of_nat k & (h <= 2 * k <= h.+1)%nat.
  by exists (h.+1 %/ 2)%nat; [apply/esym/(Z.div_unique _ _ _ (Z.of_nat (h.+1 %% 2))) |]; lia.
rewrite value_mult value_Z of_Z_nat squareE; exists k => //; split.
  case: k near => [|k] near; [by left | right].
  have -> : (k.+1%:R * value r - value r / 2%:R) ^+ 2 = ((2 * k + 1) * (2 * k + 1))%:R * (value r / 2%:R) ^+ 2.
    by rewrite -[k.+1]addn1; field.
  by rewrite ler_pmul2r //; apply: le_trans low; rewrite ler_nat; apply: leq_mul; lia.
have -> : (k%:R * value r + value r / 2%:R) ^+ 2 = ((2 * k + 1) * (2 * k + 1))%:R * (value r / 2%:R) ^+ 2 by field.
by rewrite ltr_pmul2r //; apply: lt_le_trans high _; rewrite ler_nat; apply: leq_mul; lia.
Qed.

Lemma squared_distanceE d p q :
  value (distance SquaredEuclidean d p q) = squared_distance d (fun j => value (p j)) (fun j => value (q j)).
Proof. by rewrite value_sum_below; apply: eq_bigr => j _; rewrite value_mult value_add value_opp. Qed.

Lemma cityblock_distanceE d p q : value (distance Cityblock d p q) = \sum_(0 <= j < d) `|value (p j) - value (q j)|.
Proof.
rewrite value_sum_below; apply: eq_bigr => j _; rewrite -value_opp -value_add (value_le F) value_zero.
by case: (ger0P (value (add _ _))) => // _; rewrite value_opp.
Qed.

Lemma euclidean_distanceE r d p q : distance (Euclidean r) d p q = rounded_root r (distance SquaredEuclidean d p q).
Proof. by []. Qed.

Lemma point_priceE m d w x c : value (point_price m d w x c) =
  weighted_pairs (size c) (fun k => value (w k)) (fun k l => value (distance m d (x k c.{k}) (x l c.{l}))).
Proof.
by rewrite value_sum_below; apply: eq_bigr => k _; rewrite value_sum_below; apply: eq_bigr => l _; rewrite !value_mult.
Qed.

Lemma prices_are_costs_holds : prices_are_costs F.
Proof.
move=> m d w x c point; eexists; last exact: point_priceE.
move=> k l; case: m => [||r r0]; [exact: squared_distanceE | exact: cityblock_distanceE |].
cbv beta; rewrite euclidean_distanceE /point -squared_distanceE; apply: rounded_rootP => //.
by rewrite squared_distanceE; apply: sumr_ge0 => j _; exact: sqr_ge0.
Qed.

(* A distance depends only on the values of the coordinates, and not on how their fractions are written. *)
Lemma same_distance m d p q p' q' : (forall j, value (p j) = value (p' j)) -> (forall j, value (q j) = value (q' j)) ->
  value (distance m d p q) = value (distance m d p' q').
Proof.
move=> same_p same_q; have same_square : value (distance SquaredEuclidean d p q) = value (distance SquaredEuclidean d p' q').
  by rewrite !squared_distanceE; apply: eq_bigr => j _; rewrite same_p same_q.
case: m => [//||r]; first by rewrite !cityblock_distanceE; apply: eq_bigr => j _; rewrite same_p same_q.
rewrite !euclidean_distanceE; move: (distance _ d p q) (distance _ d p' q') same_square => square square' same.
suff steps : half_steps r square = half_steps r square' by rewrite /rounded_root steps.
rewrite /half_steps; congr Z.sqrt; apply/Qfloor_comp/Qeq_bool_iff.
by rewrite (value_eqE F) !(value_mult F (Qmult _ _)) !(value_mult F (of_nat 4)) same eqxx.
Qed.

Lemma whole_distance m d p q :
  (if m is Euclidean r then is_whole r : Prop else forall j, (j < d)%nat -> is_whole (p j) /\ is_whole (q j)) ->
  integral (value (distance m d p q)).
Proof.
have step j : is_whole (p j) /\ is_whole (q j) -> integral (value (p j) - value (q j)).
  by case=> /(is_wholeP F) first /(is_wholeP F); exact: integral_sub.
case: m => [||r] whole.
- rewrite squared_distanceE /squared_distance big_nat; apply: integral_sum => j /andP [_ /whole /step whole_step].
  exact: integral_mul.
- rewrite cityblock_distanceE big_nat; apply: integral_sum => j /andP [_ /whole /step whole_step].
  by case: ger0P => // _; rewrite -sub0r; apply: integral_sub => //; exists Z0.
by rewrite euclidean_distanceE value_mult value_Z; apply: integral_mul; [exact: integral_Z | exact: is_wholeP].
Qed.

End Distances.
