(* The paper's method as a relation, and that it ends at the optimum. Main.v proves each statement.
   The shape is rcons n m, as in Statements.v, so the master has m rows. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Axial Require Import Statements RepairStatements.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Local Open Scope ring_scope.

Section Method.
Variable F : realFieldType.

(* Each row holds a vertex of G, or else its start point (10). `inverse` is B^-1. *)
Record master := Master { held : nat -> option (cell -> F); inverse : nat -> nat -> F }.

Section Level.
Variables (n : seq nat) (m : nat) (a : nat -> nat -> F) (T : F).
Implicit Types (M : master) (p x y : cell -> F) (v : nat -> F).
Local Notation N := (rcons n m).

Definition start := Master (fun=> None) (fun k j => if k == j then T^-1 else 0).
Definition point M k := odflt (lift n (fun=> k) (product_plan n a T)) (held M k).
Definition column x := axial_sum N x (size n).                                       (* g of (9) *)
Definition solved M v k := \sum_(0 <= j < m) inverse M k j * v j.                    (* B^-1 v *)
Definition weights M := solved M (a (size n)).                                       (* λ *)
Definition prices_of p M j := \sum_(0 <= k < m) cost N p (point M k) * inverse M k j.   (* π *)
Definition mixture M c := \sum_(0 <= k < m) weights M k * point M k c.               (* (5) *)

(* A row of (λ | B^-1), and the lexicographic order. *)
Definition tableau M k j := if j is i.+1 then inverse M k i else weights M k.
Definition is_positive v := 0 < lowest (map v (iota 0 m.+1)).

(* The lexicographic rule: of the rows where B^-1 g is positive, r has the least quotient. *)
Definition leaves M x r := let d := solved M (column x) in
  [/\ (r < m)%N, 0 < d r &
      forall k, (k < m)%N -> k != r -> 0 < d k -> is_positive (fun j => tableau M k j / d k - tableau M r j / d r)].
Definition pivot M x r := let d := solved M (column x) in
  Master (fun k => if k == r then Some x else held M k)
         (fun k j => if k == r then inverse M r j / d r else inverse M k j - d k / d r * inverse M r j).

(* Any vertex that fails (13) may enter. *)
Definition pivots p M M' := exists x r, [/\ vertex_of_G n m a x, net n m p (prices_of p M) x < 0, leaves M x r & M' = pivot M x r].

(* The invariant. It is free of the costs, so a level can go on from its last basis when they change. *)
Definition is_ready M :=
  [/\ forall k x, held M k = Some x -> vertex_of_G n m a x,
      forall k i, (k < m)%N -> (i < m)%N -> solved M (column (point M i)) k = (k == i)%:R,
      forall v j, (j < m)%N -> \sum_(0 <= k < m) column (point M k) j * solved M v k = v j
    & forall k, (k < m)%N -> is_positive (tableau M k)].

Definition is_run p (M : nat -> master) length := is_ready (M 0%N) /\ forall t, (t < length)%N -> pivots p (M t) (M t.+1).
Definition keeps_columns M M' :=
  forall k, (k < m)%N -> exists2 i, (i < m)%N & forall c, c \in cells N -> point M k c = point M' i c.

Definition is_level := [/\ is_shape n, (0 < m)%N, are_amounts N a, congruent N a T & 0 < T].

(* `below q y` says that the level below answers the costs q with the plan y. This is (15) to (17). *)
Variable below : (cell -> F) -> (cell -> F) -> Prop.
Definition offers p M x := exists (r : cell -> nat) y,
  let net_cost c j := p (rcons c j) - prices_of p M j in
  [/\ forall c, c \in cells n -> (r c < m)%N /\ forall j, (j < m)%N -> net_cost c (r c) <= net_cost c j,
      below (fun c => net_cost c (r c)) y & x = lift n r y].

Inductive ends_with p : master -> (cell -> F) -> Prop :=
| Stops M x y : offers p M x -> 0 <= net n m p (prices_of p M) x ->
    is_basic_plan N a y -> is_within N y (mixture M) -> ends_with p M y
| GoesOn M x r y : offers p M x -> net n m p (prices_of p M) x < 0 ->
    leaves M x r -> ends_with p (pivot M x r) y -> ends_with p M y.

End Level.

(* The master is never stuck, no basis comes back, every run is finite, and where (13) holds the mixture is optimal. *)
Definition master_ends := forall n m a T p, is_level n m a T ->
  [/\ is_ready n m a T (start T),
      forall M x, is_ready n m a T M -> vertex_of_G n m a x -> exists! r, leaves n m a M x r,
      forall M length, is_run n m a T p M length ->
        [/\ is_ready n m a T (M length), forall t, (t < length)%N -> ~ keeps_columns n m a T (M t) (M length)
          & (length < (2 ^ size (cells (rcons n m))).+1 ^ m)%N]
    & forall M, is_ready n m a T M -> (forall y, vertex_of_G n m a y -> 0 <= net n m p (prices_of n m a T p M) y) ->
        minimizes (is_plan (rcons n m) a) (cost (rcons n m) p) (mixture n m a T M)].

(* A solver has an answer for all costs, and each of its answers is an optimal vertex. *)
Definition is_solver n a (answers : (cell -> F) -> (cell -> F) -> Prop) :=
  forall p, (exists y, answers p y) /\ forall y, answers p y -> is_optimal_vertex n a p y.

(* With any solver below, a level is one too, from any basis. All it is offered are vertices, so its runs are those of
   master_ends, and each ends whatever choices are made. *)
Definition level_is_a_solver := forall n m a T below M, is_level n m a T -> is_solver n a below -> is_ready n m a T M ->
  (forall p x, offers n m a T below p M x -> vertex_of_G n m a x) /\
  is_solver (rcons n m) a (fun p => ends_with n m a T below p M).

(* The recursion, on the sizes in reverse. One axis has a single plan. *)
Fixpoint method (sizes : seq nat) (a : nat -> nat -> F) T p y : Prop :=
  match sizes with
  | [::] => False
  | m :: rest => if rest is [::] then y = (fun c : cell => a 0%N c.{0}) else
      exists2 M, is_ready (rev rest) m a T M & ends_with (rev rest) m a T (method rest a T) p M y
  end.

Definition method_ends_at_the_optimum := forall n a T, is_shape n -> are_amounts n a -> congruent n a T -> 0 < T ->
  is_solver n a (method (rev n) a T).

End Method.
