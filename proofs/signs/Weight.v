(** The inner product of an even weight, on bounded continuous functions. *)

From Coq Require Import Reals Lra Lia Classical FunctionalExtensionality.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions integrals.Regular sectors.Independence signs.Uniform.
Open Scope R_scope.

Definition dot (W : (R -> R) -> R) (f g : R -> R) : R := W (fun t => f t * g t).

Definition combination (m : nat) (c : nat -> R) (f : nat -> R -> R) (t : R) : R :=
  sum_below m (fun i => c i * f i t).

Lemma regular_combination m c f : (forall i, regular (f i)) -> regular (combination m c f).
Proof.
  intros Hf.
  apply (regular_sum m (fun i t => c i * f i t)); auto with regular.
Qed.

#[export] Hint Resolve regular_combination : regular.

Lemma discriminant a b c : (forall x, 0 <= a * x ^ 2 + 2 * b * x + c) -> 0 <= a -> b ^ 2 <= a * c.
Proof.
  intros Hquadratic [Ha| <-].
  - specialize (Hquadratic (- b / a)).
    replace (b ^ 2) with (a * c - a * (a * (- b / a) ^ 2 + 2 * b * (- b / a) + c)) by (field; lra).
    nra.
  - destruct (Req_dec b 0) as [->|Hb]; [lra|].
    specialize (Hquadratic (- (c + 1) / (2 * b))).
    replace (2 * b * (- (c + 1) / (2 * b))) with (- (c + 1)) in Hquadratic by (field; lra).
    lra.
Qed.

Lemma abs_le_of_square x eps : 0 < eps -> x ^ 2 <= eps ^ 2 -> Rabs x <= eps.
Proof. intros Heps Hx; split_Rabs; nra. Qed.

Lemma sum_below_single m u j : (j < m)%nat -> (forall i, (i < m)%nat -> i <> j -> u i = 0) ->
  sum_below m u = u j.
Proof.
  induction m as [|m IH]; intros Hj Hu; [lia|simpl].
  destruct (Nat.eq_dec j m) as [->|Hne].
  - rewrite sum_below_zero; [ring|intros; apply Hu; lia].
  - rewrite IH, (Hu m); auto with zarith; ring.
Qed.

(** m linear equations in m + 1 unknowns have a solution other than 0. *)
Lemma null_vector m (M : nat -> nat -> R) : exists c j, (j < S m)%nat /\ c j <> 0 /\
  forall i, (i < m)%nat -> sum_below (S m) (fun k => c k * M k i) = 0.
Proof.
  apply NNPP; intros Hnone.
  apply (span_bounds_independence m (fun k i => if k =? i then 1 else 0)
           (fun k i => if i <? m then M k i else 0)).
  - intros k _; exists (M k); intros i.
    destruct (Nat.ltb_spec i m) as [Hi|Hi].
    + rewrite (sum_below_single _ _ i Hi), Nat.eqb_refl; [ring|].
      intros j _ ->%Nat.eqb_neq; ring.
    + rewrite sum_below_zero; [reflexivity|].
      intros j Hj; destruct (Nat.eqb_spec j i); [lia|ring].
  - intros c Hc j Hj.
    apply NNPP; intros Hnonzero.
    apply Hnone; exists c, j; repeat split; [assumption..|].
    intros i Hi%Nat.ltb_lt; specialize (Hc i); now rewrite Hi in Hc.
Qed.

Section Weight.

Context {W : (R -> R) -> R} (HW : even_weight W).

Lemma mean_ext f g : (forall t, f t = g t) -> W f = W g.
Proof. now intros ->%functional_extensionality. Qed.

Lemma mean_zero f : (forall t, f t = 0) -> W f = 0.
Proof.
  intros ->%(functional_extensionality f (fun _ => 0)).
  pose proof (proj1 (HW _ (regular_const 0)) 1 _ (regular_const 0)) as Hlinear; simpl in Hlinear.
  replace (1 * 0 + 0) with 0 in Hlinear by ring; lra.
Qed.

Lemma mean_linear a f b g h : regular f -> regular g -> (forall t, h t = a * f t + b * g t) ->
  W h = a * W f + b * W g.
Proof.
  intros Hf Hg Hh.
  rewrite (mean_ext h (fun t => a * f t + (b * g t + 0))) by (intros; rewrite Hh; ring).
  rewrite (proj1 (HW f Hf)), (proj1 (HW g Hg) b (fun _ => 0)), (mean_zero (fun _ => 0));
    auto with regular; ring.
Qed.

Lemma mean_pos f t : regular f -> (forall x, 0 <= f x) -> f t <> 0 -> 0 < W f.
Proof. intros Hf Hsign Ht; apply (HW f Hf); eauto. Qed.

Lemma mean_nonneg f : regular f -> (forall t, 0 <= f t) -> 0 <= W f.
Proof.
  intros Hf Hsign.
  destruct (classic (exists t, f t <> 0)) as [[t Ht]|Hzero].
  - now apply Rlt_le, (mean_pos f t).
  - rewrite mean_zero; [lra|].
    intros t; apply NNPP; eauto.
Qed.

Definition mass : R := W (fun _ => 1).

Lemma mass_pos : 0 < mass.
Proof. apply (mean_pos _ 0); [apply regular_const|intros|]; lra. Qed.

Lemma mean_le f bound : regular f -> (forall t, f t <= bound) -> W f <= bound * mass.
Proof.
  intros Hf Hbound.
  assert (Hgap : 0 <= W (fun t => bound - f t)).
  { apply mean_nonneg; [auto with regular|intros t; generalize (Hbound t); lra]. }
  rewrite (mean_linear bound (fun _ => 1) (-1) f) in Hgap; auto with regular; unfold mass;
    intros; lra.
Qed.

Lemma mean_limit u f : (forall n, regular (u n)) -> uniformly u f ->
  is_lim_seq (fun n => W (u n)) (W f).
Proof.
  intros Hu Hlimit.
  pose proof (regular_limit u f Hu Hlimit) as Hf.
  pose proof mass_pos as Hmass.
  apply is_lim_seq_spec; intros [eps Heps]; simpl.
  generalize (Hlimit (eps / 2 / mass) ltac:(apply Rdiv_lt_0_compat; lra)).
  apply filter_imp; intros n Hn.
  assert (Hside : forall s, s = 1 \/ s = -1 -> s * W (u n) + - s * W f <= eps / 2 / mass * mass).
  { intros s Hs.
    rewrite <- (mean_linear s (u n) (- s) f (fun t => s * u n t + - s * f t)) by auto.
    apply mean_le; [auto with regular|].
    intros t; generalize (Hn t); destruct Hs as [-> | ->]; split_Rabs; lra. }
  replace (eps / 2 / mass * mass) with (eps / 2) in Hside by (field; lra).
  generalize (Hside 1) (Hside (-1)); split_Rabs; lra.
Qed.

(** * The inner product *)

Lemma dot_comm f g : dot W f g = dot W g f.
Proof. apply mean_ext; intros; ring. Qed.

Lemma dot_linear a f b g h y : regular f -> regular g -> regular y ->
  (forall t, h t = a * f t + b * g t) -> dot W h y = a * dot W f y + b * dot W g y.
Proof.
  intros Hf Hg Hy Hh.
  apply mean_linear; auto with regular.
  intros; rewrite Hh; ring.
Qed.

Lemma dot_scale a f h y : regular f -> regular y -> (forall t, h t = a * f t) ->
  dot W h y = a * dot W f y.
Proof.
  intros Hf Hy Hh.
  rewrite (dot_linear a f 0 f h y); auto; intros; rewrite ?Hh; ring.
Qed.

Lemma dot_sub f g y : regular f -> regular g -> regular y ->
  dot W (fun t => f t - g t) y = dot W f y - dot W g y.
Proof. intros Hf Hg Hy; rewrite (dot_linear 1 f (-1) g); auto; intros; ring. Qed.

Lemma dot_zero f g : (forall t, f t = 0) -> dot W f g = 0.
Proof. intros Hf; apply mean_zero; intros; rewrite Hf; ring. Qed.

Lemma dot_combination m c f y : (forall i, regular (f i)) -> regular y ->
  dot W (combination m c f) y = sum_below m (fun i => c i * dot W (f i) y).
Proof.
  intros Hf Hy.
  induction m as [|m IH]; [now apply dot_zero|simpl].
  rewrite (dot_linear 1 (combination m c f) (c m) (f m)), IH; auto with regular;
    unfold combination; simpl; intros; ring.
Qed.

Lemma dot_nonneg f : regular f -> 0 <= dot W f f.
Proof. intros Hf; apply mean_nonneg; [auto with regular|intros; nra]. Qed.

Lemma dot_pos f t : regular f -> f t <> 0 -> 0 < dot W f f.
Proof. intros Hf Ht; apply (mean_pos _ t); [auto with regular|intros; nra|nra]. Qed.

Lemma dot_null f t : regular f -> dot W f f <= 0 -> f t = 0.
Proof. intros Hf Hnull; apply NNPP; intros Ht%dot_pos; [lra|assumption]. Qed.

Lemma dot_nonzero f g : dot W f g <> 0 -> exists t, f t <> 0.
Proof. intros Hdot; apply not_all_ex_not; intros Hzero; now apply Hdot, dot_zero. Qed.

Lemma dot_square a f g : regular f -> regular g ->
  dot W (fun t => a * f t - g t) (fun t => a * f t - g t)
  = a ^ 2 * dot W f f - 2 * a * dot W f g + dot W g g.
Proof.
  intros Hf Hg.
  rewrite (dot_linear a f (-1) g), !(dot_comm _ (fun t => a * f t - g t)),
    !(dot_linear a f (-1) g (fun t => a * f t - g t)), (dot_comm g f);
    auto with regular; intros; ring.
Qed.

Lemma cauchy_schwarz f g : regular f -> regular g -> dot W f g ^ 2 <= dot W f f * dot W g g.
Proof.
  intros Hf Hg.
  apply discriminant; [intros x|now apply dot_nonneg].
  assert (Hregular : regular (fun t => - x * f t - g t)) by auto with regular.
  generalize (dot_nonneg _ Hregular); rewrite dot_square by assumption; lra.
Qed.

Lemma dot_limit u f g : (forall n, regular (u n)) -> regular g -> uniformly u f ->
  is_lim_seq (fun n => dot W (u n) g) (dot W f g).
Proof.
  intros Hu Hg Hlimit.
  apply mean_limit; [auto with regular|].
  destruct Hg as (_ & bound & Hbound).
  assert (Hpositive : 0 < bound + 1) by (generalize (Hbound 0) (Rabs_pos (g 0)); lra).
  intros eps Heps.
  generalize (Hlimit _ (Rdiv_lt_0_compat _ _ Heps Hpositive)).
  apply filter_imp; intros n Hn t.
  rewrite <- Rmult_minus_distr_r, Rabs_mult.
  replace eps with (eps / (bound + 1) * (bound + 1)) by (field; lra).
  apply Rmult_le_compat; [apply Rabs_pos..|apply Hn|generalize (Hbound t); lra].
Qed.

(** * Orthonormal functions *)

Definition orthonormal (n : nat) (f : nat -> R -> R) : Prop :=
  (forall i, regular (f i)) /\
  forall i j, (i < n)%nat -> (j < n)%nat -> dot W (f i) (f j) = if i =? j then 1 else 0.

Definition orthogonal_to (n : nat) (f : nat -> R -> R) (g : R -> R) : Prop :=
  regular g /\ forall i, (i < n)%nat -> dot W g (f i) = 0.

(** What is left of g when its components along the first n functions are removed. *)
Definition residual (n : nat) (f : nat -> R -> R) (g : R -> R) (t : R) : R :=
  g t - combination n (fun i => dot W g (f i)) f t.

Section Orthonormal.

Variables (n : nat) (f : nat -> R -> R).
Hypothesis Hf : orthonormal n f.

Let f_regular := proj1 Hf.

Lemma combination_coefficient c j : (j < n)%nat -> dot W (combination n c f) (f j) = c j.
Proof.
  intros Hj.
  rewrite dot_combination, (sum_below_single _ _ j), (proj2 Hf), Nat.eqb_refl; auto; [ring|].
  intros i Hi Hne%Nat.eqb_neq.
  rewrite (proj2 Hf), Hne by assumption; ring.
Qed.

Lemma residual_orthogonal g : regular g -> orthogonal_to n f (residual n f g).
Proof.
  intros Hg; unfold residual.
  split; [auto with regular|].
  intros i Hi.
  rewrite dot_sub, combination_coefficient; auto with regular; ring.
Qed.

Lemma residual_dot g y : regular g -> orthogonal_to n f y -> dot W (residual n f g) y = dot W g y.
Proof.
  intros Hg [Hy Horthogonal]; unfold residual.
  rewrite dot_sub, dot_combination, sum_below_zero; auto with regular; [ring|].
  intros i Hi.
  rewrite (dot_comm (f i)), Horthogonal by assumption; ring.
Qed.

Lemma residual_norm g : regular g ->
  dot W (residual n f g) (residual n f g) = dot W g g - sum_below n (fun i => dot W g (f i) ^ 2).
Proof.
  intros Hg.
  rewrite residual_dot, dot_comm by auto using residual_orthogonal; unfold residual.
  rewrite dot_sub, dot_combination by auto with regular.
  f_equal; apply sum_below_ext; intros i _.
  rewrite (dot_comm (f i)); ring.
Qed.

Lemma bessel g : regular g -> sum_below n (fun i => dot W g (f i) ^ 2) <= dot W g g.
Proof.
  intros Hg.
  generalize (dot_nonneg _ (proj1 (residual_orthogonal g Hg))).
  rewrite residual_norm by assumption; lra.
Qed.

Lemma residual_smaller g : regular g -> dot W (residual n f g) (residual n f g) <= dot W g g.
Proof.
  intros Hg.
  rewrite residual_norm by assumption.
  enough (forall m, 0 <= sum_below m (fun i => dot W g (f i) ^ 2)) as Hsum
    by (generalize (Hsum n); lra).
  induction m; cbn [sum_below]; nra.
Qed.

End Orthonormal.

End Weight.

Arguments mass : clear implicits.
Arguments orthonormal : clear implicits.
Arguments orthogonal_to : clear implicits.
Arguments residual : clear implicits.
