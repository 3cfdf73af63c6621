(* Reads a certificate into the `document` of checker/Problem.v. A fault here cannot make a false claim pass, as the
   verdict is printed from what was read. *)

open Json
open Values

(* The indices count from 0, axis after axis, and the total comes last. *)
let rec row axis sizes number =
  match sizes with size :: rest when number >= size -> row (axis + 1) rest (number - size) | _ -> (axis, number)

let step sizes value =
  let own = members value in
  let has key = find own key <> None in
  let potentials key =
    let scale = if has "scale" then number (field own "scale") else Coq.one in
    list (fun value -> { scale with qnum = Z.mul scale.qnum (whole (number value)) }) (field own key) in
  let part value =
    let own = members value in
    require_keys [ "rows"; "bound" ] own;
    (list (fun value -> row 0 sizes (index value)) (field own "rows"), number (field own "bound")) in
  if has "branch" then (
    let side = if has "min" then "min" else "max" in
    require_keys [ "branch"; side ] own;
    let amount = whole (number (field own side)) in
    Coq.Branch (list index (field own "branch"), (if has "min" then amount else Z.succ amount), has "min"))
  else if has "parts" then (
    require_keys [ "parts"; "potentials"; "scale" ] own;
    Coq.Parts (potentials "potentials", list part (field own "parts")))
  else
    let kind = if has "leaf" then "leaf" else "narrow" in
    require_keys [ kind; "scale"; "costs" ] own;
    Coq.Bound (has "leaf", (not (has "costs")) || flag (field own "costs"), potentials kind)

let plan ~perturbed =
  list (fun item ->
      let get = field (members item) in
      { Coq.cell_of = list index (get "cell"); amount = number (get "amount");
        slope = (if perturbed then number (get "epsilon") else Coq.zero) })

(* Each lane's potential, with the number of its term. *)
let lane_potentials top =
  let lane item =
    let get = field (members item) in
    (index (get "term"), { Coq.cell_of = list index (get "entry"); amount = number (get "potential"); slope = Coq.zero }) in
  Option.fold (find top "leg_potentials") ~none:[] ~some:(list lane)

let read sizes root =
  let top = members root in
  List.iter (fun key -> ignore (field top key)) [ "format"; "version" ];
  require_format top "axial-certificate";
  let table = array (array number) (field top "potentials") in
  let root_potentials =
    { Coq.potential_sizes = Array.to_list (Array.map Array.length table);
      potential = (fun l i -> Instance.indexed Coq.zero (Instance.indexed [||] table l) i);
      total_potential = Option.fold (find top "total_potential") ~none:Coq.zero ~some:number } in
  let found () = (number (field top "objective"), plan ~perturbed:false (field top "plan")) in
  let claim_of, perturbed_part =
    match word (field top "status") with
    | "infeasible" -> (Coq.NoPlan, None)
    | "optimal" ->
        let objective, entries = found () in
        let perturbed value = (Option.map (list (list number)) (find top "perturbation"), plan ~perturbed:true value) in
        (Coq.Best (objective, entries), Option.map perturbed (find top "perturbed_plan"))
    | "stopped" ->
        let has_plan = find top "objective" <> None || find top "plan" <> None in
        (Coq.Unfinished (number (field top "bound"), if has_plan then Some (found ()) else None), None)
    | other -> refuse "is no status" other in
  let tree_of = Option.fold (find top "tree") ~none:[] ~some:(list (step sizes)) in
  ({ Coq.claim_of; root_potentials; perturbed_part; tree_of }, lane_potentials top)
