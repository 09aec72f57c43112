(** Averages over an angle that is uniform on (0, PI): linearity, Fubini's theorem, and the average
    of 1 / (p + q cos theta). *)

From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions.
Open Scope R_scope.

(** Splits the continuity of a real expression into that of its unknown parts. *)
Ltac split_continuity :=
  repeat match goal with
  | |- continuous (fun _ => ?c) _ => apply continuous_const
  | |- continuous (fun t => t) _ => apply continuous_id
  | |- continuous cos _ => apply continuous_cos
  | |- continuous (fun t => @?f t + @?g t) _ => apply (continuous_plus f g)
  | |- continuous (fun t => @?f t - @?g t) _ => apply (continuous_minus f g)
  | |- continuous (fun t => @?f t * @?g t) _ => apply (continuous_mult f g)
  | |- continuous (fun t => @?f t / @?g t) _ => apply (continuous_mult f (fun t => / g t))
  | |- continuous (fun t => - @?f t) _ => apply (continuous_opp f)
  | |- continuous (fun t => / @?f t) _ => apply (continuous_Rinv_comp f)
  | |- continuous (fun t => exp (@?f t)) _ => apply (continuous_exp_comp f)
  | |- continuous (fun t => cos (@?f t)) _ => apply (continuous_cos_comp f)
  | |- continuous (fun t => sqrt (@?f t)) _ => apply (continuous_sqrt_comp f)
  | |- continuous (fun t => Rabs (@?f t)) _ => apply (continuous_Rabs_comp f)
  end.

Lemma eventually_large c : eventually (fun n => c < INR n).
Proof.
  apply (is_lim_seq_INR (Rlt c)).
  now exists c.
Qed.

Definition average (f : R -> R) : R := RInt f 0 PI / PI.
Definition is_average (f : R -> R) (v : R) : Prop := is_RInt f 0 PI (PI * v).

Lemma is_average_unique f v : is_average f v -> average f = v.
Proof.
  intros Hf.
  unfold average.
  rewrite (is_RInt_unique _ _ _ _ Hf).
  field.
  exact PI_neq0.
Qed.

Lemma average_correct (f : R -> R) : (forall t, continuous f t) -> is_average f (average f).
Proof.
  intros Hf.
  unfold is_average, average, Rdiv.
  rewrite Rmult_comm, Rmult_assoc, (Rinv_l PI PI_neq0), Rmult_1_r.
  apply (RInt_correct f), (ex_RInt_continuous f).
  auto.
Qed.

Lemma is_average_eq f g v w : is_average f v -> (forall t, f t = g t) -> v = w -> is_average g w.
Proof.
  intros Hf Hfg <-.
  apply (is_RInt_ext f); auto.
Qed.

Lemma is_average_const v : is_average (fun _ => v) v.
Proof.
  unfold is_average.
  replace (PI * v) with ((PI - 0) * v) by ring.
  apply (is_RInt_const 0 PI v).
Qed.

Lemma is_average_scal c f v : is_average f v -> is_average (fun t => c * f t) (c * v).
Proof.
  intros Hf.
  unfold is_average.
  replace (PI * (c * v)) with (c * (PI * v)) by ring.
  exact (is_RInt_scal f 0 PI c _ Hf).
Qed.

Lemma is_average_plus f g v w :
  is_average f v -> is_average g w -> is_average (fun t => f t + g t) (v + w).
Proof.
  intros Hf Hg.
  unfold is_average.
  rewrite Rmult_plus_distr_l.
  exact (is_RInt_plus f g 0 PI _ _ Hf Hg).
Qed.

Lemma is_average_minus f g v w :
  is_average f v -> is_average g w -> is_average (fun t => f t - g t) (v - w).
Proof.
  intros Hf Hg.
  unfold is_average.
  rewrite Rmult_minus_distr_l.
  exact (is_RInt_minus f g 0 PI _ _ Hf Hg).
Qed.

Lemma is_average_sum n (f : nat -> R -> R) v : (forall k, (k < n)%nat -> is_average (f k) (v k)) ->
  is_average (fun t => sum_below n (fun k => f k t)) (sum_below n v).
Proof.
  induction n as [|n IH]; intros Hf; simpl.
  - apply is_average_const.
  - apply is_average_plus; auto.
Qed.

Lemma is_average_le f g v w :
  is_average f v -> is_average g w -> (forall t, 0 < t < PI -> f t <= g t) -> v <= w.
Proof.
  intros Hf Hg Hle.
  apply (Rmult_le_reg_l PI _ _ PI_RGT_0).
  exact (is_RInt_le f g 0 PI _ _ (Rlt_le _ _ PI_RGT_0) Hf Hg Hle).
Qed.

Lemma is_average_close f g h u v w : is_average f u -> is_average g v -> is_average h w ->
  (forall t, 0 < t < PI -> Rabs (f t - g t) <= h t) -> Rabs (u - v) <= w.
Proof.
  intros Hf Hg Hh Hle.
  apply Rabs_le_between'.
  split.
  - apply (is_average_le _ _ _ _ (is_average_minus _ _ _ _ Hg Hh) Hf).
    intros t Ht.
    now apply Rabs_le_between', Hle.
  - apply (is_average_le _ _ _ _ Hf (is_average_plus _ _ _ _ Hg Hh)).
    intros t Ht.
    now apply Rabs_le_between', Hle.
Qed.

Lemma is_average_near f g u v e : is_average f u -> is_average g v ->
  (forall t, 0 < t < PI -> Rabs (f t - g t) <= e) -> Rabs (u - v) <= e.
Proof.
  intros Hf Hg.
  exact (is_average_close _ _ _ _ _ _ Hf Hg (is_average_const e)).
Qed.

(** * Fubini's theorem, by Riemann sums *)

Lemma riemann_sum_error (f : R -> R) h e n : 0 < h -> (forall u v, ex_RInt f u v) ->
  (forall s t, 0 <= s <= t -> t <= INR n * h -> t <= s + h -> Rabs (f t - f s) <= e) ->
  Rabs (RInt f 0 (INR n * h) - h * sum_below n (fun i => f (INR i * h))) <= INR n * h * e.
Proof.
  intros Hh Hf.
  induction n as [|n IH]; intros Hnear.
  - simpl.
    rewrite Rmult_0_l, RInt_point.
    apply Rabs_le.
    unfold zero; simpl; lra.
  - rewrite S_INR in *.
    set (s := INR n * h) in *.
    replace ((INR n + 1) * h) with (s + h) in * by (unfold s; ring).
    assert (Hs : 0 <= s) by (apply Rmult_le_pos; [apply pos_INR | lra]).
    assert (Hlast : Rabs (RInt f s (s + h) - (s + h - s) * f s) <= (s + h - s) * e).
    { apply (norm_RInt_le_const (fun t => f t - f s) s (s + h)); [lra | |].
      - intros t Ht.
        apply Hnear; lra.
      - exact (is_RInt_minus _ _ _ _ _ _ (RInt_correct f _ _ (Hf _ _)) (is_RInt_const _ _ (f s))). }
    specialize (IH ltac:(intros; apply Hnear; lra)).
    rewrite <- (RInt_Chasles f 0 s (s + h)) by apply Hf.
    apply Rabs_le_between in IH, Hlast.
    apply Rabs_le.
    unfold plus; simpl; fold s; lra.
Qed.

Definition riemann_mean (n : nat) (f : R -> R) : R :=
  / INR n * sum_below n (fun i => f (INR i * (PI / INR n))).

Lemma riemann_mean_error (f : R -> R) e n : 0 < INR n -> (forall t, continuous f t) ->
  (forall s t, 0 <= s <= t -> t <= PI -> t <= s + PI / INR n -> Rabs (f t - f s) <= e) ->
  Rabs (average f - riemann_mean n f) <= e.
Proof.
  intros Hn Hf Hnear.
  assert (Hpi := PI_RGT_0).
  assert (Herror := riemann_sum_error f (PI / INR n) e n).
  replace (INR n * (PI / INR n)) with PI in Herror by (field; lra).
  apply (Rmult_le_reg_l PI _ _ Hpi).
  eapply Rle_trans; [|apply Herror; auto using Rdiv_lt_0_compat].
  - rewrite <- (Rabs_pos_eq PI), <- Rabs_mult at 1 by lra.
    right; f_equal.
    unfold average, riemann_mean.
    field; lra.
  - intros u v.
    apply (ex_RInt_continuous f); auto.
Qed.

Section Fubini.
Variable f : R -> R -> R.
Hypothesis f_continuous : forall s t, continuity_2d_pt f s t.

Lemma continuous_in_first s t : continuous (fun u => f u t) s.
Proof.
  apply (continuous_comp_2 (fun u => u) (fun _ => t) f); split_continuity.
  now apply continuity_2d_pt_filterlim.
Qed.

Lemma average_in_second s : is_average (f s) (average (f s)).
Proof.
  apply average_correct.
  intros t.
  apply (continuous_comp_2 (fun _ => s) (fun u => u) f); split_continuity.
  now apply continuity_2d_pt_filterlim.
Qed.

Lemma average_continuous s : continuous (fun u => average (f u)) s.
Proof.
  apply filterlim_locally.
  intros e.
  destruct (uniform_continuity_2d_1d' f 0 PI s (fun t _ => f_continuous s t) (pos_div_2 e)) as [d Hd].
  exists d.
  intros u Hu.
  change (Rabs (u - s) < d) in Hu.
  apply Rabs_lt_between' in Hu.
  apply Rle_lt_trans with (e / 2); [|destruct e; simpl; lra].
  apply (is_average_near _ _ _ _ _ (average_in_second u) (average_in_second s)).
  intros t Ht.
  apply Rlt_le, Hd; try apply Rabs_lt_between'; lra.
Qed.

Lemma average_swap v : is_average (fun t => average (fun s => f s t)) v ->
  is_average (fun s => average (f s)) v.
Proof.
  intros Hv.
  apply (is_average_eq _ _ _ _ (average_correct (fun s => average (f s)) average_continuous)); [easy|].
  apply Req_le_aux.
  intros e.
  destruct (uniform_continuity_2d f 0 PI 0 PI (fun s t _ _ => f_continuous s t) (pos_div_2 e))
    as [[d Hd] Hnear].
  simpl in Hnear.
  destruct (filter_ex _ (eventually_large (PI / d))) as [n Hn].
  apply Rlt_div_l in Hn; [|easy].
  assert (Hpos : 0 < INR n) by (generalize PI_RGT_0; nra).
  assert (Hstep : PI / INR n < d) by (apply Rlt_div_l; lra).
  assert (Houter : Rabs (average (fun s => average (f s))
                         - riemann_mean n (fun s => average (f s))) <= e / 2).
  { apply riemann_mean_error; auto using average_continuous.
    intros s u Hs Hu Hsu.
    apply (is_average_near _ _ _ _ _ (average_in_second u) (average_in_second s)).
    intros t Ht.
    apply Rlt_le, Hnear; try apply Rabs_lt_between'; lra. }
  assert (Hinner : Rabs (v - riemann_mean n (fun s => average (f s))) <= e / 2).
  { apply (is_average_near _ (fun t => riemann_mean n (fun s => f s t)) _ _ _ Hv).
    - apply is_average_scal, (is_average_sum n (fun i => f (INR i * (PI / INR n)))).
      intros i _.
      apply average_in_second.
    - intros t Ht.
      apply riemann_mean_error; auto using continuous_in_first.
      intros s u Hs Hu Hsu.
      apply Rlt_le, Hnear; try apply Rabs_lt_between'; lra. }
  apply Rabs_le_between in Houter, Hinner.
  apply Rabs_le; lra.
Qed.
End Fubini.

(** * The average of a reciprocal *)

Lemma poisson_kernel_average r : -1 < r < 1 ->
  is_average (fun t => (1 - r ^ 2) / (1 + 2 * r * cos t + r ^ 2)) 1.
Proof.
  intros Hr.
  assert (Hcos : forall t, 0 < 1 + r * cos t).
  { intros t.
    destruct (COS_bound t), (Rle_dec 0 r); nra. }
  assert (Hsin : forall t, sin t ^ 2 = 1 - cos t ^ 2).
  { intros t.
    generalize (sin2 t); unfold Rsqr; lra. }
  assert (Hden : forall t, 0 < 1 + 2 * r * cos t + r ^ 2).
  { intros t.
    destruct (COS_bound t), (Rle_dec 0 r); nra. }
  set (F t := t - 2 * atan (r * sin t / (1 + r * cos t))).
  unfold is_average.
  replace (PI * 1) with (F PI - F 0).
  - apply (is_RInt_derive F); intros t _; specialize (Hcos t); specialize (Hden t).
    + unfold F.
      auto_derive; [lra|].
      specialize (Hsin t).
      field [Hsin].
      repeat split; nra.
    + split_continuity; lra.
  - unfold F, Rdiv.
    rewrite sin_PI, sin_0, Rmult_0_r, !Rmult_0_l, atan_0.
    ring.
Qed.

Lemma reciprocal_average p q : 0 < p -> 0 < q ->
  is_average (fun t => 2 / (p + q + (p - q) * cos t)) (/ sqrt p * / sqrt q).
Proof.
  intros Hp Hq.
  assert (Hden : forall t, 0 < p + q + (p - q) * cos t).
  { intros t.
    destruct (COS_bound t), (Rle_dec p q); nra. }
  assert (Hu := sqrt_lt_R0 p Hp).
  assert (Hv := sqrt_lt_R0 q Hq).
  assert (Ep := sqrt_sqrt p (Rlt_le _ _ Hp)).
  assert (Eq := sqrt_sqrt q (Rlt_le _ _ Hq)).
  set (u := sqrt p) in *.
  set (v := sqrt q) in *.
  eapply is_average_eq.
  - apply (is_average_scal (/ u * / v)), (poisson_kernel_average ((u - v) / (u + v))).
    split; [apply Rlt_div_r | apply Rlt_div_l]; lra.
  - intros t.
    specialize (Hden t).
    rewrite <- Ep, <- Eq in Hden |- *.
    field.
    repeat split; lra.
  - ring.
Qed.
