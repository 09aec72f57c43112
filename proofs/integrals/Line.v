(** Improper integrals over the whole line: linearity, order, substitution and comparison. *)

From Coq Require Import Reals Lra FunctionalExtensionality.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions integrals.Terms.
Open Scope R_scope.

Implicit Types f g : R -> R.

Definition is_integral f (l : R) := is_RInt_gen f (Rbar_locally m_infty) (Rbar_locally p_infty) l.

Lemma is_integral_unique f l : is_integral f l -> integral f = l.
Proof. exact (is_RInt_gen_unique f l). Qed.

Lemma integral_correct f : integrable f -> is_integral f (integral f).
Proof. exact (RInt_gen_correct f). Qed.

(** Unification would otherwise unfold the integral, which takes minutes. *)
Global Opaque integral.

Lemma is_integral_same f l m : is_integral f l -> is_integral f m -> l = m.
Proof. intros Hl Hm; now rewrite <- (is_integral_unique f l), (is_integral_unique f m). Qed.

Lemma is_integral_spec f l : is_integral f l <-> forall eps, 0 < eps -> exists M, 0 < M /\
  forall a b, a <= - M -> M <= b -> exists v : R, is_RInt f a b v /\ Rabs (v - l) < eps.
Proof.
  split.
  - intros Hf eps Heps.
    destruct (Hf _ (locally_ball l (mkposreal eps Heps))) as [P Q [A HA] [B HB] Hnear].
    exists (Rabs A + Rabs B + 1).
    generalize (Rabs_pos A) (Rabs_pos B) (Rabs_maj2 A) (Rle_abs B).
    split; [lra|]; intros a b Ha Hb.
    apply (Hnear a b); [apply HA|apply HB]; lra.
  - intros Hf P [eps HP].
    destruct (Hf eps (cond_pos eps)) as (M & _ & Hnear).
    exists (fun a => a < - M) (fun b => M < b); [now exists (- M)|now exists M|].
    intros a b Ha Hb.
    destruct (Hnear a b) as (v & Hv & Hclose); [lra..|].
    exists v; split; [exact Hv|now apply HP].
Qed.

Lemma is_integral_near f l eps : is_integral f l -> 0 < eps -> exists M, 0 < M /\
  forall a b, a <= - M -> M <= b -> Rabs (RInt f a b - l) < eps.
Proof.
  intros Hf Heps.
  destruct (proj1 (is_integral_spec f l) Hf eps Heps) as (M & HM & Hnear).
  exists M; split; [assumption|]; intros a b Ha Hb.
  destruct (Hnear a b Ha Hb) as (v & Hv & Hclose).
  now rewrite (is_RInt_unique f a b v).
Qed.

(** * Linearity *)

Lemma is_integral_eq f g l m : is_integral f l -> (forall t, f t = g t) -> l = m -> is_integral g m.
Proof.
  intros Hf Hfg <-.
  now replace g with f by now extensionality t.
Qed.

Lemma is_integral_add f g l m :
  is_integral f l -> is_integral g m -> is_integral (fun t => f t + g t) (l + m).
Proof. exact (is_RInt_gen_plus f g l m). Qed.

Lemma is_integral_sub f g l m :
  is_integral f l -> is_integral g m -> is_integral (fun t => f t - g t) (l - m).
Proof. exact (is_RInt_gen_minus f g l m). Qed.

Lemma is_integral_mul c f l : is_integral f l -> is_integral (fun t => c * f t) (c * l).
Proof. exact (is_RInt_gen_scal f c l). Qed.

(** * Order *)

Lemma is_integral_nonneg f l : is_integral f l -> (forall t, 0 <= f t) -> 0 <= l.
Proof.
  intros Hf Hpos.
  apply Rnot_lt_le; intros Hl.
  destruct (proj1 (is_integral_spec f l) Hf (- l)) as (M & HM & Hnear); [lra|].
  destruct (Hnear (- M) M) as (v & Hv & Hclose); [lra..|].
  assert (0 <= v) by (apply (is_RInt_ge_0 f (- M) M); auto; lra).
  apply Rabs_def2 in Hclose; lra.
Qed.

Lemma is_integral_le f g l m :
  is_integral f l -> is_integral g m -> (forall t, f t <= g t) -> l <= m.
Proof.
  intros Hf Hg Hfg.
  apply Rminus_le_0, (is_integral_nonneg _ _ (is_integral_sub g f m l Hg Hf)).
  intros t; specialize (Hfg t); lra.
Qed.

Lemma is_integral_abs_le f g l m :
  is_integral f l -> is_integral g m -> (forall t, Rabs (f t) <= g t) -> Rabs l <= m.
Proof.
  intros Hf Hg Hfg.
  enough (-1 * m <= l <= m) by (apply Rabs_le; lra).
  split; [apply (is_integral_le _ _ _ _ (is_integral_mul (-1) g m Hg) Hf)
         |apply (is_integral_le _ _ _ _ Hf Hg)];
    intros t; generalize (proj1 (Rabs_le_between _ _) (Hfg t)); lra.
Qed.

Lemma continuous_ex_RInt f a b : (forall t, continuous f t) -> ex_RInt f a b.
Proof. intros Hf; now apply (ex_RInt_continuous f). Qed.

Lemma RInt_split f a b c : (forall t, continuous f t) -> RInt f a c = RInt f a b + RInt f b c.
Proof. intros Hf; symmetry; apply (RInt_Chasles f); now apply continuous_ex_RInt. Qed.

Section Nonnegative.
Variable f : R -> R.
Hypothesis f_continuous : forall t, continuous f t.
Hypothesis f_nonneg : forall t, 0 <= f t.

Lemma RInt_wider a b a' b' : a' <= a -> b <= b' -> RInt f a b <= RInt f a' b'.
Proof.
  intros Ha Hb.
  rewrite (RInt_split f a' a b'), (RInt_split f a b b') by assumption.
  assert (0 <= RInt f a' a) by (apply RInt_ge_0; auto using continuous_ex_RInt).
  assert (0 <= RInt f b b') by (apply RInt_ge_0; auto using continuous_ex_RInt).
  lra.
Qed.

Lemma RInt_le_integral l a b : is_integral f l -> RInt f a b <= l.
Proof.
  intros Hf.
  apply Rnot_lt_le; intros Hl.
  destruct (is_integral_near f l (RInt f a b - l) Hf) as (M & _ & Hnear); [lra|].
  specialize (Hnear _ _ (Rmin_r a _) (Rmax_r b _)).
  apply Rabs_def2 in Hnear.
  generalize (RInt_wider a b _ _ (Rmin_l a (- M)) (Rmax_l b M)); lra.
Qed.

Lemma is_integral_pos l t : is_integral f l -> 0 < f t -> 0 < l.
Proof.
  intros Hf Ht.
  destruct (f_continuous t _ (open_gt 0 _ Ht)) as [delta Hdelta].
  assert (Hpos := cond_pos delta).
  apply Rlt_le_trans with (RInt f (t - delta) (t + delta)); [|now apply RInt_le_integral].
  apply RInt_gt_0; [lra| |auto].
  intros s Hs.
  apply Hdelta, (Rabs_def1 (s - t)); lra.
Qed.

(** The integral is the supremum of the integrals over bounded intervals. *)
Lemma integrable_bounded bound : (forall a b, RInt f a b <= bound) -> integrable f.
Proof.
  intros Hbound.
  destruct (completeness (fun v => exists a b, v = RInt f a b)) as (l & Hupper & Hleast).
  { exists bound; now intros v (a & b & ->). }
  { now exists (RInt f 0 0), 0, 0. }
  exists l; apply is_integral_spec; intros eps Heps.
  assert (exists a b, l - eps < RInt f a b) as (a & b & Hab).
  { apply Classical_Prop.NNPP; intros Hnone.
    enough (l <= l - eps) by lra.
    apply Hleast; intros v (a & b & ->).
    apply Rnot_lt_le; eauto. }
  exists (Rabs a + Rabs b + 1).
  generalize (Rabs_pos a) (Rabs_pos b) (Rabs_maj2 a) (Rle_abs b).
  split; [lra|]; intros a' b' Ha Hb.
  exists (RInt f a' b'); split; [now apply (RInt_correct f), continuous_ex_RInt|].
  assert (RInt f a b <= RInt f a' b') by (apply RInt_wider; lra).
  assert (RInt f a' b' <= l) by (apply Hupper; eauto).
  apply Rabs_def1; lra.
Qed.

End Nonnegative.

(** * The comparison test, and the error of truncation *)

Section Comparison.
Variables f g : R -> R.
Hypothesis f_continuous : forall t, continuous f t.
Hypothesis g_continuous : forall t, continuous g t.
Hypothesis dominated : forall t, Rabs (f t) <= g t.

Let between t : - g t <= f t <= g t := proj1 (Rabs_le_between _ _) (dominated t).

Theorem integrable_dominated : integrable g -> integrable f.
Proof.
  intros [m Hg].
  assert (Hsum : forall t, continuous (fun s => f s + g s) t)
    by (intros t; now apply (continuous_plus f g)).
  assert (Hpos : forall t, 0 <= f t + g t) by (intros t; generalize (between t); lra).
  destruct (integrable_bounded _ Hsum Hpos (2 * m)) as [l Hl].
  - intros a b.
    apply (Rle_trans _ _ _ (RInt_wider _ Hsum Hpos a b _ _ (Rmin_l a b) (Rmax_r a b))).
    assert (Htwice : forall t, continuous (fun s => 2 * g s) t)
      by (intros t; now apply (continuous_scal_r 2 g)).
    apply Rle_trans with (RInt (fun s => 2 * g s) (Rmin a b) (Rmax a b)).
    + apply RInt_le; auto using continuous_ex_RInt, Rmin_Rmax.
      intros t _; generalize (between t); lra.
    + apply RInt_le_integral; [assumption| |now apply is_integral_mul].
      intros t; generalize (between t); lra.
  - exists (l - m).
    apply (is_integral_eq _ _ _ _ (is_integral_sub _ _ _ _ Hl Hg)); intros; ring.
Qed.

Theorem truncation_error l m a b :
  is_integral f l -> is_integral g m -> Rabs (l - RInt f a b) <= m - RInt g a b.
Proof.
  intros Hf Hg.
  assert (Hside : forall c, c = 1 \/ c = -1 -> c * RInt f a b + RInt g a b <= c * l + m).
  { intros c Hc.
    rewrite <- (is_RInt_unique (fun t => c * f t + g t) a b (c * RInt f a b + RInt g a b)).
    - apply RInt_le_integral.
      + intros t; apply (continuous_plus (fun t => c * f t) g); [|easy].
        now apply (continuous_scal_r c f).
      + intros t; generalize (between t); destruct Hc as [-> | ->]; lra.
      + now apply is_integral_add; [apply is_integral_mul|].
    - apply (is_RInt_plus (fun t => c * f t) g); [apply (is_RInt_scal f)|];
        now apply (RInt_correct (V := R_CompleteNormedModule)), continuous_ex_RInt. }
  generalize (Hside 1 (or_introl eq_refl)) (Hside (-1) (or_intror eq_refl)).
  intros; apply Rabs_le; lra.
Qed.

End Comparison.

(** * Substitution, and the integral of a derivative *)

Lemma is_integral_reflect f l : is_integral f l -> is_integral (fun t => f (- t)) l.
Proof.
  rewrite !is_integral_spec; intros Hf eps Heps.
  destruct (Hf eps Heps) as (M & HM & Hnear).
  exists M; split; [assumption|]; intros a b Ha Hb.
  destruct (Hnear (- b) (- a)) as (v & Hv & Hclose); [lra..|].
  exists v; split; [|assumption].
  apply (is_RInt_comp_opp f), (is_RInt_swap (V := R_NormedModule)) in Hv.
  apply (is_RInt_opp (V := R_NormedModule)) in Hv.
  rewrite opp_opp in Hv.
  revert Hv; apply is_RInt_ext; intros t _; apply opp_opp.
Qed.

Lemma is_integral_affine f l c d :
  0 < c -> is_integral f l -> is_integral (fun t => c * f (c * t + d)) l.
Proof.
  rewrite !is_integral_spec; intros Hc Hf eps Heps.
  destruct (Hf eps Heps) as (M & HM & Hnear).
  assert (Hd := proj1 (Rabs_le_between d _) (Rle_refl _)).
  exists ((M + Rabs d) / c); split; [apply Rdiv_lt_0_compat; lra|]; intros a b Ha Hb.
  assert (c * ((M + Rabs d) / c) = M + Rabs d) by (field; lra).
  destruct (Hnear (c * a + d) (c * b + d)) as (v & Hv & Hclose); [nra..|].
  exists v; split; [exact (is_RInt_comp_lin f c d a b v Hv)|assumption].
Qed.

Lemma is_integral_derive F f (l m : R) :
  (forall t, is_derive F t (f t)) -> (forall t, continuous f t) ->
  is_lim F m_infty l -> is_lim F p_infty m -> is_integral f (m - l).
Proof.
  intros HF Hf Hl Hm.
  assert (Hslope : forall t, Derive F t = f t) by (intros t; now apply is_derive_unique).
  apply (is_integral_eq (Derive F) f (m - l)); [|assumption|reflexivity].
  refine (is_RInt_gen_Derive (Fa := Rbar_locally m_infty) (Fb := Rbar_locally p_infty)
            F l m _ _ Hl Hm); exists (fun _ => True) (fun _ => True); try now exists 0.
  - intros a b _ _ t _; now exists (f t).
  - intros a b _ _ t _; now apply (continuous_ext f).
Qed.
