(** Power iteration. Among the functions orthogonal to some eigenfunctions, the least upper bound
    of the Rayleigh quotient is an eigenvalue. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Comparison series.Continuity integrals.Regular.
From Hermite Require Import signs.Uniform signs.Weight signs.Operator.
Open Scope R_scope.

Section Iteration.

Context {W : (R -> R) -> R} (HW : even_weight W) (r : nat).

Local Notation A := (A W r).

Definition rayleigh_bound (n : nat) (f : nat -> R -> R) (l : R) : Prop :=
  forall g, orthogonal_to W n f g -> dot W (A g) g <= l * dot W g g.

Variable l : R.
Hypothesis Hl : 0 < l.

(** (A / l)^N g. *)
Fixpoint iterate (N : nat) (g : R -> R) : R -> R :=
  match N with O => g | S M => fun s => / l * A (iterate M g) s end.

Definition limit (g : R -> R) (s : R) : R := Lim_seq (fun N => iterate N g s).

Lemma iterate_regular N g : regular g -> regular (iterate N g).
Proof. intros Hg; induction N; simpl; auto with regular. Qed.

Local Hint Resolve iterate_regular : regular.

Lemma iterate_add i j g : iterate i (iterate j g) = iterate (i + j) g.
Proof. induction i as [|i IH]; simpl; now rewrite ?IH. Qed.

Lemma iterate_dot N g y : regular g -> regular y ->
  dot W (iterate (S N) g) y = / l * dot W (A (iterate N g)) y.
Proof. intros Hg Hy; apply (dot_scale HW); auto with regular. Qed.

Lemma iterate_symmetric N g : regular g ->
  forall y, regular y -> dot W (iterate N g) y = dot W (iterate N y) g.
Proof.
  intros Hg.
  induction N as [|N IH]; intros y Hy; [apply dot_comm|].
  rewrite <- (Nat.add_1_r N), <- (iterate_add N 1 y), <- IH, Nat.add_1_r by auto with regular.
  rewrite (dot_comm _ (iterate 1 y)), !iterate_dot, (A_symmetric HW) by auto with regular.
  f_equal; apply dot_comm.
Qed.

Lemma iterate_coefficient N g nu f : regular g -> eigen W r nu f ->
  dot W (iterate N g) f = (nu / l) ^ N * dot W g f.
Proof.
  intros Hg Hf.
  induction N as [|N IH]; [simpl; ring|].
  rewrite iterate_dot, (eigen_dot HW r nu), IH by (apply Hf || auto with regular).
  simpl; field; lra.
Qed.

(** * The numbers <(A / l)^N g, g> are positive and convex in N *)

Definition moment (g : R -> R) (N : nat) : R := dot W (iterate N g) g.

Lemma moment_add g i j : regular g -> dot W (iterate i g) (iterate j g) = moment g (i + j).
Proof. intros Hg; now rewrite iterate_symmetric, iterate_add by auto with regular. Qed.

Lemma moment_odd g i : regular g ->
  dot W (A (iterate i g)) (iterate i g) = l * moment g (S (i + i)).
Proof.
  intros Hg.
  rewrite <- (moment_add g (S i) i Hg : _ = moment g (S (i + i))), iterate_dot by auto with regular.
  field; lra.
Qed.

Lemma halves N : exists i, N = (i + i)%nat \/ N = S (i + i).
Proof. destruct (Nat.Even_or_Odd N) as [[i Hi]|[i Hi]]; exists i; lia. Qed.

Lemma moment_nonneg g N : regular g -> 0 <= moment g N.
Proof.
  intros Hg.
  destruct (halves N) as [i [-> | ->]].
  - rewrite <- moment_add by assumption; apply (dot_nonneg HW); auto with regular.
  - generalize (form_nonneg HW r _ (iterate_regular i g Hg)); rewrite moment_odd by assumption; nra.
Qed.

Lemma moment_convex g N : regular g ->
  moment g (S N) - moment g (S (S N)) <= moment g N - moment g (S N).
Proof.
  intros Hg.
  set (y t := iterate 0 g t - iterate 1 g t).
  assert (Hy : regular y) by (unfold y; auto with regular).
  assert (Hdot : forall j,
    dot W (iterate j g) (iterate N y) = moment g (N + j) - moment g (S (N + j))).
  { intros j.
    rewrite dot_comm, iterate_symmetric, iterate_add, dot_comm by auto with regular; unfold y.
    now rewrite (dot_sub HW), !moment_add by auto with regular. }
  generalize (moment_nonneg y N Hy); unfold moment at 1.
  rewrite dot_comm; unfold y at 1.
  rewrite (dot_sub HW), !Hdot, Nat.add_0_r, Nat.add_1_r by auto with regular; lra.
Qed.

Lemma moment_drop g N : regular g -> moment g 0 - moment g N <= INR N * (moment g 0 - moment g 1).
Proof.
  intros Hg.
  assert (Hstep : forall j, moment g j - moment g (S j) <= moment g 0 - moment g 1).
  { induction j as [|j IH]; [|generalize (moment_convex g j Hg)]; lra. }
  induction N as [|N IH]; [simpl|rewrite S_INR; generalize (Hstep N)]; lra.
Qed.

(** * They decrease if l bounds the Rayleigh quotient, and then the iterates converge *)

Variables (n : nat) (f : nat -> R -> R).
Hypothesis f_eigen : forall i, (i < n)%nat -> exists nu, eigen W r nu (f i).
Hypothesis l_bounds : rayleigh_bound n f l.

Local Notation orthogonal := (orthogonal_to W n f).

Lemma iterate_orthogonal N g : orthogonal g -> orthogonal (iterate N g).
Proof.
  intros [Hg Hzero]; split; [auto with regular|].
  intros i Hi.
  destruct (f_eigen i Hi) as [nu Hnu].
  rewrite (iterate_coefficient N g nu), Hzero by assumption; ring.
Qed.

Lemma moment_decreasing g N : orthogonal g -> moment g (S N) <= moment g N.
Proof.
  intros Hg.
  assert (Heven : forall i, moment g (S (i + i)) <= moment g (i + i)).
  { intros i; generalize (l_bounds _ (iterate_orthogonal i g Hg)).
    rewrite moment_odd, moment_add by apply Hg; nra. }
  destruct (halves N) as [i [-> | ->]]; [apply Heven|].
  generalize (Heven (S i)) (moment_convex g (S (i + i)) (proj1 Hg)).
  rewrite Nat.add_succ_r; simpl; lra.
Qed.

Lemma moment_le_norm g N : orthogonal g -> moment g N <= dot W g g.
Proof.
  intros Hg.
  induction N as [|N IH]; [apply Rle_refl|generalize (moment_decreasing g N Hg); lra].
Qed.

Lemma A_norm g : orthogonal g -> dot W (A g) (A g) <= l ^ 2 * dot W g g.
Proof.
  intros Hg.
  generalize (moment_le_norm g (1 + 1) Hg); destruct Hg as [Hg _].
  rewrite <- moment_add, iterate_dot, dot_comm, iterate_dot by auto with regular; simpl iterate.
  intros Hle%(Rmult_le_compat_l (l ^ 2)); [|nra].
  eapply Rle_trans, Hle; apply Req_le; field; lra.
Qed.

Lemma iterates_apart g i j s : regular g -> l ^ 2 * (iterate (S i) g s - iterate (S j) g s) ^ 2 <=
  (moment g (i + i) - 2 * moment g (i + j) + moment g (j + j)) * trace W r.
Proof.
  intros Hg.
  generalize (A_bound HW r (fun t => 1 * iterate i g t - iterate j g t) s ltac:(auto with regular)).
  rewrite (dot_square HW), !moment_add, (A_linear HW r 1 (iterate i g) (-1) (iterate j g))
    by (auto with regular; intros; ring).
  intros Hbound; eapply Rle_trans; [|eapply Rle_trans; [exact Hbound|]]; apply Req_le; simpl;
    field; lra.
Qed.

Lemma iterates_converge g : orthogonal g -> uniformly (fun N => iterate N g) (limit g).
Proof.
  intros Hg.
  apply uniformly_cauchy; intros eps Heps.
  destruct (ex_finite_lim_seq_decr (moment g) 0) as [m Hm%is_lim_seq_spec];
    [now intros; apply moment_decreasing|intros; apply moment_nonneg, Hg|].
  pose proof (trace_nonneg HW r) as Htrace.
  set (delta := l ^ 2 * eps ^ 2 / (4 * (trace W r + 1))).
  assert (Hdelta : 0 < delta) by (apply Rdiv_lt_0_compat; [apply Rmult_lt_0_compat|]; nra).
  destruct (Hm (mkposreal _ Hdelta)) as [N HN]; simpl in HN.
  exists (S N); intros [|i] [|j] s Hi Hj; try lia.
  apply abs_le_of_square, (Rmult_le_reg_l (l ^ 2)); [assumption|nra|].
  eapply Rle_trans; [apply iterates_apart, Hg|].
  replace (l ^ 2 * eps ^ 2) with (4 * delta * (trace W r + 1)) by (unfold delta; field; lra).
  enough (moment g (i + i) - 2 * moment g (i + j) + moment g (j + j) <= 4 * delta) by nra.
  generalize (HN (i + i)%nat ltac:(lia)) (HN (i + j)%nat ltac:(lia)) (HN (j + j)%nat ltac:(lia)).
  split_Rabs; lra.
Qed.

Lemma limit_dot g y : orthogonal g -> regular y ->
  is_lim_seq (fun N => dot W (iterate N g) y) (dot W (limit g) y).
Proof.
  intros Hg Hy.
  apply (dot_limit HW (fun N => iterate N g)), iterates_converge; [|assumption..].
  intros; apply iterate_regular, Hg.
Qed.

Lemma limit_orthogonal g : orthogonal g -> orthogonal (limit g).
Proof.
  intros Hg; split.
  - eapply regular_limit, iterates_converge, Hg; intros; apply iterate_regular, Hg.
  - intros i Hi.
    destruct (f_eigen i Hi) as (nu & Hf & _).
    apply (same_limit _ _ _ _ (limit_dot g _ Hg Hf) (is_lim_seq_const 0)).
    intros N; now apply iterate_orthogonal.
Qed.

Lemma limit_eigen g : orthogonal g -> eigen W r l (limit g).
Proof.
  intros Hg; split; [now apply limit_orthogonal|intros s].
  pose proof (uniformly_pointwise _ _ s (iterates_converge g Hg)) as Hpoint.
  apply is_lim_seq_incr_1, (is_lim_seq_scal_l _ l) in Hpoint.
  unfold Operator.A; rewrite dot_comm.
  apply (same_limit _ _ _ _ (limit_dot g _ Hg (kernel_regular r s)) Hpoint).
  intros N; simpl; unfold Operator.A; rewrite dot_comm; field; lra.
Qed.

(** * If l is the least such bound, the iterates of some v_k have a limit other than 0 *)

Hypothesis f_orthonormal : orthonormal W n f.

Let start (k : nat) := residual W n f (mode r k).

Let start_orthogonal k : orthogonal (start k) :=
  residual_orthogonal HW n f f_orthonormal _ (mode_regular r k).

Let start_bound k N : Rabs (moment (start k) N) <= dot W (mode r k) (mode r k).
Proof.
  rewrite Rabs_pos_eq by apply moment_nonneg, start_orthogonal.
  eapply Rle_trans; [apply moment_le_norm, start_orthogonal|].
  apply (residual_smaller HW); auto with regular.
Qed.

Lemma moment_le_series g N : orthogonal g ->
  l * moment g (S (N + N)) <= dot W g g * Series (fun k => moment (start k) (N + N)).
Proof.
  intros Hg.
  pose proof (iterate_orthogonal N g Hg) as Hiterate.
  rewrite <- moment_odd by apply Hg.
  eapply is_series_le;
    [apply (form_series HW); apply Hiterate|apply is_series_mul, Series_correct|].
  - apply (ex_series_dominated _ _ 0 (fun k _ => start_bound k _)).
    eexists; apply (trace_series HW).
  - intros k; simpl.
    destruct Hg as [Hg _], (start_orthogonal k) as [Hstart _].
    rewrite <- (residual_dot HW n f f_orthonormal _ _ (mode_regular r k) Hiterate).
    fold (start k); rewrite dot_comm, iterate_symmetric, <- moment_add by assumption.
    generalize (cauchy_schwarz HW _ g (iterate_regular N _ Hstart) Hg); lra.
Qed.

Lemma series_of_moments_small : (forall k t, limit (start k) t = 0) ->
  exists N, Series (fun k => moment (start k) (N + N)) < l / 2.
Proof.
  intros Hzero.
  assert (Hlimit :
    is_lim_seq (fun N => Series (fun k => moment (start k) N)) (Series (fun _ => 0))).
  { apply (Series_limit eventually (fun k => moment (start k)) (fun _ => 0))
      with (M := fun k => dot W (mode r k) (mode r k)) (n := 0%nat).
    - intros k.
      rewrite <- (dot_zero HW _ (start k) (Hzero k)).
      apply (limit_dot _ _ (start_orthogonal k)), start_orthogonal.
    - apply filter_forall; intros; apply start_bound.
    - eexists; apply (trace_series HW).
    - eexists; apply is_series_zero. }
  rewrite (is_series_unique _ _ is_series_zero) in Hlimit.
  destruct (proj2 (is_lim_seq_spec _ _) Hlimit (pos_div_2 (mkposreal _ Hl))) as [N HN].
  exists N; generalize (HN (N + N)%nat ltac:(lia)); simpl; split_Rabs; lra.
Qed.

Theorem smaller_bound : (forall k t, limit (start k) t = 0) ->
  exists l', l' < l /\ rayleigh_bound n f l'.
Proof.
  intros [N HN]%series_of_moments_small.
  pose proof (lt_0_INR (S (N + N)) ltac:(lia)) as Hsteps.
  exists (l - l / (2 * INR (S (N + N)))); split.
  { generalize (Rdiv_lt_0_compat l (2 * INR (S (N + N)))); lra. }
  intros g Hg.
  assert (Hhalf : moment g (S (N + N)) <= dot W g g / 2).
  { generalize (moment_le_series g N Hg) (dot_nonneg HW g (proj1 Hg)); nra. }
  pose proof (moment_drop g (S (N + N)) (proj1 Hg)) as Hdrop.
  rewrite (moment_odd g 0 (proj1 Hg) : dot W (A g) g = l * moment g 1).
  change (moment g 0) with (dot W g g) in Hdrop.
  apply (Rmult_le_reg_r (2 * INR (S (N + N)) / l)); [apply Rdiv_lt_0_compat; lra|].
  set (steps := INR (S (N + N))) in *.
  replace (l * moment g 1 * _) with (2 * steps * moment g 1) by (field; lra).
  replace (_ * (2 * steps / l)) with ((2 * steps - 1) * dot W g g) by (field; lra).
  lra.
Qed.

End Iteration.

Arguments rayleigh_bound : clear implicits.
Arguments iterate : clear implicits.
Arguments limit : clear implicits.

#[export] Hint Resolve iterate_regular : regular.
