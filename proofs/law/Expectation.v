(** The iterated Gaussian integrals exist and are linear and monotone. So the tail probability is
    the limit of an increasing sequence, lies in [0, 1], and does not increase with x. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions integrals.Regular integrals.Gauss law.Terms law.Products.
Open Scope R_scope.

Lemma le_up_to_epsilon u v : (forall e, 0 < e -> u <= v + e) -> u <= v.
Proof.
  intros Hle.
  generalize (Hle ((u - v) / 2)); lra.
Qed.

(** Bounded and Lipschitz on the half-line where T lies. *)
Definition tame (f : R -> R) : Prop := exists B L, 0 < L /\
  forall y z, 0 <= y -> 0 <= z -> Rabs (f y) <= B /\ Rabs (f y - f z) <= L * Rabs (y - z).

Lemma tame_const c : tame (fun _ => c).
Proof.
  exists (Rabs c), 1.
  split; [lra|].
  intros y z _ _.
  split_Rabs; lra.
Qed.

Lemma tame_linear u v f g : tame f -> tame g -> tame (fun y => u * f y + v * g y).
Proof.
  intros (B & L & HL & Hf) (B' & L' & HL' & Hg).
  assert (Hu := Rabs_pos u).
  assert (Hv := Rabs_pos v).
  exists (Rabs u * B + Rabs v * B'), (Rabs u * L + Rabs v * L' + 1).
  split; [nra|].
  intros y z Hy Hz.
  destruct (Hf y z Hy Hz), (Hg y z Hy Hz).
  replace (u * f y + v * g y - (u * f z + v * g z)) with (u * (f y - f z) + v * (g y - g z)) by ring.
  split; apply (Rle_trans _ _ _ (Rabs_triang _ _)); rewrite !Rabs_mult.
  - nra.
  - generalize (Rabs_pos (y - z)); nra.
Qed.

(** * One more term *)

Definition add_term (a : R) (f : R -> R) (y : R) : R := gauss 1 (fun t => f (y + a * t ^ 2)).

Lemma expectation_S l n f : expectation l (S n) f = expectation l n (add_term (l n) f).
Proof. reflexivity. Qed.

Lemma term_nonneg a t : 0 < a -> 0 <= a * t ^ 2.
Proof.
  generalize (pow2_ge_0 t); nra.
Qed.

Lemma tame_regular a f y : 0 < a -> tame f -> 0 <= y -> regular (fun t => f (y + a * t ^ 2)).
Proof.
  intros Ha (B & L & HL & Hf) Hy.
  assert (Hin : forall t, 0 <= y + a * t ^ 2) by (intros t; generalize (term_nonneg a t Ha); lra).
  split; [|exists B; intros t; now apply (Hf _ y)].
  intros t.
  assert (Hinner : continuous (fun s => y + a * s ^ 2) t).
  { apply (ex_derive_continuous (fun s => y + a * s ^ 2)).
    now auto_derive. }
  apply filterlim_locally.
  intros [e He].
  generalize (proj1 (filterlim_locally _ _) Hinner (mkposreal _ (Rdiv_lt_0_compat e L He HL))).
  apply filter_imp.
  intros s Hs.
  eapply Rle_lt_trans; [now apply Hf|].
  rewrite Rmult_comm.
  now apply Rlt_div_r.
Qed.

Lemma tame_add_term a f : 0 < a -> tame f -> tame (add_term a f).
Proof.
  intros Ha Htame.
  assert (Hregular := fun y => tame_regular a f y Ha Htame).
  destruct Htame as (B & L & HL & Hf).
  exists B, L.
  split; [easy|].
  intros y z Hy Hz.
  unfold add_term.
  rewrite <- gauss_sub by auto using Rlt_0_1.
  split; apply gauss_abs_le; auto using Rlt_0_1, regular_sub; intros t;
    assert (Ht := term_nonneg a t Ha).
  - apply (Hf _ y); lra.
  - replace (y - z) with (y + a * t ^ 2 - (z + a * t ^ 2)) by ring.
    apply Hf; lra.
Qed.

Lemma add_term_lower a f y c : 0 < a -> tame f -> 0 <= y ->
  (forall z, y <= z -> c <= f z) -> c <= add_term a f y.
Proof.
  intros Ha Hf Hy Hc.
  rewrite <- (gauss_const 1 Rlt_0_1 c).
  apply gauss_le; auto using Rlt_0_1, regular_const, tame_regular.
  intros t.
  apply Hc.
  generalize (term_nonneg a t Ha); lra.
Qed.

(** * The expectation *)

Section Expectation.
Variable l : nat -> R.
Hypothesis Hl : admissible l.
Let Hpos n := admissible_pos l n Hl.

Lemma tame_integrals_exist n f : tame f -> integrals_exist l n f.
Proof.
  revert f.
  induction n as [|n IH]; intros f Hf; split.
  - intros y Hy.
    apply (gauss_integrable 1 Rlt_0_1 (fun t => f (y + l n * t ^ 2))).
    now apply tame_regular.
  - now apply IH, tame_add_term.
Qed.

(** Linearity and monotonicity in one. *)
Lemma expectation_compare n u v c f g h : tame f -> tame g -> tame h ->
  (forall y, 0 <= y -> u * f y + v * g y + c <= h y) ->
  u * expectation l n f + v * expectation l n g + c <= expectation l n h.
Proof.
  revert f g h.
  induction n as [|n IH]; intros f g h Hf Hg Hh Hle; [apply Hle; lra|].
  rewrite !expectation_S.
  apply IH; auto using tame_add_term.
  intros y Hy.
  unfold add_term.
  rewrite <- (gauss_const 1 Rlt_0_1 c), <- !gauss_mul, <- !gauss_add;
    try apply gauss_le; auto 6 using Rlt_0_1, tame_regular, regular_const, regular_add, regular_mul.
  intros t.
  apply Hle.
  generalize (term_nonneg (l n) t (Hpos n)); lra.
Qed.

Lemma expectation_lower n u c f h : tame f -> tame h -> (forall y, 0 <= y -> u * f y + c <= h y) ->
  u * expectation l n f + c <= expectation l n h.
Proof.
  intros Hf Hh Hle.
  eapply Rle_trans; [|apply (expectation_compare n u 0 c f f h Hf Hf Hh)]; [lra|].
  intros y Hy.
  generalize (Hle y Hy); lra.
Qed.

Lemma expectation_le n f h : tame f -> tame h -> (forall y, 0 <= y -> f y <= h y) ->
  expectation l n f <= expectation l n h.
Proof.
  intros Hf Hh Hle.
  eapply Rle_trans; [|apply (expectation_lower n 1 0 f h Hf Hh)]; [lra|].
  intros y Hy.
  generalize (Hle y Hy); lra.
Qed.

Lemma expectation_const n c : expectation l n (fun _ => c) = c.
Proof.
  induction n as [|n IH]; [easy|].
  simpl.
  now rewrite (gauss_const 1 Rlt_0_1).
Qed.
End Expectation.

(** * Ramps *)

Lemma ramp_range n x y : 0 <= ramp n x y <= 1.
Proof.
  split; [apply Rmin_glb; [lra | apply Rmax_l] | apply Rmin_l].
Qed.

Lemma ramp_left n x y : y <= x -> ramp n x y = 0.
Proof.
  intros Hy.
  unfold ramp.
  rewrite Rmax_left by (generalize (pos_INR n); nra).
  apply Rmin_right; lra.
Qed.

Lemma ramp_right n x y : 1 <= INR n * (y - x) -> ramp n x y = 1.
Proof.
  intros Hy.
  unfold ramp.
  rewrite Rmax_right by lra.
  now apply Rmin_left.
Qed.

Lemma ramp_le n n' x x' y y' : (n <= n')%nat -> y - x <= y' - x' -> ramp n x y <= ramp n' x' y'.
Proof.
  intros Hn%le_INR Hy.
  destruct (Rle_dec y x) as [Hleft|Hright].
  - rewrite ramp_left by easy.
    apply ramp_range.
  - apply Rle_min_compat_l, Rle_max_compat_l.
    generalize (pos_INR n); nra.
Qed.

Lemma ramp_tame n x : tame (ramp n x).
Proof.
  assert (Hn := pos_INR n).
  exists 1, (INR n + 1).
  split; [lra|].
  intros y z _ _.
  split; [apply Rabs_le; generalize (ramp_range n x y); lra|].
  apply Rle_trans with (Rabs (INR n * (y - z))).
  - unfold ramp, Rmax.
    destruct (Rle_dec 0 (INR n * (y - x))), (Rle_dec 0 (INR n * (z - x)));
      unfold Rmin; repeat destruct (Rle_dec _ _); split_Rabs; lra.
  - rewrite Rabs_mult, (Rabs_pos_eq _ Hn).
    generalize (Rabs_pos (y - z)); lra.
Qed.

(** * The tail probability *)

Section Tail.
Variable l : nat -> R.
Hypothesis Hl : admissible l.

Lemma expectation_ramp_range n x : 0 <= expectation l n (ramp n x) <= 1.
Proof.
  split; [rewrite <- (expectation_const l n 0) | rewrite <- (expectation_const l n 1)];
    apply expectation_le; auto using tame_const, ramp_tame; intros y _; apply ramp_range.
Qed.

Lemma tail_limit x : is_lim_seq (fun n => expectation l n (ramp n x)) (upper_tail l x).
Proof.
  apply Lim_seq_correct', (ex_finite_lim_seq_incr _ 1); intros n; [|apply expectation_ramp_range].
  assert (Hn := admissible_pos l n Hl).
  rewrite expectation_S.
  apply expectation_le; auto using ramp_tame, tame_add_term.
  intros y Hy.
  apply add_term_lower; auto using ramp_tame.
  intros z Hz.
  apply ramp_le; [lia | lra].
Qed.

Lemma tail_range x : 0 <= upper_tail l x <= 1.
Proof.
  split.
  - refine (is_lim_seq_le _ _ _ _ _ (is_lim_seq_const 0) (tail_limit x)).
    intros n.
    apply expectation_ramp_range.
  - refine (is_lim_seq_le _ _ _ _ _ (tail_limit x) (is_lim_seq_const 1)).
    intros n.
    apply expectation_ramp_range.
Qed.

Lemma tail_nonincreasing x y : x <= y -> upper_tail l y <= upper_tail l x.
Proof.
  intros Hxy.
  refine (is_lim_seq_le _ _ _ _ _ (tail_limit y) (tail_limit x)).
  intros n.
  apply expectation_le; auto using ramp_tame.
  intros z _.
  apply ramp_le; [lia | lra].
Qed.
End Tail.
