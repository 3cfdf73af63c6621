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

let quit message = prerr_endline ("axial-verified: " ^ message); exit 2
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

let cell_count = List.fold_left (fun product size -> Z.mul product (Z.of_int size)) Z.one

let cell_table sizes cells read value =
  let entries = array (or_null read) value in
  match cells with
  | Some cells ->
      require (Array.length entries = Array.length cells) "each listed cell needs one entry";
      Checker.Listed (Array.to_list (Array.combine cells entries))
  | None ->
      require (Z.equal (cell_count sizes) (Z.of_int (Array.length entries))) "the marginals do not fit the number of entries";
      Checker.Full (fun cell -> entries.(List.fold_left2 (fun position size i -> (position * size) + i) 0 sizes cell))

let most_scanned_cells = 100_000_000

let point_prices sizes members =
  require (not (List.exists (fun key -> List.mem_assoc key members) [ "costs"; "cells"; "capacities" ]))
    "points cannot have costs, cells or capacities";
  let points = array (array (array number)) (field members "points") in
  require (lengths points = sizes) "each index needs one point";
  let dimension = Array.length points.(0).(0) in
  require (dimension > 0 && Array.for_all (Array.for_all (fun point -> Array.length point = dimension)) points)
    "the points need one dimension, above 0";
  let weights = Option.value (optional members "weights" (array amount)) ~default:(Array.map (fun _ -> Checker.one) points) in
  require (Array.length weights = Array.length points) "each axis needs one weight";
  if Z.gt (cell_count sizes) (Z.of_int most_scanned_cells) then
    quit (Printf.sprintf "this checker visits every cell, and the points have more than its limit of %d" most_scanned_cells);
  let cityblock =
    match optional members "metric" word with
    | None | Some "sqeuclidean" -> false
    | Some "cityblock" -> true
    | Some other -> refuse "is no metric" other in
  Checker.Full (fun cell -> Some (Checker.point_price cityblock dimension (Array.get weights) (fun k i j -> points.(k).(i).(j)) cell))

let flag = function
  | `Bool value -> value
  | value -> ( match word value with "true" -> true | "false" -> false | other -> refuse "is not true or false" other)

type kind = Plain | Wider | Whole

let instance root =
  let members = members root in
  let plain = [ "format"; "version"; "sense"; "axes"; "marginals"; "total"; "cells"; "costs"; "capacities"; "integer" ] in
  let has_points = List.mem_assoc "points" members in
  let plain = if has_points then "points" :: "metric" :: "weights" :: plain else plain in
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
  let prices = if has_points then point_prices sizes members else table number (field members "costs") in
  let fixed_total = optional members "total" amount and capacities = optional members "capacities" (table amount) in
  let is_point (least, most) = Option.fold most ~none:false ~some:(fun most -> Q.equal (rational least) (rational most)) in
  let is_plain = Array.for_all (Array.for_all is_point) ranges && Option.is_none fixed_total && Option.is_none capacities in
  let limits = { Checker.most = (fun l i -> snd ranges.(l).(i)); fixed_total;
                 capacities = Option.value capacities ~default:(Checker.Listed []) } in
  let kind = if optional members "integer" flag = Some true then Whole else if is_plain then Plain else Wider in
  ({ Checker.sizes; marginal = (fun l i -> fst ranges.(l).(i)); prices; maximize }, limits, kind)

let list read value = Array.to_list (array read value)

let whole value =
  let { Checker.qnum; qden } = number value in
  require (Z.divisible qnum qden) "a number in the tree is not whole";
  Z.div qnum qden

(* The indices count from 0, axis after axis, and the total comes last. *)
let rec row axis sizes number =
  match sizes with size :: rest when number >= size -> row (axis + 1) rest (number - size) | _ -> (axis, number)

let only keys members = require (List.for_all (fun (key, _) -> List.mem key keys) members) "a step has an unknown key"

let step sizes value =
  let own = members value in
  let has key = List.mem_assoc key own in
  let potentials key =
    let scale = if has "scale" then number (field own "scale") else Checker.one in
    list (fun value -> { scale with qnum = Z.mul scale.qnum (whole value) }) (field own key) in
  let part value =
    let own = members value in
    only [ "rows"; "bound" ] own;
    (list (fun value -> row 0 sizes (index value)) (field own "rows"), number (field own "bound")) in
  if has "branch" then (
    let side = if has "min" then "min" else "max" in
    only [ "branch"; side ] own;
    let amount = whole (field own side) in
    Checker.Branch (cell (field own "branch"), (if has "min" then amount else Z.succ amount), has "min"))
  else if has "parts" then (
    only [ "parts"; "potentials"; "scale" ] own;
    Checker.Parts (potentials "potentials", list part (field own "parts")))
  else
    let kind = if has "leaf" then "leaf" else "narrow" in
    only [ kind; "scale"; "costs" ] own;
    Checker.Bound (has "leaf", (not (has "costs")) || flag (field own "costs"), potentials kind)

(* The claim, any perturbed plan, the potentials, and the tree. *)
let certificate sizes root =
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
  let found () = (number (field top "objective"), plan ~perturbed:false (field top "plan")) in
  let claim, perturbed =
    match word (field top "status") with
    | "infeasible" -> (Checker.NoPlan, None)
    | "optimal" ->
        let objective, entries = found () in
        (Checker.Best (objective, entries), Option.map (plan ~perturbed:true) (List.assoc_opt "perturbed_plan" top))
    | "stopped" ->
        let has_plan = List.mem_assoc "objective" top || List.mem_assoc "plan" top in
        (Checker.Unfinished (number (field top "bound"), if has_plan then Some (found ()) else None), None)
    | other -> refuse "is no status" other in
  (claim, perturbed, potentials, Option.fold (List.assoc_opt "tree" top) ~none:[] ~some:(list (step sizes)))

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

let accepts (problem, limits, kind) (claim, perturbed, potentials, steps) =
  let in_fractions claim =
    steps = [] && if kind = Plain then Checker.check hash problem claim else Checker.check_wider hash problem limits claim in
  match claim with
  | _ when kind = Whole -> Option.is_none perturbed && Checker.check_whole hash problem limits claim potentials steps
  | Checker.Best (objective, plan) -> in_fractions (Checker.Optimal (objective, plan, potentials, perturbed))
  | Checker.NoPlan -> in_fractions (Checker.Infeasible potentials)
  | Checker.Unfinished _ -> false

let verify ((problem, _, _) as instance) ((claim, _, _, _) as certificate) =
  if not (accepts instance certificate) then (print_endline "rejected; `axial check` tells why"; exit 1);
  let text value = Q.to_string (rational value) in
  match claim with
  | Checker.NoPlan -> print_endline "accepted: the problem is infeasible"
  | Checker.Best (objective, _) -> print_endline ("accepted: the optimum is " ^ text objective)
  | Checker.Unfinished (bound, found) ->
      let best (objective, _) = "the best plan so far has " ^ text objective ^ ", and is not proved optimal" in
      Printf.printf "accepted: %s; no plan is %s %s\n" (Option.fold found ~none:"there is no plan yet" ~some:best)
        (if problem.Checker.maximize then "above" else "below") (text bound)

let () =
  Sys.set_signal Sys.sigint (Sys.Signal_handle (fun _ -> exit 4));
  try
    match Sys.argv with
    | [| _; ("-h" | "--help") |] -> print_endline usage
    | [| _; problem; claim |] ->
        let ((given, _, _) as problem) = read instance problem " (`axial export --to json` writes the plain form)" in
        verify problem (read (certificate given.Checker.sizes) claim "")
    | _ -> quit usage
  with Stack_overflow | Out_of_memory -> quit "the input is too large for this checker"
