(** The inner product of a Gaussian weight. A series that converges normally can be integrated
    term by term. *)

From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Comparison series.Continuity integrals.Gauss.
From Hermite Require Import integrals.Moderate.
Open Scope R_scope.

Implicit Types f g : R -> R.

Definition dot (b : R) f g : R := gauss b (fun t => f t * g t).

Lemma dot_comm b f g : dot b f g = dot b g f.
Proof. apply gauss_ext; intros; ring. Qed.

Lemma dot_ext b f f' g : (forall t, f t = f' t) -> dot b f g = dot b f' g.
Proof. intros Hf; apply gauss_ext; intros t; now rewrite Hf. Qed.

Section Inner.
Variable b : R.
Hypothesis b_pos : 0 < b.

Lemma dot_linear c f d f' u g : moderate f -> moderate f' -> moderate g ->
  (forall t, u t = c * f t + d * f' t) -> dot b u g = c * dot b f g + d * dot b f' g.
Proof.
  intros Hf Hf' Hg Hu.
  apply mean_linear; auto with moderate.
  intros t; rewrite Hu; ring.
Qed.

Lemma dot_scal c f u g : moderate f -> moderate g ->
  (forall t, u t = c * f t) -> dot b u g = c * dot b f g.
Proof.
  intros Hf Hg Hu.
  rewrite (dot_linear c f 0 f); auto; intros; rewrite ?Hu; ring.
Qed.

Lemma dot_bound f g : moderate f -> moderate g -> Rabs (dot b f g) <= dot b f f + dot b g g.
Proof.
  intros Hf Hg; unfold dot.
  rewrite <- mean_add by auto with moderate.
  apply mean_abs_le; auto with moderate.
  intros t; apply Rabs_le; split; nra.
Qed.

End Inner.

Section Termwise.
Variables (u : nat -> R -> R) (M : nat -> R).
Hypothesis u_continuous : forall n t, continuous (u n) t.
Hypothesis u_bounded : forall n t, Rabs (u n t) <= M n.
Hypothesis M_summable : ex_series M.

Let total (t : R) : R := Series (fun n => u n t).

Lemma normal_series t : is_series (fun n => u n t) (total t).
Proof. now apply Series_correct, (ex_series_dominated _ M 0). Qed.

Lemma normal_tail N t : Rabs (total t - partial (fun n => u n t) N) <= Series M - partial M N.
Proof.
  apply (is_series_abs_le _ _ _ _ (is_series_tail _ _ N (normal_series t))
                                  (is_series_tail _ _ N (Series_correct M M_summable))).
  intros k; apply u_bounded.
Qed.

Lemma normal_regular : regular total.
Proof.
  split.
  - intros t; apply (Series_continuous u M 0); auto.
    now exists (mkposreal 1 Rlt_0_1).
  - exists (Series M); intros t.
    generalize (normal_tail 0 t); simpl; now rewrite !Rminus_0_r.
Qed.

Theorem termwise b g : 0 < b -> moderate g -> is_series (fun n => dot b (u n) g) (dot b total g).
Proof.
  intros Hb Hg.
  assert (Hterm : forall n, moderate (u n)) by (intros n; apply regular_moderate; split; eauto).
  assert (Htotal := regular_moderate _ normal_regular).
  assert (Hhead : forall N, moderate (fun t => partial (fun n => u n t) N))
    by (intros N; induction N; simpl; auto with moderate).
  assert (Hsum : forall N, dot b (fun t => partial (fun n => u n t) N) g
                           = partial (fun n => dot b (u n) g) N).
  { intros N; induction N as [|N IH]; simpl.
    - rewrite (dot_scal b Hb 0 g); auto; intros; ring.
    - rewrite (dot_linear b Hb 1 _ 1 _ _ g (Hhead N) (Hterm N) Hg), IH; intros; ring. }
  set (size := gauss b (fun t => 1 + g t ^ 2)).
  assert (Herror : forall N, Rabs (partial (fun n => dot b (u n) g) N - dot b total g)
                             <= (Series M - partial M N) * size).
  { intros N; rewrite <- Hsum, Rabs_minus_sym.
    replace (_ - _) with (dot b (fun t => total t - partial (fun n => u n t) N) g)
      by (rewrite (dot_linear b Hb 1 _ (-1) _ _ g Htotal (Hhead N) Hg); intros; ring).
    unfold size; rewrite <- mean_mul by auto with moderate.
    apply mean_abs_le; auto with moderate.
    intros t; rewrite Rabs_mult.
    apply Rmult_le_compat; auto using Rabs_pos, normal_tail.
    apply Rabs_le; split; nra. }
  assert (Hsmall : forall c, is_lim_seq (fun N => dot b total g + (Series M - partial M N) * c)
                                        (dot b total g)).
  { intros c.
    replace (Finite (dot b total g)) with (Finite (dot b total g + (Series M - Series M) * c))
      by (f_equal; ring).
    apply is_lim_seq_plus', is_lim_seq_mult'; [|apply is_lim_seq_minus'|];
      try apply is_lim_seq_const.
    now apply is_series_partial, Series_correct. }
  apply is_series_partial.
  refine (is_lim_seq_le_le _ _ _ _ _ (Hsmall (- size)) (Hsmall size)); intros N.
  generalize (proj1 (Rabs_le_between _ _) (Herror N)); lra.
Qed.

End Termwise.
