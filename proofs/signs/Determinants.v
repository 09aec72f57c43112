(** Determinants of real matrices: scaling rows and columns, and replacing one column. *)

From Coq Require Import Reals Arith Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions fredholm.Terms fredholm.Finite fredholm.Elimination.
Open Scope R_scope.

Implicit Types (M N : nat -> nat -> R) (a b v : nat -> R).

Definition real_det (n : nat) M : R := Re (det n (fun i j => M i j)).

Lemma det_is_real n : forall M, det n (fun i j => M i j) = RtoC (real_det n M).
Proof.
  induction n as [|n IH]; intros M; [reflexivity|].
  apply injective_projections; [reflexivity|].
  cbn [det]; generalize (S n).
  intros k; induction k as [|k IHk]; [reflexivity|].
  cbn [Csum Cplus snd]; rewrite IHk, IH; simpl; ring.
Qed.

Lemma real_det_ext n M N :
  (forall i j, (i < n)%nat -> (j < n)%nat -> M i j = N i j) -> real_det n M = real_det n N.
Proof.
  intros Heq; unfold real_det; f_equal.
  apply det_ext; intros i j Hi Hj; now rewrite Heq.
Qed.

Lemma real_det_pivot n M : M O O = 1 ->
  real_det (S n) M = real_det n (fun i j => M (S i) (S j) - M (S i) O * M O (S j)).
Proof.
  intros Hpivot; unfold real_det; f_equal.
  rewrite det_pivot_first by now rewrite Hpivot.
  apply det_ext; intros; now rewrite RtoC_minus, RtoC_mult.
Qed.

(** * Scaling *)

Lemma Cprod_skip n j (u : nat -> C) : (j <= n)%nat ->
  Cprod (S n) u = (u j * Cprod n (fun c => u (skip j c)))%C.
Proof.
  induction 1 as [|n Hj IH].
  - rewrite (Cprod_ext j _ u); [apply Cmult_comm|].
    unfold skip; now intros c ->%Nat.ltb_lt.
  - cbn [Cprod] in *; rewrite IH.
    replace (skip j n) with (S n) by (generalize (skip_cases j n); lia); ring.
Qed.

Lemma det_scale n : forall (u w : nat -> C) (A : nat -> nat -> C),
  det n (fun i j => u i * w j * A i j)%C = (Cprod n u * Cprod n w * det n A)%C.
Proof.
  induction n as [|n IH]; intros u w A; [simpl; ring|].
  rewrite !det_expand, <- Csum_scale.
  apply Csum_ext; intros j Hj.
  unfold minor; rewrite IH, (Cprod_skip n j w) by lia.
  cbn [Cprod]; ring.
Qed.

Lemma Cprod_positive n a : (forall i, (i < n)%nat -> 0 < a i) ->
  exists p, 0 < p /\ Cprod n (fun i => a i) = RtoC p.
Proof.
  induction n as [|n IH]; intros Ha; [exists 1; auto using Rlt_0_1|].
  destruct IH as (p & Hp & Hproduct); [auto|].
  exists (p * a n); split; [auto using Rmult_lt_0_compat|].
  now rewrite RtoC_mult, <- Hproduct.
Qed.

Lemma scaling_keeps_positive n a b M N : 0 < real_det n M ->
  (forall i, (i < n)%nat -> 0 < a i) -> (forall j, (j < n)%nat -> 0 < b j) ->
  (forall i j, (i < n)%nat -> (j < n)%nat -> N i j = a i * b j * M i j) -> 0 < real_det n N.
Proof.
  intros HM (p & Hp & Ha)%Cprod_positive (q & Hq & Hb)%Cprod_positive HN.
  unfold real_det.
  rewrite (det_ext n _ (fun i j => a i * b j * M i j)%C) by (intros; now rewrite HN, !RtoC_mult).
  rewrite det_scale, Ha, Hb, det_is_real, <- !RtoC_mult.
  now repeat apply Rmult_lt_0_compat.
Qed.

(** * Replacing a column *)

Definition with_column M (p : nat) v (i j : nat) : R := if j =? p then v i else M i j.

Lemma column_linear n M p c u v w : (p < n)%nat -> (forall i, w i = u i + c * v i) ->
  real_det n (with_column M p w)
  = real_det n (with_column M p u) + c * real_det n (with_column M p v).
Proof.
  intros Hp Hw; apply RtoC_inj.
  rewrite RtoC_plus, RtoC_mult, <- !det_is_real.
  apply (det_linear n c p); [assumption|..]; unfold with_column.
  - intros i; now rewrite Nat.eqb_refl, Hw, RtoC_plus, RtoC_mult.
  - now intros i j ->%Nat.eqb_neq.
Qed.

Lemma column_zero n M p v : (p < n)%nat -> (forall i, v i = 0) ->
  real_det n (with_column M p v) = 0.
Proof.
  intros Hp Hv.
  rewrite (column_linear n M p (-1) v v v Hp); [|intros i; rewrite Hv]; ring.
Qed.

Lemma column_scale n M p c v w : (p < n)%nat -> (forall i, w i = c * v i) ->
  real_det n (with_column M p w) = c * real_det n (with_column M p v).
Proof.
  intros Hp Hw.
  rewrite (column_linear n M p c (fun _ => 0) v w Hp), column_zero; auto; intros; rewrite ?Hw; ring.
Qed.

Lemma column_repeated n M p q : (p < n)%nat -> (q < n)%nat -> q <> p ->
  real_det n (with_column M p (fun i => M i q)) = 0.
Proof.
  intros Hp Hq Hne; apply RtoC_inj; rewrite <- det_is_real.
  destruct (Nat.lt_ge_cases p q);
    [apply (det_equal_columns n p q)|apply (det_equal_columns n q p)]; try lia.
  all: intros i; unfold with_column; rewrite Nat.eqb_refl; now destruct (q =? p).
Qed.

Lemma column_expansion n M p v : (p < n)%nat ->
  real_det n (with_column M p v)
  = sum_below n (fun i => v i * real_det n (with_column M p (delta i))).
Proof.
  intros Hp.
  set (head k i := if i <? k then v i else 0).
  rewrite (real_det_ext n _ (with_column M p (head n)))
    by (unfold with_column, head; now intros i j ->%Nat.ltb_lt).
  generalize n at 2 3; intros k.
  induction k as [|k IH]; [now apply column_zero|].
  cbn [sum_below]; rewrite <- IH.
  apply column_linear; [assumption|].
  intros i; unfold head, delta.
  destruct (Nat.eqb_spec k i), (Nat.ltb_spec i k), (Nat.ltb_spec i (S k)); subst; (lia || ring).
Qed.

Lemma column_derivative n M p (F : R -> nat -> R) v x : (p < n)%nat ->
  (forall i, is_derive (fun y => F y i) x (v i)) ->
  is_derive (fun y => real_det n (with_column M p (F y))) x (real_det n (with_column M p v)).
Proof.
  intros Hp HF.
  eapply is_derive_ext; [intros y; symmetry; now apply column_expansion|].
  rewrite column_expansion by assumption.
  generalize n at 1 3; intros k.
  induction k as [|k IH]; cbn [sum_below]; [now auto_derive|].
  apply (is_derive_plus _ _ _ _ _ IH).
  exact (is_derive_scal_l (V := R_NormedModule) _ _ _ _ (HF k)).
Qed.
