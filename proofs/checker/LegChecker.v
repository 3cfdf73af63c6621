(* The verifier for a problem with floors on cells, or with limits on legs. LegStatements.v says what its verdict means. *)
From Coq Require Import QArith Qround.
From mathcomp Require Import all_ssreflect.
From Axial Require Import Tables Checker WiderChecker TermChecker WholeChecker Problem Routes Verifier.
Close Scope Q_scope.

(* A lane of a leg is a cell's indices on the leg's axes. Where a table has None, the lane has no such limit. *)
Record leg := Leg { leg_axes : seq nat; lane_floors : cell_table; lane_capacities : cell_table }.
Definition lane_of (g : leg) (c : seq nat) := map (nth 0 c) (leg_axes g).
Definition leg_shape (n : seq nat) (g : leg) := map (nth 1 n) (leg_axes g).

(* The floors are listed as a plan is. *)
Record further_limits := FurtherLimits { cell_floors : seq entry; legs_of : seq leg }.

(* A problem of the same shape, with other ranges, another total and other costs. *)
Definition restated P (least : nat -> nat -> Q) (top : nat -> nat -> option Q) total model :=
  let n := shape_of P in
  Problem [seq Ranges (nth 0 n l) (least l) (top l) | l <- iota 0 (size n)] false total model (is_maximum P) (is_in_whole_numbers P).

Section Verifier.
Variables (hash : seq nat -> nat) (chosen : route).

Definition fast (table : cell_table) := look_up hash table (indexed hash table).
(* What a list of entries holds in each cell. *)
Definition held_in (list : seq entry) := let groups := by_key hash cell_of list in fun c => sum_at hash cell_of groups c amount.
Definition stays_below (list : seq entry) (top : seq nat -> Q) :=
  let held := held_in list in all (fun e => Qle_bool (held (cell_of e)) (top (cell_of e))) list.

(* The bound of WiderChecker.v on w times the cost of P's plans, if the potentials prove one. *)
Definition proved_bound P w u : option Q :=
  let I := instance_of P in let L := limits_of P in let model := cost_model_of P in
  let capacity_at := fast (capacities L) in
  let from negative := let J := listing I negative in
    if uses_no_missing_limit J L capacity_at w u then Some (bound J L capacity_at w u) else None in
  if capacities_in model then from (negative_entries I model chosen w u)
  else if has_negative_cell I model chosen w u then None else from [::].

Variables (P : problem) (X : further_limits).
Local Notation I := (instance_of P).
Local Notation L := (limits_of P).
Local Notation n := (shape_of P).

Definition keeps_leg (plan : seq entry) (g : leg) :=
  let lane e := lane_of g (cell_of e) in let groups := by_key hash lane plan in
  let flow k := sum_at hash lane groups k amount in
  all_entries (leg_shape n g) (lane_floors g) (fun k floor => Qle_bool floor (flow k)) &&
  all_entries (leg_shape n g) (lane_capacities g) (fun k top => Qle_bool (flow k) top).

Definition check_found objective (plan : seq entry) :=
  let price_at := fast (prices I) in
  [&& is_within_limits hash I L price_at (fast (capacities L)) plan, costs price_at plan objective,
      is_in_whole_numbers P ==> all (fun e => is_whole (amount e)) plan,
      stays_below (cell_floors X) (held_in plan) & all (keeps_leg plan) (legs_of X)].

(* A claim's bound is on its weight times the cost, and its potentials count with its sign. *)
Definition weight_of (claim : whole_claim) := if claim is NoPlan then zero else sign I.
Definition sign_of (claim : whole_claim) := if claim is NoPlan then one else sign I.
Definition is_reached (claim : whole_claim) proved :=
  match claim with
  | Best target _ | Unfinished target _ => Qle_bool (Qmult (sign I) target) proved
  | NoPlan => less zero proved
  end.

(* Floors, in fractions: a cell whose slack is positive adds its floor times that slack. *)
Definition positive_part q := if Qle_bool zero q then q else zero.
Definition bound_with_floors claim (root : potentials) :=
  let w := weight_of claim in let u := times (sign_of claim) root in let price_at := fast (prices I) in let instance := I in
  let gain e := Qmult (positive_part (slack instance w u (cell_of e) (odflt zero (price_at (cell_of e))))) (amount e) in
  listed_well hash I price_at (cell_floors X) &&
  oapp (fun proved => is_reached claim (Qplus proved (sum_over (cell_floors X) (fun=> true) gain))) false (proved_bound P w u).

(* Floors, in whole numbers: the potentials and the tree speak of what a plan holds beyond the floors, rounded up. *)
Definition round_up q := inject_Z (Qceiling q).
Definition raised_floors := each (fun e => Entry (cell_of e) (round_up (amount e)) zero) (cell_floors X).

Definition beyond (floors : seq entry) :=
  let held := held_in floors in let ranges := ranges_of P in
  let under := remembered (size n) (fun l =>
    let index e := [:: nth 0 (cell_of e) l] in let groups := by_key hash index floors in fun i => sum_at hash index groups [:: i] amount) in
  let lowered table := let entry := fast table in Full (fun c => omap (Qminus^~ (held c)) (entry c)) in
  restated P (fun l i => positive_part (Qminus (ranges l i).1 (under l i))) (fun l i => omap (Qminus^~ (under l i)) (ranges l i).2)
    (omap (Qminus^~ (sum_over floors (fun=> true) amount)) (given_total P))
    (if cost_model_of P is ByCell costs (Some table) then ByCell costs (Some (lowered table)) else cost_model_of P).

Definition has_negative_limit (rest : problem) (floors : seq entry) :=
  let is_negative := oapp (less^~ zero) false in let capacity_at := fast (capacities (limits_of rest)) in
  is_negative (given_total rest) || has (fun e => all2 ltn (cell_of e) n && is_negative (capacity_at (cell_of e))) floors.

Definition search_beyond_floors (D : document) :=
  let floors := raised_floors in let price_at := fast (prices I) in let given := held_in (cell_floors X) in
  let cost := sum_over floors (fun=> true) (fun e => Qmult (odflt zero (price_at (cell_of e))) (amount e)) in
  let claim := match claim_of D with Best target _ | Unfinished target _ => Unfinished (Qminus target cost) None | NoPlan => NoPlan end in
  let rest := beyond floors in
  [&& listed_well hash I price_at floors, stays_below floors (fun c => round_up (given c))
    & has_negative_limit rest floors && is_any_tree hash I L (tree_of D) ||
      verify hash chosen rest (Document claim (root_potentials D) None (tree_of D))].

(* Legs. The potentials of each leg's lanes are listed as a plan is. In whole numbers, the limits are rounded inward. *)
Definition least_amount q := if is_in_whole_numbers P then round_up q else q.
Definition most_amount q := if is_in_whole_numbers P then round_down q else q.

Definition rebate_term (factor : Q) (priced : leg * seq entry) :=
  let potential := held_in priced.2 in Term (leg_axes priced.1) (fun k => Some (Qopp (Qmult factor (potential k)))).
Definition rebated (terms : seq term) w factor (priced : seq (leg * seq entry)) :=
  let ranges := ranges_of P in
  restated P (fun l i => least_amount (ranges l i).1) (fun l i => omap most_amount (ranges l i).2) (given_total P)
    (ByTerms (map (rebate_term factor) priced ++ [seq Term (term_axes t) (fun k => omap (Qmult w) (term_entry t k)) | t <- terms])).

(* The end of its range at which a lane's product with its potential is least. *)
Definition lane_end factor (g : leg) := let floor := fast (lane_floors g) in let top := fast (lane_capacities g) in fun e =>
  if ~~ all2 ltn (cell_of e) (leg_shape n g) then None
  else if Qle_bool zero (Qmult factor (amount e)) then Some (oapp least_amount zero (floor (cell_of e)))
  else omap most_amount (top (cell_of e)).
Definition has_lane_ends factor (priced : leg * seq entry) := all (isSome \o lane_end factor priced.1) priced.2.
Definition worth_of_lanes factor (priced : leg * seq entry) :=
  let end_of := lane_end factor priced.1 in
  sum_over priced.2 (fun=> true) (fun e => Qmult (Qmult factor (amount e)) (odflt zero (end_of e))).

Definition bound_with_legs claim (root : potentials) (of_lanes : seq (seq entry)) :=
  if cost_model_of P is ByTerms terms then
    let factor := sign_of claim in let priced := zip (legs_of X) of_lanes in
    all (has_lane_ends factor) priced &&
    oapp (fun proved => is_reached claim (foldr (fun own => Qplus (worth_of_lanes factor own)) proved priced)) false
         (proved_bound (rebated terms (weight_of claim) factor priced) one (times factor root))
  else false.

Definition has_empty_lane (g : leg) :=
  let floor := fast (lane_floors g) in let top := fast (lane_capacities g) in
  let is_empty k := oapp (fun most => less (most_amount most) (oapp least_amount zero (floor k))) false (top k) in
  has (fun x => all2 ltn x.1 (leg_shape n g) && is_empty x.1) (entries_where (leg_shape n g) (lane_floors g) (fun k _ => is_empty k)).

Definition holds_no_whole_flow (D : document) :=
  is_in_whole_numbers P && is_any_tree hash I L (tree_of D) &&
  (holds_no_whole_number I L && verify hash chosen P (Document NoPlan (root_potentials D) None [::]) || has has_empty_lane (legs_of X)).

Definition verify_further (D : document) (of_lanes : seq (seq entry)) : bool :=
  [&& ~~ isSome (perturbed_part D),
      match claim_of D with
      | Best objective plan => check_found objective plan
      | Unfinished _ found => is_in_whole_numbers P && oapp (fun x => check_found x.1 x.2) true found
      | NoPlan => true
      end
    & if legs_of X is _ :: _ then holds_no_whole_flow D || nilp (tree_of D) && bound_with_legs (claim_of D) (root_potentials D) of_lanes
      else if is_in_whole_numbers P then search_beyond_floors D
      else nilp (tree_of D) && bound_with_floors (claim_of D) (root_potentials D)].

End Verifier.
