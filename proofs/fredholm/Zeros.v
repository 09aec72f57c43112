(** At x > 0 the Fredholm determinant has a zero whose order is the multiplicity of 1 / x. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions sectors.Resolvent sectors.Parts sectors.Gram sectors.Merging.
From Hermite Require Import fredholm.Terms fredholm.Finite fredholm.Limits fredholm.Holomorphic.
From Hermite Require Import fredholm.Products fredholm.Orders fredholm.Multiplicity.
From Hermite Require Import fredholm.Factorization.
Local Open Scope C_scope.

(** The zeros of the factors have no point of accumulation. *)
Lemma factors_nonzero_nearby d (z : C) :
  summable d -> locally' z (fun w : C => forall n, 1 - w * d n <> 0).
Proof.
  intros (m & radius & Hz & Hsmall)%(small_tail d z).
  assert (Hone : forall a : C, locally' z (fun w : C => 1 - w * a <> 0)).
  { intros a; destruct (Ceq_dec (1 - z * a) 0) as [Hzero|Hnonzero].
    - apply near_point; intros w Hw Hroot; apply Hw.
      transitivity (w * (1 - z * a) - z * (1 - w * a)); [|rewrite Hzero, Hroot]; ring.
    - exact (tends_nonzero _ _ (differentiable_continuous _ z (differentiable_factor a z)) Hnonzero). }
  assert (Hhead : forall k, locally' z (fun w : C => forall n, (n < k)%nat -> 1 - w * d n <> 0)).
  { induction k as [|k IH]; [apply filter_forall; lia|].
    generalize (filter_and _ _ IH (Hone (d k))); apply filter_imp; intros w [Hbefore Hat] n Hn.
    destruct (Nat.eq_dec n k) as [->|Hne]; [assumption|apply Hbefore; lia]. }
  generalize (filter_and _ _ (Hhead m) (punctured _ _ (disc_is_open _ z Hz))); apply filter_imp.
  intros w [Hbefore Hw] n; destruct (Nat.lt_ge_cases n m) as [Hn|Hn]; [auto|].
  replace n with (m + (n - m))%nat by lia.
  now apply (small_factor _ _ Hsmall (n - m)).
Qed.

Section Zeros.
Variable rho : R.
Hypothesis rho_range : 0 < rho < 1.

(** The factor of the nearest pole is moved from the product to the secular function. *)
Lemma parity_zeros e (p : parity) (x : R) m : 0 < x -> multiplicity e rho p (/ x) m ->
  complex_order (parity_fredholm rho e p) x m.
Proof.
  intros Hx Hm.
  assert (Hl := Rinv_0_lt_compat x Hx).
  assert (Hnonzero := Rgt_not_eq _ _ Hx).
  destruct (near_some (sector_of rho rho_range p) _ Hl) as [j Hnear].
  assert (Hrest := without_summable j _ (parity_summable rho rho_range p)).
  apply (order_from_reals _ (fun z => z * product (without j (poles_of rho p)) z)
           (fun t => (/ t - poles_of rho p j) * secular_function e rho p (/ t))%R).
  - destruct (multiplicity_cases rho rho_range e p _ m Hl Hm); lia.
  - now apply parity_entire.
  - apply differentiable_mult; [apply differentiable_id|now apply product_entire].
  - apply Cmult_neq_0, product_nonzero; auto using RtoC_neq.
    intros n; apply factor_nonzero; [now apply RtoC_neq|].
    rewrite <- RtoC_inv by assumption; apply RtoC_neq.
    unfold without; destruct (Nat.eqb_spec n j) as [_|Hne]; [lra|].
    apply Rminus_not_eq, (near_apart _ _ _ _ Hnear Hne).
  - exact (real_order_reciprocal _ x m Hnonzero (cleared_order rho rho_range e p j _ m Hnear Hm)).
  - generalize (reciprocal_punctured x Hnonzero _ (near_off_poles rho rho_range p j _ Hnear)).
    unfold filtermap; apply filter_apply.
    generalize (eventually_apart x 0); apply filter_imp; intros t Ht Hoff.
    rewrite real_factorization, (product_extract j (poles_of rho p)) by auto using parity_summable.
    rewrite RtoC_mult, RtoC_minus, RtoC_inv by assumption.
    field; now apply RtoC_neq.
Qed.

Theorem whole_zeros e (x : R) : 0 < x ->
  exists m, multiplicity e rho Whole (/ x) m /\ complex_order (whole_fredholm rho e) x m.
Proof.
  intros Hx.
  assert (Hl := Rinv_0_lt_compat x Hx).
  destruct (multiplicity_exists rho rho_range e Even _ Hl) as [m Hm],
    (multiplicity_exists rho rho_range e Odd _ Hl) as [n Hn].
  exists (m + n)%nat; split; [now apply multiplicity_whole|].
  apply (complex_order_mult _ _ _ _ _ _ (parity_zeros e Even x m Hx Hm) (parity_zeros e Odd x n Hx Hn)).
  generalize (factors_nonzero_nearby _ x (poles_summable rho rho_range)); apply filter_imp.
  intros w Hoff; symmetry; now apply whole_factorization.
Qed.

End Zeros.
