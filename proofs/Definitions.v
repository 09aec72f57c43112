(** The objects of Gkoumas, Papadatos and Trevezas, "Hermite Spectra and Kernel Factorization for
    Gaussian-Weighted Tests of Normality", for 0 < rho < 1. The main parts of Theorems 5, 6 and 7
    need the first three sections. Each later section serves the statement that its heading names.
    Further.v shows that the integrals and limits here exist. *)

From Coq Require Export PeanoNat Compare_dec Factorial Wf_nat. (* not part of Reals in Rocq 9 *)
From Coq Require Import Reals.
From Coquelicot Require Import Coquelicot.
Open Scope R_scope.

(** * The integral operator *)

(** Integrals are improper Riemann integrals. [gauss b f] integrates f against varphi_b. *)
Definition integral (f : R -> R) : R := RInt_gen f (Rbar_locally m_infty) (Rbar_locally p_infty).
Definition weight (b t : R) : R := / (b * sqrt (2 * PI)) * exp (- t ^ 2 / (2 * b ^ 2)).
Definition gauss (b : R) (f : R -> R) : R := integral (fun t => f t * weight b t).
Definition beta (rho : R) : R := sqrt rho / (1 - rho).

(** What is estimated: A^(mu) is [Mean], A^(sigma) is [Variance] and A^(mu,sigma) is [Both]. *)
Inductive estimate := Neither | Mean | Variance | Both.

Definition K_0 (s t : R) : R := exp (- (s - t) ^ 2 / 2).
Definition kernel (e : estimate) (s t : R) : R :=
  K_0 s t - match e with
            | Neither => 1
            | Mean => 1 + s * t
            | Variance => 1 + s ^ 2 * t ^ 2 / 2
            | Both => 1 + s * t + s ^ 2 * t ^ 2 / 2
            end * exp (- (s ^ 2 + t ^ 2) / 2).

(** An operator acts on the even functions, on the odd functions or on the whole space. *)
Inductive parity := Even | Odd.
Inductive space := Only (p : parity) | Whole.
Coercion Only : parity >-> space.
Definition has_parity (s : space) (f : R -> R) : Prop :=
  forall t,
  match s with Only Even => f (- t) = f t | Only Odd => f (- t) = - f t | Whole => True end.

(** The integral equation of the kernel K, where W integrates against the weight. For l <> 0 a
    square-integrable solution equals a bounded continuous one; that remark is not proved here. *)
Definition regular (f : R -> R) : Prop :=
  (forall t, continuous f t) /\ exists bound, forall t, Rabs (f t) <= bound.
Definition solves (W : (R -> R) -> R) (K : R -> R -> R) (s : space) (l : R) (f : R -> R) : Prop :=
  regular f /\ has_parity s f /\ forall x, W (fun t => K x t * f t) = l * f x.

Fixpoint sum_below (m : nat) (u : nat -> R) : R :=
  match m with O => 0 | S i => sum_below i u + u i end.

(** There are at least m independent eigenfunctions with their eigenvalues in the set P. *)
Definition spans (eigen : R -> (R -> R) -> Prop) (P : R -> Prop) (m : nat) : Prop :=
  exists f : nat -> R -> R,
  (forall c, (forall x, sum_below m (fun i => c i * f i x) = 0) ->
             forall i, (i < m)%nat -> c i = 0) /\
  forall i, (i < m)%nat -> exists l, P l /\ eigen l (f i).

(** * Its matrix in the Hermite basis, which has the same nonzero eigenvalues *)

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

Definition independent (m : nat) (f : nat -> nat -> R) : Prop :=
  forall t, (forall n, sum_below m (fun i => t i * f i n) = 0) -> forall i, (i < m)%nat -> t i = 0.

(** At least m eigenvalues, with multiplicity, lie in the set P. *)
Definition at_least e rho s (P : R -> Prop) (m : nat) : Prop :=
  exists f, independent m f /\
  forall i, (i < m)%nat -> exists l, P l /\ in_eigenspace e rho s l (f i).
Definition exactly e rho s P m : Prop := at_least e rho s P m /\ ~ at_least e rho s P (S m).
Definition multiplicity e rho s (l : R) m : Prop := exactly e rho s (fun t => t = l) m.
Definition count_above e rho s (l : R) m : Prop := exactly e rho s (fun t => l < t) m.

(** l is the m-th largest eigenvalue, counted with multiplicity from m = 1. [lambda m] is that l, as
    [eigenvalues_are_listed] shows. The paper's lambda_n, from n = 0, is [lambda Whole (n + 1)]. *)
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

(** * The secular functions of Theorems 5 and 7 *)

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

(** * Theorem S5 *)

Definition consecutive (r : nat) (s t : R) : R :=
  exp (- (s ^ 2 + t ^ 2) / 2) * (exp (s * t) - sum_below r (fun k => (s * t) ^ k / INR (fact k))).

(** What Theorem S5 uses of its weight: integration against it is linear, even and positive. *)
Definition even_weight (W : (R -> R) -> R) : Prop :=
  forall f, regular f ->
  (forall c g, regular g -> W (fun t => c * f t + g t) = c * W f + W g) /\
  W (fun t => f (- t)) = W f /\
  ((forall t, 0 <= f t) -> (exists t, f t <> 0) -> 0 < W f).

(** h is differentiable, and has exactly n zeros, all simple. *)
Definition simple_zeros (h : R -> R) (n : nat) : Prop :=
  exists zeros, List.NoDup zeros /\ length zeros = n /\
  forall t, ex_derive h t /\ (h t = 0 <-> List.In t zeros) /\ (h t = 0 -> Derive h t <> 0).

(** * Propositions 2 and 3: h_n = He_n / sqrt(n!), the eigenfunction e_n of A_0, and phi*_k *)

Definition hermite (n : nat) (x : R) : R :=
  (-1) ^ n * exp (x ^ 2 / 2) * Derive_n (fun y => exp (- y ^ 2 / 2)) n x / sqrt (INR (fact n)).
Definition basis (rho : R) (n : nat) (t : R) : R :=
  Rpower ((1 + rho) / (1 - rho)) (1 / 4) * exp (- (1 - rho) / 2 * t ^ 2)
  * hermite n (sqrt (1 - rho ^ 2) / sqrt rho * t).
Definition direction (k : nat) (t : R) : R := t ^ k / sqrt (INR (fact k)) * exp (- t ^ 2 / 2).

(** * The last sentence of Theorem 6: the operator Pi T_K Pi in observation space *)

Definition K_rho (rho x y : R) : R :=
  let b_1 := rho / (2 * (1 - rho) ^ 2) in let b_2 := rho / (2 * (1 - rho + rho ^ 2)) in
  exp (- b_1 * (x - y) ^ 2) / (1 - rho)
  - (exp (- b_2 * x ^ 2) + exp (- b_2 * y ^ 2)) / sqrt (1 - rho + rho ^ 2) + / sqrt (1 + rho ^ 2).

(** Pi_mu, Pi_sigma and Pi_{mu,sigma} remove the scores; [gauss 1] integrates against Phi. *)
Definition project (e : estimate) (f : R -> R) (x : R) : R :=
  let along q := gauss 1 (fun y => f y * q y) * q x in
  let q_1 y := y in let q_2 y := (y ^ 2 - 1) / sqrt 2 in
  f x - match e with
        | Neither => 0 | Mean => along q_1 | Variance => along q_2 | Both => along q_1 + along q_2
        end.

(** Pi T_K Pi f = l f, for a continuous f that grows more slowly than every exp(c t^2). That a
    square-integrable solution equals such an f, if l <> 0, is not proved here. *)
Definition moderate (f : R -> R) := forall c, 0 < c -> regular (fun t => f t * exp (- c * t ^ 2)).
Definition observed e rho (s : space) (l : R) (f : R -> R) : Prop :=
  moderate f /\ has_parity s f /\
  forall z, project e (fun x => gauss 1 (fun y => K_rho rho x y * project e f y)) z = l * f z.

(** * The multiplicities in Theorem 5 *)

(** Proposition 4 at kappa_j: the matrix [[H_j, -v_j], [-v_j^T, 0]], for the directions 0 and 2. *)
Definition delta (r c : nat) : R := if Nat.eqb r c then 1 else 0.
Definition bordered rho (j r c : nat) : R :=
  let term i := if Nat.eqb i j then 0 else G_term rho Even (2 * r) (2 * c) (kappa rho j) i in
  match r, c with
  | 2%nat, 2%nat => 0
  | 2%nat, k | k, 2%nat => - overlap rho (2 * j) (2 * k)
  | _, _ => delta r c + Series term
  end.

(** The n by n matrix M has m independent null vectors, and no more. A vector is a sequence that
    is 0 from place n on. *)
Definition nullity (n : nat) (M : nat -> nat -> R) (m : nat) : Prop :=
  let null x := forall r, (if Nat.ltb r n then sum_below n (fun c => M r c * x c) else x r) = 0 in
  let has k := exists x, independent k x /\ forall i, (i < k)%nat -> null (x i) in
  has m /\ ~ has (S m).

(** f has a zero of order m at x. Order 0 means no zero. *)
Definition real_order (f : R -> R) (x : R) (m : nat) : Prop :=
  exists a : R, a <> 0 /\ is_lim (fun t => f t / (t - x) ^ m) x a.

(** * Proposition 11: complex sums, products and limits *)

Fixpoint Csum (n : nat) (u : nat -> C) : C := match n with O => 0 | S i => (Csum i u + u i)%C end.
Fixpoint Cprod (n : nat) (u : nat -> C) : C := match n with O => 1 | S i => (Cprod i u * u i)%C end.

(** The filter F is [eventually] for n -> infinity, and [locally' z] for w -> z with w <> z. *)
Definition tends {U} (F : (U -> Prop) -> Prop) (f : U -> C) (a : C) := filterlim f F (locally a).
Definition differentiable (f : C -> C) (z : C) : Prop :=
  exists slope, tends (locally' z) (fun w : C => (f w - f z) / (w - z))%C slope.
Definition complex_order (f : C -> C) (z : C) (m : nat) : Prop :=
  exists a : C, a <> 0 /\ tends (locally' z) (fun w : C => f w / Cprod m (fun _ => w - z))%C a.

(** * The limit law: T = l_0 N_0^2 + l_1 N_1^2 + ..., for independent standard normal N_i *)

(** E f(T_n), where T_n is the sum of the first n terms of T, as an iterated Gaussian integral. *)
Fixpoint expectation (l : nat -> R) (n : nat) (f : R -> R) : R :=
  match n with
  | O => f 0
  | S i => expectation l i (fun y => gauss 1 (fun t => f (y + l i * t ^ 2)))
  end.

(** P(T > x), by monotone convergence: [ramp n x] of T_n increases to the indicator of T > x. *)
Definition ramp (n : nat) (x y : R) : R := Rmin 1 (Rmax 0 (INR n * (y - x))).
Definition upper_tail (l : nat -> R) (x : R) : R := Lim_seq (fun n => expectation l n (ramp n x)).
