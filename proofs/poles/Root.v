(** For each j >= 1, H_j(rho^2) changes sign once, at rho_j. The rho_j increase to 1. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import series.Sums series.Growth series.Binomial.
From Hermite Require Import series.Continuity series.Monotone.
From Hermite Require Import series.Reciprocal series.Geometric poles.SignChange poles.Estimates.
Open Scope R_scope.

Definition rho_ (j : nat) : R := the_zero (fun rho => H c j (rho ^ 2)).

Lemma H_stays_positive j r s : 0 < r < s -> s < 1 -> 0 <= H c j (r ^ 2) -> 0 < H c j (s ^ 2).
Proof.
  intros Hrs Hs.
  pose proof (decay_pos s ltac:(lra)) as Hpos.
  pose proof (decay_decreasing r s Hrs) as Horder.
  generalize (H_decreasing c j _ _ weights_c (conj Hpos Horder)).
  rewrite !exp_decay by lra.
  nra.
Qed.

Lemma H_somewhere_positive j : exists rho, 0 < rho < 1 /\ 0 < H c j (rho ^ 2).
Proof.
  pose proof (pow_le _ 3 (pos_INR j)) as Hj.
  set (x := 1 - / (4 * INR j ^ 3 + 2)).
  assert (Hx : 0 < x < 1).
  { assert (Hinverse : (1 - x) * (4 * INR j ^ 3 + 2) = 1) by (unfold x; field; lra).
    nra. }
  exists (sqrt x).
  split.
  - generalize (sqrt_lt_R0 x) (sqrt_sqrt x ltac:(lra)); nra.
  - rewrite pow2_sqrt by lra.
    apply Rlt_le_trans with (2 := H_lower_bound x Hx j), Rdiv_lt_0_compat; [|lra].
    replace (x / (2 * (1 - x))) with (2 * INR j ^ 3 + / 2) by (unfold x; field; lra).
    lra.
Qed.

Lemma H_changes_sign j : (1 <= j)%nat -> changes_sign_at (fun rho => H c j (rho ^ 2)) (rho_ j).
Proof.
  intros Hj%le_INR.
  destruct (H_somewhere_positive j) as (hi & Hhi & Hpositive).
  apply one_sign_change with (lo := 1 / 4) (hi := hi); try (assumption || lra).
  - intros r Hr.
    apply (continuous_comp (fun s => s ^ 2)).
    + apply continuous_pow, continuous_id.
    + exact (H_continuous c j _ poly_growth_c (square_range r Hr)).
  - apply H_stays_positive.
  - generalize (H_upper_bound ((1 / 4) ^ 2) ltac:(lra) j).
    replace (_ / _ ^ 4) with (4352 / 50625) by field.
    simpl in Hj; nra.
Qed.

Lemma rho_range j : (1 <= j)%nat -> 0 < rho_ j < 1.
Proof. apply H_changes_sign. Qed.

Lemma H_negative_iff j rho : (1 <= j)%nat -> 0 < rho < 1 -> H c j (rho ^ 2) < 0 <-> rho < rho_ j.
Proof.
  intros Hj Hrho.
  apply (proj2 (H_changes_sign j Hj) rho Hrho).
Qed.

Lemma H_zero_iff j rho : (1 <= j)%nat -> 0 < rho < 1 -> H c j (rho ^ 2) = 0 <-> rho = rho_ j.
Proof.
  intros Hj Hrho.
  apply (proj2 (H_changes_sign j Hj) rho Hrho).
Qed.

Lemma H_positive_iff j rho : (1 <= j)%nat -> 0 < rho < 1 -> 0 < H c j (rho ^ 2) <-> rho_ j < rho.
Proof.
  intros Hj Hrho.
  apply (proj2 (H_changes_sign j Hj) rho Hrho).
Qed.

Lemma H_at_root j : (1 <= j)%nat -> H c j (rho_ j ^ 2) = 0.
Proof.
  intros Hj.
  now apply (H_zero_iff j _ Hj (rho_range j Hj)).
Qed.

Lemma H_0_positive x : 0 < x < 1 -> 0 < H c 0 x.
Proof.
  intros Hx.
  apply Rlt_le_trans with (2 := H_lower_bound x Hx 0), Rdiv_lt_0_compat; [|lra].
  enough (0 < x / (2 * (1 - x))) by (simpl; lra).
  apply Rdiv_lt_0_compat; lra.
Qed.

Lemma rho_increasing j k : (1 <= j < k)%nat -> rho_ j < rho_ k.
Proof.
  intros [Hj Hk].
  pose proof (rho_range j Hj) as Hrho.
  apply (H_negative_iff k _ ltac:(lia) Hrho).
  rewrite <- (H_at_root j Hj).
  pose proof (H_decreasing_in_j _ (square_range _ Hrho)) as Hstep.
  induction Hk as [|k _ IH]; eauto using Rlt_trans.
Qed.

Lemma rho_eventually_above rho : 0 < rho < 1 -> eventually (fun j => rho < rho_ j < 1).
Proof.
  intros Hrho.
  destruct (nat_multiple_above 1 (rho ^ 2 * (1 + rho ^ 2) / (1 - rho ^ 2) ^ 4) Rlt_0_1) as [n Hn].
  exists (S n).
  intros j Hj.
  split; [|apply rho_range; lia].
  apply (H_negative_iff j _ ltac:(lia) Hrho).
  apply le_INR in Hj.
  rewrite S_INR in Hj.
  generalize (H_upper_bound _ (square_range _ Hrho) j) (pos_INR n); nra.
Qed.

Lemma rho_limit : is_lim_seq rho_ 1.
Proof.
  apply is_lim_seq_spec.
  intros [eps Heps].
  assert (Hnear : 0 < Rmax (1 / 2) (1 - eps) < 1) by (apply Rmax_case_strong; lra).
  generalize (rho_eventually_above _ Hnear).
  apply filter_imp.
  intros j Hj.
  generalize (Rmax_r (1 / 2) (1 - eps)).
  rewrite Rabs_left; simpl; lra.
Qed.
