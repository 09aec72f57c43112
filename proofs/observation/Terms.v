(** The observation-space operator Pi T_K Pi of Proposition 9, for the Gaussian kernel K_rho. *)

From Coq Require Import Reals.
From Hermite Require Import Definitions Kernels integrals.Terms.
Open Scope R_scope.

Definition K_rho (rho x y : R) : R :=
  let b_1 := rho / (2 * (1 - rho) ^ 2) in let b_2 := rho / (2 * (1 - rho + rho ^ 2)) in
  exp (- b_1 * (x - y) ^ 2) / (1 - rho)
  - (exp (- b_2 * x ^ 2) + exp (- b_2 * y ^ 2)) / sqrt (1 - rho + rho ^ 2) + / sqrt (1 + rho ^ 2).

(** Pi_mu, Pi_sigma and Pi_{mu,sigma} remove the scores; [gauss 1] integrates against Phi. *)
Definition project (e : estimate) (f : R -> R) (x : R) : R :=
  let along q := gauss 1 (fun y => f y * q y) * q x in
  let q_1 y := y in let q_2 y := (y ^ 2 - 1) / sqrt 2 in
  f x - match e with
        | Neither => 0 | Mean => along q_1 | Variance => along q_2 | Both => along q_1 + along q_2
        end.

(** Pi T_K Pi f = l f. *)
Definition observed e rho (s : space) (l : R) (f : R -> R) : Prop :=
  moderate f /\ has_parity s f /\
  forall z, project e (fun x => gauss 1 (fun y => K_rho rho x y * project e f y)) z = l * f z.
