(** The spectral theorem for the operator: it has orthonormal eigenfunctions f_0, f_1, ... whose
    eigenvalues decrease to 0, and it sends what is orthogonal to all of them to 0. *)

From Coq Require Import Reals Lra Lia Classical.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Growth integrals.Regular signs.Weight signs.Operator.
From Hermite Require Import signs.Rule signs.Iteration.
Open Scope R_scope.

Record spectrum (W : (R -> R) -> R) (r : nat) (nu : nat -> R) (f : nat -> R -> R) : Prop := {
  spectrum_orthonormal : forall n, orthonormal W n f;
  spectrum_eigen : forall n, eigen W r (nu n) (f n);
  spectrum_pos : forall n, 0 < nu n;
  spectrum_bound : forall n, rayleigh_bound W r n f (nu n)
}.

Arguments spectrum_orthonormal {W r nu f}.
Arguments spectrum_eigen {W r nu f}.
Arguments spectrum_pos {W r nu f}.
Arguments spectrum_bound {W r nu f}.

Section Spectrum.

Context {W : (R -> R) -> R} (HW : even_weight W) (r : nat).

Local Notation A := (A W r).

(** Some combination of v_r, ..., v_(r+n) is orthogonal to any n functions. *)
Lemma orthogonal_few_turns n f : (forall i, regular (f i)) ->
  exists g t, orthogonal_to W n f g /\ g t <> 0 /\ ~ turns r g (S n).
Proof.
  intros Hf.
  destruct (null_vector n (fun k i => dot W (mode r k) (f i))) as (c & j & Hj & Hc & Hnull).
  destruct (modes_few_turns r (S n) c j Hj Hc) as [[t Ht] Hfew].
  exists (combination (S n) c (mode r)), t.
  split; [split; [auto with regular|]|easy].
  intros i Hi; rewrite (dot_combination HW); auto with regular.
Qed.

Lemma form_pos g t k : regular g -> g t <> 0 -> ~ turns r g k -> 0 < dot W (A g) g.
Proof.
  intros Hg Ht Hfew.
  apply Rnot_le_lt; intros Hnull.
  apply Ht, (A_cancels HW r g t k g); [assumption..|].
  intros x; replace (A g x) with 0; [ring|].
  generalize (A_pointwise HW r g x Hg); nra.
Qed.

(** * The next eigenfunction *)

Definition top (n : nat) (f : nat -> R -> R) : R := Glb_Rbar (rayleigh_bound W r n f).

Lemma top_least n f : (forall i, regular (f i)) ->
  0 < top n f /\ rayleigh_bound W r n f (top n f) /\
  forall l, rayleigh_bound W r n f l -> top n f <= l.
Proof.
  intros Hf; unfold top.
  destruct (Glb_Rbar_correct (rayleigh_bound W r n f)) as [Hlower Hgreatest].
  assert (Hquotient : forall g, orthogonal_to W n f g -> 0 < dot W g g ->
                      Rbar_le (dot W (A g) g / dot W g g) (Glb_Rbar (rayleigh_bound W r n f))).
  { intros g Hg Hnorm; apply Hgreatest; intros l Hbound.
    apply (proj2 (Rle_div_l _ _ _ Hnorm)), Hbound, Hg. }
  assert (Htrace : rayleigh_bound W r n f (trace W r)).
  { intros g [Hg _]; rewrite Rmult_comm; now apply (form_le_trace HW). }
  destruct (orthogonal_few_turns n f Hf) as (g & t & Hg & Ht & Hfew).
  pose proof (dot_pos HW g t (proj1 Hg) Ht) as Hnorm.
  pose proof (Rdiv_lt_0_compat _ _ (form_pos g t _ (proj1 Hg) Ht Hfew) Hnorm) as Hpositive.
  generalize (Hlower _ Htrace) (Hquotient g Hg Hnorm).
  destruct (Glb_Rbar _) as [l| |]; simpl; [intros _ Habove|easy..].
  split; [lra|split; [|exact Hlower]].
  intros y Hy.
  destruct (dot_nonneg HW y (proj1 Hy)) as [Hnonzero|Hzero].
  - apply (proj1 (Rle_div_l _ _ _ Hnonzero)), (Hquotient y Hy Hnonzero).
  - generalize (Htrace y Hy); rewrite <- Hzero; lra.
Qed.

(** The first v_k whose iterates have a limit other than 0 gives it, so nothing has to be chosen. *)
Definition next (n : nat) (f : nat -> R -> R) : R -> R :=
  let u k := limit W r (top n f) (residual W n f (mode r k)) in
  match LPO (fun k => exists t, u k t <> 0) (fun k => classic _) with
  | inleft found => let k := proj1_sig found in fun t => / sqrt (dot W (u k) (u k)) * u k t
  | inright _ => fun _ => 0
  end.

Lemma next_eigenfunction n f : orthonormal W n f ->
  (forall i, (i < n)%nat -> exists nu, eigen W r nu (f i)) ->
  eigen W r (top n f) (next n f) /\ orthogonal_to W n f (next n f) /\
  dot W (next n f) (next n f) = 1.
Proof.
  intros Hf Heigen; unfold next.
  destruct (top_least n f (proj1 Hf)) as (Hpositive & Hbound & Hleast).
  destruct LPO as [(k & t & Ht)|Hnone]; cbn [proj1_sig].
  - pose proof (residual_orthogonal HW n f Hf _ (mode_regular r k)) as Hstart.
    destruct (limit_eigen HW r _ Hpositive n f Heigen Hbound _ Hstart) as [Hu Hequation].
    destruct (limit_orthogonal HW r _ Hpositive n f Heigen Hbound _ Hstart) as [_ Hzero].
    set (u := limit W r _ _) in *.
    pose proof (dot_pos HW u t Hu Ht) as Hnorm.
    set (scale := / sqrt (dot W u u)).
    assert (Hdot : forall y, regular y -> dot W (fun x => scale * u x) y = scale * dot W u y)
      by (intros; now apply (dot_scale HW)).
    split; [|split]; try split; auto with regular.
    + intros s; rewrite (A_scale HW r scale u), Hequation by easy; ring.
    + intros i Hi; rewrite Hdot, Hzero by (assumption || apply Hf); ring.
    + rewrite Hdot, dot_comm, Hdot, <- (sqrt_sqrt (dot W u u)) by (auto with regular; lra).
      unfold scale; field; now apply Rgt_not_eq, sqrt_lt_R0.
  - destruct (smaller_bound HW r _ Hpositive n f Heigen Hbound Hf) as (l & Hl & Hsmaller%Hleast);
      [|lra].
    intros k t; apply NNPP; intros Ht; apply (Hnone k); now exists t.
Qed.

(** * The whole sequence *)

(** The first n eigenfunctions, followed by zeros. *)
Fixpoint first (n : nat) : nat -> R -> R :=
  match n with
  | O => fun _ _ => 0
  | S m => fun i => if i =? m then next m (first m) else first m i
  end.

Lemma first_stable n i : (i < n)%nat -> first n i = next i (first i).
Proof.
  induction n as [|n IH]; intros Hi; [lia|simpl].
  destruct (Nat.eqb_spec i n) as [->|Hne]; [reflexivity|apply IH; lia].
Qed.

Lemma first_eigenfunctions n : orthonormal W n (first n) /\
  forall i, (i < n)%nat -> eigen W r (top i (first i)) (first n i).
Proof.
  induction n as [|n [Hf Heigen]]; [split; [split|]; intros; (apply regular_const || lia)|].
  destruct (next_eigenfunction n _ Hf) as (Hnext & [Hregular Hzero] & Hnorm); [eauto|].
  split; [split|]; simpl.
  - intros i; destruct (i =? n); [assumption|apply Hf].
  - intros i j Hi Hj.
    destruct (Nat.eqb_spec i n) as [->|Hin], (Nat.eqb_spec j n) as [->|Hjn].
    + now rewrite Nat.eqb_refl.
    + destruct (Nat.eqb_spec n j); [|apply Hzero]; lia.
    + rewrite dot_comm; destruct (Nat.eqb_spec i n); [|apply Hzero]; lia.
    + apply Hf; lia.
  - intros i Hi; destruct (Nat.eqb_spec i n) as [->|Hne]; [assumption|apply Heigen; lia].
Qed.

Theorem spectrum_exists : exists nu f, spectrum W r nu f.
Proof.
  exists (fun n => top n (first n)), (fun n => next n (first n)).
  assert (Heigen : forall n, eigen W r (top n (first n)) (next n (first n))).
  { intros n; rewrite <- (first_stable (S n)) by lia; apply first_eigenfunctions; lia. }
  pose proof (fun n => top_least n _ (proj1 (proj1 (first_eigenfunctions n)))) as Htop.
  split; intros n; [split|apply Heigen|apply Htop|].
  - intros i; apply Heigen.
  - intros i j Hi Hj; rewrite <- !(first_stable n) by assumption; now apply first_eigenfunctions.
  - intros g [Hg Hzero]; apply Htop; split; [assumption|].
    intros i Hi; rewrite first_stable; auto.
Qed.

(** * Its properties *)

Context {nu : nat -> R} {f : nat -> R -> R} (Hf : spectrum W r nu f).

Lemma spectrum_regular i : regular (f i).
Proof. apply (spectrum_eigen Hf). Qed.

Lemma spectrum_dot i j : dot W (f i) (f j) = if i =? j then 1 else 0.
Proof. apply (spectrum_orthonormal Hf (S (i + j))); lia. Qed.

Lemma spectrum_nonzero i : exists t, f i t <> 0.
Proof. apply (dot_nonzero HW _ (f i)); rewrite spectrum_dot, Nat.eqb_refl; lra. Qed.

Lemma spectrum_form i : dot W (A (f i)) (f i) = nu i.
Proof.
  rewrite (eigen_dot HW r _ _ _ (spectrum_eigen Hf i) (spectrum_regular i)).
  rewrite spectrum_dot, Nat.eqb_refl; ring.
Qed.

Lemma spectrum_orthogonal i j : (i <= j)%nat -> orthogonal_to W i f (f j).
Proof.
  intros Hij; split; [apply spectrum_regular|].
  intros k Hk; rewrite spectrum_dot; destruct (Nat.eqb_spec j k); [lia|reflexivity].
Qed.

Lemma spectrum_decreasing i j : (i <= j)%nat -> nu j <= nu i.
Proof.
  intros Horthogonal%spectrum_orthogonal%(spectrum_bound Hf).
  rewrite spectrum_form, spectrum_dot, Nat.eqb_refl in Horthogonal; lra.
Qed.

(** Finitely many eigenvalues reach any positive level, since their sum is finite. *)
Lemma spectrum_level l : 0 < l -> exists m, nu m < l /\ forall i, (i < m)%nat -> l <= nu i.
Proof.
  intros Hl.
  apply NNPP; intros Hnone.
  assert (Hall : forall i, l <= nu i).
  { intros i; induction i as [i IH] using lt_wf_ind; apply Rnot_lt_le; eauto. }
  destruct (nat_multiple_above l (trace W r) Hl) as [n Hn].
  apply (Rlt_not_le _ _ Hn).
  eapply Rle_trans, (forms_le_trace HW r n f), Hf.
  clear Hn; induction n as [|n IH]; [simpl; lra|].
  rewrite S_INR; simpl; rewrite spectrum_form; generalize (Hall n); lra.
Qed.

Lemma spectrum_complete g : regular g -> (forall i, dot W g (f i) = 0) -> dot W (A g) g = 0.
Proof.
  intros Hg Hzero.
  destruct (form_nonneg HW r g Hg) as [Hpositive|]; [exfalso|easy].
  pose proof (dot_nonneg HW g Hg) as Hnorm.
  destruct (spectrum_level (dot W (A g) g / (dot W g g + 1))) as (m & Hm & _);
    [apply Rdiv_lt_0_compat; lra|].
  apply (proj2 (Rlt_div_r _ _ (dot W g g + 1) ltac:(lra))) in Hm.
  generalize (spectrum_bound Hf m g (conj Hg (fun i _ => Hzero i))) (spectrum_pos Hf m); lra.
Qed.

End Spectrum.
