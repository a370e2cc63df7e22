(* The backward error of one entry of the factorisation U'SU, as BackwardError.java charges it. *)
From Coq Require Import Reals Psatz List.
From Flocq Require Import Core.
From Oja Require Import Rounding Sums.
Local Open Scope R_scope.

Notation OTHER_ROUNDINGS := 5%nat (only parsing).

Section Entry.

(* The entry h of the matrix, and the at most m nonzero updates -s(k) u(k, i) u(k, j) from the rows above. *)
Variables (h : R) (updates : list R) (m : nat) (s : sum).
Hypotheses (adds : adds_up s (h :: updates)) (short : (count updates <= m)%nat).
Hypothesis few : INR (2 * (m + OTHER_ROUNDINGS)) <= MOST_ROUNDINGS.

Let c := computed s.

(* With the last term of the entry of U'SU, the error is small beside that entry of |U|'|U|. *)
Definition backward_stable last := Rabs (h + total updates - last)
  <= gamma (2 * (m + OTHER_ROUNDINGS)) * (size updates + Rabs last) + bpow radix2 (-970).

Lemma finished last : Rabs (c - last) <= 3 * UNIT * Rabs last + 2 * HUGE * ETA -> backward_stable last.
Proof.
  intros finish; unfold backward_stable; rewrite gamma_exact by exact few.
  rewrite mult_INR, plus_INR in *; simpl INR in *.
  destruct (adds_up_same _ _ adds) as [totals [sizes same]]; rewrite count_cons in same.
  assert (depth s <= S m /\ products s <= S m)%nat as [shallow underflows % le_INR].
  { pose proof (counts s); destruct (count_one h); lia. }
  pose proof (near_deeper _ _ _ _ _ (error_by_depth s) shallow) as error; unfold near in error.
  rewrite totals, sizes in error; change (size (h :: _)) with (Rabs h + size updates) in error; simpl total in error.
  pose proof (growth_bound (S m)); pose proof (growth_ge1 (S m)); rewrite S_INR in *; pose proof (pos_INR m).
  set (g := _ ^ _) in *; fold c in error; set (delta := Rabs (h + _ - last)).
  assert (small : g - 1 <= bpow radix2 (-19)) by (numbers; nra).
  assert (linear : g - 1 <= (INR m + 1) * UNIT * (1 + bpow radix2 (-19))) by (numbers; nra).
  assert (g * (INR (products s) * (ETA / 2)) <= MOST_ROUNDINGS * ETA).
  { pose proof (pos_INR (products s)); numbers; nra. }
  pose proof (size_nonnegative updates); pose proof (Rabs_pos last); assert (positive : 0 <= delta) by apply Rabs_pos.
  assert (delta <= (g - 1) * (Rabs h + size updates) + 3 * UNIT * Rabs last + 3 * HUGE * ETA).
  { apply Rabs_le_inv in error, finish; apply Rabs_le; numbers; lra. }
  assert (entry : Rabs h <= delta + size updates + Rabs last).
  { pose proof (Rabs_le_inv _ _ (total_size updates)); unfold delta; split_Rabs; lra. }
  apply (Rmult_le_compat_l (g - 1)) in entry; [| lra]; apply (Rmult_le_compat_r _ _ _ positive) in small.
  apply (Rmult_le_compat_r (size updates + Rabs last)) in linear; [| lra].
  assert (0 <= (g - 1) * Rabs last /\ 0 <= INR m * (size updates + Rabs last)) by (split; apply Rmult_le_pos; lra).
  numbers; lra.
Qed.

Variables sign pivot : R.
Hypotheses (unit : Rabs sign = 1) (range : 0 < pivot <= HUGE).

Theorem diagonal_entry : c = sign * Rabs c -> pivot = fl (sqrt (Rabs c)) -> backward_stable (sign * (pivot * pivot)).
Proof.
  intros signed root; apply finished; rewrite signed, <- Rmult_minus_distr_l, 2!(Rabs_mult sign), unit.
  destruct (fl_error (sqrt (Rabs c))) as [_ error]; rewrite <- root, (Rabs_pos_eq pivot) in error by lra.
  rewrite (Rabs_pos_eq (pivot * pivot)), <- (sqrt_sqrt _ (Rabs_pos c)) by nra; set (x := sqrt _) in *.
  assert (0 <= x) by apply sqrt_pos; apply Rabs_le_inv in error; rewrite Rmult_1_l; apply Rabs_le; numbers; nra.
Qed.

Theorem off_diagonal_entry : backward_stable (sign * (pivot * fl (c * fl (sign / pivot)))).
Proof.
  set (q := fl (sign / pivot)); set (entry := fl (c * q)); apply finished.
  assert (square : sign * sign = 1) by (revert unit; split_Rabs; nra).
  assert (scale : forall x, Rabs (sign * (pivot * x)) = pivot * Rabs x).
  { intro; rewrite !Rabs_mult, unit, (Rabs_pos_eq pivot); lra. }
  assert (inverse : sign * (pivot * (sign / pivot)) = 1) by (rewrite <- square; field; lra).
  destruct (fl_error (sign / pivot)) as [first _], (fl_error (c * q)) as [_ second].
  fold q in first; fold entry in second.
  apply (Rmult_le_compat_l pivot) in first, second; try lra; rewrite <- scale in first, second.
  assert (pivot * Rabs (sign / pivot) = 1) by now rewrite <- scale, inverse, Rabs_R1.
  assert (relative : Rabs (sign * (pivot * q) - 1) <= 1.5 * UNIT).
  { replace (_ - 1) with (sign * (pivot * (q - sign / pivot))) by lra; numbers; lra. }
  apply (Rmult_le_compat_l _ _ _ (Rabs_pos c)) in relative; rewrite <- Rabs_mult in relative.
  pose proof (Rabs_triang_inv c (sign * (pivot * entry))) as triangle; rewrite scale in *.
  assert (Rabs (c - sign * (pivot * entry)) <= Rabs c * (1.5 * UNIT) + pivot * (UNIT * Rabs entry + ETA / 2)).
  { rewrite <- scale in second; apply Rabs_le_inv in relative, second; apply Rabs_le; lra. }
  assert (0 <= pivot * Rabs entry) by (apply Rmult_le_pos; [lra | apply Rabs_pos]); numbers; lra.
Qed.

End Entry.
