(* Turning X by an orthogonal Q turns the field, its lift and the Newton step by Q. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix mxalgebra.
From Oja Require Import Tactics Definitions Algebra.
Import GRing.Theory Num.Theory Order.TTheory.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Equivariance.
Variables (R : realFieldType) (n p : nat) (Q : 'M[R]_p).
Implicit Types (X Z : 'M[R]_(n, p)) (A : 'M[R]_n).
Hypothesis orthogonal : orthonormal Q.

Lemma turnK m (M : 'M_(m, p)) : M *m Q *m Q^T = M.
Proof. by rewrite -mulmxA (mulmx1C orthogonal) mulmx1. Qed.

Theorem oja_equivariant A X : OJA A (X *m Q) = OJA A X *m Q.
Proof. by rewrite /OJA; expand; rewrite turnK. Qed.

Theorem doja_equivariant A X Z : DOJA A (X *m Q) (Z *m Q) = DOJA A X Z *m Q.
Proof. by rewrite /DOJA; expand; rewrite !turnK. Qed.

Theorem low_rank_equivariant A X : LOW_RANK A (X *m Q) = LOW_RANK A X *m Q.
Proof. by rewrite /LOW_RANK; expand; rewrite turnK. Qed.

Theorem dlow_rank_equivariant A X Z : DLOW_RANK A (X *m Q) (Z *m Q) = DLOW_RANK A X Z *m Q.
Proof. by rewrite /DLOW_RANK; expand; rewrite !turnK. Qed.

Theorem norm_invariant Z : DOT (Z *m Q) (Z *m Q) = DOT Z Z.
Proof. by rewrite /DOT mxtrace_mulC; expand; rewrite turnK mxtrace_mulC. Qed.

Lemma skew_turned Z (M : 'M_(p, n)) W :
  Z *m Q *m SKEW (Q^T *m M *m (W *m Q)) = Z *m SKEW (M *m W) *m Q.
Proof. by rewrite /SKEW -!scalemxAr -scalemxAl; congr (_ *: _); expand; rewrite !turnK. Qed.

Variable X : 'M[R]_(n, p).
Hypothesis full : FULLRANK X.

Lemma gram_turned : Q^T *m invmx (GRAM X) *m Q *m GRAM (X *m Q) = 1%:M.
Proof. by rewrite {2}/GRAM; expand; rewrite turnK -(mulmxA _ X^T) mulmxKV. Qed.

Theorem full_rank_invariant : FULLRANK (X *m Q).
Proof. by case: (mulmx1_unit gram_turned). Qed.

Lemma inverse_gram_turned : invmx (GRAM (X *m Q)) = Q^T *m invmx (GRAM X) *m Q.
Proof. by rewrite -[LHS]mul1mx -gram_turned mulmxK //; apply: full_rank_invariant. Qed.

Lemma pinv_turned : PINV (X *m Q) = Q^T *m PINV X.
Proof. by rewrite /PINV inverse_gram_turned; expand; rewrite turnK. Qed.

Theorem ph_equivariant Z : PH (X *m Q) (Z *m Q) = PH X Z *m Q.
Proof. by rewrite /PH pinv_turned skew_turned mulmxBl. Qed.

(* Any equivariant field. The second hypothesis is the derivative of the first. *)
Variable map : vector_field R n p.
Hypothesis field : F map (X *m Q) = F map X *m Q.
Hypothesis derivative : forall Z, DF map (X *m Q) (Z *m Q) = DF map X Z *m Q.

Theorem lift_equivariant : XI map (X *m Q) = XI map X *m Q.
Proof. by rewrite /XI field ph_equivariant. Qed.

Theorem jacobian_equivariant Z : JACOBIAN map (X *m Q) (Z *m Q) = JACOBIAN map X Z *m Q.
Proof. by rewrite /JACOBIAN /SLOPE field derivative pinv_turned skew_turned -mulmxBl ph_equivariant. Qed.

(* With norm_invariant: an inexact step keeps its forcing term. *)
Theorem residual_equivariant Z : NEWTON map (X *m Q) (Z *m Q) = NEWTON map X Z *m Q.
Proof. by rewrite /NEWTON jacobian_equivariant lift_equivariant [RHS]mulmxDl. Qed.

Theorem step_equivariant Z : newton_step map (X *m Q) (Z *m Q) <-> newton_step map X Z.
Proof.
have back (V W : 'M_(n, p)) : V *m Q = W *m Q -> V = W by move=> same; rewrite -(turnK V) same turnK.
rewrite /newton_step /horizontal residual_equivariant ph_equivariant -{1}(mul0mx n Q).
by split=> [[/back ? /back] | [-> ->]].
Qed.

End Equivariance.
