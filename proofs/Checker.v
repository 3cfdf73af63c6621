(* The executable checker. Statements.v says what its acceptance means. *)
From Coq Require Import QArith.
From mathcomp Require Import all_ssreflect.
Close Scope Q_scope.

Record instance := Instance {
  sizes : seq nat;
  marginal : nat -> nat -> Q;         (* by axis and index *)
  price : seq nat -> option Q;        (* None forbids the cell *)
  maximize : bool }.

Record entry := Entry { cell_of : seq nat; amount : Q; slope : Q }.   (* amount + slope * ε *)

Record potentials := Potentials { potential_sizes : seq nat; potential : nat -> nat -> Q }.

Inductive certificate :=
| Optimal (objective : Q) (plan : seq entry) (u : potentials) (perturbed_plan : option (seq entry))
| Infeasible (u : potentials).

(* Keeps long sums short. The result is tested, so nothing rests on the gcd. *)
Definition reduce (q : Q) : Q :=
  let g := Z.gcd (Qnum q) (Zpos (Qden q)) in
  let r := Qmake (Z.div (Qnum q) g) (Z.to_pos (Z.div (Zpos (Qden q)) g)) in
  if Qeq_bool r q then r else q.

Definition zero := Qmake 0 1.
Definition one := Qmake 1 1.
Definition add x y := reduce (Qplus x y).
Definition less x y := ~~ Qle_bool y x.
Definition of_nat k := inject_Z (Z.of_nat k).

(* These loops are tail calls, so the stack does not grow with the number of cells. *)
Fixpoint all_below m (f : nat -> bool) := if m is k.+1 then f k && all_below k f else true.
Fixpoint add_below m (f : nat -> Q) sum := if m is k.+1 then add_below k f (add (f k) sum) else sum.
Fixpoint all_cells (n : seq nat) (f : seq nat -> bool) :=
  if n is m :: rest then all_below m (fun i => all_cells rest (fun c => f (i :: c))) else f [::].
Definition sum_below m f := add_below m f zero.
Definition sum_over (plan : seq entry) (P : entry -> bool) (f : entry -> Q) :=
  foldl (fun sum e => if P e then add sum (f e) else sum) zero plan.

Section Conditions.
Variable I : instance.
Local Notation n := (sizes I).
Local Notation s := (size (sizes I)).

Definition price_or_zero c := odflt zero (price I c).
Definition potential_at (u : potentials) c := sum_below s (fun l => potential u l (nth 0 c l)).
Definition weight (u : potentials) l := sum_below (nth 0 n l) (fun i => Qmult (potential u l i) (marginal I l i)).

Definition listed_well (plan : seq entry) :=
  [&& all (fun e => all2 ltn (cell_of e) n && isSome (price I (cell_of e))) plan,
      uniq (map cell_of plan) & size plan + s <= (sumn n).+1].

Definition sums_to (plan : seq entry) (part : entry -> Q) (a : nat -> nat -> Q) :=
  all_below s (fun l => all_below (nth 0 n l) (fun i =>
    Qeq_bool (sum_over plan (fun e => nth 0 (cell_of e) l == i) part) (a l i))).

(* The coefficients of ε in (19). *)
Definition unit_step l :=
  if l is 0 then zero else Qinv (foldr (fun k => Qmult (of_nat (nth 0 n k))) one (index_iota l s.-1)).
Definition unit_gain l i :=
  if i.+1 == nth 0 n l then Qplus (of_nat (nth 0 n s.-1)) (Qopp (Qmult (of_nat (nth 0 n l).-1) (unit_step l)))
  else unit_step l.

Definition bounds_costs u :=
  all_cells n (fun c => if price I c is Some p then
    (if maximize I then Qle_bool p (potential_at u c) else Qle_bool (potential_at u c) p) else true).

Definition check_perturbed u (plan : seq entry) :=
  [&& listed_well plan,
      all (fun e => less zero (amount e) || Qeq_bool (amount e) zero && less zero (slope e)) plan,
      sums_to plan amount (marginal I), sums_to plan slope unit_gain
    & all (fun e => Qeq_bool (price_or_zero (cell_of e)) (potential_at u (cell_of e))) plan].

Definition check_plan objective (plan : seq entry) :=
  [&& listed_well plan, all (fun e => less zero (amount e)) plan, sums_to plan amount (marginal I)
    & Qeq_bool (sum_over plan (fun=> true) (fun e => Qmult (price_or_zero (cell_of e)) (amount e))) objective].

Definition check_potentials objective u :=
  [&& potential_sizes u == n, Qeq_bool (sum_below s (weight u)) objective,
      Qeq_bool (weight u s.-1) objective & bounds_costs u].

Definition check (claim : certificate) : bool :=
  match claim with
  | Optimal objective plan u perturbed =>
      [&& check_plan objective plan, check_potentials objective u
        & if perturbed is Some other then check_perturbed u other else true]
  | Infeasible u =>
      [&& potential_sizes u == n, less zero (sum_below s (weight u))
        & all_cells n (fun c => if price I c is Some _ then Qle_bool (potential_at u c) zero else true)]
  end.

End Conditions.
