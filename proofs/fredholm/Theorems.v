(** The multiplicities of Theorem 5, and Proposition 11, in the words of Statements.v. *)

From Coq Require Import Reals.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions fredholm.Terms series.Comparison sectors.Gram.
From Hermite Require Import sectors.Bridge sectors.Equations sectors.Theorems fredholm.Finite.
From Hermite Require Import fredholm.Limits fredholm.Products fredholm.Multiplicity.
From Hermite Require Import fredholm.Nullity fredholm.Factorization fredholm.Zeros.
Open Scope R_scope.

(** Column c of the matrix is the image of basis function c. *)
Theorem entries_of_operator e rho c : maps_to e rho (fun r => delta r c) (fun r => entry e rho r c).
Proof.
  exists (overlap rho c); split.
  - intros k.
    eapply is_series_eq; [apply (is_series_single (fun r => overlap rho r k * delta r c) c)| |].
    + intros r Hr; rewrite delta_apart by assumption; ring.
    + reflexivity.
    + cbv beta; rewrite delta_same; ring.
  - intros r; unfold entry; destruct e; ring.
Qed.

(** * Theorem 5: the multiplicities are those of Lemma 1 and Proposition 4 *)

Theorem even_multiplicities e rho l :
  e = Both \/ e = Variance -> 0 < rho < 1 -> off_poles rho Even l ->
  exists m, multiplicity e rho Even l m /\ real_order (D_even rho) l m /\
            nullity 2 (fun r c => delta r c + G rho Even (2 * r) (2 * c) l) m.
Proof.
  intros He Hrho Hoff.
  destruct (multiplicity_exists rho Hrho e Even l (proj1 Hoff)) as [m Hm].
  exists m; split; [assumption|split].
  - generalize (secular_order rho Hrho e Even l m Hoff Hm); now destruct He as [-> | ->].
  - assert (Hroots := proj1 (even_determinant e rho He Hrho) l Hoff).
    destruct (secular_nullity rho Hrho l Hoff) as [Hsingular Hinvertible].
    destruct (multiplicity_cases rho Hrho e Even l m (proj1 Hoff) Hm) as [[-> Heigen]|[-> Hnone]];
      tauto.
Qed.

Theorem pole_multiplicities e rho j : e = Both \/ e = Variance -> 0 < rho < 1 ->
  exists m, multiplicity e rho Even (kappa rho j) m /\ nullity 3 (bordered rho j) m.
Proof.
  intros He Hrho.
  assert (Hl := pole_positive rho Hrho (2 * j)).
  destruct (multiplicity_exists rho Hrho e Even (kappa rho j) Hl) as [m Hm].
  exists m; split; [assumption|].
  assert (Hroots := proj1 (proj2 (even_determinant e rho He Hrho)) j).
  destruct (bordered_nullity rho Hrho j) as [Hsingular Hinvertible].
  destruct (multiplicity_cases rho Hrho e Even (kappa rho j) m Hl Hm) as [[-> Heigen]|[-> Hnone]];
    tauto.
Qed.

Lemma rank_one_multiplicity e rho p l : rank e p = 1%nat -> 0 < rho < 1 -> off_poles rho p l ->
  let F t := 1 + G rho p (leading p) (leading p) t in
  exists m, multiplicity e rho p l m /\ real_order F l m /\ nullity 1 (fun _ _ => F l) m.
Proof.
  intros Hrank Hrho Hoff F.
  destruct (multiplicity_exists rho Hrho e p l (proj1 Hoff)) as [m Hm].
  generalize (secular_order rho Hrho e p l m Hoff Hm) (off_pole_criterion rho Hrho e p l Hoff).
  unfold secular_function, secular; rewrite Hrank, <- F_zero_iff by assumption.
  intros Horder Hroots; exists m; split; [assumption|split; [assumption|]].
  destruct (nullity_scalar (F l)) as [Hsingular Hinvertible].
  destruct (multiplicity_cases rho Hrho e p l m (proj1 Hoff) Hm) as [[-> Heigen]|[-> Hnone]];
    unfold F in *; tauto.
Qed.

(** Where the correction has rank one: Theorem 5 for the odd parity, and Theorem S1 for both. *)
Theorem scalar_multiplicities e rho p F l : 0 < rho < 1 -> off_poles rho p l ->
  (e = Both \/ e = Mean) /\ p = Odd /\ F = F_odd rho \/
  (e = Mean \/ e = Neither) /\ p = Even /\ F = F_even rho ->
  exists m, multiplicity e rho p l m /\ real_order F l m /\ nullity 1 (fun _ _ => F l) m.
Proof.
  intros Hrho Hoff [(He & -> & ->)|(He & -> & ->)];
    refine (rank_one_multiplicity e rho _ l _ Hrho Hoff); now destruct He as [-> | ->].
Qed.

(** The series in the bordered matrix converge. Its determinant is - w_j E_j, and D_even has the
    residue w_j E_j. *)
Theorem residue_at_pole rho j : 0 < rho < 1 ->
  let residue := overlap rho (2 * j) 0 ^ 2 * E j rho in
  (forall k k',
    ex_series (fun i => if Nat.eqb i j then 0 else G_term rho Even k k' (kappa rho j) i)) /\
  det 3 (fun r c => bordered rho j r c) = RtoC (- residue) /\
  is_lim (fun l => (l - kappa rho j) * D_even rho l) (kappa rho j) residue.
Proof.
  intros Hrho; split; [|split].
  - exact (bordered_term_summable rho Hrho j).
  - exact (bordered_determinant rho Hrho j).
  - exact (residue rho Hrho j).
Qed.

(** * Proposition 11, which is the case [Both] *)

(** Delta(z) = det(I - z A) is the limit of the determinants of the finite sections, and also the
    product over the eigenvalues. The matrix g is G(1 / z). Being entire, Delta is the continuation
    of the right-hand side. *)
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
Proof.
  intros Hrho; exists (product (pole rho)), (whole_fredholm rho e).
  split; [intros z; split; [|split; [|split]]|split; [|split]].
  - exact (product_tends _ z (poles_summable rho Hrho)).
  - apply (tends_ext _ _ _ _ (whole_tends rho Hrho e z)); [|reflexivity].
    apply filter_forall; intros n; apply section_entries.
  - exact (eigenvalue_product rho Hrho e z).
  - exact (whole_entire rho Hrho e z).
  - intros z Hz Hoff; exists (fun p => complex_G rho p z); split.
    + intros p k k'; exact (G_series rho Hrho p z k k' Hz (fun j => Hoff _)).
    + assert (Hfactors := fun n => factor_nonzero z _ Hz (Hoff n)).
      rewrite whole_factorization, !parity_factorization, product_parities
        by (assumption || (intros j; apply Hfactors)).
      destruct e; unfold secular_of; cbn [rank leading]; ring.
  - exact (zeros_positive rho Hrho e).
  - exact (whole_zeros rho Hrho e).
Qed.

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
Proof.
  intros Hrho.
  destruct (fredholm_determinant Both rho Hrho) as (d & Delta & Hlimits & Hfactors & _ & Hzeros).
  exists d, Delta; split; [|split]; [|exact Hfactors|exact Hzeros].
  intros z; destruct (Hlimits z) as (Hd & _ & HDelta); exact (conj Hd HDelta).
Qed.
