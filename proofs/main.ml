(* axial-verified: reads the two files, calls the extracted checker, and prints its verdict. Not proved. *)

open Json
open Values

let read reader file hint =
  try
    let channel = if file = "-" then stdin else open_in_bin file and text = Buffer.create 65536 in
    (try while true do Buffer.add_channel text channel 65536 done with End_of_file -> ());
    reader (parse (Buffer.contents text))
  with Malformed cause | Sys_error cause -> quit (file ^ ": " ^ cause ^ hint)

let usage =
  "Usage: axial-verified INSTANCE CERTIFICATE\n\
   Verifies a certificate with the checker that is proved in Coq.\n\
   INSTANCE is JSON with no `normalize` and no .npy file, as `axial export --to json` writes it.\n\
   Exit codes: 0 accepted, 1 rejected, 2 bad usage or input."

(* The proofs hold for any function here. *)
let hash cell =
  let mixed = Hashtbl.hash (List.fold_left (fun sum i -> (sum * 1_000_003) + i) 0 cell) in
  List.init 20 (fun bit -> (mixed lsr bit) land 1 = 1)

let accepts { Instance.problem; limits; kind; terms } (claim, perturbed, potentials, steps) =
  let { Checker.sizes; marginal; maximize; _ } = problem in
  let in_fractions claim =
    steps = []
    && match (terms, kind) with
       | None, Plain -> Checker.check hash problem claim
       | None, _ -> Checker.check_wider hash problem limits claim
       | Some (terms, order), Plain -> Checker.check_terms hash sizes marginal terms maximize order claim
       | Some (terms, order), _ ->
           Checker.check_wider_terms hash sizes marginal terms maximize order limits.most limits.fixed_total claim in
  match claim with
  | _ when kind = Whole -> Option.is_none perturbed && Checker.check_whole hash problem limits claim potentials steps
  | Checker.Best (objective, plan) -> in_fractions (Checker.Optimal (objective, plan, potentials, perturbed))
  | Checker.NoPlan -> in_fractions (Checker.Infeasible potentials)
  | Checker.Unfinished _ -> false

let verify instance ((claim, _, _, _) as certificate) =
  if not (accepts instance certificate) then (print_endline "rejected; `axial check` tells why"; exit 1);
  let text value = Q.to_string (rational value) in
  match claim with
  | Checker.NoPlan -> print_endline "accepted: the problem is infeasible"
  | Checker.Best (objective, _) -> print_endline ("accepted: the optimum is " ^ text objective)
  | Checker.Unfinished (bound, found) ->
      let best (objective, _) = "the best plan so far has " ^ text objective ^ ", and is not proved optimal" in
      Printf.printf "accepted as a bound only, as the search was stopped before it proved an optimum: %s; no plan is %s %s\n"
        (Option.fold found ~none:"there is no plan yet" ~some:best)
        (if instance.problem.maximize then "above" else "below") (text bound)

let () =
  Sys.set_signal Sys.sigint (Sys.Signal_handle (fun _ -> exit 4));
  try
    match Sys.argv with
    | [| _; ("-h" | "--help") |] -> print_endline usage
    | [| _; problem; claim |] ->
        let instance = read Instance.read problem " (`axial export --to json` writes the plain form)" in
        verify instance (read (Certificate.read instance.problem.sizes) claim "")
    | _ -> quit usage
  with Stack_overflow | Out_of_memory -> quit "the input is too large for this checker"
