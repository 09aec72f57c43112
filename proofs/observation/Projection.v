(** The orthogonal projection that removes the constants and the scores of an estimate. *)

From Coq Require Import Reals.
From Hermite Require Import Definitions integrals.Gauss integrals.Moderate integrals.Inner.
From Hermite Require Import kernel.Hermite kernel.Directions kernel.Corrections.
Open Scope R_scope.

(** The signs +, +, -, -, ... stand for the powers of i that the Fourier transform brings. *)
Definition phase (n : nat) : R := (-1) ^ Nat.div2 n.
Definition score (k : nat) (x : R) : R := phase k * hermite k x.

Definition residual e (f : R -> R) : R -> R := less e f (fun k => dot 1 f (score k)) score.

Lemma phase_sqr n : phase n * phase n = 1.
Proof. unfold phase; rewrite <- Rpow_mult_distr, <- (pow1 (Nat.div2 n)); f_equal; ring. Qed.

Lemma score_0 x : score 0 x = 1.
Proof. unfold score, phase; rewrite hermite_0; simpl; ring. Qed.

Lemma score_1 x : score 1 x = x.
Proof. unfold score, phase; rewrite hermite_step, hermite_0, root_0, root_1; simpl; field. Qed.

Lemma score_2 x : score 2 x = -1 * ((x ^ 2 - 1) / sqrt 2).
Proof.
  unfold score, phase; rewrite !hermite_step; cbn [pred]; rewrite hermite_0, root_0, root_1, root_2.
  simpl; field; apply Rgt_not_eq, Rlt_sqrt2_0.
Qed.

Lemma score_moderate k : moderate (score k).
Proof. unfold score; auto with moderate. Qed.

Lemma residual_moderate e f : moderate f -> moderate (residual e f).
Proof. intros Hf; apply less_moderate; auto using score_moderate. Qed.

#[export] Hint Resolve score_moderate residual_moderate Rlt_0_1 : moderate.

Lemma score_orthonormal j k : dot 1 (score j) (score k) = if Nat.eqb j k then 1 else 0.
Proof.
  unfold dot, score.
  rewrite (gauss_ext 1 _ (fun x => phase j * phase k * (hermite j x * hermite k x)))
    by (intros; ring).
  rewrite mean_mul, hermite_orthonormal by auto with moderate.
  destruct (Nat.eqb_spec j k) as [->|_]; [rewrite phase_sqr|]; ring.
Qed.

Lemma residual_dot e f g : moderate f -> moderate g ->
  dot 1 (residual e f) g = dot 1 f g - along e (fun k => dot 1 f (score k) * dot 1 (score k) g).
Proof. intros Hf Hg; apply less_dot; auto with moderate. Qed.

Lemma residual_symmetric e f g : moderate f -> moderate g ->
  dot 1 f (residual e g) = dot 1 (residual e f) g.
Proof.
  intros Hf Hg.
  rewrite dot_comm, !residual_dot, (dot_comm 1 g) by assumption; f_equal.
  apply along_ext; intros k _; rewrite (dot_comm 1 g), (dot_comm 1 f); ring.
Qed.

Lemma residual_centred e f : moderate f -> dot 1 (residual e f) (score 0) = 0.
Proof.
  intros Hf; rewrite residual_dot by auto with moderate.
  destruct e; cbn [along]; rewrite !score_orthonormal; simpl; ring.
Qed.

Lemma residual_idempotent e f g : moderate f -> moderate g ->
  dot 1 (residual e f) (residual e g) = dot 1 (residual e f) g.
Proof.
  intros Hf Hg.
  rewrite residual_symmetric, (residual_dot e (residual e f)) by auto with moderate.
  destruct e; cbn [along]; rewrite !(residual_dot _ f (score _)) by auto with moderate;
    cbn [along]; rewrite !score_orthonormal; simpl; ring.
Qed.

Lemma project_residual e f x : moderate f -> project e f x = residual e f x + dot 1 f (score 0).
Proof.
  intros Hf.
  assert (Hfirst : dot 1 f (score 1) = gauss 1 (fun y => f y * y))
    by (apply gauss_ext; intros y; now rewrite score_1).
  assert (Hsecond : dot 1 f (score 2) = -1 * gauss 1 (fun y => f y * ((y ^ 2 - 1) / sqrt 2))).
  { rewrite <- mean_mul by auto 6 with moderate.
    apply gauss_ext; intros y; rewrite score_2; ring. }
  unfold project, residual, less.
  destruct e; cbn [along]; rewrite score_0, ?score_1, ?score_2, ?Hfirst, ?Hsecond; ring.
Qed.

Lemma project_moderate e f : moderate f -> moderate (project e f).
Proof.
  intros Hf; eapply moderate_ext; [|intros x; symmetry; now apply project_residual].
  auto with moderate.
Qed.

(** Centring a function and then applying the paper's projection gives the residual. *)
Lemma project_centred e c f g x : moderate f ->
  (forall y, g y = c * (f y - dot 1 f (score 0))) -> project e g x = c * residual e f x.
Proof.
  intros Hf Hg.
  assert (Hdot : forall k, dot 1 g (score k)
    = c * dot 1 f (score k) + - c * dot 1 f (score 0) * if Nat.eqb 0 k then 1 else 0).
  { intros k; rewrite <- score_orthonormal.
    apply dot_linear; auto with moderate; intros y; rewrite Hg, score_0; ring. }
  rewrite project_residual.
  - unfold residual, less; destruct e; cbn [along]; rewrite !Hdot, Hg, score_0; simpl; ring.
  - eapply moderate_ext; [|intros y; symmetry; apply Hg]; auto with moderate.
Qed.
