(* The dot product of CompensatedSum.java, operation by operation, and the bound that SparseRows.java gives it. *)
From Coq Require Import Reals Psatz List Permutation.
From Flocq Require Import Core Plus_error Pff2Flocq.
From Oja Require Import Rounding Sums Residual.
Import ListNotations.
Local Open Scope R_scope.

Notation HEAD_BITS := 26%Z (only parsing).
Notation TERMS_PER_ENTRY := 3%nat (only parsing).

(* What is left when the low 27 bits of the encoding are cleared. The least such number is 2^(-1074 + 27). *)
Definition head := round radix2 (FLT_exp (-1047) HEAD_BITS) Ztrunc.

Record state := State { high : R; low : R; sizes : R }.

Definition lost x y := let sum := fl (x + y) in let taken := fl (sum - x) in
  fl (fl (x - fl (sum - taken)) + fl (y - taken)).

Definition step (pair : R * R) old :=
  let (a, y) := pair in
  let heads := fl (head a * head y) in
  let first := fl (head a * fl (y - head y)) in
  let second := fl (fl (a - head a) * y) in
  let rest := lost (high old) heads in
  State (fl (high old + heads)) (fl (low old + fl (rest + fl (first + second))))
    (fl (sizes old + fl (Rabs rest + fl (Rabs first + Rabs second)))).

Definition run := fold_right step (State 0 0 0).
Definition compensated pairs := fl (high (run pairs) + low (run pairs)).
Definition compensated_bound pairs :=
  above (fl (fl (gamma 1 * Rabs (compensated pairs))
             + fl (gamma (TERMS_PER_ENTRY * length pairs) * sizes (run pairs)))).

Local Instance head_precision : Prec_gt_0 26 := eq_refl.

Lemma two_sum x y : float x -> float y -> fl (x + y) + lost x y = x + y.
Proof.
  apply TwoSum_correct; try easy; intro k; rewrite Z.even_opp, Z.even_add; now destruct (Z.even k).
Qed.

Lemma tail_exact x : float x -> fl (x - head x) = x - head x.
Proof.
  intros [[m e] value short normal] % FLT_format_generic; [apply fl_exact | exact precision].
  assert (shorter : Rabs (x - head x) <= Rabs x).
  { unfold head; destruct (Rle_or_lt 0 x) as [sign | sign % Rlt_le]; [rewrite round_ZR_DN | rewrite round_ZR_UP]; auto.
    - destruct (round_DN_pt radix2 (FLT_exp (-1047) 26) x) as [_ [below best]].
      specialize (best 0 (generic_format_0 _ _) sign); rewrite !Rabs_pos_eq; lra.
    - destruct (round_UP_pt radix2 (FLT_exp (-1047) 26) x) as [_ [beyond best]].
      specialize (best 0 (generic_format_0 _ _) sign); rewrite !Rabs_left1; lra. }
  unfold head in *; destruct (round_repr_same_exp radix2 (FLT_exp (-1047) 26) Ztrunc m e) as [k same].
  rewrite value, same, <- Operations.F2R_minus, Operations.Fminus_same_exp in *.
  rewrite <- !F2R_Zabs in shorter; apply le_F2R in shorter; apply scaled_integer; simpl in *; lia.
Qed.

Lemma heads_exact x y : Rabs (fl (head x * head y) - head x * head y) <= ETA / 2.
Proof.
  assert (short : forall z, exists m e, head z = IZR m * bpow radix2 e /\ (Z.abs m < 2 ^ 26)%Z).
  { intro z; destruct (FLT_format_generic radix2 (-1047) 26 (head z)) as [[m e] value few _]; [| now exists m, e].
    apply generic_format_round; typeclasses eauto. }
  destruct (short x) as [m [e [-> few]]], (short y) as [k [f [-> fewer]]].
  replace (_ * _ * _) with (IZR (m * k) * bpow radix2 (e + f)) by (rewrite mult_IZR, bpow_plus; ring).
  assert (bits : (Z.abs (m * k) < 2 ^ 52)%Z) by (rewrite Z.abs_mul; nia).
  destruct (Z_le_gt_dec (-1074) (e + f)).
  - rewrite fl_exact, Rminus_diag_eq, Rabs_R0 by (easy || apply scaled_integer; lia); numbers; lra.
  - apply underflow_error, (F2R_lt_bpow radix2 (Float radix2 (m * k) (e + f))), (Z.lt_le_trans _ _ _ bits).
    apply (Zpower_le radix2 52); simpl Fexp; lia.
Qed.

(* The low part and the sizes are sums of three terms an entry, and high plus the exact low part is the product. *)
Lemma invariant pairs : Forall (fun pair => float (fst pair) /\ float (snd pair)) pairs -> exists s t,
  (computed s = low (run pairs) /\ computed t = sizes (run pairs) /\ float (high (run pairs)))
  /\ (count (terms s) <= 3 * length pairs /\ count (terms t) <= 3 * length pairs)%nat
  /\ (total (terms t) = size (terms s) /\ size (terms t) = size (terms s))
  /\ Rabs (high (run pairs) + total (terms s) - total (times pairs)) <= INR (length pairs) * (ETA / 2).
Proof.
  induction 1 as [| [a y] rest [fa fy] _ [s [t [[lows [sums highs]] [short [same error]]]]]].
  { exists zero, zero; unfold size, count; simpl; destruct Req_EM_T; [| easy].
    rewrite !Rplus_0_r, Rminus_0_r, Rabs_R0; repeat split; auto; [apply generic_format_0 | lra]. }
  pose (e := lost (high (run rest)) (fl (head a * head y))); assert (fe : float e) by apply fl_float.
  exists (Add s (Add (Number e fe) (Add (Product (head a) (y - head y)) (Product (a - head a) y)))).
  exists (Add t (Add (Number _ (generic_format_abs _ _ _ fe))
    (Add (Product (Rabs (head a)) (Rabs (y - head y))) (Product (Rabs (a - head a)) (Rabs y))))).
  cbn [computed terms app run fold_right step high low sizes length fst snd] in *; fold run; fold e.
  rewrite !tail_exact, <- !Rabs_mult, !fl_abs, lows, sums, !count_app, !size_app, !total_app, S_INR by assumption.
  split; [auto using fl_float | split; [| split]].
  - split; match goal with |- (_ + count ?l <= _)%nat => pose proof (count_length l) end; simpl length in *; lia.
  - unfold size in *; simpl; rewrite !Rabs_Rabsolu; lra.
  - pose proof (two_sum _ _ highs (fl_float (head a * head y))) as exact; fold e in exact.
    pose proof (Rabs_le_inv _ _ (heads_exact a y)); apply Rabs_le_inv in error; apply Rabs_le; simpl; lra.
Qed.

Theorem compensated_enclosed pairs : Forall (fun pair => float (fst pair) /\ float (snd pair)) pairs ->
  INR (3 * length pairs) <= MOST_ROUNDINGS -> Rabs (compensated pairs - total (times pairs)) <= compensated_bound pairs.
Proof.
  intros [s [t [[lows [sums highs]] [[short shorter] [[same positive] error]]]]] % invariant few.
  pose proof (terms_error s _ _ (Permutation_refl _) short few) as low_error.
  destruct (magnitude_covered t _ (Permutation_refl _)) as [sign covered]; [lra | apply le_INR in shorter; lra |].
  destruct (addition_error _ _ highs (computed_float s)) as [_ last]; rewrite lows, sums, same in *.
  fold (compensated pairs) in last; unfold compensated_bound; rewrite (gamma_exact 1) by (numbers; simpl; lra).
  destruct (gamma_range _ few) as [least most]; set (g := gamma _) in *; set (value := compensated pairs) in *.
  apply (Rmult_le_compat_l _ _ _ least) in covered; pose proof (Rmult_le_pos _ _ least sign).
  pose proof (Rabs_pos value).
  rewrite mult_INR in *; simpl INR in *; apply Rabs_le_inv in error, low_error, last.
  apply Rle_trans with (UNIT * Rabs value + g * size (terms s) + MOST_ROUNDINGS * 2 * ETA).
  { apply Rabs_le; numbers; lra. }
  rounds_down (1 * UNIT * SLACK * Rabs value); rounds_down (g * sizes (run pairs)); finish_above.
Qed.
