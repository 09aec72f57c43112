(** Smirnov's formula for the Laplace transform of finitely many terms.

    The transform of a pair is the average of 1 / (1 + s m) over its mean m. Partial fractions take
    out the pairs one by one. What is left after K pairs is (-1)^K times the transform of a positive
    measure, since each pair turns it into an average of divided differences. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions law.Terms law.Averages law.Products.
From Hermite Require Import law.Exponentials law.Laplace.
Open Scope R_scope.

Definition coefficient (l : nat -> R) (n k : nat) (t : R) : R :=
  / sqrt (partial_product l k (pair_mean l k t) n).
Definition fraction (l : nat -> R) (n k : nat) (s : R) : R :=
  average (fun t => coefficient l n k t * / (1 + s * pair_mean l k t)).
Definition leftover (l : nat -> R) (n K : nat) (s : R) : R :=
  (-1) ^ K * (laplace l n s - sum_below K (fun k => (-1) ^ k * fraction l n k s)).

Lemma alternating_sign K : (-1) ^ K = 1 \/ (-1) ^ K = -1.
Proof.
  induction K as [|K IH]; simpl; lra.
Qed.

Lemma leftover_S l n K s : leftover l n (S K) s = fraction l n K s - leftover l n K s.
Proof.
  unfold leftover; simpl.
  destruct (alternating_sign K) as [-> | ->]; ring.
Qed.

Lemma converges_at_mean l k s t : admissible l -> converges_at l s -> 0 < 1 + s * pair_mean l k t.
Proof.
  intros Hl Hs.
  generalize (pair_mean_bounds l k t Hl) (converges_at_all l s (2 * k) Hl Hs) (pair_mean_pos l k t Hl).
  destruct (Rle_dec 0 s); nra.
Qed.

Lemma coefficient_continuous l n k t : admissible l -> (forall j, (j <= k)%nat -> separated l j) ->
  continuous (coefficient l n k) t.
Proof.
  intros Hl Hsep.
  unfold coefficient.
  split_continuity.
  - now apply partial_product_continuous.
  - now apply Rgt_not_eq, sqrt_lt_R0, partial_product_pos.
Qed.

Lemma fraction_correct l n k s : admissible l -> (forall j, (j <= k)%nat -> separated l j) ->
  converges_at l s ->
  is_average (fun t => coefficient l n k t * / (1 + s * pair_mean l k t)) (fraction l n k s).
Proof.
  intros Hl Hsep Hs.
  apply average_correct.
  intros t.
  split_continuity.
  - now apply coefficient_continuous.
  - apply pair_mean_continuous.
  - now apply Rgt_not_eq, converges_at_mean.
Qed.

(** * The weights after the first pair *)

Definition later (l : nat -> R) (i : nat) : R := l (S (S i)).

Lemma later_admissible l : admissible l -> admissible (later l).
Proof.
  intros [Hl Hsum].
  split; [intros i; apply Hl | now apply (ex_series_incr_n l 2)].
Qed.

Lemma later_separated l k : separated l (S k) -> separated (later l) k.
Proof.
  unfold separated.
  now replace (2 * S k)%nat with (S (S (2 * k))) by lia.
Qed.

Lemma later_mean l k t : pair_mean l (S k) t = pair_mean (later l) k t.
Proof.
  unfold pair_mean.
  now replace (2 * S k)%nat with (S (S (2 * k))) by lia.
Qed.

Lemma later_laplace l n s : laplace l (S (S n)) s =
  laplace (later l) n s * (/ sqrt (1 + 2 * l O * s) * / sqrt (1 + 2 * l 1%nat * s)).
Proof.
  unfold later.
  induction n as [|n IH]; simpl in *; [|rewrite IH]; ring.
Qed.

Lemma later_product l k m n : partial_product l (S k) m (S (S n)) =
  partial_product (later l) k m n * (Rabs (1 - 2 * l O / m) * Rabs (1 - 2 * l 1%nat / m)).
Proof.
  unfold later.
  induction n as [|n IH]; simpl in *; [|rewrite IH]; ring.
Qed.

Lemma continuous_in_one (g : R -> R) s t : continuous g s ->
  continuity_2d_pt (fun u _ => g u) s t /\ continuity_2d_pt (fun _ u => g u) t s.
Proof.
  intros Hg%continuity_pt_filterlim.
  split; apply (continuity_1d_2d_pt_comp g); auto using continuity_2d_pt_id1, continuity_2d_pt_id2.
Qed.

(** * Taking out the first pair *)

Section FirstPair.
Variables (l : nat -> R) (s : R).
Hypotheses (Hl : admissible l) (Hfirst : separated l 0) (Hs : converges_at l s).
Let m := pair_mean l 0.
Let Hlater := later_admissible l Hl.

Lemma later_converges_at_pole t : converges_at (later l) (- / m t).
Proof.
  assert (Hm : 0 < m t) by now apply pair_mean_pos.
  enough (Hlt : 2 * l 2%nat / m t < 1) by (unfold converges_at, later; lra).
  apply Rlt_div_l; [easy|].
  generalize (pair_mean_bounds l 0 t Hl) Hfirst.
  unfold separated, m; simpl; lra.
Qed.

Lemma first_coefficient n t : coefficient l (S (S n)) 0 t = laplace (later l) n (- / m t).
Proof.
  unfold coefficient.
  fold m.
  induction n as [|n IH].
  - simpl.
    rewrite !Rmult_1_r, sqrt_1; lra.
  - change (partial_product l 0 (m t) (S (S (S n))))
      with (partial_product l 0 (m t) (S (S n)) * Rabs (1 - 2 * later l n / m t)).
    replace (1 - 2 * later l n / m t) with (1 + 2 * later l n * - / m t) by lra.
    rewrite Rabs_pos_eq by now apply Rlt_le, converges_at_all, later_converges_at_pole.
    rewrite sqrt_mult_alt, Rinv_mult, IH by apply partial_product_nonneg.
    apply Rmult_comm.
Qed.

Lemma divide_laplace n : is_average (fun t => divided_difference (laplace (later l) n) (m t) s)
  (fraction l (S (S n)) 0 s - laplace l (S (S n)) s).
Proof.
  rewrite later_laplace.
  eapply is_average_eq; [apply is_average_minus | | reflexivity].
  - apply fraction_correct; [easy | | easy].
    now intros j ->%Nat.le_0_r.
  - apply is_average_scal, reciprocal_average; now apply converges_at_all.
  - intros t.
    cbv beta.
    rewrite first_coefficient.
    generalize (converges_at_mean l 0 s t Hl Hs).
    unfold divided_difference, m, pair_mean; simpl.
    intros Hpos.
    field; lra.
Qed.

Section LaterPair.
Variables n k : nat.
Hypothesis Hsep : forall j, (j <= S k)%nat -> separated l j.
Let m' := pair_mean (later l) k.
Let density t := coefficient (later l) n k t * / (1 + s * m' t).

Lemma later_mean_smaller t : 0 < m' t < 2 * l 1%nat.
Proof.
  split; [now apply pair_mean_pos|].
  generalize (pair_mean_bounds (later l) k t Hlater) Hfirst
    (admissible_le _ 0 (2 * k) Hlater ltac:(lia)).
  unfold separated, m', later; simpl; lra.
Qed.

Lemma average_over_first t :
  is_average (fun u => density t * (m' t * / (m u - m' t)))
             (coefficient l (S (S n)) (S k) t * / (1 + s * pair_mean l (S k) t)).
Proof.
  assert (Hm' := later_mean_smaller t).
  assert (H1 : 1 < 2 * l 1%nat / m' t) by (apply Rlt_div_r; lra).
  assert (H0 : 1 < 2 * l O / m' t).
  { apply Rlt_div_r; generalize (admissible_le l 0 1 Hl ltac:(lia)); lra. }
  eapply is_average_eq.
  - apply (is_average_scal (density t)).
    apply (reciprocal_average (- (1 - 2 * l O / m' t)) (- (1 - 2 * l 1%nat / m' t))); lra.
  - intros u.
    generalize (pair_mean_bounds l 0 u Hl).
    unfold m, pair_mean; simpl.
    intros Hm.
    field; lra.
  - unfold density, coefficient.
    rewrite later_mean, later_product.
    fold m'.
    rewrite !Rabs_left by lra.
    rewrite !sqrt_mult_alt, !Rinv_mult by (apply partial_product_nonneg || lra).
    ring.
Qed.

Lemma divide_fraction : is_average (fun u => divided_difference (fraction (later l) n k) (m u) s)
  (fraction l (S (S n)) (S k) s).
Proof.
  assert (Hsep' : forall j, (j <= k)%nat -> separated (later l) j).
  { intros j Hj.
    apply later_separated, Hsep; lia. }
  assert (Hs' : converges_at (later l) s) by now apply (converges_at_all l s 2).
  assert (Hgap : forall u t, 0 < m' t < m u).
  { intros u t.
    generalize (later_mean_smaller t) (pair_mean_bounds l 0 u Hl); unfold m; simpl; lra. }
  eapply is_average_eq;
    [apply (average_swap (fun u t => density t * (m' t * / (m u - m' t)))) | | reflexivity].
  - intros u t.
    apply continuity_2d_pt_mult, continuity_2d_pt_mult, continuity_2d_pt_inv;
      try apply continuity_2d_pt_minus; try apply continuous_in_one; try apply pair_mean_continuous.
    + unfold density.
      split_continuity; [now apply coefficient_continuous | apply pair_mean_continuous |].
      now apply Rgt_not_eq, converges_at_mean.
    + generalize (Hgap u t); lra.
  - apply (is_average_eq _ _ _ _ (fraction_correct l (S (S n)) (S k) s Hl Hsep Hs)); [|easy].
    intros t.
    symmetry.
    apply is_average_unique, average_over_first.
  - intros u.
    apply is_average_unique.
    unfold divided_difference, Rdiv.
    rewrite Rmult_comm.
    eapply is_average_eq; [apply is_average_scal, is_average_minus | | reflexivity].
    + now apply fraction_correct, later_converges_at_pole.
    + now apply fraction_correct.
    + intros t.
      generalize (Hgap u t) (converges_at_mean l 0 s u Hl Hs) (converges_at_mean _ k s t Hlater Hs').
      unfold density; fold m m'.
      intros Hlt Hu Ht.
      field; lra.
Qed.
End LaterPair.

Lemma divide_leftover n K : (forall k, (k <= K)%nat -> separated l k) ->
  is_average (fun t => divided_difference (leftover (later l) n K) (m t) s)
             (leftover l (S (S n)) (S K) s).
Proof.
  induction K as [|K IH]; intros Hsep.
  - apply (is_average_eq _ _ _ _ (divide_laplace n)); unfold leftover, divided_difference.
    + intros t; simpl; lra.
    + cbn [sum_below pow]; ring.
  - specialize (IH ltac:(auto)).
    apply (is_average_eq _ _ _ _ (is_average_minus _ _ _ _ (divide_fraction n K Hsep) IH)).
    + intros t.
      unfold divided_difference.
      rewrite !leftover_S; lra.
    + symmetry.
      apply leftover_S.
Qed.
End FirstPair.

Theorem leftover_positive K : forall l n, admissible l -> (2 * K <= n)%nat ->
  (forall k, (k < K)%nat -> separated l k) -> positive_transform (converges_at l) (leftover l n K).
Proof.
  induction K as [|K IH]; intros l n Hl Hn Hsep.
  - intros A HA Hpos.
    rewrite (combination_ext _ _ _ (laplace l n) HA) by (intros; unfold leftover; simpl; ring).
    now apply laplace_positive.
  - destruct n as [|[|n]]; try lia.
    assert (Hfirst : separated l 0) by (apply Hsep; lia).
    apply (positive_transform_average _
             (fun t => divided_difference (leftover (later l) n K) (pair_mean l 0 t))).
    + intros t.
      apply (positive_divided_difference (converges_at (later l))).
      * now apply pair_mean_pos.
      * now apply later_converges_at_pole.
      * intros s Hs.
        split; [now apply (converges_at_all l s 2) | now apply converges_at_mean].
      * apply IH; [now apply later_admissible | lia |].
        intros k Hk.
        apply later_separated, Hsep; lia.
    + intros s Hs.
      apply divide_leftover; auto using le_n_S.
Qed.
