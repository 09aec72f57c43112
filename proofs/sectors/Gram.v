(** Each parity as a sector, and the identity that the sum of a_n a_n^T / d_n is the identity. *)

From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Comparison series.Growth series.Binomial.
From Hermite Require Import series.Geometric sectors.Secular sectors.Resolvent sectors.Overlaps.
From Hermite Require Import sectors.Parts.
Open Scope R_scope.

(** The direction whose overlaps with a parity never vanish. *)
Definition leading (p : parity) : nat := match p with Even => 0 | Odd => 1 end.

Section Gram.
Variable rho : R.
Hypothesis rho_range : 0 < rho < 1.
Local Notation d p k := (pole rho (place p k)).

Lemma parity_weights p : weights (weight p).
Proof. destruct p; [apply weights_c|apply weights_c_odd]. Qed.

Lemma pole_positive n : 0 < pole rho n.
Proof. apply Rmult_lt_0_compat; [|apply pow_lt]; lra. Qed.

Lemma parity_geometric p k : d p k = d p 0 * (rho ^ 2) ^ k.
Proof. destruct p; unfold pole, place; rewrite ?pow_add, !pow_mult; ring. Qed.

Definition sector_of (p : parity) : sector :=
  Build_sector (weight p) (fun k => d p k) (rho ^ 2)
    (parity_weights p) (square_range rho rho_range) (pole_positive _) (parity_geometric p).

Definition scale (p : parity) : R :=
  sqrt (1 - rho ^ 2) / (1 - rho) * match p with Even => 1 | Odd => (1 - rho ^ 2) / rho end.

(** The square of the leading overlap, over its pole. *)
Definition mass (p : parity) (k : nat) : R := scale p * (weight p k * d p k).

Lemma root_pos : 0 < sqrt (1 - rho ^ 2).
Proof. apply sqrt_lt_R0; nra. Qed.

Lemma scale_pos p : 0 < scale p.
Proof.
  apply Rmult_lt_0_compat; [apply Rdiv_lt_0_compat; [apply root_pos|lra]|].
  destruct p; [lra|apply Rdiv_lt_0_compat; nra].
Qed.

Lemma mass_eq p k : mass p k =
  sqrt (1 - rho ^ 2) * match p with Even => 1 | Odd => 1 - rho ^ 2 end * weight p k * (rho ^ 2) ^ k.
Proof.
  unfold mass, scale; rewrite parity_geometric.
  destruct p; unfold pole; cbn [place Nat.mul Nat.add]; field; lra.
Qed.

Lemma leading_sqr p k : overlap rho (place p k) (leading p) ^ 2 = mass p k * d p k.
Proof.
  rewrite mass_eq, parity_geometric; destruct p; unfold pole, place, leading, weight.
  - rewrite overlap_even_sqr by assumption.
    simpl; ring.
  - rewrite overlap_odd_sqr by assumption.
    simpl; ring.
Qed.

Lemma leading_nonzero p k : overlap rho (place p k) (leading p) <> 0.
Proof.
  assert (Hpos : 0 < mass p k * d p k).
  { apply Rmult_lt_0_compat, pole_positive.
    apply Rmult_lt_0_compat; [apply scale_pos|apply (mass_pos (sector_of p))]. }
  rewrite <- leading_sqr in Hpos; nra.
Qed.

Lemma overlap_second k : overlap rho (place Even k) 2 = b rho k * overlap rho (place Even k) 0.
Proof. now apply overlap_affine. Qed.

Lemma gram_0 p : is_series (mass p) 1.
Proof.
  assert (Hx : 0 <= rho ^ 2 < 1) by nra; assert (Hroot := root_pos); destruct p.
  - apply (is_series_eq _ _ _ _ (is_series_mul (sqrt (1 - rho ^ 2)) _ _ (binomial_series _ Hx))).
    + intros k.
      rewrite mass_eq; unfold weight; ring.
    + field; lra.
  - apply (is_series_eq _ _ _ _
      (is_series_mul (sqrt (1 - rho ^ 2) * (1 - rho ^ 2)) _ _ (binomial_series_odd _ Hx))).
    + intros k.
      rewrite mass_eq; unfold weight; ring.
    + field; lra.
Qed.

(** b_k is a multiple of k less the mean of the masses. *)
Definition b_slope : R := - (sqrt 2 * (1 - rho ^ 2) / rho).

Lemma b_slope_neg : b_slope < 0.
Proof.
  apply Ropp_lt_gt_0_contravar, Rdiv_lt_0_compat; [|lra].
  generalize Rlt_sqrt2_0 (square_range rho rho_range); nra.
Qed.

Lemma b_centred k : b rho k = b_slope * (INR k - rho ^ 2 / (2 * (1 - rho ^ 2))).
Proof.
  assert (Hroot := Rlt_sqrt2_0).
  unfold b, b_slope.
  replace (2 * (1 - rho ^ 2)) with (sqrt 2 * sqrt 2 * (1 - rho ^ 2)) by (rewrite sqrt_sqrt; lra).
  field; nra.
Qed.

Lemma gram_1 : is_series (fun k => mass Even k * b rho k) 0.
Proof.
  assert (Hx : 0 <= rho ^ 2 < 1) by nra; assert (Hroot := root_pos).
  eapply is_series_eq.
  - apply (is_series_mul (sqrt (1 - rho ^ 2) * b_slope)), is_series_sub.
    + exact (binomial_moment_1 _ Hx).
    + exact (is_series_mul (rho ^ 2 / (2 * (1 - rho ^ 2))) _ _ (binomial_series _ Hx)).
  - intros k.
    rewrite mass_eq, b_centred; unfold weight; ring.
  - field; lra.
Qed.

Lemma gram_2 : is_series (fun k => mass Even k * b rho k ^ 2) 1.
Proof.
  assert (Hx : 0 <= rho ^ 2 < 1) by nra; assert (Hroot := root_pos).
  eapply is_series_eq.
  - apply (is_series_mul (sqrt (1 - rho ^ 2) * b_slope ^ 2)).
    exact (binomial_square (rho ^ 2 / (2 * (1 - rho ^ 2))) _ Hx).
  - intros k.
    rewrite mass_eq, b_centred; unfold weight; ring.
  - replace (b_slope ^ 2) with (sqrt 2 ^ 2 * ((1 - rho ^ 2) / rho) ^ 2)
      by (unfold b_slope; field; lra).
    rewrite pow2_sqrt by lra; field; lra.
Qed.

Lemma mass_growth p : poly_growth (mass p).
Proof. apply (poly_growth_convergent _ 0), ex_series_lim_0; eexists; apply gram_0. Qed.

Lemma square_summable_multiple p u :
  poly_growth u -> square_summable (fun j => u j * overlap rho (place p j) (leading p)).
Proof.
  intros Hu.
  apply (ex_series_ext (fun j => u j ^ 2 * mass p j * d p j)).
  - intros j.
    now rewrite Rpow_mult_distr, leading_sqr, Rmult_assoc.
  - apply (ex_series_over_poles (sector_of p)); auto using mass_growth with growth.
Qed.

Lemma overlap_multiple p k : exists u, poly_growth u /\
  forall j, overlap rho (place p j) k = u j * overlap rho (place p j) (leading p).
Proof.
  destruct p, k as [|[|[|k]]];
    try (exists (fun _ => 0); split; [apply poly_growth_const|intros j];
         rewrite overlap_vanishes at 1 by easy; ring);
    try (exists (fun _ => 1); split; [apply poly_growth_const|intros j; symmetry; apply Rmult_1_l]).
  exists (b rho).
  split; [unfold b; auto with growth|exact overlap_second].
Qed.

Lemma overlap_summable p k : square_summable (fun j => overlap rho (place p j) k).
Proof.
  destruct (overlap_multiple p k) as (u & Hu & Hoverlap).
  eapply ex_series_ext; [|exact (square_summable_multiple p u Hu)].
  intros j; now rewrite Hoverlap.
Qed.

End Gram.
