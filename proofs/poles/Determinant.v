(** The even secular determinant at the odd pole (1 - rho) rho^(2m+1), as a function of rho.
    For m >= 1 it is positive up to one point, [cross m], and negative after. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import series.Sums series.Comparison series.Binomial series.Convergence.
From Hermite Require Import series.Continuity series.Monotone series.Reciprocal series.Geometric.
From Hermite Require Import poles.SignChange poles.Estimates poles.Root.
Open Scope R_scope.

Definition X (m : nat) (rho : R) : R := det_T c (rho ^ 2) (/ rho ^ (2 * m + 1)).

Definition cross (m : nat) : R := the_zero (fun rho => - X m rho).

(** The quadratic form of the matrix whose determinant is [X]. *)
Definition form_at (m : nat) (rho : R) : R -> R -> R := form c (rho ^ 2) (/ rho ^ (2 * m + 1)).

(** The factor that term k of every T_r holds. *)
Definition ratio (m : nat) (rho : R) (k : nat) : R :=
  / rho ^ (2 * m + 1) * (rho ^ 2) ^ k / (1 - / rho ^ (2 * m + 1) * (rho ^ 2) ^ k).

Section Fixed_rho.
Variables (m : nat) (rho : R).
Hypothesis Hrho : 0 < rho < 1.

Let Hx : 0 < rho ^ 2 < 1 := square_range rho Hrho.

(** * Since T_0 < 0, the sign of X tells whether the form takes a positive value *)

Lemma X_negative_of_form u v : 0 < form_at m rho u v -> X m rho < 0.
Proof.
  generalize (T0_odd_pole_negative rho m Hrho).
  unfold form_at, X, form, det_T.
  set (T0 := T c 0 _ _); set (T1 := T c 1 _ _); set (T2 := T c 2 _ _).
  intros HT0 Hform.
  assert ((T0 * u + T1 * v) ^ 2 + (T0 * T2 - T1 ^ 2) * v ^ 2 < 0) by nra.
  generalize (pow2_ge_0 (T0 * u + T1 * v)) (pow2_ge_0 v).
  generalize dependent (T0 * T2 - T1 ^ 2).
  intros; nra.
Qed.

Lemma form_with_sign_of_X : exists u v, v < 0 /\ form_at m rho u v = v * X m rho.
Proof.
  exists (- T c 1 (rho ^ 2) (/ rho ^ (2 * m + 1))), (T c 0 (rho ^ 2) (/ rho ^ (2 * m + 1))).
  split; [now apply T0_odd_pole_negative|].
  unfold form_at, X, form, det_T; ring.
Qed.

(** * The terms of the form *)

Lemma form_at_series u v :
  is_series (fun k => c k * (u + v * INR k) ^ 2 * ratio m rho k) (form_at m rho u v).
Proof. apply form_is_series; [exact poly_growth_c | lra]. Qed.

Lemma ratio_above i : ratio m rho (S m + i) = rho * (rho ^ 2) ^ i / (1 - rho * (rho ^ 2) ^ i).
Proof.
  unfold ratio.
  replace (/ _ * _) with (rho * (rho ^ 2) ^ i); [reflexivity|].
  rewrite !pow_add, pow_mult, <- (tech_pow_Rmult _ m).
  field.
  generalize (pow_range _ m Hx); lra.
Qed.

Lemma ratio_below k h : m = (k + h)%nat -> ratio m rho k = - / (1 - rho * (rho ^ 2) ^ h).
Proof.
  intros ->.
  unfold ratio.
  rewrite pow_add, pow_mult, pow_add.
  field.
  pose proof (pow_range _ k Hx) as Hk.
  pose proof (pow_range _ h Hx) as Hh.
  assert (rho * (rho ^ 2) ^ h < 1) by nra.
  repeat split; nra.
Qed.

Lemma ratio_above_bounds i : 0 <= ratio m rho (S m + i) <= rho / (1 - rho) * (rho ^ 2) ^ i.
Proof.
  rewrite ratio_above.
  pose proof (pow_range _ i Hx) as Hi.
  assert (Hy : 0 < rho * (rho ^ 2) ^ i <= rho) by nra.
  assert (Hgap : / 1 <= / (1 - rho * (rho ^ 2) ^ i) <= / (1 - rho))
    by (split; apply Rinv_le_contravar; lra).
  generalize dependent ((rho ^ 2) ^ i).
  intros; nra.
Qed.

Lemma ratio_below_bound k : (k <= m)%nat -> ratio m rho k <= -1.
Proof.
  intros Hk.
  rewrite (ratio_below k (m - k)) by lia.
  pose proof (pow_range _ (m - k) Hx) as Hh.
  enough (/ 1 <= / (1 - rho * (rho ^ 2) ^ (m - k))) by lra.
  apply Rinv_le_contravar; nra.
Qed.

(** * From rho_m on the form is positive at k - m, where it exceeds H_m term by term *)

Lemma summand_le_ratio k : (k <= m)%nat ->
  summand (rho ^ 2) m k <= (- INR m + 1 * INR k) ^ 2 * ratio m rho k.
Proof.
  intros [Hk| ->]%Nat.lt_eq_cases.
  - set (h := (m - S k)%nat).
    rewrite (ratio_below k (S h)) by lia.
    replace m with (k + S h)%nat by lia.
    rewrite (summand_below _ Hx), plus_INR.
    pose proof (pow_succ_range _ h Hx) as Hh.
    assert (/ (1 - rho * (rho ^ 2) ^ S h) <= / (1 - (rho ^ 2) ^ S h))
      by (apply Rinv_le_contravar; nra).
    generalize (pow2_ge_0 (INR (S h))); nra.
  - rewrite summand_at; lra.
Qed.

Lemma summand_lt_ratio k : (m < k)%nat ->
  summand (rho ^ 2) m k < (- INR m + 1 * INR k) ^ 2 * ratio m rho k.
Proof.
  intros Hk.
  set (h := (k - S m)%nat).
  replace k with (S m + h)%nat by lia.
  rewrite ratio_above, Nat.add_succ_comm, (summand_above _ Hx), plus_INR.
  replace (- INR m + _) with (INR (S h)) by ring.
  unfold Rdiv.
  rewrite Rmult_assoc.
  apply Rmult_lt_compat_l; [now apply pow2_gt_0, not_0_INR|].
  pose proof (pow_range _ h Hx) as Hh.
  assert (Hy : 0 < rho * (rho ^ 2) ^ h < 1) by nra.
  replace ((rho ^ 2) ^ S h) with (rho * (rho * (rho ^ 2) ^ h)) by (simpl; ring).
  generalize dependent (rho * (rho ^ 2) ^ h).
  intros y Hy.
  assert (Hless : 0 < rho * y < y) by nra.
  apply Rmult_le_0_lt_compat;
    [| apply Rlt_le, Rinv_0_lt_compat | | apply Rinv_lt_contravar]; nra.
Qed.

Lemma X_negative_of_H : 0 <= H c m (rho ^ 2) -> X m rho < 0.
Proof.
  intros HH.
  apply (X_negative_of_form (- INR m) 1), (Rle_lt_trans _ _ _ HH).
  apply (is_series_lt _ _ _ _ (S m) (H_is_series c m _ poly_growth_c Hx) (form_at_series _ _)).
  - intros k.
    rewrite H_term_summand, Rmult_assoc.
    apply Rmult_le_compat_l; [apply Rlt_le, c_pos|].
    destruct (le_lt_dec k m); auto using summand_le_ratio, summand_lt_ratio, Rlt_le.
  - rewrite H_term_summand, Rmult_assoc.
    apply Rmult_lt_compat_l; [apply c_pos | apply summand_lt_ratio, le_n].
Qed.

(** * For small rho the terms k = 0 and k = 1 make the form negative definite *)

Lemma form_head_le u v n : (1 <= n <= m)%nat ->
  partial (fun k => c k * (u + v * INR k) ^ 2 * ratio m rho k) (S n)
  <= - (u ^ 2 + (u + v) ^ 2) / 2.
Proof.
  intros [Hn Hm].
  induction Hn as [|n Hn IH].
  - generalize (ratio_below_bound 0 ltac:(lia)) (ratio_below_bound 1 Hm).
    generalize (pow2_ge_0 u) (pow2_ge_0 (u + v)).
    cbn [partial c INR].
    replace (1 * (2 * 0 + 1) / (2 * 0 + 2)) with (/ 2) by field.
    nra.
  - specialize (IH ltac:(lia)).
    cbn [partial] in *.
    assert (0 <= c (S n) * (u + v * INR (S n)) ^ 2)
      by (apply Rmult_le_pos; [apply Rlt_le, c_pos | apply pow2_ge_0]).
    generalize (ratio_below_bound (S n) Hm).
    generalize dependent (c (S n) * (u + v * INR (S n)) ^ 2).
    intros; nra.
Qed.

Lemma form_weight_le u v i : (1 <= m)%nat ->
  c (S m + i) * (u + v * INR (S m + i)) ^ 2
  <= 3 / 4 * INR (S m) ^ 2 * (u ^ 2 + (u + v) ^ 2) * 4 ^ i.
Proof.
  intros Hm.
  pose proof (c_le_3_8 (S m + i) ltac:(lia)) as Hc.
  assert (Hgrow : INR (S m + i) ^ 2 <= INR (S m) ^ 2 * 4 ^ i).
  { clear Hc.
    induction i as [|i IH]; [rewrite Nat.add_0_r; lra|].
    rewrite Nat.add_succ_r, (S_INR (S m + i)), <- (tech_pow_Rmult 4).
    generalize (le_INR 1 (S m + i) ltac:(lia)).
    change (INR 1) with 1; nra. }
  pose proof (le_INR 1 (S m + i) ltac:(lia) : 1 <= _) as Hk.
  set (k := INR (S m + i)) in *.
  assert (Hnorm : 0 <= u ^ 2 + (u + v) ^ 2) by (generalize (pow2_ge_0 u) (pow2_ge_0 (u + v)); lra).
  assert (Hsquare : (u + v * k) ^ 2 <= (u ^ 2 + (u + v) ^ 2) * (k ^ 2 + (k - 1) ^ 2))
    by (generalize (pow2_ge_0 (u * k + (u + v) * (k - 1))); lra).
  assert (Hspread : k ^ 2 + (k - 1) ^ 2 <= 2 * (INR (S m) ^ 2 * 4 ^ i)) by lra.
  apply (Rmult_le_compat_l _ _ _ Hnorm) in Hspread.
  apply (Rmult_le_compat_r _ _ _ (pow2_ge_0 (u + v * k))) in Hc.
  lra.
Qed.

Lemma X_positive_when_small : (1 <= m)%nat -> INR (S m) ^ 2 * rho <= 2 / 5 -> 0 < X m rho.
Proof.
  intros Hm Hsmall.
  assert (Htenth : rho <= 1 / 10).
  { assert (2 <= INR (S m)) by (apply (le_INR 2); lia).
    assert (4 <= INR (S m) ^ 2) by nra.
    nra. }
  destruct form_with_sign_of_X as (u & v & Hv & Hform).
  enough (form_at m rho u v < 0) by nra.
  pose proof (form_head_le u v m ltac:(lia)) as Hhead.
  assert (Hnorm : 0 < u ^ 2 + (u + v) ^ 2) by (generalize (pow2_ge_0 (2 * u + v)); nra).
  set (N := u ^ 2 + (u + v) ^ 2) in *.
  enough (form_at m rho u v - partial (fun k => c k * (u + v * INR k) ^ 2 * ratio m rho k) (S m)
          <= N / 3 * / (1 - / 25)) by (replace (/ (1 - / 25)) with (25 / 24) in * by field; lra).
  apply (is_series_le _ _ _ _ (is_series_tail _ _ (S m) (form_at_series u v))
           (is_series_mul _ _ _ (geometric_series (/ 25) ltac:(lra)))).
  intros i.
  apply Rle_trans with (3 / 4 * INR (S m) ^ 2 * N * 4 ^ i * (rho / (1 - rho) * (rho ^ 2) ^ i)).
  - apply Rmult_le_compat; try apply ratio_above_bounds; [|now apply form_weight_le].
    apply Rmult_le_pos; [apply Rlt_le, c_pos | apply pow2_ge_0].
  - assert (Hfirst : INR (S m) ^ 2 * rho / (1 - rho) <= 4 / 9) by (apply Rle_div_l; lra).
    assert (Hrest : 0 <= (4 * rho ^ 2) ^ i <= (/ 25) ^ i)
      by (split; [apply pow_le | apply pow_incr]; nra).
    rewrite Rpow_mult_distr in Hrest.
    assert (INR (S m) ^ 2 * rho / (1 - rho) * (4 ^ i * (rho ^ 2) ^ i) <= 4 / 9 * (/ 25) ^ i) by nra.
    nra.
Qed.

Lemma X_continuous : continuous (X m) rho.
Proof.
  apply (det_T_continuous c (fun r => r ^ 2) (fun r => / r ^ (2 * m + 1)) rho poly_growth_c).
  - apply continuous_pow, continuous_id.
  - apply continuous_Rinv_comp; [apply continuous_pow, continuous_id | apply pow_nonzero; lra].
  - exact Hx.
  - intros k E.
    apply (pow_distinct rho (2 * m + 1) (2 * k) Hrho); [lia|].
    rewrite <- (Rmult_1_r (rho ^ (2 * m + 1))), <- E, pow_mult.
    field.
    apply pow_nonzero; lra.
Qed.

End Fixed_rho.

Lemma X_stays_negative m r s : 0 < r < s -> s < 1 -> X m r <= 0 -> X m s < 0.
Proof.
  intros Hrs Hs Hsign.
  destruct (form_with_sign_of_X m r ltac:(lra)) as (u & v & Hv & Hform).
  apply (X_negative_of_form m s ltac:(lra) u v).
  pose proof (decay_pos s ltac:(lra)) as Hpos.
  pose proof (decay_decreasing r s Hrs) as Horder.
  generalize (form_decreasing c _ u v _ _ weights_c (half_not_natural m) ltac:(lra)
                (conj Hpos Horder)).
  rewrite !exp_decay, !exp_decay_half by lra.
  fold (form_at m r) (form_at m s).
  assert (0 <= form_at m r u v) by nra.
  nra.
Qed.

Lemma X_changes_sign m : (1 <= m)%nat -> changes_sign_at (fun rho => - X m rho) (cross m).
Proof.
  intros Hm.
  destruct (H_somewhere_positive m) as (hi & Hhi & Hpositive).
  assert (Hsize : 1 <= INR (S m) ^ 2) by (apply pow_R1_Rle, (le_INR 1); lia).
  set (lo := 2 / 5 / INR (S m) ^ 2).
  assert (Hsmall : INR (S m) ^ 2 * lo = 2 / 5) by (unfold lo; field; now apply not_0_INR).
  assert (Hlo : 0 < lo < 1) by nra.
  apply one_sign_change with (3 := Hlo) (4 := Hhi).
  - intros r Hr.
    exact (continuous_opp (X m) r (X_continuous m r Hr)).
  - intros r s.
    generalize (X_stays_negative m r s); lra.
  - generalize (X_positive_when_small m lo Hlo Hm); lra.
  - generalize (X_negative_of_H m hi Hhi); lra.
Qed.

Lemma cross_range m : (1 <= m)%nat -> 0 < cross m < 1.
Proof. apply X_changes_sign. Qed.

Lemma X_sign m rho : (1 <= m)%nat -> 0 < rho < 1 ->
  (0 < X m rho <-> rho < cross m) /\ (X m rho < 0 <-> cross m < rho).
Proof.
  intros Hm Hrho.
  generalize (proj2 (X_changes_sign m Hm) rho Hrho); lra.
Qed.

(** At rho = 1/2 the first three terms of the form at 2k - 1 already have a positive sum. *)
Lemma first_cross_bracket : 1 / 10 < cross 1 < 1 / 2.
Proof.
  assert (Htenth : 0 < 1 / 10 < 1) by lra.
  assert (Hhalf : 0 < 1 / 2 < 1) by lra.
  split.
  - apply (X_sign 1 _ (le_n 1) Htenth), X_positive_when_small; auto.
    simpl; lra.
  - apply (X_sign 1 _ (le_n 1) Hhalf), (X_negative_of_form 1 _ Hhalf (-1) 2).
    eapply Rlt_le_trans; [|apply (partial_le_series _ _ 3 (form_at_series 1 _ Hhalf _ _))].
    + replace (partial _ 3) with (69 / 56) by (unfold ratio; simpl; field).
      lra.
    + intros k Hk.
      apply Rmult_le_pos; [apply Rmult_le_pos; [apply Rlt_le, c_pos | apply pow2_ge_0]|].
      replace k with (2 + (k - 2))%nat by lia.
      now apply ratio_above_bounds.
Qed.
