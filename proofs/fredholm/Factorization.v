(** Off the poles, the Fredholm determinant of a parity is the product over its poles times its
    secular function, and that of the whole space is the product of the two. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Comparison series.Geometric sectors.Secular.
From Hermite Require Import sectors.Overlaps sectors.Parts sectors.Gram sectors.Eigenvectors.
From Hermite Require Import sectors.Equations fredholm.Terms fredholm.Finite fredholm.Elimination.
From Hermite Require Import fredholm.Limits fredholm.Products fredholm.PoleSeries fredholm.Sections.
From Hermite Require Import fredholm.Multiplicity.
Local Open Scope C_scope.

(** 1 for the directions that are removed from A_0, and 0 for the others. *)
Definition removed (e : estimate) (k : nat) : R :=
  match k, e with
  | 0%nat, _ | 1%nat, (Mean | Both) | 2%nat, (Variance | Both) => 1
  | _, _ => 0
  end.

Definition secular_of e p (g : nat -> nat -> C) : C :=
  match rank e p with
  | 0%nat => 1
  | 1%nat => 1 + g (leading p) (leading p)
  | _ => (1 + g 2%nat 2%nat) * (1 + g 0%nat 0%nat) - g 2%nat 0%nat * g 2%nat 0%nat
  end.

Lemma secular_of_tends e p (g : nat -> nat -> nat -> C) limit :
  (forall k k', tends eventually (fun n => g n k k') (limit k k')) ->
  tends eventually (fun n => secular_of e p (g n)) (secular_of e p limit).
Proof. intros Hg; unfold secular_of; destruct (rank e p) as [|[|r]]; limit_rules; apply Hg. Qed.

Section Factorization.
Variable rho : R.
Hypothesis rho_range : 0 < rho < 1.

Definition poles_of p (j : nat) : R := pole rho (place p j).
Definition overlaps_of p (j : nat) : nat -> R := overlap rho (place p j).

Definition whole_fredholm e : C -> C := fredholm (pole rho) (removed e) (overlap rho).
Definition parity_fredholm e p : C -> C := fredholm (poles_of p) (removed e) (overlaps_of p).

(** G(1 / z), and its partial sums. *)
Definition partial_G p (z : C) (n k k' : nat) : C :=
  pole_sum (poles_of p) (fun j => overlaps_of p j k * overlaps_of p j k')%R n z.
Definition complex_G p (z : C) (k k' : nat) : C := Clim (fun n => partial_G p z n k k').

Lemma poles_summable : summable (pole rho).
Proof.
  split; [intros n; now apply Rlt_le, pole_positive|].
  apply ex_series_mul; eexists; apply geometric_series; lra.
Qed.

Lemma parity_summable p : summable (poles_of p).
Proof.
  split; [intros n; apply poles_summable|].
  eapply ex_series_ext; [intros j; symmetry; apply parity_geometric|].
  apply ex_series_mul; eexists; apply geometric_series; nra.
Qed.

Lemma overlaps_summable k : ex_series (fun n => overlap rho n k ^ 2)%R.
Proof. apply summable_by_parts; intros p; now apply overlap_summable. Qed.

Lemma G_tends p z k k' : tends eventually (fun n => partial_G p z n k k') (complex_G p z k k').
Proof.
  apply pole_sum_tends; [apply parity_summable|].
  exact (products_summable (overlaps_of p) (overlap_summable rho rho_range p) k k').
Qed.

Lemma section_entries e n (z : C) :
  section (pole rho) (removed e) (overlap rho) n z
  = det n (fun r c => delta r c - z * entry e rho r c).
Proof.
  apply det_ext; intros r c _ _; unfold entry.
  destruct e; cbn [Csum removed]; rewrite RtoC_minus, ?RtoC_plus, !RtoC_mult; ring.
Qed.

(** * The finite sections *)

Lemma partial_G_symmetric p z n k k' : partial_G p z n k k' = partial_G p z n k' k.
Proof. apply Csum_ext; intros j _; now rewrite Rmult_comm. Qed.

Lemma partial_G_vanishes p z n k :
  match p with Even => k <> 0 /\ k <> 2 | Odd => k <> 1 end%nat ->
  (forall k', partial_G p z n k k' = 0) /\ forall k', partial_G p z n k' k = 0.
Proof.
  intros Hk.
  enough (Hrow : forall k', partial_G p z n k k' = 0).
  { split; [|intros k'; rewrite partial_G_symmetric]; apply Hrow. }
  intros k'; apply Csum_zero; intros j _.
  unfold overlaps_of, Cdiv; rewrite (overlap_vanishes rho p j k Hk), Rmult_0_l; ring.
Qed.

Lemma secular_blocks e z n :
  let secular g := det 3 (fun k k' => delta k k' + removed e k' * g k k') in
  (forall p, secular (partial_G p z n) = secular_of e p (partial_G p z n)) /\
  secular (fun k k' => partial_G Even z n k k' + partial_G Odd z n k k')
  = secular_of e Even (partial_G Even z n) * secular_of e Odd (partial_G Odd z n).
Proof.
  destruct (partial_G_vanishes Even z n 1 ltac:(cbn; lia)) as [Hrow1 Hcolumn1],
    (partial_G_vanishes Odd z n 0 ltac:(cbn; lia)) as [Hrow0 Hcolumn0],
    (partial_G_vanishes Odd z n 2 ltac:(cbn; lia)) as [Hrow2 Hcolumn2].
  assert (Hsymmetric := partial_G_symmetric Even z n 0 2).
  split; [intros [|]|]; cbv beta; rewrite det_3;
    generalize dependent (partial_G Even z n); generalize dependent (partial_G Odd z n); intros;
    rewrite ?Hrow1, ?Hcolumn1, ?Hrow0, ?Hcolumn0, ?Hrow2, ?Hcolumn2, ?Hsymmetric;
    destruct e; unfold secular_of, delta; cbn [rank removed leading Nat.eqb]; ring.
Qed.

Lemma parity_section e p n (z : C) : (forall j, 1 - z * poles_of p j <> 0) ->
  section (poles_of p) (removed e) (overlaps_of p) n z
  = factors (poles_of p) n z * secular_of e p (partial_G p z n).
Proof.
  intros Hoff; rewrite section_factors by assumption.
  f_equal; apply (proj1 (secular_blocks e z n)).
Qed.

Lemma factors_parities n z :
  factors (pole rho) (2 * n) z = factors (poles_of Even) n z * factors (poles_of Odd) n z.
Proof. apply Cprod_parities. Qed.

Lemma whole_section e n (z : C) : (forall i, 1 - z * pole rho i <> 0) ->
  section (pole rho) (removed e) (overlap rho) (2 * n) z
  = section (poles_of Even) (removed e) (overlaps_of Even) n z
    * section (poles_of Odd) (removed e) (overlaps_of Odd) n z.
Proof.
  intros Hoff.
  rewrite !parity_section, section_factors, factors_parities by (intros j; apply Hoff).
  erewrite det_ext, (proj2 (secular_blocks e z n)); [ring|].
  intros k k' _ _; unfold pole_sum; now rewrite Csum_parities.
Qed.

(** * Their limits *)

Lemma parity_tends e p z : tends eventually
  (fun n => section (poles_of p) (removed e) (overlaps_of p) n z) (parity_fredholm e p z).
Proof. apply fredholm_tends; [apply parity_summable|exact (overlap_summable rho rho_range p)]. Qed.

Lemma whole_tends e z : tends eventually
  (fun n => section (pole rho) (removed e) (overlap rho) n z) (whole_fredholm e z).
Proof. exact (fredholm_tends _ _ _ poles_summable overlaps_summable z). Qed.

Lemma parity_entire e p z : differentiable (parity_fredholm e p) z.
Proof. exact (fredholm_entire _ _ _ (parity_summable p) (overlap_summable rho rho_range p) z). Qed.

Lemma whole_entire e z : differentiable (whole_fredholm e) z.
Proof. exact (fredholm_entire _ _ _ poles_summable overlaps_summable z). Qed.

Theorem parity_factorization e p (z : C) : (forall j, 1 - z * poles_of p j <> 0) ->
  parity_fredholm e p z = product (poles_of p) z * secular_of e p (complex_G p z).
Proof.
  intros Hoff.
  apply (tends_unique _ _ _ _ (parity_tends e p z) (tends_mult _ _ _ _
    (product_tends _ z (parity_summable p)) (secular_of_tends e p _ _ (G_tends p z)))).
  apply filter_forall; intros n; now apply parity_section.
Qed.

Theorem whole_factorization e (z : C) : (forall i, 1 - z * pole rho i <> 0) ->
  whole_fredholm e z = parity_fredholm e Even z * parity_fredholm e Odd z.
Proof.
  intros Hoff.
  apply (tends_unique _ _ _ _ (tends_double _ _ (whole_tends e z))
           (tends_mult _ _ _ _ (parity_tends e Even z) (parity_tends e Odd z))).
  apply filter_forall; intros n; now apply whole_section.
Qed.

Lemma product_parities z :
  product (pole rho) z = product (poles_of Even) z * product (poles_of Odd) z.
Proof.
  pose (part p := product_tends _ z (parity_summable p)).
  apply (tends_unique _ _ _ _ (tends_double _ _ (product_tends _ z poles_summable))
           (tends_mult _ _ _ _ (part Even) (part Odd))).
  apply filter_forall; intros n; apply factors_parities.
Qed.

(** * The series at 1 / z *)

Lemma G_series p (z : C) k k' : z <> 0 -> (forall j, / z <> poles_of p j) ->
  tends eventually (fun n => Csum n (fun j =>
    overlaps_of p j k * overlaps_of p j k' / (/ z - poles_of p j))) (complex_G p z k k').
Proof.
  intros Hz Hoff.
  apply (tends_ext _ _ _ _ (G_tends p z k k')); [|reflexivity].
  apply filter_forall; intros n; apply Csum_ext; intros j _.
  rewrite RtoC_mult; field; auto using factor_nonzero.
  split; [assumption|].
  rewrite Cmult_comm; auto using factor_nonzero.
Qed.

Lemma reciprocal_off_poles p (x : R) : x <> 0%R -> off_poles rho p (/ x) ->
  forall j, / x <> poles_of p j.
Proof. intros Hx [_ Hoff] j; rewrite <- RtoC_inv by assumption; apply RtoC_neq, Hoff. Qed.

Lemma complex_G_real p (x : R) k k' : x <> 0%R -> off_poles rho p (/ x) ->
  complex_G p x k k' = G rho p k k' (/ x).
Proof.
  intros Hx Hoff.
  assert (Hreal := Series_correct _ (G_summable rho rho_range p k k' _ (proj1 Hoff))).
  apply is_series_partial in Hreal.
  apply (tends_unique _ _ _ _
    (G_series p x k k' (RtoC_neq _ _ Hx) (reciprocal_off_poles p x Hx Hoff))
      (tends_real _ _ Hreal)).
  apply filter_forall; intros n.
  induction n as [|n IH]; cbn [Csum partial]; [reflexivity|].
  rewrite IH, RtoC_plus; f_equal; unfold G_term.
  rewrite RtoC_div, RtoC_mult, RtoC_minus, RtoC_inv; [reflexivity|assumption|].
  apply Rminus_eq_contra, Hoff.
Qed.

Theorem real_factorization e p (x : R) : x <> 0%R -> off_poles rho p (/ x) ->
  parity_fredholm e p x = product (poles_of p) x * secular_function e rho p (/ x).
Proof.
  intros Hx Hoff.
  rewrite parity_factorization by auto using factor_nonzero, RtoC_neq, reciprocal_off_poles.
  f_equal; unfold secular_of, secular_function, D_even.
  destruct (rank_cases e p) as [-> |[-> |[-> ->]]]; rewrite ?complex_G_real by assumption;
    apply injective_projections; cbn; ring.
Qed.

End Factorization.
