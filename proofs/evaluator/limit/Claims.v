(** What a certificate of a p-value or a quantile says about the limit law, in one dimension. *)

From Coq Require Import Reals QArith.
From Hermite Require Import Definitions law.Terms evaluator.Claims.
Open Scope R_scope.

Local Coercion Q2R : Q >-> R.

(** P(T > x), where T is the sum of lambda_i N_i^2 over all the eigenvalues. *)
Definition limit_tail e rho (x : R) : R := upper_tail (fun i => lambda e rho Whole (S i)) x.

Definition p_value_claim (w : given) (e : estimate) (statistic lower upper : Q) : Prop :=
  (exists rho, is_given w rho) /\ forall rho, is_given w rho ->
  lower <= limit_tail e rho statistic <= upper.

(** Exactly one q has P(T <= q) = level, and it lies between the ends. *)
Definition quantile_claim (w : given) (e : estimate) (level lower upper : Q) : Prop :=
  (exists rho, is_given w rho) /\ forall rho, is_given w rho ->
  exists q : R, lower < q < upper /\ forall x, limit_tail e rho x = 1 - level <-> x = q.
