(* The executable costs of points. x k i j is coordinate j of point i on axis k. *)
From Coq Require Import QArith Qround.
From mathcomp Require Import all_ssreflect.
From Axial Require Import Checker.
Close Scope Q_scope.

Inductive metric := SquaredEuclidean | Cityblock | Euclidean (resolution : Q).

(* The root of a square, as the nearest multiple of the resolution. A root that holds h whole halves of the resolution
   is rounded to (h + 1) / 2 times the resolution. *)
Definition half_steps (resolution square : Q) : Z :=
  Z.sqrt (Qfloor (Qmult (Qmult (of_nat 4) square) (Qinv (Qmult resolution resolution)))).
Definition rounded_root (resolution square : Q) : Q :=
  Qmult (inject_Z (Z.div (half_steps resolution square + 1) 2)) resolution.

Definition distance (m : metric) (d : nat) (first second : nat -> Q) : Q :=
  let sum_of (f : Q -> Q) := sum_below d (fun j => f (add (first j) (Qopp (second j)))) in
  match m with
  | SquaredEuclidean => sum_of (fun step => Qmult step step)
  | Cityblock => sum_of (fun step => if Qle_bool zero step then step else Qopp step)
  | Euclidean resolution => rounded_root resolution (sum_of (fun step => Qmult step step))
  end.

Definition point_price (m : metric) (d : nat) (w : nat -> Q) (x : nat -> nat -> nat -> Q) (c : seq nat) : Q :=
  sum_below (size c) (fun k => sum_below k (fun l =>
    Qmult (Qmult (w k) (w l)) (distance m d (x k (nth 0 c k)) (x l (nth 0 c l))))).

Record clouds := Clouds {
  metric_of : metric;
  dimension : nat;
  cloud_weight : nat -> Q;
  coordinate_of : nat -> nat -> nat -> Q }.
Definition is_squared X := if metric_of X is SquaredEuclidean then true else false.
Definition cloud_price X := point_price (metric_of X) (dimension X) (cloud_weight X) (coordinate_of X).
