(** Sequences of polynomial growth. Against a geometric sequence they give a convergent series.
    [auto with growth] shows that a polynomial in such sequences is one. *)

From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import series.Comparison.
Open Scope R_scope.

Implicit Types a b : nat -> R.

Definition poly_growth a : Prop := exists C p, forall k, Rabs (a k) <= C * (INR k + 1) ^ p.

(** The weights of a sector. *)
Definition weights (w : nat -> R) : Prop := (forall k, 0 < w k) /\ poly_growth w.

Lemma weights_pos w k : weights w -> 0 < w k.
Proof. now intros [Hw _]. Qed.

Lemma weights_growth w : weights w -> poly_growth w.
Proof. now intros [_ Hw]. Qed.

Lemma nat_multiple_above t y : 0 < t -> exists n, y < INR n * t.
Proof.
  intros Ht.
  destruct (proj2 (is_lim_seq_spec INR p_infty) is_lim_seq_INR (y / t)) as [n Hn].
  exists n.
  apply (proj1 (Rlt_div_l y (INR n) t Ht)), Hn, le_n.
Qed.

Lemma poly_growth_le a b : (forall k, Rabs (a k) <= Rabs (b k)) -> poly_growth b -> poly_growth a.
Proof.
  intros Hab (C & p & Hb).
  exists C, p.
  eauto using Rle_trans.
Qed.

Lemma poly_growth_bounded a C : (forall k, Rabs (a k) <= C) -> poly_growth a.
Proof.
  intros Ha.
  exists C, O.
  intros k.
  now rewrite Rmult_1_r.
Qed.

Lemma poly_growth_convergent a (l : R) : is_lim_seq a l -> poly_growth a.
Proof.
  intros Ha.
  destruct (filterlim_bounded a (ex_intro _ l Ha)) as [C HC].
  exact (poly_growth_bounded a C HC).
Qed.

Lemma poly_growth_const t : poly_growth (fun _ => t).
Proof. exact (poly_growth_convergent _ t (is_lim_seq_const t)). Qed.

Lemma poly_growth_INR : poly_growth INR.
Proof.
  exists 1, 1%nat.
  intros k.
  rewrite Rabs_pos_eq by apply pos_INR.
  lra.
Qed.

Lemma poly_growth_abs a : poly_growth a -> poly_growth (fun k => Rabs (a k)).
Proof.
  apply poly_growth_le.
  intros k.
  now rewrite Rabs_Rabsolu; right.
Qed.

Lemma poly_growth_opp a : poly_growth a -> poly_growth (fun k => - a k).
Proof.
  apply poly_growth_le.
  intros k.
  now rewrite Rabs_Ropp; right.
Qed.

Lemma poly_growth_mult a b : poly_growth a -> poly_growth b -> poly_growth (fun k => a k * b k).
Proof.
  intros (C & p & Ha) (D & q & Hb).
  exists (C * D), (p + q)%nat.
  intros k.
  rewrite Rabs_mult, pow_add.
  generalize (Ha k) (Hb k) (Rabs_pos (a k)) (Rabs_pos (b k)).
  nra.
Qed.

Lemma poly_growth_plus a b : poly_growth a -> poly_growth b -> poly_growth (fun k => a k + b k).
Proof.
  intros (C & p & Ha) (D & q & Hb).
  exists (C + D), (p + q)%nat.
  intros k.
  assert (Hone : forall n, 1 <= (INR k + 1) ^ n).
  { intros n.
    apply pow_R1_Rle.
    generalize (pos_INR k); lra. }
  assert (Rabs (a k) <= C * (INR k + 1) ^ p * (INR k + 1) ^ q).
  { generalize (Ha k) (Hone q) (Rabs_pos (a k)); nra. }
  assert (Rabs (b k) <= D * (INR k + 1) ^ q * (INR k + 1) ^ p).
  { generalize (Hb k) (Hone p) (Rabs_pos (b k)); nra. }
  rewrite pow_add.
  generalize (Rabs_triang (a k) (b k)); lra.
Qed.

Lemma poly_growth_minus a b : poly_growth a -> poly_growth b -> poly_growth (fun k => a k - b k).
Proof.
  intros Ha Hb.
  now apply poly_growth_plus, poly_growth_opp.
Qed.

Lemma poly_growth_div a t : poly_growth a -> poly_growth (fun k => a k / t).
Proof.
  intros Ha.
  now apply poly_growth_mult, poly_growth_const.
Qed.

Lemma poly_growth_pow a n : poly_growth a -> poly_growth (fun k => a k ^ n).
Proof.
  intros Ha.
  induction n as [|n IH]; simpl.
  - apply poly_growth_const.
  - now apply poly_growth_mult.
Qed.

Create HintDb growth.
#[export] Hint Resolve poly_growth_const poly_growth_INR poly_growth_abs poly_growth_opp
  poly_growth_mult poly_growth_plus poly_growth_minus poly_growth_div poly_growth_pow : growth.
#[export] Hint Immediate weights_growth : growth.

Lemma ex_series_power_geom p z : 0 <= z < 1 -> ex_series (fun k => (INR k + 1) ^ p * z ^ k).
Proof.
  intros Hz.
  assert (Hradius : CV_radius (fun k => (INR k + 1) ^ p) = 1).
  { induction p as [|p IH].
    - rewrite <- Rinv_1 at 1.
      apply CV_radius_finite_DAlembert; simpl; try (intros; lra).
      rewrite Rdiv_1, Rabs_R1.
      apply is_lim_seq_const.
    - rewrite <- IH, <- (CV_radius_incr_1 (fun k => (INR k + 1) ^ p)).
      rewrite <- (CV_radius_derive (PS_incr_1 _)).
      apply CV_radius_ext.
      intros k.
      unfold PS_derive.
      now rewrite S_INR. }
  apply ex_series_Rabs, (CV_disk_inside (fun k => (INR k + 1) ^ p)).
  rewrite Hradius, Rabs_pos_eq; simpl; lra.
Qed.

Lemma ex_series_poly_geom a z : poly_growth a -> 0 <= z < 1 -> ex_series (fun k => a k * z ^ k).
Proof.
  intros (C & p & Ha) Hz.
  apply (ex_series_dominated _ (fun k => C * ((INR k + 1) ^ p * z ^ k)) 0).
  - intros k _.
    assert (Hpow : 0 <= z ^ k) by now apply pow_le.
    rewrite Rabs_mult, (Rabs_pos_eq _ Hpow), <- Rmult_assoc.
    now apply Rmult_le_compat_r.
  - now apply ex_series_mul, ex_series_power_geom.
Qed.

Lemma poly_growth_radius a z : poly_growth a -> Rabs z < 1 -> Rbar_lt (Rabs z) (CV_radius a).
Proof.
  intros Ha Hz.
  pose proof (Rabs_pos z) as Hpos.
  apply (Rbar_lt_le_trans _ ((Rabs z + 1) / 2)); [simpl; lra|].
  apply Lub_Rbar_correct.
  apply (ex_series_ext (fun k => Rabs (a k) * ((Rabs z + 1) / 2) ^ k)).
  - intros k.
    rewrite Rabs_mult, (Rabs_pos_eq (_ ^ k)); [reflexivity | apply pow_le; lra].
  - apply ex_series_poly_geom; [now apply poly_growth_abs | lra].
Qed.
