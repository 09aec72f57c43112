(** With only the variance estimated, even eigenvalue m meets the odd spectrum at exactly one rho,
    [cross m]. It meets (1 - rho) rho^(2m+1) there, with multiplicity two. *)

From Coq Require Import Reals Lra Lia.
From Hermite Require Import Definitions series.Sums series.Convergence series.Reciprocal.
From Hermite Require Import sectors.Gram sectors.Bridge poles.Determinant.
Open Scope R_scope.

Section Fixed_rho.
Variable rho : R.
Hypothesis Hrho : 0 < rho < 1.

Lemma pole_order n k : (n < k)%nat -> pole rho k < pole rho n.
Proof.
  intros Hk.
  apply Rmult_lt_compat_l; [lra | now apply pow_decreasing].
Qed.

Lemma T_at_odd_pole r n : T_at rho Even r (pole rho n) = T c r (rho ^ 2) (/ rho ^ n).
Proof.
  unfold T_at, pole.
  f_equal.
  simpl; field.
  generalize (pow_lt rho n); lra.
Qed.

Lemma secular_at_odd_pole m : secular Variance rho Even (pole rho (2 * m + 1)) = X m rho.
Proof.
  unfold secular.
  now rewrite !T_at_odd_pole.
Qed.

(** This is T_0 < 0: the rank-one eigenvalue lies below the odd pole in its bracket. *)
Lemma even_below_odd_pole m : lambda Variance rho Even (S m) < pole rho (2 * m + 1).
Proof.
  apply Rlt_trans with (lambda Mean rho Even (S m)).
  - apply (rank2_interlace rho Hrho Variance (S m) eq_refl); lia.
  - apply Rminus_lt, (rank1_sign rho Hrho Mean Even m _ eq_refl).
    + split; apply pole_order; unfold place; lia.
    + rewrite T_at_odd_pole.
      now apply T0_odd_pole_negative.
Qed.

Lemma only_odd_pole_met m n : (1 <= m)%nat ->
  lambda Variance rho Even m = pole rho (2 * n + 1) -> n = m.
Proof.
  intros Hm Hmeet.
  destruct m as [|m]; [lia|].
  pose proof (even_below_odd_pole m) as Hupper.
  pose proof (proj1 (rank2_bracket rho Hrho Variance m eq_refl)) as Hlower.
  unfold kappa in Hlower.
  destruct (lt_eq_lt_dec n (S m)) as [[Hn|Hn]|Hn]; [exfalso | exact Hn | exfalso].
  - destruct (Nat.eq_dec n m) as [->|Hne]; [lra|].
    generalize (pole_order (2 * n + 1) (2 * m + 1) ltac:(lia)); lra.
  - generalize (pole_order (2 * S (S m)) (2 * n + 1) ltac:(lia)); lra.
Qed.

Lemma even_meets_odd_pole_iff m : (1 <= m)%nat ->
  lambda Variance rho Even m = pole rho (2 * m + 1) <-> X m rho = 0.
Proof.
  intros Hm.
  assert (Hoff : off_poles rho Even (pole rho (2 * m + 1))).
  { split; [now apply pole_positive|].
    intros j.
    destruct (le_lt_dec j m); [apply Rlt_not_eq | apply Rgt_not_eq];
      apply pole_order; unfold place; lia. }
  rewrite <- secular_at_odd_pole, <- (off_pole_criterion rho Hrho Variance Even _ Hoff).
  rewrite (eigenvalue_iff_lambda rho Hrho Variance Even _ (pole_positive rho Hrho _)).
  split.
  - now exists m.
  - intros (n & Hn & Hmeet).
    now rewrite Hmeet, (only_odd_pole_met n m Hn (eq_sym Hmeet)).
Qed.

(** Of the m + 1 even poles above the odd one, the count loses one if X < 0 and two if X > 0. *)
Lemma even_above_odd_pole_iff m : (1 <= m)%nat -> X m rho <> 0 ->
  pole rho (2 * m + 1) < lambda Variance rho Even m <-> X m rho < 0.
Proof.
  intros Hm HX.
  assert (Hpoles : poles_above rho Even (pole rho (2 * m + 1)) (S m)).
  { split; intros; apply pole_order; unfold place; lia. }
  destruct (inertia_count rho Hrho Variance Even _ _ Hpoles) as [Hcount _].
  { now rewrite secular_at_odd_pole. }
  rewrite (proj1 (count_above_iff rho Hrho _ _ _ _ (pole_positive rho Hrho _)) Hcount m Hm).
  unfold negatives.
  rewrite secular_at_odd_pole, T_at_odd_pole.
  pose proof (T0_odd_pole_negative rho m Hrho) as HT0.
  cbn [rank].
  repeat destruct Rlt_dec; split; (lia || lra).
Qed.

Lemma crossing_sides m : (1 <= m)%nat ->
  same_sign (lambda Variance rho Even m - pole rho (2 * m + 1)) (rho - cross m).
Proof.
  intros Hm.
  generalize (even_meets_odd_pole_iff m Hm) (even_above_odd_pole_iff m Hm) (X_sign m rho Hm Hrho).
  unfold same_sign; lra.
Qed.

End Fixed_rho.

Theorem below_crossing_iff m rho : (1 <= m)%nat -> 0 < rho < 1 ->
  lambda Variance rho Even m < pole rho (2 * m + 1) <-> rho < cross m.
Proof.
  intros Hm Hrho.
  destruct (crossing_sides rho Hrho m Hm); lra.
Qed.

Theorem at_crossing_iff m rho : (1 <= m)%nat -> 0 < rho < 1 ->
  lambda Variance rho Even m = pole rho (2 * m + 1) <-> rho = cross m.
Proof.
  intros Hm Hrho.
  destruct (crossing_sides rho Hrho m Hm); lra.
Qed.

Theorem above_crossing_iff m rho : (1 <= m)%nat -> 0 < rho < 1 ->
  pole rho (2 * m + 1) < lambda Variance rho Even m <-> cross m < rho.
Proof.
  intros Hm Hrho.
  destruct (crossing_sides rho Hrho m Hm); lra.
Qed.

Theorem crossing_value m : (1 <= m)%nat ->
  lambda Variance (cross m) Even m = pole (cross m) (2 * m + 1).
Proof.
  intros Hm.
  now apply (at_crossing_iff m _ Hm (cross_range m Hm)).
Qed.

Theorem crossing_only_partner m n rho : (1 <= m)%nat -> (1 <= n)%nat -> 0 < rho < 1 ->
  lambda Variance rho Even m = lambda Variance rho Odd n <-> n = S m /\ rho = cross m.
Proof.
  intros Hm Hn Hrho.
  destruct n as [|n]; [lia|].
  rewrite (rank0_lambda rho Hrho Variance Odd n eq_refl), <- (at_crossing_iff m rho Hm Hrho).
  split.
  - intros Hmeet.
    now destruct (only_odd_pole_met rho Hrho m n Hm Hmeet).
  - now intros [[= ->] Hmeet].
Qed.

Theorem crossing_unique m rho : (1 <= m)%nat -> 0 < rho < 1 ->
  eigenvalue Variance rho Odd (lambda Variance rho Even m) <-> rho = cross m.
Proof.
  intros Hm Hrho.
  rewrite (eigenvalue_iff_lambda rho Hrho Variance Odd _ (lambda_pos rho Hrho _ Even m Hm)).
  split.
  - intros (n & Hn & Hmeet).
    now apply (crossing_only_partner m n rho).
  - intros Hcross.
    exists (S m).
    split; [|apply crossing_only_partner]; auto.
Qed.

Theorem crossing_double m : (1 <= m)%nat ->
  multiplicity Variance (cross m) Whole (pole (cross m) (2 * m + 1)) 2.
Proof.
  intros Hm.
  pose proof (cross_range m Hm) as Hrho.
  rewrite <- (crossing_value m Hm).
  apply (whole_double _ Hrho Variance m (S m)), crossing_only_partner; auto.
Qed.
