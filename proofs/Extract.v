(* Extracts the checker to OCaml, with Zarith's integers for Z and machine integers for nat. *)
From Coq Require Import ZArith Extraction ExtrOcamlBasic ExtrOcamlNatInt ExtrOcamlZBigInt.
From mathcomp Require Import ssrnat.
From Axial Require Import Checker WiderChecker WholeChecker TermChecker PointCosts.

Extract Constant eqn => "(fun (m : int) n -> m = n)".
Extract Constant Z.gcd => "Big_int_Z.gcd_big_int".
Extraction "extracted.ml" check check_wider check_whole check_terms check_wider_terms point_price.
