(** The Fredholm determinant is the product over all the eigenvalues. So its zeros are their
    reciprocals, and the order of a zero is the multiplicity, as it is for a secular function. *)

From Coq Require Import Reals Lra Lia Classical.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions sectors.Sequences sectors.Resolvent sectors.Gram.
From Hermite Require Import sectors.Eigenvectors sectors.Dimension sectors.Listing sectors.Merging.
From Hermite Require Import fredholm.Terms fredholm.Finite fredholm.Limits fredholm.Holomorphic.
From Hermite Require Import fredholm.Products fredholm.PoleSeries fredholm.Orders.
From Hermite Require Import fredholm.Multiplicity fredholm.Factorization fredholm.Roots.
Local Open Scope C_scope.

Lemma real_product_nonzero d (x : R) :
  summable d -> x <> 0%R -> (forall n, (/ x)%R <> d n) -> product d x <> 0.
Proof.
  intros Hd Hx Hoff; apply product_nonzero; [assumption|intros n].
  apply factor_nonzero; [|rewrite <- RtoC_inv by assumption]; now apply RtoC_neq.
Qed.

Section Zeros.
Variable rho : R.
Hypothesis rho_range : 0 < rho < 1.
Variable e : estimate.
Local Notation mu := (roots rho rho_range e).
Local Notation falls := (roots_fall rho rho_range e).
Local Notation sums := (roots_summable rho rho_range e).

Lemma whole_product z : whole_fredholm rho e z = product (mu Even) z * product (mu Odd) z.
Proof.
  apply (equal_by_continuity _ (fun w => product (mu Even) w * product (mu Odd) w)).
  - now apply whole_entire.
  - apply differentiable_mult; apply product_entire, sums.
  - generalize (factors_nonzero_nearby _ z (poles_summable rho rho_range)); apply filter_imp.
    intros w Hoff; now rewrite whole_factorization, !(parity_product rho rho_range).
Qed.

(** * The orders of the zeros *)

Lemma parity_zeros (p : parity) (x : R) m :
  0 < x -> multiplicity e rho p (/ x) m -> complex_order (product (mu p)) x m.
Proof.
  intros Hx Hm.
  assert (Hl := Rinv_0_lt_compat x Hx).
  assert (Hnonzero := Rgt_not_eq _ _ Hx).
  destruct (multiplicity_cases rho rho_range e p _ m Hl Hm) as [[-> Heigen]|[-> Hnone]];
    rewrite (eigenvalue_iff_root rho rho_range e p _ Hl) in *.
  - destruct Heigen as [j Hj].
    assert (Hrest := without_summable j _ (sums p)).
    apply (complex_order_factor _ (fun w => (- / x)%R * product (without j (mu p)) w)).
    + apply differentiable_mult; [apply differentiable_const|now apply product_entire].
    + apply Cmult_neq_0; [apply RtoC_neq; lra|apply real_product_nonzero; try assumption].
      intros n; unfold without; destruct (Nat.eqb_spec n j) as [_|Hne]; [lra|].
      rewrite Hj; intros Heq%(falling_injective _ (falls p)); lia.
    + intros w; rewrite (product_extract j _ w (sums p)), <- Hj, RtoC_opp, RtoC_inv by assumption.
      cbn [Cprod]; field; now apply RtoC_neq.
  - apply (complex_order_factor _ (product (mu p))); [apply product_entire, sums| |].
    + apply real_product_nonzero; [apply sums|assumption|eauto].
    + intros w; symmetry; apply Cmult_1_l.
Qed.

Theorem whole_zeros (x : R) : 0 < x ->
  exists m, multiplicity e rho Whole (/ x) m /\ complex_order (whole_fredholm rho e) x m.
Proof.
  intros Hx.
  assert (Hl := Rinv_0_lt_compat x Hx).
  destruct (multiplicity_exists rho rho_range e Even _ Hl) as [m Hm],
    (multiplicity_exists rho rho_range e Odd _ Hl) as [n Hn].
  exists (m + n)%nat; split; [now apply multiplicity_whole|].
  apply (complex_order_mult _ _ _ _ _ _ (parity_zeros Even x m Hx Hm) (parity_zeros Odd x n Hx Hn)).
  apply filter_forall; intros w; symmetry; apply whole_product.
Qed.

Theorem zeros_positive z : whole_fredholm rho e z = 0 -> exists x : R, 0 < x /\ z = x.
Proof.
  intros Hzero; apply NNPP; intros Hnone.
  enough (Hparity : forall p, product (mu p) z <> 0).
  { rewrite whole_product in Hzero; now apply Cmult_neq_0 in Hzero. }
  intros p; apply product_nonzero; [apply sums|intros n Hroot; apply Hnone].
  assert (Hl := falling_pos _ (falls p) n).
  exists (/ mu p n)%R; split; [now apply Rinv_0_lt_compat|].
  rewrite RtoC_inv by lra.
  transitivity ((1 - (1 - z * mu p n)) / mu p n); [|rewrite Hroot]; field; apply RtoC_neq; lra.
Qed.

Theorem secular_order p l m :
  off_poles rho p l -> multiplicity e rho p l m -> real_order (secular_function e rho p) l m.
Proof.
  intros [Hl Hoff] Hm.
  assert (Hx := Rinv_0_lt_compat l Hl).
  destruct (near_some (sector_of rho rho_range p) l Hl) as [j Hnear].
  rewrite <- (Rinv_inv l) in Hoff, Hm, Hnear.
  assert (Hd := parity_summable rho rho_range p).
  apply real_order_reciprocal; [lra|].
  apply (order_on_reals _ (product (poles_of rho p)) _ _ _ (parity_zeros p _ m Hx Hm)).
  - now apply product_entire.
  - apply real_product_nonzero; [assumption|lra|assumption].
  - generalize (real_off_poles rho rho_range p j _ (Rgt_not_eq _ _ Hx) Hnear); apply filter_imp.
    intros t [Ht Hapart]; rewrite <- parity_product; now apply real_factorization.
Qed.

(** * The product in the order of the whole spectrum *)

Local Notation merged := (fun i => lambda e rho Whole (S i)).

Lemma merged_factors n : exists p p' i j, comes_next rho rho_range e p p' i j /\ (i + j = n)%nat /\
  forall z, factors merged n z = factors (mu p) i z * factors (mu p') j z.
Proof.
  induction n as [|n (p & p' & i & j & Hnext & <- & Hfactors)].
  - destruct (merge_continues rho rho_range e 0) as (p & p' & [|i] & [|j] & Hnext & Hsum); try lia.
    exists p, p', O, O; split; [assumption|split; [reflexivity|]].
    intros z; symmetry; apply Cmult_1_l.
  - assert (Hproduct : forall z,
      factors merged (S (i + j)) z = factors (mu p) (S i) z * factors (mu p') j z).
    { intros z; rewrite !factors_succ, Hfactors.
      rewrite (ranked_lambda _ _ _ _ _ (next_ranked rho rho_range e p p' i j Hnext)); ring. }
    destruct Hnext as (Hne & Hafter & Hbefore).
    assert (Hstep := falling_step _ (falls p) i).
    destruct (Rle_lt_dec (mu p' j) (mu p (S i))) as [Hstays|Hturns].
    + exists p, p', (S i), j; repeat split; try assumption.
      intros k Hk%Hbefore; lra.
    + exists p', p, j, (S i); repeat split; [auto|lra| |lia|intros z; rewrite Hproduct; ring].
      intros k Hk; generalize (falling_le _ (falls p) k i ltac:(lia)); lra.
Qed.

Lemma merge_takes_both m : eventually (fun n => forall p p' i j,
  comes_next rho rho_range e p p' i j -> (i + j = n)%nat -> (m <= i /\ m <= j)%nat).
Proof.
  assert (Hsmall : forall p p', eventually (fun k => mu p k < mu p' m)).
  { intros p p'; destruct (falling_small _ (falls p) _ (falling_pos _ (falls p') m)) as [k Hk].
    exists k; intros i Hi%(falling_le _ (falls p)); lra. }
  destruct (filter_and _ _ (Hsmall Even Odd) (Hsmall Odd Even)) as [k Hk].
  exists (m + S k)%nat; intros n Hn p p' i j (Hne & Hafter & Hbefore) <-.
  split; apply Nat.le_ngt; intros Hless.
  - generalize (Hbefore k ltac:(lia)) (falling_lt _ (falls p) _ _ Hless) (Hk k (le_n k)).
    destruct p, p'; (lra || easy).
  - generalize (falling_lt _ (falls p') _ _ Hless) (Hk i ltac:(lia)).
    destruct p, p'; (lra || easy).
Qed.

Theorem eigenvalue_product z :
  tends eventually (fun n => factors merged n z) (whole_fredholm rho e z).
Proof.
  pose (part p := product_tends _ z (sums p)).
  assert (Hpairs : tends (filter_prod eventually eventually)
    (fun ij => factors (mu Even) (fst ij) z * factors (mu Odd) (snd ij) z)
      (whole_fredholm rho e z)).
  { rewrite whole_product; apply tends_mult.
    - exact (filterlim_comp _ _ _ _ _ _ _ _ filterlim_fst (part Even)).
    - exact (filterlim_comp _ _ _ _ _ _ _ _ filterlim_snd (part Odd)). }
  intros P [Peven Podd [m Hm] [m' Hm'] HP]%Hpairs.
  generalize (merge_takes_both (m + m')); unfold filtermap; apply filter_imp; intros n Hboth.
  destruct (merged_factors n) as (p & p' & i & j & Hnext & Hsum & ->).
  specialize (Hboth p p' i j Hnext Hsum).
  destruct p, p', Hnext as [Hne _]; try easy; [|rewrite Cmult_comm];
    apply HP; (apply Hm || apply Hm'); lia.
Qed.

End Zeros.
