(* The formulas DOJA, DLOW_RANK and DXI are the linear parts of exact increments. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix mxalgebra.
From Oja Require Import Tactics Definitions Algebra Decomposition.
Import GRing.Theory Num.Theory Order.TTheory.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Derivative.
Variables (R : realFieldType) (n p : nat).
Implicit Types (X Y Z : 'M[R]_(n, p)) (A : 'M[R]_n).

(* Each term in the last bracket has at least two factors Z. *)
Theorem oja_derivative A X Z :
  OJA A (X + Z) = OJA A X + DOJA A X Z
                  - (Z *m Z^T *m A *m (X + Z) + Z *m X^T *m A *m Z + X *m Z^T *m A *m Z).
Proof. by rewrite /OJA /DOJA; expand; cancel_terms. Qed.

Theorem low_rank_derivative A X Z :
  LOW_RANK A (X + Z) = LOW_RANK A X + DLOW_RANK A X Z - (Z *m Z^T *m (X + Z) + Z *m X^T *m Z + X *m Z^T *m Z).
Proof. by rewrite /LOW_RANK /DLOW_RANK; expand; cancel_terms. Qed.

(* The slopes between X and Y: linear in the increments Z of the point and D of the field, rational in Y. *)
Definition pinv_slope X Y Z := invmx (GRAM Y) *m (Z^T - (Z^T *m Y + X^T *m Z) *m PINV X).
Definition lift_slope map X Y Z D :=
  PH Y D - Z *m SKEW (PINV X *m F map X) - Y *m SKEW (pinv_slope X Y Z *m F map X).

Lemma pinv_increment X Z : FULLRANK X -> FULLRANK (X + Z) -> PINV (X + Z) = PINV X + pinv_slope X (X + Z) Z.
Proof.
move=> full next; apply: (can_inj (mulKmx next)); rewrite [RHS]mulmxDr !(mulKVmx next) /GRAM.
by move: (PINV X) (gram_pinv full) => P left; expand; rewrite left; cancel_terms.
Qed.

Lemma dxi_product_rule map X Z : FULLRANK X -> DXI map X Z = lift_slope map X X Z (DF map X Z).
Proof.
move=> full; rewrite /DXI /lift_slope /SLOPE /PA /PH; move: (F map X) (DF map X Z) => f d.
have -> : PINV X *m TWIST X Z f d = PINV X *m d + pinv_slope X X Z *m f.
  rewrite /TWIST mulmxDr pinv_transpose -(mulmxA X) pinvK // /pinv_slope /PP /PINV.
  by expand; cancel_terms.
by rewrite skewD (mulmxDr X (SKEW _)); cancel_terms.
Qed.

Theorem lift_derivative map X Z : FULLRANK X ->
  (FULLRANK (X + Z) ->
   XI map (X + Z) = XI map X + lift_slope map X (X + Z) Z (F map (X + Z) - F map X))
  /\ lift_slope map X X Z (DF map X Z) = DXI map X Z.
Proof.
move=> full; split=> [next |]; last by rewrite dxi_product_rule.
rewrite /lift_slope /XI raddfB /= [PH (X + Z) (F map X)]/PH pinv_increment //.
rewrite [(PINV X + _) *m _]mulmxDl skewD [PH X _]/PH.
by expand; cancel_terms.
Qed.

(* For Oja's field, the general formulas are the two sides of the equation in Algorithm 1. *)
Theorem algorithm_one A X Z : A^T = A -> FULLRANK X ->
  let G := invmx (GRAM X) in let B := X^T *m A *m X in
  XI (OJA_MAP A) X = A *m X - X *m B - X *m SKEW (G *m B) /\
  DXI (OJA_MAP A) X Z =
    DOJA A X Z - Z *m SKEW (G *m B)
    - X *m SKEW (- G *m (X^T *m Z + Z^T *m X) *m G *m B + G *m (Z^T *m A *m X + X^T *m A *m Z)).
Proof.
move=> sA full G B; have left : G *m X^T *m X = 1%:M := pinv_left full.
have leftK m (M : 'M_(m, p)) : M *m G *m X^T *m X = M by rewrite -!mulmxA mulVmx ?mulmx1.
have first : SKEW (PINV X *m OJA A X) = SKEW (G *m B).
  rewrite mulmxBr pinvK // skewD skewN (proj2 (skew_eq0 (X^T *m _))); last by expand; rewrite sA.
  by rewrite subr0 /PINV /B; expand.
split; first by rewrite /XI /PH /= first /OJA /B; expand.
rewrite dxi_product_rule // /lift_slope /PH /= first.
set D := Z^T *m A *m X + _; set C := - G *m _ *m _ *m _.
have second : SKEW (C + G *m D) = SKEW (PINV X *m DOJA A X Z) + SKEW (pinv_slope X X Z *m OJA A X).
  rewrite -skewD -[LHS]subr0 -(proj2 (skew_eq0 D)); last by rewrite /D; expand; rewrite sA addrC.
  rewrite -skewN -skewD /C /D /B /DOJA /OJA /pinv_slope /PINV -/G; congr SKEW.
  by move: (G) left leftK => H left leftK; expand; rewrite !leftK left !mul1mx; cancel_terms.
by rewrite second (mulmxDr X (SKEW _)); cancel_terms.
Qed.

End Derivative.
