(** Complex derivatives of sums, products and dominated series. *)

From Coq Require Import Reals.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Comparison series.Continuity fredholm.Terms fredholm.Finite.
From Hermite Require Import fredholm.Limits.
Local Open Scope C_scope.

Implicit Types (f g : C -> C) (a w z : C).

Lemma near_point z (P : C -> Prop) : (forall w, w - z <> 0 -> P w) -> locally' z P.
Proof.
  intros HP; generalize (punctured_apart z); apply filter_imp.
  intros w Hne; now apply HP, Cminus_eq_contra.
Qed.

Lemma differentiable_continuous f z : differentiable f z -> tends (locally' z) f (f z).
Proof.
  intros [slope Hslope].
  assert (Hid := tends_id_punctured z).
  apply (tends_ext (fun w => f z + (f w - f z) / (w - z) * (w - z)) _ (f z + slope * (z - z)));
    [limit_rules| |ring].
  apply near_point; intros w Hw; now field.
Qed.

Lemma differentiable_ext f g z :
  differentiable f z -> locally z (fun w => f w = g w) -> differentiable g z.
Proof.
  intros [slope Hslope] Heq; exists slope.
  apply (tends_ext _ _ _ _ Hslope); [|reflexivity].
  rewrite (locally_singleton _ _ Heq).
  apply punctured; revert Heq; apply filter_imp; now intros w ->.
Qed.

Lemma equal_by_continuity f g z :
  differentiable f z -> differentiable g z -> locally' z (fun w => f w = g w) -> f z = g z.
Proof.
  intros Hf%differentiable_continuous Hg%differentiable_continuous.
  now apply tends_unique.
Qed.

Lemma differentiable_const a z : differentiable (fun _ => a) z.
Proof.
  exists (RtoC 0); apply (tends_ext _ _ _ _ (tends_const 0)); [|reflexivity].
  apply near_point; intros w Hw; now field.
Qed.

Lemma differentiable_id z : differentiable (fun w => w) z.
Proof.
  exists (RtoC 1); apply (tends_ext _ _ _ _ (tends_const 1)); [|reflexivity].
  apply near_point; intros w Hw; now field.
Qed.

Lemma differentiable_plus f g z :
  differentiable f z -> differentiable g z -> differentiable (fun w => f w + g w) z.
Proof.
  intros [a Hf] [b Hg]; exists (a + b).
  apply (tends_ext _ _ _ _ (tends_plus _ _ _ _ Hf Hg)); [|reflexivity].
  apply near_point; intros w Hw; now field.
Qed.

Lemma differentiable_mult f g z :
  differentiable f z -> differentiable g z -> differentiable (fun w => f w * g w) z.
Proof.
  intros Hf [b Hg].
  assert (Hvalue := differentiable_continuous f z Hf).
  destruct Hf as [a Hf]; exists (a * g z + f z * b).
  eapply (tends_ext (fun w => (f w - f z) / (w - z) * g z + f w * ((g w - g z) / (w - z))));
    [| |reflexivity]; [limit_rules|].
  apply near_point; intros w Hw; now field.
Qed.

Lemma differentiable_inv f z : differentiable f z -> f z <> 0 -> differentiable (fun w => / f w) z.
Proof.
  intros Hf Hz.
  assert (Hvalue := differentiable_continuous f z Hf).
  assert (Hinverse := tends_inv _ _ Hvalue Hz).
  destruct Hf as [a Hf]; exists (- a * / f z * / f z).
  eapply (tends_ext (fun w => - ((f w - f z) / (w - z)) * / f w * / f z)); [| |reflexivity];
    [limit_rules|].
  generalize (tends_nonzero _ _ Hvalue Hz); apply filter_apply.
  apply near_point; intros w Hw Hnonzero; now field.
Qed.

Lemma differentiable_factor a z : differentiable (fun w => 1 - w * a) z.
Proof.
  exists (- a); apply (tends_ext _ _ _ _ (tends_const (- a))); [|reflexivity].
  apply near_point; intros w Hw; now field.
Qed.

Lemma fraction_differentiable (a b z : C) :
  1 - z * b <> 0 -> differentiable (fun w => a * w / (1 - w * b)) z.
Proof.
  intros Hz; apply differentiable_mult.
  - apply differentiable_mult; [apply differentiable_const|apply differentiable_id].
  - apply differentiable_inv; [apply differentiable_factor|assumption].
Qed.

Lemma differentiable_Cprod n (f : nat -> C -> C) z :
  (forall i, differentiable (f i) z) -> differentiable (fun w => Cprod n (fun i => f i w)) z.
Proof.
  intros Hf; induction n; cbn [Cprod]; auto using differentiable_const, differentiable_mult.
Qed.

(** * Dominated series *)

Definition Cseries (u : nat -> C) : C := (Series (fun n => fst (u n)), Series (fun n => snd (u n))).

Lemma parts_le a (bound : R) : Cmod a <= bound -> Rabs (fst a) <= bound /\ Rabs (snd a) <= bound.
Proof.
  intros Ha; split; apply (Rle_trans _ (Cmod a)); try assumption;
    eapply Rle_trans; try apply Rmax_Cmod; [apply Rmax_l|apply Rmax_r].
Qed.

Lemma Cseries_tends (u : nat -> C) (M : nat -> R) : ex_series M -> (forall n, Cmod (u n) <= M n) ->
  tends eventually (fun n => Csum n u) (Cseries u).
Proof.
  intros HM Hbound.
  eapply tends_ext; [|apply filter_forall; intros n; symmetry; apply Csum_parts|reflexivity].
  apply tends_parts; split; apply is_series_partial, Series_correct;
    apply (ex_series_dominated _ M 0); try assumption; intros n _; apply parts_le, Hbound.
Qed.

Lemma Cseries_limit {U} {F : (U -> Prop) -> Prop} {FF : ProperFilter F}
    (u : nat -> U -> C) (l : nat -> C) (M : nat -> R) :
  ex_series M -> F (fun x => forall n, Cmod (u n x) <= M n) -> (forall n, tends F (u n) (l n)) ->
  tends F (fun x => Cseries (fun n => u n x)) (Cseries l).
Proof.
  intros HM Hbound Hlimit.
  assert (Hl : forall n, Cmod (l n) <= M n).
  { intros n; apply (tends_bound _ _ _ (Hlimit n)); revert Hbound; now apply filter_imp. }
  assert (Hparts := fun n => proj1 (tends_parts _ _) (Hlimit n)).
  apply tends_parts; split.
  - apply (Series_limit F _ _ (fun n => proj1 (Hparts n)) M 0); [|assumption|].
    + revert Hbound; apply filter_imp; intros x Hx n _; apply parts_le, Hx.
    + apply (ex_series_dominated _ M 0); [intros n _; apply parts_le, Hl|assumption].
  - apply (Series_limit F _ _ (fun n => proj2 (Hparts n)) M 0); [|assumption|].
    + revert Hbound; apply filter_imp; intros x Hx n _; apply parts_le, Hx.
    + apply (ex_series_dominated _ M 0); [intros n _; apply parts_le, Hl|assumption].
Qed.

(** * Sequences of functions *)

(** Near z the sequence converges, and its limit has a derivative at z. *)
Definition regular (f : nat -> C -> C) z : Prop := exists limit,
  differentiable limit z /\ locally z (fun w => tends eventually (fun n => f n w) (limit w)).

Lemma regular_Clim (f : nat -> C -> C) z : regular f z ->
  tends eventually (fun n => f n z) (Clim (fun n => f n z)) /\
  differentiable (fun w => Clim (fun n => f n w)) z.
Proof.
  intros (limit & Hslope & Hnear); split.
  - apply locally_singleton in Hnear.
    now rewrite (Clim_eq _ _ Hnear).
  - apply (differentiable_ext _ _ _ Hslope).
    revert Hnear; apply filter_imp; now intros w ->%Clim_eq.
Qed.

Lemma regular_from m (f g : nat -> C -> C) z :
  regular f z -> locally z (fun w => forall n, f n w = g (m + n)%nat w) -> regular g z.
Proof.
  intros (limit & Hslope & Hnear) Heq; exists limit; split; [assumption|].
  generalize (filter_and _ _ Hnear Heq); apply filter_imp; intros w [Hw Hsame].
  apply (tends_shift m), (tends_ext _ _ _ _ Hw); [now apply filter_forall|reflexivity].
Qed.

Lemma regular_fixed f z : differentiable f z -> regular (fun _ => f) z.
Proof. exists f; split; [assumption|apply filter_forall; intros w; apply tends_const]. Qed.

Lemma regular_const a z : regular (fun _ _ => a) z.
Proof. apply regular_fixed, differentiable_const. Qed.

Lemma regular_plus (f g : nat -> C -> C) z :
  regular f z -> regular g z -> regular (fun n w => f n w + g n w) z.
Proof.
  intros (f' & Hf' & Hf) (g' & Hg' & Hg); exists (fun w => f' w + g' w).
  split; [now apply differentiable_plus|].
  generalize (filter_and _ _ Hf Hg); apply filter_imp; intros w []; now apply tends_plus.
Qed.

Lemma regular_mult (f g : nat -> C -> C) z :
  regular f z -> regular g z -> regular (fun n w => f n w * g n w) z.
Proof.
  intros (f' & Hf' & Hf) (g' & Hg' & Hg); exists (fun w => f' w * g' w).
  split; [now apply differentiable_mult|].
  generalize (filter_and _ _ Hf Hg); apply filter_imp; intros w []; now apply tends_mult.
Qed.

Lemma regular_Csum m (f : nat -> nat -> C -> C) z :
  (forall j, regular (f j) z) -> regular (fun n w => Csum m (fun j => f j n w)) z.
Proof. intros Hf; induction m; cbn [Csum]; auto using regular_const, regular_plus. Qed.

Lemma regular_det m z : forall M : nat -> C -> nat -> nat -> C,
  (forall r c, regular (fun n w => M n w r c) z) -> regular (fun n w => det m (M n w)) z.
Proof.
  induction m as [|m IH]; intros M HM; [exact (regular_const 1 z)|].
  apply (regular_Csum (S m)); intros j.
  apply regular_mult; [apply regular_mult; [apply regular_const|apply HM]|].
  apply IH; intros r c; apply HM.
Qed.

(** Dominated convergence, applied to the difference quotients. *)
Theorem regular_series (u : nat -> C -> C) (M : nat -> R) z :
  ex_series M -> (forall n, differentiable (u n) z) ->
  locally z (fun w => forall n,
    Cmod (u n w) <= M n /\ Cmod (u n w - u n z) <= M n * Cmod (w - z)) ->
  regular (fun n w => Csum n (fun i => u i w)) z.
Proof.
  intros HM Hslopes Hbounds.
  set (sum w := Cseries (fun i => u i w)).
  set (quotient n w := (u n w - u n z) / (w - z)).
  assert (Hsum : locally z (fun w => tends eventually (fun n => Csum n (fun i => u i w)) (sum w))).
  { revert Hbounds; apply filter_imp; intros w Hw; apply (Cseries_tends _ M HM), Hw. }
  assert (Hquotient : locally' z (fun w => forall n, Cmod (quotient n w) <= M n)).
  { generalize (punctured _ _ Hbounds); apply filter_apply, near_point; intros w Hne Hw n.
    unfold quotient; rewrite Cmod_div by assumption.
    apply Rle_div_l; [now apply Cmod_gt_0|apply Hw]. }
  exists sum; split; [|assumption].
  exists (Cseries (fun n => C_lim (quotient n) z)).
  eapply tends_ext; [eapply (Cseries_limit quotient _ M HM Hquotient)| |reflexivity].
  - intros n; destruct (Hslopes n) as [slope Hslope].
    now rewrite (is_C_lim_unique (quotient n) z slope Hslope).
  - generalize (filter_and _ _ Hquotient (punctured _ _ Hsum)); apply filter_imp; intros w [Hq Hw].
    apply locally_singleton in Hsum.
    apply (tends_unique _ (fun n => (Csum n (fun i => u i w) - Csum n (fun i => u i z)) * / (w - z))
             _ _ (Cseries_tends _ M HM Hq)); [unfold Cdiv; limit_rules|].
    apply filter_forall; intros n.
    induction n as [|n IH]; cbn [Csum]; [|rewrite IH; unfold quotient, Cdiv]; ring.
Qed.
