(** Counting eigenvalues by bases of eigenvectors, and ranking them by counts. *)

From Coq Require Import Reals Lra Lia FunctionalExtensionality.
From Hermite Require Import Definitions sectors.Sequences sectors.Parts sectors.Operator.
From Hermite Require Import sectors.Independence.
Open Scope R_scope.

Section Dimension.
Variables (rho : R) (e : estimate).

Lemma at_least_subset s (P Q : R -> Prop) m :
  at_least e rho s P m -> (forall l, P l -> Q l) -> at_least e rho s Q m.
Proof.
  intros (f & Hfree & Hf) Hsubset.
  exists f.
  split; [assumption|intros i Hi].
  destruct (Hf i Hi) as (l & Hl & Heigen).
  eauto.
Qed.

Lemma at_least_fewer s P m n : at_least e rho s P n -> (m <= n)%nat -> at_least e rho s P m.
Proof.
  intros Hn Hle.
  induction Hle as [|n _ IH]; [assumption|].
  destruct Hn as (f & Hfree & Hf); apply IH; exists f; auto using independent_fewer.
Qed.

Lemma at_least_none s P : at_least e rho s P 0.
Proof. exists (fun _ _ => 0); split; [intros t _|]; lia. Qed.

Lemma exactly_at_least s P m n : exactly e rho s P n -> (at_least e rho s P m <-> (m <= n)%nat).
Proof.
  intros [Hn Hmore].
  split; [intros Hm|now apply at_least_fewer].
  apply Nat.nlt_ge; intros Hlt; now apply Hmore, (at_least_fewer s P _ m).
Qed.

Lemma exactly_unique s P m n : exactly e rho s P m -> exactly e rho s P n -> m = n.
Proof.
  intros Hm Hn; apply Nat.le_antisymm.
  - apply (exactly_at_least s P m n Hn), Hm.
  - apply (exactly_at_least s P n m Hm), Hn.
Qed.

(** * Ranks *)

Lemma ranked_above s m t l :
  ranked e rho s m t -> (at_least e rho s (fun x => l < x) m <-> l < t).
Proof.
  intros [Hfrom Habove]; split.
  - intros Hl.
    apply Rnot_le_lt; intros Hle.
    apply Habove, (at_least_subset _ _ _ _ Hl); intros; lra.
  - intros Hlt.
    apply (at_least_subset _ _ _ _ Hfrom); intros; lra.
Qed.

Lemma ranked_lambda s m l : ranked e rho s m l -> lambda e rho s m = l.
Proof.
  intros Hl.
  apply only_member; [assumption|intros t Ht].
  generalize (proj2 Hl) (proj2 Ht); rewrite (ranked_above s m t l Ht), (ranked_above s m l t Hl).
  lra.
Qed.

(** * Bases *)

Definition has_basis (s : space) (P : R -> Prop) (m : nat) : Prop :=
  exists v, independent m v /\
  (forall i, (i < m)%nat -> exists l, P l /\ in_eigenspace e rho s l (v i)) /\
  forall l f, P l -> in_eigenspace e rho s l f -> spanned m v f.

Lemma basis_exactly s P m : has_basis s P m -> exactly e rho s P m.
Proof.
  intros (v & Hfree & Hv & Hspan).
  split; [now exists v|intros (f & Hmore & Hf)].
  apply (span_bounds_independence m v f); [intros i Hi|assumption].
  destruct (Hf i Hi) as (l & Hl & Heigen).
  eauto.
Qed.

Hypothesis rho_range : 0 < rho < 1.

Lemma maps_to_sum m t f g : (forall i, (i < m)%nat -> maps_to e rho (f i) (g i)) ->
  maps_to e rho (fun n => sum_below m (fun i => t i * f i n))
                (fun n => sum_below m (fun i => t i * g i n)).
Proof.
  induction m as [|m IH]; intros Hf; simpl; [now apply maps_to_zero|].
  apply maps_to_linear; auto.
Qed.

Lemma distinct_eigenvalues_independent s l v m :
  (forall i j, l i = l j -> i = j) ->
  (forall i, (i < m)%nat -> in_eigenspace e rho s (l i) (v i) /\ exists n, v i n <> 0) ->
  independent m v.
Proof.
  intros Hdistinct.
  induction m as [|m IH]; intros Hv t Ht; [lia|].
  assert (Himage : forall n, sum_below (S m) (fun i => t i * (l i * v i n)) = 0).
  { assert (Hmaps := maps_to_sum (S m) t v _ (fun i Hi => proj2 (proj1 (Hv i Hi)))).
    rewrite (functional_extensionality _ _ Ht) in Hmaps.
    intros n.
    exact (maps_to_unique rho e _ _ _ n Hmaps (maps_to_zero rho rho_range e)). }
  assert (Hfirst : forall i, (i < m)%nat -> t i = 0).
  { intros i Hi.
    assert (Hgap : l i <> l m) by (intros Heq%Hdistinct; lia).
    enough (t i * (l i - l m) = 0) by nra.
    apply (IH ltac:(auto) (fun j => t j * (l j - l m))); [intros n|assumption].
    rewrite (sum_below_linear m (- l m) (fun j => t j * (l j * v j n)) (fun j => t j * v j n))
      by (intros; ring).
    generalize (f_equal (Rmult (l m)) (Ht n)) (Himage n); simpl; lra. }
  intros i Hi.
  destruct (Nat.eq_dec i m) as [->|]; [|apply Hfirst; lia].
  destruct (proj2 (Hv m Hi)) as [n Hn].
  specialize (Ht n); simpl in Ht.
  rewrite sum_below_zero in Ht by (intros; rewrite Hfirst by assumption; ring); nra.
Qed.

Lemma basis_whole P m k : has_basis Even P m -> has_basis Odd P k -> has_basis Whole P (m + k).
Proof.
  intros (v & Hfree & Hv & Hspan) (w & Hfree' & Hw & Hspan').
  exists (append m v w); split; [|split].
  - apply independent_append; [assumption..|intros n].
    destruct (place_cases n) as ([|] & j & ->); [right|left]; intros i Hi.
    + destruct (Hw i Hi) as (l & _ & [_ Hzero] & _).
      apply Hzero.
    + destruct (Hv i Hi) as (l & _ & [_ Hzero] & _).
      apply Hzero.
  - apply (append_all (fun f => exists l, P l /\ in_eigenspace e rho Whole l f)); intros i Hi.
    + destruct (Hv i Hi) as (l & Hl & Heigen).
      eauto using eigenspace_whole.
    + destruct (Hw i Hi) as (l & Hl & Heigen).
      eauto using eigenspace_whole.
  - intros l f Hl Hf.
    eapply spanned_append; [apply (Hspan l)|apply (Hspan' l)|apply sum_of_parts];
      eauto using eigenspace_spread, eigenspace_part.
Qed.

End Dimension.
