(** The sign of R(nu), the sum of c_k / (k - nu), and the identity nu R(nu) R(nu - 1/2) = - pi.
    The left side is periodic, and Wallis's bounds squeeze it as nu decreases. *)

From Coq Require Import Reals Lra Lia.
From Hermite Require Import series.Sums series.Comparison series.Growth series.Binomial.
From Hermite Require Import series.Reciprocal alternation.uniform.Wallis.
Open Scope R_scope.

Definition no_pole (nu : R) : Prop := forall k, INR k <> nu.

Lemma no_pole_negative nu : nu < 0 -> no_pole nu.
Proof.
  intros Hnu k.
  generalize (pos_INR k); lra.
Qed.

Lemma no_pole_near m nu : INR m - 1 < nu < INR m + 1 -> nu <> INR m -> no_pole nu.
Proof.
  intros Hnu Hm k <-.
  rewrite <- S_INR in Hnu.
  assert (m < S k)%nat by (apply INR_lt; rewrite S_INR; lra).
  assert (k < S m)%nat by now apply INR_lt.
  apply Hm, f_equal; lia.
Qed.

Lemma no_pole_shift nu n : no_pole nu -> no_pole (nu - INR n).
Proof.
  intros Hnu k.
  generalize (Hnu (k + n)%nat).
  rewrite plus_INR; lra.
Qed.

(** * Signs *)

Lemma R_positive nu : nu < 0 -> 0 < R_sum nu.
Proof.
  intros Hnu.
  assert (Hterm : forall k, 0 < c k / (INR k - nu)).
  { intros k.
    apply Rdiv_lt_0_compat; [apply c_pos | generalize (pos_INR k); lra]. }
  apply (is_series_pos _ _ 0 (R_is_series nu)); auto using Rlt_le.
Qed.

Lemma R_increasing nu mu : nu <= mu < 0 -> R_sum nu <= R_sum mu.
Proof.
  intros Hnu.
  apply (is_series_le _ _ _ _ (R_is_series nu) (R_is_series mu)).
  intros k.
  apply Rmult_le_compat_l; [apply Rlt_le, c_pos|].
  apply Rinv_le_contravar; generalize (pos_INR k); lra.
Qed.

(** R is positive to the left of a pole, and negative to its right. *)
Lemma R_sign m nu :
  INR m - 1 / 2 < nu < INR m + 1 / 2 -> nu <> INR m -> 0 < (INR m - nu) * R_sum nu.
Proof.
  revert nu.
  induction m as [|m IH]; intros nu Hnu Hm.
  - pose proof (R_shift nu (no_pole_near 0 nu ltac:(lra) Hm)) as Hshift.
    simpl in *.
    generalize (R_positive (nu - 1)); nra.
  - pose proof (R_shift nu (no_pole_near (S m) nu ltac:(lra) Hm)) as Hshift.
    rewrite S_INR in *.
    specialize (IH (nu - 1) ltac:(lra) ltac:(lra)).
    pose proof (pos_INR m) as Hm0.
    apply (Rmult_lt_reg_l nu); [lra|].
    replace (nu * ((INR m + 1 - nu) * R_sum nu)) with ((INR m + 1 - nu) * (nu * R_sum nu)) by ring.
    rewrite Hshift; nra.
Qed.

(** * The values at the negative integers *)

Lemma R_negative_integer n : INR (S n) * c (S n) * R_sum (- INR (S n)) = 1.
Proof.
  induction n as [|n IH].
  - replace (R_sum (- INR 1)) with (2 * (c 0 - 0)); [simpl; field|].
    refine (is_series_same _ _ _ _ (R_is_series _)).
    apply (is_series_eq _ _ _ _ (is_series_mul 2 _ _ (is_series_telescope c 0 c_lim_0))); [|easy].
    intros k.
    generalize (pos_INR k).
    intros; simpl; field; lra.
  - pose proof (lt_0_INR (S n) ltac:(lia)) as Hn.
    pose proof (R_shift (- INR (S n)) (no_pole_negative (- INR (S n)) ltac:(lra))) as Hshift.
    rewrite (S_INR (S n)), Ropp_plus_distr.
    fold (- INR (S n) - 1).
    replace ((INR (S n) + 1) * c (S (S n))) with ((INR (S n) + 1 / 2) * c (S n))
      by (generalize (c_succ (S n)); lra).
    apply (f_equal (Rmult (c (S n)))) in Hshift.
    lra.
Qed.

Lemma R_square_bounds n : (1 <= n)%nat ->
  PI <= INR n * R_sum (- INR n) ^ 2 /\ (INR n * R_sum (- INR n)) ^ 2 <= (INR n + / 2) * PI.
Proof.
  intros Hn.
  assert (Hone : (INR n * c n * R_sum (- INR n)) ^ 2 = 1).
  { destruct n as [|n]; [lia|].
    rewrite R_negative_integer; ring. }
  pose proof (pos_INR n) as Hn0.
  apply (f_equal (Rmult PI)) in Hone.
  split.
  - assert (Hpos : 0 <= INR n * R_sum (- INR n) ^ 2) by nra.
    generalize (Rmult_le_compat_l _ _ _ Hpos (wallis_upper n)); lra.
  - generalize (Rmult_le_compat_l _ _ _ (pow2_ge_0 (INR n * R_sum (- INR n))) (wallis_lower n)).
    apply (f_equal (Rmult (INR n + / 2))) in Hone.
    lra.
Qed.

(** * The product *)

Definition product (nu : R) : R := - nu * (R_sum nu * R_sum (nu - 1 / 2)).

Lemma product_periodic nu n :
  no_pole nu -> no_pole (nu - 1 / 2) -> product (nu - INR n) = product nu.
Proof.
  intros Heven Hodd.
  induction n as [|n <-]; [now rewrite Rminus_0_r|].
  pose proof (R_shift _ (no_pole_shift _ n Heven)) as Hfirst.
  pose proof (R_shift _ (no_pole_shift _ n Hodd)) as Hsecond.
  replace (nu - 1 / 2 - INR n) with (nu - INR n - 1 / 2) in Hsecond by ring.
  replace (nu - INR (S n)) with (nu - INR n - 1) by (rewrite S_INR; ring).
  set (mu := nu - INR n) in *.
  unfold product.
  replace (mu - 1 - 1 / 2) with (mu - 1 / 2 - 1) by ring.
  apply (f_equal (Rmult (R_sum (mu - 1 / 2)))) in Hfirst.
  apply (f_equal (Rmult (R_sum (mu - 1)))) in Hsecond.
  lra.
Qed.

Lemma product_between lo hi nu : lo <= nu - 1 / 2 -> nu <= hi < 0 ->
  - nu * R_sum lo ^ 2 <= product nu <= - nu * R_sum hi ^ 2.
Proof.
  intros Hlo Hhi.
  pose proof (R_positive lo ltac:(lra)) as Hpositive.
  pose proof (R_increasing lo (nu - 1 / 2) ltac:(lra)) as Hfirst.
  pose proof (R_increasing (nu - 1 / 2) nu ltac:(lra)) as Hsecond.
  pose proof (R_increasing nu hi Hhi) as Hthird.
  split; apply Rmult_le_compat_l; nra.
Qed.

Lemma product_near_pi n nu : (1 <= n)%nat -> INR n + 1 / 2 <= - nu <= INR n + 3 / 2 ->
  INR n * Rabs (product nu - PI) <= 3 * PI.
Proof.
  intros Hn Hnu.
  destruct (R_square_bounds n Hn) as [_ Hupper].
  destruct (R_square_bounds (S (S n)) ltac:(lia)) as [Hlower _].
  apply le_INR in Hn.
  rewrite !S_INR in Hlower.
  simpl in Hn.
  destruct (product_between (- (INR n + 1 + 1)) (- INR n) nu) as [Hlo Hhi]; [lra..|].
  pose proof PI_RGT_0 as Hpi.
  unfold Rabs.
  destruct (Rcase_abs _) as [Hbelow|Habove].
  - assert ((INR n + 1 / 2) * PI <= (INR n + 2) * product nu); [|nra].
    apply (Rmult_le_compat_l (- nu)) in Hlower; nra.
  - assert (INR n ^ 2 * product nu <= (INR n + 3 / 2) * ((INR n + / 2) * PI)); [|nra].
    apply (Rmult_le_compat_l _ _ _ (pow2_ge_0 (INR n))) in Hhi.
    apply Rle_trans with (- nu * (INR n * R_sum (- INR n)) ^ 2); [lra|].
    apply Rmult_le_compat; auto using pow2_ge_0; lra.
Qed.

Theorem R_product m nu : INR m - 1 / 2 < nu < INR m + 1 / 2 -> nu <> INR m ->
  nu * R_sum nu * R_sum (nu - 1 / 2) = - PI.
Proof.
  intros Hnu Hm.
  destruct (Req_dec (product nu - PI) 0) as [Hequal|Hgap]; [unfold product in Hequal; lra|].
  apply Rabs_pos_lt in Hgap.
  destruct (nat_multiple_above _ (3 * PI) Hgap) as [n Hn].
  pose proof (product_near_pi (S n) (nu - INR (m + S (S n))) ltac:(lia)) as Hnear.
  rewrite product_periodic, plus_INR, !S_INR in Hnear.
  - lra.
  - apply (no_pole_near m); lra.
  - apply (no_pole_near m); lra.
Qed.
