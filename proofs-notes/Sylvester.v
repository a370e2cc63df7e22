(* For a positive definite B, the map from Y to YB + BY is a bijection. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix mxalgebra.
From Oja Require Import Tactics Definitions Algebra.
Import GRing.Theory Num.Theory Order.TTheory.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Definite.
Variables (R : realFieldType) (n p : nat) (A : 'M[R]_n).
Implicit Types X Y : 'M[R]_(n, p).
Hypothesis definite : positive_definite A.

Lemma form_columns Y : DOT Y (A *m Y) = \sum_j DOT (col j Y) (A *m col j Y).
Proof.
rewrite dot_entries; apply: eq_bigr => j _; rewrite dot_entries big_ord_recl big_ord0 addr0;
  apply: eq_bigr => i _.
by rewrite !mxE; congr (_ * _); apply: eq_bigr => k _; rewrite mxE.
Qed.

Lemma column_form_ge0 (v : 'cV_n) : 0 <= DOT v (A *m v).
Proof. by have [-> | /(proj2 definite)/ltW //] := eqVneq v 0; rewrite mulmx0 dot0. Qed.

Lemma form_ge0 Y : 0 <= DOT Y (A *m Y).
Proof. by rewrite form_columns; apply: sumr_ge0 => j _; apply: column_form_ge0. Qed.

Lemma form_eq0 Y : DOT Y (A *m Y) = 0 -> Y = 0.
Proof.
rewrite form_columns => /(psumr_eq0P (fun j _ => column_form_ge0 (col j Y))) zero; apply/matrixP => i j.
have [/matrixP/(_ i ord0) | /(proj2 definite)] := eqVneq (col j Y) 0; first by rewrite !mxE.
by rewrite zero // ltxx.
Qed.

Lemma definite_unit : A \in unitmx.
Proof.
apply: unit_of_no_kernel => v zero; have [// | /(proj2 definite)] := eqVneq v 0.
by rewrite zero dot0 ltxx.
Qed.

Lemma compression_definite X : FULLRANK X -> positive_definite (X^T *m (A *m X)).
Proof.
move=> full; split=> [| v nonzero]; first by expand; rewrite (proj1 definite).
have /(proj2 definite) : X *m v != 0 by apply: contra_neq nonzero => zero; rewrite -(pinvK v full) zero mulmx0.
by rewrite /DOT; expand.
Qed.

End Definite.

Section Sylvester.
Variables (R : realFieldType) (p : nat) (B : 'M[R]_p).
Implicit Types Y C : 'M[R]_p.
Hypothesis definite : positive_definite B.

Lemma sylvester_is_linear : linear (SYLVESTER B).
Proof. by move=> a Y Z; rewrite /SYLVESTER mulmxDl mulmxDr -scalemxAl -scalemxAr scalerDr addrACA. Qed.
Canonical sylvester_additive := Additive sylvester_is_linear.

Theorem sylvester_kernel Y : SYLVESTER B Y = 0 -> Y = 0.
Proof.
move=> zero; have : DOT Y^T (B *m Y^T) + DOT Y (B *m Y) == 0.
  by rewrite -(dot0 Y) -zero dotD /DOT trmxK (mulmxA Y) mxtrace_mulC.
by rewrite paddr_eq0 ?form_ge0 // => /andP[_ /eqP/(form_eq0 definite)].
Qed.

Theorem sylvester_nonsingular C : exists! Y, SYLVESTER B Y = C.
Proof.
have [Y solves] := linear_onto sylvester_is_linear sylvester_kernel C; exists Y; split=> // Z also.
by apply/subr0_eq/sylvester_kernel; rewrite raddfB /= solves also subrr.
Qed.

Theorem sylvester_identity Y : SYLVESTER B Y = B + B -> Y = 1%:M.
Proof.
by move=> solves; apply/subr0_eq/sylvester_kernel; rewrite raddfB /= solves /SYLVESTER mul1mx mulmx1 subrr.
Qed.

End Sylvester.
