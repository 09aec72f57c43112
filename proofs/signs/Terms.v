(** The terms that Theorem S5 needs, beside those of Kernels.v. *)

From Coq Require Import Reals List.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Kernels.
Open Scope R_scope.

(** h is differentiable, and has exactly n zeros, all simple. *)
Definition simple_zeros (h : R -> R) (n : nat) : Prop :=
  exists zeros, NoDup zeros /\ length zeros = n /\
  forall t, ex_derive h t /\ (h t = 0 <-> In t zeros) /\ (h t = 0 -> Derive h t <> 0).

(** The mean of f under the Cauchy weight, which has heavy tails. *)
Definition cauchy (f : R -> R) : R := integral (fun t => f t * / (PI * (1 + t ^ 2))).
