(** The law of T = l_0 N_0^2 + l_1 N_1^2 + ..., for independent standard normal N_i, and the terms
    of Smirnov's formula for it. *)

From Coq Require Import Reals.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions Kernels.
Open Scope R_scope.

(** * The law *)

(** E f(T_n), where T_n is the sum of the first n terms of T, as an iterated Gaussian integral. *)
Fixpoint expectation (l : nat -> R) (n : nat) (f : R -> R) : R :=
  match n with
  | O => f 0
  | S i => expectation l i (fun y => gauss 1 (fun t => f (y + l i * t ^ 2)))
  end.

(** P(T > x), by monotone convergence: [ramp n x] of T_n increases to the indicator of T > x. *)
Definition ramp (n : nat) (x y : R) : R := Rmin 1 (Rmax 0 (INR n * (y - x))).
Definition upper_tail (l : nat -> R) (x : R) : R := Lim_seq (fun n => expectation l n (ramp n x)).

(** Each integral in [expectation l n f] converges. *)
Fixpoint integrals_exist (l : nat -> R) (n : nat) (f : R -> R) : Prop :=
  match n with
  | O => True
  | S i => (forall y, 0 <= y -> integrable (fun t => f (y + l i * t ^ 2) * weight 1 t)) /\
           integrals_exist l i (fun y => gauss 1 (fun t => f (y + l i * t ^ 2)))
  end.

(** * Smirnov's formula *)

Definition admissible (l : nat -> R) : Prop := (forall i, 0 < l (S i) <= l i) /\ ex_series l.

(** Pair k consists of the weights 2k and 2k + 1. It is separated if the next weight is smaller. *)
Definition separated (l : nat -> R) (k : nat) : Prop := l (2 * k + 2)%nat < l (2 * k + 1)%nat.

(** Given its polar angle, the part of T that belongs to pair k is exponential with this mean. *)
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
