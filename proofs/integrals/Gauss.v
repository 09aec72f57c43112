(** The mean under the Gaussian weight exists for bounded continuous functions. It is linear,
    monotone and even, and the weight has mass 1. *)

From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions integrals.Terms integrals.Line integrals.Regular.
From Hermite Require Import integrals.Density integrals.Gaussian.
Open Scope R_scope.

Implicit Types f g : R -> R.

Lemma gauss_ext b f g : (forall t, f t = g t) -> gauss b f = gauss b g.
Proof. exact (against_ext (weight b) f g). Qed.

Section Gauss.
Variable b : R.
Hypothesis b_pos : 0 < b.

Lemma weight_as_bell t : weight b t = / sqrt PI * (/ (b * sqrt 2) * bell (/ (b * sqrt 2) * t + 0)).
Proof.
  assert (Htwo := Rlt_sqrt2_0).
  assert (Hpi := sqrt_lt_R0 PI PI_RGT_0).
  unfold weight, bell.
  replace (- (/ (b * sqrt 2) * t + 0) ^ 2) with (- t ^ 2 / (sqrt 2 ^ 2 * b ^ 2)) by (field; lra).
  rewrite pow2_sqrt, sqrt_mult by (generalize PI_RGT_0; lra).
  field; lra.
Qed.

Lemma weight_mass : is_integral (weight b) 1.
Proof.
  assert (Hpi := sqrt_lt_R0 PI PI_RGT_0).
  eapply is_integral_eq; [|intros t; symmetry; apply weight_as_bell|apply (Rinv_l (sqrt PI)); lra].
  apply is_integral_mul, is_integral_affine, gaussian_integral.
  now apply Rinv_0_lt_compat, Rmult_lt_0_compat, Rlt_sqrt2_0.
Qed.

Lemma weight_pos t : 0 < weight b t.
Proof.
  apply Rmult_lt_0_compat, exp_pos.
  now apply Rinv_0_lt_compat, Rmult_lt_0_compat, sqrt_lt_R0, Rgt_2PI_0.
Qed.

Lemma weight_derive t : is_derive (weight b) t (- t / b ^ 2 * weight b t).
Proof.
  unfold weight; generalize (/ (b * sqrt (2 * PI))); intros c.
  auto_derive; [easy|].
  unfold Rdiv; simpl; field; lra.
Qed.

Lemma weight_density : density (weight b).
Proof.
  split.
  - intros t; apply derivable_continuous; eexists; apply weight_derive.
  - apply weight_pos.
  - intros t; unfold weight; now replace ((- t) ^ 2) with (t ^ 2) by ring.
  - exists 1; apply weight_mass.
Qed.

Theorem gauss_even_weight : even_weight (gauss b).
Proof. exact (density_even_weight _ weight_density). Qed.

Lemma gauss_integrable f : regular f -> integrable (fun t => f t * weight b t).
Proof. exact (against_integrable _ weight_density f). Qed.

Lemma gauss_correct f : regular f -> is_integral (fun t => f t * weight b t) (gauss b f).
Proof. exact (against_correct _ weight_density f). Qed.

Lemma gauss_const c : gauss b (fun _ => c) = c.
Proof.
  apply is_integral_unique, (is_integral_eq _ _ _ _ (is_integral_mul c _ _ weight_mass));
    intros; ring.
Qed.

Lemma gauss_add f g : regular f -> regular g ->
  gauss b (fun t => f t + g t) = gauss b f + gauss b g.
Proof. exact (against_add _ weight_density f g). Qed.

Lemma gauss_mul c f : regular f -> gauss b (fun t => c * f t) = c * gauss b f.
Proof. exact (against_mul _ weight_density c f). Qed.

Lemma gauss_sub f g : regular f -> regular g ->
  gauss b (fun t => f t - g t) = gauss b f - gauss b g.
Proof.
  intros Hf Hg.
  rewrite (gauss_ext b _ (fun t => f t + -1 * g t)) by (intros; ring).
  rewrite gauss_add, gauss_mul by auto with regular; ring.
Qed.

Lemma gauss_sum m (f : nat -> R -> R) : (forall i, (i < m)%nat -> regular (f i)) ->
  gauss b (fun t => sum_below m (fun i => f i t)) = sum_below m (fun i => gauss b (f i)).
Proof.
  induction m as [|m IH]; intros Hf; simpl; [apply gauss_const|].
  rewrite gauss_add, IH; auto using regular_sum.
Qed.

Lemma gauss_le f g : regular f -> regular g -> (forall t, f t <= g t) -> gauss b f <= gauss b g.
Proof. exact (against_le _ weight_density f g). Qed.

Lemma gauss_abs_le f bound : regular f -> (forall t, Rabs (f t) <= bound) ->
  Rabs (gauss b f) <= bound.
Proof.
  intros Hf Hbound.
  apply Rabs_le; rewrite <- (gauss_const (- bound)); split; [|rewrite <- (gauss_const bound)];
    apply gauss_le; auto with regular; intros t;
    now apply (proj1 (Rabs_le_between _ _) (Hbound t)).
Qed.

Lemma gauss_reflect f : regular f -> gauss b (fun t => f (- t)) = gauss b f.
Proof. exact (against_reflect _ weight_density f). Qed.

Lemma gauss_standard f : regular f -> gauss b f = gauss 1 (fun t => f (b * t)).
Proof.
  intros Hf%gauss_correct%(is_integral_affine _ _ b 0 b_pos).
  symmetry; apply is_integral_unique, (is_integral_eq _ _ _ _ Hf); [intros t|reflexivity].
  assert (Hpi := sqrt_lt_R0 _ Rgt_2PI_0).
  unfold weight; rewrite Rplus_0_r.
  replace (- (b * t) ^ 2 / (2 * b ^ 2)) with (- t ^ 2 / (2 * 1 ^ 2)); field; lra.
Qed.

End Gauss.
