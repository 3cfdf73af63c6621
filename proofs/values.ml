(* Numbers, indices and keys, as `axial check` reads them. Not proved. *)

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

let cell value = Array.to_list (array index value)

let flag = function
  | `Bool value -> value
  | value -> ( match word value with "true" -> true | "false" -> false | other -> refuse "is not true or false" other)

let list read value = Array.to_list (array read value)
