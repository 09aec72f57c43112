(** Every exponent increases with a, because a times the secular matrix decreases. *)

From Coq Require Import Reals Lra Lia.
From Hermite Require Import series.Sums series.Binomial series.Convergence series.Monotone.
From Hermite Require Import sectors.Secular.
From Hermite Require Import alternation.Product alternation.Reduction alternation.Staircase.
From Hermite Require Import alternation.Exponents.
Open Scope R_scope.

Definition even_form (a nu : R) : R -> R -> R := form c (exp (- a)) (exp (a * nu)).

Lemma even_form_completed a nu u v : even_sum 0 a nu * even_form a nu u v =
  (u * even_sum 0 a nu + v * even_sum 1 a nu) ^ 2 + v ^ 2 * even_det a nu.
Proof. unfold even_form, form, even_det, det_T, even_sum; ring. Qed.

Lemma even_form_stays_negative a b nu u v : 0 < a < b -> no_pole nu -> u <> 0 \/ v <> 0 ->
  even_form a nu u v <= 0 -> even_form b nu u v < 0.
Proof.
  intros Hab Hnu Huv.
  generalize (form_decreasing c nu u v a b weights_c Hnu Huv Hab).
  unfold even_form; nra.
Qed.

Lemma even_sum_stays_negative a b nu : 0 < a < b -> no_pole nu ->
  even_sum 0 a nu <= 0 -> even_sum 0 b nu < 0.
Proof.
  intros Hab Hnu.
  generalize (T0_decreasing c nu a b weights_c Hnu Hab).
  unfold even_sum; nra.
Qed.

(** A null vector becomes a negative direction. *)
Lemma singular_turns_indefinite a b nu : 0 < a < b -> no_pole nu -> even_det a nu = 0 ->
  0 < even_sum 0 a nu -> 0 < even_sum 0 b nu -> even_det b nu < 0.
Proof.
  intros Hab Hnu Hdet Hbefore Hafter.
  set (u := - even_sum 1 a nu).
  set (v := even_sum 0 a nu).
  assert (Hform : even_form b nu u v < 0).
  { apply (even_form_stays_negative a); [easy | easy | unfold v; lra |].
    generalize (even_form_completed a nu u v).
    rewrite Hdet.
    unfold u, v; nra. }
  assert (v ^ 2 * even_det b nu < 0); [|nra].
  generalize (even_form_completed b nu u v).
  generalize (pow2_ge_0 (u * even_sum 0 b nu + v * even_sum 1 b nu)); nra.
Qed.

Lemma semidefinite_turns_definite a b nu : 0 < a < b -> no_pole nu -> even_det a nu = 0 ->
  even_sum 0 a nu < 0 -> 0 < even_det b nu /\ even_sum 0 b nu < 0.
Proof.
  intros Hab Hnu Hdet Hbefore.
  pose proof (even_sum_stays_negative a b nu Hab Hnu (Rlt_le _ _ Hbefore)) as Hafter.
  set (u := - even_sum 1 b nu).
  set (v := even_sum 0 b nu).
  assert (Hform : even_form b nu u v < 0).
  { apply (even_form_stays_negative a); [easy | easy | unfold v; lra |].
    generalize (even_form_completed a nu u v).
    generalize (pow2_ge_0 (u * even_sum 0 a nu + v * even_sum 1 a nu)).
    rewrite Hdet; nra. }
  assert (Hvalue : even_form b nu u v = v * even_det b nu).
  { unfold u, v, even_form, form, even_det, det_T, even_sum; ring. }
  fold v in Hafter.
  nra.
Qed.

Section Index.

Variable m : nat.
Hypothesis Hm : (1 <= m)%nat.

Theorem z_increases : increases (z_ m).
Proof.
  intros a b Hab.
  pose proof (z_range a (proj1 Hab) m Hm) as Hrange.
  apply Rminus_lt, (z_sign b ltac:(lra) m Hm _ Hrange), (even_sum_stays_negative a _ _ Hab).
  - apply (no_pole_near m); lra.
  - generalize (z_sign a (proj1 Hab) m Hm _ Hrange).
    unfold same_sign; lra.
Qed.

Theorem o_increases : increases (o_ m).
Proof.
  intros a b Hab.
  pose proof (o_range a (proj1 Hab) m Hm) as Hrange.
  apply Rminus_lt, (o_sign b ltac:(lra) m Hm _ Hrange).
  assert (Hoff : no_pole (o_ m a - 1 / 2)) by (apply (no_pole_near m); lra).
  generalize (T0_decreasing c_odd _ a b weights_c_odd Hoff Hab) (o_root a (proj1 Hab) m Hm).
  unfold odd_sum; nra.
Qed.

Lemma e_increases_left a b : 0 < a < b -> e_ m a < INR m -> e_ m a < e_ m b.
Proof.
  intros Hab Hleft.
  assert (0 < a /\ 0 < b) as [Ha Hb] by lra.
  pose proof (e_range a Ha m Hm) as He.
  assert (Hnu : INR m - 1 < e_ m a < INR m) by (generalize (z_range a Ha m Hm); lra).
  assert (Hoff : no_pole (e_ m a)) by (apply (no_pole_near m); lra).
  destruct (Rle_dec (e_ m a) (z_ m b)) as [Hz|Hz]; [generalize (e_range b Hb m Hm); lra|].
  apply (under_e_left b Hb m Hm _ Hnu), (singular_turns_indefinite a _ _ Hab Hoff).
  - now apply e_root.
  - apply (z_sign a Ha m Hm _ Hnu); lra.
  - apply (z_sign b Hb m Hm _ Hnu); lra.
Qed.

Lemma e_increases_at_pole a b : 0 < a < b -> e_ m a = INR m -> INR m < e_ m b.
Proof.
  intros Hab Hpole.
  apply Rminus_lt, (e_sign_at_pole b ltac:(lra) m Hm).
  assert (Hzero : H c m (exp (- a)) = 0).
  { generalize (e_sign_at_pole a (proj1 Hab) m Hm).
    unfold same_sign; lra. }
  generalize (H_decreasing c m a b weights_c Hab).
  rewrite Hzero; nra.
Qed.

Lemma e_increases_right a b : 0 < a < b -> INR m < e_ m a -> e_ m a < e_ m b.
Proof.
  intros Hab Hright.
  assert (0 < a /\ 0 < b) as [Ha Hb] by lra.
  pose proof (e_range a Ha m Hm) as He.
  pose proof (z_range a Ha (S m) ltac:(lia)) as Hz.
  rewrite S_INR in Hz.
  assert (Hoff : no_pole (e_ m a)) by (apply (no_pole_near m); lra).
  destruct (semidefinite_turns_definite a b _ Hab Hoff) as [Hdet Hsum].
  - now apply e_root.
  - apply (z_sign a Ha (S m)); rewrite ?S_INR; (lia || lra).
  - apply under_e_right; (assumption || lra).
Qed.

Theorem e_increases : increases (e_ m).
Proof.
  intros a b Hab.
  destruct (Rtotal_order (e_ m a) (INR m)) as [Hleft|[Hpole|Hright]].
  - now apply e_increases_left.
  - rewrite Hpole.
    now apply (e_increases_at_pole a).
  - now apply e_increases_right.
Qed.

End Index.
