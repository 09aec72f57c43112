(** The weights c_k and (2k+1) c_k, the binomial series and its first two moments. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import series.Sums series.Comparison series.Growth.
Open Scope R_scope.

(** * The coefficients *)

Lemma c_succ k : (2 * INR k + 2) * c (S k) = (2 * INR k + 1) * c k.
Proof.
  simpl.
  field.
  generalize (pos_INR k); lra.
Qed.

Lemma c_pos k : 0 < c k.
Proof.
  induction k as [|k IH].
  - exact Rlt_0_1.
  - generalize (c_succ k) (pos_INR k); nra.
Qed.

Lemma c_decreasing k : c (S k) < c k.
Proof. generalize (c_succ k) (pos_INR k) (c_pos k); nra. Qed.

Lemma c_antitone j k : (j <= k)%nat -> c k <= c j.
Proof.
  induction 1 as [|k _ IH]; [|generalize (c_decreasing k)]; lra.
Qed.

Lemma c_le_1 k : c k <= 1.
Proof. apply (c_antitone 0), Nat.le_0_l. Qed.

Lemma c_le_3_8 k : (2 <= k)%nat -> c k <= 3 / 8.
Proof.
  replace (3 / 8) with (c 2) by (simpl; field).
  apply c_antitone.
Qed.

Lemma c_sqr_le k : c k ^ 2 * (2 * INR k + 1) <= 1.
Proof.
  induction k as [|k IH].
  - simpl; lra.
  - pose proof (pos_INR k) as Hk.
    replace (c (S k) ^ 2 * (2 * INR (S k) + 1))
      with (c k ^ 2 * (2 * INR k + 1) - (2 * INR k + 1) * (c k / (2 * INR k + 2)) ^ 2)
      by (rewrite S_INR; simpl; field; lra).
    generalize (pow2_ge_0 (c k / (2 * INR k + 2))); nra.
Qed.

Lemma c_lim_0 : is_lim_seq c 0.
Proof.
  apply is_lim_seq_spec.
  intros [eps Heps].
  destruct (nat_multiple_above (eps ^ 2) 1) as [n Hn]; [nra|].
  exists n.
  intros k Hk.
  rewrite Rminus_0_r, Rabs_pos_eq by apply Rlt_le, c_pos.
  apply (Rle_lt_trans _ _ _ (c_antitone n k Hk)).
  assert (c n ^ 2 < eps ^ 2) by (generalize (c_sqr_le n) (pos_INR n); nra).
  simpl; nra.
Qed.

Lemma c_factorial k : c k = INR (fact (2 * k)) / (2 ^ k * INR (fact k)) ^ 2.
Proof.
  induction k as [|k IH].
  - simpl; field.
  - replace (2 * S k)%nat with (S (S (2 * k))) by lia.
    rewrite !fact_simpl, !mult_INR, !S_INR, mult_INR.
    cbn [c].
    rewrite IH.
    simpl; field.
    generalize (INR_fact_neq_0 k) (pow_lt 2 k) (pos_INR k); lra.
Qed.

Lemma c_odd_ge_1 k : 1 <= c_odd k.
Proof.
  unfold c_odd.
  induction k as [|k IH].
  - simpl; lra.
  - rewrite S_INR.
    generalize (c_succ k) (c_pos (S k)); lra.
Qed.

Lemma poly_growth_c : poly_growth c.
Proof. exact (poly_growth_convergent c 0 c_lim_0). Qed.

#[export] Hint Resolve poly_growth_c : growth.

Lemma poly_growth_c_odd : poly_growth c_odd.
Proof.
  unfold c_odd.
  auto with growth.
Qed.

#[export] Hint Resolve poly_growth_c_odd : growth.

Lemma weights_c : weights c.
Proof. exact (conj c_pos poly_growth_c). Qed.

Lemma weights_c_odd : weights c_odd.
Proof.
  split; [|exact poly_growth_c_odd].
  intros k.
  generalize (c_odd_ge_1 k); lra.
Qed.

(** * The binomial series *)

Definition moment (r : nat) (y : R) : R := Series (fun k => c k * INR k ^ r * y ^ k).

Lemma moment_is_series r y :
  0 <= y < 1 -> is_series (fun k => c k * INR k ^ r * y ^ k) (moment r y).
Proof.
  intros Hy.
  apply Series_correct, ex_series_poly_geom; auto with growth.
Qed.

(** Shifting the index by one, and using the recurrence of [c], relates each moment to the
    earlier ones. *)
Lemma moment_shift r y : 0 <= y < 1 ->
  is_series (fun k => y * c k * (INR k + / 2) * (INR k + 1) ^ r * y ^ k) (moment (S r) y).
Proof.
  intros Hy.
  apply (is_series_eq _ _ _ _ (is_series_tail _ _ 1 (moment_is_series (S r) y Hy))).
  - intros k.
    change (1 + k)%nat with (S k).
    rewrite S_INR.
    simpl; field.
    generalize (pos_INR k); lra.
  - simpl; ring.
Qed.

Lemma moment_1 y : 0 <= y < 1 -> moment 1 y = y / (2 * (1 - y)) * moment 0 y.
Proof.
  intros Hy.
  enough (E : moment 1 y = y * moment 1 y + y / 2 * moment 0 y) by (field_simplify_eq; lra).
  apply (is_series_same _ _ _ (moment_shift 0 y Hy)).
  eapply is_series_eq; [| |reflexivity].
  - apply is_series_add; apply is_series_mul, moment_is_series, Hy.
  - intros k; simpl; field.
Qed.

Lemma moment_2 y : 0 <= y < 1 -> moment 2 y = y * (2 + y) / (4 * (1 - y) ^ 2) * moment 0 y.
Proof.
  intros Hy.
  assert (E : moment 2 y = y * moment 2 y + 3 / 2 * y * moment 1 y + y / 2 * moment 0 y).
  { apply (is_series_same _ _ _ (moment_shift 1 y Hy)).
    eapply is_series_eq; [| |reflexivity].
    - apply is_series_add; [apply is_series_add|]; apply is_series_mul, moment_is_series, Hy.
    - intros k; simpl; field. }
  apply (Rmult_eq_reg_l (1 - y)); [|lra].
  transitivity (3 / 2 * y * moment 1 y + y / 2 * moment 0 y); [lra|].
  rewrite moment_1 by exact Hy.
  field; lra.
Qed.

Lemma moment_0 y : moment 0 y = PSeries c y.
Proof.
  apply Series_ext.
  intros k; simpl; ring.
Qed.

Lemma binomial_derivative y : 0 <= y < 1 -> is_derive (PSeries c) y (PSeries c y / (2 * (1 - y))).
Proof.
  intros Hy.
  replace (PSeries c y / (2 * (1 - y))) with (PSeries (PS_derive c) y).
  - apply is_derive_PSeries, poly_growth_radius; [exact poly_growth_c | rewrite Rabs_pos_eq; lra].
  - apply is_series_unique, (is_series_eq _ _ _ _
      (is_series_add _ _ _ _ (moment_is_series 1 y Hy)
         (is_series_mul (/ 2) _ _ (moment_is_series 0 y Hy)))).
    + intros k.
      unfold PS_derive.
      rewrite S_INR.
      simpl; field.
      generalize (pos_INR k); lra.
    + rewrite moment_1, moment_0 by exact Hy.
      field; lra.
Qed.

(** The product of the series and sqrt(1 - y) has derivative zero. *)
Lemma binomial_sum y : 0 <= y < 1 -> moment 0 y = / sqrt (1 - y).
Proof.
  intros Hy.
  set (f t := PSeries c t * sqrt (1 - t)).
  assert (Hconstant : f 0 = f y).
  { destruct (Req_dec y 0) as [->|Hy0]; [reflexivity|].
    apply (eq_is_derive f); [|lra].
    intros t Ht.
    assert (Hc := binomial_derivative t ltac:(lra)).
    assert (Hroot : 0 < sqrt (1 - t)) by (apply sqrt_lt_R0; lra).
    unfold f.
    auto_derive.
    - repeat split; [eexists; exact Hc | lra].
    - rewrite (is_derive_unique (fun s : R => PSeries c s) _ _ Hc).
      change (1 + - t) with (1 - t).
      rewrite <- (sqrt_sqrt (1 - t)) at 1 by lra.
      change zero with 0.
      field; lra. }
  unfold f in Hconstant.
  rewrite PSeries_0, Rminus_0_r, sqrt_1 in Hconstant.
  rewrite moment_0.
  simpl in Hconstant.
  field_simplify_eq; [lra | apply Rgt_not_eq, sqrt_lt_R0; lra].
Qed.

Lemma binomial_series y : 0 <= y < 1 -> is_series (fun k => c k * y ^ k) (/ sqrt (1 - y)).
Proof.
  intros Hy.
  apply (is_series_eq _ _ _ _ (moment_is_series 0 y Hy)); [|now apply binomial_sum].
  intros k; ring.
Qed.

Lemma binomial_moment_1 y : 0 <= y < 1 ->
  is_series (fun k => c k * INR k * y ^ k) (y / (2 * (1 - y)) / sqrt (1 - y)).
Proof.
  intros Hy.
  apply (is_series_eq _ _ _ _ (moment_is_series 1 y Hy)).
  - intros k; ring.
  - now rewrite moment_1, binomial_sum.
Qed.

Lemma binomial_moment_2 y : 0 <= y < 1 ->
  is_series (fun k => c k * INR k ^ 2 * y ^ k) (y * (2 + y) / (4 * (1 - y) ^ 2) / sqrt (1 - y)).
Proof.
  intros Hy.
  apply (is_series_eq _ _ _ _ (moment_is_series 2 y Hy)); [reflexivity|].
  now rewrite moment_2, binomial_sum.
Qed.

Lemma binomial_series_odd y : 0 <= y < 1 ->
  is_series (fun k => c_odd k * y ^ k) (/ (1 - y) / sqrt (1 - y)).
Proof.
  intros Hy.
  apply (is_series_eq _ _ _ _
    (is_series_add _ _ _ _ (is_series_mul 2 _ _ (binomial_moment_1 y Hy)) (binomial_series y Hy))).
  - intros k.
    unfold c_odd; ring.
  - field.
    generalize (sqrt_lt_R0 (1 - y)); lra.
Qed.

(** The second moment about any point [j]. *)
Lemma binomial_square j y : 0 <= y < 1 ->
  is_series (fun k => c k * (INR k - j) ^ 2 * y ^ k)
    (((y / (2 * (1 - y)) - j) ^ 2 + y / (2 * (1 - y) ^ 2)) / sqrt (1 - y)).
Proof.
  intros Hy.
  eapply is_series_eq.
  - apply is_series_add; [apply is_series_add|].
    + exact (binomial_moment_2 y Hy).
    + exact (is_series_mul (-2 * j) _ _ (binomial_moment_1 y Hy)).
    + exact (is_series_mul (j ^ 2) _ _ (binomial_series y Hy)).
  - intros k; simpl; ring.
  - field.
    generalize (sqrt_lt_R0 (1 - y)); lra.
Qed.
