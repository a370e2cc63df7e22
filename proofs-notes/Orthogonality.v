(* The metric is an inner product in which the horizontal space is the complement of the vertical one. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix mxalgebra.
From Oja Require Import Tactics Definitions Algebra Decomposition Horizontality.
Import GRing.Theory Num.Theory Order.TTheory.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Orthogonality.
Variables (R : realFieldType) (n p : nat) (X : 'M[R]_(n, p)).
Implicit Types Z W : 'M[R]_(n, p).
Hypothesis full : FULLRANK X.

Theorem metric_split Z W : METRIC X Z W = DOT (PP X Z) (PP X W) + DOT (PINV X *m Z) (PINV X *m W).
Proof.
rewrite /METRIC /DOT (mulmxDr Z^T) mxtraceD; congr (_ + _); apply: congr1.
  by rewrite [(PP X Z)^T]linearB /= mulmxBl (trmx_mul X) -(mulmxA _ X^T) pp_perpendicular // mulmx0 subr0.
by expand.
Qed.

Theorem metric_of_paper Z W :
  METRIC X Z W = \tr (Z^T *m PP X W + Z^T *m X *m (invmx (GRAM X) *m invmx (GRAM X)) *m X^T *m W).
Proof. by rewrite /METRIC pinv_transpose /PINV; expand. Qed.

Theorem metric_symmetric Z W : METRIC X Z W = METRIC X W Z.
Proof. by rewrite !metric_split; congr (_ + _); apply: dotC. Qed.

Theorem metric_positive Z : Z != 0 -> 0 < METRIC X Z Z.
Proof.
move=> nonzero; rewrite metric_split; have [zero | /dot_gt0] := eqVneq (PINV X *m Z) 0.
  by rewrite /PP zero dot0 mulmx0 subr0 addr0 dot_gt0.
exact/ltr_paddl/dot_ge0.
Qed.

Lemma metric_vertical Z (O : 'M_p) : O^T = - O -> METRIC X Z (X *m O) = DOT O (SKEW (PINV X *m Z)).
Proof.
move=> aO; rewrite metric_split; case: (of_span full O) => -> _ _; rewrite dot0 add0r pinvK // dotC.
move: (PINV X *m Z) => M; rewrite -{1}(sym_plus_skew M) dotD -[RHS]add0r; congr (_ + _).
have opposite : DOT O (SYM M) = - DOT O (SYM M).
  by rewrite {1}dotC -dotN /DOT sym_symmetric aO mulNmx mulmxN opprK mxtrace_mulC.
by apply/eqP; rewrite -eqNr -opposite.
Qed.

Theorem horizontal_orthogonal_to_vertical Z W : horizontal X Z -> vertical X W -> METRIC X Z W = 0.
Proof. by move=> /(horizontal_iff full)/skew_eq0 zero [O aO ->]; rewrite metric_vertical // zero dot0. Qed.

Theorem horizontal_is_complement Z : horizontal X Z <-> forall W, vertical X W -> METRIC X Z W = 0.
Proof.
split=> [hZ W | orthogonal]; first exact: horizontal_orthogonal_to_vertical.
have aO := skew_antisymmetric (PINV X *m Z); apply/(horizontal_iff full)/skew_eq0/dot_eq0.
by rewrite -metric_vertical // orthogonal //; exists (SKEW (PINV X *m Z)).
Qed.

End Orthogonality.
