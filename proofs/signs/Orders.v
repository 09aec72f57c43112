(** Theorem S5 for the Gaussian weight and r = 3, 2, 1: the three orders of the parities, and the
    end of Theorem 7, in the words of Statements.v. *)

From Coq Require Import Reals Lra Lia List Classical FunctionalExtensionality.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions sectors.Listing sectors.Merging poles.Coincidence.
From Hermite Require Import integrals.Gauss signs.Rule.
From Hermite Require kernel.Basis kernel.Theorems signs.Theorems.
Open Scope R_scope.

(** A set can be listed in decreasing order in one way only. *)
Lemma same_listing (a b : nat -> R) :
  (forall i j, (i < j)%nat -> a j < a i) -> (forall i j, (i < j)%nat -> b j < b i) ->
  (forall i, exists j, a i = b j) -> (forall i, exists j, b i = a j) -> forall n, a n = b n.
Proof.
  intros Ha Hb Hab Hba n.
  induction n as [n IH] using lt_wf_ind.
  destruct (Hab n) as [i Hi], (Hba n) as [j Hj].
  destruct (Nat.lt_total i n) as [Hin|[->|Hin%Hb]]; [|assumption|].
  - generalize (IH i Hin) (Ha i n Hin); lra.
  - destruct (Nat.lt_total j n) as [Hjn|[->|Hjn%Ha]]; [|lra..].
    generalize (IH j Hjn) (Hb j n Hjn); lra.
Qed.

Lemma one_independent {X} (f : nat -> X -> R) :
  (forall c, (forall x, sum_below 1 (fun i => c i * f i x) = 0) -> forall i, (i < 1)%nat -> c i = 0)
  <-> exists x, f 0%nat x <> 0.
Proof.
  simpl; split.
  - intros Hindependent; apply not_all_ex_not; intros Hzero.
    apply R1_neq_R0, (Hindependent (fun _ => 1)) with (i := 0%nat); [|lia].
    intros x; rewrite Hzero; ring.
  - intros [x Hx] c Hc [|i] Hi; [generalize (Hc x); nra|lia].
Qed.

Lemma eigenvalue_of_kernel e rho s l : 0 < rho < 1 -> l <> 0 ->
  (eigenvalue e rho s l <-> exists g t, solves (gauss (beta rho)) (kernel e) s l g /\ g t <> 0).
Proof.
  intros Hrho Hl.
  destruct (kernel.Theorems.operator_is_the_matrix e rho s (eq l) 1 Hrho Hl) as [Hmatrix Hkernel].
  split.
  - intros (v & n & Hv & Hn).
    destruct Hkernel as (g & [t Ht]%one_independent & Hg).
    { exists (fun _ => v); split; [refine (proj2 (one_independent (fun _ => v)) _)|]; eauto. }
    destruct (Hg 0%nat Nat.lt_0_1) as (? & <- & Hsolves); eauto.
  - intros (g & t & Hg & Ht).
    destruct Hmatrix as (v & [n Hn]%(one_independent v) & Hv).
    { exists (fun _ => g); split; [refine (proj2 (one_independent (fun _ => g)) _)|]; eauto. }
    destruct (Hv 0%nat Nat.lt_0_1) as (? & <- & Hsolves); now exists (v 0%nat), n.
Qed.

Definition parity_of (k : nat) : parity := if Nat.even k then Even else Odd.

Lemma parity_of_period k m : parity_of (k + 2 * m) = parity_of k.
Proof. unfold parity_of; now rewrite Nat.even_add_mul_2. Qed.

Lemma parity_of_succ k : parity_of k <> parity_of (S k).
Proof. unfold parity_of; rewrite Nat.even_succ, <- Nat.negb_even; now destruct (Nat.even k). Qed.

Lemma one_parity (p p' : parity) g t : has_parity p g -> has_parity p' g -> g t <> 0 -> p = p'.
Proof. intros Hp Hp'; generalize (Hp t) (Hp' t); destruct p, p'; (reflexivity || lra). Qed.

Section Orders.

Variables (e : estimate) (r : nat) (rho : R).
Hypothesis Hkernel : kernel e = consecutive r.
Hypothesis Hrho : 0 < rho < 1.

Lemma eigenvalues_by_parity : exists nu, (forall n, 0 < nu (S n) < nu n) /\
  forall (p : parity) l, 0 < l ->
  (eigenvalue e rho p l <-> exists n, l = nu n /\ parity_of (r + n) = p).
Proof.
  pose proof (kernel.Basis.beta_pos rho Hrho) as Hbeta.
  destruct (signs.Theorems.theorem_S5 _ r (gauss_even_weight _ Hbeta)) as (nu & f & Hf & Hall).
  exists nu; split; [apply Hf|intros p l Hl].
  rewrite eigenvalue_of_kernel, Hkernel by lra; split.
  - intros (g & t & (Hg & Hparity & Hequation) & Ht).
    destruct (Hall l g) as (n & c & -> & Hc); [lra|easy|now exists t|].
    exists n; split; [reflexivity|].
    apply (one_parity _ _ g t); [intros x|assumption..].
    destruct (Hf n) as (_ & (_ & Hsymmetry & _) & _).
    generalize (Hsymmetry x); unfold parity_of; rewrite !Hc.
    destruct (Nat.even (r + n)); intros ->; ring.
  - intros (n & -> & <-).
    destruct (Hf n) as (_ & Hsolves & h & Hh & zeros & _ & Hlength & Hzeros).
    destruct (filter_ex (F := Rbar_locally' 0) _ (near_avoids 0 (0 :: zeros)))
      as [t [Ht Hnew]%not_in_cons].
    exists (f n), t; split; [unfold parity_of; now destruct (Nat.even (r + n))|].
    rewrite Hh; apply Rmult_integral_contrapositive_currified; [now apply pow_nonzero|].
    intros Hzero; now apply Hnew, (proj1 (proj2 (Hzeros t))).
Qed.

Section Listed.

Variable nu : nat -> R.
Hypothesis Hnu : forall n, 0 < nu (S n) < nu n.
Hypothesis Hlisted : forall (p : parity) l, 0 < l ->
  (eigenvalue e rho p l <-> exists n, l = nu n /\ parity_of (r + n) = p).

Lemma listed_falls i j : (i < j)%nat -> nu j < nu i.
Proof. induction 1 as [|j _ IH]; [apply Hnu|generalize (Hnu j); lra]. Qed.

(** Each parity takes every second eigenvalue. *)
Lemma every_second k : (k < 2)%nat ->
  forall m, lambda e rho (parity_of (k + r)) (S m) = nu (k + 2 * m)%nat.
Proof.
  intros Hk.
  set (p := parity_of (k + r)).
  apply (same_listing (fun m => lambda e rho p (S m)) (fun m => nu (k + 2 * m)%nat)).
  - intros i j Hij; apply (lambda_decreasing rho Hrho); lia.
  - intros i j Hij; apply listed_falls; lia.
  - intros i.
    destruct (lambda_ranked rho Hrho e p (S i)) as (_ & Hl & Heigen); [lia|].
    apply Hlisted in Heigen as (n & -> & Hparity); [|assumption].
    destruct (Nat.Even_or_Odd (n + k)) as [[m Hm]|[m Hm]]; [exists (m - k)%nat; f_equal; lia|].
    destruct (parity_of_succ (k + r)); fold p.
    rewrite <- Hparity, <- (parity_of_period (r + n) k), <- (parity_of_period (S (k + r)) m).
    f_equal; lia.
  - intros i.
    assert (Hl : 0 < nu (k + 2 * i)%nat) by (generalize (Hnu (k + 2 * i)%nat); lra).
    destruct (proj1 (eigenvalue_iff_lambda rho Hrho e p _ Hl)) as ([|j] & Hj & Hequal);
      [|lia|now exists j].
    apply Hlisted; [assumption|].
    exists (k + 2 * i)%nat; split; [reflexivity|unfold p].
    rewrite <- (parity_of_period (k + r) i); f_equal; lia.
Qed.

End Listed.

Theorem consecutive_alternates : alternate e rho (parity_of r) (parity_of (S r)).
Proof.
  destruct eigenvalues_by_parity as (nu & Hnu & Hlisted).
  apply (alternating rho Hrho); [apply parity_of_succ|].
  intros [|m] Hm; [lia|].
  rewrite !(every_second nu Hnu Hlisted 0), (every_second nu Hnu Hlisted 1) by lia.
  split; apply (listed_falls nu Hnu); lia.
Qed.

End Orders.

Lemma kernels_are_consecutive :
  kernel Neither = consecutive 1 /\ kernel Mean = consecutive 2 /\ kernel Both = consecutive 3.
Proof.
  assert (Hsplit : forall s t, K_0 s t = exp (- (s ^ 2 + t ^ 2) / 2) * exp (s * t)).
  { intros s t; unfold K_0; rewrite <- exp_plus; f_equal; field. }
  repeat split; extensionality s; extensionality t; unfold kernel, consecutive;
    rewrite Hsplit; simpl; field.
Qed.

Theorem theorem_6 rho : 0 < rho < 1 -> alternate Both rho Odd Even.
Proof. apply (consecutive_alternates Both 3), kernels_are_consecutive. Qed.

Theorem theorem_S1_order rho : 0 < rho < 1 -> alternate Mean rho Even Odd.
Proof. apply (consecutive_alternates Mean 2), kernels_are_consecutive. Qed.

Theorem order_with_nothing_estimated rho : 0 < rho < 1 -> alternate Neither rho Odd Even.
Proof. apply (consecutive_alternates Neither 1), kernels_are_consecutive. Qed.

Theorem theorem_7_simple j rho : exceptional Both j rho ->
  multiplicity Both rho Whole (kappa rho j) 1 /\ lambda Both rho Whole (2 * j) = kappa rho j.
Proof.
  intros [Hrho Honly].
  pose proof (proj2 (Honly rho Hrho) eq_refl) as Hmeets.
  assert (Hj : (1 <= j)%nat).
  { destruct j; [now apply kappa_0_never in Hmeets | lia]. }
  apply (coincidence_iff Both eq_refl j rho Hj Hrho) in Hmeets as ->.
  rewrite <- (coincidence_index Both eq_refl j Hj).
  destruct (theorem_6 _ Hrho) as [Horder Hsimple].
  destruct (Horder j Hj) as (_ & _ & _ & <-).
  split; [|reflexivity].
  apply Hsimple; apply (lambda_ranked _ Hrho); lia.
Qed.
