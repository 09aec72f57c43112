(** Proposition 3. The direction phi*_0 is K_0(0, .), whose series in the e_n is known. The other
    two come from multiplying by t, which acts on the coefficients by the three-term recurrence. *)

From Coq Require Import Reals Lra Lia FunctionalExtensionality.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Comparison sectors.Overlaps sectors.Parts.
From Hermite Require Import integrals.Inner kernel.Rates kernel.Hermite kernel.Basis.
Open Scope R_scope.

Lemma direction_0 t : direction 0 t = K_0 0 t.
Proof.
  unfold direction, K_0; replace ((0 - t) ^ 2) with (t ^ 2) by ring.
  simpl INR; rewrite sqrt_1; field.
Qed.

Lemma direction_step k t : direction (S k) t = t * direction k t / root (S k).
Proof.
  unfold direction; rewrite root_fact; cbn [pow].
  generalize (root_pos k) (root_fact_pos k); intros; field; lra.
Qed.

Lemma root_1 : root 1 = 1.
Proof. exact sqrt_1. Qed.

Lemma root_2 : root 2 = sqrt 2.
Proof. reflexivity. Qed.

Lemma overlap_parity rho n k : (-1) ^ k * overlap rho n k = (-1) ^ n * overlap rho n k.
Proof.
  destruct (place_cases n) as ([|] & j & ->), k as [|[|[|k]]];
    try (rewrite overlap_vanishes by lia; ring);
    unfold place; rewrite ?pow_add, (pow_1_even j); ring.
Qed.

Section Directions.
Variable rho : R.
Hypothesis rho_range : 0 < rho < 1.

Notation a := (overlap rho).

(** * Recurrences of the printed overlaps *)

Lemma overlap_first : a 0 0 = (1 - rho) * height rho.
Proof.
  unfold overlap, height; simpl; rewrite sqrt_1.
  replace (3 / 4) with (1 + - (1 / 4)) by field.
  rewrite Rpower_plus, Rpower_1 by lra.
  unfold Rpower; rewrite ln_div by lra.
  replace (1 / 4 * (ln (1 + rho) - ln (1 - rho)))
    with (1 / 4 * ln (1 + rho) + - (1 / 4) * ln (1 - rho)) by ring.
  rewrite exp_plus; field.
Qed.

Lemma overlap_step n : root (S n) * a (S n) 0 = - rho ^ 2 * root n * a (pred n) 0.
Proof.
  destruct n as [|n]; [rewrite root_0; unfold overlap; simpl; ring|].
  cbn [pred]; unfold overlap.
  change (Nat.even (S (S n))) with (Nat.even n); change (Nat.div2 (S (S n))) with (S (Nat.div2 n)).
  destruct (place_cases n) as ([|] & j & ->); rewrite even_place, ?div2_place; [|ring].
  rewrite !root_fact, (fact_simpl j), mult_INR, !pow_mult.
  replace (INR (S j)) with (root (S (S (place Even j))) * root (S (S (place Even j))) / 2)
    by (rewrite root_sqr; unfold place; rewrite !S_INR, mult_INR; simpl; field).
  cbn [pow]; field.
  repeat split; [apply INR_fact_neq_0|apply pow_nonzero; lra|apply Rgt_not_eq, root_pos].
Qed.

Lemma overlap_raise n : a n 1 = alpha rho * rho * root n * a (pred n) 0.
Proof.
  destruct n as [|n]; [rewrite root_0; unfold overlap; simpl; ring|].
  cbn [pred]; unfold overlap; rewrite Nat.even_succ, <- Nat.negb_even.
  destruct (place_cases n) as ([|] & j & ->); rewrite even_place; cbn [negb]; [|ring].
  rewrite div2_place; unfold place; rewrite Nat.div2_succ_double, root_fact.
  rewrite (Rpower_half_integer rho (2 * j)) by (rewrite ?mult_INR; simpl; lra).
  replace (5 / 4) with (3 / 4 + / 2) by field.
  replace (Rpower (1 + rho) (3 / 4)) with (Rpower (1 + rho) (1 / 4 + / 2)) by (f_equal; field).
  rewrite !Rpower_plus, !Rpower_sqrt by lra.
  replace (alpha rho * rho) with (alpha rho * (sqrt rho * sqrt rho)) by (rewrite sqrt_sqrt; lra).
  unfold alpha; rewrite sqrt_complement by assumption; field.
  repeat split; [apply INR_fact_neq_0|apply pow_nonzero; lra|apply Rgt_not_eq, sqrt_lt_R0; lra].
Qed.

Lemma overlap_quadratic n : a n 2 = (rho - (1 - rho ^ 2) / rho * INR n) / sqrt 2 * a n 0.
Proof.
  destruct (place_cases n) as ([|] & j & ->); [|rewrite !overlap_vanishes by lia; ring].
  unfold place; rewrite overlap_affine, mult_INR, <- (root_sqr 2), root_2 by assumption.
  unfold b; generalize Rlt_sqrt2_0; intros; field; lra.
Qed.

Lemma overlap_at_zero n : a n 0 = pole rho n * basis rho n 0.
Proof.
  induction n as [|n Hpred _] using recurrence_ind.
  - rewrite overlap_first, basis_eq, hermite_0.
    replace (_ * 0 ^ 2) with 0 by ring.
    rewrite exp_0; unfold pole; ring.
  - apply (Rmult_eq_reg_l (root (S n))); [|apply Rgt_not_eq, root_pos].
    rewrite overlap_step, Hpred.
    transitivity (pole rho (S n) * (alpha rho * 0 * basis rho n 0 - root n * basis rho (pred n) 0));
      [|rewrite <- basis_recurrence; ring].
    unfold pole; destruct n; [rewrite root_0|]; simpl; ring.
Qed.

Lemma overlap_rate k : rate rho (fun n => a n k).
Proof.
  assert (Hfirst := rate_ext _ _ _ (section_rate rho rho_range 0) overlap_at_zero).
  destruct k as [|[|[|k]]]; [exact Hfirst|..].
  - apply (rate_ext _ _ (fun n => alpha rho * rho * (a (pred n) 0 * root n)));
      [|intros n; rewrite overlap_raise; ring].
    apply rate_scal, rate_slow_mul, rate_root; [lra|now apply (rate_pred rho (fun n => a n 0))].
  - apply (rate_ext _ _ (fun n => rho / sqrt 2 * a n 0
                                  + - (1 - rho ^ 2) / rho / sqrt 2 * (a n 0 * INR n)));
      [|intros n; rewrite overlap_quadratic; unfold Rdiv; ring].
    apply rate_add; apply rate_scal; [|apply rate_slow_mul, rate_INR]; easy.
  - apply (rate_ext _ _ _ (rate_scal _ 0 _ Hfirst)); intros n.
    rewrite Rmult_0_l; unfold overlap; now destruct (Nat.even n).
Qed.

(** * The series of the directions *)

Lemma expansion_times_t u t : rate rho u ->
  is_series (fun n => (root n * u (pred n) + root (S n) * u (S n)) * basis rho n t)
            (alpha rho * t * expansion rho u t).
Proof.
  intros Hu.
  set (edge n := (u (pred n) * basis rho n t + -1 * (u n * basis rho (pred n) t)) * root n).
  assert (Hedge : is_lim_seq edge 0).
  { apply ex_series_lim_0, (rate_summable rho); [lra|].
    apply rate_slow_mul, rate_root; [lra|].
    apply rate_add; [|apply rate_scal]; apply rate_slow_mul; try easy.
    - now apply rate_pred.
    - apply basis_rate.
    - apply (rate_pred 1 _ Rlt_0_1 (basis_rate rho t)). }
  apply (is_series_eq _ _ _ _ (is_series_add _ _ _ _ (is_series_telescope _ _ Hedge)
           (is_series_mul (alpha rho * t) _ _ (expansion_series rho rho_range u Hu t)))).
  - intros n.
    replace (alpha rho * t * _) with (u n * (alpha rho * t * basis rho n t)) by ring.
    rewrite <- basis_recurrence; unfold edge; cbn [pred]; ring.
  - unfold edge; rewrite root_0; ring.
Qed.

Lemma overlap_recurrence n k : (k < 2)%nat ->
  root n * a (pred n) k + root (S n) * a (S n) k = alpha rho * root (S k) * a n (S k).
Proof.
  intros Hk.
  destruct k as [|[|k]]; [| |lia].
  - rewrite overlap_step, overlap_raise, root_1.
    transitivity (alpha rho ^ 2 * rho * root n * a (pred n) 0); [|ring].
    rewrite alpha_sqr by assumption; field; lra.
  - assert (Hlower : root n * a (pred n) 1 = - alpha rho / rho * INR n * a n 0).
    { destruct n as [|n]; [rewrite root_0; simpl; ring|].
      rewrite <- root_sqr, !(Rmult_assoc _ _ (a (S n) 0)), overlap_step, overlap_raise.
      cbn [pred]; field; lra. }
    rewrite Hlower, overlap_quadratic, overlap_raise, root_2; cbn [pred].
    replace (INR n) with (root (S n) * root (S n) - 1) by (rewrite root_sqr, S_INR; ring).
    generalize Rlt_sqrt2_0; intros; field; lra.
Qed.

Theorem direction_expansion k : (k <= 2)%nat -> direction k = expansion rho (fun n => a n k).
Proof.
  induction k as [|k IH]; intros Hk; extensionality t; symmetry; apply is_series_unique.
  - apply (is_series_eq _ _ _ _ (K_0_series rho rho_range 0 t)); [|now rewrite direction_0].
    intros n; now rewrite overlap_at_zero.
  - assert (Halpha := alpha_pos rho rho_range).
    assert (Hroot := root_pos k).
    apply (is_series_eq _ _ _ _ (is_series_mul (/ (alpha rho * root (S k))) _ _
                                   (expansion_times_t _ t (overlap_rate k)))).
    + intros n; rewrite overlap_recurrence by lia; field; lra.
    + rewrite direction_step, IH by lia; field; lra.
Qed.

Lemma direction_regular k : (k <= 2)%nat -> regular (direction k).
Proof.
  intros Hk; rewrite direction_expansion by assumption.
  now apply expansion_regular, overlap_rate.
Qed.

Theorem direction_overlap n k : (k <= 2)%nat -> dot (beta rho) (direction k) (basis rho n) = a n k.
Proof.
  intros Hk; rewrite direction_expansion by assumption.
  apply (expansion_coordinate rho rho_range _ (overlap_rate k)).
Qed.

End Directions.
