(** A correction of rank one: T_0 has one zero between two poles, and no other. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import sectors.Secular sectors.Sequences sectors.Resolvent sectors.Solutions.
Open Scope R_scope.

Lemma same_sign_zero u v : same_sign u v -> (u = 0 <-> v = 0).
Proof. unfold same_sign; lra. Qed.

Section RankOne.
Variable s : sector.
Local Notation d := (pole_of s).
Local Notation T0 := (uncentred s 0).

Lemma T0_decreasing_between m lo hi : d (S m) < lo -> lo < hi -> hi < d m -> T0 hi < T0 lo.
Proof.
  intros Hlo Hlt Hhi.
  apply (resolvent_decreasing s _ m 0 lo hi (weight_growth s)).
  - intros k; apply Rlt_le, weight_pos.
  - apply weight_pos.
  - apply near_below; lra.
  - apply near_below; lra.
  - assumption.
  - right; nra.
Qed.

Lemma T0_pos_above l : d 0 < l -> 0 < T0 l.
Proof.
  intros Hl.
  apply (resolvent_pos s _ 0 l (weight_growth s)).
  - generalize (pole_pos s 0); lra.
  - intros k.
    right; apply Rmult_lt_0_compat; [apply weight_pos|].
    generalize (falling_le _ (poles_fall s) 0 k ltac:(lia)); lra.
  - apply Rgt_not_eq, weight_pos.
Qed.

(** From any point, T_0 changes sign on the way to one of the two poles. *)
Lemma T0_has_zero m : exists l, d (S m) < l < d m /\ T0 l = 0.
Proof.
  assert (Hstep := falling_step _ (poles_fall s)).
  generalize (Hstep m) (Hstep (S m)) (pole_pos s (S m)); intros Hgap Hnext Hpos.
  set (mid := (d (S m) + d m) / 2).
  assert (Hmid : d (S m) < mid < d m) by (unfold mid; lra).
  destruct (Rtotal_order (T0 mid) 0) as [Hsign|[Hsign|Hsign]].
  - destruct (zero_between (regular_T0 s (S m)) (d (S m)) mid) as (l & Hl & Hzero); [lra| | |].
    + intros l Hl.
      apply regular_T0_continuous, near_succ; lra.
    + rewrite regular_T0_pole, regular_T0_eq by lra.
      assert ((mid - d (S m)) * T0 mid < 0) by nra.
      generalize (mass_pos s (S m)); nra.
    + exists l.
      rewrite regular_T0_eq in Hzero by lra; nra.
  - now exists mid.
  - destruct (zero_between (regular_T0 s m) mid (d m)) as (l & Hl & Hzero); [lra| | |].
    + intros l Hl.
      apply regular_T0_continuous, near_below; lra.
    + rewrite regular_T0_pole, regular_T0_eq by lra.
      assert ((mid - d m) * T0 mid < 0) by nra.
      generalize (mass_pos s m); nra.
    + exists l.
      rewrite regular_T0_eq in Hzero by lra; nra.
Qed.

(** The zero below pole m. *)
Definition root1 (m : nat) : R := real (Lub_Rbar (fun l => d (S m) < l < d m /\ T0 l = 0)).

Lemma root1_spec m : d (S m) < root1 m < d m /\ T0 (root1 m) = 0.
Proof.
  destruct (T0_has_zero m) as [l Hl].
  unfold root1; rewrite (only_member _ l); [assumption..|].
  intros t Ht.
  generalize (T0_decreasing_between m l t) (T0_decreasing_between m t l); lra.
Qed.

Lemma root1_bracket m : d (S m) < root1 m < d m.
Proof. apply root1_spec. Qed.

Lemma root1_falls : falling root1.
Proof. exact (falling_interlaced _ (poles_fall s) _ root1_bracket). Qed.

Lemma root1_sign m l : d (S m) < l < d m -> same_sign (root1 m - l) (T0 l).
Proof.
  intros Hl.
  destruct (root1_spec m) as [Hroot Hzero].
  unfold same_sign.
  destruct (Rtotal_order l (root1 m)) as [Hlt|[->|Hlt]].
  - generalize (T0_decreasing_between m l (root1 m)); lra.
  - lra.
  - generalize (T0_decreasing_between m (root1 m) l); lra.
Qed.

Lemma regular_T0_root1 j m : regular_T0 s j (root1 m) = 0.
Proof.
  destruct (root1_spec m) as [Hroot Hzero].
  rewrite regular_T0_eq, Hzero; [ring|apply root1_falls|].
  now apply (splits_apart _ (poles_fall s) _ (S m)), (splits_succ _ (poles_fall s)).
Qed.

Theorem rank_one_roots l : 0 < l -> (is_root s false l <-> exists m, l = root1 m).
Proof.
  intros Hl; split.
  - intros Hroot.
    destruct (near_some s l Hl) as [j Hj].
    destruct (falling_locate _ (poles_fall s) l Hl) as (n & [Hn|Hn] & Habove).
    + assert (Hzero : T0 l = 0).
      { assert (Hapart := splits_apart _ (poles_fall s) l n j (conj Hn Habove)).
        apply (is_root_iff s j l Hj) in Hroot; simpl in Hroot.
        rewrite regular_T0_eq in Hroot by assumption; nra. }
      destruct n as [|m]; [generalize (T0_pos_above l Hn); lra|exists m].
      apply (same_sign_zero _ _ (root1_sign m l (conj Hn (Habove m (le_n _))))) in Hzero; lra.
    + subst l.
      apply (is_root_iff s n _ (near_pole s n)) in Hroot; simpl in Hroot.
      rewrite regular_T0_pole in Hroot; generalize (mass_pos s n); lra.
  - intros [m ->].
    destruct (near_some s _ Hl) as [j Hj].
    apply (is_root_iff s j _ Hj), regular_T0_root1.
Qed.

Theorem rank_one_count l n : splits d l n -> T0 l <> 0 ->
  splits root1 l (n - if Rlt_dec (T0 l) 0 then 1 else 0).
Proof.
  intros Hl Hnonzero; destruct n as [|m].
  { apply splits_first; generalize (root1_bracket 0) (proj1 Hl); lra. }
  assert (Hgap := proj1 (splits_succ _ (poles_fall s) l m) Hl).
  assert (Hsign := root1_sign m l Hgap).
  unfold same_sign in Hsign.
  destruct (Rlt_dec (T0 l) 0).
  - replace (S m - 1)%nat with m by lia.
    split; [lra|intros k Hk].
    generalize (root1_bracket k) (proj2 Hl (S k) ltac:(lia)); lra.
  - apply (splits_succ _ root1_falls); generalize (root1_bracket (S m)); lra.
Qed.

End RankOne.
