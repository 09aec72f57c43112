(** The Hermite polynomials h_n: recurrence, derivative, parity, growth in n and orthonormality. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions integrals.Gauss integrals.Moderate kernel.Rates.
Open Scope R_scope.

(** Induction for a three-term recurrence. *)
Lemma recurrence_ind (P : nat -> Prop) :
  P 0%nat -> (forall n, P (pred n) -> P n -> P (S n)) -> forall n, P n.
Proof.
  intros Hfirst Hstep n.
  enough (P (pred n) /\ P n) by easy.
  induction n as [|n [Hpred Hn]]; auto.
Qed.

Definition root (n : nat) : R := sqrt (INR n).

Lemma root_0 : root 0 = 0.
Proof. exact sqrt_0. Qed.

Lemma root_pos n : 0 < root (S n).
Proof. apply sqrt_lt_R0, lt_0_INR; lia. Qed.

Lemma root_sqr n : root n * root n = INR n.
Proof. apply sqrt_sqrt, pos_INR. Qed.

Lemma root_fact_pos n : 0 < sqrt (INR (fact n)).
Proof. apply sqrt_lt_R0, INR_fact_lt_0. Qed.

Lemma root_fact n : sqrt (INR (fact (S n))) = root (S n) * sqrt (INR (fact n)).
Proof. rewrite fact_simpl, mult_INR; apply sqrt_mult; apply pos_INR. Qed.

Lemma rate_root : rate 1 root.
Proof.
  apply (rate_dominated _ _ _ rate_INR); intros n.
  rewrite !Rabs_pos_eq by (apply pos_INR || apply sqrt_pos).
  destruct n as [|n]; [rewrite root_0; apply Rle_refl|].
  generalize (root_sqr (S n)) (root_pos n) (pos_INR n); rewrite S_INR; nra.
Qed.

(** * Rodrigues' formula gives the polynomials of the recurrence *)

Fixpoint He (n : nat) (x : R) : R :=
  match n with
  | O => 1
  | S m => x * He m x - INR m * match m with O => 1 | S k => He k x end
  end.

Lemma He_step n x : He (S n) x = x * He n x - INR n * He (pred n) x.
Proof. now destruct n. Qed.

Lemma He_derive n x : is_derive (He n) x (INR n * He (pred n) x).
Proof.
  induction n as [|n Hpred Hn] using recurrence_ind.
  - simpl; auto_derive; [easy|ring].
  - apply (is_derive_ext _ _ _ _ (fun y => eq_sym (He_step n y))).
    auto_derive; [repeat split; eexists; eassumption|].
    rewrite (Derive_known _ _ _ Hn), (Derive_known _ _ _ Hpred), S_INR.
    destruct n as [|n]; [simpl; ring|].
    cbn [pred]; rewrite He_step; ring.
Qed.

Lemma rodrigues n : forall x,
  Derive_n (fun y => exp (- y ^ 2 / 2)) n x = (-1) ^ n * He n x * exp (- x ^ 2 / 2).
Proof.
  induction n as [|n IH]; intros x; [simpl; ring|].
  cbn [Derive_n]; rewrite (Derive_ext _ _ x IH), He_step.
  apply is_derive_unique; auto_derive; [eexists; apply He_derive|].
  rewrite (Derive_known _ _ _ (He_derive n x)).
  unfold Rdiv; simpl; field.
Qed.

Lemma hermite_He n x : hermite n x = He n x / sqrt (INR (fact n)).
Proof.
  unfold hermite; rewrite rodrigues; f_equal.
  transitivity ((-1 * -1) ^ n * exp (x ^ 2 / 2 + - x ^ 2 / 2) * He n x).
  - rewrite exp_plus, Rpow_mult_distr; ring.
  - replace (-1 * -1) with 1 by ring.
    replace (x ^ 2 / 2 + - x ^ 2 / 2) with 0 by field.
    rewrite pow1, exp_0; ring.
Qed.

Lemma hermite_0 x : hermite 0 x = 1.
Proof. rewrite hermite_He; simpl; rewrite sqrt_1; field. Qed.

Lemma hermite_lower n x : root n * hermite (pred n) x = INR n * He (pred n) x / sqrt (INR (fact n)).
Proof.
  destruct n as [|n]; [rewrite root_0; simpl; lra|].
  rewrite hermite_He, root_fact, <- (root_sqr (S n)); cbn [pred].
  generalize (root_pos n) (root_fact_pos n); intros; field; lra.
Qed.

Lemma hermite_raise n x :
  root (S n) * hermite (S n) x = x * hermite n x - root n * hermite (pred n) x.
Proof.
  rewrite hermite_lower, !hermite_He, He_step, root_fact.
  generalize (root_pos n) (root_fact_pos n); intros; field; lra.
Qed.

Lemma hermite_step n x :
  hermite (S n) x = (x * hermite n x - root n * hermite (pred n) x) / root (S n).
Proof. rewrite <- hermite_raise; field; apply Rgt_not_eq, root_pos. Qed.

Lemma hermite_derive n x : is_derive (hermite n) x (root n * hermite (pred n) x).
Proof.
  apply (is_derive_ext _ _ _ _ (fun y => eq_sym (hermite_He n y))).
  auto_derive; [eexists; apply He_derive|].
  rewrite hermite_lower, (Derive_known _ _ _ (He_derive n x)); unfold Rdiv; ring.
Qed.

Global Opaque hermite.

Lemma hermite_parity n x : hermite n (- x) = (-1) ^ n * hermite n x.
Proof.
  induction n as [|n Hpred Hn] using recurrence_ind; [rewrite !hermite_0; ring|].
  rewrite !hermite_step, Hpred, Hn; unfold Rdiv.
  destruct n; [rewrite root_0|]; simpl; ring.
Qed.

Lemma hermite_moderate n : moderate (hermite n).
Proof.
  induction n as [|n Hpred Hn] using recurrence_ind.
  - apply (moderate_ext _ _ (moderate_const 1)); intros x; now rewrite hermite_0.
  - eapply moderate_ext; [|intros x; symmetry; apply hermite_step].
    auto with moderate.
Qed.

#[export] Hint Resolve hermite_moderate : moderate.

(** * Growth in n *)

Lemma hermite_step_bound n x eps : Rabs x <= eps * root (S n) ->
  Rabs (hermite (S n) x) <= eps * Rabs (hermite n x) + Rabs (hermite (pred n) x).
Proof.
  intros Hx.
  assert (Hpos := root_pos n).
  assert (Hroot : 0 <= root n <= root (S n)).
  { split; [apply sqrt_pos|apply sqrt_le_1_alt, le_INR; lia]. }
  rewrite hermite_step, Rabs_div, (Rabs_pos_eq (root _)) by lra.
  apply Rle_div_l, (Rle_trans _ _ _ (Rabs_triang _ _)); [assumption|].
  rewrite Rabs_Ropp, !Rabs_mult, (Rabs_pos_eq (root n)) by easy.
  generalize (Rabs_pos (hermite n x)) (Rabs_pos (hermite (pred n) x)); nra.
Qed.

Lemma hermite_rate x : rate 1 (fun n => hermite n x).
Proof.
  intros q Hq.
  destruct (nfloor_ex _ (pow2_ge_0 (Rabs x / (q - 1)))) as [N [_ HN]].
  destruct (bounded_up_to (fun n => hermite n x) q (S N)) as (C & Hpos & HC); [lra|].
  exists C; intros n.
  induction n as [|n Hpred Hn] using recurrence_ind; [apply HC; lia|].
  destruct (Nat.lt_ge_cases n N) as [Hearly|Hlate]; [apply HC; lia|].
  eapply Rle_trans; [apply (hermite_step_bound n x (q - 1))|].
  - rewrite Rmult_comm; apply Rle_div_l; [lra|].
    assert (INR N + 1 <= INR (S n)) by (rewrite <- S_INR; apply le_INR; lia).
    generalize (root_sqr (S n)) (root_pos n); nra.
  - assert (q ^ pred n <= q ^ n) by (apply Rle_pow; [lra|lia]).
    simpl; nra.
Qed.

(** * Orthonormality, by integration by parts *)

Lemma hermite_by_parts n g g' : moderate g -> moderate g' -> (forall x, is_derive g x (g' x)) ->
  root (S n) * gauss 1 (fun x => hermite (S n) x * g x) = gauss 1 (fun x => hermite n x * g' x).
Proof.
  intros Hg Hg' Hslope.
  rewrite <- mean_mul by auto with moderate real.
  rewrite (mean_linear 1 Rlt_0_1 1 (fun x => x * (hermite n x * g x))
             (-1) (fun x => root n * hermite (pred n) x * g x));
    [|auto with moderate..|intros x; rewrite <- Rmult_assoc, hermite_raise; ring].
  rewrite (mean_by_parts _ (fun x => root n * hermite (pred n) x * g x + hermite n x * g' x));
    [|auto with moderate..|].
  - rewrite mean_add by auto with moderate real; ring.
  - intros x; exact (is_derive_mult _ _ _ _ _ (hermite_derive n x) (Hslope x) Rmult_comm).
Qed.

Lemma hermite_lower_both n m :
  root (S n) * gauss 1 (fun x => hermite (S n) x * hermite m x)
  = root m * gauss 1 (fun x => hermite n x * hermite (pred m) x).
Proof.
  rewrite (hermite_by_parts n _ (fun x => root m * hermite (pred m) x));
    auto using hermite_derive with moderate.
  rewrite <- mean_mul by auto with moderate real.
  apply gauss_ext; intros; ring.
Qed.

Theorem hermite_orthonormal n : forall m,
  gauss 1 (fun x => hermite n x * hermite m x) = if n =? m then 1 else 0.
Proof.
  assert (Hzero : forall k, gauss 1 (fun x => hermite (S k) x * hermite 0 x) = 0).
  { intros k; generalize (hermite_lower_both k 0) (root_pos k); rewrite root_0; nra. }
  induction n as [|n IH]; intros [|m]; cbn [Nat.eqb].
  - rewrite (gauss_ext 1 _ (fun _ => 1)); [apply gauss_const; lra|].
    intros x; rewrite hermite_0; ring.
  - rewrite <- (Hzero m); apply gauss_ext; intros; ring.
  - apply Hzero.
  - generalize (hermite_lower_both n (S m)) (root_pos n); cbn [pred]; rewrite IH.
    destruct (Nat.eqb_spec n m) as [->|_]; nra.
Qed.
