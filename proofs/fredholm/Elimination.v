(** The determinant is linear and alternating in the columns, so Gaussian elimination keeps it. *)

From Coq Require Import Reals Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions fredholm.Terms fredholm.Finite.
Local Open Scope C_scope.

Implicit Types M A B : nat -> nat -> C.

Definition skip (j c : nat) : nat := if c <? j then c else S c.
Definition minor M (j r c : nat) : C := M r (skip j c).
Definition alternating_sign (n : nat) : C := RtoC ((-1) ^ n)%R.

Lemma skip_cases j c : (c < j /\ skip j c = c \/ j <= c /\ skip j c = S c)%nat.
Proof. unfold skip; destruct (Nat.ltb_spec c j); lia. Qed.

Lemma sign_succ n : alternating_sign (S n) = - alternating_sign n.
Proof. unfold alternating_sign; rewrite <- RtoC_opp; f_equal; cbn [pow]; ring. Qed.

Lemma sign_double n : alternating_sign (n + n) = 1.
Proof.
  induction n as [|n IH]; [reflexivity|].
  rewrite Nat.add_succ_r, Nat.add_succ_l, !sign_succ, IH; ring.
Qed.

Lemma det_expand n M :
  det (S n) M = Csum (S n) (fun j => alternating_sign (n + j) * M n j * det n (minor M j)).
Proof. reflexivity. Qed.

Lemma det_ext n : forall A B,
  (forall r c, (r < n)%nat -> (c < n)%nat -> A r c = B r c) -> det n A = det n B.
Proof.
  induction n as [|n IH]; intros A B Heq; [reflexivity|].
  rewrite !det_expand.
  apply Csum_ext; intros j Hj.
  rewrite Heq, (IH _ (minor B j)); auto.
  intros r c Hr Hc.
  apply Heq; generalize (skip_cases j c); lia.
Qed.

Lemma det_3 M : det 3 M =
  M 0%nat 0%nat * (M 1%nat 1%nat * M 2%nat 2%nat - M 1%nat 2%nat * M 2%nat 1%nat)
  - M 0%nat 1%nat * (M 1%nat 0%nat * M 2%nat 2%nat - M 1%nat 2%nat * M 2%nat 0%nat)
  + M 0%nat 2%nat * (M 1%nat 0%nat * M 2%nat 1%nat - M 1%nat 1%nat * M 2%nat 0%nat).
Proof.
  repeat (rewrite !det_expand; cbn [Csum Nat.add]).
  rewrite !sign_succ.
  change (alternating_sign 0) with (RtoC 1).
  unfold minor, skip; cbn; ring.
Qed.

(** * Columns *)

Lemma det_linear n t : forall p M A B, (p < n)%nat ->
  (forall r, M r p = A r p + t * B r p) ->
  (forall r c, c <> p -> A r c = M r c /\ B r c = M r c) -> det n M = det n A + t * det n B.
Proof.
  induction n as [|n IH]; intros p M A B Hp Hcolumn Hrest; [lia|].
  rewrite !det_expand, <- Csum_scale, <- Csum_plus.
  apply Csum_ext; intros j Hj.
  destruct (Nat.eq_dec j p) as [->|Hne].
  - rewrite Hcolumn, (det_ext n (minor A p) (minor M p)), (det_ext n (minor B p) (minor M p));
      [ring|intros r c _ _; apply Hrest; generalize (skip_cases p c); lia..].
  - assert (exists q, (q < n)%nat /\ skip j q = p) as (q & Hq & <-).
    { destruct (Nat.lt_ge_cases p j); [exists p|exists (p - 1)%nat];
        generalize (skip_cases j p) (skip_cases j (p - 1)); lia. }
    destruct (Hrest n j Hne) as [-> ->].
    rewrite (IH q (minor M j) (minor A j) (minor B j) Hq Hcolumn); [ring|].
    intros r c Hc.
    apply Hrest; generalize (skip_cases j c) (skip_cases j q); lia.
Qed.

Lemma det_equal_neighbours n : forall p M,
  (S p < n)%nat -> (forall r, M r p = M r (S p)) -> det n M = 0.
Proof.
  induction n as [|n IH]; intros p M Hp Heq; [lia|].
  rewrite det_expand, (Csum_pair _ p _ Hp).
  - rewrite Nat.add_succ_r, sign_succ, Heq, (det_ext n (minor M p) (minor M (S p))); [ring|].
    intros r c _ _; unfold minor.
    destruct (skip_cases p c) as [[Hc ->]|[Hc ->]], (skip_cases (S p) c) as [[Hc' ->]|[Hc' ->]];
      try (reflexivity || lia).
    now replace c with p by lia.
  - intros j Hj Hleft Hright.
    assert (exists q, (S q < n)%nat /\ skip j q = p /\ skip j (S q) = S p)
      as (q & Hq & Hat & Hnext).
    { destruct (Nat.lt_ge_cases p j).
      - exists p; generalize (skip_cases j p) (skip_cases j (S p)); lia.
      - exists (p - 1)%nat; generalize (skip_cases j (p - 1)) (skip_cases j (S (p - 1))); lia. }
    rewrite (IH q _ Hq); [ring|].
    intros r; unfold minor; now rewrite Hat, Hnext.
Qed.

Definition add_column M (p q : nat) (t : C) (r c : nat) : C :=
  if c =? p then M r p + t * M r q else M r c.

Lemma det_add_column n p q t M : (p < n)%nat -> q <> p ->
  (forall B, (forall r, B r p = B r q) -> det n B = 0) -> det n (add_column M p q t) = det n M.
Proof.
  intros Hp Hne%Nat.eqb_neq Halternates.
  set (B r c := if c =? p then M r q else M r c).
  rewrite (det_linear n t p _ M B Hp), (Halternates B); [ring|..]; unfold add_column, B.
  - intros r; now rewrite Nat.eqb_refl, Hne.
  - intros r; now rewrite Nat.eqb_refl.
  - now intros r c ->%Nat.eqb_neq.
Qed.

(** Two operations on neighbours move the later of the two columns one place to the left. *)
Lemma det_equal_columns n p q : (p < q)%nat -> (q < n)%nat ->
  forall M, (forall r, M r p = M r q) -> det n M = 0.
Proof.
  induction 1 as [|q Hpq IH]; intros Hq M Heq; [now apply (det_equal_neighbours n p)|].
  assert (Hneighbours := fun B => det_equal_neighbours n q B Hq).
  rewrite <- (det_add_column n (S q) q (Copp 1)), <- (det_add_column n q (S q) 1); auto; try lia.
  apply IH; [lia|].
  intros r; unfold add_column.
  rewrite !Nat.eqb_refl, !(proj2 (Nat.eqb_neq _ _)), Heq by lia; ring.
Qed.

Lemma det_add_multiples n p (t : nat -> C) M : (p < n)%nat -> t p = 0 ->
  det n (fun r c => M r c + t c * M r p) = det n M.
Proof.
  intros Hp Hzero.
  set (upto k r c := if c <? k then M r c + t c * M r p else M r c).
  assert (Hpivot : forall k r, upto k r p = M r p).
  { intros k r; unfold upto; rewrite Hzero; destruct (p <? k); ring. }
  enough (Hall : forall k, (k <= n)%nat -> det n (upto k) = det n M).
  { rewrite <- (Hall n) by lia.
    apply det_ext; unfold upto; now intros r c _ ->%Nat.ltb_lt. }
  induction k as [|k IH]; intros Hk; [reflexivity|].
  rewrite <- IH by lia.
  transitivity (det n (add_column (upto k) k p (t k))).
  - apply det_ext; intros r c _ _.
    unfold add_column; rewrite Hpivot; unfold upto; rewrite Nat.ltb_irrefl.
    destruct (Nat.eqb_spec c k), (Nat.ltb_spec c k), (Nat.ltb_spec c (S k)); subst; (easy || lia).
  - destruct (Nat.eq_dec p k) as [<-|Hne].
    + apply det_ext; intros r c _ _.
      unfold add_column; rewrite Hzero.
      destruct (Nat.eqb_spec c p) as [->|_]; ring.
    + apply det_add_column; [assumption..|].
      intros B Heq.
      destruct (Nat.lt_ge_cases p k);
        [apply (det_equal_columns n p k)|apply (det_equal_columns n k p)]; auto; lia.
Qed.

(** * A pivot in the last row or in the first *)

Lemma det_last_row n M : (forall c, (c < n)%nat -> M n c = 0) -> det (S n) M = M n n * det n M.
Proof.
  intros Hzero.
  rewrite det_expand; cbn [Csum].
  rewrite Csum_zero, sign_double, (det_ext n _ M); [ring| |].
  - unfold minor, skip; now intros r c _ ->%Nat.ltb_lt.
  - intros c Hc; rewrite Hzero by assumption; ring.
Qed.

Lemma det_first_row n : forall M, (forall c, M O (S c) = 0) ->
  det (S n) M = M O O * det n (fun r c => M (S r) (S c)).
Proof.
  induction n as [|n IH]; intros M Hzero; [now rewrite det_last_row by lia|].
  rewrite (det_expand (S n)), Csum_first, (det_expand n (fun r c => M (S r) (S c))), <- Csum_scale.
  rewrite (IH (minor M 0)) by (intros c; apply Hzero).
  rewrite (Hzero O : minor M 0 0 0 = 0), Cmult_0_l, Cmult_0_r, Cplus_0_l.
  apply Csum_ext; intros j _.
  assert (Hshift : forall r c, minor M (S j) r (S c) = M r (S (skip j c))).
  { intros r c; unfold minor; f_equal.
    generalize (skip_cases j c) (skip_cases (S j) (S c)); lia. }
  rewrite IH by (intros c; now rewrite Hshift).
  rewrite (det_ext n _ (minor (fun r c => M (S r) (S c)) j)) by (intros; apply Hshift).
  rewrite Nat.add_succ_r, Nat.add_succ_l, !sign_succ.
  change (minor M (S j) 0 0) with (M O O); ring.
Qed.

Theorem det_pivot_last n M : M n n <> 0 ->
  det (S n) M = M n n * det n (fun r c => M r c - M r n * M n c / M n n).
Proof.
  intros Hpivot.
  rewrite <- (det_add_multiples (S n) n (fun c => if c <? n then - M n c / M n n else 0));
    [|lia|now rewrite Nat.ltb_irrefl].
  rewrite det_last_row by (intros c ->%Nat.ltb_lt; now field).
  f_equal; [rewrite Nat.ltb_irrefl; ring|].
  apply det_ext; intros r c _ ->%Nat.ltb_lt; now field.
Qed.

Theorem det_pivot_first n M : M O O = 1 ->
  det (S n) M = det n (fun r c => M (S r) (S c) - M (S r) O * M O (S c)).
Proof.
  intros Hpivot.
  rewrite <- (det_add_multiples (S n) O (fun c => match c with O => 0 | _ => - M O c end));
    [|lia|reflexivity].
  rewrite det_first_row by (intros c; rewrite Hpivot; ring).
  rewrite Hpivot, Cmult_0_l, Cplus_0_r, Cmult_1_l.
  apply det_ext; intros; ring.
Qed.

(** * A diagonal matrix plus one of rank three *)

Section Update.
Variables (D : nat -> C) (u v : nat -> nat -> C).

(** The matrix [[K, v^T], [-u, D]], where K has three rows and columns. *)
Definition border (K : nat -> nat -> C) (r c : nat) : C :=
  match r, c with
  | S (S (S n)), S (S (S m)) => delta n m * D n
  | S (S (S n)), k => - u n k
  | k, S (S (S m)) => v m k
  | k, k' => K k k'
  end.

Lemma border_identity n :
  det n (fun r c => delta r c * D r + Csum 3 (fun k => u r k * v c k))
  = det (3 + n) (border delta).
Proof.
  cbn [Nat.add].
  rewrite !det_pivot_first by (unfold delta; cbn; ring).
  apply det_ext; intros r c _ _.
  cbn [border Csum]; unfold delta; cbn [Nat.eqb]; ring.
Qed.

Lemma border_step n K : D n <> 0 ->
  det (S (3 + n)) (border K)
  = D n * det (3 + n) (border (fun k k' => K k k' + v n k * u n k' / D n)).
Proof.
  intros Hn.
  assert (Hpivot : border K (3 + n) (3 + n) = D n) by (cbn; rewrite delta_same; ring).
  rewrite det_pivot_last, Hpivot by now rewrite Hpivot.
  f_equal; apply det_ext.
  intros [|[|[|r]]] [|[|[|c]]] Hr Hc; cbn [border Nat.add];
    rewrite ?(delta_apart r n), ?(delta_apart n c) by lia; now field.
Qed.

Lemma border_ext n K K' :
  (forall k k', K k k' = K' k k') -> det n (border K) = det n (border K').
Proof. intros Heq; apply det_ext; intros [|[|[|r]]] [|[|[|c]]] _ _; cbn [border]; auto. Qed.

(** The diagonal entries from place m on are eliminated. Those before it may be zero. *)
Theorem det_update m n : (forall i, D (m + i)%nat <> 0) ->
  det (m + n) (fun r c => delta r c * D r + Csum 3 (fun k => u r k * v c k))
  = Cprod n (fun i => D (m + i)%nat) * det (3 + m) (border (fun k k' =>
      delta k k' + Csum n (fun i => v (m + i)%nat k * u (m + i)%nat k' / D (m + i)%nat))).
Proof.
  intros Hnonzero.
  rewrite border_identity.
  enough (Hall : forall K, det (3 + (m + n)) (border K)
    = Cprod n (fun i => D (m + i)%nat) * det (3 + m) (border (fun k k' =>
        K k k' + Csum n (fun i => v (m + i)%nat k * u (m + i)%nat k' / D (m + i)%nat))))
    by apply Hall.
  induction n as [|n IH]; intros K; cbn [Cprod Csum].
  - rewrite Nat.add_0_r, Cmult_1_l.
    apply border_ext; intros; ring.
  - rewrite (Nat.add_succ_r m), (Nat.add_succ_r 3), border_step, IH by apply Hnonzero.
    rewrite Cmult_assoc, (Cmult_comm (D _)).
    f_equal; apply border_ext; intros; ring.
Qed.

End Update.
