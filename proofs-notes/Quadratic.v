(* The paper's main result: near a nondegenerate zero the Newton step exists, is unique, and squares the lift. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix mxalgebra.
From Oja Require Import Tactics Definitions Algebra Decomposition Horizontality Equivariance Zeros Derivative.
From Oja Require Import Jacobian Norm Estimates.
Import GRing.Theory Num.Theory Order.TTheory.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section AnyPoint.
Variables (R : rcfType) (n p : nat) (A : 'M[R]_n) (X : 'M[R]_(n, p)).
Implicit Types Z W : 'M[R]_(n, p).
Notation oja := (OJA_MAP A).

(* The Jacobian, continued by the identity on the vertical space. *)
Definition extended Z := JACOBIAN oja X Z + PA X Z.

Lemma extended_is_linear : linear extended.
Proof.
move=> a Y Z; pose S W := SLOPE X W (OJA A X) (DOJA A X W); have slope : S (a *: Y + Z) = a *: S Y + S Z.
  rewrite /S /SLOPE doja_is_linear; move: (SKEW _) (DOJA A X Y) (DOJA A X Z) => M D E.
  by rewrite mulmxDl -scalemxAl scalerBr opprD addrACA.
rewrite -[LHS]/(PH X (S _) + PA X _) slope ph_is_linear pa_is_linear.
by rewrite [LHS]addrACA -scalerDr.
Qed.

Lemma extended_solves Z W : FULLRANK X -> horizontal X W ->
  extended Z = W <-> horizontal X Z /\ JACOBIAN oja X Z = W.
Proof.
move=> full /(horizontal_pa full) hW; rewrite (horizontal_pa full) /extended.
split=> [same | [-> ->]]; last exact: addr0.
suff flat : PA X Z = 0 by rewrite -same flat addr0.
by rewrite -hW -same raddfD /= pa_ph // add0r; case: (of_pa full Z).
Qed.

(* The terms of first order make up the Newton equation and a direction that is vertical at X + Z. *)
Definition remainder Z :=
  - (Z *m Z^T *m A *m (X + Z) + Z *m X^T *m A *m Z + X *m Z^T *m A *m Z)
  - Z *m SKEW (PINV X *m SLOPE X Z (OJA A X) (DOJA A X Z)).

Lemma next_lift Z : FULLRANK (X + Z) -> XI oja (X + Z) = PH (X + Z) (NEWTON oja X Z + remainder Z).
Proof.
move=> full; pose M := PINV X *m OJA A X + PINV X *m SLOPE X Z (OJA A X) (DOJA A X Z).
have vanishes : PH (X + Z) ((X + Z) *m SKEW M) = 0 by rewrite /PH pinvK // (skew_id (skew_antisymmetric _)) subrr.
rewrite -[RHS]addr0 -vanishes -raddfD; congr (PH _ _).
rewrite /= oja_derivative /NEWTON /JACOBIAN /XI /PH /remainder /M skewD /=; move: (SKEW (_ *m SLOPE _ _ _ _)) => S.
by rewrite /SLOPE; move: (SKEW _) => T; rewrite (mulmxDr (X + Z)) !(mulmxDl X Z); cancel_terms.
Qed.

End AnyPoint.

Section NearZero.
Variables (R : rcfType) (n p : nat) (A : 'M[R]_n) (V : 'M[R]_(n, p)).
Implicit Types (X Z W : 'M[R]_(n, p)) (c : R).
Notation oja := (OJA_MAP A).
Hypotheses (definite : positive_definite A) (full : FULLRANK V) (zero : OJA A V = 0) (nondegenerate : gap A V).

Let ortho : orthonormal V := proj1 (proj1 (zeros_of_field definite full) zero).
Let near X := NORM (X - V) <= 2%:R^-1.
Let near_V : near V. Proof. by rewrite /near subrr norm0 invr_ge0 ler0n. Qed.

Lemma near_stretch X k (M : 'M_(p, k)) : near X -> NORM M <= NORM (X *m M) *+ 2.
Proof.
move=> nX; have : NORM (X *m M - (X - V) *m M) <= NORM (X *m M) + 2%:R^-1 * NORM M.
  by apply: normD_le; rewrite // normN; apply: normM_le.
rewrite -mulmxBl subKr norm_isometry // -(ler_pmuln2r (isT : 0 < 2)%N) mulrnDl -mulrnAl -[_^-1 *+ 2]mulr_natr.
by rewrite mulVf ?pnatr_eq0 // mul1r mulr2n ler_add2r.
Qed.

Lemma near_full X : near X -> FULLRANK X.
Proof.
move=> nX; apply: unit_of_no_kernel => v kernel; apply/norm_le0/(le_trans (near_stretch v nX)).
by rewrite normE dot_adjoint mulmxA kernel dot0 sqrtr0 mul0rn.
Qed.

Lemma near_bounded : exists c, forall X, near X -> NORM X <= c /\ NORM (PINV X) <= c.
Proof.
exists (2%:R^-1 + NORM V + NORM (1%:M : 'M[R]_n) *+ 2) => X nX; split.
  by rewrite ler_paddr ?mulrn_wge0 ?norm_ge0 // -(subrK V X) normD_le.
rewrite ler_paddl ?addr_ge0 ?invr_ge0 ?ler0n ?norm_ge0 // (le_trans (near_stretch _ nX)) // ler_pmuln2r //.
by have [] := norm_parts 1%:M (near_full nX); rewrite mulmx1.
Qed.

Lemma pinv_lipschitz : exists c, forall X, near X -> NORM (PINV X - PINV V) <= c * NORM (X - V).
Proof.
have [b bounded] := near_bounded; eexists=> X nX; set z := NORM (X - V).
have [/(order0 z) x /(order0 z) px] := bounded X nX; have [/(order0 z) v /(order0 z) pv] := bounded V near_V.
have ? : order z 1 1 (X - V) by apply: order1.
have inverse : invmx (GRAM X) = PINV X *m (PINV X)^T by rewrite pinv_transpose pinvK //; apply: near_full.
have := @pinv_increment _ _ _ V (X - V) full; rewrite (addrC V) subrK => /(_ (near_full nX))->.
by rewrite [PINV V + _]addrC addrK /pinv_slope inverse -[z]expr1; eapply orderE; estimate.
Qed.

Lemma lipschitz : exists c d : R, forall X Z, near X ->
  NORM (XI oja X) <= c * NORM (X - V) /\ NORM (extended A X Z - extended A V Z) <= d * NORM (X - V) * NORM Z.
Proof.
have [[b bounded] [l slope]] := (near_bounded, pinv_lipschitz); do 2!eexists; move=> X Z nX.
have [[x px] [v pv]] := (bounded X nX, bounded V near_V); have e0 := norm_ge0 (X - V).
have ? := close0 (NORM Z) e0 px pv (slope X nX).
have ? : close (NORM Z) (NORM (X - V)) (b + `|1|) 0 X V by apply: close0; rewrite ?mul1r.
have ? := close_same e0 (order0 (NORM Z) (lexx (NORM A))); have ? := close_same e0 (order1 (erefl (NORM Z))).
split.
  eassert (lift : close (NORM Z) (NORM (X - V)) _ 0 (XI oja X) (XI oja V)) by (rewrite /XI /PH /SKEW /= /OJA; estimate).
  by case: lift => _ _; rewrite /order {2}/XI /= zero raddf0 subr0 mulr1 mulrC; apply.
eassert (slopes : close (NORM Z) (NORM (X - V)) _ 1 (extended A X Z) (extended A V Z)).
  by cbv [extended JACOBIAN PH PA SLOPE SKEW F DF OJA_MAP OJA DOJA]; estimate.
by case: slopes => _ _; rewrite /order expr1 (mulrC (NORM (X - V))); apply.
Qed.

Lemma taylor : exists c d : R, forall X Z, near X -> near (X + Z) ->
  NORM (XI oja (X + Z)) <= c * NORM (NEWTON oja X Z) + d * NORM Z ^+ 2.
Proof.
have [b bounded] := near_bounded; do 2!eexists; move=> X Z nX nY; rewrite (next_lift A (near_full nY)) raddfD /=.
have [[x px] [y py]] := (bounded _ nX, bounded _ nY); apply: normD_le.
  move: (NEWTON _ _ _) => W; have w := order1 (erefl (NORM W)).
  move: y py => /(order0 (NORM W)) y /(order0 (NORM W)) py.
  by rewrite -[NORM W]expr1 /PH /SKEW; eapply orderE; estimate.
move: x px y py (lexx (NORM A)) (order1 (erefl (NORM Z))); do 5!(move/(order0 (NORM Z)); intro); intro.
by rewrite /remainder /PH /SLOPE /SKEW /OJA /DOJA; eapply orderE; estimate.
Qed.

(* P holds throughout some ball around V. *)
Definition nearby (P : 'M_(n, p) -> Prop) := exists2 delta, 0 < delta & forall X, NORM (X - V) <= delta -> P X.

Lemma nearby_both (P Q S : _ -> Prop) : nearby P -> nearby Q -> (forall X, P X -> Q X -> S X) -> nearby S.
Proof.
case=> d d0 hP [e e0 hQ] both; exists (Num.min d e) => [| X]; first by rewrite lt_minr d0.
by rewrite le_minr => /andP[/hP ? /hQ]; apply: both.
Qed.

Lemma nearby_small c e : 0 < e -> nearby (fun X => near X /\ c * NORM (X - V) <= e).
Proof.
move=> e0; have c0 : 0 < `|c| + 1 by rewrite ltr_paddl.
apply: (@nearby_both near (fun X => NORM (X - V) <= e / (`|c| + 1))) => [|| X nX].
- by exists 2%:R^-1; rewrite ?invr_gt0 ?ltr0n.
- by exists (e / (`|c| + 1)); rewrite ?divr_gt0.
rewrite ler_pdivl_mulr // mulrC => small; split=> //; apply: le_trans small.
by rewrite ler_wpmul2r ?norm_ge0 // ler_paddr ?ler_norm.
Qed.

Lemma nearby_lift c e : 0 <= c -> 0 < e -> nearby (fun X => NORM (X - V) + c * NORM (XI oja X) <= e).
Proof.
move=> c0 e0; have [l [? slope]] := lipschitz; have [d d0 small] := nearby_small (1 + c * l) e0.
exists d => // X /small[/(slope X 0)[lift _]]; apply: le_trans.
by rewrite mulrDl mul1r ler_add2l -mulrA ler_wpmul2l.
Qed.

(* The inverse of the Jacobian has one bound on the whole ball. *)
Lemma stable : exists2 c, 0 < c & nearby (fun X => near X /\ forall Z, NORM Z <= c * NORM (extended A X Z)).
Proof.
have [Z | c c0 below] := bounded_below (extended_is_linear A V).
  by case/(extended_solves _ _ full (raddf0 _)); apply: jacobian_kernel.
have [l [d slope]] := lipschitz; exists (c *+ 2); first by rewrite pmulrn_lgt0.
have [delta delta0 small] := nearby_small ((c * d) *+ 2) ltr01; exists delta; first by [].
move=> X /small[nX short]; split=> [| Z]; first by [].
have : NORM Z <= c * (NORM (extended A X Z) + d * NORM (X - V) * NORM Z).
  apply: le_trans (below Z) _; rewrite ler_pmul2l // -(subKr (extended A X Z) (extended A V Z)).
  by apply: normD_le; rewrite // normN; case: (slope X Z nX).
rewrite -(ler_pmuln2r (isT : 0 < 2)%N) mulrDr mulrnDl !mulrA -!mulrnAl mulr2n => twice.
by rewrite -(ler_add2r (NORM Z)) (le_trans twice) // ler_add2l ler_pimull ?norm_ge0 // mulrnAl.
Qed.

Theorem newton_step_exists : nearby (fun X => FULLRANK X /\ exists! Z, newton_step oja X Z).
Proof.
have [c _ [delta delta0 below]] := stable; exists delta => // X /below[/near_full fX bound]; split=> //.
have inj Z : extended A X Z = 0 -> Z = 0 by move=> kernel; apply: norm_le0; have := bound Z; rewrite kernel norm0 mulr0.
have step Z : extended A X Z = - XI oja X <-> newton_step oja X Z.
  rewrite extended_solves // /newton_step /NEWTON; last by rewrite /horizontal raddfN /= ph_idempotent.
  by split=> [[? ->] | [? /eqP]]; rewrite ?addNr // addr_eq0 => /eqP.
have [Z solves] := linear_onto (extended_is_linear A X) inj (- XI oja X); exists Z; split=> [| Y /step also].
  exact/step.
by apply: (linear_injective (extended_is_linear A X) inj); rewrite solves also.
Qed.

(* A step that meets the Newton equation to a forcing term t, as the steps of the code do. *)
Theorem inexact_newton : exists2 C, 0 < C & nearby (fun X => forall Z t, 0 <= t <= 1 -> inexact_step oja X Z t ->
  [/\ FULLRANK (X + Z), NORM Z <= C * NORM (XI oja X)
    & NORM (XI oja (X + Z)) <= C * ((t + NORM (XI oja X)) * NORM (XI oja X))]).
Proof.
have [[k k0 ball] [c [d second]]] := (stable, taylor); pose K := k *+ 2; have K0 : 0 < K by rewrite pmulrn_lgt0.
have d0 : 0 <= `|d| * K ^+ 2 by rewrite mulr_ge0 ?sqr_ge0.
exists (K + (`|c| + `|d| * K ^+ 2)); first by rewrite ltr_paddr ?addr_ge0.
have half : 0 < 2%:R^-1 :> R by rewrite invr_gt0 ltr0n.
apply: (nearby_both ball (nearby_lift (ltW K0) half)) => X [nX bound] room Z t /andP[t0 t1] [hZ forcing].
have x0 := norm_ge0 (XI oja X); have short : NORM Z <= K * NORM (XI oja X).
  apply: le_trans (bound Z) _; rewrite mulrnAl -mulrnAr ler_pmul2l // /extended.
  rewrite (proj1 (horizontal_pa (near_full nX) Z) hZ) addr0 -(addrK (XI oja X) (JACOBIAN _ _ _)).
  by apply: normD_le; rewrite ?normN // (le_trans forcing) // ler_pimull.
have nY : near (X + Z) by apply: le_trans room; rewrite addrAC normD_le.
split; [exact: near_full | by rewrite (le_trans short) // ler_wpmul2r // ler_addl addr_ge0 |].
apply: le_trans (second X Z nX nY) _; rewrite (mulrDl t) mulrDr; apply: ler_add.
  apply: le_trans (ler_wpmul2r (norm_ge0 _) (ler_norm c)) _; apply: ler_pmul; rewrite ?norm_ge0 //.
  by rewrite ler_paddl ?ler_addl // ltW.
apply: le_trans (ler_wpmul2r (sqr_ge0 _) (ler_norm d)) _.
apply: le_trans (_ : `|d| * (K * NORM (XI oja X)) ^+ 2 <= _).
  by rewrite ler_wpmul2l // ler_sqr // nnegrE ?norm_ge0 // mulr_ge0 // ltW.
by rewrite exprMn [X in X <= _]mulrA -[NORM _ * _]expr2 ler_wpmul2r ?sqr_ge0 // ler_paddl ?ler_addr // ltW.
Qed.

Lemma exact_newton : exists2 C, 0 < C & nearby (fun X => forall Z, newton_step oja X Z ->
  [/\ FULLRANK (X + Z), NORM Z <= C * NORM (XI oja X) & NORM (XI oja (X + Z)) <= C * NORM (XI oja X) ^+ 2]).
Proof.
have [C C0 [delta delta0 step]] := inexact_newton; exists C => //; exists delta => // X /step bound Z [hZ solves].
by have := bound Z 0; rewrite /inexact_step solves norm0 mul0r add0r lexx ler01; apply.
Qed.

(* One radius and one constant serve every basis VQ of the subspace. *)
Theorem quadratic_convergence : exists delta C, [/\ 0 < delta, 0 < C &
  forall X (Q : 'M_p), orthonormal Q -> NORM (X - V *m Q) <= delta ->
  [/\ FULLRANK X, exists! Z, newton_step oja X Z &
    forall Z, newton_step oja X Z -> FULLRANK (X + Z) /\ NORM (XI oja (X + Z)) <= C * NORM (XI oja X) ^+ 2]].
Proof.
have [C C0 ball] := exact_newton; have [delta delta0 both] := nearby_both newton_step_exists ball (fun X => @conj _ _).
exists delta, C; split=> // Y Q oQ; have back W : W = W *m Q^T *m Q by rewrite -mulmxA oQ mulmx1.
have same W : NORM (W *m Q) = NORM W by rewrite !normE norm_invariant.
rewrite (back Y); move: (Y *m Q^T) => X; rewrite -mulmxBl same => /both[[fX [Z [step unique]]] bound].
have steps := @step_equivariant _ _ _ _ oQ X fX oja (oja_equivariant oQ A X) (doja_equivariant oQ A X).
have lifts W (fW : FULLRANK W) := @lift_equivariant _ _ _ _ oQ W fW oja (oja_equivariant oQ A W).
split=> [|| W]; first exact: full_rank_invariant.
  by exists (Z *m Q); split=> [| W]; [apply/steps | rewrite (back W) => /steps/unique<-].
rewrite (back W); move: (W *m Q^T) => U /steps/bound[fY _ squares]; rewrite -(mulmxDl X U Q) (lifts _ fY) (lifts _ fX).
split; first exact: (full_rank_invariant oQ fY).
by move: (XI oja _) (XI oja X) squares => a b; rewrite !same.
Qed.

(* From a close start the iterates stay where the step exists, and the correct digits double. *)
Theorem iterates_converge : exists2 C, 0 < C & nearby (fun start => forall k (X : nat -> 'M_(n, p)), X 0%N = start ->
  (forall j, (j < k)%N -> newton_step oja (X j) (X j.+1 - X j)) ->
  [/\ FULLRANK (X k), exists! Z, newton_step oja (X k) Z & C * NORM (XI oja (X k)) <= 2%:R^-1 ^+ (2 ^ k)]).
Proof.
have [C C0 ball] := exact_newton; have [delta delta0 both] := nearby_both newton_step_exists ball (fun X => @conj _ _).
pose h : R := 2%:R^-1; have h0 : 0 < h by rewrite invr_gt0 ltr0n.
exists C => //; have C1 := ltW C0.
apply: (nearby_both (nearby_lift (mulrn_wge0 2 C1) delta0) (nearby_lift C1 h0)) => start room small k X first steps.
have inside Y : NORM (Y - V) + C *+ 2 * NORM (XI oja Y) <= delta -> NORM (Y - V) <= delta.
  by apply: le_trans; rewrite ler_addl mulr_ge0 ?mulrn_wge0 ?norm_ge0.
suff [/inside/both[[? ?] _] ?] : NORM (X k - V) + C *+ 2 * NORM (XI oja (X k)) <= delta /\
  C * NORM (XI oja (X k)) <= h ^+ (2 ^ k) by [].
elim: k steps => [_ | k IH steps]; first by rewrite first; split=> //; apply: le_trans small; rewrite ler_addr norm_ge0.
have [{}room {}small] := IH (fun j before => steps j (ltnW before)).
have [_ /(_ _ (steps k (ltnSn k)))[_ short]] := both _ (inside _ room); rewrite (addrC (X k)) subrK.
rewrite -(ler_pmul2l C0) mulrA -expr2 -exprMn => squares; have x0 := mulr_ge0 C1 (norm_ge0 (XI oja (X k))).
split; last by rewrite (le_trans squares) // expnSr exprM ler_sqr // nnegrE (le_trans x0).
have moved := normD_le (lexx (NORM (X k - V))) short; rewrite [X k - V + _]addrC subrKA in moved.
apply: le_trans room; move: squares small moved x0; move: (XI oja _) (XI oja _) (X k.+1 - V) (X k - V) => x x' E' E.
move=> squares small moved x0; rewrite !mulrnAl (mulr2n (C * NORM x)) [X in _ <= X]addrA (ler_add moved) //.
rewrite -mulr_natr -ler_pdivl_mulr ?ltr0n // (le_trans squares) // ler_wpmul2l // (le_trans small) //.
by rewrite ler_iexpr ?expn_gt0 ?(ltW h0) // invf_le1 ?ler1n ?ltr0n.
Qed.

End NearZero.

(* The four hypotheses hold together for every shape. *)
Theorem nondegenerate_zero_exists (R : rcfType) n p : (p <= n)%N ->
  exists (A : 'M[R]_n) (V : 'M_(n, p)), [/\ positive_definite A, FULLRANK V, OJA A V = 0 & gap A V].
Proof.
move=> tall; eexists; exists (pid_mx p); apply: gap_example.
by rewrite /orthonormal tr_pid_mx pid_mx_id // pid_mx_1.
Qed.
