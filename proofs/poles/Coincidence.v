(** Theorem 7 and Proposition 10, on eigenvalues. The hypothesis [rank e Even = 2] says that the
    variance is estimated, with the mean or without it. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Geometric sectors.Bridge.
From Hermite Require Import poles.Root poles.Criterion poles.FirstPole.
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

(** Theorem 7, but for simplicity in the whole space. *)
Theorem one_coincidence_per_pole : exists r : nat -> R, is_lim_seq r 1 /\
  forall e, e = Both \/ e = Variance -> let meets rho j := eigenvalue e rho Even (kappa rho j) in
  (forall j, (1 <= j)%nat ->
     0 < r j < 1 /\ r j < r (S j) /\ lambda e (r j) Even j = kappa (r j) j /\
     (forall rho, 0 < rho < 1 -> (meets rho j <-> rho = r j) /\ (E j rho = 0 <-> rho = r j)) /\
     exists slope, is_derive (E j) (r j) slope /\ 0 < slope) /\
  forall rho, 0 < rho < 1 -> ~ meets rho 0%nat /\ forall j k, meets rho j -> meets rho k -> j = k.
Proof.
  exists rho_.
  split; [exact rho_limit|].
  intros e Hestimate meets.
  assert (He : rank e Even = 2%nat) by now destruct Hestimate as [-> | ->].
  split.
  - intros j Hj.
    split; [now apply rho_range|].
    split; [apply rho_increasing; lia|].
    split; [now apply coincidence_index|].
    split; [|now apply E_slope_positive].
    intros rho Hrho.
    split; [now apply coincidence_iff | now apply E_zero_iff].
  - intros rho Hrho.
    split; [now apply kappa_0_never|].
    intros j k.
    now apply coincidence_at_most_one.
Qed.

(** Proposition 10, but for simplicity in the whole space. *)
Theorem first_coincidence : exists r, 2 / 3 < r < 3 / 4 /\ lambda Both r Even 1 = (1 - r) * r ^ 2 /\
  forall rho, 0 < rho < 1 -> (eigenvalue Both rho Even ((1 - rho) * rho ^ 2) <-> rho = r).
Proof.
  exists (rho_ 1).
  split; [exact first_pole_bracket|].
  split.
  - exact (coincidence_index Both eq_refl 1 (le_n 1)).
  - intros rho.
    exact (coincidence_iff Both eq_refl 1 rho (le_n 1)).
Qed.
