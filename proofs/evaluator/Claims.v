(** What each kind of certificate says about the operator of Definitions.v. The command
    [python -m verify.formal] fills in the numbers of a file, and has Coq prove the result. *)

From Coq Require Import Reals QArith List.
From Hermite Require Import Definitions series.Sums.
Import ListNotations.
Open Scope R_scope.

Local Coercion Q2R : Q >-> R.

(** kappa_j is an even eigenvalue at exactly one rho, which lies between the two ends. *)
Definition pole_claim (j : nat) (lower upper : Q) : Prop :=
  exists rho : R, exceptional Both j rho /\ lower < rho < upper.

(** Bounds on H_j and E_j. [H c j] is the Lambert sum of Section S16, from series/Sums.v. *)
Definition point_claim (j : nat) (rho H_lower H_upper E_lower E_upper : Q) : Prop :=
  H_lower <= H c j (rho ^ 2) <= H_upper /\ E_lower <= E j rho <= E_upper.

Inductive given := Rho (value : Q) | Beta (value : Q).

Definition is_given (w : given) (rho : R) : Prop :=
  0 < rho < 1 /\ match w with Rho value => rho = value | Beta value => beta rho = value end.

(** From the m-th on, each eigenvalue lies in its interval, has its parity and is simple, and the
    next lies below the interval. *)
Fixpoint leading e rho (m : nat) (listed : list (parity * Q * Q)) : Prop :=
  match listed with
  | [] => True
  | (p, lower, upper) :: rest =>
    let l := lambda e rho Whole m in
    lower < l < upper /\ eigenvalue e rho p l /\ multiplicity e rho Whole l 1 /\
    lambda e rho Whole (S m) < lower /\ leading e rho (S m) rest
  end.

Definition spectrum_claim (w : given) (e : estimate) (listed : list (parity * Q * Q)) : Prop :=
  (exists rho, is_given w rho) /\ forall rho, is_given w rho -> leading e rho 1 listed.

(** With only the variance estimated, even eigenvalue m is odd eigenvalue m + 1, and is double. *)
Definition crosses (m : nat) (lower upper l_lower l_upper : Q) (rho : R) : Prop :=
  let l := lambda Variance rho Even m in
  0 < rho < 1 /\ lower < rho < upper /\ l_lower <= l <= l_upper /\
  l = lambda Variance rho Odd (S m) /\ multiplicity Variance rho Whole l 2.

Definition crossing_claim m lower upper l_lower l_upper : Prop :=
  exists rho, crosses m lower upper l_lower l_upper rho.

Definition unique_crossing_claim m lower upper l_lower l_upper : Prop :=
  exists rho, crosses m lower upper l_lower l_upper rho /\
  forall r, 0 < r < 1 -> eigenvalue Variance r Odd (lambda Variance r Even m) -> r = rho.
