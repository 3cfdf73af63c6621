(* The two ways in which the programs store what they have computed. Extract.v replaces each by an array. *)
From mathcomp Require Import all_ssreflect.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

(* The function f, with its values below m computed at once. *)
Definition remembered A m (f : nat -> A) : nat -> A :=
  let values := map (fun i => Some (f i)) (iota 0 m) in
  fun i => if nth None values i is Some value then value else f i.

(* The items that have a given key. All keys should be below m. *)
Definition bins A (m : nat) (key : A -> nat) (items : seq A) : nat -> seq A := fun k => [seq x <- items | key x == k].

Lemma rememberedE A m (f : nat -> A) : remembered m f =1 f.
Proof.
move=> i; rewrite /remembered; have [inside|past] := ltnP i m; last by rewrite nth_default // size_map size_iota.
by rewrite (nth_map 0) ?size_iota // nth_iota.
Qed.
Arguments remembered : simpl never.

(* The same for a function of cells, on the cells of the shape n. *)
Fixpoint remembered_on A (n : seq nat) (f : seq nat -> A) : seq nat -> A :=
  if n is m :: rest then
    let slices := remembered m (fun i => remembered_on rest (fun c => f (i :: c))) in
    fun c => if c is i :: others then slices i others else f c
  else let value := f [::] in fun c => if c is [::] then value else f c.

Lemma remembered_onE A n (f : seq nat -> A) : remembered_on n f =1 f.
Proof. by elim: n f => [|m n IH] f [|i c] //=; rewrite rememberedE IH. Qed.
Arguments remembered_on : simpl never.

(* The same for a function of an axis and an index. *)
Definition remembered_by_index A (n : seq nat) (f : nat -> nat -> A) : nat -> nat -> A :=
  remembered (size n) (fun l => remembered (nth 0 n l) (f l)).

Lemma remembered_by_indexE A n (f : nat -> nat -> A) l i : remembered_by_index n f l i = f l i.
Proof. by rewrite /remembered_by_index !rememberedE. Qed.
Arguments remembered_by_index : simpl never.

(* Like size, map and filter, but with tail calls, so that the stack does not grow with the list. *)
Definition length_of {A} (items : seq A) := foldl (fun count _ => count.+1) 0 items.
Definition each {A B} (f : A -> B) items := rev (foldl (fun done x => f x :: done) [::] items).
Definition those {A} (P : pred A) items := rev (foldl (fun done x => if P x then x :: done else done) [::] items).

Lemma eachE A B (f : A -> B) items : each f items = map f items.
Proof. by rewrite /each; elim/last_ind: items => // items x IH; rewrite foldl_rcons rev_cons IH map_rcons. Qed.

Lemma thoseE A (P : pred A) items : those P items = filter P items.
Proof.
rewrite /those; elim/last_ind: items => // items x IH.
by rewrite foldl_rcons filter_rcons; case: ifP; rewrite ?rev_cons IH.
Qed.

(* A hash table. It gives the items that have a given hash value, and perhaps some others. *)
Definition hashed A (hash : A -> nat) items : nat -> seq A :=
  let m := (2 * length_of items).+1 in
  let table := bins m (fun x => hash x %% m) items in
  fun value => table (value %% m).

Lemma hashedP A (hash : A -> nat) items value :
  exists2 P : pred A, hashed hash items value = filter P items & forall x, hash x = value -> P x.
Proof. by eexists; first reflexivity; move=> x /= ->. Qed.
Arguments hashed : simpl never.
