(** A computation answers yes, answers no, or leaves the question open. *)

From Coq Require Import Reals Lra List.
From Interval Require Import Xreal Interval.
From Hermite Require Import evaluator.Intervals.
Import ListNotations.
Open Scope R_scope.

Inductive answer := Yes | No | Undecided.

Definition decides (a : answer) (P : Prop) : Prop :=
  match a with Yes => P | No => ~ P | Undecided => True end.

(** Notations, so that the second answer is computed only if it is needed. *)
Notation "a 'and_then' b" := (match a with Yes => b | No => No | Undecided => Undecided end)
  (at level 85, right associativity).
Notation "'provided' test , a" := (if test then a else Undecided) (at level 200).

Lemma decides_and a b P Q : decides a P -> (P -> decides b Q) -> decides (a and_then b) (P /\ Q).
Proof.
  destruct a, b; simpl; tauto.
Qed.

Lemma decides_provided (test : bool) a P :
  (test = true -> decides a P) -> decides (provided test, a) P.
Proof.
  destruct test; simpl; auto.
Qed.

Lemma decides_iff a P Q : (P <-> Q) -> decides a Q -> decides a P.
Proof.
  destruct a; simpl; tauto.
Qed.

(** The answer tells which of u and v is smaller, and so it decides u < v as well as u <= v. *)
Definition compares (a : answer) (u v : R) : Prop :=
  match a with Yes => u < v | No => v < u | Undecided => True end.

Definition opposite (a : answer) : answer :=
  match a with Yes => No | No => Yes | Undecided => Undecided end.

Lemma compares_opposite a u v : compares a v u -> compares (opposite a) u v.
Proof.
  now destruct a.
Qed.

Lemma compares_lt a u v : compares a u v -> decides a (u < v).
Proof.
  destruct a; simpl; lra.
Qed.

Lemma compares_le a u v : compares a u v -> decides a (u <= v).
Proof.
  destruct a; simpl; lra.
Qed.

Lemma compares_alike a u v u' v' :
  (u' < v' -> u < v) -> (v' < u' -> v < u) -> compares a u' v' -> compares a u v.
Proof.
  destruct a; simpl; auto.
Qed.

(** Tries each plan in turn, until one decides. *)
Fixpoint first_answer {plan} (judge : plan -> answer) (plans : list plan) : answer :=
  match plans with
  | [] => Undecided
  | p :: rest => match judge p with Undecided => first_answer judge rest | a => a end
  end.

Lemma first_answer_decides {plan} (judge : plan -> answer) P :
  (forall p, decides (judge p) P) -> forall plans, decides (first_answer judge plans) P.
Proof.
  intros Hjudge.
  induction plans as [|p rest IH]; [easy|].
  specialize (Hjudge p).
  simpl; now destruct (judge p).
Qed.

Lemma proved {a P} : decides a P -> a = Yes -> P.
Proof.
  now intros Ha ->.
Qed.

Lemma refuted {a P} : decides a P -> a = No -> ~ P.
Proof.
  now intros Ha ->.
Qed.

Module Comparisons (I : IntervalOps).

Module Import Arithmetic := Enclosures I.

Definition less prec (ui vi : I.type) : answer :=
  let gap := I.sub prec vi ui in
  if is_positive gap then Yes else if is_negative gap then No else Undecided.

Lemma less_compares prec ui vi u v :
  encloses ui u -> encloses vi v -> compares (less prec ui vi) u v.
Proof.
  intros Hu Hv.
  assert (Hgap : encloses (I.sub prec vi ui) (v - u)) by enclose.
  unfold less.
  destruct (is_positive _) eqn:Hsign; [|destruct (is_negative _) eqn:Hsign'; [|easy]].
  - apply (is_positive_correct _ _ Hgap) in Hsign.
    simpl; lra.
  - apply (is_negative_correct _ _ Hgap) in Hsign'.
    simpl; lra.
Qed.

Definition within prec lower upper (xi : I.type) : answer :=
  less prec (of_Q prec lower) xi and_then less prec xi (of_Q prec upper).

Lemma within_decides prec lower upper xi x :
  encloses xi x -> decides (within prec lower upper xi) (Q2R lower <= x <= Q2R upper).
Proof.
  intros Hx.
  apply decides_and; intros; apply compares_le, less_compares; enclose.
Qed.

Definition is_weight prec (ri : I.type) : bool :=
  is_positive ri && is_positive (I.sub prec (I.fromZ prec 1) ri).

Lemma is_weight_correct prec ri rho : encloses ri rho -> is_weight prec ri = true -> 0 < rho < 1.
Proof.
  intros Hrho [Hlower Hupper]%andb_prop.
  apply (is_positive_correct _ rho Hrho) in Hlower.
  apply (is_positive_correct _ (1 - rho)) in Hupper; [lra|enclose].
Qed.

End Comparisons.
