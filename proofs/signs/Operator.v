(** The operator of Theorem S5 is the sum of the projections on v_r, v_(r+1), ..., where
    v_k(t) = exp (- t^2 / 2) t^k / sqrt k!. So it is symmetric and positive, with a finite trace. *)

From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Comparison sectors.Independence integrals.Regular.
From Hermite Require Import signs.Uniform signs.Weight.
Open Scope R_scope.

Definition bump (t : R) : R := exp (- t ^ 2 / 2).

(** v_(r+k). *)
Definition mode (r k : nat) (t : R) : R := bump t * t ^ (r + k) / sqrt (INR (fact (r + k))).

Definition A (W : (R -> R) -> R) (r : nat) (f : R -> R) (s : R) : R := dot W (consecutive r s) f.

Definition trace (W : (R -> R) -> R) (r : nat) : R := Series (fun k => dot W (mode r k) (mode r k)).

Lemma partial_sum_below a n : partial a n = sum_below n a.
Proof. induction n; simpl; congruence. Qed.

Lemma exp_series x : is_series (fun k => x ^ k / INR (fact k)) (exp x).
Proof.
  apply (is_series_eq _ _ _ _ (proj1 (is_pseries_R _ _ _) (is_exp_Reals x))); [|reflexivity].
  intros; apply Rmult_comm.
Qed.

Lemma series_cauchy_schwarz a b (aa ab bb : R) :
  is_series (fun k => a k * a k) aa -> is_series (fun k => a k * b k) ab ->
  is_series (fun k => b k * b k) bb -> ab ^ 2 <= aa * bb.
Proof.
  intros Haa Hab Hbb.
  apply discriminant; [intros x|apply (is_series_nonneg _ _ Haa); intros; nra].
  apply (is_series_nonneg (fun k => (x * a k + b k) ^ 2)); [|intros; apply pow2_ge_0].
  apply (is_series_eq _ _ _ _ (is_series_add _ _ _ _
    (is_series_add _ _ _ _ (is_series_mul (x ^ 2) _ _ Haa) (is_series_mul (2 * x) _ _ Hab)) Hbb));
    intros; ring.
Qed.

Lemma series_tail_small a (l eps : R) :
  is_series a l -> 0 < eps -> eventually (fun n => l - partial a n < eps).
Proof.
  intros Ha%is_series_partial%is_lim_seq_spec Heps.
  generalize (Ha (mkposreal _ Heps)).
  apply filter_imp; simpl; intros n; split_Rabs; lra.
Qed.

Section Kernel.

Variable r : nat.

Lemma kernel_series s t : is_series (fun k => mode r k s * mode r k t) (consecutive r s t).
Proof.
  apply (is_series_eq _ _ _ _
    (is_series_mul (bump s * bump t) _ _ (is_series_tail _ _ r (exp_series (s * t))))).
  - intros k; unfold mode.
    pose proof (INR_fact_lt_0 (r + k)) as Hfact.
    rewrite Rpow_mult_distr, <- (sqrt_sqrt (INR (fact (r + k)))) at 1 by lra.
    field; now apply Rgt_not_eq, sqrt_lt_R0.
  - unfold consecutive, bump.
    rewrite partial_sum_below, <- exp_plus.
    do 2 f_equal; field.
Qed.

Lemma kernel_diagonal t : 0 <= consecutive r t t <= 1.
Proof.
  split; [apply (is_series_nonneg _ _ (kernel_series t t)); intros; nra|].
  assert (Hsum : 0 <= sum_below r (fun k => (t * t) ^ k / INR (fact k))).
  { induction r as [|k IH]; simpl; [lra|].
    apply Rplus_le_le_0_compat, Rdiv_le_0_compat, INR_fact_lt_0; [assumption|apply pow_le; nra]. }
  assert (Hone : exp (- (t ^ 2 + t ^ 2) / 2) * exp (t * t) = 1).
  { rewrite <- exp_plus, <- exp_0; f_equal; field. }
  unfold consecutive; generalize (exp_pos (- (t ^ 2 + t ^ 2) / 2)); nra.
Qed.

Lemma kernel_reflect s t : consecutive r (- s) (- t) = consecutive r s t.
Proof.
  unfold consecutive.
  replace (- s * - t) with (s * t) by ring.
  do 2 f_equal; field.
Qed.

Lemma mode_regular k : regular (mode r k).
Proof.
  split.
  - intros t; apply (ex_derive_continuous (mode r k)); unfold mode, bump; now auto_derive.
  - exists 1; intros t.
    apply abs_le_of_square; [lra|].
    generalize (term_le_series _ _ k (kernel_series t t) ltac:(intros; simpl; nra)).
    generalize (kernel_diagonal t); lra.
Qed.

(** A series in the v_k with square-summable coefficients converges uniformly. *)
Lemma modes_converge c (cc : R) (F : R -> R) : is_series (fun k => c k * c k) cc ->
  (forall t, is_series (fun k => c k * mode r k t) (F t)) ->
  uniformly (fun n => combination n c (mode r)) F.
Proof.
  intros Hc HF eps Heps.
  generalize (series_tail_small _ _ (eps ^ 2) Hc ltac:(nra)).
  apply filter_imp; intros n Hn t.
  rewrite Rabs_minus_sym; unfold combination; rewrite <- partial_sum_below.
  apply abs_le_of_square; [assumption|].
  pose proof (is_series_tail _ _ n Hc) as Htail.
  eapply Rle_trans; [exact (series_cauchy_schwarz _ _ _ _ _ Htail
    (is_series_tail _ _ n (HF t)) (is_series_tail _ _ n (kernel_series t t)))|].
  assert (Hhead : 0 <= partial (fun k => mode r k t * mode r k t) n)
    by (clear; induction n; simpl; nra).
  generalize (is_series_nonneg _ _ Htail ltac:(intros; simpl; nra)) (kernel_diagonal t); nra.
Qed.

Lemma kernel_regular s : regular (consecutive r s).
Proof.
  eapply regular_limit, (modes_converge _ _ _ (kernel_series s s) (kernel_series s)).
  intros n; apply regular_combination, mode_regular.
Qed.

End Kernel.

#[export] Hint Resolve mode_regular kernel_regular : regular.

Section Operator.

Context {W : (R -> R) -> R} (HW : even_weight W) (r : nat).

Local Notation A := (A W r).
Local Notation v := (mode r).

Lemma modes_dot c F g : uniformly (fun n => combination n c v) F -> regular g ->
  is_series (fun k => c k * dot W (v k) g) (dot W F g).
Proof.
  intros HF Hg.
  apply is_series_partial.
  eapply is_lim_seq_ext, (dot_limit HW (fun n => combination n c v)), HF; auto with regular.
  intros n; simpl.
  rewrite partial_sum_below; apply (dot_combination HW); auto with regular.
Qed.

Lemma trace_series : is_series (fun k => dot W (v k) (v k)) (trace W r).
Proof.
  apply Series_correct.
  destruct (ex_finite_lim_seq_incr (partial (fun k => dot W (v k) (v k))) (1 * mass W)) as [l Hl].
  - intros n; simpl; generalize (dot_nonneg HW _ (mode_regular r n)); lra.
  - intros n.
    set (squares k t := v k t * v k t).
    assert (Hsquares : forall k, regular (squares k)) by (unfold squares; auto with regular).
    replace (partial _ n) with (dot W (combination n (fun _ => 1) squares) (fun _ => 1)).
    + apply (mean_le HW); [auto with regular|intros t].
      eapply Rle_trans, (kernel_diagonal r t).
      eapply Rle_trans, (partial_le_series _ _ n (kernel_series r t t)); [|intros; nra].
      rewrite Rmult_1_r, partial_sum_below.
      apply Req_le, sum_below_ext; intros; apply Rmult_1_l.
    + rewrite (dot_combination HW), partial_sum_below by auto with regular.
      apply sum_below_ext; intros k _.
      rewrite Rmult_1_l; unfold dot; apply mean_ext; intros; apply Rmult_1_r.
  - exists l; now apply is_series_partial.
Qed.

Lemma trace_nonneg : 0 <= trace W r.
Proof. apply (is_series_nonneg _ _ trace_series); intros; apply (dot_nonneg HW), mode_regular. Qed.

Lemma A_series f s : regular f -> is_series (fun k => dot W (v k) f * v k s) (A f s).
Proof.
  intros Hf.
  pose proof (modes_converge r _ _ _ (kernel_series r s s) (kernel_series r s)) as Hkernel.
  apply (is_series_eq _ _ _ _ (modes_dot _ _ f Hkernel Hf)); [intros; ring|reflexivity].
Qed.

Lemma coefficient_bound f k : regular f ->
  dot W (v k) f * dot W (v k) f <= dot W f f * dot W (v k) (v k).
Proof. intros Hf; generalize (cauchy_schwarz HW _ f (mode_regular r k) Hf); lra. Qed.

Lemma A_uniformly f : regular f ->
  uniformly (fun n => combination n (fun k => dot W (v k) f) v) (A f).
Proof.
  intros Hf.
  eapply modes_converge; [apply Series_correct|intros; now apply A_series].
  eapply (ex_series_dominated _ _ 0); [|eexists; apply (is_series_mul (dot W f f)), trace_series].
  intros k _.
  rewrite Rabs_pos_eq by nra; now apply coefficient_bound.
Qed.

Lemma A_regular f : regular f -> regular (A f).
Proof.
  intros Hf; eapply regular_limit, A_uniformly, Hf.
  intros n; apply regular_combination, mode_regular.
Qed.

Lemma form_series f g : regular f -> regular g ->
  is_series (fun k => dot W (v k) f * dot W (v k) g) (dot W (A f) g).
Proof. intros Hf Hg; now apply (modes_dot _ _ g (A_uniformly f Hf)). Qed.

Lemma A_symmetric f g : regular f -> regular g -> dot W (A f) g = dot W f (A g).
Proof.
  intros Hf Hg.
  rewrite (dot_comm f).
  apply (is_series_same _ _ _ (form_series f g Hf Hg)).
  apply (is_series_eq _ _ _ _ (form_series g f Hg Hf)); intros; ring.
Qed.

Lemma form_nonneg f : regular f -> 0 <= dot W (A f) f.
Proof. intros Hf; apply (is_series_nonneg _ _ (form_series f f Hf Hf)); intros; nra. Qed.

Lemma form_le_trace f : regular f -> dot W (A f) f <= dot W f f * trace W r.
Proof.
  intros Hf.
  apply (is_series_le _ _ _ _ (form_series f f Hf Hf) (is_series_mul _ _ _ trace_series)).
  intros; now apply coefficient_bound.
Qed.

Lemma A_pointwise f s : regular f -> A f s ^ 2 <= dot W (A f) f.
Proof.
  intros Hf.
  generalize (series_cauchy_schwarz _ _ _ _ _
    (form_series f f Hf Hf) (A_series f s Hf) (kernel_series r s s)).
  generalize (form_nonneg f Hf) (kernel_diagonal r s); nra.
Qed.

Lemma A_bound f s : regular f -> A f s ^ 2 <= dot W f f * trace W r.
Proof. intros Hf; now eapply Rle_trans, form_le_trace; [apply A_pointwise|]. Qed.

Lemma A_linear a f b g h s : regular f -> regular g -> (forall t, h t = a * f t + b * g t) ->
  A h s = a * A f s + b * A g s.
Proof.
  intros Hf Hg Hh; unfold Operator.A.
  rewrite !(dot_comm (consecutive r s)).
  apply (dot_linear HW); auto with regular.
Qed.

Lemma A_scale a f h s : regular f -> (forall t, h t = a * f t) -> A h s = a * A f s.
Proof. intros Hf Hh; rewrite (A_linear a f 0 f); auto; intros; rewrite ?Hh; ring. Qed.

Lemma A_reflect f s : regular f -> A (fun t => f (- t)) s = A f (- s).
Proof.
  intros Hf; unfold Operator.A, dot.
  rewrite <- (proj1 (proj2 (HW _ (regular_mul _ _ (kernel_regular r (- s)) Hf)))).
  apply mean_ext; intros t; now rewrite kernel_reflect.
Qed.

Definition eigen (l : R) (f : R -> R) : Prop := regular f /\ forall s, A f s = l * f s.

Lemma eigen_dot l f g : eigen l f -> regular g -> dot W (A g) f = l * dot W g f.
Proof.
  intros [Hf Heigen] Hg.
  rewrite A_symmetric, !(dot_comm g) by assumption.
  now apply (dot_scale HW).
Qed.

Lemma A_combination m c nu f s : (forall i, eigen (nu i) (f i)) ->
  A (combination m c f) s = combination m (fun i => nu i * c i) f s.
Proof.
  intros Hf; unfold Operator.A.
  rewrite dot_comm, (dot_combination HW) by (apply Hf || apply kernel_regular).
  apply sum_below_ext; intros i _.
  rewrite dot_comm; fold (A (f i) s); rewrite (proj2 (Hf i)); ring.
Qed.

(** The eigenvalues of orthonormal eigenfunctions sum to at most the trace. *)
Lemma forms_le_trace n f : orthonormal W n f ->
  sum_below n (fun i => dot W (A (f i)) (f i)) <= trace W r.
Proof.
  intros Hf.
  apply (is_series_le (fun k => sum_below n (fun i => dot W (v k) (f i) ^ 2)) _ _ _)
    with (2 := trace_series); [|intros; apply (bessel HW); auto with regular].
  destruct Hf as [Hf _].
  induction n as [|n IH]; [apply is_series_zero|].
  apply (is_series_eq _ _ _ _ (is_series_add _ _ _ _ IH (form_series _ _ (Hf n) (Hf n))));
    intros; cbn [sum_below]; ring.
Qed.

End Operator.

Arguments eigen : clear implicits.

#[export] Hint Resolve A_regular : regular.
