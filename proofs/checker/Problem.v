(* A problem and a certificate as their files give them, and the instance that the problem stands for. *)
From Coq Require Import QArith.
From mathcomp Require Import all_ssreflect.
From Axial Require Import Tables Checker TermChecker PointCosts OutcomeSearch TreeChecker WholeChecker.
Close Scope Q_scope.

(* The number of an axis's indices, and what each must hold. A max of None is no limit. *)
Inductive axis_amounts :=
| Exact (count : nat) (amounts : nat -> Q)
| Ranges (count : nat) (mins : nat -> Q) (maxima : nat -> option Q).

Inductive cost_model :=
| ByCell (costs : cell_table) (cell_capacities : option cell_table)
| ByTerms (terms : seq term)
| ByPoints (points : clouds)
| ByOutcome (values : outcome).

Record problem := Problem {
  axes_of : seq axis_amounts;
  normalizes : bool;            (* whether each exact axis is divided by its total *)
  given_total : option Q;
  cost_model_of : cost_model;
  is_maximum : bool;
  is_in_whole_numbers : bool }.

Record document := Document {
  claim_of : whole_claim;
  root_potentials : potentials;
  perturbed_part : option (gains * seq entry);
  tree_of : seq step }.

Section Meaning.
Variable P : problem.

Definition shape_of := [seq match axis with Exact count _ | Ranges count _ _ => count end | axis <- axes_of P].
Definition axis_at := nth (Exact 0 (fun=> zero)) (axes_of P).

(* The min and the max of each index of an axis. *)
Definition range_of (axis : axis_amounts) : nat -> Q * option Q :=
  match axis with
  | Exact count amounts =>
      let factor := if normalizes P then Qinv (sum_below count amounts) else one in
      remembered count (fun i => let amount := Qmult (amounts i) factor in (amount, Some amount))
  | Ranges _ mins maxima => fun i => (mins i, maxima i)
  end.
Definition ranges_of := remembered (size (axes_of P)) (fun l => range_of (axis_at l)).

Definition prices_in (model : cost_model) :=
  match model with
  | ByCell costs _ => costs
  | ByTerms terms => Full (term_price terms)
  | ByPoints points => Full (fun c => Some (cloud_price points c))
  | ByOutcome values => Full (outcome_price values)
  end.
Definition capacities_in (model : cost_model) := if model is ByCell _ capacities then capacities else None.

Definition instance_of :=
  let ranges := ranges_of in Instance shape_of (fun l i => (ranges l i).1) (prices_in (cost_model_of P)) (is_maximum P).
Definition limits_of :=
  let ranges := ranges_of in
  Limits (fun l i => (ranges l i).2) (given_total P) (odflt (Listed [::]) (capacities_in (cost_model_of P))).

(* Whether it is just (1), (2): each min is its max, and there is no total and no capacity. *)
Definition is_plain :=
  let ranges := ranges_of in let n := shape_of in
  [&& ~~ is_in_whole_numbers P, ~~ isSome (given_total P), ~~ isSome (capacities_in (cost_model_of P))
    & all_below (size n) (fun l => all_below (nth 0 n l) (fun i => oapp (Qeq_bool (ranges l i).1) false (ranges l i).2))].

(* A tree may count on whole costs just if every number that they are made of is whole. *)
Definition has_whole_entries :=
  let n := shape_of in
  match cost_model_of P with
  | ByCell costs _ => all_entries n costs (fun=> is_whole)
  | ByTerms terms => all (fun t => all_entries (map (nth 1 n) (term_axes t)) (Full (term_entry t)) (fun=> is_whole)) terms
  | ByPoints X => all_below (size n) (fun k => is_whole (cloud_weight X k) &&
      if metric_of X is Euclidean resolution then is_whole resolution else
      all_below (nth 0 n k) (fun i => all_below (dimension X) (fun j => is_whole (coordinate_of X k i j))))
  | ByOutcome X => all_below (last_outcome X).+1 (fun k => oapp is_whole true (outcome_cost X k))
  end.

End Meaning.
