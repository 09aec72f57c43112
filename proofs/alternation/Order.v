(** The alternation theorem: m - 1/2 < z_m < o_m < e_m, for every a and m. Three regions cover them.
    The proof is written out in docs/beyond.md. *)

From Coq Require Import Reals Lra.
From Hermite Require Import series.Reciprocal alternation.Smooth alternation.Reduction.
From Hermite Require Import alternation.Exponents alternation.Increasing.
From Hermite Require Import alternation.Middle alternation.uniform.Bounds.
Open Scope R_scope.

Section Index.

Variable m : nat.
Hypothesis Hm : (1 <= m)%nat.

Lemma z_over_half a : 0 < a -> INR m - 1 / 2 < z_ m a.
Proof.
  intros Ha.
  apply Rminus_lt, (z_sign a Ha m Hm); [lra|].
  replace (INR m - 1 / 2) with (INR (m - 1) + 1 / 2) by (rewrite minus_INR by easy; simpl; lra).
  now apply T0_half_negative.
Qed.

Lemma order_from_Phi a : 0 < a -> 0 < Phi a (o_ m a) ->
  0 < 2 * PI + a ^ 2 * A a (o_ m a) * B a (o_ m a) -> z_ m a < o_ m a < e_ m a.
Proof.
  intros Ha HPhi HAB.
  pose proof (z_range a Ha m Hm) as Hz.
  pose proof (o_range a Ha m Hm) as Ho.
  pose proof (o_root a Ha m Hm) as Hroot.
  destruct (Req_dec (o_ m a) (INR m)) as [Hpole|Hoff].
  - rewrite Hpole in *.
    rewrite (root_on_pole a Ha m Hm Hroot) in HPhi.
    split; [easy|].
    apply Rminus_lt, (e_sign_at_pole a Ha m Hm).
    generalize PI_RGT_0; nra.
  - destruct (signs_at_root a Ha m _ Ho Hoff Hroot HPhi HAB) as [Hsum Hdet].
    destruct (Rdichotomy _ _ Hoff) as [Hleft|Hright]; split.
    + apply Rminus_gt, (z_sign a Ha m Hm); nra.
    + apply (under_e_left a Ha m Hm); nra.
    + lra.
    + apply (under_e_right a Ha m Hm); nra.
Qed.

Lemma order_near_one a : 0 < a <= 1 / 20 -> a * (INR m + 3 / 4) <= 6 -> z_ m a < o_ m a < e_ m a.
Proof.
  intros Ha Hs.
  pose proof (o_range a (proj1 Ha) m Hm) as Ho.
  pose proof (le_INR 1 m Hm : 1 <= INR m) as Hone.
  apply order_from_Phi; [|apply signs_in_region..]; nra.
Qed.

Lemma exponents_at_edge a : 0 < a <= 1 / 20 -> a * (INR m + 3 / 4) = 6 ->
  INR m < o_ m a /\ INR m + 1 / 2 < e_ m a.
Proof.
  intros Hsmall Hs.
  pose proof (proj1 Hsmall) as Ha.
  split.
  - apply Rminus_lt, (o_sign a Ha m Hm); [lra|].
    rewrite odd_sum_at_whole by assumption.
    apply edge_B_neg; lra.
  - apply (under_e_right a Ha m Hm); [lra | | now apply T0_half_negative].
    rewrite (even_det_formula a Ha _ (half_not_natural m)), (even_sum_at_half a Ha).
    apply edge_det_pos; lra.
Qed.

Lemma order_past_edge edge a : 0 < edge <= 1 / 20 -> edge * (INR m + 3 / 4) = 6 -> edge < a ->
  z_ m a < o_ m a < e_ m a.
Proof.
  intros Hsmall Hs Ha.
  generalize (exponents_at_edge edge Hsmall Hs).
  generalize (o_increases m Hm edge a) (e_increases m Hm edge a).
  generalize (z_range a ltac:(lra) m Hm) (o_range a ltac:(lra) m Hm); lra.
Qed.

Theorem alternation a : 0 < a -> z_ m a < o_ m a < e_ m a.
Proof.
  intros Ha.
  destruct (le_lt_dec m 119) as [Hfew|Hmany].
  - destruct (Rle_dec (1 / 20) a) as [Hlarge|Hsmall]; [now apply middle_region|].
    apply le_INR in Hfew.
    rewrite (INR_IZR_INZ 119) in Hfew.
    simpl in Hfew.
    apply order_near_one; nra.
  - apply le_INR in Hmany.
    rewrite (INR_IZR_INZ 120) in Hmany.
    simpl in Hmany.
    set (edge := 6 / (INR m + 3 / 4)).
    assert (Hs : edge * (INR m + 3 / 4) = 6) by (unfold edge; field; lra).
    assert (Hsmall : 0 < edge <= 1 / 20) by nra.
    destruct (Rle_dec a edge) as [Hnear|Hpast].
    + apply order_near_one; nra.
    + apply (order_past_edge edge); lra.
Qed.

End Index.
