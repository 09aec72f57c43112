(** Eigenvalues by their exponents: lambda = (1 - rho) exp (- a nu), where rho^2 = exp (- a).
    The signs of the secular series tell on which side of an exponent a level nu lies. *)

From Coq Require Import Reals Lra Lia.
From Hermite Require Import Definitions series.Sums series.Monotone sectors.Bridge.
From Hermite Require Import alternation.Product alternation.Reduction.
Open Scope R_scope.

Definition rho_of (a : R) : R := exp (- (a / 2)).
Definition level (a nu : R) : R := (1 - rho_of a) * exp (- (a * nu)).
Definition exponent (e : estimate) (p : parity) (m : nat) (a : R) : R :=
  - ln (lambda e (rho_of a) p m / (1 - rho_of a)) / a.

(** Even with the variance known, odd with the mean estimated, even with the variance estimated. *)
Definition z_ := exponent Mean Even.
Definition o_ := exponent Mean Odd.
Definition e_ := exponent Both Even.

Section Decay.

Variable a : R.
Hypothesis Ha : 0 < a.

Local Notation rho := (rho_of a).

(** * Levels *)

Lemma rho_of_range : 0 < rho < 1.
Proof. apply exp_neg_range; lra. Qed.

Lemma rho_of_square : rho ^ 2 = exp (- a).
Proof.
  unfold rho_of.
  rewrite exp_power.
  f_equal; simpl; field.
Qed.

Lemma level_positive nu : 0 < level a nu.
Proof. apply Rmult_lt_0_compat, exp_pos; generalize rho_of_range; lra. Qed.

Lemma level_order nu mu : level a mu < level a nu <-> nu < mu.
Proof.
  assert (Hscale : 0 < 1 - rho) by (generalize rho_of_range; lra).
  split.
  - intros Hlt%(Rmult_lt_reg_l _ _ _ Hscale)%exp_lt_inv; nra.
  - intros Hlt.
    apply (Rmult_lt_compat_l _ _ _ Hscale), exp_increasing; nra.
Qed.

Lemma level_sign nu mu t : same_sign (level a mu - level a nu) t -> same_sign (nu - mu) t.
Proof.
  generalize (level_order nu mu) (level_order mu nu).
  unfold same_sign; lra.
Qed.

Lemma lambda_level e (p : parity) m : (1 <= m)%nat -> lambda e rho p m = level a (exponent e p m a).
Proof.
  intros Hm.
  pose proof rho_of_range as Hrho.
  unfold level, exponent.
  set (ratio := _ / (1 - rho)).
  replace (- (a * (- ln ratio / a))) with (ln ratio) by (field; lra).
  rewrite exp_ln; unfold ratio; [field; lra|].
  apply Rdiv_lt_0_compat; [now apply lambda_pos | lra].
Qed.

Lemma pole_level n : pole rho n = level a (INR n / 2).
Proof.
  unfold pole, level, rho_of.
  rewrite exp_power.
  do 2 f_equal; field.
Qed.

Lemma even_pole_level k : pole rho (place Even k) = level a (INR k).
Proof.
  unfold place.
  rewrite pole_level, mult_INR.
  f_equal; simpl; field.
Qed.

Lemma odd_pole_level k : pole rho (place Odd k) = level a (INR k + 1 / 2).
Proof.
  unfold place.
  rewrite pole_level, plus_INR, mult_INR.
  f_equal; simpl; field.
Qed.

Lemma level_ratio nu mu : level a mu / level a nu = exp (a * (nu - mu)).
Proof.
  unfold level.
  rewrite Rmult_minus_distr_l with (r1 := a).
  unfold Rminus at 3.
  rewrite exp_plus, (exp_Ropp (a * nu)).
  field.
  generalize rho_of_range (exp_pos (a * nu)); lra.
Qed.

Lemma even_sum_level r nu : T_at rho Even r (level a nu) = even_sum r a nu.
Proof.
  unfold T_at.
  now rewrite even_pole_level, level_ratio, rho_of_square, Rminus_0_r.
Qed.

Lemma odd_sum_level nu : T_at rho Odd 0 (level a nu) = odd_sum a nu.
Proof.
  unfold T_at.
  now rewrite odd_pole_level, level_ratio, rho_of_square, Rplus_0_l.
Qed.

Lemma even_det_level nu : secular Both rho Even (level a nu) = even_det a nu.
Proof.
  unfold secular, rank.
  now rewrite !even_sum_level.
Qed.

(** * The sectors of rank one *)

Variable m : nat.
Hypothesis Hm : (1 <= m)%nat.

Lemma z_range : INR m - 1 < z_ m a < INR m.
Proof.
  destruct m as [|k]; [lia|].
  generalize (rank1_bracket rho rho_of_range Mean Even k eq_refl).
  rewrite lambda_level, !even_pole_level, !level_order, S_INR by exact Hm.
  unfold z_; lra.
Qed.

Lemma o_range : INR m - 1 / 2 < o_ m a < INR m + 1 / 2.
Proof.
  destruct m as [|k]; [lia|].
  generalize (rank1_bracket rho rho_of_range Mean Odd k eq_refl).
  rewrite lambda_level, !odd_pole_level, !level_order, S_INR by exact Hm.
  unfold o_; lra.
Qed.

Lemma z_sign nu : INR m - 1 < nu < INR m -> same_sign (nu - z_ m a) (even_sum 0 a nu).
Proof.
  destruct m as [|k]; [lia|].
  intros Hnu.
  apply level_sign.
  unfold z_.
  rewrite <- lambda_level, <- even_sum_level by exact Hm.
  apply (rank1_sign rho rho_of_range Mean Even k _ eq_refl).
  rewrite !even_pole_level, !level_order, S_INR in *; lra.
Qed.

Lemma o_sign nu : INR m - 1 / 2 < nu < INR m + 1 / 2 -> same_sign (nu - o_ m a) (odd_sum a nu).
Proof.
  destruct m as [|k]; [lia|].
  intros Hnu.
  apply level_sign.
  unfold o_.
  rewrite <- lambda_level, <- odd_sum_level by exact Hm.
  apply (rank1_sign rho rho_of_range Mean Odd k _ eq_refl).
  rewrite !odd_pole_level, !level_order, S_INR in *; lra.
Qed.

Lemma o_root : odd_sum a (o_ m a) = 0.
Proof.
  generalize (o_sign _ o_range).
  unfold same_sign; lra.
Qed.

(** * The sector of rank two *)

Lemma e_range : z_ m a < e_ m a < z_ (S m) a.
Proof.
  generalize (rank2_interlace rho rho_of_range Both m eq_refl Hm).
  rewrite !lambda_level, !level_order by lia.
  unfold z_, e_; lra.
Qed.

Lemma e_sign_at_pole : same_sign (INR m - e_ m a) (H c m (exp (- a))).
Proof.
  apply level_sign.
  unfold e_.
  rewrite <- lambda_level, <- even_pole_level, <- rho_of_square by exact Hm.
  exact (pole_sign rho rho_of_range Both m eq_refl Hm).
Qed.

Lemma e_is_eigenvalue : eigenvalue Both rho Even (level a (e_ m a)).
Proof.
  apply (eigenvalue_iff_lambda rho rho_of_range); [apply level_positive|].
  exists m.
  now rewrite lambda_level.
Qed.

Lemma e_root : no_pole (e_ m a) -> even_det a (e_ m a) = 0.
Proof.
  intros Hoff.
  rewrite <- even_det_level.
  apply (off_pole_criterion rho rho_of_range), e_is_eigenvalue.
  split; [apply level_positive|].
  intros j.
  rewrite even_pole_level.
  generalize (Hoff j) (level_order (INR j) (e_ m a)) (level_order (e_ m a) (INR j)); lra.
Qed.

(** With n poles above the level, fewer than m eigenvalues are. *)
Lemma under_e_by_count n nu : INR n - 1 < nu < INR n -> even_det a nu <> 0 ->
  (n - negatives Both rho Even (level a nu) < m)%nat -> nu < e_ m a.
Proof.
  intros Hnu Hdet Hfew.
  destruct (inertia_count rho rho_of_range Both Even (level a nu) n) as [Hcount Hnone].
  - split; [|intros k Hk%le_INR; rewrite S_INR in Hk]; rewrite even_pole_level, level_order; lra.
  - now rewrite even_det_level.
  - rewrite (count_above_iff rho rho_of_range) in Hcount by apply level_positive.
    specialize (Hcount m Hm).
    rewrite lambda_level, level_order in Hcount by exact Hm.
    destruct (Rtotal_order nu (e_ m a)) as [Hlt|[->|Hgt]].
    + exact Hlt.
    + destruct (Hnone e_is_eigenvalue).
    + apply Hcount in Hgt; lia.
Qed.

Lemma under_e_left nu : INR m - 1 < nu < INR m -> even_det a nu < 0 -> nu < e_ m a.
Proof.
  intros Hnu Hdet.
  apply (under_e_by_count m); [easy | lra |].
  unfold negatives.
  rewrite even_det_level.
  destruct (Rlt_dec _ 0); [lia | easy].
Qed.

Lemma under_e_right nu : INR m < nu < INR m + 1 ->
  0 < even_det a nu -> even_sum 0 a nu < 0 -> nu < e_ m a.
Proof.
  intros Hnu Hdet Hsum.
  apply (under_e_by_count (S m)); [rewrite S_INR; lra | lra |].
  unfold negatives, rank.
  rewrite even_det_level, even_sum_level.
  destruct (Rlt_dec _ 0); [lra|].
  destruct (Rlt_dec _ 0); [lia | easy].
Qed.

End Decay.
