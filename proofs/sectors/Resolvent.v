(** A sector has geometric poles d_k and any positive weights w_k of polynomial growth. This file
    studies the sums of u_k d_k / (l - d_k) as functions of l. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import series.Sums series.Comparison series.Growth series.Convergence.
From Hermite Require Import series.Continuity sectors.Sequences.
Open Scope R_scope.

Record sector := {
  weight_of : nat -> R;
  pole_of : nat -> R;
  ratio : R;
  sector_weights : weights weight_of;
  ratio_range : 0 < ratio < 1;
  first_pole_pos : 0 < pole_of 0;
  pole_geometric : forall k, pole_of k = pole_of 0 * ratio ^ k
}.

Lemma zero_between (f : R -> R) lo hi :
  lo < hi -> (forall l, lo <= l <= hi -> continuous f l) -> f lo * f hi < 0 ->
  exists l, lo < l < hi /\ f l = 0.
Proof.
  intros Hlt Hf Hsign.
  destruct (Ranalysis5.IVT_interv (fun l => f hi * f l) lo hi) as (l & [Hlo Hhi] & Hzero);
    [|assumption|lra|nra|].
  - intros l Hl.
    apply continuity_pt_filterlim.
    apply (continuous_scal_r (f hi) f), Hf, Hl.
  - assert (f hi <> 0) by nra.
    exists l.
    destruct Hlo, Hhi; subst; nra.
Qed.

Section Sector.
Variable s : sector.
Local Notation w := (weight_of s).
Local Notation d := (pole_of s).

Lemma weight_pos k : 0 < w k.
Proof. apply weights_pos, sector_weights. Qed.

Lemma weight_growth : poly_growth w.
Proof. apply weights_growth, sector_weights. Qed.

Lemma pole_pos k : 0 < d k.
Proof.
  rewrite pole_geometric.
  apply Rmult_lt_0_compat; [apply first_pole_pos|apply pow_lt, ratio_range].
Qed.

Lemma mass_pos k : 0 < w k * d k.
Proof. apply Rmult_lt_0_compat; [apply weight_pos|apply pole_pos]. Qed.

Lemma poles_fall : falling d.
Proof.
  assert (Hratio := ratio_range s).
  assert (Hfirst := first_pole_pos s).
  split; [exact pole_pos|intros k|intros l Hl].
  - rewrite (pole_geometric s k), pole_geometric.
    apply Rmult_lt_compat_l, pow_decreasing; auto.
  - destruct (pow_lt_1_zero (ratio s)) with (y := l / d 0) as [k Hk];
      [rewrite Rabs_pos_eq; lra|now apply Rdiv_lt_0_compat|].
    exists k.
    rewrite pole_geometric, Rmult_comm.
    apply (proj2 (Rlt_div_r _ _ _ Hfirst)), (Rle_lt_trans _ _ _ (Rle_abs _)), Hk, le_n.
Qed.

Lemma ex_series_over_poles u : poly_growth u -> ex_series (fun k => u k * d k).
Proof.
  intros Hu.
  assert (Hratio := ratio_range s).
  apply (ex_series_ext (fun k => d 0 * (u k * ratio s ^ k))).
  - intros k.
    rewrite (pole_geometric s k); simpl; ring.
  - apply ex_series_mul, ex_series_poly_geom; [assumption|lra].
Qed.

(** * The interval (d_(j+1), d_(j-1)) around pole j *)

Definition near (j : nat) (l : R) : Prop := d (S j) < l /\ forall k, (k < j)%nat -> l < d k.

Lemma near_pos j l : near j l -> 0 < l.
Proof. intros [Hl _]; generalize (pole_pos (S j)); lra. Qed.

Lemma near_succ j l : d (S (S j)) < l < d j -> near (S j) l.
Proof.
  intros Hl.
  split; [apply Hl|intros k Hk].
  generalize (falling_le _ poles_fall k j ltac:(lia)); lra.
Qed.

Lemma near_below j l : d (S j) < l <= d j -> near j l.
Proof.
  intros Hl.
  split; [apply Hl|intros k Hk].
  generalize (falling_lt _ poles_fall k j Hk); lra.
Qed.

Lemma near_first l : d 1 < l -> near 0 l.
Proof. split; [assumption|lia]. Qed.

Lemma near_pole j : near j (d j).
Proof. apply near_below; generalize (falling_step _ poles_fall j); lra. Qed.

Lemma near_some l : 0 < l -> exists j, near j l.
Proof.
  intros Hl.
  destruct (falling_locate _ poles_fall l Hl) as (j & Hj & Habove).
  exists j; split; [|assumption].
  generalize (falling_step _ poles_fall j); lra.
Qed.

Lemma near_sides j l k :
  near j l -> k <> j -> (INR k < INR j /\ l < d k) \/ (INR j < INR k /\ d k < l).
Proof.
  intros [Hlow Hhigh] Hk.
  destruct (Nat.lt_ge_cases k j) as [Hlt|Hge].
  - left; auto using lt_INR.
  - right; split; [apply lt_INR; lia|].
    generalize (falling_le _ poles_fall (S j) k ltac:(lia)); lra.
Qed.

Lemma near_apart j l k : near j l -> k <> j -> l - d k <> 0.
Proof. intros Hl Hk; destruct (near_sides j l k Hl Hk); lra. Qed.

(** * Sums over the poles *)

Definition resolvent (u : nat -> R) (l : R) : R := T u 0 (ratio s) (d 0 / l).

Lemma pole_quotient l k : 0 < l ->
  d 0 / l * ratio s ^ k / (1 - d 0 / l * ratio s ^ k) = d k / (l - d k).
Proof.
  intros Hl.
  replace (d 0 / l * ratio s ^ k) with (d k / l) by (rewrite (pole_geometric s k); field; lra).
  replace (1 - d k / l) with ((l - d k) * / l) by (field; lra).
  unfold Rdiv; rewrite Rinv_mult, Rinv_inv.
  generalize (/ (l - d k)); intros; field; lra.
Qed.

Lemma T_over_poles u r l : poly_growth u -> 0 < l ->
  is_series (fun k => u k * INR k ^ r * (d k / (l - d k))) (T u r (ratio s) (d 0 / l)).
Proof.
  intros Hu Hl.
  assert (Hratio := ratio_range s).
  eapply is_series_eq; [apply (T_is_series u r (ratio s)); [assumption|lra]| |reflexivity].
  intros k.
  unfold T_term; now rewrite pole_quotient.
Qed.

Lemma resolvent_is_series u l : poly_growth u -> 0 < l ->
  is_series (fun k => u k * (d k / (l - d k))) (resolvent u l).
Proof.
  intros Hu Hl.
  eapply is_series_eq; [apply (T_over_poles u 0 l Hu Hl)| |reflexivity].
  intros k; simpl; ring.
Qed.

Lemma resolvent_continuous u j l :
  poly_growth u -> u j = 0 -> near j l -> continuous (resolvent u) l.
Proof.
  intros Hu Hj Hnear.
  assert (Hl := near_pos j l Hnear).
  apply (T_continuous_removable u (fun _ => ratio s) (fun l => d 0 / l) l Hu).
  - apply continuous_const.
  - apply (ex_derive_continuous (fun l => d 0 / l)); auto_derive; lra.
  - apply ratio_range.
  - intros k.
    destruct (Nat.eq_dec k j) as [->|Hk]; [now left|right].
    intros Hone.
    apply (near_apart j l k Hnear Hk).
    rewrite pole_geometric, <- (Rmult_1_r l), <- Hone at 1; field; lra.
Qed.

(** With u_k >= 0 the sum decreases, so long as no pole that it has is crossed. *)
Lemma resolvent_decreasing u j i lo hi :
  poly_growth u -> (forall k, 0 <= u k) -> 0 < u i -> near j lo -> near j hi -> lo < hi ->
  u j = 0 \/ 0 < (lo - d j) * (hi - d j) -> resolvent u hi < resolvent u lo.
Proof.
  intros Hu Hnonneg Hi Hlo Hhi Hlt Hj.
  assert (Hterm : forall k, u k = 0 \/ d k / (hi - d k) < d k / (lo - d k)).
  { intros k.
    assert (Hside : u k = 0 \/ 0 < (lo - d k) * (hi - d k)).
    { destruct (Nat.eq_dec k j) as [->|Hk]; [assumption|right].
      destruct (near_sides j lo k Hlo Hk), (near_sides j hi k Hhi Hk); nra. }
    destruct Hside as [Hzero|Hside]; [now left|right].
    apply Rmult_lt_compat_l, Rinv_lt_contravar; [apply pole_pos|assumption|lra]. }
  apply (is_series_lt _ _ _ _ i (resolvent_is_series u hi Hu (near_pos j hi Hhi))
                                (resolvent_is_series u lo Hu (near_pos j lo Hlo))).
  - intros k.
    specialize (Hnonneg k).
    destruct (Hterm k) as [->|]; nra.
  - destruct (Hterm i); nra.
Qed.

Lemma resolvent_pos u i l : poly_growth u -> 0 < l ->
  (forall k, u k = 0 \/ 0 < u k * (l - d k)) -> u i <> 0 -> 0 < resolvent u l.
Proof.
  intros Hu Hl Hsign Hi.
  assert (Hterm : forall k, 0 < u k * (l - d k) -> 0 < u k * (d k / (l - d k))).
  { intros k Hk.
    assert (Hd := pole_pos k).
    assert (l - d k <> 0) by nra.
    replace (u k * (d k / (l - d k))) with (u k * (l - d k) * d k / (l - d k) ^ 2) by now field.
    apply Rdiv_lt_0_compat; nra. }
  apply (is_series_pos _ _ i (resolvent_is_series u l Hu Hl)).
  - intros k.
    destruct (Hsign k) as [->|Hk]; [lra|now apply Rlt_le, Hterm].
  - destruct (Hsign i); [contradiction|now apply Hterm].
Qed.

(** * The secular matrix, centred at pole j *)

Definition uncentred (r : nat) (l : R) : R := T w r (ratio s) (d 0 / l).
Definition centred (r j : nat) : R -> R := resolvent (fun k => w k * (INR k - INR j) ^ r).
Definition others (j : nat) : R -> R := resolvent (fun k => if k =? j then 0 else w k).

(** (l - d_j) T_0 and (l - d_j) det T, which have no pole at d_j. *)
Definition regular_T0 (j : nat) (l : R) : R := w j * d j + (l - d j) * others j l.
Definition regular_det (j : nat) (l : R) : R :=
  regular_T0 j l * centred 2 j l - (l - d j) * centred 1 j l ^ 2.

Lemma centred_growth r j : poly_growth (fun k => w k * (INR k - INR j) ^ r).
Proof. auto using weight_growth with growth. Qed.

Lemma others_growth j : poly_growth (fun k => if k =? j then 0 else w k).
Proof.
  apply (poly_growth_le _ w); [intros k|exact weight_growth].
  destruct (k =? j); [rewrite Rabs_R0; apply Rabs_pos|apply Rle_refl].
Qed.

Lemma quadratic_is_series a0 a1 a2 l : 0 < l ->
  is_series (fun k => w k * (a0 + a1 * INR k + a2 * INR k ^ 2) * (d k / (l - d k)))
            (a0 * uncentred 0 l + a1 * uncentred 1 l + a2 * uncentred 2 l).
Proof.
  intros Hl.
  pose (term a r := is_series_mul a _ _ (T_over_poles w r l weight_growth Hl)).
  eapply is_series_eq; [|intros k|reflexivity].
  - exact (is_series_add _ _ _ _ (is_series_add _ _ _ _ (term a0 0%nat) (term a1 1%nat))
                         (term a2 2%nat)).
  - cbv beta; ring.
Qed.

Lemma resolvent_quadratic u a0 a1 a2 l :
  poly_growth u -> 0 < l -> (forall k, u k = w k * (a0 + a1 * INR k + a2 * INR k ^ 2)) ->
  resolvent u l = a0 * uncentred 0 l + a1 * uncentred 1 l + a2 * uncentred 2 l.
Proof.
  intros Hu Hl Hform.
  apply (is_series_same _ _ _ (resolvent_is_series u l Hu Hl)).
  eapply is_series_eq; [apply (quadratic_is_series a0 a1 a2 l Hl)| |reflexivity].
  intros k; now rewrite Hform.
Qed.

Lemma centred_1_eq j l : 0 < l -> centred 1 j l = uncentred 1 l - INR j * uncentred 0 l.
Proof.
  intros Hl; unfold centred.
  rewrite (resolvent_quadratic _ (- INR j) 1 0 l (centred_growth 1 j) Hl); intros; ring.
Qed.

Lemma centred_2_eq j l : 0 < l ->
  centred 2 j l = uncentred 2 l - 2 * INR j * uncentred 1 l + INR j ^ 2 * uncentred 0 l.
Proof.
  intros Hl; unfold centred.
  rewrite (resolvent_quadratic _ (INR j ^ 2) (- 2 * INR j) 1 l (centred_growth 2 j) Hl);
    intros; ring.
Qed.

Lemma regular_T0_eq j l : 0 < l -> l <> d j -> regular_T0 j l = (l - d j) * uncentred 0 l.
Proof.
  intros Hl Hj; unfold regular_T0.
  replace (uncentred 0 l) with (w j * (d j / (l - d j)) + others j l); [field; lra|].
  symmetry; apply (is_series_same _ _ _ (T_over_poles w 0 l weight_growth Hl)).
  eapply is_series_eq; [|intros k|reflexivity].
  - apply is_series_add; [|apply (resolvent_is_series _ l (others_growth j) Hl)].
    apply (is_series_at j).
  - cbv beta; destruct (Nat.eqb_spec k j) as [->|]; ring.
Qed.

Lemma regular_det_eq j l : 0 < l -> l <> d j ->
  regular_det j l = (l - d j) * (uncentred 0 l * uncentred 2 l - uncentred 1 l ^ 2).
Proof.
  intros Hl Hj; unfold regular_det.
  rewrite regular_T0_eq, centred_1_eq, centred_2_eq by assumption; ring.
Qed.

Lemma regular_T0_pole j : regular_T0 j (d j) = w j * d j.
Proof. unfold regular_T0; ring. Qed.

Lemma regular_det_pole j : regular_det j (d j) = w j * d j * centred 2 j (d j).
Proof. unfold regular_det, regular_T0; ring. Qed.

Lemma centred_1_pos j l : near j l -> 0 < centred 1 j l.
Proof.
  intros Hnear.
  apply (resolvent_pos _ (S j) l (centred_growth 1 j) (near_pos j l Hnear)).
  - intros k.
    destruct (Nat.eq_dec k j) as [->|Hk]; [left; ring|right].
    rewrite Rmult_assoc; apply Rmult_lt_0_compat; [apply weight_pos|].
    destruct (near_sides j l k Hnear Hk); nra.
  - rewrite S_INR; generalize (weight_pos (S j)); nra.
Qed.

Lemma centred_continuous r j l : near j l -> continuous (centred (S r) j) l.
Proof. apply resolvent_continuous; [apply centred_growth|simpl; ring]. Qed.

Lemma distance_continuous j l : continuous (fun l => l - d j) l.
Proof. apply (ex_derive_continuous (fun l => l - d j)); now auto_derive. Qed.

Lemma regular_T0_continuous j l : near j l -> continuous (regular_T0 j) l.
Proof.
  intros Hnear.
  apply (continuous_plus (fun _ => w j * d j)); [apply continuous_const|].
  apply (continuous_mult (fun l => l - d j)); [apply distance_continuous|].
  apply (resolvent_continuous _ j l (others_growth j)); [now rewrite Nat.eqb_refl|assumption].
Qed.

Lemma regular_det_continuous j l : near j l -> continuous (regular_det j) l.
Proof.
  intros Hnear.
  apply (continuous_minus (fun l => regular_T0 j l * centred 2 j l)).
  - apply (continuous_mult (regular_T0 j)).
    + now apply regular_T0_continuous.
    + now apply centred_continuous.
  - apply (continuous_mult (fun l => l - d j)); [apply distance_continuous|].
    now apply continuous_pow, centred_continuous.
Qed.

End Sector.
