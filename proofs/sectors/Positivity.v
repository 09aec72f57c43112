(** Every eigenvalue is positive. The Gram identity rules out the negative numbers, and an
    eigenvector for 0 would not be square-summable, since the sum of the c_k diverges. *)

From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Sums series.Comparison series.Binomial.
From Hermite Require Import series.Geometric sectors.Secular sectors.Parts sectors.Gram.
From Hermite Require Import sectors.Operator sectors.Eigenvectors.
Open Scope R_scope.

Lemma c_not_summable : ~ ex_series c.
Proof.
  intros [total Htotal].
  assert (Hpos := is_series_nonneg _ _ Htotal (fun k => Rlt_le _ _ (c_pos k))).
  set (t := / (total + 2)).
  assert (Ht : t * (total + 2) = 1) by (apply Rinv_l; lra).
  assert (Hsmall : 0 < t < 1) by nra.
  enough (Hle : / sqrt (1 - (1 - t ^ 2)) <= total).
  { replace (1 - (1 - t ^ 2)) with (t ^ 2) in Hle by ring.
    rewrite sqrt_pow2 in Hle by lra.
    unfold t in Hle; rewrite Rinv_inv in Hle; lra. }
  apply (is_series_le _ _ _ _ (binomial_series (1 - t ^ 2) ltac:(nra)) Htotal).
  intros k.
  generalize (c_pos k) (pow_range (1 - t ^ 2) k ltac:(nra)); nra.
Qed.

Lemma constant_not_summable t : ex_series (fun k => c k * t ^ 2) -> t = 0.
Proof.
  intros Hsum%(ex_series_mul (/ t ^ 2)).
  destruct (Req_dec t 0) as [Ht|Ht]; [assumption|].
  destruct c_not_summable.
  apply (fun Heq => ex_series_ext _ _ Heq Hsum).
  intros k; simpl; now field.
Qed.

Lemma affine_not_summable a0 a1 :
  ex_series (fun k => c k * (a0 + a1 * INR k) ^ 2) -> a0 = 0 /\ a1 = 0.
Proof.
  set (term k := c k * (a0 + a1 * INR k) ^ 2).
  intros Hsum.
  assert (a1 = 0) as ->.
  { apply constant_not_summable, ex_series_incr_1.
    apply (ex_series_dominated _ (fun k => 2 * term k + 2 * term (S k)) 0).
    - intros k _.
      generalize (c_pos (S k)) (c_decreasing k); intros Hpos Hless.
      unfold term; rewrite S_INR, Rabs_pos_eq by nra.
      generalize (pow2_ge_0 (a0 + a1 * INR k)) (pow2_ge_0 (2 * a0 + a1 * (2 * INR k + 1))); nra.
    - apply ex_series_add; apply ex_series_mul; [|apply (ex_series_incr_1 term)]; assumption. }
  split; [|reflexivity].
  apply constant_not_summable, (fun Heq => ex_series_ext _ _ Heq Hsum).
  intros k; unfold term; simpl; ring.
Qed.

Section Positivity.
Variable rho : R.
Hypothesis rho_range : 0 < rho < 1.
Variable e : estimate.
Local Notation d p k := (pole rho (place p k)).
Local Notation u p k := (overlap rho (place p k) (leading p)).

(** The correction to y is an affine h times the leading overlaps. Both sums are the squared
    length of the vector of inner products. *)
Lemma correction_form p y : square_summable y -> exists a0 a1 (total : R),
  let h k := a0 + a1 * INR k in
  (forall k, image rho e p y k = d p k * y k - h k * u p k) /\
  is_series (fun k => h k * u p k * y k) total /\ is_series (fun k => mass rho p k * h k ^ 2) total.
Proof.
  intros Hy.
  pose (z i := inner rho p i y).
  pose proof (fun i => is_series_mul (z i) _ _ (inner_is_series rho rho_range p i y Hy)) as Hinner.
  pose proof (is_series_mul (z (leading p) ^ 2) _ _ (gram_0 rho rho_range p)) as Hmass.
  unfold image.
  destruct (rank_cases e p) as [->|[->|[-> ->]]].
  - exists 0, 0, 0.
    repeat split; [intros k; ring|apply (is_series_eq _ _ _ _ is_series_zero); intros; ring..].
  - exists (z (leading p)), 0, (z (leading p) ^ 2).
    repeat split.
    + intros k; unfold z; ring.
    + apply (is_series_eq _ _ _ _ (Hinner (leading p))); intros; unfold z; ring.
    + apply (is_series_eq _ _ _ _ Hmass); intros; ring.
  - exists (z 0%nat + z 2%nat * b rho 0), (z 2%nat * b_slope rho), (z 0%nat ^ 2 + z 2%nat ^ 2).
    cbn [leading] in *; repeat split.
    + intros k.
      rewrite overlap_second, (b_affine rho k) by assumption.
      unfold z; ring.
    + apply (is_series_eq _ _ _ _ (is_series_add _ _ _ _ (Hinner 0%nat) (Hinner 2%nat))).
      * intros k.
        rewrite overlap_second, (b_affine rho k) by assumption; ring.
      * unfold z; ring.
    + apply (is_series_eq _ _ _ _ (is_series_add _ _ _ _ Hmass (is_series_add _ _ _ _
        (is_series_mul (2 * z 0%nat * z 2%nat) _ _ (gram_1 rho rho_range))
        (is_series_mul (z 2%nat ^ 2) _ _ (gram_2 rho rho_range))))); [|ring].
      intros k.
      rewrite (b_affine rho k); ring.
Qed.

Lemma no_negative_eigenvalue p l y j : l < 0 -> part_eigen rho e p l y -> y j = 0.
Proof.
  intros Hl [Hy Heigen].
  destruct (correction_form p y Hy) as (a0 & a1 & total & Himage & Hinner & Hmass).
  pose proof (fun k => pole_positive rho rho_range (place p k)) as Hd.
  assert (Hsum : is_series (fun k => (d p k - l) / d p k * y k ^ 2) 0).
  { apply (is_series_eq _ _ _ _ (is_series_mul (/ l) _ _ (is_series_sub _ _ _ _ Hinner Hmass)));
      [intros k|ring].
    specialize (Hd k).
    specialize (Heigen k).
    rewrite Himage in Heigen.
    replace (mass rho p k) with (u p k ^ 2 / d p k) by (rewrite leading_sqr by easy; field; lra).
    replace (y k) with ((a0 + a1 * INR k) * u p k / (d p k - l)) by (field_simplify_eq; lra).
    field; lra. }
  assert (Hfactor : forall k, 0 < (d p k - l) / d p k).
  { intros k.
    specialize (Hd k).
    apply Rdiv_lt_0_compat; lra. }
  apply (term_le_series _ _ j) in Hsum; [|intros k; specialize (Hfactor k); nra].
  specialize (Hfactor j).
  assert (y j ^ 2 <= 0) by nra; nra.
Qed.

Lemma no_null_vector p y j : part_eigen rho e p 0 y -> y j = 0.
Proof.
  intros [Hy Heigen].
  destruct (correction_form p y Hy) as (a0 & a1 & _ & Himage & _).
  pose proof (fun k => pole_positive rho rho_range (place p k)) as Hd.
  assert (Hform : forall k, y k = (a0 + a1 * INR k) * u p k / d p k).
  { intros k.
    generalize (Hd k) (Heigen k); rewrite Himage; intros; field_simplify_eq; lra. }
  rewrite Hform.
  destruct (affine_not_summable a0 a1) as [-> ->]; [|unfold Rdiv; ring].
  apply (ex_series_dominated _ (fun k => / scale rho p * y k ^ 2) 0); [|now apply ex_series_mul].
  intros k _.
  replace (/ scale rho p * y k ^ 2) with (weight p k * (a0 + a1 * INR k) ^ 2).
  - assert (Hc : 0 < c k <= weight p k).
    { generalize (c_pos k) (pos_INR k); destruct p; unfold weight, c_odd; nra. }
    assert (Hsquare := pow2_ge_0 (a0 + a1 * INR k)).
    rewrite Rabs_pos_eq; nra.
  - rewrite Hform; unfold Rdiv; rewrite 2 Rpow_mult_distr, leading_sqr by assumption.
    unfold mass; field.
    generalize (Hd k) (scale_pos rho rho_range p); lra.
Qed.

Theorem eigenvalue_positive s l : eigenvalue e rho s l -> 0 < l.
Proof.
  intros (f & n & Hf & Hn).
  destruct (place_cases n) as (p & j & ->).
  apply (eigenspace_part rho rho_range e s p) in Hf.
  destruct (Rtotal_order l 0) as [Hl|[->|Hl]]; [| |assumption]; destruct Hn.
  - exact (no_negative_eigenvalue p l _ j Hl Hf).
  - exact (no_null_vector p _ j Hf).
Qed.

End Positivity.
