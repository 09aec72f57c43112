(** Bounds on the Lambert sum H_j of Section S16, and its decrease in j. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import series.Sums series.Comparison series.Binomial series.Convergence.
From Hermite Require Import series.Geometric.
Open Scope R_scope.

Lemma partial_const t n : partial (fun _ => t) n = INR n * t.
Proof.
  induction n as [|n IH]; [|rewrite S_INR]; simpl; lra.
Qed.

Section Fixed_x.
Variable x : R.
Hypothesis Hx : 0 < x < 1.

Let H_sum j : is_series (H_term c j x) (H c j x) := H_is_series c j x poly_growth_c Hx.

(** The paper's f_x(k - j). *)
Definition summand (j k : nat) : R := (INR k - INR j) ^ 2 * (x ^ k / (x ^ j - x ^ k)).

Lemma H_term_summand j k : H_term c j x k = c k * summand j k.
Proof.
  unfold H_term, summand.
  destruct (Nat.eqb_spec k j) as [->|_]; ring.
Qed.

Lemma summand_at j : summand j j = 0.
Proof. unfold summand; ring. Qed.

Lemma summand_above j h : summand j (j + S h) = INR (S h) ^ 2 * x ^ S h / (1 - x ^ S h).
Proof.
  unfold summand.
  rewrite plus_INR, pow_add.
  field.
  generalize (pow_range x j Hx) (pow_succ_range x h Hx).
  split; nra.
Qed.

Lemma summand_below k h : summand (k + S h) k = - (INR (S h) ^ 2 / (1 - x ^ S h)).
Proof.
  unfold summand.
  rewrite plus_INR, pow_add.
  field.
  generalize (pow_range x k Hx) (pow_succ_range x h Hx).
  split; nra.
Qed.

Lemma summand_shift j k : summand (S j) (S k) = summand j k.
Proof.
  destruct (Nat.eq_dec k j) as [->|Hk]; [now rewrite !summand_at|].
  generalize (pow_distinct x j k Hx Hk) (pow_distinct x (S j) (S k) Hx (not_eq_S _ _ Hk)).
  unfold summand.
  rewrite !S_INR.
  simpl; intros.
  now field.
Qed.

Lemma summand_above_bounds j h :
  INR h ^ 2 * x ^ h <= summand j (j + h) <= / (1 - x) * (INR h ^ 2 * x ^ h).
Proof.
  destruct h as [|h].
  - rewrite Nat.add_0_r, summand_at.
    simpl; lra.
  - rewrite summand_above.
    pose proof (pow_succ_range x h Hx) as Hpow.
    assert (Hsize : 0 <= INR (S h) ^ 2 * x ^ S h) by nra.
    assert (Hgap : / 1 <= / (1 - x ^ S h) <= / (1 - x)) by (split; apply Rinv_le_contravar; lra).
    nra.
Qed.

Lemma summand_below_bounds k h : - (INR h ^ 2 / (1 - x)) <= summand (k + h) k <= - INR h ^ 2.
Proof.
  destruct h as [|h].
  - rewrite Nat.add_0_r, summand_at.
    simpl; lra.
  - rewrite summand_below.
    pose proof (pow_succ_range x h Hx) as Hpow.
    assert (Hgap : / 1 <= / (1 - x ^ S h) <= / (1 - x)) by (split; apply Rinv_le_contravar; lra).
    generalize (pow2_ge_0 (INR (S h))); nra.
Qed.

Lemma summand_nonneg j k : (j <= k)%nat -> 0 <= summand j k.
Proof.
  intros (h & -> & _)%Nat.le_exists_sub.
  rewrite Nat.add_comm.
  generalize (summand_above_bounds j h) (pow_range x h Hx) (pow2_ge_0 (INR h)); nra.
Qed.

Lemma summand_nonpos j k : (k <= j)%nat -> summand j k <= 0.
Proof.
  intros (h & -> & _)%Nat.le_exists_sub.
  rewrite Nat.add_comm.
  generalize (summand_below_bounds k h) (pow2_ge_0 (INR h)); lra.
Qed.

(** * H_(j+1) < H_j *)

Lemma first_summand_least j k : summand (S j) 0 < summand j k.
Proof.
  pose proof (pow_succ_range x j Hx) as Hj.
  pose proof (lt_0_INR _ (Nat.lt_0_succ j)) as Hj0.
  rewrite (summand_below 0 j : summand (S j) 0 = _).
  assert (Hpos : 0 < INR (S j) / (1 - x ^ S j)) by (apply Rdiv_lt_0_compat; lra).
  destruct (le_lt_dec j k) as [Hk|Hk].
  - generalize (summand_nonneg j k Hk); nra.
  - set (h := (j - S k)%nat).
    replace (summand j k) with (summand (k + S h) k) by (f_equal; lia).
    rewrite summand_below.
    pose proof (pow_succ_range x h Hx) as Hh.
    assert (Hless : 0 <= INR (S h) < INR (S j)) by (split; [apply pos_INR | apply lt_INR; lia]).
    assert (Hratio : INR (S h) / (1 - x ^ S h) <= INR (S j) / (1 - x ^ S j)).
    { apply Rle_div_l; [lra|].
      unfold Rdiv.
      rewrite Rmult_assoc, (Rmult_comm (/ _)), <- Rmult_assoc.
      apply (Rle_div_r _ _ (1 - x ^ S j)); [lra|].
      apply pow_gap_concave; [exact Hx | lia]. }
    nra.
Qed.

(** The difference is the sum of the positive terms (c_k - c_(k+1)) (f(k - j) - f(-j - 1)). *)
Lemma H_decreasing_in_j j : H c (S j) x < H c j x.
Proof.
  set (d k := (c k - c (S k)) * (summand j k - summand (S j) 0)).
  assert (Hd : forall k, 0 < d k).
  { intros k.
    apply Rmult_lt_0_compat; apply -> Rminus_lt_0; auto using c_decreasing, first_summand_least. }
  apply Rminus_lt_0, (is_series_pos d _ 0); auto using Rlt_le.
  eapply is_series_eq.
  - apply is_series_sub; [apply is_series_sub|].
    + exact (H_sum j).
    + exact (is_series_tail _ _ 1 (H_sum (S j))).
    + exact (is_series_mul (summand (S j) 0) _ _ (is_series_telescope c 0 c_lim_0)).
  - intros k.
    cbn [Nat.add].
    rewrite !H_term_summand, summand_shift.
    unfold d; ring.
  - cbn [partial].
    rewrite H_term_summand.
    simpl; ring.
Qed.

(** * Bounds *)

Lemma H_head_le j : partial (H_term c j x) j <= - INR j ^ 2.
Proof.
  destruct j as [|j]; [simpl; lra|].
  enough (Hhead : forall n, (n <= j)%nat -> partial (H_term c (S j) x) (S n) <= - INR (S j) ^ 2)
    by now apply Hhead.
  induction n as [|n IH]; intros Hn; cbn [partial] in *; rewrite H_term_summand in *.
  - generalize (summand_below_bounds 0 (S j)).
    cbn [c Nat.add]; lra.
  - rewrite H_term_summand.
    generalize (IH ltac:(lia)) (summand_nonpos (S j) (S n) ltac:(lia)) (c_pos (S n)); nra.
Qed.

Lemma H_upper_bound j : H c j x <= x * (1 + x) / (1 - x) ^ 4 - INR j ^ 2.
Proof.
  enough (Htail : H c j x - partial (H_term c j x) j <= x * (1 + x) / (1 - x) ^ 4)
    by (generalize (H_head_le j); lra).
  replace (x * (1 + x) / (1 - x) ^ 4) with (/ (1 - x) * (x * (1 + x) / (1 - x) ^ 3))
    by (field; lra).
  apply (is_series_le _ _ _ _ (is_series_tail _ _ j (H_sum j))
           (is_series_mul _ _ _ (squares_series x ltac:(lra)))).
  intros h.
  rewrite H_term_summand.
  generalize (summand_above_bounds j h) (summand_nonneg j (j + h) ltac:(lia)) (c_le_1 (j + h)); nra.
Qed.

(** Each term is compared with that of the second moment of the binomial series about j. *)
Lemma H_term_above_moment j k :
  (j <= k)%nat -> 0 <= H_term c j x k - c k * (INR k - INR j) ^ 2 * x ^ k.
Proof.
  intros (h & -> & _)%Nat.le_exists_sub.
  rewrite Nat.add_comm, H_term_summand, plus_INR, pow_add.
  assert (INR h ^ 2 * (x ^ j * x ^ h) <= summand j (j + h)).
  { assert (0 <= INR h ^ 2 * x ^ h) by (generalize (pow_range x h Hx); nra).
    generalize (summand_above_bounds j h) (pow_range x j Hx); nra. }
  generalize (c_pos (j + h)); nra.
Qed.

Lemma H_term_below_moment j k :
  (k <= j)%nat -> -2 * INR j ^ 2 / (1 - x) <= H_term c j x k - c k * (INR k - INR j) ^ 2 * x ^ k.
Proof.
  intros (h & -> & _)%Nat.le_exists_sub.
  rewrite Nat.add_comm, H_term_summand, plus_INR.
  assert (Hgap : / 1 <= / (1 - x)) by (apply Rinv_le_contravar; lra).
  assert (Hh : 0 <= INR h ^ 2 <= (INR k + INR h) ^ 2) by (generalize (pos_INR k) (pos_INR h); nra).
  assert (-2 * (INR k + INR h) ^ 2 / (1 - x) <= summand (k + h) k - INR h ^ 2 * x ^ k <= 0).
  { generalize (summand_below_bounds k h) (pow_range x k Hx); nra. }
  generalize (c_le_1 k); nra.
Qed.

Lemma H_lower_bound j : (x / (2 * (1 - x)) - 2 * INR j ^ 3) / (1 - x) <= H c j x.
Proof.
  pose proof (is_series_sub _ _ _ _ (H_sum j) (binomial_square (INR j) x ltac:(lra))) as Hsum.
  pose proof (partial_le_series _ _ j Hsum (H_term_above_moment j)) as Htail.
  pose proof (partial_le _ _ j (fun k Hk => H_term_below_moment j k (Nat.lt_le_incl _ _ Hk)))
    as Hhead.
  rewrite partial_const in Hhead.
  assert (Hroot : / 1 <= / sqrt (1 - x)).
  { apply Rinv_le_contravar; [apply sqrt_lt_R0; lra|].
    rewrite <- sqrt_1 at 2.
    apply sqrt_le_1_alt; lra. }
  assert (Hvariance : 0 < x / (2 * (1 - x) ^ 2)) by (apply Rdiv_lt_0_compat; nra).
  replace (_ / (1 - x)) with (x / (2 * (1 - x) ^ 2) - 2 * INR j ^ 3 / (1 - x)) by (field; lra).
  generalize (pow2_ge_0 (x / (2 * (1 - x)) - INR j)); nra.
Qed.

End Fixed_x.
