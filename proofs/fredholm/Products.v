(** For summable d_n >= 0, the product of the 1 - z d_n is entire, and vanishes only where a factor
    does. The estimates are made on a tail of the sequence that is small on a given disc. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Comparison fredholm.Terms fredholm.Finite fredholm.Limits.
From Hermite Require Import fredholm.Holomorphic.
Local Open Scope R_scope.

Implicit Types (d : nat -> R) (w z : C).

Definition factors d (n : nat) z : C := Cprod n (fun i => 1 - z * d i)%C.
Definition product d z : C := Clim (fun n => factors d n z).
Definition pole_sum d (a : nat -> R) (n : nat) z : C := Csum n (fun i => a i * z / (1 - z * d i))%C.

Definition summable d : Prop := (forall n, 0 <= d n) /\ ex_series d.

Record small_on d (radius : R) : Prop := {
  small_summable : summable d;
  radius_large : 1 <= radius;
  small_sums : forall n, radius * partial d n <= 1 / 4
}.

Lemma ex_series_from m (a : nat -> R) : ex_series a -> ex_series (fun i => a (m + i)%nat).
Proof. intros [l Hl]; eexists; exact (is_series_tail a l m Hl). Qed.

Lemma small_tail d z : summable d ->
  exists m radius, Cmod z < radius /\ small_on (fun i => d (m + i)%nat) radius.
Proof.
  intros [Hpos [total Htotal]].
  assert (Hz := Cmod_ge_0 z).
  set (radius := Cmod z + 1).
  assert (Hgap : 0 < 1 / 4 / radius) by (apply Rdiv_lt_0_compat; unfold radius; lra).
  destruct (proj1 (is_series_partial _ _) Htotal _
    (open_gt (total - 1 / 4 / radius) total ltac:(lra)))
    as [m Hm].
  specialize (Hm m (le_n m)).
  assert (Htail := is_series_tail d total m Htotal).
  exists m, radius; repeat split; try (unfold radius; lra); [auto|eexists; exact Htail|].
  intros n.
  rewrite Rmult_comm; apply Rle_div_r; [unfold radius; lra|].
  generalize (partial_le_series _ _ n Htail (fun k _ => Hpos _)); lra.
Qed.

Lemma Cmod_minus w z : Cmod (w - z)%C <= Cmod w + Cmod z.
Proof. rewrite <- (Cmod_opp z); apply Cmod_triangle. Qed.

Lemma Cmod_mult_le w z (a b : R) : Cmod w <= a -> Cmod z <= b -> Cmod (w * z)%C <= a * b.
Proof. intros Hw Hz; rewrite Cmod_mult; apply Rmult_le_compat; auto using Cmod_ge_0. Qed.

Lemma close_to_one z : Cmod (z - 1)%C <= 1 / 2 -> 1 / 2 <= Cmod z <= 2 /\ z <> 0.
Proof.
  intros Hz.
  assert (Hupper := Cmod_triangle (z - 1)%C 1); assert (Hlower := Cmod_minus z (z - 1)%C).
  replace (z - 1 + 1)%C with z in Hupper by ring.
  replace (z - (z - 1))%C with (RtoC 1) in Hlower by ring.
  rewrite Cmod_1 in *; rewrite Cmod_gt_0; lra.
Qed.

Lemma factors_succ d n z : factors d (S n) z = (factors d n z + - (d n * (z * factors d n z)))%C.
Proof. unfold factors; cbn [Cprod]; ring. Qed.

Lemma factors_differentiable d n z : differentiable (factors d n) z.
Proof. apply differentiable_Cprod; intros i; apply differentiable_factor. Qed.

Section Small.
Variables (d : nat -> R) (radius : R).
Hypothesis d_small : small_on d radius.

Let d_nonneg : forall n, 0 <= d n := proj1 (small_summable _ _ d_small).
Let radius_ge_1 : 1 <= radius := radius_large _ _ d_small.
Let sums_le : forall n, radius * partial d n <= 1 / 4 := small_sums _ _ d_small.

Lemma Cmod_d n : Cmod (d n) <= d n.
Proof. rewrite Cmod_R, Rabs_pos_eq; auto using Rle_refl. Qed.

Lemma factors_near_one n z : Cmod z <= radius -> Cmod (factors d n z - 1)%C <= 1 / 2.
Proof.
  intros Hz.
  enough (Cmod (factors d n z - 1)%C <= 2 * (radius * partial d n))
    by (specialize (sums_le n); lra).
  induction n as [|n IH]; cbn [partial].
  - replace (factors d 0 z - 1)%C with (RtoC 0) by (unfold factors; cbn [Cprod]; ring).
    rewrite Cmod_0; lra.
  - assert (Hsize : Cmod (factors d n z) <= 2) by (apply close_to_one; specialize (sums_le n); lra).
    replace (factors d (S n) z - 1)%C with (factors d n z - 1 - d n * (z * factors d n z))%C
      by (rewrite factors_succ; ring).
    eapply Rle_trans; [apply Cmod_minus|].
    generalize (Cmod_mult_le _ _ _ _ (Cmod_d n) (Cmod_mult_le _ _ _ _ Hz Hsize)); lra.
Qed.

Lemma increment_change n w z : Cmod w <= radius -> Cmod z <= radius ->
  Cmod (factors d n w - factors d n z)%C <= 2 * Cmod (w - z)%C ->
  Cmod (d n * (w * factors d n w) - d n * (z * factors d n z))%C
  <= 4 * radius * d n * Cmod (w - z)%C.
Proof.
  intros Hw Hz Hchange.
  replace (d n * (w * factors d n w) - d n * (z * factors d n z))%C
    with (d n * ((w - z) * factors d n w + z * (factors d n w - factors d n z)))%C by ring.
  replace (4 * radius * d n * Cmod (w - z)%C) with (d n * (4 * radius * Cmod (w - z)%C)) by ring.
  apply Cmod_mult_le; [apply Cmod_d|].
  eapply Rle_trans; [apply Cmod_triangle|].
  destruct (close_to_one _ (factors_near_one n w Hw)) as [[_ Hsize] _].
  generalize (Cmod_mult_le _ _ _ _ Hz Hchange) (Cmod_ge_0 (w - z)%C)
    (Cmod_mult_le (w - z)%C _ _ _ (Rle_refl _) Hsize); nra.
Qed.

Lemma factors_change n w z : Cmod w <= radius -> Cmod z <= radius ->
  Cmod (factors d n w - factors d n z)%C <= 2 * Cmod (w - z)%C.
Proof.
  intros Hw Hz.
  assert (Hdistance := Cmod_ge_0 (w - z)%C).
  enough (Cmod (factors d n w - factors d n z)%C <= 4 * (radius * partial d n) * Cmod (w - z)%C)
    by (specialize (sums_le n); nra).
  induction n as [|n IH]; cbn [partial].
  - unfold factors, Cminus at 1; cbn [Cprod]; rewrite Cplus_opp_r, Cmod_0; lra.
  - replace (factors d (S n) w - factors d (S n) z)%C with (factors d n w - factors d n z
      - (d n * (w * factors d n w) - d n * (z * factors d n z)))%C by (rewrite !factors_succ; ring).
    eapply Rle_trans; [apply Cmod_minus|].
    generalize (increment_change n w z Hw Hz ltac:(specialize (sums_le n); nra)); lra.
Qed.

Lemma disc_is_open z : Cmod z < radius -> locally z (fun w => Cmod w <= radius).
Proof.
  intros Hz; generalize (tends_below _ _ _ (tends_id z) Hz); apply filter_imp; intros w; lra.
Qed.

(** The product is 1 less the series of its increments. *)
Lemma small_factors_regular z : Cmod z < radius -> regular (factors d) z.
Proof.
  intros Hz.
  apply (regular_from 0 (fun n w => 1 + - (1) * Csum n (fun i => d i * (w * factors d i w)))%C).
  - apply regular_plus, regular_mult; try apply regular_const.
    apply (regular_series _ (fun n => 4 * radius * d n)); [apply ex_series_mul, d_small| |].
    + intros n; auto using differentiable_mult, differentiable_const, differentiable_id,
        factors_differentiable.
    + generalize (disc_is_open z Hz); apply filter_imp; intros w Hw n; split.
      * destruct (close_to_one _ (factors_near_one n w Hw)) as [[_ Hsize] _].
        generalize (Cmod_mult_le _ _ _ _ (Cmod_d n) (Cmod_mult_le _ _ _ _ Hw Hsize)) (d_nonneg n).
        nra.
      * apply increment_change, factors_change; lra.
  - apply filter_forall; intros w n; cbn [Nat.add].
    induction n as [|n IH]; cbn [Csum].
    + unfold factors; cbn [Cprod]; ring.
    + rewrite factors_succ; rewrite <- IH at 2; ring.
Qed.

Lemma small_factor n z : Cmod z <= radius ->
  (1 - z * d n)%C <> 0 /\ Cmod (/ (1 - z * d n))%C <= 2.
Proof.
  intros Hz.
  destruct (close_to_one (1 - z * d n)%C) as [[Hlower _] Hnonzero].
  - replace (1 - z * d n - 1)%C with (- (z * d n))%C by ring.
    assert (Hhead : 0 <= partial d n).
    { induction n as [|n IH]; cbn [partial]; [|specialize (d_nonneg n)]; lra. }
    rewrite Cmod_opp.
    generalize (Cmod_mult_le _ _ _ _ Hz (Cmod_d n)) (sums_le (S n)); cbn [partial]; nra.
  - split; [assumption|].
    rewrite Cmod_inv by assumption.
    replace 2 with (/ (1 / 2)) by lra.
    apply Rinv_le_contravar; lra.
Qed.

Lemma small_sum_regular (a : nat -> R) z :
  ex_series (fun n => Rabs (a n)) -> Cmod z < radius -> regular (pole_sum d a) z.
Proof.
  intros Ha Hz.
  apply (regular_series (fun n w => a n * w / (1 - w * d n))%C (fun n => 4 * radius * Rabs (a n)));
    [now apply ex_series_mul| |].
  - intros n; apply fraction_differentiable, small_factor; lra.
  - generalize (disc_is_open z Hz); apply filter_imp; intros w Hw n.
    destruct (small_factor n w Hw) as [Hw0 Hw2], (small_factor n z ltac:(lra)) as [Hz0 Hz2].
    assert (Hsize := Req_le _ _ (Cmod_R (a n))).
    assert (Hpos := Rabs_pos (a n)).
    split.
    + eapply Rle_trans; [exact (Cmod_mult_le _ _ _ _ (Cmod_mult_le _ _ _ _ Hsize Hw) Hw2)|nra].
    + replace (a n * w / (1 - w * d n) - a n * z / (1 - z * d n))%C
        with (a n * (/ (1 - w * d n) * / (1 - z * d n)) * (w - z))%C by now field.
      apply Cmod_mult_le; [|apply Rle_refl].
      eapply Rle_trans; [exact (Cmod_mult_le _ _ _ _ Hsize (Cmod_mult_le _ _ _ _ Hw2 Hz2))|nra].
Qed.

End Small.

Lemma factors_split d m n z :
  factors d (m + n) z = (factors d m z * factors (fun i => d (m + i)%nat) n z)%C.
Proof. apply Cprod_split. Qed.

Lemma factors_regular d z : summable d -> regular (factors d) z.
Proof.
  intros (m & radius & Hz & Hsmall)%(small_tail d z).
  eapply (regular_from m); [|apply filter_forall; intros w n; symmetry; apply factors_split].
  apply regular_mult; [apply regular_fixed, factors_differentiable|].
  now apply (small_factors_regular _ radius).
Qed.

Theorem product_tends d z : summable d -> tends eventually (fun n => factors d n z) (product d z).
Proof. intros Hd; now apply regular_Clim, factors_regular. Qed.

Theorem product_entire d z : summable d -> differentiable (product d) z.
Proof. intros Hd; now apply regular_Clim, factors_regular. Qed.

Lemma summable_from m d : summable d -> summable (fun i => d (m + i)%nat).
Proof. intros [Hpos Hd]; split; [auto|now apply ex_series_from]. Qed.

Lemma product_split m d z : summable d ->
  product d z = (factors d m z * product (fun i => d (m + i)%nat) z)%C.
Proof.
  intros Htail%(summable_from m)%(product_tends _ z).
  apply Clim_eq, (tends_shift m).
  eapply tends_ext; [|apply filter_forall; intros n; symmetry; apply factors_split|reflexivity].
  limit_rules.
Qed.

Theorem product_nonzero d z : summable d -> (forall n, (1 - z * d n)%C <> 0) -> product d z <> 0.
Proof.
  intros Hd Hfactors.
  destruct (small_tail d z Hd) as (m & radius & Hz & Hsmall).
  assert (Htail := product_tends _ z (summable_from m d Hd)).
  rewrite (product_split m) by assumption.
  apply Cmult_neq_0; [now apply Cprod_nonzero|].
  apply close_to_one, (tends_bound _ _ _ (tends_minus _ _ _ _ Htail (tends_const 1))).
  apply filter_forall; intros n; apply (factors_near_one _ radius Hsmall); lra.
Qed.

(** * Taking out one factor *)

Definition without (j : nat) d (n : nat) : R := if n =? j then 0 else d n.

Lemma without_summable j d : summable d -> summable (without j d).
Proof.
  intros [Hpos Hd]; unfold without; split; [intros n; destruct (n =? j); auto using Rle_refl|].
  apply (ex_series_dominated _ d (S j)); [|assumption].
  intros n Hn; destruct (Nat.eqb_spec n j); [lia|].
  rewrite Rabs_pos_eq; auto using Rle_refl.
Qed.

Theorem product_extract j d z : summable d ->
  product d z = ((1 - z * d j) * product (without j d) z)%C.
Proof.
  intros Hd.
  apply (tends_unique _ _ _ _ (product_tends d z Hd)
    (tends_mult _ _ _ _ (tends_const _) (product_tends _ z (without_summable j d Hd)))).
  exists (S j); intros n Hn.
  apply (Cprod_extract n j (fun i => 1 - z * d i)%C); unfold without; [lia| |].
  - rewrite Nat.eqb_refl; ring.
  - now intros i ->%Nat.eqb_neq.
Qed.
