(** The measure that puts mass sqrt(a) c_k at the point a k. As a tends to 0, its mass up to y
    tends to sqrt (4 y / pi). The sums A, T_1 and T_2, once scaled, are integrals against it. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import series.Sums series.Comparison series.Binomial.
From Hermite Require Import alternation.uniform.Wallis alternation.uniform.Summands.
Open Scope R_scope.

Section Measure.

Variable a : R.
Hypothesis a_pos : 0 < a.

(** The number of points a k up to y. *)
Definition points (y : R) : nat := Z.to_nat (up (y / a)).

Definition mass (y : R) : R := sqrt a * partial c (points y).

Lemma points_spec y k : (k < points y)%nat <-> a * INR k <= y.
Proof.
  unfold points.
  destruct (archimed (y / a)) as [above near].
  assert (quotient : y = a * (y / a)) by (field; lra).
  rewrite INR_IZR_INZ.
  split; intros order.
  - assert (IZR (Z.of_nat k + 1) <= IZR (up (y / a))) as room by (apply IZR_le; lia).
    rewrite plus_IZR in room.
    nra.
  - enough (Z.of_nat k < up (y / a))%Z by lia.
    apply lt_IZR.
    nra.
Qed.

Lemma points_beyond y k : (points y <= k)%nat <-> y < a * INR k.
Proof.
  rewrite Nat.le_ngt, points_spec.
  lra.
Qed.

Lemma points_negative y : y < 0 -> points y = O.
Proof.
  intros negative.
  apply Nat.le_0_r, points_beyond.
  simpl.
  lra.
Qed.

Lemma points_monotone y z : y <= z -> (points y <= points z)%nat.
Proof.
  intros order.
  apply points_beyond, (Rle_lt_trans _ _ _ order), points_beyond, le_n.
Qed.

Lemma mass_as_root y : mass y = sqrt (4 / PI * (a * INR (points y) ^ 2 * PI * c (points y) ^ 2)).
Proof.
  unfold mass.
  rewrite partial_c, <- (sqrt_pow2 (2 * _ * _)), <- sqrt_mult_alt.
  - f_equal.
    field.
    apply PI_neq0.
  - lra.
  - generalize (pos_INR (points y)) (c_pos (points y)).
    nra.
Qed.

Lemma root_monotone y z : y <= z -> sqrt (4 / PI * y) <= sqrt (4 / PI * z).
Proof.
  intros order.
  apply sqrt_le_1_alt, Rmult_le_compat_l, order.
  apply Rdiv_le_0_compat; [lra | apply PI_RGT_0].
Qed.

(** In both bounds, the square root of a negative number is 0. *)
Lemma mass_lower y : sqrt (4 / PI * (y - a / 2)) <= mass y.
Proof.
  rewrite mass_as_root.
  apply root_monotone.
  pose proof (proj1 (points_beyond y _) (le_n _)) as beyond.
  set (n := points y) in *.
  pose proof (wallis_lower n) as wallis.
  assert (INR n - / 2 <= INR n ^ 2 * PI * c n ^ 2); [| nra].
  pose proof (pos_INR n).
  apply (Rmult_le_reg_l (INR n + / 2)); [lra |].
  generalize (Rmult_le_compat_l _ _ _ (pow2_ge_0 (INR n)) wallis).
  lra.
Qed.

Lemma mass_upper y : mass y <= sqrt (4 / PI * (y + a)).
Proof.
  destruct (points y) as [| n] eqn:count.
  - unfold mass.
    rewrite count, Rmult_0_r.
    apply sqrt_pos.
  - rewrite mass_as_root, count.
    apply root_monotone.
    assert (a * INR n <= y) by (apply points_spec; lia).
    apply Rle_trans with (a * INR (S n)); [| rewrite S_INR; lra].
    assert (0 <= a * INR (S n)) by (generalize (pos_INR (S n)); nra).
    generalize (wallis_upper (S n)).
    nra.
Qed.

(** * Integrals of u |-> f u, where u = a k - t *)

Variables (f : R -> R) (t : R).

Definition summand (k : nat) : R := sqrt a * c k * f (a * INR k - t).

Definition integral : R := Series summand.

Definition integral_upto (u : R) : R := partial summand (points (u + t)).

Lemma weight_pos k : 0 < sqrt a * c k.
Proof.
  apply Rmult_lt_0_compat; [now apply sqrt_lt_R0 | apply c_pos].
Qed.

Lemma integral_on_step u v h :
  u <= v -> (forall x, u <= x <= v -> f x <= h) ->
  integral_upto v - integral_upto u <= h * (mass (v + t) - mass (u + t)).
Proof.
  intros order height.
  unfold integral_upto, mass.
  assert (inside : forall k, (points (u + t) <= k < points (v + t))%nat -> f (a * INR k - t) <= h).
  { intros k [left%points_beyond right%points_spec].
    apply height.
    lra. }
  induction (points_monotone (u + t) (v + t) ltac:(lra)) as [| n start IH]; [lra |].
  specialize (IH ltac:(intros; apply inside; lia)).
  generalize (inside n ltac:(lia)) (weight_pos n).
  cbn [partial].
  change (summand n) with (sqrt a * c n * f (a * INR n - t)).
  nra.
Qed.

Hypothesis a_small : a <= 1.
Hypothesis t_range : -1 <= t <= 6.
Hypothesis f_decays : decays f.

(** The bound telescopes, since c_k / (k + 1) = 2 (c_k - c_(k+1)). *)
Lemma summand_far k : 256 <= a * INR k - t -> Rabs (summand k) <= 4 / sqrt a * (c k - c (S k)).
Proof.
  intros far.
  pose proof (pos_INR k).
  pose proof (sqrt_lt_R0 a a_pos).
  unfold summand.
  rewrite Rabs_mult, Rabs_pos_eq by apply Rlt_le, weight_pos.
  replace (4 / sqrt a * _) with (sqrt a * c k * / (sqrt a * sqrt a * (INR k + 1) / 2))
    by (simpl; field; lra).
  apply Rmult_le_compat_l; [apply Rlt_le, weight_pos |].
  apply (Rle_trans _ _ _ (f_decays _ far)).
  rewrite sqrt_sqrt by lra.
  apply Rinv_le_contravar; lra.
Qed.

Lemma integral_tail u : 1000000 <= u -> integral - integral_upto u <= 3 / 1000.
Proof.
  intros far.
  unfold integral_upto.
  set (n := points (u + t)).
  pose proof (sqrt_lt_R0 a a_pos) as root_pos.
  pose proof (is_series_mul (4 / sqrt a) _ _ (is_series_telescope c 0 c_lim_0)) as majorant.
  assert (small : forall k, (n <= k)%nat -> Rabs (summand k) <= 4 / sqrt a * (c k - c (S k))).
  { intros k beyond%points_beyond.
    apply summand_far.
    lra. }
  assert (sum : is_series summand integral).
  { apply Series_correct, (ex_series_dominated _ _ n small).
    eexists.
    exact majorant. }
  apply Rle_trans with (4 / sqrt a * c n).
  - apply (is_series_le _ (fun i => 4 / sqrt a * (c (n + i) - c (S (n + i)))) _ _
      (is_series_tail _ _ n sum)).
    + apply (is_series_eq _ _ _ _ (is_series_tail _ _ n majorant)); [easy |].
      clearbody n.
      clear small.
      induction n as [| n IH]; cbn [partial]; lra.
    + intros i.
      apply (Rle_trans _ _ _ (Rle_abs _)), small.
      lia.
  - pose proof (proj1 (points_beyond (u + t) n) (le_n _)) as beyond.
    assert (square : 1900000 * c n ^ 2 <= a).
    { generalize (c_sqr_le n) (pow2_ge_0 (c n)).
      nra. }
    rewrite <- (sqrt_sqrt a) in square by lra.
    replace (4 / sqrt a * c n) with (4 * c n / sqrt a) by (field; lra).
    apply (proj2 (Rle_div_l _ _ _ root_pos)).
    nra.
Qed.

End Measure.

Lemma integral_opp a f t : integral a (fun u => - f u) t = - integral a f t.
Proof.
  unfold integral, summand.
  rewrite <- Series_opp.
  apply Series_ext.
  intros k.
  ring.
Qed.
