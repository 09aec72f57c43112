(** The Hermite functions of Propositions 2 and 3. *)

From Coq Require Import Reals.
From Coquelicot Require Import Coquelicot.
Open Scope R_scope.

(** h_n = He_n / sqrt(n!), the eigenfunction e_n of A_0, and phi*_k. *)
Definition hermite (n : nat) (x : R) : R :=
  (-1) ^ n * exp (x ^ 2 / 2) * Derive_n (fun y => exp (- y ^ 2 / 2)) n x / sqrt (INR (fact n)).
Definition basis (rho : R) (n : nat) (t : R) : R :=
  Rpower ((1 + rho) / (1 - rho)) (1 / 4) * exp (- (1 - rho) / 2 * t ^ 2)
  * hermite n (sqrt (1 - rho ^ 2) / sqrt rho * t).
Definition direction (k : nat) (t : R) : R := t ^ k / sqrt (INR (fact k)) * exp (- t ^ 2 / 2).
