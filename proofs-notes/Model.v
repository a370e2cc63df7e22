(* A model of the axioms that the JML proofs use, so that they cannot contradict each other. As in the JML, all
   matrices are padded with zeros to one size N x N. The build checks each theorem against the axiom of its name. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix mxalgebra.
From Oja Require Import Tactics Definitions Algebra Norm.
Import GRing.Theory Num.Theory Order.TTheory.
Local Open Scope ring_scope.

Section Model.
Context {R : rcfType} {N : nat}.
Implicit Types (a b c d x : 'M[R]_N) (p : nat).

Definition EYE p : 'M[R]_N := pid_mx p.
Definition HALF a := 2%:R^-1 *: a.
Definition TRACE a := \tr a *: EYE 1.
Definition NONNEG a := exists2 t : R, 0 <= t & a = t *: EYE 1.
Definition WITHIN a (t : R) b : Prop := NORM a <= t * NORM b.
Definition FULLRANK x p := x *m EYE p = x /\ \rank x = minn N p.
Definition DEFINITE b p :=
  [/\ b^T = b, b *m EYE p = b & forall y : 'M_N, EYE p *m y = y -> y != 0 -> 0 < DOT y (b *m y)].

(* The Gram matrix is continued by ones on the padding, which makes it invertible. *)
Definition padded_gram x := x^T *m x + (1%:M - EYE (\rank x)).
Definition PINV x := invmx (padded_gram x) *m x^T.

Theorem ADD_COMM a b : a + b = b + a.
Proof. exact: addrC. Qed.
Theorem ADD_ASSOC a b c : a + b + c = a + (b + c).
Proof. by rewrite addrA. Qed.
Theorem ADD_ZERO a : 0 + a = a /\ a - 0 = a.
Proof. by rewrite add0r subr0. Qed.
Theorem SUB_SELF a : a - a = 0.
Proof. exact: subrr. Qed.
Theorem SUB_ADD a b : a - b + b = a.
Proof. exact: subrK. Qed.
Theorem ADD_SUB a b : a + b - b = a.
Proof. exact: addrK. Qed.
Theorem SUB_SUB a b c d : a - b - (c - d) = a - c - (b - d).
Proof. by cancel_terms. Qed.
Theorem MUL_ASSOC a b c : a *m b *m c = a *m (b *m c).
Proof. by expand. Qed.
Theorem MUL_ZERO a : a *m 0 = 0 :> 'M_N.
Proof. exact: mulmx0. Qed.
Theorem MUL_ADD a b c : a *m (b + c) = a *m b + a *m c.
Proof. by expand. Qed.
Theorem MUL_SUB a b c : a *m (b - c) = a *m b - a *m c.
Proof. by expand. Qed.
Theorem ADD_MUL a b c : (a + b) *m c = a *m c + b *m c.
Proof. by expand. Qed.
Theorem SUB_MUL a b c : (a - b) *m c = a *m c - b *m c.
Proof. by expand. Qed.
Theorem HALF_DOUBLE a : HALF (a + a) = a.
Proof. exact: half_double. Qed.
Theorem HALF_ADD a b : HALF (a + b) = HALF a + HALF b.
Proof. exact: scalerDr. Qed.
Theorem HALF_SUB a b : HALF (a - b) = HALF a - HALF b.
Proof. exact: scalerBr. Qed.
Theorem HALF_MUL a b : HALF a *m b = HALF (a *m b).
Proof. by rewrite /HALF scalemxAl. Qed.
Theorem MUL_HALF a b : a *m HALF b = HALF (a *m b).
Proof. by rewrite /HALF scalemxAr. Qed.
Theorem T_T a : a^T^T = a.
Proof. exact: trmxK. Qed.
Theorem T_EYE p : (EYE p)^T = EYE p.
Proof. exact: tr_pid_mx. Qed.
Theorem T_ADD a b : (a + b)^T = a^T + b^T.
Proof. by expand. Qed.
Theorem T_SUB a b : (a - b)^T = a^T - b^T.
Proof. by expand. Qed.
Theorem T_MUL a b : (a *m b)^T = b^T *m a^T.
Proof. exact: trmx_mul. Qed.
Theorem T_HALF a : (HALF a)^T = HALF a^T.
Proof. exact: linearZ. Qed.

Theorem TRACE_SYM_SKEW a b : a^T = a /\ b + b^T = 0 -> TRACE (a *m b) = 0.
Proof.
case=> sa /eqP; rewrite addrC addr_eq0 => /eqP ab; rewrite /TRACE (_ : \tr _ = 0) ?scale0r //.
by apply/eqP; rewrite -eqNr -{1}mxtrace_tr trmx_mul sa ab mulNmx raddfN opprK /= mxtrace_mulC.
Qed.

Theorem TRACE_ZERO : TRACE 0 = 0.
Proof. by rewrite /TRACE mxtrace0 scale0r. Qed.
Theorem TRACE_ADD a b : TRACE (a + b) = TRACE a + TRACE b.
Proof. by rewrite /TRACE mxtraceD scalerDl. Qed.
Theorem TRACE_MUL a b : TRACE (a *m b) = TRACE (b *m a).
Proof. by rewrite /TRACE mxtrace_mulC. Qed.

Lemma eye_idempotent p : EYE p *m EYE p = EYE p.
Proof. by rewrite mul_pid_mx minnn pid_mx_minv. Qed.

Lemma eye_rank p : \rank (EYE p) = minn N p.
Proof. by rewrite /EYE -pid_mx_minv rank_pid_mx ?geq_minl. Qed.

Section FullRank.
Context {x : 'M[R]_N} {p : nat} (full : FULLRANK x p).

Lemma padded_gramE : padded_gram x = x^T *m x + (1%:M - EYE p).
Proof. by rewrite /padded_gram (proj2 full) /EYE pid_mx_minv. Qed.

Lemma eye_transpose : EYE p *m x^T = x^T.
Proof. by rewrite -T_EYE -trmx_mul (proj1 full). Qed.

Lemma padded_gram_unit : padded_gram x \in unitmx.
Proof.
have [fits rank] := full; have /submxP[L left] : (EYE p <= x)%MS.
  have inside : (x <= EYE p)%MS by rewrite -fits submxMl.
  by rewrite -(mxrank_leqif_sup inside) eye_rank rank.
apply: unit_of_no_kernel => v; rewrite padded_gramE => zero.
have : x^T *m x *m v = 0.
  move: (congr1 (mulmx (EYE p)) zero); expand.
  by rewrite eye_transpose mulmx1 eye_idempotent subrr addr0 mulmx0.
move=> normal; have image : x *m v = 0.
  by apply: dot_eq0; rewrite /DOT trmx_mul -mulmxA (mulmxA x^T) normal mulmx0 mxtrace0.
by move: zero; rewrite mulmxDl normal add0r mulmxBl mul1mx left -mulmxA image mulmx0 subr0.
Qed.

Lemma gram_eye : padded_gram x *m EYE p = x^T *m x /\ EYE p *m padded_gram x = x^T *m x.
Proof.
rewrite padded_gramE; expand.
by rewrite eye_transpose -mulmxA (proj1 full) mul1mx mulmx1 eye_idempotent subrr addr0.
Qed.

Lemma pinv_normal : x^T *m x *m PINV x = x^T.
Proof. by rewrite -(proj2 gram_eye) -mulmxA mulKVmx ?eye_transpose //; apply: padded_gram_unit. Qed.

Lemma pinv_unique w : EYE p *m w = w -> x^T *m x *m w = x^T -> PINV x = w.
Proof. by move=> fits normal; rewrite /PINV -normal -(proj1 gram_eye) -mulmxA fits mulKmx ?padded_gram_unit. Qed.

Lemma pinv_inverts : PINV x *m x = EYE p /\ EYE p *m PINV x = PINV x.
Proof.
split; first by rewrite -mulmxA -(proj1 gram_eye) mulKmx ?padded_gram_unit.
by apply/esym/pinv_unique; rewrite mulmxA ?eye_idempotent // -(mulmxA x^T) (proj1 full) pinv_normal.
Qed.

End FullRank.

Theorem PINV_LEFT x p : FULLRANK x p -> PINV x *m x = EYE p /\ EYE p *m PINV x = PINV x.
Proof. exact: pinv_inverts. Qed.

Theorem PINV_NORMAL x p : FULLRANK x p -> x^T *m x *m PINV x = x^T.
Proof. exact: pinv_normal. Qed.

Theorem FULLRANK_FITS x p : FULLRANK x p -> x *m EYE p = x.
Proof. by case. Qed.

Theorem PINV_Q x q p : FULLRANK x p /\ q^T *m q = EYE p /\ q *m q^T = EYE p -> PINV (x *m q) = q^T *m PINV x.
Proof.
case=> full [left right]; have back : x *m q *m q^T = x by rewrite -mulmxA right (proj1 full).
have fits : q *m EYE p = q.
  apply/subr0_eq/dot_eq0; rewrite /DOT (_ : _ *m (_ - _) = 0) ?mxtrace0 //; expand.
  by rewrite -(mulmxA _ q^T q) left T_EYE !eye_idempotent; cancel_terms.
have turned : FULLRANK (x *m q) p.
  split; first by rewrite -mulmxA fits.
  by apply/eqP; rewrite -(proj2 full) eqn_leq mxrankM_maxl -{1}back mxrankM_maxl.
apply: (pinv_unique turned); first by rewrite mulmxA -T_EYE -trmx_mul fits.
by rewrite mulmxA -(mulmxA (x *m q)^T) back trmx_mul -(mulmxA _ x^T) -mulmxA (pinv_normal full).
Qed.

(* The scalar 1 is not zero, unless N is and every matrix with it. *)
Lemma scalar_eq0 (t : R) a : t *: EYE 1 = 0 -> t = 0 \/ a = 0.
Proof.
move/eqP; rewrite scaler_eq0 -mxrank_eq0 eye_rank => /orP[/eqP | empty]; [by left | right].
by apply/eqP; rewrite -mxrank_eq0 -leqn0 (leq_trans (rank_leq_row a)) //; case: (N) empty => // ?; rewrite minnSS.
Qed.

Theorem NONNEG_SUM a b : NONNEG a /\ NONNEG b /\ a + b = 0 -> b = 0.
Proof.
case=> [[s s0 ->] [[t t0 ->]]]; rewrite -scalerDl => /(scalar_eq0 _ (t *: EYE 1))[] // /eqP.
by rewrite paddr_eq0 // => /andP[_ /eqP->]; rewrite scale0r.
Qed.

Theorem DEFINITE_SHAPE b p : DEFINITE b p -> b^T = b /\ b *m EYE p = b /\ EYE p *m b = b /\ EYE p *m EYE p = EYE p.
Proof. by case=> sb fits _; rewrite eye_idempotent -[EYE p *m b]trmxK trmx_mul T_EYE sb fits sb. Qed.

Theorem DEFINITE_FORM b x p : DEFINITE b p /\ EYE p *m x = x ->
  NONNEG (TRACE (x^T *m (b *m x))) /\ (TRACE (x^T *m (b *m x)) = 0 -> x = 0).
Proof.
case=> [[_ _ form] /form]; rewrite /TRACE -/(DOT x _); case: eqVneq => [-> _ | _ /(_ isT) positive].
  by split=> //; exists 0; rewrite // mulmx0 dot0.
by split=> [| /(scalar_eq0 _ x)[zero |] //]; [exists (DOT x (b *m x)); rewrite ?ltW | rewrite zero ltxx in positive].
Qed.

Theorem COMPRESSION a x n p : DEFINITE a n /\ EYE n *m x = x /\ FULLRANK x p -> DEFINITE (x^T *m (a *m x)) p.
Proof.
case=> [[sa _ form] [rows full]]; split=> [|| y fits nonzero]; first by expand; rewrite sa.
  by rewrite -!mulmxA (proj1 full).
rewrite -!mulmxA -dot_adjoint form ?mulmxA ?rows //; apply: contra_neq nonzero => zero.
by rewrite -fits -(proj1 (pinv_inverts full)) -mulmxA zero mulmx0.
Qed.

Theorem WITHIN_WIDER a (s t : R) b : 0 < s /\ s <= t /\ WITHIN a s b -> WITHIN a t b.
Proof. by case=> _ [wider /le_trans]; apply; rewrite ler_wpmul2r ?norm_ge0. Qed.

Theorem NEAR_IDENTITY x y p :
  x *m EYE p = x /\ WITHIN (x^T *m y - EYE p) (10%:R / 10%:R ^+ 9) (EYE 1) -> FULLRANK x p.
Proof.
rewrite exprS invfM mulVKf ?pnatr_eq0 //; set t := _^-1; have t0 : 0 < t by rewrite invr_gt0 exprn_gt0 ?ltr0n.
have t1 : t < 1 by rewrite invf_lt1 ?exprn_gt0 ?ltr0n // exprn_egt1 ?ltr1n.
case=> fits near; split=> //; rewrite -eye_rank; apply/eqmx_rank/andP; split; first by rewrite -fits submxMl.
have one : NORM (EYE 1) <= 1.
  apply: norm_le; rewrite // /DOT T_EYE eye_idempotent expr1n /mxtrace /EYE; case: (N) => [| k].
    by rewrite big_ord0 ler01.
  by rewrite big_ord_recl big1 => [| i _]; rewrite mxE ?andbF ?addr0.
have {}near : NORM (x^T *m y - EYE p)^T <= t by rewrite norm_transpose (le_trans near) // ler_pimulr // ltW.
rewrite submxE; set v := _ *m _; apply: contraLR t1 => /norm_gt0 nonzero; rewrite -leNgt -(ler_pmul2r nonzero) mul1r.
have := normM_le near (lexx (NORM v)); rewrite raddfB /= mulmxBl trmx_mul trmxK T_EYE -(mulmxA y^T) /v.
by rewrite (mulmxA x) fits mulmx_coker mulmx0 sub0r mulmxA eye_idempotent normN.
Qed.

(* What the JML leaves open: an orthogonal matrix of each order, and a function of which no axiom speaks. *)
Class choices := Choices {
  Q : nat -> 'M[R]_N;
  RINV : 'M[R]_N -> 'M[R]_N;
  chosen_orthogonal : forall p, (Q p)^T *m Q p = EYE p /\ Q p *m (Q p)^T = EYE p }.

Theorem Q_ORTHOGONAL {chosen : choices} p : (Q p)^T *m Q p = EYE p /\ Q p *m (Q p)^T = EYE p.
Proof. exact: chosen_orthogonal. Qed.

(* So what is proved of Q(p) holds of every orthogonal q. *)
Theorem any_choice q p rinv : q^T *m q = EYE p /\ q *m q^T = EYE p -> exists chosen : choices, Q p = q /\ RINV = rinv.
Proof.
move=> orthogonal; unshelve eexists (Choices (fun k => if k == p then q else EYE k) rinv _); last by rewrite /= eqxx.
by move=> k /=; case: eqP => [-> // | _]; rewrite T_EYE eye_idempotent.
Qed.

Lemma choices_exist : inhabited choices.
Proof. by split; apply: (Choices EYE id) => p; rewrite T_EYE eye_idempotent. Qed.

End Model.
