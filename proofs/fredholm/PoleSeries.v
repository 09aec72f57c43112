(** The series of the a_n z / (1 - z d_n), for summable d_n >= 0 and absolutely summable a_n. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Comparison fredholm.Terms fredholm.Finite fredholm.Limits.
From Hermite Require Import fredholm.Holomorphic fredholm.Products.
Local Open Scope C_scope.

Implicit Types (a d : nat -> R) (w z : C).

Definition pole_series d a z : C := Clim (fun n => pole_sum d a n z).

Lemma pole_sum_plus d a (b c : nat -> R) n z : (forall k, a k = b k + c k)%R ->
  pole_sum d a n z = pole_sum d b n z + pole_sum d c n z.
Proof.
  intros Hsum; unfold pole_sum; rewrite <- Csum_plus.
  apply Csum_ext; intros k _; rewrite Hsum, RtoC_plus; unfold Cdiv; ring.
Qed.

(** The zeros of the factors have no point of accumulation. *)
Lemma factors_nonzero_nearby d (z : C) :
  summable d -> locally' z (fun w : C => forall n, 1 - w * d n <> 0).
Proof.
  intros (m & radius & Hz & Hsmall)%(small_tail d z).
  assert (Hone : forall a : C, locally' z (fun w : C => 1 - w * a <> 0)).
  { intros a; destruct (Ceq_dec (1 - z * a) 0) as [Hzero|Hnonzero].
    - apply near_point; intros w Hw Hroot; apply Hw.
      transitivity (w * (1 - z * a) - z * (1 - w * a)); [|rewrite Hzero, Hroot]; ring.
    - exact (tends_nonzero _ _
        (differentiable_continuous _ z (differentiable_factor a z)) Hnonzero). }
  assert (Hhead : forall k, locally' z (fun w : C => forall n, (n < k)%nat -> 1 - w * d n <> 0)).
  { induction k as [|k IH]; [apply filter_forall; lia|].
    generalize (filter_and _ _ IH (Hone (d k))); apply filter_imp; intros w [Hbefore Hat] n Hn.
    destruct (Nat.eq_dec n k) as [->|Hne]; [assumption|apply Hbefore; lia]. }
  generalize (filter_and _ _ (Hhead m) (punctured _ _ (disc_is_open _ z Hz))); apply filter_imp.
  intros w [Hbefore Hw] n; destruct (Nat.lt_ge_cases n m) as [Hn|Hn]; [auto|].
  replace n with (m + (n - m))%nat by lia.
  now apply (small_factor _ _ Hsmall (n - m)).
Qed.

Lemma fractions_bounded d z : summable d ->
  exists bound : R, 0 <= bound /\ forall n, Cmod (z / (1 - z * d n)) <= bound.
Proof.
  intros (m & radius & Hz%Rlt_le & Hsmall)%(small_tail d z).
  assert (Htail : forall n, (m <= n)%nat -> Cmod (z / (1 - z * d n)) <= radius * 2).
  { intros n Hn; replace n with (m + (n - m))%nat by lia.
    now apply Cmod_mult_le, (small_factor _ _ Hsmall (n - m)). }
  clear Hsmall; revert Htail; generalize (radius * 2)%R.
  induction m as [|m IH]; intros bound Htail.
  - exists bound; split; [apply (Rle_trans _ _ _ (Cmod_ge_0 _) (Htail O (le_n _)))|].
    intros n; apply Htail; lia.
  - apply (IH (Rmax bound (Cmod (z / (1 - z * d m))))); intros n Hn.
    destruct (Nat.eq_dec n m) as [->|Hne]; [apply Rmax_r|].
    eapply Rle_trans; [apply Htail; lia|apply Rmax_l].
Qed.

Lemma fraction_le (x bound : R) z w : Cmod (z / w) <= bound -> Cmod (x * z / w) <= bound * Rabs x.
Proof.
  intros Hbound; unfold Cdiv; rewrite <- Cmult_assoc, Rmult_comm.
  apply Cmod_mult_le; [apply Req_le, Cmod_R|assumption].
Qed.

Lemma pole_sum_le d a z (h : nat -> R) (bound total : R) n :
  0 <= bound -> (forall k, Cmod (z / (1 - z * d k)) <= bound) ->
  (forall k, Rabs (a k) <= h k) -> is_series h total -> Cmod (pole_sum d a n z) <= bound * total.
Proof.
  intros Hpos Hbound Hh Htotal.
  apply (Rle_trans _ (bound * partial h n)).
  - unfold pole_sum; induction n as [|n IH]; cbn [Csum partial]; [rewrite Cmod_0; lra|].
    eapply Rle_trans; [apply Cmod_triangle|].
    generalize (fraction_le (a n) _ _ _ (Hbound n)) (Hh n); nra.
  - apply Rmult_le_compat_l, partial_le_series; try assumption.
    intros k _; exact (Rle_trans _ _ _ (Rabs_pos _) (Hh k)).
Qed.

Theorem pole_sum_tends d a z : summable d -> ex_series (fun n => Rabs (a n)) ->
  tends eventually (fun n => pole_sum d a n z) (pole_series d a z).
Proof.
  intros (bound & _ & Hbound)%(fractions_bounded d z) Ha%(ex_series_mul bound).
  assert (Hlimit := Cseries_tends _ _ Ha (fun n => fraction_le (a n) _ _ _ (Hbound n))).
  unfold pole_series, pole_sum; now rewrite (Clim_eq _ _ Hlimit).
Qed.

Theorem pole_series_differentiable d a z : summable d -> ex_series (fun n => Rabs (a n)) ->
  (forall n, a n = 0%R \/ 1 - z * d n <> 0) -> differentiable (pole_series d a) z.
Proof.
  intros (m & radius & Hz & Hsmall)%(small_tail d z) Ha%(ex_series_from m) Hoff.
  apply (regular_Clim (pole_sum d a)).
  eapply (regular_from m); [|apply filter_forall; intros w n; symmetry; apply Csum_split].
  apply regular_plus; [|exact (small_sum_regular _ _ Hsmall _ z Ha Hz)].
  apply (regular_Csum m (fun i _ w => a i * w / (1 - w * d i))); intros i; apply regular_fixed.
  destruct (Hoff i) as [-> |Hi]; [|now apply fraction_differentiable].
  apply (differentiable_ext _ _ _ (differentiable_const 0 z)), filter_forall.
  intros w; unfold Cdiv; ring.
Qed.
