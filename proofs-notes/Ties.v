(* Each definition of the JML, read in the model on padded matrices, is the formula or notion that the theorems are
   about. Jml is the translation that contracts.awk writes; a name without that prefix is from Definitions.v. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix mxalgebra.
From Oja Require Import Tactics Definitions Algebra Decomposition Horizontality Equivariance Norm Padding.
From Oja Require Model Jml.
Import GRing.Theory Num.Theory Order.TTheory.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

(* Finds the rectangular matrix of which a term of the model is the padding. *)
Ltac unpad := lazymatch goal with
  | |- pad _ = _ => reflexivity
  | |- 0 = _ => apply pad_zero
  | |- EYE _ = _ => apply pad_eye
  | |- _ + _ = _ => eapply pad_sum; [unpad | unpad]
  | |- - _ = _ => eapply pad_opposite; unpad
  | |- _ *: _ = _ => eapply pad_scale; unpad
  | |- _^T = _ => eapply pad_transpose; unpad
  | |- _ *m _ = _ => eapply pad_product; [unpad | unpad | assumption]
  | |- Model.TRACE _ = _ => eapply pad_trace; [unpad | assumption]
  | |- Model.PINV _ = _ => eapply pad_pinv; [unpad | assumption ..]
  | |- F _ _ = _ => eapply pad_field; [eassumption | unpad]
  | |- DF _ _ _ = _ => eapply pad_derivative; [eassumption | unpad | unpad]
  | |- _ => eassumption
  end.

Lemma and_same (P Q P' Q' : Prop) : P <-> P' -> Q <-> Q' -> P /\ Q <-> P' /\ Q'. Proof. tauto. Qed.
Lemma or_same (P Q P' Q' : Prop) : P <-> P' -> Q <-> Q' -> P \/ Q <-> P' \/ Q'. Proof. tauto. Qed.

Ltac unpad_statement := lazymatch goal with
  | |- _ /\ _ <-> _ => eapply and_same; [unpad_statement | unpad_statement]
  | |- _ \/ _ <-> _ => eapply or_same; [unpad_statement | unpad_statement]
  | |- _ = _ <-> _ => eapply pad_equal; [unpad | unpad | assumption ..]
  | |- Model.WITHIN _ _ _ <-> _ => eapply pad_within; [unpad | unpad | assumption ..]
  end.

(* Each leaves the same goal on rectangular matrices; tie closes it where the two sides unfold to one term. *)
Ltac formula := intros; Jml.unfold_definitions; eapply etrans; [unpad | congr pad].
Ltac notion := intros; Jml.unfold_definitions; eapply iff_trans; [unpad_statement |].
Ltac tie := intros; lazymatch goal with |- _ <-> _ => notion; apply iff_refl | _ => formula; reflexivity end.

Section Ties.
Variables (R : rcfType) (N n p : nat).
Hypotheses (rows : (n <= N)%N) (columns : (p <= N)%N).
Variables (A : 'M[R]_n) (X Y Z f d : 'M[R]_(n, p)) (B C U : 'M[R]_p) (t h : R).
Notation pad := (@pad R N _ _).

Theorem FITS_tied z : Jml.FITS z p <-> exists W : 'M_(N, p), z = pad W.
Proof.
split=> [fits | [W ->]]; last by case: (pad_fits (leqnn N) columns W).
by exists (crop N p z); rewrite pad_crop -mulmxA fits /EYE pid_mx_1 mul1mx.
Qed.

Theorem HAS_ROWS_tied z : Jml.HAS_ROWS z n <-> exists W : 'M_(n, N), z = pad W.
Proof.
split=> [fits | [W ->]]; last by case: (pad_fits rows (leqnn N) W).
by exists (crop n N z); rewrite pad_crop fits /EYE pid_mx_1 mulmx1.
Qed.

Theorem SHAPED_tied z : Jml.SHAPED z n p <-> exists W : 'M_(n, p), z = pad W.
Proof. by split=> [[left right] | [W ->]]; [exists (crop n p z); rewrite pad_crop left right | apply: pad_fits]. Qed.

Theorem GRAM_tied : Jml.GRAM (pad X) = pad (GRAM X). Proof. tie. Qed.
Theorem RAYLEIGH_tied : Jml.RAYLEIGH (pad A) (pad X) = pad (X^T *m (A *m X)). Proof. tie. Qed.
Theorem FORM_tied : Jml.FORM (pad A) (pad X) = pad ((DOT X (A *m X))%:M : 'M_1). Proof. tie. Qed.
Theorem SYM_tied : Jml.SYM (pad B) = pad (SYM B). Proof. tie. Qed.
Theorem SKEW_tied : Jml.SKEW (pad B) = pad (SKEW B). Proof. tie. Qed.
Theorem SYLVESTER_tied : Jml.SYLVESTER (pad B) (pad C) = pad (SYLVESTER B C). Proof. tie. Qed.
Theorem SYMMETRIC_tied : Jml.SYMMETRIC (pad B) <-> B^T = B. Proof. tie. Qed.
Theorem ORTHONORMAL_tied : Jml.ORTHONORMAL (pad X) p <-> orthonormal X. Proof. tie. Qed.
Theorem PERPENDICULAR_tied : Jml.PERPENDICULAR (pad X) (pad Z) <-> X^T *m Z = 0. Proof. tie. Qed.

Theorem SKEW_SYMMETRIC_tied : Jml.SKEW_SYMMETRIC (pad B) <-> B^T = - B.
Proof. by notion; apply: antisymmetric_iff. Qed.

Theorem ORTHOGONAL_tied : Jml.ORTHOGONAL (pad U) p <-> orthonormal U.
Proof. by notion; split=> [[] | /[dup]/mulmx1C]. Qed.

Theorem OJA_tied : Jml.OJA (pad A) (pad X) = pad (OJA A X). Proof. tie. Qed.
Theorem DOJA_tied : Jml.DOJA (pad A) (pad X) (pad Z) = pad (DOJA A X Z). Proof. tie. Qed.
Theorem LOW_RANK_tied : Jml.LOW_RANK (pad A) (pad X) = pad (LOW_RANK A X). Proof. tie. Qed.
Theorem DLOW_RANK_tied : Jml.DLOW_RANK (pad A) (pad X) (pad Z) = pad (DLOW_RANK A X Z). Proof. tie. Qed.
Theorem OJA_TURNS_tied : Jml.OJA_TURNS (pad A) (pad X) (pad U) <-> OJA A (X *m U) = OJA A X *m U. Proof. tie. Qed.
Theorem LOW_RANK_TURNS_tied : Jml.LOW_RANK_TURNS (pad A) (pad X) (pad U) <-> LOW_RANK A (X *m U) = LOW_RANK A X *m U.
Proof. tie. Qed.

Theorem fields_are_represented :
  represents (OJA_MAP (pad A)) (@OJA_MAP R n p A) /\ represents (LOW_RANK_MAP (pad A)) (@LOW_RANK_MAP R n p A).
Proof. by split=> V W; split; rewrite /= /OJA /DOJA /LOW_RANK /DLOW_RANK; unpad. Qed.

Variables (code : vector_field R N N) (map : vector_field R n p).
Hypothesis field : represents code map.

Theorem PLAIN_NEWTON_tied : Jml.PLAIN_NEWTON code (pad X) (pad Z) = pad (DF map X Z + F map X). Proof. tie. Qed.

(* The classical Runge-Kutta step, as textbooks have it. *)
Let k1 := F map X.
Let k2 := F map (X + (h / 2%:R) *: k1).
Let k3 := F map (X + (h / 2%:R) *: k2).
Let k4 := F map (X + h *: k3).
Let halved (W : 'M_(n, p)) : 2%:R^-1 *: (h *: W) = (h / 2%:R) *: W. Proof. by rewrite scalerA mulrC. Qed.

Theorem K1_tied : Jml.K1 code (pad X) h = pad (h *: k1). Proof. tie. Qed.
Theorem K2_tied : Jml.K2 code (pad X) h = pad (h *: k2). Proof. by formula; rewrite halved. Qed.
Theorem K3_tied : Jml.K3 code (pad X) h = pad (h *: k3). Proof. by formula; rewrite !halved. Qed.
Theorem K4_tied : Jml.K4 code (pad X) h = pad (h *: k4). Proof. by formula; rewrite !halved. Qed.

Theorem RK4_tied : Jml.RK4 code (pad X) h = pad (X + (h / 6%:R) *: (k1 + k2 *+ 2 + k3 *+ 2 + k4)).
Proof.
rewrite /Jml.RK4 K1_tied K2_tied K3_tied K4_tied; move: (k1) (k2) (k3) (k4) => a b c e; formula.
rewrite -!(scalerDr h) halved -(half_double (h *: (b + c))) -(scalerDr h) halved -scalerDr scalerA mulrCA -invfM.
rewrite -natrM !mulr2n.
by congr (_ + _ *: _); cancel_terms.
Qed.

Section Chosen.
Context {chosen : @Model.choices R N}.
Hypothesis turn : Model.Q p = pad U.

Theorem EQUIVARIANT_tied : Jml.EQUIVARIANT code (pad X) p <-> F map (X *m U) = F map X *m U. Proof. tie. Qed.
Theorem EQUIVARIANT_DF_tied : Jml.EQUIVARIANT_DF code (pad X) (pad Z) p <-> DF map (X *m U) (Z *m U) = DF map X Z *m U.
Proof. tie. Qed.

(* The stopping test, whichever factor C makes X orthonormal. *)
Theorem SMALL_tied : Model.RINV (pad X) = pad C -> orthonormal (X *m C) ->
  Jml.SMALL code (pad X) (pad f) t <-> NORM (f *m PINV X) <= t * NORM (DF map X X *m PINV X).
Proof.
move=> rinv ortho; have inverse : GRAM X *m (C *m C^T) = 1%:M.
  by rewrite mulmxA; apply: mulmx1C; rewrite -ortho /GRAM; expand.
have same (W : 'M_(n, p)) : NORM (W *m PINV X) = NORM (W *m C).
  rewrite -(norm_coisometry (W *m C) ortho) /PINV -[invmx _]mulmx1 -inverse mulKmx; first by expand.
  by case: (mulmx1_unit inverse).
by rewrite !same; tie.
Qed.

End Chosen.

Hypothesis full : FULLRANK X.

Theorem PP_tied : Jml.PP (pad X) (pad Z) = pad (PP X Z). Proof. tie. Qed.
Theorem PS_tied : Jml.PS (pad X) (pad Z) = pad (PS X Z). Proof. tie. Qed.
Theorem PA_tied : Jml.PA (pad X) (pad Z) = pad (PA X Z). Proof. tie. Qed.
Theorem PH_tied : Jml.PH (pad X) (pad Z) = pad (PH X Z). Proof. tie. Qed.
Theorem METRIC_tied : Jml.METRIC (pad X) (pad Y) (pad Z) = pad ((METRIC X Y Z)%:M : 'M_1). Proof. tie. Qed.
Theorem SPLITS_tied : Jml.SPLITS (pad X) (pad Z) <-> Z = PP X Z + PS X Z + PA X Z. Proof. tie. Qed.
Theorem HAS_PARTS_tied : Jml.HAS_PARTS (pad X) (pad Z) (pad Y) (pad f) (pad d) <->
  PP X Z = Y /\ PS X Z = f /\ PA X Z = d.
Proof. tie. Qed.

Theorem HORIZONTAL_tied : Jml.HORIZONTAL (pad X) (pad Z) <-> horizontal X Z.
Proof. by notion; apply: iff_sym (horizontal_pa full Z). Qed.

Theorem IN_X_SYM_tied : Jml.IN_X_SYM (pad X) (pad Z) <-> exists2 S : 'M_p, S^T = S & Z = X *m S.
Proof. by notion; split=> [[? ?] | [S ? ->]]; [exists (PINV X *m Z) | rewrite pinvK]. Qed.

Theorem IN_X_SKEW_tied : Jml.IN_X_SKEW (pad X) (pad Z) <-> vertical X Z.
Proof.
notion; split=> [[? /antisymmetric_iff] | [O /antisymmetric_iff ? ->]]; last by rewrite pinvK.
by exists (PINV X *m Z).
Qed.

Theorem INVARIANT_tied : Jml.INVARIANT (pad A) (pad X) <-> spans_invariant A X.
Proof. by notion; split=> [/subr0_eq | [M ->]]; [exists (PINV X *m (A *m X)) | rewrite pinvK // subrr]. Qed.

Theorem INVARIANT_BASIS_tied : Jml.INVARIANT_BASIS (pad A) (pad X) p <-> orthonormal X /\ spans_invariant A X.
Proof. exact: and_same ORTHONORMAL_tied INVARIANT_tied. Qed.

Theorem XI_tied : Jml.XI code (pad X) = pad (XI map X). Proof. tie. Qed.
Theorem SLOPE_tied : Jml.SLOPE (pad X) (pad Z) (pad f) (pad d) = pad (SLOPE X Z f d). Proof. tie. Qed.
Theorem TWIST_tied : Jml.TWIST (pad X) (pad Z) (pad f) (pad d) = pad (TWIST X Z f d). Proof. tie. Qed.
Theorem DXI_tied : Jml.DXI code (pad X) (pad Z) = pad (DXI map X Z). Proof. tie. Qed.
Theorem JACOBIAN_tied : Jml.JACOBIAN code (pad X) (pad Z) = pad (JACOBIAN map X Z). Proof. tie. Qed.
Theorem NEWTON_tied : Jml.NEWTON code (pad X) (pad Z) = pad (NEWTON map X Z). Proof. tie. Qed.

Theorem RESIDUAL_tied geometric : Jml.RESIDUAL geometric code (pad X) = pad (if geometric then XI map X else F map X).
Proof. by case: geometric; [apply: XI_tied | case: (field X X)]. Qed.

Theorem NEWTON_STEP_tied s : Jml.NEWTON_STEP code (pad X) (pad Z) s <-> inexact_step map X Z s.
Proof. by apply: and_same HORIZONTAL_tied _; apply: pad_within NEWTON_tied XI_tied _ _ _ _. Qed.

Let solves_plain s := let left := NORM (DF map X Z + F map X) in
  left <= s * NORM (F map X) \/ left <= 10%:R ^- 12 * NORM (DF map X X *m (PINV X *m Z)).

Theorem SOLVES_PLAIN_tied s : Jml.SOLVES_PLAIN code (pad X) (pad Z) s <-> solves_plain s.
Proof. by notion; rewrite (exprS _ 12) invfM mulVKf ?pnatr_eq0. Qed.

Theorem IS_STEP_tied geometric : let s : R := 9%:R / 10%:R in
  Jml.IS_STEP geometric code (pad X) (pad Z) <-> if geometric then inexact_step map X Z s else solves_plain s.
Proof.
move=> s; case: geometric; [apply: iff_trans (NEWTON_STEP_tied s) | apply: iff_trans (SOLVES_PLAIN_tied s)].
  by split=> [[step _] | step]; [apply: step | split=> [_ | []]].
by split=> [[_ step] | step]; [apply: step | split].
Qed.

Hypothesis orthogonal : orthonormal U.
Let turned : FULLRANK (X *m U) := full_rank_invariant orthogonal full.

Theorem PH_TURNS_tied : Jml.PH_TURNS (pad X) (pad Z) (pad U) <-> PH (X *m U) (Z *m U) = PH X Z *m U. Proof. tie. Qed.
Theorem XI_TURNS_tied : Jml.XI_TURNS code (pad X) (pad U) <-> XI map (X *m U) = XI map X *m U. Proof. tie. Qed.
Theorem SLOPE_TURNS_tied : Jml.SLOPE_TURNS (pad X) (pad Z) (pad f) (pad d) (pad U) <->
  SLOPE (X *m U) (Z *m U) (f *m U) (d *m U) = SLOPE X Z f d *m U.
Proof. tie. Qed.
Theorem JACOBIAN_TURNS_tied : Jml.JACOBIAN_TURNS code (pad X) (pad Z) (pad U) <->
  JACOBIAN map (X *m U) (Z *m U) = JACOBIAN map X Z *m U.
Proof. tie. Qed.
Theorem NEWTON_TURNS_tied : Jml.NEWTON_TURNS code (pad X) (pad Z) (pad U) <->
  NEWTON map (X *m U) (Z *m U) = NEWTON map X Z *m U.
Proof. tie. Qed.

End Ties.
