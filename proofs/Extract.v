(* Extracts the checker and the solver to OCaml, with Zarith's integers for Z and machine integers for nat. Each `Extract`
   line below is trusted to give the function that Coq defines, or else to raise an exception. *)
From Coq Require Import ZArith Extraction ExtrOcamlBasic ExtrOcamlNatInt ExtrOcamlZBigInt.
From mathcomp Require Import ssrnat div.
From Axial Require Import Tables Verifier LegChecker Solver.

Extract Inlined Constant eqn => "Int.equal".
Extract Constant leq => "fun (m : int) n -> m <= n".
Extract Constant modn => "fun m d -> if d = 0 then m else m mod d".
Extract Inlined Constant Z.gcd => "Big_int_Z.gcd_big_int".
Extract Inlined Constant Z.leb => "Big_int_Z.le_big_int".
Extract Inlined Constant Z.ltb => "Big_int_Z.lt_big_int".
Extract Constant Z.sqrt => "Big_int_Z.sqrt_big_int".

Extract Constant remembered => "fun m f ->
  let values = Array.init m f in Sys.opaque_identity (fun i -> if i < m then values.(i) else f i)".
(* Each item points to the one before it that has its key. *)
Extract Constant bins => "fun m key items ->
  let items = Array.of_list items in
  let last = Array.make m (-1) and before = Array.make (Array.length items) (-1) in
  Array.iteri (fun i x -> let k = key x in before.(i) <- last.(k); last.(k) <- i) items;
  let rec chain i later = if i < 0 then later else chain before.(i) (items.(i) :: later) in
  Sys.opaque_identity (fun k -> chain last.(k) [])".

Extraction "extracted.ml" verify verify_further solve.
