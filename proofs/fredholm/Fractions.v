(** Partial fractions. With as many poles cleared as the rank, the secular function is 1 plus a
    series of a_k z / (1 - z d_k), whose coefficients are absolutely summable. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Comparison fredholm.Terms fredholm.Finite fredholm.Limits.
From Hermite Require Import fredholm.Products fredholm.PoleSeries.
Local Open Scope C_scope.

Ltac push_RtoC := repeat match goal with
  | |- context [RtoC (?x + ?y)%R] => rewrite (RtoC_plus x y)
  | |- context [RtoC (?x - ?y)%R] => rewrite (RtoC_minus x y)
  | |- context [RtoC (?x * ?y)%R] => rewrite (RtoC_mult x y)
  | |- context [RtoC (?x / ?y)%R] => rewrite (RtoC_div x y) by lra
  end.

Section Fractions.
Variables d mass : nat -> R.
Hypothesis d_summable : summable d.
Hypothesis mass_total : is_series mass 1%R.
Hypothesis mass_nonneg : forall k, 0 <= mass k.
Hypothesis d_le_1 : forall k, d k <= 1.

Local Notation off z := (forall k, 1 - z * d k <> 0).

Definition has_fractions (r : nat) (secular : C -> C) : Prop := exists a : nat -> R,
  ex_series (fun k => Rabs (a k)) /\ (forall k, (k < r)%nat -> a k = 0%R) /\
  forall z : C, off z -> factors d r z * secular z = 1 + pole_series d a z.

Lemma gap_le_1 k i : Rabs (d k - d i) <= 1.
Proof.
  apply Rabs_le; generalize (d_le_1 k) (d_le_1 i) (proj1 d_summable k) (proj1 d_summable i); lra.
Qed.

(** An entry of the secular matrix of the first n poles. The first term tends to 1 or to 0. *)
Definition finite_entry (w : nat -> R) (n : nat) (z : C) : C :=
  partial w n + pole_sum d (fun k => w k * d k)%R n z.

Lemma finite_entry_succ w n (z : C) : off z ->
  finite_entry w (S n) z = finite_entry w n z + w n / (1 - z * d n).
Proof.
  intros Hz; unfold finite_entry, pole_sum; cbn [partial Csum].
  rewrite RtoC_plus, RtoC_mult; now field.
Qed.

Theorem rank_one_fractions (F : C -> C) :
  (forall z, tends eventually (fun n => finite_entry mass n z) (F z)) -> has_fractions 1 F.
Proof.
  intros HF.
  set (a k := (mass k * (d k - d O))%R).
  assert (Ha : ex_series (fun k => Rabs (a k))).
  { apply (ex_series_dominated _ mass 0); [intros k _|now exists 1%R].
    unfold a; rewrite Rabs_Rabsolu, Rabs_mult, (Rabs_pos_eq (mass k)) by auto.
    generalize (gap_le_1 k 0) (mass_nonneg k); nra. }
  exists a; split; [assumption|split; [intros k ->%Nat.lt_1_r; unfold a; ring|intros z Hz]].
  apply (tends_unique _ _ _ _ (tends_mult _ _ _ _ (tends_const _) (HF z))
    (tends_plus _ _ _ _ (partial_tends _ _ mass_total) (pole_sum_tends d a z d_summable Ha))).
  apply filter_forall; intros n.
  induction n as [|n IH]; [unfold finite_entry, pole_sum; cbn [partial Csum]; ring|].
  rewrite finite_entry_succ, Cmult_plus_distr_l, IH by assumption.
  unfold pole_sum, factors; cbn [partial Csum Cprod].
  change (a n) with (mass n * (d n - d O))%R; rewrite RtoC_plus, RtoC_mult, RtoC_minus; now field.
Qed.

(** * Rank two *)

Variables b h : nat -> R.
Hypothesis d_injective : forall k i, d k = d i -> k = i.

Let first k := (mass k * b k)%R.
Let second k := (mass k * b k ^ 2)%R.
Let cleared k := ((d k - d O) * (d k - d 1%nat))%R.

(** The share of pole i in the residue at pole k. It is 0 if i = k, as the numerator is. *)
Definition share (k i : nat) : R := mass k * mass i * (b k - b i) ^ 2 / (d k - d i).

Lemma new_pole n j (z : C) : off z -> (j <= n)%nat ->
  let form (x0 x1 x2 : C) := mass n * (b n * b n * x0 - (b n + b n) * x1 + x2) in
  factors d 2 z * form (finite_entry mass j z) (finite_entry first j z) (finite_entry second j z)
    / (1 - z * d n)
  = form (partial mass j) (partial first j) (partial second j)
    + pole_sum d (fun k => cleared k * share k n)%R j z
    + cleared n * partial (share n) j * z / (1 - z * d n).
Proof.
  intros Hz Hj form.
  induction j as [|j IH]; [unfold form, finite_entry, pole_sum, Cdiv; cbn [partial Csum]; ring|].
  assert (Hne : d j <> d n) by (intros Heq%d_injective; lia).
  transitivity (factors d 2 z
    * form (finite_entry mass j z) (finite_entry first j z) (finite_entry second j z)
      / (1 - z * d n)
    + factors d 2 z * form (mass j) (first j) (second j) / (1 - z * d j) / (1 - z * d n)).
  { rewrite !finite_entry_succ by assumption; unfold form, Cdiv; ring. }
  rewrite IH by lia; unfold form, pole_sum, factors; cbn [partial Csum Cprod].
  generalize (Csum j (fun k => (cleared k * share k n)%R * z / (1 - z * d k))) (partial (share n) j)
    (partial first j) (partial second j); intros sum shares firsts seconds.
  unfold cleared, share, first, second; cbn [pow].
  push_RtoC.
  field; auto 6 using RtoC_neq, Cminus_eq_contra.
Qed.

Lemma finite_fractions n (z : C) : off z ->
  let minor (x0 x1 x2 : C) := x2 * x0 - x1 * x1 in
  factors d 2 z * minor (finite_entry mass n z) (finite_entry first n z) (finite_entry second n z)
  = minor (partial mass n) (partial first n) (partial second n)
    + pole_sum d (fun k => cleared k * partial (share k) n)%R n z.
Proof.
  intros Hz minor.
  induction n as [|n IH]; [unfold minor, finite_entry, pole_sum; cbn [partial Csum]; ring|].
  assert (Hnew := new_pole n n z Hz (le_n n)); cbv beta zeta in Hnew.
  assert (Hself : share n n = 0%R) by (unfold share, Rdiv; ring).
  assert (Hsum := f_equal2 Cplus IH Hnew).
  etransitivity; [|etransitivity; [exact Hsum|]]; unfold minor.
  - rewrite !finite_entry_succ by assumption.
    change (first n) with (mass n * b n)%R; change (second n) with (mass n * (b n * (b n * 1)))%R.
    rewrite !RtoC_mult; unfold Cdiv; ring.
  - unfold pole_sum at 3; cbn [Csum].
    fold (pole_sum d (fun k => cleared k * partial (share k) (S n))%R n z).
    rewrite (pole_sum_plus d (fun k => cleared k * partial (share k) (S n))%R
      (fun k => cleared k * partial (share k) n)%R (fun k => cleared k * share k n)%R)
      by (intros k; cbn [partial]; ring).
    cbn [partial]; rewrite Hself.
    change (first n) with (mass n * b n)%R; change (second n) with (mass n * (b n * (b n * 1)))%R.
    push_RtoC; unfold Cdiv; ring.
Qed.

Variable total : R.
Hypothesis h_total : is_series h total.
Hypothesis share_le : forall k i, Rabs (share k i) <= h k * h i.

Lemma residue_error k n :
  Rabs (cleared k * (Series (share k) - partial (share k) n)) <= (total - partial h n) * h k.
Proof.
  assert (Hshares : ex_series (share k)).
  { apply (ex_series_dominated _ (fun i => h k * h i)%R 0);
      [auto|apply ex_series_mul; now exists total]. }
  assert (Htail := is_series_abs_le _ _ _ _ (is_series_tail _ _ n (Series_correct _ Hshares))
    (is_series_mul (h k) _ _ (is_series_tail _ _ n h_total)) (fun i => share_le k _)).
  assert (Hcleared : Rabs (cleared k) <= 1 * 1).
  { unfold cleared; rewrite Rabs_mult; apply Rmult_le_compat; auto using Rabs_pos, gap_le_1. }
  rewrite Rabs_mult.
  generalize (Rabs_pos (Series (share k) - partial (share k) n)); nra.
Qed.

Theorem rank_two_fractions (x0 x1 x2 : C -> C) : is_series first 0%R -> is_series second 1%R ->
  (forall z, tends eventually (fun n => finite_entry mass n z) (x0 z)) ->
  (forall z, tends eventually (fun n => finite_entry first n z) (x1 z)) ->
  (forall z, tends eventually (fun n => finite_entry second n z) (x2 z)) ->
  has_fractions 2 (fun z => x2 z * x0 z - x1 z * x1 z).
Proof.
  intros Hfirst%partial_tends Hsecond%partial_tends Hx0 Hx1 Hx2.
  assert (Hmass := partial_tends _ _ mass_total).
  set (a k := (cleared k * Series (share k))%R).
  assert (Ha : ex_series (fun k => Rabs (a k))).
  { apply (ex_series_dominated _ (fun k => total * h k)%R 0);
      [|apply ex_series_mul; now exists total].
    intros k _; generalize (residue_error k 0); cbn [partial].
    now rewrite Rabs_Rabsolu, !Rminus_0_r. }
  exists a; split; [assumption|split; [intros [|[|k]] Hk; [unfold a, cleared; ring..|lia]|]].
  intros z Hz.
  destruct (fractions_bounded d z d_summable) as (bound & Hpos & Hbound).
  set (error n k := (cleared k * (Series (share k) - partial (share k) n))%R).
  assert (Herror : tends eventually (fun n => pole_sum d (error n) n z) 0).
  { apply (tends_squeeze _ _ (remainder_vanishes h (bound * total) total h_total)); intros n.
    rewrite Rmult_assoc, (Rmult_comm total).
    exact (pole_sum_le _ _ _ _ _ _ n Hpos Hbound (fun k => residue_error k n)
             (is_series_mul _ _ _ h_total)). }
  assert (Hsum := pole_sum_tends d a z d_summable Ha).
  specialize (Hx0 z); specialize (Hx1 z); specialize (Hx2 z).
  transitivity (1 * 1 - 0 * 0 + (pole_series d a z - 0)); [|ring].
  eapply (tends_unique (F := eventually)); cycle 2.
  - apply filter_forall; intros n; exact (finite_fractions n z Hz).
  - cbv beta zeta; limit_rules.
  - cbv beta zeta; limit_rules.
    apply (tends_ext _ _ _ _ (tends_minus _ _ _ _ Hsum Herror)); [|reflexivity].
    apply filter_forall; intros n.
    rewrite (pole_sum_plus d a (fun k => cleared k * partial (share k) n)%R (error n));
      [|intros k; unfold a, error]; ring.
Qed.

End Fractions.
