(** The signs that Theorems 6 and S1 need as rho tends to 1, for every a <= 1/20. The checks of
    Cells.v are run here, in intervals of primitive floats. *)

From Coq Require Import Reals Lra.
From Interval Require Import Primitive_ops.
From Hermite Require Import alternation.Smooth alternation.uniform.Cells.
Open Scope R_scope.

Module Checks := Cells PrimitiveFloat.

Lemma signs_in_region a nu :
  0 < a <= 1 / 20 -> 1 / 2 <= nu -> a * (nu + 1 / 4) <= 6 ->
  0 < Phi a nu /\ 0 < 2 * PI + a ^ 2 * A a nu * B a nu.
Proof.
  intros small index region.
  apply Checks.check_region_correct; [| exact small | nra].
  vm_cast_no_check (eq_refl true).
Qed.

Theorem Phi_pos a nu : 0 < a <= 1 / 20 -> 1 / 2 <= nu -> a * (nu + 1 / 4) <= 6 -> 0 < Phi a nu.
Proof.
  apply signs_in_region.
Qed.

Theorem AB_bounded a nu :
  0 < a <= 1 / 20 -> 1 / 2 <= nu -> a * (nu + 1 / 4) <= 6 -> 0 < 2 * PI + a ^ 2 * A a nu * B a nu.
Proof.
  apply signs_in_region.
Qed.

Theorem edge_det_pos a nu :
  0 < a <= 1 / 20 -> a * (nu + 1 / 4) = 6 -> 0 < A a nu * T2 a nu - T1 a nu ^ 2.
Proof.
  apply Checks.check_edge_det_correct.
  vm_cast_no_check (eq_refl true).
Qed.

Theorem edge_B_neg a nu : 0 < a <= 1 / 20 -> a * (nu + 3 / 4) = 6 -> B a nu < 0.
Proof.
  apply Checks.check_edge_B_correct.
  vm_cast_no_check (eq_refl true).
Qed.
