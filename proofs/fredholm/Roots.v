(** The Fredholm determinant of a parity is the product over the eigenvalues of that parity. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Sums series.Comparison series.Growth series.Binomial.
From Hermite Require Import series.Geometric sectors.Secular sectors.Sequences sectors.Resolvent.
From Hermite Require Import sectors.RankOne sectors.RankTwo sectors.Gram sectors.Eigenvectors.
From Hermite Require Import sectors.Listing fredholm.Terms fredholm.Finite fredholm.Limits.
From Hermite Require Import fredholm.Holomorphic fredholm.Products fredholm.PoleSeries.
From Hermite Require Import fredholm.Orders fredholm.Deflation fredholm.Fractions.
From Hermite Require Import fredholm.Multiplicity fredholm.Factorization.
Local Open Scope R_scope.

Section Roots.
Variable rho : R.
Hypothesis rho_range : 0 < rho < 1.
Local Notation d := (poles_of rho).
Local Notation sec p := (sector_of rho rho_range p).
Local Notation mu := (roots rho rho_range).

(** * The partial fractions *)

Lemma masses_nonneg p k : 0 <= mass rho p k.
Proof.
  exact (Rlt_le _ _ (Rmult_lt_0_compat _ _ (scale_pos _ rho_range p) (mass_pos (sec p) k))).
Qed.

Lemma poles_le_1 p k : d p k <= 1.
Proof. unfold poles_of, pole; generalize (pow_range rho (place p k) rho_range); nra. Qed.

Lemma even_poles_apart k i : k <> i -> pole rho k * pole rho i <= Rabs (d Even k - d Even i).
Proof.
  assert (Hordered : forall m n, (m < n)%nat -> pole rho m * pole rho n <= d Even m - d Even n).
  { intros m n Hlt; unfold poles_of, pole, place.
    rewrite !(Nat.mul_comm 2), !pow_mult.
    replace n with (m + S (n - S m))%nat by lia; rewrite pow_add.
    generalize (rho ^ S (n - S m)) (pow_succ_range rho (n - S m) rho_range); intros t Ht.
    assert (Hgap : 0 <= 1 - t ^ 2 - (1 - rho) * t) by nra.
    generalize (Rmult_le_pos _ _ (Rmult_le_pos (1 - rho) _ ltac:(lra) (pow2_ge_0 (rho ^ m))) Hgap).
    lra. }
  intros [Hlt%Hordered|Hlt%Hordered]%Nat.lt_gt_cases; [|rewrite Rabs_minus_sym];
    refine (Rle_trans _ _ _ _ (Rle_abs _)); lra.
Qed.

Definition majorant (k : nat) : R := mass rho Even k * (1 + b rho k ^ 2) / pole rho k.

Lemma majorant_summable : ex_series majorant.
Proof.
  apply (ex_series_ext
    (fun k => sqrt (1 - rho ^ 2) / (1 - rho) * c k * (1 + b rho k ^ 2) * rho ^ k)).
  - intros k; unfold majorant, pole; rewrite mass_eq by assumption.
    rewrite <- pow_mult, Nat.mul_comm, pow_mult; cbn [weight].
    change (@eq _) with (@eq R); field; generalize (pow_range rho k rho_range); lra.
  - apply ex_series_poly_geom; [unfold b; auto 8 with growth|lra].
Qed.

Lemma shares_le k i : Rabs (share (d Even) (mass rho Even) (b rho) k i) <= majorant k * majorant i.
Proof.
  assert (Hk := pole_positive rho rho_range k); assert (Hi := pole_positive rho rho_range i).
  assert (Hpoles := Rmult_lt_0_compat _ _ Hk Hi).
  assert (Hmasses := Rmult_le_pos _ _ (masses_nonneg Even k) (masses_nonneg Even i)).
  assert (Hsquare := Rmult_le_pos _ _ Hmasses (pow2_ge_0 (b rho k - b rho i))).
  unfold share, Rdiv; rewrite Rabs_mult, (Rabs_pos_eq _ Hsquare), Rabs_inv.
  apply (Rle_trans _ (mass rho Even k * mass rho Even i * (b rho k - b rho i) ^ 2
                      * / (pole rho k * pole rho i))).
  - destruct (Nat.eq_dec k i) as [->|Hne]; [apply Req_le; ring|].
    now apply Rmult_le_compat_l, Rinv_le_contravar, even_poles_apart.
  - apply Rle_div_l; [assumption|]; unfold majorant.
    generalize (Rmult_le_pos _ _ Hmasses (pow2_ge_0 (1 + b rho k * b rho i))); intros Hrest.
    field_simplify; lra.
Qed.

Lemma entry_tends p k k' (w : nat -> R) (gram : R) z : is_series w gram ->
  (forall j, overlaps_of rho p j k * overlaps_of rho p j k' = w j * d p j) ->
  tends eventually (fun n => finite_entry (d p) w n z) (gram + complex_G rho p z k k')%C.
Proof.
  intros Hw%partial_tends Hproduct; apply (tends_plus _ _ _ _ Hw).
  apply (tends_ext _ _ _ _ (G_tends rho rho_range p z k k')); [|reflexivity].
  apply filter_forall; intros n; apply Csum_ext; intros j _; now rewrite Hproduct.
Qed.

Lemma secular_fractions e p : rank e p <> 0%nat ->
  has_fractions (d p) (rank e p) (fun z => secular_of e p (complex_G rho p z)).
Proof.
  assert (Hleading : forall z, tends eventually (fun n => finite_entry (d p) (mass rho p) n z)
                                 (1 + complex_G rho p z (leading p) (leading p))%C).
  { intros z; apply entry_tends; [now apply gram_0|].
    intros j; unfold overlaps_of, poles_of; rewrite <- leading_sqr by assumption; ring. }
  assert (Hd := parity_summable rho rho_range p).
  unfold secular_of; destruct (rank_cases e p) as [-> |[-> |[-> ->]]]; [easy|..]; intros _.
  - exact (rank_one_fractions _ _ Hd (gram_0 rho rho_range p)
      (masses_nonneg p) (poles_le_1 p) _ Hleading).
  - apply (rank_two_fractions _ _ Hd (gram_0 rho rho_range Even) (poles_le_1 Even) (b rho) majorant
      (falling_injective _ (poles_fall (sec Even))) _ (Series_correct _ majorant_summable) shares_le
      _ _ _ (gram_1 rho rho_range) (gram_2 rho rho_range) Hleading); intros z.
    + rewrite <- Cplus_0_l; apply entry_tends; [now apply gram_1|].
      intros j; generalize (f_equal (Rmult (b rho j)) (leading_sqr rho rho_range Even j)).
      unfold overlaps_of, poles_of; rewrite overlap_second by assumption; cbn [leading]; lra.
    + apply entry_tends; [now apply gram_2|].
      intros j; generalize (f_equal (Rmult (b rho j ^ 2)) (leading_sqr rho rho_range Even j)).
      unfold overlaps_of, poles_of; rewrite overlap_second by assumption; cbn [leading]; lra.
Qed.

(** * The zeros *)

Lemma roots_bracket e p m :
  mu e p m <= d p m /\ (rank e p <> 0%nat -> d p (rank e p + m) < mu e p m).
Proof.
  generalize (root1_bracket (sec p) m) (root1_bracket (sec p) (S m)) (root2_interlace (sec p) m).
  unfold roots, poles_of; cbn [pole_of sector_of].
  destruct (rank_cases e p) as [-> |[-> |[-> _]]]; cbn [Nat.add]; split; (lra || easy).
Qed.

Lemma roots_summable e p : summable (mu e p).
Proof.
  assert (Hpos := fun m => Rlt_le _ _ (falling_pos _ (roots_fall rho rho_range e p) m)).
  split; [assumption|].
  apply (ex_series_dominated _ (d p) 0); [|now apply parity_summable].
  intros m _; rewrite Rabs_pos_eq by auto; apply roots_bracket.
Qed.

Lemma real_off_poles p j (x : R) : x <> 0 -> near (sec p) j (/ x) ->
  locally' x (fun t => t <> 0 /\ off_poles rho p (/ t)).
Proof.
  intros Hx Hnear%near_off_poles.
  exact (filter_and _ _ (eventually_apart x 0) (reciprocal_punctured x Hx _ Hnear)).
Qed.

(** The factor of the nearest pole is moved from the product to the secular function. *)
Lemma root_is_zero e p m : rank e p <> 0%nat -> parity_fredholm rho e p (/ mu e p m)%C = 0.
Proof.
  intros Hrank.
  assert (Hl := falling_pos _ (roots_fall rho rho_range e p) m).
  destruct (near_some (sec p) _ Hl) as [j Hnear].
  assert (Hcleared := cleared_vanishes rho rho_range e p j m Hrank Hnear).
  rewrite <- RtoC_inv by lra.
  rewrite <- (Rinv_inv (mu e p m)) in Hnear, Hcleared.
  assert (Hx : / mu e p m <> 0) by (apply Rinv_neq_0_compat; lra).
  generalize dependent (/ mu e p m); intros x Hnear Hcleared Hx.
  assert (Hrest := without_summable j _ (parity_summable rho rho_range p)).
  pose (limit f Hf := tends_along_reals _ x _ (differentiable_continuous f x Hf)).
  rewrite <- (Cmult_0_r (x * product (without j (d p)) x)%C).
  apply (tends_unique _ _ _ _ (limit _ (parity_entire rho rho_range e p x)) (tends_mult _ _ _ _
    (limit _ (differentiable_mult _ _ x (differentiable_id x) (product_entire _ x Hrest)))
    (tends_real _ _ (filterlim_comp _ _ _ _ _ _ _ _ (reciprocal_punctured x Hx) Hcleared)))).
  generalize (real_off_poles p j x Hx Hnear); apply filter_imp; intros t [Ht Hoff].
  rewrite real_factorization, (product_extract j (d p)) by auto using parity_summable.
  rewrite RtoC_mult, RtoC_minus, RtoC_inv by assumption.
  unfold poles_of at 1; field; now apply RtoC_neq.
Qed.

Theorem parity_product e p z : parity_fredholm rho e p z = product (mu e p) z.
Proof.
  assert (Hd := parity_summable rho rho_range p).
  destruct (Nat.eq_dec (rank e p) 0) as [Hrank|Hrank].
  - apply equal_by_continuity; [now apply parity_entire|apply product_entire, roots_summable|].
    generalize (factors_nonzero_nearby _ z Hd); apply filter_imp; intros w Hw.
    rewrite parity_factorization by assumption.
    unfold secular_of, roots; rewrite Hrank; apply Cmult_1_r.
  - destruct (secular_fractions e p Hrank) as (a & Ha & Hhead & Hfractions).
    apply (product_over_zeros (d p) _ a (rank e p) _ (fun w => secular_of e p (complex_G rho p w))
      (poles_fall (sec p)) (roots_fall rho rho_range e p) Hd (roots_summable e p)
      (fun m => proj2 (roots_bracket e p m) Hrank) Ha (parity_entire rho rho_range e p)
      (fun m => root_is_zero e p m Hrank) (parity_factorization rho rho_range e p)).
    split; rewrite ?Nat.add_0_r; [assumption|intros k; apply Rle_refl|].
    intros w Hw; rewrite Hfractions by assumption; symmetry; apply Cmult_1_l.
Qed.

End Roots.
