(** An enclosure of H_j. With h = k - j, the sum of c_k h^2 z^h / (1 - x^h) is H_j at z = x.
    Taking out a closed form turns z into z x, and the sum that is left converges faster. *)

From Coq Require Import ZArith Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Interval Require Import Xreal Interval.
From Hermite Require Import series.Sums series.Comparison series.Binomial series.Convergence.
From Hermite Require Import evaluator.Tails evaluator.Intervals.
Open Scope R_scope.

Definition split_term (j : nat) (x z : R) (k : nat) : R :=
  c k * (1 / z ^ j * z ^ k) * (INR k - INR j) ^ 2 / (1 - 1 / x ^ j * x ^ k).

(** The sum of c_k (k - j)^2 z^k. *)
Definition closed_form (j z : R) : R :=
  let a := z / (2 * (1 - z)) in
  ((a - j) * (a - j) + a / (1 - z)) / sqrt (1 - z).

Lemma split_term_at_j j x z : split_term j x z j = 0.
Proof.
  unfold split_term, Rdiv; ring.
Qed.

Lemma H_as_split j x : 0 < x < 1 -> H c j x = Series (split_term j x x).
Proof.
  intros Hx.
  apply Series_ext; intros k.
  unfold H_term.
  destruct (Nat.eqb_spec k j) as [->|Hk]; [now rewrite split_term_at_j|].
  unfold split_term; field.
  split; [apply pow_nonzero; lra|now apply pow_distinct].
Qed.

Lemma split_tail j n x z :
  0 < x < 1 -> 0 < z < 1 -> (j < n)%nat ->
  ex_series (split_term j x z) /\
  0 <= Series (split_term j x z) - partial (split_term j x z) n
    <= c n * (1 / z ^ j * z ^ n) / (1 - 1 / x ^ j * x ^ n) * squares (INR n) z.
Proof.
  intros Hx Hz Hn.
  assert (Hxj : 0 < x ^ j) by now apply pow_lt.
  assert (Hzj : 0 < z ^ j) by now apply pow_lt.
  apply (tail_past_the_poles _ (fun k => (INR k - INR j) ^ 2)); try lra.
  - apply Rdiv_le_0_compat; lra.
  - apply Rdiv_le_0_compat; lra.
  - apply (Rmult_lt_reg_l (x ^ j)); [easy|].
    field_simplify; [now apply pow_decreasing|lra].
  - intros k Hk.
    pose proof (pos_INR j).
    assert (INR j <= INR k) by (apply le_INR; lia).
    nra.
  - reflexivity.
Qed.

Lemma split_step j x z :
  0 < x < 1 -> 0 < z < 1 ->
  Series (split_term j x z) = 1 / z ^ j * closed_form (INR j) z + Series (split_term j x (z * x)).
Proof.
  intros Hx Hz.
  destruct (split_tail j (S j) x (z * x)) as [Hrest%Series_correct _]; [easy|nra|lia|].
  pose proof (is_series_mul (1 / z ^ j) _ _ (binomial_square (INR j) z ltac:(lra))) as Hclosed.
  apply is_series_unique, (is_series_eq _ _ _ _ (is_series_add _ _ _ _ Hclosed Hrest)).
  - intros k.
    destruct (Nat.eq_dec k j) as [->|Hk]; [rewrite !split_term_at_j; ring|].
    unfold split_term; rewrite !Rpow_mult_distr; field.
    repeat split; (now apply pow_distinct) || (apply pow_nonzero; lra).
  - unfold closed_form; field.
    pose proof (sqrt_lt_R0 (1 - z)).
    pose proof (pow_lt z j).
    lra.
Qed.

Module SplitSum (I : IntervalOps).

Module Import Arithmetic := Enclosures I.

Section Precision.

Variable prec : I.precision.

Local Infix "+" := (I.add prec) : interval_scope.
Local Infix "-" := (I.sub prec) : interval_scope.
Local Infix "*" := (I.mul prec) : interval_scope.
Local Infix "/" := (I.div prec) : interval_scope.
Local Notation "[ n ]" := (I.fromZ prec n%Z) : interval_scope.

(** Adds n terms from k on, and then the tail. Here weight holds c_k z^h, and qi holds x^h. *)
Fixpoint add_terms (n : nat) (j : Z) (xi zi : I.type) (k : Z) (weight qi total : I.type) :=
  match n with
  | O => (total + tail prec k weight qi zi)%I
  | S n =>
    add_terms n j xi zi (Z.succ k) (next_c prec (weight * zi)%I k) (qi * xi)%I
      (if Z.eqb k j then total else total + weight * [(k - j) * (k - j)] / ([1] - qi))%I
  end.

Lemma add_terms_correct j xi zi x z : 0 < x < 1 -> 0 < z < 1 -> encloses xi x -> encloses zi z ->
  forall n k weight qi total, (j < n + k)%nat ->
  encloses weight (c k * (1 / z ^ j * z ^ k)) -> encloses qi (1 / x ^ j * x ^ k) ->
  encloses total (partial (split_term j x z) k) ->
  encloses (add_terms n (Z.of_nat j) xi zi (Z.of_nat k) weight qi total)
    (Series (split_term j x z)).
Proof.
  intros Hx Hz Hxi Hzi.
  induction n as [|n IH]; intros k weight qi total Hk Hweight Hqi Htotal; cbn [add_terms].
  - apply (tail_correct _ _ _ _ _ _ _ _ _ _ _ Hweight Hqi Hzi Htotal).
    intros _.
    now apply split_tail.
  - rewrite <- Nat2Z.inj_succ.
    apply IH; [lia| | |]; cbn [partial].
    + apply next_c_correct.
      replace (c k * _) with (c k * (1 / z ^ j * z ^ k) * z) by (simpl; ring).
      enclose.
    + replace (1 / x ^ j * _) with (1 / x ^ j * x ^ k * x) by (simpl; ring).
      enclose.
    + destruct (Z.eqb_spec (Z.of_nat k) (Z.of_nat j)) as [->%Nat2Z.inj|_].
      * now rewrite split_term_at_j, Rplus_0_r.
      * unfold split_term at 2.
        rewrite <- Rsqr_pow2, !INR_IZR_INZ, <- minus_IZR.
        unfold Rsqr; rewrite <- mult_IZR.
        enclose.
Qed.

Definition enclose_closed_form (j : Z) (zi : I.type) : I.type :=
  let gap := ([1] - zi)%I in
  let a := (zi / ([2] * gap))%I in
  (((a - [j]) * (a - [j]) + a / gap) / I.sqrt prec gap)%I.

(** Takes m closed forms and then n terms. Here lift holds x^(-j), and lifted holds z^(-j). *)
Fixpoint add_closed_forms (m n : nat) (j : Z) (xi lift zi lifted : I.type) : I.type :=
  match m with
  | O => add_terms n j xi zi 0 lifted lift I.zero
  | S m =>
    (lifted * enclose_closed_form j zi
     + add_closed_forms m n j xi lift (zi * xi) (lifted * lift))%I
  end.

Lemma add_closed_forms_correct j n xi lift x :
  0 < x < 1 -> (j < n)%nat -> encloses xi x -> encloses lift (1 / x ^ j) ->
  forall m zi lifted z, 0 < z < 1 -> encloses zi z -> encloses lifted (1 / z ^ j) ->
  encloses (add_closed_forms m n (Z.of_nat j) xi lift zi lifted) (Series (split_term j x z)).
Proof.
  intros Hx Hn Hxi Hlift.
  induction m as [|m IH]; intros zi lifted z Hz Hzi Hlifted; cbn [add_closed_forms].
  - apply (add_terms_correct j xi zi x z Hx Hz Hxi Hzi n 0%nat); simpl.
    + lia.
    + now rewrite Rmult_1_l, Rmult_1_r.
    + now rewrite Rmult_1_r.
    + enclose.
  - rewrite split_step by easy.
    apply J.add_correct.
    + unfold enclose_closed_form, closed_form; enclose.
    + apply IH; [nra|enclose|].
      replace (1 / (z * x) ^ j) with (1 / z ^ j * (1 / x ^ j)); [enclose|].
      rewrite Rpow_mult_distr; field.
      split; apply pow_nonzero; lra.
Qed.

(** [split] closed forms, the terms up to h = [terms], and the tail. *)
Definition enclose_H (split terms j : nat) (xi : I.type) : I.type :=
  let lift := ([1] / power prec xi j)%I in
  add_closed_forms split (S j + terms) (Z.of_nat j) xi lift xi lift.

Theorem enclose_H_correct split terms j xi x :
  0 < x < 1 -> encloses xi x -> encloses (enclose_H split terms j xi) (H c j x).
Proof.
  intros Hx Hxi.
  rewrite H_as_split by easy.
  apply add_closed_forms_correct; (lia || enclose).
Qed.

End Precision.

End SplitSum.
