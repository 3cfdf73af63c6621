(* Proves the statements on symmetry. If `is_symmetric` holds, a cell's slack is `symmetric_slack` less a constant, so a
   negative cell stays negative when it is sorted. Rounding only lowers that slack, and SortedFound.v does the rest. *)
From Coq Require Import QArith Qround.
From mathcomp Require Import all_ssreflect all_algebra ssrZ zify ring.
From Axial Require Import Tables Statements Checker TermChecker OutcomeSearch SortedSearch SymmetryStatements TruthStatements.
From Axial Require Import Cells Arithmetic Rounding Elimination OutcomesFound SortedFound.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Close Scope Q_scope.
Local Open Scope ring_scope.

Section Symmetry.
Variable F : realFieldType.
Local Notation value := (value F).
Local Notation of_Z := (of_Z F).
Implicit Types (W : nat -> nat -> F) (c : cell).

Lemma pair_costs_cat W c e : pair_costs W (c ++ e) = pair_costs W c + \sum_(j <- e) \sum_(i <- c) W i j + pair_costs W e.
Proof.
rewrite exchange_big; elim: c => [|i c IH] /=; first by rewrite big_nil !add0r.
by rewrite IH big_cat big_cons /=; ring.
Qed.

Lemma pair_costs_perm W c e : (forall i j, W i j = W j i) -> perm_eq c e -> pair_costs W c = pair_costs W e.
Proof.
move=> mirrored; apply: catCA_perm_subst => x y z; rewrite !catA [LHS]pair_costs_cat [RHS]pair_costs_cat; congr (_ + _ + _).
  rewrite !pair_costs_cat exchange_big /=; under eq_bigr do under eq_bigr do rewrite mirrored.
  by ring.
by apply: eq_bigr => j _; rewrite !big_cat /= addrC.
Qed.

Lemma order_changes_no_slack_holds : order_changes_no_slack F.
Proof. by move=> W u c e mirrored same; rewrite /symmetric_slack (pair_costs_perm mirrored same) (perm_big _ same). Qed.

Lemma sorted_bound_is_valid_holds : sorted_bound_is_valid F.
Proof.
move=> W u chosen rest least alone lowest own.
have -> : symmetric_slack W u (chosen ++ rest) =
    symmetric_slack W u chosen + \sum_(j <- rest) \sum_(i <- chosen) W i j + symmetric_slack W u rest.
  by rewrite /symmetric_slack pair_costs_cat big_cat /=; ring.
rewrite ler_add // ler_add2l -sum1_size natr_sum mulr_suml big_seq [X in _ <= X]big_seq.
by apply: ler_sum => j /lowest; rewrite mul1r.
Qed.

Lemma pair_costs_map W (f : nat -> nat) axes : pair_costs W (map f axes) = \sum_(p <- pairs_of axes) W (f p.1) (f p.2).
Proof. by elim: axes => [|k later IH] /=; rewrite ?big_nil // big_cat !big_map IH. Qed.

Variables (n : seq nat) (terms : seq term) (w : Q) (u : potentials).
Hypothesis symmetric : is_symmetric n terms u.
Local Notation m := (head 0%nat n).
Local Notation entry i j := (common_entry terms i j).

Lemma entry_is_mirrored i j : entry i j = entry j i. Proof. by rewrite /common_entry minnC maxnC. Qed.

Lemma symmetric_cells c : (c \in cells n) = (size c == size n) && all (gtn m) c.
Proof.
have /and5P [_ + _ _ _] := symmetric; rewrite cellsE; move: m => m.
by elim: (n) c => [|k rest IH] [|i c] //= /andP [/eqP -> /IH ->]; rewrite eqSS andbCA.
Qed.

(* Any function h of the entries has the same sum over the terms as over the pairs of indices. *)
Lemma sum_of_terms (h : option F -> F) c : c \in cells n ->
  \sum_(t <- terms) h (omap value (term_at (nth 0%nat c) t)) = pair_costs (fun i j => h (omap value (entry i j))) c.
Proof.
rewrite symmetric_cells => /andP [/eqP length /all_nthP inside]; have /and5P [_ _ pairs _ common] := symmetric.
rewrite -[c in RHS](mkseq_nth 0%nat) pair_costs_map length -(perm_big _ pairs) big_map /= {pairs}.
move: common; rewrite {1}/has_common_table; have := entry_is_mirrored; move: (common_entry terms) => table mirrored.
elim: (terms) => [|t others IH] /=; rewrite ?big_nil // !big_cons => /andP [+ /IH ->].
rewrite /term_at /pair_of; case: (term_axes t) => [|k [|l []]] //= /andP [/and3P [kn ln _] /all_belowP equal]; congr (h _ + _).
rewrite -length in kn ln; have /all_belowP /(_ _ (inside 0%nat l ln)) := equal _ (inside 0%nat k kn).
have -> : table c.{minn k l} c.{maxn k l} = table c.{k} c.{l} by case: leqP.
by case: term_entry => [p|]; case: (table _ _) => //= q /(value_eq F) ->.
Qed.

Definition forbidden_pairs := pair_costs (fun i j => (~~ isSome (omap value (entry i j)))%:R : F).
Definition allowed_costs := pair_costs (fun i j => odflt 0 (omap value (entry i j))).

Lemma symmetric_price c : c \in cells n ->
  omap value (term_price terms c) = if forbidden_pairs c == 0 then Some (allowed_costs c) else None.
Proof.
move=> cn; rewrite terms_are_summed_holds /forbidden_pairs /allowed_costs.
rewrite -(sum_of_terms (fun x => (~~ isSome x)%:R) cn) -(sum_of_terms (odflt 0) cn) -natr_sum pnatr_eq0; congr (if _ then Some _ else _).
  by elim: (terms) => [|t others IH]; rewrite ?big_nil // big_cons addn_eq0 -IH /=; case: term_at.
by apply: eq_bigr => t _; case: term_at; rewrite //= value_zero.
Qed.

Local Notation constant := (add (total_potential u) (sum_below (size n) (offset u))).

Lemma symmetric_potentials c : c \in cells n ->
  value (total_potential u) + \sum_(0 <= l < size n) value (potential u l c.{l}) = value constant + \sum_(i <- c) value (potential u 0 i).
Proof.
rewrite symmetric_cells => /andP [/eqP length /all_nthP inside]; have /and5P [_ _ _ /all_belowP alike _] := symmetric.
rewrite value_add value_sum_below -addrA [\sum_(i <- c) _](big_nth 0%nat) length -big_split /=; congr (_ + _); apply: eq_big_nat => l /andP [_ ln].
by have /all_belowP /(_ c.{l}) := alike l ln; rewrite -length in ln; move=> /(_ (inside _ _ ln)) /(value_eq F) ->; rewrite value_add addrC.
Qed.

Definition is_negative_in_terms c := (c \in cells n) &&
  oapp (fun p => value w * p - (value (total_potential u) + \sum_(0 <= l < size n) value (potential u l c.{l})) < 0) false
       (omap value (term_price terms c)).

Lemma is_negative_in_termsE c : is_negative_in_terms c =
  [&& c \in cells n, forbidden_pairs c == 0 & value w * allowed_costs c - (value constant + \sum_(i <- c) value (potential u 0 i)) < 0].
Proof. by apply: andb_id2l => cn; rewrite symmetric_price // symmetric_potentials //; case: ifP. Qed.

Lemma sorted_is_negative c : is_negative_in_terms c -> is_negative_in_terms (sort leq c).
Proof.
have same := permEl (perm_sort leq c); rewrite !is_negative_in_termsE !symmetric_cells size_sort (perm_all _ same) (perm_big _ same).
by rewrite /forbidden_pairs /allowed_costs !(pair_costs_perm _ same) // => i j; rewrite entry_is_mirrored.
Qed.

(* A forbidden pair may count as `top`, as the cell has none. *)
Lemma among_is_lower scale top c (unit := of_Z (Zpos scale)) pair_cost price :
  (forall i j, pair_cost i j = oapp (fun p => scaled_down scale (Qmult w p)) top (entry i j)) ->
  (forall i, price i = scaled_down scale (Qopp (potential u 0 i))) -> forbidden_pairs c = 0 ->
  of_Z (among pair_cost price c) <= (value w * allowed_costs c - \sum_(i <- c) value (potential u 0 i)) * unit.
Proof.
move=> costs prices; rewrite /forbidden_pairs /allowed_costs; set missing := fun i j => _%:R; set cost := fun i j => odflt _ _.
have positive e : 0 <= pair_costs missing e by elim: e => //= i e; apply/addr_ge0/sumr_ge0 => j _; exact: ler0n.
elim: c => [|i c IH] /=; first by rewrite big_nil mulr0 subr0 mul0r.
have each j : true -> 0 <= missing i j by move=> _; exact: ler0n.
move=> /eqP; rewrite paddr_eq0 ?sumr_ge0 // psumr_eq0 // => /andP [allowed /eqP /IH later].
have regroup (k x y p q r : F) : (k * (x + y) - (p + q)) * r = - p * r + k * x * r + (k * y - q) * r by ring.
rewrite big_cons regroup.
rewrite !of_Z_add ler_add // ler_add //; first by rewrite prices -value_opp scaled_down_le.
elim: (c) allowed => [|j e own] /=; first by rewrite big_nil mulr0 mul0r.
move=> /andP [+ /own]; rewrite big_cons mulrDr mulrDl of_Z_add costs pnatr_eq0 /cost; case: common_entry => //= p _.
by apply: ler_add; rewrite -value_mult scaled_down_le.
Qed.

Lemma has_negative_sortedE (test : cell -> bool) : test =1 is_negative_in_terms -> has_negative_sorted n terms w u test = has test (cells n).
Proof.
move=> meaning; apply/idP/hasP => [/sorted_below_passes [c /[dup] passes]|[c _]]; rewrite meaning; first by case/andP; exists c.
move=> /sorted_is_negative; have := sort_sorted leq_total c; move: (sort _ _) => {}c rising negative.
have := negative; rewrite is_negative_in_termsE symmetric_cells => /and3P [/andP [/eqP length inside] /eqP allowed below].
have /and5P [axes _ _ _ _] := symmetric; rewrite /has_negative_sorted -[in (size n).-1]length.
move: (Z.to_pos _) => scale; move: (Z.mul (Z.shiftl _ _) _) => top.
case E: c length inside rising => [|j later] length; first by rewrite -length in axes.
move=> /andP [first inside] rising; apply: (sorted_below_is_found _ (j := j)); rewrite // -?E ?meaning //; first exact/andP.
apply/Z.ltb_lt; rewrite (of_Z_lt F); apply: le_lt_trans (@among_is_lower scale top _ _ _ _ _ allowed) _ => [i k|i|]; rewrite ?rememberedE //.
rewrite of_Z_opp ltr_oppr; apply: le_lt_trans (scaled_down_le F _ _) _.
by rewrite -mulNr ltr_pmul2r ?of_Z_pos // value_opp ltr_opp2 -subr_lt0 -addrA -opprD [_ + value _]addrC.
Qed.
End Symmetry.
