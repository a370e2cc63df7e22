(* Padding with zeros carries the n x p matrices of the theorems into the model, and keeps every operation. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix mxalgebra.
From Oja Require Import Tactics Definitions Algebra Sylvester Norm.
From Oja Require Model.
Import GRing.Theory Num.Theory Order.TTheory.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Notation EYE := Model.EYE.

Section Padding.
Context {R : rcfType} {N : nat}.
Implicit Types a b : 'M[R]_N.

Definition pad m n (M : 'M[R]_(m, n)) : 'M[R]_N := pid_mx m *m M *m pid_mx n.
Definition crop m n a : 'M[R]_(m, n) := pid_mx m *m a *m pid_mx n.

(* Each rule has the form in which the tactic of Ties.v uses it. *)
Section Linear.
Variables (m n : nat) (a b : 'M[R]_N) (A B : 'M[R]_(m, n)).

Lemma pad_zero : 0 = pad (0 : 'M_(m, n)).
Proof. by rewrite /pad mulmx0 mul0mx. Qed.
Lemma pad_sum : a = pad A -> b = pad B -> a + b = pad (A + B).
Proof. by move=> -> ->; rewrite /pad; expand. Qed.
Lemma pad_opposite : a = pad A -> - a = pad (- A).
Proof. by move->; rewrite /pad; expand. Qed.
Lemma pad_scale t : a = pad A -> t *: a = pad (t *: A).
Proof. by move->; rewrite /pad scalemxAl scalemxAr. Qed.
Lemma pad_transpose : a = pad A -> a^T = pad A^T.
Proof. by move->; rewrite /pad; expand; rewrite !tr_pid_mx. Qed.

End Linear.

Lemma pid_left n : (n <= N)%N -> pid_mx n *m (pid_mx n : 'M[R]_(N, n)) = 1%:M.
Proof. by move=> room; rewrite pid_mx_id // pid_mx_1. Qed.

Lemma pad_product m k n a b (A : 'M_(m, k)) (B : 'M_(k, n)) :
  a = pad A -> b = pad B -> (k <= N)%N -> a *m b = pad (A *m B).
Proof. by move=> -> -> room; rewrite /pad; expand; rewrite -(mulmxA _ (pid_mx k) (pid_mx k)) pid_left // mulmx1. Qed.

Lemma pad_eye p : EYE p = pad (1%:M : 'M_p).
Proof. by rewrite /pad mulmx1 pid_mx_id. Qed.

Lemma pad_trace p a (A : 'M_p) : a = pad A -> (p <= N)%N -> Model.TRACE a = pad ((\tr A)%:M : 'M_1).
Proof.
move=> -> room; rewrite /Model.TRACE {1}/pad mxtrace_mulC mulmxA pid_left // mul1mx -scalemx1.
exact/pad_scale/pad_eye.
Qed.

Lemma pad_crop m n a : pad (crop m n a) = EYE m *m a *m EYE n.
Proof. by rewrite /pad /crop; expand; rewrite -(mulmxA _ (pid_mx n)) !pid_mx_id. Qed.

Section Shape.
Variables (m n : nat) (rows : (m <= N)%N) (columns : (n <= N)%N).
Implicit Types A B : 'M[R]_(m, n).

Lemma padK A : crop m n (pad A) = A.
Proof. by rewrite /pad /crop; expand; rewrite -(mulmxA _ (pid_mx n)) !pid_left // mul1mx mulmx1. Qed.

Lemma pad_fits A : EYE m *m pad A = pad A /\ pad A *m EYE n = pad A.
Proof. by rewrite (pad_product (pad_eye m) erefl) // (pad_product erefl (pad_eye n)) // mul1mx mulmx1. Qed.

Lemma pad_dot A B : DOT (pad A) (pad B) = DOT A B.
Proof.
rewrite /DOT (pad_product (pad_transpose erefl) erefl) //.
by move: (A^T *m B) => M; rewrite /pad mxtrace_mulC mulmxA pid_left // mul1mx.
Qed.

Lemma pad_rank A : \rank (pad A) = \rank A.
Proof.
have below i j k l (L : 'M_(i, j)) (M : 'M[R]_(j, k)) (P : 'M_(k, l)) : (\rank (L *m M *m P) <= \rank M)%N.
  exact: leq_trans (mxrankM_maxl _ _) (mxrankM_maxr _ _).
by apply/eqP; rewrite eqn_leq below -{1}(padK A) below.
Qed.

Theorem pad_full_rank A : Model.FULLRANK (pad A) n <-> FULLRANK A.
Proof. by rewrite full_rank_iff /Model.FULLRANK pad_rank (minn_idPr columns) (proj2 (pad_fits A)); split=> [[] |]. Qed.

End Shape.

Lemma pad_equal m n a b (A B : 'M_(m, n)) : a = pad A -> b = pad B -> (m <= N)%N -> (n <= N)%N -> a = b <-> A = B.
Proof. by move=> -> -> rows columns; split=> [/(can_inj (padK rows columns)) | ->]. Qed.

Lemma pad_within m n k l a b t (A : 'M_(m, n)) (B : 'M_(k, l)) : a = pad A -> b = pad B ->
  (m <= N)%N -> (n <= N)%N -> (k <= N)%N -> (l <= N)%N -> Model.WITHIN a t b <-> NORM A <= t * NORM B.
Proof. by move=> -> -> *; rewrite /Model.WITHIN !normE !pad_dot. Qed.

(* The PINV of which the axioms are proved is the PINV of the theorems. *)
Theorem pad_pinv n p a (X : 'M_(n, p)) :
  a = pad X -> (n <= N)%N -> (p <= N)%N -> FULLRANK X -> Model.PINV a = pad (PINV X).
Proof.
move=> -> rows columns full; apply: (Model.pinv_unique (proj2 (pad_full_rank rows columns X) full)).
  by case: (pad_fits columns rows (PINV X)).
by rewrite (pad_transpose erefl) !(pad_product erefl erefl) // gram_pinv.
Qed.

Theorem pad_definite p (B : 'M_p) : (p <= N)%N -> Model.DEFINITE (pad B) p <-> positive_definite B.
Proof.
move=> room; have symmetric := pad_equal (pad_transpose erefl) (erefl (pad B)) room room.
have same k (Y : 'M_(p, k)) : (k <= N)%N -> DOT (pad Y) (pad B *m pad Y) = DOT Y (B *m Y).
  by move=> wide; rewrite (pad_product erefl erefl) // pad_dot.
split=> [[/symmetric sB _ form] | definite].
  split=> // v nonzero; have wide : (1 <= N)%N.
    by apply: leq_trans room; apply: leq_trans (rank_leq_row v); rewrite lt0n mxrank_eq0.
  rewrite -same // form //; first by case: (pad_fits room wide v).
  by rewrite -mxrank_eq0 pad_rank // mxrank_eq0.
split=> [|| y fits]; [exact/symmetric/(proj1 definite) | by case: (pad_fits room room B) |].
have <- : pad (crop p N y) = y by rewrite pad_crop fits /EYE pid_mx_1 mulmx1.
rewrite same // lt_def form_ge0 // andbT; apply: contra_neq => /(form_eq0 definite)->.
exact/esym/pad_zero.
Qed.

(* A field on the model that does to padded matrices what a given field does. Every field has one. *)
Definition represents n p (code : vector_field R N N) (map : vector_field R n p) :=
  forall X Z, F code (pad X) = pad (F map X) /\ DF code (pad X) (pad Z) = pad (DF map X Z).

Theorem every_field_is_represented n p (map : vector_field R n p) :
  (n <= N)%N -> (p <= N)%N -> exists code, represents code map.
Proof.
exists (Field (fun x => pad (F map (crop n p x))) (fun x z => pad (DF map (crop n p x) (crop n p z)))) => X Z.
by rewrite /= !padK.
Qed.

Lemma pad_field n p code map a (X : 'M_(n, p)) : represents code map -> a = pad X -> F code a = pad (F map X).
Proof. by move=> /(_ X X)[same _] ->. Qed.

Lemma pad_derivative n p code map a b (X Z : 'M_(n, p)) :
  represents code map -> a = pad X -> b = pad Z -> DF code a b = pad (DF map X Z).
Proof. by move=> /(_ X Z)[_ same] -> ->. Qed.

End Padding.
