(* A small JSON reader that keeps each number's text. Not proved. *)

type t = Null | Word of string | Array of t list | Object of (string * t) list

exception Malformed of string

let most_nesting = 80

let parse text =
  let at = ref (if String.starts_with ~prefix:"\xef\xbb\xbf" text then 3 else 0) in
  let fail cause = raise (Malformed (Printf.sprintf "byte %d: %s" !at cause)) in
  let peek () = if !at < String.length text then text.[!at] else '\000' in
  let rec next () = match peek () with ' ' | '\t' | '\r' | '\n' -> incr at; next () | letter -> letter in
  let take letter = next () = letter && (incr at; true) in
  let span inside =
    let start = !at in
    while !at < String.length text && inside text.[!at] do
      at := !at + if text.[!at] = '\\' then 2 else 1
    done;
    String.sub text start (min !at (String.length text) - start) in
  (* Escapes stay as they are: no key or number needs one. *)
  let quoted () =
    if not (take '"') then fail "expected a string";
    let content = span (fun letter -> letter <> '"') in
    if not (take '"') then fail "a string is never closed";
    String.trim content in
  let items close item =
    let rec more found =
      if take close then List.rev found
      else
        let found = item () :: found in
        if take ',' || next () = close then more found else fail "expected a comma" in
    more [] in
  let rec value depth =
    if depth > most_nesting then fail "the nesting is past the limit";
    if take '[' then Array (items ']' (fun () -> value (depth + 1)))
    else if take '{' then Object (items '}' (fun () -> member depth))
    else if next () = '"' then Word (quoted ())
    else
      match span (fun letter -> not (String.contains " \t\r\n,:[]{}\"" letter)) with
      | "" -> fail "expected a value"
      | "null" -> Null
      | word -> Word word
  and member depth =
    let key = String.lowercase_ascii (quoted ()) in
    if not (take ':') then fail "expected a colon";
    (key, value (depth + 1)) in
  let root = value 1 in
  ignore (next ());
  if !at < String.length text then fail "text follows the JSON";
  root

let members = function
  | Object members ->
      if List.compare_lengths (List.sort_uniq compare (List.rev_map fst members)) members <> 0 then
        raise (Malformed "a key appears twice");
      members
  | _ -> raise (Malformed "expected an object")

let field members key =
  match List.assoc_opt key members with
  | Some value -> value
  | None -> raise (Malformed (Printf.sprintf "the key %S is missing" key))

let array item = function
  | Array items -> Array.map item (Array.of_list items)
  | _ -> raise (Malformed "expected an array")

let word = function
  | Word text -> String.lowercase_ascii text
  | _ -> raise (Malformed "expected a number or a string")
