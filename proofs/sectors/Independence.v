(** Linear algebra of finitely many sequences: m + 1 vectors in the span of m are dependent. *)

From Coq Require Import Reals Lra Lia.
From Hermite Require Import Definitions.
Open Scope R_scope.

Lemma sum_below_ext m u v : (forall i, (i < m)%nat -> u i = v i) -> sum_below m u = sum_below m v.
Proof.
  induction m as [|m IH]; intros Huv; simpl; [reflexivity|].
  rewrite IH, Huv; auto.
Qed.

Lemma sum_below_zero m u : (forall i, (i < m)%nat -> u i = 0) -> sum_below m u = 0.
Proof.
  induction m as [|m IH]; intros Hu; simpl; [reflexivity|].
  rewrite IH, Hu; auto; ring.
Qed.

Lemma sum_below_linear m s u v w :
  (forall i, (i < m)%nat -> w i = u i + s * v i) ->
  sum_below m w = sum_below m u + s * sum_below m v.
Proof.
  induction m as [|m IH]; intros Hw; simpl; [ring|].
  rewrite IH, Hw; auto; ring.
Qed.

Lemma sum_of_squares_zero m t :
  sum_below m (fun i => t i * t i) <= 0 -> forall i, (i < m)%nat -> t i = 0.
Proof.
  assert (Hnonneg : forall n, 0 <= sum_below n (fun i => t i * t i)).
  { induction n; simpl; nra. }
  induction m as [|m IH]; simpl; intros Hsum i Hi; [lia|].
  specialize (Hnonneg m).
  destruct (Nat.eq_dec i m) as [->|Hne]; [nra|].
  apply IH; [nra|lia].
Qed.

Lemma finite_choice {A} (default : A) m (P : nat -> A -> Prop) :
  (forall i, (i < m)%nat -> exists y, P i y) -> exists g, forall i, (i < m)%nat -> P i (g i).
Proof.
  induction m as [|m IH]; intros HP.
  - exists (fun _ => default); lia.
  - destruct IH as [g Hg]; [auto|].
    destruct (HP m) as [y Hy]; [lia|].
    exists (fun i => if i =? m then y else g i).
    intros i Hi.
    destruct (Nat.eqb_spec i m) as [->|Hne]; [assumption|].
    apply Hg; lia.
Qed.

(** * Spans *)

Definition spanned (m : nat) (v : nat -> nat -> R) (f : nat -> R) : Prop :=
  exists t, forall n, f n = sum_below m (fun i => t i * v i n).

Lemma spanned_zero m v f : (forall n, f n = 0) -> spanned m v f.
Proof.
  intros Hf.
  exists (fun _ => 0); intros n.
  rewrite Hf, sum_below_zero; intros; ring.
Qed.

Lemma spanned_linear m v s f g h :
  spanned m v f -> spanned m v g -> (forall n, h n = f n + s * g n) -> spanned m v h.
Proof.
  intros [t Ht] [t' Ht'] Hh.
  exists (fun i => t i + s * t' i).
  intros n.
  rewrite Hh, Ht, Ht'; symmetry.
  apply sum_below_linear; intros; ring.
Qed.

Lemma spanned_sum m v k t f :
  (forall i, (i < k)%nat -> spanned m v (f i)) ->
  spanned m v (fun n => sum_below k (fun i => t i * f i n)).
Proof.
  induction k as [|k IH]; intros Hf.
  - now apply spanned_zero.
  - apply (spanned_linear m v (t k) _ (f k) _ (IH ltac:(auto))); auto.
Qed.

Lemma spanned_multiple m v i s f : (i < m)%nat -> (forall n, f n = s * v i n) -> spanned m v f.
Proof.
  intros Hi Hf.
  exists (fun j => if j =? i then s else 0).
  intros n.
  rewrite Hf; induction m as [|m IH]; [lia|]; simpl.
  destruct (Nat.eqb_spec m i) as [->|Hne].
  - rewrite sum_below_zero; [ring|]; intros j Hj.
    destruct (Nat.eqb_spec j i); [lia|ring].
  - rewrite <- IH by lia; ring.
Qed.

(** * Independence *)

Lemma independent_fewer m f : independent (S m) f -> independent m f.
Proof.
  intros Hf t Ht i Hi.
  specialize (Hf (fun j => if j =? m then 0 else t j)).
  rewrite <- (fun Hsum => Hf Hsum i); [|intros n; simpl|lia].
  - destruct (Nat.eqb_spec i m); [lia|reflexivity].
  - rewrite Nat.eqb_refl, Rmult_0_l, Rplus_0_r, <- (Ht n) at 1.
    apply sum_below_ext; intros j Hj.
    destruct (Nat.eqb_spec j m); [lia|reflexivity].
Qed.

(** A step of Gaussian elimination, whose pivot is the last vector plus any sum of the others. *)
Lemma independent_eliminate m f s r :
  independent (S m) f ->
  independent m (fun i n => f i n - r i * (f m n + sum_below m (fun j => s j * f j n))).
Proof.
  intros Hf t Ht.
  set (K := sum_below m (fun i => t i * r i)).
  assert (Hzero : forall i, (i < S m)%nat -> (if i =? m then - K else t i - K * s i) = 0).
  { apply Hf; intros n; simpl; specialize (Ht n); cbv beta in Ht.
    set (others := sum_below m (fun j => s j * f j n)) in *.
    rewrite (sum_below_linear m (- (f m n + others)) (fun i => t i * f i n) (fun i => t i * r i))
      in Ht by (intros; ring).
    rewrite (sum_below_linear m (- K) (fun i => t i * f i n) (fun j => s j * f j n)).
    - rewrite Nat.eqb_refl; fold K in Ht; fold others; lra.
    - intros i Hi.
      destruct (Nat.eqb_spec i m); [lia|ring]. }
  intros i Hi.
  generalize (Hzero m ltac:(lia)) (Hzero i ltac:(lia)).
  rewrite Nat.eqb_refl; destruct (Nat.eqb_spec i m); [lia|nra].
Qed.

Theorem span_bounds_independence m v : forall f,
  (forall i, (i < S m)%nat -> spanned m v (f i)) -> ~ independent (S m) f.
Proof.
  induction m as [|m IH]; intros f Hspan Hf.
  { destruct (Hspan 0%nat) as [t Ht]; [lia|].
    apply R1_neq_R0, (fun Hsum => Hf (fun _ => 1) Hsum 0%nat); [|lia].
    intros n.
    simpl; rewrite Ht; simpl; ring. }
  destruct (finite_choice 0 (S (S m)) (fun i s => spanned m v (fun n => f i n - s * v m n)))
    as [t Ht].
  { intros i Hi.
    destruct (Hspan i Hi) as [s Hs].
    exists (s m), s.
    intros n; rewrite Hs; simpl; ring. }
  set (norm := sum_below (S m) (fun i => t i * t i)).
  destruct (Rle_dec norm 0) as [Hnorm|Hnorm].
  - apply (IH f); [intros i Hi|now apply independent_fewer].
    destruct (Ht i) as [s Hs]; [lia|]; exists s; intros n.
    rewrite <- Hs, (sum_of_squares_zero _ _ Hnorm i Hi); ring.
  - (* Scale the pivot so that its coordinate along v m is 1. *)
    set (s := (1 - t (S m)) / norm).
    refine (IH _ _ (independent_eliminate (S m) f (fun j => s * t j) t Hf)); intros i Hi.
    assert (Hothers := spanned_sum m v (S m) (fun j => s * t j) _ (fun j Hj => Ht j (le_S _ _ Hj))).
    eapply (spanned_linear m v (- t i)); [apply (Ht i); lia| |].
    + eapply (spanned_linear m v 1); [apply (Ht (S m)); lia|exact Hothers|reflexivity].
    + intros n; cbv beta.
      rewrite (sum_below_linear (S m) (- s * v m n) (fun j => s * t j * f j n) (fun j => t j * t j)
        (fun j => s * t j * (f j n - t j * v m n))) by (intros; ring).
      fold norm; generalize (sum_below (S m) (fun j => s * t j * f j n)); intros others.
      unfold s; field; lra.
Qed.

(** * Two families, one after the other *)

Definition append {A} (m : nat) (f g : nat -> A) (i : nat) : A :=
  if i <? m then f i else g (i - m)%nat.

Lemma append_left {A} m (f g : nat -> A) i : (i < m)%nat -> append m f g i = f i.
Proof. intros Hi; unfold append; destruct (Nat.ltb_spec i m); [reflexivity|lia]. Qed.

Lemma append_right {A} m (f g : nat -> A) i : append m f g (m + i) = g i.
Proof. unfold append; destruct (Nat.ltb_spec (m + i) m); [lia|f_equal; lia]. Qed.

Lemma append_all {A} (P : A -> Prop) m k f g :
  (forall i, (i < m)%nat -> P (f i)) -> (forall i, (i < k)%nat -> P (g i)) ->
  forall i, (i < m + k)%nat -> P (append m f g i).
Proof.
  intros Hf Hg i Hi; unfold append.
  destruct (Nat.ltb_spec i m); [apply Hf|apply Hg]; lia.
Qed.

Lemma sum_below_append m k t f g (n : nat) :
  sum_below (m + k) (fun i => t i * append m f g i n)
  = sum_below m (fun i => t i * f i n) + sum_below k (fun i => t (m + i)%nat * g i n).
Proof.
  induction k as [|k IH].
  - rewrite Nat.add_0_r, Rplus_0_r; apply sum_below_ext; intros i Hi.
    now rewrite append_left.
  - rewrite Nat.add_succ_r; simpl; rewrite IH, append_right; ring.
Qed.

Lemma spanned_append m k v w f g h :
  spanned m v f -> spanned k w g -> (forall n, h n = f n + g n) ->
  spanned (m + k) (append m v w) h.
Proof.
  intros [t Ht] [s Hs] Hh.
  exists (append m t s); intros n.
  rewrite sum_below_append, Hh, Ht, Hs; f_equal; apply sum_below_ext; intros i Hi.
  - now rewrite append_left.
  - now rewrite append_right.
Qed.

Lemma independent_append m k f g :
  independent m f -> independent k g ->
  (forall n, (forall i, (i < m)%nat -> f i n = 0) \/ (forall i, (i < k)%nat -> g i n = 0)) ->
  independent (m + k) (append m f g).
Proof.
  intros Hf Hg Hapart t Ht i Hi.
  assert (Hparts : forall n, sum_below m (fun i => t i * f i n) = 0 /\
                             sum_below k (fun i => t (m + i)%nat * g i n) = 0).
  { intros n.
    specialize (Ht n).
    rewrite sum_below_append in Ht.
    destruct (Hapart n) as [Hzero|Hzero].
    - rewrite (sum_below_zero m) in * by (intros; rewrite Hzero; auto; ring); lra.
    - rewrite (sum_below_zero k) in * by (intros; rewrite Hzero; auto; ring); lra. }
  destruct (Nat.lt_ge_cases i m) as [Hlt|Hge].
  - apply (Hf t); [apply Hparts|assumption].
  - replace i with (m + (i - m))%nat by lia.
    apply (Hg (fun j => t (m + j)%nat)); [apply Hparts|lia].
Qed.
