(* The formulas, under the names that the JML contracts use. Matrices are over any ordered field. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix mxalgebra.
Import GRing.Theory Num.Theory Order.TTheory.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Products.
Variables (R : realFieldType) (n p : nat).
Implicit Types (X Z : 'M[R]_(n, p)) (B Y : 'M[R]_p).

Definition SYM B := 2%:R^-1 *: (B + B^T).
Definition SKEW B := 2%:R^-1 *: (B - B^T).
Definition SYLVESTER B Y := Y *m B + B *m Y.
Definition DOT X Z := \tr (X^T *m Z).
Definition GRAM X := X^T *m X.
Definition PINV X := invmx (GRAM X) *m X^T.
Definition FULLRANK X := GRAM X \in unitmx.
Definition orthonormal X := X^T *m X = 1%:M.

End Products.

Section Geometry.
Variables (R : realFieldType) (n p : nat).
Implicit Types (X Z W : 'M[R]_(n, p)) (A : 'M[R]_n).

Definition PP X Z := Z - X *m (PINV X *m Z).
Definition PS X Z := X *m SYM (PINV X *m Z).
Definition PA X Z := X *m SKEW (PINV X *m Z).
Definition PH X Z := Z - X *m SKEW (PINV X *m Z).
Definition horizontal X Z := PH X Z = Z.
Definition vertical X Z := exists2 O : 'M_p, O^T = - O & Z = X *m O.

Definition METRIC X Z W := \tr (Z^T *m (PP X W + (PINV X)^T *m (PINV X *m W))).

Definition positive_definite A := A^T = A /\ forall v : 'cV_n, v != 0 -> 0 < DOT v (A *m v).
Definition spans_invariant A X := exists M, A *m X = X *m M.

(* A field comes with its derivative along Z. *)
Record vector_field := Field { F : 'M[R]_(n, p) -> 'M[R]_(n, p); DF : 'M[R]_(n, p) -> 'M[R]_(n, p) -> 'M[R]_(n, p) }.

Definition OJA A X := A *m X - X *m (X^T *m (A *m X)).
Definition DOJA A X Z := A *m Z - Z *m (X^T *m (A *m X)) - X *m (Z^T *m (A *m X) + X^T *m (A *m Z)).
Definition OJA_MAP A := Field (OJA A) (DOJA A).
Definition LOW_RANK A X := A *m X - X *m (X^T *m X).
Definition DLOW_RANK A X Z := A *m Z - Z *m (X^T *m X) - X *m (Z^T *m X + X^T *m Z).
Definition LOW_RANK_MAP A := Field (LOW_RANK A) (DLOW_RANK A).

(* The horizontal lift of any field, and the Newton equation. f stands for F(X) and d for DF(X)[Z]. *)
Implicit Types (f d : 'M[R]_(n, p)) (map : vector_field).

Definition XI map X := PH X (F map X).
Definition SLOPE X Z f d := d - Z *m SKEW (PINV X *m f).
Definition TWIST X Z f d := d - Z *m (PINV X *m f) + (PINV X)^T *m (Z^T *m PP X f).
Definition DXI map X Z := SLOPE X Z (F map X) (DF map X Z) - PA X (TWIST X Z (F map X) (DF map X Z)).
Definition JACOBIAN map X Z := PH X (SLOPE X Z (F map X) (DF map X Z)).
Definition NEWTON map X Z := JACOBIAN map X Z + XI map X.
Definition newton_step map X Z := horizontal X Z /\ NEWTON map X Z = 0.

(* The left side of the structured step's equation, for a K perpendicular to X. *)
Definition CORRECTION A X Z := PP X (A *m Z) - Z *m (X^T *m (A *m X)).

End Geometry.

Arguments OJA_MAP {R n p}.
Arguments LOW_RANK_MAP {R n p}.

(* The Frobenius norm takes a root, so what speaks of it is over a real closed field, as the reals are. *)
Section Sizes.
Variables (R : rcfType) (n p : nat).
Implicit Types X Z K : 'M[R]_(n, p).

Definition NORM X := Num.sqrt (DOT X X).
Definition inexact_step map X Z t := horizontal X Z /\ NORM (NEWTON map X Z) <= t * NORM (XI map X).
Definition separated A X s := forall K, X^T *m K = 0 -> s * NORM K <= NORM (CORRECTION A X K).

End Sizes.
