(** The paper's integral operators, acting on functions of a real variable. *)

From Coq Require Import Reals.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions.
Open Scope R_scope.

(** Integrals are improper Riemann integrals over the whole line. *)
Definition integrable (f : R -> R) := ex_RInt_gen f (Rbar_locally m_infty) (Rbar_locally p_infty).
Definition integral (f : R -> R) : R := RInt_gen f (Rbar_locally m_infty) (Rbar_locally p_infty).

(** The weight varphi_beta, and the mean of f under it. *)
Definition weight (b t : R) : R := / (b * sqrt (2 * PI)) * exp (- t ^ 2 / (2 * b ^ 2)).
Definition gauss (b : R) (f : R -> R) : R := integral (fun t => f t * weight b t).

Definition K_0 (s t : R) : R := exp (- (s - t) ^ 2 / 2).
Definition kernel (e : estimate) (s t : R) : R :=
  K_0 s t - match e with
            | Neither => 1
            | Mean => 1 + s * t
            | Variance => 1 + s ^ 2 * t ^ 2 / 2
            | Both => 1 + s * t + s ^ 2 * t ^ 2 / 2
            end * exp (- (s ^ 2 + t ^ 2) / 2).

(** The kernel of Theorem S5. *)
Definition consecutive (r : nat) (s t : R) : R :=
  exp (- (s ^ 2 + t ^ 2) / 2) * (exp (s * t) - sum_below r (fun k => (s * t) ^ k / INR (fact k))).

Definition regular (f : R -> R) : Prop :=
  (forall t, continuous f t) /\ exists bound, forall t, Rabs (f t) <= bound.

(** What Theorem S5 uses of its weight: integration against it is linear, even and positive. *)
Definition even_weight (W : (R -> R) -> R) : Prop :=
  forall f, regular f ->
  (forall c g, regular g -> W (fun t => c * f t + g t) = c * W f + W g) /\
  W (fun t => f (- t)) = W f /\
  ((forall t, 0 <= f t) -> (exists t, f t <> 0) -> 0 < W f).

Definition has_parity (s : space) (f : R -> R) : Prop :=
  forall t, match s with Only Even => f (- t) = f t | Only Odd => f (- t) = - f t | Whole => True end.

(** The integral equation of the kernel K, where W integrates against the weight. *)
Definition solves (W : (R -> R) -> R) (K : R -> R -> R) (s : space) (l : R) (f : R -> R) : Prop :=
  regular f /\ has_parity s f /\ forall x, W (fun t => K x t * f t) = l * f x.

(** There are m independent eigenfunctions with their eigenvalues in the set P. *)
Definition spans (eigen : R -> (R -> R) -> Prop) (P : R -> Prop) (m : nat) : Prop :=
  exists f : nat -> R -> R,
  (forall c, (forall x, sum_below m (fun i => c i * f i x) = 0) -> forall i, (i < m)%nat -> c i = 0) /\
  forall i, (i < m)%nat -> exists l, P l /\ eigen l (f i).
