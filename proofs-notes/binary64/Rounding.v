(* Rounding to binary64, with gradual underflow, and the two functions of Rounding.java. *)
From Coq Require Import Reals Psatz.
From Flocq Require Import Core Relative Plus_error.
Local Open Scope R_scope.

(* RoundingConstantsTest reads these, and holds the Java to them. *)
Definition UNIT := bpow radix2 (-53).
Definition ETA := bpow radix2 (-1074).
Definition SLACK := 1 + bpow radix2 (-16).
Definition TINY := bpow radix2 (-400).
Definition HUGE := bpow radix2 (100).
Definition MOST_ROUNDINGS := bpow radix2 (34).

Definition float := generic_format radix2 (FLT_exp (-1074) 53).
Definition fl := round radix2 (FLT_exp (-1074) 53) ZnearestE.

Definition gamma (k : nat) := fl (fl (INR k * UNIT) * SLACK).
Definition above x := fl (fl (x * SLACK) + TINY).

Global Instance precision : Prec_gt_0 53 := eq_refl.

Ltac numbers := unfold UNIT, ETA, SLACK, TINY, HUGE, MOST_ROUNDINGS in *; simpl bpow in *.

Lemma unit_positive : 0 < UNIT. Proof. apply bpow_gt_0. Qed.
Lemma eta_positive : 0 < ETA. Proof. apply bpow_gt_0. Qed.
Lemma fl_float x : float (fl x). Proof. apply generic_format_round; typeclasses eauto. Qed.
Lemma fl_exact x : float x -> fl x = x. Proof. apply round_generic; typeclasses eauto. Qed.
Lemma fl_zero : fl 0 = 0. Proof. apply round_0; typeclasses eauto. Qed.
Lemma fl_monotone x y : x <= y -> fl x <= fl y. Proof. apply round_le; typeclasses eauto. Qed.
Lemma fl_nonnegative x : 0 <= x -> 0 <= fl x. Proof. rewrite <- fl_zero at 2; apply fl_monotone. Qed.
Lemma fl_abs x : fl (Rabs x) = Rabs (fl x). Proof. apply round_NE_abs; typeclasses eauto. Qed.

Lemma unit_roundoff : / 2 * bpow radix2 (- (53) + 1) = UNIT.
Proof. numbers; simpl; lra. Qed.

Lemma underflow_error x : Rabs x < bpow radix2 (-1022) -> Rabs (fl x - x) <= ETA / 2.
Proof.
  intros small; pose proof (error_le_half_ulp radix2 (FLT_exp (-1074) 53) (fun z => negb (Z.even z)) x) as error.
  rewrite ulp_FLT_small in error; [fold fl ETA in error; lra | exact precision |].
  apply (Rlt_trans _ _ _ small), bpow_lt; lia.
Qed.

(* The error of one operation, measured by the exact result or by the rounded one. *)
Theorem fl_error x : Rabs (fl x - x) <= UNIT * Rabs x + ETA / 2 /\ Rabs (fl x - x) <= UNIT * Rabs (fl x) + ETA / 2.
Proof.
  pose proof unit_positive; pose proof eta_positive; pose proof (Rabs_pos x); pose proof (Rabs_pos (fl x)).
  destruct (Rle_or_lt (bpow radix2 (-1074 + 53 - 1)) (Rabs x)) as [normal | small].
  - pose proof (relative_error_N_FLT radix2 _ 53 precision (fun z => negb (Z.even z)) x normal) as before.
    pose proof (relative_error_N_FLT_round radix2 _ 53 precision (fun z => negb (Z.even z)) x normal) as after.
    rewrite unit_roundoff in before, after; fold fl in before, after; lra.
  - apply underflow_error in small; nra.
Qed.

(* A sum that underflows is exact. *)
Theorem addition_error x y : float x -> float y ->
  Rabs (fl (x + y) - (x + y)) <= UNIT * Rabs (x + y) /\ Rabs (fl (x + y) - (x + y)) <= UNIT * Rabs (fl (x + y)).
Proof.
  intros fx fy; rewrite <- unit_roundoff; fold (u_ro radix2 53); split.
  - destruct (FLT_plus_error_N_ex radix2 (-1074) 53 (fun z => negb (Z.even z)) x y fx fy) as [e [small rounded]].
    unfold fl; rewrite rounded; replace (_ - _) with (e * (x + y)) by ring; rewrite Rabs_mult.
    apply Rmult_le_compat_r, (Rle_trans _ _ _ small), u_rod1pu_ro_le_u_ro; apply Rabs_pos.
  - destruct (FLT_plus_error_N_round_ex radix2 (-1074) 53 (fun z => negb (Z.even z)) x y fx fy) as [e [small rounded]].
    fold fl in rounded; rewrite rounded at 2; replace (_ - _) with (- e * fl (x + y)) by ring.
    rewrite Rabs_mult, Rabs_Ropp; apply Rmult_le_compat_r; [apply Rabs_pos | exact small].
Qed.

Lemma scaled_integer m e : (Z.abs m < 2 ^ 53)%Z -> (-1074 <= e)%Z -> float (IZR m * bpow radix2 e).
Proof. intros; apply generic_format_FLT; now exists (Float radix2 m e). Qed.

(* Neither product of gamma rounds. *)
Lemma gamma_exact k : INR k <= MOST_ROUNDINGS -> gamma k = INR k * UNIT * SLACK.
Proof.
  unfold gamma; rewrite INR_IZR_INZ; intros few; apply (le_IZR _ (2 ^ 34)) in few.
  rewrite (fl_exact (_ * UNIT)) by (apply scaled_integer; lia); apply fl_exact.
  replace (_ * SLACK) with (IZR (Z.of_nat k * 65537) * bpow radix2 (-69)) by (rewrite mult_IZR; numbers; lra).
  apply scaled_integer; lia.
Qed.

Lemma growth_ge1 k : 1 <= (1 + UNIT) ^ k.
Proof. apply pow_R1_Rle; pose proof unit_positive; lra. Qed.

Lemma growth_bound k : (1 + UNIT) ^ k * (1 - INR k * UNIT) <= 1.
Proof.
  induction k as [| k IH]; [simpl; lra | rewrite S_INR; simpl pow].
  pose proof (growth_ge1 k); pose proof (pos_INR k); numbers; nra.
Qed.

(* The gamma of the code is at least ku/(1 - ku), and that at least the growth of k roundings. *)
Theorem gamma_covers k : INR k <= MOST_ROUNDINGS ->
  (1 + UNIT) ^ k - 1 <= INR k * UNIT / (1 - INR k * UNIT) <= gamma k.
Proof.
  intros few; rewrite gamma_exact by exact few; pose proof (growth_bound k); pose proof (pos_INR k).
  assert (room : 0 < 1 - INR k * UNIT) by (numbers; lra).
  split; apply (Rmult_le_reg_r _ _ _ room); unfold Rdiv; rewrite Rmult_assoc, Rinv_l by lra; numbers; nra.
Qed.

Lemma gamma_range k : INR k <= MOST_ROUNDINGS -> 0 <= gamma k <= bpow radix2 (-19) * SLACK.
Proof. intros few; rewrite gamma_exact by exact few; pose proof (pos_INR k); numbers; lra. Qed.

Lemma fl_below x : 0 <= x -> x <= fl x * (1 + UNIT) + ETA / 2.
Proof.
  intros positive; destruct (fl_error x) as [_ error].
  rewrite (Rabs_pos_eq (fl x)) in error by now apply fl_nonnegative.
  apply Rabs_le_inv in error; lra.
Qed.

(* Half of each margin of above is left after its own two roundings. *)
Theorem above_covers x : 0 <= x -> x * (1 + bpow radix2 (-17)) + TINY / 2 <= above x.
Proof.
  intros positive; assert (first : 0 <= x * SLACK) by (numbers; lra); pose proof (fl_nonnegative _ first).
  assert (second : 0 <= fl (x * SLACK) + TINY) by (numbers; lra).
  apply fl_below in first, second; fold (above x) in second; numbers; lra.
Qed.

(* For a bound that is computed from nonnegative numbers: note what each rounding can lose, then let above pay. *)
Ltac rounds_down x :=
  let positive := fresh in assert (positive : 0 <= x) by (numbers; lra);
  pose proof (fl_nonnegative x positive); apply fl_below in positive.
Ltac finish_above := lazymatch goal with |- _ <= above (fl ?x) =>
  rounds_down x; apply Rle_trans with (2 := above_covers (fl x) ltac:(assumption)); numbers; lra end.
