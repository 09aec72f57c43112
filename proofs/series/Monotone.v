(** The monotonicity lemma. With x = exp(-a) and q = exp(a nu), term k of T holds the factor
    phi(a (k - nu)), and a phi(a h) strictly decreases in a for every h other than 0. *)

From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import series.Sums series.Comparison series.Growth series.Convergence.
Open Scope R_scope.

Definition phi (u : R) : R := / (exp u - 1).

Lemma exp_minus_1_sign u : u <> 0 -> 0 < u * (exp u - 1).
Proof.
  intros Hu.
  destruct (Rdichotomy _ _ Hu) as [Hlt|Hlt];
    generalize (exp_increasing _ _ Hlt); rewrite exp_0; nra.
Qed.

Lemma exp_minus_1_neq_0 u : u <> 0 -> exp u - 1 <> 0.
Proof.
  intros Hu.
  generalize (exp_minus_1_sign u Hu); nra.
Qed.

Lemma phi_lt_inv u : u <> 0 -> phi u < / u.
Proof.
  intros Hu.
  apply Rminus_lt_0.
  replace (/ u - phi u) with ((exp u - 1 - u) / (u * (exp u - 1))).
  - apply Rdiv_lt_0_compat, exp_minus_1_sign, Hu.
    generalize (exp_ineq1 u Hu); lra.
  - unfold phi.
    field.
    auto using exp_minus_1_neq_0.
Qed.

Lemma scaled_phi_decreasing h a b : h <> 0 -> 0 < a < b -> b * phi (b * h) < a * phi (a * h).
Proof.
  intros Hh Hab.
  assert (Hu : forall t, 0 < t -> t * h <> 0) by (intros; nra).
  apply Ropp_lt_cancel.
  apply (incr_function (fun t => - (t * phi (t * h))) 0 p_infty
           (fun t => (1 - exp (t * h) * (1 - t * h)) / (exp (t * h) - 1) ^ 2));
    simpl Rbar_lt; try tauto.
  - intros t Ht _.
    pose proof (exp_minus_1_neq_0 _ (Hu t Ht)) as Hgap.
    unfold phi.
    auto_derive; [exact Hgap | now field].
  - intros t Ht _.
    apply Rdiv_lt_0_compat; [|apply pow2_gt_0, exp_minus_1_neq_0, Hu, Ht].
    assert (Hinverse : exp (t * h) * exp (- (t * h)) = 1).
    { now rewrite <- exp_plus, Rplus_opp_r, exp_0. }
    generalize (exp_ineq1 _ (Ropp_neq_0_compat _ (Hu t Ht))) (exp_pos (t * h)); nra.
Qed.

Lemma exp_neg_range a : 0 < a -> 0 < exp (- a) < 1.
Proof.
  intros Ha.
  split; [apply exp_pos|].
  rewrite <- exp_0.
  apply exp_increasing; lra.
Qed.

Lemma exp_power a k : exp a ^ k = exp (a * INR k).
Proof.
  induction k as [|k IH].
  - now rewrite Rmult_0_r, exp_0.
  - rewrite S_INR, Rmult_plus_distr_l, Rmult_1_r, exp_plus, <- IH.
    apply Rmult_comm.
Qed.

Lemma pole_ratio_phi a nu k : 0 < a -> INR k <> nu ->
  exp (a * nu) * exp (- a) ^ k / (1 - exp (a * nu) * exp (- a) ^ k) = phi (a * (INR k - nu)).
Proof.
  intros Ha Hk.
  rewrite exp_power, <- exp_plus.
  replace (a * nu + - a * INR k) with (- (a * (INR k - nu))) by ring.
  rewrite exp_Ropp.
  unfold phi.
  field.
  split; [apply exp_minus_1_neq_0; nra | apply Rgt_not_eq, exp_pos].
Qed.

Lemma T_term_phi w r a nu k : 0 < a -> INR k <> nu ->
  T_term w r (exp (- a)) (exp (a * nu)) k = w k * INR k ^ r * phi (a * (INR k - nu)).
Proof.
  intros Ha Hk.
  now rewrite <- pole_ratio_phi.
Qed.

(** The lemma for nonnegative weights, not all zero, that vanish at the pole if [nu] is one. *)
Lemma scaled_T_decreasing w nu j a b :
  poly_growth w -> (forall k, 0 <= w k) -> 0 < w j -> (forall k, INR k = nu -> w k = 0) ->
  0 < a < b -> b * T w 0 (exp (- b)) (exp (b * nu)) < a * T w 0 (exp (- a)) (exp (a * nu)).
Proof.
  intros Hgrowth Hw Hj Hpole Hab.
  set (term t k := t * T_term w 0 (exp (- t)) (exp (t * nu)) k).
  assert (Hsum : forall t, 0 < t -> is_series (term t) (t * T w 0 (exp (- t)) (exp (t * nu)))).
  { intros t Ht.
    apply is_series_mul, T_is_series; [exact Hgrowth | generalize (exp_neg_range t Ht); lra]. }
  assert (Hterm : forall k, 0 < w k -> term b k < term a k).
  { intros k Hk.
    assert (Hnu : INR k <> nu) by (intros E; generalize (Hpole k E); lra).
    unfold term.
    rewrite !T_term_phi by lra.
    generalize (scaled_phi_decreasing (INR k - nu) a b ltac:(lra) Hab); nra. }
  apply (is_series_lt (term b) (term a) _ _ j); [apply Hsum; lra | apply Hsum; lra | | auto].
  intros k.
  destruct (Hw k) as [Hk|Hk].
  - now apply Rlt_le, Hterm.
  - unfold term, T_term.
    rewrite <- Hk; lra.
Qed.

Lemma form_as_T w x q u v : poly_growth w -> 0 <= x < 1 ->
  form w x q u v = T (fun k => w k * (u + v * INR k) ^ 2) 0 x q.
Proof.
  intros Hw Hx.
  symmetry.
  apply is_series_unique, (is_series_eq _ _ _ _ (form_is_series w x q u v Hw Hx)); [|reflexivity].
  intros k.
  unfold T_term; ring.
Qed.

Lemma form_decreasing w nu u v a b :
  weights w -> (forall k, INR k <> nu) -> u <> 0 \/ v <> 0 -> 0 < a < b ->
  b * form w (exp (- b)) (exp (b * nu)) u v < a * form w (exp (- a)) (exp (a * nu)) u v.
Proof.
  intros [Hpos Hgrowth] Hnu Huv Hab.
  pose proof (exp_neg_range a ltac:(lra)) as Ha.
  pose proof (exp_neg_range b ltac:(lra)) as Hb.
  rewrite !form_as_T by (assumption || lra).
  assert (exists j, u + v * INR j <> 0) as [j Hj].
  { destruct (Req_dec u 0); [exists 1%nat | exists O]; simpl; lra. }
  apply (scaled_T_decreasing _ nu j); [auto 6 with growth | | | | exact Hab].
  - intros k.
    apply Rmult_le_pos; auto using Rlt_le, pow2_ge_0.
  - apply Rmult_lt_0_compat; auto using pow2_gt_0.
  - intros k Hk.
    now destruct (Hnu k).
Qed.

Lemma H_decreasing w j a b :
  weights w -> 0 < a < b -> b * H w j (exp (- b)) < a * H w j (exp (- a)).
Proof.
  intros [Hpos Hgrowth] Hab.
  assert (HT : forall t, 0 < t -> H w j (exp (- t)) =
               T (fun k => w k * (INR k - INR j) ^ 2) 0 (exp (- t)) (exp (t * INR j))).
  { intros t Ht.
    apply Series_ext.
    intros k.
    rewrite H_term_as_T, exp_power, <- exp_Ropp by now apply exp_neg_range.
    do 2 f_equal; ring. }
  rewrite !HT by lra.
  apply (scaled_T_decreasing _ _ (S j)); [auto with growth | | | | exact Hab].
  - intros k.
    apply Rmult_le_pos; auto using Rlt_le, pow2_ge_0.
  - rewrite S_INR.
    generalize (Hpos (S j)); lra.
  - intros k ->; ring.
Qed.
