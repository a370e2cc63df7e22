(* A gap between eigenvalues makes the Sylvester operator on the complement of X nonsingular, and bounds it below. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix mxalgebra.
From Oja Require Import Tactics Definitions Algebra Norm Spectral Jacobian.
Import GRing.Theory Num.Theory Order.TTheory.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Gap.
Variables (R : rcfType) (n p : nat) (A : 'M[R]_n) (X : 'M[R]_(n, p)).
Implicit Types K : 'M[R]_(n, p).
Let B := X^T *m (A *m X).

(* The eigenvalues of A compressed to the span of X, and to its complement. *)
Definition inner_value t := exists2 w : 'cV_p, w != 0 & B *m w = t *: w.
Definition outer_value t := exists v : 'cV_n, [/\ v != 0, X^T *m v = 0 & A *m v - X *m (X^T *m (A *m v)) = t *: v].

Hypotheses (symmetric : A^T = A) (ortho : orthonormal X).

(* In two bases of eigenvectors, the operator multiplies each entry by a difference of eigenvalues. *)
Lemma sylvester_diagonal K : X^T *m K = 0 -> exists K' S' : 'M_(n, p),
  [/\ NORM K' = NORM K, NORM S' = NORM (CORRECTION A X K)
    & forall i j, K' i j != 0 -> exists t m, [/\ inner_value t, outer_value m & S' i j = (m - t) * K' i j]].
Proof.
move=> perp; pose P := 1%:M - X *m X^T.
have Pmul k (M : 'M_(n, k)) : P *m M = M - X *m (X^T *m M) by rewrite mulmxBl mul1mx mulmxA.
have sP : P^T = P by rewrite /P; expand; rewrite trmx1.
have XP : X^T *m P = 0 by rewrite mulmxBr mulmx1 mulmxA ortho mul1mx subrr.
have PP : P *m P = P by rewrite Pmul XP mulmx0 subr0.
have PK : P *m K = K by rewrite Pmul perp mulmx0 subr0.
have [|V [m [oV eV]]] := @spectral _ _ (P *m A *m P); first by rewrite 2!trmx_mul sP symmetric mulmxA.
have [|W [t [oW eW]]] := @spectral _ _ B; first by rewrite /B; expand; rewrite symmetric.
have turned (M : 'M_(n, p)) : NORM (V^T *m M *m W) = NORM M.
  by rewrite -[W]trmxK norm_coisometry ?norm_isometry // /orthonormal trmxK; apply: mulmx1C.
exists (V^T *m K *m W), (V^T *m CORRECTION A X K *m W); split=> // i j nonzero; exists (t ord0 j), (m ord0 i); split.
- by exists (col j W); [apply: orthonormal_column | apply: eigen_column].
- exists (P *m col i V); split; last 2 first.
  + by rewrite mulmxA XP mul0mx.
  + by rewrite -Pmul scalemxAr -(eigen_column i eV) !mulmxA PP.
  apply: contra_neq nonzero => zero; have : row i (V^T *m K *m W) = 0.
    by rewrite -PK mulmxA -sP -trmx_mul 2!row_mul -tr_col colE -(mulmxA P) -colE zero trmx0 !mul0mx.
  by move/rowP/(_ j) => entry; rewrite mxE [RHS]mxE in entry.
have left : V^T *m (P *m A *m P) = diag_mx m *m V^T.
  by rewrite -tr_diag_mx -trmx_mul -eV 3!trmx_mul sP symmetric (mulmxA P).
have -> : V^T *m CORRECTION A X K *m W = diag_mx m *m (V^T *m K *m W) - V^T *m K *m W *m diag_mx t.
  rewrite /CORRECTION /Definitions.PP orthonormal_pinv // -Pmul -/B -(mulmxA _ W) -eW (mulmxA (diag_mx m)).
  by rewrite (mulmxA (diag_mx m)) -left -(mulmxA V^T _ K) -(mulmxA _ P K) PK; move: (P) (B) => ? ?; expand.
by move: (V^T *m K *m W) => M; rewrite mul_diag_mx mul_mx_diag !mxE mulrBl (mulrC (t ord0 j)).
Qed.

Theorem distance_separates s : 0 <= s ->
  (forall t m, inner_value t -> outer_value m -> s <= `|m - t|) -> separated A X s.
Proof.
move=> s0 apart K /sylvester_diagonal[K' [S' [<- <- entries]]]; rewrite -[s]ger0_norm // -normZ.
apply: norm_entrywise => i j; rewrite mxE; have [-> | /entries[t [m [inner outer ->]]]] := eqVneq (K' i j) 0.
  by rewrite mulr0 normr0.
by rewrite !normrM ler_wpmul2r // ger0_norm // apart.
Qed.

Hypothesis zero : OJA A X = 0.
Let maps : A *m X = X *m B := subr0_eq zero.

Lemma stays_across k (K : 'M_(n, k)) : X^T *m K = 0 -> X^T *m (A *m K) = 0.
Proof. by move=> perp; rewrite mulmxA -symmetric -trmx_mul maps trmx_mul -mulmxA perp mulmx0. Qed.

(* At a zero both are eigenvalues of A itself: with an eigenvector in the span, or with one perpendicular to it. *)
Theorem inner_eigenvalue t : inner_value t <-> exists2 w : 'cV_p, w != 0 & A *m (X *m w) = t *: (X *m w).
Proof.
split=> [] [w nonzero eigen]; exists w => //; first by rewrite mulmxA maps -mulmxA eigen scalemxAr.
by rewrite -2!mulmxA eigen -scalemxAr mulmxA ortho mul1mx.
Qed.

Theorem outer_eigenvalue t : outer_value t <-> exists v : 'cV_n, [/\ v != 0, X^T *m v = 0 & A *m v = t *: v].
Proof. by split=> [] [v [nonzero perp eigen]]; exists v; rewrite -eigen stays_across // mulmx0 subr0. Qed.

Theorem gap_iff_eigenvalues_differ : gap A X <-> forall t, inner_value t -> ~ outer_value t.
Proof.
split=> [none t [w w0 Bw] /outer_eigenvalue[v [v0 perp Av]] | differ]; last (rewrite /gap -/B => K perp commutes).
  have sB : B^T = B by rewrite /B; expand; rewrite symmetric.
  have /(congr1 (fun M => DOT M M))/eqP : v *m w^T = 0.
    apply: none; first by rewrite mulmxA perp mul0mx.
    by rewrite -/B mulmxA Av -mulmxA -sB -trmx_mul Bw [(t *: w)^T]linearZ -scalemxAl -scalemxAr.
  rewrite dot0 dot_adjoint mulmxA [v^T *m v]mx11_scalar -trace_mx11 mul_scalar_mx dotZ dot_transpose.
  by rewrite gt_eqF // mulr_gt0 //; apply: dot_gt0.
have [K' [S' [same image entries]]] := sylvester_diagonal perp; apply: norm_le0; rewrite -same.
have S0 : S' = 0.
  apply: norm_le0; rewrite image /CORRECTION /PP orthonormal_pinv // stays_across // mulmx0 subr0 commutes.
  by rewrite subrr norm0.
rewrite (_ : K' = 0) ?norm0 //; apply/matrixP => i j; rewrite mxE; case: (eqVneq (K' i j) 0) => // nonzero.
have [t [m [inner outer /esym/eqP]]] := entries i j nonzero; rewrite S0 mxE mulf_eq0 (negPf nonzero) orbF subr_eq0.
by move/eqP=> equal; case: (differ t inner); rewrite -equal.
Qed.

(* The paper's hypothesis: two eigenvectors of one eigenvalue are parallel. *)
Definition simple_eigenvalues := forall t (u v : 'cV_n),
  u != 0 -> A *m u = t *: u -> A *m v = t *: v -> exists c, v = c *: u.

Theorem simple_eigenvalues_give_gap : simple_eigenvalues -> gap A X.
Proof.
move=> simple; apply/gap_iff_eigenvalues_differ => t /inner_eigenvalue[w w0 Aw] /outer_eigenvalue[v [v0 perp Av]].
have [c /(congr1 (mulmx X^T))] := simple t _ _ v0 Av Aw.
by rewrite -scalemxAr perp scaler0 mulmxA ortho mul1mx; apply/eqP.
Qed.

End Gap.
