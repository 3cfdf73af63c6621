(* What is true in place of the paper's false claims. Main.v proves each statement. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Axial Require Import Statements.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Local Open Scope ring_scope.

(* The rank of (2), which is Theorem 4's bound. *)
Definition rank (n : seq nat) := (sumn n - size n + 1)%N.
(* All indices but the first of each axis. Their equations and that of the total imply the others. *)
Definition later (n : seq nat) := [seq (l, i) | l <- index_iota 0 (size n), i <- index_iota 1 n.{l}].
(* No cofactor of a basis of those equations is larger. *)
Definition height (n : seq nat) := ((size n).+1 ^ (rank n).-1)%N.

Section Repairs.
Variable F : realFieldType.
Implicit Types (n : seq nat) (a g : nat -> nat -> F) (p x y : cell -> F).

Definition moved a (eps : F) g l i := a l i + eps * g l i.
Definition is_within n x y := forall c, c \in cells n -> y c = 0 -> x c = 0.
Definition is_optimal_vertex n a p x := is_basic_plan n a x /\ minimizes (is_plan n a) (cost n p) x.

(* q is a common denominator of the marginals, and `gained` is what each axis gains in all, in multiples of ε. *)
Definition is_denominator n a (q : nat) := (0 < q)%N /\ each_index n (fun l i => whole (q%:R * a l i)).
Definition is_small n (q : nat) (gained eps : F) := 0 < eps /\ eps * gained * (q * (size n).+1 ^ rank n)%:R < 1.

(* For a small ε, the cells of an optimal vertex under (19) hold an optimal vertex at ε = 0. *)
Definition small_epsilon_is_safe := forall n a T q eps p x, is_shape n -> (1 < size n)%N ->
  congruent n a T -> is_denominator n a q -> is_small n q n.{(size n).-1}%:R eps ->
  is_optimal_vertex n (perturbed n a eps) p x -> exists2 y, is_within n y x & is_optimal_vertex n a p y.

(* The k-th later index gains ε / (height + 1)^k, and the first of each axis gains what is left of ε. *)
Definition falling n l i : F := (height n).+1%:R ^- (index (l, i) (later n)).+1.
Definition generic n l i := if i is 0 then 1 - \sum_(1 <= k < n.{l}) falling n l k else falling n l i.

Definition generic_is_never_degenerate := forall n a T q eps, is_shape n ->
  congruent n a T -> is_denominator n a q -> is_small n q 1 eps ->
  let b := moved a eps (generic n) in
  [/\ are_amounts n b, congruent n b (T + eps), forall x, is_basic_plan n b x -> support_size n x = rank n
    & forall p x, is_optimal_vertex n b p x -> exists2 y, is_within n y x & is_optimal_vertex n a p y].

(* The first term that is not 0. The code takes its sign as that of a polynomial in ε. *)
Fixpoint lowest (terms : seq F) := if terms is v :: rest then (if v == 0 then lowest rest else v) else 0.

Definition lowest_terms_give_signs := forall polynomials : seq {poly F}, exists2 bound, 0 < bound &
  forall eps f, 0 < eps <= bound -> f \in polynomials -> Num.sg f.[eps] = Num.sg (lowest f).

End Repairs.
