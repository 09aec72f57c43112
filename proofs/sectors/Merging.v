(** The spectrum of the whole space is the merge of the two parities, with multiplicities added. *)

From Coq Require Import Reals Lra Lia.
From Hermite Require Import Definitions sectors.Sequences sectors.Operator sectors.Eigenvectors.
From Hermite Require Import sectors.Dimension sectors.Listing.
Open Scope R_scope.

Section Merging.
Variable rho : R.
Hypothesis rho_range : 0 < rho < 1.
Variable e : estimate.
Local Notation mu := (roots rho rho_range e).
Local Notation falls := (roots_fall rho rho_range e).

Lemma bases_add (p p' : parity) P m n : p <> p' ->
  has_basis rho e p P m -> has_basis rho e p' P n -> exactly e rho Whole P (m + n).
Proof.
  intros Hne Hm Hn; apply basis_exactly.
  destruct p, p'; [easy| |rewrite Nat.add_comm|easy]; now apply basis_whole.
Qed.

Lemma exactly_add P m n : (forall p : parity, exists k, has_basis rho e p P k) ->
  exactly e rho Even P m -> exactly e rho Odd P n -> exactly e rho Whole P (m + n).
Proof.
  intros Hbases Hm Hn.
  destruct (Hbases Even) as [m' Hm'], (Hbases Odd) as [n' Hn'].
  rewrite (exactly_unique _ _ _ _ m m' Hm), (exactly_unique _ _ _ _ n n' Hn)
    by now apply basis_exactly.
  now apply (bases_add Even Odd).
Qed.

Theorem count_above_whole l m n : 0 < l ->
  count_above e rho Even l m -> count_above e rho Odd l n -> count_above e rho Whole l (m + n).
Proof. intros Hl; apply exactly_add; intros p; now apply basis_above_exists. Qed.

Theorem multiplicity_whole l m n : 0 < l ->
  multiplicity e rho Even l m -> multiplicity e rho Odd l n -> multiplicity e rho Whole l (m + n).
Proof. intros Hl; apply exactly_add; intros p; now apply basis_at_exists. Qed.

Theorem whole_simple (p p' : parity) m : p <> p' -> (1 <= m)%nat ->
  ~ eigenvalue e rho p' (lambda e rho p m) -> multiplicity e rho Whole (lambda e rho p m) 1.
Proof.
  destruct m as [|m]; [lia|]; rewrite (lambda_root rho rho_range); intros Hne _ Hnone.
  apply (bases_add p p' _ 1 0 Hne); [apply basis_at_root|].
  apply basis_off_roots; [assumption|apply falls|assumption].
Qed.

Theorem whole_double m n : (1 <= m)%nat -> (1 <= n)%nat ->
  lambda e rho Even m = lambda e rho Odd n -> multiplicity e rho Whole (lambda e rho Even m) 2.
Proof.
  intros Hm Hn Heq.
  apply (multiplicity_whole _ 1 1); [now apply lambda_pos| |rewrite Heq];
    now apply simple_in_parity.
Qed.

(** Root i of p may come next in the merge, once j roots of p' have been taken. *)
Definition comes_next (p p' : parity) (i j : nat) : Prop :=
  p <> p' /\ mu p' j <= mu p i /\ forall k, (k < j)%nat -> mu p i <= mu p' k.

Lemma next_ranked p p' i j : comes_next p p' i j -> ranked e rho Whole (S (i + j)) (mu p i).
Proof.
  intros (Hne & Hafter & Hbefore).
  assert (Hpos := falling_pos _ (falls p) i).
  split.
  - destruct (basis_from_at_least rho rho_range e p _ (S i) Hpos) as (m & Hm & Hp).
    { intros k Hk.
      apply (falling_le _ (falls p)); lia. }
    destruct (basis_from_at_least rho rho_range e p' _ j Hpos Hbefore) as (n & Hn & Hp').
    rewrite (exactly_at_least _ _ _ _ _ _ (bases_add p p' _ m n Hne Hp Hp')); lia.
  - destruct (basis_above_at_most rho rho_range e p _ i Hpos (Rle_refl _)) as (m & Hm & Hp).
    destruct (basis_above_at_most rho rho_range e p' _ j Hpos Hafter) as (n & Hn & Hp').
    rewrite (exactly_at_least _ _ _ _ _ _ (bases_add p p' _ m n Hne Hp Hp')); lia.
Qed.

Lemma merge_continues m : exists p p' i j, comes_next p p' i j /\ (i + j = m)%nat.
Proof.
  induction m as [|m (p & p' & i & j & (Hne & Hafter & Hbefore) & <-)].
  - destruct (Rle_lt_dec (mu Odd 0) (mu Even 0)); [exists Even, Odd|exists Odd, Even];
      exists 0%nat, 0%nat; repeat split; (easy || lra).
  - assert (Hstep := falling_step _ (falls p) i).
    destruct (Rle_lt_dec (mu p' j) (mu p (S i))).
    + exists p, p', (S i), j.
      repeat split; [assumption..|intros k Hk%Hbefore; lra].
    + exists p', p, j, (S i).
      repeat split; [auto|lra|intros k Hk|lia].
      generalize (falling_le _ (falls p) k i ltac:(lia)); lra.
Qed.

Lemma root_has_rank p i : exists m, ranked e rho Whole (S m) (mu p i).
Proof.
  set (p' := match p with Even => Odd | Odd => Even end).
  destruct (falling_locate _ (falls p') _ (falling_pos _ (falls p) i)) as (j & Hj & Hbefore).
  exists (i + j)%nat.
  apply (next_ranked p p'); repeat split; auto using Rlt_le.
  now destruct p.
Qed.

(** * Any of the three spaces *)

Lemma rank_is_taken s m : exists l, ranked e rho s (S m) l /\ 0 < l /\ eigenvalue e rho s l.
Proof.
  assert (Hroot : forall p i, 0 < mu p i /\ eigenvalue e rho p (mu p i)).
  { intros p i.
    split; [|apply (eigenvalue_iff_root rho rho_range); eauto]; apply falls. }
  destruct s as [p|].
  - exists (mu p m).
    split; [apply root_ranked|apply Hroot].
  - destruct (merge_continues m) as (p & p' & i & j & Hnext%next_ranked & <-).
    exists (mu p i).
    destruct (Hroot p i); rewrite eigenvalue_whole by assumption; eauto.
Qed.

Theorem lambda_ranked s m : (1 <= m)%nat ->
  ranked e rho s m (lambda e rho s m) /\ 0 < lambda e rho s m /\
  eigenvalue e rho s (lambda e rho s m).
Proof.
  destruct m as [|m]; [lia|intros _]; destruct (rank_is_taken s m) as [l Hl].
  now rewrite (ranked_lambda rho e s _ l).
Qed.

Theorem eigenvalue_iff_lambda s l :
  0 < l -> (eigenvalue e rho s l <-> exists m, (1 <= m)%nat /\ l = lambda e rho s m).
Proof.
  intros Hl.
  split; [|intros (m & Hm & ->); now apply lambda_ranked].
  intros Heigen.
  enough (exists m, ranked e rho s (S m) l) as [m Hm%ranked_lambda].
  { exists (S m); split; [lia|easy]. }
  destruct s as [p|].
  - apply (eigenvalue_iff_root rho rho_range e p l Hl) in Heigen as [m ->].
    exists m; apply root_ranked.
  - apply (eigenvalue_whole rho rho_range) in Heigen as [p Heigen].
    apply (eigenvalue_iff_root rho rho_range e p l Hl) in Heigen as [m ->].
    apply root_has_rank.
Qed.

Theorem count_above_iff s l n : 0 < l ->
  (count_above e rho s l n <-> forall m, (1 <= m)%nat -> (l < lambda e rho s m <-> (m <= n)%nat)).
Proof.
  intros _.
  pose proof (fun m Hm => ranked_above rho e s m _ l (proj1 (lambda_ranked s m Hm)))
    as Habove.
  split.
  - intros Hcount m Hm.
    rewrite <- (Habove m Hm); now apply exactly_at_least.
  - intros Hlambda; split.
    + destruct n as [|n]; [apply at_least_none|].
      rewrite Habove, Hlambda; lia.
    + rewrite Habove, Hlambda; lia.
Qed.

Theorem whole_rank (p p' : parity) m n : p <> p' -> (1 <= m)%nat ->
  count_above e rho p' (lambda e rho p m) n -> lambda e rho Whole (m + n) = lambda e rho p m.
Proof.
  intros Hne Hm Hcount.
  rewrite count_above_iff in Hcount by now apply lambda_pos.
  destruct m as [|m]; [lia|]; rewrite (lambda_root rho rho_range e p) in *.
  apply ranked_lambda, (next_ranked p p'); repeat split; [assumption| |intros k Hk].
  - apply Rnot_lt_le; rewrite <- (lambda_root _ _ e p'), Hcount; lia.
  - apply Rlt_le; rewrite <- (lambda_root _ _ e p'), Hcount; lia.
Qed.

(** * Parities that take turns *)

Lemma count_between (p : parity) l n : lambda e rho p (S n) < l ->
  ((1 <= n)%nat -> l < lambda e rho p n) -> count_above e rho p l n /\ ~ eigenvalue e rho p l.
Proof.
  rewrite (lambda_root rho rho_range); intros Hlow Hhigh; apply (splits_count rho rho_range).
  destruct n as [|n]; [now apply splits_first|]; rewrite (lambda_root rho rho_range) in Hhigh.
  apply (splits_succ _ (falls p)); split; [assumption|apply Hhigh; lia].
Qed.

Theorem alternating (p p' : parity) : p <> p' ->
  (forall m, (1 <= m)%nat ->
     lambda e rho p' m < lambda e rho p m /\ lambda e rho p (S m) < lambda e rho p' m) ->
  alternate e rho p p'.
Proof.
  intros Hne Horder.
  assert (Hfirst : forall m, count_above e rho p' (lambda e rho p (S m)) m /\
                             ~ eigenvalue e rho p' (lambda e rho p (S m))).
  { intros m.
    apply count_between; intros; apply Horder; lia. }
  assert (Hsecond : forall m, count_above e rho p (lambda e rho p' (S m)) (S m) /\
                              ~ eigenvalue e rho p (lambda e rho p' (S m))).
  { intros m.
    apply count_between; intros; apply Horder; lia. }
  split.
  - intros [|m] Hm; [lia|]; destruct (Horder _ Hm); repeat split; [assumption..| |].
    + replace (2 * S m - 1)%nat with (S m + m)%nat by lia.
      apply (whole_rank p p' _ _ Hne Hm), Hfirst.
    + replace (2 * S m)%nat with (S m + S m)%nat by lia.
      apply (whole_rank p' p _ _ (not_eq_sym Hne) Hm), Hsecond.
  - intros l Hl [q Heigen]%(eigenvalue_whole rho rho_range).
    apply (eigenvalue_iff_lambda q l Hl) in Heigen as ([|m] & Hm & ->); [lia|].
    assert (q = p \/ q = p') as [-> | ->] by (destruct q, p, p'; tauto).
    + apply (whole_simple p p' _ Hne Hm), Hfirst.
    + apply (whole_simple p' p _ (not_eq_sym Hne) Hm), Hsecond.
Qed.

End Merging.
