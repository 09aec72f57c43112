(** The entries of the operator's matrix, and determinants. Rows and columns start at 0. *)

From Coq Require Import Reals.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions.
Open Scope R_scope.

(** The matrix of the operator; see Theorem [entries_of_operator]. *)
Definition entry e rho (r c : nat) : R :=
  let along k := overlap rho r k * overlap rho c k in
  delta r c * pole rho r - match e with
                           | Neither => along 0%nat
                           | Mean => along 0%nat + along 1%nat
                           | Variance => along 0%nat + along 2%nat
                           | Both => along 0%nat + along 1%nat + along 2%nat
                           end.

(** The determinant of the first n rows and columns of M, by expansion along the last row. *)
Fixpoint det (n : nat) (M : nat -> nat -> C) : C :=
  match n with
  | O => 1
  | S i => Csum n (fun j => RtoC ((-1) ^ (i + j)) * M i j
                            * det i (fun r c => M r (if Nat.ltb c j then c else S c)))%C
  end.
