(* The lemmas by which a file from `axial export --to coq` proves its theorem: it runs the verifier inside Coq. *)
From Coq Require Import QArith.
From mathcomp Require Import all_ssreflect all_algebra.
From Axial Require Import Checker WholeChecker Problem Routes Verifier Statements VerifierStatements VerifierSoundness
  LegChecker LegStatements LegSoundness.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Close Scope Q_scope.
Local Open Scope ring_scope.

(* Which of the three notions of a plan in Statements.v the theorem uses. *)
Inductive model := Plain | WithLimits | InWholeNumbers.

Definition plans_in (F : realFieldType) kind P : (cell -> F) -> Prop :=
  let I := instance_of P in
  match kind with
  | Plain => feasible I (marginals_of F I)
  | WithLimits => feasible_within I (limits_of P)
  | InWholeNumbers => whole_within I (limits_of P)
  end.

Definition has_model kind P :=
  match kind with Plain => is_plain P | WithLimits => ~~ is_in_whole_numbers P | InWholeNumbers => is_in_whole_numbers P end.

(* Inside Coq a hash costs more than it saves. *)
Definition passes kind route P D :=
  [&& (0 < size (shape_of P))%nat, all (leq 1) (shape_of P), has_model kind P & verify (fun=> 0%nat) route P D].

Section Citing.
Variables (kind : model) (route : Routes.route) (P : problem).
Local Notation I := (instance_of P).

Lemma passing_claim_holds D F : passes kind route P D ->
  holds F P (claim_of D) /\ forall x : cell -> F, plans_in kind P x <-> is_candidate P x.
Proof.
case/and4P=> axes /all_nthP sizes fits accepted; split; first by apply: verifier_is_sound_holds accepted; split=> // l; exact: sizes.
move=> x; case: kind fits => [plain|/negbTE fractional|integer]; first exact: iff_sym (plain_plans_holds x plain).
all: rewrite /is_candidate.
  by rewrite fractional; split=> [|[]].
by split=> -[within wholes]; split=> //; exact: wholes.
Qed.

Lemma optimum_by_computation objective plan u tree : passes kind route P (Document (Best objective plan) u None tree) ->
  forall F : realFieldType, exists x, minimizes (plans_in kind P) (signed_cost I) x /\ cost_of I x = value F objective.
Proof.
by move=> + F => /(passing_claim_holds F) [[best cost] same]; exists (plan_at 0 plan); split=> //; exact: same_minimum best.
Qed.

Lemma no_plan_by_computation u tree : passes kind route P (Document NoPlan u None tree) ->
  forall (F : realFieldType) (x : cell -> F), ~ plans_in kind P x.
Proof. by move=> + F x => /(passing_claim_holds F) [none same] /same /none. Qed.

Lemma bound_by_computation bound found u tree : passes kind route P (Document (Unfinished bound found) u None tree) ->
  forall (F : realFieldType) x, plans_in kind P x ->
    if maximize I then cost_of I x <= value F bound else value F bound <= cost_of I x.
Proof. by move=> + F x => /(passing_claim_holds F) [[below _] same] /same /below. Qed.

End Citing.

(* The same for a problem with floors on cells, or with limits on legs. *)
Definition passes_further route P X of_lanes D :=
  [&& (0 < size (shape_of P))%nat, all (leq 1) (shape_of P) & verify_further (fun=> 0%nat) route P X D of_lanes].

Section FurtherLimits.
Variables (X : further_limits) (of_lanes : seq (seq entry)) (route : Routes.route) (P : problem).
Local Notation I := (instance_of P).
Local Notation passes := (passes_further route P X of_lanes).

Lemma further_claim_holds D F : passes D -> holds_further F P X (claim_of D).
Proof. by case/and3P=> axes /all_nthP sizes accepted; apply: leg_verifier_is_sound_holds accepted; split=> // l; exact: sizes. Qed.

Lemma further_optimum_by_computation objective plan u tree : passes (Document (Best objective plan) u None tree) ->
  forall F : realFieldType, exists x, minimizes (keeps_further P X) (signed_cost I) x /\ cost_of I x = value F objective.
Proof. by move=> + F => /(further_claim_holds F) best; exists (plan_at 0 plan). Qed.

Lemma further_no_plan_by_computation u tree : passes (Document NoPlan u None tree) ->
  forall (F : realFieldType) (x : cell -> F), ~ keeps_further P X x.
Proof. by move=> + F => /(further_claim_holds F). Qed.

Lemma further_bound_by_computation bound found u tree : passes (Document (Unfinished bound found) u None tree) ->
  forall (F : realFieldType) x, keeps_further P X x ->
    if maximize I then cost_of I x <= value F bound else value F bound <= cost_of I x.
Proof. by move=> + F => /(further_claim_holds F) []. Qed.

End FurtherLimits.
