(* The branch and bound of SortedSearch.v misses no multiset whose sum is below the bar. `descend_reaches` shows that a
   search either visits a given multiset, or rules out a lower bound on its sum. That makes the tables `alone` lower
   bounds, one after the other, and then serves once more for the last search. *)
From Coq Require Import QArith.
From mathcomp Require Import all_ssreflect all_algebra ssrZ zify ring.
From Axial Require Import Tables Statements SortedSearch.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.
Close Scope Q_scope.

Lemma fold_from_keeps A (P : A -> Prop) first count f r : (forall j a, P a -> P (f j a)) -> P r -> P (fold_from first count f r).
Proof. by move=> keeps; elim: count first r => //= count IH first r /(keeps first) /IH. Qed.

Lemma fold_from_reaches A (P : A -> Prop) first count f r i : first <= i < first + count ->
  (forall j a, P a -> P (f j a)) -> (forall a, P (f i a)) -> P (fold_from first count f r).
Proof.
move=> + keeps reaches; elim: count first r => [|count IH] first r inside /=; first lia.
by have [->|other] := eqVneq first i; [exact: fold_from_keeps | apply: IH; lia].
Qed.

Section Search.
Variables (m : nat) (pair_cost : nat -> nat -> Z) (price : nat -> Z).

Definition total_of (f : nat -> Z) (c : cell) := foldr (fun j => Z.add (f j)) Z0 c.
Fixpoint among (c : cell) := if c is i :: later then Z.add (Z.add (price i) (total_of (pair_cost i) later)) (among later) else Z0.
Definition rises_from first (c : cell) := path leq first c && all (gtn m) c.
Definition bounds_up_to r (alone : nat -> nat -> Z) :=
  forall j c, size c < r -> j < m -> rises_from j c -> Z.le (alone (size c).+1 j) (among (j :: c)).

Lemma rises_inside first c j : rises_from first c -> j \in c -> first <= j < m.
Proof. by move=> /andP [/(order_path_min leq_trans) /allP low /allP high] inside; rewrite low //; exact: high. Qed.

Lemma total_at_least f c v : (forall j, j \in c -> Z.le v (f j)) -> Z.le (Z.mul (Z.of_nat (size c)) v) (total_of f c).
Proof.
elim: c => [|i c IH] each; first by rewrite /=; lia.
have := each i (mem_head _ _); have := IH (fun j inside => each j (mem_behead (s := i :: c) inside)).
by cbn [total_of foldr size]; rewrite -/(total_of f c); lia.
Qed.

Lemma total_of_sum f g h c : (forall j, j \in c -> h j = Z.add (f j) (g j)) -> total_of h c = Z.add (total_of f c) (total_of g c).
Proof.
elim: c => //= i c IH each; rewrite each ?mem_head // IH => [|j inside]; first lia.
by rewrite each // inE inside orbT.
Qed.

Section Descent.
Variables (A : Type) (alone : nat -> nat -> Z) (rules_out : A -> Z -> bool) (P : A -> Prop).
Local Notation descend := (descend m pair_cost price A alone rules_out).

Lemma descend_keeps left first field sum visit state :
  (forall c v a, P a -> P (visit c v a)) -> P state -> P (descend left first field sum visit state).
Proof.
elim: left first field sum visit state => [|r IH] first field sum visit state keeps; first exact: keeps.
by apply: fold_from_keeps => j a own; case: ifP => // _; apply: IH => // c; exact: keeps.
Qed.

Lemma descend_reaches r c first field sum visit state total :
  bounds_up_to r alone -> size c <= r -> rises_from first c -> total = Z.add sum (Z.add (total_of field c) (among c)) ->
  (forall c v a, P a -> P (visit c v a)) -> (forall a bound, Z.le bound total -> rules_out a bound -> P a) ->
  (forall a, P (visit c total a)) -> P (descend (size c) first field sum visit state).
Proof.
move=> bounds + + + + ruled; elim: c first field sum visit state => [|i c IH] first field sum visit state short rising E keeps own.
  by rewrite /= (_ : sum = total) // E /=; lia.
have inside := rises_inside rising; have range := inside i (mem_head _ _).
have later : rises_from i c by move: rising; rewrite /rises_from /= => /andP [/andP [_ ->] /andP [_ ->]].
cbn [size SortedSearch.descend]; set least := fold_from _ _ (fun j => Z.min (field j)) _.
have lowest j : j \in i :: c -> Z.le least (field j).
  by move=> /inside within; apply: (@fold_from_reaches _ (Z.le^~ (field j)) _ _ _ _ j) => *; lia.
apply: (@fold_from_reaches _ _ _ _ _ _ i) => [|j a kept|a]; first lia.
  by case: ifP => // _; apply: descend_keeps => // e; exact: keeps.
case: ifP => [|_].
  apply: ruled; have := total_at_least lowest; have := bounds i c short (proj2 (andP range)) later.
  by rewrite E [size (_ :: _)]/=; lia.
apply: IH => //; [exact: ltnW | | by move=> e; exact: keeps].
rewrite E; cbn [among total_of foldr]; rewrite -!/(total_of _ c); set wider := (X in _ = Z.add _ (Z.add (total_of X c) _)).
rewrite (@total_of_sum field (pair_cost i) wider) => [|j within]; first lia.
have /andP [after _] := rises_inside later within.
by rewrite /wider; case: (c) within => //= *; rewrite rememberedE ltnNge after.
Qed.

Lemma starting_at_reaches r j c visit state : bounds_up_to r alone -> size c = r -> rises_from j c ->
  (forall c v a, P a -> P (visit c v a)) -> (forall a bound, Z.le bound (among (j :: c)) -> rules_out a bound -> P a) ->
  (forall a, P (visit (j :: c) (among (j :: c)) a)) -> P (starting_at m pair_cost price A alone rules_out r j visit state).
Proof.
move=> + length; rewrite -length => bounds rising keeps ruled own.
by apply: (descend_reaches _ bounds _ _ _ _ ruled) => //= [|e]; [lia | exact: keeps].
Qed.
End Descent.

Lemma alone_bounds top r : bounds_up_to r (alone_up_to m pair_cost price top r).
Proof.
elim: r => // r IH j c short below rising; cbn [alone_up_to]; rewrite eqSS; case: eqP => [length|other]; last by apply: IH => //; lia.
rewrite rememberedE; set step := fun j later => _ :: later.
have -> : iota 0 m = iota 0 j ++ j :: iota j.+1 (m - j.+1) by rewrite -[j :: _]/(iota j (_.+1)) -iotaD; congr iota; lia.
have skips before later : nth Z0 (foldr step later before) (size before) = nth Z0 later 0 by elim: before.
rewrite foldr_cat -[X in nth _ _ X](size_iota 0) skips [nth _ _ _]/=.
by apply: (starting_at_reaches (P := Z.le^~ (among (j :: c))) _ IH) => // *; lia.
Qed.

Lemma sorted_below_is_found top bar (test : cell -> bool) j c : j < m -> rises_from j c -> Z.lt (among (j :: c)) bar -> test (j :: c) ->
  has_sorted_below m pair_cost price top (size c) bar test.
Proof.
move=> below rising negative passes; apply: (@fold_from_reaches _ is_true _ _ _ _ j) => // [i found|found].
  by apply: descend_keeps => ? ? ? ->.
apply: (starting_at_reaches (P := is_true) _ (@alone_bounds top _)) => // [? ? ? ->|a bound|a] //; first lia.
by rewrite passes; lia.
Qed.

Lemma sorted_below_passes top r bar (test : cell -> bool) : has_sorted_below m pair_cost price top r bar test -> exists c, test c.
Proof.
pose P (found : bool) := found -> exists c, test c; rewrite -/(P _); apply: fold_from_keeps => // j found.
by apply: descend_keeps => c v a known /orP [/known //|/andP [_ passes]]; eexists; exact: passes.
Qed.
End Search.
