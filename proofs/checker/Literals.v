(* How a file from `axial export --to coq` spells a problem and its certificate. Every number in it is a Q, the indices too,
   as a large nat would be a long term. *)
From Coq Require Import QArith.
From mathcomp Require Import all_ssreflect.
From Axial Require Import Checker TermChecker PointCosts OutcomeSearch TreeChecker Problem LegChecker.
Close Scope Q_scope.

Definition as_index (number : Q) := Z.to_nat (Qnum number).
Definition as_indices := map as_index.

(* None forbids a cell, or stands for no limit. *)
Inductive array := Row (entries : seq Q) | RowWithGaps (entries : seq (option Q)) | Rows (slices : seq array).
Fixpoint array_entry (table : array) (c : seq nat) {struct c} : option Q :=
  match table, c with
  | Row entries, [:: i] => ohead (drop i entries)
  | RowWithGaps entries, [:: i] => nth None entries i
  | Rows slices, i :: rest => array_entry (nth (Row [::]) slices i) rest
  | _, _ => None
  end.

(* The axes. *)
Definition exactly (amounts : seq Q) := Exact (size amounts) (nth zero amounts).
Definition between (mins : seq Q) (maxima : seq (option Q)) := Ranges (size mins) (nth zero mins) (nth None maxima).

(* The costs and capacities. *)
Definition for_all_cells table := Full (array_entry table).
Definition on_cell c (entry : option Q) := (as_indices c, entry).
Definition on_axes axes table := Term (as_indices axes) (array_entry table).
Definition clouds_of metric dimension (weights : seq Q) (coordinates : array) :=
  Clouds metric (as_index dimension) (nth zero weights) (fun k i j => odflt zero (array_entry coordinates [:: k; i; j])).
(* A value past the end of the costs is cut to their length, which changes no cost. *)
Definition outcome_of is_of_sum (values : seq (seq Q)) (costs : seq (option Q)) :=
  let value l i := Z.to_nat (Z.min (Qnum (nth zero (nth [::] values l) i)) (Z.of_nat (size costs))) in
  Outcome is_of_sum value (size costs).-1 (nth None costs).

(* The limits of a leg. *)
Definition no_limits := Listed [::].
Definition leg_on axes := Leg (as_indices axes).

(* The certificate. *)
Definition holding c (amount : Q) := Entry (as_indices c) amount zero.
Definition potentials_of (by_index : seq (seq Q)) (of_total : Q) :=
  Potentials (map size by_index) (fun l => nth zero (nth [::] by_index l)) of_total.
Definition scaled_by (scale : Q) := map (Qmult scale).
Definition branch_on c (least : Q) is_high_first := Branch (as_indices c) (Qnum least) is_high_first.
Definition part_of (rows : seq (Q * Q)) (bound : Q) : seq row * Q := ([seq (as_index r.1, as_index r.2) | r <- rows], bound).
