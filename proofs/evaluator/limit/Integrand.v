(** A term of Smirnov's formula, bounded by the average of a mixture of exponentials that takes
    only the first n weights. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions law.Terms law.Products.
From Hermite Require Import evaluator.limit.Mixtures evaluator.limit.Quadrature.
From Hermite Require Import evaluator.limit.Substitution.
Open Scope R_scope.

Lemma mixture_segment a b : 0 < a -> 0 < b -> mixture (fun t => / sqrt (segment a b t)).
Proof.
  intros Ha Hb.
  apply mixture_inverse_root; intros t Ht.
  now apply segment_above.
Qed.

Lemma segment_continuous a b t : continuous (segment a b) t.
Proof.
  apply (ex_derive_continuous (segment a b)).
  unfold segment; now auto_derive.
Qed.

Section Term.

Variables (l : nat -> R) (x : R) (k : nat).
Hypotheses (Hl : admissible l) (Hseparated : forall j, (j <= k)%nat -> separated l j).

(** The mean of pair k runs from [least] to [most]. *)
Let most := 2 * l (2 * k)%nat.
Let least := 2 * l (2 * k + 1)%nat.
Let rate := segment (/ most) (/ least).

Definition truncated (n : nat) (m : R) : R := exp (- x / m) / sqrt (partial_product l k m n).

Definition by_rate (n : nat) (t : R) : R :=
  exp (- (x * rate t)) / (sqrt (partial_product l k (/ rate t) n * (most * least)) * rate t).

Lemma ends_ordered : 0 < least <= most.
Proof.
  generalize (admissible_pos l (2 * k + 1) Hl) (admissible_le l (2 * k) (2 * k + 1) Hl ltac:(lia)).
  unfold least, most; lra.
Qed.

Lemma rate_positive t : -1 <= t <= 1 -> 0 < rate t.
Proof.
  intros Ht.
  pose proof ends_ordered.
  apply segment_above; [easy|apply Rinv_0_lt_compat; lra..].
Qed.

Lemma mean_in_range t : -1 <= t <= 1 -> least <= segment most least t <= most.
Proof.
  pose proof ends_ordered.
  unfold segment; nra.
Qed.

Lemma inverse_rate_in_range t : -1 <= t <= 1 -> least <= / rate t <= most.
Proof.
  intros Ht.
  pose proof ends_ordered.
  assert (/ most <= / least) by (apply Rinv_le_contravar; lra).
  rewrite <- (Rinv_inv least), <- (Rinv_inv most).
  split; apply Rinv_le_contravar.
  - now apply rate_positive.
  - unfold rate, segment; nra.
  - apply Rinv_0_lt_compat; lra.
  - unfold rate, segment; nra.
Qed.

Lemma outside_pair i : Nat.div2 i <> k -> 2 * l i < least \/ most < 2 * l i.
Proof.
  intros Hi.
  pose proof (div2_spec i).
  unfold least, most.
  destruct (Nat.lt_ge_cases (Nat.div2 i) k); [right|left].
  - generalize (Hseparated (Nat.div2 i) ltac:(lia)).
    generalize (admissible_le l i (2 * Nat.div2 i + 1) Hl ltac:(lia)).
    generalize (admissible_le l (2 * Nat.div2 i + 2) (2 * k) Hl ltac:(lia)).
    unfold separated; lra.
  - generalize (Hseparated k (le_n k)) (admissible_le l (2 * k + 2) i Hl ltac:(lia)).
    unfold separated; lra.
Qed.

Lemma factor_sign w m : 0 < m -> (w < m -> 0 < 1 - w / m) /\ (m < w -> 1 - w / m < 0).
Proof.
  intros Hm.
  replace (1 - w / m) with ((m - w) * / m) by (field; lra).
  apply Rinv_0_lt_compat in Hm; split; nra.
Qed.

Lemma product_positive n m : least <= m <= most -> 0 < partial_product l k m n.
Proof.
  intros Hm.
  pose proof ends_ordered.
  induction n as [|n IH]; simpl; [lra|].
  apply Rmult_lt_0_compat; [easy|].
  destruct (Nat.eqb_spec (Nat.div2 n) k) as [_|Hside%outside_pair]; [lra|].
  apply Rabs_pos_lt.
  generalize (factor_sign (2 * l n) m); lra.
Qed.

Lemma truncated_continuous n m : least <= m <= most -> continuous (truncated n) m.
Proof.
  intros Hm.
  pose proof ends_ordered.
  apply (continuous_mult (fun m => exp (- x / m))).
  { apply (ex_derive_continuous (fun m => exp (- x / m))); auto_derive; lra. }
  apply continuous_Rinv_comp; [|now apply Rgt_not_eq, sqrt_lt_R0, product_positive].
  apply continuous_sqrt_comp.
  induction n as [|n IH]; simpl; [apply continuous_const|].
  apply (continuous_mult (fun m => partial_product l k m n) _ _ IH).
  destruct (Nat.eqb _ _); [apply continuous_const|].
  apply continuous_Rabs_comp, (ex_derive_continuous (fun m => 1 - 2 * l n / m)).
  auto_derive; lra.
Qed.

Lemma factor_mixture i : Nat.div2 i <> k -> mixture (fun t => / sqrt (Rabs (1 - 2 * l i * rate t))).
Proof.
  intros Hside%outside_pair.
  pose proof ends_ordered.
  generalize (factor_sign (2 * l i) most) (factor_sign (2 * l i) least).
  set (a := 1 - 2 * l i / most); set (b := 1 - 2 * l i / least).
  intros Ha Hb.
  assert (Hline : forall t, 1 - 2 * l i * rate t = segment a b t)
    by (intros; unfold rate, segment, a, b; field; lra).
  destruct Hside.
  - apply (cone_ext _ _ _ (mixture_segment a b ltac:(lra) ltac:(lra))); intros t Ht.
    rewrite Hline, Rabs_pos_eq; [easy|].
    apply Rlt_le, segment_above; lra.
  - apply (cone_ext _ _ _ (mixture_segment (- a) (- b) ltac:(lra) ltac:(lra))); intros t Ht.
    rewrite Hline, <- Rabs_Ropp.
    replace (- segment a b t) with (segment (- a) (- b) t) by (unfold segment; field).
    rewrite Rabs_pos_eq; [easy|].
    apply Rlt_le, segment_above; lra.
Qed.

Lemma product_mixture n : mixture (fun t => / sqrt (partial_product l k (/ rate t) n)).
Proof.
  induction n as [|n IH]; simpl.
  - apply mixture_const; rewrite sqrt_1; lra.
  - destruct (Nat.eqb_spec (Nat.div2 n) k) as [_|Hfactor%factor_mixture].
    + apply (cone_ext _ _ _ IH); intros t _.
      now rewrite Rmult_1_r.
    + apply (cone_ext _ _ _ (mixture_mul _ _ IH Hfactor)); intros t _.
      unfold Rdiv.
      now rewrite Rinv_inv, sqrt_mult_alt, Rinv_mult by apply partial_product_nonneg.
Qed.

Lemma by_rate_eq n t :
  by_rate n t = truncated n (/ rate t) * / rate t / sqrt (most * least).
Proof.
  unfold by_rate, truncated, Rdiv.
  rewrite Rinv_inv, sqrt_mult_alt, !Rinv_mult, Ropp_mult_distr_l by apply partial_product_nonneg.
  ring.
Qed.

Lemma by_rate_mixture n : mixture (by_rate n).
Proof.
  pose proof ends_ordered.
  assert (Hroot : mixture (fun t => / sqrt (rate t)))
    by (apply mixture_segment; apply Rinv_0_lt_compat; lra).
  assert (Hexp : mixture (fun t => exp (- x / / rate t))).
  { apply (cone_ext _ _ _ (mixture_exp (- x * rate 0) (- x * (rate 1 - rate 0)))); intros t _.
    unfold Rdiv; rewrite Rinv_inv.
    f_equal; unfold rate, segment; ring. }
  assert (Hscale : mixture (fun _ => / sqrt (most * least)))
    by (apply mixture_const, Rlt_le, Rinv_0_lt_compat, sqrt_lt_R0; nra).
  apply (cone_ext _ (fun t => truncated n (/ rate t) * (/ sqrt (rate t) * / sqrt (rate t))
                              / sqrt (most * least))).
  - unfold truncated; repeat (assumption || apply product_mixture || apply mixture_mul).
  - intros t Ht%rate_positive.
    now rewrite by_rate_eq, <- Rinv_mult, sqrt_sqrt by lra.
Qed.

Lemma by_rate_continuous n : continuous_throughout (by_rate n).
Proof.
  intros t Ht.
  assert (Hmean : continuous (fun t => / rate t) t).
  { apply continuous_Rinv_comp; [apply segment_continuous|now apply Rgt_not_eq, rate_positive]. }
  apply (continuous_ext _ _ _ (fun t => eq_sym (by_rate_eq n t))).
  apply (continuous_mult (fun t => truncated n (/ rate t) * / rate t)); [|apply continuous_const].
  apply (continuous_mult (fun t => truncated n (/ rate t))); [|easy].
  now apply (continuous_comp _ (truncated n) _ Hmean), truncated_continuous, inverse_rate_in_range.
Qed.

Lemma truncated_throughout n : continuous_throughout (fun t => truncated n (segment most least t)).
Proof.
  intros t Ht.
  apply (continuous_comp _ (truncated n)); [apply segment_continuous|].
  now apply truncated_continuous, mean_in_range.
Qed.

Lemma average_truncated n :
  average (by_rate n) = average (fun t => truncated n (segment most least t)).
Proof.
  pose proof ends_ordered.
  rewrite average_by_rate by (apply truncated_throughout || lra).
  unfold average; f_equal.
  apply RInt_ext; intros theta _; apply by_rate_eq.
Qed.

Section Truncation.

(** The weights from the n-th on add up to at most r. *)
Variables (n : nat) (r : R).
Hypotheses (Hn : (2 * k + 2 <= n)%nat) (Hr : remaining l n <= r) (Hsmall : 2 * r < least).

Lemma integrand_bounds theta :
  let f := truncated n (segment most least (cos theta)) in
  f <= smirnov_integrand l x k theta <= / sqrt (1 - 2 * r / least) * f.
Proof.
  pose proof ends_ordered.
  pose proof (mean_in_range _ (COS_bound theta)) as Hm.
  unfold smirnov_integrand, truncated.
  replace (pair_mean l k theta) with (segment most least (cos theta))
    by (unfold pair_mean, segment, most, least; field).
  set (m := segment most least (cos theta)) in *.
  assert (Hpartial := product_positive n m Hm).
  assert (Hloss : 0 < 1 - 2 * r / least <= 1 - 2 * r / m).
  { split; [now apply factor_sign|].
    generalize (remaining_nonneg l n Hl) (Rinv_le_contravar least m); unfold Rdiv; nra. }
  destruct (full_product_bounds l k m n r Hl Hn) as [Hlower Hupper]; [|easy|].
  { generalize (admissible_le l (2 * k + 1) n Hl ltac:(lia)); unfold least in Hm; lra. }
  assert (Hroot : forall a b, 0 < a <= b -> exp (- x / m) / sqrt b <= exp (- x / m) / sqrt a).
  { intros a b Hab.
    apply Rmult_le_compat_l; [apply Rlt_le, exp_pos|].
    apply Rinv_le_contravar; [now apply sqrt_lt_R0|now apply sqrt_le_1_alt]. }
  split; [apply Hroot; nra|].
  eapply Rle_trans; [apply (Hroot (partial_product l k m n * (1 - 2 * r / least))); nra|].
  rewrite sqrt_mult_alt by lra.
  unfold Rdiv; rewrite Rinv_mult; lra.
Qed.

Theorem term_bounds :
  average (by_rate n) <= smirnov_term l x k <= average (by_rate n) / sqrt (1 - 2 * r / least).
Proof.
  rewrite average_truncated.
  assert (Hpi := Rinv_0_lt_compat _ PI_RGT_0).
  assert (Htruncated := RInt_correct _ _ _ (integrable_of_cos _ 0 PI (truncated_throughout n))).
  assert (Hfull : is_RInt (smirnov_integrand l x k) 0 PI (RInt (smirnov_integrand l x k) 0 PI)).
  { apply (RInt_correct (V := R_CompleteNormedModule)), ex_RInt_continuous.
    intros theta _; now apply smirnov_integrand_continuous. }
  pose proof (is_RInt_le _ _ _ _ _ _ (Rlt_le _ _ PI_RGT_0) Htruncated Hfull
                (fun theta _ => proj1 (integrand_bounds theta))) as Hlower.
  pose proof (is_RInt_le _ _ _ _ _ _ (Rlt_le _ _ PI_RGT_0) Hfull (is_RInt_scal _ _ _ _ _ Htruncated)
                (fun theta _ => proj2 (integrand_bounds theta))) as Hupper.
  unfold scal in Hupper; simpl in Hupper; unfold mult in Hupper; simpl in Hupper.
  unfold average, smirnov_term, Rdiv in *; split; nra.
Qed.

End Truncation.

End Term.
