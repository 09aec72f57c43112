(** The nullity of I + G off the poles, and of the bordered matrix on a pole, is the multiplicity.
    The determinant of the bordered matrix is - w_j E_j, and D_even has the residue w_j E_j. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Comparison sectors.Resolvent sectors.Gram.
From Hermite Require Import sectors.Eigenvectors sectors.Independence sectors.Equations.
From Hermite Require Import fredholm.Terms fredholm.Elimination fredholm.Multiplicity.
Local Open Scope R_scope.

Definition null (n : nat) (M : nat -> nat -> R) (x : nat -> R) : Prop :=
  forall r, (if r <? n then sum_below n (fun c => M r c * x c) else x r) = 0.

Lemma nullity_zero n M : (forall x, null n M x -> forall c, x c = 0) -> nullity n M 0.
Proof.
  intros Htrivial; split.
  - exists (fun _ _ => 0); split; [intros t _|]; lia.
  - intros (x & Hindependent & Hnull).
    apply (span_bounds_independence 0 x x); [|assumption].
    intros i Hi; exact (spanned_zero _ _ _ (Htrivial _ (Hnull i Hi))).
Qed.

Lemma nullity_one n M v k : null n M v -> v k <> 0 ->
  (forall x, null n M x -> exists t, forall c, x c = t * v c) -> nullity n M 1.
Proof.
  intros Hv Hk Hline; split.
  - exists (fun _ => v); split; [|intros i _; exact Hv].
    intros t Hzero i ->%Nat.lt_1_r.
    specialize (Hzero k); cbn in Hzero; nra.
  - intros (x & Hindependent & Hnull).
    apply (span_bounds_independence 1 (fun _ => v) x); [|assumption].
    intros i Hi; destruct (Hline _ (Hnull i Hi)) as [t Ht].
    apply (spanned_multiple _ _ 0 t); auto.
Qed.

Lemma cancel a x : a <> 0 -> a * x = 0 -> x = 0.
Proof. intros Ha; nra. Qed.

(** * Matrices of size one, two and three *)

Lemma nullity_scalar a :
  (a = 0 -> nullity 1 (fun _ _ => a) 1) /\ (a <> 0 -> nullity 1 (fun _ _ => a) 0).
Proof.
  split; intros Ha.
  - apply (nullity_one _ _ (delta 0) 0); [intros [|r]; cbn; rewrite ?Ha; lra|exact R1_neq_R0|].
    intros x Hx; exists (x 0%nat); intros [|c]; [|generalize (Hx (S c))]; cbn; lra.
  - apply nullity_zero; intros x Hx [|c]; [|exact (Hx (S c))].
    generalize (Hx 0%nat); cbn; nra.
Qed.

Section Small.
Variable M : nat -> nat -> R.
Local Notation A := (M 0%nat 0%nat).
Local Notation B := (M 1%nat 0%nat).
Local Notation D := (M 1%nat 1%nat).
Hypothesis symmetric : M 0%nat 1%nat = B.

Lemma null_2 x : null 2 M x <->
  A * x 0%nat + B * x 1%nat = 0 /\ B * x 0%nat + D * x 1%nat = 0 /\ forall r, x (S (S r)) = 0.
Proof.
  split.
  - intros Hx; generalize (Hx 0%nat) (Hx 1%nat); cbn; rewrite symmetric.
    repeat split; [lra..|intros r; apply (Hx (S (S r)))].
  - intros (Hfirst & Hsecond & Hrest) [|[|r]]; cbn; rewrite ?symmetric; auto; lra.
Qed.

Lemma invertible_2 : D * A - B ^ 2 <> 0 -> nullity 2 M 0.
Proof.
  intros Hdet; apply nullity_zero; intros x (Hfirst & Hsecond & Hrest)%null_2 [|[|c]];
    [apply (cancel _ _ Hdet)..|apply Hrest].
  - generalize (f_equal (Rmult D) Hfirst) (f_equal (Rmult B) Hsecond); lra.
  - generalize (f_equal (Rmult B) Hfirst) (f_equal (Rmult A) Hsecond); lra.
Qed.

Lemma singular_2 : D * A - B ^ 2 = 0 -> A <> 0 -> nullity 2 M 1.
Proof.
  intros Hdet HA.
  apply (nullity_one _ _ (fun c => match c with O => - B | 1%nat => A | _ => 0 end) 1);
    [apply null_2; repeat split; lra|assumption|].
  intros x (Hfirst & _ & Hrest)%null_2; exists (x 1%nat / A).
  intros [|[|c]]; rewrite ?Hrest; [|now field..].
  apply (Rmult_eq_reg_l A); [field_simplify; [lra|]|]; assumption.
Qed.

(** The border is - a (1, b), and [form] is the quadratic form of the corner at (- b, 1). *)
Variables a b : R.
Hypothesis a_nonzero : a <> 0.
Hypothesis border_is : M 0%nat 2%nat = - a /\ M 2%nat 0%nat = - a /\
  M 1%nat 2%nat = - (b * a) /\ M 2%nat 1%nat = - (b * a) /\ M 2%nat 2%nat = 0.
Local Notation form := (b ^ 2 * A - 2 * b * B + D).

Lemma null_3 x : null 3 M x <->
  x 0%nat = - b * x 1%nat /\ a * x 2%nat = (B - b * A) * x 1%nat /\ form * x 1%nat = 0 /\
  forall r, x (S (S (S r))) = 0.
Proof.
  destruct border_is as (H02 & H20 & H12 & H21 & H22).
  split.
  - intros Hx; generalize (Hx 0%nat) (Hx 1%nat) (Hx 2%nat); cbn.
    rewrite symmetric, H02, H20, H12, H21, H22; intros Hfirst Hsecond Hthird.
    assert (Hratio : x 0%nat = - b * x 1%nat) by (apply (Rmult_eq_reg_l a); lra).
    rewrite Hratio in *.
    repeat split;
      [lra|generalize (f_equal (Rmult b) Hfirst); lra|intros r; apply (Hx (S (S (S r))))].
  - intros (Hratio & Hlast & Hform & Hrest) [|[|[|r]]]; cbn; [..|apply Hrest];
      rewrite ?symmetric, ?H02, ?H20, ?H12, ?H21, ?H22, Hratio;
      generalize (f_equal (Rmult b) Hlast); lra.
Qed.

Lemma invertible_3 : form <> 0 -> nullity 3 M 0.
Proof.
  intros Hform; apply nullity_zero.
  intros x (Hratio & Hlast & Hzero%(cancel _ _ Hform) & Hrest)%null_3.
  rewrite Hzero, Rmult_0_r in *.
  intros [|[|[|c]]]; eauto using cancel.
Qed.

Lemma singular_3 : form = 0 -> nullity 3 M 1.
Proof.
  intros Hform.
  apply (nullity_one _ _
    (fun c => match c with O => - b | 1%nat => 1 | 2%nat => (B - b * A) / a | _ => 0 end) 1);
      [|lra|].
  - apply null_3; repeat split; [lra|now field|lra].
  - intros x (Hratio & Hlast & _ & Hrest)%null_3; exists (x 1%nat).
    intros [|[|[|c]]]; rewrite ?Hrest; try lra.
    apply (Rmult_eq_reg_l a); [rewrite Hlast; field|]; assumption.
Qed.

Lemma bordered_det : det 3 (fun r c => M r c) = RtoC (- (a ^ 2 * form)).
Proof.
  rewrite det_3, symmetric; destruct border_is as (-> & -> & -> & -> & ->).
  apply injective_projections; cbn; ring.
Qed.

End Small.

(** * The paper's two matrices *)

Section Matrices.
Variable rho : R.
Hypothesis rho_range : 0 < rho < 1.
Local Notation sec := (sector_of rho rho_range Even).

Lemma G_term_symmetric p k k' l j : G_term rho p k k' l j = G_term rho p k' k l j.
Proof. unfold G_term, Rdiv; ring. Qed.

Theorem secular_nullity l : off_poles rho Even l ->
  let M r c := delta r c + G rho Even (2 * r) (2 * c) l in
  (D_even rho l = 0 -> nullity 2 M 1) /\ (D_even rho l <> 0 -> nullity 2 M 0).
Proof.
  intros Hoff M.
  assert (Hsymmetric : M 0%nat 1%nat = M 1%nat 0%nat).
  { apply Rplus_eq_compat_l, Series_ext; intros j; apply G_term_symmetric. }
  assert (Hdet : D_even rho l = M 1%nat 1%nat * M 0%nat 0%nat - M 1%nat 0%nat ^ 2).
  { unfold D_even, M, delta; cbn; ring. }
  split; intros Hvalue; [apply singular_2|apply invertible_2]; try congruence.
  intros Hcorner; apply (secular_matrix_nonzero rho rho_range l Hoff Hcorner).
  unfold D_even in Hvalue; rewrite (Hcorner : 1 + G rho Even 0 0 l = 0) in Hvalue; nra.
Qed.

Variable j : nat.
Local Notation M := (bordered rho j).
Local Notation a := (overlap rho (2 * j) 0).

Lemma bordered_term_summable k k' :
  ex_series ((fun i => if i =? j then 0 else G_term rho Even k k' (kappa rho j) i) : nat -> R).
Proof.
  apply (ex_series_incr_n _ (S j)),
    (ex_series_ext (fun i => G_term rho Even k k' (kappa rho j) (S j + i))).
  - intros i; destruct (Nat.eqb_spec (S j + i) j); [lia|reflexivity].
  - apply (ex_series_incr_n (G_term rho Even k k' (kappa rho j))), G_summable, pole_positive;
      assumption.
Qed.

Lemma bordered_symmetric : M 0 1 = M 1 0.
Proof. apply Rplus_eq_compat_l, Series_ext; intros i; now rewrite G_term_symmetric. Qed.

Lemma bordered_border : M 0 2 = - a /\ M 2 0 = - a /\
  M 1 2 = - (b rho j * a) /\ M 2 1 = - (b rho j * a) /\ M 2 2 = 0.
Proof. now rewrite <- (overlap_second rho rho_range j : _ = b rho j * a). Qed.

Lemma E_is_form : E j rho = b rho j ^ 2 * M 0 0 - 2 * b rho j * M 1 0 + M 1 1.
Proof.
  pose (term t k k' := is_series_mul t _ _ (Series_correct _ (bordered_term_summable k k'))).
  unfold E; erewrite is_series_unique; cycle 1.
  - eapply is_series_eq; [|intros i|reflexivity].
    + exact (is_series_add _ _ _ _ (is_series_sub _ _ _ _ (term (b rho j ^ 2) 0%nat 0%nat)
               (term (2 * b rho j) 2%nat 0%nat)) (term 1 2%nat 2%nat)).
    + unfold E_term, G_term; cbv beta; destruct (i =? j); [ring|].
      rewrite overlap_second by assumption; unfold kappa, place, Rdiv; ring.
  - unfold bordered, delta; cbn [Nat.eqb Nat.mul Nat.add]; ring.
Qed.

Theorem bordered_nullity : (E j rho = 0 -> nullity 3 M 1) /\ (E j rho <> 0 -> nullity 3 M 0).
Proof.
  assert (Ha := leading_nonzero rho rho_range Even j).
  rewrite E_is_form; split.
  - exact (singular_3 M bordered_symmetric _ _ Ha bordered_border).
  - exact (invertible_3 M bordered_symmetric _ _ Ha bordered_border).
Qed.

Theorem bordered_determinant : det 3 (fun r c => M r c) = RtoC (- (a ^ 2 * E j rho)).
Proof. rewrite E_is_form; exact (bordered_det M bordered_symmetric _ _ bordered_border). Qed.

(** * The residue *)

Lemma E_centred :
  E j rho = scale rho Even * kappa rho j * b_slope rho ^ 2 * centred sec 2 j (kappa rho j).
Proof.
  assert (Hcentred := resolvent_is_series sec _ _ (centred_growth sec 2 j)
                        (pole_positive rho rho_range (2 * j))).
  assert (Hmoment := is_series_add _ _ _ _ (gram_2 rho rho_range) (is_series_sub _ _ _ _
    (is_series_mul (b rho j ^ 2) _ _ (gram_0 rho rho_range Even))
    (is_series_mul (2 * b rho j) _ _ (gram_1 rho rho_range)))).
  unfold E; erewrite is_series_unique; cycle 1.
  - eapply is_series_eq; [|intros i|reflexivity].
    + exact (is_series_sub _ _ _ _
        (is_series_mul (scale rho Even * kappa rho j * b_slope rho ^ 2) _ _ Hcentred) Hmoment).
    + unfold E_term; cbv beta; destruct (Nat.eqb_spec i j) as [->|Hne]; [ring|].
      rewrite (leading_sqr rho rho_range Even i : overlap rho (2 * i) 0 ^ 2 = _).
      rewrite (b_affine rho i), (b_affine rho j).
      unfold mass, kappa; cbn [pole_of weight_of sector_of place]; field.
      exact (near_apart sec j _ i (near_pole sec j) Hne).
  - unfold centred, kappa; ring.
Qed.

Theorem residue :
  is_lim (fun l => (l - kappa rho j) * D_even rho l) (kappa rho j) (a ^ 2 * E j rho).
Proof.
  replace (a ^ 2 * E j rho)
    with ((scale rho Even * kappa rho j * b_slope rho) ^ 2 * regular_det sec j (kappa rho j)).
  - exact (cleared_D_limit rho rho_range j _ (near_pole sec j)).
  - rewrite (regular_det_pole sec j : regular_det sec j (kappa rho j) = _), E_centred.
    rewrite (leading_sqr rho rho_range Even j : a ^ 2 = _).
    unfold mass, kappa; cbn [pole_of weight_of sector_of place]; ring.
Qed.

End Matrices.
