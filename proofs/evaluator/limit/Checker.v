(** The judges of the limit law, run on big integers. *)

From Interval Require Import Float_full Specific_bigint Specific_ops.
From Hermite Require Import evaluator.Answers evaluator.limit.Claims evaluator.limit.Judges.

Module Floats := SpecificFloat BigIntRadix2.
Module Big := FloatIntervalFull Floats.
Module Import OfLaws := LawJudges Big.

Definition Plan := Judges.Plan.

Theorem check_p_value w e statistic lower upper plans :
  let judge p := judge_p_value (Floats.PtoP (bits p)) p w e statistic lower upper in
  decides (first_answer judge plans) (p_value_claim w e statistic lower upper).
Proof.
  apply first_answer_decides; intros p.
  apply judge_p_value_decides.
Qed.

Theorem check_quantile w e level lower upper plans :
  let judge p := judge_quantile (Floats.PtoP (bits p)) p w e level lower upper in
  decides (first_answer judge plans) (quantile_claim w e level lower upper).
Proof.
  apply first_answer_decides; intros p.
  apply judge_quantile_decides.
Qed.
