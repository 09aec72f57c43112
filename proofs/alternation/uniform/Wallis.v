(** Wallis's inequalities for c_k, from the integrals of the powers of the sine. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import series.Sums series.Binomial.
Open Scope R_scope.

Definition wallis (n : nat) : R := RInt (fun x => sin x ^ n) 0 (PI / 2).

Lemma wallis_is_RInt n : is_RInt (fun x => sin x ^ n) 0 (PI / 2) (wallis n).
Proof.
  apply (RInt_correct (V := R_CompleteNormedModule)).
  apply ex_RInt_continuous.
  intros x _.
  apply (ex_derive_continuous (fun x => sin x ^ n)).
  now auto_derive.
Qed.

Lemma integral_by_primitive (F f : R -> R) (u v l : R) :
  (forall x, is_derive F x (f x)) -> (forall x, ex_derive f x) -> is_RInt f u v l -> l = F v - F u.
Proof.
  intros primitive smooth integral.
  rewrite <- (is_RInt_unique f u v l integral).
  apply is_RInt_unique, (is_RInt_derive F f).
  - intros x _.
    apply primitive.
  - intros x _.
    apply (ex_derive_continuous f), smooth.
Qed.

Lemma wallis_0 : wallis 0 = PI / 2.
Proof.
  unfold wallis.
  simpl.
  rewrite RInt_const.
  change ((PI / 2 - 0) * 1 = PI / 2).
  ring.
Qed.

Lemma wallis_1 : wallis 1 = 1.
Proof.
  rewrite (integral_by_primitive (fun x => - cos x) (fun x => sin x ^ 1) 0 (PI / 2) (wallis 1)).
  - rewrite cos_PI2, cos_0.
    ring.
  - intros x.
    auto_derive; [easy | ring].
  - intros x.
    now auto_derive.
  - apply wallis_is_RInt.
Qed.

Lemma wallis_step n : (INR n + 2) * wallis (S (S n)) = (INR n + 1) * wallis n.
Proof.
  apply Rminus_diag_uniq.
  rewrite (integral_by_primitive (fun x => - cos x * sin x ^ S n)
    (fun x => (INR n + 2) * sin x ^ S (S n) - (INR n + 1) * sin x ^ n) 0 (PI / 2) (_ - _)).
  - rewrite cos_PI2, sin_0.
    simpl.
    ring.
  - intros x.
    auto_derive; [easy |].
    change (match n with O => 1 | S _ => INR n + 1 end) with (INR (S n)).
    rewrite S_INR.
    pose proof (cos2 x) as pythagoras.
    unfold Rsqr in pythagoras.
    simpl.
    ring [pythagoras].
  - intros x.
    now auto_derive.
  - apply (is_RInt_minus (V := R_NormedModule));
      apply (is_RInt_scal (V := R_NormedModule)), wallis_is_RInt.
Qed.

Lemma wallis_antitone n : wallis (S n) <= wallis n.
Proof.
  pose proof PI_RGT_0.
  apply (is_RInt_le _ _ 0 (PI / 2) _ _ ltac:(lra) (wallis_is_RInt (S n)) (wallis_is_RInt n)).
  intros x range.
  assert (0 <= sin x ^ n) by (apply pow_le, sin_ge_0; lra).
  pose proof (SIN_bound x).
  simpl.
  nra.
Qed.

Lemma wallis_even n : wallis (2 * n) = PI / 2 * c n.
Proof.
  induction n as [| n IH].
  - simpl.
    rewrite wallis_0.
    ring.
  - replace (2 * S n)%nat with (S (S (2 * n))) by lia.
    pose proof (pos_INR n).
    apply (Rmult_eq_reg_l (INR (2 * n) + 2)); [rewrite wallis_step, IH |];
      rewrite mult_INR; simpl; [field |]; lra.
Qed.

(** The product of two neighbours telescopes. *)
Lemma wallis_product n : (INR n + 1) * wallis (S n) * wallis n = PI / 2.
Proof.
  induction n as [| n IH].
  - rewrite wallis_0, wallis_1.
    simpl.
    ring.
  - rewrite S_INR, <- IH.
    replace (INR n + 1 + 1) with (INR n + 2) by ring.
    rewrite wallis_step.
    ring.
Qed.

Lemma wallis_odd n : (2 * INR n + 1) * c n * wallis (S (2 * n)) = 1.
Proof.
  pose proof (wallis_product (2 * n)) as product.
  rewrite wallis_even, mult_INR in product.
  change (INR 2) with 2 in product.
  pose proof PI_RGT_0.
  apply (Rmult_eq_reg_l (PI / 2)); lra.
Qed.

Theorem wallis_lower n : 1 <= (INR n + / 2) * PI * c n ^ 2.
Proof.
  pose proof (wallis_antitone (2 * n)) as order.
  rewrite wallis_even in order.
  pose proof (wallis_odd n).
  assert (0 < (2 * INR n + 1) * c n) by (generalize (pos_INR n) (c_pos n); nra).
  nra.
Qed.

Theorem wallis_upper n : INR n * PI * c n ^ 2 <= 1.
Proof.
  destruct n as [| n].
  - simpl.
    lra.
  - pose proof (wallis_antitone (S (2 * n))) as order.
    replace (S (S (2 * n))) with (2 * S n)%nat in order by lia.
    rewrite wallis_even in order.
    pose proof (wallis_odd n) as odd.
    rewrite <- c_succ in odd.
    assert (0 < (2 * INR n + 2) * c (S n)) by (generalize (pos_INR n) (c_pos (S n)); nra).
    rewrite S_INR.
    nra.
Qed.
