(* The routes to the cells with a negative slack: a scan, the elimination of terms, and boxes of points. An outcome, and
   symmetric terms with like potentials, always take a search of their own. *)
From Coq Require Import QArith Qround.
From mathcomp Require Import all_ssreflect.
From Axial Require Import Tables Checker WiderChecker TermChecker PointCosts BoxSearch OutcomeSearch SortedSearch Problem.
Close Scope Q_scope.

(* Every route gives the same result. One that does not fit the costs is a scan. *)
Inductive route := Scan | Eliminate (order : seq nat) | Boxes.

(* The allowed cells with their costs that pass a test. A list is gone through backwards. *)
Definition entries_where n table (P : seq nat -> Q -> bool) : seq (seq nat * Q) :=
  let visit c (cost : option Q) (found : seq (seq nat * Q)) := if cost is Some p then (if P c p then (c, p) :: found else found) else found in
  match table with
  | Full g => fold_cells n (fun c => visit c (g c)) [::]
  | Listed list => foldl (fun found x => visit x.1 x.2 found) [::] list
  end.

(* Those of the given cells that are in the shape, each once and in their order. *)
Fixpoint arranged (n : seq nat) (given : seq (seq nat)) : seq (seq nat) :=
  if given is [::] then [::] else
  if n is m :: rest then
    let slices := hashed (head 0) given in
    fold_below m (fun i =>
      let own := those (fun c => if c is j :: _ then j == i else false) (slices i) in
      catrev (rev (each (cons i) (arranged rest (each behead own))))) [::]
  else if has (@nilp nat) given then [:: [::]] else [::].

Section Slacks.
Variables (I : instance) (w : Q) (u : potentials).
Local Notation n := (sizes I).

Fixpoint sum_along (tables : seq (nat -> Z)) (c : seq nat) (sum : Z) :=
  if tables is table :: others then sum_along others (behead c) (Z.add sum (table (head 0 c))) else sum.

(* A quick test that a slack is not negative. It rounds the potentials up to multiples of 1 / scale. *)
Definition is_clear (scale : positive) : seq nat -> Q -> bool :=
  let rounded q := Qceiling (Qmult q (inject_Z (Zpos (scale * Qden w)))) in
  let tables := [seq remembered (nth 0 n l) (fun i => rounded (potential u l i)) | l <- iota 0 (size n)] in
  let base := rounded (total_potential u) in let factor := Z.mul (Qnum w) (Zpos scale) in
  fun c p => Z.leb (Z.mul (sum_along tables c base) (Zpos (Qden p))) (Z.mul factor (Qnum p)).

(* Whether a slack is negative. Most cells are cleared in machine integers, and most others, the tight ones too, on the
   potentials' own denominator. *)
Definition has_negative_slack : seq nat -> Q -> bool :=
  let own := potential_denominator n u in
  let largest := fold_below (size n) (fun l => fold_below (nth 0 n l) (fun i => Z.max (Z.abs (Qfloor (potential u l i))))) 1%Z in
  let coarse := Pos.min own (Z.to_pos (Z.div (Z.shiftl 1 54) largest)) in
  let first := is_clear coarse in let second := is_clear own in
  fun c p => [&& ~~ first c p, ~~ second c p & less (slack I w u c p) zero].

End Slacks.

(* The same points, with all coordinates on one denominator. Their costs then need no gcd. *)
Definition aligned (n : seq nat) (X : clouds) :=
  let d := fold_coordinates n X (fun k i j d => common_denominator d (coordinate_of X k i j)) xH in
  let weights := fold_below (size n) (fun k d => common_denominator d (cloud_weight X k)) xH in
  Clouds (metric_of X) (dimension X) (remembered (size n) (fun k => on_denominator weights (cloud_weight X k)))
         (remembered_by_index n (fun k i => remembered (dimension X) (fun j => on_denominator d (coordinate_of X k i j)))).

Section Routes.
Variables (I : instance) (model : cost_model) (chosen : route) (w : Q) (u : potentials).
Local Notation n := (sizes I).

Definition is_negative_cell (test : seq nat -> Q -> bool) c := all2 ltn c n && oapp (test c) false (price I c).

(* A table whose costs have the values of those of I. *)
Definition scanned_table := if model is ByPoints X then prices_in (ByPoints (aligned n X)) else prices I.

Definition has_negative_cell :=
  let test := has_negative_slack I w u in
  let by_scan (_ : unit) := ~~ all_entries n scanned_table (fun c p => ~~ test c p) in
  match model, chosen with
  | ByTerms terms, _ =>
      if is_symmetric n terms u then has_negative_sorted n terms w u (is_negative_cell test) else
      if chosen is Eliminate order then ~~ no_negative_slack n terms order w u else by_scan tt
  | ByOutcome X, _ => ~~ nilp (negative_by_outcome n X w u (is_negative_cell test) true)
  | ByPoints X, Boxes => if negative_by_boxes n X w u (is_negative_cell test) true is Some found then ~~ nilp found else by_scan tt
  | _, _ => by_scan tt
  end.

Definition negative_entries : seq (seq nat * Q) :=
  let test := has_negative_slack I w u in
  let among found := each (fun c => (c, price_or_zero I c)) (those (is_negative_cell test) (arranged n found)) in
  let by_scan (_ : unit) := entries_where n (prices I) test in
  match model, chosen with
  | ByTerms terms, Eliminate order => among (negative_by_elimination n terms order w u)
  | ByOutcome X, _ => among (negative_by_outcome n X w u (is_negative_cell test) false)
  | ByPoints X, Boxes => if negative_by_boxes n X w u (is_negative_cell test) false is Some found then among found else by_scan tt
  | _, _ => by_scan tt
  end.

End Routes.
