(** The law of T = l_0 N_0^2 + l_1 N_1^2 + ..., and Smirnov's formula for its tail. *)

From Coq Require Import Reals Lra Ranalysis5.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Comparison law.Terms.
From Hermite Require Import law.Expectation law.Pairs law.Bounds law.Support.
From Hermite Require Export law.Products.
Open Scope R_scope.

(** * The law *)

(** The integrals and the limit in the definition of [upper_tail] exist. *)
Theorem upper_tail_exists l x : admissible l ->
  (forall n, integrals_exist l n (ramp n x)) /\
  is_lim_seq (fun n => expectation l n (ramp n x)) (upper_tail l x).
Proof.
  intros Hl.
  split; [|now apply tail_limit].
  intros n.
  now apply tame_integrals_exist, ramp_tame.
Qed.

Theorem upper_tail_range l x : admissible l -> 0 <= upper_tail l x <= 1.
Proof.
  intros Hl.
  now apply tail_range.
Qed.

Theorem upper_tail_at_0 l : admissible l -> upper_tail l 0 = 1.
Proof.
  apply tail_at_0.
Qed.

Theorem upper_tail_nonincreasing l x y : admissible l -> x <= y -> upper_tail l y <= upper_tail l x.
Proof.
  intros Hl.
  now apply tail_nonincreasing.
Qed.

Theorem upper_tail_decreasing l x y : admissible l -> 0 <= x < y -> upper_tail l y < upper_tail l x.
Proof.
  intros Hl.
  now apply tail_decreasing.
Qed.

(** Exactly one number has the tail probability alpha, and it lies between lo and hi. *)
Theorem quantile_between l alpha lo hi : admissible l -> separated l 0 -> 0 < lo ->
  upper_tail l hi < alpha < upper_tail l lo ->
  exists q, lo < q < hi /\ forall x, upper_tail l x = alpha <-> x = q.
Proof.
  intros Hl Hfirst Hlo Halpha.
  assert (Horder : forall x y, upper_tail l y < upper_tail l x -> x < y).
  { intros x y Hlt.
    generalize (upper_tail_nonincreasing l y x Hl); lra. }
  destruct (IVT_interv (fun x => alpha - upper_tail l x) lo hi) as (q & _ & Hq); try lra.
  - intros x Hx.
    apply continuity_pt_filterlim, (continuous_minus (fun _ => alpha) (upper_tail l)).
    + apply continuous_const.
    + apply tail_continuous; [easy | easy | lra].
  - apply Horder; lra.
  - exists q.
    split; [split; apply Horder; lra|].
    intros x.
    split; [intros Hx | intros ->; lra].
    generalize (Horder lo x) (Horder lo q).
    generalize (upper_tail_decreasing l x q Hl) (upper_tail_decreasing l q x Hl); lra.
Qed.

(** * Smirnov's formula *)

(** The sum of K terms is a lower bound for even K, and an upper bound for odd K. The weights after
    the first K pairs may be tied at will. *)
Theorem smirnov_bounds l x K : admissible l -> 0 < x -> (forall k, (k < K)%nat -> separated l k) ->
  0 <= (-1) ^ K * (upper_tail l x - smirnov_sum l x K).
Proof.
  intros Hl.
  now apply tail_bounds.
Qed.

(** The series converges to the tail probability as soon as its terms tend to 0. They need not:
    a narrow gap between two pairs makes a term as large as one likes. *)
Theorem smirnov_formula l x : admissible l -> 0 < x -> (forall k, separated l k) ->
  is_lim_seq (smirnov_term l x) 0 ->
  is_series (fun k => (-1) ^ k * smirnov_term l x k) (upper_tail l x).
Proof.
  intros Hl Hx Hsep Hterms.
  apply is_series_partial, (is_lim_seq_ext (smirnov_sum l x)).
  - unfold smirnov_sum.
    intros n.
    induction n as [|n IH]; simpl; [easy | now rewrite IH].
  - apply is_lim_seq_le_le with (fun K => upper_tail l x - smirnov_term l x K)
                                (fun K => upper_tail l x + smirnov_term l x K).
    + intros K.
      generalize (smirnov_bounds l x K Hl Hx (fun k _ => Hsep k)).
      generalize (smirnov_bounds l x (S K) Hl Hx (fun k _ => Hsep k)).
      unfold smirnov_sum; simpl.
      destruct (alternating_sign K) as [-> | ->]; lra.
    + rewrite <- (Rminus_0_r (upper_tail l x)) at 1.
      exact (is_lim_seq_minus' _ _ _ _ (is_lim_seq_const _) Hterms).
    + rewrite <- (Rplus_0_r (upper_tail l x)) at 1.
      exact (is_lim_seq_plus' _ _ _ _ (is_lim_seq_const _) Hterms).
Qed.
