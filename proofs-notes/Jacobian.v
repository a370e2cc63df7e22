(* At a zero of Oja's field the plain derivative is singular, and the Jacobian of the lift is not. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix mxalgebra.
From Oja Require Import Tactics Definitions Algebra Decomposition Horizontality Sylvester Zeros Derivative.
Import GRing.Theory Num.Theory Order.TTheory.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Jacobian.
Variables (R : realFieldType) (n p : nat) (A : 'M[R]_n) (X : 'M[R]_(n, p)).
Implicit Types (Z K W : 'M[R]_(n, p)) (M S : 'M[R]_p).

Let B := X^T *m (A *m X).
Let J := DXI (OJA_MAP A) X.

(* The Sylvester equation on the complement of X has only the zero solution. *)
Definition gap := forall K, X^T *m K = 0 -> A *m K = K *m B -> K = 0.

Lemma doja_is_linear : linear (DOJA A X).
Proof.
move=> a Y Z; rewrite /DOJA !scalerBr [(_ + _)^T]linearP /= !(mulmxDl, mulmxDr) -!(scalemxAl, scalemxAr).
by rewrite [in RHS]scalerDr; cancel_terms.
Qed.
Canonical doja_additive := Additive doja_is_linear.

Hypotheses (definite : positive_definite A) (full : FULLRANK X) (zero : OJA A X = 0).

Let dB : positive_definite B := compression_definite definite full.
Let maps : A *m X = X *m B := subr0_eq zero.
Let ortho : orthonormal X := proj1 (proj1 (zeros_of_field definite full) zero).

Lemma derivative_in_span M : DOJA A X (X *m M) = - X *m ((M + M^T) *m B).
Proof.
rewrite /DOJA -/B trmx_mul -(mulmxA M^T) -/B (mulmxA A) (mulmxA X^T) -/B maps.
by move: (B) => C; expand; cancel_terms.
Qed.

Lemma complement_invariant K : X^T *m K = 0 -> X^T *m (A *m K) = 0.
Proof. by move=> perp; rewrite mulmxA -(proj1 definite) -trmx_mul maps trmx_mul -mulmxA perp mulmx0. Qed.

Lemma derivative_off_span K : X^T *m K = 0 -> DOJA A X K = A *m K - K *m B.
Proof.
move=> perp; rewrite /DOJA -/B (complement_invariant perp) maps (mulmxA K^T) -[K^T *m X]trmxK trmx_mul trmxK.
by rewrite perp trmx0 mul0mx addr0 mulmx0 subr0.
Qed.

Theorem derivative_vanishes_on_vertical Z : vertical X Z -> DOJA A X Z = 0.
Proof. by case=> O aO ->; rewrite derivative_in_span aO subrr mul0mx mulmx0. Qed.

Lemma lift_derivative_at_zero Z : J Z = PH X (DOJA A X Z).
Proof.
rewrite /J (dxi_product_rule _ _ full) /lift_slope [F _ X]zero; move: (PH X _) (PINV X) (pinv_slope X X Z) => D P S.
by rewrite !mulmx0 skew0 !mulmx0 !subr0.
Qed.

Lemma jacobian_at_zero Z : JACOBIAN (OJA_MAP A) X Z = J Z.
Proof.
rewrite (jacobian_is_projected_derivative _ full) -/J; move: (J Z) (lift_derivative_at_zero Z) => W ->.
exact: (ph_idempotent full).
Qed.

(* One block column each. Every image lies in its own subspace, so the triangular form is even diagonal. *)
Theorem jacobian_blocks :
  [/\ forall K, X^T *m K = 0 -> J K = A *m K - K *m B /\ X^T *m J K = 0,
      forall S, S^T = S -> J (X *m S) = - (X *m SYLVESTER B S) /\ (SYLVESTER B S)^T = SYLVESTER B S
    & forall Z, vertical X Z -> J Z = 0].
Proof.
split=> [K perp | S sS | Z vZ]; rewrite lift_derivative_at_zero.
- have stays : X^T *m (A *m K - K *m B) = 0.
    by rewrite mulmxBr (complement_invariant perp) mulmxA perp mul0mx subr0.
  by rewrite derivative_off_span // ph_is_pp_plus_ps; case: (of_perpendicular stays) => -> -> _; rewrite addr0.
- split; last by rewrite /SYLVESTER linearD /= !(trmx_mul _ B, trmx_mul B) sS (proj1 dB) addrC.
  rewrite derivative_in_span sS mulNmx raddfN /= ph_is_pp_plus_ps; case: (of_span full ((S + S) *m B)) => -> -> _.
  rewrite add0r /SYM trmx_mul (proj1 dB) [(S + S)^T]linearD /= sS (mulmxDl S) (mulmxDr B) addrACA.
  by rewrite half_double.
- by rewrite derivative_vanishes_on_vertical // raddf0.
Qed.

Lemma jacobian_is_linear : linear J.
Proof. by move=> a Y Z; rewrite !lift_derivative_at_zero doja_is_linear ph_is_linear. Qed.

Lemma jacobianD Y Z : J (Y + Z) = J Y + J Z. Proof. exact: (raddfD (Additive jacobian_is_linear)). Qed.
Lemma jacobianB Y Z : J (Y - Z) = J Y - J Z. Proof. exact: (raddfB (Additive jacobian_is_linear)). Qed.

Theorem jacobian_kernel Z : gap -> horizontal X Z -> JACOBIAN (OJA_MAP A) X Z = 0 -> Z = 0.
Proof.
move=> separated <-; rewrite jacobian_at_zero ph_is_pp_plus_ps /PS; have [pp ss _] := jacobian_blocks.
move: (PP X Z) (pp_perpendicular full Z) (SYM _) (sym_symmetric (PINV X *m Z)) => K perp S sS.
rewrite jacobianD (proj1 (ss S sS)) => /subr0_eq same; have [image stays] := pp K perp.
have S0 : S = 0 by apply: (sylvester_kernel dB); rewrite -[LHS]mul1mx -ortho -mulmxA -same.
rewrite S0 mulmx0 addr0; apply: separated => //; apply: subr0_eq.
by rewrite -image same S0 raddf0 mulmx0.
Qed.

Theorem jacobian_nonsingular W :
  gap -> horizontal X W -> exists! Z, horizontal X Z /\ JACOBIAN (OJA_MAP A) X Z = W.
Proof.
move=> separated hW; pose L Z := J (PH X Z) + PA X Z.
have lin : linear L.
  by move=> a Y Z; rewrite /L ph_is_linear jacobian_is_linear pa_is_linear [in RHS]scalerDr addrACA.
have parts Z V : horizontal X V -> L Z = V -> horizontal X Z /\ JACOBIAN (OJA_MAP A) X Z = V.
  move=> /(horizontal_pa full) hV same; have flat : PA X Z = 0.
    by rewrite -hV -same /L raddfD /= lift_derivative_at_zero pa_ph // add0r; case: (of_pa full Z).
  by have hZ := proj2 (horizontal_pa full Z) flat; rewrite jacobian_at_zero -same /L flat addr0 hZ.
have inj Z : L Z = 0 -> Z = 0 by case/parts => [|hZ]; [apply: raddf0 | apply: jacobian_kernel].
have [Z /(parts _ _ hW)[hZ solves]] := linear_onto lin inj W; exists Z; split=> // Y [hY also].
apply/subr0_eq/jacobian_kernel => //; first by rewrite /horizontal raddfB /= hZ hY.
by rewrite jacobian_at_zero jacobianB -!jacobian_at_zero solves also subrr.
Qed.

End Jacobian.

(* The hypotheses can all be met, whatever n and p: take A = I + XX'. *)
Theorem gap_example (R : realFieldType) n p (X : 'M[R]_(n, p)) : orthonormal X ->
  let A := 1%:M + X *m X^T in [/\ positive_definite A, FULLRANK X, OJA A X = 0 & gap A X].
Proof.
move=> ortho A; have maps : A *m X = X *m (1%:M + 1%:M).
  by rewrite mulmxDl -mulmxA ortho mulmxDr mul1mx mulmx1.
split; [split=> [| v /dot_gt0 positive] | exact: orthonormal_full | | move=> K perp].
- by rewrite /A; expand; rewrite trmx1.
- rewrite mulmxDl mul1mx dotD; apply: ltr_paddr positive.
  by have := dot_ge0 (X^T *m v); rewrite /DOT; expand.
- by case: (@invariant_basis_is_zero _ _ _ A X ortho) => //; exists (1%:M + 1%:M).
rewrite maps (mulmxA X^T) ortho mul1mx mulmxDl -mulmxA perp mulmx0 mul1mx mulmxDr mulmx1.
by move/addrI.
Qed.
