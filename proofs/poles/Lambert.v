(** The Lambert identity of Section S16: E_j is a positive multiple of H_j. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Sums series.Comparison series.Binomial.
From Hermite Require Import series.Convergence series.Geometric sectors.Overlaps poles.Estimates.
Open Scope R_scope.

Section Fixed_rho.
Variables (j : nat) (rho : R).
Hypothesis Hrho : 0 < rho < 1.

Local Notation x := (rho ^ 2).

Let Hx : 0 < x < 1 := square_range rho Hrho.

(** 2 (1 - x)^(5/2) / x *)
Definition lambert_scale : R := 2 * (1 - x) ^ 2 * sqrt (1 - x) / x.

Lemma lambert_scale_pos : 0 < lambert_scale.
Proof.
  apply Rdiv_lt_0_compat; [|lra].
  apply Rmult_lt_0_compat; [nra | apply sqrt_lt_R0; lra].
Qed.

Lemma b_closed_form k : b rho k = sqrt 2 * (rho / 2 - (1 - x) / rho * INR k).
Proof.
  unfold b.
  rewrite <- (sqrt_sqrt 2) at 4 by lra.
  field.
  generalize Rlt_sqrt2_0; lra.
Qed.

Lemma b_sqr k : b rho k ^ 2 = (x - 2 * INR k * (1 - x)) ^ 2 / (2 * x).
Proof.
  rewrite b_closed_form, Rpow_mult_distr, pow2_sqrt by lra.
  field; lra.
Qed.

Lemma b_difference_sqr k : (b rho k - b rho j) ^ 2 = 2 * (1 - x) ^ 2 / x * (INR k - INR j) ^ 2.
Proof.
  rewrite !b_closed_form, <- Rmult_minus_distr_l, Rpow_mult_distr, pow2_sqrt by lra.
  field; lra.
Qed.

Lemma E_term_closed_form k : E_term j rho k = lambert_scale * x ^ k * H_term c j x k.
Proof.
  unfold E_term, H_term.
  destruct (Nat.eqb_spec k j) as [_|Hk]; [ring|].
  unfold lambert_scale, kappa, pole.
  rewrite overlap_even_sqr, b_difference_sqr, !pow_mult by exact Hrho.
  pose proof (pow_distinct x j k Hx Hk) as Hgap.
  field.
  repeat split; nra.
Qed.

Lemma moment_identity :
  is_series (fun k => lambert_scale * (c k * (INR k - INR j) ^ 2 * x ^ k)) (1 + b rho j ^ 2).
Proof.
  pose proof (binomial_square (INR j) x ltac:(lra)) as Hmoment.
  apply (is_series_eq _ _ _ _ (is_series_mul lambert_scale _ _ Hmoment)); [reflexivity|].
  rewrite b_sqr.
  unfold lambert_scale.
  field.
  generalize (sqrt_lt_R0 (1 - x)); lra.
Qed.

Lemma E_is_series : is_series (E_term j rho) (lambert_scale * x ^ j * H c j x - (1 + b rho j ^ 2)).
Proof.
  eapply is_series_eq; [| |reflexivity].
  - apply is_series_sub, moment_identity.
    exact (is_series_mul _ _ _ (H_is_series c j x poly_growth_c Hx)).
  - intros k.
    rewrite E_term_closed_form.
    unfold H_term.
    destruct (Nat.eqb_spec k j) as [->|Hk]; [ring|].
    field.
    exact (pow_distinct x j k Hx Hk).
Qed.

Lemma E_summable : ex_series (E_term j rho).
Proof. exact (ex_intro _ _ E_is_series). Qed.

Theorem lambert_identity : E j rho = 2 * (1 - x) ^ 2 * sqrt (1 - x) * x ^ j / x * H c j x.
Proof.
  unfold E.
  rewrite (is_series_unique _ _ E_is_series).
  unfold lambert_scale, Rdiv; ring.
Qed.

Lemma E_positive_multiple : exists t, 0 < t /\ E j rho = t * H c j x.
Proof.
  exists (lambert_scale * x ^ j).
  split.
  - apply Rmult_lt_0_compat; [exact lambert_scale_pos | now apply pow_lt].
  - rewrite lambert_identity.
    unfold lambert_scale, Rdiv; ring.
Qed.

Lemma E_sign : (E j rho < 0 <-> H c j x < 0) /\ (E j rho = 0 <-> H c j x = 0) /\
               (0 < E j rho <-> 0 < H c j x).
Proof.
  destruct E_positive_multiple as (t & Ht & ->).
  repeat split; nra.
Qed.

End Fixed_rho.

(** * The terms k > j and k < j of H_j, which the paper prints apart *)

Lemma H_tail j x : 0 < x < 1 ->
  is_series (fun i => central (j + S i) * INR (S i) ^ 2 * x ^ S i / (1 - x ^ S i))
    (H c j x - partial (H_term c j x) j).
Proof.
  intros Hx.
  apply (is_series_eq _ _ _ _ (is_series_tail _ _ (S j) (H_is_series c j x poly_growth_c Hx))).
  - intros i.
    rewrite Nat.add_succ_comm, H_term_summand, (summand_above x Hx), central_eq.
    unfold Rdiv; ring.
  - cbn [partial].
    rewrite H_term_summand, summand_at; ring.
Qed.

Lemma H_head_reversed j x n : 0 < x < 1 -> (n <= j)%nat ->
  partial (H_term c j x) j = partial (H_term c j x) (j - n)
    - sum_below n (fun i => central (j - S i) * INR (S i) ^ 2 / (1 - x ^ S i)).
Proof.
  intros Hx.
  induction n as [|n IH]; intros Hn; cbn [sum_below].
  - rewrite Nat.sub_0_r; ring.
  - rewrite IH by lia.
    replace (j - n)%nat with (S (j - S n)) by lia.
    cbn [partial].
    rewrite H_term_summand, central_eq.
    replace (summand x j) with (summand x (j - S n + S n)) by (f_equal; lia).
    rewrite (summand_below x Hx).
    unfold Rdiv; ring.
Qed.
