(** The eigenvector equations of a sector, once the overlaps are divided out. Near pole j, on it
    or off it, they come down to two linear equations in two unknowns. One coefficient is
    positive, so the solutions form at most a line. *)

From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import series.Comparison series.Growth series.Convergence sectors.Sequences.
From Hermite Require Import sectors.Resolvent.
Open Scope R_scope.

Section Solutions.
Variable s : sector.
Local Notation w := (weight_of s).
Local Notation d := (pole_of s).

(** [two] says whether the correction has rank two or rank one. *)
Definition solves (two : bool) (l : R) (g : nat -> R) : Prop :=
  exists a0 a1, (forall k, (l - d k) * g k = a0 + a1 * INR k) /\
  is_series (fun k => w k * d k * g k) 0 /\
  if two then is_series (fun k => w k * d k * INR k * g k) 0 else a1 = 0.

Definition is_root (two : bool) (l : R) : Prop := exists g k, solves two l g /\ g k <> 0.

Lemma solution_summable two l g :
  0 < l -> solves two l g -> ex_series (fun k => w k * d k * d k * g k ^ 2).
Proof.
  intros Hl (a0 & a1 & Hg & _).
  destruct (falling_small _ (poles_fall s) l Hl) as [n Hn].
  apply (ex_series_dominated _
    (fun k => w k * l * ((a0 + a1 * INR k) * / (l - d 0 * ratio s ^ k)) ^ 2 * d k) n).
  - intros k Hk.
    assert (Hd := falling_le _ (poles_fall s) n k Hk).
    rewrite <- pole_geometric, <- Hg.
    replace ((l - d k) * g k * / (l - d k)) with (g k) by (field; lra).
    assert (0 <= w k * d k * g k ^ 2) by (generalize (mass_pos s k); nra).
    rewrite Rabs_pos_eq; generalize (pole_pos s k); nra.
  - assert (poly_growth (fun k => / (l - d 0 * ratio s ^ k))).
    { apply poly_growth_resolvent; generalize (ratio_range s); lra. }
    apply ex_series_over_poles; auto 10 using weight_growth with growth.
Qed.

Section Near.
Variables (j : nat) (l : R).
Hypothesis l_near : near s j l.
Local Notation t0 := (regular_T0 s j l).
Local Notation t1 := (centred s 1 j l).
Local Notation t2 := (centred s 2 j l).

Definition candidate (top slope : R) (k : nat) : R :=
  if k =? j then top else ((l - d j) * top + slope * (INR k - INR j)) / (l - d k).

Lemma candidate_equation top slope k :
  (l - d k) * candidate top slope k = (l - d j) * top + slope * (INR k - INR j).
Proof.
  unfold candidate.
  destruct (Nat.eqb_spec k j) as [->|Hk]; [ring|].
  field; now apply (near_apart s j).
Qed.

Lemma candidate_mass top slope :
  is_series (fun k => w k * d k * candidate top slope k) (top * t0 + slope * t1).
Proof.
  assert (Hl := near_pos s j l l_near).
  assert (Hothers := resolvent_is_series s _ l (others_growth s j) Hl).
  assert (Hfirst := resolvent_is_series s _ l (centred_growth s 1 j) Hl).
  eapply is_series_eq.
  - apply is_series_add; [apply (is_series_at j (w j * d j * top))|].
    apply is_series_add.
    + exact (is_series_mul ((l - d j) * top) _ _ Hothers).
    + exact (is_series_mul slope _ _ Hfirst).
  - intros k.
    unfold candidate, Rdiv.
    destruct (Nat.eqb_spec k j) as [->|]; ring.
  - unfold regular_T0, others, centred; ring.
Qed.

Lemma candidate_moment top slope :
  is_series (fun k => w k * d k * INR k * candidate top slope k)
            (top * (l - d j) * t1 + slope * t2 + INR j * (top * t0 + slope * t1)).
Proof.
  pose (sums r := resolvent_is_series s _ l (centred_growth s r j) (near_pos s j l l_near)).
  eapply is_series_eq; [|intros k|reflexivity].
  - apply is_series_add; [apply is_series_add|]; apply is_series_mul.
    + apply sums.
    + apply sums.
    + apply candidate_mass.
  - unfold candidate, Rdiv.
    destruct (Nat.eqb_spec k j) as [->|]; ring.
Qed.

Definition characteristic (two : bool) : R := if two then regular_det s j l else t0.
Definition shape : nat -> R := candidate 1 (- t0 / t1).

Lemma shape_top : shape j = 1.
Proof. unfold shape, candidate; now rewrite Nat.eqb_refl. Qed.

Lemma shape_solves two : characteristic two = 0 -> solves two l shape.
Proof.
  intros Hzero.
  assert (Hpos := centred_1_pos s j l l_near).
  exists (l - d j + t0 / t1 * INR j), (- t0 / t1).
  split; [|split; [|destruct two]].
  - intros k.
    unfold shape; rewrite candidate_equation; field; lra.
  - eapply is_series_eq; [apply candidate_mass|reflexivity|field; lra].
  - eapply is_series_eq; [apply candidate_moment|reflexivity|].
    transitivity (- characteristic true / t1); [|rewrite Hzero; field; lra].
    unfold characteristic, regular_det; field; lra.
  - simpl in Hzero; rewrite Hzero; field; lra.
Qed.

Lemma solution_is_shape two g :
  solves two l g -> (forall k, g k = g j * shape k) /\ g j * characteristic two = 0.
Proof.
  intros (a0 & a1 & Hg & Hmass & Hlast).
  assert (Hpos := centred_1_pos s j l l_near).
  assert (Hcandidate : forall k, candidate (g j) a1 k = g k).
  { intros k.
    unfold candidate.
    destruct (Nat.eqb_spec k j) as [->|Hk]; [reflexivity|].
    assert (Hapart := near_apart s j l k l_near Hk).
    apply (Rmult_eq_reg_l (l - d k)); [|assumption].
    rewrite !Hg; now field. }
  assert (Hfirst : g j * t0 + a1 * t1 = 0).
  { apply (is_series_same _ _ _ (candidate_mass (g j) a1)).
    apply (is_series_eq _ _ _ _ Hmass); [intros k; now rewrite Hcandidate|reflexivity]. }
  assert (Hslope : a1 = g j * (- t0 / t1)).
  { apply (Rmult_eq_reg_r t1); [field_simplify|]; lra. }
  split; [intros k|destruct two].
  - rewrite <- Hcandidate, Hslope; unfold shape, candidate, Rdiv.
    destruct (k =? j); ring.
  - assert (Hsecond : g j * (l - d j) * t1 + a1 * t2 + INR j * (g j * t0 + a1 * t1) = 0).
    { apply (is_series_same _ _ _ (candidate_moment (g j) a1)).
      apply (is_series_eq _ _ _ _ Hlast); [intros k; now rewrite Hcandidate|reflexivity]. }
    rewrite <- (Rmult_0_r (- t1)), <- Hsecond, Hslope.
    unfold characteristic, regular_det; field; lra.
  - simpl; rewrite Hlast in Hfirst; lra.
Qed.

Theorem is_root_iff two : is_root two l <-> characteristic two = 0.
Proof.
  split.
  - intros (g & k & Hg & Hk).
    destruct (solution_is_shape two g Hg) as [Hshape Hzero].
    destruct (Rmult_integral _ _ Hzero) as [Htop|]; [|assumption].
    rewrite Hshape, Htop in Hk; lra.
  - intros Hzero.
    exists shape, j.
    split; [now apply shape_solves|].
    rewrite shape_top; lra.
Qed.

End Near.
End Solutions.
