(** Sums over the rank-one corrections that an estimate brings, and the matrix on sequences that
    grow slowly. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Comparison integrals.Regular integrals.Moderate.
From Hermite Require Import integrals.Inner kernel.Rates kernel.Basis kernel.Directions.
Open Scope R_scope.

Definition along (e : estimate) (u : nat -> R) : R :=
  match e with
  | Neither => u 0%nat
  | Mean => u 0%nat + u 1%nat
  | Variance => u 0%nat + u 2%nat
  | Both => u 0%nat + u 1%nat + u 2%nat
  end.

Lemma along_ext e u v : (forall k, (k <= 2)%nat -> u k = v k) -> along e u = along e v.
Proof. intros Huv; destruct e; simpl; now rewrite !Huv by lia. Qed.

Lemma along_scal e c u : c * along e u = along e (fun k => c * u k).
Proof. destruct e; simpl; ring. Qed.

(** What holds of each term and is kept by addition holds of their sum. *)
Lemma along_closed {X} (P : (X -> R) -> Prop) e (u : nat -> X -> R) :
  (forall f g, P f -> P g -> P (fun x => f x + g x)) -> (forall k, (k <= 2)%nat -> P (u k)) ->
  P (fun x => along e (fun k => u k x)).
Proof. intros Hadd Hu; destruct e; simpl; repeat apply Hadd; apply Hu; lia. Qed.

Lemma along_series e (u : nat -> nat -> R) (l : nat -> R) :
  (forall k, (k <= 2)%nat -> is_series (u k) (l k)) ->
  is_series (fun n => along e (fun k => u k n)) (along e l).
Proof.
  intros Hu.
  generalize (Hu 0%nat ltac:(lia)) (Hu 1%nat ltac:(lia)) (Hu 2%nat ltac:(lia)); intros H0 H1 H2.
  destruct e.
  - exact H0.
  - exact (is_series_add _ _ _ _ H0 H1).
  - exact (is_series_add _ _ _ _ H0 H2).
  - exact (is_series_add _ _ _ _ (is_series_add _ _ _ _ H0 H1) H2).
Qed.

(** f less a combination of the functions d k. *)
Definition less e (f : R -> R) (c : nat -> R) (d : nat -> R -> R) (t : R) : R :=
  f t - along e (fun k => c k * d k t).

Lemma less_regular e f c d :
  regular f -> (forall k, (k <= 2)%nat -> regular (d k)) -> regular (less e f c d).
Proof. intros Hf Hd; apply regular_sub, (along_closed regular); auto with regular. Qed.

Lemma less_moderate e f c d :
  moderate f -> (forall k, (k <= 2)%nat -> moderate (d k)) -> moderate (less e f c d).
Proof. intros Hf Hd; apply moderate_sub, (along_closed moderate); auto with moderate. Qed.

Lemma less_dot b e f c d g : 0 < b ->
  moderate f -> (forall k, (k <= 2)%nat -> moderate (d k)) -> moderate g ->
  dot b (less e f c d) g = dot b f g - along e (fun k => c k * dot b (d k) g).
Proof.
  intros Hb Hf Hd Hg.
  assert (Hstep : forall k u, (k <= 2)%nat -> moderate u ->
                  dot b (fun t => u t - c k * d k t) g = dot b u g - c k * dot b (d k) g).
  { intros k u Hk Hu; rewrite (dot_linear b Hb 1 u (- c k) (d k)); auto; intros; ring. }
  generalize (Hd 0%nat ltac:(lia)) (Hd 1%nat ltac:(lia)); intros Hfirst Hsecond.
  destruct e; unfold less; simpl.
  - now apply Hstep; auto.
  - rewrite (dot_ext b _ (fun t => f t - c 0%nat * d 0%nat t - c 1%nat * d 1%nat t)), !Hstep;
      auto with moderate; intros; ring.
  - rewrite (dot_ext b _ (fun t => f t - c 0%nat * d 0%nat t - c 2%nat * d 2%nat t)), !Hstep;
      auto with moderate; intros; ring.
  - rewrite (dot_ext b _
      (fun t => f t - c 0%nat * d 0%nat t - c 1%nat * d 1%nat t - c 2%nat * d 2%nat t)), !Hstep;
      auto 7 with moderate; intros; ring.
Qed.

Section Matrix.
Variable rho : R.
Hypothesis rho_range : 0 < rho < 1.

Definition pairing (y : nat -> R) (k : nat) : R := Series (fun n => overlap rho n k * y n).

Lemma pairing_series y k : rate 1 y -> is_series (fun n => overlap rho n k * y n) (pairing y k).
Proof.
  intros Hy.
  apply Series_correct, (rate_summable rho), rate_slow_mul; [lra..|now apply overlap_rate|easy].
Qed.

Lemma maps_to_slow e y g : rate 1 y ->
  (forall n, g n = pole rho n * y n - along e (fun k => pairing y k * overlap rho n k)) ->
  maps_to e rho y g.
Proof. intros Hy Hg; exists (pairing y); split; [intros k; now apply pairing_series|exact Hg]. Qed.

Lemma eigenvector_rate e y l : l <> 0 -> rate 1 y -> maps_to e rho y (fun n => l * y n) ->
  rate rho y.
Proof.
  intros Hl Hy (z & _ & Hz).
  apply (rate_ext _ _
    (fun n => / l * (pole rho n * y n + -1 * along e (fun k => z k * overlap rho n k)))).
  - apply rate_scal, rate_add.
    + apply rate_slow_mul; [lra|now apply pole_rate|assumption].
    + apply rate_scal, (along_closed (rate rho)); [apply rate_add|].
      intros k _; now apply rate_scal, overlap_rate.
  - intros n.
    assert (Hn : l * y n = pole rho n * y n - along e (fun k => z k * overlap rho n k)) by apply Hz.
    apply (Rmult_eq_reg_l l); [rewrite Hn; now field|assumption].
Qed.

(** The correction keeps the parity of n, because overlaps of unlike parity vanish. *)
Lemma less_parity e n f d t :
  f (- t) = (-1) ^ n * f t -> (forall k, (k <= 2)%nat -> d k (- t) = (-1) ^ k * d k t) ->
  less e f (overlap rho n) d (- t) = (-1) ^ n * less e f (overlap rho n) d t.
Proof.
  intros Hf Hd; unfold less.
  rewrite Hf, Rmult_minus_distr_l, along_scal; f_equal.
  apply along_ext; intros k Hk.
  rewrite Hd, <- (Rmult_assoc ((-1) ^ n)), <- overlap_parity by assumption; ring.
Qed.

End Matrix.
