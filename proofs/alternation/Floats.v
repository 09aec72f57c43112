(** Intervals of primitive floats, for both computations. The functor is applied here alone,
    because coqchk checks every application of it again. *)

From Coq Require Import ZArith.
From Interval Require Import Float_full Primitive_ops.
From Hermite Require Import evaluator.Intervals evaluator.Secular.

Module I := FloatIntervalFull PrimitiveFloat.
Module Export Evaluator := SecularSums I.

Definition prec : I.precision := PrimitiveFloat.PtoP 53.

Infix "+" := (I.add prec) : interval_scope.
Infix "-" := (I.sub prec) : interval_scope.
Infix "*" := (I.mul prec) : interval_scope.
Infix "/" := (I.div prec) : interval_scope.

(** Keeps the kernel from unfolding the arithmetic when it compares two enclosures. *)
Global Opaque I.add I.sub I.mul I.div I.neg I.sqrt I.exp I.pi I.join I.fromZ I.convert.
Global Opaque is_positive is_negative.
