(* The operations of IEEE 754 on doubles compute fl of the exact result, whenever operands and result are finite. *)
From Coq Require Import Reals.
From Flocq Require Import Core BinarySingleNaN.
From Oja Require Import Rounding.
Local Open Scope R_scope.

Local Instance range : Prec_lt_emax 53 1024 := eq_refl.
Notation double := (binary_float 53 1024).
Notation finite x := (is_finite x = true).

Theorem double_is_float (x : double) : float (B2R x).
Proof. apply (generic_format_B2R 53 1024). Qed.

Lemma no_overflow (x : double) sign : finite x -> B2SF x <> binary_overflow 53 1024 mode_NE sign.
Proof. now destruct x. Qed.

Theorem ieee_sum (x y : double) : finite x -> finite y -> finite (Bplus mode_NE x y) ->
  B2R (Bplus mode_NE x y) = fl (B2R x + B2R y).
Proof.
  intros fx fy result; generalize (Bplus_correct _ _ _ _ mode_NE x y fx fy); case Rlt_bool; intros [value _].
  - exact value.
  - now apply no_overflow in value.
Qed.

Theorem ieee_product (x y : double) : finite (Bmult mode_NE x y) -> B2R (Bmult mode_NE x y) = fl (B2R x * B2R y).
Proof.
  intros result; generalize (Bmult_correct _ _ _ _ mode_NE x y); case Rlt_bool; intros value.
  - apply value.
  - now apply no_overflow in value.
Qed.

Theorem ieee_fma (x y z : double) : finite x -> finite y -> finite z -> finite (Bfma mode_NE x y z) ->
  B2R (Bfma mode_NE x y z) = fl (B2R x * B2R y + B2R z).
Proof.
  intros fx fy fz result; generalize (Bfma_correct _ _ _ _ mode_NE x y z fx fy fz); cbv zeta.
  case Rlt_bool; intros value.
  - apply value.
  - now apply no_overflow in value.
Qed.

Theorem ieee_root (x : double) : B2R (Bsqrt mode_NE x) = fl (sqrt (B2R x)).
Proof. apply (Bsqrt_correct 53 1024). Qed.
