(* The costs of an outcome, and the search for their negative slacks by dynamic programming. It is the argument of
   src/check/cells/outcome.cpp, in unbounded integers. *)
From Coq Require Import QArith Qround.
From mathcomp Require Import all_ssreflect.
From Axial Require Import Tables Checker.
Close Scope Q_scope.

(* `outcome_cost` has an entry for each outcome up to the last one, which stands for all later ones. None forbids it. *)
Record outcome := Outcome {
  is_of_sum : bool;                  (* or else of the largest value *)
  value_of : nat -> nat -> nat;      (* by axis and index *)
  last_outcome : nat;
  outcome_cost : nat -> option Q }.

Definition joined X (k v : nat) := minn (last_outcome X) (if is_of_sum X then k + v else maxn k v).
(* The outcome of the indices c on the axes from l on, where the earlier axes have the outcome k. *)
Fixpoint outcome_from X l k (c : seq nat) := if c is i :: rest then outcome_from X l.+1 (joined X k (value_of X l i)) rest else k.
Definition outcome_price X c := outcome_cost X (outcome_from X 0 0 c).

(* A number times the scale, rounded down. *)
Definition scaled_down (scale : positive) q := Qfloor (Qmult q (inject_Z (Zpos scale))).

(* The cells that f finds for the indices below m. If `stops` is set, the first ones that are found are enough. *)
Definition gathered (stops : bool) m (f : nat -> seq (seq nat)) :=
  fold_below m (fun i found => if stops && ~~ nilp found then found else catrev (f i) found) [::].

Section Search.
Variables (X : outcome) (price : nat -> nat -> Z) (final : nat -> Z) (stops : bool).

(* One table for each of these axes, of which the first is axis l. It gives, for the outcome of the axes before, the least
   that the prices from there on and the final cost can add. `top` is the greatest such outcome, and only saves time. *)
Fixpoint rests (sizes : seq nat) l top : seq (nat -> Z) :=
  if sizes is m :: later then
    let values := remembered m (value_of X l) in let prices := remembered m (price l) in
    let tables := rests later l.+1 (joined X top (fold_below m (fun i => maxn (values i)) 0)) in
    let next := head final tables in
    remembered top.+1 (fun k =>
      let through i := Z.add (prices i) (next (joined X k (values i))) in
      fold_below m (fun i => Z.min (through i)) (through 0)) :: tables
  else [:: remembered top.+1 final].

(* Gives `finish` each choice of indices on these axes that leaves the whole sum negative. *)
Fixpoint completions (sizes : seq nat) l (tables : seq (nat -> Z)) k sum (finish : seq nat -> seq (seq nat)) :=
  if Z.leb 0 (Z.add sum (head final tables k)) then [::] else
  if sizes is m :: later then
    gathered stops m (fun i =>
      completions later l.+1 (behead tables) (joined X k (value_of X l i)) (Z.add sum (price l i)) (fun c => finish (i :: c)))
  else finish [::].
End Search.

(* The cells that pass `test`, among those whose slack is negative after rounding. On the potentials' own denominator the
   rounding changes no sign, so the search tries no cell in vain. A forbidden outcome may count as any number. *)
Definition negative_by_outcome (n : seq nat) X w u (test : seq nat -> bool) stops :=
  let scale := potential_denominator n u in
  let price := remembered_by_index n (fun l i => scaled_down scale (Qopp (potential u l i))) in
  let start := scaled_down scale (Qopp (total_potential u)) in
  let reach := fold_below (size n) (fun l => Z.add (fold_below (nth 0 n l) (fun i => Z.max (Z.abs (price l i))) Z0)) (Z.abs start) in
  let final k := oapp (fun p => scaled_down scale (Qmult w p)) reach (outcome_cost X k) in
  completions X price final stops n 0 (rests X price final n 0 0) 0 start (fun c => if test c then [:: c] else [::]).
