(** From the paper's integral operators to the matrix of Definitions.v. *)

From Coq Require Import Reals.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions integrals.Terms integrals.Regular integrals.Gauss.
From Hermite Require Import kernel.Mehler kernel.Basis kernel.Directions kernel.Operator.
Open Scope R_scope.

(** Every integral below exists, since a product of regular functions is regular. *)
Theorem integrals_exist rho : 0 < rho < 1 ->
  (forall e s, regular (K_0 s) /\ regular (kernel e s)) /\ (forall n, regular (basis rho n)) /\
  (forall k, (k <= 2)%nat -> regular (direction k)) /\
  forall f g, regular f -> regular g -> integrable (fun t => f t * g t * weight (beta rho) t).
Proof.
  intros Hrho; split; [|split; [|split]].
  - intros e s; split; [now apply (K_0_regular rho)|now apply (kernel_regular e rho)].
  - now apply basis_regular.
  - now apply (direction_regular rho).
  - intros f g Hf Hg; exact (gauss_integrable _ (beta_pos rho Hrho) _ (regular_mul f g Hf Hg)).
Qed.

Theorem mehler_formula rho x y : -1 < rho < 1 ->
  is_series (fun n => rho ^ n * hermite n x * hermite n y)
    (/ sqrt (1 - rho ^ 2) * exp ((rho * x * y - rho ^ 2 * (x ^ 2 + y ^ 2) / 2) / (1 - rho ^ 2))).
Proof. apply mehler. Qed.

(** All but the completeness of the e_n. The series for K_0 stands in its place. *)
Theorem proposition_2 rho : 0 < rho < 1 -> let e := basis rho in
  (forall n m, gauss (beta rho) (fun t => e n t * e m t) = if n =? m then 1 else 0) /\
  (forall n s, gauss (beta rho) (fun t => K_0 s t * e n t) = pole rho n * e n s) /\
  (forall n t, e n (- t) = (-1) ^ n * e n t) /\
  forall s t, is_series (fun n => pole rho n * e n s * e n t) (K_0 s t).
Proof.
  intros Hrho; split; [|split; [|split]].
  - exact (basis_orthonormal rho Hrho).
  - exact (basis_eigenfunction rho Hrho).
  - exact (basis_parity rho).
  - exact (K_0_series rho Hrho).
Qed.

Theorem proposition_3 rho n k : 0 < rho < 1 -> (k <= 2)%nat ->
  gauss (beta rho) (fun t => direction k t * basis rho n t) = overlap rho n k.
Proof. intros Hrho; exact (direction_overlap rho Hrho n k). Qed.

(** The integral operator has the matrix's nonzero eigenvalues, with multiplicity and parity. *)
Theorem operator_is_the_matrix e rho s P m : 0 < rho < 1 -> ~ P 0 ->
  (spans (solves (gauss (beta rho)) (kernel e) s) P m <-> at_least e rho s P m).
Proof. intros Hrho; exact (kernel_spectrum e rho Hrho s P m). Qed.
