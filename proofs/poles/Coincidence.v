(** When an even eigenvalue lies on an even pole. The hypothesis [rank e Even = 2] says that the
    variance is estimated, with the mean or without it. *)

From Coq Require Import Reals Lra Lia.
From Hermite Require Import Definitions series.Geometric sectors.Bridge poles.Root.
Open Scope R_scope.

Section Variance_estimated.
Variable e : estimate.
Hypothesis He : rank e Even = 2%nat.

Theorem coincidence_iff j rho : (1 <= j)%nat -> 0 < rho < 1 ->
  eigenvalue e rho Even (kappa rho j) <-> rho = rho_ j.
Proof.
  intros Hj Hrho.
  rewrite (pole_criterion_H rho Hrho e j He).
  now apply H_zero_iff.
Qed.

Theorem coincidence_index j : (1 <= j)%nat -> lambda e (rho_ j) Even j = kappa (rho_ j) j.
Proof.
  intros Hj.
  generalize (pole_sign _ (rho_range j Hj) e j He Hj).
  rewrite (H_at_root j Hj).
  unfold same_sign; lra.
Qed.

Theorem kappa_0_never rho : 0 < rho < 1 -> ~ eigenvalue e rho Even (kappa rho 0).
Proof.
  intros Hrho.
  rewrite (pole_criterion_H rho Hrho e 0 He).
  now apply Rgt_not_eq, H_0_positive, square_range.
Qed.

Theorem coincidence_at_most_one rho j k : 0 < rho < 1 ->
  eigenvalue e rho Even (kappa rho j) -> eigenvalue e rho Even (kappa rho k) -> j = k.
Proof.
  intros Hrho Hj Hk.
  destruct j as [|j]; [now apply kappa_0_never in Hj|].
  destruct k as [|k]; [now apply kappa_0_never in Hk|].
  apply coincidence_iff in Hj, Hk; try (assumption || lia).
  destruct (lt_eq_lt_dec j k) as [[Hlt| ->]|Hlt].
  - generalize (rho_increasing (S j) (S k) ltac:(lia)); lra.
  - reflexivity.
  - generalize (rho_increasing (S k) (S j) ltac:(lia)); lra.
Qed.

End Variance_estimated.
