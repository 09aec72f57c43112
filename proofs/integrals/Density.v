(** Integration against a continuous, positive, even and integrable weight. *)

From Coq Require Import Reals Lra FunctionalExtensionality.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions integrals.Terms integrals.Line integrals.Regular.
Open Scope R_scope.

Record density (w : R -> R) : Prop := {
  density_continuous : forall t, continuous w t;
  density_pos : forall t, 0 < w t;
  density_even : forall t, w (- t) = w t;
  density_integrable : integrable w
}.

Definition against (w f : R -> R) : R := integral (fun t => f t * w t).

Lemma against_ext w f g : (forall t, f t = g t) -> against w f = against w g.
Proof. intros Hfg; f_equal; now extensionality t. Qed.

Section Density.
Variable w : R -> R.
Hypothesis w_density : density w.

Lemma weighted_continuous f t : regular f -> continuous (fun s => f s * w s) t.
Proof. intros [Hf _]; now apply (continuous_mult f w), w_density. Qed.

Lemma against_integrable f : regular f -> integrable (fun t => f t * w t).
Proof.
  intros Hf.
  destruct (proj2 Hf) as [B HB], (density_integrable w w_density) as [m Hm].
  apply (integrable_dominated _ (fun t => B * w t)).
  - intros t; now apply weighted_continuous.
  - intros t; apply (weighted_continuous (fun _ => B)), regular_const.
  - intros t.
    assert (Hw := density_pos w w_density t).
    rewrite Rabs_mult, (Rabs_pos_eq (w t)) by lra.
    specialize (HB t); nra.
  - exists (B * m); now apply is_integral_mul.
Qed.

Lemma against_correct f : regular f -> is_integral (fun t => f t * w t) (against w f).
Proof. intros Hf; now apply integral_correct, against_integrable. Qed.

Lemma against_add f g : regular f -> regular g ->
  against w (fun t => f t + g t) = against w f + against w g.
Proof.
  intros Hf%against_correct Hg%against_correct.
  apply is_integral_unique, (is_integral_eq _ _ _ _ (is_integral_add _ _ _ _ Hf Hg)); intros; ring.
Qed.

Lemma against_mul c f : regular f -> against w (fun t => c * f t) = c * against w f.
Proof.
  intros Hf%against_correct.
  apply is_integral_unique, (is_integral_eq _ _ _ _ (is_integral_mul c _ _ Hf)); intros; ring.
Qed.

Lemma against_le f g : regular f -> regular g -> (forall t, f t <= g t) ->
  against w f <= against w g.
Proof.
  intros Hf%against_correct Hg%against_correct Hfg.
  apply (is_integral_le _ _ _ _ Hf Hg); intros t.
  generalize (Hfg t) (density_pos w w_density t); nra.
Qed.

Lemma against_reflect f : regular f -> against w (fun t => f (- t)) = against w f.
Proof.
  intros Hf%against_correct%is_integral_reflect.
  apply is_integral_unique, (is_integral_eq _ _ _ _ Hf); [|reflexivity].
  intros t; now rewrite (density_even w w_density).
Qed.

Lemma against_pos f t : regular f -> (forall s, 0 <= f s) -> f t <> 0 -> 0 < against w f.
Proof.
  intros Hf Hpos Ht.
  assert (Hw := density_pos w w_density).
  apply (is_integral_pos (fun s => f s * w s)) with t.
  - intros s; now apply weighted_continuous.
  - intros s; generalize (Hpos s) (Hw s); nra.
  - now apply against_correct.
  - apply Rmult_lt_0_compat; [specialize (Hpos t); lra|apply Hw].
Qed.

Theorem density_even_weight : even_weight (against w).
Proof.
  intros f Hf; repeat split.
  - intros c g Hg.
    rewrite against_add, against_mul; auto with regular.
  - now apply against_reflect.
  - intros Hpos [t Ht]; now apply (against_pos f t).
Qed.

End Density.
