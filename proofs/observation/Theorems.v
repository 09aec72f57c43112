(** Proposition 9 for the Gaussian weight, and the last sentence of Theorem 6. *)

From Coq Require Import Reals.
From Hermite Require Import Definitions integrals.Terms integrals.Moderate observation.Projection.
From Hermite Require Import observation.Operator observation.Order.
From Hermite Require signs.Orders.
Open Scope R_scope.

(** Every integral in [observed] exists. *)
Theorem observed_integrals_exist e rho f : 0 < rho < 1 -> moderate f ->
  let image x := gauss 1 (fun y => K_rho rho x y * project e f y) in
  (forall x, integrable (fun y => K_rho rho x y * project e f y * weight 1 y)) /\
  forall g, g = f \/ g = image -> integrable (fun y => g y * y * weight 1 y) /\
                                  integrable (fun y => g y * ((y ^ 2 - 1) / sqrt 2) * weight 1 y).
Proof.
  intros Hrho Hf image; split.
  - intros x; apply (mean_integrable 1 Rlt_0_1), moderate_mul;
      [now apply K_rho_moderate|now apply project_moderate].
  - intros g Hg.
    assert (moderate g) by (destruct Hg as [-> | ->]; [easy|now apply K_rho_image_moderate]).
    split; apply (mean_integrable 1 Rlt_0_1); auto 6 with moderate.
Qed.

(** The two spectra agree, with multiplicity and parity, up to the factor 1 - rho of the weight. *)
Theorem proposition_9_spectra e rho s P m : 0 < rho < 1 -> ~ P 0 ->
  (spans (observed e rho s) P m <-> at_least e rho s (fun l => P (l / (1 - rho))) m).
Proof. intros Hrho; exact (observed_spectrum e rho Hrho s P m). Qed.

(** The nonzero eigenvalues are omega 0 > omega 1 > ... > 0. They are simple, and odd and even in
    turn. *)
Theorem theorem_6_observed rho : 0 < rho < 1 ->
  let omega n := lambda Both rho Whole (S n) / (1 - rho) in
  let count s l := spans (observed Both rho s) (fun t => t = l) in
  (forall l, l <> 0 -> count Whole l 1%nat -> exists n, l = omega n) /\
  forall n, 0 < omega (S n) < omega n /\
  count (if Nat.even n then Odd else Even) (omega n) 1%nat /\ ~ count Whole (omega n) 2%nat.
Proof.
  intros Hrho; split.
  - exact (observed_listed Both rho Hrho).
  - exact (observed_order Both rho Hrho (signs.Orders.theorem_6 rho Hrho)).
Qed.
