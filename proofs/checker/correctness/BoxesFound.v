(* The search by boxes misses no cell with a negative slack. Fix such a cell c, and let S be the sum of its weighted
   points. A box that holds S has a corner at which the test of c is negative (good_corner), so that box drops none of
   the indices of c (cell_stays). One half of the box holds S again, so the search reaches c (searching_settles). *)
From Coq Require Import QArith Qround.
From mathcomp Require Import all_ssreflect all_algebra ssrZ zify ring.
From Axial Require Import Tables Statements Checker PointCosts BoxSearch PointStatements Cells Arithmetic Rounding Completeness Distances Boxes.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Close Scope Q_scope.

Section Sums.
Local Open Scope Z_scope.

Lemma whole_sumS m f : whole_sum m.+1 f = f m + whole_sum m f.
Proof. by rewrite /whole_sum !fold_belowE /index_iota !subn0 -addn1 iotaD foldr_cat /= add0n; elim: iota => /=; lia. Qed.

Lemma whole_sum_le m f g : (forall k, (k < m)%N -> f k <= g k) -> whole_sum m f <= whole_sum m g.
Proof.
elim: m => [//|m IH] below; rewrite !whole_sumS; apply: Z.add_le_mono; first exact: below.
by apply: IH => k /ltnW; exact: below.
Qed.

Lemma whole_sum_gap m f g k : (forall k, (k < m)%N -> f k <= g k) -> (k < m)%N -> g k - f k <= whole_sum m g - whole_sum m f.
Proof.
elim: m => [//|m IH] below; have earlier j (lt : (j < m)%N) := below j (ltnW lt); rewrite !whole_sumS ltnS leq_eqVlt.
by have := below m (ltnSn m); have := whole_sum_le earlier => + + /predU1P [->|/(IH earlier)]; lia.
Qed.

Lemma inner_of_sums m y (f : nat -> nat -> Z) js :
  inner_product y [seq whole_sum m (f^~ j) | j <- js] = whole_sum m (fun k => inner_product y (map (f k) js)).
Proof.
elim: m => [|m IH]; first by elim: y js => [|a y IH] [|j js] //=; rewrite IH /whole_sum /=; lia.
by rewrite whole_sumS -IH; elim: y js {IH} => [|a y IH] [|j js] //=; rewrite IH whole_sumS; lia.
Qed.

(* The corner on the side of S. *)
Lemma good_corner (box : nat -> Z * Z) (S : nat -> Z) js : (forall j, j \in js -> (box j).1 <= S j <= (box j).2) ->
  exists2 corner, corner \in corners box js & corner.2 - inner_product corner.1 (map S js) <= - inner_product (map S js) (map S js).
Proof.
elim: js => [|j js IH] inside; first by exists ([::], 0).
have [i later|corner listed good] := IH; first by apply: inside; rewrite inE later orbT.
move: (inside j (mem_head _ _)); cbn [corners]; case: (box j) => low high; rewrite [(low, high).1]/= [(low, high).2]/=.
move: ((low + high) / 2) => middle within; pose y := if middle <? S j then high else low.
exists (2 * y :: corner.1, (2 * y - middle) * middle + corner.2).
  by rewrite mem_cat /y; case: ifP => _; apply/orP; [right | left]; apply/mapP; exists corner.
cbn [fst snd map inner_product]; have := Z.square_nonneg (S j - middle); suff : 0 <= (y - S j) * (S j - middle) by lia.
by rewrite /y; case: Z.ltb_spec; nia.
Qed.

Lemma extreme_is_least m (own : nat -> Z) first i : (i < m)%N ->
  fold_below m (fun i => Z.min (own i)) first <= own i <= fold_below m (fun i => Z.max (own i)) first.
Proof.
move=> im; rewrite !fold_belowE; have : i \in index_iota 0 m by rewrite mem_index_iota.
by elim: index_iota => //= k rest IH /predU1P [->|/IH]; lia.
Qed.
End Sums.

Section Search.
Local Open Scope Z_scope.
Variables (s d : nat) (dot : nat -> nat -> Z * seq Z) (is_wanted : cell -> bool) (wants_one : bool).
Local Notation try_cells := (try_cells s d dot is_wanted wants_one).
Local Notation search_box := (search_box s d dot is_wanted wants_one).

(* The search keeps whatever adding a wanted cell keeps. *)
Section Kept.
Variable Q : seq cell -> Prop.
Hypothesis adding : forall c found, is_wanted c -> Q found -> Q (c :: found).

Lemma trying_keeps box list count kept chosen found : Q found -> Q (try_cells box list count kept chosen found).
Proof.
elim: count kept chosen found => [|k IH] kept chosen found; cbn [BoxSearch.try_cells]; first by case: ifP => // /andP [_ /adding]; apply.
set step := fun _ _ => _; have steps indices : Q found -> Q (foldl step found indices).
  by elim: indices found => // i rest more found holds; apply: more; rewrite /step; case: ifP => // _; case: staying; auto.
by case: (kept k) => [|i [|? ?]]; auto.
Qed.

Lemma searching_keeps depth box kept found : Q found -> Q (search_box depth box kept found).
Proof.
elim: depth box kept found => [|depth IH] box kept found holds; cbn [BoxSearch.search_box]; case: ifP => // _;
  case: staying => // fewer; first exact: trying_keeps.
by case: side_to_halve => [j|]; [case: (box j); auto | exact: trying_keeps].
Qed.
End Kept.

Variable c : cell.
Hypotheses (length : size c = s) (wanted : is_wanted c) (negative : whole_form s d dot c < 0).
Hypothesis places : forall k, size (dot k c.{k}).2 = d.
Local Notation S := (coordinate_sum s dot c).

Definition is_settled found := (c \in found) || is_done wants_one found.
Definition lies_in_box (box : nat -> Z * Z) := forall j, (j < d)%N -> (box j).1 <= S j <= (box j).2.
Definition is_among (kept : nat -> seq nat) := forall k, (k < s)%N -> c.{k} \in kept k.

Lemma stays_settled e found : is_wanted e -> is_settled found -> is_settled (e :: found).
Proof. by rewrite /is_settled inE => _ /orP [->|]; rewrite ?orbT //; case: (found) => //= ? ? ->; rewrite orbT. Qed.

Lemma least_part_is_least y k indices i : i \in indices -> least_part_at dot y k indices <= part_at y (dot k i).
Proof.
case: indices => // first others; rewrite /least_part_at; elim/last_ind: others => [|others j IH]; first by rewrite inE => /eqP -> /=; lia.
by rewrite foldl_rcons -rcons_cons mem_rcons inE => /predU1P [->|/IH]; lia.
Qed.

Lemma cell_stays box kept : lies_in_box box -> is_among kept ->
  exists2 fewer, staying s dot (corner_values s dot (corners box (iota 0 d)) kept) kept = Some fewer & is_among fewer.
Proof.
move=> inside among; have [j|[y constant] listed] := @good_corner box S (iota 0 d); first by rewrite mem_iota; exact: inside.
have -> : inner_product (map S (iota 0 d)) (map S (iota 0 d)) = whole_sum d (fun j => S j * S j).
  by rewrite /whole_sum fold_belowE /index_iota subn0; elim: iota => //= j js ->.
rewrite [(y, constant).1]/= [(y, constant).2]/= (inner_of_sums s y (fun k => nth 0 (dot k c.{k}).2)) => good.
pose least := remembered s (fun k => least_part_at dot y k (kept k)); pose own k := part_at y (dot k c.{k}).
have below k : (k < s)%N -> least k <= own k by move=> /among; rewrite /least rememberedE; exact: least_part_is_least.
have {good} value : constant + whole_sum s own < 0.
  suff -> : whole_sum s own = whole_sum s (fun k => (dot k c.{k}).1) -
                              whole_sum s (fun k => inner_product y (map (nth 0 (dot k c.{k}).2) (iota 0 d))).
    by move: negative; rewrite /whole_form; lia.
  by elim: (s) => // k IH; rewrite !whole_sumS IH /own /part_at -{2}(places k) -/(mkseq _ _) mkseq_nth; lia.
rewrite /staying; set negatives := filter _ (corner_values _ _ _ _).
have tested (test : corner_value -> bool) : test (CornerValue y least (constant + whole_sum s least)) -> has test negatives.
  rewrite has_count count_filter -has_count has_map => passes; apply/hasP; exists (y, constant) => //=.
  by rewrite passes /=; have := whole_sum_le below; rewrite -/least; lia.
case E: negatives (tested predT isT) => [//|first rest] _; rewrite -E; eexists; first reflexivity.
move=> k ks; rewrite rememberedE; cbv zeta; set fewer := those _ _; suff : c.{k} \in fewer by case: (kept k) (among k ks) => [|? [|]].
by rewrite /fewer thoseE mem_filter among // andbT has_map tested //=; have := whole_sum_gap below ks; rewrite -/(own k); lia.
Qed.

Lemma trying_settles box count kept found : lies_in_box box -> is_among kept -> (count <= s)%N ->
  is_settled (try_cells box (corners box (iota 0 d)) count kept (drop count c) found).
Proof.
move=> inside; elim: count kept found => [|k IH] kept found among ks; cbn [BoxSearch.try_cells].
  rewrite drop0 wanted andbT ifT /is_settled ?mem_head //; apply/orP; right.
  by apply/allP => j; rewrite mem_iota => /inside; cbv zeta; lia.
have next : c.{k} :: drop k.+1 c = drop k c by rewrite -drop_nth ?length.
set step := fun _ _ => _; have steps indices : c.{k} \in indices -> is_settled (foldl step found indices).
  elim/last_ind: indices => // indices i more; rewrite foldl_rcons mem_rcons inE {1}/step; move: (foldl _ _ _) more => so_far more.
  case: ifP => [done _|_ /predU1P [<-|/more settled]]; first by rewrite /is_settled done orbT.
    have [l /among|fewer -> still] := @cell_stays box (fun l => if l == k then [:: c.{k}] else kept l) inside.
      by case: eqP => // ->; rewrite mem_head.
    by rewrite next IH // ltnW.
  by case: staying => // fewer; exact: (trying_keeps (Q := is_settled) stays_settled).
case: (kept k) (among k ks) => [|i [|? ?]]; try exact: steps.
by rewrite inE => /eqP <-; rewrite next IH // ltnW.
Qed.

Lemma searching_settles depth box kept found : lies_in_box box -> is_among kept -> is_settled (search_box depth box kept found).
Proof.
elim: depth box kept found => [|depth IH] box kept found inside /(cell_stays inside) [fewer stays among];
  cbn [BoxSearch.search_box]; rewrite stays; (case: ifP => [done|_]; first by rewrite /is_settled done orbT);
  have := trying_settles found inside among (leqnn s); rewrite drop_oversize ?length //.
case: side_to_halve => // j _; case ends: (box j) => [low high]; move: ((low + high) / 2) => middle.
have [lower|upper] := Z.leb_spec (S j) middle; first apply: (searching_keeps (Q := is_settled) stays_settled);
  by apply: IH => // i /inside; rewrite rememberedE; case: eqP => // ->; rewrite ends /=; lia.
Qed.

Lemma boxes_settle n : (forall k, (k < s)%N -> (c.{k} < n.{k})%N) -> is_settled (search_boxes s d dot is_wanted wants_one n).
Proof.
move=> inside; apply: searching_settles => [j _|k /inside]; rewrite /first_box rememberedE; last first.
  by rewrite fold_belowE (_ : foldr _ _ _ = index_iota 0 n.{k}) ?mem_index_iota //; elim: index_iota => //= i rest ->.
by split; apply: whole_sum_le => k /inside /(extreme_is_least (fun i => nth 0 (dot k i).2 j) (nth 0 (dot k 0%N).2 j)) [].
Qed.

End Search.

Section Dots.
Local Open Scope ring_scope.
Variables (F : realFieldType) (n : seq nat) (X : clouds) (w : Q) (u : potentials).
Local Notation value := (value F).
Local Notation of_Z := (of_Z F).

Definition point_slack c :=
  value w * value (cloud_price X c) - (value (total_potential u) + \sum_(0 <= l < size n) value (potential u l c.{l})).

Lemma of_Z_sum m f : of_Z (whole_sum m f) = \sum_(0 <= k < m) of_Z (f k).
Proof. by elim: m => [|m IH]; [rewrite big_geq | rewrite whole_sumS of_Z_add IH big_nat_recr // addrC]. Qed.

Lemma form_is_below scale c : (0 < size n)%nat -> c \in cells n -> is_squared X -> value w * value w = value w ->
  are_places_whole n X w scale ->
  of_Z (whole_form (size n) (dimension X) (dots_at n X w u scale) c) <= of_Z scale ^+ 2 * point_slack c.
Proof.
move=> s0 /cellsP [length inside] squared idempotent /all_belowP whole.
have {}squared : metric_of X = SquaredEuclidean by move: squared; rewrite /is_squared; case: metric_of.
pose weight k := value (counted_weight X w k); pose x k i j := of_Z scale * value (coordinate_of X k i j).
pose v k i := of_Z scale ^+ 2 * (value (potential u k i) + if (0 == k)%nat then value (total_potential u) else 0).
have -> : of_Z scale ^+ 2 * point_slack c = squared_cost (size n) (dimension X) weight x c - \sum_(0 <= k < size n) v k c.{k}.
  rewrite mulrBr -mulr_sumr big_split /= (sum_index (fun=> _) s0) [_ + value _]addrC; congr (_ - _).
  rewrite /cloud_price point_priceE squared length mulrA mulr_sumr; apply: eq_bigr => k _.
  rewrite mulr_sumr; apply: eq_bigr => l _; rewrite squared_distanceE !mulr_sumr; apply: eq_bigr => j _.
  by rewrite /weight /x !value_mult -{1}idempotent; ring.
rewrite slack_is_a_form_holds /whole_form of_Z_sub !of_Z_sum; apply: ler_sub; apply: ler_sum_nat => k /andP [_ kn].
  rewrite /dots_at remembered_by_indexE -value_Z; apply: le_trans (_ : value _ <= _); first by rewrite -value_le; apply/Qle_bool_iff/Qfloor_le.
  rewrite value_plus value_opp !value_mult !value_sum_below value_Z of_Z_mul /v.
  under [X in _ * X - _ <= _]eq_bigr do rewrite !value_mult value_Z -expr2.
  by rewrite -value_mult ler_sub //; case: (k) => [|l]; rewrite ?value_plus ?addr0.
rewrite of_Z_mul -expr2 of_Z_sum le_eqVlt; apply/orP; left; apply/eqP; congr (_ ^+ 2); apply: eq_big_nat => l /andP [_ ln].
rewrite /dots_at remembered_by_indexE [_.2]/= (nth_map 0%nat) ?size_iota // nth_iota // -[RHS]value_Z.
by rewrite (value_eq F (all_belowP (all_belowP (whole l ln) (inside l ln)) kn)) value_mult [X in _ = _ * X]value_mult value_Z.
Qed.

Lemma negative_by_boxesP is_negative wants_one found : (0 < size n)%nat ->
  negative_by_boxes n X w u is_negative wants_one = Some found ->
  all is_negative found /\ forall c, c \in cells n -> is_negative c -> point_slack c < 0 -> (c \in found) || is_done wants_one found.
Proof.
move=> s0; rewrite /negative_by_boxes; move: (box_scale _ _ _ _) => scale; case: and4P => // -[squared /(value_eq F)].
rewrite value_mult (of_Z_lt F) => idempotent positive whole /Some_inj <-; split=> [|c cn passes negative].
  by apply: (searching_keeps _ _ _ _ (Q := all is_negative)) => // c list /andP [_ /= ->].
have form : Z.ltb (whole_form (size n) (dimension X) (dots_at n X w u scale) c) 0.
  by rewrite (of_Z_lt F) (le_lt_trans (form_is_below s0 cn squared idempotent whole)) // pmulr_rlt0 ?exprn_gt0.
have /cellsP [length inside] := cn; apply: boxes_settle => // [||k]; [by rewrite form | exact/Z.ltb_lt |].
by rewrite /dots_at remembered_by_indexE size_map size_iota.
Qed.

End Dots.
