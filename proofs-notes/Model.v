(* A model of the axioms that the JML proofs use, so that they cannot contradict each other. As in the JML, all
   matrices are padded with zeros to one size N x N. The build checks each theorem against the axiom of its name. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix mxalgebra.
From Oja Require Import Tactics Definitions Algebra.
Import GRing.Theory Num.Theory Order.TTheory.
Local Open Scope ring_scope.

Section Model.
Context {R : realFieldType} {N : nat}.
Implicit Types (a b c d x : 'M[R]_N) (p : nat).

Definition EYE p : 'M[R]_N := pid_mx p.
Definition HALF a := 2%:R^-1 *: a.
Definition TRACE a := \tr a *: EYE 1.
Definition FULLRANK x p := x *m EYE p = x /\ \rank x = p.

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

Section FullRank.
Context {x : 'M[R]_N} {p : nat} (full : FULLRANK x p).

Lemma eye_idempotent : EYE p *m EYE p = EYE p.
Proof. by rewrite pid_mx_id // -(proj2 full) rank_leq_row. Qed.

Lemma eye_transpose : EYE p *m x^T = x^T.
Proof. by rewrite -T_EYE -trmx_mul (proj1 full). Qed.

Lemma padded_gram_unit : padded_gram x \in unitmx.
Proof.
have [fits rank] := full; have /submxP[L left] : (EYE p <= x)%MS.
  have inside : (x <= EYE p)%MS by rewrite -fits submxMl.
  by rewrite -(mxrank_leqif_sup inside) rank_pid_mx -rank ?rank_leq_row.
apply: unit_of_no_kernel => v; rewrite /padded_gram rank => zero.
have : x^T *m x *m v = 0.
  move: (congr1 (mulmx (EYE p)) zero); expand.
  by rewrite eye_transpose mulmx1 eye_idempotent subrr addr0 mulmx0.
move=> normal; have image : x *m v = 0.
  by apply: dot_eq0; rewrite /DOT trmx_mul -mulmxA (mulmxA x^T) normal mulmx0 mxtrace0.
by move: zero; rewrite mulmxDl normal add0r mulmxBl mul1mx left -mulmxA image mulmx0 subr0.
Qed.

Lemma gram_eye : padded_gram x *m EYE p = x^T *m x /\ EYE p *m padded_gram x = x^T *m x.
Proof.
rewrite /padded_gram (proj2 full); expand.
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

(* Padding keeps the operations, and gives the FITS that Matrix.jml assumes. *)
Definition pad {m n} (M : 'M[R]_(m, n)) : 'M[R]_N := pid_mx m *m M *m pid_mx n.

Theorem FITS n p (M : 'M[R]_(n, p)) : (p <= N)%N -> pad M *m EYE p = pad M.
Proof. by move=> room; rewrite -mulmxA pid_mx_id. Qed.

Theorem pad_transpose m n (M : 'M[R]_(m, n)) : pad M^T = (pad M)^T.
Proof. by rewrite /pad; expand; rewrite !tr_pid_mx. Qed.

Theorem pad_product m k n (L : 'M[R]_(m, k)) (M : 'M[R]_(k, n)) : (k <= N)%N -> pad (L *m M) = pad L *m pad M.
Proof.
by move=> room; rewrite /pad; expand; rewrite -(mulmxA _ (pid_mx k) (pid_mx k)) pid_mx_id // pid_mx_1 mulmx1.
Qed.

(* Any choice of a padded orthogonal matrix of each order. *)
Record rotations := Rotations {
  turn :> nat -> 'M[R]_N;
  turn_fits : forall p, turn p *m EYE p = turn p;
  turn_orthogonal : forall p, turn p *m (turn p)^T = EYE p }.

Lemma rotations_exist : inhabited rotations.
Proof.
have square p : EYE p *m EYE p = EYE p by rewrite mul_pid_mx minnn pid_mx_minv.
by split; apply: (Rotations EYE) => p; rewrite ?T_EYE.
Qed.

Theorem Q_ORTHOGONAL (Q : rotations) p : Q p *m (Q p)^T = EYE p.
Proof. exact: turn_orthogonal. Qed.

Theorem PINV_Q (Q : rotations) x p : FULLRANK x p -> PINV (x *m Q p) = (Q p)^T *m PINV x.
Proof.
move=> full; have back : x *m Q p *m (Q p)^T = x by rewrite -mulmxA Q_ORTHOGONAL (proj1 full).
have turned : FULLRANK (x *m Q p) p.
  split; first by rewrite -mulmxA turn_fits.
  by apply/eqP; rewrite -[X in _ == X](proj2 full) eqn_leq mxrankM_maxl -{1}back mxrankM_maxl.
apply: (pinv_unique turned); first by rewrite mulmxA -T_EYE -trmx_mul turn_fits.
by rewrite mulmxA -(mulmxA (x *m Q p)^T) back trmx_mul -(mulmxA _ x^T) -mulmxA (pinv_normal full).
Qed.

End Model.
