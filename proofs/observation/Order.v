(** The order and the simplicity of Theorem 6 carry over to the observation space. *)

From Coq Require Import Reals Lra Lia.
From Hermite Require Import Definitions sectors.Parts sectors.Dimension sectors.Theorems.
From Hermite Require Import observation.Operator.
Open Scope R_scope.

Lemma one_eigenvalue e rho s l : at_least e rho s (fun t => t = l) 1 <-> eigenvalue e rho s l.
Proof.
  split.
  - intros (f & Hindependent & Hf).
    destruct (Hf 0%nat) as (t & -> & Heigen); [lia|].
    destruct (Classical_Pred_Type.not_all_ex_not _ (fun n => f 0%nat n = 0)) as [n Hn].
    + intros Hzero; apply R1_neq_R0, (Hindependent (fun _ => 1)) with 0%nat; [|lia].
      intros n; simpl; rewrite Hzero; ring.
    + now exists (f 0%nat), n.
  - intros (f & n & Hf & Hn); exists (fun _ => f); split; [|eauto].
    intros c Hc i Hi; replace i with 0%nat by lia.
    specialize (Hc n); simpl in Hc; nra.
Qed.

Section Order.
Variables (e : estimate) (rho : R).
Hypothesis rho_range : 0 < rho < 1.

Lemma observed_count s l m : l <> 0 ->
  spans (observed e rho s) (fun t => t = l / (1 - rho)) m <-> at_least e rho s (fun t => t = l) m.
Proof.
  intros Hl.
  assert (Hinverse : 0 < / (1 - rho)) by (apply Rinv_0_lt_compat; lra).
  rewrite observed_spectrum by (assumption || unfold Rdiv; nra).
  split; intros Hm; apply (at_least_subset _ _ _ _ _ _ Hm); unfold Rdiv; intros t Ht; nra.
Qed.

Let omega (n : nat) : R := lambda e rho Whole (S n) / (1 - rho).

Lemma observed_listed l : l <> 0 ->
  spans (observed e rho Whole) (fun t => t = l) 1 -> exists n, l = omega n.
Proof.
  intros Hl.
  replace l with ((1 - rho) * l / (1 - rho)) by (field; lra).
  rewrite observed_count, one_eigenvalue by nra.
  intros ([|n] & Hn & ->)%(eigenvalues_are_listed e rho Whole rho_range); [lia|now exists n].
Qed.

Hypothesis alternating : alternate e rho Odd Even.

Lemma whole_rank n :
  lambda e rho Whole (S (S n)) < lambda e rho Whole (S n) /\
  lambda e rho Whole (S n) = lambda e rho (if Nat.even n then Odd else Even) (S (Nat.div2 n)).
Proof.
  destruct (place_cases n) as (p & j & ->).
  rewrite Overlaps.even_place, Overlaps.div2_place.
  destruct (proj1 alternating (S j)) as (Hfirst & Hsecond & Hodd & Heven); [lia|].
  destruct (proj1 alternating (S (S j))) as (_ & _ & Hnext & _); [lia|].
  destruct p; unfold place.
  - replace (S (S (2 * j))) with (2 * S j)%nat by lia.
    replace (S (2 * j)) with (2 * S j - 1)%nat by lia; lra.
  - replace (S (S (2 * j + 1))) with (2 * S (S j) - 1)%nat by lia.
    replace (S (2 * j + 1)) with (2 * S j)%nat by lia; lra.
Qed.

Lemma observed_order n :
  let count s := spans (observed e rho s) (fun t => t = omega n) in
  0 < omega (S n) < omega n /\ count (if Nat.even n then Odd else Even) 1%nat /\
  ~ count Whole 2%nat.
Proof.
  destruct (whole_rank n) as [Hfalls Hrank].
  assert (Hinverse : 0 < / (1 - rho)) by (apply Rinv_0_lt_compat; lra).
  assert (Hpos : 0 < lambda e rho Whole (S (S n))) by (apply eigenvalues_are_listed; [easy|lia]).
  assert (Hlisted : forall s m, eigenvalue e rho s (lambda e rho s (S m))).
  { intros s m; apply (eigenvalues_are_listed e rho s rho_range); exists (S m); split; [lia|easy]. }
  unfold omega; cbv beta zeta; rewrite !observed_count by lra.
  split; [unfold Rdiv; nra|split].
  - rewrite one_eigenvalue, Hrank; now destruct (Nat.even n).
  - apply (proj2 alternating); [lra|apply Hlisted].
Qed.

End Order.
