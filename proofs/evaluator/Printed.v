(** The three enclosures that Section S16.3 prints. *)

From Coq Require Import Reals List.
From Hermite Require Import Definitions evaluator.Answers evaluator.Checker.
Import ListNotations.
Open Scope R_scope.

(* A decimal stands for [Q2R] of its digits over a power of ten, so each is a [pole_claim]. *)
Theorem printed_enclosures :
  let between j lower upper := exists rho, exceptional Both j rho /\ lower < rho < upper in
  between 1%nat 0.71351870517303 0.71351870517305 /\
  between 2%nat 0.83019379455034 0.83019379455037 /\
  between 3%nat 0.87931690045595 0.87931690045599.
Proof.
  split; [|split].
  all: apply (proved (check_pole _ _ _ [Plan 100 8 30])).
  all: vm_cast_no_check (eq_refl Yes).
Qed.
