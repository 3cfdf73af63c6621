(* Numbers, indices and flags, as `axial` reads them. Trusted. *)

open Json
module Coq = Extracted

let most_digits = 5_000_000
let most_exponent = 200_000
let require holds cause = if not holds then raise (Malformed cause)
let refuse cause text = raise (Malformed (Printf.sprintf "%S %s" (String.sub text 0 (min 40 (String.length text))) cause))
let is_digits text = text <> "" && String.for_all (fun letter -> '0' <= letter && letter <= '9') text
let rational { Coq.qnum; qden } = Q.make qnum qden

let number_in text =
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
  { Coq.qnum; qden }

(* Reads a whole number of up to 18 digits, in quotes or not, without making a string. Any other value stays unread. *)
let short_integer value =
  let quote = Bool.to_int (peek value = '"') and text = value.text in
  let is_negative = letter_at text (value.at + quote) = '-' in
  let first = value.at + quote + Bool.to_int is_negative in
  let at = ref first and size = ref 0 in
  while '0' <= letter_at text !at && letter_at text !at <= '9' do
    size := (10 * !size) + Char.code text.[!at] - Char.code '0';
    incr at
  done;
  let has_ended = if quote = 1 then letter_at text !at = '"' else not (is_in_word (letter_at text !at)) in
  if has_ended && first < !at && !at <= first + 18 then (value.at <- !at + quote; Some (if is_negative then - !size else !size))
  else None

let of_int whole = { Coq.qnum = Z.of_int whole; qden = Z.one }
let number value = match short_integer value with Some whole -> of_int whole | None -> number_in (word value)

(* A cost or a limit. Null and infinity give None. *)
let number_or_none value =
  match short_integer value with
  | Some whole -> Some (of_int whole)
  | None -> (
      match word value with
      | "null" | "inf" | "infinity" | "∞" | "+null" | "+inf" | "+infinity" | "+∞" -> None
      | text -> Some (number_in text))

let whole { Coq.qnum; qden } =
  if Z.equal qden Z.one then qnum else (require (Z.divisible qnum qden) "a number is not whole"; Z.div qnum qden)

let not_negative (amount : Coq.q) = require (Z.sign amount.qnum >= 0) "an amount is negative"; amount

(* An index that no axis has stays one, without overflowing. *)
let index value =
  let text = word value in
  let digits = Option.value (Filename.chop_suffix_opt ~suffix:".0" text) ~default:text in
  if is_digits digits then Z.to_int (Z.min (Z.of_string_base 10 digits) (Z.of_int (1 lsl 29))) else refuse "is not an index" text

let flag value = match word value with "true" -> true | "false" -> false | other -> refuse "is not true or false" other

(* A key whose value is null counts as missing. *)
let optional members key read = Option.bind (find members key) (fun value -> if peek value = 'n' then None else Some (read value))

let require_keys known members = List.iter (fun (key, _) -> if not (List.mem key known) then refuse "is no key here" key) members

let require_format members name =
  let holds key test = Option.fold (find members key) ~none:true ~some:test in
  require (holds "format" (fun value -> word value = name) && holds "version" (fun value -> List.mem (index value) [ 1; 2; 3 ]))
    ("expected version 1 to 3 of the format " ^ name)

let file_text file =
  let channel = if file = "-" then stdin else open_in_bin file in
  let known = try in_channel_length channel with Sys_error _ -> 0 in
  let first = really_input_string channel known and rest = Buffer.create 65536 in
  (try while true do Buffer.add_channel rest channel 65536 done with End_of_file -> close_in channel);
  if Buffer.length rest = 0 then first else first ^ Buffer.contents rest
