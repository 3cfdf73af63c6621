(* JSON for axial-verified, parsed by Yojson. Not proved. It reads a text as `axial check` does. *)

type t = Yojson.Safe.t

exception Malformed of string

let most_nesting = 80

(* Yojson would round numbers, and takes comments and other things that are not JSON. So we first put each number in
   quotes, drop a comma before a closing bracket, and refuse any other text outside strings. *)
let prepared text =
  let length = String.length text and out = Buffer.create (2 * String.length text) in
  let fail at cause = raise (Malformed (Printf.sprintf "byte %d: %s" at cause)) in
  let rec skip inside at = if at < length && inside text.[at] then skip inside (at + 1) else at in
  let next at = skip (String.contains " \t\r\n") at in
  let starts_with letters at = at < length && String.contains letters text.[at] in
  let rec string_end at =
    if at >= length then fail at "a string is never closed"
    else if text.[at] < ' ' then fail at "a string holds a control character"
    else if text.[at] = '"' then at + 1
    else string_end (at + if text.[at] = '\\' then 2 else 1) in
  let in_word = function '0' .. '9' | 'a' .. 'z' | 'A' .. 'Z' | '+' | '-' | '.' | '/' -> true | _ -> false in
  let rec copy at depth after_value =
    let at = next at in
    let keep until depth after_value =
      Buffer.add_substring out text at (until - at);
      copy until depth after_value in
    if at < length then
      match text.[at] with
      | '[' | '{' when depth = most_nesting -> fail at "the nesting is past the limit"
      | '[' | '{' -> keep (at + 1) (depth + 1) false
      | ']' | '}' -> keep (at + 1) (depth - 1) true
      | ',' when after_value && starts_with "]}" (next (at + 1)) -> copy (at + 1) depth false
      | ',' | ':' -> keep (at + 1) depth false
      | _ when after_value -> fail at "expected a comma"
      | '"' -> keep (string_end (at + 1)) depth true
      | _ ->
          let until = skip in_word at in
          let word = String.sub text at (until - at) in
          if starts_with ":" (next until) then fail at "a key needs quotes"
          else if List.mem word [ "null"; "true"; "false" ] then keep until depth true
          else if starts_with "0123456789+-.INi" at then (
            List.iter (Buffer.add_string out) [ "\""; word; "\"" ];
            copy until depth true)
          else fail at "expected a value" in
  copy (if String.starts_with ~prefix:"\xef\xbb\xbf" text then 3 else 0) 0 false;
  Buffer.contents out

let parse text =
  try Yojson.Safe.from_string (prepared text)
  with Yojson.Json_error _ -> raise (Malformed "this is not JSON; `axial check` tells where")

(* Keys and words are compared without the spaces around them, and in lower case. *)
let folded text =
  let spaces = [ " "; "\t"; "\r"; "\n"; "\u{a0}"; "\u{202f}"; "\u{200b}"; "\u{feff}" ] in
  let rec trim first last =
    let space_at place =
      List.find_opt
        (fun space -> String.length space <= last - first && String.sub text (place space) (String.length space) = space)
        spaces in
    let is_plain letter = ' ' < letter && letter <= '~' in
    if first = last || (is_plain text.[first] && is_plain text.[last - 1]) then String.sub text first (last - first)
    else
      match (space_at (fun _ -> first), space_at (fun space -> last - String.length space)) with
      | Some space, _ -> trim (first + String.length space) last
      | None, Some space -> trim first (last - String.length space)
      | None, None -> String.sub text first (last - first) in
  String.lowercase_ascii (trim 0 (String.length text))

let members : t -> (string * t) list = function
  | `Assoc members ->
      let members = List.rev_map (fun (key, value) -> (folded key, value)) members in
      if List.compare_lengths (List.sort_uniq compare (List.rev_map fst members)) members <> 0 then
        raise (Malformed "a key appears twice");
      members
  | _ -> raise (Malformed "expected an object")

let field members key =
  match List.assoc_opt key members with
  | Some value -> value
  | None -> raise (Malformed (Printf.sprintf "the key %S is missing" key))

let array item : t -> _ = function
  | `List items -> Array.map item (Array.of_list items)
  | _ -> raise (Malformed "expected an array")

let word : t -> string = function
  | `String text -> folded text
  | _ -> raise (Malformed "expected a number or a string")
