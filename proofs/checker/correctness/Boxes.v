(* Proves the statements of PointStatements.v about boxes. *)
From Coq Require Import QArith.
From mathcomp Require Import all_ssreflect all_algebra zify ring.
From Axial Require Import Statements Checker Cells Arithmetic PointCosts PointStatements.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Close Scope Q_scope.
Local Open Scope ring_scope.

Section Points.
Variable F : realFieldType.

(* Lagrange's identity, for one coordinate. *)
Lemma pairs_sum s (w v : nat -> F) : \sum_(0 <= k < s) \sum_(0 <= l < k) w k * w l * (v k - v l) ^+ 2 =
  (\sum_(0 <= k < s) w k) * (\sum_(0 <= k < s) w k * v k ^+ 2) - (\sum_(0 <= k < s) w k * v k) ^+ 2.
Proof.
have row a b n : \sum_(0 <= l < n) a * w l * (b - v l) ^+ 2 = a * b ^+ 2 * (\sum_(0 <= l < n) w l)
    - 2%:R * a * b * (\sum_(0 <= l < n) w l * v l) + a * \sum_(0 <= l < n) w l * v l ^+ 2.
  by rewrite !mulr_sumr -sumrB -big_split; apply: eq_bigr => l _ /=; ring.
elim: s => [|s IH]; first by rewrite !big_geq //; ring.
by rewrite !big_nat_recr //= IH row; do ![move: (\sum_(0 <= k < s) _) => ?]; ring.
Qed.

Lemma slack_is_a_form_holds : slack_is_a_form F.
Proof.
move=> s d w x u c; rewrite /form /heights /places sumrB [RHS]addrAC; congr (_ - _).
transitivity (\sum_(0 <= j < d) \sum_(0 <= k < s) \sum_(0 <= l < k) w k * w l * (x k c.{k} j - x l c.{l} j) ^+ 2).
  rewrite [RHS]exchange_big; apply: eq_bigr => k _; rewrite [RHS]exchange_big; apply: eq_bigr => l _.
  by rewrite mulr_sumr.
under eq_bigr => j _ do rewrite (pairs_sum s w (fun k => x k c.{k} j)).
rewrite sumrB; congr (_ - _); rewrite -mulr_sumr exchange_big mulr_sumr; apply: eq_bigr => k _ /=.
by rewrite -mulr_sumr mulrA.
Qed.

Lemma origins_change_no_form_holds : origins_change_no_form F.
Proof.
move=> s d H Z origin c C Z'; rewrite /form /heights sumrB -!addrA -!opprD; congr (_ - _).
rewrite [X in X + _]exchange_big -!big_split; apply: eq_bigr => j _ /=.
by rewrite -mulr_sumr /places /Z' sumrB -/(C j); move: (\sum_(0 <= k < s) Z _ _ _) (C j) => S t; ring.
Qed.

Lemma rounding_lowers_the_form_holds : rounding_lowers_the_form F.
Proof.
move=> s d H Z H' Z' reach c near within lower; rewrite /form ler_subl_addr (le_trans lower) // -addrA ler_add2l.
rewrite ler_oppl opprD opprK -sumrB mulr_natl -[X in _ *+ X]subn0 -sumr_const_nat; apply: ler_sum => j _.
have step : 0 <= places s Z c j - places s Z' c j <= s%:R.
  rewrite -sumrB -[X in X%:R]subn0 -sumr_const_nat sumr_ge0 ?ler_sum // => k _; case/andP: (near k c.{k} j) => below above.
    by rewrite ler_subl_addl.
  by rewrite subr_ge0.
case/andP: step => step0 step1; have S_le := le_trans (ler_norm _) (within j).
have bound0 : 0 <= 2%:R * reach + s%:R :> F by rewrite addr_ge0 ?mulr_ge0 ?ler0n // (le_trans _ (within j)).
rewrite subr_sqr; apply: le_trans (ler_wpmul2r bound0 step1); apply: ler_wpmul2l => //.
by rewrite ler_paddr ?ler0n // mulr_natl mulr2n ler_add // (le_trans _ S_le) // -subr_ge0.
Qed.
End Points.

Section Search.
Variables (s d : nat) (H : nat -> nat -> int) (Z : nat -> nat -> nat -> int).
Variable centre : (nat -> int) -> (nat -> int) -> nat -> int.

Lemma least_part_le points y k i : i \in points k -> least_part d H Z points y k <= part d H Z y k i.
Proof.
rewrite /least_part; move: (part _ _ _ _ _ (head _ _)) => last; elim: (points k) => // a rest IH /=.
by rewrite inE le_minl => /orP [/eqP -> | /IH ->]; rewrite ?lexx ?orbT.
Qed.

(* The value is affine in y, and at the cell's own sum it is at most its form. *)
Lemma negative_at_a_corner low high (middle : nat -> int) c : form s d H Z c < 0 -> holds s d Z low high c ->
  exists2 b, b \in cells (nseq d 2%nat) & let y := corner low high b in
    \sum_(0 <= j < d) (2%:R * y j - middle j) * middle j + \sum_(0 <= k < s) part d H Z y k c.{k} < 0.
Proof.
move=> negative inside; exists (mkseq (fun j => nat_of_bool (middle j < places s Z c j)) d).
  apply/cellsP; rewrite size_mkseq size_nseq; split=> // j lt; rewrite nth_mkseq // nth_nseq lt.
  by case: (middle j < _).
apply: le_lt_trans negative; rewrite /part sumrB addrCA ler_add2l exchange_big -sumrB -sumrN.
apply: ler_sum_nat => j /andP [_ lt] /=; rewrite -mulr_sumr -/(places s Z c j) /corner nth_mkseq //.
move: (inside j lt); set S := places _ _ _ _; set m := middle j => /andP [above below].
have gap y : - S ^+ 2 - ((2%:R * y - m) * m - 2%:R * y * S) = (S - m) ^+ 2 + 2%:R * ((y - S) * (S - m)) by ring.
rewrite -subr_ge0 gap addr_ge0 ?sqr_ge0 // mulr_ge0 //; case: ltP => /= order.
  by rewrite mulr_ge0 // subr_ge0 // ltW.
by rewrite mulr_le0 // subr_le0.
Qed.

Lemma negative_cell_is_kept low high points c : form s d H Z c < 0 -> holds s d Z low high c -> consists_of s points c ->
  consists_of s (kept s d H Z centre low high points) c.
Proof.
move=> negative inside among k lt; rewrite mem_filter among // andbT; apply/hasP.
have [b is_corner /= value_lt] := negative_at_a_corner (centre low high) negative inside; exists b => //.
rewrite ltr_subr_addr -subr_lt0; apply: le_lt_trans value_lt; rewrite /least_value; set y := corner low high b.
have k_in : k \in index_iota 0 s by rewrite mem_index_iota.
rewrite !(bigD1_seq k k_in (iota_uniq _ _)) /=.
have shuffle (p t l r : int) : p + (t + (l + r)) - l = t + (p + r) by ring.
rewrite shuffle !ler_add2l big_seq_cond [X in _ <= X]big_seq_cond; apply: ler_sum => l /andP [].
by rewrite mem_index_iota => /andP [_ /among /least_part_le].
Qed.
End Search.

Lemma boxes_miss_no_cell_holds : boxes_miss_no_cell.
Proof.
move=> s d H Z centre t low high points c negative.
elim: t low high points => [|j m lower IHlower upper IHupper] low high points inside among /=;
  have among' := negative_cell_is_kept centre negative inside among; first by [].
case: (lerP (places s Z c j) m) => side; [left; apply: IHlower | right; apply: IHupper] => // i /inside /=;
  case: eqP => // -> /andP [above below]; rewrite ?above ?below ?lez_addr1 ?side //.
Qed.
