(** The Fredholm determinant of a summable diagonal d less three rank-one terms s_k u_k u_k^T. It
    is the limit of the determinants of the finite sections. It exists at every z and is entire. *)

From Coq Require Import Reals.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Comparison fredholm.Terms fredholm.Finite fredholm.Elimination.
From Hermite Require Import fredholm.Limits fredholm.Holomorphic fredholm.Products.
Local Open Scope C_scope.

Section Sections.
Variables (d s : nat -> R) (u : nat -> nat -> R).

Definition section (n : nat) (z : C) : C :=
  det n (fun r c => delta r c * (1 - z * d r) + Csum 3 (fun k => z * s k * u r k * u c k)).

Definition fredholm (z : C) : C := Clim (fun n => section n z).

Lemma section_split m n (z : C) : (forall i, 1 - z * d (m + i)%nat <> 0) ->
  let tail i := d (m + i)%nat in
  section (m + n) z = factors tail n z * det (3 + m)
    (border (fun r => 1 - z * d r) (fun r k => z * s k * u r k) u (fun k k' =>
       delta k k' + s k' * pole_sum tail (fun i => u (m + i)%nat k * u (m + i)%nat k')%R n z)).
Proof.
  intros Hnonzero tail.
  unfold section; rewrite (det_update (fun r => 1 - z * d r) _ u m n Hnonzero).
  f_equal; apply border_ext; intros k k'.
  unfold pole_sum; rewrite <- Csum_scale.
  f_equal; apply Csum_ext; intros i _.
  unfold tail, Cdiv; rewrite RtoC_mult; ring.
Qed.

Theorem section_factors n (z : C) : (forall i, 1 - z * d i <> 0) ->
  section n z = factors d n z *
    det 3 (fun k k' => delta k k' + s k' * pole_sum d (fun i => u i k * u i k')%R n z).
Proof. intros Hnonzero; exact (section_split 0 n z Hnonzero). Qed.

Hypothesis d_summable : summable d.
Hypothesis u_summable : forall k, ex_series (fun n => u n k ^ 2)%R.

Lemma products_summable k k' : ex_series (fun n => Rabs (u n k * u n k')).
Proof.
  apply (ex_series_ext (fun n => Rabs (u n k) * Rabs (u n k'))%R); [intros; now rewrite Rabs_mult|].
  apply ex_series_product; eapply ex_series_ext; try (intros n; symmetry; apply pow2_abs);
    apply u_summable.
Qed.

(** What is left after the tail is eliminated is a determinant of fixed size. *)
Lemma sections_regular z : regular section z.
Proof.
  destruct (small_tail d z d_summable) as (m & radius & Hz & Hsmall).
  eapply (regular_from m); cycle 1.
  - generalize (disc_is_open _ z Hz); apply filter_imp; intros w Hw n.
    symmetry; apply section_split; intros i.
    now apply (small_factor _ _ Hsmall i).
  - apply regular_mult; [now apply (small_factors_regular _ radius)|].
    apply regular_det.
    assert (Hcorner : forall k k', regular (fun n w => delta k k' + s k' *
      pole_sum (fun i => d (m + i)%nat) (fun i => u (m + i)%nat k * u (m + i)%nat k')%R n w) z).
    { intros k k'; apply regular_plus, regular_mult; try apply regular_const.
      exact (small_sum_regular _ _ Hsmall _ z (ex_series_from m _ (products_summable k k')) Hz). }
    assert (Hside : forall r k, differentiable (fun w => - (w * s k * u r k)) z).
    { intros r k; apply (differentiable_ext (fun w => w * - (s k * u r k)));
        [|apply filter_forall; intros w; ring].
      auto using differentiable_mult, differentiable_const, differentiable_id. }
    intros [|[|[|r]]] [|[|[|c]]]; cbn [border]; try apply Hcorner; apply regular_fixed;
      auto using differentiable_mult, differentiable_const, differentiable_factor.
Qed.

Theorem fredholm_tends z : tends eventually (fun n => section n z) (fredholm z).
Proof. apply regular_Clim, sections_regular. Qed.

Theorem fredholm_entire z : differentiable fredholm z.
Proof. apply regular_Clim, sections_regular. Qed.

End Sections.
