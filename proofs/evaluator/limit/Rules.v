(** The midpoint and trapezoid rules in interval arithmetic, doubled until they agree. *)

From Coq Require Import ZArith Reals Lra.
From Interval Require Import Xreal Interval.
From Hermite Require Import evaluator.Intervals evaluator.limit.Mixtures evaluator.limit.Quadrature.
Open Scope R_scope.

Module AverageRules (I : IntervalOps).

Include Enclosures I.

Section Integrand.

Variables (prec : I.precision) (tolerance : I.type) (fi : I.type -> I.type).

Local Infix "+" := (I.add prec) : interval_scope.
Local Infix "-" := (I.sub prec) : interval_scope.
Local Infix "/" := (I.div prec) : interval_scope.
Local Notation "[ n ]" := (I.fromZ prec n%Z) : interval_scope.

Fixpoint enclose_halved (j : nat) (yi : I.type) : I.type :=
  match j with
  | O => fi yi
  | S i =>
    let ti := I.sqrt prec (([1] + yi) / [2])%I in
    ((enclose_halved i ti + enclose_halved i (I.neg ti)) / [2])%I
  end.

(** Given the two rules with 2^j steps, doubles them once, and then up to [more] times. *)
Fixpoint double_rules (more j : nat) (midpoint trapezoid : I.type) : I.type :=
  let lower := enclose_halved (S j) I.zero in
  let upper := ((trapezoid + midpoint) / [2])%I in
  match more with
  | O => I.join lower upper
  | S more =>
    if is_positive (upper - lower - tolerance)%I then double_rules more (S j) lower upper
    else I.join lower upper
  end.

Definition enclose_average (doublings : nat) : I.type :=
  double_rules doublings 0 (fi I.zero) ((fi [1] + fi (I.neg [1])) / [2])%I.

Variable f : R -> R.
Hypotheses (Hmixture : mixture f) (Hcontinuous : continuous_throughout f).
Hypothesis Hfi : forall ti t, encloses ti t -> encloses (fi ti) (f t).

Lemma enclose_halved_correct j : forall yi y,
  encloses yi y -> encloses (enclose_halved j yi) (halved j f y).
Proof.
  induction j as [|j IH]; [exact Hfi|].
  intros yi y Hy.
  cbn [enclose_halved halved]; unfold halve, even_part, half_angle.
  enclose; apply IH; enclose.
Qed.

Lemma double_rules_correct more : forall j midpoint trapezoid,
  encloses midpoint (midpoint_rule j f) -> encloses trapezoid (trapezoid_rule j f) ->
  encloses (double_rules more j midpoint trapezoid) (average f).
Proof.
  assert (Hlower := fun j => enclose_halved_correct (S j) _ _ J.zero_correct).
  assert (Hupper : forall j mi ti,
            encloses mi (midpoint_rule j f) -> encloses ti (trapezoid_rule j f) ->
            encloses ((ti + mi) / [2])%I (trapezoid_rule (S j) f))
    by (intros; rewrite trapezoid_rule_step; enclose).
  assert (Hrules := fun j => rules_bracket_average j f Hmixture Hcontinuous).
  induction more as [|more IH]; intros j midpoint trapezoid Hmidpoint Htrapezoid;
    cbn [double_rules]; [|destruct (is_positive _); [apply IH; [apply Hlower|auto]|]].
  all: apply (J.join_correct _ _ _ _ _ (Hlower j) (Hupper j _ _ Hmidpoint Htrapezoid)), Hrules.
Qed.

Theorem enclose_average_correct doublings : encloses (enclose_average doublings) (average f).
Proof.
  apply double_rules_correct.
  - apply Hfi, J.zero_correct.
  - unfold trapezoid_rule, even_part; cbn [halved].
    enclose; apply Hfi; enclose.
Qed.

End Integrand.

End AverageRules.
