(* Pp, Ps and Pa split the n x p matrices into three complementary subspaces. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix mxalgebra.
From Oja Require Import Tactics Definitions Algebra.
Import GRing.Theory Num.Theory Order.TTheory.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Decomposition.
Variables (R : realFieldType) (n p : nat) (X : 'M[R]_(n, p)).
Implicit Types (Z K : 'M[R]_(n, p)) (M : 'M[R]_p).

Theorem decomposition Z : PP X Z + PS X Z + PA X Z = Z.
Proof. by rewrite -addrA -mulmxDr sym_plus_skew subrK. Qed.

Theorem ph_is_pp_plus_ps Z : PH X Z = PP X Z + PS X Z.
Proof. by rewrite -[RHS](addrK (PA X Z)) decomposition. Qed.

Lemma ph_plus_pa Z : PH X Z + PA X Z = Z.
Proof. exact: subrK. Qed.

Lemma pa_is_linear : linear (PA X).
Proof. by move=> a Y Z; rewrite /PA [PINV X *m _]linearP skew_is_linear linearP. Qed.
Canonical pa_additive := Additive pa_is_linear.
Canonical pa_linear := Linear pa_is_linear.

Lemma ph_is_linear : linear (PH X).
Proof. by move=> a Y Z; rewrite /PH -!/(PA X _) pa_is_linear scalerBr opprD addrACA. Qed.
Canonical ph_additive := Additive ph_is_linear.
Canonical ph_linear := Linear ph_is_linear.

Lemma of_perpendicular K : X^T *m K = 0 -> [/\ PP X K = K, PS X K = 0 & PA X K = 0].
Proof.
move=> perp; have zero : PINV X *m K = 0 by rewrite -mulmxA perp mulmx0.
by rewrite /PP /PS /PA zero sym0 skew0 mulmx0 subr0.
Qed.

Hypothesis full : FULLRANK X.

Lemma of_span M : [/\ PP X (X *m M) = 0, PS X (X *m M) = X *m SYM M & PA X (X *m M) = X *m SKEW M].
Proof. by rewrite /PP /PS /PA pinvK // subrr. Qed.

Theorem pp_perpendicular Z : X^T *m PP X Z = 0.
Proof. by rewrite mulmxBr (mulmxA X^T) (mulmxA _ (PINV X)) gram_pinv // subrr. Qed.

Lemma of_ps Z : [/\ PP X (PS X Z) = 0, PS X (PS X Z) = PS X Z & PA X (PS X Z) = 0].
Proof.
have S := sym_symmetric (PINV X *m Z); have [-> -> ->] := of_span (SYM (PINV X *m Z)).
by rewrite (sym_id S) (proj2 (skew_eq0 _) S) mulmx0.
Qed.

Lemma of_pa Z : [/\ PP X (PA X Z) = 0, PS X (PA X Z) = 0 & PA X (PA X Z) = PA X Z].
Proof.
have O := skew_antisymmetric (PINV X *m Z); have [-> -> ->] := of_span (SKEW (PINV X *m Z)).
by rewrite (skew_id O) (sym_of_antisymmetric O) mulmx0.
Qed.

Theorem projectors_idempotent Z :
  [/\ PP X (PP X Z) = PP X Z, PS X (PS X Z) = PS X Z & PA X (PA X Z) = PA X Z].
Proof. by case: (of_perpendicular (pp_perpendicular Z)) (of_ps Z) (of_pa Z) => ? _ _ [_ ? _] [_ _ ?]. Qed.

Theorem projectors_annihilate Z :
  [/\ PS X (PP X Z) = 0 /\ PA X (PP X Z) = 0, PP X (PS X Z) = 0 /\ PA X (PS X Z) = 0
    & PP X (PA X Z) = 0 /\ PS X (PA X Z) = 0].
Proof. by case: (of_perpendicular (pp_perpendicular Z)) (of_ps Z) (of_pa Z) => _ ? ? [? _ ?] [? ? _]. Qed.

Theorem pa_ph Z : PA X (PH X Z) = 0.
Proof. by rewrite raddfB /= -/(PA X Z); case: (of_pa Z) => _ _ ->; rewrite subrr. Qed.

Theorem ph_idempotent Z : PH X (PH X Z) = PH X Z.
Proof. by rewrite -[RHS]ph_plus_pa pa_ph addr0. Qed.

Theorem image_pp Z : (exists W, Z = PP X W) <-> X^T *m Z = 0.
Proof. by split=> [[W ->] | /of_perpendicular[same _ _]]; [apply: pp_perpendicular | exists Z]. Qed.

Theorem image_ps Z : (exists W, Z = PS X W) <-> exists2 S : 'M_p, S^T = S & Z = X *m S.
Proof.
split=> [[W ->] | [S sS ->]]; first by exists (SYM (PINV X *m W)); first exact: sym_symmetric.
by exists (X *m S); case: (of_span S) => _ -> _; rewrite sym_id.
Qed.

Theorem image_pa Z : (exists W, Z = PA X W) <-> vertical X Z.
Proof.
split=> [[W ->] | [O aO ->]]; first by exists (SKEW (PINV X *m W)); first exact: skew_antisymmetric.
by exists (X *m O); case: (of_span O) => _ _ ->; rewrite skew_id.
Qed.

End Decomposition.
