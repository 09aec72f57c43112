(** What is left of a series after n terms. One bound serves T_r and H_j. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import series.Sums series.Comparison series.Binomial.
Open Scope R_scope.

(** The sum over i >= 0 of (n + i)^2 z^i. *)
Definition squares (n z : R) : R :=
  let r := 1 / (1 - z) in
  r * (n * n + r * z * (2 * n + r * (1 + z))).

Lemma squares_step n z : z < 1 -> squares n z = n ^ 2 + z * squares (n + 1) z.
Proof.
  intros Hz.
  unfold squares.
  field.
  lra.
Qed.

Lemma squares_nonneg n z : 0 <= n -> 0 <= z < 1 -> 0 <= squares n z.
Proof.
  intros Hn Hz.
  assert (0 < 1 / (1 - z)) by (apply Rdiv_lt_0_compat; lra).
  unfold squares.
  repeat (lra || apply Rmult_le_pos || apply Rplus_le_le_0_compat).
Qed.

Lemma bounded_tail t n bound :
  (forall i, 0 <= t (i + n)%nat) -> (forall i, partial t (i + n) <= partial t n + bound) ->
  ex_series t /\ 0 <= Series t - partial t n <= bound.
Proof.
  intros Hsign Hbound.
  set (u i := partial t (i + n)).
  assert (Hincr : forall i, u i <= u (S i)).
  { intros i.
    specialize (Hsign i).
    unfold u; simpl; lra. }
  destruct (ex_finite_lim_seq_incr u _ Hincr Hbound) as [l Hl].
  assert (Hsum : is_series t l) by now apply is_series_partial, (is_lim_seq_incr_n _ n).
  pose proof (is_lim_seq_incr_compare u l Hl Hincr 0%nat) as Hlower.
  pose proof (is_lim_seq_le _ _ _ _ Hbound Hl (is_lim_seq_const _)) as Hupper.
  rewrite (is_series_unique _ _ Hsum).
  split; [now exists l|].
  unfold u in Hlower; simpl in *; lra.
Qed.

Lemma tail_of_squares t n first z :
  0 <= first -> 0 <= z < 1 ->
  (forall i, 0 <= t (i + n)%nat <= first * z ^ i * INR (i + n) ^ 2) ->
  ex_series t /\ 0 <= Series t - partial t n <= first * squares (INR n) z.
Proof.
  intros Hfirst Hz Ht.
  apply bounded_tail; [apply Ht|].
  intros i.
  assert (0 <= first * z ^ i * squares (INR (i + n)) z).
  { apply Rmult_le_pos; [|apply squares_nonneg; [apply pos_INR|easy]].
    apply Rmult_le_pos; [|apply pow_le]; easy. }
  enough (partial t (i + n) + first * z ^ i * squares (INR (i + n)) z
          <= partial t n + first * squares (INR n) z) by lra.
  clear - Ht Hz.
  induction i as [|i IH]; [simpl; lra|].
  rewrite (squares_step (INR (i + n))) in IH by easy.
  specialize (Ht i).
  change (S i + n)%nat with (S (i + n)).
  rewrite S_INR.
  simpl in *; lra.
Qed.

Lemma pow_at_most_1 x i : 0 <= x <= 1 -> 0 <= x ^ i <= 1.
Proof.
  intros Hx.
  induction i; simpl; nra.
Qed.

(** Past the last pole, c_k decreases and the denominator increases. *)
Theorem tail_past_the_poles t (p : nat -> R) n u z q x :
  0 <= u -> 0 <= z < 1 -> 0 <= q -> 0 <= x <= 1 -> q * x ^ n < 1 ->
  (forall k, (n <= k)%nat -> 0 <= p k <= INR k ^ 2) ->
  (forall k, t k = c k * (u * z ^ k) * p k / (1 - q * x ^ k)) ->
  ex_series t /\
  0 <= Series t - partial t n <= c n * (u * z ^ n) / (1 - q * x ^ n) * squares (INR n) z.
Proof.
  intros Hu Hz Hq Hx Hpast Hp Ht.
  assert (Hzn : 0 <= u * z ^ n) by (apply Rmult_le_pos; [|apply pow_le]; easy).
  assert (Hxn : 0 <= q * x ^ n) by (apply Rmult_le_pos; [|apply pow_le]; easy).
  apply tail_of_squares; [|easy|].
  - apply Rdiv_le_0_compat; [|lra].
    apply Rmult_le_pos; [apply Rlt_le, c_pos|easy].
  - intros i.
    pose proof (c_pos (i + n)).
    pose proof (c_antitone n (i + n) ltac:(lia)).
    pose proof (pow_at_most_1 x i Hx) as Hxi.
    pose proof (Hp (i + n)%nat ltac:(lia)) as Hpi.
    set (common := u * z ^ n * z ^ i).
    assert (0 <= common) by (apply Rmult_le_pos; [|apply pow_le]; easy).
    set (gap := 1 - q * x ^ (i + n)).
    assert (Hgap : 1 - q * x ^ n <= gap) by (unfold gap; rewrite pow_add; nra).
    assert (0 < / gap) by (apply Rinv_0_lt_compat; lra).
    assert (/ gap <= / (1 - q * x ^ n)) by (apply Rinv_le_contravar; lra).
    replace (t (i + n)%nat) with (common * (c (i + n) * / gap * p (i + n)%nat))
      by (rewrite Ht, (pow_add z); unfold common, gap, Rdiv; ring).
    split; [now repeat (lra || apply Rmult_le_pos)|].
    apply Rle_trans with (common * (c n * / (1 - q * x ^ n) * INR (i + n) ^ 2)).
    + apply Rmult_le_compat_l; [easy|].
      apply Rmult_le_compat; nra.
    + unfold common, Rdiv; lra.
Qed.

Corollary T_tail r n x q :
  (r <= 2)%nat -> (1 <= n)%nat -> 0 <= x < 1 -> 0 <= q -> q * x ^ n < 1 ->
  ex_series (T_term c r x q) /\
  0 <= T c r x q - partial (T_term c r x q) n
    <= c n * (q * x ^ n) / (1 - q * x ^ n) * squares (INR n) x.
Proof.
  intros Hr Hn Hx Hq Hpast.
  apply (tail_past_the_poles _ (fun k => INR k ^ r)); try lra.
  - intros k Hk.
    split; [apply pow_le, pos_INR|].
    apply Rle_pow; [apply (le_INR 1); lia|easy].
  - intros k.
    unfold T_term, Rdiv; ring.
Qed.
