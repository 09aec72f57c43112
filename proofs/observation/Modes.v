(** The functions g_n(x) = e_n(beta x), scaled by a signed square root of their eigenvalue. Their
    inner products with the scores are then the overlaps of Proposition 3. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions sectors.Overlaps sectors.Parts integrals.Regular.
From Hermite Require Import integrals.Gaussian integrals.Gauss integrals.Moderate integrals.Inner.
From Hermite Require Import kernel.Rates kernel.Hermite kernel.Basis kernel.Directions.
From Hermite Require Import observation.Projection.
Open Scope R_scope.

Definition rescaled (rho : R) (n : nat) (x : R) : R := basis rho n (beta rho * x).
Definition amplitude (rho : R) (n : nat) : R := phase n * sqrt (pole rho n).
Definition mode (rho : R) (n : nat) (x : R) : R := amplitude rho n * rescaled rho n x.

Lemma scaling_continuous (c x : R) : continuous (fun y => c * y) x.
Proof. apply derivable_continuous; now auto_derive. Qed.

Lemma mode_parity rho n x : mode rho n (- x) = (-1) ^ n * mode rho n x.
Proof. unfold mode, rescaled; rewrite Ropp_mult_distr_r_reverse, basis_parity; ring. Qed.

Section Modes.
Variable rho : R.
Hypothesis rho_range : 0 < rho < 1.

Notation g := (rescaled rho).
Let gamma := alpha rho * beta rho.

Lemma gamma_pos : 0 < gamma.
Proof. apply Rmult_lt_0_compat; [now apply alpha_pos|now apply beta_pos]. Qed.

Lemma gamma_sqr : gamma ^ 2 = (1 + rho) / (1 - rho).
Proof. unfold gamma; rewrite Rpow_mult_distr, alpha_sqr, beta_sqr by assumption; field; lra. Qed.

Lemma rescaled_moderate n : moderate (g n).
Proof.
  apply regular_moderate.
  exact (regular_comp _ _ (basis_regular rho rho_range n) (scaling_continuous (beta rho))).
Qed.

Local Hint Resolve rescaled_moderate : moderate.

Lemma mode_moderate n : moderate (mode rho n).
Proof. unfold mode; auto with moderate. Qed.

Lemma amplitude_sqr n : amplitude rho n * amplitude rho n = pole rho n.
Proof.
  unfold amplitude.
  transitivity (phase n * phase n * sqrt (pole rho n) ^ 2); [ring|].
  rewrite phase_sqr, pow2_sqrt by now apply Rlt_le, pole_pos.
  ring.
Qed.

Lemma amplitude_rate : rate (sqrt rho) (amplitude rho).
Proof.
  apply (rate_dominated _ _ _ (rate_scal _ (sqrt (1 - rho)) _ (rate_pow _ (sqrt_pos rho)))).
  intros n; unfold amplitude, phase.
  rewrite Rabs_mult, pow_1_abs, sqrt_pole by assumption; lra.
Qed.

Lemma mode_orthogonal n m : dot 1 (mode rho n) (mode rho m) = if n =? m then pole rho m else 0.
Proof.
  transitivity (amplitude rho n * amplitude rho m * dot (beta rho) (basis rho n) (basis rho m)).
  - unfold dot; rewrite (gauss_standard (beta rho))
      by auto using beta_pos, basis_regular with regular.
    rewrite <- (mean_mul 1 Rlt_0_1 _ (fun x => g n x * g m x)) by auto with moderate.
    apply gauss_ext; intros x; unfold mode; ring.
  - rewrite basis_orthonormal by assumption.
    destruct (Nat.eqb_spec n m) as [->|_]; [rewrite amplitude_sqr|]; ring.
Qed.

(** * The moments of g_n *)

Let moment (k n : nat) : R := gauss 1 (fun x => x ^ k * g n x).

Lemma moment_recurrence k n :
  gamma * moment (S k) n = root (S n) * moment k (S n) + root n * moment k (pred n).
Proof.
  unfold moment; rewrite <- mean_mul by auto with moderate.
  apply mean_linear; auto with moderate; intros x; unfold rescaled.
  transitivity (x ^ k * (alpha rho * (beta rho * x) * basis rho n (beta rho * x)));
    [unfold gamma; simpl|rewrite <- basis_recurrence]; ring.
Qed.

Lemma moment_by_parts n : moment 1 n = (1 - rho) * gamma * root n * moment 0 (pred n).
Proof.
  set (slope x := gamma * root n * g (pred n) x - rho / (1 - rho) * x * g n x).
  assert (Hparts : moment 1 n = gauss 1 slope).
  { rewrite <- (mean_by_parts (g n));
      [apply gauss_ext; intros; ring|unfold slope; auto with moderate..|].
    intros x; unfold rescaled at 1; auto_derive; [eexists; apply basis_derive|].
    rewrite (Derive_known _ _ _ (basis_derive _ _ _)); unfold slope, gamma, rescaled.
    replace (rho / (1 - rho)) with (beta rho ^ 2 * (1 - rho))
      by (rewrite beta_sqr by easy; field; lra).
    ring. }
  assert (Hlinear : gauss 1 slope
                    = gamma * root n * moment 0 (pred n) + - rho / (1 - rho) * moment 1 n)
    by (apply mean_linear; auto with moderate; intros x; unfold slope; field; lra).
  transitivity ((1 - rho) * gauss 1 slope + rho * moment 1 n); [rewrite <- Hparts; ring|].
  rewrite Hlinear; field; lra.
Qed.

Lemma moment_step n : root (S n) * moment 0 (S n) = rho * root n * moment 0 (pred n).
Proof.
  assert (Hgamma : (1 - rho) * gamma ^ 2 = 1 + rho) by (rewrite gamma_sqr; field; lra).
  generalize (moment_recurrence 0 n); rewrite moment_by_parts.
  replace (gamma * _) with ((1 - rho) * gamma ^ 2 * root n * moment 0 (pred n)) by ring.
  rewrite Hgamma; lra.
Qed.

Lemma moment_first : moment 0 0 = height rho * sqrt (1 - rho).
Proof.
  set (a := rho / (2 * (1 - rho))).
  assert (Ha : 0 <= a) by (apply Rdiv_le_0_compat; lra).
  transitivity (height rho * gauss 1 (fun y => exp (- a * (0 - y) ^ 2))).
  - rewrite <- mean_mul; [|lra|].
    + apply gauss_ext; intros x; unfold rescaled.
      rewrite basis_eq, hermite_0, Rpow_mult_distr, beta_sqr by assumption.
      replace (- (1 - rho) / 2 * _) with (- a * (0 - x) ^ 2) by (unfold a; field; lra); ring.
    + apply regular_moderate, (regular_ext _ _ (regular_bell a Ha)); intros; f_equal; ring.
  - rewrite mean_bell by assumption.
    replace (_ * 0 ^ 2) with 0 by ring.
    replace (1 + 2 * a) with (/ (1 - rho)) by (unfold a; field; lra).
    rewrite exp_0, sqrt_inv, Rinv_inv; ring.
Qed.

Lemma moment_second n : moment 2 n = (1 - rho + (1 - rho ^ 2) / rho * INR n) * moment 0 n.
Proof.
  apply (Rmult_eq_reg_l gamma); [|apply Rgt_not_eq, gamma_pos].
  assert (Hlower : root n * moment 1 (pred n) = (1 - rho) * gamma / rho * INR n * moment 0 n).
  { destruct n as [|n]; [rewrite root_0; simpl; ring|].
    rewrite <- root_sqr, !(Rmult_assoc _ _ (moment 0 (S n))), moment_step, moment_by_parts.
    cbn [pred]; field; lra. }
  rewrite moment_recurrence, Hlower, moment_by_parts; cbn [pred].
  replace (INR n) with (root (S n) * root (S n) - 1) by (rewrite root_sqr, S_INR; ring).
  field; lra.
Qed.

(** * The overlaps *)

Lemma moment_overlap n : amplitude rho n * moment 0 n = overlap rho n 0.
Proof.
  induction n as [|n Hpred _] using recurrence_ind.
  - unfold amplitude, phase; rewrite sqrt_pole, moment_first, overlap_first by assumption.
    rewrite <- (sqrt_sqrt (1 - rho)) at 3 by lra; simpl; ring.
  - apply (Rmult_eq_reg_l (root (S n))); [|apply Rgt_not_eq, root_pos].
    rewrite overlap_step, <- Hpred by assumption.
    rewrite (Rmult_comm (amplitude _ _)), <- Rmult_assoc, moment_step.
    destruct n as [|n]; [rewrite root_0; ring|].
    unfold amplitude, phase; rewrite !sqrt_pole by assumption; cbn [pred Nat.div2 pow].
    rewrite <- (Rmult_assoc (sqrt rho)), sqrt_sqrt by lra; ring.
Qed.

Lemma moment_overlap_1 n : amplitude rho n * moment 1 n = overlap rho n 1.
Proof.
  rewrite moment_by_parts, overlap_raise by assumption.
  destruct n as [|n]; [rewrite root_0; ring|]; cbn [pred].
  assert (Hphase : phase (S n) * overlap rho n 0 = phase n * overlap rho n 0).
  { destruct (place_cases n) as ([|] & j & ->); [|rewrite overlap_vanishes by lia; ring].
    unfold phase, place; now rewrite Nat.div2_succ_double, Nat.div2_double. }
  transitivity (alpha rho * sqrt rho ^ 2 * root (S n) * phase n * (phase (S n) * overlap rho n 0)).
  - rewrite <- moment_overlap, <- (Rmult_1_l (amplitude rho (S n))), <- (phase_sqr n) at 1.
    unfold amplitude, gamma, beta; rewrite !sqrt_pole by assumption; simpl pow; field; lra.
  - rewrite Hphase, pow2_sqrt, Rmult_assoc, <- (Rmult_assoc (phase n)), phase_sqr by lra; ring.
Qed.

Theorem mode_overlap n k : (k <= 2)%nat -> dot 1 (mode rho n) (score k) = overlap rho n k.
Proof.
  intros Hk.
  assert (Hcombine : forall j c d, (forall x, score k x = c * x ^ j + d) ->
    dot 1 (mode rho n) (score k)
    = c * amplitude rho n * moment j n + d * amplitude rho n * moment 0 n).
  { intros j c d Hscore; apply mean_linear; auto with moderate.
    intros x; unfold mode; rewrite Hscore; ring. }
  assert (Htwo := Rlt_sqrt2_0).
  destruct k as [|[|[|k]]]; [..|lia].
  - rewrite (Hcombine 0%nat 0 1), <- moment_overlap; intros; rewrite ?score_0; ring.
  - rewrite (Hcombine 1%nat 1 0), <- moment_overlap_1; intros; rewrite ?score_1; ring.
  - rewrite (Hcombine 2%nat (- / sqrt 2) (/ sqrt 2)) by (intros; rewrite score_2; field; lra).
    rewrite overlap_quadratic, <- moment_overlap, moment_second by assumption; field; lra.
Qed.

End Modes.
