(** The integral operator of [kernel e] has the matrix of Definitions.v in the basis e_n. *)

From Coq Require Import Reals Lra FunctionalExtensionality.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Comparison integrals.Moderate integrals.Inner.
From Hermite Require Import kernel.Rates kernel.Hermite kernel.Basis kernel.Directions.
From Hermite Require Import kernel.Corrections kernel.Transfer.
Open Scope R_scope.

Lemma kernel_split e s : kernel e s = less e (K_0 s) (fun k => direction k s) direction.
Proof.
  extensionality t; unfold kernel, less; f_equal.
  replace (- (s ^ 2 + t ^ 2) / 2) with (- s ^ 2 / 2 + - t ^ 2 / 2) by field.
  replace (s ^ 2 * t ^ 2 / 2) with (s ^ 2 * t ^ 2 / (sqrt 2 * sqrt 2))
    by now rewrite sqrt_sqrt by lra.
  assert (Htwo := Rlt_sqrt2_0).
  rewrite exp_plus; unfold along, direction; cbn [fact Nat.mul Nat.add].
  fold (root 1) (root 2); rewrite root_1, root_2.
  destruct e; field; lra.
Qed.

Lemma direction_parity k t : direction k (- t) = (-1) ^ k * direction k t.
Proof.
  unfold direction; replace ((- t) ^ 2) with (t ^ 2) by ring.
  replace (- t) with (-1 * t) by ring.
  rewrite Rpow_mult_distr; unfold Rdiv; ring.
Qed.

Section Operator.
Variables (e : estimate) (rho : R).
Hypothesis rho_range : 0 < rho < 1.

Let Hbeta := beta_pos rho rho_range.
Let Hbasis := basis_regular rho rho_range.
Let Hdirection := direction_regular rho rho_range.

Lemma kernel_regular s : regular (kernel e s).
Proof. rewrite kernel_split; apply less_regular; [apply (K_0_regular rho rho_range)|easy]. Qed.

(** The image of e_n. *)
Let column (n : nat) := less e (fun t => pole rho n * basis rho n t) (overlap rho n) direction.

Lemma coordinates_slow f : moderate f -> rate 1 (fun n => dot (beta rho) f (basis rho n)).
Proof.
  intros Hf; apply (rate_bounded _ (dot (beta rho) f f + 1)); intros n.
  generalize (dot_bound _ Hbeta f _ Hf (regular_moderate _ (Hbasis n))).
  now rewrite basis_orthonormal, Nat.eqb_refl.
Qed.

Lemma column_series y x (first : R) (z : nat -> R) :
  is_series (fun n => pole rho n * y n * basis rho n x) first ->
  (forall k, (k <= 2)%nat -> is_series (fun n => overlap rho n k * y n) (z k)) ->
  is_series (fun n => y n * column n x) (first - along e (fun k => direction k x * z k)).
Proof.
  intros Hfirst Hz.
  assert (Halong := along_series e _ _ (fun k Hk => is_series_mul (direction k x) _ _ (Hz k Hk))).
  apply (is_series_eq _ _ _ _ (is_series_sub _ _ _ _ Hfirst Halong)); [|reflexivity].
  intros n; unfold column, less; destruct e; simpl; ring.
Qed.

Lemma kernel_image f x : moderate f ->
  is_series (fun n => dot (beta rho) f (basis rho n) * column n x) (dot (beta rho) (kernel e x) f).
Proof.
  intros Hf.
  assert (Hsection := K_0_regular rho rho_range x).
  rewrite kernel_split, less_dot by auto with moderate.
  apply column_series.
  - rewrite (K_0_expansion rho rho_range).
    assert (Hrate := section_rate rho rho_range x).
    apply (is_series_eq _ _ _ _ (expansion_dot rho rho_range _ Hrate f Hf));
      [intros n; rewrite dot_comm; ring|reflexivity].
  - intros k Hk; rewrite (direction_expansion rho rho_range k Hk).
    assert (Hrate := overlap_rate rho rho_range k).
    apply (is_series_eq _ _ _ _ (expansion_dot rho rho_range _ Hrate f Hf));
      [intros n; now rewrite dot_comm|reflexivity].
Qed.

Lemma kernel_synthesis y : rate 1 y -> exists F, regular F /\
  (forall x, is_series (fun n => y n * column n x) (F x)) /\
  maps_to e rho y (fun n => dot (beta rho) F (basis rho n)).
Proof.
  intros Hy.
  assert (Hrate := rate_slow_mul rho _ y (proj1 rho_range) (pole_rate rho rho_range) Hy).
  assert (Hregular := expansion_regular rho rho_range _ Hrate).
  exists (less e (expansion rho (fun n => pole rho n * y n)) (pairing rho y) direction).
  split; [now apply less_regular|split].
  - intros x; unfold less.
    rewrite (along_ext e _ (fun k => direction k x * pairing rho y k)) by (intros; ring).
    apply column_series; [apply (expansion_series rho rho_range _ Hrate)|].
    intros k _; now apply pairing_series.
  - apply maps_to_slow; [assumption..|]; intros n.
    rewrite less_dot, expansion_coordinate by auto with moderate; f_equal.
    apply along_ext; intros k Hk; now rewrite direction_overlap.
Qed.

Theorem kernel_spectrum s P m : ~ P 0 ->
  spans (solves (gauss (beta rho)) (kernel e) s) P m <-> at_least e rho s P m.
Proof.
  intros HP.
  apply (same_spectrum e rho (beta rho) 1 1 regular (fun f x => dot (beta rho) (kernel e x) f)
           (basis rho) column); auto using basis_parity, kernel_synthesis with moderate; try lra.
  - intros n t; apply less_parity; [rewrite basis_parity; ring|intros; apply direction_parity].
  - intros f Hf; now apply coordinates_slow, regular_moderate.
  - intros f x Hf; rewrite Rmult_1_l; now apply kernel_image, regular_moderate.
  - intros l; now rewrite Rmult_1_l.
Qed.

End Operator.
