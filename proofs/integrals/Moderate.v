(** Continuous functions that grow more slowly than every exp(c t^2), as polynomials do. They form
    an algebra on which the Gaussian mean exists, is linear, and allows integration by parts. *)

From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions integrals.Terms integrals.Line integrals.Regular.
From Hermite Require Import integrals.Gaussian integrals.Gauss.
Open Scope R_scope.

Implicit Types f g : R -> R.

(** The derivative of f, in the form that [auto_derive] leaves. *)
Lemma Derive_known f x l : is_derive f x l -> Derive (fun y : R => f y) x = l.
Proof. exact (is_derive_unique f x l). Qed.

Lemma regular_bell c : 0 <= c -> regular (fun t => exp (- c * t ^ 2)).
Proof.
  intros Hc; split.
  - intros t; apply derivable_continuous; now auto_derive.
  - exists (exp 0); intros t.
    rewrite Rabs_pos_eq by apply Rlt_le, exp_pos.
    apply exp_le; nra.
Qed.

Lemma regular_moderate f : regular f -> moderate f.
Proof. intros Hf c Hc; apply regular_mul, regular_bell; [assumption|lra]. Qed.

Lemma moderate_continuous f t : moderate f -> continuous f t.
Proof.
  intros Hf.
  apply (continuous_ext (fun s => f s * exp (- (1) * s ^ 2) * exp (s ^ 2))).
  - intros s; rewrite Rmult_assoc, <- exp_plus.
    replace (- (1) * s ^ 2 + s ^ 2) with 0 by ring.
    rewrite exp_0; apply Rmult_1_r.
  - apply (continuous_mult (fun s => f s * exp (- (1) * s ^ 2))); [apply (Hf 1 Rlt_0_1)|].
    apply derivable_continuous; now auto_derive.
Qed.

Lemma moderate_ext f g : moderate f -> (forall t, f t = g t) -> moderate g.
Proof. intros Hf Hfg c Hc; apply (regular_ext _ _ (Hf c Hc)); intros t; now rewrite Hfg. Qed.

Lemma moderate_const c : moderate (fun _ => c).
Proof. apply regular_moderate, regular_const. Qed.

Lemma moderate_id : moderate (fun t => t).
Proof.
  intros c Hc; split.
  - intros t; apply derivable_continuous; now auto_derive.
  - exists (1 + / c); intros t.
    rewrite Rabs_mult, (Rabs_pos_eq (exp _)) by apply Rlt_le, exp_pos.
    rewrite Ropp_mult_distr_l_reverse, exp_Ropp.
    apply Rle_div_l; [apply exp_pos|].
    assert (Hinverse := Rinv_0_lt_compat c Hc).
    apply Rle_trans with ((1 + / c) * (1 + c * t ^ 2)).
    + replace ((1 + / c) * (1 + c * t ^ 2)) with (1 + / c + c * t ^ 2 + t ^ 2) by (field; lra).
      assert (0 <= c * t ^ 2) by nra.
      apply Rabs_le; split; nra.
    + apply Rmult_le_compat_l, exp_ineq1_le; lra.
Qed.

Lemma moderate_add f g : moderate f -> moderate g -> moderate (fun t => f t + g t).
Proof.
  intros Hf Hg c Hc.
  apply (regular_ext _ _ (regular_add _ _ (Hf c Hc) (Hg c Hc))); intros; ring.
Qed.

Lemma moderate_mul f g : moderate f -> moderate g -> moderate (fun t => f t * g t).
Proof.
  intros Hf Hg c Hc.
  assert (Hhalf : 0 < c / 2) by lra.
  apply (regular_ext _ _ (regular_mul _ _ (Hf _ Hhalf) (Hg _ Hhalf))); intros t.
  replace (- c * t ^ 2) with (- (c / 2) * t ^ 2 + - (c / 2) * t ^ 2) by field.
  rewrite exp_plus; ring.
Qed.

Lemma moderate_sub f g : moderate f -> moderate g -> moderate (fun t => f t - g t).
Proof.
  intros Hf Hg c Hc.
  apply (regular_ext _ _ (regular_sub _ _ (Hf c Hc) (Hg c Hc))); intros; ring.
Qed.

Lemma moderate_div f c : moderate f -> moderate (fun t => f t / c).
Proof. intros Hf; now apply moderate_mul, moderate_const. Qed.

Lemma moderate_pow f n : moderate f -> moderate (fun t => f t ^ n).
Proof. intros Hf; induction n; simpl; auto using moderate_const, moderate_mul. Qed.

Create HintDb moderate.
#[export] Hint Resolve moderate_const moderate_id moderate_add moderate_mul moderate_sub
  moderate_div moderate_pow : moderate.
#[export] Hint Resolve regular_moderate | 5 : moderate.

Section Mean.
Variable b : R.
Hypothesis b_pos : 0 < b.

(** Part of the weight makes f bounded, and what remains is a wider Gaussian weight. *)
Lemma moderate_weighted f : moderate f ->
  exists g, regular g /\ forall t, g t * weight (2 * b) t = f t * weight b t.
Proof.
  intros Hf.
  assert (Hpi := sqrt_lt_R0 _ Rgt_2PI_0).
  exists (fun t => 2 * (f t * exp (- (3 / (8 * b ^ 2)) * t ^ 2))); split.
  - apply regular_mul, Hf, Rdiv_lt_0_compat; [apply regular_const|nra..].
  - intros t; unfold weight.
    replace (- t ^ 2 / (2 * b ^ 2))
      with (- (3 / (8 * b ^ 2)) * t ^ 2 + - t ^ 2 / (2 * (2 * b) ^ 2)) by (field; lra).
    rewrite exp_plus; field; lra.
Qed.

Lemma mean_correct f : moderate f -> is_integral (fun t => f t * weight b t) (gauss b f).
Proof.
  intros (g & Hg & Hsame)%moderate_weighted.
  apply integral_correct; exists (gauss (2 * b) g).
  exact (is_integral_eq _ _ _ _ (gauss_correct (2 * b) ltac:(lra) g Hg) Hsame eq_refl).
Qed.

Lemma mean_integrable f : moderate f -> integrable (fun t => f t * weight b t).
Proof. intros Hf; exists (gauss b f); exact (mean_correct f Hf). Qed.

Lemma mean_add f g : moderate f -> moderate g ->
  gauss b (fun t => f t + g t) = gauss b f + gauss b g.
Proof.
  intros Hf%mean_correct Hg%mean_correct.
  apply is_integral_unique, (is_integral_eq _ _ _ _ (is_integral_add _ _ _ _ Hf Hg)); intros; ring.
Qed.

Lemma mean_mul c f : moderate f -> gauss b (fun t => c * f t) = c * gauss b f.
Proof.
  intros Hf%mean_correct.
  apply is_integral_unique, (is_integral_eq _ _ _ _ (is_integral_mul c _ _ Hf)); intros; ring.
Qed.

Lemma mean_linear c f d g u : moderate f -> moderate g -> (forall t, u t = c * f t + d * g t) ->
  gauss b u = c * gauss b f + d * gauss b g.
Proof. intros Hf Hg Hu; rewrite (gauss_ext b _ _ Hu), mean_add, !mean_mul; auto with moderate. Qed.

Lemma mean_abs_le f g : moderate f -> moderate g -> (forall t, Rabs (f t) <= g t) ->
  Rabs (gauss b f) <= gauss b g.
Proof.
  intros Hf%mean_correct Hg%mean_correct Hfg.
  apply (is_integral_abs_le _ _ _ _ Hf Hg); intros t.
  assert (Hw := weight_pos b b_pos t).
  rewrite Rabs_mult, (Rabs_pos_eq (weight b t)) by lra.
  specialize (Hfg t); nra.
Qed.

Lemma mean_odd f : moderate f -> (forall t, f (- t) = - f t) -> gauss b f = 0.
Proof.
  intros Hf%mean_correct Hodd.
  enough (gauss b f = -1 * gauss b f) by lra.
  apply (is_integral_same _ _ _ (is_integral_reflect _ _ Hf)).
  apply (is_integral_eq _ _ _ _ (is_integral_mul (-1) _ _ Hf)); [intros t|reflexivity].
  rewrite Hodd, (Density.density_even _ (weight_density b b_pos)); ring.
Qed.

End Mean.

Lemma mean_substitution b f g c d k : 0 < b -> 0 < c -> moderate g ->
  (forall t, f t * exp (- t ^ 2 / (2 * b ^ 2) + (c * t + d) ^ 2 / 2)
             = k * (b * c) * g (c * t + d)) ->
  gauss b f = k * gauss 1 g.
Proof.
  intros Hb Hc Hg%(mean_correct 1 Rlt_0_1)%(is_integral_affine _ _ c d Hc) Hsame.
  apply is_integral_unique, (is_integral_eq _ _ _ _ (is_integral_mul k _ _ Hg)); [intros t|easy].
  assert (Hpi := sqrt_lt_R0 _ Rgt_2PI_0).
  unfold weight.
  replace (- t ^ 2 / (2 * b ^ 2))
    with (- t ^ 2 / (2 * b ^ 2) + (c * t + d) ^ 2 / 2 + - (c * t + d) ^ 2 / (2 * 1 ^ 2))
    by (field; lra).
  rewrite exp_plus.
  apply (Rmult_eq_reg_r (b * sqrt (2 * PI))); [|nra].
  transitivity (k * (b * c) * g (c * t + d) * exp (- (c * t + d) ^ 2 / (2 * 1 ^ 2)));
    [|rewrite <- Hsame]; field; lra.
Qed.

Lemma mean_bell a x : 0 <= a ->
  gauss 1 (fun y => exp (- a * (x - y) ^ 2))
  = / sqrt (1 + 2 * a) * exp (- (a / (1 + 2 * a)) * x ^ 2).
Proof.
  intros Ha.
  assert (Hroot : 0 < sqrt (1 + 2 * a)) by (apply sqrt_lt_R0; lra).
  assert (Hsquare : a = (sqrt (1 + 2 * a) ^ 2 - 1) / 2) by (rewrite pow2_sqrt; lra).
  set (c := sqrt (1 + 2 * a)) in *.
  rewrite (mean_substitution 1 _ (fun _ => 1) c (- 2 * a * x / c)
             (/ c * exp (- (a / (1 + 2 * a)) * x ^ 2)) Rlt_0_1 Hroot (moderate_const 1)).
  - rewrite gauss_const; lra.
  - intros t; rewrite <- exp_plus.
    transitivity (exp (- (a / (1 + 2 * a)) * x ^ 2)); [f_equal|field; lra].
    clearbody c; subst a; field; nra.
Qed.

Lemma weighted_vanishes f eps : moderate f -> 0 < eps ->
  exists M, 0 < M /\ forall t, M <= Rabs t -> Rabs (f t * weight 1 t - 0) < eps.
Proof.
  intros Hf Heps.
  destruct (moderate_div f (sqrt (2 * PI)) Hf (1 / 4)) as [_ [B HB]]; [lra|].
  assert (0 <= B) by apply (Rle_trans _ _ _ (Rabs_pos _) (HB 0)).
  destruct (bell_small (eps / (B + 1))) as (M & HM & Hsmall); [apply Rdiv_lt_0_compat; lra|].
  exists (2 * M); split; [lra|]; intros t Ht.
  replace (f t * weight 1 t - 0)
    with (f t / sqrt (2 * PI) * exp (- (1 / 4) * t ^ 2) * bell (t / 2)).
  - assert (0 < bell (t / 2)) by apply exp_pos.
    assert (bell (t / 2) * (B + 1) < eps).
    { apply Rlt_div_r, Hsmall; [lra|].
      rewrite Rabs_div, (Rabs_pos_eq 2); lra. }
    rewrite Rabs_mult, (Rabs_pos_eq (bell _)) by lra.
    specialize (HB t); nra.
  - unfold weight, bell.
    replace (- t ^ 2 / (2 * 1 ^ 2)) with (- (1 / 4) * t ^ 2 + - (t / 2) ^ 2) by field.
    rewrite exp_plus; field; apply Rgt_not_eq, sqrt_lt_R0, Rgt_2PI_0.
Qed.

Theorem mean_by_parts f f' : moderate f -> moderate f' -> (forall t, is_derive f t (f' t)) ->
  gauss 1 (fun t => t * f t) = gauss 1 f'.
Proof.
  intros Hf Hf' Hslope.
  assert (Hmoderate : moderate (fun t => f' t - t * f t)) by auto with moderate.
  enough (gauss 1 (fun t => f' t - t * f t) = 0 - 0) as Hzero.
  { rewrite (mean_linear 1 Rlt_0_1 1 f' (-1) (fun t => t * f t)) in Hzero;
      auto with moderate; intros; lra. }
  apply is_integral_unique, (is_integral_derive (fun t => f t * weight 1 t)).
  - intros t.
    replace ((f' t - t * f t) * weight 1 t)
      with (f' t * weight 1 t + f t * (- t / 1 ^ 2 * weight 1 t)) by field.
    exact (is_derive_mult _ _ _ _ _ (Hslope t) (weight_derive 1 Rlt_0_1 t) Rmult_comm).
  - intros t.
    apply (continuous_mult (fun t => f' t - t * f t)); [now apply moderate_continuous|].
    apply (weight_density 1 Rlt_0_1).
  - apply is_lim_spec; intros eps.
    destruct (weighted_vanishes f eps Hf (cond_pos eps)) as (M & HM & Hsmall).
    exists (- M); intros t Ht; apply Hsmall; rewrite Rabs_left; lra.
  - apply is_lim_spec; intros eps.
    destruct (weighted_vanishes f eps Hf (cond_pos eps)) as (M & HM & Hsmall).
    exists M; intros t Ht; apply Hsmall; rewrite Rabs_pos_eq; lra.
Qed.
