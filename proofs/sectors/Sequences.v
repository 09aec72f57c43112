(** Sequences that fall strictly to 0, as the poles and the eigenvalues of a parity do. *)

From Coq Require Import Reals Lra Lia Classical.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import series.Comparison.
Open Scope R_scope.

(** The supremum names the one member of a set, with no axiom of choice. *)
Lemma only_member (P : R -> Prop) l : P l -> (forall t, P t -> t = l) -> real (Lub_Rbar P) = l.
Proof.
  intros Hl Honly.
  rewrite (is_lub_Rbar_unique P l); [reflexivity|split].
  - intros t Ht.
    rewrite (Honly t Ht); apply Rle_refl.
  - intros bound Hbound; now apply Hbound.
Qed.

Lemma is_series_at j (t : R) : is_series (fun k => if k =? j then t else 0) t.
Proof.
  eapply is_series_eq; [apply (is_series_single (fun k => if k =? j then t else 0) j)|easy|].
  - intros k Hk.
    now destruct (Nat.eqb_spec k j).
  - now rewrite Nat.eqb_refl.
Qed.

Record falling (mu : nat -> R) : Prop := {
  falling_pos : forall m, 0 < mu m;
  falling_step : forall m, mu (S m) < mu m;
  falling_small : forall l, 0 < l -> exists m, mu m < l
}.

(** Exactly n terms exceed l, and l is none of the others. *)
Definition splits (mu : nat -> R) (l : R) (n : nat) : Prop :=
  mu n < l /\ forall k, (k < n)%nat -> l < mu k.

Lemma first_failure (P : nat -> Prop) m :
  ~ P m -> exists n, ~ P n /\ forall k, (k < n)%nat -> P k.
Proof.
  induction m as [m IH] using lt_wf_ind; intros Hm.
  destruct (classic (exists k, (k < m)%nat /\ ~ P k)) as [(k & Hk & Hfail)|Hnone].
  - now apply (IH k).
  - exists m.
    split; [assumption|]; intros k Hk.
    apply NNPP; eauto.
Qed.

Section Falling.
Variable mu : nat -> R.
Hypothesis mu_falls : falling mu.

Lemma falling_lt m n : (m < n)%nat -> mu n < mu m.
Proof.
  induction 1 as [|n _ IH]; [now apply falling_step|].
  generalize (falling_step mu mu_falls n); lra.
Qed.

Lemma falling_le m n : (m <= n)%nat -> mu n <= mu m.
Proof. intros [|k Hk]; [lra|apply Rlt_le, falling_lt; lia]. Qed.

Lemma falling_injective m n : mu m = mu n -> m = n.
Proof.
  intros Heq.
  destruct (Nat.lt_total m n) as [Hlt|[|Hlt]]; [|assumption|];
    apply falling_lt in Hlt; lra.
Qed.

Lemma falling_locate l : 0 < l -> exists n, mu n <= l /\ forall k, (k < n)%nat -> l < mu k.
Proof.
  intros Hl.
  destruct (falling_small mu mu_falls l Hl) as [m Hm].
  destruct (first_failure (fun k => l < mu k) m) as (n & Hn & Habove); [lra|].
  exists n; split; [lra|assumption].
Qed.

Lemma falling_cases l : 0 < l -> mu 0 <= l \/ exists m, mu (S m) <= l < mu m.
Proof.
  intros Hl.
  destruct (falling_locate l Hl) as ([|m] & Hm & Habove); [now left|right].
  exists m; auto.
Qed.

Lemma splits_first l : mu 0 < l -> splits mu l 0.
Proof. split; [assumption|lia]. Qed.

Lemma splits_succ l m : splits mu l (S m) <-> mu (S m) < l < mu m.
Proof.
  split; intros [Hlow Hhigh]; split; auto.
  intros k Hk.
  generalize (falling_le k m ltac:(lia)); lra.
Qed.

Lemma splits_apart l n m : splits mu l n -> l <> mu m.
Proof.
  intros [Hlow Hhigh].
  destruct (Nat.lt_ge_cases m n) as [Hm|Hm].
  - generalize (Hhigh m Hm); lra.
  - generalize (falling_le n m Hm); lra.
Qed.

Lemma falling_interlaced nu : (forall m, mu (S m) < nu m < mu m) -> falling nu.
Proof.
  intros Hnu; split.
  - intros m.
    generalize (Hnu m) (falling_pos mu mu_falls (S m)); lra.
  - intros m.
    generalize (Hnu m) (Hnu (S m)); lra.
  - intros l Hl.
    destruct (falling_small mu mu_falls l Hl) as [m Hm].
    exists m; generalize (Hnu m); lra.
Qed.

End Falling.
