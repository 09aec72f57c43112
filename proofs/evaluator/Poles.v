(** The judges of an enclosure of rho_j, and of the values of H_j and E_j at a point. *)

From Coq Require Import Reals QArith Lra.
From Interval Require Import Xreal Interval.
From Hermite Require Import Definitions series.Sums poles.Root poles.Lambert poles.Coincidence.
From Hermite Require Import evaluator.Answers evaluator.Claims evaluator.Intervals evaluator.Split.
Open Scope R_scope.

Lemma pole_claim_iff j lower upper :
  (1 <= j)%nat -> pole_claim j lower upper <-> Q2R lower < rho_ j < Q2R upper.
Proof.
  intros Hj.
  pose proof (fun rho => coincidence_iff Both eq_refl j rho Hj) as Hroot.
  split.
  - intros (rho & [Hrho Honly] & Hends).
    replace (rho_ j) with rho; [easy|].
    now apply Hroot, Honly.
  - intros Hends.
    exists (rho_ j).
    unfold exceptional; auto using rho_range.
Qed.

Module PoleJudges (I : IntervalOps).

Module Import Arithmetic := Enclosures I.
Module Import Order := Comparisons I.
Module Import Sum := SplitSum I.

Section Plan.

Variables (prec : I.precision) (split terms j : nat).

Definition H_at (rho : Q) : I.type := enclose_H prec split terms j (power prec (of_Q prec rho) 2).

Lemma H_at_correct rho : 0 < Q2R rho < 1 -> encloses (H_at rho) (H c j (Q2R rho ^ 2)).
Proof.
  intros Hrho.
  apply enclose_H_correct; [nra|enclose].
Qed.

Definition below_root (rho : Q) : answer :=
  provided is_weight prec (of_Q prec rho), less prec (H_at rho) I.zero.

Lemma below_root_compares rho : (1 <= j)%nat -> compares (below_root rho) (Q2R rho) (rho_ j).
Proof.
  intros Hj.
  unfold below_root.
  destruct (is_weight _ _) eqn:Hrho; [|easy].
  apply (is_weight_correct _ _ (Q2R rho)) in Hrho; [|enclose].
  apply (compares_alike _ _ _ (H c j (Q2R rho ^ 2)) 0).
  - now apply H_negative_iff.
  - now apply H_positive_iff.
  - apply less_compares; [now apply H_at_correct|enclose].
Qed.

Definition judge_pole (lower upper : Q) : answer :=
  provided Nat.leb 1 j, below_root lower and_then opposite (below_root upper).

Theorem judge_pole_decides lower upper :
  decides (judge_pole lower upper) (pole_claim j lower upper).
Proof.
  apply decides_provided; intros Hj%Nat.leb_le.
  apply (decides_iff _ _ _ (pole_claim_iff j lower upper Hj)), decides_and; intros.
  - now apply compares_lt, below_root_compares.
  - now apply compares_lt, compares_opposite, below_root_compares.
Qed.

Local Infix "-" := (I.sub prec) : interval_scope.
Local Infix "*" := (I.mul prec) : interval_scope.
Local Infix "/" := (I.div prec) : interval_scope.
Local Notation "[ n ]" := (I.fromZ prec n%Z) : interval_scope.

(** E_j / H_j, by the Lambert identity. *)
Definition lambert_factor (rho : Q) : I.type :=
  let x := power prec (of_Q prec rho) 2 in
  ([2] * power prec ([1] - x) 2 * I.sqrt prec ([1] - x) * power prec x j / x)%I.

Definition judge_point (rho H_lower H_upper E_lower E_upper : Q) : answer :=
  provided is_weight prec (of_Q prec rho),
  let h := H_at rho in
  within prec H_lower H_upper h and_then within prec E_lower E_upper (lambert_factor rho * h)%I.

Theorem judge_point_decides rho H_lower H_upper E_lower E_upper :
  decides (judge_point rho H_lower H_upper E_lower E_upper)
    (point_claim j rho H_lower H_upper E_lower E_upper).
Proof.
  apply decides_provided; intros Hrho.
  apply (is_weight_correct _ _ (Q2R rho)) in Hrho; [|enclose].
  pose proof (H_at_correct rho Hrho).
  apply decides_and; intros; apply within_decides; [easy|].
  rewrite lambert_identity by easy.
  unfold lambert_factor; enclose.
Qed.

End Plan.

End PoleJudges.
