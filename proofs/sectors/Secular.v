(** The secular matrix of each parity, in the scalar series, as the integer checker forms it. *)

From Coq Require Import Reals.
From Hermite Require Import Definitions series.Sums.
Open Scope R_scope.

(** The rank of the correction that A_0 receives in one parity. *)
Definition rank (e : estimate) (p : parity) : nat :=
  match p, e with
  | Even, (Neither | Mean) => 1
  | Even, (Variance | Both) => 2
  | Odd, (Neither | Variance) => 0
  | Odd, (Mean | Both) => 1
  end.

Definition weight (p : parity) : nat -> R := match p with Even => c | Odd => c_odd end.

(** T_r of one parity at the point l. *)
Definition T_at (rho : R) (p : parity) (r : nat) (l : R) : R :=
  T (weight p) r (rho ^ 2) (pole rho (place p 0) / l).

(** The determinant of the secular matrix. *)
Definition secular (e : estimate) (rho : R) (p : parity) (l : R) : R :=
  match rank e p with
  | 0%nat => 1
  | 1%nat => T_at rho p 0 l
  | _ => T_at rho p 0 l * T_at rho p 2 l - T_at rho p 1 l ^ 2
  end.

(** The number of its negative eigenvalues, if it is invertible. *)
Definition negatives (e : estimate) (rho : R) (p : parity) (l : R) : nat :=
  if Rlt_dec (secular e rho p l) 0 then 1
  else match rank e p with
       | 2%nat => if Rlt_dec (T_at rho p 0 l) 0 then 2 else 0
       | _ => 0
       end.

(** Exactly n poles of the parity exceed l, and l is none of the others. *)
Definition poles_above (rho : R) (p : parity) (l : R) (n : nat) : Prop :=
  pole rho (place p n) < l /\ forall k, (k < n)%nat -> l < pole rho (place p k).

Definition same_sign (u v : R) : Prop := (0 < u <-> 0 < v) /\ (u < 0 <-> v < 0).
