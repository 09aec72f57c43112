(** The terms of Proposition 11, and of the multiplicities in Theorem 5. *)

From Coq Require Import Reals.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions.
Open Scope R_scope.

(** * Matrices, with rows and columns numbered from 0 *)

Definition delta (r c : nat) : R := if Nat.eqb r c then 1 else 0.

(** The matrix of the operator; see Theorem [entries_of_operator]. *)
Definition entry e rho (r c : nat) : R :=
  let along k := overlap rho r k * overlap rho c k in
  delta r c * pole rho r - match e with
                           | Neither => along 0%nat
                           | Mean => along 0%nat + along 1%nat
                           | Variance => along 0%nat + along 2%nat
                           | Both => along 0%nat + along 1%nat + along 2%nat
                           end.

(** Proposition 4 at kappa_j: the matrix [[H_j, -v_j], [-v_j^T, 0]], for the directions 0 and 2. *)
Definition bordered rho (j r c : nat) : R :=
  let term i := if Nat.eqb i j then 0 else G_term rho Even (2 * r) (2 * c) (kappa rho j) i in
  match r, c with
  | 2%nat, 2%nat => 0
  | 2%nat, k | k, 2%nat => - overlap rho (2 * j) (2 * k)
  | _, _ => delta r c + Series term
  end.

(** The n by n matrix M has m independent null vectors, and no more. *)
Definition nullity (n : nat) (M : nat -> nat -> R) (m : nat) : Prop :=
  let null x := forall r, (if Nat.ltb r n then sum_below n (fun c => M r c * x c) else x r) = 0 in
  let has k := exists x, independent k x /\ forall i, (i < k)%nat -> null (x i) in
  has m /\ ~ has (S m).

(** f has a zero of order m at x. Order 0 means no zero. *)
Definition real_order (f : R -> R) (x : R) (m : nat) : Prop :=
  exists a : R, a <> 0 /\ is_lim (fun t => f t / (t - x) ^ m) x a.

(** * Complex determinants and functions *)

Fixpoint Csum (n : nat) (u : nat -> C) : C := match n with O => 0 | S i => (Csum i u + u i)%C end.
Fixpoint Cprod (n : nat) (u : nat -> C) : C := match n with O => 1 | S i => (Cprod i u * u i)%C end.

(** The determinant of the first n rows and columns of M, by expansion along the last row. *)
Fixpoint det (n : nat) (M : nat -> nat -> C) : C :=
  match n with
  | O => 1
  | S i => Csum n (fun j => RtoC ((-1) ^ (i + j)) * M i j
                            * det i (fun r c => M r (if Nat.ltb c j then c else S c)))%C
  end.

(** The filter F is [eventually] for n -> infinity, and [locally' z] for w -> z with w <> z. *)
Definition tends {U} (F : (U -> Prop) -> Prop) (f : U -> C) (a : C) := filterlim f F (locally a).

Definition differentiable (f : C -> C) (z : C) : Prop :=
  exists slope, tends (locally' z) (fun w : C => (f w - f z) / (w - z))%C slope.

Definition complex_order (f : C -> C) (z : C) (m : nat) : Prop :=
  exists a : C, a <> 0 /\ tends (locally' z) (fun w : C => f w / Cprod m (fun _ => w - z))%C a.
