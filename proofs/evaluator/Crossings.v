(** The judge of a crossing, when only the variance is estimated. *)

From Coq Require Import Reals QArith Lra Lia.
From Interval Require Import Xreal Interval.
From Hermite Require Import Definitions sectors.Bridge poles.Determinant poles.Crossing.
From Hermite Require Import evaluator.Answers evaluator.Claims evaluator.Counts evaluator.Intervals.
Open Scope R_scope.

Section Crossing.

Variables (m : nat) (lower upper l_lower l_upper : Q).
Hypothesis Hm : (1 <= m)%nat.

Definition located : Prop :=
  Q2R lower < cross m < Q2R upper /\ Q2R l_lower <= pole (cross m) (2 * m + 1) <= Q2R l_upper.

Lemma crosses_iff rho : crosses m lower upper l_lower l_upper rho <-> rho = cross m /\ located.
Proof.
  assert (Hodd : 0 < rho < 1 -> lambda Variance rho Odd (S m) = pole rho (2 * m + 1))
    by now intros Hrho; apply (rank0_lambda rho Hrho Variance Odd).
  unfold crosses, located; cbv zeta.
  split.
  - intros (Hrho & Hends & Hl & Hequal & _).
    rewrite Hodd in Hequal by easy.
    rewrite Hequal in Hl.
    apply at_crossing_iff in Hequal; try easy.
    now subst rho.
  - intros (-> & Hends & Hl).
    pose proof (cross_range m Hm) as Hrho.
    assert (Hequal : lambda Variance (cross m) Even m = pole (cross m) (2 * m + 1))
      by now apply at_crossing_iff.
    pose proof (crossing_double m Hm) as Hdouble.
    rewrite Hodd, Hequal in * by easy.
    tauto.
Qed.

Lemma crossing_claim_iff : crossing_claim m lower upper l_lower l_upper <-> located.
Proof.
  split.
  - now intros [rho Hrho%crosses_iff].
  - exists (cross m).
    now apply crosses_iff.
Qed.

Lemma unique_crossing_claim_iff : unique_crossing_claim m lower upper l_lower l_upper <-> located.
Proof.
  split.
  - now intros (rho & Hrho%crosses_iff & _).
  - exists (cross m).
    split; [now apply crosses_iff|].
    intros r Hr Hodd.
    now apply crossing_unique.
Qed.

End Crossing.

Module CrossingJudge (I : IntervalOps).

Module Import Arithmetic := Enclosures I.
Module Import Order := Comparisons I.
Module Import Count := Counting I.

Section Plan.

Variables (prec : I.precision) (terms m : nat).

Definition past_crossing (rho : Q) : answer :=
  let ri := of_Q prec rho in
  provided is_weight prec ri,
  below_eigenvalue prec terms Variance Even m ri (enclose_pole prec ri (2 * m + 1)).

Lemma past_crossing_compares rho : (1 <= m)%nat -> compares (past_crossing rho) (cross m) (Q2R rho).
Proof.
  intros Hm.
  pose proof (of_Q_correct prec rho) as Hri.
  unfold past_crossing.
  destruct (is_weight _ _) eqn:Hrho; [|easy].
  apply (is_weight_correct _ _ _ Hri) in Hrho.
  apply (compares_alike _ _ _ (pole (Q2R rho) (2 * m + 1)) (lambda Variance (Q2R rho) Even m)).
  - now apply above_crossing_iff.
  - now apply below_crossing_iff.
  - apply below_eigenvalue_compares; auto using enclose_pole_correct.
Qed.

Definition judge_crossing (lower upper l_lower l_upper : Q) : answer :=
  provided Nat.leb 1 m,
  (opposite (past_crossing lower) and_then past_crossing upper) and_then
  within prec l_lower l_upper
    (enclose_pole prec (I.join (of_Q prec lower) (of_Q prec upper)) (2 * m + 1)).

Lemma judge_crossing_decides lower upper l_lower l_upper P :
  ((1 <= m)%nat -> P <-> located m lower upper l_lower l_upper) ->
  decides (judge_crossing lower upper l_lower l_upper) P.
Proof.
  intros HP.
  apply decides_provided; intros Hm%Nat.leb_le.
  apply (decides_iff _ _ _ (HP Hm)), decides_and.
  - apply decides_and; intros; apply compares_lt.
    + now apply compares_opposite, past_crossing_compares.
    + now apply past_crossing_compares.
  - intros Hends.
    apply within_decides, enclose_pole_correct.
    apply (J.join_correct _ _ (Q2R lower) (Q2R upper)); [enclose|enclose|lra].
Qed.

End Plan.

End CrossingJudge.
