(** The mean of f(cos theta) over (0, pi). For a mixture of exponentials, the midpoint rule with
    2^j nodes is a lower bound and the trapezoid rule an upper bound, so no error term is needed.
    Both rules come from halving the angle j times. *)

From Coq Require Import Arith Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import evaluator.limit.Mixtures.
Open Scope R_scope.

Definition average (f : R -> R) : R := RInt (fun theta => f (cos theta)) 0 PI / PI.

Definition continuous_throughout (f : R -> R) : Prop := forall t, -1 <= t <= 1 -> continuous f t.

Definition even_part (f : R -> R) (t : R) : R := (f t + f (- t)) / 2.

(** If y = cos theta, this is cos (theta / 2). *)
Definition half_angle (y : R) : R := sqrt ((1 + y) / 2).
Definition halve (f : R -> R) (y : R) : R := even_part f (half_angle y).

Fixpoint halved (j : nat) (f : R -> R) : R -> R :=
  match j with O => f | S i => halve (halved i f) end.

Definition midpoint_rule (j : nat) (f : R -> R) : R := halved j f 0.
Definition trapezoid_rule (j : nat) (f : R -> R) : R := even_part (halved j f) 1.

Lemma trapezoid_rule_step j f :
  trapezoid_rule (S j) f = (trapezoid_rule j f + midpoint_rule j f) / 2.
Proof.
  unfold trapezoid_rule, midpoint_rule.
  cbn [halved]; unfold halve, even_part, half_angle.
  replace ((1 + 1) / 2) with 1 by field.
  replace ((1 + - (1)) / 2) with 0 by field.
  rewrite sqrt_1, sqrt_0, Ropp_0; field.
Qed.

Lemma half_angle_range y : -1 <= y <= 1 -> 0 <= half_angle y <= 1.
Proof.
  intros Hy.
  split; [apply sqrt_pos|].
  rewrite <- sqrt_1.
  apply sqrt_le_1_alt; lra.
Qed.

(** * Halving keeps the average *)

Lemma continuous_of_cos f theta :
  continuous_throughout f -> continuous (fun a => f (cos a)) theta.
Proof.
  intros Hf.
  apply (continuous_comp cos f); [apply continuous_cos|apply Hf, COS_bound].
Qed.

Lemma integrable_of_cos f a b : continuous_throughout f -> ex_RInt (fun theta => f (cos theta)) a b.
Proof.
  intros Hf.
  apply (ex_RInt_continuous (V := R_CompleteNormedModule)).
  intros theta _; now apply continuous_of_cos.
Qed.

Lemma halve_continuous f : continuous_throughout f -> continuous_throughout (halve f).
Proof.
  intros Hf y Hy%half_angle_range.
  apply (continuous_comp half_angle (even_part f)).
  - apply continuous_sqrt_comp, (ex_derive_continuous (fun y => (1 + y) / 2)).
    now auto_derive.
  - apply (continuous_mult (fun t => f t + f (- t))); [|apply continuous_const].
    apply (continuous_plus f); [apply Hf; lra|].
    apply (continuous_comp Ropp f); [|apply Hf; lra].
    apply (continuous_opp (fun t : R => t)), continuous_id.
Qed.

Lemma half_angle_cos theta : 0 <= theta <= PI -> half_angle (cos theta) = cos (/ 2 * theta).
Proof.
  intros Htheta.
  apply sqrt_lem_1; [generalize (COS_bound theta); lra|apply cos_ge_0; lra|].
  replace theta with (2 * (/ 2 * theta)) at 3 by field.
  rewrite cos_2a_cos; field.
Qed.

Lemma average_halve f : continuous_throughout f -> average (halve f) = average f.
Proof.
  intros Hf.
  set (F theta := f (cos theta)).
  assert (Hpart : forall u v, is_RInt (fun theta => u * F (u * theta + v)) 0 PI
                                      (RInt F (u * 0 + v) (u * PI + v))).
  { intros u v.
    apply (is_RInt_comp_lin F), (RInt_correct F), integrable_of_cos, Hf. }
  unfold average; fold F; f_equal.
  replace (RInt F 0 PI)
    with (RInt F (/ 2 * 0 + 0) (/ 2 * PI + 0) - RInt F (- / 2 * 0 + PI) (- / 2 * PI + PI)).
  - apply is_RInt_unique.
    eapply is_RInt_ext; [|exact (is_RInt_minus _ _ _ _ _ _ (Hpart _ _) (Hpart _ _))].
    rewrite Rmin_left, Rmax_right by apply Rlt_le, PI_RGT_0.
    intros theta Htheta.
    unfold halve, even_part, F, minus, plus, opp; simpl.
    replace (- / 2 * theta) with (- (/ 2 * theta)) by ring.
    rewrite half_angle_cos, Rplus_0_r, neg_cos, cos_neg by lra.
    field.
  - rewrite <- (RInt_Chasles F 0 (/ 2 * PI) PI), <- (opp_RInt_swap F PI)
      by now apply integrable_of_cos.
    unfold Rminus, plus, opp; simpl.
    f_equal; [|f_equal]; f_equal; field.
Qed.

Lemma average_le f g : continuous_throughout f -> continuous_throughout g ->
  (forall t, -1 <= t <= 1 -> f t <= g t) -> average f <= average g.
Proof.
  intros Hf Hg Hle.
  apply Rmult_le_compat_r; [apply Rlt_le, Rinv_0_lt_compat, PI_RGT_0|].
  apply RInt_le; [apply Rlt_le, PI_RGT_0|now apply integrable_of_cos..|].
  intros theta _; apply Hle, COS_bound.
Qed.

Lemma average_const a : average (fun _ => a) = a.
Proof.
  unfold average.
  rewrite RInt_const.
  unfold scal; simpl; unfold mult; simpl.
  field; apply PI_neq0.
Qed.

(** * Halving turns a mixture into a limit of polynomials with positive coefficients *)

Definition positive_series : (R -> R) -> Prop := cone (fun k t => t ^ k).

Lemma positive_series_power k : positive_series (fun t => t ^ k).
Proof.
  exact (cone_generator (fun k t => t ^ k) k).
Qed.

Lemma positive_series_exp s : 0 <= s -> positive_series (fun t => exp (s * t)).
Proof.
  intros Hs.
  apply (cone_series _ (fun k t => s ^ k / INR (fact k) * t ^ k)).
  - intros k.
    apply cone_scale, positive_series_power.
    apply Rle_mult_inv_pos; [now apply pow_le|apply INR_fact_lt_0].
  - intros t _.
    apply (is_series_ext (fun k => / INR (fact k) * (s * t) ^ k)).
    + intros k; rewrite Rpow_mult_distr; simpl; unfold Rdiv; ring.
    + exact (proj1 (is_pseries_R _ _ _) (is_exp_Reals (s * t))).
Qed.

Lemma positive_series_binomial j : positive_series (fun y => ((1 + y) / 2) ^ j).
Proof.
  induction j as [|j IH]; [apply (positive_series_power 0)|].
  apply (cone_mul _ (fun y => (1 + y) / 2)); [| |exact IH].
  - intros i k; exists (i + k)%nat; intros t; apply pow_add.
  - apply (cone_ext _ (fun y => / 2 * (y ^ 0 + y ^ 1))); [|intros; field].
    apply cone_scale, cone_add; [lra|apply positive_series_power..].
Qed.

Lemma even_part_power k :
  (exists j, forall t, even_part (fun t => t ^ k) t = (t ^ 2) ^ j) \/
  forall t, even_part (fun t => t ^ k) t = 0.
Proof.
  assert (Hsquare : forall t, (- t) ^ 2 = t ^ 2) by (intros; ring).
  unfold even_part.
  destruct (Nat.Even_or_Odd k) as [[j ->]|[j ->]]; [left; exists j|right]; intros t.
  - rewrite !pow_mult, Hsquare; field.
  - rewrite !pow_add, !pow_mult, Hsquare; field.
Qed.

Lemma even_part_limit (u : nat -> R -> R) (f : R -> R) t :
  (forall t, -1 <= t <= 1 -> is_lim_seq (fun n => u n t) (f t)) -> -1 <= t <= 1 ->
  is_lim_seq (fun n => even_part (u n) t) (even_part f t).
Proof.
  intros Hlimit Ht.
  apply is_lim_seq_mult'; [|apply is_lim_seq_const].
  apply is_lim_seq_plus'; apply Hlimit; lra.
Qed.

Lemma halve_cone {index} (g : index -> R -> R) f :
  (forall i, positive_series (halve (g i))) -> cone g f -> positive_series (halve f).
Proof.
  intros Hgenerator.
  induction 1 as [i|a f Ha _ IH|f f' _ IH _ IH'|u f _ IH Hlimit].
  - apply Hgenerator.
  - apply (cone_ext _ _ _ (cone_scale _ a _ Ha IH)).
    intros; unfold halve, even_part; field.
  - apply (cone_ext _ _ _ (cone_add _ _ _ IH IH')).
    intros; unfold halve, even_part; field.
  - apply (cone_limit _ _ _ IH).
    intros y Hy%half_angle_range.
    apply even_part_limit; [easy|lra].
Qed.

Lemma halve_positive_series f : positive_series f -> positive_series (halve f).
Proof.
  apply halve_cone; intros k.
  unfold halve.
  destruct (even_part_power k) as [[j Hpower]|Hzero].
  - apply (cone_ext _ _ _ (positive_series_binomial j)).
    intros y Hy.
    rewrite Hpower; unfold half_angle.
    now rewrite pow2_sqrt by lra.
  - apply (cone_ext _ _ _ (cone_scale _ 0 _ (Rle_refl 0) (positive_series_power 0))).
    intros y _.
    rewrite Hzero; ring.
Qed.

Lemma halve_mixture f : mixture f -> positive_series (halve f).
Proof.
  apply halve_cone; intros s.
  apply (cone_ext _ _ _ (halve_positive_series _ (positive_series_exp _ (Rabs_pos s)))).
  intros y _.
  unfold halve, even_part, Rabs.
  destruct (Rcase_abs s); [|easy].
  rewrite Rplus_comm.
  do 3 f_equal; ring.
Qed.

Lemma even_part_bounds f t :
  positive_series f -> 0 <= t <= 1 -> even_part f 0 <= even_part f t <= even_part f 1.
Proof.
  intros Hf Ht.
  induction Hf as [k|a f Ha _ IH|f f' _ IH _ IH'|u f _ IH Hlimit].
  - destruct (even_part_power k) as [[j Hpower]|Hzero]; [|rewrite !Hzero; lra].
    rewrite !Hpower.
    split; apply pow_incr; nra.
  - unfold even_part in *; nra.
  - unfold even_part in *; lra.
  - assert (Heven := fun t => even_part_limit u f t Hlimit).
    split.
    + apply (is_lim_seq_le _ _ _ _ (fun n => proj1 (IH n))
               (Heven 0 ltac:(lra)) (Heven t ltac:(lra))).
    + apply (is_lim_seq_le _ _ _ _ (fun n => proj2 (IH n))
               (Heven t ltac:(lra)) (Heven 1 ltac:(lra))).
Qed.

Lemma average_bounds f : positive_series f -> continuous_throughout f ->
  f 0 <= average f <= even_part f 1.
Proof.
  intros Hseries Hf.
  replace (f 0) with (even_part f 0) by (unfold even_part; rewrite Ropp_0; field).
  rewrite <- (average_halve f Hf), <- (average_const (even_part f 0)).
  rewrite <- (average_const (even_part f 1)).
  assert (Hconstant : forall a, continuous_throughout (fun _ => a))
    by (intros a t _; apply continuous_const).
  apply halve_continuous in Hf.
  split; [apply (average_le _ _ (Hconstant _) Hf)|apply (average_le _ _ Hf (Hconstant _))].
  all: intros y Hy%half_angle_range; now apply even_part_bounds.
Qed.

Theorem rules_bracket_average j f : mixture f -> continuous_throughout f ->
  midpoint_rule (S j) f <= average f <= trapezoid_rule (S j) f.
Proof.
  intros Hmixture Hf.
  assert (Hkept : forall i, continuous_throughout (halved i f) /\ average (halved i f) = average f).
  { induction i as [|i [Hcontinuous <-]]; [easy|].
    split; [now apply halve_continuous|now apply average_halve]. }
  destruct (Hkept (S j)) as [Hcontinuous <-].
  apply average_bounds; [clear Hcontinuous|easy].
  induction j as [|j IH]; [now apply halve_mixture|now apply halve_positive_series].
Qed.
