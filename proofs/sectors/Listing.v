(** The m-th eigenvalue of a parity is its m-th root, and is simple there. *)

From Coq Require Import Reals Lra Lia Classical.
From Hermite Require Import Definitions sectors.Sequences sectors.Parts sectors.Operator.
From Hermite Require Import sectors.Eigenvectors sectors.Independence sectors.Dimension.
Open Scope R_scope.

Section Listing.
Variable rho : R.
Hypothesis rho_range : 0 < rho < 1.
Variables (e : estimate) (p : parity).
Local Notation mu := (roots rho rho_range e p).
Local Notation listed := (roots_are_the_eigenvalues rho rho_range e p).

Lemma roots_fall : falling mu.
Proof. apply listed. Qed.

Lemma root_line m : exists v, (in_eigenspace e rho p (mu m) v /\ exists n, v n <> 0) /\
  forall f, in_eigenspace e rho p (mu m) f -> exists t, forall n, f n = t * v n.
Proof.
  destruct (list_line _ _ _ _ listed m) as (y & j & Hy & Hj & Hline).
  exists (spread p y).
  split; [split|intros f Hf].
  - now apply eigenspace_spread.
  - exists (place p j).
    rewrite spread_place; now destruct p.
  - destruct (Hline _ (eigenspace_part rho rho_range e p p _ f Hf)) as [t Ht].
    exists t.
    intros n.
    rewrite (lies_in_spread p f n (proj1 Hf)).
    destruct (place_cases n) as (q & k & ->).
    rewrite !spread_place, Ht.
    destruct p, q; ring.
Qed.

Lemma eigenvalue_iff_root l : 0 < l -> (eigenvalue e rho p l <-> exists m, l = mu m).
Proof.
  intros Hl; split.
  - intros (f & n & Hf & Hn).
    destruct (place_cases n) as (q & j & ->).
    apply (list_complete _ _ _ _ listed l (part p f) j Hl).
    { now apply (eigenspace_part _ rho_range e p). }
    rewrite (lies_in_spread p f _ (proj1 Hf)), spread_place in Hn; now destruct p, q.
  - intros [m ->].
    destruct (root_line m) as (v & (Hv & n & Hn) & _).
    now exists v, n.
Qed.

(** A set of positive numbers that holds n consecutive roots, and no other, has dimension n. *)
Lemma window_basis (P : R -> Prop) first n :
  (forall l, P l -> 0 < l) -> (forall m, P (mu m) <-> (first <= m < first + n)%nat) ->
  has_basis rho e p P n.
Proof.
  intros Hpos Hwindow.
  destruct (finite_choice (fun _ => 0) n _ (fun i _ => root_line (first + i))) as [v Hv].
  exists v; split; [|split].
  - apply (distinct_eigenvalues_independent rho e rho_range p (fun i => mu (first + i))).
    + intros i j Heq%(falling_injective _ roots_fall); lia.
    + intros i Hi; now apply Hv.
  - intros i Hi.
    exists (mu (first + i)).
    split; [apply Hwindow; lia|now apply Hv].
  - intros l f Hl Hf.
    destruct (classic (exists k, f k <> 0)) as [[k Hk]|Hzero].
    + destruct (proj1 (eigenvalue_iff_root l (Hpos l Hl))) as [m ->]; [now exists f, k|].
      apply Hwindow in Hl; replace m with (first + (m - first))%nat in Hf by lia.
      destruct (proj2 (Hv (m - first)%nat ltac:(lia)) f Hf) as [t Ht].
      apply (spanned_multiple n v (m - first) t); [lia|assumption].
    + now apply spanned_zero, not_ex_not_all.
Qed.

Lemma initial_basis (P : R -> Prop) n :
  (forall l, P l -> 0 < l) -> (forall l t, P l -> l <= t -> P t) ->
  ~ P (mu n) -> (forall k, (k < n)%nat -> P (mu k)) -> has_basis rho e p P n.
Proof.
  intros Hpos Hupward Hn Hbefore.
  apply (window_basis P 0 n Hpos); intros m; split.
  - intros Hm.
    enough (~ (n <= m)%nat) by lia.
    intros Hle%(falling_le _ roots_fall); eauto.
  - intros Hm; apply Hbefore; lia.
Qed.

Lemma basis_above l n : 0 < l -> mu n <= l -> (forall k, (k < n)%nat -> l < mu k) ->
  has_basis rho e p (fun t => l < t) n.
Proof. intros Hl Hn Hbefore; apply initial_basis; auto; intros; lra. Qed.

Lemma basis_above_at_most l n : 0 < l -> mu n <= l ->
  exists k, (k <= n)%nat /\ has_basis rho e p (fun t => l < t) k.
Proof.
  intros Hl Hn.
  destruct (falling_locate _ roots_fall l Hl) as (k & Hk & Hbefore).
  exists k.
  split; [|now apply basis_above].
  apply Nat.nlt_ge; intros Hlt%Hbefore; lra.
Qed.

Lemma basis_from_at_least l n : 0 < l -> (forall k, (k < n)%nat -> l <= mu k) ->
  exists k, (n <= k)%nat /\ has_basis rho e p (fun t => l <= t) k.
Proof.
  intros Hl Hn.
  destruct (falling_small _ roots_fall l Hl) as [m Hm].
  destruct (first_failure (fun k => l <= mu k) m) as (k & Hk & Hbefore); [lra|].
  exists k.
  split; [apply Nat.nlt_ge; auto|].
  apply initial_basis; auto; intros; lra.
Qed.

Lemma basis_at_root m : has_basis rho e p (fun t => t = mu m) 1.
Proof.
  apply (window_basis _ m); [intros l ->; apply roots_fall|intros k; split].
  - intros Heq%(falling_injective _ roots_fall); lia.
  - intros Hk; f_equal; lia.
Qed.

Lemma basis_off_roots l : 0 < l -> ~ eigenvalue e rho p l -> has_basis rho e p (fun t => t = l) 0.
Proof.
  intros Hl Hnone.
  apply (window_basis _ 0); [now intros t ->|intros m; split; [|lia]].
  intros Heq.
  contradict Hnone; apply eigenvalue_iff_root; eauto.
Qed.

Lemma root_ranked m : ranked e rho p (S m) (mu m).
Proof.
  assert (Hpos := falling_pos _ roots_fall m).
  split.
  - destruct (basis_from_at_least (mu m) (S m) Hpos) as (k & Hk & Hbasis%basis_exactly).
    + intros k Hk.
      apply (falling_le _ roots_fall); lia.
    + now apply (exactly_at_least rho e _ _ _ k).
  - apply basis_exactly, basis_above; [assumption|lra|].
    intros k.
    apply (falling_lt _ roots_fall).
Qed.

Lemma lambda_root m : lambda e rho p (S m) = mu m.
Proof. apply ranked_lambda, root_ranked. Qed.

Theorem lambda_pos m : (1 <= m)%nat -> 0 < lambda e rho p m.
Proof. destruct m as [|m]; [lia|intros _]; rewrite lambda_root; apply roots_fall. Qed.

Theorem lambda_decreasing m n : (1 <= m < n)%nat -> lambda e rho p n < lambda e rho p m.
Proof.
  destruct m as [|m], n as [|n]; [lia..|intros Hlt].
  rewrite !lambda_root; apply (falling_lt _ roots_fall); lia.
Qed.

Theorem simple_in_parity m : (1 <= m)%nat -> multiplicity e rho p (lambda e rho p m) 1.
Proof.
  destruct m as [|m]; [lia|intros _]; rewrite lambda_root; apply basis_exactly, basis_at_root.
Qed.

Lemma splits_count l n : splits mu l n -> count_above e rho p l n /\ ~ eigenvalue e rho p l.
Proof.
  intros Hsplits.
  pose proof Hsplits as [Hlow Hhigh].
  assert (Hl : 0 < l) by (generalize (falling_pos _ roots_fall n); lra).
  split; [apply basis_exactly, basis_above; auto using Rlt_le|].
  intros [m Hm]%(eigenvalue_iff_root l Hl); exact (splits_apart _ roots_fall l n m Hsplits Hm).
Qed.

Lemma basis_above_exists l : 0 < l -> exists n, has_basis rho e p (fun t => l < t) n.
Proof.
  intros Hl.
  destruct (falling_locate _ roots_fall l Hl) as (n & Hn & Hbefore).
  exists n; now apply basis_above.
Qed.

Lemma basis_at_exists l : 0 < l -> exists n, has_basis rho e p (fun t => t = l) n.
Proof.
  intros Hl.
  destruct (classic (eigenvalue e rho p l)) as [[m ->]%eigenvalue_iff_root|Hnone];
    eauto using basis_at_root, basis_off_roots.
Qed.

Theorem count_exists l : 0 < l -> exists n, count_above e rho p l n.
Proof. intros [n Hn]%basis_above_exists; exists n; now apply basis_exactly. Qed.

End Listing.
