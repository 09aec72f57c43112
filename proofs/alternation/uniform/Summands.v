(** The summands of A, T_1 and T_2: [psi] increases, [bern] decreases, and far out each of the
    three is at most 1 / u in size. *)

From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import series.Monotone alternation.Smooth.
Open Scope R_scope.

(** * Monotonicity from derivatives *)

Lemma le_by_derivative (f df : R -> R) u v :
  u <= v -> (forall x, u <= x <= v -> is_derive f x (df x) /\ 0 <= df x) -> f u <= f v.
Proof.
  intros [order | ->] slope; [| lra].
  destruct (MVT_cor2 f df u v order) as [x [mean_value inside]].
  - intros x range.
    now apply is_derive_Reals, slope.
  - destruct (slope x) as [_ rising]; nra.
Qed.

Lemma sign_by_derivative (f df : R -> R) u :
  f 0 = 0 -> (forall x, is_derive f x (df x)) -> (forall x, 0 <= df x) -> 0 <= u * f u.
Proof.
  intros origin derivative rising.
  destruct (Rle_or_lt 0 u) as [side | side%Rlt_le];
    generalize (le_by_derivative f df _ _ side (fun x _ => conj (derivative x) (rising x))); nra.
Qed.

(** The derivative is not needed at 0, if the value there parts those on either side. *)
Lemma increasing_across_zero (f F dF : R -> R) :
  (forall x, x <> 0 -> f x = F x) ->
  (forall x, x <> 0 -> is_derive F x (dF x)) ->
  (forall x, x <> 0 -> 0 <= dF x) ->
  (forall x, x <> 0 -> 0 <= x * (F x - f 0)) ->
  increasing f.
Proof.
  intros formula derivative rising parts u v order.
  assert (sides : forall x, 0 <= x * (f x - f 0)).
  { intros x.
    destruct (Req_dec x 0) as [-> | off]; [lra |].
    rewrite (formula x off).
    now apply parts. }
  assert (cases : (0 < u \/ v < 0) \/ u <= 0 <= v) by lra.
  destruct cases as [one_side | [left right]].
  - rewrite !formula by lra.
    apply (le_by_derivative F dF u v order).
    intros x range.
    split; [apply derivative | apply rising]; lra.
  - apply Rle_trans with (f 0).
    + destruct left as [left | ->]; [generalize (sides u) |]; nra.
    + destruct right as [right | <-]; [generalize (sides v) |]; nra.
Qed.

(** * Inequalities for the exponential *)

Lemma exp_minus_1_le u : exp u - 1 <= u * exp u.
Proof.
  assert (inverse : exp u * exp (- u) = 1) by now rewrite <- exp_plus, Rplus_opp_r, exp_0.
  generalize (exp_ineq1_le (- u)) (exp_pos u).
  nra.
Qed.

(** This is |tanh (u / 2)| <= |u / 2|. *)
Lemma tanh_small u : 0 <= u * (u * (exp u + 1) - 2 * (exp u - 1)).
Proof.
  apply (sign_by_derivative (fun x => x * (exp x + 1) - 2 * (exp x - 1))
    (fun x => x * exp x - (exp x - 1))).
  - rewrite exp_0.
    ring.
  - intros x.
    auto_derive; [easy | ring].
  - intros x.
    generalize (exp_minus_1_le x).
    lra.
Qed.

(** This is |sinh (u / 2)| >= |u / 2|. *)
Lemma sinh_large u : u ^ 2 * exp u <= (exp u - 1) ^ 2.
Proof.
  assert (square : forall x, exp x = exp (x / 2) ^ 2).
  { intros x.
    simpl.
    rewrite Rmult_1_r, <- exp_plus.
    f_equal.
    lra. }
  assert (sign : 0 <= u * (exp u - 1 - u * exp (u / 2))).
  { apply (sign_by_derivative (fun x => exp x - 1 - x * exp (x / 2))
      (fun x => exp x - (1 + x / 2) * exp (x / 2))).
    - rewrite exp_0.
      ring.
    - intros x.
      auto_derive; [easy | unfold Rdiv; ring].
    - intros x.
      generalize (square x) (exp_ineq1_le (x / 2)) (exp_pos (x / 2)).
      nra. }
  rewrite (square u) at 1.
  generalize (pow2_ge_0 (exp u - 1 - u * exp (u / 2))) (exp_pos (u / 2)).
  nra.
Qed.

Lemma cube_le_exp_minus_1 u : 256 <= u -> u ^ 3 <= exp u - 1.
Proof.
  intros large.
  assert (quartic : (1 + u / 4) ^ 4 <= exp u).
  { replace u with (u / 4 + u / 4 + u / 4 + u / 4) at 2 by lra.
    rewrite !exp_plus.
    apply Rle_trans with (exp (u / 4) ^ 4); [| lra].
    apply pow_incr.
    split; [lra | apply exp_ineq1_le]. }
  assert (0 <= u ^ 3) by (apply pow_le; lra).
  assert (256 * u ^ 3 <= u * u ^ 3) by now apply Rmult_le_compat_r.
  generalize (pow2_ge_0 u).
  lra.
Qed.

(** * The summands *)

Lemma bern_formula u : u <> 0 -> bern u = u / (exp u - 1).
Proof.
  unfold bern.
  now destruct (Req_EM_T u 0).
Qed.

Lemma psi_formula u : u <> 0 -> psi u = / (exp u - 1) - / u.
Proof.
  unfold psi.
  now destruct (Req_EM_T u 0).
Qed.

Lemma bern_positive u : 0 < bern u.
Proof.
  unfold bern.
  destruct (Req_EM_T u 0) as [_ | off]; [lra |].
  pose proof (exp_minus_1_neq_0 u off) as nonzero.
  replace (u / (exp u - 1)) with (u * (exp u - 1) / (exp u - 1) ^ 2) by now field.
  apply Rdiv_lt_0_compat; [now apply exp_minus_1_sign | now apply pow2_gt_0].
Qed.

Lemma bern_antitone u v : u <= v -> bern v <= bern u.
Proof.
  intros order.
  apply Ropp_le_cancel.
  revert u v order.
  apply (increasing_across_zero (fun x => - bern x) (fun x => - (x / (exp x - 1)))
    (fun x => (x * exp x - (exp x - 1)) / (exp x - 1) ^ 2));
    intros x off; pose proof (exp_minus_1_neq_0 x off) as nonzero.
  - now rewrite bern_formula.
  - auto_derive; [easy | now field].
  - apply Rdiv_le_0_compat; [generalize (exp_minus_1_le x); lra | now apply pow2_gt_0].
  - unfold bern.
    destruct (Req_EM_T 0 0) as [_ | absurd]; [| easy].
    replace (x * _) with (x / (exp x - 1) * (exp x - 1 - x)) by now field.
    rewrite <- bern_formula by easy.
    generalize (bern_positive x) (exp_ineq1_le x).
    nra.
Qed.

Lemma psi_monotone u v : u <= v -> psi u <= psi v.
Proof.
  revert u v.
  apply (increasing_across_zero psi (fun x => / (exp x - 1) - / x)
    (fun x => ((exp x - 1) ^ 2 - x ^ 2 * exp x) / (x * (exp x - 1)) ^ 2));
    intros x off; pose proof (exp_minus_1_neq_0 x off) as nonzero;
    pose proof (exp_minus_1_sign x off).
  - now apply psi_formula.
  - auto_derive; [easy | now field].
  - apply Rdiv_le_0_compat; [generalize (sinh_large x); lra | now apply pow_lt].
  - unfold psi.
    destruct (Req_EM_T 0 0) as [_ | absurd]; [| easy].
    replace (x * (_ - - / 2))
      with (x * (x * (exp x + 1) - 2 * (exp x - 1)) / (2 * (x * (exp x - 1)))) by now field.
    apply Rdiv_le_0_compat; [apply tanh_small | lra].
Qed.

(** What the bound on a tail asks of a summand. *)
Definition decays (f : R -> R) : Prop := forall u, 256 <= u -> Rabs (f u) <= / u.

Lemma decays_opp f : decays f -> decays (fun u => - f u).
Proof.
  intros small u.
  rewrite Rabs_Ropp.
  apply small.
Qed.

Lemma decays_psi : decays psi.
Proof.
  intros u large.
  pose proof (exp_ineq1_le u).
  assert (0 < / (exp u - 1)) by (apply Rinv_0_lt_compat; lra).
  assert (/ (exp u - 1) <= / u) by (apply Rinv_le_contravar; lra).
  rewrite psi_formula by lra.
  apply Rabs_le.
  lra.
Qed.

Lemma decays_weighted_bern : decays (fun u => u * bern u).
Proof.
  intros u large.
  pose proof (exp_ineq1_le u).
  rewrite Rabs_pos_eq by (generalize (bern_positive u); nra).
  rewrite bern_formula by lra.
  apply Rminus_le_0.
  replace (/ u - _) with ((exp u - 1 - u ^ 3) / (u * (exp u - 1))) by (field; lra).
  apply Rdiv_le_0_compat; [generalize (cube_le_exp_minus_1 u large); lra | nra].
Qed.

Lemma decays_bern : decays bern.
Proof.
  intros u large.
  generalize (decays_weighted_bern u large).
  pose proof (bern_positive u).
  rewrite !Rabs_pos_eq; nra.
Qed.
