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
  if word (field members "format") <> name || not (List.mem (index (field members "version")) [ 1; 2 ]) then
    raise (Malformed ("expected version 1 or 2 of the format " ^ name))

let require holds cause = if not holds then raise (Malformed cause)
let rational { Checker.qnum; qden } = Q.make qnum qden
let or_null read = function `Null -> None | value -> Some (read value)
let optional members key read = Option.bind (List.assoc_opt key members) (or_null read)

let amount value =
  let amount = number value in
  require (Z.sign amount.qnum >= 0) "an amount is negative";
  amount

(* The min and the max of each index of an axis. *)
let ranges = function
  | `Assoc _ as value ->
      let members = members value in
      require (List.for_all (fun (key, _) -> key = "min" || key = "max") members) "a range has only a min and a max";
      let ranges =
        match (optional members "min" (array amount), optional members "max" (array (or_null amount))) with
        | None, None -> [||]
        | Some least, None -> Array.map (fun least -> (least, None)) least
        | None, Some most -> Array.map (fun most -> (Checker.zero, most)) most
        | Some least, Some most ->
            require (Array.length least = Array.length most) "min and max differ in length";
            Array.combine least most in
      let is_ordered (least, most) = Option.fold most ~none:true ~some:(fun most -> Q.leq (rational least) (rational most)) in
      require (Array.for_all is_ordered ranges) "a min is above its max";
      ranges
  | value -> Array.map (fun amount -> (amount, Some amount)) (array amount value)

let cell value = Array.to_list (array index value)

let listed_cells sizes value =
  let cells = array cell value in
  let is_inside cell = List.compare_lengths cell sizes = 0 && List.for_all2 ( < ) cell sizes in
  require (Array.for_all is_inside cells) "a listed cell is out of range";
  let distinct = List.sort_uniq (List.compare Int.compare) (Array.to_list cells) in
  require (List.length distinct = Array.length cells) "a cell is listed twice";
  cells

let cell_table sizes cells read value =
  let entries = array (or_null read) value in
  match cells with
  | Some cells ->
      require (Array.length entries = Array.length cells) "each listed cell needs one entry";
      Checker.Listed (Array.to_list (Array.combine cells entries))
  | None ->
      let count = List.fold_left (fun product size -> Z.mul product (Z.of_int size)) Z.one sizes in
      require (Z.equal count (Z.of_int (Array.length entries))) "the marginals do not fit the number of entries";
      Checker.Full (fun cell -> entries.(List.fold_left2 (fun position size i -> (position * size) + i) 0 sizes cell))

(* Gives limits too, unless the problem is just (1), (2). *)
let instance root =
  let members = members root in
  let plain = [ "format"; "version"; "sense"; "axes"; "marginals"; "total"; "cells"; "costs"; "capacities" ] in
  List.iter (fun (key, _) -> if not (List.mem key plain) then refuse "is no key of the plain form" key) members;
  if List.mem_assoc "format" members then require_format members "axial-instance";
  let ranges = array ranges (field members "marginals") in
  let sizes = lengths ranges in
  require (List.length sizes >= 2 && not (List.mem 0 sizes)) "there must be two axes or more, and none empty";
  let table = cell_table sizes (optional members "cells" (listed_cells sizes)) in
  let maximize =
    match optional members "sense" word with
    | None | Some "min" -> false
    | Some "max" -> true
    | Some other -> refuse "is no sense" other in
  let prices = table number (field members "costs") in
  let fixed_total = optional members "total" amount and capacities = optional members "capacities" (table amount) in
  let is_point (least, most) = Option.fold most ~none:false ~some:(fun most -> Q.equal (rational least) (rational most)) in
  let is_plain = Array.for_all (Array.for_all is_point) ranges && Option.is_none fixed_total && Option.is_none capacities in
  let limits = { Checker.most = (fun l i -> snd ranges.(l).(i)); fixed_total;
                 capacities = Option.value capacities ~default:(Checker.Listed []) } in
  ({ Checker.sizes; marginal = (fun l i -> fst ranges.(l).(i)); prices; maximize }, if is_plain then None else Some limits)

let certificate root =
  let top = members root in
  require_format top "axial-certificate";
  let table = array (array number) (field top "potentials") in
  let total_potential = Option.fold (List.assoc_opt "total_potential" top) ~none:Checker.zero ~some:number in
  let potentials = { Checker.potential_sizes = lengths table; potential = (fun l i -> table.(l).(i)); total_potential } in
  let plan ~perturbed value =
    let entry item =
      let get = field (members item) in
      { Checker.cell_of = cell (get "cell"); amount = number (get "amount");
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

(* The proofs hold for any function here. *)
let hash cell =
  let mixed = Hashtbl.hash (List.fold_left (fun sum i -> (sum * 1_000_003) + i) 0 cell) in
  List.init 20 (fun bit -> (mixed lsr bit) land 1 = 1)

let verify (problem, limits) claim =
  let check = match limits with None -> Checker.check hash problem | Some limits -> Checker.check_wider hash problem limits in
  match (check claim, claim) with
  | false, _ -> print_endline "rejected; `axial check` tells why"; exit 1
  | true, Checker.Infeasible _ -> print_endline "accepted: the problem is infeasible"
  | true, Checker.Optimal (objective, _, _, _) ->
      print_endline ("accepted: the optimum is " ^ Q.to_string (rational objective))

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
