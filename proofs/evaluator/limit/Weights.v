(** The eigenvalues are admissible weights, and those from the n-th on add up to at most rho^n. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Comparison series.Geometric sectors.Bridge.
From Hermite Require Import sectors.Eigenvectors law.Terms.
Open Scope R_scope.

Definition eigenvalues e rho (i : nat) : R := lambda e rho Whole (S i).

Section Operator.

Variables (e : estimate) (rho : R).
Hypothesis Hrho : 0 < rho < 1.

Lemma eigenvalues_positive i : 0 < eigenvalues e rho i.
Proof.
  apply lambda_ranked; [easy|lia].
Qed.

(** Is eigenvalue i above t? That depends on how many of each parity are. *)
Lemma counts_above t : 0 < t -> exists count : parity -> nat,
  (forall (p : parity) m, t < lambda e rho p (S m) <-> (m < count p)%nat) /\
  forall i, t < eigenvalues e rho i <-> (i < count Even + count Odd)%nat.
Proof.
  intros Ht.
  destruct (count_exists rho Hrho e Even t Ht) as [a Ha].
  destruct (count_exists rho Hrho e Odd t Ht) as [b Hb].
  pose proof (count_above_whole rho Hrho e t a b Ht Ha Hb) as Hab.
  rewrite count_above_iff in Ha, Hb, Hab by easy.
  exists (fun p => match p with Even => a | Odd => b end).
  split; [intros [|] m; [apply Ha|apply Hb]|intros i; apply Hab]; lia.
Qed.

Lemma eigenvalues_nonincreasing i : eigenvalues e rho (S i) <= eigenvalues e rho i.
Proof.
  destruct (counts_above _ (eigenvalues_positive i)) as (count & _ & Hwhole).
  generalize (Rlt_irrefl (eigenvalues e rho i)); intros Hself.
  apply Rnot_lt_le.
  rewrite Hwhole in *; lia.
Qed.

Lemma below_own_pole (p : parity) m : lambda e rho p (S m) <= pole rho (place p m).
Proof.
  destruct (rank_cases e p) as [Hrank|[Hrank|[Hrank ->]]].
  - now apply Req_le, rank0_lambda.
  - now apply Rlt_le, rank1_bracket.
  - now apply Rlt_le, rank2_bracket.
Qed.

Lemma pole_nonincreasing i j : (i <= j)%nat -> pole rho j <= pole rho i.
Proof.
  unfold pole.
  induction 1 as [|j _ IH]; [lra|].
  generalize (pow_range rho j Hrho); simpl; intros Hpower.
  assert (rho * rho ^ j <= rho ^ j) by nra.
  nra.
Qed.

Lemma eigenvalues_below_poles i : eigenvalues e rho i <= pole rho i.
Proof.
  assert (Hpole : 0 < pole rho i) by (generalize (pow_range rho i Hrho); unfold pole; nra).
  destruct (counts_above _ Hpole) as (count & Hparity & Hwhole).
  assert (Hfew : forall p m, (m < count p)%nat -> (place p m < i)%nat).
  { intros p m Hm%Hparity.
    apply Nat.nle_gt; intros Hle%pole_nonincreasing.
    generalize (below_own_pole p m); lra. }
  apply Rnot_lt_le.
  rewrite Hwhole.
  generalize (Hfew Even (count Even - 1)%nat) (Hfew Odd (count Odd - 1)%nat); unfold place; lia.
Qed.

Lemma poles_from n : is_series (fun i => pole rho (n + i)) (rho ^ n).
Proof.
  apply (is_series_eq _ _ _ _ (is_series_mul (pole rho n) _ _ (geometric_series rho ltac:(lra)))).
  - intros i; unfold pole; rewrite pow_add; ring.
  - unfold pole; field; lra.
Qed.

Theorem eigenvalues_admissible : admissible (eigenvalues e rho).
Proof.
  split; [split; [apply eigenvalues_positive|apply eigenvalues_nonincreasing]|].
  apply (ex_series_dominated _ (pole rho) 0); [intros i _|eexists; exact (poles_from 0)].
  rewrite Rabs_pos_eq by apply Rlt_le, eigenvalues_positive.
  apply eigenvalues_below_poles.
Qed.

Theorem eigenvalues_remaining n : Series (fun i => eigenvalues e rho (n + i)) <= rho ^ n.
Proof.
  rewrite <- (is_series_unique _ _ (poles_from n)).
  apply Series_le; [intros i|eexists; apply poles_from].
  split; [apply Rlt_le, eigenvalues_positive|apply eigenvalues_below_poles].
Qed.

End Operator.
