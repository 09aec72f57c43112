(** The Cauchy weight, which has no mean, meets the hypotheses of Theorem S5. *)

From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import integrals.Line integrals.Gaussian integrals.Density.
Open Scope R_scope.

Lemma cauchy_density : density (fun t => / (PI * (1 + t ^ 2))).
Proof.
  set (w t := / (PI * (1 + t ^ 2))).
  pose proof PI_RGT_0 as Hpi.
  assert (Hpositive : forall t, 0 < w t) by (intros t; apply Rinv_0_lt_compat; nra).
  assert (Hcontinuous : forall t, continuous w t).
  { intros t; apply derivable_continuous; unfold w; auto_derive; nra. }
  split; [assumption..|intros t; unfold w; f_equal; ring|].
  apply (integrable_bounded w Hcontinuous (fun t => Rlt_le _ _ (Hpositive t)) 1); intros a b.
  rewrite (is_RInt_unique w a b (atan b / PI - atan a / PI)).
  - unfold Rdiv; rewrite <- Rmult_minus_distr_r.
    apply (proj2 (Rle_div_l _ _ _ Hpi)).
    generalize (atan_bound a) (atan_bound b); lra.
  - apply (is_RInt_derive (fun t => atan t / PI)); [intros t _|auto].
    auto_derive; [easy|unfold w; field; nra].
Qed.
