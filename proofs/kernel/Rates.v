(** Sequences whose exponential rate of growth is at most r. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import series.Comparison.
Open Scope R_scope.

Implicit Types a u : nat -> R.

Definition rate (r : R) a : Prop := forall q, r < q -> exists C, forall n, Rabs (a n) <= C * q ^ n.

Lemma rate_dominated r a u : rate r u -> (forall n, Rabs (a n) <= Rabs (u n)) -> rate r a.
Proof.
  intros Hu Hau q Hq.
  destruct (Hu q Hq) as [C HC].
  exists C; intros n; exact (Rle_trans _ _ _ (Hau n) (HC n)).
Qed.

Lemma rate_ext r a u : rate r u -> (forall n, a n = u n) -> rate r a.
Proof. intros Hu Hau; apply (rate_dominated r a u Hu); intros n; rewrite Hau; lra. Qed.

Lemma rate_weaken r r' a : rate r a -> r <= r' -> rate r' a.
Proof. intros Ha Hr q Hq; apply Ha; lra. Qed.

Lemma rate_pow r : 0 <= r -> rate r (pow r).
Proof.
  intros Hr q Hq; exists 1; intros n.
  rewrite Rabs_pos_eq, Rmult_1_l by now apply pow_le.
  apply pow_incr; lra.
Qed.

Lemma rate_scal r c a : rate r a -> rate r (fun n => c * a n).
Proof.
  intros Ha q Hq.
  destruct (Ha q Hq) as [C HC].
  exists (Rabs c * C); intros n.
  rewrite Rabs_mult, Rmult_assoc; apply Rmult_le_compat_l; auto using Rabs_pos.
Qed.

Lemma rate_bounded a bound : (forall n, Rabs (a n) <= bound) -> rate 1 a.
Proof.
  intros Ha.
  apply (rate_dominated _ _ _ (rate_scal 1 bound _ (rate_pow 1 Rle_0_1))); intros n.
  rewrite pow1, Rmult_1_r; exact (Rle_trans _ _ _ (Ha n) (Rle_abs _)).
Qed.

Lemma rate_add r a u : rate r a -> rate r u -> rate r (fun n => a n + u n).
Proof.
  intros Ha Hu q Hq.
  destruct (Ha q Hq) as [C HC], (Hu q Hq) as [D HD].
  exists (C + D); intros n.
  generalize (Rabs_triang (a n) (u n)) (HC n) (HD n); lra.
Qed.

Lemma rate_mul r r' a u : 0 < r -> 0 < r' -> rate r a -> rate r' u ->
  rate (r * r') (fun n => a n * u n).
Proof.
  intros Hr Hr' Ha Hu q Hq.
  assert (Hroom : r < q / r') by now apply Rlt_div_r.
  set (p := (r + q / r') / 2).
  assert (Hp : r < p < q / r') by (unfold p; lra).
  destruct (Ha p (proj1 Hp)) as [C HC], (Hu (q / p)) as [D HD].
  { apply Rlt_div_r; [lra|]; rewrite Rmult_comm; now apply Rlt_div_r. }
  exists (C * D); intros n.
  replace q with (p * (q / p)) by (field; lra).
  rewrite Rabs_mult, Rpow_mult_distr.
  replace (C * D * (p ^ n * (q / p) ^ n)) with (C * p ^ n * (D * (q / p) ^ n)) by ring.
  apply Rmult_le_compat; auto using Rabs_pos.
Qed.

Lemma rate_slow_mul r a u : 0 < r -> rate r a -> rate 1 u -> rate r (fun n => a n * u n).
Proof. intros Hr Ha Hu; rewrite <- (Rmult_1_r r); apply rate_mul; auto using Rlt_0_1. Qed.

Lemma rate_succ r a : rate r a -> rate r (fun n => a (S n)).
Proof.
  intros Ha q Hq.
  destruct (Ha q Hq) as [C HC].
  exists (C * q); intros n; rewrite Rmult_assoc; apply (HC (S n)).
Qed.

Lemma bounded_up_to a q N : 0 < q ->
  exists C, 0 <= C /\ forall n, (n < N)%nat -> Rabs (a n) <= C * q ^ n.
Proof.
  intros Hq.
  induction N as [|N (C & Hpos & HC)]; [exists 0; split; [lra|lia]|].
  exists (Rmax C (Rabs (a N) / q ^ N)); split; [apply (Rle_trans _ _ _ Hpos), Rmax_l|].
  intros n Hn.
  assert (Hpower := pow_lt q n Hq).
  apply Rle_div_l; [assumption|].
  destruct (Nat.eq_dec n N) as [->|Hne]; [apply Rmax_r|].
  apply Rle_trans with C; [apply Rle_div_l, HC; [assumption|lia]|apply Rmax_l].
Qed.

Lemma rate_pred r a : 0 < r -> rate r a -> rate r (fun n => a (pred n)).
Proof.
  intros Hr Ha q Hq.
  destruct (Ha q Hq) as [C HC].
  assert (Hfirst := HC 0%nat); simpl in Hfirst.
  assert (0 <= C) by (generalize (Rabs_pos (a 0%nat)); lra).
  assert (0 <= C / q) by (apply Rdiv_le_0_compat; lra).
  exists (C + C / q); intros [|n]; simpl; [lra|].
  replace ((C + C / q) * (q * q ^ n)) with (C * q ^ n + C * (q * q ^ n)) by (field; lra).
  assert (0 < q * q ^ n) by (apply (pow_lt q (S n)); lra).
  specialize (HC n); nra.
Qed.

Lemma rate_INR : rate 1 INR.
Proof.
  intros q Hq; exists (/ (q - 1)); intros n.
  rewrite Rabs_pos_eq, Rmult_comm by apply pos_INR.
  apply Rle_div_r; [lra|].
  generalize (poly n (q - 1)); replace (1 + (q - 1)) with q by ring; lra.
Qed.

Lemma rate_summable r a : 0 <= r < 1 -> rate r a -> ex_series a.
Proof.
  intros Hr Ha.
  destruct (Ha ((r + 1) / 2)) as [C HC]; [lra|].
  apply (ex_series_dominated _ _ 0 (fun n _ => HC n)), ex_series_mul, ex_series_geom.
  rewrite Rabs_pos_eq; lra.
Qed.

(** * Power series with radius at least 1 *)

Lemma rate_radius a x : rate 1 a -> -1 < x < 1 -> Rbar_lt (Rabs x) (CV_radius a).
Proof.
  intros Ha Hx.
  assert (Habs : 0 <= Rabs x < 1) by (split; [apply Rabs_pos|now apply Rabs_def1]).
  set (r := (Rabs x + 1) / 2).
  assert (Hr : Rabs x < r < 1) by (unfold r; lra).
  apply (Rbar_lt_le_trans _ r); [apply Hr|apply CV_radius_bounded].
  destruct (Ha (/ r)) as [C HC]; [rewrite <- Rinv_1; apply Rinv_lt_contravar; lra|].
  exists C; intros n.
  assert (Hpower : 0 < r ^ n) by (apply pow_lt; lra).
  rewrite Rabs_mult, (Rabs_pos_eq (r ^ n)) by lra.
  apply Rle_div_r; [assumption|].
  unfold Rdiv; rewrite <- pow_inv; apply HC.
Qed.

Lemma power_series a x : rate 1 a -> -1 < x < 1 -> is_series (fun n => a n * x ^ n) (PSeries a x).
Proof. intros Ha Hx; now apply Series_correct, ex_series_Rabs, CV_disk_inside, rate_radius. Qed.

Lemma is_series_cons a (l : R) : is_series (fun n => a (S n)) l -> is_series a (a 0%nat + l).
Proof.
  intros Ha; apply is_series_decr_1.
  apply (is_series_eq _ _ _ _ Ha); [reflexivity|].
  change (l = a 0%nat + l + - a 0%nat); ring.
Qed.
