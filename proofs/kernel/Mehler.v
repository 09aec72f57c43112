(** Mehler's formula. By the recurrence of h_n, the sum solves a linear differential equation of
    first order in rho, which the closed form solves too. *)

From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Comparison integrals.Gaussian integrals.Moderate.
From Hermite Require Import kernel.Rates kernel.Hermite.
Open Scope R_scope.

Local Definition diagonal (x y : R) (n : nat) : R := hermite n x * hermite n y.
Local Definition mixed (x y : R) (n : nat) : R := root n * hermite (pred n) x * hermite n y.

Lemma diagonal_rate x y : rate 1 (diagonal x y).
Proof. apply rate_slow_mul; auto using hermite_rate, Rlt_0_1. Qed.

Lemma mixed_rate x y : rate 1 (mixed x y).
Proof.
  repeat apply rate_slow_mul; auto using hermite_rate, rate_root, Rlt_0_1.
  apply (rate_pred 1 _ Rlt_0_1 (hermite_rate x)).
Qed.

Section Equation.
Variable rho : R.
Hypothesis rho_range : -1 < rho < 1.

Let diagonal_series x y := power_series _ rho (diagonal_rate x y) rho_range.
Let mixed_series x y := power_series _ rho (mixed_rate x y) rho_range.

Lemma mixed_step x y :
  PSeries (mixed x y) rho = rho * (y * PSeries (diagonal x y) rho - PSeries (mixed y x) rho).
Proof.
  apply is_series_unique.
  eapply is_series_eq; [apply (is_series_cons (fun n => mixed x y n * rho ^ n))|reflexivity|].
  - eapply is_series_eq; [| |reflexivity].
    + apply (is_series_mul rho), is_series_sub, (mixed_series y x).
      apply (is_series_mul y), (diagonal_series x y).
    + intros n; unfold mixed, diagonal; cbn [pred pow].
      rewrite hermite_step; field; apply Rgt_not_eq, root_pos.
  - unfold mixed at 1; rewrite root_0; ring.
Qed.

Lemma mixed_sum x y :
  PSeries (mixed x y) rho = rho * (y - rho * x) / (1 - rho ^ 2) * PSeries (diagonal x y) rho.
Proof.
  generalize (mixed_step x y).
  rewrite (mixed_step y x), (PSeries_ext (diagonal y x) (diagonal x y))
    by (intros; apply Rmult_comm).
  intros Hstep.
  apply (Rmult_eq_reg_r (1 - rho ^ 2)); [field_simplify; [lra|]|]; nra.
Qed.

Lemma slope_step x y :
  let sum := PSeries (diagonal x y) rho in
  let slope := PSeries (PS_derive (diagonal x y)) rho in
  slope = x * y * sum - y * PSeries (mixed x y) rho - x * PSeries (mixed y x) rho
          + rho * (sum + rho * slope).
Proof.
  intros sum slope.
  assert (Hslope : is_series (fun n => PS_derive (diagonal x y) n * rho ^ n) slope).
  { apply power_series; [|assumption].
    apply (rate_succ 1 (fun n => INR n * diagonal x y n)), rate_slow_mul;
      auto using rate_INR, diagonal_rate, Rlt_0_1. }
  assert (Hmoment : is_series (fun n => INR n * diagonal x y n * rho ^ n) (rho * slope)).
  { eapply is_series_eq; [apply (is_series_cons (fun n => INR n * diagonal x y n * rho ^ n))|easy|].
    - apply (is_series_eq _ _ _ _ (is_series_mul rho _ _ Hslope)); [|reflexivity].
      intros n; unfold PS_derive; cbn [pow]; ring.
    - simpl; ring. }
  assert (Hlagged : is_series (fun n => INR n * diagonal x y (pred n) * rho ^ n)
                              (rho * (sum + rho * slope))).
  { eapply is_series_eq;
      [apply (is_series_cons (fun n => INR n * diagonal x y (pred n) * rho ^ n))|easy|].
    - eapply is_series_eq; [| |reflexivity].
      + apply (is_series_mul rho), (is_series_add _ _ _ _ (diagonal_series x y) Hmoment).
      + intros n; rewrite S_INR; simpl; ring.
    - unfold sum; simpl; ring. }
  apply (is_series_same _ _ _ Hslope).
  eapply is_series_eq; [| |reflexivity].
  - apply is_series_add, Hlagged.
    apply is_series_sub, (is_series_mul x _ _ (mixed_series y x)).
    apply is_series_sub, (is_series_mul y _ _ (mixed_series x y)).
    exact (is_series_mul (x * y) _ _ (diagonal_series x y)).
  - intros n; unfold PS_derive, diagonal, mixed.
    rewrite <- !root_sqr, !hermite_step; field; apply Rgt_not_eq, root_pos.
Qed.

Lemma mehler_equation x y :
  is_derive (PSeries (diagonal x y)) rho
    ((rho / (1 - rho ^ 2) + (x - rho * y) * (y - rho * x) / (1 - rho ^ 2) ^ 2)
     * PSeries (diagonal x y) rho).
Proof.
  evar_last; [apply is_derive_PSeries, rate_radius; auto using diagonal_rate|].
  generalize (slope_step x y); cbv zeta.
  rewrite !mixed_sum, (PSeries_ext (diagonal y x) (diagonal x y)) by (intros; apply Rmult_comm).
  generalize (PSeries (diagonal x y) rho) (PSeries (PS_derive (diagonal x y)) rho).
  intros sum slope Hstep.
  apply (Rmult_eq_reg_r (1 - rho ^ 2)); [|nra].
  transitivity (slope - rho ^ 2 * slope); [ring|].
  rewrite Hstep at 1; field; nra.
Qed.

End Equation.

Theorem mehler rho x y : -1 < rho < 1 ->
  is_series (fun n => rho ^ n * hermite n x * hermite n y)
    (/ sqrt (1 - rho ^ 2) * exp ((rho * x * y - rho ^ 2 * (x ^ 2 + y ^ 2) / 2) / (1 - rho ^ 2))).
Proof.
  intros Hrho.
  set (exponent r := (r * x * y - r ^ 2 * (x ^ 2 + y ^ 2) / 2) / (1 - r ^ 2)).
  set (ratio r := PSeries (diagonal x y) r * sqrt (1 - r ^ 2) * exp (- exponent r)).
  assert (Hflat : forall r, Rmin 0 rho <= r <= Rmax 0 rho -> is_derive ratio r 0).
  { intros r Hbetween.
    assert (Hr : -1 < r < 1) by (revert Hbetween; apply Rmin_case; apply Rmax_case; lra).
    assert (Hsum := mehler_equation r Hr x y).
    unfold ratio, exponent; revert Hsum; generalize (PSeries (diagonal x y)); intros sum Hsum.
    auto_derive; [repeat split; [eexists; exact Hsum|nra..]|].
    rewrite (Derive_known _ _ _ Hsum).
    replace (1 + - (r * (r * 1))) with (1 - r ^ 2) by ring.
    assert (Hroot : 0 < sqrt (1 - r ^ 2)) by (apply sqrt_lt_R0; nra).
    replace (/ (2 * sqrt (1 - r ^ 2))) with (sqrt (1 - r ^ 2) / (2 * sqrt (1 - r ^ 2) ^ 2))
      by (field; lra).
    rewrite pow2_sqrt by nra; field; nra. }
  assert (Hconstant : ratio rho = ratio 0).
  { destruct (MVT_gen ratio 0 rho (fun _ => 0)) as (r & _ & Hr); [| |lra]; intros r Hr.
    - apply Hflat; lra.
    - apply continuity_pt_filterlim, derivable_continuous; exists 0; now apply Hflat. }
  assert (Hstart : ratio 0 = 1).
  { unfold ratio; replace (- exponent 0) with 0 by (unfold exponent; field).
    replace (1 - 0 ^ 2) with 1 by ring.
    rewrite PSeries_0, exp_0, sqrt_1; unfold diagonal; rewrite !hermite_0; ring. }
  apply (is_series_eq _ _ _ _ (power_series _ rho (diagonal_rate x y) Hrho)).
  - intros n; unfold diagonal; ring.
  - fold (exponent rho).
    apply (Rmult_eq_reg_r 1); [|lra].
    rewrite Hstart in Hconstant; rewrite Rmult_1_r at 1.
    transitivity (/ sqrt (1 - rho ^ 2) * exp (exponent rho) * ratio rho); [|now rewrite Hconstant].
    unfold ratio; rewrite exp_Ropp.
    field; split; apply Rgt_not_eq; try apply exp_pos; apply sqrt_lt_R0; nra.
Qed.
