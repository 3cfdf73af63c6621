(* Every route gives just the cells with a negative slack. *)
From Coq Require Import QArith Qround.
From mathcomp Require Import all_ssreflect all_algebra ssrZ zify ring.
From Axial Require Import Tables Statements Checker WiderChecker TermChecker PointCosts BoxSearch Problem Routes TruthStatements.
From Axial Require Import PointStatements Cells Arithmetic Rounding Completeness Elimination Distances Boxes BoxesFound.
From Axial Require Import OutcomeSearch SortedSearch OutcomesFound Symmetry.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Close Scope Q_scope.
Local Open Scope ring_scope.

(* The allowed cells with their costs, in the order of a scan. *)
Definition entries_in n table : seq (cell * Q) :=
  match table with
  | Full g => pmap (fun c => omap (pair c) (g c)) (cells n)
  | Listed list => pmap (fun x => omap (pair x.1) x.2) (rev list)
  end.

Lemma entries_whereE n table P : entries_where n table P = [seq x <- entries_in n table | P x.1 x.2].
Proof.
case: table => [g|list] /=; first by rewrite fold_cellsE; elim: (cells n) => //= c rest ->; case: (g c).
by rewrite -{1}(revK list) foldl_rev; elim: (rev list) => //= -[c [p|]] rest ->.
Qed.

Lemma all_entries_in n table f : all_entries n table f = all (fun x => f x.1 x.2) (entries_in n table).
Proof.
case: table => [g|list] /=; first by rewrite all_cellsE; elim: (cells n) => //= c rest ->; case: (g c).
by rewrite -all_rev; elim: (rev list) => //= -[c [p|]] rest ->.
Qed.

Lemma arrangedE n given : arranged n given = [seq c <- cells n | c \in given].
Proof.
elim: n given => [|m n IH] [|first others]; rewrite ?(@eq_filter _ (mem [::]) pred0) ?filter_pred0 //.
  by cbn [arranged cells filter]; rewrite -has_pred1; congr (if _ then _ else _); apply: eq_has => -[].
cbn [arranged cells]; move: (first :: others) => given; rewrite fold_belowE; elim: index_iota => // i rest.
cbn [foldr map flatten] => ->; rewrite filter_cat catrevE revK !eachE IH filter_map; congr (map _ _ ++ _); apply: eq_filter => c /=.
have [P -> has_key] := hashedP (head 0%nat) given i; rewrite thoseE; apply/mapP/idP => [[[|j e]]|inside]; rewrite ?mem_filter //.
  by move=> /and3P [/eqP -> _ inside] ->.
by exists (i :: c); rewrite // !mem_filter eqxx has_key.
Qed.

Section Slacks.
Variables (F : realFieldType) (I : instance) (w : Q) (u : potentials).
Local Notation value := (value F).
Local Notation of_Z := (of_Z F).
Local Notation n := (sizes I).

Lemma sum_alongE (table : nat -> nat -> Z) count first c sum :
  of_Z (sum_along (map table (iota first count)) c sum) = of_Z sum + \sum_(0 <= l < count) of_Z (table (first + l)%nat c.{l}).
Proof.
elim: count first c sum => [|count IH] first c sum; first by rewrite big_geq ?addr0.
rewrite [sum_along _ _ _]/= IH of_Z_add big_nat_recl // addn0 nth0 addrA; congr (_ + _).
by apply: eq_bigr => l _; rewrite nth_behead addSnnS.
Qed.

Lemma is_clearP scale c p : is_clear I w u scale c p -> 0 <= value (slack I w u c p).
Proof.
rewrite /is_clear (of_Z_le F) !of_Z_mul -ler_pdivl_mulr ?of_Z_pos // -[X in _ <= X -> _]mulrA -[_ / _]/(value p).
rewrite sum_alongE slackE subr_ge0 => passes.
pose unit := Zpos (Pos.mul scale (Qden w)); rewrite -(ler_pmul2r (of_Z_pos F _ : 0 < of_Z unit)).
have up q : value q * of_Z unit <= of_Z (Qceiling (Qmult q (inject_Z unit))).
  by rewrite -!value_Z -value_mult -value_le; apply/Qle_bool_iff/Qle_ceiling.
apply: le_trans (le_trans _ passes) _.
  by rewrite mulrDl ler_add ?up // mulr_suml; apply: ler_sum => l _; rewrite rememberedE up.
rewrite le_eqVlt /unit Pos2Z.inj_mul of_Z_mul [value w]valueE; apply/orP; left; apply/eqP.
by move: (lt0r_neq0 (of_Z_pos F (Qden w))); move: (of_Z (Zpos (Qden w))) (value p) => d v ?; field.
Qed.

Lemma has_negative_slackE c p : has_negative_slack I w u c p = (value (slack I w u c p) < 0).
Proof.
rewrite /has_negative_slack (value_less F) value_zero; case: ltP => [negative|]; last by rewrite !andbF.
by rewrite andbT; apply/andP; split; apply: contraTN negative => /is_clearP; rewrite leNgt.
Qed.

Lemma aligned_price X c : value (cloud_price (aligned n X) c) = value (cloud_price X c).
Proof.
rewrite /cloud_price !point_priceE; apply: eq_bigr => k _; apply: eq_bigr => l _.
rewrite [cloud_weight _]/= !rememberedE !value_on_denominator; congr (_ * _).
by apply: same_distance => j; rewrite [coordinate_of _]/= remembered_by_indexE rememberedE value_on_denominator.
Qed.

Definition negative_in := [seq x <- entries_in n (prices I) | value (slack I w u x.1 x.2) < 0].

Variables (model : cost_model) (chosen : route).
Hypotheses (shape : is_shape n) (costs : prices I = prices_in model).
Local Notation test := (has_negative_slack I w u).

Lemma negative_cellsE g : prices I = Full g -> negative_in = [seq (c, price_or_zero I c) | c <- cells n & is_negative_cell I test c].
Proof.
move=> full; rewrite (@eq_in_filter _ _ (fun c => oapp (test c) false (g c))) => [|c]; last first.
  by rewrite /is_negative_cell /price full -cellsE => ->.
rewrite /negative_in /price_or_zero /price full [entries_in _ _]/=; elim: (cells n) => // c rest.
by cbn [pmap filter]; case E: (g c) => [p|] //; cbn [omap obind oapp filter fst snd]; rewrite has_negative_slackE => ->;
  case: ifP; rewrite //= E.
Qed.

Lemma terms_are_negative terms c : model = ByTerms terms -> c \in cells n ->
  is_negative_cell I test c = ~~ reaches (0 : F) (terms_at (slack_terms n terms w u) (nth 0%nat c)).
Proof.
move=> kind; rewrite (slack_termsE F n (marginal I) (prices I) (maximize I)) /is_negative_cell -cellsE => ->.
by rewrite /price {1}costs kind /=; case: term_price => // p; rewrite /oapp has_negative_slackE ltNge.
Qed.

Lemma points_are_negative X c : model = ByPoints X -> is_negative_cell I test c -> c \in cells n /\ point_slack F n X w u c < 0.
Proof. by move=> kind /andP []; rewrite -cellsE /price costs kind /entry_at /prices_in /oapp has_negative_slackE slackE. Qed.

Lemma symmetric_terms_are_negative terms : model = ByTerms terms -> is_negative_cell I test =1 is_negative_in_terms F n terms w u.
Proof.
move=> kind c; rewrite /is_negative_cell /is_negative_in_terms -cellsE /price costs kind /entry_at /prices_in; congr andb.
by case: term_price => // p; rewrite /oapp has_negative_slackE slackE.
Qed.

Lemma outcome_is_covered X stops c : model = ByOutcome X -> is_negative_cell I test c ->
  covers stops c (negative_by_outcome n X w u (is_negative_cell I test) stops).
Proof.
move=> kind /[dup] negative /andP []; rewrite -cellsE /price {1}costs kind /entry_at /prices_in => cn.
by case cost: outcome_price => [p|] //; rewrite /oapp has_negative_slackE slackE; exact: outcome_misses_no_cell.
Qed.

Lemma negative_entriesE : negative_entries I model chosen w u = negative_in.
Proof.
have scan : entries_where n (prices I) test = negative_in by rewrite entries_whereE; apply: eq_filter => x; exact: has_negative_slackE.
have among g found : prices I = Full g -> (forall c, c \in cells n -> is_negative_cell I test c -> c \in found) ->
    each (fun c => (c, price_or_zero I c)) (those (is_negative_cell I test) (arranged n found)) = negative_in.
  move=> /negative_cellsE -> complete; rewrite eachE thoseE arrangedE -filter_predI; congr map.
  by apply: eq_in_filter => c /complete /andb_idr.
rewrite /negative_entries; case kind: model costs => [table limits|terms|X|X] full //.
- by case: chosen => // order; apply: among full _ => c cn; rewrite (terms_are_negative kind cn); exact: negative_is_found.
- case: chosen => //; case boxes: negative_by_boxes => [found|] //; have [_ complete] := negative_by_boxesP F (proj1 shape) boxes.
  apply: among full _ => c cn /[dup] negative /(points_are_negative kind) [_ /(complete c cn negative)].
  by case: (found) => //= *; rewrite -[_ \in _]orbF.
by apply: among full _ => c _ /(outcome_is_covered false kind); rewrite /covers orbF.
Qed.

Lemma has_negative_cellE : has_negative_cell I model chosen w u = ~~ nilp negative_in.
Proof.
have scan : ~~ all_entries n (scanned_table I model) (fun c p => ~~ test c p) = ~~ nilp negative_in.
  rewrite /nilp size_filter eqn0Ngt -has_count -all_predC -(all_entries_in _ _ (fun c p => ~~ (value (slack I w u c p) < 0))).
  congr negb; rewrite /scanned_table costs; case: (model) => [table limits|terms|X|X];
    try by rewrite !all_entries_in; apply: eq_all => x; rewrite has_negative_slackE.
  by rewrite /all_entries /prices_in !all_cellsE; apply: eq_all => c; rewrite has_negative_slackE !slackE aligned_price.
have some g : prices I = Full g -> ~~ nilp negative_in = has (is_negative_cell I test) (cells n).
  by move=> /negative_cellsE ->; rewrite /nilp size_map size_filter has_count lt0n.
rewrite /has_negative_cell; case kind: model costs scan => [table limits|terms|X|X] full scan //; last 1 first.
- rewrite (some _ full); apply/idP/hasP => [|[c _ /(outcome_is_covered true kind)]]; last by case: negative_by_outcome.
  have := found_by_outcome n X w u (is_negative_cell I test) true; case: negative_by_outcome => // c rest /andP [negative _] _.
  by exists c; rewrite // cellsE; case/andP: negative.
- case: ifP => [symmetric|_]; first by rewrite (some _ full) (has_negative_sortedE symmetric (symmetric_terms_are_negative kind)).
  case: chosen => // order.
  by rewrite (some _ full) (no_negative_slackE F shape) -has_predC; apply: eq_in_has => c /(terms_are_negative kind).
case: chosen => //; case boxes: negative_by_boxes => [found|] //; have [sound complete] := negative_by_boxesP F (proj1 shape) boxes.
rewrite (some _ full); apply/idP/hasP => [|[c cn /[dup] negative /(points_are_negative kind) [_ /(complete c cn negative)]]].
  by case: (found) sound => // c rest /andP [/[dup] /(points_are_negative kind) []]; exists c.
by case: (found).
Qed.

End Slacks.
