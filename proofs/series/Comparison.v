(** Series of real numbers: linearity, tails and comparison. *)

From Coq Require Export PeanoNat Compare_dec Factorial Wf_nat. (* not part of Reals in Rocq 9 *)
From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
Open Scope R_scope.

Implicit Types a b : nat -> R.

(** The sum of the first [n] terms. *)
Fixpoint partial a (n : nat) : R :=
  match n with
  | O => 0
  | S i => partial a i + a i
  end.

Lemma partial_sum_n a n : partial a (S n) = sum_n a n.
Proof.
  induction n as [|n IH].
  - rewrite sum_O.
    apply Rplus_0_l.
  - now rewrite sum_Sn, <- IH.
Qed.

Lemma partial_le a b n : (forall k, (k < n)%nat -> a k <= b k) -> partial a n <= partial b n.
Proof.
  induction n as [|n IH]; intros Hab; simpl.
  - lra.
  - apply Rplus_le_compat; auto.
Qed.

Lemma is_series_partial a (l : R) : is_series a l <-> is_lim_seq (partial a) l.
Proof.
  rewrite is_lim_seq_incr_1.
  split; apply filterlim_ext; intros n; now rewrite partial_sum_n.
Qed.

(** * Linearity, with the operations of [R] in place of those of a normed module *)

Lemma is_series_eq a b (l m : R) :
  is_series a l -> (forall k, a k = b k) -> l = m -> is_series b m.
Proof.
  intros Ha Hab <-.
  exact (is_series_ext a b l Hab Ha).
Qed.

Lemma is_series_add a b (l m : R) :
  is_series a l -> is_series b m -> is_series (fun k => a k + b k) (l + m).
Proof. exact (is_series_plus a b l m). Qed.

Lemma is_series_sub a b (l m : R) :
  is_series a l -> is_series b m -> is_series (fun k => a k - b k) (l - m).
Proof. exact (is_series_minus a b l m). Qed.

Lemma is_series_mul (t : R) a (l : R) : is_series a l -> is_series (fun k => t * a k) (t * l).
Proof. exact (is_series_scal_l t a l). Qed.

Lemma ex_series_add a b : ex_series a -> ex_series b -> ex_series (fun k => a k + b k).
Proof. exact (ex_series_plus a b). Qed.

Lemma ex_series_mul (t : R) a : ex_series a -> ex_series (fun k => t * a k).
Proof. exact (ex_series_scal_l t a). Qed.

Lemma is_series_same a (l m : R) : is_series a l -> is_series a m -> l = m.
Proof.
  intros Hl Hm.
  now rewrite <- (is_series_unique a l), (is_series_unique a m).
Qed.

(** * Series with a known sum *)

Lemma is_series_telescope a (l : R) :
  is_lim_seq a l -> is_series (fun k => a k - a (S k)) (a O - l).
Proof.
  intros Ha.
  apply is_series_partial, (is_lim_seq_ext (fun n => a O - a n)).
  - induction n as [|n IH]; simpl; lra.
  - apply is_lim_seq_minus'; [apply is_lim_seq_const | exact Ha].
Qed.

Lemma is_series_finite a n : (forall k, (n <= k)%nat -> a k = 0) -> is_series a (partial a n).
Proof.
  intros Ha.
  apply is_series_partial, (is_lim_seq_ext_loc (fun _ => partial a n)), is_lim_seq_const.
  exists n.
  induction 1 as [|k Hk IH]; simpl.
  - reflexivity.
  - rewrite (Ha k Hk).
    lra.
Qed.

Lemma is_series_zero : is_series (fun _ => 0) 0.
Proof. now apply (is_series_finite _ 0). Qed.

Lemma is_series_single a j : (forall k, k <> j -> a k = 0) -> is_series a (a j).
Proof.
  intros Ha.
  assert (Hhead : forall n, (n <= j)%nat -> partial a n = 0).
  { induction n as [|n IH]; intros Hn; simpl; [|rewrite IH, Ha by lia]; lra. }
  replace (a j) with (partial a (S j)) by (simpl; rewrite Hhead by lia; lra).
  apply is_series_finite.
  intros k Hk.
  apply Ha; lia.
Qed.

Lemma is_series_tail a (l : R) n :
  is_series a l -> is_series (fun i => a (n + i)%nat) (l - partial a n).
Proof.
  rewrite !is_series_partial.
  intros Ha.
  apply (is_lim_seq_ext (fun i => partial a (i + n) - partial a n)).
  - intros i.
    induction i as [|i IH]; simpl; [|rewrite (Nat.add_comm n i)]; lra.
  - apply is_lim_seq_minus'; [now apply (is_lim_seq_incr_n (partial a)) | apply is_lim_seq_const].
Qed.

(** * Comparison *)

Lemma is_series_le a b (l m : R) :
  is_series a l -> is_series b m -> (forall k, a k <= b k) -> l <= m.
Proof.
  rewrite !is_series_partial.
  intros Ha Hb Hab.
  apply (is_lim_seq_le (partial a) (partial b) l m); auto using partial_le.
Qed.

Lemma is_series_nonneg a (l : R) : is_series a l -> (forall k, 0 <= a k) -> 0 <= l.
Proof. exact (is_series_le _ a 0 l is_series_zero). Qed.

Lemma partial_le_series a (l : R) n :
  is_series a l -> (forall k, (n <= k)%nat -> 0 <= a k) -> partial a n <= l.
Proof.
  intros Ha Hpos.
  apply Rminus_le_0, (is_series_nonneg _ _ (is_series_tail a l n Ha)).
  intros i.
  apply Hpos; lia.
Qed.

Lemma term_le_series a (l : R) j : is_series a l -> (forall k, 0 <= a k) -> a j <= l.
Proof.
  intros Ha Hpos.
  apply Rle_trans with (partial a (S j)); [|now apply partial_le_series].
  enough (0 <= partial a j) by (simpl; lra).
  induction j as [|j IH]; simpl; [|specialize (Hpos j)]; lra.
Qed.

Lemma is_series_pos a (l : R) j : is_series a l -> (forall k, 0 <= a k) -> 0 < a j -> 0 < l.
Proof.
  intros Ha Hpos Hj.
  now apply (Rlt_le_trans _ _ _ Hj), term_le_series.
Qed.

Lemma is_series_lt a b (l m : R) j :
  is_series a l -> is_series b m -> (forall k, a k <= b k) -> a j < b j -> l < m.
Proof.
  intros Ha Hb Hab Hj.
  apply Rminus_lt_0, (is_series_pos _ _ j (is_series_sub b a m l Hb Ha)).
  - intros k.
    specialize (Hab k).
    lra.
  - lra.
Qed.

Lemma is_series_abs_le a b (l m : R) :
  is_series a l -> is_series b m -> (forall k, Rabs (a k) <= b k) -> Rabs l <= m.
Proof.
  intros Ha Hb Hab.
  enough (-1 * m <= l <= m) by (apply Rabs_le; lra).
  split.
  - apply (is_series_le _ _ _ _ (is_series_mul (-1) b m Hb) Ha).
    intros k.
    generalize (proj1 (Rabs_le_between _ _) (Hab k)); lra.
  - apply (is_series_le _ _ _ _ Ha Hb).
    intros k.
    exact (Rle_trans _ _ _ (Rle_abs _) (Hab k)).
Qed.

Lemma ex_series_dominated a b n :
  (forall k, (n <= k)%nat -> Rabs (a k) <= b k) -> ex_series b -> ex_series a.
Proof.
  rewrite (ex_series_incr_n a n), (ex_series_incr_n b n).
  intros Hab.
  apply (ex_series_le (fun i => a (n + i)%nat)).
  intros i.
  apply Hab; lia.
Qed.

Lemma ex_series_product a b :
  ex_series (fun k => a k ^ 2) -> ex_series (fun k => b k ^ 2) -> ex_series (fun k => a k * b k).
Proof.
  intros Ha Hb.
  apply (ex_series_dominated _ (fun k => a k ^ 2 + b k ^ 2) 0); [|now apply ex_series_add].
  intros k _.
  apply Rabs_le.
  split; nra.
Qed.
