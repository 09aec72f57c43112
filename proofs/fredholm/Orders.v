(** Orders of zeros: products, and the passage from the complex plane to the real line. *)

From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions fredholm.Terms fredholm.Finite fredholm.Limits fredholm.Holomorphic.
Local Open Scope R_scope.

Lemma limit_punctured (f : R -> R) x : continuous f x -> filterlim f (locally' x) (locally (f x)).
Proof. intros Hf P HP; exact (punctured x _ (Hf P HP)). Qed.

Lemma eventually_apart (x y : R) : locally' x (fun t => t <> y).
Proof.
  destruct (Req_dec x y) as [->|Hne];
    [apply punctured_apart|exact (punctured _ _ (open_neq y x Hne))].
Qed.

Lemma reciprocal_punctured (x : R) : x <> 0 -> filterlim Rinv (locally' x) (locally' (/ x)).
Proof.
  intros Hx P HP.
  generalize (limit_punctured _ _ (continuous_Rinv x Hx) _ HP); unfold filtermap.
  apply filter_apply; generalize (punctured_apart x); apply filter_imp; intros t Hne Ht; apply Ht.
  contradict Hne; now rewrite <- (Rinv_inv t), Hne, Rinv_inv.
Qed.

Lemma real_order_scale (g f h : R -> R) x m : real_order f x m -> ex_derive g x -> g x <> 0 ->
  locally' x (fun t => g t * f t = h t) -> real_order h x m.
Proof.
  intros (a & Ha & Hf) Hg%ex_derive_continuous%limit_punctured Hx Heq.
  exists (g x * a); split; [now apply Rmult_integral_contrapositive|].
  eapply filterlim_ext_loc; [|exact (limit_mult _ _ _ _ Hg Hf)].
  revert Heq; apply filter_imp; intros t <-; unfold Rdiv; ring.
Qed.

Lemma real_order_reciprocal (f : R -> R) x m :
  x <> 0 -> real_order (fun t => f (/ t)) (/ x) m -> real_order f x m.
Proof.
  intros Hx (a & Ha & Hf).
  assert (Hinverse := reciprocal_punctured x Hx).
  apply (real_order_scale (fun t => (- / (t * x)) ^ m)
           (fun t => f t / (/ t - / x) ^ m * (t - x) ^ m)).
  - exists a; split; [assumption|].
    eapply filterlim_ext_loc; [|exact (filterlim_comp _ _ _ _ _ _ _ _ Hinverse Hf)].
    generalize (punctured_apart x); apply filter_imp; intros t Hne.
    unfold Rdiv; rewrite Rinv_inv, Rmult_assoc, Rinv_r; [ring|apply pow_nonzero; lra].
  - auto_derive; nra.
  - apply pow_nonzero, Ropp_neq_0_compat, Rinv_neq_0_compat; nra.
  - generalize (filter_and _ _ (punctured_apart x) (eventually_apart x 0)); apply filter_imp.
    intros t [Hne Ht].
    replace (/ t - / x) with (- / (t * x) * (t - x)) by now field.
    rewrite Rpow_mult_distr; field; split; apply pow_nonzero; [lra|].
    apply Ropp_neq_0_compat, Rinv_neq_0_compat; auto.
Qed.

Local Open Scope C_scope.

Lemma complex_order_mult (f g h : C -> C) z m n : complex_order f z m -> complex_order g z n ->
  locally' z (fun w => f w * g w = h w) -> complex_order h z (m + n).
Proof.
  intros (a & Ha & Hf) (b & Hb & Hg) Heq; exists (a * b); split; [now apply Cmult_neq_0|].
  apply (tends_ext _ _ _ _ (tends_mult _ _ _ _ Hf Hg)); [|reflexivity].
  revert Heq; apply filter_apply, near_point; intros w Hw <-.
  rewrite Cprod_split; field; split; now apply Cprod_nonzero.
Qed.

Lemma complex_order_factor (f g : C -> C) z m : differentiable g z -> g z <> 0 ->
  (forall w, f w = Cprod m (fun _ => w - z) * g w) -> complex_order f z m.
Proof.
  intros Hg%differentiable_continuous Hz Heq; exists (g z); split; [assumption|].
  apply (tends_ext _ _ _ _ Hg); [|reflexivity].
  apply near_point; intros w Hw; rewrite Heq; field; now apply Cprod_nonzero.
Qed.

Theorem order_on_reals (f unit : C -> C) (g : R -> R) (x : R) m :
  complex_order f x m -> differentiable unit x -> unit x <> 0 ->
  locally' x (fun t : R => f t = unit t * g t) -> real_order g x m.
Proof.
  intros (a & Ha & Hf%tends_along_reals) Hunit%differentiable_continuous%tends_along_reals Hx Heq.
  assert (Hlimit : tends (locally' x) (fun t => RtoC (g t / (t - x) ^ m)%R) (a * / unit x)).
  { apply (tends_ext _ _ _ _ (tends_mult _ _ _ _ Hf (tends_inv _ _ Hunit Hx))); [|reflexivity].
    generalize (filter_and _ _ (tends_nonzero _ _ Hunit Hx)
      (filter_and _ _ Heq (punctured_apart x))).
    apply filter_imp; intros t (Ht & -> & Hne).
    assert (Hpower : ((t - x) ^ m <> 0)%R) by (apply pow_nonzero; lra).
    rewrite <- RtoC_minus, Cprod_power, RtoC_div by assumption.
    field; auto using RtoC_neq. }
  assert (Hreal := proj1 (proj1 (tends_parts _ _) Hlimit)).
  exists (fst (a * / unit x)); split; [|exact Hreal].
  contradict Ha; replace a with (a * / unit x * unit x) by now field.
  rewrite (tends_unique _ _ _ _ Hlimit (tends_real _ _ Hreal)), Ha by now apply filter_forall.
  ring.
Qed.
