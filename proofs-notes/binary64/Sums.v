(* The error of a sum or a dot product in binary64: in any order, with or without FMA, and with underflow. *)
From Coq Require Import Reals Psatz List Permutation.
From Flocq Require Import Core.
From Oja Require Import Rounding.
Import ListNotations.
Local Open Scope R_scope.

(* A way to add up numbers and products. *)
Inductive sum :=
| Number (x : R) (representable : float x)
| Product (x y : R)
| Add (s t : sum)
| Fma (x y : R) (s : sum).

Fixpoint computed s :=
  match s with
  | Number x _ => x
  | Product x y => fl (x * y)
  | Add s t => fl (computed s + computed t)
  | Fma x y s => fl (x * y + computed s)
  end.

Fixpoint terms s :=
  match s with
  | Number x _ => [x] | Product x y => [x * y] | Add s t => terms s ++ terms t | Fma x y s => x * y :: terms s
  end.

Definition total := fold_right Rplus 0.
Definition size l := total (map Rabs l).
Definition nonzero := filter (fun x => if Req_EM_T x 0 then false else true).
Definition count l := length (nonzero l).

(* The computation adds up the list l: each term once, in any order, among any number of zeros. *)
Definition adds_up s l := Permutation (nonzero (terms s)) (nonzero l).

(* The products that can underflow, and the most roundings that one term goes through. Adding a zero is exact. *)
Fixpoint products s :=
  match s with
  | Number _ _ => 0 | Product x y => count [(x * y)%R] | Add s t => products s + products t
  | Fma x y s => count [(x * y)%R] + products s
  end%nat.

Fixpoint depth s :=
  match s with
  | Number _ _ => 0 | Product x y => count [(x * y)%R]
  | Add s t => min 1 (min (count (terms s)) (count (terms t))) + max (depth s) (depth t)
  | Fma x y s => count [(x * y)%R] + depth s
  end%nat.

Lemma total_app l m : total (l ++ m) = total l + total m.
Proof. induction l; simpl; lra. Qed.
Lemma size_app l m : size (l ++ m) = size l + size m.
Proof. unfold size; now rewrite map_app, total_app. Qed.
Lemma count_app l m : count (l ++ m) = (count l + count m)%nat.
Proof. unfold count, nonzero; now rewrite filter_app, app_length. Qed.
Lemma count_cons x l : count (x :: l) = (count [x] + count l)%nat.
Proof. apply (count_app [x]). Qed.
Lemma count_one x : x = 0 /\ count [x] = 0%nat \/ count [x] = 1%nat.
Proof. unfold count; simpl; destruct Req_EM_T; auto. Qed.
Lemma count_length l : (count l <= length l)%nat.
Proof. induction l as [| x l]; [easy | rewrite count_cons; simpl length; destruct (count_one x); lia]. Qed.

Lemma total_size l : Rabs (total l) <= size l.
Proof. unfold size; induction l as [| x l]; simpl; [rewrite Rabs_R0 | pose proof (Rabs_triang x (total l))]; lra. Qed.
Lemma size_nonnegative l : 0 <= size l.
Proof. exact (Rle_trans _ _ _ (Rabs_pos _) (total_size l)). Qed.

Lemma adds_up_same s l : adds_up s l ->
  total (terms s) = total l /\ size (terms s) = size l /\ count (terms s) = count l.
Proof.
  assert (zeros : forall m, total m = total (nonzero m) /\ size m = size (nonzero m)).
  { unfold size; induction m as [| x m]; simpl; [| destruct Req_EM_T as [-> |]; simpl; rewrite ?Rabs_R0]; lra. }
  unfold adds_up, count; destruct (zeros (terms s)) as [-> ->], (zeros l) as [-> ->]; unfold size.
  induction 1; simpl; intuition (lra || lia).
Qed.

Lemma computed_float s : float (computed s).
Proof. destruct s; simpl; auto using fl_float. Qed.

Lemma counts s : (products s <= count (terms s) /\ depth s <= count (terms s)
  /\ (products s = 0 -> depth s <= count (terms s) - 1))%nat.
Proof. induction s; cbn [products depth terms]; rewrite ?count_app, 1?(count_cons _ (terms s)); lia. Qed.

Lemma all_zero s : count (terms s) = 0%nat -> computed s = 0.
Proof.
  induction s as [x | x y | s IHs t IHt | x y s IH]; cbn [terms computed].
  - destruct (count_one x); intuition lia.
  - destruct (count_one (x * y)) as [[-> _] |]; [intros _; apply fl_zero | lia].
  - rewrite count_app; intros; rewrite IHs, IHt, Rplus_0_r by lia; apply fl_zero.
  - rewrite count_cons; destruct (count_one (x * y)) as [[-> _] |]; [intros | lia].
    rewrite IH, Rplus_0_r by lia; apply fl_zero.
Qed.

(* x is the total of l after at most d roundings of each term, and m underflows. *)
Definition near d m l x := Rabs (x - total l) <= ((1 + UNIT) ^ d - 1) * size l + (1 + UNIT) ^ d * (INR m * (ETA / 2)).

Lemma near_exact x : near 0 0 [x] x.
Proof. unfold near; simpl; replace (x - _) with 0 by ring; rewrite Rabs_R0; lra. Qed.

Lemma near_deeper d e m l x : near d m l x -> (d <= e)%nat -> near e m l x.
Proof.
  unfold near; intros error deeper; apply (Rle_pow (1 + UNIT)) in deeper; [| pose proof unit_positive; lra].
  pose proof (size_nonnegative l); assert (0 <= INR m * (ETA / 2)) by (pose proof (pos_INR m); numbers; lra); nra.
Qed.

Lemma near_add d e m m' l l' x y : near d m l x -> near e m' l' y -> near (max d e) (m + m') (l ++ l') (x + y).
Proof.
  intros left right; apply (near_deeper _ (max d e)) in left, right; try lia; unfold near in *.
  rewrite total_app, size_app, plus_INR; apply Rabs_le; apply Rabs_le_inv in left, right; lra.
Qed.

Lemma near_round d m j l x y :
  near d m l x -> Rabs (y - x) <= UNIT * Rabs x + INR j * (ETA / 2) -> near (S d) (j + m) l y.
Proof.
  pose proof (total_size l); unfold near; intros before step; rewrite plus_INR; simpl pow.
  pose proof (Rabs_triang_inv x (total l)); pose proof (Rabs_triang (y - x) (x - total l)) as triangle.
  replace (y - x + _) with (y - total l) in triangle by ring.
  assert (INR j <= (1 + UNIT) ^ d * INR j) by (pose proof (growth_ge1 d); pose proof (pos_INR j); nra).
  pose proof (pos_INR j); set (g := (1 + UNIT) ^ d) in *; numbers; lra.
Qed.

Theorem error_by_depth s : near (depth s) (products s) (terms s) (computed s).
Proof.
  assert (rounds : forall d m l x, near d m l x -> near (S d) (S m) l (fl x)).
  { intros d m l x before; apply (near_round _ _ 1 _ _ _ before); simpl; destruct (fl_error x); lra. }
  induction s as [x | x y | s IHs t IHt | x y s IH]; cbn [depth products terms computed].
  - apply near_exact.
  - destruct (count_one (x * y)) as [[-> ->] | ->]; [rewrite fl_zero | apply rounds]; apply near_exact.
  - pose proof (near_add _ _ _ _ _ _ _ _ IHs IHt) as both.
    destruct (min 1 _) as [| [| more]] eqn:zeros; [rewrite fl_exact; [exact both |] | | lia].
    + assert (count (terms s) = 0 \/ count (terms t) = 0)%nat as [-> % all_zero | -> % all_zero] by lia;
        rewrite ?Rplus_0_l, ?Rplus_0_r; apply computed_float.
    + apply (near_round _ _ 0 _ _ _ both); simpl.
      destruct (addition_error _ _ (computed_float s) (computed_float t)); lra.
  - pose proof (near_add _ _ _ _ _ _ _ _ (near_exact (x * y)) IH) as both.
    destruct (count_one (x * y)) as [[zero ->] | ->]; [| exact (rounds _ _ _ _ both)].
    rewrite fl_exact; [exact both | rewrite zero, Rplus_0_l; apply computed_float].
Qed.

Lemma error_by_gamma s l d : adds_up s l -> (depth s <= d)%nat -> INR d <= MOST_ROUNDINGS ->
  Rabs (computed s - total l) <= gamma d * size l + INR (products s) * ETA.
Proof.
  intros [<- [<- _]] % adds_up_same shallow few.
  apply (Rle_trans _ _ _ (near_deeper _ _ _ _ _ (error_by_depth s) shallow)).
  pose proof (gamma_covers d few); pose proof (gamma_range d few); pose proof (pos_INR (products s)).
  apply Rplus_le_compat; [apply Rmult_le_compat_r; [apply size_nonnegative | lra] |].
  assert (twice : (1 + UNIT) ^ d <= 2) by (set (g := _ ^ d) in *; set (q := _ / _) in *; numbers; lra).
  set (g := _ ^ d) in *; numbers; nra.
Qed.

(* A sum of k numbers: underflow costs nothing. *)
Theorem sum_error s l k : adds_up s l -> products s = 0%nat -> (count l <= S k)%nat -> INR k <= MOST_ROUNDINGS ->
  Rabs (computed s - total l) <= gamma k * size l.
Proof.
  intros adds none short few; pose proof (counts s); destruct (adds_up_same _ _ adds) as [_ [_ same]].
  eapply Rle_trans; [apply (error_by_gamma s l k); (assumption || lia) | rewrite none; simpl; lra].
Qed.

Lemma error_by_count s l d k : adds_up s l -> (depth s <= d)%nat -> (count l <= k)%nat -> INR d <= MOST_ROUNDINGS ->
  Rabs (computed s - total l) <= gamma d * size l + INR k * ETA.
Proof.
  intros adds shallow short few; pose proof (counts s); destruct (adds_up_same _ _ adds) as [_ [_ same]].
  apply (Rle_trans _ _ _ (error_by_gamma s l d adds shallow few)), Rplus_le_compat_l.
  apply Rmult_le_compat_r; [apply bpow_ge_0 | apply le_INR; lia].
Qed.

(* At most k nonzero terms, each a number or a product. *)
Theorem terms_error s l k : adds_up s l -> (count l <= k)%nat -> INR k <= MOST_ROUNDINGS ->
  Rabs (computed s - total l) <= gamma k * size l + INR k * ETA.
Proof.
  intros adds short; pose proof (counts s); destruct (adds_up_same _ _ adds) as [_ [_ same]].
  apply error_by_count; (assumption || lia).
Qed.

Definition times := map (fun pair : R * R => fst pair * snd pair).

Theorem dot_product_error s pairs : let k := length pairs in adds_up s (times pairs) -> INR k <= MOST_ROUNDINGS ->
  Rabs (computed s - total (times pairs)) <= gamma k * size (times pairs) + INR k * ETA.
Proof. intros k adds; apply terms_error; [exact adds | rewrite count_length; unfold times; now rewrite map_length]. Qed.

(* The two usual loops are such computations. *)
Definition zero := Number 0 (generic_format_0 _ _).
Definition plain_loop := fold_right (fun pair : R * R => Add (Product (fst pair) (snd pair))) zero.
Definition fused_loop := fold_right (fun pair : R * R => Fma (fst pair) (snd pair)) zero.

Theorem loops_add_up pairs : adds_up (plain_loop pairs) (times pairs) /\ adds_up (fused_loop pairs) (times pairs).
Proof.
  unfold adds_up; induction pairs as [| pair rest [plain fused]]; simpl; destruct Req_EM_T; auto; lra.
Qed.

(* A computation that is cut into c pieces of at most b nonzero terms. *)
Inductive pieces b : nat -> sum -> Prop :=
| no_piece s : count (terms s) = 0%nat -> pieces b 0 s
| one_piece s : (count (terms s) <= b)%nat -> pieces b 1 s
| more_pieces c c' s t : pieces b c s -> pieces b c' t -> pieces b (c + c') (Add s t).

Theorem pieces_error b c s l : pieces b c s -> adds_up s l -> INR (b + c) <= MOST_ROUNDINGS ->
  Rabs (computed s - total l) <= gamma (b + c) * size l + INR (count l) * ETA.
Proof.
  intros cut adds; apply error_by_count; auto; clear adds.
  enough (depth s <= b + c /\ (c = 0 -> count (terms s) = 0))%nat by easy.
  induction cut; [pose proof (counts s) | pose proof (counts s) | cbn [depth terms]; rewrite count_app]; lia.
Qed.
