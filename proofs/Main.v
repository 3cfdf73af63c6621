(* The main theorems, each for every ordered field. The build fails unless each is closed: no axiom, nothing admitted. *)
From Axial Require Import Statements RepairStatements MethodStatements RefutationStatements ChainStatements PointStatements
  TruthStatements TreeStatements VerifierStatements SolverStatements ExistenceStatements LegStatements SymmetryStatements.
From Axial Require Import Existence Rank Decomposition Perturbation Counterexamples Examples SmallEpsilon Generic Signs
  Termination Recursion RepairExamples Refutations Chain.
From Axial Require Import Soundness WiderSoundness WholeSoundness Distances Boxes Completeness Elimination WholeCompleteness
  OutcomesFound Symmetry VerifierSoundness LegSoundness WiderExistence Limit Accepted.

Theorem main_theorem1 F : theorem1 F.
Proof. exact (@theorem1_holds F). Qed.

Theorem main_theorem2 F : theorem2 F.
Proof. exact (@theorem2_holds F). Qed.

Theorem main_theorem3 F : theorem3 F.
Proof. exact (@theorem3_holds F). Qed.

Theorem main_theorem4 F : theorem4 F.
Proof. exact (@theorem4_holds F). Qed.

Theorem main_theorem5 F : theorem5 F.
Proof. exact (@theorem5_holds F). Qed.

Theorem main_condition13_gives_optimum F : condition13_gives_optimum F.
Proof. exact (@condition13_gives_optimum_holds F). Qed.

Theorem main_potentials_give_condition13 F : potentials_give_condition13 F.
Proof. exact (@potentials_give_condition13_holds F). Qed.

Theorem main_equations19_to_21 F : equations19_to_21 F.
Proof. exact (@equations19_to_21_holds F). Qed.

Theorem main_perturbation_leaves_no_tie F : perturbation_leaves_no_tie F.
Proof. exact (@perturbation_leaves_no_tie_holds F). Qed.

Theorem main_remark_to_theorem3 F : remark_to_theorem3 F.
Proof. exact (@remark_to_theorem3_holds F). Qed.

Theorem main_counterexample1 F : counterexample1 F.
Proof. exact (@counterexample1_holds F). Qed.

Theorem main_counterexample2 F : counterexample2 F.
Proof. exact (@counterexample2_holds F). Qed.

Theorem main_checker_is_sound F : checker_is_sound F.
Proof. exact (@checker_is_sound_holds F). Qed.

Theorem main_wider_checker_is_sound F : wider_checker_is_sound F.
Proof. exact (@wider_checker_is_sound_holds F). Qed.

Theorem main_whole_checker_is_sound F : whole_checker_is_sound F.
Proof. exact (@whole_checker_is_sound_holds F). Qed.

Theorem main_prices_are_costs F : prices_are_costs F.
Proof. exact (@prices_are_costs_holds F). Qed.

Theorem main_slack_is_a_form F : slack_is_a_form F.
Proof. exact (@slack_is_a_form_holds F). Qed.

Theorem main_origins_change_no_form F : origins_change_no_form F.
Proof. exact (@origins_change_no_form_holds F). Qed.

Theorem main_rounding_lowers_the_form F : rounding_lowers_the_form F.
Proof. exact (@rounding_lowers_the_form_holds F). Qed.

Theorem main_boxes_miss_no_cell : boxes_miss_no_cell.
Proof. exact boxes_miss_no_cell_holds. Qed.

Theorem main_outcomes_are_costs : outcomes_are_costs.
Proof. exact outcomes_are_costs_holds. Qed.

Theorem main_order_changes_no_slack F : order_changes_no_slack F.
Proof. exact (@order_changes_no_slack_holds F). Qed.

Theorem main_sorted_bound_is_valid F : sorted_bound_is_valid F.
Proof. exact (@sorted_bound_is_valid_holds F). Qed.

Theorem main_hypotheses_can_be_met F : hypotheses_can_be_met F.
Proof. exact (@hypotheses_are_met F). Qed.

Theorem main_small_epsilon_is_safe F : small_epsilon_is_safe F.
Proof. exact (@small_epsilon_is_safe_holds F). Qed.

Theorem main_generic_is_never_degenerate F : generic_is_never_degenerate F.
Proof. exact (@generic_is_never_degenerate_holds F). Qed.

Theorem main_lowest_terms_give_signs F : lowest_terms_give_signs F.
Proof. exact (@lowest_terms_give_signs_holds F). Qed.

Theorem main_master_ends F : master_ends F.
Proof. exact (@master_ends_holds F). Qed.

Theorem main_level_is_a_solver F : level_is_a_solver F.
Proof. exact (@level_is_a_solver_holds F). Qed.

Theorem main_method_ends_at_the_optimum F : method_ends_at_the_optimum F.
Proof. exact (@method_ends_at_the_optimum_holds F). Qed.

Theorem main_checker_is_complete F : checker_is_complete F.
Proof. exact (@checker_is_complete_holds F). Qed.

Theorem main_wider_checker_is_complete F : wider_checker_is_complete F.
Proof. exact (@wider_checker_is_complete_holds F). Qed.

Theorem main_whole_checker_is_complete : whole_checker_is_complete.
Proof. exact whole_checker_is_complete_holds. Qed.

Theorem main_terms_are_summed F : terms_are_summed F.
Proof. exact (@terms_are_summed_holds F). Qed.

Theorem main_repairs_have_examples F : repairs_have_examples F.
Proof. exact (@repairs_have_examples_holds F). Qed.

Theorem main_verifier_is_sound F : verifier_is_sound F.
Proof. exact (@verifier_is_sound_holds F). Qed.

Theorem main_leg_verifier_is_sound F : leg_verifier_is_sound F.
Proof. exact (@leg_verifier_is_sound_holds F). Qed.

Theorem main_routes_change_no_verdict : routes_change_no_verdict.
Proof. exact routes_change_no_verdict_holds. Qed.

Theorem main_plain_plans F : plain_plans F.
Proof. exact (@plain_plans_holds F). Qed.

Theorem main_amounts_are_normalized F : amounts_are_normalized F.
Proof. exact (@amounts_are_normalized_holds F). Qed.

Theorem main_epsilon_exists : epsilon_exists.
Proof. exact epsilon_exists_holds. Qed.

Theorem main_solver_finds_the_perturbed_optimum F eps : is_infinitesimal eps -> @solver_finds_the_perturbed_optimum F eps.
Proof. exact (@solver_finds_the_perturbed_optimum_holds F eps). Qed.

Theorem main_solver_is_accepted F : solver_is_accepted F.
Proof. exact (@solver_is_accepted_holds F). Qed.

Theorem main_solver_finds_an_optimum F : solver_finds_an_optimum F.
Proof. exact (@solver_finds_an_optimum_holds F). Qed.

Theorem main_wider_certificates_exist : wider_certificates_exist.
Proof. exact wider_certificates_exist_holds. Qed.

Theorem main_chains_are_axial_problems F : chains_are_axial_problems F.
Proof. exact (@chains_are_axial_problems_holds F). Qed.

Theorem main_the_bound_on_epsilon_fails F : the_bound_on_epsilon_fails F.
Proof. exact (@the_bound_on_epsilon_fails_holds F). Qed.

Theorem main_the_master_cycles F : the_master_cycles F.
Proof. exact (@the_master_cycles_holds F). Qed.

Theorem main_the_master_cycles_under_19 F : the_master_cycles_under_19 F.
Proof. exact (@the_master_cycles_under_19_holds F). Qed.
