(** What it means for an integral of Definitions.v to exist, and a weight with heavy tails. *)

From Coq Require Import Reals.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions.
Open Scope R_scope.

Definition integrable (f : R -> R) := ex_RInt_gen f (Rbar_locally m_infty) (Rbar_locally p_infty).

(** The mean of f under the Cauchy weight, which has heavy tails. *)
Definition cauchy (f : R -> R) : R := integral (fun t => f t * / (PI * (1 + t ^ 2))).
