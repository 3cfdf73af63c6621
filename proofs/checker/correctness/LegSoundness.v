(* Proves LegStatements.v. Each of the three ways to a bound changes the problem into one without floors and legs, for
   which WiderSoundness.v or VerifierSoundness.v has the bound. *)
From Coq Require Import QArith Qround.
From mathcomp Require Import all_ssreflect all_algebra ssrZ ring.
From Axial Require Import Tables Statements Checker WiderChecker TermChecker WholeChecker Problem Routes Verifier LegChecker.
From Axial Require Import VerifierStatements LegStatements Cells Arithmetic Rounding Soundness WiderSoundness RoutesAgree Narrowing.
From Axial Require Import VerifierSoundness.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Close Scope Q_scope.
Local Open Scope ring_scope.

Section Tools.
Variables (F : realFieldType) (hash : cell -> nat) (chosen : route).
Local Notation value := (value F).

Lemma fastE table : fast hash table =1 entry_at table. Proof. exact: look_upE. Qed.

Lemma value_Qminus p q : value (Qminus p q) = value p - value q. Proof. by rewrite value_plus value_opp. Qed.

Lemma value_positive_part q : value (positive_part q) = Num.max 0 (value q).
Proof. by rewrite /positive_part (value_le F) value_zero; case: leP; rewrite ?value_zero. Qed.

Lemma plan_at0 list c : plan_at (0 : F) list c = \sum_(e <- list | cell_of e == c) value (amount e).
Proof. by apply: eq_bigr => e _; rewrite mul0r addr0. Qed.

Lemma value_held_in list c : value (held_in hash list c) = plan_at 0 list c.
Proof. by rewrite plan_at0 /held_in value_sum_at. Qed.

Lemma stays_belowP list top c v : stays_below hash list top -> 0 <= v -> value (top c) <= v -> plan_at 0 list c <= v.
Proof.
rewrite /stays_below => below positive; have [used|unused _] := boolP (has (fun e => cell_of e == c) list); last first.
  by rewrite plan_at0 big_hasC.
apply: le_trans; rewrite -value_held_in -(value_le F); move: (held_in hash list) below used => held.
by elim: list => //= e list IH /andP [fits /IH more] /predU1P [<-|].
Qed.

Lemma whole_entries list c : all (fun e => is_whole (amount e)) list -> integral (plan_at (0 : F) list c).
Proof.
rewrite plan_at0; elim: list => [_|e list IH /= /andP [/(is_wholeP F) [y E] /IH [z same]]]; first by rewrite big_nil; exists Z0.
by rewrite big_cons same; case: ifP => _; [exists (Z.add y z); rewrite of_Z_add E | exists z].
Qed.

Lemma proved_boundP P w u proved (x : cell -> F) : is_shape (shape_of P) -> proved_bound hash chosen P w u = Some proved ->
  feasible_within (instance_of P) (limits_of P) x ->
  value proved + \sum_(c <- cells (shape_of P)) gain_at (instance_of P) w u x c <= value w * cost_of (instance_of P) x.
Proof.
move=> shape + within; rewrite /proved_bound; set I := instance_of P; set L := limits_of P; set at_cell := fast hash _.
have [limits same] := @limits_kept F I w u (fun x => value (slack I w u x.1 x.2) < 0) (fun _ _ => id) (marginal I) L at_cell.
have from : (if uses_no_missing_limit (listing I (negative_in F I w u)) L at_cell w u
             then Some (bound (listing I (negative_in F I w u)) L at_cell w u) else None) = Some proved ->
    value proved + \sum_(c <- cells (shape_of P)) gain_at I w u x c <= value w * cost_of I x.
  case: ifP => // proper [<-]; rewrite [value (bound _ _ _ _ _)]same.
  by apply: (bound_gains (fastE (capacities L)) within); exact: etrans (esym limits) proper.
case: capacities_in => [table|]; first by rewrite (negative_entriesE F).
by rewrite (has_negative_cellE F) //; case: (negative_in F I w u) from.
Qed.

Lemma restated_shape P least top total model : shape_of (restated P least top total model) = shape_of P.
Proof. by rewrite {1}/shape_of /= -map_comp; exact: mkseq_nth. Qed.

Lemma restated_range P least top total model l i : (l < size (shape_of P))%nat ->
  ranges_of (restated P least top total model) l i = (least l i, top l i).
Proof. by move=> ln; rewrite /ranges_of rememberedE /axis_at /= (nth_map 0%nat) ?size_iota // nth_iota. Qed.

Lemma restated_within P least top total model (x : cell -> F) : let n := shape_of P in
  nonnegative n x -> (forall c, c \in cells n -> entry_at (prices_in model) c = None -> x c = 0) ->
  each_index n (fun l i => value (least l i) <= axial_sum n x l i /\ at_most (top l i) (axial_sum n x l i)) ->
  (forall t, total = Some t -> \sum_(c <- cells n) x c = value t) ->
  (forall c, c \in cells n -> at_most (entry_at (odflt (Listed [::]) (capacities_in model)) c) (x c)) ->
  feasible_within (instance_of (restated P least top total model)) (limits_of (restated P least top total model)) x.
Proof.
move=> n positive avoids ranges sum roomy; rewrite /feasible_within /avoids_forbidden /marginals_of.
rewrite /instance_of /limits_of; cbn [sizes marginal most]; rewrite restated_shape; split=> // l i ln il.
by rewrite restated_range //; exact: ranges.
Qed.

End Tools.

Section Claims.
Variables (F : realFieldType) (hash : cell -> nat) (chosen : route) (P : problem) (X : further_limits).
Hypothesis shape : is_shape (shape_of P).
Local Notation value := (value F).
Local Notation I := (instance_of P).
Local Notation L := (limits_of P).
Local Notation n := (shape_of P).
Local Notation well := (listed_well hash I (fast hash (prices I))).

Lemma sum_of_entries (p : cell -> F) list : well list ->
  \sum_(c <- cells n) p c * plan_at 0 list c = \sum_(e <- list) p (cell_of e) * value (amount e).
Proof. by move/(cost_of_entries p 0); rewrite /cost => ->; apply: eq_bigr => e _; rewrite held0. Qed.

Lemma part_of_entries (test : pred cell) list : well list ->
  \sum_(c <- cells n | test c) plan_at (0 : F) list c = \sum_(e <- list | test (cell_of e)) value (amount e).
Proof.
move/(sum_of_entries (fun c => if test c then 1 else 0)) => same; rewrite big_mkcond [RHS]big_mkcond.
by apply: etrans (etrans same _); apply: eq_bigr => c _; case: ifP; rewrite ?mul1r ?mul0r.
Qed.

Lemma found_is_a_plan objective plan : check_found hash P X objective plan ->
  keeps_further P X (plan_at (0 : F) plan) /\ cost_of I (plan_at 0 plan) = value objective.
Proof.
case/and5P=> limits costs /implyP wholes floors legs; have listed : well plan by case/and5P: limits.
have within := entries_within_limits F (fastE hash (prices I)) (fastE hash (capacities L)) limits.
have positive c : 0 <= plan_at (0 : F) plan c.
  case/and5P: limits => _ + _ _ _; rewrite plan_at0; elim: (plan) => [|e rest IH /= /andP [up /IH more]]; first by rewrite big_nil.
  by rewrite big_cons; case: ifP => // _; rewrite addr_ge0 // ltW // -(value_zero F) -value_less.
split; last exact: (costsP F (fastE hash (prices I)) listed costs).
split=> [|c _|g]; first by split=> // /wholes each c; apply: integral_whole (whole_entries F c each) _.
  by apply: stays_belowP floors _ _; rewrite ?value_held_in.
elim: (legs_of X) legs => //= own rest IH /andP [/andP [/all_entriesP low /all_entriesP high] /IH {}IH] [<-|//] k inside.
rewrite /flow part_of_entries // -(value_sum_at F hash (fun e => lane_of own (cell_of e))).
by split=> limit E; rewrite -value_le; [exact: low | exact: high].
Qed.

(* The claim's bound holds for the plan x. *)
Definition obeys (claim : whole_claim) (x : cell -> F) : Prop :=
  match claim with
  | Best target _ | Unfinished target _ => if maximize I then cost_of I x <= value target else value target <= cost_of I x
  | NoPlan => False
  end.

Lemma reached_bound claim proved x : is_reached P claim proved -> value proved <= value (weight_of P claim) * cost_of I x -> obeys claim x.
Proof.
rewrite /is_reached /weight_of /obeys; case: claim => [target _||target _].
2: by rewrite (value_less F) value_zero mul0r ltNge => /negP.
all: rewrite (value_le F) value_mult => /le_trans below /below.
all: by rewrite /sign; case: (maximize I); rewrite ?value_opp value_one ?mulN1r ?ler_opp2 ?mul1r.
Qed.

Variable x : cell -> F.
Hypothesis kept : keeps_further P X x.

Lemma floors_give_the_bound claim root : bound_with_floors hash chosen P X claim root -> obeys claim x.
Proof.
have [[within _] floors _] := kept; case/andP=> listed; case E: proved_bound => [proved|//] /reached_bound; apply.
apply: le_trans (proved_boundP shape E within); rewrite value_plus ler_add2l value_sum_over.
under eq_bigr do rewrite value_mult value_positive_part fastE.
rewrite -(sum_of_entries (fun c => Num.max 0 (value (slack I _ _ c (price_or_zero I c))))) // !big_seq.
by apply: ler_sum => c /floors; apply: ler_wpmul2l; rewrite le_maxr lexx.
Qed.

Lemma whole_amounts c : is_in_whole_numbers P -> integral (x c).
Proof. by have [[_ wholes] _ _] := kept; move/wholes/(_ c)/whole_integral. Qed.

Section Beyond.
Variable floors : seq entry.
Hypotheses (listed : well floors) (below : forall c, c \in cells n -> plan_at 0 floors c <= x c).
Local Notation rest := (beyond hash P floors).

Lemma rest_has_the_prices : prices (instance_of rest) = prices I.
Proof. by rewrite /=; case: (cost_model_of P) => // costs []. Qed.

(* The plan beyond the floors. Outside the shape it is 0, so that it is whole there too. *)
Definition remainder c := if c \in cells n then x c - plan_at 0 floors c else 0.

Lemma sum_remainder (test : pred cell) : \sum_(c <- cells n | test c) remainder c =
  \sum_(c <- cells n | test c) x c - \sum_(e <- floors | test (cell_of e)) value (amount e).
Proof.
by rewrite -part_of_entries // -sumrB big_seq_cond [RHS]big_seq_cond; apply: eq_bigr => c /andP [cn _]; rewrite /remainder cn.
Qed.

Lemma remainder_is_positive c : 0 <= remainder c.
Proof. by rewrite /remainder; case: ifP => // /below; rewrite subr_ge0. Qed.

Lemma remainder_is_within : feasible_within (instance_of rest) (limits_of rest) remainder.
Proof.
have [[[_ avoids ranges total roomy] _] _ _] := kept; apply: restated_within => [c _|c cn|l i ln il|t|c cn].
- exact: remainder_is_positive.
- rewrite -[prices_in _]/(prices (instance_of rest)) rest_has_the_prices /remainder cn => closed.
  by rewrite avoids // (entries_avoid (fastE hash (prices I)) 0 listed) ?subr0.
- have [low high] := ranges l i ln il; rewrite rememberedE.
  have under : value (sum_at hash (fun e => [:: (cell_of e).{l}]) (by_key hash (fun e => [:: (cell_of e).{l}]) floors) [:: i] amount) =
      \sum_(e <- floors | (cell_of e).{l} == i) value (amount e).
    by rewrite value_sum_at; apply: eq_bigl => e; rewrite eqseq_cons andbT.
  split.
    rewrite value_positive_part le_maxl sumr_ge0 => [|c _]; last exact: remainder_is_positive.
    by rewrite value_Qminus under /axial_sum sum_remainder ler_add2r.
  move: high; rewrite [most _ _ _]/=; case: (ranges_of P l i).2 => // top /(_ top erefl) high _ [<-].
  by rewrite value_Qminus under /axial_sum sum_remainder ler_add2r.
- move: total; rewrite [fixed_total _]/=; case: (given_total P) => // all /(_ all erefl) total [<-].
  by rewrite value_Qminus value_sum_over sum_remainder total.
have := roomy c cn; rewrite [capacities _]/=; case: (cost_model_of P) => // costs [table|//] /=.
rewrite fastE; case: (entry_at table c) => // top /(_ top erefl) high _ [<-].
by rewrite value_Qminus value_held_in /remainder cn ler_add2r.
Qed.

Lemma no_limit_is_negative : ~~ has_negative_limit hash P rest floors.
Proof.
have [_ _ _ total roomy] := remainder_is_within; rewrite negb_or; apply/andP; split.
  move: total; rewrite [fixed_total _]/(fixed_total _); cbn [limits_of]; case: (given_total rest) => // all /(_ all erefl) total.
  by rewrite /= (value_less F) value_zero -total -leNgt sumr_ge0 // => c _; exact: remainder_is_positive.
rewrite -all_predC; apply: sub_all (all_predT floors) => e _; apply/negP => /andP []; rewrite -cellsE fastE => cn.
have := roomy (cell_of e); rewrite [sizes _]restated_shape => /(_ cn); case: entry_at => // top /(_ top erefl) high.
by rewrite /= (value_less F) value_zero ltNge (le_trans (remainder_is_positive _) high).
Qed.

Lemma remainder_costs : cost_of (instance_of rest) remainder =
  cost_of I x - \sum_(e <- floors) value (price_or_zero I (cell_of e)) * value (amount e).
Proof.
rewrite -(sum_of_entries (fun c => value (price_or_zero I c))) // /cost_of /cost [sizes (instance_of rest)]restated_shape -sumrB.
by rewrite !big_seq; apply: eq_bigr => c cn; rewrite /price_or_zero /price rest_has_the_prices /remainder cn mulrBr.
Qed.

End Beyond.

Lemma search_gives_the_bound D : is_in_whole_numbers P -> search_beyond_floors hash chosen P X D -> obeys (claim_of D) x.
Proof.
move=> integer /and3P [listed small accepted]; have [[[positive _ _ _ _] _] floors _] := kept.
have below c : c \in cells n -> plan_at 0 (raised_floors X) c <= x c.
  move=> cn; apply: stays_belowP small (positive c cn) _.
  by rewrite value_Z; apply: ceiling_le (whole_amounts c integer) _; rewrite value_held_in floors.
have plan : is_candidate (beyond hash P (raised_floors X)) (remainder (raised_floors X)).
  split=> [|_ c]; first exact: remainder_is_within.
  apply: integral_whole (remainder_is_positive below c); rewrite /remainder; case: ifP => _; last by exists Z0.
  apply: integral_sub (whole_amounts c integer) _; rewrite plan_at0 /raised_floors eachE big_map.
  by apply: integral_sum => e _; rewrite value_Z; exact: integral_Z.
move: accepted; rewrite (negbTE (no_limit_is_negative listed below)) andFb orFb => /(verifier_is_sound_holds F).
rewrite restated_shape => /(_ shape); cbn [claim_of]; rewrite /obeys.
case: (claim_of D) => [target _ [/(_ _ plan) + _]|/(_ _ plan) //|target _ [/(_ _ plan) + _]].
all: rewrite remainder_costs // value_Qminus value_sum_over; under [in value target - _]eq_bigr do rewrite value_mult fastE.
all: by rewrite !ler_add2r.
Qed.

Lemma rounding_keeps_sums (test : pred cell) q : let sum := \sum_(c <- cells n | test c) x c in
  (value q <= sum -> value (least_amount P q) <= sum) /\ (sum <= value q -> sum <= value (most_amount P q)).
Proof.
rewrite /least_amount /most_amount; case integer: (is_in_whole_numbers P) => //.
have whole_sum : integral (\sum_(c <- cells n | test c) x c) by apply: integral_sum => c _; exact: whole_amounts.
by cbv zeta; rewrite !value_Z; split; [exact: ceiling_le | exact: le_floor].
Qed.

Lemma lane_is_within g k : List.In g (legs_of X) -> k \in cells (leg_shape n g) ->
  value (oapp (least_amount P) zero (entry_at (lane_floors g) k)) <= flow P x g k /\
  at_most (omap (most_amount P) (entry_at (lane_capacities g) k)) (flow P x g k).
Proof.
have [[[positive _ _ _ _] _] _ lanes] := kept; move=> /lanes /[apply] -[low high]; split.
  case: entry_at low => [floor /(_ floor erefl)|_]; first exact: (rounding_keeps_sums _ floor).1.
  by rewrite /= value_zero /flow big_seq_cond sumr_ge0 // => c /andP [/positive].
by case: entry_at high => // top /(_ top erefl) high _ [<-]; exact: (rounding_keeps_sums _ top).2.
Qed.

Definition rebate_at factor (priced : leg * seq entry) c := value factor * plan_at 0 priced.2 (lane_of priced.1 c).

Lemma lanes_are_worth factor priced : List.In priced.1 (legs_of X) -> has_lane_ends hash P factor priced ->
  value (worth_of_lanes hash P factor priced) <= \sum_(c <- cells n) rebate_at factor priced c * x c.
Proof.
case: priced => g list /= own; rewrite /has_lane_ends /worth_of_lanes value_sum_over /rebate_at; cbn [fst snd].
elim: list => [_|e list IH /andP [has_end /IH {}IH]].
  by rewrite big_nil big1 // => c _; rewrite /plan_at big_nil mulr0 mul0r.
have -> : \sum_(c <- cells n) value factor * plan_at 0 (e :: list) (lane_of g c) * x c =
    value factor * value (amount e) * flow P x g (cell_of e) + \sum_(c <- cells n) value factor * plan_at 0 list (lane_of g c) * x c.
  rewrite /flow mulr_sumr [in RHS]big_mkcond -big_split; apply: eq_bigr => c _ /=.
  by rewrite !plan_at0 big_cons eq_sym; case: ifP => _; ring.
rewrite big_cons ler_add // 2!value_mult; move: has_end; rewrite /= /lane_end -cellsE !fastE (value_le F) value_zero value_mult.
case: (boolP (cell_of e \in _)) => //= /(lane_is_within own) [low high]; case: leP => [up _|/ltW down]; first exact: ler_wpmul2l.
by case: omap high => // top /(_ top erefl) high _; exact: ler_wnmul2l.
Qed.

Lemma rebated_price terms w factor priced c :
  omap value (price (instance_of (rebated hash P terms w factor priced)) c) =
  omap (fun p => value w * value p - \sum_(own <- priced) rebate_at factor own c) (term_price terms c).
Proof.
rewrite /price /= /term_price; elim: priced => [|own priced] /=.
  elim: terms => [|t terms] /=; first by rewrite big_nil value_zero mulr0 subr0.
  rewrite /term_at /=; case: (term_entry t _) => //= p; case: terms_at => [q|]; case: terms_at => [r|] //= [E].
  by rewrite !value_add E value_mult !big_nil; congr Some; ring.
case: terms_at => [q|]; case: terms_at => [r|] //= [E].
by rewrite value_add value_opp value_mult value_held_in E big_cons {2}/rebate_at /lane_of; congr Some; ring.
Qed.

Lemma legs_give_the_bound claim root of_lanes : bound_with_legs hash chosen P X claim root of_lanes -> obeys claim x.
Proof.
have [[[positive avoids ranges total _] _] _ _] := kept; rewrite /bound_with_legs; case model: (cost_model_of P) => [|terms||] //.
have prices c : price I c = term_price terms c by rewrite /price /= model.
set priced := zip _ _; set factor := sign_of P claim; set w := weight_of P claim; set R := rebated _ _ _ _ _ _.
case/andP=> ends; case E: proved_bound => [proved|//] /reached_bound; apply.
have within : feasible_within (instance_of R) (limits_of R) x.
  apply: restated_within => // [c cn forbidden|l i ln il].
    by apply: avoids => //; have := rebated_price terms w factor priced c; rewrite prices [price _ _]forbidden; case: term_price.
  have [low high] := ranges l i ln il; split; first exact: (rounding_keeps_sums _ _).1.
  by move: high; rewrite [most _ _ _]/=; case: (ranges_of P l i).2 => // top /(_ top erefl) high _ [<-]; exact: (rounding_keeps_sums _ top).2.
have own_shape : is_shape (shape_of R) by rewrite restated_shape.
have : value proved <= cost_of (instance_of R) x.
  rewrite -[X in _ <= X]mul1r -(value_one F); apply: le_trans (proved_boundP own_shape E within).
  by rewrite ler_addl big_seq sumr_ge0 //; exact: (gain_is_positive _ _ within).
have -> : cost_of (instance_of R) x = value w * cost_of I x - \sum_(own <- priced) \sum_(c <- cells n) rebate_at factor own c * x c.
  rewrite exchange_big /cost_of /cost [sizes (instance_of R)]restated_shape mulr_sumr -sumrB !big_seq; apply: eq_bigr => c cn.
  rewrite -mulr_suml /price_or_zero; have := rebated_price terms w factor priced c; rewrite -prices -/R.
  case forbidden: (price I c) => [p|]; last by rewrite (avoids c cn forbidden) !mulr0 subr0.
  by case: (price _ c) => //= q [->]; ring.
rewrite ler_subr_addr; apply: le_trans.
have : forall own, List.In own priced -> List.In own.1 (legs_of X).
  by rewrite /priced; elim: (legs_of X) (of_lanes) => [|g legs IH] [|list lists] //= own [<-|/IH]; [left | right].
elim: (priced) ends => [_ _|own rest IH /andP [has_ends /IH {}IH] legs]; first by rewrite big_nil addr0.
rewrite big_cons [foldr _ _ _]/= value_plus addrCA ler_add //; first by apply: lanes_are_worth => //; apply: legs; left.
by apply: IH => other later; apply: legs; right.
Qed.

Lemma no_lane_is_empty : ~~ has (has_empty_lane hash P) (legs_of X).
Proof.
have := lane_is_within; elim: (legs_of X) => //= g legs IH within; rewrite negb_or IH => [|other k later]; last by apply: within; right.
rewrite andbT /has_empty_lane -all_predC; apply: sub_all (all_predT _) => -[k floor] _; apply/negP => /andP []; rewrite -cellsE !fastE.
move=> /(within g _ (or_introl erefl)) [low]; case: (entry_at (lane_capacities g) _) => // top /(_ _ erefl) high.
by rewrite /= (value_less F) ltNge (le_trans low high).
Qed.

Lemma accepted_bound D of_lanes : verify_further hash chosen P X D of_lanes -> obeys (claim_of D) x.
Proof.
case/and3P=> _ _; case: {1}(legs_of X) => [|_ _].
  by case: ifP => [integer|_ /andP [_]]; [exact: search_gives_the_bound | exact: floors_give_the_bound].
case/orP=> [/andP [_]|/andP [_]]; last exact: legs_give_the_bound.
by rewrite (negbTE no_lane_is_empty) orbF => /andP [_ /(verifier_is_sound_holds F shape) /(_ x)]; case: kept => own _ _ /(_ own).
Qed.

End Claims.

Lemma leg_verifier_is_sound_holds F : leg_verifier_is_sound F.
Proof.
move=> hash chosen P X D of_lanes shape accepted; have bounded x kept := @accepted_bound F hash chosen P X shape x kept D of_lanes accepted.
case/and3P: accepted => _ + _; case: (claim_of D) bounded => [objective plan|//|target found] bounded.
  move=> /(found_is_a_plan F) [own cost]; split=> //; split=> // y /bounded.
  by rewrite /obeys /signed_cost cost; case: maximize; rewrite ?ler_opp2.
by case/andP=> _ checked; split=> // objective plan E; rewrite E in checked; exact: found_is_a_plan checked.
Qed.
