(* At an orthonormal X, the Newton equation splits into the two equations that the fast path solves. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix mxalgebra.
From Oja Require Import Tactics Definitions Algebra Decomposition.
Import GRing.Theory Num.Theory Order.TTheory.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Theorem structured_equation (R : realFieldType) n p (A : 'M[R]_n) (X K : 'M[R]_(n, p)) (S : 'M[R]_p) :
  A^T = A -> orthonormal X -> X^T *m K = 0 -> S^T = S ->
  let B := X^T *m A *m X in let r := OJA A X in
  NEWTON (OJA_MAP A) X (K + X *m S) =
    (PP X (A *m K) - K *m B + r *m S + r) - X *m (SYLVESTER B S + SYM (K^T *m r)).
Proof.
move=> sA ortho perp sS B r; have pinv := orthonormal_pinv ortho.
have perpT : K^T *m X = 0 by rewrite -[X]trmxK -trmx_mul perp trmx0.
have outside : X^T *m r = 0 by rewrite /r /OJA; expand; rewrite ortho mul1mx subrr.
rewrite /NEWTON /JACOBIAN /XI /SLOPE /= -/r [PH X r]/PH pinv outside skew0 !mulmx0 !subr0.
rewrite ph_is_pp_plus_ps /PS /PP pinv; set D := DOJA _ _ _.
have inside : X^T *m D = - (K^T *m r) - S *m B - S *m B.
  by rewrite /D /DOJA /r /OJA /B; expand; rewrite ortho perp perpT sS !mul1mx !mul0mx; cancel_terms.
have -> : SYM (X^T *m D) = - (SYLVESTER B S + SYM (K^T *m r)).
  rewrite inside -[SYLVESTER _ _]half_double -scalerDr -scalerN /SYLVESTER /B; congr (_ *: _).
  by expand; rewrite sS sA; cancel_terms.
have residual : K^T *m r = K^T *m A *m X by rewrite /r /OJA; expand; rewrite perpT !mul0mx subr0.
rewrite inside {1}residual; move: (_ + SYM _) => T.
by rewrite /D /DOJA /r /OJA /B; expand; rewrite sS; cancel_terms.
Qed.
