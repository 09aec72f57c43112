(** The three orders of the parities, and the end of Theorem 7, in the words of Statements.v. *)

From Coq Require Import Reals Lra Lia.
From Hermite Require Import Definitions series.Reciprocal sectors.Bridge.
From Hermite Require Import poles.Coincidence alternation.Exponents alternation.Order.
Open Scope R_scope.

Section Orders.

Variable rho : R.
Hypothesis Hrho : 0 < rho < 1.

Let a := decay rho.
Let Ha : 0 < a := decay_pos rho Hrho.

Lemma rho_of_decay : rho_of a = rho.
Proof.
  unfold rho_of, a, decay.
  replace (- (-2 * ln rho / 2)) with (ln rho) by field.
  apply exp_ln, Hrho.
Qed.

Theorem theorem_6 : alternate Both rho Odd Even.
Proof.
  apply (alternating rho Hrho); [discriminate|].
  intros m Hm.
  rewrite !(lambda_same_rank rho Hrho Both Mean Odd) by reflexivity.
  rewrite <- rho_of_decay, !(lambda_level a Ha), !(level_order a Ha) by lia.
  generalize (alternation m Hm a Ha) (alternation (S m) ltac:(lia) a Ha) (e_range a Ha m Hm).
  unfold o_, e_; lra.
Qed.

Theorem theorem_S1_order : alternate Mean rho Even Odd.
Proof.
  apply (alternating rho Hrho); [discriminate|].
  intros m Hm.
  rewrite <- rho_of_decay, !(lambda_level a Ha), !(level_order a Ha) by lia.
  generalize (alternation m Hm a Ha) (e_range a Ha m Hm).
  unfold z_, o_; lra.
Qed.

(** Theorem S5 with r = 1, for the Gaussian weight. *)
Theorem order_with_nothing_estimated : alternate Neither rho Odd Even.
Proof.
  apply (alternating rho Hrho); [discriminate|].
  intros m Hm.
  generalize (z_over_half m Hm a Ha) (z_range a Ha m Hm).
  destruct m as [|k]; [lia|].
  rewrite !(rank0_lambda rho Hrho Neither Odd) by reflexivity.
  rewrite (lambda_same_rank rho Hrho Neither Mean Even) by reflexivity.
  rewrite <- rho_of_decay, (lambda_level a Ha), !odd_pole_level, !(level_order a Ha), S_INR by lia.
  unfold z_; lra.
Qed.

End Orders.

Theorem theorem_7_simple j rho : exceptional Both j rho ->
  multiplicity Both rho Whole (kappa rho j) 1 /\ lambda Both rho Whole (2 * j) = kappa rho j.
Proof.
  intros [Hrho Honly].
  pose proof (proj2 (Honly rho Hrho) eq_refl) as Hmeets.
  assert (Hj : (1 <= j)%nat).
  { destruct j; [now apply kappa_0_never in Hmeets | lia]. }
  apply (coincidence_iff Both eq_refl j rho Hj Hrho) in Hmeets as ->.
  rewrite <- (coincidence_index Both eq_refl j Hj).
  destruct (theorem_6 _ Hrho) as [Horder Hsimple].
  destruct (Horder j Hj) as (_ & _ & _ & <-).
  split; [|reflexivity].
  apply Hsimple; apply (lambda_ranked _ Hrho); lia.
Qed.
