(** The multiplicity of an eigenvalue within a parity is the order of the zero of its secular
    function. On a pole, the function is first multiplied by the distance to that pole. *)

From Coq Require Import Reals Lra Lia Classical.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions sectors.Sequences sectors.Resolvent sectors.Solutions.
From Hermite Require Import sectors.RankOne sectors.RankTwo sectors.Gram sectors.Eigenvectors.
From Hermite Require Import sectors.Dimension sectors.Bridge sectors.Equations.
From Hermite Require Import fredholm.Terms fredholm.Limits fredholm.Slopes fredholm.Orders.
Local Open Scope R_scope.

Definition secular_function e rho p (l : R) : R :=
  match rank e p with
  | 0%nat => 1
  | 1%nat => 1 + G rho p (leading p) (leading p) l
  | _ => D_even rho l
  end.

Section Multiplicity.
Variable rho : R.
Hypothesis rho_range : 0 < rho < 1.
Local Notation d p k := (pole rho (place p k)).
Local Notation sec p := (sector_of rho rho_range p).

Lemma multiplicity_exists e (p : parity) l : 0 < l -> exists m, multiplicity e rho p l m.
Proof.
  intros Hl; destruct (basis_at_exists rho rho_range e p l Hl) as [m Hm].
  exists m; now apply basis_exactly.
Qed.

Lemma multiplicity_cases e (p : parity) l m : 0 < l -> multiplicity e rho p l m ->
  m = 1%nat /\ eigenvalue e rho p l \/ m = 0%nat /\ ~ eigenvalue e rho p l.
Proof.
  intros Hl Hm.
  destruct (classic (eigenvalue e rho p l)) as [Heigen|Hnone]; [left|right];
    (split; [apply (exactly_unique _ _ _ _ _ _ Hm), basis_exactly|assumption]).
  - apply (eigenvalue_iff_root rho rho_range e p l Hl) in Heigen as [i ->].
    apply basis_at_root.
  - now apply basis_off_roots.
Qed.

Lemma near_off_poles p j l : near (sec p) j l -> locally' l (off_poles rho p).
Proof.
  intros Hnear%near_is_open%punctured.
  generalize (filter_and _ _ Hnear (eventually_apart l (d p j))); apply filter_imp.
  intros t [Ht Hne]; split; [exact (near_pos _ _ _ Ht)|].
  intros k; destruct (Nat.eq_dec k j) as [->|Hk]; [assumption|].
  apply Rminus_not_eq, (near_apart _ _ _ _ Ht Hk).
Qed.

Lemma cleared_F p j t : off_poles rho p t ->
  scale rho p * t * regular_T0 (sec p) j t = (t - d p j) * (1 + G rho p (leading p) (leading p) t).
Proof.
  intros Hoff.
  rewrite regular_T0_eq, leading_entry by (assumption || apply Hoff).
  change (uncentred (sec p) 0 t) with (T_at rho p 0 t); cbn [pole_of sector_of]; ring.
Qed.

Lemma cleared_D j t : off_poles rho Even t ->
  (scale rho Even * t * b_slope rho) ^ 2 * regular_det (sec Even) j t = (t - d Even j) * D_even rho t.
Proof.
  intros Hoff.
  rewrite regular_det_eq, D_even_eq by (assumption || apply Hoff).
  change (uncentred (sec Even)) with (T_at rho Even).
  unfold secular; cbn [rank pole_of sector_of]; ring.
Qed.

Lemma characteristic_order e p two j l m : near (sec p) j l -> multiplicity e rho p l m ->
  (is_root (sec p) two l <-> exists i, l = roots rho rho_range e p i) ->
  real_order (fun t => characteristic (sec p) j t two) l m.
Proof.
  intros Hnear Hm.
  assert (Hl := near_pos _ _ _ Hnear).
  rewrite <- eigenvalue_iff_root, (is_root_iff _ j l Hnear) by assumption; intros Hroots.
  destruct (characteristic_slope _ j l Hnear two) as (slope & Hslope & Hnonzero).
  destruct (multiplicity_cases e p l m Hl Hm) as [[-> Heigen]|[-> Hnone]].
  - apply (simple_zero _ _ slope); tauto.
  - apply no_zero; [now exists slope|tauto].
Qed.

Theorem cleared_order e p j l m : near (sec p) j l -> multiplicity e rho p l m ->
  real_order (fun t => (t - d p j) * secular_function e rho p t) l m.
Proof.
  intros Hnear Hm.
  assert (Hl := near_pos _ _ _ Hnear).
  assert (Hscale := Rmult_lt_0_compat _ _ (scale_pos rho rho_range p) Hl).
  generalize (fun two => characteristic_order e p two j l m Hnear Hm)
    (eigenvalue_iff_root rho rho_range e p l Hl).
  unfold secular_function, roots.
  destruct (rank_cases e p) as [-> |[-> |[-> ->]]]; intros Horder Hroots.
  - destruct (multiplicity_cases e p l m Hl Hm) as [[-> [i Hi]%Hroots]|[-> Hnone]].
    + apply (simple_zero _ _ 1); [auto_derive; [easy|ring]| |lra].
      destruct (Nat.eq_dec i j) as [->|Hne]; [lra|].
      now destruct (near_apart _ _ _ _ Hnear Hne); apply Rminus_diag_eq.
    + apply no_zero; [now auto_derive|].
      contradict Hnone; apply Hroots; exists j; lra.
  - apply (real_order_scale (fun t => scale rho p * t) _ _ _ _ (Horder false (rank_one_roots _ l Hl)));
      [now auto_derive|lra|].
    generalize (near_off_poles p j l Hnear); apply filter_imp, cleared_F.
  - apply (real_order_scale (fun t => (scale rho Even * t * b_slope rho) ^ 2) _ _ _ _
             (Horder true (rank_two_roots _ l Hl))); [now auto_derive| |].
    + apply pow_nonzero; generalize (b_slope_neg rho rho_range); nra.
    + generalize (near_off_poles Even j l Hnear); apply filter_imp, cleared_D.
Qed.

Theorem secular_order e p l m :
  off_poles rho p l -> multiplicity e rho p l m -> real_order (secular_function e rho p) l m.
Proof.
  intros [Hl Hoff] Hm.
  destruct (near_some (sec p) l Hl) as [j Hnear].
  specialize (Hoff j).
  apply (real_order_scale (fun t => / (t - d p j)) _ _ _ _ (cleared_order e p j l m Hnear Hm)).
  - auto_derive; lra.
  - apply Rinv_neq_0_compat; lra.
  - generalize (eventually_apart l (d p j)); apply filter_imp; intros t Ht; field; lra.
Qed.

End Multiplicity.
