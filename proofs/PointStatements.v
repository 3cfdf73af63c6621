(* What is proved of costs from points, and of the argument of src/check/points/boxes.cpp. Main.v proves each statement.
   There are s axes and d coordinates. x k i j is coordinate j of point i on axis k. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Axial Require Import Statements PointCosts.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Local Open Scope ring_scope.

(* Each point has a height H and a place Z. A cell's form is its heights less the square of the sum of its places. *)
Section Form.
Variables (R : realDomainType) (s d : nat) (H : nat -> nat -> R) (Z : nat -> nat -> nat -> R).
Definition heights (c : cell) := \sum_(0 <= k < s) H k c.{k}.
Definition places (c : cell) j := \sum_(0 <= k < s) Z k c.{k} j.
Definition form c := heights c - \sum_(0 <= j < d) places c j ^+ 2.
End Form.

Section Points.
Variable F : realFieldType.
Implicit Types (w : nat -> F) (u H : nat -> nat -> F) (x Z : nat -> nat -> nat -> F) (c : cell).

Definition weighted_pairs s w (distance : nat -> nat -> F) := \sum_(0 <= k < s) \sum_(0 <= l < k) w k * w l * distance k l.
Definition squared_distance d (p q : nat -> F) := \sum_(0 <= j < d) (p j - q j) ^+ 2.
Definition squared_cost s d w x c := weighted_pairs s w (fun k l => squared_distance d (x k c.{k}) (x l c.{l})).

(* t is the multiple of r that is nearest to the root of the square, and halves go upward: t - r/2 <= root < t + r/2.
   The field need not hold that root, so the squares are compared. *)
Definition is_rounded_root (r square t : F) := exists2 multiple : nat, t = multiple%:R * r &
  (multiple = 0%N \/ (t - r / 2%:R) ^+ 2 <= square) /\ square < (t + r / 2%:R) ^+ 2.

Definition is_distance (m : metric) d (p q : nat -> F) (t : F) :=
  match m with
  | SquaredEuclidean => t = squared_distance d p q
  | Cityblock => t = \sum_(0 <= j < d) `|p j - q j|
  | Euclidean resolution => 0 < value F resolution -> is_rounded_root (value F resolution) (squared_distance d p q) t
  end.

(* The proved checker reads points as these costs. *)
Definition prices_are_costs := forall m d (w : nat -> QArith_base.Q) (x : nat -> nat -> nat -> QArith_base.Q) c,
  let point k j := value F (x k c.{k} j) in
  exists2 distance, forall k l, is_distance m d (point k) (point l) (distance k l)
    & value F (point_price m d w x c) = weighted_pairs (size c) (fun k => value F (w k)) distance.

Definition slack_is_a_form := forall s d w x u c,
  squared_cost s d w x c - \sum_(0 <= k < s) u k c.{k} =
  form s d (fun k i => (\sum_(0 <= l < s) w l) * w k * (\sum_(0 <= j < d) x k i j ^+ 2) - u k i) (fun k i j => w k * x k i j) c.

(* Each axis may have its own origin. *)
Definition origins_change_no_form := forall s d H Z (origin : nat -> nat -> F) c,
  let C j := \sum_(0 <= k < s) origin k j in let Z' k i j := Z k i j - origin k j in
  form s d H Z c = form s d (fun k i => H k i - \sum_(0 <= j < d) 2%:R * C j * Z' k i j) Z' c - \sum_(0 <= j < d) C j ^+ 2.

(* Places may be rounded down, if the heights fall by the error. So a negative form stays negative. *)
Definition rounding_lowers_the_form := forall s d H Z H' Z' (reach : F) c,
  (forall k i j, Z' k i j <= Z k i j <= Z' k i j + 1) -> (forall j, `|places s Z c j| <= reach) ->
  heights s H' c <= heights s H c - d%:R * (s%:R * (2%:R * reach + s%:R)) -> form s d H' Z' c <= form s d H Z c.
End Points.

(* The search, in integers. A box has the corners low and high, and keeps a list of points on each axis. *)
Inductive halving := Whole | Halves (side : nat) (middle : int) (lower upper : halving).

Section Search.
Variables (s d : nat) (H : nat -> nat -> int) (Z : nat -> nat -> nat -> int).
Variable centre : (nat -> int) -> (nat -> int) -> nat -> int.   (* any choice is sound *)
Implicit Types (low high y : nat -> int) (points : nat -> seq nat).

Definition corner low high (b : cell) j := if b.{j} == 0%N then low j else high j.
Definition part y k i := H k i - \sum_(0 <= j < d) 2%:R * y j * Z k i j.
Definition least_part points y k := foldr (fun i => Num.min (part y k i)) (part y k (head 0%N (points k))) (points k).
Definition least_value points (middle : nat -> int) y :=
  \sum_(0 <= j < d) (2%:R * y j - middle j) * middle j + \sum_(0 <= k < s) least_part points y k.
Definition kept low high points k :=
  [seq i <- points k | has (fun b => let y := corner low high b in
     part y k i < least_part points y k - least_value points (centre low high) y) (cells (nseq d 2%N))].

Definition holds low high c := forall j, (j < d)%N -> low j <= places s Z c j <= high j.
Definition consists_of points (c : cell) := forall k, (k < s)%N -> c.{k} \in points k.
Fixpoint is_tried (t : halving) low high points c : Prop :=
  let points' := kept low high points in
  if t is Halves j m lower upper
  then is_tried lower low [eta high with j |-> m] points' c \/ is_tried upper [eta low with j |-> m + 1] high points' c
  else consists_of points' c /\ holds low high c.
End Search.

(* However the boxes are halved, each negative cell is among those that are tried, in a box that holds its sum. *)
Definition boxes_miss_no_cell := forall s d H Z centre t low high points c,
  form s d H Z c < 0 -> holds s d Z low high c -> consists_of s points c -> is_tried s d H Z centre t low high points c.
