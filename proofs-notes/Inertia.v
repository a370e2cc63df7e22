(* From an inexact factorisation U'SU to a count of eigenvalues, with or without a mass matrix. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix mxalgebra.
From Oja Require Import Tactics Definitions Algebra Norm Spectral.
Import GRing.Theory Num.Theory Order.TTheory.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Forms.
Variable R : rcfType.

Definition form n (H : 'M[R]_n) (x : 'cV_n) := DOT x (H *m x).

Lemma form_entries n (H : 'M_n) x : form H x = \sum_i \sum_j H i j * (x i ord0 * x j ord0).
Proof.
rewrite /form dot_entries sum_one; apply: eq_bigr => i _; rewrite mxE mulr_sumr.
by apply: eq_bigr => j _; rewrite mulrCA.
Qed.

Lemma form_diagonal n (d : 'rV_n) x : form (diag_mx d) x = \sum_i d ord0 i * x i ord0 ^+ 2.
Proof. by rewrite /form dot_entries sum_one mul_diag_mx; apply: eq_bigr => i _; rewrite mxE mulrCA. Qed.

Lemma formN n (H : 'M_n) x : form (- H) x = - form H x.
Proof. by rewrite /form mulNmx dotN. Qed.

Lemma formB n (H G : 'M_n) x : form (H - G) x = form H x - form G x.
Proof. by rewrite /form mulmxBl dotD dotN. Qed.

Lemma form_congruent n k (H : 'M_n) (V : 'M_(n, k)) y : form (V^T *m H *m V) y = form H (V *m y).
Proof. by rewrite /form dot_adjoint !mulmxA. Qed.

(* Errors that are known entry by entry can all be charged to the diagonal, with any positive weights v. *)
Theorem charge_to_diagonal n (E bound : 'M[R]_n) (v : 'I_n -> R) (d : 'rV_n) :
  bound^T = bound -> (forall i j, `|E i j| <= bound i j) -> (forall i, 0 < v i) ->
  (forall i, (\sum_j bound i j * v j) / v i <= d ord0 i) -> forall x, `|form E x| <= form (diag_mx d) x.
Proof.
move=> symmetric below positive charged x; pose w i := `|x i ord0| / v i.
have weighed i : `|x i ord0| = v i * w i by rewrite mulrC divfK // gt_eqF.
pose share i j := bound i j * (v i * v j) * w i ^+ 2.
have rows : \sum_i \sum_j share i j <= form (diag_mx d) x.
  rewrite form_diagonal; apply: ler_sum => i _; rewrite -mulr_suml -(real_normK (num_real (x i ord0))) weighed.
  rewrite (exprMn _ (v i)) [X in _ <= X]mulrA ler_wpmul2r ?sqr_ge0 //; under eq_bigr do rewrite mulrCA.
  by rewrite -mulr_sumr mulrCA ler_pmul2l // -ler_pdivr_mulr.
apply: le_trans rows; rewrite -(ler_pmuln2r (isT : 0 < 2)%N) [X in _ <= X]mulr2n [X in _ <= _ + X]exchange_big.
rewrite -big_split form_entries /=; apply: le_trans (ler_wmuln2r 2 (ler_norm_sum _ _ _)) _.
rewrite -sumrMnl; apply: ler_sum => i _; apply: le_trans (ler_wmuln2r 2 (ler_norm_sum _ _ _)) _.
rewrite -big_split -sumrMnl; apply: ler_sum => j _ /=; rewrite /share -[in bound j i]symmetric mxE (mulrC (v j)).
rewrite -mulrDr -mulrA normrM -mulrnAr ler_pmul ?mulrn_wge0 // normrM !weighed mulrACA -mulrnAr.
by rewrite ler_pmul2l ?mulr_gt0 // leif_mean_square_scaled.
Qed.

Lemma sumr_le0 n (f : 'I_n -> R) : (forall i, f i <= 0) -> \sum_i f i <= 0.
Proof. by move=> below; rewrite -oppr_ge0 -sumrN sumr_ge0 // => i _; rewrite oppr_ge0. Qed.

Lemma supported_kernel n k (T : 'M[R]_(n, k)) (P : {pred 'I_k}) (Q : {pred 'I_n}) : (#|Q| < #|P|)%N ->
  exists y : 'cV_k, [/\ y != 0, forall j, j \notin P -> y j ord0 = 0 & forall i, i \in Q -> (T *m y) i ord0 = 0].
Proof.
move=> fewer; pose pick m (S : {pred 'I_m}) : 'M[R]_(#|S|, m) := \matrix_(a, i) (i == enum_val a)%:R.
have picks m S (z : 'cV_m) a : (pick m S *m z) a ord0 = z (enum_val a) ord0.
  by rewrite mxE (bigD1 (enum_val a)) //= mxE eqxx mul1r big1 ?addr0 // => i /negPf other; rewrite mxE other mul0r.
have : kermx (pick _ Q *m T *m (pick _ P)^T)^T != 0.
  by rewrite -mxrank_eq0 mxrank_ker subn_eq0 -ltnNge (leq_ltn_trans (rank_leq_col _)).
case/rowV0Pn => z /sub_kermxP/(congr1 trmx); rewrite trmx_mul trmxK trmx0 -!mulmxA => kernel nonzero.
exists ((pick _ P)^T *m z^T); split=> [| j outside | i inside].
- apply: contra_neq nonzero => /colP zero; apply/rowP => a; have := zero (enum_val a).
  rewrite !mxE (bigD1 a) //= !mxE eqxx mul1r big1 ?addr0 // => b /negPf other.
  by rewrite !mxE (inj_eq enum_val_inj) eq_sym other mul0r.
- by rewrite mxE big1 // => a _; rewrite !mxE; case: eqP outside => [-> | _ _]; rewrite ?enum_valP ?mul0r.
by rewrite -(enum_rankK_in inside inside) -picks kernel mxE.
Qed.

(* Sylvester's law of inertia, as an inequality. *)
Lemma inertia_law n k (s : 'rV[R]_n) (h : 'rV[R]_k) (T : 'M_(n, k)) : (forall y : 'cV_k, T *m y = 0 -> y = 0) ->
  (forall y, form (diag_mx s) (T *m y) <= form (diag_mx h) y) ->
  (#|[pred j | (h ord0 j <= 0)%R]| <= #|[pred i | (s ord0 i <= 0)%R]|)%N.
Proof.
move=> independent below; rewrite leqNgt; apply/negP => /(supported_kernel T)[y [/eqP nonzero inside outside]].
apply/nonzero/independent/colP => i; move: (below y) outside; move: (T *m y) => z; rewrite !form_diagonal => le outside.
have terms a : true -> 0 <= s ord0 a * z a ord0 ^+ 2.
  by case: (lerP (s ord0 a) 0) => [/outside-> | /ltW ?] _; [rewrite expr2 !mulr0 | rewrite mulr_ge0 ?sqr_ge0].
have /(psumr_eq0P terms)/(_ i isT)/eqP : \sum_a s ord0 a * z a ord0 ^+ 2 = 0.
  apply/le_anti; rewrite sumr_ge0 // andbT (le_trans le) // sumr_le0 // => j.
  by case: (boolP (h ord0 j <= 0)) => [? | /inside->]; [rewrite mulr_le0_ge0 ?sqr_ge0 | rewrite expr2 !mulr0].
by rewrite mxE mulf_eq0 sqrf_eq0 => /orP[/eqP zero | /eqP //]; apply: outside; rewrite inE zero.
Qed.

(* A pencil with one definite matrix has a basis of eigenvectors that is orthonormal in it. *)
Definition eigenvectors n k (K M : 'M[R]_n) (V : 'M_(n, k)) (values : 'rV_k) :=
  V^T *m M *m V = 1%:M /\ K *m V = M *m V *m diag_mx values.

Theorem definite_pencil n (K M : 'M[R]_n) : K^T = K -> positive_definite M ->
  exists (V : 'M_n) values, eigenvectors K M V values.
Proof.
move=> sK [sM definite]; have [W [m [oW eW]]] := spectral sM.
have m0 j : 0 < m ord0 j.
  have nonzero := orthonormal_column j oW; have := definite _ nonzero.
  by rewrite (eigen_column j eW) dotZ pmulr_lgt0 // dot_gt0.
have [T unit] : exists T : 'M_n, T^T *m M *m T = 1%:M.
  exists (W *m diag_mx (\row_j (Num.sqrt (m ord0 j))^-1)); rewrite trmx_mul tr_diag_mx !mulmxA -(mulmxA _ M) eW.
  rewrite mulmxA -(mulmxA _ W^T) oW mulmx1 !mulmx_diag -diag_const_mx; congr diag_mx; apply/rowP => j.
  by rewrite !mxE ord1 mulrAC -expr2 exprVn sqr_sqrtr ?ltW // mulVf // gt_eqF.
have [|Q [values [oQ eQ]]] := @spectral _ _ (T^T *m K *m T); first by expand; rewrite sK.
exists (T *m Q), values; split; first by rewrite -oQ -[in RHS](mulmx1 Q^T) -unit; expand.
have /mulmx1_unit[invertible _] : T^T *m (M *m T) = 1%:M by rewrite mulmxA.
by apply: (can_inj (mulKmx invertible)); rewrite !mulmxA unit mul1mx.
Qed.

Lemma eigenvectors_independent n k K M (V : 'M[R]_(n, k)) values :
  eigenvectors K M V values -> forall y : 'cV_k, V *m y = 0 -> y = 0.
Proof. by case=> ortho _ y zero; rewrite -[y]mul1mx -ortho -mulmxA zero mulmx0. Qed.

Lemma eigenvectors_diagonalise n k K M (V : 'M[R]_(n, k)) values a b : eigenvectors K M V values ->
  V^T *m (a *: K - b *: M) *m V = diag_mx (\row_j (a * values ord0 j - b)).
Proof.
case=> ortho maps; rewrite mulmxBr mulmxBl -!scalemxAr -!scalemxAl -(mulmxA _ K) maps !mulmxA ortho mul1mx.
by apply/matrixP => i j; rewrite !mxE mulrnBl !mulrnAr mulr1.
Qed.

End Forms.

Section Count.
Variables (R : rcfType) (n : nat) (U : 'M[R]_n) (s d : 'rV[R]_n).
Implicit Types (H K M : 'M[R]_n) (t : 'rV[R]_n).

(* U is upper triangular, no pivot is zero, and U'SU is H - diag(t) up to an error that diag(d) covers. *)
Definition factorises H t := [/\ is_trig_mx U^T, forall i, U i i != 0 /\ s ord0 i != 0
  & forall x, `|form (H - diag_mx t - U^T *m diag_mx s *m U) x| <= form (diag_mx d) x].
Definition negative_pivots := #|[pred i | s ord0 i < 0]|.

Lemma factor_unit H t : factorises H t -> U \in unitmx.
Proof.
case=> upper pivots _; rewrite -unitmx_tr unitmxE unitfE det_trig //.
by apply/prodf_neq0 => i _; rewrite mxE; case: (pivots i).
Qed.

Section Congruent.
Variables (H : 'M[R]_n) (t : 'rV[R]_n) (k : nat) (V : 'M[R]_(n, k)).
Hypotheses (factor : factorises H t) (independent : forall y : 'cV_k, V *m y = 0 -> y = 0).

Let injective (y : 'cV_k) : U *m V *m y = 0 -> y = 0.
Proof. by move=> zero; apply: independent; rewrite -[LHS](mulKmx (factor_unit factor)) (mulmxA U) zero mulmx0. Qed.

Lemma nonpositive_count (h : 'rV_k) : (forall i, d ord0 i <= t ord0 i) ->
  (forall y, form H (V *m y) <= form (diag_mx h) y) -> (#|[pred j | (h ord0 j <= 0)%R]| <= negative_pivots)%N.
Proof.
move=> covered below; have [_ pivots error] := factor; apply: leq_trans (inertia_law (s := s) injective _) _ => [y |].
  apply: le_trans (below y); rewrite -mulmxA -(form_congruent _ U); move: (V *m y) => x.
  have /ler_normlP[+ _] := error x; rewrite !formB opprB ler_subl_addr => /le_trans; apply.
  by rewrite addrCA ger_addl subr_le0 !form_diagonal ler_sum // => i _; rewrite ler_wpmul2r ?sqr_ge0.
by apply/eq_leq/eq_card => i; rewrite !inE le_eqVlt (negPf (proj2 (pivots i))).
Qed.

Lemma nonnegative_count (h : 'rV_k) : (forall i, t ord0 i <= - d ord0 i) ->
  (forall y, form (diag_mx h) y <= form H (V *m y)) -> (#|[pred j | (0 <= h ord0 j)%R]| + negative_pivots <= n)%N.
Proof.
move=> covered above; have [_ _ error] := factor.
rewrite addnC -[X in (_ <= X)%N]card_ord -(cardC [pred i | s ord0 i < 0]) leq_add2l.
apply: leq_trans (leq_trans (inertia_law (s := - s) (h := - h) injective _) _) => [| y |]; last 2 first.
- rewrite !raddfN /= !formN ler_opp2; apply: le_trans (above y) _; rewrite -mulmxA -(form_congruent _ U).
  move: (V *m y) => x; have /ler_normlP[_] := error x; rewrite !formB !ler_subl_addr => /le_trans; apply.
  rewrite addrAC ger_addr !form_diagonal -big_split sumr_le0 //= => i.
  by rewrite -mulrDl mulr_le0_ge0 ?sqr_ge0 // -ler_subr_addl sub0r.
- by apply/eq_leq/eq_card => i; rewrite !inE mxE oppr_le0 leNgt.
by apply/eq_leq/eq_card => j; rewrite !inE mxE oppr_le0.
Qed.

(* The counts with no word of eigenvalues: the dimension of a subspace on which H has one sign. *)
Theorem nonpositive_subspace : (forall i, d ord0 i <= t ord0 i) ->
  (forall y, form H (V *m y) <= 0) -> (k <= negative_pivots)%N.
Proof.
move=> covered below; apply: leq_trans (@nonpositive_count 0 covered _) => [| y].
  by rewrite -{1}[k]card_ord; apply/eq_leq/eq_card => j; rewrite !inE mxE lexx.
by rewrite raddf0 {2}/form mul0mx dot0.
Qed.

Theorem nonnegative_subspace : (forall i, t ord0 i <= - d ord0 i) ->
  (forall y, 0 <= form H (V *m y)) -> (k + negative_pivots <= n)%N.
Proof.
move=> covered above; apply: leq_trans (@nonnegative_count 0 covered _) => [| y].
  by rewrite leq_add2r -{1}[k]card_ord; apply/eq_leq/eq_card => j; rewrite !inE mxE lexx.
by rewrite raddf0 {1}/form mul0mx dot0.
Qed.

End Congruent.

Lemma pencil_at_most K M t a b k (V : 'M_(n, k)) values :
  factorises (a *: K - b *: M) t -> eigenvectors K M V values -> (forall i, d ord0 i <= t ord0 i) ->
  (#|[pred j | (a * values ord0 j <= b)%R]| <= negative_pivots)%N.
Proof.
move=> factor eigen covered; have := nonpositive_count factor (eigenvectors_independent eigen) covered.
move/(_ (\row_j (a * values ord0 j - b))) => count; apply: leq_trans (count _) => [| y].
  by apply/eq_leq/eq_card => j; rewrite !inE mxE subr_le0.
by rewrite -form_congruent (eigenvectors_diagonalise _ _ eigen).
Qed.

Lemma pencil_at_least K M t a b (V : 'M_n) values :
  factorises (a *: K - b *: M) t -> eigenvectors K M V values -> (forall i, t ord0 i <= - d ord0 i) ->
  (negative_pivots <= #|[pred j | (a * values ord0 j < b)%R]|)%N.
Proof.
move=> factor eigen covered; have := nonnegative_count factor (eigenvectors_independent eigen) covered.
move/(_ (\row_j (a * values ord0 j - b))); set P := [pred j | 0 <= _] => count.
rewrite -(leq_add2l #|P|); apply: leq_trans (count _) _ => [y |].
  by rewrite -form_congruent (eigenvectors_diagonalise _ _ eigen).
rewrite -{1}[n]card_ord -(cardC P) leq_add2l; apply/eq_leq/eq_card => j.
by rewrite !inE mxE subr_ge0 ltNge.
Qed.

(* Of any eigenpairs of Kx = lambda Mx, at most q have lambda <= tau. Nothing is assumed of M. *)
Theorem count_at_most K M tau t k (V : 'M_(n, k)) values :
  factorises (K - tau *: M) t -> eigenvectors K M V values -> (forall i, d ord0 i <= t ord0 i) ->
  (#|[pred j | (values ord0 j <= tau)%R]| <= negative_pivots)%N.
Proof.
rewrite -{1}[K]scale1r => factor eigen /(pencil_at_most factor eigen).
by apply/leq_trans/eq_leq/eq_card => j; rewrite !inE mul1r.
Qed.

(* Of all n, which exist for a definite M, at least q have lambda < tau. *)
Theorem count_at_least K M tau t (V : 'M_n) values :
  factorises (K - tau *: M) t -> eigenvectors K M V values -> (forall i, t ord0 i <= - d ord0 i) ->
  (negative_pivots <= #|[pred j | (values ord0 j < tau)%R]|)%N.
Proof.
rewrite -{1}[K]scale1r => factor eigen /(pencil_at_least factor eigen)/leq_trans; apply.
by apply/eq_leq/eq_card => j; rewrite !inE mul1r.
Qed.

(* For a singular or indefinite M, with K - sigma M definite, the eigenvalues above sigma are sigma + 1/mu for the
   positive mu of Mx = mu (K - sigma M)x. *)
Theorem count_inverted K M sigma tau t (V : 'M_n) mu : sigma < tau ->
  factorises (K - tau *: M) t -> eigenvectors M (K - sigma *: M) V mu ->
  let value j := sigma + (mu ord0 j)^-1 in
  ((forall i, d ord0 i <= t ord0 i) -> (#|[pred j | (0 < mu ord0 j)%R && (value j <= tau)%R]| <= negative_pivots)%N) /\
  ((forall i, t ord0 i <= - d ord0 i) -> (negative_pivots <= #|[pred j | (0 < mu ord0 j)%R && (value j < tau)%R]|)%N).
Proof.
rewrite -subr_gt0 => ahead; have -> : K - tau *: M = (- (tau - sigma)) *: M - (-1) *: (K - sigma *: M).
  by rewrite scaleN1r scaleNr scalerBl; cancel_terms.
move=> factor eigen value; have behind m : m <= 0 -> (tau - sigma) * m < 1.
  by move=> m0; apply: le_lt_trans ltr01; rewrite pmulr_rle0.
split=> [/(pencil_at_most factor eigen) | /(pencil_at_least factor eigen)/leq_trans count].
  apply/leq_trans/eq_leq/eq_card => j; rewrite !inE mulNr ler_opp2.
  by case: ltrP => [? | /behind/lt_geF-> //]; rewrite -ler_subr_addl -div1r ler_pdivr_mulr.
apply/count/eq_leq/eq_card => j; rewrite !inE mulNr ltr_opp2.
by case: (ltrP 0) => [? | /behind/lt_gtF-> //]; rewrite -ltr_subr_addl -div1r ltr_pdivr_mulr.
Qed.

(* With no mass matrix the shifts may be anything: they set a floor and a ceiling. *)
Theorem count_between H t (V : 'M_n) values floor ceiling : factorises H t -> eigenvectors H 1%:M V values ->
  (forall i, floor <= t ord0 i - d ord0 i /\ t ord0 i + d ord0 i <= ceiling) ->
  (#|[pred j | (values ord0 j <= floor)%R]| <= negative_pivots <= #|[pred j | (values ord0 j < ceiling)%R]|)%N.
Proof.
move=> factor eigen range; have shifted tau : factorises (H - tau *: 1%:M) (t - const_mx tau).
  by rewrite /factorises raddfB /= diag_const_mx scalemx1 opprB subrKA.
rewrite (count_at_most (shifted _) eigen) ?(count_at_least (shifted _) eigen) // => i; rewrite !mxE; case: (range i).
  by move=> _; rewrite ler_subl_addl ler_subr_addr.
by rewrite !ler_subr_addr addrC.
Qed.

End Count.
