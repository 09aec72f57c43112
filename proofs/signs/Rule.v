(** The rule of signs for the operator: A f (s) / s^r has no more zeros, counted with multiplicity,
    than t^r f (t) has sign changes. *)

From Coq Require Import Reals Lra Lia List Classical.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Comparison sectors.Independence integrals.Regular.
From Hermite Require Import signs.Changes signs.Zeros signs.Weight signs.Operator signs.Laplace.
Open Scope R_scope.

Implicit Types f : R -> R.

(** t^r f (t) changes sign at least k times. We call each such change a turn of f. *)
Definition turns (r : nat) f (k : nat) : Prop := changes (fun t => t ^ r * f t) k.

Lemma bump_pos t : 0 < bump t.
Proof. apply exp_pos. Qed.

Lemma near_avoids (t : R) xs : locally' t (fun x => ~ In x xs).
Proof.
  induction xs as [|a xs IH]; [now apply filter_forall|].
  assert (Ha : locally' t (fun x => x <> a)).
  { destruct (Req_dec t a) as [->|Hne]; [now exists (mkposreal 1 Rlt_0_1)|].
    generalize (open_neq a t Hne); unfold locally', within; now apply filter_imp. }
  generalize (filter_and _ _ IH Ha); apply filter_imp.
  intros x [Hxs Hx] [Hin|Hin]; congruence.
Qed.

(** A continuous function that is not 0 at one point is not 0 at many, away from the origin. *)
Lemma many_points f t k : continuous f t -> f t <> 0 ->
  exists xs, NoDup xs /\ length xs = k /\ forall x, In x xs -> x <> 0 /\ f x <> 0.
Proof.
  intros Hf Ht.
  induction k as [|k (xs & Hdistinct & Hlength & Hxs)]; [now exists nil; split; [constructor|]|].
  assert (Hnear : locally' t (fun x => f x <> 0)).
  { generalize (Hf _ (open_neq 0 _ Ht)); unfold filtermap, locally', within; now apply filter_imp. }
  destruct (Hierarchy.filter_ex (ProperFilter := Rbar_locally'_filter t) _
              (filter_and _ _ Hnear (near_avoids t (0 :: xs)))) as (x & Hx & Hnew%not_in_cons).
  exists (x :: xs); split; [now constructor|split; [simpl; congruence|]].
  intros y [<-|Hy]; [easy|now apply Hxs].
Qed.

Lemma distinct_points k : exists xs, NoDup xs /\ length xs = k /\ forall x, In x xs -> x <> 0.
Proof.
  destruct (many_points (fun _ => 1) 0 k (continuous_const _ _) R1_neq_R0) as (xs & Hd & Hl & Hxs).
  exists xs; repeat split; [assumption..|apply Hxs].
Qed.

Lemma turns_nonzero r f k : turns r f (S k) -> exists t, f t <> 0.
Proof. intros [t [_ Ht]%Rmult_neq_0_reg]%changes_nonzero; now exists t. Qed.

Lemma turns_multiple r f g k : (forall t, exists c, 0 <= c /\ f t = c * g t) ->
  turns r f k -> turns r g k.
Proof.
  intros Hfg; apply changes_multiple; intros t.
  destruct (Hfg t) as (c & Hc & ->); exists c; split; [assumption|ring].
Qed.

Section Factored.

(** f is t^r exp (- t^2 / 2) times a power series. *)
Variables (r : nat) (a : nat -> R) (f : R -> R).
Hypothesis Ha : entire a.
Hypothesis Hf : forall t, f t = t ^ r * bump t * PSeries a t.

Lemma factored_turns k : turns r f k ->
  exists xs, NoDup xs /\ length xs = k /\ forall x, In x xs -> PSeries a x = 0.
Proof.
  intros Hturns.
  apply changes_zeros; [now apply entire_continuous|].
  revert Hturns; apply changes_multiple; intros t.
  exists (t ^ r * t ^ r * bump t); split; [generalize (bump_pos t); nra|rewrite Hf; ring].
Qed.

Lemma factored_turns_zeros k : turns r f k -> zeros (PSeries a) k.
Proof.
  intros (xs & Hdistinct & <- & Hxs)%factored_turns.
  now apply entire_zeros, vanishes_distinct.
Qed.

Lemma factored_zeros xs : NoDup xs -> (forall x, In x xs -> x <> 0 /\ f x = 0) ->
  zeros (PSeries a) (length xs).
Proof.
  intros Hdistinct Hxs.
  apply entire_zeros, vanishes_distinct; [assumption..|].
  intros x [Hx%(pow_nonzero x r) Hzero]%Hxs; simpl.
  rewrite Hf in Hzero; pose proof (bump_pos x).
  destruct (Rmult_integral _ _ Hzero) as [[|]%Rmult_integral|]; lra.
Qed.

End Factored.

(** A combination of v_r, ..., v_(r+n-1) is not 0, and has fewer than n turns. *)
Lemma modes_few_turns r n c j : (j < n)%nat -> c j <> 0 ->
  (exists t, combination n c (mode r) t <> 0) /\ ~ turns r (combination n c (mode r)) n.
Proof.
  intros Hj Hc.
  set (a k := if k <? n then c k / sqrt (INR (fact (r + k))) else 0).
  assert (Hdegree : forall k, (n <= k)%nat -> a k = 0) by (unfold a; now intros k ->%Nat.ltb_ge).
  assert (Hseries : forall t, is_series (fun k => a k * t ^ k) (partial (fun k => a k * t ^ k) n)).
  { intros t; apply is_series_finite; intros k ->%Hdegree; ring. }
  assert (Ha : entire a) by (apply entire_of_series; intros t; eexists; apply Hseries).
  assert (Hfactored : forall t, combination n c (mode r) t = t ^ r * bump t * PSeries a t).
  { intros t; symmetry.
    apply (is_series_same _ _ _
             (is_series_mul _ _ _ (Series_correct _ (ex_intro _ _ (Hseries t))))).
    eapply is_series_eq; [apply (is_series_finite (fun k => t ^ r * bump t * (a k * t ^ k)) n)| |].
    - intros k ->%Hdegree; ring.
    - reflexivity.
    - rewrite partial_sum_below; apply sum_below_ext; unfold a, mode, Rdiv.
      intros k ->%Nat.ltb_lt; rewrite pow_add; ring. }
  assert (Hfew : ~ zeros (PSeries a) n).
  { intros Hzeros.
    generalize (polynomial_zeros n a Ha Hdegree Hzeros j); unfold a.
    rewrite (proj2 (Nat.ltb_lt _ _) Hj).
    apply Rmult_integral_contrapositive_currified; [assumption|].
    apply Rinv_neq_0_compat, Rgt_not_eq, sqrt_lt_R0, INR_fact_lt_0. }
  split; [|now intros Hturns%(factored_turns_zeros r a)].
  apply not_all_ex_not; intros Hzero.
  destruct (distinct_points n) as (xs & Hdistinct & Hlength & Hxs).
  apply Hfew; rewrite <- Hlength.
  apply (factored_zeros r a _ Ha Hfactored); auto.
Qed.

Section Rule.

Context {W : (R -> R) -> R} (HW : even_weight W) (r : nat).

Local Notation A := (A W r).

(** The Taylor coefficients of exp (s^2 / 2) A f (s) / s^r. *)
Definition reduced f (k : nat) : R := moments W (fun t => bump t * f t) (r + k).

Lemma reduced_entire f : regular f -> entire (reduced f).
Proof.
  intros Hf; unfold reduced.
  induction r as [|j IH]; [now apply (laplace_entire HW), rapid_bump|].
  intros x; specialize (IH x).
  rewrite <- CV_radius_decr_1 in IH.
  erewrite CV_radius_ext; [exact IH|].
  intros k; unfold PS_decr_1; now rewrite Nat.add_succ_comm.
Qed.

Lemma A_factored f : regular f -> forall s, A f s = s ^ r * bump s * PSeries (reduced f) s.
Proof.
  intros Hf s.
  unfold PSeries; rewrite <- Series_scal_l, <- (is_series_unique _ _ (A_series HW r f s Hf)).
  apply Series_ext; intros k.
  pose proof (INR_fact_lt_0 (r + k)) as Hfact.
  pose proof (sqrt_lt_R0 _ Hfact) as Hroot.
  set (root := sqrt (INR (fact (r + k)))) in *.
  replace (reduced f k) with (dot W (fun t => root * mode r k t) f / (root * root)).
  - rewrite (dot_scale HW root (mode r k) (fun t => root * mode r k t)) by auto with regular.
    generalize (dot W (mode r k) f); intros c.
    unfold mode; fold root; rewrite pow_add; field; lra.
  - unfold reduced, moments, dot; f_equal; [apply mean_ext; intros t|apply sqrt_sqrt; lra].
    unfold mode; fold root; field; lra.
Qed.

Theorem rule_of_signs f t k : regular f -> f t <> 0 -> zeros (PSeries (reduced f)) k -> turns r f k.
Proof.
  intros Hf Ht Hzeros%(zeros_times_power _ _ r).
  apply (changes_multiple (fun x => x ^ r * (bump x * f x))).
  { intros x; exists (bump x); split; [apply Rlt_le, bump_pos|ring]. }
  destruct (many_points f t 1 (proj1 Hf t) Ht) as ([|x xs] & _ & [=] & Hx).
  destruct (Hx x (in_eq _ _)) as [Hpower%(pow_nonzero x r) Hfx].
  apply (laplace_rule HW k _ x); [now apply rapid_power, rapid_bump| |].
  { generalize (bump_pos x); intros; repeat apply Rmult_integral_contrapositive_currified; lra. }
  apply (zeros_ext (PSeries (PS_derive_n r (PS_incr_n (reduced f) r)))).
  - apply rolle_repeated; [|apply (zeros_ext _ _ _ Hzeros); intros; now rewrite PSeries_incr_n].
    generalize (reduced f) (reduced_entire f Hf); clear; intros a Ha s.
    induction r as [|j IH]; [apply Ha|].
    now rewrite <- CV_radius_incr_1 in IH.
  - intros s; apply PSeries_ext; intros j.
    rewrite <- (moments_derive (fun t => bump t * f t)); unfold PS_derive_n, reduced.
    rewrite PS_incr_n_simplify; destruct le_lt_dec; [do 2 f_equal|]; lia.
Qed.

Corollary A_turns f k : regular f -> turns r (A f) k -> turns r f k.
Proof.
  intros Hf Hturns.
  destruct k as [|k]; [apply changes_0|].
  destruct (turns_nonzero _ _ _ Hturns) as [s Hs].
  unfold Operator.A in Hs; rewrite dot_comm in Hs.
  destruct (dot_nonzero HW _ _ Hs) as [t Ht].
  apply (rule_of_signs f t _ Hf Ht).
  now apply (factored_turns_zeros r _ _ (reduced_entire f Hf) (A_factored f Hf)).
Qed.

Corollary A_zeros f t xs : regular f -> f t <> 0 -> NoDup xs ->
  (forall x, In x xs -> x <> 0 /\ A f x = 0) -> turns r f (length xs).
Proof.
  intros Hf Ht Hdistinct Hxs.
  apply (rule_of_signs f t _ Hf Ht).
  now apply (factored_zeros r _ _ (reduced_entire f Hf) (A_factored f Hf)).
Qed.

(** If f has finitely many turns, A f vanishes on no interval. *)
Corollary A_cancels f t k g : regular f -> f t <> 0 -> ~ turns r f k -> regular g ->
  (forall x, A f x * g x = 0) -> forall x, g x = 0.
Proof.
  intros Hf Ht Hfew Hg Hproduct x.
  apply NNPP; intros Hx.
  destruct (many_points g x k (proj1 Hg x) Hx) as (xs & Hdistinct & <- & Hxs).
  apply Hfew, (A_zeros f t); [assumption..|].
  intros y [Hy Hgy]%Hxs; split; [assumption|].
  now destruct (Rmult_integral _ _ (Hproduct y)).
Qed.

(** An eigenfunction has no zeros other than its turns. *)
Theorem eigenfunction_zeros l f t n : 0 < l -> eigen W r l f -> f t <> 0 ->
  turns r f n -> ~ turns r f (S n) -> exists h, (forall x, f x = x ^ r * h x) /\ simple_zeros h n.
Proof.
  intros Hl [Hf Heigen] Ht Hturns Hfew.
  pose proof (reduced_entire f Hf) as Hentire.
  set (p := PSeries (reduced f)).
  destruct (factored_turns r _ _ Hentire (A_factored f Hf) n) as (xs & Hdistinct & Hlength & Hxs).
  { revert Hturns; apply turns_multiple; intros x.
    exists (/ l); split; [now apply Rlt_le, Rinv_0_lt_compat|rewrite Heigen; field; lra]. }
  assert (Hno_more : forall x, Derive_n p (count xs x) x <> 0).
  { intros x Hx.
    apply Hfew, (rule_of_signs f t _ Hf Ht); rewrite <- Hlength.
    apply (entire_zeros _ (x :: xs) Hentire), vanishes_cons.
    split; [assumption|now apply vanishes_distinct]. }
  exists (fun x => bump x / l * p x); split.
  { intros x; apply (Rmult_eq_reg_l l); [|lra].
    rewrite <- Heigen, A_factored by assumption; unfold p; field; lra. }
  exists xs; split; [assumption|split; [assumption|intros x]].
  pose proof (Rdiv_lt_0_compat _ _ (bump_pos x) Hl) as Hscale.
  assert (Hderive : is_derive (fun x => bump x / l * p x) x (bump x / l * (Derive p x - x * p x))).
  { unfold bump; auto_derive; [apply ex_derive_PSeries, Hentire|].
    change (fun y : R => p y) with p; unfold Rdiv; simpl; field; lra. }
  rewrite (is_derive_unique (fun y : R => bump y / l * p y) _ _ Hderive).
  split; [eexists; eassumption|].
  specialize (Hno_more x).
  destruct (in_dec Req_EM_T x xs) as [Hin|Hout].
  - rewrite (proj1 (NoDup_count_occ' _ _) Hdistinct x Hin) in Hno_more.
    change (Derive p x <> 0) in Hno_more.
    rewrite (Hxs x Hin : p x = 0); repeat split; intros; (assumption || nra).
  - rewrite (proj1 (count_occ_not_In _ _ _) Hout) in Hno_more; simpl in Hno_more.
    repeat split; intros; (contradiction || nra).
Qed.

End Rule.
