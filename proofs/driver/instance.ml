(* Reads an instance into the `problem` of checker/Problem.v, and the `further_limits` of checker/LegChecker.v. Trusted. *)

open Json
open Values

(* An entry past the end of an array is never one that matters, and counts as `missing`. *)
let indexed missing entries k = if k < Array.length entries then entries.(k) else missing
let amounts tensor = Array.map (fun entry -> not_negative (Tensor.finite entry)) (Tensor.vector tensor)
let ones size = Coq.Exact (size, fun _ -> Coq.one)
let size_of (Coq.Exact (size, _) | Coq.Ranges (size, _, _)) = size

let axis tensor value =
  if peek value <> '{' then
    let own = amounts (tensor value) in
    Coq.Exact (Array.length own, indexed Coq.zero own)
  else
    let members = members value in
    require_keys [ "min"; "max" ] members;
    let mins = optional members "min" (fun value -> amounts (tensor value)) in
    let maxima = optional members "max" (fun value -> Tensor.vector (tensor value)) in
    let size = match (mins, maxima) with Some own, _ -> Array.length own | _, Some own -> Array.length own | _ -> 0 in
    let mins = Option.value mins ~default:(Array.make size Coq.zero) and maxima = Option.value maxima ~default:(Array.make size None) in
    let is_ordered least = Option.fold ~none:true ~some:(fun most -> Q.leq (rational least) (rational most)) in
    require (Array.length maxima = size) "min and max differ in length";
    require (Array.for_all2 is_ordered mins maxima) "a min is above its max";
    Coq.Ranges (size, indexed Coq.zero mins, indexed None maxima)

(* Cells with one hash are chained: `before` leads from each to the one that came before it. *)
let require_distinct (cells : int list array) =
  let last = Array.make ((2 * Array.length cells) + 1) (-1) and before = Array.make (Array.length cells) (-1) in
  let rec is_new cell k = k < 0 || ((not (List.equal Int.equal cell cells.(k))) && is_new cell before.(k)) in
  let insert k cell =
    let slot = Hints.hash cell mod Array.length last in
    require (is_new cell last.(slot)) "a cell is listed twice";
    before.(k) <- last.(slot);
    last.(slot) <- k in
  Array.iteri insert cells

let listed_cells sizes (tensor : Tensor.t) =
  let axes = List.length sizes and count = List.hd (tensor.shape @ [ 1 ]) in
  require (tensor.shape = [ 0 ] || tensor.shape = [ count; axes ]) "each listed cell needs an index for each axis";
  let index position size =
    let own = whole (Tensor.finite (tensor.entry position)) in
    require (Z.sign own >= 0 && Z.lt own (Z.of_int size)) "a listed cell is out of range";
    Z.to_int own in
  (* Cells with the same last index share that part of their lists, which saves memory. *)
  let ends = Array.init (List.nth sizes (axes - 1)) (fun i -> [ i ]) in
  let rec cell position = function
    | [] -> []
    | [ size ] -> ends.(index position size)
    | size :: rest -> index position size :: cell (position + 1) rest in
  let cells = Array.init count (fun k -> cell (k * axes) sizes) in
  require_distinct cells;
  cells

let cell_table sizes cells (tensor : Tensor.t) =
  match cells with
  | None -> Coq.Full (Tensor.by_cell sizes tensor)
  | Some cells ->
      require (Tensor.length tensor = Array.length cells) "each listed cell needs one entry";
      let rec from k later = if k < 0 then later else from (k - 1) ((cells.(k), tensor.entry k) :: later) in
      Coq.Listed (from (Array.length cells - 1) [])

let limits (own : Tensor.t) =
  for k = 0 to Tensor.size own - 1 do Option.iter (fun limit -> ignore (not_negative limit)) (own.entry k) done;
  own

(* A term, and if it has floors or capacities also the leg that it is. *)
let term tensor sizes value =
  let members = members value in
  require_keys [ "axes"; "costs"; "floors"; "capacities"; "comment" ] members;
  let axes = list index (field members "axes") in
  require (axes <> [] && List.for_all (fun axis -> axis < List.length sizes) axes) "a term's axis is out of range";
  require (List.compare_lengths (List.sort_uniq compare axes) axes = 0) "a term names an axis twice";
  let by_lane = Tensor.by_cell (List.map (List.nth sizes) axes) in
  let table key = optional members key (fun value -> Coq.Full (by_lane (limits (tensor value)))) in
  let or_none = Option.value ~default:(Coq.Listed []) in
  ( { Coq.term_axes = axes; term_entry = by_lane (tensor (field members "costs")) },
    match (table "floors", table "capacities") with
    | None, None -> None
    | floors, capacities -> Some { Coq.leg_axes = axes; lane_floors = or_none floors; lane_capacities = or_none capacities } )

(* The floors above 0, listed as a plan is. *)
let cell_floors sizes table =
  let holding (cell_of, amount) = { Coq.cell_of; amount; slope = Coq.zero } in
  List.rev_map holding (Coq.entries_where sizes table (fun _ (floor : Coq.q) -> Z.sign floor.qnum > 0))

(* `legs` has each leg with the number of its term. `floors` is None if the instance has no such key. *)
type t = { problem : Coq.problem; floors : Coq.entry list option; legs : (int * Coq.leg) list }

(* 2^(e - 40), for the least e with 2^e at or above the widest range of a coordinate. If that range is 0, e is 0. *)
let default_resolution dimension (coordinates : Coq.q array array) =
  let exact (number : Coq.q) = Q.make number.qnum number.qden in
  let least = Array.make dimension Q.inf and most = Array.make dimension Q.minus_inf in
  let widen k number =
    let j = k mod dimension in
    least.(j) <- Q.min least.(j) (exact number);
    most.(j) <- Q.max most.(j) (exact number) in
  Array.iter (Array.iteri widen) coordinates;
  let widest = Array.fold_left Q.max Q.zero (Array.map2 Q.sub most least) in
  let rec least_power power =
    if Q.lt power widest then least_power (Q.mul_2exp power 1)
    else if Q.geq (Q.div_2exp power 1) widest then least_power (Q.div_2exp power 1)
    else power in
  let resolution = Q.div_2exp (if Q.sign widest = 0 then Q.one else least_power Q.one) 40 in
  { Coq.qnum = Q.num resolution; qden = Q.den resolution }

(* A cloud is a matrix with a row for each point, or a vector of points on a line. *)
let points tensor members (clouds : Tensor.t list) sizes =
  let dimension = Tensor.size (List.hd clouds) / List.hd sizes in
  let fits size (cloud : Tensor.t) = cloud.shape = [ size; dimension ] || (cloud.shape = [ size ] && dimension = 1) in
  require (dimension > 0 && List.equal (fun _ _ -> true) sizes (List.map Tensor.size clouds) && List.for_all2 fits sizes clouds)
    "each index needs one point, and all points one dimension";
  let coordinates = Array.of_list (List.map (fun cloud -> Array.init (Tensor.size cloud) (fun k -> Tensor.finite (cloud.entry k))) clouds) in
  let weights = optional members "weights" (fun value -> amounts (tensor value)) in
  let weights = Option.value weights ~default:(Array.map (fun _ -> Coq.one) coordinates) in
  require (Array.length weights = Array.length coordinates) "each axis needs one weight";
  let metric_of : Coq.metric =
    match (optional members "metric" word, optional members "resolution" number) with
    | (None | Some "sqeuclidean"), None -> SquaredEuclidean
    | Some "cityblock", None -> Cityblock
    | Some "euclidean", None -> Euclidean (default_resolution dimension coordinates)
    | Some "euclidean", Some resolution ->
        require (Z.sign resolution.qnum > 0) "the resolution must be above 0";
        Euclidean resolution
    | Some other, None -> refuse "is no metric" other
    | _, Some _ -> refuse "needs the metric euclidean" "resolution" in
  { Coq.metric_of; dimension; cloud_weight = Array.get weights;
    coordinate_of = (fun k i j -> indexed Coq.zero coordinates.(k) ((i * dimension) + j)) }

(* A value past the last outcome counts as that, which changes no cost. *)
let outcome tensor value =
  let members = members value in
  require_keys [ "of"; "values"; "costs"; "comment" ] members;
  let costs = Tensor.vector (tensor (field members "costs")) in
  let last_outcome = Array.length costs - 1 in
  require (last_outcome >= 0) "an outcome needs at least one cost";
  let cut entry = Z.to_int (Z.min (whole (not_negative (Tensor.finite entry))) (Z.of_int last_outcome)) in
  let values = Array.of_list (list (fun own -> Array.map cut (Tensor.vector (tensor own))) (field members "values")) in
  let is_of_sum = match word (field members "of") with "sum" -> true | "max" -> false | other -> refuse "is not sum or max" other in
  ( { Coq.is_of_sum; value_of = (fun l -> indexed 0 (indexed [||] values l)); last_outcome; outcome_cost = indexed None costs },
    List.map Array.length (Array.to_list values) )

let require_shape sizes = require (List.length sizes >= 2 && not (List.mem 0 sizes)) "there must be two axes or more, and none empty"

(* An array alone holds the costs, and each index has the amount 1. *)
let bare (costs : Tensor.t) =
  require_shape costs.shape;
  let problem =
    { Coq.axes_of = List.map ones costs.shape; normalizes = false; given_total = None; is_maximum = false;
      cost_model_of = ByCell (cell_table costs.shape None costs, None); is_in_whole_numbers = false } in
  { problem; floors = None; legs = [] }

let of_object tensor root =
  let members = members root in
  require_format members "axial-instance";
  let has key = optional members key ignore <> None in
  let kinds = [ [ "points"; "metric"; "weights"; "resolution" ]; [ "cost_terms" ]; [ "outcome" ]; [ "costs"; "cells"; "capacities"; "floors" ] ] in
  require_keys ([ "format"; "version"; "comment"; "sense"; "axes"; "marginals"; "total"; "integer"; "normalize" ] @ List.concat kinds) members;
  require (List.length (List.filter (List.exists has) kinds) = 1) "give one of costs, cost_terms, points and outcome, with only its own keys";
  let clouds = optional members "points" (list tensor) in
  let outcome = optional members "outcome" (outcome tensor) in
  let axes =
    match (clouds, outcome) with
    | Some clouds, _ when not (has "marginals") -> List.map (fun (cloud : Tensor.t) -> ones (List.hd (cloud.shape @ [ 0 ]))) clouds
    | _, Some (_, sizes) when not (has "marginals") -> List.map ones sizes
    | _ -> list (axis tensor) (field members "marginals") in
  let sizes = List.map size_of axes in
  require_shape sizes;
  let terms = Option.value (optional members "cost_terms" (list (term tensor sizes))) ~default:[] in
  let legs = List.concat (List.mapi (fun number (_, leg) -> List.map (fun leg -> (number, leg)) (Option.to_list leg)) terms) in
  let cost_model_of, floors =
    match (clouds, terms, outcome) with
    | Some (_ :: _ as clouds), _, _ -> (Coq.ByPoints (points tensor members clouds sizes), None)
    | _, _ :: _, _ -> (ByTerms (List.map fst terms), None)
    | _, _, Some (values, own_sizes) ->
        require (own_sizes = sizes) "each index needs one value";
        (ByOutcome values, None)
    | _ ->
        let table = cell_table sizes (optional members "cells" (fun value -> listed_cells sizes (tensor value))) in
        let table_of key = optional members key (fun value -> table (limits (tensor value))) in
        (ByCell (table (tensor (field members "costs")), table_of "capacities"), Option.map (cell_floors sizes) (table_of "floors")) in
  let is_maximum =
    match optional members "sense" word with
    | None | Some ("min" | "minimize" | "minimise") -> false
    | Some ("max" | "maximize" | "maximise") -> true
    | Some other -> refuse "is no sense" other in
  let normalizes = optional members "normalize" flag = Some true in
  let has_mass = function Coq.Exact (size, amount) -> Z.sign (Coq.sum_below size amount).qnum > 0 | Ranges _ -> true in
  require ((not normalizes) || List.for_all has_mass axes) "a marginal has the total 0, and cannot be normalized";
  let problem =
    { Coq.axes_of = axes; normalizes; given_total = optional members "total" (fun value -> not_negative (number value));
      cost_model_of; is_maximum; is_in_whole_numbers = optional members "integer" flag = Some true } in
  { problem; floors; legs }

let read folder text =
  if Tensor.is_npy text then bare (Tensor.of_npy text)
  else parse (fun root -> if peek root = '[' then bare (Tensor.of_json root) else of_object (Tensor.read folder) root) text
