(** H_j is differentiable, and its derivative is positive wherever H_j is not negative. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import series.Sums series.Comparison series.Growth series.Convergence.
From Hermite Require Import series.Continuity series.Geometric.
Open Scope R_scope.

Lemma ln_lt_minus_1 y : 0 < y -> y <> 1 -> ln y < y - 1.
Proof.
  intros Hy Hne.
  generalize (exp_ineq1 (ln y) (ln_neq_0 y Hne Hy)).
  rewrite exp_ln; lra.
Qed.

Lemma pow_derivative x n : x <> 0 -> INR n * x ^ pred n = INR n * x ^ n / x.
Proof.
  intros Hx.
  destruct n; cbn [pred pow]; [simpl|]; now field.
Qed.

Section Weights.
Variables (w : nat -> R) (j : nat).
Hypothesis Hw : weights w.

Definition slope_term (x : R) (k : nat) : R :=
  w k * (INR k - INR j) ^ 3 * (x ^ k * x ^ j / (x * (x ^ j - x ^ k) ^ 2)).

Lemma H_term_derivative x k : 0 < x < 1 -> is_derive (fun s => H_term w j s k) x (slope_term x k).
Proof.
  intros Hx.
  unfold H_term, slope_term.
  destruct (Nat.eqb_spec k j) as [->|Hk].
  - auto_derive; [exact I | ring].
  - pose proof (pow_distinct x j k Hx Hk) as Hgap.
    auto_derive; [exact Hgap|].
    rewrite !pow_derivative by lra.
    field; lra.
Qed.

Lemma slope_term_dominated lo hi x k : 0 < lo < x -> x < hi < 1 -> (S j <= k)%nat ->
  Rabs (slope_term x k)
  <= Rabs (w k * (INR k - INR j) ^ 3) / (lo * (1 - hi) ^ 2 * hi ^ j) * hi ^ k.
Proof.
  intros Hlo Hhi Hk.
  unfold slope_term.
  rewrite Rabs_mult.
  set (size := Rabs (w k * _)).
  replace k with (j + S (k - S j))%nat by lia.
  set (h := (k - S j)%nat).
  pose proof (pow_succ_range x h ltac:(lra)) as Hh.
  pose proof (pow_range x j ltac:(lra)) as Hxj.
  pose proof (pow_range hi j ltac:(lra)) as Hhij.
  assert (Hgap : 0 < (1 - hi) ^ 2 <= (1 - x ^ S h) ^ 2) by nra.
  rewrite !pow_add.
  replace (x ^ j * _ * _ / _) with (x ^ S h / (x * (1 - x ^ S h) ^ 2))
    by (field; repeat split; nra).
  replace (size / _ * _) with (size * (hi ^ S h / (lo * (1 - hi) ^ 2))) by (field; lra).
  apply Rmult_le_compat_l; [apply Rabs_pos|].
  assert (Hinverse : 0 < / (x * (1 - x ^ S h) ^ 2) <= / (lo * (1 - hi) ^ 2)).
  { split; [apply Rinv_0_lt_compat | apply Rinv_le_contravar]; nra. }
  rewrite Rabs_pos_eq by nra.
  apply Rmult_le_compat; [lra | lra | apply pow_incr; lra | lra].
Qed.

Lemma H_derivative x : 0 < x < 1 -> exists d, is_series (slope_term x) d /\ is_derive (H w j) x d.
Proof.
  intros Hx.
  set (lo := x / 2).
  set (hi := (x + 1) / 2).
  assert (Hrange : 0 < lo /\ lo < x < hi /\ hi < 1) by (unfold lo, hi; lra).
  set (M k := Rabs (w k * (INR k - INR j) ^ 3) / (lo * (1 - hi) ^ 2 * hi ^ j) * hi ^ k).
  assert (HM : ex_series M) by (apply ex_series_poly_geom; [auto 7 with growth | lra]).
  exists (Series (slope_term x)).
  split.
  - apply Series_correct, (ex_series_dominated _ M (S j)), HM.
    intros k.
    apply slope_term_dominated; lra.
  - apply (Series_derive (fun k s => H_term w j s k) (fun k s => slope_term s k) M (S j)), HM.
    generalize (continuous_between _ x lo hi (continuous_id x) (proj1 (proj2 Hrange))).
    apply filter_imp.
    intros s Hs.
    split; [|split].
    + eexists.
      apply H_is_series; [apply Hw | lra].
    + intros k.
      apply H_term_derivative; lra.
    + intros k.
      apply slope_term_dominated; lra.
Qed.

(** The monotonicity lemma, differentiated. With y = x^(k-j) it is ln y < y - 1. *)
Lemma H_term_lt_slope x k : 0 < x < 1 -> k <> j -> H_term w j x k < - x * ln x * slope_term x k.
Proof.
  intros Hx Hk.
  pose proof (pow_distinct x j k Hx Hk) as Hgap.
  pose proof (pow_range x j Hx) as Hxj.
  pose proof (pow_range x k Hx) as Hxk.
  set (y := x ^ k / x ^ j).
  assert (Hy : 0 < y) by (apply Rdiv_lt_0_compat; lra).
  assert (Hy1 : y <> 1).
  { assert (y * x ^ j = x ^ k) by (unfold y; field; lra).
    nra. }
  apply Rminus_lt_0.
  replace (_ - H_term w j x k) with (w k * ((INR k - INR j) / (1 - y)) ^ 2 * y * (y - 1 - ln y)).
  - apply Rmult_lt_0_compat, Rgt_minus, ln_lt_minus_1; try assumption.
    apply Rmult_lt_0_compat, Hy.
    apply Rmult_lt_0_compat; [apply Hw|].
    apply pow2_gt_0, Rmult_integral_contrapositive_currified.
    + now apply Rminus_eq_contra, not_INR.
    + apply Rinv_neq_0_compat; lra.
  - unfold H_term, slope_term, y.
    rewrite (proj2 (Nat.eqb_neq k j) Hk), ln_div, !ln_pow by lra.
    field; lra.
Qed.

Lemma H_slope_positive x : 0 < x < 1 -> 0 <= H w j x -> exists d, is_derive (H w j) x d /\ 0 < d.
Proof.
  intros Hx Hsign.
  destruct (H_derivative x Hx) as (d & Hsum & Hd).
  exists d.
  split; [exact Hd|].
  assert (Hfactor : 0 < - x * ln x) by (generalize (ln_lt_minus_1 x ltac:(lra) ltac:(lra)); nra).
  enough (H w j x < - x * ln x * d) by nra.
  apply (is_series_lt _ _ _ _ (S j) (H_is_series w j x (proj2 Hw) Hx) (is_series_mul _ _ _ Hsum)).
  - intros k.
    destruct (Nat.eq_dec k j) as [->|Hk]; [|now apply Rlt_le, H_term_lt_slope].
    unfold H_term, slope_term.
    rewrite Nat.eqb_refl; lra.
  - apply H_term_lt_slope; [exact Hx | lia].
Qed.

End Weights.
