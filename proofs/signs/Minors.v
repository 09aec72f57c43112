(** Up to signs, the kernel of Theorem S5 is strictly totally positive.

    Let e_r be the exponential without its first r terms. It vanishes at 0 for r > 0, and its
    derivative is e_(r-1). So the mean value theorem, applied to one column after another, turns a
    minor of e_r (s t) into a minor of e_(r-1) (s t). One step of Gaussian elimination turns a minor
    of e_0 (s t) = exp (s t) into a smaller minor of e_1 (s t). *)

From Coq Require Import Reals Arith Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions fredholm.Terms signs.Determinants.
Open Scope R_scope.

Implicit Types (s t : nat -> R) (M : nat -> nat -> R).

(** The first m points increase, and none of them is 0. *)
Definition nodes (m : nat) t : Prop :=
  forall j, (j < m)%nat -> t j <> 0 /\ forall i, (i < j)%nat -> t i < t j.

Definition move t (p : nat) (y : R) (j : nat) : R := if j =? p then y else t j.

Lemma nodes_move m t p y : nodes m t -> y <> 0 ->
  (forall j, (j < m)%nat -> ((j < p)%nat -> t j < y) /\ ((p < j)%nat -> y < t j)) ->
  nodes m (move t p y).
Proof.
  intros Ht Hy Hbetween j Hj; unfold move; split.
  - destruct (j =? p); [assumption|now apply Ht].
  - intros i Hi.
    destruct (Nat.eqb_spec i p), (Nat.eqb_spec j p); [|apply Hbetween..|apply Ht]; lia.
Qed.

Lemma nodes_le m t i j : nodes m t -> (i <= j < m)%nat -> t i <= t j.
Proof.
  intros Ht Hij.
  destruct (Nat.eq_dec i j) as [->|Hne]; [lra|apply Rlt_le, Ht; lia].
Qed.

Lemma nodes_shift m t : nodes (S m) t -> nodes m (fun j => t (S j) - t O).
Proof.
  intros Ht j Hj; split.
  - apply Rgt_not_eq, Rgt_minus, Ht; lia.
  - intros i Hi; apply Rplus_lt_compat_r, Ht; lia.
Qed.

(** * From the minors of the derivative to those of the function *)

Section MeanValue.

(** F x is a column that vanishes at x = 0, and F' x is its derivative. *)
Variables (m r : nat) (F F' : R -> nat -> R).
Hypothesis F_zero : forall i, F 0 i = 0.
Hypothesis F_derive : forall x i, is_derive (fun y => F y i) x (F' x i).

Let column x i := sign x ^ S r * F x i.
Let derived x i := sign x ^ r * F' x i.

(** As a function of the node of column p, the determinant vanishes at 0 and at the other nodes. *)
Lemma column_vanishes M p a : (p < m)%nat ->
  a = 0 \/ (exists q, (q < m)%nat /\ q <> p /\ forall i, M i q = column a i) ->
  real_det m (with_column M p (F a)) = 0.
Proof.
  intros Hp Ha.
  destruct (Req_dec a 0) as [->|Hnonzero]; [now apply column_zero|].
  destruct Ha as [Ha|(q & Hq & Hne & Hcolumn)]; [contradiction|].
  apply (Rmult_eq_reg_l (sign a ^ S r)); [|now apply pow_nonzero, sign_neq_0].
  rewrite <- (column_scale m M p _ (F a) _ Hp Hcolumn), column_repeated by assumption; ring.
Qed.

Lemma column_mean_value M p a x : (p < m)%nat -> 0 <= a < x \/ x < a <= 0 ->
  real_det m (with_column M p (F a)) = 0 ->
  (forall y, a < y < x \/ x < y < a -> 0 < real_det m (with_column M p (derived y))) ->
  0 < real_det m (with_column M p (column x)).
Proof.
  intros Hp Hside Hzero Hpositive.
  pose proof (fun b c Hbc => MVT_cor2 _ _ b c Hbc (fun y _ =>
    proj1 (is_derive_Reals _ _ _) (column_derivative m M p F _ y Hp (F_derive y)))) as Hmean.
  rewrite (column_scale m M p (sign x ^ S r) (F x)) by easy.
  destruct Hside as [[Ha Hx]|[Hx Ha]]; destruct (Hmean _ _ Hx) as (y & Hslope & Hy).
  all: generalize (Hpositive y ltac:(lra)).
  all: rewrite (column_scale m M p (sign y ^ r) (F' y) (derived y)) by easy.
  all: rewrite Hzero in Hslope; cbn [pow].
  - rewrite !sign_eq_1, pow1 by lra; nra.
  - rewrite !sign_eq_m1 by lra.
    replace (real_det m (with_column M p (F x)))
      with (real_det m (with_column M p (F' y)) * (x - a)) by lra; nra.
Qed.

(** The n columns from place p on are not yet differentiated. *)
Let mixed p n t i j := if andb (p <=? j) (j <? p + n) then column (t j) i else derived (t j) i.

Let positive_from p n : Prop := forall t, nodes m t ->
  (forall j, (j < m)%nat -> ((j < p)%nat -> t j < 0) /\ ((p + n <= j)%nat -> 0 < t j)) ->
  0 < real_det m (mixed p n t).

Local Ltac compare_places :=
  unfold with_column, mixed, move;
  repeat match goal with
         | |- context [?a =? ?b] => destruct (Nat.eqb_spec a b)
         | |- context [?a <=? ?b] => destruct (Nat.leb_spec a b)
         | |- context [?a <? ?b] => destruct (Nat.ltb_spec a b)
         end; subst; try (reflexivity || lia).

(** A negative first node moves right, but not as far as 0 or the next node. *)
Lemma differentiate_first p n t : (p + n < m)%nat -> positive_from (S p) n -> nodes m t ->
  (forall j, (j < m)%nat -> ((j <= p)%nat -> t j < 0) /\ ((p + n < j)%nat -> 0 < t j)) ->
  0 < real_det m (mixed p (S n) t).
Proof.
  intros Hm Hnext Ht Hsigns.
  assert (Hp : t p < 0) by (apply Hsigns; lia).
  assert (exists a, t p < a <= 0 /\ (forall j, (p < j < m)%nat -> a <= t j) /\
                    (a = 0 \/ n <> O /\ a = t (S p))) as (a & Ha & Hbelow & Hnode).
  { destruct n as [|n].
    - exists 0; repeat split; auto with real.
      intros j Hj; apply Rlt_le, Hsigns; lia.
    - exists (Rmin 0 (t (S p))); repeat split.
      + apply Rmin_glb_lt; [assumption|apply Ht; lia].
      + apply Rmin_l.
      + intros j Hj; apply (Rle_trans _ _ _ (Rmin_r _ _)), (nodes_le m); [assumption|lia].
      + apply Rmin_case; auto. }
  rewrite (real_det_ext m _ (with_column (mixed p (S n) t) p (column (t p))))
    by (intros; compare_places).
  apply (column_mean_value _ p a); [lia|lra|apply column_vanishes; [lia|]|intros y Hy].
  { destruct Hnode as [Hzero|[Hn ->]]; [now left|right].
    exists (S p); repeat split; intros; compare_places. }
  rewrite (real_det_ext m _ (mixed (S p) n (move t p y))) by (intros; compare_places).
  apply Hnext; [apply nodes_move; [assumption|lra|]|]; intros j Hj; split; intros Hplace.
  - generalize (nodes_le m t j p Ht ltac:(lia)); lra.
  - generalize (Hbelow j ltac:(lia)); lra.
  - compare_places; [lra|apply Hsigns; lia].
  - compare_places; apply Hsigns; lia.
Qed.

(** If all the nodes that remain are positive, the last moves left, but not as far as 0 or the node
    before it. *)
Lemma differentiate_last p n t : (p + n < m)%nat -> positive_from p n -> nodes m t ->
  (forall j, (j < m)%nat -> ((j < p)%nat -> t j < 0) /\ ((p <= j)%nat -> 0 < t j)) ->
  0 < real_det m (mixed p (S n) t).
Proof.
  intros Hm Hnext Ht Hsigns.
  assert (exists a, 0 <= a < t (p + n)%nat /\ (forall j, (j < p + n)%nat -> t j <= a) /\
                    (a = 0 \/ n <> O /\ a = t (p + n - 1)%nat)) as (a & Ha & Habove & Hnode).
  { destruct (Nat.eq_dec n 0) as [Hn|Hn].
    - exists 0; repeat split; [lra|apply Hsigns; lia| |now left].
      intros j Hj; apply Rlt_le, Hsigns; lia.
    - exists (t (p + n - 1)%nat); repeat split; [apply Rlt_le, Hsigns; lia|apply Ht; lia| |auto].
      intros j Hj; apply (nodes_le m); [assumption|lia]. }
  rewrite (real_det_ext m _ (with_column (mixed p (S n) t) (p + n) (column (t (p + n)%nat))))
    by (intros; compare_places).
  apply (column_mean_value _ _ a); [lia|lra|apply column_vanishes; [lia|]|intros y Hy].
  { destruct Hnode as [Hzero|[Hn ->]]; [now left|right].
    exists (p + n - 1)%nat; repeat split; intros; compare_places. }
  rewrite (real_det_ext m _ (mixed p n (move t (p + n) y))) by (intros; compare_places).
  apply Hnext; [apply nodes_move; [assumption|lra|]|]; intros j Hj; split; intros Hplace.
  - generalize (Habove j Hplace); lra.
  - generalize (nodes_le m t (p + n) j Ht ltac:(lia)); lra.
  - compare_places; apply Hsigns; lia.
  - compare_places; [lra|apply Hsigns; lia].
Qed.

Theorem minors_from_derivative :
  (forall t, nodes m t -> 0 < real_det m (fun i j => derived (t j) i)) ->
  forall t, nodes m t -> 0 < real_det m (fun i j => column (t j) i).
Proof.
  intros Hderived.
  enough (Hall : forall n p, (p + n <= m)%nat -> positive_from p n).
  { intros t Ht.
    rewrite (real_det_ext m _ (mixed 0 m t)) by (intros; compare_places).
    apply Hall; [lia|assumption|split; lia]. }
  induction n as [|n IH]; intros p Hp t Ht Hsigns.
  - rewrite (real_det_ext m _ (fun i j => derived (t j) i)) by (intros; compare_places).
    now apply Hderived.
  - destruct (Rdichotomy _ _ (proj1 (Ht p ltac:(lia)))) as [Hnegative|Hpositive].
    + apply differentiate_first; [lia|apply IH; lia|assumption|].
      intros j Hj; split; intros Hplace; [|apply Hsigns; lia].
      generalize (nodes_le m t j p Ht ltac:(lia)); lra.
    + apply differentiate_last; [lia|apply IH; lia|assumption|].
      intros j Hj; split; intros Hplace; [apply Hsigns; lia|].
      generalize (nodes_le m t p j Ht ltac:(lia)); lra.
Qed.

End MeanValue.

(** * The exponential without its first terms *)

Definition exp_tail (r : nat) (x : R) : R := exp x - sum_below r (fun k => x ^ k / INR (fact k)).

Lemma exp_tail_succ r x : exp_tail (S r) x = exp_tail r x - x ^ r / INR (fact r).
Proof. unfold exp_tail; cbn [sum_below]; ring. Qed.

Lemma exp_tail_zero r : exp_tail (S r) 0 = 0.
Proof.
  induction r as [|r IH]; [unfold exp_tail; rewrite exp_0; simpl; field|].
  rewrite exp_tail_succ, IH; unfold Rdiv; cbn [pow]; ring.
Qed.

Lemma exp_tail_derive r x : is_derive (exp_tail (S r)) x (exp_tail r x).
Proof.
  induction r as [|r IH]; [unfold exp_tail; simpl; auto_derive; [easy|ring]|].
  eapply is_derive_ext; [intros y; symmetry; apply exp_tail_succ|].
  rewrite exp_tail_succ.
  apply (is_derive_minus _ _ _ _ _ IH).
  rewrite fact_simpl, mult_INR.
  auto_derive; [easy|].
  change (match r with O => 1 | S _ => INR r + 1 end) with (INR (S r)).
  field; split; [apply INR_fact_neq_0|now apply not_0_INR].
Qed.

(** All the minors of order m of sign(s)^r sign(t)^r e_r (s t) are positive. *)
Definition positive_minors (r m : nat) : Prop := forall s t, nodes m s -> nodes m t ->
  0 < real_det m (fun i j => sign (t j) ^ r * (sign (s i) ^ r * exp_tail r (s i * t j))).

Lemma minors_next_tail r m : positive_minors r m -> positive_minors (S r) m.
Proof.
  intros Hminors s t Hs.
  apply (minors_from_derivative m r (fun x i => sign (s i) ^ S r * exp_tail (S r) (s i * x))
           (fun x i => sign (s i) ^ S r * (s i * exp_tail r (s i * x)))).
  - intros i; now rewrite Rmult_0_r, exp_tail_zero, Rmult_0_r.
  - intros x i.
    apply is_derive_scal, (is_derive_comp (exp_tail (S r))); [apply exp_tail_derive|].
    auto_derive; [easy|ring].
  - intros u Hu.
    apply (scaling_keeps_positive m (fun i => sign (s i) * s i) (fun _ => 1) _ _
             (Hminors s u Hs Hu)).
    + intros i [[Hi|Hi]%Rdichotomy _]%Hs; [rewrite sign_eq_m1|rewrite sign_eq_1]; lra.
    + intros; lra.
    + intros; cbn [pow]; ring.
Qed.

(** Scaling makes the first row and the first column 1, and elimination then subtracts 1. *)
Lemma minors_next_order m : positive_minors 1 m -> positive_minors 0 (S m).
Proof.
  intros Hminors s t Hs Ht.
  apply (scaling_keeps_positive (S m) (fun i => exp (s i * t O)) (fun j => exp (s O * (t j - t O)))
           (fun i j => exp ((s i - s O) * (t j - t O)))); [|intros; apply exp_pos..|].
  - rewrite real_det_pivot by (rewrite <- exp_0; f_equal; ring).
    erewrite real_det_ext; [exact (Hminors _ _ (nodes_shift m s Hs) (nodes_shift m t Ht))|].
    intros i j Hi Hj; cbv beta.
    rewrite !sign_eq_1 by (apply Rgt_minus; (apply Hs || apply Ht); lia).
    unfold Rminus; rewrite !Rplus_opp_r, Rmult_0_l, Rmult_0_r, exp_0.
    unfold exp_tail; simpl; field.
  - intros i j _ _; unfold exp_tail; simpl.
    rewrite <- !exp_plus, !Rmult_1_l, Rminus_0_r; f_equal; ring.
Qed.

Lemma all_minors_positive m : forall r, positive_minors r m.
Proof.
  induction m as [|m IH]; intros r; [intros s t _ _; exact Rlt_0_1|].
  induction r as [|r IHr]; [apply minors_next_order, IH|now apply minors_next_tail].
Qed.

Theorem kernel_is_totally_positive r m s t :
  (forall i j, (i < j < m)%nat -> s i < s j /\ t i < t j) ->
  (forall i, (i < m)%nat -> s i <> 0 /\ t i <> 0) -> exists d, 0 < d /\
  det m (fun i j => RtoC (sign (s i) ^ r * sign (t j) ^ r * consecutive r (s i) (t j))) = RtoC d.
Proof.
  intros Hincreasing Hnonzero.
  assert (nodes m s /\ nodes m t) as [Hs Ht].
  { repeat split; intros; (apply Hnonzero || apply Hincreasing); lia. }
  eexists; split; [|apply det_is_real].
  apply (scaling_keeps_positive m (fun i => exp (- s i ^ 2 / 2)) (fun j => exp (- t j ^ 2 / 2)) _ _
           (all_minors_positive m r s t Hs Ht)); [intros; apply exp_pos..|].
  intros i j _ _; unfold consecutive, exp_tail.
  replace (- (s i ^ 2 + t j ^ 2) / 2) with (- s i ^ 2 / 2 + - t j ^ 2 / 2) by field.
  rewrite exp_plus; ring.
Qed.
