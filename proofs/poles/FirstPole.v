(** The two surd bounds on E_1 in the proof of Proposition 10, and the bracket that they give. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Sums series.Comparison series.Binomial.
From Hermite Require Import series.Geometric poles.Estimates poles.Root poles.Lambert.
From Hermite Require Import poles.Criterion.
Open Scope R_scope.

Section Fixed_rho.
Variable rho : R.
Hypothesis Hrho : 0 < rho < 1.

Local Notation x := (rho ^ 2).

Let Hx : 0 < x < 1 := square_range rho Hrho.

(** E_1 without the positive terms k >= 2 of its series. *)
Definition E_1_head : R := 1 + (3 * x - 2) ^ 2 / (2 * x) - 2 * (1 - x) * sqrt (1 - x) / x.

Lemma E_1_tail : is_series (fun h => E_term 1 rho (1 + h)) (E 1 rho - E_1_head).
Proof.
  apply (is_series_eq _ _ _ _ (is_series_tail _ _ 1 (Series_correct _ (E_summable 1 rho Hrho)))).
  - reflexivity.
  - cbn [partial].
    unfold E, E_1_head.
    rewrite E_term_closed_form, b_sqr by exact Hrho.
    unfold lambert_scale, H_term.
    cbn [Nat.eqb c INR].
    field; lra.
Qed.

Lemma E_1_term_bounds h :
  0 <= E_term 1 rho (1 + h)
  <= lambert_scale rho * (3 / 8 * x / (1 - x)) * (INR h ^ 2 * (x ^ 2) ^ h).
Proof.
  rewrite E_term_closed_form, H_term_summand by exact Hrho.
  destruct h as [|h].
  - rewrite summand_at.
    simpl; lra.
  - pose proof (c_le_3_8 (1 + S h) ltac:(lia)) as Hc.
    assert (Hterm : 0 <= c (1 + S h) * summand x 1 (1 + S h)
                    <= 3 / 8 * (/ (1 - x) * (INR (S h) ^ 2 * x ^ S h))).
    { generalize (summand_above_bounds x Hx 1 (S h)) (c_pos (1 + S h)).
      generalize (summand_nonneg x Hx 1 (1 + S h) ltac:(lia)); nra. }
    assert (Hscale : 0 < lambert_scale rho * x ^ (1 + S h))
      by (apply Rmult_lt_0_compat; [now apply lambert_scale_pos | now apply pow_lt]).
    split; [now apply Rmult_le_pos; [apply Rlt_le|]|].
    eapply Rle_trans; [apply Rmult_le_compat_l; [lra | apply Hterm]|].
    rewrite <- (pow_mult x 2), Nat.mul_comm, pow_mult, pow_add.
    apply Req_le; field; lra.
Qed.

Lemma E_1_bounds :
  0 <= E 1 rho - E_1_head
  <= lambert_scale rho * (3 / 8 * x / (1 - x)) * (x ^ 2 * (1 + x ^ 2) / (1 - x ^ 2) ^ 3).
Proof.
  pose proof (square_range x Hx) as Hy.
  split.
  - apply (is_series_nonneg _ _ E_1_tail), E_1_term_bounds.
  - apply (is_series_le _ _ _ _ E_1_tail (is_series_mul _ _ _ (squares_series (x ^ 2) ltac:(lra)))).
    apply E_1_term_bounds.
Qed.

End Fixed_rho.

Lemma sqrt_of_fraction y n d : 0 <= n -> 0 < d -> y = n / d ^ 2 -> sqrt y = sqrt n / d.
Proof.
  intros Hn Hd ->.
  rewrite sqrt_div, sqrt_pow2; nra.
Qed.

Theorem E_1_at_two_thirds : E 1 (2 / 3) <= 3 / 2 - 253673 * sqrt 5 / 329550 < 0.
Proof.
  split.
  - generalize (E_1_bounds (2 / 3) ltac:(lra)).
    unfold E_1_head, lambert_scale.
    rewrite (sqrt_of_fraction (1 - (2 / 3) ^ 2) 5 3) by lra.
    lra.
  - generalize (sqrt_sqrt 5 ltac:(lra)) (sqrt_pos 5); nra.
Qed.

Theorem E_1_at_three_quarters : 0 < 313 / 288 - 7 * sqrt 7 / 18 <= E 1 (3 / 4).
Proof.
  split.
  - generalize (sqrt_sqrt 7 ltac:(lra)) (sqrt_pos 7); nra.
  - generalize (proj1 (E_1_bounds (3 / 4) ltac:(lra))).
    unfold E_1_head.
    rewrite (sqrt_of_fraction (1 - (3 / 4) ^ 2) 7 4) by lra.
    lra.
Qed.

Theorem first_pole_bracket : 2 / 3 < rho_ 1 < 3 / 4.
Proof.
  split.
  - apply (E_negative_iff 1 (2 / 3) (le_n 1)); generalize E_1_at_two_thirds; lra.
  - apply (E_positive_iff 1 (3 / 4) (le_n 1)); generalize E_1_at_three_quarters; lra.
Qed.
