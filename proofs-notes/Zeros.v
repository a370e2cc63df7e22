(* Oja's field and its lift vanish exactly at the orthonormal bases of invariant subspaces. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix mxalgebra.
From Oja Require Import Tactics Definitions Algebra Decomposition Sylvester.
Import GRing.Theory Num.Theory Order.TTheory.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Zeros.
Variables (R : realFieldType) (n p : nat) (A : 'M[R]_n) (X : 'M[R]_(n, p)).

Theorem invariant_basis_is_zero : orthonormal X -> spans_invariant A X -> OJA A X = 0 /\ XI (OJA_MAP A) X = 0.
Proof.
move=> ortho [M maps]; have zero : OJA A X = 0 by rewrite /OJA maps (mulmxA X^T) ortho mul1mx subrr.
by rewrite /XI /= zero raddf0.
Qed.

Hypotheses (definite : positive_definite A) (full : FULLRANK X).
Let B := X^T *m (A *m X).

Lemma lift_zero_is_invariant_basis : XI (OJA_MAP A) X = 0 -> orthonormal X /\ spans_invariant A X.
Proof.
move/subr0_eq; move: (SKEW _) (skew_antisymmetric (PINV X *m OJA A X)) => O aO /(canRL (subrK _)).
rewrite -mulmxDr -/B => maps; split; last by exists (O + B).
have dB : positive_definite B := compression_definite definite full.
have left : invmx (GRAM X) *m B = O + B by rewrite {1}/B (mulmxA _ X^T) maps pinvK.
have right : B *m invmx (GRAM X) = - O + B.
  by rewrite -aO -{2}(proj1 dB) -linearD -left /= trmx_mul trmx_inv gram_symmetric (proj1 dB).
have inverse : invmx (GRAM X) = 1%:M.
  by apply: (sylvester_identity dB); rewrite /SYLVESTER left right addrACA subrr add0r.
by rewrite /orthonormal -[LHS]invmxK inverse invmx1.
Qed.

Theorem zeros_of_lift : XI (OJA_MAP A) X = 0 <-> orthonormal X /\ spans_invariant A X.
Proof. by split=> [|[ortho /(invariant_basis_is_zero ortho)[]]] //; apply: lift_zero_is_invariant_basis. Qed.

Theorem zeros_of_field : OJA A X = 0 <-> orthonormal X /\ spans_invariant A X.
Proof.
split=> [zero | [ortho /(invariant_basis_is_zero ortho)[] //]].
by apply/zeros_of_lift; rewrite /XI /= zero raddf0.
Qed.

End Zeros.
