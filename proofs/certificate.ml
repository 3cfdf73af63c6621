(* Reads a certificate. Not proved. *)

open Json
open Values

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
let read sizes root =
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
        let perturbed value =
          (Option.map (list (list number)) (List.assoc_opt "perturbation" top), plan ~perturbed:true value) in
        (Checker.Best (objective, entries), Option.map perturbed (List.assoc_opt "perturbed_plan" top))
    | "stopped" ->
        let has_plan = List.mem_assoc "objective" top || List.mem_assoc "plan" top in
        (Checker.Unfinished (number (field top "bound"), if has_plan then Some (found ()) else None), None)
    | other -> refuse "is no status" other in
  (claim, perturbed, potentials, Option.fold (List.assoc_opt "tree" top) ~none:[] ~some:(list (step sizes)))
