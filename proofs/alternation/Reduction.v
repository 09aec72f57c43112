(** At a root of the odd secular series, the signs of the even ones follow from those of Phi and
    of 2 pi + a^2 A B. *)

From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import series.Sums series.Comparison series.Binomial series.Convergence.
From Hermite Require Import series.Monotone series.Reciprocal.
From Hermite Require Import alternation.Smooth alternation.Product.
Open Scope R_scope.

(** The secular series at rho^2 = exp (- a) and lambda = (1 - rho) exp (- a nu). *)
Definition even_sum (r : nat) (a nu : R) : R := T c r (exp (- a)) (exp (a * nu)).
Definition even_det (a nu : R) : R := det_T c (exp (- a)) (exp (a * nu)).
Definition odd_sum (a nu : R) : R := T c_odd 0 (exp (- a)) (exp (a * (nu - 1 / 2))).

Section Decay.

Variable a : R.
Hypothesis Ha : 0 < a.

(** * The secular series in terms of the smooth sums *)

Lemma even_is_series r nu : no_pole nu ->
  is_series (fun k => c k * INR k ^ r * phi (a * (INR k - nu))) (even_sum r a nu).
Proof.
  intros Hnu.
  pose proof (exp_neg_range a Ha) as Hx.
  apply (is_series_ext (T_term c r (exp (- a)) (exp (a * nu)))).
  - intros k.
    now apply T_term_phi.
  - apply (T_is_series _ _ _ _ poly_growth_c); lra.
Qed.

Lemma smooth_summands nu k : no_pole nu -> let u := a * (INR k - nu) in
  bern u = u * phi u /\ psi u = phi u - / u.
Proof.
  intros Hnu u.
  unfold bern, psi.
  destruct (Req_EM_T u 0) as [Hu|_]; [|easy].
  generalize (Hnu k).
  unfold u in Hu; nra.
Qed.

Lemma A_formula nu : no_pole nu -> A a nu = even_sum 0 a nu - / a * R_sum nu.
Proof.
  intros Hnu.
  eapply is_series_unique, is_series_eq; [| |reflexivity].
  - apply is_series_sub; [apply even_is_series, Hnu | apply is_series_mul, R_is_series].
  - intros k.
    rewrite (proj2 (smooth_summands nu k Hnu)).
    generalize (Hnu k).
    intros; simpl; field; lra.
Qed.

Lemma T1_formula nu : no_pole nu -> T1 a nu = even_sum 1 a nu - nu * even_sum 0 a nu.
Proof.
  intros Hnu.
  unfold T1.
  rewrite (is_series_unique _ (a * (even_sum 1 a nu - nu * even_sum 0 a nu))); [field; lra|].
  eapply is_series_eq; [| |reflexivity].
  - apply is_series_mul, is_series_sub; [|apply is_series_mul]; apply even_is_series, Hnu.
  - intros k.
    rewrite (proj1 (smooth_summands nu k Hnu)).
    simpl; ring.
Qed.

Lemma T2_formula nu : no_pole nu ->
  T2 a nu = even_sum 2 a nu - 2 * nu * even_sum 1 a nu + nu ^ 2 * even_sum 0 a nu.
Proof.
  intros Hnu.
  unfold T2.
  set (centred := _ + _).
  rewrite (is_series_unique _ (a ^ 2 * centred)); [field; lra|].
  eapply is_series_eq; [| |reflexivity].
  - apply is_series_mul, is_series_add; [apply is_series_sub; [|apply is_series_mul]|
                                         apply is_series_mul]; apply even_is_series, Hnu.
  - intros k.
    rewrite (proj1 (smooth_summands nu k Hnu)).
    simpl; ring.
Qed.

Lemma T2_at_pole m : T2 a (INR m) = H c m (exp (- a)).
Proof.
  pose proof (exp_neg_range a Ha) as Hx.
  unfold T2, H.
  rewrite (Series_ext _ (fun k => a ^ 2 * H_term c m (exp (- a)) k)), Series_scal_l; [field; lra|].
  intros k.
  rewrite H_term_as_T, exp_power, <- exp_Ropp by exact Hx.
  replace (- (- a * INR m)) with (a * INR m) by ring.
  destruct (Req_dec (INR k) (INR m)) as [Hk|Hk].
  - unfold T_term.
    rewrite Hk; ring.
  - rewrite T_term_phi by assumption.
    unfold bern, phi, Rdiv.
    destruct (Req_EM_T _ 0); [nra | ring].
Qed.

Lemma even_det_formula nu : no_pole nu -> even_det a nu = even_sum 0 a nu * T2 a nu - T1 a nu ^ 2.
Proof.
  intros Hnu.
  rewrite T1_formula, T2_formula by exact Hnu.
  unfold even_det, det_T, even_sum; ring.
Qed.

Lemma odd_sum_formula nu : no_pole (nu - 1 / 2) ->
  odd_sum a nu = B a nu + 2 * nu / a * R_sum (nu - 1 / 2).
Proof.
  intros Hnu.
  pose proof (exp_neg_range a Ha) as Hx.
  unfold odd_sum, B.
  replace (nu - / 2) with (nu - 1 / 2) by field.
  rewrite T_c_odd, T1_formula, A_formula by (exact Hnu || lra).
  unfold even_sum; field; lra.
Qed.

(** * Where R vanishes *)

Lemma even_sum_at_half m : even_sum 0 a (INR m + 1 / 2) = A a (INR m + 1 / 2).
Proof.
  rewrite A_formula, R_half by exact (half_not_natural m).
  ring.
Qed.

Lemma odd_sum_at_whole m : (1 <= m)%nat -> odd_sum a (INR m) = B a (INR m).
Proof.
  intros Hm.
  rewrite odd_sum_formula by (apply (no_pole_near m); lra).
  replace (INR m - 1 / 2) with (INR (m - 1) + 1 / 2) by (rewrite minus_INR by easy; simpl; lra).
  rewrite R_half; ring.
Qed.

(** * At a root of the odd series *)

Lemma root_on_pole m : (1 <= m)%nat -> odd_sum a (INR m) = 0 ->
  Phi a (INR m) = - 2 * PI * H c m (exp (- a)).
Proof.
  intros Hm Hroot.
  unfold Phi.
  rewrite <- odd_sum_at_whole, Hroot, T2_at_pole by exact Hm.
  ring.
Qed.

Section RootOffPole.

Variables (m : nat) (nu : R).
Hypothesis Hnu : INR m - 1 / 2 < nu < INR m + 1 / 2.
Hypothesis Hm : nu <> INR m.
Hypothesis Hroot : odd_sum a nu = 0.

Lemma root_equation : a * B a nu * R_sum nu = 2 * PI.
Proof.
  rewrite odd_sum_formula in Hroot by (apply (no_pole_near m); lra).
  replace (B a nu) with (- (2 * nu / a * R_sum (nu - 1 / 2))) by lra.
  replace PI with (- (nu * R_sum nu * R_sum (nu - 1 / 2))) by (rewrite (R_product m); lra).
  field; lra.
Qed.

(** Both even series are R times a smooth function. *)
Lemma root_off_pole :
  2 * PI * a * even_sum 0 a nu = R_sum nu * (2 * PI + a ^ 2 * A a nu * B a nu) /\
  2 * PI * a * even_det a nu = - R_sum nu * Phi a nu.
Proof.
  assert (Hoff : no_pole nu) by (apply (no_pole_near m); lra).
  unfold Phi.
  rewrite even_det_formula, A_formula, <- root_equation by exact Hoff.
  split; field; lra.
Qed.

Lemma signs_at_root : 0 < Phi a nu -> 0 < 2 * PI + a ^ 2 * A a nu * B a nu ->
  0 < (INR m - nu) * even_sum 0 a nu /\ (INR m - nu) * even_det a nu < 0.
Proof.
  intros HPhi HAB.
  pose proof (R_sign m nu Hnu Hm) as HR.
  assert (Hscale : 0 < 2 * PI * a) by (generalize PI_RGT_0; nra).
  destruct root_off_pole as [Hsum Hdet].
  apply (f_equal (Rmult (INR m - nu))) in Hsum, Hdet.
  split; apply (Rmult_lt_reg_l _ _ _ Hscale).
  - generalize (Rmult_lt_0_compat _ _ HR HAB); lra.
  - generalize (Rmult_lt_0_compat _ _ HR HPhi); lra.
Qed.

End RootOffPole.

End Decay.
