(** The Laplace transform of the sum of the first n terms of T. *)

From Coq Require Import Reals Lra Lia FunctionalExtensionality.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions integrals.Line integrals.Gaussian integrals.Gauss law.Terms.
From Hermite Require Import law.Products law.Exponentials law.Expectation.
Open Scope R_scope.

Fixpoint laplace (l : nat -> R) (n : nat) (s : R) : R :=
  match n with
  | O => 1
  | S i => / sqrt (1 + 2 * l i * s) * laplace l i s
  end.

Definition converges_at (l : nat -> R) (s : R) : Prop := 0 < 1 + 2 * l O * s.

Lemma converges_at_all l s i : admissible l -> converges_at l s -> 0 < 1 + 2 * l i * s.
Proof.
  unfold converges_at.
  intros Hl Hs.
  generalize (admissible_pos l i Hl) (admissible_le l 0 i Hl ltac:(lia)).
  destruct (Rle_dec 0 s); nra.
Qed.

Lemma converges_at_nonneg l s : admissible l -> 0 <= s -> converges_at l s.
Proof.
  intros Hl Hs.
  unfold converges_at.
  generalize (admissible_pos l 0 Hl); nra.
Qed.

Lemma term_transform a s : 0 < 1 + 2 * a * s ->
  is_integral (fun t => exp (- s * (a * t ^ 2)) * weight 1 t) (/ sqrt (1 + 2 * a * s)).
Proof.
  intros Hs.
  assert (Hc := sqrt_lt_R0 _ Hs).
  assert (Ec := sqrt_sqrt _ (Rlt_le _ _ Hs)).
  set (c := sqrt (1 + 2 * a * s)) in *.
  eapply is_integral_eq.
  - exact (is_integral_mul (/ c) _ _ (is_integral_affine _ _ c 0 Hc (weight_mass 1 Rlt_0_1))).
  - intros t.
    unfold weight.
    replace (- (c * t + 0) ^ 2 / (2 * 1 ^ 2)) with (- (c * c) * t ^ 2 / 2) by field.
    replace (- (c * c) * t ^ 2 / 2) with (- s * (a * t ^ 2) + - t ^ 2 / (2 * 1 ^ 2))
      by (rewrite Ec; field).
    rewrite exp_plus, <- Rmult_assoc, Rinv_l by lra.
    ring.
  - ring.
Qed.

(** What adding the term a N^2 does to a sum of exponentials. *)
Definition damp (a : R) (A : (R -> R) -> R) (F : R -> R) : R :=
  A (fun s => / sqrt (1 + 2 * a * s) * F s).

Lemma combination_damp D a A : combination D A -> combination D (damp a A).
Proof.
  intros HA.
  apply (combination_bind D D A (fun s F => / sqrt (1 + 2 * a * s) * F s) HA).
  intros s Hs.
  replace (fun F : R -> R => _) with (fun F : R -> R => / sqrt (1 + 2 * a * s) * F s + 0 * F s).
  - now repeat constructor.
  - extensionality F; ring.
Qed.

Lemma value_integral l i A y : admissible l -> combination (converges_at l) A ->
  is_integral (fun t => value A (y + l i * t ^ 2) * weight 1 t) (value (damp (l i) A) y).
Proof.
  intros Hl.
  unfold value, damp.
  induction 1 as [s Hs|u v A B _ IHA _ IHB]; eapply is_integral_eq.
  - now apply (is_integral_mul (exp (- s * y))), (term_transform (l i) s), converges_at_all.
  - intros t.
    rewrite Rmult_plus_distr_l, exp_plus; ring.
  - ring.
  - exact (is_integral_add _ _ _ _ (is_integral_mul u _ _ IHA) (is_integral_mul v _ _ IHB)).
  - intros t; cbv beta; ring.
  - reflexivity.
Qed.

Lemma laplace_no_terms l A : A (laplace l 0) = value A 0.
Proof.
  unfold value.
  f_equal.
  extensionality s.
  now rewrite Rmult_0_r, exp_0.
Qed.

Lemma laplace_at_0 l n : laplace l n 0 = 1.
Proof.
  induction n as [|n IH]; simpl; [easy|].
  rewrite IH, Rmult_0_r, Rplus_0_r, sqrt_1; lra.
Qed.

Lemma laplace_positive l n : admissible l -> positive_transform (converges_at l) (laplace l n).
Proof.
  intros Hl.
  induction n as [|n IH]; intros A HA Hpos.
  - rewrite laplace_no_terms.
    apply Hpos; lra.
  - apply (IH (damp (l n) A)); [now apply combination_damp|].
    intros y Hy.
    apply (is_integral_nonneg _ _ (value_integral l n A y Hl HA)).
    intros t.
    apply Rmult_le_pos; [apply Hpos | apply Rlt_le, weight_pos, Rlt_0_1].
    generalize (term_nonneg (l n) t (admissible_pos l n Hl)); lra.
Qed.

Lemma expectation_value l n A : admissible l -> combination (Rle 0) A ->
  expectation l n (value A) = A (laplace l n).
Proof.
  intros Hl.
  revert A.
  induction n as [|n IH]; intros A HA; [now rewrite laplace_no_terms|].
  change (A (laplace l (S n))) with (damp (l n) A (laplace l n)).
  rewrite expectation_S, <- IH by now apply combination_damp.
  f_equal.
  extensionality y.
  apply is_integral_unique, value_integral; [easy|].
  apply (combination_weaken _ _ _ HA).
  intros s.
  now apply converges_at_nonneg.
Qed.

Lemma exp_drop u v : exp (- u) - exp (- v) <= exp (- u) * (v - u).
Proof.
  replace (- v) with (- u + (u - v)) by ring.
  rewrite exp_plus.
  generalize (exp_pos (- u)) (exp_ineq1_le (u - v)); nra.
Qed.

Lemma exp_range u : u <= 0 -> 0 < exp u <= 1.
Proof.
  intros Hu.
  split; [apply exp_pos | rewrite <- exp_0; now apply exp_le].
Qed.

Lemma value_tame A : combination (Rle 0) A -> tame (value A).
Proof.
  induction 1 as [s Hs|u v A B _ IHA _ IHB]; [|exact (tame_linear u v _ _ IHA IHB)].
  assert (Hdrop : forall y z, 0 <= y -> exp (- s * y) - exp (- s * z) <= (s + 1) * Rabs (y - z)).
  { intros y z Hy.
    rewrite <- !Ropp_mult_distr_l.
    apply (Rle_trans _ _ _ (exp_drop _ _)).
    assert (Hexp := exp_range (- (s * y)) ltac:(nra)).
    assert (Hgap : s * z - s * y <= (s + 1) * Rabs (y - z)) by (split_Rabs; nra).
    assert (Hnonneg : 0 <= (s + 1) * Rabs (y - z)) by (generalize (Rabs_pos (y - z)); nra).
    nra. }
  exists 1, (s + 1).
  split; [lra|].
  intros y z Hy Hz.
  unfold value.
  split; apply Rabs_le.
  - generalize (exp_range (- s * y) ltac:(nra)); lra.
  - generalize (Hdrop y z Hy) (Hdrop z y Hz).
    rewrite (Rabs_minus_sym z y); lra.
Qed.

(** * All the terms *)

Lemma laplace_step l n s : admissible l -> 0 <= s -> 0 <= laplace l (S n) s <= laplace l n s.
Proof.
  intros Hl Hs.
  assert (Hfactor : forall i, 0 < / sqrt (1 + 2 * l i * s) <= 1).
  { intros i.
    assert (Hroot : sqrt 1 <= sqrt (1 + 2 * l i * s)).
    { apply sqrt_le_1_alt.
      generalize (admissible_pos l i Hl); nra. }
    rewrite sqrt_1 in Hroot.
    split; [apply Rinv_0_lt_compat; lra|].
    apply Rle_trans with (/ 1); [apply Rinv_le_contravar|]; lra. }
  induction n as [|n IH].
  - generalize (Hfactor O); simpl; lra.
  - generalize (Hfactor (S n)); simpl in *; nra.
Qed.

(** E f(T), for a sum of exponentials f. *)
Definition mean (l : nat -> R) (A : (R -> R) -> R) : R :=
  A (fun s => Lim_seq (fun n => laplace l n s)).

Lemma mean_limit l A : admissible l -> combination (Rle 0) A ->
  is_lim_seq (fun n => A (laplace l n)) (mean l A).
Proof.
  intros Hl HA.
  apply (combination_limit _ _ _ _ HA).
  intros s Hs.
  apply Lim_seq_correct', (ex_finite_lim_seq_decr _ 0); intros n;
    generalize (laplace_step l n s Hl Hs); lra.
Qed.
