(** The signs that Theorems 6 and S1 need as rho tends to 1, for every a <= 1/20. The enclosures of
    Cells.v are computed here. *)

From Coq Require Import Reals Lra.
From Hermite Require Import evaluator.Intervals alternation.Smooth alternation.Floats.
From Hermite Require Import alternation.uniform.Steps alternation.uniform.Cells.
Open Scope R_scope.

(** * The region a nu <= 6 *)

Definition cell_passes (ti : I.type) : bool := signs_hold (even_sums ti) (B_range ti).

Lemma region_passes : bisect cell_passes 10 (#0)%I (#6)%I = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Theorem signs_in_region a nu : 0 < a <= 1 / 20 -> 0 <= a * nu <= 6 ->
  0 < Phi a nu /\ 0 < 2 * PI + a ^ 2 * A a nu * B a nu.
Proof.
  intros small range.
  destruct (bisect_correct _ _ _ _ _ 0 6 (I.fromZ_correct prec 0) (I.fromZ_correct prec 6) range
    region_passes) as [ti [inside passed]].
  exact (signs_hold_correct a nu _ _ (proj1 small)
    (A_range_correct a nu ti small range inside) (T2_range_correct a nu ti small range inside)
    (det_range_correct a nu ti small range inside) (B_range_correct a nu ti small range inside)
    passed).
Qed.

(** * Its edge *)

(** From 6 - 1/n to 6. *)
Definition edge_cell (n : Z) : I.type := I.join (#6 - #1 / #n)%I (#6)%I.

Lemma edge_cell_correct n t : 6 - 1 / IZR n <= t <= 6 -> encloses (edge_cell n) t.
Proof. apply J.join_correct; enclose. Qed.

Theorem edge_det_pos a nu : 0 < a <= 1 / 20 -> 6 - 1 / 80 <= a * nu <= 6 ->
  0 < A a nu * T2 a nu - T1 a nu ^ 2.
Proof.
  intros small edge.
  apply (Rmult_lt_reg_l (a ^ 3)); [now apply pow_lt |].
  rewrite Rmult_0_r.
  pose proof (det_range_correct a nu _ small ltac:(lra) (edge_cell_correct _ _ edge)) as inside.
  apply (is_positive_correct _ _ inside).
  vm_cast_no_check (eq_refl true).
Qed.

Theorem edge_B_neg a nu : 0 < a <= 1 / 20 -> 6 - 1 / 20 <= a * nu <= 6 -> B a nu < 0.
Proof.
  intros small edge.
  apply (Rmult_lt_reg_l (sqrt a * a)); [generalize (sqrt_lt_R0 a); nra |].
  rewrite Rmult_0_r.
  pose proof (B_range_correct a nu _ small ltac:(lra) (edge_cell_correct _ _ edge)) as inside.
  apply (is_negative_correct _ _ inside).
  vm_cast_no_check (eq_refl true).
Qed.

(** * The checks can fail *)

(** Neither sign of the edge holds at a nu = 1. *)
Example edge_signs_fail_inside :
  (is_positive (det_range (even_sums (#1)%I)), is_negative (B_range (#1)%I)) = (false, false).
Proof. vm_cast_no_check (eq_refl (false, false)). Qed.

(** At a nu = 0, doubling B makes 2 pi + a^2 A B negative, and dropping it makes Phi negative. *)
Example wrong_sums_fail :
  let passes factor := signs_hold (even_sums (#0)%I) (#factor * B_range (#0)%I)%I in
  (passes 1%Z, passes 2%Z, passes 0%Z) = (true, false, false).
Proof. vm_cast_no_check (eq_refl (true, false, false)). Qed.

Example bisection_fails_when_too_shallow : bisect cell_passes 3 (#0)%I (#6)%I = false.
Proof. vm_cast_no_check (eq_refl false). Qed.
