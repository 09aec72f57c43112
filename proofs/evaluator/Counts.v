(** Which side of a point the m-th eigenvalue of a parity lies on, by the inertia count. *)

From Coq Require Import ZArith Reals Lra Lia.
From Interval Require Import Xreal Interval.
From Hermite Require Import Definitions series.Sums series.Convergence.
From Hermite Require Import sectors.Secular sectors.Bridge.
From Hermite Require Import evaluator.Answers evaluator.Intervals evaluator.Secular.
Open Scope R_scope.

Lemma pole_over_point rho p l k :
  pole rho (place p 0) / l * (rho ^ 2) ^ k = pole rho (place p k) / l.
Proof.
  unfold pole, place, Rdiv.
  destruct p; rewrite ?pow_add, !pow_mult; ring.
Qed.

Lemma count_compares e rho p l n m :
  0 < rho < 1 -> 0 < l -> (1 <= m)%nat ->
  count_above e rho p l n -> ~ eigenvalue e rho p l ->
  compares (if Nat.leb m n then Yes else No) l (lambda e rho p m).
Proof.
  intros Hrho Hl Hm Hcount Hother.
  rewrite count_above_iff in Hcount by easy.
  specialize (Hcount m Hm).
  destruct (Nat.leb_spec m n) as [Hmn|Hnm]; simpl; [now apply Hcount|].
  destruct (Rtotal_order (lambda e rho p m) l) as [Hless|[Hequal|Hmore]]; [easy| |].
  - contradict Hother.
    apply eigenvalue_iff_lambda; eauto.
  - apply Hcount in Hmore; lia.
Qed.

Module Counting (I : IntervalOps).

Module Import Evaluation := SecularSums I.
Module Import Order := Comparisons I.

Section Plan.

Variables (prec : I.precision) (terms : nat).

Local Infix "+" := (I.add prec) : interval_scope.
Local Infix "-" := (I.sub prec) : interval_scope.
Local Infix "*" := (I.mul prec) : interval_scope.
Local Infix "/" := (I.div prec) : interval_scope.
Local Notation "[ n ]" := (I.fromZ prec n%Z) : interval_scope.

Definition enclose_pole (ri : I.type) (n : nat) : I.type := (([1] - ri) * power prec ri n)%I.

Lemma enclose_pole_correct ri rho n : encloses ri rho -> encloses (enclose_pole ri n) (pole rho n).
Proof.
  intros Hrho.
  unfold enclose_pole, pole; enclose.
Qed.

(** One if the determinant is negative, and [otherwise] if it is positive. *)
Definition by_sign (det : I.type) (otherwise : option nat) : option nat :=
  match less prec det I.zero with Yes => Some 1%nat | No => otherwise | Undecided => None end.

Lemma by_sign_cases di d otherwise n :
  encloses di d -> by_sign di otherwise = Some n ->
  d < 0 /\ n = 1%nat \/ 0 < d /\ otherwise = Some n.
Proof.
  intros Hd.
  generalize (less_compares prec _ _ _ _ Hd J.zero_correct).
  unfold by_sign.
  destruct (less _ _ _); simpl; intuition congruence.
Qed.

Definition count_negatives (e : estimate) (p : parity) (n : nat) (xi qi : I.type) : option nat :=
  match rank e p with
  | 0%nat => Some 0%nat
  | 1%nat =>
    let s := secular_sums prec n xi qi in
    by_sign (match p with Even => t0 s | Odd => t0 s + [2] * t1 s end)%I (Some 0%nat)
  | _ =>
    let s := secular_sums prec n xi qi in
    by_sign (determinant prec s) (option_map (Nat.mul 2) (by_sign (t0 s) (Some 0%nat)))
  end.

Lemma count_negatives_correct e p n xi qi rho l found :
  0 < rho < 1 -> 0 <= pole rho (place p 0) / l ->
  encloses xi (rho ^ 2) -> encloses qi (pole rho (place p 0) / l) ->
  count_negatives e p n xi qi = Some found ->
  secular e rho p l <> 0 /\ negatives e rho p l = found.
Proof.
  intros Hrho Hq Hxi Hqi.
  assert (Hx : 0 <= rho ^ 2 < 1) by nra.
  pose proof (secular_sums_correct prec n _ _ _ _ Hx Hq Hxi Hqi) as Hsums.
  unfold count_negatives, negatives, secular.
  destruct (rank e p) as [|[|r]] eqn:Hrank.
  - intros [= <-].
    destruct (Rlt_dec 1 0); split; (easy || lra).
  - intros Hfound.
    apply (by_sign_cases _ (T_at rho p 0 l)) in Hfound.
    + destruct (Rlt_dec _ 0), Hfound as [[? ->]|[? [= <-]]]; split; (easy || lra).
    + destruct Hsums as (H0 & H1 & _), p; [exact H0|].
      unfold T_at, weight; rewrite T_c_odd by easy.
      enclose.
  - assert (p = Even /\ r = 0%nat) as [-> ->] by now destruct e, p; inversion Hrank.
    intros Hfound.
    apply (by_sign_cases _ _ _ _ (determinant_correct _ _ _ _ Hsums)) in Hfound.
    unfold T_at, weight, det_T in *.
    destruct (Rlt_dec _ 0), Hfound as [[? Hfound]|[? Hfound]]; split; try (easy || lra).
    destruct (by_sign _ _) as [half|] eqn:Hhalf; [injection Hfound as <-|easy].
    apply (by_sign_cases _ _ _ _ (proj1 Hsums)) in Hhalf.
    destruct (Rlt_dec _ 0), Hhalf as [[? ->]|[? [= <-]]]; (easy || lra).
Qed.

(** Is the point below the m-th eigenvalue? The sums take [terms] terms past the last pole. *)
Definition below_eigenvalue (e : estimate) (p : parity) (m : nat) (ri li : I.type) : answer :=
  let xi := power prec ri 2 in
  let qi := (enclose_pole ri (place p 0) / li)%I in
  provided is_positive li,
  match count_poles prec (m + 2 + terms) xi qi with
  | None => Undecided
  | Some poles =>
    match count_negatives e p (poles + terms) xi qi with
    | None => Undecided
    | Some found => if Nat.leb m (poles - found) then Yes else No
    end
  end.

Theorem below_eigenvalue_compares e p m ri li rho l :
  0 < rho < 1 -> (1 <= m)%nat -> encloses ri rho -> encloses li l ->
  compares (below_eigenvalue e p m ri li) l (lambda e rho p m).
Proof.
  intros Hrho Hm Hri Hli.
  unfold below_eigenvalue.
  destruct (is_positive li) eqn:Hl; [|easy].
  apply (is_positive_correct _ _ Hli) in Hl.
  set (xi := power prec ri 2).
  set (qi := (_ / li)%I).
  assert (Hxi : encloses xi (rho ^ 2)) by now apply power_correct.
  assert (Hqi : encloses qi (pole rho (place p 0) / l))
    by now apply J.div_correct; [apply enclose_pole_correct|].
  assert (Hq : 0 <= pole rho (place p 0) / l).
  { apply Rle_mult_inv_pos; [|easy].
    apply Rmult_le_pos; [|apply pow_le]; lra. }
  destruct (count_poles _ _ _ _) as [poles|] eqn:Hpoles; [|easy].
  destruct (count_negatives _ _ _ _ _) as [found|] eqn:Hfound; [|easy].
  apply (count_poles_correct _ _ _ _ (rho ^ 2) _ _ ltac:(nra) Hq Hxi Hqi) in Hpoles.
  apply (count_negatives_correct _ _ _ _ _ rho l) in Hfound as [Hregular <-]; try assumption.
  destruct (inertia_count rho Hrho e p l poles); [|easy|now apply count_compares].
  setoid_rewrite pole_over_point in Hpoles.
  split.
  - apply (Rcomplements.Rdiv_lt_1 _ _ Hl), Hpoles, le_n.
  - intros k Hk%Hpoles.
    apply Rcomplements.Rlt_div_r in Hk; lra.
Qed.

End Plan.

End Counting.
