(* The main theorems, each for every ordered field. The build fails unless each is closed: no axiom, nothing admitted. *)
From Axial Require Import Statements Existence Rank Decomposition Perturbation Counterexamples Soundness WholeSoundness
  WiderSoundness Examples PointStatements Boxes.

Theorem main_theorem1 F : theorem1 F.
Proof. exact (@theorem1_holds F). Qed.
Print Assumptions main_theorem1.

Theorem main_theorem2 F : theorem2 F.
Proof. exact (@theorem2_holds F). Qed.
Print Assumptions main_theorem2.

Theorem main_theorem3 F : theorem3 F.
Proof. exact (@theorem3_holds F). Qed.
Print Assumptions main_theorem3.

Theorem main_theorem4 F : theorem4 F.
Proof. exact (@theorem4_holds F). Qed.
Print Assumptions main_theorem4.

Theorem main_theorem5 F : theorem5 F.
Proof. exact (@theorem5_holds F). Qed.
Print Assumptions main_theorem5.

Theorem main_condition13_gives_optimum F : condition13_gives_optimum F.
Proof. exact (@condition13_gives_optimum_holds F). Qed.
Print Assumptions main_condition13_gives_optimum.

Theorem main_potentials_give_condition13 F : potentials_give_condition13 F.
Proof. exact (@potentials_give_condition13_holds F). Qed.
Print Assumptions main_potentials_give_condition13.

Theorem main_equations19_to_21 F : equations19_to_21 F.
Proof. exact (@equations19_to_21_holds F). Qed.
Print Assumptions main_equations19_to_21.

Theorem main_perturbation_leaves_no_tie F : perturbation_leaves_no_tie F.
Proof. exact (@perturbation_leaves_no_tie_holds F). Qed.
Print Assumptions main_perturbation_leaves_no_tie.

Theorem main_remark_to_theorem3 F : remark_to_theorem3 F.
Proof. exact (@remark_to_theorem3_holds F). Qed.
Print Assumptions main_remark_to_theorem3.

Theorem main_counterexample1 F : counterexample1 F.
Proof. exact (@counterexample1_holds F). Qed.
Print Assumptions main_counterexample1.

Theorem main_counterexample2 F : counterexample2 F.
Proof. exact (@counterexample2_holds F). Qed.
Print Assumptions main_counterexample2.

Theorem main_checker_is_sound F : checker_is_sound F.
Proof. exact (@checker_is_sound_holds F). Qed.
Print Assumptions main_checker_is_sound.

Theorem main_wider_checker_is_sound F : wider_checker_is_sound F.
Proof. exact (@wider_checker_is_sound_holds F). Qed.
Print Assumptions main_wider_checker_is_sound.

Theorem main_whole_checker_is_sound F : whole_checker_is_sound F.
Proof. exact (@whole_checker_is_sound_holds F). Qed.
Print Assumptions main_whole_checker_is_sound.

Theorem main_prices_are_costs F : prices_are_costs F.
Proof. exact (@prices_are_costs_holds F). Qed.
Print Assumptions main_prices_are_costs.

Theorem main_slack_is_a_form F : slack_is_a_form F.
Proof. exact (@slack_is_a_form_holds F). Qed.
Print Assumptions main_slack_is_a_form.

Theorem main_origins_change_no_form F : origins_change_no_form F.
Proof. exact (@origins_change_no_form_holds F). Qed.
Print Assumptions main_origins_change_no_form.

Theorem main_rounding_lowers_the_form F : rounding_lowers_the_form F.
Proof. exact (@rounding_lowers_the_form_holds F). Qed.
Print Assumptions main_rounding_lowers_the_form.

Theorem main_boxes_miss_no_cell : boxes_miss_no_cell.
Proof. exact boxes_miss_no_cell_holds. Qed.
Print Assumptions main_boxes_miss_no_cell.

Theorem main_hypotheses_can_be_met F : hypotheses_can_be_met F.
Proof. exact (@hypotheses_are_met F). Qed.
Print Assumptions main_hypotheses_can_be_met.
