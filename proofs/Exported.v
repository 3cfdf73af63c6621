(* All that a file from `axial export --to coq` needs. *)
From Coq Require Export QArith.
From mathcomp Require Export all_ssreflect all_algebra.
From Axial Require Export Checker TreeChecker WholeChecker PointCosts Problem Routes LegChecker Literals Statements
  LegStatements Citing.
