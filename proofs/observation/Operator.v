(** The observation-space operator has the matrix of Definitions.v, divided by 1 - rho. Let D have
    the kernel K_0(beta x, beta y), which is the sum of mode n x * mode n y, and let Q remove
    the constants and the scores. Then (1 - rho) Pi T_K Pi = Q D Q. *)

From Coq Require Import Reals Lra FunctionalExtensionality.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Comparison integrals.Regular integrals.Gauss.
From Hermite Require Import integrals.Moderate integrals.Inner kernel.Rates kernel.Hermite.
From Hermite Require Import kernel.Basis kernel.Corrections kernel.Transfer observation.Projection.
From Hermite Require Import observation.Modes.
Open Scope R_scope.

Section Operator.
Variables (e : estimate) (rho : R).
Hypothesis rho_range : 0 < rho < 1.

Let Hroot := sqrt_rho_range rho rho_range.
Let Hmode := mode_moderate rho rho_range.

(** * Series in the modes *)

Definition combination (y : nat -> R) (x : R) : R :=
  expansion rho (fun n => y n * amplitude rho n) (beta rho * x).

Section Combination.
Variable y : nat -> R.
Hypothesis y_rate : rate (sqrt rho) y.

Lemma coefficient_rate : rate rho (fun n => y n * amplitude rho n).
Proof.
  apply (rate_weaken (sqrt rho * sqrt rho)); [|rewrite sqrt_sqrt; lra].
  apply rate_mul; auto using amplitude_rate; lra.
Qed.

Lemma combination_moderate : moderate (combination y).
Proof.
  apply regular_moderate.
  exact (regular_comp _ _ (expansion_regular rho rho_range _ coefficient_rate)
           (scaling_continuous (beta rho))).
Qed.

Lemma combination_series x : is_series (fun n => y n * mode rho n x) (combination y x).
Proof.
  apply (is_series_eq _ _ _ _ (expansion_series rho rho_range _ coefficient_rate (beta rho * x)));
    [intros n; apply Rmult_assoc|reflexivity].
Qed.

Lemma combination_dot g : moderate g ->
  is_series (fun n => y n * dot 1 (mode rho n) g) (dot 1 (combination y) g).
Proof.
  intros Hg.
  apply (is_series_eq _ _ _ _ (expansion_termwise rho rho_range _ coefficient_rate 1 _ g Rlt_0_1
                                 (scaling_continuous (beta rho)) Hg)); [intros n|reflexivity].
  rewrite Rmult_assoc; f_equal; symmetry.
  apply dot_scal; [lra|now apply (rescaled_moderate rho)|easy..].
Qed.

Lemma residual_series x :
  is_series (fun n => y n * residual e (mode rho n) x) (residual e (combination y) x).
Proof.
  assert (Halong := along_series e _ _
    (fun k _ => is_series_mul (score k x) _ _ (combination_dot _ (score_moderate k)))).
  apply (is_series_eq _ _ _ _ (is_series_sub _ _ _ _ (combination_series x) Halong));
    intros; unfold residual, less; destruct e; cbn [along]; ring.
Qed.

Lemma combination_mode m : dot 1 (combination y) (mode rho m) = pole rho m * y m.
Proof.
  apply (is_series_same _ _ _ (combination_dot _ (Hmode m))).
  eapply is_series_eq;
    [apply (is_series_single (fun n => y n * if n =? m then pole rho m else 0) m)|..].
  - intros n Hn%Nat.eqb_neq; rewrite Hn; ring.
  - intros n; now rewrite mode_orthogonal.
  - cbv beta; rewrite Nat.eqb_refl; ring.
Qed.

Lemma combination_matrix :
  maps_to e rho y (fun n => dot 1 (residual e (combination y)) (residual e (mode rho n))).
Proof.
  assert (Hmoderate := combination_moderate).
  apply maps_to_slow; [assumption|apply (rate_weaken _ _ _ y_rate); lra|]; intros n.
  rewrite residual_idempotent, residual_dot, combination_mode by auto; f_equal.
  apply along_ext; intros k Hk.
  rewrite (dot_comm 1 (score k)), mode_overlap by assumption; f_equal.
  symmetry; apply is_series_unique.
  apply (is_series_eq _ _ _ _ (combination_dot _ (score_moderate k))); [intros m|reflexivity].
  rewrite mode_overlap by assumption; ring.
Qed.

End Combination.

(** * The operator D *)

Let D (x y : R) : R := K_0 (beta rho * x) (beta rho * y).
Let coefficients (f : R -> R) (n : nat) : R := dot 1 (mode rho n) f.

Lemma coefficients_rate f : moderate f -> rate (sqrt rho) (coefficients f).
Proof.
  intros Hf.
  assert (Hg := rescaled_moderate rho rho_range).
  apply (rate_ext _ _ (fun n => amplitude rho n * dot 1 (rescaled rho n) f));
    [|intros n; apply dot_scal; auto with moderate].
  apply rate_slow_mul; [lra|now apply amplitude_rate|].
  apply (rate_bounded _ (1 + dot 1 f f)); intros n.
  generalize (dot_bound 1 Rlt_0_1 _ f (Hg n) Hf) (basis_orthonormal rho rho_range n n).
  unfold dot, rescaled.
  rewrite Nat.eqb_refl, (gauss_standard (beta rho))
    by auto using beta_pos, basis_regular with regular.
  lra.
Qed.

Lemma mode_rate x : rate (sqrt rho) (fun n => mode rho n x).
Proof. apply rate_slow_mul; [lra|now apply amplitude_rate|apply basis_rate]. Qed.

Lemma D_combination x : D x = combination (fun n => mode rho n x).
Proof.
  extensionality y; unfold D, combination, expansion; rewrite <- (is_series_unique _ _
    (K_0_series rho rho_range (beta rho * x) (beta rho * y))).
  apply Series_ext; intros n; rewrite <- amplitude_sqr by assumption; unfold mode, rescaled; ring.
Qed.

Lemma D_moderate x : moderate (D x).
Proof. rewrite D_combination; apply combination_moderate, mode_rate. Qed.

Lemma D_image f x : moderate f -> dot 1 (D x) f = combination (coefficients f) x.
Proof.
  intros Hf; rewrite D_combination.
  apply (is_series_same _ _ _ (combination_dot _ (mode_rate x) f Hf)).
  apply (is_series_eq _ _ _ _ (combination_series _ (coefficients_rate f Hf) x));
    [intros n; apply Rmult_comm|reflexivity].
Qed.

Lemma D_symmetric f g : moderate f -> moderate g ->
  dot 1 (combination (coefficients f)) g = dot 1 (combination (coefficients g)) f.
Proof.
  intros Hf Hg.
  apply (is_series_same _ _ _ (combination_dot _ (coefficients_rate f Hf) g Hg)).
  apply (is_series_eq _ _ _ _ (combination_dot _ (coefficients_rate g Hg) f Hf));
    [intros n; apply Rmult_comm|reflexivity].
Qed.

(** * K_rho is D, centred in each variable *)

Let margin : R -> R := combination (coefficients (score 0)).

Lemma margin_moderate : moderate margin.
Proof. apply combination_moderate, coefficients_rate, score_moderate. Qed.

Lemma D_eq x y : D x y = exp (- (rho / (2 * (1 - rho) ^ 2)) * (x - y) ^ 2).
Proof.
  unfold D, K_0; f_equal.
  rewrite <- Rmult_minus_distr_l, Rpow_mult_distr, beta_sqr by assumption; field; lra.
Qed.

Lemma margin_eq x :
  margin x
  = (1 - rho) / sqrt (1 - rho + rho ^ 2) * exp (- (rho / (2 * (1 - rho + rho ^ 2))) * x ^ 2).
Proof.
  unfold margin; rewrite <- D_image by apply score_moderate; unfold dot.
  erewrite gauss_ext by (intros y; rewrite score_0, Rmult_1_r; apply D_eq).
  rewrite mean_bell by (apply Rdiv_le_0_compat; nra).
  replace (1 + 2 * _) with ((1 - rho + rho ^ 2) / (1 - rho) ^ 2) by (field; lra).
  rewrite sqrt_div_alt, sqrt_pow2, Rinv_div by nra.
  do 2 f_equal; field; split; nra.
Qed.

Lemma margin_mean : dot 1 margin (score 0) = (1 - rho) / sqrt (1 + rho ^ 2).
Proof.
  set (a := rho / (2 * (1 - rho + rho ^ 2))).
  assert (Ha : 0 <= a) by (apply Rdiv_le_0_compat; nra).
  rewrite (dot_scal 1 Rlt_0_1 _ _ _ _ (regular_moderate _ (regular_bell a Ha)) (score_moderate 0)
             margin_eq).
  unfold dot; rewrite (gauss_ext 1 _ (fun y => exp (- a * (0 - y) ^ 2)))
    by (intros y; rewrite score_0, Rmult_1_r; f_equal; ring).
  rewrite mean_bell by assumption.
  replace (_ * 0 ^ 2) with 0 by ring.
  replace (1 + 2 * a) with ((1 + rho ^ 2) / (1 - rho + rho ^ 2)) by (unfold a; field; nra).
  rewrite exp_0, sqrt_div_alt by nra.
  field; split; apply Rgt_not_eq, sqrt_lt_R0; nra.
Qed.

Lemma K_rho_centred x y :
  K_rho rho x y = / (1 - rho) * (D x y - margin y - (margin x - dot 1 margin (score 0))).
Proof.
  rewrite margin_mean, !margin_eq, D_eq; unfold K_rho.
  field; repeat split; apply Rgt_not_eq; try apply sqrt_lt_R0; nra.
Qed.

Lemma K_rho_moderate x : moderate (K_rho rho x).
Proof.
  eapply moderate_ext; [|intros y; symmetry; apply K_rho_centred].
  auto using D_moderate, margin_moderate with moderate.
Qed.

Lemma K_rho_dot x g : moderate g ->
  dot 1 (K_rho rho x) g = / (1 - rho) *
    (dot 1 (D x) g - dot 1 margin g - (margin x - dot 1 margin (score 0)) * dot 1 (score 0) g).
Proof.
  intros Hg.
  generalize (D_moderate x) margin_moderate; intros HD Hmargin.
  rewrite (dot_linear 1 Rlt_0_1 (/ (1 - rho)) (fun y => D x y - margin y)
             (- / (1 - rho) * (margin x - dot 1 margin (score 0))) (score 0));
    [|auto with moderate..|intros y; rewrite K_rho_centred, (score_0 y); ring].
  rewrite (dot_linear 1 Rlt_0_1 1 (D x) (-1) margin); auto; intros; ring.
Qed.

Lemma K_rho_image f x : moderate f ->
  let F := combination (coefficients (residual e f)) in
  dot 1 (K_rho rho x) (project e f) = / (1 - rho) * (F x - dot 1 F (score 0)).
Proof.
  intros Hf F.
  rewrite dot_comm, (dot_linear 1 Rlt_0_1 1 (residual e f) (dot 1 f (score 0)) (score 0));
    [|auto using K_rho_moderate with moderate..
     |intros y; rewrite project_residual, (score_0 y) by easy; ring].
  rewrite !(dot_comm 1 _ (K_rho rho x)), !K_rho_dot, !D_image by auto with moderate.
  rewrite score_orthonormal, (dot_comm 1 (score 0)), residual_centred by assumption.
  unfold F; rewrite (D_symmetric (residual e f)) by auto with moderate.
  unfold margin; simpl; ring.
Qed.

Lemma K_rho_image_moderate f : moderate f -> moderate (fun x => dot 1 (K_rho rho x) (project e f)).
Proof.
  intros Hf; eapply moderate_ext; [|intros x; symmetry; now apply K_rho_image].
  auto 6 using combination_moderate, coefficients_rate with moderate.
Qed.

(** * The spectrum *)

Lemma coordinates_eq f n : moderate f ->
  dot 1 f (residual e (mode rho n)) = coefficients (residual e f) n.
Proof. intros Hf; rewrite residual_symmetric by auto; apply dot_comm. Qed.

Lemma residual_mode_parity n x :
  residual e (mode rho n) (- x) = (-1) ^ n * residual e (mode rho n) x.
Proof.
  assert (Hsame : forall y, residual e (mode rho n) y
                            = less e (mode rho n) (overlap rho n) score y).
  { intros y; unfold residual, less; f_equal.
    apply along_ext; intros k Hk; now rewrite mode_overlap. }
  rewrite !Hsame; apply less_parity; [apply mode_parity|].
  intros k _; unfold score; rewrite hermite_parity; ring.
Qed.

Theorem observed_spectrum s P m : ~ P 0 ->
  spans (observed e rho s) P m <-> at_least e rho s (fun l => P (l / (1 - rho))) m.
Proof.
  intros HP.
  set (u n := residual e (mode rho n)).
  apply (same_spectrum e rho 1 (1 - rho) (sqrt rho) moderate
           (fun f => project e (fun x => dot 1 (K_rho rho x) (project e f))) u u);
    try exact residual_mode_parity; try lra; try easy.
  - intros n; now apply residual_moderate.
  - intros f Hf.
    apply (rate_ext _ _ _ (coefficients_rate _ (residual_moderate e f Hf))); intros n.
    now apply coordinates_eq.
  - intros f x Hf.
    assert (Hrate := coefficients_rate _ (residual_moderate e f Hf)).
    rewrite (project_centred e _ _ _ x (combination_moderate _ Hrate)
      (fun y => K_rho_image f y Hf)).
    apply (is_series_eq _ _ _ _ (residual_series _ Hrate x)); [|field; lra].
    intros n; unfold u; now rewrite coordinates_eq.
  - intros y Hy; exists (residual e (combination y)); split; [|split].
    + now apply residual_moderate, combination_moderate.
    + now apply residual_series.
    + now apply combination_matrix.
  - intros l; now replace ((1 - rho) * l / (1 - rho)) with l by (field; lra).
Qed.

End Operator.
