(** The judge of a list of leading eigenvalues, at a rational rho or a rational beta. *)

From Coq Require Import Reals QArith List Lra Lia.
From Interval Require Import Xreal Interval.
From Hermite Require Import Definitions evaluator.Answers evaluator.Claims evaluator.Counts.
From Hermite Require Import evaluator.Intervals evaluator.Ranks.
Import ListNotations.
Open Scope R_scope.

Definition rho_of_beta (b : R) : R := (2 * b / (1 + sqrt (1 + 4 * b ^ 2))) ^ 2.

Lemma rho_of_beta_unique rho : 0 < rho < 1 -> rho_of_beta (beta rho) = rho.
Proof.
  intros Hrho.
  assert (Hroot : sqrt rho ^ 2 = rho) by (apply pow2_sqrt; lra).
  unfold rho_of_beta, beta.
  replace (1 + 4 * _) with (((1 + rho) / (1 - rho)) ^ 2) by (field [Hroot]; lra).
  rewrite sqrt_pow2 by (apply Rle_mult_inv_pos; lra).
  field [Hroot]; lra.
Qed.

Lemma beta_rho_of_beta b : 0 < b -> beta (rho_of_beta b) = b.
Proof.
  intros Hb.
  unfold beta, rho_of_beta.
  pose proof (sqrt_pos (1 + 4 * b ^ 2)) as Hs.
  assert (Hsquare : sqrt (1 + 4 * b ^ 2) ^ 2 = 1 + 4 * b ^ 2) by (apply pow2_sqrt; nra).
  set (s := sqrt (1 + 4 * b ^ 2)) in *.
  rewrite sqrt_pow2 by (apply Rle_mult_inv_pos; lra).
  replace (1 - _) with (2 / (1 + s)) by (field [Hsquare]; lra).
  field; lra.
Qed.

Definition rho_given (w : given) : R :=
  match w with Rho value => Q2R value | Beta value => rho_of_beta (Q2R value) end.

Definition value_given (w : given) : Q := match w with Rho value | Beta value => value end.

Lemma is_given_unique w rho : is_given w rho -> rho = rho_given w.
Proof.
  intros [Hrange Hw].
  destruct w; simpl; [easy|now rewrite <- Hw, rho_of_beta_unique].
Qed.

Lemma spectrum_claim_iff w e listed :
  0 < Q2R (value_given w) -> 0 < rho_given w < 1 ->
  spectrum_claim w e listed <-> leading e (rho_given w) 1 listed.
Proof.
  intros Hvalue Hrho.
  assert (Hgiven : is_given w (rho_given w)).
  { split; [easy|].
    destruct w; [easy|now apply beta_rho_of_beta]. }
  split; [now intros [_ Hall]; apply Hall|].
  intros Hleading.
  split; [eauto|now intros rho ->%is_given_unique].
Qed.

Module SpectrumJudge (I : IntervalOps).

Module Import Arithmetic := Enclosures I.
Module Import Order := Comparisons I.
Module Import Count := Counting I.

Section Plan.

Variables (prec : I.precision) (terms : nat).

Local Infix "+" := (I.add prec) : interval_scope.
Local Infix "*" := (I.mul prec) : interval_scope.
Local Infix "/" := (I.div prec) : interval_scope.
Local Notation "[ n ]" := (I.fromZ prec n%Z) : interval_scope.

Definition enclose_given (w : given) : I.type :=
  let v := of_Q prec (value_given w) in
  match w with
  | Rho _ => v
  | Beta _ => power prec ([2] * v / ([1] + I.sqrt prec ([1] + [4] * power prec v 2)))%I 2
  end.

Lemma enclose_given_correct w : encloses (enclose_given w) (rho_given w).
Proof.
  destruct w; unfold enclose_given, rho_given, rho_of_beta, value_given; enclose.
Qed.

Definition below_next e ri (seen : tally) (p : parity) (point : Q) : answer :=
  below_eigenvalue prec terms e p (S (seen p)) ri (of_Q prec point).

Fixpoint judge_list e ri (seen : tally) (ceiling : Q) (listed : list (parity * Q * Q)) : answer :=
  match listed with
  | nil =>
    opposite (below_next e ri seen Even ceiling)
    and_then opposite (below_next e ri seen Odd ceiling)
  | (p, lower, upper) :: rest =>
    (below_next e ri seen p lower and_then opposite (below_next e ri seen p upper))
    and_then judge_list e ri (one_more p seen) lower rest
  end.

Lemma judge_list_decides e ri rho listed : 0 < rho < 1 -> encloses ri rho ->
  forall seen ceiling,
  decides (judge_list e ri seen ceiling listed) (by_parity e rho seen ceiling listed).
Proof.
  intros Hrho Hri.
  assert (Hnext : forall seen (p : parity) point,
            compares (below_next e ri seen p point) (Q2R point) (lambda e rho p (S (seen p)))).
  { intros seen p point.
    apply below_eigenvalue_compares; [easy|lia|easy|enclose]. }
  induction listed as [|[[p lower] upper] rest IH]; intros seen ceiling.
  - apply decides_and; intros; apply compares_lt, compares_opposite, Hnext.
  - apply decides_and; [|auto].
    apply decides_and; intros; apply compares_lt; [|apply compares_opposite]; apply Hnext.
Qed.

Definition judge_spectrum (w : given) (e : estimate) (listed : list (parity * Q * Q)) : answer :=
  match listed with
  | nil => Undecided
  | (_, _, top) :: _ =>
    provided is_positive (of_Q prec (value_given w)),
    provided is_weight prec (enclose_given w),
    provided descending top listed,
    judge_list e (enclose_given w) (fun _ => 0%nat) top listed
  end.

Theorem judge_spectrum_decides w e listed :
  decides (judge_spectrum w e listed) (spectrum_claim w e listed).
Proof.
  destruct listed as [|[[p lower] top] rest]; [easy|].
  pose proof (enclose_given_correct w) as Hri.
  apply decides_provided; intros Hvalue%(is_positive_correct _ _ (of_Q_correct _ _)).
  apply decides_provided; intros Hrho%(is_weight_correct _ _ _ Hri).
  apply decides_provided; intros Hdown.
  eapply decides_iff; [|exact (judge_list_decides e _ _ _ Hrho Hri _ _)].
  rewrite spectrum_claim_iff, by_parity_iff by (easy || intros q m; lia).
  simpl; tauto.
Qed.

End Plan.

End SpectrumJudge.
