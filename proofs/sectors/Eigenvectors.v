(** The eigenvectors of a parity are its leading overlaps times the solutions of its sector. So the
    roots list the positive eigenvalues of the parity, and each has a line of eigenvectors. *)

From Coq Require Import Reals Lra FunctionalExtensionality.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Comparison sectors.Secular sectors.Sequences.
From Hermite Require Import sectors.Resolvent sectors.Solutions sectors.RankOne sectors.RankTwo.
From Hermite Require Import sectors.Parts sectors.Gram sectors.Operator.
Open Scope R_scope.

Section Eigenvectors.
Variable rho : R.
Hypothesis rho_range : 0 < rho < 1.
Variable e : estimate.
Local Notation d p k := (pole rho (place p k)).
Local Notation u p k := (overlap rho (place p k) (leading p)).
Local Notation sec p := (sector_of rho rho_range p).

(** Given the Gram identity for direction i, an inner product is right iff a moment vanishes. *)
Lemma inner_iff_moment p i l g h (z : R) :
  0 < l -> square_summable (fun k => u p k * g k) ->
  (forall k, overlap rho (place p k) i = h k * u p k) ->
  is_series (fun k => mass rho p k * h k * ((d p k - l) * g k)) z ->
  (inner rho p i (fun k => u p k * g k) = z <->
   is_series (fun k => weight p k * d p k * g k * h k) 0).
Proof.
  intros Hl Hsummable Hoverlap Hgram.
  assert (Hscale := scale_pos rho rho_range p).
  assert (Hterm : forall k, overlap rho (place p k) i * (u p k * g k)
                            = h k * g k * (mass rho p k * d p k)).
  { intros k.
    rewrite Hoverlap, <- leading_sqr by assumption; ring. }
  split.
  - intros <-.
    assert (Hsum := inner_is_series rho rho_range p i _ Hsummable).
    apply (is_series_eq _ _ _ _
      (is_series_mul (/ (scale rho p * l)) _ _ (is_series_sub _ _ _ _ Hsum Hgram))); [|ring].
    intros k.
    rewrite Hterm; unfold mass; field; lra.
  - intros Hsum.
    apply is_series_unique, (is_series_eq _ _ _ _
      (is_series_add _ _ _ _ Hgram (is_series_mul (scale rho p * l) _ _ Hsum))); [|ring].
    intros k.
    rewrite Hterm; unfold mass; ring.
Qed.

Lemma leading_inner p l g (z : R) :
  0 < l -> square_summable (fun k => u p k * g k) ->
  is_series (fun k => mass rho p k * ((d p k - l) * g k)) z ->
  (inner rho p (leading p) (fun k => u p k * g k) = z <->
   is_series (fun k => weight p k * d p k * g k) 0).
Proof.
  intros Hl Hsummable Hgram.
  rewrite (inner_iff_moment p _ l g (fun _ => 1) z Hl Hsummable).
  - split; intros Hsum; apply (is_series_eq _ _ _ _ Hsum); intros; ring.
  - intros k; ring.
  - apply (is_series_eq _ _ _ _ Hgram); intros; ring.
Qed.

Lemma solution_square_summable p two l g :
  0 < l -> solves (sec p) two l g -> square_summable (fun k => u p k * g k).
Proof.
  intros Hl Hg.
  eapply ex_series_ext; [|exact (ex_series_mul (scale rho p) _ (solution_summable _ _ _ _ Hl Hg))].
  intros k.
  rewrite Rpow_mult_distr, leading_sqr by assumption.
  unfold mass; simpl; ring.
Qed.

Lemma rank_one_eigenvectors p l g : rank e p = 1%nat -> 0 < l ->
  (part_eigen rho e p l (fun k => u p k * g k) <-> solves (sec p) false l g).
Proof.
  intros Hrank Hl.
  unfold part_eigen, image; rewrite Hrank.
  assert (Hgram : forall z, (forall k, (d p k - l) * g k = z) ->
                            is_series (fun k => mass rho p k * ((d p k - l) * g k)) z).
  { intros z Hg.
    apply (is_series_eq _ _ _ _ (is_series_mul z _ _ (gram_0 rho rho_range p)));
      intros; rewrite ?Hg; ring. }
  split.
  - intros [Hsummable Hequation].
    set (z := inner _ _ _ _) in Hequation.
    assert (Hg : forall k, (d p k - l) * g k = z).
    { intros k.
      apply (Rmult_eq_reg_l (u p k)); [|now apply leading_nonzero].
      specialize (Hequation k); lra. }
    exists (- z), 0.
    split; [intros k; rewrite <- (Hg k); simpl; ring|split; [|reflexivity]].
    now apply (leading_inner p l g z Hl Hsummable (Hgram z Hg)).
  - intros Hsolves.
    assert (Hsummable := solution_square_summable p _ l g Hl Hsolves).
    destruct Hsolves as (a0 & a1 & Hequation & Hmass & ->); cbn [pole_of sector_of] in Hequation.
    assert (Hg : forall k, (d p k - l) * g k = - a0) by (intros k; generalize (Hequation k); lra).
    apply (leading_inner p l g _ Hl Hsummable (Hgram _ Hg)) in Hmass.
    split; [assumption|intros k; rewrite Hmass, <- (Hg k); ring].
Qed.

Lemma rank_two_inner l g z0 z2 :
  0 < l -> square_summable (fun k => u Even k * g k) ->
  (forall k, (d Even k - l) * g k = z0 + z2 * b rho k) ->
  (inner rho Even 0 (fun k => u Even k * g k) = z0 <->
   is_series (fun k => weight Even k * d Even k * g k) 0) /\
  (inner rho Even 2 (fun k => u Even k * g k) = z2 <->
   is_series (fun k => weight Even k * d Even k * g k * b rho k) 0).
Proof.
  intros Hl Hsummable Hg; split.
  - apply (leading_inner Even l g z0 Hl Hsummable).
    apply (is_series_eq _ _ _ _ (is_series_add _ _ _ _
      (is_series_mul z0 _ _ (gram_0 rho rho_range Even))
      (is_series_mul z2 _ _ (gram_1 rho rho_range)))); intros; rewrite ?Hg; ring.
  - apply (inner_iff_moment Even 2 l g _ z2 Hl Hsummable (overlap_second rho rho_range)).
    apply (is_series_eq _ _ _ _ (is_series_add _ _ _ _
      (is_series_mul z0 _ _ (gram_1 rho rho_range))
      (is_series_mul z2 _ _ (gram_2 rho rho_range)))); intros; rewrite ?Hg; ring.
Qed.

Lemma b_affine k : b rho k = b rho 0 + b_slope rho * INR k.
Proof. unfold b, b_slope; simpl; ring. Qed.

Lemma b_moment_iff (v g : nat -> R) : is_series (fun k => v k * g k) 0 ->
  (is_series (fun k => v k * g k * b rho k) 0 <-> is_series (fun k => v k * INR k * g k) 0).
Proof.
  intros Hmass%(is_series_mul (b rho 0)); assert (Hslope := b_slope_neg rho rho_range).
  split; intros Hmoment.
  - apply (is_series_eq _ _ _ _
      (is_series_mul (/ b_slope rho) _ _ (is_series_sub _ _ _ _ Hmoment Hmass))); [|ring].
    intros k.
    rewrite (b_affine k); field; lra.
  - apply (is_series_eq _ _ _ _
      (is_series_add _ _ _ _ Hmass (is_series_mul (b_slope rho) _ _ Hmoment))); [|ring].
    intros k; rewrite (b_affine k); ring.
Qed.

Lemma rank_two_eigenvectors l g : rank e Even = 2%nat -> 0 < l ->
  (part_eigen rho e Even l (fun k => u Even k * g k) <-> solves (sec Even) true l g).
Proof.
  intros Hrank Hl.
  unfold part_eigen, image; rewrite Hrank; split.
  - intros [Hsummable Hequation].
    set (z0 := inner _ _ 0 _) in Hequation.
    set (z2 := inner _ _ 2 _) in Hequation.
    assert (Hg : forall k, (d Even k - l) * g k = z0 + z2 * b rho k).
    { intros k.
      apply (Rmult_eq_reg_l (u Even k)); [|now apply leading_nonzero].
      specialize (Hequation k).
      rewrite overlap_second in Hequation by assumption.
      cbn [leading] in *; lra. }
    destruct (rank_two_inner l g z0 z2 Hl Hsummable Hg) as [[Hmass _] [Hmoment _]].
    exists (- z0 - z2 * b rho 0), (- z2 * b_slope rho).
    split; [intros k|split].
    + generalize (Hg k); rewrite (b_affine k); cbn [pole_of sector_of]; lra.
    + now apply Hmass.
    + now apply (b_moment_iff _ g (Hmass eq_refl)), Hmoment.
  - intros Hsolves.
    assert (Hsummable := solution_square_summable Even _ l g Hl Hsolves).
    destruct Hsolves as (a0 & a1 & Hequation & Hmass & Hmoment).
    set (z2 := - a1 / b_slope rho).
    set (z0 := - a0 - z2 * b rho 0).
    assert (Hg : forall k, (d Even k - l) * g k = z0 + z2 * b rho k).
    { intros k.
      transitivity (- (a0 + a1 * INR k)); [rewrite <- Hequation; simpl; ring|].
      rewrite (b_affine k); unfold z0, z2; field; now apply Rlt_not_eq, b_slope_neg. }
    destruct (rank_two_inner l g z0 z2 Hl Hsummable Hg) as [[_ Hz0] [_ Hz2]].
    split; [assumption|intros k].
    rewrite (Hz0 Hmass), (Hz2 (proj2 (b_moment_iff _ g Hmass) Hmoment)), overlap_second by easy.
    generalize (f_equal (Rmult (u Even k)) (Hg k)); cbn [leading]; lra.
Qed.

(** * The list of eigenvalues *)

Record lists (p : parity) (mu : nat -> R) : Prop := {
  list_falls : falling mu;
  list_line : forall m, exists y j, part_eigen rho e p (mu m) y /\ y j <> 0 /\
    forall y', part_eigen rho e p (mu m) y' -> exists t, forall k, y' k = t * y k;
  list_complete : forall l y j, 0 < l -> part_eigen rho e p l y -> y j <> 0 -> exists m, l = mu m
}.

Lemma rank_zero_lists p : rank e p = 0%nat -> lists p (fun k => d p k).
Proof.
  intros Hrank.
  assert (Hdiagonal : forall l y j, part_eigen rho e p l y -> y j <> 0 -> l = d p j).
  { intros l y j [_ Hy].
    generalize (Hy j); unfold image; rewrite Hrank; nra. }
  split; [exact (poles_fall (sec p))|intros m|eauto].
  exists (fun k => if k =? m then 1 else 0), m.
  split; [split|split].
  - exists 1.
    apply (is_series_eq _ _ _ _ (is_series_at m 1)); [intros k|reflexivity].
    destruct (k =? m); ring.
  - intros k.
    unfold image.
    rewrite Hrank; destruct (Nat.eqb_spec k m) as [->|]; ring.
  - rewrite Nat.eqb_refl; lra.
  - intros y Hy.
    exists (y m).
    intros k.
    destruct (Nat.eqb_spec k m) as [->|Hk]; [ring|].
    destruct (Req_dec (y k) 0) as [|Hnonzero]; [lra|contradict Hk].
    now apply (falling_injective _ (poles_fall (sec p))), eq_sym, (Hdiagonal _ y).
Qed.

Lemma multiple_of_leading p y : exists g, y = fun k => u p k * g k.
Proof. exists (fun k => y k / u p k); extensionality k; field; now apply leading_nonzero. Qed.

Lemma roots_list p two mu : falling mu ->
  (forall l g, 0 < l -> part_eigen rho e p l (fun k => u p k * g k) <-> solves (sec p) two l g) ->
  (forall l, 0 < l -> is_root (sec p) two l <-> exists m, l = mu m) -> lists p mu.
Proof.
  intros Hfalls Hsolves Hroots.
  split; [assumption|intros m|intros l y j Hl].
  - assert (Hl := falling_pos mu Hfalls m).
    destruct (near_some (sec p) _ Hl) as [j Hj].
    exists (fun k => u p k * shape (sec p) j (mu m) k), j.
    split; [|split].
    + apply Hsolves, shape_solves, is_root_iff, Hroots; eauto.
    + rewrite shape_top, Rmult_1_r; now apply leading_nonzero.
    + intros y.
      destruct (multiple_of_leading p y) as [g ->].
      intros Hg%Hsolves; [|assumption].
      exists (g j).
      intros k.
      rewrite (proj1 (solution_is_shape _ j _ Hj two g Hg) k); ring.
  - destruct (multiple_of_leading p y) as [g ->].
    intros Hg%Hsolves Hj; [|assumption].
    apply (Hroots l Hl); exists g, j; split; [assumption|nra].
Qed.

(** The eigenvalues of a parity, from m = 0. *)
Definition roots (p : parity) : nat -> R :=
  match rank e p with
  | 0%nat => fun k => d p k
  | 1%nat => root1 (sec p)
  | _ => root2 (sec p)
  end.

Lemma rank_cases p : (rank e p = 0 \/ rank e p = 1 \/ rank e p = 2 /\ p = Even)%nat.
Proof. destruct e, p; auto. Qed.

Theorem roots_are_the_eigenvalues p : lists p (roots p).
Proof.
  unfold roots.
  destruct (rank_cases p) as [Hrank|[Hrank|[Hrank ->]]]; rewrite Hrank.
  - now apply rank_zero_lists.
  - apply (roots_list p false); auto using root1_falls, rank_one_eigenvectors, rank_one_roots.
  - apply (roots_list Even true); auto using root2_falls, rank_two_eigenvectors, rank_two_roots.
Qed.

End Eigenvectors.
