(** The integral of exp(-t^2) is sqrt(PI). The square of its integral from 0 to x, plus the
    integral from 0 to 1 of exp(-x^2 (1 + t^2)) / (1 + t^2), has derivative 0 in x. *)

From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import integrals.Line.
Open Scope R_scope.

Lemma derivable_continuous (f : R -> R) t : ex_derive f t -> continuous f t.
Proof. exact (ex_derive_continuous f t). Qed.

Lemma constant_function (f : R -> R) a b : (forall t, is_derive f t 0) -> f a = f b.
Proof.
  intros Hf.
  destruct (MVT_gen f b a (fun _ => 0)) as (t & _ & Ht); [auto| |lra].
  intros t _; apply continuity_pt_filterlim, derivable_continuous; now exists 0.
Qed.

Lemma exp_le x y : x <= y -> exp x <= exp y.
Proof. intros [Hlt| ->]; [now apply Rlt_le, exp_increasing|lra]. Qed.

Definition bell (t : R) : R := exp (- t ^ 2).

Lemma bell_continuous t : continuous bell t.
Proof. apply derivable_continuous; unfold bell; now auto_derive. Qed.

Lemma bell_small eps : 0 < eps -> exists M, 0 < M /\ forall t, M <= Rabs t -> bell t < eps.
Proof.
  intros Heps.
  generalize (Rabs_pos (ln eps)) (Rabs_maj2 (ln eps)); intros Habs Hlog.
  exists (Rabs (ln eps) + 1); split; [lra|]; intros t Ht.
  rewrite <- (exp_ln eps Heps).
  apply exp_increasing.
  rewrite <- (pow2_abs t); nra.
Qed.

Local Definition area (x : R) : R := RInt bell 0 x.
Local Definition slice (x t : R) : R := exp (- x ^ 2 * (1 + t ^ 2)) / (1 + t ^ 2).
Local Definition rest (x : R) : R := RInt (slice x) 0 1.

Lemma area_derive x : is_derive area x (bell x).
Proof.
  apply (is_derive_RInt bell area 0), bell_continuous.
  apply filter_forall; intros y.
  apply (RInt_correct bell), continuous_ex_RInt, bell_continuous.
Qed.

Lemma slice_continuous x t : continuous (slice x) t.
Proof. apply derivable_continuous; unfold slice; auto_derive; nra. Qed.

Lemma slice_derive x t : is_derive (fun y => slice y t) x (-2 * bell x * (x * bell (x * t + 0))).
Proof.
  unfold slice, bell; auto_derive; [easy|].
  replace (- (x * (x * 1)) * (1 + t * (t * 1))) with (- x ^ 2 + - (x * t + 0) ^ 2) by ring.
  rewrite exp_plus; field; nra.
Qed.

Lemma rest_derive x : is_derive rest x (-2 * bell x * area x).
Proof.
  assert (Hslope := fun y t => is_derive_unique _ _ _ (slice_derive y t)).
  replace (-2 * bell x * area x) with (RInt (fun t => Derive (fun y => slice y t) x) 0 1).
  - apply (is_derive_RInt_param slice).
    + apply filter_forall; intros y t _; eexists; apply slice_derive.
    + intros t _.
      apply (continuity_2d_pt_ext _ _ _ _ (fun y t => eq_sym (Hslope y t))).
      assert (Hbell := fun t => proj2 (continuity_pt_filterlim _ _) (bell_continuous t)).
      repeat first [ apply (continuity_1d_2d_pt_comp bell); [apply Hbell|]
                   | apply continuity_2d_pt_id1 | apply continuity_2d_pt_id2
                   | apply continuity_2d_pt_const
                   | apply continuity_2d_pt_mult | apply continuity_2d_pt_plus ].
    + apply filter_forall; intros y; apply continuous_ex_RInt, slice_continuous.
  - rewrite (RInt_ext _ _ _ _ (fun t _ => Hslope x t)).
    apply is_RInt_unique, (is_RInt_scal (fun t => x * bell (x * t + 0))), (is_RInt_comp_lin bell).
    rewrite Rmult_0_r, Rmult_1_r, !Rplus_0_r.
    apply (RInt_correct bell), continuous_ex_RInt, bell_continuous.
Qed.

Lemma rest_0 : rest 0 = PI / 4.
Proof.
  replace (PI / 4) with (atan 1 - atan 0) by (rewrite atan_1, atan_0; ring).
  apply is_RInt_unique, (is_RInt_derive atan); intros t _; [|apply slice_continuous].
  unfold slice.
  replace (- 0 ^ 2 * (1 + t ^ 2)) with 0 by ring.
  rewrite exp_0; auto_derive; [easy|field; nra].
Qed.

Lemma area_and_rest x : area x ^ 2 + rest x = PI / 4.
Proof.
  rewrite (constant_function (fun y => area y ^ 2 + rest y) x 0).
  - unfold area; rewrite rest_0, RInt_point; unfold zero; simpl; ring.
  - intros t.
    replace 0 with (INR 2 * bell t * area t ^ 1 + -2 * bell t * area t) by (simpl; ring).
    apply (is_derive_plus (fun y => area y ^ 2) rest), rest_derive.
    apply (is_derive_pow area 2), area_derive.
Qed.

Lemma rest_small x : Rabs (rest x) <= bell x.
Proof.
  replace (bell x) with ((1 - 0) * bell x) by ring.
  apply abs_RInt_le_const; [lra|apply continuous_ex_RInt, slice_continuous|]; intros t _.
  unfold slice.
  rewrite Rabs_pos_eq by (apply Rlt_le, Rdiv_lt_0_compat; [apply exp_pos|nra]).
  apply Rle_div_l; [nra|].
  assert (exp (- x ^ 2 * (1 + t ^ 2)) <= bell x) by (apply exp_le; nra).
  assert (0 < bell x) by apply exp_pos.
  nra.
Qed.

Lemma area_odd x : area (- x) = - area x.
Proof.
  enough (area (- x) + area x = area (- 0) + area 0) as Hsum.
  { rewrite Ropp_0 in Hsum; unfold area at 3 4 in Hsum; rewrite RInt_point in Hsum.
    unfold zero in Hsum; simpl in Hsum; lra. }
  apply (constant_function (fun y => area (- y) + area y)); intros t.
  auto_derive; [repeat split; eexists; apply area_derive|].
  rewrite !(is_derive_unique _ _ _ (area_derive _)); unfold bell.
  replace ((- t) ^ 2) with (t ^ 2); ring.
Qed.

Lemma area_near eps : 0 < eps -> exists M, forall x, M < x -> Rabs (area x - sqrt PI / 2) < eps.
Proof.
  intros Heps.
  assert (Hroot := sqrt_lt_R0 PI PI_RGT_0).
  destruct (bell_small (eps * (sqrt PI / 2))) as (M & HM & Hsmall); [nra|].
  exists M; intros x Hx.
  assert (0 <= area x).
  { apply RInt_ge_0; [lra|apply continuous_ex_RInt, bell_continuous|].
    intros; apply Rlt_le, exp_pos. }
  assert (Rabs (rest x) < eps * (sqrt PI / 2)) as Hrest%Rabs_def2.
  { apply (Rle_lt_trans _ _ _ (rest_small x)), Hsmall; rewrite Rabs_pos_eq; lra. }
  generalize (area_and_rest x) (sqrt_sqrt PI (Rlt_le _ _ PI_RGT_0)); intros Hsum Hsquare.
  apply Rabs_def1; nra.
Qed.

Theorem gaussian_integral : is_integral bell (sqrt PI).
Proof.
  replace (sqrt PI) with (sqrt PI / 2 - - (sqrt PI / 2)) by field.
  apply (is_integral_derive area); [apply area_derive|apply bell_continuous|..];
    apply is_lim_spec; intros eps; destruct (area_near eps (cond_pos eps)) as [M HM].
  - exists (- M); intros x Hx.
    rewrite <- Rabs_Ropp.
    replace (- (area x - - (sqrt PI / 2))) with (area (- x) - sqrt PI / 2)
      by (rewrite area_odd; ring).
    apply HM; lra.
  - now exists M.
Qed.
