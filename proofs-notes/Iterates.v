(* The two relations of Iterates.jml. Their rules are the constructors, so each holds just where a chain of steps
   leads from the start to x. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum matrix.
From Oja Require Import Definitions Jml.
Local Open Scope ring_scope.

Section Iterates.
Context {R : rcfType} {N : nat}.
Implicit Types (map : vector_field R N N) (start x z : 'M[R]_N).

Inductive BY_NEWTON geometric map start : nat -> 'M[R]_N -> Prop :=
| NEWTON_FIRST : BY_NEWTON geometric map start 0 start
| NEWTON_NEXT k x z : (0 < k)%N /\ BY_NEWTON geometric map start (k - 1) x /\ IS_STEP geometric map x z ->
    BY_NEWTON geometric map start k (x + z).

Inductive BY_FLOW map start : nat -> 'M[R]_N -> Prop :=
| FLOW_FIRST : BY_FLOW map start 0 start
| FLOW_NEXT k x (h : R) : (0 < k)%N /\ BY_FLOW map start (k - 1) x /\ 0 < h ->
    BY_FLOW map start k (RK4 map (RK4 map x h) h).

End Iterates.
