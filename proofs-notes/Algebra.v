(* Facts on symmetric parts, the trace product and the pseudoinverse that the propositions share. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix mxalgebra.
From Oja Require Import Tactics Definitions.
Import GRing.Theory Num.Theory Order.TTheory.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Parts.
Variables (R : realFieldType) (p : nat).
Implicit Types B C : 'M[R]_p.

Lemma half_double m (M : 'M[R]_(m, p)) : 2%:R^-1 *: (M + M) = M.
Proof. by rewrite -mulr2n -scaler_nat scalerA mulVf ?scale1r // pnatr_eq0. Qed.

Lemma sym_plus_skew B : SYM B + SKEW B = B.
Proof. by rewrite -scalerDr addrACA subrr addr0 half_double. Qed.

Lemma sym_symmetric B : (SYM B)^T = SYM B.
Proof. by rewrite /SYM linearZ linearD /= trmxK addrC. Qed.

Lemma skew_antisymmetric B : (SKEW B)^T = - SKEW B.
Proof. by rewrite /SKEW linearZ linearB /= trmxK -scalerN opprB. Qed.

Lemma skew_eq0 B : SKEW B = 0 <-> B^T = B.
Proof.
split=> [zero | sB]; last by rewrite /SKEW sB subrr scaler0.
by rewrite -(sym_plus_skew B) zero addr0 sym_symmetric.
Qed.

Lemma antisymmetric_iff B : B + B^T = 0 <-> B^T = - B.
Proof. by split=> [/eqP | ->]; rewrite ?subrr // addrC addr_eq0 => /eqP. Qed.

Lemma sym_id B : B^T = B -> SYM B = B.
Proof. by rewrite /SYM => ->; apply: half_double. Qed.

Lemma skew_id B : B^T = - B -> SKEW B = B.
Proof. by rewrite /SKEW => ->; rewrite opprK half_double. Qed.

Lemma sym_of_antisymmetric B : B^T = - B -> SYM B = 0.
Proof. by rewrite /SYM => ->; rewrite subrr scaler0. Qed.

Lemma skew_is_linear : linear (@SKEW R p).
Proof.
move=> a B C; rewrite /SKEW scalerA mulrC -scalerA -scalerDr [(_ + _)^T]linearP /=.
by congr (_ *: _); rewrite scalerBr opprD addrACA.
Qed.
Canonical skew_additive := Additive skew_is_linear.
Canonical skew_linear := Linear skew_is_linear.

Lemma skewD B C : SKEW (B + C) = SKEW B + SKEW C. Proof. exact: raddfD. Qed.
Lemma skewN B : SKEW (- B) = - SKEW B. Proof. exact: raddfN. Qed.
Lemma skew0 : SKEW (0 : 'M[R]_p) = 0. Proof. exact: raddf0. Qed.
Lemma sym0 : SYM (0 : 'M[R]_p) = 0. Proof. exact/sym_id/trmx0. Qed.

End Parts.

Section Dot.
Variables (R : realFieldType) (n p : nat).
Implicit Types X Y Z : 'M[R]_(n, p).

Lemma dotC Y Z : DOT Y Z = DOT Z Y.
Proof. by rewrite /DOT -mxtrace_tr trmx_mul trmxK. Qed.

Lemma dotD X Y Z : DOT X (Y + Z) = DOT X Y + DOT X Z.
Proof. by rewrite /DOT mulmxDr mxtraceD. Qed.

Lemma dotN Y Z : DOT Y (- Z) = - DOT Y Z.
Proof. by rewrite /DOT mulmxN raddfN. Qed.

Lemma dot0 Y : DOT Y 0 = 0.
Proof. by rewrite /DOT mulmx0 mxtrace0. Qed.

Lemma dot_entries Y Z : DOT Y Z = \sum_j \sum_i Y i j * Z i j.
Proof. by apply: eq_bigr => j _; rewrite mxE; apply: eq_bigr => i _; rewrite mxE. Qed.

Lemma dot_ge0 Y : 0 <= DOT Y Y.
Proof. by rewrite dot_entries; do 2!apply: sumr_ge0 => ? _; apply: sqr_ge0. Qed.

Lemma dot_eq0 Y : DOT Y Y = 0 -> Y = 0.
Proof.
rewrite dot_entries => zero; apply/matrixP => i j; rewrite mxE; apply/eqP; rewrite -sqrf_eq0; apply/eqP.
have column : \sum_i Y i j * Y i j = 0.
  by apply: (psumr_eq0P _ zero) => // k _; apply: sumr_ge0 => l _; apply: sqr_ge0.
by apply: (psumr_eq0P _ column) => // k _; apply: sqr_ge0.
Qed.

Lemma dot_gt0 Y : Y != 0 -> 0 < DOT Y Y.
Proof. by rewrite lt_def dot_ge0 andbT; apply: contra_neq; apply: dot_eq0. Qed.

Lemma dotZ a Y Z : DOT Y (a *: Z) = a * DOT Y Z.
Proof. by rewrite /DOT -scalemxAr mxtraceZ. Qed.

Lemma dot_square Y Z : DOT (Y + Z) (Y + Z) = DOT Y Y + DOT Y Z *+ 2 + DOT Z Z.
Proof. by rewrite dotD !(dotC (Y + Z)) !dotD (dotC Z Y) mulr2n !addrA. Qed.

Lemma lin_mx_unit (f : {linear 'M[R]_(n, p) -> 'M[R]_(n, p)}) : (forall Z, f Z = 0 -> Z = 0) -> lin_mx f \in unitmx.
Proof.
move=> inj; rewrite -row_free_unit; apply: inj_row_free => v; rewrite mul_rV_lin => /eqP.
by rewrite mxvec_eq0 => /eqP/inj/eqP; rewrite vec_mx_eq0 => /eqP.
Qed.

Lemma linear_injective (f : 'M[R]_(n, p) -> 'M[R]_(n, p)) : linear f -> (forall Z, f Z = 0 -> Z = 0) -> injective f.
Proof. by move=> lin inj Y Z same; apply/subr0_eq/inj; rewrite [LHS](raddfB (Additive lin)) /= same subrr. Qed.

(* The dimension is finite, so a linear map with no kernel is onto. *)
Lemma linear_onto (f : 'M[R]_(n, p) -> 'M[R]_(n, p)) :
  linear f -> (forall Z, f Z = 0 -> Z = 0) -> forall W, exists Z, f Z = W.
Proof.
move=> lin /(@lin_mx_unit (Linear lin)) unit W; exists (vec_mx (mxvec W *m invmx (lin_mx (Linear lin)))).
by rewrite -[LHS](mx_rV_lin (Linear lin)) mulmxKV // mxvecK.
Qed.

End Dot.

Lemma dot_transpose (R : realFieldType) n p (Y Z : 'M[R]_(n, p)) : DOT Y^T Z^T = DOT Y Z.
Proof. by rewrite [RHS]dotC /DOT trmxK mxtrace_mulC. Qed.

Lemma dot_adjoint (R : realFieldType) m n p (M : 'M[R]_(m, n)) (Y : 'M_(n, p)) Z : DOT (M *m Y) Z = DOT Y (M^T *m Z).
Proof. by rewrite /DOT; expand. Qed.

Lemma unit_of_no_kernel (R : realFieldType) p (B : 'M[R]_p) : (forall v : 'cV_p, B *m v = 0 -> v = 0) -> B \in unitmx.
Proof.
move=> inj; rewrite -unitmx_tr -row_free_unit; apply: inj_row_free => v zero.
by rewrite -[v]trmxK [v^T]inj ?trmx0 // -[B]trmxK -trmx_mul zero trmx0.
Qed.

Section Pseudoinverse.
Variables (R : realFieldType) (n p : nat) (X : 'M[R]_(n, p)).

Lemma gram_symmetric : (GRAM X)^T = GRAM X.
Proof. by rewrite trmx_mul trmxK. Qed.

Lemma pinv_transpose : (PINV X)^T = X *m invmx (GRAM X).
Proof. by rewrite trmx_mul trmxK trmx_inv gram_symmetric. Qed.

Lemma pinv_left : FULLRANK X -> PINV X *m X = 1%:M.
Proof. by move=> full; rewrite -mulmxA mulVmx. Qed.

Lemma pinvK m (M : 'M_(p, m)) : FULLRANK X -> PINV X *m (X *m M) = M.
Proof. by move=> full; rewrite mulmxA pinv_left ?mul1mx. Qed.

Lemma gram_pinv : FULLRANK X -> X^T *m X *m PINV X = X^T.
Proof. by move=> full; rewrite mulKVmx. Qed.

Lemma orthonormal_full : orthonormal X -> FULLRANK X.
Proof. by rewrite /FULLRANK /GRAM => ->; apply: unitmx1. Qed.

Lemma orthonormal_pinv : orthonormal X -> PINV X = X^T.
Proof. by rewrite /PINV /GRAM => ->; rewrite invmx1 mul1mx. Qed.

(* FULLRANK says what its name says. *)
Theorem full_rank_iff : FULLRANK X <-> \rank X = p.
Proof.
split=> [full | rank]; first by apply/eqP/row_fullP; exists (PINV X); apply: pinv_left.
have /row_fullP[L left] : row_full X by apply/eqP.
apply: unit_of_no_kernel => v zero; rewrite -[v]mul1mx -left -mulmxA [X *m v]dot_eq0 ?mulmx0 //.
by rewrite /DOT trmx_mul -mulmxA (mulmxA X^T) zero mulmx0 mxtrace0.
Qed.

End Pseudoinverse.
