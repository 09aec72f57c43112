(** Proposition 2: the e_n are orthonormal eigenfunctions of A_0, and K_0 is their series. *)

From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Comparison integrals.Regular integrals.Gaussian.
From Hermite Require Import integrals.Moderate integrals.Inner kernel.Rates kernel.Hermite.
From Hermite Require Import kernel.Mehler.
Open Scope R_scope.

(** The paper's c_rho and alpha_rho. *)
Definition height (rho : R) : R := Rpower ((1 + rho) / (1 - rho)) (1 / 4).
Definition alpha (rho : R) : R := sqrt (1 - rho ^ 2) / sqrt rho.

Definition expansion (rho : R) (a : nat -> R) (t : R) : R := Series (fun n => a n * basis rho n t).

Lemma basis_eq rho n t :
  basis rho n t = height rho * exp (- (1 - rho) / 2 * t ^ 2) * hermite n (alpha rho * t).
Proof. reflexivity. Qed.

Lemma basis_parity rho n t : basis rho n (- t) = (-1) ^ n * basis rho n t.
Proof.
  rewrite !basis_eq, Ropp_mult_distr_r_reverse, hermite_parity.
  replace ((- t) ^ 2) with (t ^ 2); ring.
Qed.

Lemma basis_recurrence rho n t :
  root (S n) * basis rho (S n) t + root n * basis rho (pred n) t = alpha rho * t * basis rho n t.
Proof. rewrite !basis_eq, hermite_step; field; apply Rgt_not_eq, root_pos. Qed.

Lemma basis_derive rho n t : is_derive (basis rho n) t
  (alpha rho * root n * basis rho (pred n) t - (1 - rho) * t * basis rho n t).
Proof.
  apply (is_derive_ext _ _ _ _ (fun s => eq_sym (basis_eq rho n s))).
  auto_derive; [eexists; apply hermite_derive|].
  rewrite (Derive_known _ _ _ (hermite_derive _ _)), !basis_eq; simpl; field.
Qed.

Lemma basis_continuous rho n t : continuous (basis rho n) t.
Proof. apply derivable_continuous; eexists; apply basis_derive. Qed.

Lemma basis_rate rho t : rate 1 (fun n => basis rho n t).
Proof. apply rate_scal, hermite_rate. Qed.

Section Basis.
Variable rho : R.
Hypothesis rho_range : 0 < rho < 1.

Lemma sqrt_rho_range : rho < sqrt rho < 1.
Proof. generalize (sqrt_pos rho) (sqrt_sqrt rho ltac:(lra)); nra. Qed.

Lemma beta_pos : 0 < beta rho.
Proof. generalize sqrt_rho_range; intros; apply Rdiv_lt_0_compat; lra. Qed.

Lemma alpha_pos : 0 < alpha rho.
Proof. apply Rdiv_lt_0_compat; apply sqrt_lt_R0; nra. Qed.

Lemma beta_sqr : beta rho ^ 2 = rho / (1 - rho) ^ 2.
Proof. unfold beta, Rdiv; rewrite Rpow_mult_distr, pow2_sqrt by lra; field; lra. Qed.

Lemma alpha_sqr : alpha rho ^ 2 = (1 - rho ^ 2) / rho.
Proof. unfold alpha, Rdiv; now rewrite Rpow_mult_distr, pow_inv, !pow2_sqrt by nra. Qed.

Lemma height_sqr : height rho ^ 2 = sqrt (1 - rho ^ 2) / (1 - rho).
Proof.
  unfold height; simpl pow at 1.
  rewrite Rmult_1_r, <- Rpower_plus.
  replace (1 / 4 + 1 / 4) with (/ 2) by field.
  rewrite Rpower_sqrt by (apply Rdiv_lt_0_compat; lra).
  replace ((1 + rho) / (1 - rho)) with ((1 - rho ^ 2) / (1 - rho) ^ 2) by (field; lra).
  now rewrite sqrt_div_alt, sqrt_pow2 by nra.
Qed.

Lemma pole_pos n : 0 < pole rho n.
Proof. apply Rmult_lt_0_compat, pow_lt; lra. Qed.

Lemma pole_rate : rate rho (pole rho).
Proof. apply rate_scal, rate_pow; lra. Qed.

Theorem basis_orthonormal n m :
  dot (beta rho) (basis rho n) (basis rho m) = if n =? m then 1 else 0.
Proof.
  rewrite <- hermite_orthonormal, <- Rmult_1_l.
  apply (mean_substitution _ _ _ (alpha rho) 0 1 beta_pos alpha_pos); [auto with moderate|].
  intros t; rewrite Rplus_0_r, !basis_eq, Rpow_mult_distr, beta_sqr, alpha_sqr.
  replace (beta rho * alpha rho) with (height rho ^ 2)
    by (rewrite height_sqr; unfold beta, alpha; generalize sqrt_rho_range; intros; field; lra).
  set (x := - (1 - rho) / 2 * t ^ 2).
  replace (- t ^ 2 / _ + _) with (- x + - x) by (unfold x; field; lra).
  rewrite exp_plus, exp_Ropp; field; apply Rgt_not_eq, exp_pos.
Qed.

Theorem K_0_series s t : is_series (fun n => pole rho n * basis rho n s * basis rho n t) (K_0 s t).
Proof.
  assert (Hmehler := mehler rho (alpha rho * s) (alpha rho * t) ltac:(lra)).
  apply (is_series_mul ((1 - rho) * height rho ^ 2 * exp (- (1 - rho) / 2 * s ^ 2)
                        * exp (- (1 - rho) / 2 * t ^ 2))) in Hmehler.
  apply (is_series_eq _ _ _ _ Hmehler).
  - intros n; rewrite !basis_eq; unfold pole; ring.
  - replace (rho * (alpha rho * s) * (alpha rho * t)) with (alpha rho ^ 2 * rho * s * t) by ring.
    rewrite !Rpow_mult_distr, alpha_sqr, height_sqr; unfold K_0.
    set (x := (_ - _) / (1 - rho ^ 2)).
    replace (- (s - t) ^ 2 / 2) with (- (1 - rho) / 2 * s ^ 2 + - (1 - rho) / 2 * t ^ 2 + x)
      by (unfold x; field; nra).
    rewrite !exp_plus; field.
    split; [apply Rgt_not_eq, sqrt_lt_R0|]; nra.
Qed.

Lemma sqrt_pole n : sqrt (pole rho n) = sqrt (1 - rho) * sqrt rho ^ n.
Proof.
  unfold pole; rewrite sqrt_mult_alt by lra; f_equal.
  induction n as [|n IH]; simpl; [apply sqrt_1|now rewrite sqrt_mult_alt, IH by lra].
Qed.

(** One term of the series for K_0(t, t) = 1 is at most 1. *)
Lemma basis_bound n t : Rabs (basis rho n t) <= / sqrt (pole rho n).
Proof.
  assert (Hterm : pole rho n * basis rho n t * basis rho n t <= K_0 t t).
  { apply (term_le_series _ _ n (K_0_series t t)); intros k; generalize (pole_pos k); nra. }
  unfold K_0 in Hterm; replace (- (t - t) ^ 2 / 2) with 0 in Hterm by field.
  rewrite exp_0 in Hterm.
  rewrite <- sqrt_Rsqr_abs, <- sqrt_inv, <- (Rmult_1_l (/ _)).
  apply sqrt_le_1_alt, (Rle_div_r _ 1 _ (pole_pos n)); unfold Rsqr; lra.
Qed.

Lemma basis_regular n : regular (basis rho n).
Proof. split; [apply basis_continuous|eexists; apply basis_bound]. Qed.

(** * Series in the e_n whose coefficients decay as rho^n *)

Section Expansion.
Variable a : nat -> R.
Hypothesis a_rate : rate rho a.

Let M n := Rabs (a n) * / sqrt (pole rho n).

Lemma majorant_summable : ex_series M.
Proof.
  assert (Hroot := sqrt_rho_range).
  apply (rate_summable (rho * / sqrt rho)).
  - split; [apply Rdiv_le_0_compat|apply (Rlt_div_l rho)]; lra.
  - apply rate_mul; [lra|apply Rinv_0_lt_compat; lra| |].
    + apply (rate_dominated _ _ _ a_rate); intros n; rewrite Rabs_Rabsolu; lra.
    + eapply rate_ext; [|intros n; now rewrite sqrt_pole, Rinv_mult, <- pow_inv].
      apply rate_scal, rate_pow, Rlt_le, Rinv_0_lt_compat; lra.
Qed.

Lemma term_bounded n t : Rabs (a n * basis rho n t) <= M n.
Proof. rewrite Rabs_mult; apply Rmult_le_compat_l; [apply Rabs_pos|apply basis_bound]. Qed.

Lemma term_regular n : regular (fun t => a n * basis rho n t).
Proof. auto using basis_regular with regular. Qed.

Lemma expansion_series t : is_series (fun n => a n * basis rho n t) (expansion rho a t).
Proof. exact (normal_series _ M term_bounded majorant_summable t). Qed.

Lemma expansion_regular : regular (expansion rho a).
Proof.
  exact (normal_regular _ M (fun n => proj1 (term_regular n)) term_bounded majorant_summable).
Qed.

(** The change of variable is the identity here, and x -> beta x in the observation space. *)
Lemma expansion_termwise b (change g : R -> R) :
  0 < b -> (forall t, continuous change t) -> moderate g ->
  is_series (fun n => a n * dot b (fun t => basis rho n (change t)) g)
            (dot b (fun t => expansion rho a (change t)) g).
Proof.
  intros Hb Hchange Hg.
  eapply is_series_eq; [| |reflexivity].
  - exact (termwise (fun n t => a n * basis rho n (change t)) M
             (fun n => proj1 (regular_comp _ _ (term_regular n) Hchange))
             (fun n t => term_bounded n _) majorant_summable b g Hb Hg).
  - intros n; apply dot_scal; auto.
    apply regular_moderate, regular_comp; auto using basis_regular.
Qed.

Lemma expansion_dot g : moderate g ->
  is_series (fun n => a n * dot (beta rho) (basis rho n) g) (dot (beta rho) (expansion rho a) g).
Proof. exact (expansion_termwise _ (fun t => t) g beta_pos continuous_id). Qed.

Lemma expansion_coordinate m : dot (beta rho) (expansion rho a) (basis rho m) = a m.
Proof.
  apply (is_series_same _ _ _ (expansion_dot _ (regular_moderate _ (basis_regular m)))).
  eapply is_series_eq; [apply (is_series_single (fun n => a n * if n =? m then 1 else 0) m)|..].
  - intros n Hn%Nat.eqb_neq; rewrite Hn; ring.
  - intros n; now rewrite basis_orthonormal.
  - cbv beta; rewrite Nat.eqb_refl; ring.
Qed.

End Expansion.

Lemma section_rate s : rate rho (fun n => pole rho n * basis rho n s).
Proof. apply rate_slow_mul; [lra|apply pole_rate|apply basis_rate]. Qed.

Lemma K_0_expansion s : K_0 s = expansion rho (fun n => pole rho n * basis rho n s).
Proof.
  apply FunctionalExtensionality.functional_extensionality; intros t.
  symmetry; apply is_series_unique, K_0_series.
Qed.

Lemma K_0_regular s : regular (K_0 s).
Proof. rewrite K_0_expansion; apply expansion_regular, section_rate. Qed.

Theorem basis_eigenfunction n s : dot (beta rho) (K_0 s) (basis rho n) = pole rho n * basis rho n s.
Proof. rewrite K_0_expansion; apply (expansion_coordinate _ (section_rate s)). Qed.

End Basis.
