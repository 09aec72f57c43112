(** Finite sums f(y) = a_1 exp(-s_1 y) + ... + a_n exp(-s_n y).

    Such a sum is kept as the map A : F |-> a_1 F(s_1) + ... + a_n F(s_n). If F is the Laplace
    transform of a measure, then A F is the integral of f against that measure. So the sign of a
    measure can be followed through its transform alone. *)

From Coq Require Import Reals Lra FunctionalExtensionality.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import law.Averages.
Open Scope R_scope.

(** The exponents s_j lie in the set D. *)
Inductive combination (D : R -> Prop) : ((R -> R) -> R) -> Prop :=
  | combination_point s : D s -> combination D (fun F => F s)
  | combination_sum u v A B :
      combination D A -> combination D B -> combination D (fun F => u * A F + v * B F).

Definition value (A : (R -> R) -> R) (y : R) : R := A (fun s => exp (- s * y)).

Lemma combination_bind D D' A (B : R -> (R -> R) -> R) : combination D A ->
  (forall s, D s -> combination D' (B s)) -> combination D' (fun F => A (fun s => B s F)).
Proof.
  intros HA HB.
  induction HA as [s Hs|u v A A' _ IH _ IH'].
  - now apply HB.
  - exact (combination_sum _ u v _ _ IH IH').
Qed.

Lemma combination_weaken (D D' : R -> Prop) A :
  combination D A -> (forall s, D s -> D' s) -> combination D' A.
Proof.
  induction 1; intros HD; constructor; auto.
Qed.

Lemma combination_ext D A F F' : combination D A -> (forall s, D s -> F s = F' s) -> A F = A F'.
Proof.
  intros HA HF.
  induction HA as [s Hs|u v A B _ IHA _ IHB]; [auto | now rewrite IHA, IHB].
Qed.

Lemma combination_linear D A u v F F' : combination D A ->
  A (fun s => u * F s + v * F' s) = u * A F + v * A F'.
Proof.
  induction 1 as [|u' v' A B _ IHA _ IHB]; [|rewrite IHA, IHB]; ring.
Qed.

Lemma combination_scal D A u F : combination D A -> A (fun s => u * F s) = u * A F.
Proof.
  induction 1 as [|u' v' A B _ IHA _ IHB]; [|rewrite IHA, IHB]; ring.
Qed.

Lemma combination_average D A (F : R -> R -> R) M : combination D A ->
  (forall s, D s -> is_average (fun t => F t s) (M s)) -> is_average (fun t => A (F t)) (A M).
Proof.
  intros HA HF.
  induction HA as [s Hs|u v A B _ IHA _ IHB]; [auto|].
  now apply is_average_plus; apply is_average_scal.
Qed.

Lemma combination_limit D A (F : nat -> R -> R) (L : R -> R) : combination D A ->
  (forall s, D s -> is_lim_seq (fun n => F n s) (L s)) -> is_lim_seq (fun n => A (F n)) (A L).
Proof.
  intros HA HF.
  induction HA as [s Hs|u v A B _ IHA _ IHB]; [auto|].
  apply is_lim_seq_plus'; apply is_lim_seq_mult'; auto using is_lim_seq_const.
Qed.

Lemma combination_continuous D A (F : R -> R -> R) t : combination D A ->
  (forall s, D s -> continuous (fun t => F t s) t) -> continuous (fun t => A (F t)) t.
Proof.
  intros HA HF.
  induction HA as [s Hs|u v A B _ IHA _ IHB]; split_continuity; auto.
Qed.

Lemma exp_pow x n : exp x ^ n = exp (x * INR n).
Proof.
  induction n as [|n IH].
  - now rewrite Rmult_0_r, exp_0.
  - rewrite S_INR, Rmult_plus_distr_l, Rmult_1_r, exp_plus, <- IH.
    simpl; ring.
Qed.

Lemma exp_decay r : 0 < r -> is_lim_seq (fun n => exp (- r * INR n)) 0.
Proof.
  intros Hr.
  apply (is_lim_seq_ext _ _ _ (exp_pow (- r))), is_lim_seq_geom.
  rewrite Rabs_pos_eq, <- exp_0 by apply Rlt_le, exp_pos.
  apply exp_increasing; lra.
Qed.

(** * Integrals against an exponential law *)

(** E f(X), and the part of it from X > y, for X exponential with mean m. *)
Definition exponential_mean (m : R) (A : (R -> R) -> R) : R := A (fun s => / (1 + s * m)).
Definition mean_beyond (m : R) (A : (R -> R) -> R) (y : R) : R :=
  A (fun s => exp (- (s + / m) * y) / (1 + s * m)).

Section Exponential.
Variables (m : R) (A : (R -> R) -> R).
Hypotheses (Hm : 0 < m) (HA : combination (fun s => 0 < 1 + s * m) A).

Lemma mean_beyond_0 : mean_beyond m A 0 = exponential_mean m A.
Proof.
  apply (combination_ext _ _ _ _ HA).
  intros s _.
  rewrite Rmult_0_r, exp_0; lra.
Qed.

Lemma mean_beyond_derive y : is_derive (mean_beyond m A) y (- value A y * exp (- y / m) / m).
Proof.
  unfold mean_beyond, value.
  induction HA as [s Hs|u v B C HB IHB HC IHC].
  - auto_derive; [easy|].
    replace (- (s + / m) * y) with (- s * y + - y / m) by lra.
    rewrite exp_plus.
    field; lra.
  - evar_last.
    + apply @is_derive_plus; apply is_derive_scal; [exact (IHB HB) | exact (IHC HC)].
    + unfold plus; simpl; lra.
Qed.

(** With sign = 1 this bounds the integral from below, and with sign = -1 from above. *)
Lemma mean_between_bound sign c y z : y <= z -> (forall t, y <= t <= z -> c <= sign * value A t) ->
  c * (exp (- y / m) - exp (- z / m)) <= sign * (mean_beyond m A y - mean_beyond m A z).
Proof.
  intros Hyz Hc.
  set (F t := c * exp (- t / m) - sign * mean_beyond m A t).
  set (dF t := (sign * value A t - c) * (exp (- t / m) / m)).
  assert (HF : forall t, is_derive F t (dF t)).
  { intros t.
    unfold F, dF.
    auto_derive; [eexists; apply mean_beyond_derive|].
    erewrite is_derive_unique by apply mean_beyond_derive.
    unfold Rdiv; ring. }
  destruct (MVT_gen F y z dF) as (t & Ht & Et); [auto | |].
  - intros t _.
    apply continuity_pt_filterlim, (ex_derive_continuous F).
    now exists (dF t).
  - rewrite Rmin_left, Rmax_right in Ht by easy.
    assert (Hslope : 0 <= dF t).
    { apply Rmult_le_pos; [generalize (Hc t Ht); lra|].
      apply Rlt_le, Rdiv_lt_0_compat; auto using exp_pos. }
    unfold F in Et; nra.
Qed.

Lemma mean_beyond_vanishes : is_lim_seq (fun n => mean_beyond m A (INR n)) 0.
Proof.
  replace 0 with (0 * exponential_mean m A) by ring.
  unfold exponential_mean.
  rewrite <- (combination_scal _ _ _ _ HA).
  apply (combination_limit _ _ _ _ HA).
  intros s Hs.
  apply is_lim_seq_mult'; [apply exp_decay | apply is_lim_seq_const].
  replace (s + / m) with ((1 + s * m) / m) by (field; lra).
  now apply Rdiv_lt_0_compat.
Qed.

Lemma mean_beyond_bound sign c y : (forall t, y <= t -> c <= sign * value A t) ->
  c * exp (- y / m) <= sign * mean_beyond m A y.
Proof.
  intros Hc.
  enough (Hle : Rbar_le (c * (exp (- y / m) - 0)) (sign * (mean_beyond m A y - 0)))
    by (simpl in Hle; lra).
  apply (is_lim_seq_le_loc (fun n => c * (exp (- y / m) - exp (- / m * INR n)))
                           (fun n => sign * (mean_beyond m A y - mean_beyond m A (INR n)))).
  - apply (is_lim_seq_INR (fun z => c * (exp (- y / m) - exp (- / m * z))
                                    <= sign * (mean_beyond m A y - mean_beyond m A z))).
    exists y.
    intros z Hz.
    replace (- / m * z) with (- z / m) by lra.
    apply mean_between_bound; [lra|].
    intros t Ht.
    now apply Hc.
  - apply is_lim_seq_mult', is_lim_seq_minus', exp_decay;
      auto using is_lim_seq_const, Rinv_0_lt_compat.
  - apply is_lim_seq_mult', is_lim_seq_minus', mean_beyond_vanishes; apply is_lim_seq_const.
Qed.
End Exponential.

(** * Transforms of positive measures *)

(** On the set D, the function F behaves as the Laplace transform of a positive measure. *)
Definition positive_transform (D : R -> Prop) (F : R -> R) : Prop :=
  forall A, combination D A -> (forall y, 0 <= y -> 0 <= value A y) -> 0 <= A F.

Lemma positive_transform_average D (F : R -> R -> R) M : (forall t, positive_transform D (F t)) ->
  (forall s, D s -> is_average (fun t => F t s) (M s)) -> positive_transform D M.
Proof.
  intros HF HM A HA Hpos.
  apply (is_average_le _ _ _ _ (is_average_const 0) (combination_average D A F M HA HM)).
  intros t _.
  now apply HF.
Qed.

Definition divided_difference (F : R -> R) (m s : R) : R := (F (- / m) - F s) / (1 + s * m).

(** The divided difference replaces f(y) by the integral of f(u) exp((y - u) / m) / m over (0, y). *)
Lemma positive_divided_difference (D D' : R -> Prop) F m : 0 < m -> D (- / m) ->
  (forall s, D' s -> D s /\ 0 < 1 + s * m) ->
  positive_transform D F -> positive_transform D' (divided_difference F m).
Proof.
  intros Hm Hpole HD HF A HA Hpos.
  apply (HF (fun F => A (divided_difference F m))).
  - apply (combination_bind D' D A (fun s F => divided_difference F m s) HA).
    intros s Hs.
    replace (fun F => divided_difference F m s)
      with (fun F : R -> R => / (1 + s * m) * F (- / m) + - / (1 + s * m) * F s).
    + repeat constructor; [easy | now apply HD].
    + extensionality F'.
      unfold divided_difference; lra.
  - intros y Hy.
    assert (HA' := combination_weaken _ _ _ HA (fun s Hs => proj2 (HD s Hs))).
    assert (Hmean := mean_between_bound m A Hm HA' 1 0 0 y Hy).
    specialize (Hmean ltac:(intros t Ht; generalize (Hpos t); lra)).
    replace (value _ y) with (exp (y / m) * mean_beyond m A 0 + - exp (y / m) * mean_beyond m A y).
    + generalize (exp_pos (y / m)); nra.
    + unfold mean_beyond.
      rewrite <- (combination_linear _ _ _ _ _ _ HA).
      apply (combination_ext _ _ _ _ HA).
      intros s _.
      unfold divided_difference.
      replace (- - / m * y) with (y / m) by lra.
      replace (- s * y) with (y / m + - (s + / m) * y) by lra.
      rewrite Rmult_0_r, exp_0, exp_plus; lra.
Qed.
