(** The scalar series to which every spectral question is reduced. Throughout, x = rho^2. *)

From Coq Require Import Arith Reals.
From Coquelicot Require Import Coquelicot.
Open Scope R_scope.

(** c_k = binomial(2k, k) / 4^k, the coefficients of (1 - y)^(-1/2). *)
Fixpoint c (k : nat) : R :=
  match k with
  | O => 1
  | S i => c i * (2 * INR i + 1) / (2 * INR i + 2)
  end.

(** The weights of the odd sector, the coefficients of (1 - y)^(-3/2). *)
Definition c_odd (k : nat) : R := (2 * INR k + 1) * c k.

(** With q the first pole of a sector over lambda, [q * x ^ k] is pole k over lambda. *)
Definition T_term (w : nat -> R) (r : nat) (x q : R) (k : nat) : R :=
  w k * INR k ^ r * (q * x ^ k / (1 - q * x ^ k)).

Definition T (w : nat -> R) (r : nat) (x q : R) : R := Series (T_term w r x q).

Definition det_T (w : nat -> R) (x q : R) : R := T w 0 x q * T w 2 x q - T w 1 x q ^ 2.

(** The Lambert sum of Section S16, whose zero is rho_j^2. *)
Definition H_term (w : nat -> R) (j : nat) (x : R) (k : nat) : R :=
  if Nat.eqb k j then 0 else w k * (INR k - INR j) ^ 2 * (x ^ k / (x ^ j - x ^ k)).

Definition H (w : nat -> R) (j : nat) (x : R) : R := Series (H_term w j x).
