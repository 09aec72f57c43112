(** What Coq proves besides Statements.v: that its integrals exist, Smirnov's formula, and results
    that the paper quotes or uses in a proof. The three files named Terms.v define the new terms. *)

From Coq Require Import Reals.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions integrals.Terms fredholm.Terms law.Terms.
From Hermite Require kernel.Theorems signs.Theorems observation.Theorems fredholm.Theorems.
From Hermite Require law.Theorems signs.Minors integrals.Density evaluator.limit.Weights.
From Hermite Require evaluator.limit.Checker. (* so that coqchk replays it too *)
Open Scope R_scope.

(** * No statement holds for want of an integral, a limit or a weight *)

Theorem kernel_integrals_exist rho : 0 < rho < 1 ->
  (forall e s, regular (K_0 s) /\ regular (kernel e s)) /\ (forall n, regular (basis rho n)) /\
  (forall k, (k <= 2)%nat -> regular (direction k)) /\
  forall f g, regular f -> regular g -> integrable (fun t => f t * g t * weight (beta rho) t).
Proof. apply kernel.Theorems.integrals_exist. Qed.

Theorem observed_integrals_exist e rho f : 0 < rho < 1 -> moderate f ->
  let image x := gauss 1 (fun y => K_rho rho x y * project e f y) in
  (forall x, integrable (fun y => K_rho rho x y * project e f y * weight 1 y)) /\
  forall g, g = f \/ g = image -> integrable (fun y => g y * y * weight 1 y) /\
                                  integrable (fun y => g y * ((y ^ 2 - 1) / sqrt 2) * weight 1 y).
Proof. apply observation.Theorems.observed_integrals_exist. Qed.

Theorem upper_tail_exists l x : admissible l ->
  (forall n, integrals_exist l n (ramp n x)) /\
  is_lim_seq (fun n => expectation l n (ramp n x)) (upper_tail l x).
Proof. apply law.Theorems.upper_tail_exists. Qed.

Theorem eigenvalues_are_admissible e rho : 0 < rho < 1 ->
  admissible (fun i => lambda e rho Whole (S i)).
Proof. apply evaluator.limit.Weights.eigenvalues_admissible. Qed.

(** The hypothesis of Theorem S5 is met by every continuous weight that the paper allows. *)
Theorem continuous_weights_are_even theta : integrable theta ->
  (forall t, continuous theta t /\ 0 < theta t /\ theta (- t) = theta t) ->
  even_weight (fun f => integral (fun t => f t * theta t)).
Proof.
  intros Hintegrable Htheta; apply integrals.Density.density_even_weight.
  repeat split; try exact Hintegrable; intros t; apply (Htheta t).
Qed.

(** Two examples, one with light tails and one with heavy ones. *)
Theorem even_weights_exist : (forall b, 0 < b -> even_weight (gauss b)) /\ even_weight cauchy.
Proof. apply signs.Theorems.even_weights_exist. Qed.

(** * Smirnov's formula for the limit law *)

(** The sum of K terms is a lower bound for even K, and an upper bound for odd K. The weights after
    the first K pairs may be equal. *)
Theorem smirnov_bounds l x K : admissible l -> 0 < x -> (forall k, (k < K)%nat -> separated l k) ->
  0 <= (-1) ^ K * (upper_tail l x - smirnov_sum l x K).
Proof. apply law.Theorems.smirnov_bounds. Qed.

(** The terms need not tend to 0: a narrow gap between two pairs makes one as large as one likes. *)
Theorem smirnov_formula l x : admissible l -> 0 < x -> (forall k, separated l k) ->
  is_lim_seq (smirnov_term l x) 0 ->
  is_series (fun k => (-1) ^ k * smirnov_term l x k) (upper_tail l x).
Proof. apply law.Theorems.smirnov_formula. Qed.

(** * Results that the paper quotes or uses in a proof *)

Theorem mehler_formula rho x y : -1 < rho < 1 ->
  is_series (fun n => rho ^ n * hermite n x * hermite n y)
    (/ sqrt (1 - rho ^ 2) * exp ((rho * x * y - rho ^ 2 * (x ^ 2 + y ^ 2) / 2) / (1 - rho ^ 2))).
Proof. apply kernel.Theorems.mehler_formula. Qed.

(** The last claim of Proposition 9, for the Gaussian weight, with the factor of Remark 4. *)
Theorem gaussian_spectra_agree e rho s P m : 0 < rho < 1 -> ~ P 0 ->
  (spans (observed e rho s) P m <-> at_least e rho s (fun l => P (l / (1 - rho))) m).
Proof. apply observation.Theorems.proposition_9_spectra. Qed.

(** The bordered determinant is - w_j E_j, and D_even has the residue w_j E_j. *)
Theorem residue_at_pole rho j : 0 < rho < 1 ->
  let residue := overlap rho (2 * j) 0 ^ 2 * E j rho in
  (forall k k',
    ex_series (fun i => if Nat.eqb i j then 0 else G_term rho Even k k' (kappa rho j) i)) /\
  det 3 (fun r c => bordered rho j r c) = RtoC (- residue) /\
  is_lim (fun l => (l - kappa rho j) * D_even rho l) (kappa rho j) residue.
Proof. apply fredholm.Theorems.residue_at_pole. Qed.

(** Column c of the matrix [entry] is the image of basis function c. *)
Theorem entries_of_operator e rho c : maps_to e rho (fun r => delta r c) (fun r => entry e rho r c).
Proof. apply fredholm.Theorems.entries_of_operator. Qed.

(** Proposition 11 for each of the four operators. Delta is also the limit of the determinants of
    the finite sections, and it has only positive zeros. *)
Theorem fredholm_determinant e rho : 0 < rho < 1 -> exists d Delta : C -> C,
  (forall z : C,
     tends eventually (fun n => Cprod n (fun i => 1 - z * pole rho i)) (d z) /\
     tends eventually (fun n => det n (fun r c => delta r c - z * entry e rho r c)) (Delta z) /\
     tends eventually (fun n => Cprod n (fun i => 1 - z * lambda e rho Whole (S i))) (Delta z) /\
     differentiable Delta z)%C /\
  (forall z : C, z <> 0 -> (forall n, / z <> pole rho n) -> exists g,
     (forall p k k', tends eventually (fun n => Csum n (fun j => let i := place p j in
        overlap rho i k * overlap rho i k' / (/ z - pole rho i))) (g p k k')) /\
     let F p k := 1 + g p k k in
     Delta z = d z * match e with Both | Mean => F Odd 1%nat | _ => 1 end * match e with
       | Both | Variance => F Even 2%nat * F Even 0%nat - g Even 2%nat 0%nat * g Even 2%nat 0%nat
       | _ => F Even 0%nat
       end)%C /\
  (forall z, Delta z = 0 -> exists x : R, 0 < x /\ z = x) /\
  forall x : R, 0 < x -> exists m, multiplicity e rho Whole (/ x) m /\ complex_order Delta x m.
Proof. apply fredholm.Theorems.fredholm_determinant. Qed.

(** The proof of Theorem S5: up to signs, the kernel is strictly totally positive. That is, all its
    minors are positive, at increasing nodes other than 0. *)
Theorem kernel_is_totally_positive r m (s t : nat -> R) :
  (forall i j, (i < j < m)%nat -> s i < s j /\ t i < t j) ->
  (forall i, (i < m)%nat -> s i <> 0 /\ t i <> 0) -> exists d, 0 < d /\
  det m (fun i j => RtoC (sign (s i) ^ r * sign (t j) ^ r * consecutive r (s i) (t j))) = RtoC d.
Proof. apply signs.Minors.kernel_is_totally_positive. Qed.
