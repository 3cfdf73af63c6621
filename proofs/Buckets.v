(* A hash table, with which the checker's time follows the lengths of its lists and not their squares. *)
From mathcomp Require Import all_ssreflect.
Set Implicit Arguments. Unset Strict Implicit. Unset Printing Implicit Defensive.

Section Buckets.
Variable T : Type.

(* A hash value is a path from the root. *)
Inductive buckets := Empty | Fork of seq T & buckets & buckets.

Definition here t := if t is Fork items _ _ then items else [::].
Definition child t (side : bool) := if t is Fork _ low high then (if side then high else low) else Empty.
Definition bucket t (path : seq bool) := here (foldl child t path).

Fixpoint put x (path : seq bool) t :=
  match path with
  | [::] => Fork (x :: here t) (child t false) (child t true)
  | false :: rest => Fork (here t) (put x rest (child t false)) (child t true)
  | true :: rest => Fork (here t) (child t false) (put x rest (child t true))
  end.

Definition grouped (hash : T -> seq bool) items := foldl (fun t x => put x (hash x) t) Empty (rev items).

Lemma bucket_put x p t q : bucket (put x p t) q = if p == q then x :: bucket t q else bucket t q.
Proof. by rewrite /bucket; elim: p t q => [|[] p IH] t [|[] q] //=; rewrite IH. Qed.

Lemma bucket_grouped hash items path : bucket (grouped hash items) path = [seq x <- items | hash x == path].
Proof.
rewrite /grouped foldl_rev; elim: items => [|x items IH] /=; last by rewrite bucket_put IH.
by rewrite /bucket; elim: path.
Qed.

End Buckets.
