(* Bounds on matrix expressions in a point and a direction, by rules that a tactic applies. The constant of a bound
   is fixed before the point and the direction are, so it cannot depend on them. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix mxalgebra.
From Oja Require Import Tactics Definitions Algebra Norm.
Import GRing.Theory Num.Theory Order.TTheory.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Estimates.
Variables (R : rcfType) (z e : R).

(* a is of order k in a direction of length z. *)
Definition order c k n p (a : 'M[R]_(n, p)) : Prop := NORM a <= c * z ^+ k.

(* So are a and b, the values of one expression at two points, and they differ in proportion to the distance e. *)
Definition close c k n p (a b : 'M[R]_(n, p)) := [/\ order c k a, order c k b & order (e * c) k (a - b)].

Section Order.
Variables (m n p : nat) (c d : R) (k : nat).
Implicit Types a b : 'M[R]_(n, p).

Lemma order0 a : NORM a <= c -> order c 0 a. Proof. by rewrite /order mulr1. Qed.
Lemma order1 a : NORM a = z -> order 1 1 a. Proof. by rewrite /order mul1r => ->. Qed.
Lemma orderE a : order c k a -> NORM a <= c * z ^+ k. Proof. by []. Qed.
Lemma orderN a : order c k a -> order c k (- a). Proof. by rewrite /order normN. Qed.
Lemma orderT a : order c k a -> order c k a^T. Proof. by rewrite /order norm_transpose. Qed.

Lemma orderZ t a : order c k a -> order (`|t| * c) k (t *: a).
Proof. by rewrite /order normZ -mulrA; apply: ler_wpmul2l. Qed.

Lemma orderD a b : order c k a -> order d k b -> order (c + d) k (a + b).
Proof. by rewrite /order mulrDl; apply: normD_le. Qed.

Lemma orderM i j (l : 'M_(m, n)) a : order c i l -> order d j a -> k = (i + j)%N -> order (c * d) k (l *m a).
Proof. by move=> x y ->; rewrite /order exprD mulrACA; apply: normM_le. Qed.

Lemma order_weaken a b : order c k a -> order d k b -> order (c + d) k a /\ order (c + d) k b.
Proof.
by rewrite /order mulrDl => x y; rewrite (ler_paddr _ x) ?(ler_paddl _ y) // (le_trans _ x, le_trans _ y) ?norm_ge0.
Qed.

End Order.

Section Close.
Variables (m n p : nat) (c d : R) (k : nat).
Implicit Types a b : 'M[R]_(n, p).

Lemma close_same a : 0 <= e -> order c k a -> close c k a a.
Proof. by move=> e0 x; split; rewrite // /order subrr norm0 -mulrA mulr_ge0 // (le_trans _ x) ?norm_ge0. Qed.

Lemma close0 a b : 0 <= e -> NORM a <= c -> NORM b <= c -> NORM (a - b) <= d * e -> close (c + `|d|) 0 a b.
Proof.
move=> e0 x y s; split; apply: order0; [exact: ler_paddr | exact: ler_paddr | apply: le_trans s _].
by rewrite mulrC ler_wpmul2l // ler_paddl ?ler_norm // (le_trans _ x) ?norm_ge0.
Qed.

Lemma closeN a b : close c k a b -> close c k (- a) (- b).
Proof. by case=> x y s; split; rewrite -?opprD; apply: orderN. Qed.

Lemma closeT a b : close c k a b -> close c k a^T b^T.
Proof. by case=> x y s; split; rewrite -?linearB; apply: orderT. Qed.

Lemma closeZ t a b : close c k a b -> close (`|t| * c) k (t *: a) (t *: b).
Proof. by case=> x y s; split; rewrite -?scalerBr 1?mulrCA; apply: orderZ. Qed.

Lemma closeD a b a' b' : close c k a b -> close d k a' b' -> close (c + d) k (a + a') (b + b').
Proof. by case=> x y s [x' y' s']; split; last rewrite mulrDr opprD addrACA; apply: orderD. Qed.

Lemma closeM i j (l l' : 'M_(m, n)) a a' :
  close c i l l' -> close d j a a' -> k = (i + j)%N -> close (c * d *+ 2) k (l *m a) (l' *m a').
Proof.
rewrite mulr2n => -[x x' s] [y y' t] sum; have [? ?] := order_weaken (orderM x y sum) (orderM x' y' sum); split=> //.
have -> : l *m a - l' *m a' = (l - l') *m a + l' *m (a - a') by expand; cancel_terms.
by rewrite mulrDr {1}mulrA (mulrCA e); apply: orderD (orderM s y sum) (orderM x' t sum).
Qed.

End Close.

End Estimates.

Ltac atom := match goal with
  | known : order _ _ _ ?a |- order _ _ _ ?b => constr_eq a b; exact known
  | known : close _ _ _ _ ?a _ |- close _ _ _ _ ?b _ => constr_eq a b; exact known
  end.

(* Takes an expression apart, down to the atoms that the context has bounds for. *)
Ltac estimate := first [atom | lazymatch goal with
  | |- order _ _ _ (_ + _) => eapply orderD; [estimate | estimate]
  | |- order _ _ _ (- _) => eapply orderN; estimate
  | |- order _ _ _ _^T => eapply orderT; estimate
  | |- order _ _ _ (_ *: _) => eapply orderZ; estimate
  | |- order _ _ _ (_ *m _) => eapply orderM; [estimate | estimate | reflexivity]
  | |- close _ _ _ _ (_ + _) _ => eapply closeD; [estimate | estimate]
  | |- close _ _ _ _ (- _) _ => eapply closeN; estimate
  | |- close _ _ _ _ _^T _ => eapply closeT; estimate
  | |- close _ _ _ _ (_ *: _) _ => eapply closeZ; estimate
  | |- close _ _ _ _ (_ *m _) _ => eapply closeM; [estimate | estimate | reflexivity]
  end].
