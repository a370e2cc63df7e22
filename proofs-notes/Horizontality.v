(* The lift, the values of its Jacobian and the steps built from them are horizontal. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix mxalgebra.
From Oja Require Import Tactics Definitions Algebra Decomposition.
Import GRing.Theory Num.Theory Order.TTheory.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Horizontality.
Variables (R : realFieldType) (n p : nat) (X : 'M[R]_(n, p)).
Variable map : vector_field R n p.
Hypothesis full : FULLRANK X.

Lemma horizontal_pa Z : horizontal X Z <-> PA X Z = 0.
Proof. by split=> [<- | zero]; [apply: pa_ph | rewrite /horizontal -[RHS](ph_plus_pa X) zero addr0]. Qed.

Theorem horizontal_iff Z : horizontal X Z <-> (PINV X *m Z)^T = PINV X *m Z.
Proof.
rewrite horizontal_pa -skew_eq0 /PA; split=> [zero | ->]; last exact: mulmx0.
by rewrite -[LHS](pinvK _ full) zero mulmx0.
Qed.

Theorem lift_horizontal : horizontal X (XI map X).
Proof. exact: ph_idempotent. Qed.

Theorem jacobian_horizontal Z : horizontal X (JACOBIAN map X Z).
Proof. exact: ph_idempotent. Qed.

(* JACOBIAN leaves out the term of DXI that Ph annihilates. *)
Theorem jacobian_is_projected_derivative Z : JACOBIAN map X Z = PH X (DXI map X Z).
Proof.
rewrite [RHS]raddfB /= [PH X (PA _ _)]ph_is_pp_plus_ps.
by case: (of_pa full (TWIST X Z (F map X) (DF map X Z))) => -> -> _; rewrite addr0 subr0.
Qed.

(* Every iterate of GMRES on the Newton equation, from a zero guess, has this form. *)
Theorem step_horizontal m (c : 'I_m -> R) : horizontal X (\sum_(k < m) c k *: iter k (JACOBIAN map X) (XI map X)).
Proof.
rewrite /horizontal linear_sum; apply: eq_bigr => k _; rewrite linearZ /=; congr (_ *: _).
by case: (val k) => [|j]; apply: ph_idempotent.
Qed.

End Horizontality.
