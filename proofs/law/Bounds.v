(** The partial sums of Smirnov's formula bound the tail probability, and the tail is continuous.

    The sign of what is left of the transform passes to infinitely many terms, and then from sums
    of exponentials to the indicator of T > x. *)

From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions law.Terms law.Averages law.Products law.Exponentials.
From Hermite Require Import law.Expectation law.Laplace law.Pairs law.Steps.
Open Scope R_scope.

Definition full_coefficient (l : nat -> R) (k : nat) (t : R) : R :=
  / sqrt (full_product l k (pair_mean l k t)).

(** Smirnov's term for a function whose mean is g m under the exponential law with mean m. *)
Definition term_for (l : nat -> R) (k : nat) (g : R -> R) : R :=
  average (fun t => full_coefficient l k t * g (pair_mean l k t)).
Definition sum_for (l : nat -> R) (K : nat) (g : R -> R) : R :=
  sum_below K (fun k => (-1) ^ k * term_for l k g).

Definition continuous_in_mean (g : R -> R) : Prop := forall m, 0 < m -> continuous g m.

Lemma exponential_mean_continuous A : combination (Rle 0) A ->
  continuous_in_mean (fun m => exponential_mean m A).
Proof.
  intros HA m Hm.
  apply (combination_continuous _ A (fun m s => / (1 + s * m)) m HA).
  intros s Hs.
  split_continuity; nra.
Qed.

Lemma exponential_tail_continuous x : continuous_in_mean (fun m => exp (- x / m)).
Proof.
  intros m Hm.
  split_continuity; lra.
Qed.

Lemma inverse_root_close p q e : 0 < q -> 0 < e -> p * (1 - e) <= q <= p ->
  Rabs (/ sqrt p - / sqrt q) <= e * / sqrt q.
Proof.
  intros Hq He Hp.
  assert (Hv := sqrt_lt_R0 q Hq).
  assert (Huv := sqrt_le_1_alt q p (proj2 Hp)).
  rewrite <- (sqrt_sqrt p), <- (sqrt_sqrt q) in Hp by lra.
  set (u := sqrt p) in *.
  set (v := sqrt q) in *.
  replace (/ u - / v) with (- ((u - v) / u * / v)) by (field; lra).
  assert (Hratio : 0 <= (u - v) / u <= e).
  { split; [apply Rdiv_le_0_compat | apply Rle_div_l]; nra. }
  apply Rabs_le.
  generalize (Rinv_0_lt_compat v Hv); nra.
Qed.

Section Term.
Variables (l : nat -> R) (k : nat).
Hypotheses (Hl : admissible l) (Hsep : forall j, (j <= k)%nat -> separated l j).

Lemma full_coefficient_pos t : 0 < full_coefficient l k t.
Proof.
  now apply Rinv_0_lt_compat, sqrt_lt_R0, full_product_pos.
Qed.

Lemma continuous_at_mean g t : continuous_in_mean g -> continuous (fun u => g (pair_mean l k u)) t.
Proof.
  intros Hg.
  apply continuous_comp; [apply pair_mean_continuous | now apply Hg, pair_mean_pos].
Qed.

Lemma term_for_correct g : continuous_in_mean g ->
  is_average (fun t => full_coefficient l k t * g (pair_mean l k t)) (term_for l k g).
Proof.
  intros Hg.
  apply average_correct.
  intros t.
  unfold full_coefficient.
  split_continuity.
  - now apply full_product_continuous.
  - now apply Rgt_not_eq, sqrt_lt_R0, full_product_pos.
  - now apply continuous_at_mean.
Qed.

Lemma term_for_smirnov x : term_for l k (fun m => exp (- x / m)) = smirnov_term l x k.
Proof.
  unfold term_for, average, smirnov_term.
  f_equal.
  apply RInt_ext.
  intros t _.
  apply Rmult_comm.
Qed.

Lemma term_for_close g g' e : continuous_in_mean g -> continuous_in_mean g' ->
  (forall m, 0 < m -> Rabs (g m - g' m) <= e) ->
  Rabs (term_for l k g - term_for l k g') <= e * term_for l k (fun _ => 1).
Proof.
  intros Hg Hg' Hclose.
  assert (Hone := term_for_correct (fun _ => 1) (fun m _ => continuous_const 1 m)).
  apply (is_average_close _ _ _ _ _ _ (term_for_correct g Hg) (term_for_correct g' Hg')
           (is_average_scal e _ _ Hone)).
  intros t _.
  assert (Hpos := full_coefficient_pos t).
  rewrite <- Rmult_minus_distr_l, Rabs_mult, Rabs_pos_eq by lra.
  generalize (Hclose _ (pair_mean_pos l k t Hl)); nra.
Qed.

Lemma fraction_limit s : 0 <= s ->
  is_lim_seq (fun n => fraction l n k s) (term_for l k (fun m => / (1 + s * m))).
Proof.
  intros Hs.
  assert (Hfull := term_for_correct (fun m => / (1 + s * m)) ltac:(intros m Hm; split_continuity; nra)).
  set (v := term_for l k _) in *.
  apply is_lim_seq_spec.
  intros [e He].
  assert (Hv := Rabs_pos v).
  assert (Hd : 0 < e / (Rabs v + 1)) by (apply Rdiv_lt_0_compat; lra).
  assert (Ed : e / (Rabs v + 1) * (Rabs v + 1) = e) by (field; lra).
  set (d := e / (Rabs v + 1)) in *.
  generalize (full_product_uniform l k d Hl Hd).
  apply filter_imp.
  intros n Hn.
  apply Rle_lt_trans with (d * v); [|generalize (Rle_abs v); simpl; nra].
  apply (is_average_close _ _ _ _ _ _ (fraction_correct l n k s Hl Hsep (converges_at_nonneg l s Hl Hs))
           Hfull (is_average_scal d _ _ Hfull)).
  intros t _.
  assert (Hpos : 0 <= / (1 + s * pair_mean l k t)).
  { now apply Rlt_le, Rinv_0_lt_compat, converges_at_mean, converges_at_nonneg. }
  rewrite <- Rmult_minus_distr_r, Rabs_mult, (Rabs_pos_eq _ Hpos), <- Rmult_assoc.
  apply Rmult_le_compat_r, inverse_root_close, Hn; auto using full_product_pos.
Qed.

Lemma combination_fraction_limit A : combination (Rle 0) A ->
  is_lim_seq (fun n => A (fraction l n k)) (term_for l k (fun m => exponential_mean m A)).
Proof.
  intros HA.
  replace (term_for l k _) with (A (fun s => term_for l k (fun m => / (1 + s * m)))).
  - exact (combination_limit _ A (fun n => fraction l n k) _ HA fraction_limit).
  - symmetry.
    eapply is_average_unique, is_average_eq; [| |reflexivity].
    + apply (combination_average _ A
               (fun t s => full_coefficient l k t * / (1 + s * pair_mean l k t)) _ HA).
      intros s Hs.
      apply (term_for_correct (fun m => / (1 + s * m))).
      intros m Hm.
      split_continuity; nra.
    + intros t.
      apply (combination_scal _ _ _ _ HA).
Qed.
End Term.

Section Sum.
Variable l : nat -> R.
Hypothesis Hl : admissible l.

Lemma leftover_limit K A : (forall k, (k < K)%nat -> separated l k) -> combination (Rle 0) A ->
  is_lim_seq (fun n => A (leftover l n K))
             ((-1) ^ K * (mean l A - sum_for l K (fun m => exponential_mean m A))).
Proof.
  intros Hsep HA.
  unfold sum_for.
  induction K as [|K IH].
  - simpl.
    rewrite Rminus_0_r, Rmult_1_l.
    apply is_lim_seq_ext with (2 := mean_limit l A Hl HA).
    intros n.
    apply (combination_ext _ _ _ _ HA).
    intros s _.
    unfold leftover; simpl; ring.
  - apply (is_lim_seq_ext (fun n => A (fraction l n K) - A (leftover l n K))).
    + intros n.
      rewrite (combination_ext _ _ (leftover l n (S K))
                 (fun s => 1 * fraction l n K s + -1 * leftover l n K s) HA)
        by (intros; rewrite leftover_S; ring).
      rewrite (combination_linear _ _ _ _ _ _ HA); ring.
    + evar_last.
      * apply is_lim_seq_minus'; [apply combination_fraction_limit | apply IH]; auto using le_n_S.
      * f_equal; simpl.
        destruct (alternating_sign K) as [-> | ->]; ring.
Qed.

Lemma combination_bounds K A : (forall k, (k < K)%nat -> separated l k) -> combination (Rle 0) A ->
  (forall y, 0 <= y -> 0 <= value A y) ->
  0 <= (-1) ^ K * (mean l A - sum_for l K (fun m => exponential_mean m A)).
Proof.
  intros Hsep HA Hpos.
  refine (is_lim_seq_le_loc _ _ _ _ _ (is_lim_seq_const 0) (leftover_limit K A Hsep HA)).
  exists (2 * K)%nat.
  intros n Hn.
  apply leftover_positive; try easy.
  apply (combination_weaken _ _ _ HA).
  intros s.
  now apply converges_at_nonneg.
Qed.

Lemma sum_for_close K x e A : (forall k, (k < K)%nat -> separated l k) -> approximates x e A ->
  Rabs (sum_for l K (fun m => exponential_mean m A) - smirnov_sum l x K)
  <= e * sum_below K (fun k => term_for l k (fun _ => 1)).
Proof.
  intros Hsep (HA & _ & Hclose).
  unfold sum_for, smirnov_sum.
  induction K as [|K IH]; simpl; apply Rabs_le; [lra|].
  specialize (IH ltac:(auto)).
  assert (Hlast := term_for_close l K Hl ltac:(auto using le_n_S) _ _ e
                     (exponential_mean_continuous A HA) (exponential_tail_continuous x) Hclose).
  rewrite term_for_smirnov in Hlast.
  apply Rabs_le_between in IH, Hlast.
  destruct (alternating_sign K) as [-> | ->]; lra.
Qed.

Lemma small_multiple C u : 0 < u -> exists e, 0 < e <= 1 /\ C * e < u.
Proof.
  intros Hu.
  assert (HC := Rabs_pos C).
  assert (He : 0 < u / (Rabs C + u)) by (apply Rdiv_lt_0_compat; lra).
  assert (Ee : u / (Rabs C + u) * (Rabs C + u) = u) by (field; lra).
  exists (u / (Rabs C + u)).
  generalize (Rle_abs C); nra.
Qed.

Theorem tail_bounds x K : 0 < x -> (forall k, (k < K)%nat -> separated l k) ->
  0 <= (-1) ^ K * (upper_tail l x - smirnov_sum l x K).
Proof.
  intros Hx Hsep.
  apply le_up_to_epsilon.
  intros u Hu.
  destruct (small_multiple (1 + 2 * sum_below K (fun k => term_for l k (fun _ => 1))) u Hu)
    as (e & He & Hsmall).
  destruct (steps_around l x e Hl Hx He) as (d & A & B & Hd & HA & HB & _ & Habove & Hbelow).
  assert (HcloseA := sum_for_close K x _ A Hsep HA).
  assert (HcloseB := sum_for_close K x _ B Hsep HB).
  apply Rabs_le_between in HcloseA, HcloseB.
  generalize (combination_bounds K A Hsep (proj1 HA) (proj1 (proj2 HA)))
    (combination_bounds K B Hsep (proj1 HB) (proj1 (proj2 HB)))
    (tail_nonincreasing l Hl (x - d) x ltac:(lra)) (tail_nonincreasing l Hl x (x + d) ltac:(lra)).
  destruct (alternating_sign K) as [-> | ->]; lra.
Qed.

(** The first term bounds the probability of a short interval around x. *)
Lemma short_interval x u : separated l 0 -> 0 < x -> 0 < u ->
  exists d, 0 < d /\ upper_tail l (x - d) - upper_tail l (x + d) < u.
Proof.
  intros Hfirst Hx Hu.
  assert (Hsep : forall j, (j <= 0)%nat -> separated l j) by now intros j ->%Nat.le_0_r.
  destruct (small_multiple (1 + 5 * term_for l 0 (fun _ => 1)) u Hu) as (e & He & Hsmall).
  destruct (steps_around l x e Hl Hx He)
    as (d & A & B & Hd & (HA & _ & HcloseA) & (HB & _ & HcloseB) & Horder & Habove & Hbelow).
  exists d.
  split; [easy|].
  set (C F := 1 * (1 * A F + -1 * B F) + e * F 0).
  assert (HC : combination (Rle 0) C) by (now repeat apply combination_sum; [| |constructor; lra]).
  assert (Hmean : mean l C = mean l A - mean l B + e).
  { unfold mean, C.
    rewrite (Lim_seq_ext (fun n => laplace l n 0) (fun _ => 1)), Lim_seq_const by apply laplace_at_0.
    simpl; ring. }
  assert (Hfirst_term : mean l C <= term_for l 0 (fun m => exponential_mean m C)).
  { enough (Hbound : 0 <= (-1) ^ 1 * (mean l C - sum_for l 1 (fun m => exponential_mean m C)))
      by (unfold sum_for in Hbound; simpl in Hbound; lra).
    apply combination_bounds; auto using le_S_n.
    intros y Hy.
    generalize (Horder y Hy).
    unfold value, C.
    rewrite Ropp_0, Rmult_0_l, exp_0; lra. }
  enough (Hterm : term_for l 0 (fun m => exponential_mean m C) <= 5 * e * term_for l 0 (fun _ => 1))
    by lra.
  apply (is_average_le _ _ _ _ (term_for_correct l 0 Hl Hsep _ (exponential_mean_continuous C HC))
           (is_average_scal _ _ _ (term_for_correct l 0 Hl Hsep _ (fun m _ => continuous_const 1 m)))).
  intros t _.
  specialize (HcloseA _ (pair_mean_pos l 0 t Hl)).
  specialize (HcloseB _ (pair_mean_pos l 0 t Hl)).
  apply Rabs_le_between in HcloseA, HcloseB.
  rewrite Rmult_1_r, Rmult_comm.
  apply Rmult_le_compat_r; [now apply Rlt_le, full_coefficient_pos|].
  unfold exponential_mean, C in *.
  rewrite Rmult_0_l, Rplus_0_r; lra.
Qed.

Theorem tail_continuous x : separated l 0 -> 0 < x -> continuous (upper_tail l) x.
Proof.
  intros Hfirst Hx.
  apply filterlim_locally.
  intros [u Hu].
  destruct (short_interval x u Hfirst Hx Hu) as (d & Hd & Hshort).
  exists (mkposreal d Hd).
  intros y Hy.
  apply Rabs_lt_between' in Hy.
  apply Rabs_lt_between'.
  simpl in *.
  assert (Hmono := tail_nonincreasing l Hl).
  generalize (Hmono (x - d) x) (Hmono x (x + d)) (Hmono (x - d) y) (Hmono y (x + d)); lra.
Qed.
End Sum.
