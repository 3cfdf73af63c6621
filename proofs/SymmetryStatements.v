(* What is proved of the costs of an outcome, and of the argument of src/check/cells/sorted.cpp. Main.v proves each
   statement. VerifierStatements.v says that the proved checker's own searches for such costs change no verdict. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Axial Require Import Statements OutcomeSearch.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Local Open Scope ring_scope.

(* The proved checker reads an outcome as these costs. *)
Definition outcomes_are_costs := forall X (c : cell),
  let own l := value_of X l c.{l} in
  let k := (if is_of_sum X then \sum_(0 <= l < size c) own l else \max_(0 <= l < size c) own l)%N in
  outcome_price X c = outcome_cost X (minn (last_outcome X) k).

Section Symmetry.
Variable F : realFieldType.
Implicit Types (W : nat -> nat -> F) (u : nat -> F) (c : cell).

(* W is the table of each pair of axes, and u holds the potentials of each axis. *)
Fixpoint pair_costs W c := if c is i :: later then \sum_(j <- later) W i j + pair_costs W later else 0.
Definition symmetric_slack W u c := pair_costs W c - \sum_(i <- c) u i.

(* So only the cells with rising indices need a visit. *)
Definition order_changes_no_slack := forall W u c e,
  (forall i j, W i j = W j i) -> perm_eq c e -> symmetric_slack W u c = symmetric_slack W u e.

(* The bound on all cells that start with the indices `chosen`. *)
Definition sorted_bound_is_valid := forall W u (chosen rest : cell) (least_field alone : F),
  (forall j, j \in rest -> least_field <= \sum_(i <- chosen) W i j) -> alone <= symmetric_slack W u rest ->
  symmetric_slack W u chosen + (size rest)%:R * least_field + alone <= symmetric_slack W u (chosen ++ rest).
End Symmetry.
