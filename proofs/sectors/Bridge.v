(** From the eigenvalues of Definitions.v to the scalar series of Sums.v: the criteria, the
    brackets and the count. The listing and the merge are exported with them. *)

From Coq Require Import Reals Lra Lia.
From Hermite Require Import Definitions series.Sums series.Comparison series.Binomial.
From Hermite Require Import series.Geometric series.Convergence sectors.Sequences sectors.Resolvent.
From Hermite Require Import sectors.Solutions sectors.RankOne sectors.RankTwo sectors.Gram.
From Hermite Require Import sectors.Eigenvectors.
From Hermite Require Export sectors.Secular sectors.Listing sectors.Merging.
Open Scope R_scope.

Section Bridge.
Variable rho : R.
Hypothesis rho_range : 0 < rho < 1.
Local Notation sec p := (sector_of rho rho_range p).

Theorem inertia_count e p l n : poles_above rho p l n -> secular e rho p l <> 0 ->
  count_above e rho p l (n - negatives e rho p l) /\ ~ eigenvalue e rho p l.
Proof.
  intros Hpoles Hnonzero.
  apply (splits_count rho rho_range); revert Hnonzero.
  unfold negatives, secular, roots.
  destruct (rank_cases e p) as [->|[->|[-> _]]].
  - intros _.
    destruct (Rlt_dec 1 0); [lra|now rewrite Nat.sub_0_r].
  - exact (rank_one_count (sec p) l n Hpoles).
  - exact (rank_two_count (sec p) l n Hpoles).
Qed.

Lemma poles_above_off p l n : poles_above rho p l n -> off_poles rho p l.
Proof.
  intros Hpoles; split.
  - exact (Rlt_trans _ _ _ (pole_positive rho rho_range _) (proj1 Hpoles)).
  - intros j.
    exact (splits_apart _ (poles_fall (sec p)) l n j Hpoles).
Qed.

(** So the subtraction in [inertia_count] is never cut off at 0. *)
Lemma negatives_at_most_poles e p l n : poles_above rho p l n -> (negatives e rho p l <= n)%nat.
Proof.
  intros Hpoles.
  destruct (poles_above_off p l n Hpoles) as [Hl Hoff].
  assert (Hdet := regular_det_pos_above (sec p) l).
  rewrite (regular_det_eq (sec p) 0 l Hl (Hoff 0%nat)) in Hdet.
  change (uncentred (sec p) ?r l) with (T_at rho p r l) in Hdet.
  cbn [pole_of sector_of] in Hdet.
  unfold negatives, secular; destruct n as [|[|n]].
  - destruct Hpoles as [Htop _].
    assert (HT0 : 0 < T_at rho p 0 l) by exact (T0_pos_above (sec p) l Htop).
    specialize (Hdet (Rlt_le _ _ (Rlt_trans _ _ _ (proj2 (root1_bracket (sec p) 0)) Htop))).
    destruct (rank_cases e p) as [->|[->|[-> _]]]; repeat destruct Rlt_dec; (lia || nra).
  - apply (splits_succ _ (poles_fall (sec p))) in Hpoles.
    destruct (root1_sign (sec p) 0 l Hpoles) as [_ [_ Hside]].
    cbn [pole_of sector_of] in Hpoles.
    destruct (rank_cases e p) as [->|[->|[-> _]]]; repeat destruct Rlt_dec as [?Hsign|]; try lia.
    specialize (Hside Hsign).
    specialize (Hdet ltac:(lra)); nra.
  - destruct (rank_cases e p) as [->|[->|[-> _]]]; repeat destruct Rlt_dec; lia.
Qed.

Theorem off_pole_criterion e p l :
  off_poles rho p l -> (eigenvalue e rho p l <-> secular e rho p l = 0).
Proof.
  intros [Hl Hoff].
  rewrite (eigenvalue_iff_root rho rho_range e p l Hl).
  destruct (near_some (sec p) l Hl) as [j Hj].
  assert (Hfactor : forall t, (l - pole rho (place p j)) * t = 0 <-> t = 0).
  { intros t.
    specialize (Hoff j); split; nra. }
  unfold secular, roots.
  destruct (rank_cases e p) as [->|[->|[-> _]]].
  - split; [intros [m Hm]; now destruct (Hoff m)|lra].
  - rewrite <- rank_one_roots, (is_root_iff _ j l Hj) by assumption.
    unfold characteristic.
    rewrite (regular_T0_eq (sec p) j l Hl (Hoff j)); apply Hfactor.
  - rewrite <- rank_two_roots, (is_root_iff _ j l Hj) by assumption.
    unfold characteristic.
    rewrite (regular_det_eq (sec p) j l Hl (Hoff j)); apply Hfactor.
Qed.

Theorem rank0_lambda e p m : rank e p = 0%nat -> lambda e rho p (S m) = pole rho (place p m).
Proof. intros Hrank; rewrite (lambda_root rho rho_range); unfold roots; now rewrite Hrank. Qed.

Lemma rank1_lambda e p m : rank e p = 1%nat -> lambda e rho p (S m) = root1 (sec p) m.
Proof. intros Hrank; rewrite (lambda_root rho rho_range); unfold roots; now rewrite Hrank. Qed.

Lemma rank2_lambda e m : rank e Even = 2%nat -> lambda e rho Even (S m) = root2 (sec Even) m.
Proof. intros Hrank; rewrite (lambda_root rho rho_range); unfold roots; now rewrite Hrank. Qed.

Theorem rank1_bracket e p m :
  rank e p = 1%nat -> pole rho (place p (S m)) < lambda e rho p (S m) < pole rho (place p m).
Proof. intros Hrank; rewrite rank1_lambda by assumption; apply (root1_bracket (sec p)). Qed.

Theorem rank1_sign e p m l :
  rank e p = 1%nat -> pole rho (place p (S m)) < l < pole rho (place p m) ->
  same_sign (lambda e rho p (S m) - l) (T_at rho p 0 l).
Proof. intros Hrank; rewrite rank1_lambda by assumption; apply (root1_sign (sec p)). Qed.

Theorem rank2_interlace e m : rank e Even = 2%nat -> (1 <= m)%nat ->
  lambda Mean rho Even (S m) < lambda e rho Even m < lambda Mean rho Even m.
Proof.
  destruct m as [|m]; [lia|intros Hrank _].
  rewrite (rank2_lambda e), !(rank1_lambda Mean) by easy.
  apply root2_interlace.
Qed.

Theorem rank2_bracket e m :
  rank e Even = 2%nat -> kappa rho (S (S m)) < lambda e rho Even (S m) < kappa rho m.
Proof.
  intros Hrank.
  rewrite rank2_lambda by assumption.
  generalize (root2_interlace (sec Even) m) (cell_order (sec Even) m).
  change (pole_of (sec Even)) with (kappa rho); lra.
Qed.

(** * On a pole *)

Lemma regular_det_sign_H j : same_sign (regular_det (sec Even) j (kappa rho j)) (H c j (rho ^ 2)).
Proof.
  assert (Hx := square_range rho rho_range).
  rewrite (regular_det_pole (sec Even) j : regular_det _ j (kappa rho j) = _).
  replace (centred _ 2 j _) with (H c j (rho ^ 2)).
  { generalize (mass_pos (sec Even) j); repeat split; nra. }
  apply (is_series_same _ _ _ (H_is_series c j _ poly_growth_c Hx)).
  eapply is_series_eq; [|intros k|reflexivity].
  - apply resolvent_is_series; [apply centred_growth|apply pole_pos].
  - unfold H_term; cbn [weight_of pole_of sector_of weight].
    destruct (Nat.eqb_spec k j) as [->|Hk]; [ring|].
    rewrite (parity_geometric rho Even k), (parity_geometric rho Even j).
    generalize (pow_distinct _ j k Hx Hk) (pole_positive rho rho_range (place Even 0)); intros.
    field; split; nra.
Qed.

Theorem pole_sign e j : rank e Even = 2%nat -> (1 <= j)%nat ->
  same_sign (lambda e rho Even j - kappa rho j) (H c j (rho ^ 2)).
Proof.
  destruct j as [|m]; [lia|intros Hrank _]; rewrite rank2_lambda by assumption.
  generalize (root2_sign (sec Even) m (kappa rho (S m))) (regular_det_sign_H (S m)).
  generalize (cell_order (sec Even) m); change (pole_of (sec Even)) with (kappa rho).
  unfold same_sign; lra.
Qed.

Theorem pole_criterion_H e j :
  rank e Even = 2%nat -> (eigenvalue e rho Even (kappa rho j) <-> H c j (rho ^ 2) = 0).
Proof.
  intros Hrank.
  assert (Hpos : 0 < kappa rho j) by now apply pole_positive.
  rewrite (eigenvalue_iff_root rho rho_range e Even _ Hpos); unfold roots; rewrite Hrank.
  rewrite <- rank_two_roots, (is_root_iff _ j (kappa rho j) (near_pole (sec Even) j)) by assumption.
  apply same_sign_zero, regular_det_sign_H.
Qed.

End Bridge.
