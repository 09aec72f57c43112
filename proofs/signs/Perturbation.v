(** Let f_0, ..., f_(m-1) be the eigenfunctions whose eigenvalues are at least l. If an
    eigenfunction for l has fewer than k turns, so has every combination of them that is close to
    it within the eigenspace of l. A turn of f is a sign change of t^r f (t). *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions sectors.Independence integrals.Regular signs.Changes.
From Hermite Require Import signs.Weight signs.Operator signs.Laplace signs.Rule signs.Iteration.
From Hermite Require Import signs.Spectrum.
Open Scope R_scope.

Lemma eventually_all (P : nat -> nat -> Prop) m : (forall i, (i < m)%nat -> eventually (P i)) ->
  eventually (fun N => forall i, (i < m)%nat -> P i N).
Proof.
  induction m as [|m IH]; intros HP; [apply filter_forall; lia|].
  specialize (IH (fun i Hi => HP i (Nat.lt_lt_succ_r _ _ Hi))).
  generalize (filter_and _ _ IH (HP m (Nat.lt_succ_diag_r m))); apply filter_imp.
  intros N [Hbelow Hlast] i Hi.
  destruct (Nat.eq_dec i m) as [->|Hne]; [assumption|apply Hbelow; lia].
Qed.

Lemma regular_scaled_small q eta : regular q -> 0 < eta ->
  exists eps, 0 < eps /\ forall e t, Rabs e <= eps -> Rabs (e * q t) <= eta.
Proof.
  intros (_ & bound & Hbound) Heta.
  assert (Hpositive : 0 < bound + 1) by (generalize (Hbound 0) (Rabs_pos (q 0)); lra).
  exists (eta / (bound + 1)); split; [now apply Rdiv_lt_0_compat|].
  intros e t He%Rle_div_r; [|assumption].
  rewrite Rabs_mult; generalize (Hbound t) (Rabs_pos e); nra.
Qed.

Section Perturbation.

Context {W : (R -> R) -> R} (HW : even_weight W) {r nu f} (Hf : spectrum W r nu f).
Variables (l : R) (m k : nat).
Hypothesis m_below : nu m < l.
Hypothesis m_above : forall i, (i < m)%nat -> l <= nu i.

Local Notation A := (A W r).
Local Notation iterate := (iterate W r l).

Let Hl : 0 < l := Rlt_trans _ _ _ (spectrum_pos Hf m) m_below.
Let f_regular := spectrum_regular r Hf.
Let f_eigen := spectrum_eigen Hf.
Let f_orthonormal := spectrum_orthonormal Hf m.
Let coefficient := combination_coefficient HW m f f_orthonormal.

(** The combination with the coefficients c has fewer than k turns. *)
Definition few (c : nat -> R) : Prop := ~ turns r (combination m c f) k.

(** It lies in the eigenspace of l. *)
Definition pure (c : nat -> R) : Prop := forall i, (i < m)%nat -> nu i = l \/ c i = 0.

Lemma combination_nonzero c j : (j < m)%nat -> c j <> 0 -> exists t, combination m c f t <> 0.
Proof. intros Hj Hc; apply (dot_nonzero HW _ (f j)); now rewrite coefficient. Qed.

(** * The iterates of a function approach their part in f_0, ..., f_(m-1) *)

Lemma residual_iterate g N s : regular g ->
  residual W m f (iterate (S N) g) s = / l * A (residual W m f (iterate N g)) s.
Proof.
  intros Hg; unfold residual.
  rewrite (A_linear HW r 1 (iterate N g) (-1)
             (combination m (fun i => dot W (iterate N g) (f i)) f)),
    (A_combination HW r _ _ nu) by (auto with regular; intros; ring).
  unfold combination.
  rewrite (sum_below_linear m (/ l) (fun _ => 0)
             (fun i => nu i * dot W (iterate N g) (f i) * f i s)).
  - rewrite sum_below_zero by reflexivity; simpl; ring.
  - intros i _; rewrite (iterate_dot HW), (eigen_dot HW r (nu i)) by auto with regular.
    ring.
Qed.

Lemma residual_decays g N : regular g ->
  let y := residual W m f (iterate N g) in dot W y y <= ((nu m / l) ^ 2) ^ N * dot W g g.
Proof.
  intros Hg; cbv zeta.
  induction N as [|N IH]; [rewrite Rmult_1_l; now apply (residual_smaller HW)|].
  pose proof (residual_orthogonal HW m f f_orthonormal _ (iterate_regular HW r l N g Hg)) as Hy.
  assert (Heigen : forall i, (i < m)%nat -> exists a, eigen W r a (f i)) by eauto.
  pose proof (A_norm HW r _ (spectrum_pos Hf m) m f Heigen (spectrum_bound Hf m) _ Hy) as Hnorm.
  pose proof (A_regular HW r _ (proj1 Hy)) as Hregular.
  pose proof (fun y Hy => dot_scale HW _ _ _ y Hregular Hy (fun s => residual_iterate g N s Hg))
    as Hstep.
  rewrite Hstep, dot_comm, Hstep by (unfold residual; auto with regular).
  apply (Rmult_le_compat_l ((/ l) ^ 2) _ _ (pow2_ge_0 _)) in Hnorm.
  apply (Rmult_le_compat_l ((nu m / l) ^ 2) _ _ (pow2_ge_0 _)) in IH.
  rewrite <- (tech_pow_Rmult _ N); unfold Rdiv in *; lra.
Qed.

Lemma residual_small bound eps : 0 < eps -> eventually (fun N =>
  forall g s, regular g -> dot W g g <= bound -> Rabs (residual W m f (iterate (S N) g) s) <= eps).
Proof.
  intros Heps.
  assert (Hratio : 0 < nu m / l < 1).
  { split; [apply Rdiv_lt_0_compat, Hl; apply Hf|apply (proj1 (Rdiv_lt_1 _ _ Hl)), m_below]. }
  generalize (geometric_small ((nu m / l) ^ 2) (bound * trace W r) ((l * eps) ^ 2)
                ltac:(nra) ltac:(apply pow_lt; nra)).
  apply filter_imp; intros N HN g s Hg Hbound.
  rewrite residual_iterate by assumption.
  apply abs_le_of_square, (Rmult_le_reg_l (l ^ 2)); [assumption|nra|].
  replace (l ^ 2 * _) with (A (residual W m f (iterate N g)) s ^ 2) by (field; lra).
  eapply Rle_trans; [apply (A_bound HW); unfold residual; auto with regular|].
  rewrite <- Rpow_mult_distr; eapply Rle_trans, HN.
  rewrite <- Rmult_assoc; apply Rmult_le_compat_r; [apply (trace_nonneg HW)|].
  eapply Rle_trans; [now apply residual_decays|].
  apply Rmult_le_compat_l; [apply pow_le; nra|assumption].
Qed.

Lemma iterate_turns g N : regular g -> turns r (iterate N g) k -> turns r g k.
Proof.
  intros Hg.
  induction N as [|N IH]; [easy|intros Hturns].
  apply IH, (A_turns HW); [auto with regular|].
  revert Hturns; apply turns_multiple; intros t.
  exists (/ l); split; [now apply Rlt_le, Rinv_0_lt_compat|reflexivity].
Qed.

Theorem few_limit c bound : eventually (fun N => exists g, regular g /\ ~ turns r g k /\
  dot W g g <= bound /\ forall i, (i < m)%nat -> (nu i / l) ^ N * dot W g (f i) = c i) -> few c.
Proof.
  intros [N HN] (eps & Heps & Hnear)%changes_persist.
  destruct (residual_small bound eps Heps) as [M HM].
  destruct (HN (S (N + M)) ltac:(lia)) as (g & Hg & Hfew & Hbound & Hc).
  apply Hfew, (iterate_turns g (S (N + M)) Hg), Hnear; intros t.
  eapply Rle_trans, (HM (N + M)%nat ltac:(lia) g t Hg Hbound).
  apply Req_le; unfold residual; do 2 f_equal.
  apply sum_below_ext; intros i Hi.
  rewrite (iterate_coefficient HW r l Hl _ g (nu i)), Hc by auto; reflexivity.
Qed.

Lemma pure_fixed c i N : pure c -> (i < m)%nat -> (nu i / l) ^ N * c i = c i.
Proof.
  intros Hc Hi.
  destruct (Hc i Hi) as [-> | ->]; [|ring].
  replace (l / l) with 1 by (field; lra); rewrite pow1; ring.
Qed.

(** * Multiples of u with any given coefficients *)

Section Multiples.

Variable u : R -> R.
Hypothesis Hu : regular u.
Hypothesis u_cancels : forall g, regular g -> (forall x, u x * g x = 0) -> forall x, g x = 0.

Lemma multiple_exists c :
  exists q, regular q /\ forall i, (i < m)%nat -> dot W (fun t => u t * q t) (f i) = c i.
Proof.
  set (weighted j t := u t * (u t * f j t)).
  assert (Hweighted : forall j, regular (weighted j)) by (unfold weighted; auto with regular).
  destruct (null_vector m (fun j i => if j <? m then dot W (weighted j) (f i) else - c i))
    as (a & j & Hj & Hnonzero & Hnull).
  set (p t := u t * combination m a f t).
  assert (Hp : regular p) by (unfold p; auto with regular).
  assert (Hdot : forall i, (i < m)%nat -> dot W (fun t => u t * p t) (f i) = a m * c i).
  { intros i Hi; specialize (Hnull i Hi); simpl in Hnull.
    rewrite Nat.ltb_irrefl, (sum_below_ext _ _ (fun j => a j * dot W (weighted j) (f i))),
      <- (dot_combination HW) in Hnull by (auto; now intros ? ->%Nat.ltb_lt).
    rewrite (dot_scale HW 1 (combination m a weighted)); auto with regular; [lra|].
    intros t; unfold p, weighted, combination; clear.
    induction m as [|n IH]; simpl; lra. }
  assert (Hlast : a m <> 0).
  { intros Hzero.
    destruct (combination_nonzero a j) as [t Ht]; [|assumption|].
    { destruct (Nat.eq_dec j m); [congruence|lia]. }
    apply Ht, u_cancels; [auto with regular|].
    intros x; apply (dot_null HW p x Hp), Req_le.
    transitivity (dot W (combination m a f) (fun t => u t * p t)).
    - unfold dot; apply mean_ext; intros; unfold p; ring.
    - rewrite (dot_combination HW) by auto with regular.
      apply sum_below_zero; intros i Hi; rewrite dot_comm, Hdot, Hzero by assumption; ring. }
  exists (fun t => / a m * p t); split; [auto with regular|intros i Hi].
  rewrite (dot_scale HW (/ a m) (fun t => u t * p t)), Hdot; auto with regular; intros; now field.
Qed.

(** Small coefficients need only a small multiple. *)
Lemma small_multiple n : forall eta, 0 < eta -> exists eps, 0 < eps /\
  forall c, (forall i, (i < n)%nat -> Rabs (c i) <= eps) ->
  exists q, regular q /\ (forall t, Rabs (q t) <= eta) /\
  forall i, (i < m)%nat -> dot W (fun t => u t * q t) (f i) = if i <? n then c i else 0.
Proof.
  induction n as [|n IH]; intros eta Heta.
  - exists 1; split; [lra|intros c _].
    exists (fun _ => 0); split; [apply regular_const|split; intros; [rewrite Rabs_R0; lra|]].
    apply (dot_zero HW); intros; ring.
  - destruct (IH (eta / 2)) as (a & Ha & Hbelow); [lra|].
    destruct (multiple_exists (fun i => if i =? n then 1 else 0)) as (p & Hp & Hunit).
    destruct (regular_scaled_small p (eta / 2) Hp) as (b & Hb & Hsmall); [lra|].
    exists (Rmin a b); split; [now apply Rmin_pos|intros c Hc].
    destruct (Hbelow c) as (q & Hq & Hbound & Hdot).
    { intros i Hi; eapply Rle_trans, (Rmin_l a b); apply Hc; lia. }
    exists (fun t => q t + c n * p t); split; [auto with regular|split].
    + intros t; eapply Rle_trans; [apply Rabs_triang|].
      generalize (Hbound t) (Hsmall _ t (Rle_trans _ _ _ (Hc n ltac:(lia)) (Rmin_r a b))); lra.
    + intros i Hi.
      rewrite (dot_linear HW 1 (fun t => u t * q t) (c n) (fun t => u t * p t)), Hdot, Hunit
        by (auto with regular; intros; ring).
      destruct (Nat.ltb_spec i n), (Nat.ltb_spec i (S n)), (Nat.eqb_spec i n); subst; lia || ring.
Qed.

End Multiples.

Lemma pure_cancels c j : pure c -> (j < m)%nat -> c j <> 0 -> few c ->
  forall g, regular g -> (forall x, combination m c f x * g x = 0) -> forall x, g x = 0.
Proof.
  intros Hpure Hj Hc Hfew g Hg Hproduct.
  destruct (combination_nonzero c j Hj Hc) as [t Ht].
  apply (A_cancels HW r (combination m c f) t k g); auto with regular.
  intros x; rewrite (A_combination HW r _ _ nu) by apply Hf; unfold combination in *.
  rewrite (sum_below_linear m l (fun _ => 0) (fun i => c i * f i x)).
  - rewrite sum_below_zero, Rplus_0_l, Rmult_assoc, Hproduct by reflexivity; ring.
  - intros i [-> | ->]%Hpure; ring.
Qed.

(** The coefficients that N steps of the iteration turn into d. *)
Lemma backward_small d eps : 0 < eps -> (forall i, (i < m)%nat -> nu i = l -> Rabs (d i) <= eps) ->
  eventually (fun N => forall i, (i < m)%nat -> Rabs ((l / nu i) ^ N * d i) <= eps).
Proof.
  intros Heps Hd.
  apply (eventually_all (fun i N => Rabs ((l / nu i) ^ N * d i) <= eps)); intros i Hi.
  destruct (m_above i Hi) as [Habove|Hsame].
  - pose proof (Rlt_le _ _ (Rdiv_lt_0_compat _ _ Hl (spectrum_pos Hf i))) as Hratio.
    pose proof (proj1 (Rdiv_lt_1 _ _ (spectrum_pos Hf i)) Habove) as Hsmall.
    generalize (geometric_small _ (Rabs (d i)) eps (conj Hratio Hsmall) Heps); apply filter_imp.
    intros N; now rewrite Rabs_mult, (Rabs_pos_eq (_ ^ N)) by now apply pow_le.
  - apply filter_forall; intros N.
    replace (l / nu i) with 1 by (rewrite <- Hsame; field; lra).
    rewrite pow1, Rmult_1_l; auto.
Qed.

Theorem few_nearby c j : pure c -> (j < m)%nat -> c j <> 0 -> few c -> exists eps, 0 < eps /\
  forall z, (forall i, (i < m)%nat -> nu i = l -> Rabs (z i - c i) <= eps) -> few z.
Proof.
  intros Hpure Hj Hc Hfew.
  pose proof (regular_combination m c f f_regular) as Hu.
  destruct (small_multiple _ Hu (pure_cancels c j Hpure Hj Hc Hfew) m 1 Rlt_0_1)
    as (eps & Heps & Hmultiple).
  exists eps; split; [assumption|intros z Hz].
  set (u := combination m c f) in *.
  destruct (proj2 Hu) as [bound Hbound].
  apply (few_limit z ((2 * bound) ^ 2 * mass W)).
  generalize (backward_small _ eps Heps Hz); apply filter_imp.
  intros N (q & Hq & Hsmall & Hdot)%Hmultiple.
  exists (fun t => u t * (1 + q t)); split; [auto with regular|split; [|split]].
  - intros Hturns; apply Hfew; revert Hturns; apply turns_multiple; intros t.
    exists (1 + q t); split; [generalize (Hsmall t); split_Rabs; lra|apply Rmult_comm].
  - apply (mean_le HW); [auto 6 with regular|intros t].
    assert (Hsize : Rabs (u t * (1 + q t)) <= bound * 2).
    { rewrite Rabs_mult; apply Rmult_le_compat; [apply Rabs_pos..|apply Hbound|].
      generalize (Hsmall t); split_Rabs; lra. }
    apply Rabs_le_between in Hsize; nra.
  - intros i Hi.
    rewrite (dot_linear HW 1 u 1 (fun t => u t * q t)), Hdot, (proj2 (Nat.ltb_lt _ _) Hi)
      by (auto with regular; intros; ring).
    unfold u; rewrite coefficient, !Rmult_1_l, Rmult_plus_distr_l, pure_fixed by assumption.
    rewrite <- Rmult_assoc, <- Rpow_mult_distr.
    replace (nu i / l * (l / nu i)) with 1 by (field; generalize (spectrum_pos Hf i); lra).
    rewrite pow1; ring.
Qed.

End Perturbation.

Arguments few : clear implicits.
Arguments pure : clear implicits.
