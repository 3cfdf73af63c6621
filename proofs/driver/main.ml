(* axial-verified: reads the files, calls the extracted code, and prints its verdict. Trusted. *)

open Values

let usage =
  "Usage: axial-verified INSTANCE CERTIFICATE\n\
  \       axial-verified --solve INSTANCE [--pivots]\n\
   The first form verifies a certificate with the checker that is proved in Coq.\n\
   The second prints the certificate that the paper's method finds, as it is proved in Coq. It is for small problems\n\
   without ranges, a total, capacities, floors or whole numbers. --pivots lists the pivots of every level on standard error.\n\
   INSTANCE is JSON, or a .npy file of costs. `axial check --proved` and `axial export --to json` convert any other.\n\
   Exit codes: 0 accepted or solved, 1 rejected, 2 bad usage or input, 3 --solve proved that there is no plan."

let most_solved_cells = 10_000
let quit message = prerr_endline ("axial-verified: " ^ message); exit 2

let reading file hint work =
  try work () with Json.Malformed cause | Hints.Too_large cause -> quit (file ^ ": " ^ cause ^ hint) | Sys_error cause -> quit cause

let read_instance file =
  reading file " (`axial check --proved` takes any instance that `axial` reads)" (fun () ->
      Instance.read (Filename.dirname file) (file_text file))

let is_accepted ({ problem; floors; legs } : Instance.t) document lanes =
  let of_term (number, _) = List.filter_map (fun (term, lane) -> if term = number then Some lane else None) lanes in
  let further = { Coq.cell_floors = Option.value floors ~default:[]; legs_of = List.map snd legs } in
  List.for_all (fun (term, _) -> List.mem_assoc term legs) lanes
  && if Option.is_none floors && List.length legs = 0 then Coq.verify Hints.hash (Hints.route problem document) problem document
     else Coq.verify_further Hints.hash (Hints.route problem document) problem further document (List.map of_term legs)

let verify instance_file certificate_file =
  let instance = read_instance instance_file in
  let problem = instance.problem in
  let document, lanes = reading certificate_file "" (fun () -> Json.parse (Certificate.read (Coq.shape_of problem)) (file_text certificate_file)) in
  (* The entries of a .npy file are read as they are needed, so a bad one shows only now. *)
  if not (reading instance_file "" (fun () -> is_accepted instance document lanes)) then (
    print_endline "rejected; `axial check` tells why";
    exit 1);
  let text value = Q.to_string (rational value) in
  match document.claim_of with
  | NoPlan -> print_endline "accepted: the problem is infeasible"
  | Best (objective, _) -> print_endline ("accepted: the optimum is " ^ text objective)
  | Unfinished (bound, found) ->
      let best (objective, _) = "the best plan so far has " ^ text objective ^ ", and is not proved optimal" in
      Printf.printf "accepted as a bound only, as the search was stopped before it proved an optimum: %s; no plan is %s %s\n"
        (Option.fold found ~none:"there is no plan yet" ~some:best)
        (if problem.is_maximum then "above" else "below") (text bound)

let solve file ~lists_pivots =
  let { Instance.problem; floors; legs } = read_instance file in
  let instance = Coq.instance_of problem in
  let certificate, pivots =
    reading file "" (fun () ->
        require (Coq.is_plain problem && Option.is_none floors && List.length legs = 0)
          "the proved solver takes no ranges, total, capacities, floors or whole numbers";
        require (Z.leq (Tensor.cell_count instance.sizes) (Z.of_int most_solved_cells))
          (Printf.sprintf "the proved solver takes at most %d cells" most_solved_cells);
        Coq.solve instance) in
  if lists_pivots then List.iter (Solution.print_pivot instance) pivots;
  Solution.print_certificate certificate;
  match certificate with Infeasible _ -> exit 3 | Optimal _ -> ()

let () =
  Sys.set_signal Sys.sigint (Sys.Signal_handle (fun _ -> exit 4));
  (* Nearly all that is read stays to the end, so the collector should run seldom, and the simplest allocator will do. *)
  Gc.set { (Gc.get ()) with space_overhead = 1000; allocation_policy = 0 };
  let options, files = List.partition (fun word -> word <> "-" && String.starts_with ~prefix:"-" word) (List.tl (Array.to_list Sys.argv)) in
  try
    match (List.sort compare options, files) with
    | [ ("-h" | "--help") ], _ -> print_endline usage
    | [], [ instance; certificate ] -> verify instance certificate
    | [ "--solve" ], [ instance ] -> solve instance ~lists_pivots:false
    | [ "--pivots"; "--solve" ], [ instance ] -> solve instance ~lists_pivots:true
    | _ -> quit usage
  with Stack_overflow | Out_of_memory -> quit "the input is too large for this program"
