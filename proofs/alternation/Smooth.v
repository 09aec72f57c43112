(** The secular series with their poles taken out. Here rho^2 = exp (- a), the level is
    lambda = (1 - rho) rho^(2 nu), and h = k - nu. Each sum is smooth in nu. *)

From Coq Require Import Reals.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import series.Sums.
Open Scope R_scope.

(** u / (e^u - 1), continued to u = 0. *)
Definition bern (u : R) : R := if Req_EM_T u 0 then 1 else u / (exp u - 1).

(** 1 / (e^u - 1) less its pole, continued to u = 0. *)
Definition psi (u : R) : R := if Req_EM_T u 0 then - / 2 else / (exp u - 1) - / u.

(** T_0 less its poles. *)
Definition A (a nu : R) : R := Series (fun k => c k * psi (a * (INR k - nu))).

(** The sums of c_k h^r / (e^(a h) - 1), for r = 1 and 2. *)
Definition T1 (a nu : R) : R := Series (fun k => c k * bern (a * (INR k - nu))) / a.

Definition T2 (a nu : R) : R :=
  Series (fun k => c k * (a * (INR k - nu) * bern (a * (INR k - nu)))) / a ^ 2.

(** The odd secular series less its poles. *)
Definition B (a nu : R) : R := 2 * T1 a (nu - / 2) + 2 * nu * A a (nu - / 2).

(** At an odd eigenvalue, the even determinant is - Phi / (a^2 B). *)
Definition Phi (a nu : R) : R :=
  a ^ 2 * B a nu * (T1 a nu ^ 2 - A a nu * T2 a nu) - 2 * PI * T2 a nu.
