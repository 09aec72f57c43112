(** Mixtures of exponentials on [-1, 1]. They are closed under products, and (a + b t)^(-1/2) is
    one. So Smirnov's integrand is one, and that alone gives the sign of the quadrature's error. *)

From Coq Require Import Arith Reals Lra.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import series.Sums series.Binomial.
Open Scope R_scope.

(** The functions that positive combinations and pointwise limits make from the g i. *)
Inductive cone {index} (g : index -> R -> R) : (R -> R) -> Prop :=
| cone_generator i : cone g (g i)
| cone_scale a f : 0 <= a -> cone g f -> cone g (fun t => a * f t)
| cone_add f h : cone g f -> cone g h -> cone g (fun t => f t + h t)
| cone_limit (u : nat -> R -> R) (f : R -> R) :
    (forall n, cone g (u n)) -> (forall t, -1 <= t <= 1 -> is_lim_seq (fun n => u n t) (f t)) ->
    cone g f.

Section Cone.

Context {index : Type} (g : index -> R -> R).

Lemma cone_ext f h : cone g f -> (forall t, -1 <= t <= 1 -> f t = h t) -> cone g h.
Proof.
  intros Hf Hequal.
  apply (cone_limit g (fun _ => f)); [easy|].
  intros t <-%Hequal.
  apply is_lim_seq_const.
Qed.

Lemma cone_series (u : nat -> R -> R) (f : R -> R) :
  (forall k, cone g (u k)) -> (forall t, -1 <= t <= 1 -> is_series (fun k => u k t) (f t)) ->
  cone g f.
Proof.
  intros Hu Hsum.
  apply (cone_limit g (fun n t => sum_n (fun k => u k t) n)); [|exact Hsum].
  induction n as [|n IH].
  - apply (cone_ext _ _ (Hu 0%nat)).
    intros t _; now rewrite sum_O.
  - apply (cone_ext _ _ (cone_add g _ _ IH (Hu (S n)))).
    intros t _; now rewrite sum_Sn.
Qed.

Lemma cone_times f h : (forall i, cone g (fun t => g i t * h t)) ->
  cone g f -> cone g (fun t => f t * h t).
Proof.
  intros Hgenerator.
  induction 1 as [i|a f Ha _ IH|f f' _ IH _ IH'|u f _ IH Hlimit].
  - apply Hgenerator.
  - apply (cone_ext _ _ (cone_scale g a _ Ha IH)); intros; ring.
  - apply (cone_ext _ _ (cone_add g _ _ IH IH')); intros; ring.
  - apply (cone_limit g _ _ IH).
    intros t Ht.
    apply is_lim_seq_mult'; [now apply Hlimit|apply is_lim_seq_const].
Qed.

Lemma cone_mul f h : (forall i j, exists k, forall t, g k t = g i t * g j t) ->
  cone g f -> cone g h -> cone g (fun t => f t * h t).
Proof.
  intros Hclosed Hf Hh.
  apply cone_times; [intros i|easy].
  apply (cone_ext (fun t => h t * g i t)); [|intros; ring].
  apply cone_times; [intros j|easy].
  destruct (Hclosed j i) as [k Hk].
  now apply (cone_ext _ _ (cone_generator g k)).
Qed.

End Cone.

Definition mixture : (R -> R) -> Prop := cone (fun s t => exp (s * t)).

Lemma mixture_mul f h : mixture f -> mixture h -> mixture (fun t => f t * h t).
Proof.
  apply cone_mul.
  intros s s'; exists (s + s'); intros t.
  now rewrite Rmult_plus_distr_r, exp_plus.
Qed.

Lemma mixture_exp a b : mixture (fun t => exp (a + b * t)).
Proof.
  apply (cone_ext _ (fun t => exp a * exp (b * t))); [|intros; now rewrite exp_plus].
  apply cone_scale; [apply Rlt_le, exp_pos|exact (cone_generator (fun s t => exp (s * t)) b)].
Qed.

Lemma mixture_const a : 0 <= a -> mixture (fun _ => a).
Proof.
  intros Ha.
  apply (cone_ext _ _ _ (cone_scale _ a _ Ha (mixture_exp 0 0))).
  intros t _.
  rewrite Rmult_0_l, Rplus_0_l, exp_0; ring.
Qed.

Lemma exp_multiple k y : exp (INR k * y) = exp y ^ k.
Proof.
  induction k as [|k IH].
  - simpl; now rewrite Rmult_0_l, exp_0.
  - rewrite S_INR, Rmult_plus_distr_r, Rmult_1_l, exp_plus, IH.
    simpl; ring.
Qed.

(** By the binomial series. *)
Lemma mixture_binomial a b : (forall t, -1 <= t <= 1 -> a + b * t < 0) ->
  mixture (fun t => / sqrt (1 - exp (a + b * t))).
Proof.
  intros Hnegative.
  apply (cone_series _ (fun k t => c k * exp (a + b * t) ^ k)).
  - intros k.
    apply cone_scale; [apply Rlt_le, c_pos|].
    apply (cone_ext _ _ _ (mixture_exp (INR k * a) (INR k * b))).
    intros t _.
    rewrite <- exp_multiple; f_equal; ring.
  - intros t Ht%Hnegative%exp_increasing.
    rewrite exp_0 in Ht.
    apply binomial_series; split; [apply Rlt_le, exp_pos|easy].
Qed.

Lemma difference_quotient y : 0 < y ->
  is_lim_seq (fun n => INR (S n) * (1 - exp (- y / INR (S n)))) y.
Proof.
  intros Hy.
  assert (Hn : forall n, 0 < INR (S n)) by (intros; apply lt_0_INR, Nat.lt_0_succ).
  set (h n := - y / INR (S n)).
  apply (is_lim_seq_ext (fun n => y * ((exp (h n) - 1) / h n))).
  { intros n; specialize (Hn n).
    unfold h; field; lra. }
  replace (Finite y) with (Finite (y * 1)) by (f_equal; ring).
  apply is_lim_seq_mult'; [apply is_lim_seq_const|].
  apply (is_lim_comp_seq _ h 0 1 is_lim_div_expm1_0).
  - exists 0%nat; intros n _ [= Hzero].
    generalize (Rinv_0_lt_compat _ (Hn n)); unfold h, Rdiv in Hzero; nra.
  - replace 0 with (- y * 0) by ring.
    apply is_lim_seq_mult'; [apply is_lim_seq_const|].
    apply (is_lim_seq_inv _ p_infty); [|easy].
    apply (is_lim_seq_incr_1 INR), is_lim_seq_INR.
Qed.

(** y^(-1/2) is the limit of (n (1 - exp (-y / n)))^(-1/2). *)
Theorem mixture_inverse_root a b : (forall t, -1 <= t <= 1 -> 0 < a + b * t) ->
  mixture (fun t => / sqrt (a + b * t)).
Proof.
  intros Hpositive.
  apply (cone_limit _ (fun n t => / sqrt (INR (S n) * (1 - exp (- (a + b * t) / INR (S n)))))).
  - intros n.
    assert (Hn : 0 < INR (S n)) by apply lt_0_INR, Nat.lt_0_succ.
    set (size := INR (S n)) in *.
    assert (Hscale : 0 <= / sqrt size) by now apply Rlt_le, Rinv_0_lt_compat, sqrt_lt_R0.
    apply (cone_ext _ (fun t => / sqrt size * / sqrt (1 - exp (- a / size + - b / size * t)))).
    + apply cone_scale, mixture_binomial; [easy|].
      intros t Ht%Hpositive.
      generalize (Rinv_0_lt_compat _ Hn); unfold Rdiv; nra.
    + intros t _.
      rewrite sqrt_mult_alt, Rinv_mult by lra.
      do 5 f_equal; field; lra.
  - intros t Ht%Hpositive.
    apply (is_lim_seq_continuous (fun y => / sqrt y)); [|now apply difference_quotient].
    apply continuity_pt_filterlim, continuous_Rinv_comp; [apply continuous_sqrt|].
    now apply Rgt_not_eq, sqrt_lt_R0.
Qed.
