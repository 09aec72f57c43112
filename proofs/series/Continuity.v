(** Limits and derivatives under the summation sign, and the continuity of T and H. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import series.Sums series.Comparison series.Growth series.Convergence.
Open Scope R_scope.

Section Tannery.
Context {U : Type} (F : (U -> Prop) -> Prop) {FF : Filter F}.
Variables (f : nat -> U -> R) (l : nat -> R).
Hypothesis term_limit : forall k, filterlim (f k) F (locally (l k)).

Lemma partial_limit n : filterlim (fun t => partial (fun k => f k t) n) F (locally (partial l n)).
Proof.
  induction n as [|n IH]; simpl.
  - apply filterlim_const.
  - exact (filterlim_comp_2 _ _ Rplus IH (term_limit n) (filterlim_plus (partial l n) (l n))).
Qed.

(** Dominated convergence for series. *)
Lemma Series_limit (M : nat -> R) n :
  F (fun t => forall k, (n <= k)%nat -> Rabs (f k t) <= M k) -> ex_series M -> ex_series l ->
  filterlim (fun t => Series (fun k => f k t)) F (locally (Series l)).
Proof.
  intros Hbound HM Hl.
  apply filterlim_locally.
  intros eps.
  set (small := pos_div_2 (pos_div_2 eps)).
  assert (Htail : forall a, ex_series a ->
                  eventually (fun N => Rabs (partial a N - Series a) < small)).
  { intros a Ha.
    now apply (is_lim_seq_spec _ (Series a)), is_series_partial, Series_correct. }
  destruct (Htail M HM) as [N1 HN1], (Htail l Hl) as [N2 HN2].
  set (N := (n + N1 + N2)%nat).
  generalize (filter_and _ _ Hbound (proj1 (filterlim_locally _ _) (partial_limit N) small)).
  apply filter_imp.
  intros t [Ht Hhead].
  assert (Hrest : Rabs (Series (fun k => f k t) - partial (fun k => f k t) N)
                  <= Series M - partial M N).
  { eapply is_series_abs_le.
    - apply is_series_tail, Series_correct, (ex_series_dominated _ M n Ht HM).
    - apply is_series_tail, Series_correct, HM.
    - intros k.
      apply Ht; lia. }
  specialize (HN1 N ltac:(lia)).
  specialize (HN2 N ltac:(lia)).
  apply Rabs_def2 in HN1, HN2, Hhead.
  apply Rabs_le_between in Hrest.
  apply Rabs_def1; unfold minus, plus, opp in *; simpl in *; lra.
Qed.

End Tannery.

Lemma Series_continuous (f : nat -> R -> R) (M : nat -> R) n t :
  (forall k, continuous (f k) t) ->
  locally t (fun s => forall k, (n <= k)%nat -> Rabs (f k s) <= M k) -> ex_series M ->
  continuous (fun s => Series (fun k => f k s)) t.
Proof.
  intros Hf Hbound HM.
  apply (Series_limit (locally t) f (fun k => f k t) Hf M n Hbound HM).
  exact (ex_series_dominated _ M n (locally_singleton _ _ Hbound) HM).
Qed.

Lemma is_derive_quotient (f : R -> R) (t l : R) :
  is_derive f t l <-> is_lim (fun h => (f (t + h) - f t) / h) 0 l.
Proof.
  rewrite is_derive_Reals.
  split.
  - intros Hf.
    apply is_lim_Reals, uniqueness_step2, Hf.
  - intros Hf.
    apply uniqueness_step3, is_lim_Reals, Hf.
Qed.

Lemma Series_derive (f g : nat -> R -> R) (M : nat -> R) n t :
  locally t (fun s => ex_series (fun k => f k s) /\ (forall k, is_derive (f k) s (g k s)) /\
                      forall k, (n <= k)%nat -> Rabs (g k s) <= M k) ->
  ex_series M -> is_derive (fun s => Series (fun k => f k s)) t (Series (fun k => g k t)).
Proof.
  intros Hnear HM.
  destruct (locally_singleton _ _ Hnear) as (Hsum & Hderive & Hbound), Hnear as [r Hnear].
  assert (Hstep : forall h s, ball 0 r h -> Rabs (s - t) <= Rabs (t + h - t) -> ball t r s).
  { intros h s Hh Hs.
    replace (t + h - t) with (h - 0) in Hs by ring.
    exact (Rle_lt_trans _ _ _ Hs Hh). }
  apply is_derive_quotient, (is_lim_ext_loc (fun h => Series (fun k => (f k (t + h) - f k t) / h))).
  - exists r.
    intros h Hh _.
    unfold Rdiv.
    rewrite Series_scal_r, Series_minus; [reflexivity | | exact Hsum].
    apply Hnear, (Hstep h _ Hh), Rle_refl.
  - apply (Series_limit (Rbar_locally' 0) (fun k h => (f k (t + h) - f k t) / h)) with M n.
    + intros k.
      exact (proj1 (is_derive_quotient _ _ _) (Hderive k)).
    + exists r.
      intros h Hh Hh0 k Hk.
      rewrite Rabs_div by exact Hh0.
      apply (proj2 (Rle_div_l _ _ _ (Rabs_pos_lt h Hh0))).
      replace h with (t + h - t) at 2 by ring.
      apply (bounded_variation (f k) (g k)).
      intros s Hs.
      destruct (Hnear s (Hstep h s Hh Hs)) as (_ & Hd & Hb).
      auto.
    + exact HM.
    + exact (ex_series_dominated _ M n Hbound HM).
Qed.

Lemma continuous_between (f : R -> R) t a b :
  continuous f t -> a < f t < b -> locally t (fun s => a < f s < b).
Proof.
  intros Hf Ht.
  apply (Hf (fun y => a < y < b)), (open_and _ _ (open_gt a) (open_lt b) _ Ht).
Qed.

Lemma continuous_pow (f : R -> R) t n : continuous f t -> continuous (fun s => f s ^ n) t.
Proof.
  intros Hf.
  induction n as [|n IH].
  - apply continuous_const.
  - exact (continuous_mult f _ t Hf IH).
Qed.

(** Far enough out every pole is below lambda / 2, uniformly in x <= z and |q| <= B. *)
Lemma T_term_dominated w r z B : 0 <= z < 1 -> 0 < B ->
  exists n, forall x q k, 0 <= x <= z -> Rabs q <= B -> (n <= k)%nat ->
  Rabs (T_term w r x q k) <= Rabs (w k * INR k ^ r) * (2 * B) * z ^ k.
Proof.
  intros Hz HB.
  destruct (pow_lt_1_zero z ltac:(rewrite Rabs_pos_eq; lra) (/ 2 / B)) as [n Hn].
  { apply Rdiv_lt_0_compat; lra. }
  exists n.
  intros x q k Hx Hq Hk.
  assert (Hhalf : z ^ k * B < / 2).
  { exact (proj2 (Rlt_div_r _ _ _ HB) (Rle_lt_trans _ _ _ (Rle_abs _) (Hn k Hk))). }
  assert (Hy : Rabs (q * x ^ k) <= B * z ^ k).
  { rewrite Rabs_mult.
    apply Rmult_le_compat; auto using Rabs_pos.
    rewrite Rabs_pos_eq by now apply pow_le.
    now apply pow_incr. }
  assert (Hgap : / 2 < 1 - q * x ^ k) by (generalize (Rle_abs (q * x ^ k)); lra).
  unfold T_term.
  rewrite Rabs_mult, Rmult_assoc.
  apply Rmult_le_compat_l; [apply Rabs_pos|].
  rewrite Rabs_div, (Rabs_pos_eq (1 - _)) by lra.
  apply Rle_div_l; [lra|].
  generalize (Rabs_pos (q * x ^ k)); nra.
Qed.

Section Path.
Variables (w : nat -> R) (X Q : R -> R) (t : R).
Hypothesis w_growth : poly_growth w.
Hypothesis X_continuous : continuous X t.
Hypothesis Q_continuous : continuous Q t.
Hypothesis X_range : 0 < X t < 1.

Lemma T_term_continuous r k :
  w k = 0 \/ Q t * X t ^ k <> 1 -> continuous (fun s => T_term w r (X s) (Q s) k) t.
Proof.
  unfold T_term.
  intros [Hw|Hpole].
  - apply (continuous_ext (fun _ => 0)), continuous_const.
    intros s.
    now rewrite Hw, !Rmult_0_l.
  - apply (continuous_comp (fun s => Q s * X s ^ k) (fun y => w k * INR k ^ r * (y / (1 - y)))).
    + now apply (continuous_mult Q), continuous_pow.
    + apply (ex_derive_continuous (V := R_NormedModule)).
      auto_derive; lra.
Qed.

(** A pole of weight zero does no harm. *)
Lemma T_continuous_removable r :
  (forall k, w k = 0 \/ Q t * X t ^ k <> 1) -> continuous (fun s => T w r (X s) (Q s)) t.
Proof.
  intros Hpoles.
  set (z := (X t + 1) / 2).
  set (B := Rabs (Q t) + 1).
  assert (Hz : X t < z < 1) by (unfold z; lra).
  assert (HB : - B < Q t < B) by (unfold B; split_Rabs; lra).
  destruct (T_term_dominated w r z B) as [n Hn]; [lra | lra |].
  apply (Series_continuous (fun k s => T_term w r (X s) (Q s) k)
           (fun k => Rabs (w k * INR k ^ r) * (2 * B) * z ^ k) n).
  - intros k.
    apply T_term_continuous, Hpoles.
  - assert (HXt : 0 < X t < z) by lra.
    generalize (filter_and _ _ (continuous_between X t _ _ X_continuous HXt)
                               (continuous_between Q t _ _ Q_continuous HB)).
    apply filter_imp.
    intros s [HX HQ] k.
    apply Hn; [|apply Rabs_le]; lra.
  - apply ex_series_poly_geom; [auto 6 with growth | lra].
Qed.

Lemma T_continuous r :
  (forall k, Q t * X t ^ k <> 1) -> continuous (fun s => T w r (X s) (Q s)) t.
Proof. auto using T_continuous_removable. Qed.

Lemma det_T_continuous :
  (forall k, Q t * X t ^ k <> 1) -> continuous (fun s => det_T w (X s) (Q s)) t.
Proof.
  intros Hpoles.
  apply (continuous_minus (V := R_NormedModule)).
  - apply (continuous_mult (K := R_AbsRing)); now apply T_continuous.
  - now apply continuous_pow, T_continuous.
Qed.

End Path.

Lemma H_continuous w j x : poly_growth w -> 0 < x < 1 -> continuous (H w j) x.
Proof.
  intros Hw Hx.
  assert (Hpow : x ^ j <> 0) by (apply pow_nonzero; lra).
  apply (continuous_ext_loc _ (fun s => T (fun i => w i * (INR i - INR j) ^ 2) 0 s (/ s ^ j))).
  - generalize (continuous_between _ x 0 1 (continuous_id x) Hx).
    apply filter_imp.
    intros s Hs.
    symmetry.
    apply Series_ext.
    intros k.
    now apply H_term_as_T.
  - apply (T_continuous_removable _ (fun s => s)); auto using continuous_id with growth.
    + apply (ex_derive_continuous (V := R_NormedModule)).
      now auto_derive.
    + intros k.
      destruct (Nat.eq_dec k j) as [->|Hk]; [left; ring | right].
      intros E.
      apply (pow_distinct x j k Hx Hk).
      replace (x ^ k) with (x ^ j * (/ x ^ j * x ^ k)) by now field.
      rewrite E; ring.
Qed.
