(* The search for a negative slack where all pairs of axes have one symmetric table, and the potentials of any two axes
   differ by a constant. It visits only cells with rising indices, by branch and bound. SymmetryStatements.v states the
   bound, and src/check/cells/sorted.cpp explains it. *)
From Coq Require Import QArith Qround.
From mathcomp Require Import all_ssreflect.
From Axial Require Import Tables Checker TermChecker OutcomeSearch.
Close Scope Q_scope.

Fixpoint fold_from {A} first count (f : nat -> A -> A) r := if count is k.+1 then fold_from first.+1 k f (f first r) else r.

Section Search.
(* There are m indices. Each pair of them has a cost, and each has a price. *)
Variables (m : nat) (pair_cost : nat -> nat -> Z) (price : nat -> Z).

Section Descent.
(* `alone r j` is a lower bound on what r indices from j on add among themselves. The search keeps a state. It skips a
   branch if the state `rules_out` the branch's lower bound. *)
Variables (A : Type) (alone : nat -> nat -> Z) (rules_out : A -> Z -> bool).

(* Chooses `left` more indices from `first` on. `field j` is what j costs with the indices so far, which add up to `sum`.
   `visit` gets each choice with its whole sum. *)
Fixpoint descend left first (field : nat -> Z) sum (visit : seq nat -> Z -> A -> A) state : A :=
  if left is r.+1 then
    let least_field := fold_from first (m - first) (fun j => Z.min (field j)) (field first) in
    let base := Z.add sum (Z.mul (Z.of_nat left) least_field) in let own := alone left in
    fold_from first (m - first) (fun j state =>
      if rules_out state (Z.add base (own j)) then state else
      let wider := if r is 0 then field else let row := pair_cost j in remembered m (fun k => if k < j then Z0 else Z.add (field k) (row k)) in
      descend r j wider (Z.add sum (Z.add (field j) (price j))) (fun c => visit (j :: c)) state) state
  else visit [::] sum state.

(* The multisets of r + 1 indices of which j is the first. *)
Definition starting_at r j (visit : seq nat -> Z -> A -> A) := descend r j (pair_cost j) (price j) (fun c => visit (j :: c)).
End Descent.

(* The bounds for up to r indices. Each is the least sum of a search that uses the ones before. It is cut to `top`. *)
Fixpoint alone_up_to (top : Z) r : nat -> nat -> Z :=
  if r is k.+1 then
    let before := alone_up_to top k in
    let least_at j := starting_at Z before Z.leb k j (fun=> Z.min) in
    let own := remembered m (nth Z0 (foldr (fun j later => least_at j (head top later) :: later) [::] (iota 0 m))) in
    fun count => if count == r then own else before count
  else fun _ _ => Z0.

(* Whether a multiset of r + 1 indices passes the test, among those whose sum is below the bar. *)
Definition has_sorted_below top r (bar : Z) (test : seq nat -> bool) :=
  let alone := alone_up_to top r in
  let rules_out (found : bool) bound := found || Z.leb bar bound in
  fold_from 0 m (fun j => starting_at bool alone rules_out r j (fun c sum found => found || Z.ltb sum bar && test c)) false.
End Search.

Fixpoint pairs_of (axes : seq nat) := if axes is k :: later then [seq (k, l) | l <- later] ++ pairs_of later else [::].
Definition are_equal_costs (x y : option Q) := if x is Some p then oapp (Qeq_bool p) false y else ~~ isSome y.

Section Slacks.
Variables (n : seq nat) (terms : seq term) (w : Q) (u : potentials).
Local Notation m := (head 0 n).

(* The upper triangle of the first term, mirrored. *)
Definition common_entry i j := if terms is t :: _ then term_entry t [:: minn i j; maxn i j] else None.
Definition pair_of t := if term_axes t is [:: k; l] then (minn k l, maxn k l) else (0, 0).
Definition has_common_table t :=
  (size (term_axes t) == 2) && all (gtn (size n)) (term_axes t) &&
  all_below m (fun i => all_below m (fun j => are_equal_costs (term_entry t [:: i; j]) (common_entry i j))).
Definition offset l := add (potential u l 0) (Qopp (potential u 0 0)).

Definition is_symmetric :=
  [&& 2 < size n, all (pred1 m) n, perm_eq (map pair_of terms) (pairs_of (iota 0 (size n))),
      all_below (size n) (fun l => all_below m (fun i => Qeq_bool (potential u l i) (add (potential u 0 i) (offset l))))
    & all has_common_table terms].

(* Any scale is sound. This one keeps the sums within machine integers, and is a multiple of the potentials' denominator
   if that is short. A forbidden pair may count as any number. *)
Definition has_negative_sorted (test : seq nat -> bool) :=
  let largest := fold_below m (fun i => Z.max (Z.abs (Qfloor (potential u 0 i)))) (Zpos xH) in
  let room := Z.div (Z.shiftl 1 40) largest in let own := Zpos (potential_denominator n u) in
  let scale := Z.to_pos (if Z.leb own room then Z.mul own (Z.div room own) else room) in
  let price := remembered m (fun i => scaled_down scale (Qopp (potential u 0 i))) in
  let bar := Z.opp (scaled_down scale (Qopp (add (total_potential u) (sum_below (size n) offset)))) in
  let top := Z.mul (Z.shiftl 1 9) (Z.add (Z.abs bar) (Z.mul (Z.succ largest) (Zpos scale))) in
  let pair_cost := remembered m (fun i => remembered m (fun j => oapp (fun p => scaled_down scale (Qmult w p)) top (common_entry i j))) in
  has_sorted_below m pair_cost price top (size n).-1 bar test.
End Slacks.
