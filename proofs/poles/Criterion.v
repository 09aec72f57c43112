(** The pole criterion E_j of Theorem 5 has one zero, rho_j, which is simple. *)

From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Sums series.Binomial series.Continuity.
From Hermite Require Import series.Geometric poles.Root poles.Slope poles.Lambert.
Open Scope R_scope.

Lemma E_negative_iff j rho : (1 <= j)%nat -> 0 < rho < 1 -> E j rho < 0 <-> rho < rho_ j.
Proof.
  intros Hj Hrho.
  rewrite <- (H_negative_iff j rho Hj Hrho).
  now apply E_sign.
Qed.

Lemma E_zero_iff j rho : (1 <= j)%nat -> 0 < rho < 1 -> E j rho = 0 <-> rho = rho_ j.
Proof.
  intros Hj Hrho.
  rewrite <- (H_zero_iff j rho Hj Hrho).
  now apply E_sign.
Qed.

Lemma E_positive_iff j rho : (1 <= j)%nat -> 0 < rho < 1 -> 0 < E j rho <-> rho_ j < rho.
Proof.
  intros Hj Hrho.
  rewrite <- (H_positive_iff j rho Hj Hrho).
  now apply E_sign.
Qed.

Theorem E_slope_positive j : (1 <= j)%nat -> exists d, is_derive (E j) (rho_ j) d /\ 0 < d.
Proof.
  intros Hj.
  generalize (rho_range j Hj) (H_at_root j Hj).
  generalize (rho_ j).
  intros rho Hrho Hzero.
  pose proof (square_range rho Hrho) as Hx.
  destruct (H_slope_positive c j weights_c _ Hx (Req_le_sym _ _ Hzero)) as (d & Hd & Hpos).
  set (factor r := lambert_scale r * (r ^ 2) ^ j).
  assert (Hfactor : ex_derive factor rho).
  { unfold factor, lambert_scale.
    auto_derive.
    repeat split; nra. }
  exists (factor rho * (2 * rho * d)).
  split.
  - apply (is_derive_ext_loc (fun r => factor r * H c j (r ^ 2))).
    + generalize (continuous_between _ rho 0 1 (continuous_id rho) Hrho).
      apply filter_imp.
      intros r Hr.
      rewrite (lambert_identity j r Hr).
      unfold factor, lambert_scale, Rdiv; simpl; ring.
    + clearbody factor.
      auto_derive; change (rho * (rho * 1)) with (rho ^ 2).
      * repeat split; [exact Hfactor | now exists d].
      * rewrite Hzero, (is_derive_unique (fun s : R => H c j s) _ _ Hd); ring.
  - apply Rmult_lt_0_compat; [|nra].
    apply Rmult_lt_0_compat; [now apply lambert_scale_pos | now apply pow_lt].
Qed.
