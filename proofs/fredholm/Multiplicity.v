(** The multiplicity within a parity is 0 or 1. Times the distance to the nearest pole, the secular
    function tends to 0 at an eigenvalue, whether that is on the pole or off it. *)

From Coq Require Import Reals Lra Lia Classical.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions sectors.Sequences sectors.Resolvent sectors.Solutions.
From Hermite Require Import sectors.RankOne sectors.RankTwo sectors.Gram sectors.Eigenvectors.
From Hermite Require Import sectors.Dimension sectors.Bridge sectors.Equations fredholm.Limits.
From Hermite Require Import fredholm.Orders.
Local Open Scope R_scope.

Definition secular_function e rho p (l : R) : R :=
  match rank e p with
  | 0%nat => 1
  | 1%nat => 1 + G rho p (leading p) (leading p) l
  | _ => D_even rho l
  end.

Lemma near_is_open s j l : near s j l -> locally l (near s j).
Proof.
  intros [Hlow Hhigh].
  apply filter_and; [exact (open_gt _ _ Hlow)|].
  destruct j as [|i]; [apply filter_forall; lia|].
  generalize (open_lt _ _ (Hhigh i (le_n _))); apply filter_imp; intros t Ht k Hk.
  generalize (falling_le _ (poles_fall s) k i ltac:(lia)); lra.
Qed.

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
  (scale rho Even * t * b_slope rho) ^ 2 * regular_det (sec Even) j t
  = (t - d Even j) * D_even rho t.
Proof.
  intros Hoff.
  rewrite regular_det_eq, D_even_eq by (assumption || apply Hoff).
  change (uncentred (sec Even)) with (T_at rho Even).
  unfold secular; cbn [rank pole_of sector_of]; ring.
Qed.

Lemma cleared_F_limit p j l : near (sec p) j l ->
  is_lim (fun t => (t - d p j) * (1 + G rho p (leading p) (leading p) t)) l
         (scale rho p * l * regular_T0 (sec p) j l).
Proof.
  intros Hnear.
  apply (filterlim_ext_loc (fun t => scale rho p * t * regular_T0 (sec p) j t)).
  - generalize (near_off_poles p j l Hnear); apply filter_imp, cleared_F.
  - apply limit_mult; [|exact (limit_punctured _ _ (regular_T0_continuous _ j l Hnear))].
    apply (limit_punctured (fun t => scale rho p * t)), @ex_derive_continuous; now auto_derive.
Qed.

Lemma cleared_D_limit j l : near (sec Even) j l ->
  is_lim (fun t => (t - d Even j) * D_even rho t) l
         ((scale rho Even * l * b_slope rho) ^ 2 * regular_det (sec Even) j l).
Proof.
  intros Hnear.
  set (factor t := (scale rho Even * t * b_slope rho) ^ 2).
  apply (filterlim_ext_loc (fun t => factor t * regular_det (sec Even) j t)).
  - generalize (near_off_poles Even j l Hnear); apply filter_imp, cleared_D.
  - apply limit_mult; [|exact (limit_punctured _ _ (regular_det_continuous _ j l Hnear))].
    apply (limit_punctured factor), @ex_derive_continuous; unfold factor; now auto_derive.
Qed.

Theorem cleared_vanishes e p j m : rank e p <> 0%nat ->
  let l := roots rho rho_range e p m in
  near (sec p) j l -> is_lim (fun t => (t - d p j) * secular_function e rho p t) l 0.
Proof.
  unfold secular_function, roots.
  destruct (rank_cases e p) as [-> |[-> |[-> ->]]]; [easy|..]; intros _ Hnear.
  - generalize (cleared_F_limit p j _ Hnear); now rewrite regular_T0_root1, Rmult_0_r.
  - assert (Hroot : regular_det (sec Even) j (root2 (sec Even) m) = 0).
    { apply (is_root_iff _ j _ Hnear true), rank_two_roots; eauto using near_pos. }
    generalize (cleared_D_limit j _ Hnear); now rewrite Hroot, Rmult_0_r.
Qed.

End Multiplicity.
