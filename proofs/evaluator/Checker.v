(** The judges, run on big integers. A plan says how hard to try: a poor one leaves a claim
    undecided, and can do no other harm. *)

From Coq Require Import ZArith.
From Interval Require Import Float_full Specific_bigint Specific_ops.
From Hermite Require Import evaluator.Answers evaluator.Claims.
From Hermite Require Import evaluator.Poles evaluator.Spectrum evaluator.Crossings.

Module Floats := SpecificFloat BigIntRadix2.
Module Big := FloatIntervalFull Floats.
Module Import OfPoles := PoleJudges Big.
Module Import OfSpectra := SpectrumJudge Big.
Module Import OfCrossings := CrossingJudge Big.

(** Only H_j takes closed forms. *)
Record plan := Plan { bits : positive; closed_forms : nat; terms : nat }.

Definition precision (p : plan) : Big.precision := Floats.PtoP (bits p).

Theorem check_pole j lower upper plans :
  let judge p := judge_pole (precision p) (closed_forms p) (terms p) j lower upper in
  decides (first_answer judge plans) (pole_claim j lower upper).
Proof.
  apply first_answer_decides; intros p.
  apply judge_pole_decides.
Qed.

Theorem check_point j rho H_lower H_upper E_lower E_upper plans :
  let judge p :=
    judge_point (precision p) (closed_forms p) (terms p) j rho H_lower H_upper E_lower E_upper in
  decides (first_answer judge plans) (point_claim j rho H_lower H_upper E_lower E_upper).
Proof.
  apply first_answer_decides; intros p.
  apply judge_point_decides.
Qed.

Theorem check_spectrum w e listed plans :
  let judge p := judge_spectrum (precision p) (terms p) w e listed in
  decides (first_answer judge plans) (spectrum_claim w e listed).
Proof.
  apply first_answer_decides; intros p.
  apply judge_spectrum_decides.
Qed.

Theorem check_crossing m lower upper l_lower l_upper plans :
  let judge p := judge_crossing (precision p) (terms p) m lower upper l_lower l_upper in
  decides (first_answer judge plans) (crossing_claim m lower upper l_lower l_upper).
Proof.
  apply first_answer_decides; intros p.
  apply judge_crossing_decides, crossing_claim_iff.
Qed.

Theorem check_unique_crossing m lower upper l_lower l_upper plans :
  let judge p := judge_crossing (precision p) (terms p) m lower upper l_lower l_upper in
  decides (first_answer judge plans) (unique_crossing_claim m lower upper l_lower l_upper).
Proof.
  apply first_answer_decides; intros p.
  apply judge_crossing_decides, unique_crossing_claim_iff.
Qed.
