(** The objects of Gkoumas, Papadatos and Trevezas, "Hermite Spectra and Kernel Factorization for
    Gaussian-Weighted Tests of Normality", for 0 < rho < 1. A function is the real sequence of its
    coordinates in the Hermite basis e_n. One thing stays outside Coq: that the matrix below is the
    integral operator's in that basis, which is Propositions 2 and 3 of the paper. *)

From Coq Require Import Reals.
From Coquelicot Require Import Coquelicot.
Open Scope R_scope.

(** * The operator *)

Definition beta (rho : R) : R := sqrt rho / (1 - rho).

(** Proposition 2: the eigenvalues of A_0, called poles. *)
Definition pole (rho : R) (n : nat) : R := (1 - rho) * rho ^ n.
Definition kappa (rho : R) (j : nat) : R := pole rho (2 * j).

(** Proposition 3: a_{n,k}, where n is 2m or 2m + 1. *)
Definition overlap (rho : R) (n k : nat) : R :=
  let m := Nat.div2 n in
  let ratio := sqrt (INR (fact n)) / (2 ^ m * INR (fact m)) in
  match Nat.even n, k with
  | true, 0%nat =>
      (-1) ^ m * Rpower (1 - rho) (3 / 4) * Rpower (1 + rho) (1 / 4) * ratio * rho ^ (2 * m)
  | false, 1%nat =>
      (-1) ^ m * Rpower (1 + rho) (3 / 4) * Rpower (1 - rho) (5 / 4) * ratio
      * Rpower rho (2 * INR m + 1 / 2)
  | true, 2%nat =>
      (-1) ^ m / sqrt 2 * Rpower (1 - rho) (3 / 4) * Rpower (1 + rho) (1 / 4) * ratio
      * Rpower rho (2 * INR m - 1) * (rho ^ 2 - 2 * INR m * (1 - rho ^ 2))
  | _, _ => 0
  end.

(** What is estimated: A^(mu) is [Mean], A^(sigma) is [Variance] and A^(mu,sigma) is [Both]. *)
Inductive estimate := Neither | Mean | Variance | Both.

(** A f = g, where A is A_0 less the rank-one terms phi*_k (x) phi*_k, and z k is <f, phi*_k>. *)
Definition maps_to (e : estimate) (rho : R) (f g : nat -> R) : Prop :=
  exists z, (forall k, is_series (fun n => overlap rho n k * f n) (z k)) /\
  forall n, let along k := z k * overlap rho n k in
    g n = pole rho n * f n - match e with
                             | Neither => along 0%nat
                             | Mean => along 0%nat + along 1%nat
                             | Variance => along 0%nat + along 2%nat
                             | Both => along 0%nat + along 1%nat + along 2%nat
                             end.

(** * Eigenvalues, in the even functions, the odd functions or the whole space *)

Inductive parity := Even | Odd.
Inductive space := Only (p : parity) | Whole.
Coercion Only : parity >-> space.

(** The place of the j-th basis function of a parity, from j = 0. *)
Definition place (p : parity) (j : nat) : nat := match p with Even => 2 * j | Odd => 2 * j + 1 end.

Definition lies_in (s : space) (f : nat -> R) : Prop :=
  ex_series (fun n => f n ^ 2) /\
  match s with
  | Only Even => forall j, f (place Odd j) = 0
  | Only Odd => forall j, f (place Even j) = 0
  | Whole => True
  end.

Definition in_eigenspace e rho s l f : Prop := lies_in s f /\ maps_to e rho f (fun n => l * f n).
Definition eigenvalue e rho s l : Prop := exists f n, in_eigenspace e rho s l f /\ f n <> 0.

Fixpoint sum_below (m : nat) (u : nat -> R) : R :=
  match m with O => 0 | S i => sum_below i u + u i end.

Definition independent (m : nat) (f : nat -> nat -> R) : Prop :=
  forall t, (forall n, sum_below m (fun i => t i * f i n) = 0) -> forall i, (i < m)%nat -> t i = 0.

(** At least m eigenvalues, with multiplicity, lie in the set P. *)
Definition at_least e rho s (P : R -> Prop) (m : nat) : Prop :=
  exists f, independent m f /\
  forall i, (i < m)%nat -> exists l, P l /\ in_eigenspace e rho s l (f i).
Definition exactly e rho s P m : Prop := at_least e rho s P m /\ ~ at_least e rho s P (S m).
Definition multiplicity e rho s (l : R) m : Prop := exactly e rho s (fun t => t = l) m.
Definition count_above e rho s (l : R) m : Prop := exactly e rho s (fun t => l < t) m.

(** l is the m-th largest eigenvalue, with multiplicity, from m = 1. The paper numbers each parity
    so, and the whole space from 0. Theorem [eigenvalues_are_listed] shows that l is [lambda m]. *)
Definition ranked e rho s (m : nat) (l : R) : Prop :=
  at_least e rho s (fun t => l <= t) m /\ ~ at_least e rho s (fun t => l < t) m.
Definition lambda e rho s (m : nat) : R := real (Lub_Rbar (ranked e rho s m)).

(** r is the one value of rho at which kappa_j is an even eigenvalue: the paper's rho_j. *)
Definition exceptional e (j : nat) (r : R) : Prop :=
  0 < r < 1 /\ forall rho, 0 < rho < 1 -> (eigenvalue e rho Even (kappa rho j) <-> rho = r).

(** The parities take turns, p first, and every positive eigenvalue is simple. *)
Definition alternate e rho (p p' : parity) : Prop :=
  (forall m, (1 <= m)%nat ->
     lambda e rho p' m < lambda e rho p m /\ lambda e rho p (S m) < lambda e rho p' m /\
     lambda e rho Whole (2 * m - 1) = lambda e rho p m /\
     lambda e rho Whole (2 * m) = lambda e rho p' m) /\
  forall l, 0 < l -> eigenvalue e rho Whole l -> multiplicity e rho Whole l 1.

(** * The secular functions of Theorems 5 and S1; see Theorem [secular_series_converge] *)

Definition off_poles rho p (l : R) : Prop := 0 < l /\ forall j, l <> pole rho (place p j).

Definition G_term rho p (k k' : nat) (l : R) (j : nat) : R :=
  overlap rho (place p j) k * overlap rho (place p j) k' / (l - pole rho (place p j)).
Definition G rho p k k' l : R := Series (G_term rho p k k' l).
Definition F_odd rho l : R := 1 + G rho Odd 1 1 l.
Definition F_even rho l : R := 1 + G rho Even 0 0 l.
Definition D_even rho l := (1 + G rho Even 2 2 l) * (1 + G rho Even 0 0 l) - G rho Even 2 0 l ^ 2.
Definition S_term rho (r : nat) l (j : nat) : R := INR j ^ r * G_term rho Even 0 0 l j.

Definition b (rho : R) (j : nat) : R := rho / sqrt 2 - sqrt 2 * (1 - rho ^ 2) / rho * INR j.
Definition E_term (j : nat) rho (k : nat) : R :=
  if Nat.eqb k j then 0
  else overlap rho (2 * k) 0 ^ 2 * (b rho k - b rho j) ^ 2 / (kappa rho j - kappa rho k).
Definition E (j : nat) (rho : R) : R := 1 + b rho j ^ 2 + Series (E_term j rho).

(** The paper's c_k. *)
Definition central (k : nat) : R := Binomial.C (2 * k) k / 4 ^ k.
