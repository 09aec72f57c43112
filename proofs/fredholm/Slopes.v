(** The secular function of a sector, cleared of the nearest pole, has a nonzero slope at each of
    its zeros. This holds on that pole as well as off it. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import series.Comparison series.Growth series.Convergence series.Continuity.
From Hermite Require Import sectors.Sequences sectors.Resolvent sectors.Solutions.
Local Open Scope R_scope.

Section Slopes.
Variables (s : sector) (j : nat) (l : R).
Hypothesis l_near : near s j l.
Local Notation w := (weight_of s).
Local Notation d := (pole_of s).

Lemma near_is_open : locally l (near s j).
Proof.
  destruct l_near as [Hlow Hhigh].
  apply filter_and; [exact (open_gt _ _ Hlow)|].
  destruct j as [|i]; [apply filter_forall; lia|].
  generalize (open_lt _ _ (Hhigh i (le_n _))); apply filter_imp; intros t Ht k Hk.
  generalize (falling_le _ (poles_fall s) k i ltac:(lia)); lra.
Qed.

(** The sum of the u_k d_k / (l - d_k)^2. *)
Definition descent (u : nat -> R) : R := resolvent s (fun k => u k / (l - d k)) l.

Lemma descent_is_series u : poly_growth u ->
  is_series (fun k => u k * (d k * (/ (l - d k)) ^ 2)) (descent u).
Proof.
  intros Hu.
  assert (Hl := near_pos s j l l_near).
  eapply is_series_eq; [apply (resolvent_is_series s (fun k => u k / (l - d k)) l)| |reflexivity].
  - apply poly_growth_mult; [assumption|].
    apply (poly_growth_le _ (fun k => / (l - d 0 * ratio s ^ k))).
    + intros k; rewrite <- pole_geometric; apply Rle_refl.
    + apply poly_growth_resolvent; generalize (ratio_range s); lra.
  - assumption.
  - intros k; unfold Rdiv; ring.
Qed.

Lemma resolvent_slope u : poly_growth u -> u j = 0 -> is_derive (resolvent s u) l (- descent u).
Proof.
  intros Hu Hzero.
  set (gap := d (S j) - d (S (S j))).
  assert (Hgap : 0 < gap) by (generalize (falling_step _ (poles_fall s) (S j)); unfold gap; lra).
  apply (is_derive_ext_loc (fun t => Series (fun k => u k * (d k / (t - d k))))).
  { generalize near_is_open; apply filter_imp; intros t Ht%near_pos.
    now apply is_series_unique, resolvent_is_series. }
  rewrite <- (is_series_unique _ _ (descent_is_series u Hu)), <- Series_opp.
  apply (Series_derive (fun k t => u k * (d k / (t - d k)))
           (fun k t => - (u k * (d k * (/ (t - d k)) ^ 2)))
           (fun k => (/ gap) ^ 2 * (Rabs (u k) * d k)) (S (S j)));
    [|apply ex_series_mul, ex_series_over_poles; auto with growth].
  generalize near_is_open; apply filter_imp; intros t Ht.
  split; [|split].
  - eexists; apply resolvent_is_series; eauto using near_pos.
  - intros k; destruct (Nat.eq_dec k j) as [->|Hne].
    + rewrite Hzero, Rmult_0_l, Ropp_0.
      apply (is_derive_ext (fun _ => 0)); [intros; now rewrite Rmult_0_l|now auto_derive].
    + assert (Hapart := near_apart s j t k Ht Hne).
      auto_derive; [assumption|now field].
  - intros k Hk%(falling_le _ (poles_fall s)).
    assert (Hfar : gap <= t - d k) by (destruct Ht; unfold gap; lra).
    assert (Hinverse : (/ (t - d k)) ^ 2 <= (/ gap) ^ 2).
    { apply pow_incr; split; [apply Rlt_le, Rinv_0_lt_compat; lra|now apply Rinv_le_contravar]. }
    assert (Hpos := Rlt_le _ _ (pole_pos s k)).
    rewrite Rabs_Ropp, !Rabs_mult, (Rabs_pos_eq (d k)), (Rabs_pos_eq (_ ^ 2)) by auto using pow2_ge_0.
    generalize (Rmult_le_pos _ _ (Rabs_pos (u k)) Hpos); nra.
Qed.

Let K0 := descent (fun k => if k =? j then 0 else w k).
Let K r := descent (fun k => w k * (INR k - INR j) ^ r).

Lemma descent_form x y : 0 <= x ^ 2 * K0 - 2 * x * y * K 1 + y ^ 2 * K 2.
Proof.
  pose (term t u Hu := is_series_mul t _ _ (descent_is_series u Hu)).
  apply (is_series_nonneg _ _ (is_series_add _ _ _ _
    (is_series_sub _ _ _ _ (term _ _ (others_growth s j)) (term _ _ (centred_growth s 1 j)))
    (term _ _ (centred_growth s 2 j)))).
  intros k; destruct (Nat.eqb_spec k j) as [->|_]; [apply Req_le; ring|].
  generalize (Rmult_le_pos _ _ (Rlt_le _ _ (mass_pos s k))
                (pow2_ge_0 ((x - y * (INR k - INR j)) * / (l - d k)))); lra.
Qed.

Lemma centred_slope r : is_derive (centred s (S r) j) l (- K (S r)).
Proof. apply resolvent_slope; [apply centred_growth|cbn [pow]; ring]. Qed.

Lemma regular_T0_slope : is_derive (regular_T0 s j) l (others s j l - (l - d j) * K0).
Proof.
  assert (Hothers : is_derive (fun t => others s j t) l (- K0)).
  { apply resolvent_slope; [apply others_growth|now rewrite Nat.eqb_refl]. }
  unfold regular_T0; auto_derive; [eexists; exact Hothers|].
  erewrite is_derive_unique by exact Hothers; ring.
Qed.

Theorem characteristic_slope two : exists slope : R,
  is_derive (fun t => characteristic s j t two) l slope /\ (characteristic s j l two = 0 -> slope <> 0).
Proof.
  assert (Hmass := mass_pos s j).
  assert (Hslope := regular_T0_slope).
  destruct two; cbn [characteristic]; eexists; split.
  - assert (Hfirst := centred_slope 0); assert (Hsecond := centred_slope 1).
    unfold regular_det; auto_derive; [repeat split; eexists; eassumption|].
    erewrite !is_derive_unique by eassumption; reflexivity.
  - (* Times regular_T0, the slope is a negative number less a value of [descent_form]. *)
    assert (Hpos := centred_1_pos s j l l_near).
    generalize (descent_form ((l - d j) * centred s 1 j l) (regular_T0 s j l)).
    assert (Hstrict := Rmult_lt_0_compat _ _ Hmass (pow_lt _ 2 Hpos)).
    unfold regular_det; intros Hform Hroot Hflat.
    apply (f_equal (Rmult (regular_T0 s j l))) in Hflat.
    apply (f_equal (Rmult (others s j l - (l - d j) * K0))) in Hroot.
    unfold regular_T0 in *; lra.
  - exact Hslope.
  - generalize (descent_form (l - d j) 0); unfold regular_T0.
    intros Hform Hroot Hflat%(f_equal (Rmult (l - d j))); lra.
Qed.

End Slopes.
