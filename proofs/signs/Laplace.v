(** Descartes' rule of signs for the Laplace transform: W (exp (s t) f t) has no more zeros in s,
    counted with multiplicity, than f has sign changes. *)

From Coq Require Import Reals Lra Classical.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Comparison integrals.Gaussian integrals.Regular.
From Hermite Require Import signs.Changes signs.Zeros signs.Weight signs.Operator.
Open Scope R_scope.

Implicit Types f : R -> R.

(** f is continuous, and decays faster than every exponential. *)
Definition rapid f : Prop :=
  (forall t, continuous f t) /\
  forall c, exists bound, forall t, exp (c * Rabs t) * Rabs (f t) <= bound.

Lemma rapid_ext f g : rapid f -> (forall t, f t = g t) -> rapid g.
Proof. now intros Hf <-%FunctionalExtensionality.functional_extensionality. Qed.

Lemma rapid_bump f : regular f -> rapid (fun t => bump t * f t).
Proof.
  intros (Hf & bound & Hbound); split.
  - intros t; apply (continuous_mult bump f), Hf.
    apply derivable_continuous; unfold bump; now auto_derive.
  - intros c; exists (exp (c ^ 2 / 2) * bound); intros t; unfold bump.
    rewrite Rabs_mult, (Rabs_pos_eq (exp _)), <- Rmult_assoc, <- exp_plus by apply Rlt_le, exp_pos.
    apply Rmult_le_compat; [apply Rlt_le, exp_pos|apply Rabs_pos|apply exp_le|apply Hbound].
    rewrite <- (pow2_abs t); generalize (pow2_ge_0 (c - Rabs t)); lra.
Qed.

Lemma rapid_times g f a b : (forall t, ex_derive g t) ->
  (forall t, Rabs (g t) <= a * exp (b * Rabs t)) -> rapid f -> rapid (fun t => g t * f t).
Proof.
  intros Hg Hgrowth [Hf Hdecay]; split.
  - intros t; apply (continuous_mult g f), Hf; apply derivable_continuous, Hg.
  - intros c.
    destruct (Hdecay (c + b)) as [bound Hbound].
    exists (a * bound); intros t.
    assert (Ha : 0 <= a) by (generalize (Hgrowth t) (Rabs_pos (g t)) (exp_pos (b * Rabs t)); nra).
    eapply Rle_trans, (Rmult_le_compat_l a _ _ Ha (Hbound t)).
    rewrite Rabs_mult, Rmult_plus_distr_r, exp_plus.
    generalize (Hgrowth t) (Rmult_le_pos _ _ (Rlt_le _ _ (exp_pos (c * Rabs t))) (Rabs_pos (f t))).
    nra.
Qed.

Lemma rapid_factor f a : rapid f -> rapid (fun t => (t - a) * f t).
Proof.
  apply (rapid_times (fun t => t - a) f (1 + Rabs a) 1); intros t; [now auto_derive|].
  rewrite Rmult_1_l.
  generalize (exp_ineq1_le (Rabs t)); generalize (exp (Rabs t)); intros; split_Rabs; nra.
Qed.

Lemma rapid_power f k : rapid f -> rapid (fun t => t ^ k * f t).
Proof.
  intros Hf.
  induction k as [|k IH]; [apply (rapid_ext _ _ Hf)|apply (rapid_ext _ _ (rapid_factor _ 0 IH))];
    intros; simpl; ring.
Qed.

Lemma rapid_exp f s : rapid f -> rapid (fun t => exp (s * t) * f t).
Proof.
  apply (rapid_times (fun t => exp (s * t)) f 1 (Rabs s)); intros t; [now auto_derive|].
  rewrite Rabs_pos_eq, Rmult_1_l, <- Rabs_mult by apply Rlt_le, exp_pos.
  apply exp_le, Rle_abs.
Qed.

Lemma rapid_regular f : rapid f -> regular f.
Proof.
  intros [Hf Hdecay]; split; [assumption|].
  destruct (Hdecay 0) as [bound Hbound].
  exists bound; intros t.
  generalize (Hbound t); rewrite Rmult_0_l, exp_0; lra.
Qed.

Lemma exp_remainder x n :
  Rabs (exp x - partial (fun k => x ^ k / INR (fact k)) n) <= (/ 2) ^ n * exp (2 * Rabs x).
Proof.
  set (term k := (2 * Rabs x) ^ k / INR (fact k)).
  assert (Hterm : forall k, 0 <= term k).
  { intros k; apply Rdiv_le_0_compat, INR_fact_lt_0; apply pow_le; generalize (Rabs_pos x); lra. }
  assert (Hhead : 0 <= partial term n) by (induction n; simpl; [|generalize (Hterm n)]; lra).
  pose proof (pow_lt (/ 2) n ltac:(lra)) as Hhalf.
  apply Rle_trans with ((/ 2) ^ n * (exp (2 * Rabs x) - partial term n)); [|nra].
  apply (is_series_abs_le _ _ _ _ (is_series_tail _ _ n (exp_series x))
           (is_series_mul _ _ _ (is_series_tail term _ n (exp_series _)))).
  intros k.
  replace (Rabs (x ^ (n + k) / INR (fact (n + k)))) with ((/ 2) ^ (n + k) * term (n + k)%nat).
  - apply Rmult_le_compat_r; [apply Hterm|].
    rewrite pow_add; generalize (pow_incr (/ 2) 1 k ltac:(lra)); rewrite pow1; nra.
  - unfold term.
    rewrite Rabs_div, (Rabs_pos_eq (INR _)), <- RPow_abs by (apply pos_INR || apply INR_fact_neq_0).
    unfold Rdiv; rewrite <- Rmult_assoc, <- Rpow_mult_distr; do 2 f_equal; field.
Qed.

Lemma geometric_small q bound eps : 0 <= q < 1 -> 0 < eps ->
  eventually (fun n => q ^ n * bound <= eps).
Proof.
  intros Hq Heps.
  pose proof (is_lim_seq_geom q ltac:(rewrite Rabs_pos_eq; lra)) as Hlimit.
  apply (is_lim_seq_scal_r _ bound), is_lim_seq_spec in Hlimit.
  generalize (Hlimit (mkposreal _ Heps)).
  apply filter_imp; simpl; intros n; split_Rabs; lra.
Qed.

Section Laplace.

Context {W : (R -> R) -> R} (HW : even_weight W).

(** The Taylor coefficients of the transform. *)
Definition moments f (k : nat) : R := W (fun t => t ^ k * f t) / INR (fact k).

Lemma laplace_series f s : rapid f ->
  is_series (fun k => moments f k * s ^ k) (W (fun t => exp (s * t) * f t)).
Proof.
  intros Hf.
  set (powers k t := t ^ k * f t).
  set (c k := s ^ k / INR (fact k)).
  assert (Hpowers : forall k, regular (powers k)) by now intros; apply rapid_regular, rapid_power.
  apply is_series_partial, (is_lim_seq_ext (fun n => W (combination n c powers))).
  - induction n as [|n IH]; [now apply (mean_zero HW)|].
    rewrite (mean_linear HW 1 (combination n c powers) (c n) (powers n)), IH; auto with regular;
      unfold combination, moments, c, powers, Rdiv; simpl; intros; ring.
  - apply (mean_limit HW); [auto with regular|].
    intros eps Heps.
    destruct (proj2 Hf (2 * Rabs s)) as [bound Hbound].
    generalize (geometric_small (/ 2) bound eps ltac:(lra) Heps).
    apply filter_imp; intros n Hn t.
    replace (combination n c powers t) with (partial (fun k => (s * t) ^ k / INR (fact k)) n * f t).
    + rewrite Rabs_minus_sym, <- Rmult_minus_distr_r, Rabs_mult.
      generalize (exp_remainder (s * t) n) (Hbound t) (Rabs_pos (f t)) (pow_lt (/ 2) n ltac:(lra)).
      rewrite Rabs_mult, Rmult_assoc; nra.
    + clear; unfold combination.
      induction n as [|n IH]; simpl; [ring|].
      rewrite <- IH, Rpow_mult_distr; unfold c, powers, Rdiv; ring.
Qed.

Lemma laplace_entire f : rapid f -> entire (moments f).
Proof. intros Hf; apply entire_of_series; intros s; eexists; now apply laplace_series. Qed.

Lemma laplace_value f s : rapid f -> PSeries (moments f) s = W (fun t => exp (s * t) * f t).
Proof. intros Hf; now apply is_series_unique, laplace_series. Qed.

Lemma moments_derive f j k : PS_derive_n j (moments f) k = moments (fun t => t ^ j * f t) k.
Proof.
  unfold PS_derive_n, moments.
  rewrite (mean_ext _ (fun t => t ^ k * (t ^ j * f t))) by (intros; rewrite pow_add; ring).
  field; split; apply INR_fact_neq_0.
Qed.

(** A factor t - a under the weight acts on the transform as d/ds - a. *)
Lemma laplace_factor f a k : rapid f ->
  zeros (PSeries (moments f)) (S k) -> zeros (PSeries (moments (fun t => (t - a) * f t))) k.
Proof.
  intros Hf Hzeros.
  pose proof (laplace_entire f Hf) as Hentire.
  apply (zeros_ext _ _ _ (rolle _ _ a k (entire_derivatives _ Hentire 0%nat) Hzeros)).
  intros s.
  rewrite (Derive_n_PSeries 1), (PSeries_ext _ _ s (moments_derive f 1)) by apply Hentire.
  change (Derive_n ?F 0) with F.
  rewrite !laplace_value by auto using rapid_power, rapid_factor.
  rewrite (mean_linear HW 1 (fun t => exp (s * t) * (t ^ 1 * f t)) (- a)
             (fun t => exp (s * t) * f t) (fun t => exp (s * t) * ((t - a) * f t)));
    try apply rapid_regular, rapid_exp; auto using rapid_power; intros; ring.
Qed.

Lemma laplace_one_zero f t s : rapid f -> f t <> 0 -> PSeries (moments f) s = 0 -> changes f 1.
Proof.
  intros Hf Ht Hzero sign Hsign.
  apply NNPP; intros Hnone.
  pose proof (rapid_regular _ (rapid_exp f s Hf)) as Hregular.
  assert (Hpositive : 0 < W (fun x => - sign * (exp (s * x) * f x))).
  { apply (mean_pos HW _ t); [auto with regular| |].
    - intros x; apply Rnot_lt_le; intros Hx.
      apply Hnone; exists (fun _ => x); apply pattern_point.
      generalize (exp_pos (s * x)); nra.
    - generalize (exp_pos (s * t)); intros.
      repeat apply Rmult_integral_contrapositive_currified; lra. }
  rewrite (mean_linear HW (- sign) _ 0 _ _ Hregular Hregular), <- laplace_value, Hzero in Hpositive
    by (assumption || intros; ring).
  lra.
Qed.

Theorem laplace_rule k :
  forall f t, rapid f -> f t <> 0 -> zeros (PSeries (moments f)) k -> changes f k.
Proof.
  induction k as [|[|k] IH]; intros f t Hf Ht Hzeros.
  - apply changes_0.
  - destruct (zeros_exists _ _ Hzeros) as [s Hs].
    now apply (laplace_one_zero f t s).
  - pose proof (IH f t Hf Ht (zeros_fewer _ _ Hzeros)) as Hchanges.
    apply changes_factor; [assumption|intros a].
    destruct (Hchanges (if Rle_dec (f a) 0 then 1 else -1)) as [x Hx%pattern_head];
      [destruct Rle_dec; lra|].
    apply (IH _ (x 0%nat)); [now apply rapid_factor| |now apply laplace_factor].
    intros [Ha%Rminus_diag_uniq|Hzero]%Rmult_integral; [rewrite Ha in Hx|]; destruct Rle_dec; lra.
Qed.

End Laplace.

Arguments moments : clear implicits.
