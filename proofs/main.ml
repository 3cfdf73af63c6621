(* axial-verified: reads the two files, calls the extracted checker, and prints its verdict. Not proved. *)

open Json
module Checker = Extracted

let most_digits = 5_000_000
let most_exponent = 200_000
let refuse cause text = raise (Malformed (Printf.sprintf "%S %s" (String.sub text 0 (min 40 (String.length text))) cause))
let is_digits text = text <> "" && String.for_all (fun letter -> '0' <= letter && letter <= '9') text

let number value =
  let text = word value in
  let natural digits = if is_digits digits then Z.of_string_base 10 digits else refuse "is not a number" text in
  let signed read part =
    let rest () = String.sub part 1 (String.length part - 1) in
    if String.starts_with ~prefix:"-" part then Z.neg (read (rest ()))
    else read (if String.starts_with ~prefix:"+" part then rest () else part) in
  let decimal mantissa exponent =
    let digits, decimals =
      match String.split_on_char '.' mantissa with
      | [ whole ] -> (whole, 0)
      | [ whole; fraction ] when fraction = "" || is_digits fraction -> (whole ^ fraction, String.length fraction)
      | _ -> refuse "is not a number" text in
    if Z.gt (Z.abs exponent) (Z.of_int most_exponent) then refuse "is past the limit on exponents" text;
    let shift = Z.to_int exponent - decimals and ten = Z.of_int 10 in
    (Z.mul (signed natural digits) (Z.pow ten (max shift 0)), Z.pow ten (max (-shift) 0)) in
  if String.length text > 2 * most_digits + 2 then refuse "is past the limit on digits" text;
  let qnum, qden =
    match (String.split_on_char '/' text, String.split_on_char 'e' text) with
    | [ top; bottom ], _ -> (signed natural top, natural bottom)
    | _, [ mantissa; exponent ] -> decimal mantissa (signed natural exponent)
    | _ -> decimal text Z.zero in
  if Z.sign qden = 0 then refuse "divides by zero" text;
  { Checker.qnum; qden }

(* An index that no axis has stays one, without overflowing. *)
let index value =
  let text = word value in
  let digits = Option.value (Filename.chop_suffix_opt ~suffix:".0" text) ~default:text in
  if is_digits digits then Z.to_int (Z.min (Z.of_string_base 10 digits) (Z.of_int (1 lsl 29)))
  else refuse "is not an index" text

let lengths table = Array.to_list (Array.map Array.length table)

let require_format members name =
  if word (field members "format") <> name || index (field members "version") <> 1 then
    raise (Malformed ("expected version 1 of the format " ^ name))

let instance root =
  let members = members root in
  let plain = [ "format"; "version"; "sense"; "axes"; "marginals"; "costs" ] in
  List.iter (fun (key, _) -> if not (List.mem key plain) then refuse "is no key of the plain form" key) members;
  if List.mem_assoc "format" members then require_format members "axial-instance";
  let marginals = array (array number) (field members "marginals") in
  let costs = array (function `Null -> None | cost -> Some (number cost)) (field members "costs") in
  let sizes = lengths marginals in
  let cells = List.fold_left (fun product size -> Z.mul product (Z.of_int size)) Z.one sizes in
  if List.length sizes < 2 || Z.sign cells = 0 || not (Z.equal cells (Z.of_int (Array.length costs))) then
    raise (Malformed "the marginals do not fit the number of costs");
  if Array.exists (Array.exists (fun amount -> Z.sign amount.Checker.qnum < 0)) marginals then
    raise (Malformed "an amount is negative");
  let maximize =
    match Option.map word (List.assoc_opt "sense" members) with
    | None | Some "min" -> false
    | Some "max" -> true
    | Some other -> refuse "is no sense" other in
  let price cell = costs.(List.fold_left2 (fun position size i -> (position * size) + i) 0 sizes cell) in
  { Checker.sizes; marginal = (fun l i -> marginals.(l).(i)); price; maximize }

let certificate root =
  let top = members root in
  require_format top "axial-certificate";
  let table = array (array number) (field top "potentials") in
  let potentials = { Checker.potential_sizes = lengths table; potential = (fun l i -> table.(l).(i)) } in
  let plan ~perturbed value =
    let entry item =
      let get = field (members item) in
      { Checker.cell_of = Array.to_list (array index (get "cell")); amount = number (get "amount");
        slope = (if perturbed then number (get "epsilon") else Checker.zero) } in
    Array.to_list (array entry value) in
  match word (field top "status") with
  | "infeasible" -> Checker.Infeasible potentials
  | "optimal" ->
      Checker.Optimal (number (field top "objective"), plan ~perturbed:false (field top "plan"), potentials,
                       Option.map (plan ~perturbed:true) (List.assoc_opt "perturbed_plan" top))
  | other -> refuse "is no status" other

let quit message = prerr_endline ("axial-verified: " ^ message); exit 2

let read reader file hint =
  try
    let channel = if file = "-" then stdin else open_in_bin file and text = Buffer.create 65536 in
    (try while true do Buffer.add_channel text channel 65536 done with End_of_file -> ());
    reader (parse (Buffer.contents text))
  with Malformed cause | Sys_error cause -> quit (file ^ ": " ^ cause ^ hint)

let usage =
  "Usage: axial-verified INSTANCE CERTIFICATE\n\
   Verifies a certificate with the checker that is proved in Coq.\n\
   INSTANCE is in the plain form that `axial export --to json` writes.\n\
   Exit codes: 0 accepted, 1 rejected, 2 bad usage or input."

let verify problem claim =
  match (Checker.check problem claim, claim) with
  | false, _ -> print_endline "rejected; `axial check` tells why"; exit 1
  | true, Checker.Infeasible _ -> print_endline "accepted: the problem is infeasible"
  | true, Checker.Optimal ({ qnum; qden }, _, _, _) ->
      print_endline ("accepted: the optimum is " ^ Q.to_string (Q.make qnum qden))

let () =
  Sys.set_signal Sys.sigint (Sys.Signal_handle (fun _ -> exit 4));
  try
    match Sys.argv with
    | [| _; ("-h" | "--help") |] -> print_endline usage
    | [| _; problem; claim |] ->
        let problem = read instance problem " (`axial export --to json` writes the plain form)" in
        verify problem (read certificate claim "")
    | _ -> quit usage
  with Stack_overflow | Out_of_memory -> quit "the input is too large for this checker"
