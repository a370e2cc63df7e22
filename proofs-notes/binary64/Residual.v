(* Bounds that are themselves computed in binary64: of a sum of magnitudes, of a norm, and of a residual. *)
From Coq Require Import Reals Psatz List Permutation.
From Flocq Require Import Core.
From Oja Require Import Rounding Sums.
Import ListNotations.
Local Open Scope R_scope.

Lemma nonnegative_terms l : Forall (Rle 0) l -> size l = total l.
Proof. unfold size; induction 1; simpl; [| rewrite Rabs_pos_eq]; lra. Qed.

Lemma computed_nonnegative s : size (terms s) = total (terms s) -> 0 <= computed s.
Proof.
  assert (below : forall l, total l <= size l) by (intro; apply Rabs_le_inv, total_size).
  induction s as [x | x y | s IHs t IHt | x y s IH]; cbn [terms computed]; intros same; try apply fl_nonnegative.
  - pose proof (size_nonnegative [x]); simpl in same; lra.
  - pose proof (size_nonnegative [x * y]); simpl in same; lra.
  - rewrite size_app, total_app in same; pose proof (below (terms s)); pose proof (below (terms t)); lra.
  - pose proof (below (terms s)); pose proof (Rle_abs (x * y)); pose proof (Rabs_pos (x * y)).
    unfold size in *; simpl in same; lra.
Qed.

Lemma magnitude_covered s l : adds_up s l -> size l = total l -> INR (count l) <= MOST_ROUNDINGS ->
  0 <= computed s /\ total l <= computed s * (1 + bpow radix2 (-18)) + bpow radix2 (-1038).
Proof.
  intros adds same few; split; [apply computed_nonnegative; destruct (adds_up_same _ _ adds); lra |].
  pose proof (Rabs_le_inv _ _ (terms_error s l _ adds (le_n _) few)); pose proof (size_nonnegative l) as positive.
  pose proof (Rmult_le_compat_r _ _ _ positive (proj2 (gamma_range _ few))); numbers; lra.
Qed.

Theorem above_sum s l : adds_up s l -> Forall (Rle 0) l -> INR (count l) <= MOST_ROUNDINGS ->
  total l <= above (computed s).
Proof.
  intros adds same % nonnegative_terms few; destruct (magnitude_covered s l adds same few) as [positive covered].
  pose proof (above_covers _ positive); numbers; lra.
Qed.

(* Blocks.norm bounds the Frobenius norm, even if every square underflows. *)
Theorem above_norm s entries : let squares := map Rsqr entries in
  adds_up s squares -> INR (count squares) <= MOST_ROUNDINGS -> sqrt (total squares) <= above (fl (sqrt (computed s))).
Proof.
  intros squares adds few; destruct (magnitude_covered s squares adds) as [positive covered]; [| exact few |].
  { apply nonnegative_terms, Forall_map, Forall_forall; intros; apply Rle_0_sqr. }
  pose proof (sqrt_pos (computed s)) as root; pose proof (sqrt_sqrt _ positive).
  pose proof (fl_below _ root); pose proof (above_covers _ (fl_nonnegative _ root)).
  apply Rle_trans with (sqrt (computed s) * (1 + bpow radix2 (-18)) + bpow radix2 (-519)); [| numbers; lra].
  rewrite <- sqrt_square by (numbers; lra); apply sqrt_le_1_alt; numbers; lra.
Qed.

(* An entry of the residual Z - W theta as Residuals.of computes it, from z and w with errors ez and ew. *)
Notation ROUNDINGS := 2%nat (only parsing).

Section Entry.
Variables z w theta ez ew : R.

Let stretched := fl (w * theta).
Definition residual := fl (z - stretched).
Definition residual_bound :=
  above (fl (fl (ez + fl (Rabs theta * ew)) + fl (gamma ROUNDINGS * fl (Rabs z + Rabs stretched)))).

Variables Z W : R.
Hypotheses (representable : float z) (near_z : Rabs (z - Z) <= ez) (near_w : Rabs (w - W) <= ew).

Theorem residual_error :
  Rabs (residual - (Z - W * theta)) <= ez + Rabs theta * ew + UNIT * (Rabs stretched + Rabs residual) + ETA / 2.
Proof.
  destruct (addition_error z (- stretched) representable (generic_format_opp _ _ _ (fl_float _))) as [_ second].
  destruct (fl_error (w * theta)) as [_ first]; fold stretched in first; fold (z - stretched) residual in second.
  pose proof (Rmult_le_compat_l _ _ _ (Rabs_pos theta) near_w) as third; rewrite <- Rabs_mult in third.
  pose proof (Rabs_le_inv _ _ near_z); apply Rabs_le_inv in first, second, third; apply Rabs_le; lra.
Qed.

Theorem residual_enclosed : Rabs (residual - (Z - W * theta)) <= residual_bound.
Proof.
  apply (Rle_trans _ _ _ residual_error); unfold residual_bound; rewrite gamma_exact by (numbers; simpl; lra).
  pose proof (Rabs_pos z); pose proof (Rabs_pos stretched).
  pose proof (Rabs_pos (z - Z)); pose proof (Rabs_pos (w - W)).
  assert (Rabs residual <= fl (Rabs z + Rabs stretched)).
  { unfold residual; rewrite <- fl_abs, <- (Rabs_Ropp stretched); apply fl_monotone, Rabs_triang. }
  assert (Rabs stretched <= fl (Rabs z + Rabs stretched)).
  { rewrite <- (fl_exact (Rabs stretched)) at 1 by apply generic_format_abs, fl_float; apply fl_monotone; lra. }
  assert (0 <= Rabs theta * ew) by (apply Rmult_le_pos; [apply Rabs_pos | lra]).
  set (sizes := fl (Rabs z + _)) in *; simpl INR.
  rounds_down (Rabs theta * ew); rounds_down (ez + fl (Rabs theta * ew)); rounds_down ((1 + 1) * UNIT * SLACK * sizes).
  finish_above.
Qed.

End Entry.
