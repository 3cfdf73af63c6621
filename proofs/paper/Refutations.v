(* Proves RefutationStatements.v. The two runs that cycle are listed pivot by pivot, and Replay.v checks each pivot. *)
From Coq Require Import QArith.
From mathcomp Require Import all_ssreflect all_algebra zify ring.
From Axial Require Import Tables Checker Statements RepairStatements MethodStatements SolverStatements RefutationStatements.
From Axial Require Import Cells Perturbation Counterexamples Arithmetic Soundness Numbers Meaning Replay.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Import Order.TTheory GRing.Theory Num.Theory.
Close Scope Q_scope.

(* Each pivot has its row and the cells of its vertex. A cell is written by its digits, so 13 is (0, 1, 3). *)
Definition by_digits (run : seq (nat * seq nat)) : seq given_pivot :=
  [seq (pivot.1, [seq [:: c %/ 100; c %/ 10 %% 10; c %% 10] | c <- pivot.2]) | pivot <- run].

Definition unperturbed_approach := by_digits [::
  (0, [:: 2; 113; 103; 220; 201; 301; 331]);
  (1, [:: 2; 113; 103; 201; 222; 323; 331]);
  (2, [:: 2; 103; 113; 213; 220; 323; 332]);
  (3, [:: 3; 33; 213; 113; 133; 323; 333]);
  (1, [:: 2; 30; 213; 113; 133; 323; 333]);
  (2, [:: 30; 2; 210; 113; 103; 300; 320]);
  (1, [:: 30; 2; 103; 113; 213; 313; 320])].
Definition unperturbed_cycle := by_digits [::
  (2, [:: 11; 21; 1; 131; 101; 201; 301]);
  (1, [:: 11; 3; 103; 220; 201; 301; 331]);
  (2, [:: 11; 2; 103; 201; 222; 323; 331]);
  (1, [:: 3; 103; 213; 113; 133; 323; 331]);
  (2, [:: 2; 103; 113; 213; 222; 322; 332]);
  (1, [:: 2; 103; 213; 113; 133; 323; 331]);
  (2, [:: 30; 2; 210; 113; 103; 300; 320]);
  (1, [:: 30; 2; 103; 113; 213; 313; 320])].

Definition approach_under_19 := by_digits [::
  (2, [:: 0; 101; 122; 212; 322; 220; 242; 431; 440]);
  (1, [:: 10; 220; 211; 110; 101; 301; 330; 431; 440]);
  (0, [:: 0; 110; 212; 220; 200; 330; 400; 430; 440]);
  (0, [:: 0; 101; 110; 212; 220; 322; 330; 431; 440]);
  (1, [:: 101; 0; 322; 220; 212; 10; 41; 431; 440]);
  (1, [:: 322; 220; 212; 10; 0; 101; 142; 431; 440]);
  (2, [:: 0; 102; 212; 220; 322; 122; 132; 430; 440]);
  (1, [:: 0; 101; 212; 220; 322; 122; 132; 431; 440]);
  (1, [:: 0; 101; 322; 220; 212; 110; 132; 430; 440]);
  (2, [:: 0; 110; 212; 220; 200; 330; 400; 430; 440]);
  (1, [:: 0; 220; 212; 110; 101; 330; 400; 430; 440]);
  (2, [:: 41; 211; 221; 301; 101; 121; 421; 431; 441])].
Definition cycle_under_19 := by_digits [::
  (1, [:: 10; 220; 211; 110; 101; 301; 340; 431; 440]);
  (2, [:: 101; 0; 41; 212; 242; 322; 421; 431; 440]);
  (1, [:: 101; 0; 322; 220; 212; 10; 41; 431; 440]);
  (2, [:: 212; 242; 42; 32; 132; 322; 122; 102; 402]);
  (1, [:: 0; 212; 242; 322; 122; 102; 400; 431; 440]);
  (2, [:: 110; 10; 0; 220; 200; 330; 400; 430; 440]);
  (1, [:: 0; 102; 212; 220; 322; 122; 132; 430; 440]);
  (1, [:: 0; 220; 212; 110; 101; 330; 400; 430; 440]);
  (2, [:: 41; 211; 221; 301; 101; 121; 421; 431; 441])].

Definition in_rationals :=
  Replay.Arithmetic zero Qplus (fun x y => Qplus x (Qopp y)) Qmult Qinv reduce (Qeq_bool ^~ zero) less.
Definition with_epsilon := Replay.Arithmetic zero_number sum difference product reciprocal reduced is_zero is_less.

Definition amount_in (rows : seq (seq nat)) l i := of_nat (nth [::] rows l).{i}.
Definition cost_from n (list : seq nat) := remembered_on n (fun c => of_nat list.{index c (cells n)}).

Lemma unperturbed_run_cycles :
  is_cycle in_rationals [:: 4; 4] 4 (amount_in unperturbed_amounts) (of_nat 8) (cost_from [:: 4; 4; 4] unperturbed_costs)
           unperturbed_approach unperturbed_cycle.
Proof. by vm_cast_no_check (erefl true). Qed.

Definition shape_under_19 := Instance [:: 5; 5; 3] (fun _ _ => zero) (Listed [::]) false.
Definition plus_epsilon (base gain : Q) := reduced (sum (constant base) (product epsilon_number (constant gain))).

Lemma run_under_19_cycles :
  let a := remembered_by_index [:: 5; 5; 3] (fun l i => plus_epsilon (amount_in amounts_under_19 l i) (unit_gain shape_under_19 l i)) in
  let costs := cost_from [:: 5; 5; 3] costs_under_19 in
  is_cycle with_epsilon [:: 5; 5] 3 a (plus_epsilon (of_nat 21) (of_nat 3)) (fun c => constant (costs c))
           approach_under_19 cycle_under_19.
Proof. by vm_cast_no_check (erefl true). Qed.

Local Open Scope ring_scope.

Section Refutations.
Variable F : realFieldType.

Lemma the_bound_on_epsilon_fails_holds : the_bound_on_epsilon_fails F.
Proof.
split; first exact: whole_numbers_are_apart.
pose part k : F := k%:R / 15%:R.
pose entries := [:: ([:: 0; 0; 0], part 1); ([:: 0; 0; 1], part 16); ([:: 0; 1; 0], part 20); ([:: 0; 2; 1], part 23); ([:: 1; 1; 1], part 27)]%N.
exists (fun c => (c \notin map fst entries)%:R), (listed entries); split.
  set n := [:: _; _; _]; set a := perturbed _ _ _; have plan : is_plan n a (listed entries).
    split=> [c _|]; first by apply: listed_ge0; rewrite /= !divr_ge0 ?ler0n.
    by case=> [|[|[|//]]] [|[|[|//]]] // _ _; rewrite /a /perturbed /gain /T /R /table; expand_sums; rewrite /part; field.
  split; split=> //.
    apply: listed_independent => d sums.
    move: (sums 0 1 isT isT)%N (sums 1 2 isT isT)%N (sums 1 1 isT isT)%N (sums 2 0 isT isT)%N (sums 1 0 isT isT)%N.
    by expand_sums; rewrite !addr0 => -> ->; rewrite addr0 => ->; rewrite addr0 => ->; rewrite add0r => ->; rewrite eqxx.
  move=> y [positive _]; rewrite {1}/cost big1 => [|c _]; last by case: (boolP (c \in _)) => [|/listed_off ->]; rewrite ?mul0r ?mulr0.
  by rewrite /cost big_seq sumr_ge0 // => c /positive; apply/mulr_ge0/ler0n.
(* On these cells, the equations leave -1 to the cell (0, 0, 0). *)
move=> y [positive sums] within; have off (c : cell) : c \in cells [:: 2; 3; 2]%N -> c \notin map fst entries -> y c = 0.
  by move=> cn /listed_off; exact: within.
pose held := axial_sum [:: 2; 3; 2]%N y; have : y [:: 0; 0; 0]%N = held 2%N 0%N - held 1%N 1%N + held 0%N 1%N.
  rewrite /held; expand_sums; rewrite (off [:: 0; 2; 0]%N) // (off [:: 0; 1; 1]%N) // (off [:: 1; 0; 0]%N) // (off [:: 1; 0; 1]%N) //.
  by rewrite (off [:: 1; 1; 0]%N) // (off [:: 1; 2; 0]%N) // (off [:: 1; 2; 1]%N) //; ring.
rewrite /held !sums // /table /= => forced; have := positive [:: 0; 0; 0]%N isT.
by rewrite forced addrAC subr_ge0 -natrD ler_nat.
Qed.

Lemma cost_fromE n list c : value F (cost_from n list c) = flat_costs F n list c.
Proof. by rewrite /cost_from remembered_onE value_nat. Qed.

Lemma the_master_cycles_holds : the_master_cycles F.
Proof.
have exact : computes_in in_rationals (value F).
  by split=> *; rewrite /= ?value_eqE ?value_plus ?value_opp ?value_mult ?value_inv ?value_reduce ?value_zero ?(value_less F) // (value_eqE F) value_zero.
apply: (cycle_is_real exact _ (value_nat F 8) (cost_fromE _ _) _ unperturbed_run_cycles) => [l i|]; first exact: value_nat.
split; rewrite ?ltr0n //; [by split=> // -[|[]] | by move=> *; exact: ler0n |].
by case=> [|[|[|//]]] _; rewrite /total table_sum unlock.
Qed.

Lemma the_master_cycles_under_19_holds : the_master_cycles_under_19 F.
Proof.
move=> eps small shape; have [eps0 _] := small; have is_a_shape : is_shape shape by split=> // -[|[|[]]].
have exact : computes_in with_epsilon (meaning eps).
  split; [exact: meaning_zero | exact: meaning_sum | exact: meaning_difference | exact: meaning_product
         | exact: meaning_reciprocal | exact: meaning_reduced | exact: is_zeroE | exact: is_lessE].
have plusE x y : meaning eps (plus_epsilon x y) = value F x + eps * value F y.
  by rewrite meaning_reduced // meaning_sum // meaning_product // meaning_epsilon // !meaning_constant.
apply: (cycle_is_real exact _ _ _ _ run_under_19_cycles) => [l i||c|].
- by rewrite remembered_by_indexE plusE value_nat -gain_is_linear.
- by rewrite plusE !value_nat [eps * _]mulrC.
- by rewrite (meaning_constant small) cost_fromE.
split=> //; [by split=> // -[|[]] | | | by rewrite addr_gt0 ?mulr_gt0 ?ltr0n].
  by move=> l i ln _; rewrite addr_ge0 ?ler0n // gain_ge0.
have [_ _ sums _] := equations19_to_21_holds is_a_shape isT eps0; apply: sums.
by case=> [|[|[|//]]] _; rewrite /total table_sum unlock.
Qed.

End Refutations.
