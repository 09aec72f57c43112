(** The terms of Smirnov's formula, for the law [upper_tail] of Definitions.v. *)

From Coq Require Import Reals.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions integrals.Terms.
Open Scope R_scope.

(** Each integral in [expectation l n f] converges. *)
Fixpoint integrals_exist (l : nat -> R) (n : nat) (f : R -> R) : Prop :=
  match n with
  | O => True
  | S i => (forall y, 0 <= y -> integrable (fun t => f (y + l i * t ^ 2) * weight 1 t)) /\
           integrals_exist l i (fun y => gauss 1 (fun t => f (y + l i * t ^ 2)))
  end.

Definition admissible (l : nat -> R) : Prop := (forall i, 0 < l (S i) <= l i) /\ ex_series l.

(** Pair k consists of the weights 2k and 2k + 1. It is separated if the next weight is smaller. *)
Definition separated (l : nat -> R) (k : nat) : Prop := l (2 * k + 2)%nat < l (2 * k + 1)%nat.

(** Given the double theta of its polar angle, pair k of T is exponential with this mean. *)
Definition pair_mean (l : nat -> R) (k : nat) (theta : R) : R :=
  l (2 * k)%nat + l (2 * k + 1)%nat + (l (2 * k)%nat - l (2 * k + 1)%nat) * cos theta.

(** The product of |1 - 2 l_i / m| over the i < n outside pair k, and its limit. *)
Fixpoint partial_product (l : nat -> R) (k : nat) (m : R) (n : nat) : R :=
  match n with
  | O => 1
  | S i => partial_product l k m i * (if Nat.eqb (Nat.div2 i) k then 1 else Rabs (1 - 2 * l i / m))
  end.
Definition full_product (l : nat -> R) (k : nat) (m : R) : R := Lim_seq (partial_product l k m).

Definition smirnov_integrand (l : nat -> R) (x : R) (k : nat) (theta : R) : R :=
  exp (- x / pair_mean l k theta) / sqrt (full_product l k (pair_mean l k theta)).
Definition smirnov_term (l : nat -> R) (x : R) (k : nat) : R :=
  RInt (smirnov_integrand l x k) 0 PI / PI.
Definition smirnov_sum (l : nat -> R) (x : R) (K : nat) : R :=
  sum_below K (fun k => (-1) ^ k * smirnov_term l x k).
