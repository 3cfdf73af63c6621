(* Proves VerifierStatements.v, in two steps. First, the verifier gives the verdict of the checkers that read every cell:
   its routes list exactly the cells with a negative slack (RoutesAgree.v), and the other cells change no verdict
   (Narrowing.v). Second, those checkers are sound (Soundness.v, WiderSoundness.v and WholeSoundness.v). *)
From Coq Require Import QArith Qround.
From mathcomp Require Import all_ssreflect all_algebra ssrZ zify ring.
From Axial Require Import Tables Statements Checker WiderChecker TermChecker PointCosts TreeChecker WholeChecker Problem Routes.
From Axial Require Import Verifier TruthStatements PointStatements VerifierStatements Cells Arithmetic Rounding Soundness.
From Axial Require Import WiderSoundness WholeSoundness Completeness Elimination Distances Boxes OutcomesFound RoutesAgree Narrowing.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Close Scope Q_scope.
Local Open Scope ring_scope.

Section Verdicts.
Variables (F : realFieldType) (hash : cell -> nat) (chosen : route) (P : problem).
Hypothesis shape : is_shape (shape_of P).
Let I := instance_of P.
Let L := limits_of P.
Let model := cost_model_of P.
Let price_at := look_up hash (prices I) (indexed hash (prices I)).
Let capacity_at := look_up hash (capacities L) (indexed hash (capacities L)).
Local Notation value := (value F).

Definition on_negative_cells w u (go_on : seq (cell * Q) -> bool) :=
  if capacities_in model then go_on (negative_entries I model chosen w u)
  else ~~ has_negative_cell I model chosen w u && go_on [::].

Lemma on_negative_cellsE w u go_on (verdict : bool) : go_on (negative_in F I w u) = verdict ->
  (capacity_at =1 (fun=> None) -> verdict -> nilp (negative_in F I w u)) -> on_negative_cells w u go_on = verdict.
Proof.
rewrite /on_negative_cells (negative_entriesE F) ?(has_negative_cellE F) // negbK; case none: capacities_in => [//|] same /= needs.
case: (negative_in _ _ _ _) same needs => // first rest _; case: verdict => // /(_ _ isT); apply/contraPeq => _ needs.
by suff : false by []; apply: needs => c; rewrite /capacity_at look_upE /L /= -/model none.
Qed.

Lemma near_is_within_gap target whole floor v : is_below target whole (Qplus floor v) -> value v < value (gap_to target whole floor).
Proof.
rewrite /is_below /gap_to (value_le F) (value_less F) value_plus value_plus value_opp ltr_subr_addl; case: whole => // below.
by move: (Pos.pow _ _) => d; rewrite value_plus; apply: ltr_spaddr below; rewrite valueE divr_gt0 ?of_Z_pos.
Qed.

Lemma target_verdict w target u steps whole :
  let check_on entries := check_target hash (listing I entries) L price_at capacity_at w target u steps whole in
  forall (plan : bool),
  (if holds_no_whole_number I L then plan && check_on [::] else on_negative_cells w u (fun negative =>
     let floor := bound (rounded_instance (listing I negative)) (rounded_limits L capacity_at) (whole_capacity capacity_at) w u in
     let gap := gap_to target whole floor in
     plan && check_on (if less zero gap then negative_entries I model chosen w (raised gap u) else negative))) =
  plan && check_target hash I L price_at capacity_at w target u steps whole.
Proof.
move=> check_on plan; case: ifP => empty.
  by rewrite /check_on /check_target -[holds_no_whole_number (listing _ _) _]/(holds_no_whole_number I L) empty.
apply: on_negative_cellsE => [|none /andP [_]]; last first.
  by rewrite /check_target empty => /andP [+ _]; apply: needs_capacities => c; rewrite /whole_capacity none.
have [_] := @limits_kept F I w u (fun x => value (slack I w u x.1 x.2) < 0) (fun _ _ => id)
  (marginal (rounded_instance I)) (rounded_limits L capacity_at) (whole_capacity capacity_at).
cbv zeta; set gap := gap_to _ _ _ => same; congr andb.
have near c p : is_below target whole (Qplus (bound (rounded_instance I) (rounded_limits L capacity_at) (whole_capacity capacity_at) w u)
                                            (slack I w u c p)) -> value (slack I w u c p) < value gap.
  move/near_is_within_gap/lt_le_trans; apply; rewrite /gap /gap_to; move: (if whole then _ else _) => top.
  by rewrite /Qminus 2![value (Qplus top _)]value_plus 2!value_opp ler_add2l ler_opp2 [X in X <= _]same.
rewrite (value_less F) value_zero (negative_entriesE F) //; case: ltP => [positive|negative]; last first.
  by apply: (target_kept (F := F)) => // c p /near /lt_le_trans; apply.
have less c p : (value (slack I w (raised gap u) c p) < 0) = (value (slack I w u c p) < value gap).
  by rewrite !slackE /cell_slack [total_potential _]/= value_add [_ + value gap + _]addrAC opprD addrA subr_lt0.
by apply: (target_kept (F := F)) => c p; rewrite less; [move/lt_trans; apply | exact: near].
Qed.

Lemma fraction_verdict claim : on_negative_cells (weight_in I claim) (potentials_in I claim) (fun negative =>
    if is_plain P then check_plain hash (listing I negative) price_at claim
    else check_limited hash (listing I negative) L price_at capacity_at claim) =
  if is_plain P then check hash I claim else check_wider hash I L claim.
Proof.
case plain: (is_plain P).
  have /and4P [_ _ + _] := plain; rewrite /on_negative_cells -/model; case: capacities_in => // _.
  by rewrite (has_negative_cellE F) // negbK /check (plain_kept F hash I).
apply: on_negative_cellsE => [|none]; first exact: limited_kept.
by case: claim => [objective plan u perturbed /and5P [_ _ _ + _]|u /andP [+ _]];
  exact: (@needs_capacities F I (marginal I) L capacity_at _ _ none).
Qed.

Lemma verdicts_agree D : verify hash chosen P D = plain_verdict hash P D.
Proof.
rewrite /verify /plain_verdict /in_fractions; case: D => claim u perturbed steps; cbn [claim_of root_potentials perturbed_part tree_of].
case: (is_in_whole_numbers P).
  congr andb; case: claim => [objective plan||target found]; [exact: target_verdict | | exact: target_verdict].
  exact: (target_verdict zero one u steps true true).
case: claim => [objective plan||//]; case: steps => //.
  exact: (fraction_verdict (Optimal objective plan u perturbed)).
exact: (fraction_verdict (Infeasible u)).
Qed.

End Verdicts.

Lemma routes_change_no_verdict_holds : routes_change_no_verdict.
Proof. by move=> hash chosen P D shape; exact: (verdicts_agree [realFieldType of rat]). Qed.

Section Soundness.
Variable F : realFieldType.
Local Notation value := (value F).

Lemma plain_plans_holds : plain_plans F.
Proof.
move=> P x /and4P [/negbTE fractions no_total no_capacities /all_belowP exact].
have tops l i : (l < size (shape_of P))%N -> (i < (shape_of P).{l})%N ->
    exists2 top, most (limits_of P) l i = Some top & value top = marginals_of F (instance_of P) l i.
  by move=> /exact /all_belowP each /each /=; case: (ranges_of P l i).2 => //= top /(value_eq F); exists top.
split=> [[[positive avoids ranges _ _] _]|[[positive sums] avoids]].
  split=> //; split=> // l i ln il; have [low high] := ranges l i ln il; have [top /high + same] := tops l i ln il.
  by rewrite same => {}high; apply/le_anti/andP.
split; last by rewrite fractions.
split=> // [l i ln il|t|c _ top]; rewrite ?sums //; last by rewrite /=; case: capacities_in no_capacities.
  by split=> // t; have [top -> <- [<-]] := tops l i ln il.
by rewrite /=; case: given_total no_total.
Qed.

Lemma amounts_are_normalized_holds : amounts_are_normalized F.
Proof.
move=> P l count amounts i asked axis; rewrite /marginals_of /= /ranges_of rememberedE axis /range_of asked rememberedE.
by rewrite value_mult value_inv value_sum_below.
Qed.

Lemma whole_entries_give_whole_costs P : has_whole_entries P -> has_whole_costs F (instance_of P).
Proof.
move=> entries c q cn cost; suff [z ->] : integral (value q) by eexists.
move: entries cost; rewrite /has_whole_entries /price [prices _]/=; case: cost_model_of => [table limits|terms|X|X]; last 1 first.
- rewrite /entry_at /prices_in outcomes_are_costs_holds => /all_belowP whole cost.
  by apply: is_wholeP; move: cost; set k := minn _ _ => cost; have := whole k (geq_minl _ _); rewrite cost.
- by move=> /all_entriesP whole /(whole c q cn) /(is_wholeP F).
- rewrite /entry_at /prices_in /term_price; elim: terms q => [q _ [<-]|t terms IH q /andP [/all_entriesP own /IH {}IH]].
    by exists Z0; rewrite value_zero.
  cbn [terms_at foldr]; rewrite -/(terms_at _ _); case first: term_at => [p|] //; case: terms_at IH => // rest /(_ rest erefl) [z E] [<-].
  have [|y same] := is_wholeP F (own _ p _ first); last by exists (Z.add y z); rewrite value_add of_Z_add same E.
  by rewrite cellsE; elim: (term_axes t) => //= k axes ->; rewrite (cell_is_inside cn).
move=> /all_belowP whole [<-]; have /cellsP [length inside] := cn; rewrite /cloud_price point_priceE length /weighted_pairs big_nat.
apply: integral_sum => k /andP [_ kn]; rewrite big_nat; apply: integral_sum => l /andP [_ /ltn_trans /(_ kn) ln].
have /andP [/(is_wholeP F) first own] := whole k kn; have /andP [/(is_wholeP F) second other] := whole l ln.
apply: integral_mul (integral_mul first second) (whole_distance F _).
by case: metric_of own other => // /all_belowP /(_ _ (inside k kn)) /all_belowP own
  /all_belowP /(_ _ (inside l ln)) /all_belowP other j jd; rewrite own ?other.
Qed.

Lemma same_minimum (A B : (cell -> F) -> Prop) f x : (forall y, B y <-> A y) -> minimizes A f x -> minimizes B f x.
Proof. by move=> same [/same own least]; split=> // y /same /least. Qed.

Lemma verifier_is_sound_holds : verifier_is_sound F.
Proof.
move=> hash chosen P [claim u perturbed steps] shape; rewrite routes_change_no_verdict_holds // /plain_verdict /in_fractions.
cbn [claim_of root_potentials perturbed_part tree_of]; case integer: (is_in_whole_numbers P).
  have same (x : cell -> F) : is_candidate P x <-> whole_within (instance_of P) (limits_of P) x.
    by split=> -[within wholes]; split=> //; exact: wholes.
  move=> /andP [_ /(whole_checker_is_sound_holds (@whole_entries_give_whole_costs P))].
  case: claim => [objective plan [/(same_minimum same) //]|none x /same /none //|target found [below best]].
  by split=> [x /same /below|objective plan /best [/same]].
case plain: (is_plain P).
  have same x := plain_plans_holds x plain; case: claim => [objective plan||//]; case: steps => // /(checker_is_sound_holds F).
    by case=> /(same_minimum same).
  by move=> none x /same /none.
have same (x : cell -> F) : is_candidate P x <-> feasible_within (instance_of P) (limits_of P) x.
  by rewrite /is_candidate integer; split=> [[]|].
case: claim => [objective plan||//]; case: steps => // /(wider_checker_is_sound_holds F); first by case=> /(same_minimum same).
by move=> none x /same /none.
Qed.

End Soundness.
