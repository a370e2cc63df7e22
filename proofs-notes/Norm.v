(* The Frobenius norm. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix mxalgebra.
From Oja Require Import Tactics Definitions Algebra.
Import GRing.Theory Num.Theory Order.TTheory.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Lemma sum_one (V : zmodType) (f : 'I_1 -> V) : \sum_i f i = f ord0.
Proof. by rewrite big_ord_recl big_ord0 addr0. Qed.

Section Norm.
Variables (R : rcfType) (n p : nat).
Implicit Types X Y : 'M[R]_(n, p).

Lemma norm_ge0 X : 0 <= NORM X. Proof. exact: sqrtr_ge0. Qed.
Lemma norm_sqr X : NORM X ^+ 2 = DOT X X. Proof. exact/sqr_sqrtr/dot_ge0. Qed.
Lemma norm0 : NORM (0 : 'M[R]_(n, p)) = 0. Proof. by rewrite /NORM dot0 sqrtr0. Qed.
Lemma norm_gt0 X : X != 0 -> 0 < NORM X. Proof. by rewrite sqrtr_gt0; apply: dot_gt0. Qed.
Lemma norm_transpose X : NORM X^T = NORM X. Proof. by rewrite /NORM dot_transpose. Qed.

Lemma norm_le0 X : NORM X <= 0 -> X = 0.
Proof. by have [// | /norm_gt0/lt_geF->] := eqVneq X 0. Qed.

Lemma norm_le X c : 0 <= c -> DOT X X <= c ^+ 2 -> NORM X <= c.
Proof. by move=> c0; rewrite -norm_sqr ler_sqr // nnegrE norm_ge0. Qed.

Lemma normZ a X : NORM (a *: X) = `|a| * NORM X.
Proof. by rewrite /NORM dotZ dotC dotZ mulrA -expr2 sqrtrM ?sqr_ge0 // sqrtr_sqr. Qed.

Lemma normN X : NORM (- X) = NORM X.
Proof. by rewrite -scaleN1r normZ normrN1 mul1r. Qed.

Lemma cauchy_schwarz X Y : DOT X Y <= NORM X * NORM Y.
Proof.
have [-> | /norm_gt0 x] := eqVneq X 0; first by rewrite dotC dot0 norm0 mul0r.
have [-> | /norm_gt0 y] := eqVneq Y 0; first by rewrite dot0 norm0 mulr0.
have := dot_ge0 (NORM Y *: X - NORM X *: Y).
rewrite dot_square -!norm_sqr normN !normZ !gtr0_norm // dotN dotZ dotC dotZ mulrA dotC (mulrC (NORM Y)).
by rewrite addrAC -mulr2n mulNrn subr_ge0 ler_pmuln2r // expr2 ler_pmul2l // mulr_gt0.
Qed.

Lemma normD X Y : NORM (X + Y) <= NORM X + NORM Y.
Proof.
apply: norm_le; first by rewrite addr_ge0 ?norm_ge0.
by rewrite dot_square sqrrD !norm_sqr ler_add2r ler_add2l ler_pmuln2r // cauchy_schwarz.
Qed.

Lemma normD_le X Y a b : NORM X <= a -> NORM Y <= b -> NORM (X + Y) <= a + b.
Proof. by move=> x y; apply: le_trans (normD _ _) (ler_add x y). Qed.

Lemma norm_orthogonal X Y : DOT X Y = 0 -> NORM X <= NORM (X + Y).
Proof. by move=> perp; apply: ler_wsqrtr; rewrite dot_square perp mul0rn addr0 ler_addl dot_ge0. Qed.

Lemma norm_entrywise X Y : (forall i j, `|X i j| <= `|Y i j|) -> NORM X <= NORM Y.
Proof.
move=> below; apply: ler_wsqrtr; rewrite !dot_entries; apply: ler_sum => j _; apply: ler_sum => i _.
by rewrite -!expr2 -(real_normK (num_real (X i j))) -(real_normK (num_real (Y i j))) ler_sqr ?nnegrE.
Qed.

Lemma norm_mxvec X : NORM (mxvec X) = NORM X.
Proof.
rewrite /NORM !dot_entries [in RHS]exchange_big pair_bigA (reindex _ (curry_mxvec_bij _ _)) /=.
by congr Num.sqrt; apply: eq_bigr => [[i j] _]; rewrite sum_one mxvecE.
Qed.

End Norm.

Section Products.
Variable R : rcfType.

Lemma normM m n p (X : 'M[R]_(m, n)) (Y : 'M[R]_(n, p)) : NORM (X *m Y) <= NORM X * NORM Y.
Proof.
apply: norm_le; first by rewrite mulr_ge0 ?norm_ge0.
have columns k (M : 'M[R]_(n, k)) : NORM M ^+ 2 = \sum_j NORM (col j M) ^+ 2.
  rewrite norm_sqr dot_entries; apply: eq_bigr => j _; rewrite norm_sqr dot_entries sum_one.
  by apply: eq_bigr => i _; rewrite mxE.
rewrite exprMn -(norm_transpose X) !columns dot_entries mulr_sumr; apply: ler_sum => j _.
rewrite mulr_suml; apply: ler_sum => i _.
have -> : (X *m Y) i j = DOT (col i X^T) (col j Y).
  by rewrite dot_entries sum_one mxE; apply: eq_bigr => k _; rewrite !mxE.
rewrite -expr2 -exprMn -real_normK ?num_real // ler_sqr ?nnegrE ?mulr_ge0 ?norm_ge0 //.
by apply/ler_normlP; split; [rewrite -dotN -(normN (col j Y)) |]; apply: cauchy_schwarz.
Qed.

Lemma normM_le m n p (X : 'M[R]_(m, n)) (Y : 'M[R]_(n, p)) a b : NORM X <= a -> NORM Y <= b -> NORM (X *m Y) <= a * b.
Proof. by move=> x y; apply: le_trans (normM _ _) (ler_pmul (norm_ge0 _) (norm_ge0 _) x y). Qed.

Lemma norm_isometry m n p (X : 'M[R]_(m, n)) (M : 'M[R]_(n, p)) : orthonormal X -> NORM (X *m M) = NORM M.
Proof. by move=> ortho; rewrite /NORM dot_adjoint mulmxA ortho mul1mx. Qed.

Lemma norm_coisometry m n p (M : 'M[R]_(m, n)) (X : 'M[R]_(p, n)) : orthonormal X -> NORM (M *m X^T) = NORM M.
Proof. by move=> ortho; rewrite -norm_transpose trmx_mul trmxK norm_isometry // norm_transpose. Qed.

(* Both parts of W, in the span of X and across it, are no longer than W. *)
Lemma norm_parts n p k (X : 'M[R]_(n, p)) (W : 'M[R]_(n, k)) : FULLRANK X ->
  NORM (X *m (PINV X *m W)) <= NORM W /\ NORM (W - X *m (PINV X *m W)) <= NORM W.
Proof.
move=> full; set V := X *m _; have perp : DOT V (W - V) = 0.
  by rewrite dot_adjoint mulmxBr (mulmxA X^T) (mulmxA _ (PINV X)) gram_pinv // subrr dot0.
split; first by have := norm_orthogonal perp; rewrite addrC subrK.
by rewrite dotC in perp; have := norm_orthogonal perp; rewrite subrK.
Qed.

Lemma bounded_below n p (f : 'M[R]_(n, p) -> 'M[R]_(n, p)) :
  linear f -> (forall Z, f Z = 0 -> Z = 0) -> exists2 c, 0 < c & forall Z, NORM Z <= c * NORM (f Z).
Proof.
move=> lin /(@lin_mx_unit _ _ _ (Linear lin)) unit; exists (NORM (invmx (lin_mx (Linear lin))) + 1) => [| Z].
  by rewrite ltr_paddl ?norm_ge0.
rewrite -(norm_mxvec Z) -(mulmxK unit (mxvec Z)) mul_vec_lin mulrC.
by apply: normM_le; rewrite ?norm_mxvec // ler_addl.
Qed.

End Products.

(* Unification would otherwise compare two different norms entry by entry. *)
Lemma normE (R : rcfType) n p (X : 'M[R]_(n, p)) : NORM X = Num.sqrt (DOT X X). Proof. by []. Qed.
Global Opaque NORM.
