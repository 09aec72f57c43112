(** An entire function of the form d(z) (1 + sum of a_k z / (1 - z d_k)) is the product over its
    zeros 1 / mu_m. They are divided out one at a time, each against a pole below mu_m. A step
    makes one more a_k vanish and none larger, so that in the limit nothing is left of the sum. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Comparison sectors.Sequences fredholm.Terms fredholm.Finite.
From Hermite Require Import fredholm.Limits fredholm.Holomorphic fredholm.Products.
From Hermite Require Import fredholm.PoleSeries.
Local Open Scope C_scope.

Lemma real_factor_nonzero (l x : R) : l <> 0%R -> l <> x -> 1 - / l * x <> 0.
Proof.
  intros Hl%RtoC_neq Hx%RtoC_neq%Cminus_eq_contra Hzero; apply Hx.
  transitivity (l * (1 - / l * x)); [now field|rewrite Hzero; ring].
Qed.

(** The pole p is exchanged for the zero l. The last bracket tends to the value at 1 / l. *)
Lemma exchange (d a : nat -> R) (p l : R) (z : C) n :
  l <> 0%R -> (forall k, 1 - z * d k <> 0) -> (forall k, a k = 0%R \/ l <> d k) ->
  (1 - z * p) * (1 + pole_sum d a n z)
  = (1 - z * l) * (1 + pole_sum d (fun k => a k * ((p - d k) / (l - d k)))%R n z)
    + z * (l - p) * (1 + pole_sum d a n (/ l)).
Proof.
  intros Hl Hz Hapart; unfold pole_sum.
  induction n as [|n IH]; cbn [Csum]; [ring|].
  rewrite !(Cplus_assoc 1), (Cmult_plus_distr_l (1 - z * p)), IH.
  destruct (Hapart n) as [-> |Hne]; [rewrite Rmult_0_l; unfold Cdiv; ring|].
  rewrite RtoC_mult, RtoC_div, !RtoC_minus by lra.
  field; auto using RtoC_neq, Cminus_eq_contra.
Qed.

Section Deflation.
Variables (d mu a : nat -> R) (r : nat) (f secular : C -> C).
Hypotheses (d_falls : falling d) (mu_falls : falling mu).
Hypotheses (d_summable : summable d) (mu_summable : summable mu).
Hypothesis mu_above : forall m, d (r + m)%nat < mu m.
Hypothesis a_summable : ex_series (fun k => Rabs (a k)).
Hypothesis f_entire : forall z, differentiable f z.
Hypothesis f_zeros : forall m, f (/ mu m) = 0.

Local Notation off z := (forall k, 1 - z * d k <> 0).
Hypothesis f_factors : forall z : C, off z -> f z = product d z * secular z.

(** The coefficients c that are left when n zeros have been divided out. *)
Record deflated (n : nat) (c : nat -> R) : Prop := {
  deflated_head : forall k, (k < r + n)%nat -> c k = 0%R;
  deflated_le : forall k, Rabs (c k) <= Rabs (a k);
  deflated_eq : forall z : C, off z ->
    factors d (r + n) z * secular z = factors mu n z * (1 + pole_series d c z)
}.

Lemma smaller_summable (c : nat -> R) :
  (forall k, Rabs (c k) <= Rabs (a k)) -> ex_series (fun k => Rabs (c k)).
Proof.
  intros Hc; apply (ex_series_dominated _ (fun k => Rabs (a k)) 0); [|assumption].
  intros k _; now rewrite Rabs_Rabsolu.
Qed.

Lemma later_poles n k : (r + n <= k)%nat -> d k <= d (r + n)%nat < mu n.
Proof. intros Hk; split; [now apply falling_le|apply mu_above]. Qed.

Lemma deflated_apart n c k : deflated n c -> c k = 0%R \/ mu n <> d k.
Proof.
  intros Hc; destruct (Nat.lt_ge_cases k (r + n)) as [Hk|Hk%later_poles];
    [left; now apply Hc|right; lra].
Qed.

Lemma deflated_root n c : deflated n c -> 1 + pole_series d c (/ mu n) = 0.
Proof.
  intros Hc.
  assert (Hl := Rgt_not_eq _ _ (falling_pos _ mu_falls n)).
  assert (Htail := summable_from (r + n) d d_summable).
  set (unit z := product (fun i => d (r + n + i)%nat) z * factors mu n z).
  assert (Hunit : unit (/ mu n) <> 0).
  { apply Cmult_neq_0; [apply product_nonzero|apply Cprod_nonzero]; try assumption.
    - intros i; apply real_factor_nonzero; generalize (later_poles n (r + n + i) ltac:(lia)); lra.
    - intros i Hi%(falling_lt _ mu_falls); apply real_factor_nonzero; lra. }
  enough (Hvalue : f (/ mu n) = unit (/ mu n) * (1 + pole_series d c (/ mu n))).
  { transitivity (f (/ mu n) / unit (/ mu n)); [rewrite Hvalue|rewrite f_zeros]; now field. }
  apply (equal_by_continuity f (fun z => unit z * (1 + pole_series d c z))); [apply f_entire| |].
  - apply differentiable_mult.
    + apply differentiable_mult; [now apply product_entire|apply factors_differentiable].
    + apply differentiable_plus; [apply differentiable_const|].
      apply pole_series_differentiable; [assumption|apply smaller_summable, Hc|].
      intros k; destruct (deflated_apart n c k Hc); auto using real_factor_nonzero.
  - generalize (factors_nonzero_nearby d (/ mu n) d_summable); apply filter_imp; intros z Hz.
    unfold unit; rewrite <- Cmult_assoc, <- (deflated_eq n c Hc z Hz).
    rewrite f_factors, (product_split (r + n)) by assumption; ring.
Qed.

Lemma deflated_step n c : deflated n c ->
  deflated (S n) (fun k => c k * ((d (r + n)%nat - d k) / (mu n - d k)))%R.
Proof.
  intros Hc.
  set (next k := (c k * ((d (r + n)%nat - d k) / (mu n - d k)))%R).
  assert (Hle : forall k, Rabs (next k) <= Rabs (a k)).
  { intros k; eapply Rle_trans; [|apply (deflated_le n c Hc)]; unfold next.
    destruct (Nat.lt_ge_cases k (r + n)) as [->%(deflated_head n c Hc)|Hk%later_poles].
    - rewrite Rmult_0_l; apply Rle_refl.
    - rewrite Rabs_mult, (Rabs_pos_eq (_ / _)) by (apply Rdiv_le_0_compat; lra).
      rewrite <- (Rmult_1_r (Rabs (c k))) at 2.
      apply Rmult_le_compat_l; [apply Rabs_pos|apply (Rle_div_l _ 1); lra]. }
  split; [|assumption|].
  - intros k Hk; unfold next, Rdiv.
    destruct (Nat.eq_dec k (r + n)) as [->|Hne]; [|rewrite (deflated_head n c Hc) by lia]; ring.
  - intros z Hz.
    assert (Hexchange : (1 - z * d (r + n)%nat) * (1 + pole_series d c z)
      = (1 - z * mu n) * (1 + pole_series d next z)
        + z * (mu n - d (r + n)%nat) * (1 + pole_series d c (/ mu n))).
    { assert (Hsums := fun w => pole_sum_tends d c w d_summable
                                  (smaller_summable c (deflated_le n c Hc))).
      assert (Hnext := pole_sum_tends d next z d_summable (smaller_summable next Hle)).
      eapply (tends_unique (F := eventually)); cycle 2.
      - apply filter_forall; intros i; apply (exchange d c (d (r + n)%nat) (mu n) z i);
          [apply Rgt_not_eq, mu_falls|assumption|intros k; now apply deflated_apart].
      - limit_rules; apply Hsums.
      - limit_rules; apply Hsums. }
    rewrite (deflated_root n c Hc), Cmult_0_r, Cplus_0_r in Hexchange.
    rewrite Nat.add_succ_r.
    transitivity ((1 - z * d (r + n)%nat) * (factors d (r + n) z * secular z));
      [|rewrite (deflated_eq n c Hc z Hz)]; unfold factors; cbn [Cprod]; [ring|].
    rewrite <- (Cmult_assoc _ (1 - z * mu n)), <- Hexchange; ring.
Qed.

Hypothesis start : deflated 0 a.

Lemma deflated_exists n : exists c, deflated n c.
Proof. induction n as [|n [c Hc]]; eauto using deflated_step. Qed.

Lemma deflated_small n c (z : C) (bound total : R) : deflated n c ->
  0 <= bound -> (forall k, Cmod (z / (1 - z * d k)) <= bound) ->
  is_series (fun k => Rabs (a k)) total ->
  Cmod (pole_series d c z) <= bound * (total - partial (fun k => Rabs (a k)) n).
Proof.
  intros Hc Hpos Hbound Htotal.
  apply (tends_bound _ _ _
    (pole_sum_tends d c z d_summable (smaller_summable c (deflated_le n c Hc)))).
  apply filter_forall; intros i.
  set (head k := if k <? n then Rabs (a k) else 0%R).
  apply (pole_sum_le _ _ _ (fun k => Rabs (a k) - head k)%R); try assumption.
  - intros k; unfold head; destruct (Nat.ltb_spec k n).
    + rewrite (deflated_head n c Hc), Rabs_R0 by lia; lra.
    + generalize (deflated_le n c Hc k); lra.
  - apply is_series_sub; [assumption|].
    replace (partial _ n) with (partial head n).
    + apply is_series_finite; unfold head; now intros k ->%Nat.ltb_ge.
    + apply Rle_antisym; apply partial_le; unfold head; intros k ->%Nat.ltb_lt; apply Rle_refl.
Qed.

Lemma product_off_poles (z : C) : off z -> f z = product mu z.
Proof.
  intros Hz.
  destruct (fractions_bounded d z d_summable) as (bound & Hpos & Hbound).
  pose proof a_summable as [total Htotal].
  assert (Hmu := product_tends mu z mu_summable).
  assert (Hd : tends eventually (fun n => factors d (r + n) z) (product d z)).
  { intros P [N HN]%(product_tends d z d_summable); exists N; intros n Hn; apply HN; lia. }
  assert (Hgap : tends eventually (fun n => factors d (r + n) z * secular z - factors mu n z) 0).
  { eapply tends_squeeze.
    - rewrite <- (Rmult_0_r (Cmod (product mu z))).
      exact (is_lim_seq_mult' _ _ _ _ (tends_Cmod _ _ Hmu)
        (remainder_vanishes _ bound total Htotal)).
    - intros n; destruct (deflated_exists n) as [c Hc]; cbv beta.
      replace (_ - factors mu n z) with (factors mu n z * pole_series d c z)
        by (rewrite (deflated_eq n c Hc z Hz); ring).
      apply Cmod_mult_le; [apply Rle_refl|now apply deflated_small]. }
  rewrite f_factors, <- (Cplus_0_r (product mu z)) by assumption.
  apply (tends_unique _ _ _ _ (tends_mult _ _ _ _ Hd (tends_const _))
    (tends_plus _ _ _ _ Hmu Hgap)).
  apply filter_forall; intros n; ring.
Qed.

Theorem product_over_zeros z : f z = product mu z.
Proof.
  apply equal_by_continuity; [apply f_entire|now apply product_entire|].
  generalize (factors_nonzero_nearby d z d_summable); apply filter_imp, product_off_poles.
Qed.

End Deflation.
