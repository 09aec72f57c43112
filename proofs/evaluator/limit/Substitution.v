(** Smirnov's integrals run over a mean m, but the integrand is a mixture of exponentials in the
    rate 1 / m. This file changes the variable from one to the other. *)

From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import evaluator.limit.Quadrature.
Open Scope R_scope.

(** From b at t = -1 to a at t = 1. *)
Definition segment (a b t : R) : R := (a + b) / 2 + (a - b) / 2 * t.

Lemma segment_above a b t low : -1 <= t <= 1 -> low < a -> low < b -> low < segment a b t.
Proof.
  unfold segment.
  destruct (Rle_dec a b); nra.
Qed.

Section Angle.

Variable r : R.
Hypothesis Hr : -1 < r < 1.

Definition spread (phi : R) : R := 1 + r ^ 2 - 2 * r * cos phi.
Definition angle (phi : R) : R := phi + 2 * atan (r * sin phi / (1 - r * cos phi)).

Lemma denominators_positive phi : 0 < 1 - r * cos phi /\ 0 < spread phi.
Proof.
  pose proof (COS_bound phi).
  unfold spread.
  destruct (Rle_dec 0 r); split; nra.
Qed.

Lemma sin_squared phi : sin phi ^ 2 = 1 - cos phi ^ 2.
Proof.
  rewrite <- !Rsqr_pow2; apply sin2.
Qed.

Lemma cos_angle phi : cos (angle phi) = ((1 + r ^ 2) * cos phi - 2 * r) / spread phi.
Proof.
  destruct (denominators_positive phi) as [Hgap Hspread].
  unfold angle.
  set (y := r * sin phi / _).
  assert (Hy : 0 < 1 + y²) by (generalize (Rle_0_sqr y); lra).
  assert (Hroot := sqrt_lt_R0 _ Hy).
  transitivity ((cos phi * (1 - y ^ 2) - 2 * y * sin phi) / sqrt (1 + y²) ^ 2).
  { rewrite cos_plus, cos_2a, sin_2a, cos_atan, sin_atan; field; lra. }
  rewrite pow2_sqrt by lra.
  replace (1 + y²) with (spread phi / (1 - r * cos phi) ^ 2).
  - unfold y; field [(sin_squared phi)]; lra.
  - unfold y, Rsqr, spread; field [(sin_squared phi)]; lra.
Qed.

Lemma angle_derivative phi : is_derive angle phi ((1 - r ^ 2) / spread phi).
Proof.
  destruct (denominators_positive phi) as [Hgap Hspread].
  unfold angle, spread in *.
  auto_derive; [lra|].
  field [(sin_squared phi)].
  split; [|split]; nra.
Qed.

Lemma average_by_angle f : continuous_throughout f ->
  average f = RInt (fun phi => (1 - r ^ 2) / spread phi * f (cos (angle phi))) 0 PI / PI.
Proof.
  intros Hf.
  assert (Hends : forall phi, sin phi = 0 -> angle phi = phi).
  { intros phi Hsin.
    unfold angle, Rdiv.
    rewrite Hsin, Rmult_0_r, Rmult_0_l, atan_0; ring. }
  unfold average; f_equal.
  rewrite <- (Hends 0 sin_0), <- (Hends PI sin_PI) at 1.
  symmetry; apply (RInt_comp (fun theta => f (cos theta)) angle); intros phi _.
  - now apply continuous_of_cos.
  - split; [apply angle_derivative|].
    apply (ex_derive_continuous (fun phi => (1 - r ^ 2) / spread phi)).
    destruct (denominators_positive phi) as [_ Hspread].
    unfold spread in *; auto_derive; lra.
Qed.

End Angle.

Theorem average_by_rate (F : R -> R) a b : 0 < a -> 0 < b ->
  continuous_throughout (fun t => F (segment a b t)) ->
  average (fun t => F (segment a b t)) =
  average (fun t => let m := / segment (/ a) (/ b) t in F m * m / sqrt (a * b)).
Proof.
  intros Ha Hb HF.
  assert (Hroots : forall y, 0 < y -> exists s, 0 < s /\ y = s ^ 2).
  { intros y Hy; exists (sqrt y).
    split; [now apply sqrt_lt_R0|rewrite pow2_sqrt; lra]. }
  destruct (Hroots a Ha) as (p & Hp & ->), (Hroots b Hb) as (q & Hq & ->).
  set (r := (p - q) / (p + q)).
  assert (Hr : -1 < r < 1) by (split; [apply Rlt_div_r|apply Rlt_div_l]; lra).
  rewrite (average_by_angle r Hr _ HF), <- Rpow_mult_distr, sqrt_pow2 by nra.
  unfold average; f_equal.
  apply RInt_ext; intros phi _.
  destruct (denominators_positive r Hr phi) as [_ Hspread].
  replace (/ segment _ _ (cos phi)) with (p * q * (1 - r ^ 2) / spread r phi).
  - replace (segment _ _ _) with (p * q * (1 - r ^ 2) / spread r phi); [simpl; field; lra|].
    rewrite cos_angle by easy.
    apply (Rmult_eq_reg_r (spread r phi)); [|lra].
    unfold segment; field_simplify; [|lra..].
    unfold spread, r; field; lra.
  - replace (segment _ _ _) with (spread r phi / (p * q * (1 - r ^ 2))); [field; nra|].
    unfold segment, spread, r; field; nra.
Qed.
