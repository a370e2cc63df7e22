(* The structured step cubes the residual. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix mxalgebra.
From Oja Require Import Tactics Definitions Algebra Decomposition Norm.
Import GRing.Theory Num.Theory Order.TTheory.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section StructuredStep.
Variables (R : rcfType) (n p : nat) (A : 'M[R]_n) (X : 'M[R]_(n, p)).
Implicit Types K : 'M[R]_(n, p).
Let B := X^T *m (A *m X).
Let r := OJA A X.

Definition structured_step K := X^T *m K = 0 /\ CORRECTION A X K = - r.

Hypotheses (symmetric : A^T = A) (ortho : orthonormal X).

Theorem structured_identity K : structured_step K ->
  A *m (X + K) - (X + K) *m (B + r^T *m K) = - (K *m (r^T *m K)).
Proof.
case=> perp; have coupling : X^T *m (A *m K) = r^T *m K.
  by rewrite /r /OJA -/B raddfB /= mulmxBl !(trmx_mul _ X, trmx_mul X) -!mulmxA perp mulmx0 subr0 symmetric.
rewrite /CORRECTION /PP orthonormal_pinv // coupling -/B; move: (r^T *m K) => M /(canRL (subrK _))/(canRL (subrK _)).
by rewrite (mulmxDr A) => ->; rewrite /r /OJA -/B; move: (B) => C; expand; cancel_terms.
Qed.

Variable s : R.
Hypotheses (positive : 0 < s) (apart : separated A X s).

Theorem structured_step_exists : exists! K, structured_step K.
Proof.
have full := orthonormal_full ortho; pose L K := CORRECTION A X (PP X K) + X *m (X^T *m K).
have across K : X^T *m CORRECTION A X (PP X K) = 0.
  by rewrite mulmxBr (mulmxA X^T (PP X K)) !pp_perpendicular // mul0mx subr0.
have lin : linear L.
  move=> a Y Z; rewrite /L /CORRECTION /PP !(mulmxDl, mulmxDr, mulmxN, mulNmx) -!(scalemxAl, scalemxAr).
  by rewrite !(scalerDr, scalerN); cancel_terms.
have parts K W : X^T *m W = 0 -> L K = W <-> X^T *m K = 0 /\ CORRECTION A X K = W.
  have same : X^T *m K = 0 -> L K = CORRECTION A X K.
    by move=> perp; rewrite /L perp mulmx0 addr0; case: (of_perpendicular perp) => ->.
  move=> outside; split=> [solves | [/same->] //]; suff perp : X^T *m K = 0 by rewrite -same.
  by rewrite -outside -solves mulmxDr across add0r mulmxA ortho mul1mx.
have inj K : L K = 0 -> K = 0.
  by case/(parts _ _ (mulmx0 _ _)) => /apart below zero; apply: norm_le0; rewrite zero norm0 pmulr_rle0 in below.
have outside : X^T *m - r = 0 by rewrite /r /OJA; expand; rewrite ortho mul1mx; cancel_terms.
have [K solves] := linear_onto lin inj (- r); exists K; split=> [| Y /(parts _ _ outside) also]; first exact/parts.
by apply: (linear_injective lin inj); rewrite solves also.
Qed.

Theorem cubic_bound K : structured_step K ->
  NORM (A *m (X + K) - (X + K) *m (B + r^T *m K)) <= NORM r ^+ 3 / s ^+ 2.
Proof.
move=> step; have short : NORM K <= NORM r / s.
  by case: step => /apart below solves; rewrite ler_pdivl_mulr // mulrC -(normN r) -solves.
rewrite structured_identity // normN (exprS _ 2) -mulrA -expr_div_n mulrCA.
by apply: normM_le => //; apply: normM_le; rewrite ?norm_transpose.
Qed.

(* The bound holds of the field itself, at every orthonormal basis of the span of X + K. *)
Theorem cubic_convergence K (T : 'M_p) : structured_step K -> orthonormal ((X + K) *m T) ->
  NORM (OJA A ((X + K) *m T)) <= NORM r ^+ 3 / s ^+ 2.
Proof.
move=> step next; apply: le_trans (cubic_bound step); move: (B + _) => M; set E := _ - _; set Y := _ *m T in next *.
have shrinks k (W : 'M_(p, k)) : NORM (T *m W) <= NORM W.
  rewrite -(norm_isometry W next) -(norm_isometry _ ortho) -mulmxA mulmxDl; apply: norm_orthogonal.
  by rewrite dot_adjoint (mulmxA X^T) (proj1 step) mul0mx dot0.
have [_ unit] : Y^T *m (X + K) \in unitmx /\ T \in unitmx by apply: mulmx1_unit; rewrite -mulmxA.
have -> : OJA A Y = E *m T - Y *m (PINV Y *m (E *m T)).
  have -> : E *m T = A *m Y - Y *m (invmx T *m M *m T) by rewrite mulmxBl !mulmxA mulmxK.
  by rewrite orthonormal_pinv // (mulmxBr Y^T) (mulmxA Y^T Y) next mul1mx mulmxBr /OJA; cancel_terms.
apply: le_trans (proj2 (norm_parts _ (orthonormal_full next))) _.
have [-> | /norm_gt0 nonzero] := eqVneq (E *m T) 0; first by rewrite norm0 norm_ge0.
rewrite -(ler_pmul2r nonzero) -expr2 norm_sqr -dot_transpose {1}trmx_mul dot_adjoint trmxK.
apply: le_trans (cauchy_schwarz _ _) _; rewrite norm_transpose ler_wpmul2l ?norm_ge0 //.
by rewrite -(norm_transpose (E *m T)) shrinks.
Qed.

End StructuredStep.

(* The hypotheses hold with any residual Y, and not only at a zero. *)
Theorem separated_example (R : rcfType) n p (X Y : 'M[R]_(n, p)) : orthonormal X -> X^T *m Y = 0 ->
  let A := 1%:M - X *m X^T + Y *m X^T + X *m Y^T in [/\ A^T = A, OJA A X = Y & separated A X 1].
Proof.
move=> ortho perp A; have maps : A *m X = Y.
  rewrite !mulmxDl mulNmx -!mulmxA ortho -[Y^T *m X]trmxK trmx_mul trmxK perp trmx0.
  by rewrite mulmx0 mul1mx !mulmx1; cancel_terms.
split=> [|| K across]; first by rewrite /A; expand; rewrite trmx1; cancel_terms.
  by rewrite /OJA maps perp mulmx0 subr0.
rewrite /CORRECTION maps perp mulmx0 subr0 /PP orthonormal_pinv // (_ : A *m K = K + X *m (Y^T *m K)).
  by rewrite (mulmxDr X^T) across add0r (mulmxA X^T) ortho mul1mx addrK mul1r.
by rewrite !mulmxDl mulNmx -!mulmxA across !mulmx0 mul1mx; cancel_terms.
Qed.
