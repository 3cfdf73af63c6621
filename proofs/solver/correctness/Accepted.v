(* The solver's certificate is true. *)
From Coq Require Import QArith Qabs.
From mathcomp Require Import all_ssreflect all_algebra ssrZ zify ring.
From Axial Require Import Tables Checker WiderChecker Statements RepairStatements TruthStatements.
From Axial Require Import Cells Existence Rank LeastAmount Arithmetic Rounding Soundness Completeness.
From Axial Require Import Epsilon Numbers Method Solver SolverStatements MethodSolves Limit.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Close Scope Q_scope.
Local Open Scope ring_scope.

Section Certificates.
Variables (F : realFieldType) (I : instance).
Local Notation value := (value F).
Local Notation n := (sizes I).
Local Notation a := (marginals_of F I).
Local Notation values u := (fun l i => value (u l i)).
Hypothesis valid : is_instance F I.

Lemma axis_totalE l : value (axis_total I l) = total n a l. Proof. exact: value_sum_below. Qed.

Lemma sum_shifted k q u c : (k < size n)%N -> sum_on n (values (shifted k q u)) c = sum_on n (values u) c + value q.
Proof.
move=> kn; rewrite -(sum_index (fun=> value q) kn) -big_split; apply: eq_bigr => l _ /=.
by rewrite /shifted eq_sym; case: ifP; rewrite ?value_add ?addr0.
Qed.

Lemma weight_shifted k q u l : axis_weight F I (as_potentials I (shifted k q u)) l =
  axis_weight F I (as_potentials I u) l + (if k == l then value q * total n a l else 0).
Proof.
rewrite /axis_weight /= /shifted eq_sym; case: ifP => _; last by rewrite addr0.
by rewrite mulr_sumr -big_split; apply: eq_bigr => i _; rewrite value_add mulrDl.
Qed.

Lemma dual_shifted k q u : (k < size n)%N ->
  dual_value n a (values (shifted k q u)) = dual_value n a (values u) + value q * total n a k.
Proof.
move=> kn; rewrite -(sum_index (fun l => value q * total n a l) kn) -big_split.
by apply: eq_bigr => l _; exact: weight_shifted.
Qed.

Lemma infeasible_is_true u : 0 < dual_value n a (values u) ->
  (forall c, c \in cells n -> price I c -> sum_on n (values u) c <= 0) -> is_true_claim F I (Infeasible (as_potentials I u)).
Proof.
move=> heavy light; apply/and3P; split=> //; first by rewrite /has_shape value_zero !eqxx.
by apply/allP => c /light; case: price => // p /(_ isT).
Qed.

Lemma unequal_totals_is_true l : (l < size n)%N -> total n a l != total n a 0 -> is_true_claim F I (unequal_totals I l).
Proof.
have [[s0 _] _ _] := valid; move=> ln; rewrite -subr_eq0 => differ; apply: infeasible_is_true => [|c _ _].
  rewrite !dual_shifted // /dual_value big1 => [|k _]; last by apply: big1 => i _; rewrite value_zero mul0r.
  by rewrite add0r value_opp mulNr addrC -mulrBr value_add value_opp !axis_totalE -expr2 exprn_even_gt0.
by rewrite !sum_shifted // value_opp addrNK /sum_on big1 // => k _; exact: value_zero.
Qed.

Lemma sum_entries_of x (P : pred cell) (f : cell -> F) : nonnegative n (fun c => value (x c)) ->
  \sum_(e <- entries_of I x | P (cell_of e)) f (cell_of e) * value (amount e) = \sum_(c <- cells n | P c) f c * value (x c).
Proof.
move=> positive; rewrite big_map big_filter_cond big_mkcondl big_seq_cond [RHS]big_seq_cond /=.
apply: eq_bigr => c /andP [/positive ge0 _]; rewrite (value_less F) value_zero lt0r ge0 andbT.
by case: eqP => // ->; rewrite mulr0.
Qed.

Lemma has_entry x (P : pred cell) : nonnegative n (fun c => value (x c)) ->
  all (fun e => P (cell_of e)) (entries_of I x) = all (fun c => (value (x c) != 0) ==> P c) (cells n).
Proof.
by move=> positive; rewrite all_map all_filter; apply: eq_in_all => c /positive ge0; rewrite /= (value_less F) value_zero lt0r ge0 andbT.
Qed.

Lemma vertex_is_listed x : is_basic_plan n a (fun c => value (x c)) ->
  all (fun e => isSome (price I (cell_of e))) (entries_of I x) ->
  [&& is_few I (entries_of I x), lists_allowed_cells I (entries_of I x), is_positive_plan F (entries_of I x)
    & at_each_index I (fun l i => plan_sum F amount (entries_of I x) l i == value (marginal I l i))].
Proof.
have [shape _ _] := valid; move=> /[dup] /(theorem4_holds shape) few [[positive sums] _] allowed; apply/and4P; split.
- rewrite /is_few size_map size_filter -(sizes_less_one (proj2 shape)) addnAC leq_add2r.
  rewrite -(sizes_less_one (proj2 shape)) addnK in few; apply: leq_trans few; apply: sub_count => c.
  by rewrite (value_less F) value_zero => /lt0r_neq0.
- rewrite /lists_allowed_cells -map_comp map_id filter_uniq ?cells_uniq // andbT all_predI allowed andbT.
  by rewrite all_map; apply/allP => c; rewrite mem_filter => /andP [].
- by rewrite /is_positive_plan all_map; apply/allP => c; rewrite mem_filter (value_less F) value_zero => /andP [].
apply/allP => l /[1!mem_index_iota] ln; apply/allP => i /[1!mem_index_iota] il; rewrite -[X in _ == X](sums l i) //.
have := sum_entries_of (fun c => c.{l} == i) (fun=> 1) positive.
by rewrite !(eq_bigr _ (fun e _ => mul1r _)) => /eqP.
Qed.

Variable T : F.
Hypothesis totals : congruent n a T.

Lemma normal_formP u : let v := in_normal_form I u in
  [/\ forall c, sum_on n (values v) c = sum_on n (values u) c, dual_value n a (values v) = dual_value n a (values u)
    & axis_weight F I (as_potentials I v) (size n).-1 = dual_value n a (values u)].
Proof.
have [[s0 _] axes positive] := valid; have last : ((size n).-1 < size n)%N by rewrite ltn_predL.
split=> [c||]; first by rewrite !sum_shifted // value_opp addrNK.
  by rewrite !dual_shifted // !totals // value_opp mulNr addrNK.
rewrite !weight_shifted eqxx ifN ?addr0; last by lia.
rewrite value_div axis_totalE !totals // value_sum_below /dual_value -[in RHS](prednK s0) big_nat_recr //= addrC.
under eq_bigr do rewrite weightE; congr (_ + _); have [empty|/divfK -> //] := eqVneq T 0.
rewrite empty mulr0 big_nat big1 // => l /andP [_ /ltn_trans /(_ last) ln]; rewrite big_nat big1 // => i /andP [_ il].
suff -> : a l i = 0 by rewrite mulr0.
by apply/le_anti; rewrite positive // andbT -empty -(totals ln) amount_le_total.
Qed.

Lemma optimal_is_true (p : cell -> F) x u : (forall c q, price I c = Some q -> p c = value (sign I) * value q) ->
  is_basic_plan n a (fun c => value (x c)) -> proves n p (values u) (fun c => value (x c)) ->
  let plan := entries_of I x in all (fun e => isSome (price I (cell_of e))) plan ->
  is_true_claim F I (Optimal (sum_over plan (fun=> true) (fun e => Qmult (price_or_zero I (cell_of e)) (amount e))) plan
                             (times (sign I) (as_potentials I (in_normal_form I u))) None).
Proof.
move=> costs basic tight plan allowed; have [[positive _] _] := basic; have [sums dual last] := normal_formP u.
rewrite /is_true_claim; have /and4P [-> -> -> ->] := vertex_is_listed basic allowed.
set objective := value (sum_over _ _ _); set v := in_normal_form I u in sums dual last *.
have objectiveE : objective = plan_cost F I plan by rewrite /objective value_sum_over; apply: eq_bigr => e _; exact: value_mult.
have square : value (sign I) * value (sign I) = 1 by rewrite /sign; case: maximize; rewrite ?value_opp ?mulrNN value_one mulr1.
have strong : value (sign I) * dual_value n a (values u) = objective.
  rewrite objectiveE -(proved_cost (proj1 basic) tight) /plan_cost.
  rewrite (sum_entries_of xpredT (fun c => value (price_or_zero I c)) positive) mulr_sumr; apply: eq_big_seq => c cn.
  move: allowed; rewrite (has_entry (fun c => isSome (price I c))) // => /allP /(_ c cn); rewrite /price_or_zero.
  by case E: price => [q|]; [rewrite (costs c q E) 2!mulrA square mul1r | rewrite implybF negbK => /eqP ->; rewrite !mulr0].
have weights l : axis_weight F I (times (sign I) (as_potentials I v)) l = value (sign I) * axis_weight F I (as_potentials I v) l.
  by rewrite mulr_sumr; apply: eq_bigr => i _; rewrite value_mult -mulrA.
rewrite -objectiveE eqxx !andTb andbT; apply/and4P; split.
- by rewrite /has_shape value_mult value_zero mulr0 !eqxx.
- by under eq_bigr do rewrite weights; rewrite -mulr_sumr -strong -dual.
- by rewrite weights last strong.
apply/allP => c /tight [+ _]; case E: price => [q|] //=; rewrite (costs c q E) -sums /cell_sum.
under [X in _ -> if _ then _ <= X else _]eq_bigr do rewrite value_mult.
under [X in _ -> if _ then _ else X <= _]eq_bigr do rewrite value_mult.
by rewrite -!mulr_sumr /sign; case: maximize; rewrite ?value_opp value_one ?mulN1r ?mul1r // ler_oppr.
Qed.

(* The solver gives each forbidden cell a penalty in place of its cost. A positive amount of a vertex cannot be very
   small (LeastAmount.v), so a vertex that uses such a cell costs more than any plan on allowed cells could. If the
   optimal vertex uses one, its potentials therefore prove that there is no plan. *)

Lemma value_abs q : value (Qabs q) = `|value q|.
Proof.
case: q => k d; rewrite !valueE normf_div (gtr0_norm (of_Z_pos _ _)) /=; congr (_ / _).
by rewrite -intr_norm; congr _%:~R; lia.
Qed.

Lemma largest_costP : 0 <= value (largest_cost I) /\ forall c, c \in cells n -> `|value (price_or_zero I c)| <= value (largest_cost I).
Proof.
rewrite /largest_cost; elim: (cells n) => /= [|c rest [positive above]]; first by rewrite value_zero.
rewrite {1 3}/greater (value_le F) value_abs; case: (leP `|_|) => [order|/ltW order]; rewrite ?value_abs;
  by split=> // e /predU1P [->|/above below] //; exact: le_trans order.
Qed.

Lemma marginal_denominatorP : is_denominator n a (Z.to_nat (marginal_denominator I)).
Proof.
have divides (list : seq nat) (f : nat -> Z -> Z) (P : nat -> Z -> Prop) q : Z.lt 0 q ->
    (forall k d e, Z.divide d e -> P k d -> P k e) ->
    (forall k d, Z.lt 0 d -> [/\ Z.lt 0 (f k d), Z.divide d (f k d) & P k (f k d)]) ->
    [/\ Z.lt 0 (foldr f q list), Z.divide q (foldr f q list) & forall k, k \in list -> P k (foldr f q list)].
  move=> q0 keeps step; elim: list => /= [|k list [/(step k) [? multiple ?] first others]]; first by split=> //; exact: Z.divide_refl.
  by split=> // [|j /predU1P [-> //|/others]]; [exact: Z.divide_trans multiple | exact: keeps].
pose clears l i := Z.divide (Zpos (Qden (marginal I l i))).
have [|||] := divides (iota 0 (size n)) (fun l q => foldr (fun i => Z.lcm (Zpos (Qden (marginal I l i)))) q (iota 0 n.{l}))
    (fun l q => forall i, i \in iota 0 n.{l} -> clears l i q) (Zpos xH) => //.
- by move=> l d e multiple each i /each /Z.divide_trans; apply.
- move=> l q q0; apply: divides => // [i d e multiple /Z.divide_trans|i d d0]; first by apply.
  split; [|exact: Z.divide_lcm_r | exact: Z.divide_lcm_l].
  by have := Z.lcm_nonneg (Zpos (Qden (marginal I l i))) d; have := Z.lcm_eq_0 (Zpos (Qden (marginal I l i))) d; lia.
rewrite -/(marginal_denominator I) => positive _ cleared; split=> [|l i ln il]; first by lia.
have [_ _ amounts] := valid; apply: integral_whole; last by apply: mulr_ge0; [exact: ler0n | exact: amounts].
rewrite -(value_nat F) value_Z Z2Nat.id; last by lia.
have [||k ->] := cleared l _ i; rewrite ?mem_iota //; exists (Z.mul k (Qnum (marginal I l i))).
by rewrite !of_Z_mul -mulrA /marginals_of valueE [_ * (_ / _)]mulrC divfK // lt0r_neq0 ?of_Z_pos.
Qed.

Lemma penaltyE : value (penalty I) =
  (value (largest_cost I) * T) *+ 2 * (Z.to_nat (marginal_denominator I) * (size n).+1 ^ rank n)%:R + 1.
Proof.
have [[s0 _] _ _] := valid; have [positive _] := marginal_denominatorP.
rewrite value_add value_one value_mult value_add value_mult axis_totalE totals // -(value_nat F) !value_Z.
by congr (_ * of_Z F _ + _); rewrite /rank; move: (sumn n - _ + _)%N => r; lia.
Qed.

Lemma penalised_costsE c : value (penalised_costs I c) = oapp (fun q => value (sign I) * value q) (value (penalty I)) (price I c).
Proof. by rewrite /penalised_costs remembered_onE; case: price => // q; exact: value_mult. Qed.

Lemma allowed_cost_is_small c : c \in cells n -> price I c -> `|value (penalised_costs I c)| <= value (largest_cost I).
Proof.
move=> /(proj2 largest_costP); rewrite penalised_costsE /price_or_zero; case: price => //= q.
by rewrite /sign; case: maximize; rewrite ?value_opp value_one ?mulN1r ?normrN ?mul1r.
Qed.

Lemma forbidden_cell_is_dear x c : is_basic_plan n a x -> c \in cells n -> x c != 0 -> price I c = None ->
  value (largest_cost I) * T < cost n (fun e => value (penalised_costs I e)) x.
Proof.
move=> basic cn used forbidden; have [shape _ _] := valid; have [[positive sums] _] := basic; have [C0 _] := largest_costP.
have CT0 := mulr_ge0 C0 (total_is_positive valid totals); set C := value _ in C0 CT0 *.
have mass : \sum_(e <- cells n) x e = T.
  rewrite -(mass x (proj1 shape)) -(totals (proj1 shape)); apply: eq_big_nat => i /andP [_]; exact/sums/(proj1 shape).
have raised e : e \in cells n -> 0 <= value (penalised_costs I e) * x e + C * x e.
  move=> en; rewrite -mulrDl; apply: mulr_ge0 (positive e en); have := allowed_cost_is_small en.
  rewrite -/C penalised_costsE; case: price => /= [q /(_ isT) /ler_normlP [+ _]|_]; first by rewrite -subr_ge0 opprK addrC.
  by rewrite penaltyE !addr_ge0 ?ler01 // mulr_ge0 ?ler0n ?mulrn_wge0.
have := term_le_sum raised cn; rewrite big_split /= -mulr_sumr mass -ler_subl_addr; apply: lt_le_trans.
rewrite ltr_subr_addr -mulr2n; apply: ltr_paddr (mulr_ge0 C0 (positive c cn)) _.
rewrite penalised_costsE forbidden /= penaltyE -/C [X in _ < X]mulrDl mul1r ltr_spaddr ?lt0r ?used ?positive // -mulrA.
by rewrite ler_pemulr ?mulrn_wge0 // mulrC (least_amount shape totals marginal_denominatorP).
Qed.

End Certificates.

Section Accepted.
Variables (K : realFieldType) (eps : K) (I : instance).
Hypotheses (small : is_infinitesimal eps) (valid : is_instance K I) (table : is_table (sizes I) (prices I)).

Lemma certificate_is_true : is_true_claim K I (solve I).1.
Proof.
rewrite /solve; case unequal: filter => [|l rest]; last first.
  have := mem_head l rest; rewrite -unequal mem_filter mem_iota (value_eqE K) !axis_totalE => /andP [differ ln].
  exact: unequal_totals_is_true.
have totals : congruent (sizes I) (marginals_of K I) (total (sizes I) (marginals_of K I) 0).
  move=> l ln; move/(congr1 (fun list => l \in list)): unequal.
  by rewrite mem_filter mem_iota leq0n add0n ln andbT (value_eqE K) !axis_totalE; case: eqP.
set p := penalised_costs I; rewrite [_.1]/certificate_from /= /certificate_from; set x := remembered_on _ _.
have xE c : value K (x c) = limit_plan K I p c by rewrite /x remembered_onE.
have basic : is_basic_plan (sizes I) (marginals_of K I) (fun c => value K (x c)).
  have [[positive sums] free] := limit_is_basic small p valid totals; split; [split|].
  - by move=> c /positive; rewrite xE.
  - by move=> l i ln il; rewrite -sums //; apply: eq_bigr.
  - by move=> d off; apply: free => c cn; rewrite -xE; exact: off.
set u := limit_potentials _ _ _.
have tight : proves (sizes I) (fun c => value K (p c)) (fun l i => value K (u l i)) (fun c => value K (x c)).
  by move=> c /(limit_is_proved small p valid totals); rewrite xE.
case: ifPn => [allowed|].
  have costs c q : price I c = Some q -> value K (p c) = value K (sign I) * value K q by rewrite penalised_costsE => ->.
  have := optimal_is_true valid totals costs basic tight allowed; case: ifP => //.
  by rewrite (check_perturbedE K) // /is_true_claim => ->.
rewrite (has_entry (fun c => isSome (price I c)) (proj1 (proj1 basic))) => /allPn [c cn]; rewrite negb_imply => /andP [used].
case forbidden: price => // _; have [[s0 _] _ _] := valid; apply: infeasible_is_true => [|e en /(allowed_cost_is_small K en)].
  rewrite dual_shifted // value_opp mulNr subr_gt0 -(proved_cost (proj1 basic) tight).
  exact: (forbidden_cell_is_dear valid totals basic cn).
by case/ler_normlP => _; rewrite sum_shifted // value_opp subr_le0; apply: le_trans; case: (tight e en).
Qed.

End Accepted.

Lemma epsilon_exists_holds : epsilon_exists.
Proof.
exists (with_epsilon [realFieldType of rat]), (symbol _).
by split; [exact: symbol_is_positive | exact: symbol_is_small].
Qed.

Lemma solver_is_accepted_holds F : solver_is_accepted F.
Proof.
move=> hash I [shape axes positive] table; have [K [eps small]] := epsilon_exists_holds.
rewrite (checker_is_complete_holds K) //; apply: (certificate_is_true small) => //; split=> // l i ln il.
by move: (positive l i ln il); rewrite -(value_zero F) -(value_zero K) -!value_le.
Qed.

Lemma solver_finds_an_optimum_holds F : solver_finds_an_optimum F.
Proof.
move=> I T valid table totals allowed; have [shape _ positive] := valid.
have := checker_is_sound_holds F (solver_is_accepted_holds (fun=> 0%N) valid table).
case: (solve I).1 => [objective plan u perturbed [best _ _]|u none]; first by exists objective, plan, u, perturbed.
have [_ /(_ T totals) plan] := theorem1_holds shape positive.
by case: (none (product_plan (sizes I) (marginals_of F I) T)); split=> // c /allowed.
Qed.
