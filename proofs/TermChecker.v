(* The executable checker for costs that are a sum of terms. It never visits all cells: it takes the least slack over
   one axis at a time, which replaces the terms with that axis by one term on their other axes. *)
From Coq Require Import QArith.
From mathcomp Require Import all_ssreflect.
From Axial Require Import Checker WiderChecker.
Close Scope Q_scope.

(* `term_entry` takes the indices on the term's own axes. None forbids the cell. *)
Record term := Term { term_axes : seq nat; term_entry : seq nat -> option Q }.

Definition term_at (c : nat -> nat) t := term_entry t (map c (term_axes t)).
Definition plus (x y : option Q) := if x is Some p then omap (add p) y else None.
Definition terms_at terms c := foldr (fun t => plus (term_at c t)) (Some zero) terms.
Definition term_price terms (c : seq nat) := terms_at terms (nth 0 c).

Inductive tensor := Scalar of option Q | Slices of seq tensor.
Fixpoint tabulated (n : seq nat) (f : seq nat -> option Q) :=
  if n is m :: rest then Slices (mkseq (fun i => tabulated rest (fun c => f (i :: c))) m) else Scalar (f [::]).
Fixpoint stored (t : tensor) (c : seq nat) {struct c} :=
  match c, t with
  | [::], Scalar v => v
  | i :: rest, Slices slices => stored (nth (Scalar None) slices i) rest
  | _, _ => None
  end.

Definition least_of (x y : option Q) :=
  if x is Some p then Some (if y is Some q then (if Qle_bool p q then p else q) else p) else y.
Fixpoint least_below m (f : nat -> option Q) least := if m is k.+1 then least_below k f (least_of (f k) least) else least.
Definition with_index (c : nat -> nat) (l i k : nat) := if k == l then i else c k.

Definition has_axis (l : nat) t := l \in term_axes t.
Definition eliminated (n : seq nat) (l : nat) terms :=
  let own := filter (has_axis l) terms in
  let axes := filter (predC1 l) (undup (flatten (map term_axes own))) in
  let least c := least_below (nth 1 n l) (fun i => terms_at own (with_index (fun k => nth 0 c (index k axes)) l i)) None in
  Term axes (stored (tabulated (map (nth 1 n) axes) least)) :: filter (predC (has_axis l)) terms.

Section Conditions.
Variables (hash : seq nat -> seq bool) (n : seq nat) (a : nat -> nat -> Q) (terms : seq term) (is_max : bool).
Variable order : seq nat.   (* any order is right, and a good one is fast *)

Definition slack_terms w u :=
  Term [::] (fun=> Some (Qopp (total_potential u))) ::
  [seq Term [:: l] (fun c => Some (Qopp (potential u l (head 0 c)))) | l <- index_iota 0 (size n)] ++
  [seq Term (term_axes t) (fun c => omap (Qmult w) (term_entry t c)) | t <- terms].

Definition no_negative_slack w u :=
  let constants := foldr (eliminated n) (slack_terms w u) (iota 0 (size n) ++ rev order) in
  oapp (Qle_bool zero) true (terms_at constants (fun=> 0)).

(* With no cell listed, the other checkers test all that does not range over the cells. *)
Definition unlisted := Instance n a (Listed [::]) is_max.
Definition bounds_terms claim :=
  match claim with
  | Optimal _ _ u _ => no_negative_slack (sign unlisted) (times (sign unlisted) u)
  | Infeasible u => no_negative_slack zero u
  end.

Definition check_terms claim := check_plain hash unlisted (term_price terms) claim && bounds_terms claim.
Definition check_wider_terms top total claim :=
  check_limited hash unlisted (Limits top total (Listed [::])) (term_price terms) (fun=> None) claim && bounds_terms claim.

End Conditions.
