(** The indices m <= 119, for a >= 1/20. Two staircases part z_m from o_m, and o_m from e_m.
    The sign of a secular series at each corner is proved in intervals of primitive floats. *)

From Coq Require Import Reals QArith Qreals Qround Lra Lia List.
From Hermite Require Import series.Convergence series.Monotone evaluator.Intervals.
From Hermite Require Import alternation.Reduction alternation.Staircase alternation.Exponents.
From Hermite Require Import alternation.Increasing alternation.Corners alternation.Floats.
Import ListNotations.
Open Scope R_scope.

(** * Enclosures at a rational point *)

Definition exp_of (t : Q) : I.type := I.exp prec (of_Q prec t).

Lemma exp_of_correct t : encloses (exp_of t) (exp (Q2R t)).
Proof. exact (I.exp_correct prec _ _ (of_Q_correct prec t)). Qed.

(** The tail is enclosed too, so the number of terms matters only for the width. *)
Definition sums_at (a nu : Q) : sums :=
  secular_sums prec (Z.to_nat (Qceiling (nu + 18 / a))) (exp_of (- a)) (exp_of (a * nu)).

Lemma sums_at_correct a nu : 0 < Q2R a ->
  enclose_each (sums_at a nu) (fun r => even_sum r (Q2R a) (Q2R nu)).
Proof.
  intros Ha.
  apply secular_sums_correct.
  - generalize (exp_neg_range _ Ha); lra.
  - apply Rlt_le, exp_pos.
  - rewrite <- Q2R_opp.
    apply exp_of_correct.
  - rewrite <- Q2R_mult.
    apply exp_of_correct.
Qed.

Definition odd_sum_at (a nu : Q) : I.type :=
  let s := sums_at a (nu - (1 # 2)) in (t0 s + I.fromZ prec 2 * t1 s)%I.

Lemma odd_sum_at_correct a nu : 0 < Q2R a -> encloses (odd_sum_at a nu) (odd_sum (Q2R a) (Q2R nu)).
Proof.
  intros Ha.
  destruct (sums_at_correct a (nu - (1 # 2)) Ha) as (H0 & H1 & _).
  rewrite Q2R_minus in H0, H1.
  unfold odd_sum, odd_sum_at.
  rewrite T_c_odd by (generalize (exp_neg_range _ Ha); lra).
  enclose.
Qed.

(** * On which side of a curve a point lies *)

Section Index.

Variable m : nat.

(** The level m + t, for a rational t. *)
Definition offset (t : Q) : Q := inject_Z (Z.of_nat m) + t.

Lemma Q2R_offset t : Q2R (offset t) = INR m + Q2R t.
Proof.
  unfold offset.
  rewrite Q2R_plus, INR_IZR_INZ.
  unfold Q2R at 1; simpl; field.
Qed.

Definition within (lo hi nu : Q) : bool :=
  negb (Qle_bool nu (offset lo)) && negb (Qle_bool (offset hi) nu).

Lemma within_correct lo hi nu :
  within lo hi nu = true -> INR m + Q2R lo < Q2R nu < INR m + Q2R hi.
Proof.
  intros [Hlo%Bool.negb_true_iff Hhi%Bool.negb_true_iff]%andb_prop.
  rewrite <- !Q2R_offset.
  split; apply Qlt_Rlt, Qnot_le_lt; rewrite <- Qle_bool_iff; congruence.
Qed.

Definition over_z (a nu : Q) : bool := within (-1) 0 nu && is_positive (t0 (sums_at a nu)).

Definition under_o (a nu : Q) : bool := within (-1 # 2) (1 # 2) nu && is_negative (odd_sum_at a nu).

Definition over_o (a nu : Q) : bool := within (-1 # 2) (1 # 2) nu && is_positive (odd_sum_at a nu).

Definition under_e (a nu : Q) : bool :=
  let s := sums_at a nu in
  if within (-1) 0 nu then is_negative (determinant prec s)
  else within 0 1 nu && (is_positive (determinant prec s) && is_negative (t0 s)).

Hypothesis Hm : (1 <= m)%nat.

Lemma over_z_correct a nu : 0 < Q2R a -> over_z a nu = true -> z_ m (Q2R a) < Q2R nu.
Proof.
  intros Ha [Hnu%within_correct Hsign]%andb_prop.
  apply Rminus_gt, (z_sign _ Ha m Hm); [lra|].
  exact (is_positive_correct _ _ (proj1 (sums_at_correct a nu Ha)) Hsign).
Qed.

Lemma under_o_correct a nu : 0 < Q2R a -> under_o a nu = true -> Q2R nu < o_ m (Q2R a).
Proof.
  intros Ha [Hnu%within_correct Hsign]%andb_prop.
  apply Rminus_lt, (o_sign _ Ha m Hm); [lra|].
  exact (is_negative_correct _ _ (odd_sum_at_correct a nu Ha) Hsign).
Qed.

Lemma over_o_correct a nu : 0 < Q2R a -> over_o a nu = true -> o_ m (Q2R a) < Q2R nu.
Proof.
  intros Ha [Hnu%within_correct Hsign]%andb_prop.
  apply Rminus_gt, (o_sign _ Ha m Hm); [lra|].
  exact (is_positive_correct _ _ (odd_sum_at_correct a nu Ha) Hsign).
Qed.

Lemma under_e_correct a nu : 0 < Q2R a -> under_e a nu = true -> Q2R nu < e_ m (Q2R a).
Proof.
  intros Ha.
  pose proof (sums_at_correct a nu Ha) as Hsums.
  pose proof (determinant_correct prec _ _ _ Hsums) as Hdet.
  unfold under_e.
  destruct (within (-1) 0 nu) eqn:Hleft.
  - apply within_correct in Hleft.
    intros Hsign%(is_negative_correct _ _ Hdet).
    apply (under_e_left _ Ha m Hm); [lra | exact Hsign].
  - intros [Hright%within_correct [Hsign Hfirst]%andb_prop]%andb_prop.
    apply (under_e_right _ Ha m Hm); [lra | |].
    + exact (is_positive_correct _ _ Hdet Hsign).
    + exact (is_negative_correct _ _ (proj1 Hsums) Hfirst).
Qed.

(** * The staircases of one index *)

(** In hundredths, (s, t) stands for a = s / m and nu = m + t. *)
Definition corner (st : Z * Z) : Q * Q := (fst st # 100 * Pos.of_nat m, offset (snd st # 100)).

(** The level at the start is of no account, since the first corner has s = 0. *)
Definition parts_z_from_o (corners : list (Z * Z)) : bool :=
  climb over_z under_o (offset 0) (1 # 20) 0 (map corner corners).

Definition parts_o_from_e (corners : list (Z * Z)) : bool :=
  climb over_o under_e (offset (1 # 2)) (1 # 20) 0 (map corner corners).

Lemma parts_z_from_o_correct corners a :
  parts_z_from_o corners = true -> 1 / 20 <= a -> z_ m a < o_ m a.
Proof.
  intros Hclimb Ha.
  refine (climb_correct _ _ _ _ _ (z_increases m Hm) (o_increases m Hm) _
            over_z_correct under_o_correct _ _ _ a Hclimb _); [|lra].
  intros b Hb.
  rewrite Q2R_offset.
  generalize (z_range b Hb m Hm); lra.
Qed.

Lemma parts_o_from_e_correct corners a :
  parts_o_from_e corners = true -> 1 / 20 <= a -> o_ m a < e_ m a.
Proof.
  intros Hclimb Ha.
  refine (climb_correct _ _ _ _ _ (o_increases m Hm) (e_increases m Hm) _
            over_o_correct under_e_correct _ _ _ a Hclimb _); [|lra].
  intros b Hb.
  rewrite Q2R_offset.
  generalize (o_range b Hb m Hm); lra.
Qed.

End Index.

(** * The computation *)

Lemma staircases_hold :
  forallb (fun m => parts_z_from_o m corners_under_odd && parts_o_from_e m corners_over_odd)%bool
    (seq 1 119) = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Theorem middle_region m a : (1 <= m <= 119)%nat -> 1 / 20 <= a -> z_ m a < o_ m a < e_ m a.
Proof.
  intros Hm Ha.
  assert (Hlisted : In m (seq 1 119)) by (apply in_seq; lia).
  apply (proj1 (forallb_forall _ _) staircases_hold), andb_prop in Hlisted as [Hunder Hover].
  split.
  - exact (parts_z_from_o_correct m (proj1 Hm) _ a Hunder Ha).
  - exact (parts_o_from_e_correct m (proj1 Hm) _ a Hover Ha).
Qed.

(** * The check can fail

    In each list the first staircase is sound. The second crosses the lower curve, the third
    crosses the upper one, and the fourth stops short. *)

Example wrong_staircases_fail_under_odd :
  map (parts_z_from_o 20)
    [[(0, -10); (377, 0)]; [(0, -10); (600, 0)]; [(0, -5); (377, 0)]; [(0, -10)]]%Z
  = [true; false; false; false].
Proof. now vm_compute. Qed.

Example wrong_staircases_fail_over_odd :
  map (parts_o_from_e 100)
    [[(0, 45); (600, 50)]; [(0, 20); (600, 50)]; [(0, 45); (600, 70)]; [(0, 45)]]%Z
  = [true; false; false; false].
Proof. now vm_compute. Qed.
