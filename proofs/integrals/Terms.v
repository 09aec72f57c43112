(** A class of functions that holds the polynomials as well as the regular functions. *)

From Coq Require Import Reals.
From Hermite Require Import Kernels.
Open Scope R_scope.

(** f is continuous, and grows more slowly than every exp(c t^2). *)
Definition moderate (f : R -> R) := forall c, 0 < c -> regular (fun t => f t * exp (- c * t ^ 2)).
