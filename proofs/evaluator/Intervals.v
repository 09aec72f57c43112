(** The little that we need of interval arithmetic, over any module of the Interval library. *)

From Coq Require Import Reals QArith Qreals Lra.
From Interval Require Import Xreal Interval.
From Hermite Require Import series.Sums evaluator.Tails.
Open Scope R_scope.

Declare Scope interval_scope.
Delimit Scope interval_scope with I.

Module Enclosures (I : IntervalOps).

Module J := IntervalExt I.

Notation encloses xi x := (contains (I.convert xi) (Xreal x)).

Definition is_positive (xi : I.type) : bool :=
  match I.sign_strict xi with Xgt => true | _ => false end.

Definition is_negative (xi : I.type) : bool :=
  match I.sign_strict xi with Xlt => true | _ => false end.

Lemma is_positive_correct xi x : encloses xi x -> is_positive xi = true -> 0 < x.
Proof.
  unfold is_positive.
  generalize (I.sign_strict_correct xi).
  destruct (I.sign_strict xi); try easy.
  intros Hsign Hx _.
  apply (Hsign _ Hx).
Qed.

Lemma is_negative_correct xi x : encloses xi x -> is_negative xi = true -> x < 0.
Proof.
  unfold is_negative.
  generalize (I.sign_strict_correct xi).
  destruct (I.sign_strict xi); try easy.
  intros Hsign Hx _.
  apply (Hsign _ Hx).
Qed.

Definition of_Q prec (a : Q) : I.type :=
  I.div prec (I.fromZ prec (Qnum a)) (I.fromZ prec (Zpos (Qden a))).

Lemma of_Q_correct prec a : encloses (of_Q prec a) (Q2R a).
Proof.
  apply J.div_correct; apply I.fromZ_correct.
Qed.

Definition power prec (xi : I.type) (n : nat) : I.type := I.power_int prec xi (Z.of_nat n).

Lemma power_correct prec xi x n : encloses xi x -> encloses (power prec xi n) (x ^ n).
Proof.
  rewrite pow_powerRZ.
  apply (J.power_int_correct prec (Z.of_nat n)).
Qed.

Lemma of_nat_correct prec n : encloses (I.fromZ prec (Z.of_nat n)) (INR n).
Proof.
  rewrite INR_IZR_INZ.
  apply I.fromZ_correct.
Qed.

(** Proves [encloses xi x] when the two expressions have the same shape. *)
Ltac enclose :=
  repeat lazymatch goal with
  | |- encloses (I.add _ _ _) _ => apply J.add_correct
  | |- encloses (I.sub _ _ _) _ => apply J.sub_correct
  | |- encloses (I.mul _ _ _) _ => apply J.mul_correct
  | |- encloses (I.div _ _ _) _ => apply J.div_correct
  | |- encloses (I.sqrt _ _) _ => apply J.sqrt_correct
  | |- encloses (I.neg _) _ => apply J.neg_correct
  | |- encloses (I.fromZ _ _) (INR _) => apply of_nat_correct
  | |- encloses (I.fromZ _ _) _ => apply I.fromZ_correct
  | |- encloses I.zero _ => apply J.zero_correct
  | |- encloses I.nai _ => apply J.nai_correct
  | |- encloses (of_Q _ _) _ => apply of_Q_correct
  | |- encloses (power _ _ _) _ => apply power_correct
  | |- _ => eassumption
  end.

Section Precision.

Variable prec : I.precision.

Local Infix "+" := (I.add prec) : interval_scope.
Local Infix "-" := (I.sub prec) : interval_scope.
Local Infix "*" := (I.mul prec) : interval_scope.
Local Infix "/" := (I.div prec) : interval_scope.
Local Notation "[ n ]" := (I.fromZ prec n%Z) : interval_scope.

(** From c_k to c_(k+1), and likewise for any multiple of them. *)
Definition next_c (ci : I.type) (k : Z) : I.type := (ci * [2 * k + 1] / [2 * k + 2])%I.

Lemma next_c_correct ci a k :
  encloses ci (c k * a) -> encloses (next_c ci (Z.of_nat k)) (c (S k) * a).
Proof.
  intros Hc.
  replace (c (S k) * a) with (c k * a * IZR (2 * Z.of_nat k + 1) / IZR (2 * Z.of_nat k + 2)).
  - unfold next_c; enclose.
  - rewrite !plus_IZR, mult_IZR, <- INR_IZR_INZ.
    simpl; unfold Rdiv; ring.
Qed.

(** From 0 to the bound of [tail_past_the_poles], or anything if a pole may be still to come. *)
Definition tail (n : Z) (weight qi zi : I.type) : I.type :=
  let r := ([1] / ([1] - zi))%I in
  let sum := (r * ([n] * [n] + r * zi * ([2] * [n] + r * ([1] + zi))))%I in
  if is_positive ([1] - qi)%I then I.join I.zero (weight / ([1] - qi) * sum)%I else I.nai.

Lemma tail_correct n wi qi zi w q z si s total :
  encloses wi w -> encloses qi q -> encloses zi z -> encloses si s ->
  (q < 1 -> 0 <= total - s <= w / (1 - q) * squares (INR n) z) ->
  encloses (si + tail (Z.of_nat n) wi qi zi)%I total.
Proof.
  intros Hw Hq Hz Hs Hbound.
  replace total with (s + (total - s)) by ring.
  enclose.
  unfold tail.
  destruct (is_positive _) eqn:Hpast; [|enclose].
  apply (is_positive_correct _ (1 - q)) in Hpast; [|enclose].
  eapply J.join_correct; [| |apply Hbound; lra].
  - enclose.
  - unfold squares; enclose.
Qed.

End Precision.

End Enclosures.
