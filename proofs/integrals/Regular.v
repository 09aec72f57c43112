(** Bounded continuous functions form an algebra. [auto with regular] applies these rules. *)

From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions.
Open Scope R_scope.

Implicit Types f g : R -> R.

Lemma regular_continuous f t : regular f -> continuous f t.
Proof. now intros [Hf _]. Qed.

Lemma regular_ext f g : regular f -> (forall t, f t = g t) -> regular g.
Proof.
  intros [Hf [B HB]] Hfg; split.
  - intros t; now apply (continuous_ext f).
  - exists B; intros t; now rewrite <- Hfg.
Qed.

Lemma regular_const c : regular (fun _ => c).
Proof. split; [intros t; apply continuous_const|exists (Rabs c); intros; lra]. Qed.

Lemma regular_add f g : regular f -> regular g -> regular (fun t => f t + g t).
Proof.
  intros [Hf [A HA]] [Hg [B HB]]; split.
  - intros t; now apply (continuous_plus f g).
  - exists (A + B); intros t.
    generalize (Rabs_triang (f t) (g t)) (HA t) (HB t); lra.
Qed.

Lemma regular_mul f g : regular f -> regular g -> regular (fun t => f t * g t).
Proof.
  intros [Hf [A HA]] [Hg [B HB]]; split.
  - intros t; now apply (continuous_mult f g).
  - exists (A * B); intros t.
    rewrite Rabs_mult; apply Rmult_le_compat; auto using Rabs_pos.
Qed.

Lemma regular_opp f : regular f -> regular (fun t => - f t).
Proof.
  intros Hf; apply (regular_ext _ _ (regular_mul _ f (regular_const (-1)) Hf)); intros; ring.
Qed.

Lemma regular_sub f g : regular f -> regular g -> regular (fun t => f t - g t).
Proof. intros Hf Hg; now apply regular_add, regular_opp. Qed.

Lemma regular_div f c : regular f -> regular (fun t => f t / c).
Proof. intros Hf; now apply regular_mul, regular_const. Qed.

Lemma regular_pow f n : regular f -> regular (fun t => f t ^ n).
Proof. intros Hf; induction n; simpl; auto using regular_const, regular_mul. Qed.

Lemma regular_sum m (f : nat -> R -> R) :
  (forall i, (i < m)%nat -> regular (f i)) -> regular (fun t => sum_below m (fun i => f i t)).
Proof. induction m as [|m IH]; intros Hf; simpl; [apply regular_const|apply regular_add; auto]. Qed.

Lemma regular_comp f g : regular f -> (forall t, continuous g t) -> regular (fun t => f (g t)).
Proof.
  intros [Hf [B HB]] Hg; split.
  - intros t; now apply continuous_comp.
  - now exists B.
Qed.

Lemma regular_reflect f : regular f -> regular (fun t => f (- t)).
Proof.
  intros Hf; apply (regular_comp f Ropp Hf).
  intros t; apply (continuous_opp (fun s : R => s)), continuous_id.
Qed.

Create HintDb regular.
#[export] Hint Resolve regular_const regular_add regular_mul regular_opp regular_sub regular_div
  regular_pow : regular.
