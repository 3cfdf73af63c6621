(* Reads an instance. Not proved. *)

open Json
open Values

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

let listed_cells sizes value =
  let cells = array cell value in
  let is_inside cell = List.compare_lengths cell sizes = 0 && List.for_all2 ( < ) cell sizes in
  require (Array.for_all is_inside cells) "a listed cell is out of range";
  let distinct = List.sort_uniq (List.compare Int.compare) (Array.to_list cells) in
  require (List.length distinct = Array.length cells) "a cell is listed twice";
  cells

let cell_count = List.fold_left (fun product size -> Z.mul product (Z.of_int size)) Z.one

(* The entry of each cell, from a flat list or a nested one. *)
let tensor sizes read value =
  let rec nested sizes value =
    match sizes with
    | [] -> [| or_null read value |]
    | size :: rest ->
        let slices = array (nested rest) value in
        require (Array.length slices = size) "the marginals do not fit the nested entries";
        Array.concat (Array.to_list slices) in
  let entries = match value with `List (`List _ :: _) -> nested sizes value | _ -> array (or_null read) value in
  require (Z.equal (cell_count sizes) (Z.of_int (Array.length entries))) "the marginals do not fit the number of entries";
  fun cell -> entries.(List.fold_left2 (fun position size i -> (position * size) + i) 0 sizes cell)

let cell_table sizes cells read value =
  match cells with
  | Some cells ->
      let entries = array (or_null read) value in
      require (Array.length entries = Array.length cells) "each listed cell needs one entry";
      Checker.Listed (Array.to_list (Array.combine cells entries))
  | None -> Checker.Full (tensor sizes read value)

let most_steps = 100_000_000

let require_few steps what =
  if Z.gt steps (Z.of_int most_steps) then
    quit (Printf.sprintf "%s %s steps, past this checker's limit of %d" what (Z.to_string steps) most_steps)

let term sizes value =
  let members = members value in
  require (List.for_all (fun (key, _) -> key = "axes" || key = "costs") members) "a term has only axes and costs";
  let axes = list index (field members "axes") in
  require (axes <> [] && List.for_all (fun axis -> axis < List.length sizes) axes) "a term's axis is out of range";
  require (List.compare_lengths (List.sort_uniq compare axes) axes = 0) "a term names an axis twice";
  { Checker.term_axes = axes; term_entry = tensor (List.map (List.nth sizes) axes) number (field members "costs") }

(* Always the axis whose terms span the fewest cells. The proofs hold for any order. *)
let elimination_order sizes terms =
  let rec from axes scopes steps =
    let joined axis = List.sort_uniq compare (axis :: List.concat (List.filter (List.mem axis) scopes)) in
    match List.sort compare (List.map (fun axis -> (cell_count (List.map (List.nth sizes) (joined axis)), axis)) axes) with
    | [] -> require_few steps "eliminating the terms takes"; []
    | (cells, axis) :: _ ->
        let others = List.filter (( <> ) axis) in
        axis :: from (others axes) (others (joined axis) :: List.filter (Fun.negate (List.mem axis)) scopes) (Z.add steps cells) in
  from (List.init (List.length sizes) Fun.id) (List.map (fun term -> term.Checker.term_axes) terms) Z.zero

let point_prices sizes members =
  let points = array (array (array number)) (field members "points") in
  require (lengths points = sizes) "each index needs one point";
  let dimension = Array.length points.(0).(0) in
  require (dimension > 0 && Array.for_all (Array.for_all (fun point -> Array.length point = dimension)) points)
    "the points need one dimension, above 0";
  let weights = Option.value (optional members "weights" (array amount)) ~default:(Array.map (fun _ -> Checker.one) points) in
  require (Array.length weights = Array.length points) "each axis needs one weight";
  require_few (cell_count sizes) "visiting every cell of the points takes";
  let cityblock =
    match optional members "metric" word with
    | None | Some "sqeuclidean" -> false
    | Some "cityblock" -> true
    | Some other -> refuse "is no metric" other in
  Checker.Full (fun cell -> Some (Checker.point_price cityblock dimension (Array.get weights) (fun k i j -> points.(k).(i).(j)) cell))

type kind = Plain | Wider | Whole

(* With terms, their order of elimination comes too. Whole numbers need the cells, and so do without it. *)
type t = { problem : Checker.instance; limits : Checker.limits; kind : kind; terms : (Checker.term list * int list) option }

let read root =
  let members = members root in
  let has key = List.mem_assoc key members in
  let costs =
    if has "points" then [ "points"; "metric"; "weights" ]
    else if has "cost_terms" then [ "cost_terms" ]
    else [ "cells"; "costs"; "capacities" ] in
  let plain = [ "format"; "version"; "comment"; "sense"; "axes"; "marginals"; "total"; "integer" ] @ costs in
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
  let terms = optional members "cost_terms" (list (term sizes)) in
  let prices =
    match terms with
    | Some terms -> Checker.Full (Checker.term_price terms)
    | None -> if has "points" then point_prices sizes members else table number (field members "costs") in
  let fixed_total = optional members "total" amount and capacities = optional members "capacities" (table amount) in
  let is_point (least, most) = Option.fold most ~none:false ~some:(fun most -> Q.equal (rational least) (rational most)) in
  let is_plain = Array.for_all (Array.for_all is_point) ranges && Option.is_none fixed_total && Option.is_none capacities in
  let limits = { Checker.most = (fun l i -> snd ranges.(l).(i)); fixed_total;
                 capacities = Option.value capacities ~default:(Checker.Listed []) } in
  let kind = if optional members "integer" flag = Some true then Whole else if is_plain then Plain else Wider in
  let with_order terms =
    if kind <> Whole then Some (terms, elimination_order sizes terms)
    else (require_few (cell_count sizes) "visiting every cell for whole numbers takes"; None) in
  { problem = { Checker.sizes; marginal = (fun l i -> fst ranges.(l).(i)); prices; maximize }; limits; kind;
    terms = Option.bind terms with_order }
