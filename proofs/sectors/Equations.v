(** The paper's secular functions are positive multiples of the scalar series. By the Gram
    identity, entry (p, q) of I + G(l) is the sum of a_{n,p} a_{n,q} l / (d_n (l - d_n)). *)

From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Comparison series.Growth sectors.Secular.
From Hermite Require Import sectors.Resolvent sectors.Gram sectors.Eigenvectors.
Open Scope R_scope.

Section Equations.
Variable rho : R.
Hypothesis rho_range : 0 < rho < 1.
Local Notation d p k := (pole rho (place p k)).
Local Notation sec p := (sector_of rho rho_range p).

Lemma G_summable p k k' l : 0 < l -> ex_series (G_term rho p k k' l).
Proof.
  intros Hl.
  destruct (overlap_multiple rho rho_range p k) as (u & Hu & Hk).
  destruct (overlap_multiple rho rho_range p k') as (v & Hv & Hk').
  assert (Hgrowth : poly_growth (fun j => u j * v j * mass rho p j)).
  { auto using mass_growth with growth. }
  eexists.
  apply (is_series_eq _ _ _ _ (resolvent_is_series (sec p) _ l Hgrowth Hl)); [|reflexivity].
  intros j.
  unfold G_term, Rdiv.
  rewrite Hk, Hk'; cbn [pole_of sector_of].
  transitivity (u j * v j * (mass rho p j * d p j) * / (l - d p j)); [ring|].
  rewrite <- leading_sqr by assumption; ring.
Qed.

Lemma S_summable r l : 0 < l -> ex_series (S_term rho r l).
Proof.
  intros Hl; eexists.
  apply (is_series_eq _ _ _ _ (T_over_poles (sec Even) _ r l (mass_growth rho rho_range Even) Hl));
    [|reflexivity].
  intros j.
  unfold S_term, G_term, Rdiv; cbn [pole_of sector_of].
  transitivity (INR j ^ r * (mass rho Even j * d Even j) * / (l - d Even j)); [ring|].
  rewrite <- leading_sqr by assumption.
  cbn [leading]; ring.
Qed.

(** An entry whose two overlaps multiply to a quadratic times the square of the leading one. *)
Lemma secular_entry p k k' l a0 a1 a2 (gram : R) : off_poles rho p l ->
  let h j := a0 + a1 * INR j + a2 * INR j ^ 2 in
  (forall j, overlap rho (place p j) k * overlap rho (place p j) k'
             = h j * overlap rho (place p j) (leading p) ^ 2) ->
  is_series (fun j => mass rho p j * h j) gram ->
  G rho p k k' l
  = scale rho p * l * (a0 * T_at rho p 0 l + a1 * T_at rho p 1 l + a2 * T_at rho p 2 l) - gram.
Proof.
  intros [Hl Hoff] h Hproduct Hgram.
  apply is_series_unique; eapply is_series_eq; [|intros j|reflexivity].
  - exact (is_series_sub _ _ _ _
      (is_series_mul _ _ _ (quadratic_is_series (sec p) a0 a1 a2 l Hl)) Hgram).
  - unfold G_term.
    rewrite Hproduct, leading_sqr by assumption.
    unfold mass, h; cbn [weight_of pole_of sector_of].
    field; generalize (Hoff j); lra.
Qed.

Lemma leading_entry p l : off_poles rho p l ->
  1 + G rho p (leading p) (leading p) l = scale rho p * l * T_at rho p 0 l.
Proof.
  intros Hoff.
  rewrite (secular_entry p _ _ l 1 0 0 1 Hoff); [ring|intros j; ring|].
  apply (is_series_eq _ _ _ _ (gram_0 rho rho_range p)); intros; ring.
Qed.

Lemma mixed_entry l : off_poles rho Even l -> G rho Even 2 0 l
  = scale rho Even * l * (b rho 0 * T_at rho Even 0 l + b_slope rho * T_at rho Even 1 l).
Proof.
  intros Hoff.
  rewrite (secular_entry Even _ _ l (b rho 0) (b_slope rho) 0 0 Hoff); [ring| |].
  - intros j.
    rewrite overlap_second, (b_affine rho j) by assumption.
    cbn [leading]; ring.
  - apply (is_series_eq _ _ _ _ (gram_1 rho rho_range)); [|reflexivity].
    intros j.
    rewrite (b_affine rho j); ring.
Qed.

Lemma D_even_eq l : off_poles rho Even l ->
  D_even rho l = (scale rho Even * l * b_slope rho) ^ 2 * secular Both rho Even l.
Proof.
  intros Hoff.
  unfold D_even, secular; cbn [rank].
  rewrite (leading_entry Even l Hoff : 1 + G rho Even 0 0 l = _), (mixed_entry l Hoff).
  rewrite (secular_entry Even 2 2 l (b rho 0 ^ 2) (2 * b rho 0 * b_slope rho) (b_slope rho ^ 2) 1
             Hoff); [ring| |].
  - intros j.
    rewrite overlap_second, (b_affine rho j) by assumption.
    cbn [leading]; ring.
  - apply (is_series_eq _ _ _ _ (gram_2 rho rho_range)); [|reflexivity].
    intros j.
    rewrite (b_affine rho j); ring.
Qed.

Lemma scale_cancels p l t : 0 < l -> (scale rho p * l * t = 0 <-> t = 0).
Proof.
  intros Hl.
  assert (Hpos := Rmult_lt_0_compat _ _ (scale_pos rho rho_range p) Hl).
  split; nra.
Qed.

Lemma F_zero_iff p l : off_poles rho p l ->
  (1 + G rho p (leading p) (leading p) l = 0 <-> T_at rho p 0 l = 0).
Proof. intros Hoff; rewrite (leading_entry p l Hoff); apply scale_cancels, Hoff. Qed.

Lemma D_zero_iff l : off_poles rho Even l -> (D_even rho l = 0 <-> secular Both rho Even l = 0).
Proof.
  intros Hoff.
  rewrite (D_even_eq l Hoff).
  assert (Hfactor : 0 < (scale rho Even * l * b_slope rho) ^ 2).
  { apply pow2_gt_0; rewrite scale_cancels by apply Hoff.
    now apply Rlt_not_eq, b_slope_neg. }
  split; nra.
Qed.

Lemma secular_matrix_nonzero l : off_poles rho Even l -> F_even rho l = 0 -> G rho Even 2 0 l <> 0.
Proof.
  intros Hoff Hzero%(F_zero_iff Even l Hoff).
  rewrite (mixed_entry l Hoff), scale_cancels, Hzero by apply Hoff.
  destruct (near_some (sec Even) l (proj1 Hoff)) as [j Hpos%centred_1_pos].
  rewrite centred_1_eq in Hpos by apply Hoff.
  change (0 < T_at rho Even 1 l - INR j * T_at rho Even 0 l) in Hpos.
  rewrite Hzero in Hpos.
  generalize (b_slope_neg rho rho_range); nra.
Qed.

(** * The scalar form of D_even *)

Lemma G_in_S k k' l a0 a1 a2 : 0 < l ->
  (forall j, overlap rho (place Even j) k * overlap rho (place Even j) k'
             = (a0 + a1 * INR j + a2 * INR j ^ 2) * overlap rho (place Even j) 0 ^ 2) ->
  G rho Even k k' l
  = a0 * Series (S_term rho 0 l) + a1 * Series (S_term rho 1 l) + a2 * Series (S_term rho 2 l).
Proof.
  intros Hl Hproduct.
  apply is_series_unique; eapply is_series_eq; [|intros j|reflexivity].
  - pose (term a r := is_series_mul a _ _ (Series_correct _ (S_summable r l Hl))).
    exact (is_series_add _ _ _ _ (is_series_add _ _ _ _ (term a0 0%nat) (term a1 1%nat))
                         (term a2 2%nat)).
  - unfold S_term, G_term, Rdiv; rewrite Hproduct; ring.
Qed.

Lemma D_even_scalar l : 0 < l ->
  let S_ r := Series (S_term rho r l) in
  D_even rho l = 1 + (1 + rho ^ 2 / 2) * S_ 0%nat - 2 * (1 - rho ^ 2) * S_ 1%nat
                 + 2 * (1 - rho ^ 2) ^ 2 / rho ^ 2 * (S_ 2%nat * (1 + S_ 0%nat) - S_ 1%nat ^ 2).
Proof.
  intros Hl S_; unfold D_even, S_.
  rewrite (G_in_S 0 0 l 1 0 0), (G_in_S 2 0 l (b rho 0) (b_slope rho) 0),
    (G_in_S 2 2 l (b rho 0 ^ 2) (2 * b rho 0 * b_slope rho) (b_slope rho ^ 2));
    try assumption; try (intros j; rewrite ?overlap_second, ?(b_affine rho j) by assumption; ring).
  assert (Hroot := Rlt_sqrt2_0).
  unfold b, b_slope; simpl (INR 0).
  assert (Htwo : sqrt 2 * sqrt 2 = 2) by (apply sqrt_sqrt; lra).
  field [Htwo]; lra.
Qed.

End Equations.
