(* Two tactics for identities between sums of matrix products. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint matrix mxalgebra.
Import GRing.Theory Num.Theory Order.TTheory.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Sums.
Variable V : zmodType.

Inductive term := Atom of nat | Zero | Opp of term | Add of term & term.

Fixpoint value (atoms : seq V) t :=
  match t with
  | Atom k => atoms`_k | Zero => 0 | Opp s => - value atoms s | Add r s => value atoms r + value atoms s
  end.

Fixpoint weight t i : int :=
  match t with Atom k => i == k | Zero => 0 | Opp s => - weight s i | Add r s => weight r i + weight s i end.

Lemma value_weights atoms t : value atoms t = \sum_(i <- iota 0 (size atoms)) atoms`_i *~ weight t i.
Proof.
elim: t => [k | | s IH | r IHr s IHs] /=.
- case: (ltnP k (size atoms)) => [inside | outside].
    by rewrite (bigD1_seq k) ?iota_uniq ?mem_iota //= eqxx big1 ?addr0 // => i /negPf->.
  by rewrite nth_default // big1 // => i _; case: eqP => // ->; rewrite nth_default.
- by rewrite big1.
- by rewrite IH -sumrN; apply: eq_bigr => i _; rewrite mulrNz.
- by rewrite IHr IHs -big_split; apply: eq_bigr => i _; rewrite mulrzDl.
Qed.

Lemma same_weights atoms s t :
  all (fun i => weight s i == weight t i) (iota 0 (size atoms)) -> value atoms s = value atoms t.
Proof. by move/allP=> same; rewrite !value_weights; apply: eq_big_seq => i /same/eqP->. Qed.

End Sums.

Ltac position x atoms :=
  match atoms with
  | ?y :: _ => let _ := match goal with _ => unify x y end in constr:(0%N)
  | _ :: ?rest => let k := position x rest in constr:(k.+1)
  end.

Ltac collect t atoms :=
  lazymatch t with
  | ?r + ?s => let more := collect r atoms in collect s more
  | - ?s => collect s atoms
  | 0 => atoms
  | _ => match t with _ => let _ := position t atoms in atoms | _ => constr:(t :: atoms) end
  end.

Ltac quote t atoms :=
  lazymatch t with
  | ?r + ?s => let a := quote r atoms in let b := quote s atoms in constr:(Add a b)
  | - ?s => let a := quote s atoms in constr:(Opp a)
  | 0 => constr:(Zero)
  | _ => let k := position t atoms in constr:(Atom k)
  end.

(* Closes an equation whose two sides hold the same terms, in any order, after cancellation. *)
Ltac cancel_terms :=
  lazymatch goal with |- @eq ?V ?l ?r =>
    let some := collect l (@nil V) in let atoms := collect r some in
    let s := quote l atoms in let t := quote r atoms in exact: (@same_weights _ atoms s t isT)
  end.

(* Multiplies out, moves transposes inwards and groups products to the left. Unfolds no definition. *)
Ltac expand := repeat match goal with
  | |- context [(?a + ?b)^T] => rewrite (_ : (a + b)^T = a^T + b^T); last exact: raddfD
  | |- context [(- ?a)^T] => rewrite (_ : (- a)^T = - a^T); last exact: raddfN
  | |- context [(?a *m ?b)^T] => rewrite (trmx_mul a b)
  | |- context [?a^T^T] => rewrite (trmxK a)
  | |- context [?a *m (?b + ?c)] => rewrite (mulmxDr a b c)
  | |- context [(?a + ?b) *m ?c] => rewrite (mulmxDl a b c)
  | |- context [?a *m (- ?b)] => rewrite (mulmxN a b)
  | |- context [(- ?a) *m ?b] => rewrite (mulNmx a b)
  | |- context [?a *m (?b *m ?c)] => rewrite (mulmxA a b c)
  end.
