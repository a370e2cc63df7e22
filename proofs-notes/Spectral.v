(* The spectral theorem: a symmetric matrix over a real closed field has an orthonormal basis of eigenvectors. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix mxalgebra complex.
From Oja Require Import Tactics Definitions Algebra.
Import GRing.Theory Num.Theory Order.TTheory.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Spectral.
Variable R : rcfType.

(* The real and imaginary parts of a complex eigenvector. *)
Lemma invariant_plane m (N : 'M[R]_m) : (0 < m)%N -> exists (x y : 'rV_m) a b,
  [/\ (x != 0) || (y != 0), x *m N = a *: x - b *: y & y *m N = a *: y + b *: x].
Proof.
case/(Theorem7' (map_mx (real_complex R) N)) => [[a b] /eigenvalueP[w maps nonzero]].
have part (f : {additive Rcomplex R -> R}) : (forall z t, f (z * real_complex R t) = f z * t) ->
    map_mx f w *m N = map_mx f (Complex a b *: w).
  by move=> scales; rewrite -maps; apply/rowP => j; rewrite !mxE raddf_sum; apply: eq_bigr => i _; rewrite !mxE scales.
exists (map_mx (@complex.Re R) w), (map_mx (@complex.Im R) w), a, b; split.
- rewrite -negb_and; apply: contra nonzero => /andP[/eqP/rowP re /eqP/rowP im]; apply/eqP/rowP => j.
  by move: (re j) (im j); rewrite !mxE; case: (w _ j) => ? ? /= -> ->.
- rewrite (part [additive of @complex.Re R : Rcomplex R -> R]) => [| [? ?] t /=]; last by rewrite mulr0 subr0.
  by apply/rowP => j; rewrite !mxE; case: (w _ j).
rewrite (part [additive of @complex.Im R : Rcomplex R -> R]) => [| [? ?] t /=]; last by rewrite mulr0 add0r.
by apply/rowP => j; rewrite !mxE; case: (w _ j).
Qed.

Variables (n : nat) (A : 'M[R]_n).
Hypothesis symmetric : A^T = A.

Lemma eigenvector_in m (W : 'M_(m, n)) : W != 0 -> (W *m A <= W)%MS ->
  exists a (v : 'rV_n), [/\ v != 0, (v <= W)%MS & v *m A = a *: v].
Proof.
rewrite -mxrank_eq0 -lt0n => positive stable; have /submxP[N maps] : (row_base W *m A <= row_base W)%MS.
  by rewrite (eqmxMr _ (eq_row_base W)) eq_row_base.
have [x [y [a [b [nonzero xN yN]]]]] := invariant_plane N positive.
have inside (z : 'rV_ _) : (z *m row_base W <= W)%MS by rewrite -(eq_row_base W) submxMl.
move: nonzero (inside x) (inside y) (congr1 (mulmxr (row_base W)) xN) (congr1 (mulmxr (row_base W)) yN).
rewrite -!(mulmx_free_eq0 _ (row_base_free W)) /= -!(mulmxA _ N) -maps !(mulmxA _ _ A) mulmxBl mulmxDl -!scalemxAl.
move: (x *m _) (y *m _) => u v nonzero uW vW uA vA; suff real : b = 0.
  by exists a; case/orP: nonzero; [exists u | exists v]; rewrite ?uA ?vA real scale0r ?subr0 ?addr0.
have : DOT u (v *m A) = DOT v (u *m A).
  by rewrite -dot_transpose trmx_mul -dot_adjoint -{1}symmetric -trmx_mul dot_transpose dotC.
rewrite uA vA !dotD dotN !dotZ (dotC v u) => /addrI/eqP; rewrite -addr_eq0 -mulrDr mulf_eq0 => /orP[/eqP // |].
by rewrite paddr_eq0 ?dot_ge0 // => /andP[/eqP/dot_eq0 u0 /eqP/dot_eq0 v0]; rewrite u0 v0 eqxx in nonzero.
Qed.

Lemma eigenvectors k : (k <= n)%N -> exists (V : 'M_(k, n)) d, V *m V^T = 1%:M /\ V *m A = diag_mx d *m V.
Proof.
elim: k => [_ | k IH room]; first by exists 0, 0; split; apply/matrixP => [[]].
have [V [d [ortho maps]]] := IH (ltnW room).
have [|| a [w [nonzero /sub_kermxP perp wA]]] := @eigenvector_in _ (kermx V^T).
- by rewrite -mxrank_eq0 mxrank_ker subn_eq0 -ltnNge (leq_ltn_trans (rank_leq_col _)).
- by apply/sub_kermxP; rewrite -mulmxA -symmetric -trmx_mul maps trmx_mul mulmxA mulmx_ker mul0mx.
pose v := (NORM w)^-1 *: w; have across : v *m V^T = 0 by rewrite -scalemxAl perp scaler0.
have unit : v *m v^T = 1%:M.
  rewrite [LHS]mx11_scalar -trace_mx11 mxtrace_mulC -/(DOT v v) dotZ dotC dotZ mulrA -expr2 exprVn.
  by rewrite sqr_sqrtr ?dot_ge0 // mulVf // gt_eqF // dot_gt0.
exists (col_mx v V : 'M_(1 + k, n)), (row_mx a%:M d : 'rV_(1 + k)); rewrite -[k.+1]/(1 + k)%N; split.
  by rewrite tr_col_mx mul_col_row unit ortho across -[V *m _]trmxK trmx_mul trmxK across trmx0 -scalar_mx_block.
rewrite diag_mx_row mul_block_col !mul0mx addr0 add0r mul_col_mx maps -scalemxAl wA scalerA mulrC -scalerA.
by rewrite [diag_mx a%:M]mx11_scalar !mxE mul_scalar_mx.
Qed.

Theorem spectral : exists (V : 'M_n) d, orthonormal V /\ A *m V = V *m diag_mx d.
Proof.
have [V [d [ortho maps]]] := eigenvectors (leqnn n); exists V^T, d.
by rewrite /orthonormal trmxK -symmetric -trmx_mul maps trmx_mul tr_diag_mx.
Qed.

End Spectral.

Section Columns.
Variables (R : rcfType) (n k : nat) (V : 'M[R]_(n, k)) (j : 'I_k).

Lemma eigen_column A d : A *m V = V *m diag_mx d -> A *m col j V = d ord0 j *: col j V.
Proof. by move=> maps; rewrite {1}colE mulmxA maps -colE mul_mx_diag; apply/colP => i; rewrite !mxE mulrC. Qed.

Lemma orthonormal_column : orthonormal V -> col j V != 0.
Proof.
move=> ortho; apply/eqP => /(congr1 (mulmx V^T)); rewrite colE mulmxA ortho mul1mx mulmx0 => /colP/(_ j)/eqP.
by rewrite !mxE !eqxx oner_eq0.
Qed.

End Columns.
