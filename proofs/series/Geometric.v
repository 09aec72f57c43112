(** Inequalities between the powers of a number in (0, 1), and the sum of k^2 z^k. *)

From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import series.Comparison series.Growth.
Open Scope R_scope.

Lemma square_range x : 0 < x < 1 -> 0 < x ^ 2 < 1.
Proof. nra. Qed.

Lemma pow_range x n : 0 < x < 1 -> 0 < x ^ n <= 1.
Proof.
  intros Hx.
  induction n as [|n IH]; simpl; nra.
Qed.

Lemma pow_succ_range x n : 0 < x < 1 -> 0 < x ^ S n <= x.
Proof.
  intros Hx.
  generalize (pow_range x n Hx).
  simpl; nra.
Qed.

Lemma pow_gap_ge x n : 0 < x < 1 -> INR n * x ^ n * (1 - x) <= 1 - x ^ n.
Proof.
  intros Hx.
  induction n as [|n IH].
  - simpl; lra.
  - rewrite S_INR.
    assert (0 <= (INR n + 1) * x ^ n) by (generalize (pow_range x n Hx) (pos_INR n); nra).
    generalize (pow2_ge_0 (1 - x)).
    simpl; nra.
Qed.

(** The function n / (1 - x^n) increases. *)
Lemma pow_gap_concave x h n :
  0 < x < 1 -> (h <= n)%nat -> INR h * (1 - x ^ n) <= INR n * (1 - x ^ h).
Proof.
  intros Hx.
  induction 1 as [|n Hn IH].
  - apply Rle_refl.
  - assert (Hpow : x ^ n <= x ^ h).
    { rewrite <- (Nat.sub_add h n Hn), pow_add.
      generalize (pow_range x h Hx) (pow_range x (n - h) Hx); nra. }
    assert (Hstep : 0 <= INR h * (1 - x)) by (generalize (pos_INR h); nra).
    rewrite S_INR.
    generalize (pow_gap_ge x h Hx).
    simpl; nra.
Qed.

Lemma geometric_series z : 0 <= z < 1 -> is_series (fun k => z ^ k) (/ (1 - z)).
Proof.
  intros Hz.
  apply is_series_geom.
  rewrite Rabs_pos_eq; lra.
Qed.

Lemma squares_series z : 0 <= z < 1 ->
  is_series (fun k => INR k ^ 2 * z ^ k) (z * (1 + z) / (1 - z) ^ 3).
Proof.
  intros Hz.
  set (p k := INR k ^ 2 / (1 - z) + INR k * (2 * z / (1 - z) ^ 2) + z * (1 + z) / (1 - z) ^ 3).
  assert (Hp : poly_growth p) by (unfold p; auto 6 with growth).
  apply (is_series_eq _ _ _ _
           (is_series_telescope _ 0 (ex_series_lim_0 _ (ex_series_poly_geom p z Hp Hz))));
    unfold p.
  - intros k.
    rewrite S_INR.
    simpl; field; lra.
  - simpl; field; lra.
Qed.
