(* What the verdict of axial-verified means for a problem with floors on cells, or with limits on legs.
   checker/LegChecker.v defines those. Main.v proves the statement. *)
From Coq Require QArith.
From mathcomp Require Import all_ssreflect all_algebra.
From Axial Require Import Checker WholeChecker Problem LegChecker Statements VerifierStatements.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Local Open Scope ring_scope.

Section Meaning.
Variables (F : realFieldType) (P : problem) (X : further_limits).
Local Notation I := (instance_of P).
Local Notation n := (shape_of P).

(* The flow on the lane k of the leg g. *)
Definition flow (x : cell -> F) (g : leg) (k : cell) := \sum_(c <- cells n | lane_of g c == k) x c.

Definition keeps_lanes (x : cell -> F) (g : leg) := forall k, k \in cells (leg_shape n g) ->
  (forall floor, entry_at (lane_floors g) k = Some floor -> value F floor <= flow x g k) /\
  at_most (entry_at (lane_capacities g) k) (flow x g k).

(* A plan of the problem that also keeps the further limits. *)
Definition keeps_further (x : cell -> F) :=
  [/\ is_candidate P x, forall c, c \in cells n -> plan_at 0 (cell_floors X) c <= x c
    & forall g, List.In g (legs_of X) -> keeps_lanes x g].

Definition holds_further (claim : whole_claim) :=
  match claim with
  | NoPlan => forall x, ~ keeps_further x
  | Best objective plan => minimizes keeps_further (signed_cost I) (plan_at 0 plan) /\ cost_of I (plan_at 0 plan) = value F objective
  | Unfinished bound found =>
      (forall x, keeps_further x -> if maximize I then cost_of I x <= value F bound else value F bound <= cost_of I x) /\
      forall objective plan, found = Some (objective, plan) ->
        keeps_further (plan_at 0 plan) /\ cost_of I (plan_at 0 plan) = value F objective
  end.
End Meaning.

Definition leg_verifier_is_sound F := forall hash route P X D of_lanes,
  is_shape (shape_of P) -> verify_further hash route P X D of_lanes -> holds_further F P X (claim_of D).
