(** Orders of zeros: products, and the passage from the real line to the complex plane. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import fredholm.Terms fredholm.Finite fredholm.Limits fredholm.Holomorphic.
Local Open Scope R_scope.

Lemma limit_punctured (f : R -> R) x : continuous f x -> filterlim f (locally' x) (locally (f x)).
Proof. intros Hf P HP; exact (punctured x _ (Hf P HP)). Qed.

Lemma eventually_apart (x y : R) : locally' x (fun t => t <> y).
Proof.
  destruct (Req_dec x y) as [->|Hne]; [apply punctured_apart|exact (punctured _ _ (open_neq y x Hne))].
Qed.

Lemma reciprocal_punctured (x : R) : x <> 0 -> filterlim Rinv (locally' x) (locally' (/ x)).
Proof.
  intros Hx P HP.
  generalize (limit_punctured _ _ (continuous_Rinv x Hx) _ HP); unfold filtermap.
  apply filter_apply; generalize (punctured_apart x); apply filter_imp; intros t Hne Ht; apply Ht.
  contradict Hne; now rewrite <- (Rinv_inv t), Hne, Rinv_inv.
Qed.

Lemma no_zero (f : R -> R) x : ex_derive f x -> f x <> 0 -> real_order f x 0.
Proof.
  intros Hf%ex_derive_continuous%limit_punctured Hx; exists (f x); split; [assumption|].
  apply (filterlim_ext f); [intros t; cbn; field|exact Hf].
Qed.

Lemma simple_zero (f : R -> R) x (slope : R) :
  is_derive f x slope -> f x = 0 -> slope <> 0 -> real_order f x 1.
Proof.
  intros Hf%is_derive_Reals Hx Hslope; exists slope; split; [assumption|].
  apply is_lim_spec; intros eps.
  destruct (Hf eps (cond_pos eps)) as [step Hstep].
  exists step; intros t Ht Hne.
  specialize (Hstep (t - x) ltac:(lra) Ht).
  now rewrite Rplus_minus, Hx, Rminus_0_r, <- (pow_1 (t - x)) in Hstep.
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
  x <> 0 -> real_order f (/ x) m -> real_order (fun t => f (/ t)) x m.
Proof.
  intros Hx (a & Ha & Hf).
  assert (Hinverse := reciprocal_punctured x Hx).
  apply (real_order_scale (fun t => (- / (t * x)) ^ m)
           (fun t => f (/ t) / (/ t - / x) ^ m * (t - x) ^ m)).
  - exists a; split; [assumption|].
    eapply filterlim_ext_loc; [|exact (filterlim_comp _ _ _ _ _ _ _ _ Hinverse Hf)].
    generalize (punctured_apart x); apply filter_imp; intros t Hne.
    unfold Rdiv; rewrite Rmult_assoc, Rinv_r; [ring|apply pow_nonzero; lra].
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

(** The real line decides whether a differentiable function has no zero or a simple one. *)
Theorem order_from_reals (f unit : C -> C) (g : R -> R) (x : R) m :
  (m <= 1)%nat -> differentiable f x -> differentiable unit x -> unit x <> 0 -> real_order g x m ->
  locally' x (fun t : R => unit t * g t = f t) -> complex_order f x m.
Proof.
  intros Hm Hf Hunit%differentiable_continuous%tends_along_reals Hx (a & Ha & Hg) Heq.
  assert (Hreal : tends (locally' x) (fun t : R => f t / Cprod m (fun _ => t - x)) (unit x * a)).
  { apply (tends_ext _ _ _ _ (tends_mult _ _ _ _ Hunit (tends_real _ _ Hg))); [|reflexivity].
    generalize (filter_and _ _ Heq (punctured_apart x)); apply filter_imp; intros t [<- Hne].
    rewrite <- RtoC_minus, Cprod_power, RtoC_div by (apply pow_nonzero; lra).
    unfold Cdiv; ring. }
  enough (exists b, tends (locally' (RtoC x)) (fun w : C => f w / Cprod m (fun _ => w - x)) b)
    as [b Hb].
  { exists b; split; [|assumption].
    rewrite (tends_unique _ _ _ _ (tends_along_reals _ _ _ Hb) Hreal) by now apply filter_forall.
    auto using Cmult_neq_0, RtoC_neq. }
  assert (Hvalue := differentiable_continuous f x Hf).
  destruct m as [|[|m]]; [| |lia]; cbn [Cprod] in *.
  - exists (f x); apply (tends_ext _ _ _ _ Hvalue); [|reflexivity].
    apply filter_forall; intros w; field; apply one_neq_zero.
  - assert (Hzero : f x = unit x * a * (x - x)).
    { assert (Hid := tends_along_reals _ _ _ (tends_id_punctured x)).
      apply (tends_unique _ _ _ _ (tends_along_reals _ _ _ Hvalue)
               (tends_mult _ _ _ _ Hreal (tends_minus _ _ _ _ Hid (tends_const x)))).
      apply (along_reals x (fun w => f w = f w / (1 * (w - x)) * (w - x))), near_point.
      intros w Hw; field; auto using one_neq_zero. }
    destruct Hf as [slope Hf]; exists slope; apply (tends_ext _ _ _ _ Hf); [|reflexivity].
    apply near_point; intros w Hw; rewrite Hzero; field; auto using one_neq_zero.
Qed.
