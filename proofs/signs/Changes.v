(** Sign changes of a function of a real variable. *)

From Coq Require Import Arith Reals Lra Lia List Classical.
Open Scope R_scope.

Implicit Types f g : R -> R.

(** f has alternate signs at k points x 0 > x 1 > ..., and the sign of s at the first. *)
Definition pattern f (s : R) (k : nat) (x : nat -> R) : Prop :=
  (forall i j, (i < j < k)%nat -> x j < x i) /\ forall i, (i < k)%nat -> 0 < s * (-1) ^ i * f (x i).

(** f changes sign at least k times: it alternates at k points, starting from either sign. *)
Definition changes f (k : nat) : Prop := forall s, s <> 0 -> exists x, pattern f s k x.

Lemma pattern_head f s k x : pattern f s (S k) x -> 0 < s * f (x 0%nat).
Proof.
  intros [_ Hsign].
  specialize (Hsign 0%nat ltac:(lia)); lra.
Qed.

Lemma pattern_tail f s k x : pattern f s (S k) x -> pattern f (- s) k (fun i => x (S i)).
Proof.
  intros [Horder Hsign].
  split; [intros; apply Horder; lia|].
  intros i Hi.
  specialize (Hsign (S i) ltac:(lia)); simpl in Hsign; lra.
Qed.

Lemma pattern_below f s k x i : pattern f s k x -> (i < k)%nat -> x i <= x 0%nat.
Proof.
  intros [Horder _] Hi.
  destruct i; [lra|].
  apply Rlt_le, Horder; lia.
Qed.

Lemma pattern_point f s y : 0 < s * f y -> pattern f s 1 (fun _ => y).
Proof.
  split; [lia|].
  intros [|i] Hi; [simpl; lra|lia].
Qed.

Lemma pattern_extend f s k x y :
  pattern f (- s) k x -> x 0%nat < y -> 0 < s * f y -> exists x', pattern f s (S k) x'.
Proof.
  intros Hx Hy Hfy.
  exists (fun i => match i with O => y | S j => x j end).
  split.
  - intros [|i] [|j] Hij; try lia; [|apply Hx; lia].
    generalize (pattern_below f _ k x j Hx ltac:(lia)); lra.
  - intros [|i] Hi; simpl; [lra|].
    generalize (proj2 Hx i ltac:(lia)); lra.
Qed.

Lemma pattern_transfer f g s s' k x : pattern f s k x ->
  (forall i, (i < k)%nat -> f (x i) <> 0 -> 0 < s * f (x i) * (s' * g (x i))) -> pattern g s' k x.
Proof.
  intros [Horder Hsign] Hsame.
  split; [assumption|].
  intros i Hi.
  specialize (Hsign i Hi).
  assert (Hproduct : 0 < s * f (x i) * (s' * g (x i))) by (apply Hsame; [assumption|nra]).
  assert (Hsquare : 0 < (-1) ^ i * (-1) ^ i) by (apply Rsqr_pos_lt, pow_nonzero; lra).
  apply (Rmult_lt_reg_l _ _ _ Hsign).
  generalize (Rmult_lt_0_compat _ _ Hsquare Hproduct); lra.
Qed.

Lemma changes_of_patterns f s k x y :
  s <> 0 -> pattern f s k x -> pattern f (- s) k y -> changes f k.
Proof.
  intros Hs Hx Hy s' Hs'.
  destruct (Rdichotomy (s * s') 0) as [Hopposite|Hsame]; [nra|exists y|exists x].
  - apply (pattern_transfer _ _ _ _ _ _ Hy).
    intros i _ Hf%Rsqr_pos_lt; unfold Rsqr in Hf; nra.
  - apply (pattern_transfer _ _ _ _ _ _ Hx).
    intros i _ Hf%Rsqr_pos_lt; unfold Rsqr in Hf; nra.
Qed.

Lemma changes_0 f : changes f 0.
Proof. exists (fun _ => 0); split; lia. Qed.

Lemma changes_fewer f j k : (j <= k)%nat -> changes f k -> changes f j.
Proof.
  intros Hjk Hf s Hs.
  destruct (Hf s Hs) as [x Hx].
  exists x; split; intros; apply Hx; lia.
Qed.

(** The usual definition: k sign changes are alternate signs at k + 1 points. *)
Lemma changes_pattern f k t : f t <> 0 -> changes f k -> exists s x, s <> 0 /\ pattern f s (S k) x.
Proof.
  intros Ht Hf.
  destruct k as [|k].
  { exists (f t), (fun _ => t); split; [assumption|apply pattern_point; nra]. }
  destruct (Hf (- (1))) as [x Hx]; [lra|].
  destruct (Hf (- - (1))) as [y Hy]; [lra|].
  pose proof (pattern_head _ _ _ _ Hx) as Hnegative.
  pose proof (pattern_head _ _ _ _ Hy) as Hpositive.
  destruct (Rtotal_order (x 0%nat) (y 0%nat)) as [Hxy|[Hxy|Hxy]].
  - destruct (pattern_extend _ _ _ _ _ Hx Hxy) as [z Hz]; [lra|].
    exists 1, z; split; [lra|assumption].
  - rewrite Hxy in Hnegative; lra.
  - destruct (pattern_extend _ _ _ _ _ Hy Hxy) as [z Hz]; [lra|].
    exists (- (1)), z; split; [lra|assumption].
Qed.

Lemma changes_nonzero f k : changes f (S k) -> exists t, f t <> 0.
Proof.
  intros Hf.
  destruct (Hf 1 R1_neq_R0) as [x Hx%pattern_head].
  exists (x 0%nat); lra.
Qed.

Lemma changes_transfer f g k c : c <> 0 ->
  (forall t, f t <> 0 -> 0 < c * (f t * g t)) -> changes f k -> changes g k.
Proof.
  intros Hc Hsame Hf s Hs.
  destruct (Hf (s * c)) as [x Hx]; [nra|].
  exists x.
  apply (pattern_transfer _ _ _ _ _ _ Hx).
  intros i _ Hproduct%Hsame.
  assert (0 < s * s) by nra; nra.
Qed.

Lemma changes_multiple f g k : (forall t, exists c, 0 <= c /\ f t = c * g t) ->
  changes f k -> changes g k.
Proof.
  intros Hfg.
  apply (changes_transfer f g k 1 R1_neq_R0).
  intros t.
  destruct (Hfg t) as (c & Hc & ->).
  intros [Hnonzero Hg%Rsqr_pos_lt]%Rmult_neq_0_reg; unfold Rsqr in Hg; nra.
Qed.

(** Finitely many values that are not 0 keep their signs under a small change. *)
Lemma signs_persist (a : nat -> R) k : exists eps, 0 < eps /\
  forall i b, (i < k)%nat -> a i <> 0 -> Rabs (b - a i) <= eps -> 0 < a i * b.
Proof.
  induction k as [|k (eps & Heps & IH)]; [exists 1; split; [lra|lia]|].
  destruct (Req_dec (a k) 0) as [Hzero|Hnonzero%Rabs_pos_lt].
  - exists eps; split; [assumption|].
    intros i b Hi Ha.
    destruct (Nat.eq_dec i k) as [->|Hik]; [easy|apply IH; [lia|assumption]].
  - exists (Rmin eps (Rabs (a k) / 2)); split; [apply Rmin_pos; lra|].
    intros i b Hi Ha Hb.
    generalize (Rmin_l eps (Rabs (a k) / 2)) (Rmin_r eps (Rabs (a k) / 2)); intros Hleft Hright.
    destruct (Nat.eq_dec i k) as [->|Hik]; [|apply IH; [lia|assumption|lra]].
    assert (Hnear : Rabs (b - a k) <= Rabs (a k) / 2) by lra.
    clear - Hnear Ha; split_Rabs; nra.
Qed.

Lemma changes_persist (w : R -> R) f k : changes (fun t => w t * f t) k ->
  exists eps, 0 < eps /\
  forall g, (forall t, Rabs (g t - f t) <= eps) -> changes (fun t => w t * g t) k.
Proof.
  intros Hf.
  assert (Hone : forall s, s <> 0 -> exists x eps, 0 < eps /\
    forall g, (forall t, Rabs (g t - f t) <= eps) -> pattern (fun t => w t * g t) s k x).
  { intros s Hs.
    destruct (Hf s Hs) as [x Hx].
    destruct (signs_persist (fun i => f (x i)) k) as (eps & Heps & Hnear).
    exists x, eps; split; [assumption|].
    intros g Hg.
    apply (pattern_transfer _ _ _ _ _ _ Hx).
    intros i Hi [Hw Hfx]%Rmult_neq_0_reg.
    specialize (Hnear i _ Hi Hfx (Hg (x i))).
    assert (Hsquare : 0 < s * w (x i) * (s * w (x i))) by (apply Rsqr_pos_lt; nra).
    generalize (Rmult_lt_0_compat _ _ Hsquare Hnear); lra. }
  destruct (Hone 1) as (x & a & Ha & Hx); [lra|].
  destruct (Hone (- (1))) as (y & b & Hb & Hy); [lra|].
  exists (Rmin a b); split; [now apply Rmin_pos|].
  intros g Hg.
  apply (changes_of_patterns _ 1 k x y R1_neq_R0); [apply Hx|apply Hy];
    intros t; generalize (Hg t) (Rmin_l a b) (Rmin_r a b); lra.
Qed.

(** Multiplying by t - a, with a at the last sign change, removes that change. *)
Lemma changes_factor f k : changes f (S k) ->
  (forall a, changes (fun t => (t - a) * f t) (S k)) -> changes f (S (S k)).
Proof.
  intros Hf Hfactor s Hs.
  apply NNPP; intros Hnone.
  set (side t := 0 < s * f t).
  assert (Hbound : forall x, pattern f (- s) (S k) x -> is_upper_bound side (x 0%nat)).
  { intros x Hx t Ht.
    apply Rnot_lt_le; intros Hlater.
    exact (Hnone (pattern_extend _ _ _ _ _ Hx Hlater Ht)). }
  destruct (completeness side) as (a & Hupper & Hleast).
  - destruct (Hf (- s)) as [x Hx%Hbound]; [lra|now exists (x 0%nat)].
  - destruct (Hf s Hs) as [x Hx%pattern_head]; now exists (x 0%nat).
  - destruct (Hfactor a s Hs) as [x Hx].
    pose proof (pattern_head _ _ _ _ Hx) as Hhead; simpl in Hhead.
    destruct (Rlt_or_le (x 0%nat) a) as [Hleft|Hright].
    + apply (Rlt_not_le _ _ Hleft), Hleast, Hbound, (pattern_transfer _ _ _ _ _ _ Hx).
      intros i Hi [_ Hfx]%Rmult_neq_0_reg.
      pose proof (pattern_below _ _ _ _ i Hx Hi) as Hbelow.
      assert (Hsquare : 0 < s * f (x i) * (s * f (x i))) by (apply Rsqr_pos_lt; nra).
      generalize (Rmult_lt_0_compat (a - x i) _ ltac:(lra) Hsquare); lra.
    + assert (Hside : side (x 0%nat)) by (unfold side; nra).
      replace (x 0%nat) with a in Hhead by (generalize (Hupper _ Hside); lra); lra.
Qed.

Lemma pattern_zeros f k : continuity f -> forall s x, pattern f s (S k) x ->
  exists zs, NoDup zs /\ length zs = k /\ forall z, In z zs -> f z = 0 /\ z < x 0%nat.
Proof.
  intros Hf.
  induction k as [|k IH]; intros s x Hx; [now exists nil; split; [constructor|]|].
  pose proof (pattern_tail _ _ _ _ Hx) as Htail.
  destruct (IH _ _ Htail) as (zs & Hdistinct & Hlength & Hzs).
  pose proof (pattern_head _ _ _ _ Hx) as Hfirst.
  pose proof (pattern_head _ _ _ _ Htail) as Hsecond; simpl in Hsecond.
  pose proof (proj1 Hx 0%nat 1%nat ltac:(lia)) as Horder.
  destruct (IVT_cor f (x 1%nat) (x 0%nat) Hf) as (z & Hrange & Hz); [lra| |].
  { generalize (Rmult_lt_0_compat _ _ Hfirst Hsecond) (Rle_0_sqr s); unfold Rsqr; nra. }
  exists (z :: zs); split; [|split].
  - constructor; [intros Hin%Hzs; lra|assumption].
  - simpl; congruence.
  - intros y [<-|Hin%Hzs]; [|lra].
    split; [assumption|].
    destruct Hrange as [_ [Hlt| ->]]; nra.
Qed.

Lemma changes_zeros f k : continuity f -> changes f k ->
  exists zs, NoDup zs /\ length zs = k /\ forall z, In z zs -> f z = 0.
Proof.
  intros Hcontinuous Hf.
  destruct k as [|k]; [now exists nil; split; [constructor|]|].
  destruct (changes_nonzero f k Hf) as [t Ht].
  destruct (changes_pattern f _ t Ht Hf) as (s & x & _ & Hx).
  destruct (pattern_zeros f _ Hcontinuous s x Hx) as (zs & Hdistinct & Hlength & Hzs).
  exists zs; repeat split; [assumption..|apply Hzs].
Qed.

(** An even function changes sign an even number of times, and an odd function an odd number. *)
Lemma changes_parity f k t : f t <> 0 -> (forall x, f (- x) = - (-1) ^ k * f x) ->
  changes f k -> changes f (S k).
Proof.
  intros Ht Hparity Hf.
  destruct (changes_pattern f k t Ht Hf) as (s & x & Hs & Hx).
  apply (changes_of_patterns f s _ x (fun i => - x (k - i)%nat) Hs Hx).
  split.
  - intros i j Hij.
    apply Ropp_lt_contravar, Hx; lia.
  - intros i Hi.
    replace (- s * (-1) ^ i * f (- x (k - i)%nat)) with (s * (-1) ^ (i + k) * f (x (k - i)%nat))
      by (rewrite Hparity, pow_add; ring).
    replace (i + k)%nat with (2 * i + (k - i))%nat by lia.
    rewrite pow_add, pow_1_even, Rmult_1_l.
    apply Hx; lia.
Qed.
