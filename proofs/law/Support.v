(** T is positive with probability 1, and falls in every interval of positive numbers with positive
    probability. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions integrals.Line integrals.Gaussian integrals.Gauss law.Terms.
From Hermite Require Import law.Averages law.Products law.Exponentials law.Expectation law.Laplace.
Open Scope R_scope.

(** * No mass at 0 *)

Lemma laplace_below_first l n s : admissible l -> 0 <= s -> laplace l (S n) s <= laplace l 1 s.
Proof.
  intros Hl Hs.
  induction n as [|n IH]; [lra|].
  generalize (laplace_step l (S n) s Hl Hs); lra.
Qed.

Lemma ramp_above_exponential n s y : s <= INR n -> 0 <= y -> - exp 1 * exp (- s * y) + 1 <= ramp n 0 y.
Proof.
  intros Hs Hy.
  rewrite <- Ropp_mult_distr_l, <- exp_plus.
  apply Rmin_glb; [generalize (exp_pos (1 + - s * y)); lra|].
  eapply Rle_trans; [|apply Rmax_r].
  generalize (exp_ineq1_le (1 + - s * y)); nra.
Qed.

Theorem tail_at_0 l : admissible l -> upper_tail l 0 = 1.
Proof.
  intros Hl.
  apply Rle_antisym; [now apply tail_range|].
  apply le_up_to_epsilon.
  intros e He.
  assert (Hfirst := admissible_pos l 0 Hl).
  assert (Hr : 0 < exp 1 / e) by (apply Rdiv_lt_0_compat; auto using exp_pos).
  set (s := (exp 1 / e) ^ 2 / (2 * l O)).
  assert (Hs : 0 <= s) by (apply Rdiv_le_0_compat; nra).
  assert (Hsmall : exp 1 * laplace l 1 s <= e).
  { assert (Hroot : exp 1 / e <= sqrt (1 + 2 * l O * s)).
    { rewrite <- (sqrt_pow2 (exp 1 / e)) by lra.
      replace (2 * l O * s) with ((exp 1 / e) ^ 2) by (unfold s; field; lra).
      apply sqrt_le_1_alt; lra. }
    simpl.
    rewrite Rmult_1_r.
    apply Rle_div_l; [lra|].
    rewrite Rmult_comm.
    now apply Rle_div_l. }
  enough (Hle : Rbar_le (1 - e) (upper_tail l 0)) by (simpl in Hle; lra).
  refine (is_lim_seq_le_loc _ _ _ _ _ (is_lim_seq_const _) (tail_limit l Hl 0)).
  generalize (eventually_large s).
  apply filter_imp.
  intros [|n] Hn; [simpl in Hn; lra|].
  assert (HA := combination_point (Rle 0) s Hs).
  eapply Rle_trans;
    [|apply (expectation_lower l Hl _ (- exp 1) 1 _ _ (value_tame _ HA) (ramp_tame _ _))].
  - rewrite expectation_value by easy.
    generalize (laplace_below_first l n s Hl Hs) (exp_pos 1); nra.
  - intros y.
    apply ramp_above_exponential; lra.
Qed.

(** * Mass in every interval *)

Definition tent (c h y : R) : R := Rmax 0 (h - Rabs (y - c)).

Lemma tent_tame c h : tame (tent c h).
Proof.
  exists (Rabs h), 1.
  split; [lra|].
  intros y z _ _.
  assert (Hy := Rabs_pos (y - c)).
  assert (Hgap := Rabs_triang_inv2 (y - c) (z - c)).
  replace (y - c - (z - c)) with (y - z) in Hgap by ring.
  apply Rabs_le_between in Hgap.
  generalize (Rle_abs h) (Rabs_pos h).
  unfold tent, Rmax.
  split; apply Rabs_le; repeat destruct (Rle_dec _ _); lra.
Qed.

(** A term a N^2 lowers a tent by at most 6 a, since t^2 <= 3 exp(3 t^2 / 8), which has mean 6. *)
Lemma add_term_tent a c h y : 0 < a -> 0 <= y -> tent c (h - 6 * a) y <= add_term a (tent c h) y.
Proof.
  intros Ha Hy.
  apply Rmax_lub.
  - apply add_term_lower; auto using tent_tame.
    intros z _.
    apply Rmax_l.
  - assert (Hexp := term_transform 1 (- 3 / 8) ltac:(lra)).
    replace (1 + 2 * 1 * (- 3 / 8)) with ((/ 2) ^ 2) in Hexp by lra.
    rewrite sqrt_pow2, Rinv_inv in Hexp by lra.
    replace (h - 6 * a - Rabs (y - c)) with ((h - Rabs (y - c)) * 1 - 3 * a * 2) by ring.
    apply (is_integral_le _ _ _ _
             (is_integral_sub _ _ _ _ (is_integral_mul _ _ _ (weight_mass 1 Rlt_0_1))
                (is_integral_mul _ _ _ Hexp))
             (gauss_correct 1 Rlt_0_1 _ (tame_regular a _ y Ha (tent_tame c h) Hy))).
    intros t.
    rewrite <- Rmult_assoc, <- Rmult_minus_distr_r.
    apply Rmult_le_compat_r; [apply Rlt_le, weight_pos, Rlt_0_1|].
    eapply Rle_trans; [|apply Rmax_r].
    assert (Hterm := term_nonneg a t Ha).
    assert (Hmove : Rabs (y + a * t ^ 2 - c) <= Rabs (y - c) + a * t ^ 2) by (split_Rabs; lra).
    generalize (exp_ineq1_le (- (- 3 / 8) * (1 * t ^ 2))); nra.
Qed.

Lemma add_term_pos a f y t : 0 < a -> tame f -> (forall z, 0 <= z -> 0 <= f z) -> 0 <= y ->
  0 < f (y + a * t ^ 2) -> 0 < add_term a f y.
Proof.
  intros Ha Hf Hpos Hy Ht.
  apply (gauss_even_weight 1 Rlt_0_1 _ (tame_regular a f y Ha Hf Hy)); [|exists t; lra].
  intros u.
  apply Hpos.
  generalize (term_nonneg a u Ha); lra.
Qed.

Section Interval.
Variable l : nat -> R.
Hypothesis Hl : admissible l.
Let Hweight n := admissible_pos l n Hl.

Lemma expectation_pos n c f : tame f -> (forall y, 0 <= y -> 0 <= f y) -> 0 <= c -> 0 < f c ->
  0 < expectation l (S n) f.
Proof.
  revert f.
  induction n as [|n IH]; intros f Hf Hpos Hc Hfc; rewrite expectation_S.
  - apply (add_term_pos _ _ _ (sqrt (c / l O))); auto using Rle_refl.
    rewrite pow2_sqrt by now apply Rdiv_le_0_compat.
    now replace (0 + l O * (c / l O)) with c by (field; now apply Rgt_not_eq, Hweight).
  - apply IH; auto using tame_add_term.
    + intros y Hy.
      apply add_term_lower; auto.
      intros z Hz.
      apply Hpos; lra.
    + apply (add_term_pos _ _ _ 0); auto.
      now replace (c + l (S n) * 0 ^ 2) with c by ring.
Qed.

Lemma expectation_tent n j c h : expectation l n (tent c h) <=
  expectation l (j + n) (tent c (h + 6 * (remaining l n - remaining l (j + n)))).
Proof.
  induction j as [|j IH]; simpl Nat.add.
  - right; do 2 f_equal; ring.
  - apply (Rle_trans _ _ _ IH).
    rewrite expectation_S.
    apply expectation_le; auto using tent_tame, tame_add_term.
    intros y Hy.
    eapply Rle_trans; [|now apply add_term_tent].
    rewrite (remaining_S l (j + n) Hl).
    right; f_equal; ring.
Qed.

Lemma tent_between_ramps n x z h y : x < z -> h <= 1 -> h <= (z - x) / 2 ->
  1 * ramp (S n) z y + 1 * tent ((x + z) / 2) h y + 0 <= ramp (S n) x y.
Proof.
  intros Hxz Hone Hh.
  unfold tent.
  apply Rmax_case_strong; intros Hcase.
  - generalize (ramp_le (S n) (S n) z x y y (le_n _) ltac:(lra)); lra.
  - rewrite ramp_left by (split_Rabs; lra).
    eapply Rle_trans; [|apply (ramp_le 1 (S n) x x y y); [lia | lra]].
    apply Rmin_glb; [|eapply Rle_trans; [|apply Rmax_r]]; simpl; split_Rabs; lra.
Qed.

Theorem tail_decreasing x z : 0 <= x < z -> upper_tail l z < upper_tail l x.
Proof.
  intros Hxz.
  set (c := (x + z) / 2).
  assert (Hh : exists h, 0 < h /\ 2 * h <= 1 /\ 2 * h <= (z - x) / 2).
  { destruct (Rle_dec 2 (z - x)); [exists (1 / 2) | exists ((z - x) / 4)]; lra. }
  destruct Hh as (h & Hh & Hone & Hwidth).
  destruct (remaining_small l (h / 6) Hl ltac:(lra)) as [n Hn].
  specialize (Hn (S n) ltac:(lia)).
  assert (Hmass : 0 < expectation l (S n) (tent c h)).
  { apply (expectation_pos n c); [apply tent_tame | intros; apply Rmax_l | unfold c; lra |].
    eapply Rlt_le_trans; [|apply Rmax_r].
    split_Rabs; lra. }
  enough (Hle : Rbar_le (upper_tail l z + expectation l (S n) (tent c h)) (upper_tail l x))
    by (cbn [Rbar_le] in Hle; lra).
  refine (is_lim_seq_le_loc _ _ _ _ _
            (is_lim_seq_plus' _ _ _ _ (tail_limit l Hl z) (is_lim_seq_const _)) (tail_limit l Hl x)).
  exists (S n).
  intros N HN.
  assert (Htent := expectation_tent (S n) (N - S n) c h).
  rewrite Nat.sub_add in Htent by easy.
  set (h' := h + 6 * _) in Htent.
  eapply Rle_trans; [|apply (expectation_compare l Hl N 1 1 0 (ramp N z) (tent c h'))];
    auto using ramp_tame, tent_tame; [lra|].
  intros y _.
  assert (Hh' : h' <= 2 * h) by (generalize (remaining_nonneg l N Hl); unfold h'; lra).
  destruct N as [|N]; [lia|].
  apply tent_between_ramps; lra.
Qed.
End Interval.
