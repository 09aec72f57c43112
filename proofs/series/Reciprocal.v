(** The function R(nu), the sum of c_k / (k - nu). It vanishes at 1/2, 3/2, ... and bounds a T_0
    from above, so T_0 is negative at every odd pole. *)

From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import series.Sums series.Comparison series.Growth series.Binomial.
From Hermite Require Import series.Convergence series.Monotone.
Open Scope R_scope.

Definition R_sum (nu : R) : R := Series (fun k => c k / (INR k - nu)).

(** The terms are dominated by those of a telescoping series. *)
Lemma R_is_series nu : is_series (fun k => c k / (INR k - nu)) (R_sum nu).
Proof.
  destruct (nat_multiple_above 1 (2 * nu + 1) Rlt_0_1) as [n Hn].
  apply Series_correct, (ex_series_dominated _ (fun k => 4 * (c k - c (S k))) n).
  - intros k Hk%le_INR.
    pose proof (pos_INR k) as Hk0.
    rewrite Rabs_div, !Rabs_pos_eq by (apply Rlt_le, c_pos || lra).
    apply Rle_div_l; [lra|].
    generalize (c_succ k) (c_decreasing k); nra.
  - apply ex_series_mul.
    eexists.
    exact (is_series_telescope c 0 c_lim_0).
Qed.

Lemma R_shift nu : (forall k, INR k <> nu) -> nu * R_sum nu = (nu - 1 / 2) * R_sum (nu - 1).
Proof.
  intros Hnu.
  set (g k := c k + nu * (c k / (INR k - nu))).
  assert (Hg : is_lim_seq g (0 + nu * 0)).
  { apply (is_lim_seq_plus' _ _ _ _ c_lim_0), is_lim_seq_mult'; [apply is_lim_seq_const|].
    exact (ex_series_lim_0 _ (ex_intro _ _ (R_is_series nu))). }
  apply Rminus_diag_uniq, (is_series_same (fun k => g k - g (S k))).
  - eapply is_series_eq; [| |reflexivity].
    + apply is_series_sub; apply is_series_mul, R_is_series.
    + intros k.
      generalize (Hnu k) (Hnu (S k)) (pos_INR k).
      unfold g.
      rewrite S_INR.
      intros; simpl; field; lra.
  - apply (is_series_eq _ _ _ _ (is_series_telescope g _ Hg)); [reflexivity|].
    generalize (Hnu O).
    unfold g.
    simpl; intros; field; lra.
Qed.

Lemma half_not_natural m k : INR k <> INR m + 1 / 2.
Proof.
  destruct (le_lt_dec k m) as [Hk|Hk]; apply le_INR in Hk; [|rewrite S_INR in Hk]; lra.
Qed.

Lemma R_half m : R_sum (INR m + 1 / 2) = 0.
Proof.
  induction m as [|m IH].
  - generalize (R_shift _ (half_not_natural 0)).
    simpl; lra.
  - generalize (R_shift _ (half_not_natural (S m))).
    replace (INR (S m) + 1 / 2 - 1) with (INR m + 1 / 2) by (rewrite S_INR; ring).
    rewrite IH.
    generalize (pos_INR (S m)); nra.
Qed.

Lemma T0_lt_R a nu : 0 < a -> (forall k, INR k <> nu) ->
  a * T c 0 (exp (- a)) (exp (a * nu)) < R_sum nu.
Proof.
  intros Ha Hnu.
  assert (Hterm : forall k, a * T_term c 0 (exp (- a)) (exp (a * nu)) k < c k / (INR k - nu)).
  { intros k.
    specialize (Hnu k).
    rewrite T_term_phi by assumption.
    replace (c k / (INR k - nu)) with (a * (c k * INR k ^ 0 * / (a * (INR k - nu))))
      by (field; lra).
    apply (Rmult_lt_compat_l _ _ _ Ha), Rmult_lt_compat_l, phi_lt_inv; [|nra].
    generalize (c_pos k); lra. }
  refine (is_series_lt _ _ _ _ 0 _ (R_is_series nu) (fun k => Rlt_le _ _ (Hterm k)) (Hterm O)).
  apply is_series_mul, (T_is_series _ _ _ _ poly_growth_c).
  generalize (exp_neg_range a Ha); lra.
Qed.

Lemma T0_half_negative a m : 0 < a -> T c 0 (exp (- a)) (exp (a * (INR m + 1 / 2))) < 0.
Proof.
  intros Ha.
  generalize (T0_lt_R a _ Ha (half_not_natural m)).
  rewrite R_half; nra.
Qed.

(** * The same in terms of rho *)

(** The exponent a, for which rho^2 = exp(-a). *)
Definition decay (rho : R) : R := -2 * ln rho.

Lemma decay_decreasing r s : 0 < r < s -> decay s < decay r.
Proof.
  intros [Hr Hrs].
  generalize (ln_increasing r s Hr Hrs).
  unfold decay; lra.
Qed.

Lemma decay_pos rho : 0 < rho < 1 -> 0 < decay rho.
Proof.
  intros Hrho.
  generalize (decay_decreasing rho 1 Hrho).
  unfold decay.
  rewrite ln_1; lra.
Qed.

Lemma exp_decay rho : 0 < rho -> exp (- decay rho) = rho ^ 2.
Proof.
  intros Hrho.
  rewrite <- (exp_ln rho Hrho) at 2.
  rewrite exp_power.
  unfold decay.
  f_equal; simpl; ring.
Qed.

Lemma exp_decay_half rho m : 0 < rho -> exp (decay rho * (INR m + 1 / 2)) = / rho ^ (2 * m + 1).
Proof.
  intros Hrho.
  rewrite <- (exp_ln rho Hrho) at 2.
  rewrite exp_power, <- exp_Ropp, plus_INR, mult_INR.
  unfold decay.
  f_equal; simpl; field.
Qed.

Lemma T0_odd_pole_negative rho m : 0 < rho < 1 -> T c 0 (rho ^ 2) (/ rho ^ (2 * m + 1)) < 0.
Proof.
  intros Hrho.
  rewrite <- exp_decay, <- exp_decay_half by apply Hrho.
  now apply T0_half_negative, decay_pos.
Qed.
