(** An operator T f = sum_n <u_n, f> v_n, whose matrix <u_n, v_m> is that of Definitions.v, has the
    same nonzero eigenvalues as the matrix, with multiplicity and parity. The coordinates <u_n, f>
    take an eigenfunction to an eigenvector, and the series in the v_n takes it back. *)

From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Comparison sectors.Parts sectors.Independence.
From Hermite Require Import sectors.Operator integrals.Moderate integrals.Inner kernel.Rates.
From Hermite Require Import kernel.Corrections.
Open Scope R_scope.

Lemma sign_place p j : (-1) ^ place p j = match p with Even => 1 | Odd => -1 end.
Proof. destruct p; unfold place; rewrite ?pow_add, pow_1_even; ring. Qed.

Lemma square_summable_slow y : square_summable y -> rate 1 y.
Proof.
  intros [total Htotal].
  apply (rate_bounded y (1 + total)); intros n.
  generalize (term_le_series _ total n Htotal (fun k => pow2_ge_0 (y k))); cbv beta.
  intros; apply Rabs_le; split; nra.
Qed.

Lemma is_series_sum m (a : nat -> nat -> R) (l : nat -> R) :
  (forall i, (i < m)%nat -> is_series (a i) (l i)) ->
  is_series (fun n => sum_below m (fun i => a i n)) (sum_below m l).
Proof.
  induction m as [|m IH]; intros Ha; simpl; [apply is_series_zero|apply is_series_add; auto].
Qed.

Lemma sum_below_scal m c (a : nat -> R) : sum_below m (fun i => c * a i) = c * sum_below m a.
Proof. induction m as [|m IH]; simpl; [|rewrite IH]; ring. Qed.

Lemma dot_sum b m c (f : nat -> R -> R) g :
  0 < b -> (forall i, (i < m)%nat -> moderate (f i)) -> moderate g ->
  moderate (fun t => sum_below m (fun i => c i * f i t)) /\
  dot b (fun t => sum_below m (fun i => c i * f i t)) g
  = sum_below m (fun i => c i * dot b (f i) g).
Proof.
  intros Hb Hf Hg; induction m as [|m IH]; simpl.
  - split; [apply moderate_const|rewrite (dot_scal b Hb 0 g); auto; intros; ring].
  - destruct IH as [Hsum <-]; [auto|].
    split; [auto with moderate|].
    rewrite (dot_linear b Hb 1 _ (c m) (f m) _ g Hsum); auto; intros; ring.
Qed.

Section Transfer.
Variables (e : estimate) (rho b scale r : R).
Variables (domain : (R -> R) -> Prop) (T : (R -> R) -> R -> R) (u v : nat -> R -> R).

Let coordinates (f : R -> R) (n : nat) : R := dot b f (u n).

Hypothesis rho_range : 0 < rho < 1.
Hypothesis b_pos : 0 < b.
Hypothesis scale_nonzero : scale <> 0.
Hypothesis r_range : rho <= r <= 1.
Hypothesis domain_moderate : forall f, domain f -> moderate f.
Hypothesis u_moderate : forall n, moderate (u n).
Hypothesis u_parity : forall n t, u n (- t) = (-1) ^ n * u n t.
Hypothesis v_parity : forall n t, v n (- t) = (-1) ^ n * v n t.
Hypothesis coordinates_rate : forall f, domain f -> rate r (coordinates f).
Hypothesis image_series :
  forall f x, domain f -> is_series (fun n => coordinates f n * v n x) (scale * T f x).
Hypothesis synthesis : forall y, rate r y -> exists F,
  domain F /\ (forall x, is_series (fun n => y n * v n x) (F x)) /\ maps_to e rho y (coordinates F).

Let eigen s l f := domain f /\ has_parity s f /\ forall x, T f x = l * f x.

Lemma eigenfunction_coordinates s l f :
  l <> 0 -> eigen s l f -> in_eigenspace e rho s (scale * l) (coordinates f).
Proof.
  intros Hl (Hf & Hparity & Hequation).
  destruct (synthesis _ (coordinates_rate f Hf)) as (F & HF & Hseries & Hmaps).
  replace (coordinates F) with (fun n => scale * l * coordinates f n) in Hmaps.
  2: { apply FunctionalExtensionality.functional_extensionality; intros n.
       symmetry; apply dot_scal; auto; intros x.
       rewrite (is_series_same _ _ _ (Hseries x) (image_series f x Hf)), Hequation; ring. }
  assert (Hslow := rate_weaken _ 1 _ (coordinates_rate f Hf) (proj2 r_range)).
  split; [split|exact Hmaps].
  - apply (rate_summable rho); [lra|].
    apply (rate_ext _ _ (fun n => coordinates f n * coordinates f n)); [|intros; ring].
    apply rate_slow_mul; [lra| |assumption].
    apply (eigenvector_rate rho rho_range e _ (scale * l)); auto.
  - destruct s as [[|]|]; [..|exact I]; intros j; apply mean_odd; auto with moderate; intros t;
      rewrite (Hparity t), u_parity, sign_place; ring.
Qed.

Lemma series_parity s y (F : R -> R) :
  lies_in s y -> (forall x, is_series (fun n => y n * v n x) (F x)) -> has_parity s F.
Proof.
  intros [_ Hzero] HF t.
  destruct s as [[|]|]; [..|exact I]; apply (is_series_same _ _ _ (HF (- t)));
    [apply (is_series_eq _ _ _ _ (HF t))
    |apply (is_series_eq _ _ _ _ (is_series_mul (-1) _ _ (HF t)))]; try ring;
    intros n; destruct (place_cases n) as ([|] & j & ->);
    rewrite v_parity, sign_place, ?Hzero; ring.
Qed.

Lemma eigenvector_function s l y : l <> 0 -> in_eigenspace e rho s l y ->
  exists F, eigen s (l / scale) F /\ forall n, coordinates F n = l * y n.
Proof.
  intros Hl [Hy Hequation].
  destruct (synthesis y) as (F & HF & Hseries & Hmaps).
  { apply (rate_weaken rho); [|easy].
    apply (eigenvector_rate rho rho_range e y l Hl); [apply square_summable_slow, Hy|easy]. }
  assert (Hsame := fun n => maps_to_unique rho e _ _ _ n Hmaps Hequation).
  exists F; repeat split; [assumption|now apply (series_parity s y)| |exact Hsame].
  intros x; apply (Rmult_eq_reg_l scale); [|assumption].
  apply (is_series_same _ _ _ (image_series F x HF)).
  apply (is_series_eq _ _ _ _ (is_series_mul l _ _ (Hseries x))); [|now field].
  intros n; rewrite Hsame; ring.
Qed.

Variables (s : space) (P Q : R -> Prop).
Hypothesis P_nonzero : ~ P 0.
Hypothesis P_scaled : forall l, P l <-> Q (scale * l).

Lemma functions_to_vectors m : spans (eigen s) P m -> at_least e rho s Q m.
Proof.
  intros (f & Hindependent & [l Hl]%(finite_choice 0)).
  assert (Hnonzero : forall i, (i < m)%nat -> l i <> 0)
    by (intros i Hi Hzero; apply P_nonzero; rewrite <- Hzero; now apply Hl).
  exists (fun i => coordinates (f i)); split.
  - intros c Hc i Hi.
    enough (c i * (scale * l i) = 0) as [|[|]%Rmult_integral]%Rmult_integral
      by (easy || now destruct (Hnonzero i)).
    apply (Hindependent (fun i => c i * (scale * l i))); [intros x|assumption].
    refine (is_series_same _ _ _ (is_series_sum m (fun i n => v n x * (c i * coordinates (f i) n))
                                    _ _) _).
    + intros j (_ & Hf & _ & Hequation)%Hl.
      apply (is_series_eq _ _ _ _ (is_series_mul (c j) _ _ (image_series _ x Hf)));
        intros; rewrite ?Hequation; ring.
    + apply (is_series_eq _ _ _ _ is_series_zero); [intros n|reflexivity].
      rewrite sum_below_scal, Hc; ring.
  - intros i Hi; exists (scale * l i).
    split; [apply P_scaled|apply eigenfunction_coordinates]; auto; now apply Hl.
Qed.

Lemma vectors_to_functions m : at_least e rho s Q m -> spans (eigen s) P m.
Proof.
  intros (y & Hindependent & [l Hl]%(finite_choice 0)).
  assert (HP : forall i, (i < m)%nat -> P (l i / scale)).
  { intros i Hi; apply P_scaled.
    replace (scale * _) with (l i) by (now field); now apply Hl. }
  assert (Hnonzero : forall i, (i < m)%nat -> l i <> 0).
  { intros i Hi Hzero; apply P_nonzero.
    replace 0 with (l i / scale) by (rewrite Hzero; now field); auto. }
  destruct (finite_choice (fun _ => 0) m _ (fun i Hi =>
    eigenvector_function s (l i) (y i) (Hnonzero i Hi) (proj2 (Hl i Hi)))) as [f Hf].
  exists f; split.
  - intros c Hc i Hi.
    enough (c i * l i = 0) as [|]%Rmult_integral by (easy || now destruct (Hnonzero i)).
    apply (Hindependent (fun i => c i * l i)); [intros n|assumption].
    destruct (dot_sum b m c f (u n)) as [_ Hsum];
      [easy|intros j Hj; now apply domain_moderate, Hf|easy|].
    rewrite (dot_scal b b_pos 0 (u n)), Rmult_0_l in Hsum by (auto; intros t; rewrite Hc; ring).
    rewrite Hsum; apply sum_below_ext; intros j Hj.
    rewrite Rmult_assoc; f_equal; symmetry; now apply Hf.
  - intros i Hi; exists (l i / scale); split; [auto|now apply Hf].
Qed.

Theorem same_spectrum m : spans (eigen s) P m <-> at_least e rho s Q m.
Proof. split; [apply functions_to_vectors|apply vectors_to_functions]. Qed.

End Transfer.
