(** The paper's statements, as Coq proves them for the objects of Definitions.v. The other files are
    required but not imported, so no name of theirs enters a statement. docs/formal.md lists what
    stays outside Coq, such as that the test statistic tends to the limit law. *)

From Coq Require Import Reals.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions.
From Hermite Require kernel.Theorems sectors.Theorems signs.Theorems signs.Orders poles.Theorems.
From Hermite Require observation.Theorems fredholm.Theorems evaluator.Printed.
Open Scope R_scope.

(** * The definitions mean what they say *)

(** The integral operator has the matrix's nonzero eigenvalues, with multiplicity and parity. *)
Theorem operator_is_the_matrix e rho s P m : 0 < rho < 1 -> ~ P 0 ->
  (spans (solves (gauss (beta rho)) (kernel e) s) P m <-> at_least e rho s P m).
Proof. apply kernel.Theorems.operator_is_the_matrix. Qed.

(** The matrix is defined on all of l^2, and both parities are invariant. *)
Theorem operator_is_defined e rho s f : 0 < rho < 1 ->
  lies_in s f -> exists g, lies_in s g /\ maps_to e rho f g.
Proof. apply sectors.Theorems.operator_is_defined. Qed.

Theorem eigenvalues_are_listed e rho s : 0 < rho < 1 ->
  (forall m, (1 <= m)%nat -> 0 < lambda e rho s m) /\
  (forall m l, (1 <= m)%nat -> (ranked e rho s m l <-> l = lambda e rho s m)) /\
  forall l, eigenvalue e rho s l <-> exists m, (1 <= m)%nat /\ l = lambda e rho s m.
Proof. apply sectors.Theorems.eigenvalues_are_listed. Qed.

Theorem secular_series_converge rho : 0 < rho < 1 ->
  (forall p k k' l, off_poles rho p l -> ex_series (G_term rho p k k' l)) /\
  (forall r l, off_poles rho Even l -> ex_series (S_term rho r l)) /\
  forall j, ex_series (E_term j rho).
Proof. apply sectors.Theorems.secular_series_converge. Qed.

(** * The spectra of Theorems 5, S1 and S2, and Remark 5 *)

Theorem odd_secular_equation e rho m l : e = Both \/ e = Mean -> 0 < rho < 1 -> (1 <= m)%nat ->
  l = lambda e rho Odd m <-> pole rho (2 * m + 1) < l < pole rho (2 * m - 1) /\ F_odd rho l = 0.
Proof. apply sectors.Theorems.odd_secular_equation. Qed.

Theorem odd_unperturbed e rho m : e = Variance \/ e = Neither -> 0 < rho < 1 -> (1 <= m)%nat ->
  lambda e rho Odd m = pole rho (2 * m - 1).
Proof. apply sectors.Theorems.odd_unperturbed. Qed.

Theorem even_secular_equation e rho m l : e = Mean \/ e = Neither -> 0 < rho < 1 -> (1 <= m)%nat ->
  l = lambda e rho Even m <-> pole rho (2 * m) < l < pole rho (2 * m - 2) /\ F_even rho l = 0.
Proof. apply sectors.Theorems.even_secular_equation. Qed.

Theorem even_determinant e rho : e = Both \/ e = Variance -> 0 < rho < 1 ->
  (forall l, off_poles rho Even l -> (eigenvalue e rho Even l <-> D_even rho l = 0)) /\
  (forall j, eigenvalue e rho Even (kappa rho j) <-> E j rho = 0) /\
  forall m, (1 <= m)%nat -> pole rho (2 * m + 2) < lambda e rho Even m < pole rho (2 * m - 2).
Proof. apply sectors.Theorems.even_determinant. Qed.

Theorem scalar_determinant rho l : 0 < rho < 1 -> off_poles rho Even l ->
  let S_ r := Series (S_term rho r l) in
  D_even rho l = 1 + (1 + rho ^ 2 / 2) * S_ 0%nat - 2 * (1 - rho ^ 2) * S_ 1%nat
                 + 2 * (1 - rho ^ 2) ^ 2 / rho ^ 2 * (S_ 2%nat * (1 + S_ 0%nat) - S_ 1%nat ^ 2).
Proof. apply sectors.Theorems.scalar_determinant. Qed.

Theorem simple_within_parity e rho (p : parity) l : 0 < rho < 1 ->
  eigenvalue e rho p l -> multiplicity e rho p l 1.
Proof. apply sectors.Theorems.simple_within_parity. Qed.

(** I + G(l) is never the zero matrix, so its nullity at a root is 1, as the multiplicity is. *)
Theorem nullity_at_most_one rho l : 0 < rho < 1 -> off_poles rho Even l ->
  1 + G rho Even 0 0 l = 0 -> G rho Even 2 0 l <> 0.
Proof. apply sectors.Theorems.nullity_at_most_one. Qed.

(** The multiplicity is the order of the zero, and the nullity of Lemma 1 or Proposition 4. *)
Theorem even_multiplicities e rho l :
  e = Both \/ e = Variance -> 0 < rho < 1 -> off_poles rho Even l ->
  exists m, multiplicity e rho Even l m /\ real_order (D_even rho) l m /\
            nullity 2 (fun r c => delta r c + G rho Even (2 * r) (2 * c) l) m.
Proof. apply fredholm.Theorems.even_multiplicities. Qed.

Theorem pole_multiplicities e rho j : e = Both \/ e = Variance -> 0 < rho < 1 ->
  exists m, multiplicity e rho Even (kappa rho j) m /\ nullity 3 (bordered rho j) m.
Proof. apply fredholm.Theorems.pole_multiplicities. Qed.

Theorem scalar_multiplicities e rho p F l : 0 < rho < 1 -> off_poles rho p l ->
  (e = Both \/ e = Mean) /\ p = Odd /\ F = F_odd rho \/
  (e = Mean \/ e = Neither) /\ p = Even /\ F = F_even rho ->
  exists m, multiplicity e rho p l m /\ real_order F l m /\ nullity 1 (fun _ _ => F l) m.
Proof. apply fredholm.Theorems.scalar_multiplicities. Qed.

(** The count of verify/exact/spectrum.py: the n poles above l, less the negative eigenvalues of a
    matrix with this determinant and corner. The counts of the two parities add. *)
Theorem eigenvalue_count e rho p l n : 0 < rho < 1 ->
  let d k := pole rho (place p k) in d n < l -> (forall k, (k < n)%nat -> l < d k) ->
  exists T, (forall r, is_series (fun k => central k * INR k ^ r * d k / (l - d k)) (T r)) /\
  let (det, corner) := match p, e with
                       | Even, (Both | Variance) => (T 0%nat * T 2%nat - T 1%nat ^ 2, T 0%nat)
                       | Even, (Mean | Neither) => (T 0%nat, 1)
                       | Odd, (Both | Mean) => (T 0%nat + 2 * T 1%nat, 1)
                       | Odd, (Variance | Neither) => (1, 1)
                       end in
  det <> 0 -> ~ eigenvalue e rho p l /\ exists m, count_above e rho p l m /\
  n = (m + if Rlt_dec det 0 then 1 else if Rlt_dec corner 0 then 2 else 0)%nat.
Proof. apply sectors.Theorems.eigenvalue_count. Qed.

Theorem counts_add e rho l m n : 0 < rho < 1 -> 0 < l ->
  count_above e rho Even l m -> count_above e rho Odd l n -> count_above e rho Whole l (m + n).
Proof. apply sectors.Theorems.counts_add. Qed.

(** * The order of the parities: Theorems S5 and 6, and the end of Theorem S1 *)

(** The eigenvalues other than 0 are nu 0 > nu 1 > ... > 0, each is simple, and f n has the parity
    of r + n. Beyond the paper: f n is t^r times a function with exactly n zeros, all simple. *)
Theorem theorem_S5 W r : even_weight W -> exists nu f,
  (forall n, 0 < nu (S n) < nu n /\
     solves W (consecutive r) (if Nat.even (r + n) then Even else Odd) (nu n) (f n) /\
     exists h, (forall t, f n t = t ^ r * h t) /\ simple_zeros h n) /\
  forall l g, l <> 0 -> solves W (consecutive r) Whole l g -> (exists t, g t <> 0) ->
  exists n c, l = nu n /\ forall t, g t = c * f n t.
Proof. apply signs.Theorems.theorem_S5. Qed.

Theorem theorem_6 rho : 0 < rho < 1 -> alternate Both rho Odd Even.
Proof. apply signs.Orders.theorem_6. Qed.

(** Its last sentence: the same holds for the eigenvalues omega n in observation space.
    [count s l m] says that l has multiplicity at least m. *)
Theorem theorem_6_observed rho : 0 < rho < 1 ->
  let omega n := lambda Both rho Whole (S n) / (1 - rho) in
  let count s l := spans (observed Both rho s) (fun t => t = l) in
  (forall l, l <> 0 -> count Whole l 1%nat -> exists n, l = omega n) /\
  forall n, 0 < omega (S n) < omega n /\
  count (if Nat.even n then Odd else Even) (omega n) 1%nat /\ ~ count Whole (omega n) 2%nat.
Proof. apply observation.Theorems.theorem_6_observed. Qed.

Theorem theorem_S1_order rho : 0 < rho < 1 -> alternate Mean rho Even Odd.
Proof. apply signs.Orders.theorem_S1_order. Qed.

Theorem order_with_nothing_estimated rho : 0 < rho < 1 -> alternate Neither rho Odd Even.
Proof. apply signs.Orders.order_with_nothing_estimated. Qed.

(** * Eigenvalues on the even poles: Theorem 7, Proposition 10 and Section S16 *)

Theorem lambert_identity j rho : 0 < rho < 1 ->
  let x := rho ^ 2 in
  let above h := central (j + h) * INR h ^ 2 * x ^ h / (1 - x ^ h) in
  let below h := central (j - h) * INR h ^ 2 / (1 - x ^ h) in
  exists sum : R, is_series (fun i => above (S i)) sum /\
  E j rho = 2 * Rpower (1 - x) (5 / 2) * x ^ j / x * (sum - sum_below j (fun i => below (S i))).
Proof. apply poles.Theorems.lambert_identity. Qed.

Theorem theorem_7_parameters e : e = Both \/ e = Variance ->
  exists rho_ : nat -> R, is_lim_seq rho_ 1 /\ forall j, (1 <= j)%nat ->
  exceptional e j (rho_ j) /\ lambda e (rho_ j) Even j = kappa (rho_ j) j /\ rho_ j < rho_ (S j) /\
  (forall rho, 0 < rho < 1 -> (E j rho < 0 <-> rho < rho_ j) /\ (0 < E j rho <-> rho_ j < rho)) /\
  E j (rho_ j) = 0 /\ exists slope, is_derive (E j) (rho_ j) slope /\ 0 < slope.
Proof. apply poles.Theorems.theorem_7_parameters. Qed.

Theorem theorem_7_one_pole e rho : e = Both \/ e = Variance -> 0 < rho < 1 ->
  let met j := eigenvalue e rho Even (kappa rho j) in
  ~ met 0%nat /\ forall j k, met j -> met k -> j = k.
Proof. apply poles.Theorems.theorem_7_one_pole. Qed.

Theorem theorem_7_simple j rho : exceptional Both j rho ->
  multiplicity Both rho Whole (kappa rho j) 1 /\ lambda Both rho Whole (2 * j) = kappa rho j.
Proof. apply signs.Orders.theorem_7_simple. Qed.

(** That this eigenvalue is simple is [theorem_7_simple]. *)
Theorem proposition_10_bracket : exists rho, exceptional Both 1 rho /\ 2 / 3 < rho < 3 / 4 /\
  lambda Both rho Even 1 = (1 - rho) * rho ^ 2.
Proof. apply poles.Theorems.proposition_10_bracket. Qed.

Theorem printed_enclosures :
  let between j lower upper := exists rho, exceptional Both j rho /\ lower < rho < upper in
  between 1%nat 0.71351870517303 0.71351870517305 /\
  between 2%nat 0.83019379455034 0.83019379455037 /\
  between 3%nat 0.87931690045595 0.87931690045599.
Proof. apply evaluator.Printed.printed_enclosures. Qed.

(** * Double eigenvalues, with only the variance estimated *)

Theorem proposition_S10 :
  let meets rho := lambda Variance rho Even 1 = (1 - rho) * rho ^ 3 in
  (exists rho, 1 / 10 < rho < 1 / 2 /\ meets rho) /\
  forall rho, 0 < rho < 1 -> meets rho -> multiplicity Variance rho Whole ((1 - rho) * rho ^ 3) 2.
Proof. apply poles.Theorems.proposition_S10. Qed.

(** Beyond the paper: every even eigenvalue meets the odd spectrum at exactly one rho. *)
Theorem every_crossing m : (1 <= m)%nat -> exists r, 0 < r < 1 /\
  (forall rho, 0 < rho < 1 ->
     (eigenvalue Variance rho Odd (lambda Variance rho Even m) <-> rho = r)) /\
  lambda Variance r Even m = pole r (2 * m + 1) /\
  multiplicity Variance r Whole (pole r (2 * m + 1)) 2.
Proof. apply poles.Theorems.every_crossing. Qed.

(** * Propositions 2, 3 and 11 *)

(** From Proposition 2: orthonormality, the eigenpairs and the parities. Completeness and the other
    facts about L^2 are not proved, and no proof uses them. The series for K_0 serves instead. *)
Theorem hermite_eigenpairs rho : 0 < rho < 1 -> let e := basis rho in
  (forall n m, gauss (beta rho) (fun t => e n t * e m t) = if n =? m then 1 else 0) /\
  (forall n s, gauss (beta rho) (fun t => K_0 s t * e n t) = pole rho n * e n s) /\
  (forall n t, e n (- t) = (-1) ^ n * e n t) /\
  forall s t, is_series (fun n => pole rho n * e n s * e n t) (K_0 s t).
Proof. apply kernel.Theorems.proposition_2. Qed.

(** The closed forms of Proposition 3. *)
Theorem closed_form_overlaps rho n k : 0 < rho < 1 -> (k <= 2)%nat ->
  gauss (beta rho) (fun t => direction k t * basis rho n t) = overlap rho n k.
Proof. apply kernel.Theorems.proposition_3. Qed.

(** Delta(z) = det(I - z A) is the product over the eigenvalues, and the matrix g is G(1 / z).
    Being entire, Delta is the continuation of the right-hand side. [fredholm_determinant] in
    Further.v shows that Delta is also the limit of the determinants of the finite sections. *)
Theorem proposition_11 rho : 0 < rho < 1 -> exists d Delta : C -> C,
  (forall z : C,
     tends eventually (fun n => Cprod n (fun i => 1 - z * pole rho i)) (d z) /\
     tends eventually (fun n => Cprod n (fun i => 1 - z * lambda Both rho Whole (S i))) (Delta z) /\
     differentiable Delta z)%C /\
  (forall z : C, z <> 0 -> (forall n, / z <> pole rho n) -> exists g,
     (forall p k k', tends eventually (fun n => Csum n (fun j => let i := place p j in
        overlap rho i k * overlap rho i k' / (/ z - pole rho i))) (g p k k')) /\
     let F p k := 1 + g p k k in let mixed := g Even 2%nat 0%nat in
     Delta z = d z * F Odd 1%nat * (F Even 2%nat * F Even 0%nat - mixed * mixed))%C /\
  forall x : R, 0 < x -> exists m, multiplicity Both rho Whole (/ x) m /\ complex_order Delta x m.
Proof. apply fredholm.Theorems.proposition_11. Qed.
