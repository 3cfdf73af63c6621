(* Choices that change only the time that a check takes. The theorems hold for all of them, so nothing here is trusted. *)

module Coq = Extracted

exception Too_large of string

let hash cell = List.fold_left (fun sum i -> ((sum * 1_000_003) + i) land max_int) 0 cell

(* These are the limits of `axial check`. *)
let most_scanned_cells = 2e9
let most_elimination_steps = 4e9
let most_sorted_cells = 1e13
let most_box_dimensions = 3

let cell_count = List.fold_left (fun product size -> product *. float size) 1.
let multiset_count sizes = List.fold_left ( *. ) 1. (List.mapi (fun k size -> float (size + k) /. float (k + 1)) sizes)

(* Always the axis whose terms span the fewest cells. The number of steps comes with the order. *)
let elimination sizes (terms : Coq.term list) =
  let rec from axes scopes =
    let joined axis = List.sort_uniq compare (axis :: List.concat (List.filter (List.mem axis) scopes)) in
    match List.sort compare (List.map (fun axis -> (cell_count (List.map (List.nth sizes) (joined axis)), axis)) axes) with
    | [] -> ([], 0.)
    | (cells, axis) :: _ ->
        let others = List.filter (( <> ) axis) in
        let order, steps = from (others axes) (others (joined axis) :: List.filter (Fun.negate (List.mem axis)) scopes) in
        (axis :: order, steps +. cells) in
  from (List.init (List.length sizes) Fun.id) (List.map (fun (term : Coq.term) -> term.term_axes) terms)

(* An outcome, and symmetric terms with like potentials, have their own search on any route. *)
let route (problem : Coq.problem) (document : Coq.document) : Coq.route =
  let sizes = Coq.shape_of problem in
  let cells = cell_count sizes in
  let scan () : Coq.route =
    if cells <= most_scanned_cells then Scan
    else raise (Too_large (Printf.sprintf "a visit to all %.3g cells is past the limit of %.0g" cells most_scanned_cells)) in
  match problem.cost_model_of with
  | ByCell _ | ByOutcome _ -> Scan
  | ByTerms terms
    when (not problem.is_in_whole_numbers) && multiset_count sizes <= most_sorted_cells
         && Coq.is_symmetric sizes terms document.root_potentials -> Scan
  | ByTerms terms ->
      let order, steps = elimination sizes terms in
      if steps <= Float.min cells most_elimination_steps then Eliminate order else scan ()
  | ByPoints points ->
      if (not (Coq.is_squared points)) || problem.is_maximum || points.dimension > most_box_dimensions then scan () else Boxes
