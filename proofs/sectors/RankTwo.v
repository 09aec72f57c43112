(** A correction of rank two. Between two zeros of T_0 the Schur complement T_2 - T_1^2 / T_0
    decreases, through the pole that lies there, and has one zero. *)

From Coq Require Import Arith Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import series.Growth sectors.Secular sectors.Sequences sectors.Resolvent.
From Hermite Require Import sectors.Solutions sectors.RankOne.
Open Scope R_scope.

Section RankTwo.
Variable s : sector.
Local Notation w := (weight_of s).
Local Notation d := (pole_of s).
Local Notation mu := (root1 s).
Local Notation T0 := (uncentred s 0).
Local Notation det l := (uncentred s 0 l * uncentred s 2 l - uncentred s 1 l ^ 2).

(** * The Schur complement is the extreme value of a quadratic form *)

Definition form_at (j : nat) (t : R) : R -> R :=
  resolvent s (fun k => w k * (t + INR k - INR j) ^ 2).
Definition schur (j : nat) (l : R) : R := regular_det s j l / regular_T0 s j l.
Definition vertex (j : nat) (l : R) : R := - (l - d j) * centred s 1 j l / regular_T0 s j l.

Lemma form_at_growth j t : poly_growth (fun k => w k * (t + INR k - INR j) ^ 2).
Proof. auto 7 using weight_growth with growth. Qed.

Lemma form_at_eq j t l : 0 < l ->
  form_at j t l = t ^ 2 * T0 l + 2 * t * centred s 1 j l + centred s 2 j l.
Proof.
  intros Hl.
  unfold form_at.
  rewrite centred_1_eq, centred_2_eq by assumption.
  rewrite (resolvent_quadratic s _ ((t - INR j) ^ 2) (2 * (t - INR j)) 1 l (form_at_growth j t) Hl);
    intros; ring.
Qed.

Lemma form_at_square j t l : 0 < l -> l <> d j -> 0 < regular_T0 s j l ->
  form_at j t l = schur j l + T0 l * (t - vertex j l) ^ 2.
Proof.
  intros Hl Hj.
  rewrite form_at_eq by assumption.
  unfold schur, vertex, regular_det.
  rewrite regular_T0_eq by assumption.
  intros Hpos; field; nra.
Qed.

Lemma vertex_pole j : vertex j (d j) = 0.
Proof. unfold vertex, Rdiv; ring. Qed.

Lemma form_at_vertex j l : 0 < l -> 0 < regular_T0 s j l -> form_at j (vertex j l) l = schur j l.
Proof.
  intros Hl Hpos.
  destruct (Req_dec l (d j)) as [->|Hj].
  - rewrite vertex_pole, form_at_eq by assumption.
    unfold schur, regular_det; field; lra.
  - rewrite form_at_square by assumption; ring.
Qed.

Lemma form_at_term_pos j t : exists i, 0 < w i * (t + INR i - INR j) ^ 2.
Proof.
  destruct (Req_dec t 0) as [->|Ht]; [exists (S j); rewrite S_INR|exists j];
    (apply Rmult_lt_0_compat; [apply weight_pos|nra]).
Qed.

Lemma form_at_decreasing j t lo hi : near s j lo -> near s j hi -> lo < hi ->
  t = 0 \/ 0 < (lo - d j) * (hi - d j) -> form_at j t hi < form_at j t lo.
Proof.
  intros Hlo Hhi Hlt Hside.
  destruct (form_at_term_pos j t) as [i Hi].
  apply (resolvent_decreasing s _ j i lo hi (form_at_growth j t)); try assumption.
  - intros k.
    apply Rmult_le_pos; [apply Rlt_le, weight_pos|apply pow2_ge_0].
  - destruct Hside as [->|]; [left; ring|now right].
Qed.

(** * Between two zeros of T_0 *)

Section Cell.
Variable m : nat.

Lemma cell_order :
  0 < d (S (S m)) < mu (S m) /\ mu (S m) < d (S m) < mu m /\ mu m < d m.
Proof.
  generalize (pole_pos s (S (S m))) (root1_bracket s m) (root1_bracket s (S m)); lra.
Qed.

Lemma cell_near l : mu (S m) <= l <= mu m -> near s (S m) l.
Proof. intros Hl; apply near_succ; generalize cell_order; lra. Qed.

Lemma cell_T0_sign l : mu (S m) < l < mu m ->
  (l < d (S m) -> T0 l < 0) /\ (d (S m) < l -> 0 < T0 l).
Proof.
  intros Hl.
  assert (Horder := cell_order).
  split; intros Hside.
  - apply (root1_sign s (S m) l); lra.
  - apply (root1_sign s m l); lra.
Qed.

Lemma cell_regular_T0_pos l : mu (S m) < l < mu m -> 0 < regular_T0 s (S m) l.
Proof.
  intros Hl.
  assert (Horder := cell_order).
  destruct (cell_T0_sign l Hl) as [Hleft Hright].
  destruct (Rtotal_order l (d (S m))) as [Hside|[->|Hside]].
  - rewrite regular_T0_eq by lra.
    specialize (Hleft Hside); nra.
  - rewrite regular_T0_pole; apply mass_pos.
  - rewrite regular_T0_eq by lra.
    specialize (Hright Hside); nra.
Qed.

(** Above the pole the extreme value is a minimum, and below it a maximum. *)
Lemma schur_decreasing_one_side lo hi : mu (S m) < lo -> lo < hi -> hi < mu m ->
  d (S m) <= lo \/ hi <= d (S m) -> schur (S m) hi < schur (S m) lo.
Proof.
  intros Hlo Hlt Hhi Hside.
  assert (Horder := cell_order).
  assert (Hpos_lo := cell_regular_T0_pos lo ltac:(lra)).
  assert (Hpos_hi := cell_regular_T0_pos hi ltac:(lra)).
  pose proof (fun t => form_at_decreasing (S m) t lo hi
    (cell_near lo ltac:(lra)) (cell_near hi ltac:(lra)) Hlt) as Hfalls.
  destruct Hside as [Hside|Hside].
  - rewrite <- (form_at_vertex (S m) lo) by lra.
    eapply Rle_lt_trans; [|apply Hfalls].
    + rewrite form_at_square by lra.
      assert (0 < T0 hi) by (apply cell_T0_sign; lra).
      generalize (pow2_ge_0 (vertex (S m) lo - vertex (S m) hi)); nra.
    + destruct Hside as [| <-]; [right; nra|left; apply vertex_pole].
  - rewrite <- (form_at_vertex (S m) hi) by lra.
    eapply Rlt_le_trans; [apply Hfalls|].
    + destruct Hside as [| ->]; [right; nra|left; apply vertex_pole].
    + rewrite form_at_square by lra.
      assert (T0 lo < 0) by (apply cell_T0_sign; lra).
      generalize (pow2_ge_0 (vertex (S m) hi - vertex (S m) lo)); nra.
Qed.

Lemma schur_decreasing lo hi :
  mu (S m) < lo -> lo < hi -> hi < mu m -> schur (S m) hi < schur (S m) lo.
Proof.
  intros Hlo Hlt Hhi.
  destruct (Rle_lt_dec (d (S m)) lo), (Rle_lt_dec hi (d (S m)));
    try (apply schur_decreasing_one_side; lra).
  apply (Rlt_trans _ (schur (S m) (d (S m)))); apply schur_decreasing_one_side; lra.
Qed.

Lemma regular_det_ends : regular_det s (S m) (mu m) < 0 < regular_det s (S m) (mu (S m)).
Proof.
  assert (Horder := cell_order).
  unfold regular_det; rewrite !regular_T0_root1.
  assert (0 < centred s 1 (S m) (mu m) ^ 2) by (apply pow_lt, centred_1_pos, cell_near; lra).
  assert (0 < centred s 1 (S m) (mu (S m)) ^ 2) by (apply pow_lt, centred_1_pos, cell_near; lra).
  split; nra.
Qed.

Lemma regular_det_sign_from root l : mu (S m) < root < mu m -> regular_det s (S m) root = 0 ->
  mu (S m) <= l < mu m -> same_sign (root - l) (regular_det s (S m) l).
Proof.
  intros Hroot Hzero [[Hlow| <-] Hhigh]; unfold same_sign; [|generalize regular_det_ends; lra].
  assert (Hschur : schur (S m) root = 0) by (unfold schur; rewrite Hzero; lra).
  assert (Hpos := cell_regular_T0_pos l (conj Hlow Hhigh)).
  assert (Hdet : regular_det s (S m) l = schur (S m) l * regular_T0 s (S m) l).
  { unfold schur; field; lra. }
  destruct (Rtotal_order l root) as [Hlt|[->|Hlt]].
  - assert (Hsign := schur_decreasing l root Hlow Hlt (proj2 Hroot)).
    assert (0 < regular_det s (S m) l) by nra; lra.
  - lra.
  - assert (Hsign := schur_decreasing root l (proj1 Hroot) Hlt Hhigh).
    assert (regular_det s (S m) l < 0) by nra; lra.
Qed.

(** The zero on either side of pole m + 1, or on it. *)
Definition root2 : R :=
  real (Lub_Rbar (fun l => mu (S m) < l < mu m /\ regular_det s (S m) l = 0)).

Lemma root2_spec : mu (S m) < root2 < mu m /\ regular_det s (S m) root2 = 0.
Proof.
  destruct (zero_between (regular_det s (S m)) (mu (S m)) (mu m)) as (l & Hl & Hzero).
  - generalize cell_order; lra.
  - intros l Hl.
    now apply regular_det_continuous, cell_near.
  - generalize regular_det_ends; nra.
  - unfold root2.
    rewrite (only_member _ l); [easy..|intros t [Ht Hother]].
    apply (same_sign_zero _ _ (regular_det_sign_from l t Hl Hzero ltac:(lra))) in Hother; lra.
Qed.

Lemma root2_interlace : mu (S m) < root2 < mu m.
Proof. apply root2_spec. Qed.

Lemma root2_sign l : mu (S m) <= l < mu m -> same_sign (root2 - l) (regular_det s (S m) l).
Proof. apply regular_det_sign_from; apply root2_spec. Qed.

End Cell.

Lemma root2_falls : falling root2.
Proof. exact (falling_interlaced _ (root1_falls s) _ root2_interlace). Qed.

(** * From the first zero of T_0 upwards *)

Lemma form_at_pos_above t l : d 1 < l -> t = 0 \/ d 0 < l -> 0 < form_at 0 t l.
Proof.
  intros Hl Hside.
  destruct (form_at_term_pos 0 t) as [i Hi].
  apply (resolvent_pos s _ i l (form_at_growth 0 t)); [generalize (pole_pos s 1); lra| |lra].
  intros k.
  destruct (Req_dec (t + INR k - INR 0) 0) as [->|Hk]; [left; ring|right].
  apply Rmult_lt_0_compat; [apply Rmult_lt_0_compat; [apply weight_pos|now apply pow2_gt_0]|].
  destruct k as [|k]; [lra|].
  generalize (falling_le _ (poles_fall s) 1 (S k) ltac:(lia)); lra.
Qed.

Lemma regular_det_pos_above l : mu 0 <= l -> 0 < regular_det s 0 l.
Proof.
  intros Hl.
  generalize (root1_bracket s 0) (pole_pos s 1); intros Hroot Hpos.
  assert (Ht2 : 0 < centred s 2 0 l).
  { generalize (form_at_pos_above 0 l); rewrite form_at_eq; lra. }
  destruct (Rtotal_order l (d 0)) as [Hside|[->|Hside]].
  - assert (0 < centred s 1 0 l ^ 2) by (apply pow_lt, centred_1_pos, near_first; lra).
    assert (T0 l <= 0) by (destruct (root1_sign s 0 l); lra).
    assert (0 <= regular_T0 s 0 l) by (rewrite regular_T0_eq; nra).
    unfold regular_det; nra.
  - rewrite regular_det_pole; apply Rmult_lt_0_compat; [apply mass_pos|assumption].
  - assert (Ht0 : 0 < regular_T0 s 0 l).
    { rewrite regular_T0_eq by lra.
      generalize (T0_pos_above s l Hside); nra. }
    replace (regular_det s 0 l) with (schur 0 l * regular_T0 s 0 l) by (unfold schur; field; lra).
    apply Rmult_lt_0_compat; [|assumption].
    rewrite <- form_at_vertex by lra.
    apply form_at_pos_above; lra.
Qed.

(** * The roots and their count *)

Theorem rank_two_roots l : 0 < l -> (is_root s true l <-> exists m, l = root2 m).
Proof.
  intros Hl; split.
  - intros Hroot.
    destruct (falling_cases _ (root1_falls s) l Hl) as [Htop|[m Hm]].
    + apply (is_root_iff s 0) in Hroot; [|apply near_first; generalize (root1_bracket s 0); lra].
      generalize (regular_det_pos_above l Htop); simpl in Hroot; lra.
    + apply (is_root_iff s (S m)) in Hroot; [|apply cell_near; lra].
      exists m.
      apply (same_sign_zero _ _ (root2_sign m l Hm)) in Hroot; lra.
  - intros [m ->].
    destruct (root2_spec m) as [Hm Hzero].
    apply (is_root_iff s (S m)); [apply cell_near; lra|exact Hzero].
Qed.

(** On a cell, the sign of the determinant says on which side the root lies. *)
Lemma cell_count m l : mu (S m) <= l < mu m -> l <> d (S m) ->
  (0 < (l - d (S m)) * det l -> splits root2 l (S m)) /\
  ((l - d (S m)) * det l < 0 -> splits root2 l m).
Proof.
  intros Hl Hpole.
  destruct (root2_sign m l Hl) as [Hbelow Habove].
  rewrite <- regular_det_eq by (generalize (cell_order m); lra).
  split; intros Hsign.
  - apply (splits_succ _ root2_falls); generalize (root2_interlace (S m)); lra.
  - split; [lra|intros k Hk].
    generalize (root2_interlace k) (falling_le _ (root1_falls s) (S k) m Hk); lra.
Qed.

Theorem rank_two_count l n : splits d l n -> det l <> 0 ->
  splits root2 l (n - if Rlt_dec (det l) 0 then 1 else if Rlt_dec (T0 l) 0 then 2 else 0).
Proof.
  intros Hl Hnonzero; destruct n as [|m].
  { apply splits_first; generalize (root2_interlace 0) (root1_bracket s 0) (proj1 Hl); lra. }
  apply (splits_succ _ (poles_fall s)) in Hl.
  assert (Horder := cell_order m).
  destruct (root1_sign s m l Hl) as [Hbelow Habove].
  destruct (Rlt_le_dec l (mu m)) as [Hside|Hside]; [|destruct m as [|m]].
  - destruct (cell_count m l) as [Hpos Hneg]; [lra..|].
    destruct (Rlt_dec (det l) 0).
    + replace (S m - 1)%nat with m by lia.
      apply Hneg; nra.
    + destruct (Rlt_dec (T0 l) 0); [lra|].
      apply Hpos, Rmult_lt_0_compat; lra.
  - assert (Hdet := regular_det_pos_above l Hside).
    rewrite regular_det_eq in Hdet by lra.
    destruct (Rlt_dec (det l) 0); [|nra].
    apply splits_first; generalize (root2_interlace 0); lra.
  - destruct (cell_count m l) as [Hpos Hneg]; [generalize (cell_order m); lra..|].
    destruct (Rlt_dec (det l) 0); [apply Hpos; nra|].
    destruct (Rlt_dec (T0 l) 0).
    + replace (S (S m) - 2)%nat with m by lia.
      apply Hneg.
      assert (0 < det l) by lra; nra.
    + assert (Hzero : T0 l = 0) by lra; rewrite Hzero in *; nra.
Qed.

End RankTwo.
