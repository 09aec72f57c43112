(** Finite sums and products of complex numbers. *)

From Coq Require Import Reals Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Comparison fredholm.Terms.
Local Open Scope C_scope.

Implicit Types u v : nat -> C.

Lemma one_neq_zero : RtoC 1 <> 0.
Proof. now intros Hone%RtoC_inj%R1_neq_R0. Qed.

Lemma RtoC_neq (x y : R) : x <> y -> RtoC x <> y.
Proof. now intros Hne Heq%RtoC_inj. Qed.

Lemma delta_same r : delta r r = 1%R.
Proof. unfold delta; now rewrite Nat.eqb_refl. Qed.

Lemma delta_apart r c : r <> c -> delta r c = 0%R.
Proof. unfold delta; now intros ->%Nat.eqb_neq. Qed.

Lemma factor_nonzero (z : C) (x : R) : z <> 0 -> / z <> x -> 1 - z * x <> 0.
Proof.
  intros Hz Hx.
  replace (1 - z * x) with (z * (/ z - x)) by now field.
  auto using Cmult_neq_0, Cminus_eq_contra.
Qed.

(** * Sums *)

Lemma Csum_ext n u v : (forall i, (i < n)%nat -> u i = v i) -> Csum n u = Csum n v.
Proof.
  induction n as [|n IH]; intros Heq; cbn [Csum]; [reflexivity|].
  rewrite IH, Heq; auto.
Qed.

Lemma Csum_zero n u : (forall i, (i < n)%nat -> u i = 0) -> Csum n u = 0.
Proof.
  induction n as [|n IH]; intros Hzero; cbn [Csum]; [reflexivity|].
  rewrite IH, Hzero by auto; ring.
Qed.

Lemma Csum_plus n u v : Csum n (fun i => u i + v i) = Csum n u + Csum n v.
Proof. induction n as [|n IH]; cbn [Csum]; rewrite ?IH; ring. Qed.

Lemma Csum_scale n t u : Csum n (fun i => t * u i) = t * Csum n u.
Proof. induction n as [|n IH]; cbn [Csum]; rewrite ?IH; ring. Qed.

Lemma Csum_split n m u : Csum (m + n) u = Csum m u + Csum n (fun i => u (m + i)%nat).
Proof.
  induction n as [|n IH].
  - rewrite Nat.add_0_r; cbn [Csum]; ring.
  - rewrite Nat.add_succ_r; cbn [Csum]; rewrite IH; ring.
Qed.

Lemma Csum_first n u : Csum (S n) u = u O + Csum n (fun i => u (S i)).
Proof. rewrite (Csum_split n 1 u : Csum (S n) u = _); cbn [Csum Nat.add]; ring. Qed.

Lemma Csum_pair n p u : (S p < n)%nat ->
  (forall i, (i < n)%nat -> i <> p -> i <> S p -> u i = 0) -> Csum n u = u p + u (S p).
Proof.
  induction 1 as [|n Hp IH]; intros Hzero; cbn [Csum].
  - rewrite Csum_zero by (intros; apply Hzero; lia); ring.
  - rewrite IH, (Hzero n) by (auto; lia); ring.
Qed.

Lemma Csum_parts n u : Csum n u = (partial (fun i => fst (u i)) n, partial (fun i => snd (u i)) n).
Proof. induction n as [|n IH]; cbn [Csum]; now rewrite ?IH. Qed.

Lemma Csum_parities n u :
  Csum (2 * n) u = Csum n (fun j => u (place Even j)) + Csum n (fun j => u (place Odd j)).
Proof.
  induction n as [|n IH]; [cbn; ring|].
  replace (2 * S n)%nat with (S (S (2 * n))) by lia.
  cbn [Csum]; rewrite IH; unfold place.
  rewrite (Nat.add_1_r (2 * n)); ring.
Qed.

(** * Products *)

Lemma Cprod_nonzero n u : (forall i, (i < n)%nat -> u i <> 0) -> Cprod n u <> 0.
Proof. induction n; cbn [Cprod]; auto 6 using one_neq_zero, Cmult_neq_0. Qed.

Lemma Cprod_split n m u : Cprod (m + n) u = Cprod m u * Cprod n (fun i => u (m + i)%nat).
Proof.
  induction n as [|n IH].
  - rewrite Nat.add_0_r; cbn [Cprod]; ring.
  - rewrite Nat.add_succ_r; cbn [Cprod]; rewrite IH; ring.
Qed.

Lemma Cprod_parities n u :
  Cprod (2 * n) u = Cprod n (fun j => u (place Even j)) * Cprod n (fun j => u (place Odd j)).
Proof.
  induction n as [|n IH]; [cbn; ring|].
  replace (2 * S n)%nat with (S (S (2 * n))) by lia.
  cbn [Cprod]; rewrite IH; unfold place.
  rewrite (Nat.add_1_r (2 * n)); ring.
Qed.

Lemma Cprod_ext n u v : (forall i, (i < n)%nat -> u i = v i) -> Cprod n u = Cprod n v.
Proof.
  induction n as [|n IH]; intros Heq; cbn [Cprod]; [reflexivity|].
  rewrite IH, Heq; auto.
Qed.

Lemma Cprod_extract n j u v : (j < n)%nat -> v j = 1 -> (forall i, i <> j -> v i = u i) ->
  Cprod n u = u j * Cprod n v.
Proof.
  intros Hj Hone Hsame.
  induction Hj as [|n Hj IH]; cbn [Cprod].
  - rewrite Hone, (Cprod_ext j v u) by (intros; apply Hsame; lia); ring.
  - rewrite IH, Hsame by lia; ring.
Qed.

Lemma Cprod_power n (x : R) : Cprod n (fun _ => RtoC x) = RtoC (x ^ n)%R.
Proof. induction n as [|n IH]; cbn [Cprod pow]; rewrite ?IH, ?RtoC_mult; ring. Qed.
