(* The search by boxes, which finds the cells of points with a negative slack and visits few others. It is the argument of
   src/check/points/boxes.cpp, in unbounded integers.

   Each point has a height and a place. A cell's *form* is the sum H of its heights, less |S|², where S is the sum of its
   places. Let a box with the centre m hold S. If the form is negative, then so is H - 2 y.S + 2 y.m - |m|² at some corner
   y, and that is a sum with one part for each axis. So a box drops a point if at no corner it gives a negative value, even
   with the least parts of the other axes. *)
From Coq Require Import QArith Qround.
From mathcomp Require Import all_ssreflect.
From Axial Require Import Tables Checker PointCosts.
Close Scope Q_scope.

Section Search.
Local Open Scope Z_scope.
Variables (s d : nat) (dot : nat -> nat -> Z * seq Z).   (* the height and the place, by axis and index *)
Variable is_wanted : seq nat -> bool.
Variable wants_one : bool.

(* A box has the two ends of each coordinate. With it goes a list of indices for each axis. *)
Implicit Types (box : nat -> Z * Z) (kept : nat -> seq nat) (found : seq (seq nat)).

Fixpoint inner_product (y x : seq Z) :=
  match y, x with a :: y, b :: x => a * b + inner_product y x | _, _ => 0 end.
Definition whole_sum m (f : nat -> Z) := fold_below m (fun k => Z.add (f k)) 0.

(* For each corner y: 2 y, and 2 y.m - |m|². *)
Fixpoint corners box (coordinates : seq nat) : seq (seq Z * Z) :=
  if coordinates is j :: others then
    let: (low, high) := box j in let middle := (low + high) / 2 in let rest := corners box others in
    let from y := [seq (2 * y :: corner.1, (2 * y - middle) * middle + corner.2) | corner <- rest] in
    from low ++ from high
  else [:: ([::], 0)].

Definition part_at (twice : seq Z) (point : Z * seq Z) := point.1 - inner_product twice point.2.
Definition least_part_at twice k (indices : seq nat) :=
  let own := dot k in
  if indices is first :: others then foldl (fun least i => Z.min least (part_at twice (own i))) (part_at twice (own first)) others
  else 0.

Record corner_value := CornerValue { twice_corner : seq Z; least_parts : nat -> Z; least_total : Z }.

Definition corner_values (list : seq (seq Z * Z)) kept :=
  [seq let least := remembered s (fun k => least_part_at corner.1 k (kept k)) in
       CornerValue corner.1 least (corner.2 + whole_sum s least) | corner <- list].

(* The points that stay, unless no cell can be negative. *)
Definition staying (values : seq corner_value) kept : option (nat -> seq nat) :=
  let negative := [seq v <- values | least_total v <? 0] in
  if negative is [::] then None else Some (remembered s (fun k =>
    let own := dot k in let bars := [seq (twice_corner v, least_parts v k - least_total v) | v <- negative] in
    if kept k is [:: _] then kept k
    else those (fun i => let point := own i in has (fun bar => part_at bar.1 point <? bar.2) bars) (kept k))).

Definition is_done found := if found is [::] then false else wants_one.

Definition coordinate_sum (c : seq nat) j := whole_sum s (fun k => nth 0 (dot k (nth 0%N c k)).2 j).
Definition whole_form (c : seq nat) :=
  whole_sum s (fun k => (dot k (nth 0%N c k)).1) - whole_sum d (fun j => let sum := coordinate_sum c j in sum * sum).

(* Where all negative cells are listed, each counts only in the box that holds its sum S. *)
Definition counts_in box c := wants_one || all (fun j => let S := coordinate_sum c j in ((box j).1 <=? S) && (S <=? (box j).2)) (iota 0 d).

(* Tries each index of the axes below `count`, and drops points after each choice. *)
Fixpoint try_cells box list count kept (chosen : seq nat) found :=
  if count is k.+1 then
    if kept k is [:: i] then try_cells box list k kept (i :: chosen) found else
    foldl (fun found i =>
      if is_done found then found else
      let only l := if l == k then [:: i] else kept l in
      if staying (corner_values list only) only is Some fewer then try_cells box list k fewer (i :: chosen) found else found)
      found (kept k)
  else if counts_in box chosen && is_wanted chosen then chosen :: found else found.

(* The cell whose points have the greatest parts at a corner. If even its form is negative, most others in the box are
   too, and no halving would part them. *)
Definition worst_cell (twice : seq Z) kept :=
  [seq let part i := part_at twice (dot k i) in
       foldl (fun worst i => if part worst <? part i then i else worst) (head 0%N (kept k)) (kept k) | k <- iota 0 s].

(* The coordinate to halve, if halving is likely to drop more points. Any choice is right. *)
Definition side_to_halve box (values : seq corner_value) kept : option nat :=
  let width j := (box j).2 - (box j).1 in
  let widest := fold_below d (fun j best => if width best <? width j then j else best) 0%N in
  let has_choice := fold_below s (fun k count => if kept k is _ :: _ :: _ then count.+1 else count) 0%N in
  let is_deep := all (fun v => least_total v + width widest * width widest <? 0) values in
  let is_full (_ : unit) := ~~ wants_one && all (fun v => whole_form (worst_cell (twice_corner v) kept) <? 0) values in
  if (has_choice <= 1)%N || (width widest =? 0) || is_deep || is_full tt then None else Some widest.

Fixpoint search_box depth box kept found :=
  if is_done found then found else
  let list := corners box (iota 0 d) in let values := corner_values list kept in
  if staying values kept is Some fewer then
    match depth, side_to_halve box values fewer with
    | less.+1, Some j =>
        let: (low, high) := box j in let middle := (low + high) / 2 in
        let half ends := remembered d (fun i => if i == j then ends else box i) in
        search_box less (half (middle + 1, high)) fewer (search_box less (half (low, middle)) fewer found)
    | _, _ => try_cells box list s fewer [::] found
    end
  else found.

Definition first_box (n : seq nat) :=
  remembered d (fun j =>
    let extreme pick := whole_sum s (fun k =>
      let own i := nth 0 (dot k i).2 j in fold_below (nth 0%N n k) (fun i => pick (own i)) (own 0%N)) in
    (extreme Z.min, extreme Z.max)).

Definition search_boxes (n : seq nat) :=
  search_box (d * 100) (first_box n) (remembered s (fun k => fold_below (nth 0%N n k) cons [::])) [::].

End Search.

(* The heights and places for a slack in which the squared distances count w times, where w is 0 or 1. With the weights
   w_k, whose sum is W, a point x with the potential u has the place σ w_k x and the height σ² (W w_k |x|² - u). The
   scale σ must make all places whole. Heights are rounded down, so a negative slack has a negative form. *)
Section Dots.
Variables (n : seq nat) (X : clouds) (w : Q) (u : potentials).

Definition counted_weight k := Qmult w (cloud_weight X k).
Definition exact_place (scale : Z) k i j := Qmult (counted_weight k) (Qmult (inject_Z scale) (coordinate_of X k i j)).

Definition fold_coordinates {A} (f : nat -> nat -> nat -> A -> A) :=
  fold_below (size n) (fun k => fold_below (nth 0 n k) (fun i => fold_below (dimension X) (f k i))).

(* If the potentials have a short denominator, the heights are exact, and no tight cell needs a look. Otherwise the scale
   is as fine as keeps the search in machine integers. Any scale is right. *)
Definition box_scale : Z :=
  let whole := Zpos (fold_coordinates (fun k i j d => common_denominator d (reduce (exact_place 1 k i j))) xH) in
  let reach := fold_coordinates (fun k i j => Z.max (Z.abs (Qfloor (exact_place whole k i j)))) 1%Z in
  let own := Zpos (potential_denominator n u) in
  Z.mul whole (if Z.ltb own (Z.shiftl 1 16) then own else Z.max 1 (Z.div (Z.shiftl 1 29) (reach * Z.of_nat (size n)))).

Definition are_places_whole scale :=
  all_below (size n) (fun k => all_below (nth 0 n k) (fun i => all_below (dimension X) (fun j =>
    is_whole (exact_place scale k i j)))).

Definition dots_at (scale : Z) :=
  let total := sum_below (size n) counted_weight in
  let scaled k i j := Qmult (inject_Z scale) (coordinate_of X k i j) in
  remembered_by_index n (fun k i =>
    let square := sum_below (dimension X) (fun j => Qmult (scaled k i j) (scaled k i j)) in
    let own := if k is 0 then Qplus (potential u k i) (total_potential u) else potential u k i in
    (Qfloor (Qminus (Qmult (Qmult total (counted_weight k)) square) (Qmult (inject_Z (scale * scale)) own)),
     [seq Qfloor (exact_place scale k i j) | j <- iota 0 (dimension X)])).

(* Gives None if the search does not apply. *)
Definition negative_by_boxes (is_negative : seq nat -> bool) wants_one : option (seq (seq nat)) :=
  let scale := box_scale in
  if [&& is_squared X, Qeq_bool (Qmult w w) w, Z.ltb 0 scale & are_places_whole scale] then
    let dot := dots_at scale in
    let is_wanted c := Z.ltb (whole_form (size n) (dimension X) dot c) 0 && is_negative c in
    Some (search_boxes (size n) (dimension X) dot is_wanted wants_one n)
  else None.

End Dots.
