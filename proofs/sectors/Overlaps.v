(** The overlaps of Proposition 3 in terms of c_k: their squares, and the affine relation. *)

From Coq Require Import Reals Lra Lia.
From Hermite Require Import Definitions series.Sums series.Binomial.
Open Scope R_scope.

Lemma central_eq k : central k = c k.
Proof.
  unfold central, C.
  rewrite c_factorial.
  replace (2 * k - k)%nat with k by lia.
  replace 4 with (2 * 2) by ring.
  rewrite Rpow_mult_distr.
  field.
  split; [apply INR_fact_neq_0|apply pow_nonzero; lra].
Qed.

Lemma even_place p j : Nat.even (place p j) = match p with Even => true | Odd => false end.
Proof.
  destruct p; unfold place.
  - now rewrite Nat.even_mul.
  - now rewrite Nat.add_comm, Nat.even_add_mul_2.
Qed.

Lemma div2_place p j : Nat.div2 (place p j) = j.
Proof.
  destruct p; unfold place.
  - apply Nat.div2_double.
  - rewrite Nat.add_1_r; apply Nat.div2_succ_double.
Qed.

Lemma overlap_vanishes rho p j k :
  match p with Even => k <> 0 /\ k <> 2 | Odd => k <> 1 end%nat -> overlap rho (place p j) k = 0.
Proof.
  unfold overlap; rewrite even_place.
  destruct p, k as [|[|[|k]]]; tauto.
Qed.

Lemma Rpower_sqr y t : Rpower y t ^ 2 = Rpower y (2 * t).
Proof. replace (2 * t) with (t + t) by ring; rewrite Rpower_plus; ring. Qed.

Lemma Rpower_half_integer y n t : 0 < y -> t = INR n + / 2 -> Rpower y t = y ^ n * sqrt y.
Proof. intros Hy ->; now rewrite Rpower_plus, Rpower_pow, Rpower_sqrt. Qed.

Lemma sign_sqr k : ((-1) ^ k) ^ 2 = 1.
Proof. rewrite <- pow_mult, Nat.mul_comm; apply pow_1_even. Qed.

Lemma factorial_ratio_sqr p k :
  (sqrt (INR (fact (place p k))) / (2 ^ k * INR (fact k))) ^ 2
  = match p with Even => c k | Odd => c_odd k end.
Proof.
  assert (Hfact := INR_fact_neq_0 k).
  assert (Hpower : 2 ^ k <> 0) by (apply pow_nonzero; lra).
  unfold Rdiv.
  rewrite Rpow_mult_distr, pow2_sqrt by apply pos_INR.
  destruct p; unfold place, c_odd; rewrite c_factorial.
  - now field.
  - rewrite Nat.add_1_r, fact_simpl, mult_INR, S_INR, mult_INR; simpl (INR 2).
    now field.
Qed.

Section Overlaps.
Variable rho : R.
Hypothesis rho_range : 0 < rho < 1.

Lemma sqrt_complement : sqrt (1 - rho ^ 2) = sqrt (1 - rho) * sqrt (1 + rho).
Proof. rewrite <- sqrt_mult by lra; f_equal; ring. Qed.

Lemma overlap_even_sqr k :
  overlap rho (2 * k) 0 ^ 2 = (1 - rho) * sqrt (1 - rho ^ 2) * c k * ((rho ^ 2) ^ k) ^ 2.
Proof.
  change (2 * k)%nat with (place Even k).
  unfold overlap; rewrite even_place, div2_place.
  rewrite 4 Rpow_mult_distr, factorial_ratio_sqr, sign_sqr, 2 Rpower_sqr, pow_mult, sqrt_complement.
  rewrite (Rpower_half_integer (1 - rho) 1), (Rpower_half_integer (1 + rho) 0) by (simpl; lra).
  ring.
Qed.

Lemma overlap_odd_sqr k :
  overlap rho (2 * k + 1) 1 ^ 2
  = (1 - rho) * rho * (1 - rho ^ 2) * sqrt (1 - rho ^ 2) * c_odd k * ((rho ^ 2) ^ k) ^ 2.
Proof.
  change (2 * k + 1)%nat with (place Odd k).
  unfold overlap; rewrite even_place, div2_place.
  rewrite (Rpower_half_integer rho (2 * k)) by (rewrite ?mult_INR; simpl; lra).
  rewrite 4 Rpow_mult_distr, factorial_ratio_sqr, sign_sqr, 2 Rpower_sqr, pow_mult, sqrt_complement.
  rewrite (Rpower_half_integer (1 - rho) 2), (Rpower_half_integer (1 + rho) 1) by (simpl; lra).
  rewrite (Rpow_mult_distr _ (sqrt rho)), pow2_sqrt by lra.
  ring.
Qed.

Lemma overlap_affine k : overlap rho (2 * k) 2 = b rho k * overlap rho (2 * k) 0.
Proof.
  change (2 * k)%nat with (place Even k).
  unfold overlap, b; rewrite even_place, div2_place.
  replace (2 * INR k - 1) with (INR (2 * k) + - (1)) by (rewrite mult_INR; simpl; ring).
  rewrite Rpower_plus, Rpower_Ropp, Rpower_1, Rpower_pow by lra.
  generalize (sqrt (INR (fact (place Even k))) / (2 ^ k * INR (fact k))); intros ratio.
  assert (Hroot := Rlt_sqrt2_0).
  replace (2 * INR k) with (sqrt 2 * sqrt 2 * INR k) by (rewrite sqrt_sqrt; lra).
  field; lra.
Qed.

End Overlaps.
