(** Limits of real and complex functions along any filter. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Comparison fredholm.Terms fredholm.Finite.
Local Open Scope R_scope.

Section Rules.
Context {U : Type} {F : (U -> Prop) -> Prop} {FF : Filter F}.

Lemma filter_apply (P Q : U -> Prop) : F (fun x => P x -> Q x) -> F P -> F Q.
Proof. intros HPQ HP; generalize (filter_and _ _ HPQ HP); apply filter_imp; tauto. Qed.

Local Notation goes f a := (filterlim (f : U -> R) F (locally (a : R))).

Lemma limit_plus f g a b : goes f a -> goes g b -> goes (fun x => f x + g x) (a + b).
Proof. intros Hf Hg; exact (filterlim_comp_2 _ _ Rplus Hf Hg (filterlim_plus a b)). Qed.

Lemma limit_mult f g a b : goes f a -> goes g b -> goes (fun x => f x * g x) (a * b).
Proof. intros Hf Hg; exact (filterlim_comp_2 _ _ Rmult Hf Hg (filterlim_mult a b)). Qed.

Lemma limit_opp f a : goes f a -> goes (fun x => - f x) (- a).
Proof. intros Hf; exact (filterlim_comp _ _ _ f Ropp _ _ _ Hf (filterlim_opp a)). Qed.

Lemma limit_inv f a : goes f a -> a <> 0 -> goes (fun x => / f x) (/ a).
Proof. intros Hf Ha; exact (filterlim_comp _ _ _ f Rinv _ _ _ Hf (continuous_Rinv a Ha)). Qed.

Implicit Types (f g : U -> C) (a b : C).

Lemma tends_parts f a :
  tends F f a <-> goes (fun x => fst (f x)) (fst a) /\ goes (fun x => snd (f x)) (snd a).
Proof.
  unfold tends; rewrite !filterlim_locally.
  split.
  - intros Hf; split; intros eps; generalize (Hf eps); apply filter_imp; now intros x [Hre Him].
  - intros [Hre Him] eps; exact (filter_and _ _ (Hre eps) (Him eps)).
Qed.

Lemma tends_const a : tends F (fun _ => a) a.
Proof. apply filterlim_const. Qed.

Lemma tends_ext f g a b : tends F f a -> F (fun x => f x = g x) -> a = b -> tends F g b.
Proof. intros Hf Heq <-; exact (filterlim_ext_loc f g Heq Hf). Qed.

Lemma tends_real (f : U -> R) (a : R) : goes f a -> tends F (fun x => RtoC (f x)) a.
Proof. intros Hf; apply tends_parts; split; [exact Hf|apply filterlim_const]. Qed.

Lemma tends_plus f g a b : tends F f a -> tends F g b -> tends F (fun x => f x + g x)%C (a + b)%C.
Proof. rewrite !tends_parts; intros [] []; split; now apply limit_plus. Qed.

Lemma tends_opp f a : tends F f a -> tends F (fun x => - f x)%C (- a)%C.
Proof. rewrite !tends_parts; intros []; split; now apply limit_opp. Qed.

Lemma tends_minus f g a b : tends F f a -> tends F g b -> tends F (fun x => f x - g x)%C (a - b)%C.
Proof. intros Hf Hg; now apply tends_plus, tends_opp. Qed.

Lemma tends_mult f g a b : tends F f a -> tends F g b -> tends F (fun x => f x * g x)%C (a * b)%C.
Proof.
  rewrite !tends_parts; intros [] []; split.
  - apply limit_plus; [|apply limit_opp]; now apply limit_mult.
  - apply limit_plus; now apply limit_mult.
Qed.

Lemma tends_inv f a : tends F f a -> a <> 0 -> tends F (fun x => / f x)%C (/ a)%C.
Proof.
  rewrite !tends_parts; intros [Hre Him] Ha.
  assert (Hnorm : goes (fun x => / (fst (f x) ^ 2 + snd (f x) ^ 2)) (/ (fst a ^ 2 + snd a ^ 2))).
  { apply limit_inv.
    - apply limit_plus; do 2 (apply limit_mult; [assumption|]); apply filterlim_const.
    - contradict Ha; apply injective_projections; cbn; nra. }
  split;
    [exact (limit_mult _ _ _ _ Hre Hnorm)|exact (limit_mult _ _ _ _ (limit_opp _ _ Him) Hnorm)].
Qed.

Lemma tends_Cmod f a : tends F f a -> goes (fun x => Cmod (f x)) (Cmod a).
Proof.
  intros Hf.
  exact (filterlim_comp _ _ _ f Cmod _ _ _ Hf (@filterlim_norm _ C_NormedModule a)).
Qed.

Lemma tends_below f a (bound : R) :
  tends F f a -> Cmod a < bound -> F (fun x => Cmod (f x) < bound).
Proof. intros Hf%tends_Cmod Ha; exact (Hf _ (open_lt bound _ Ha)). Qed.

Lemma tends_nonzero f a : tends F f a -> a <> 0 -> F (fun x => f x <> 0).
Proof.
  intros Hf%tends_Cmod Ha%Cmod_gt_0.
  generalize (Hf _ (open_gt 0 _ Ha)); unfold filtermap; apply filter_imp.
  intros x; apply Cmod_gt_0.
Qed.

End Rules.

(** The rules for sums and products, applied as far as they go. *)
Ltac limit_rules :=
  lazymatch goal with
  | |- tends _ (fun _ => ?a) _ => apply tends_const
  | |- tends _ (fun _ => _ + _)%C _ => apply tends_plus; limit_rules
  | |- tends _ (fun _ => _ - _)%C _ => apply tends_minus; limit_rules
  | |- tends _ (fun _ => _ * _)%C _ => apply tends_mult; limit_rules
  | |- tends _ (fun _ => - _)%C _ => apply tends_opp; limit_rules
  | _ => try eassumption
  end.

Section Proper.
Context {U : Type} {F : (U -> Prop) -> Prop} {FF : ProperFilter F}.

Lemma tends_unique (f g : U -> C) a b :
  tends F f a -> tends F g b -> F (fun x => f x = g x) -> a = b.
Proof.
  intros Hf Hg Heq.
  apply (@filterlim_locally_unique _ _ C_NormedModule F (Proper_StrongProper _ FF) g);
    [|exact Hg].
  now apply (tends_ext f g a).
Qed.

Lemma tends_bound (f : U -> C) a (bound : R) :
  tends F f a -> F (fun x => Cmod (f x) <= bound) -> Cmod a <= bound.
Proof.
  intros Hf%tends_Cmod Hbound.
  exact (filterlim_le _ (fun _ => bound) (Cmod a) bound Hbound Hf (filterlim_const bound)).
Qed.

End Proper.

(** * Sequences *)

Definition Clim (u : nat -> C) : C :=
  (real (Lim_seq (fun n => fst (u n))), real (Lim_seq (fun n => snd (u n)))).

Lemma Clim_eq u a : tends eventually u a -> Clim u = a.
Proof.
  intros [Hre Him]%tends_parts; unfold Clim.
  rewrite (is_lim_seq_unique _ (fst a) Hre), (is_lim_seq_unique _ (snd a) Him).
  now destruct a.
Qed.

Lemma partial_tends (u : nat -> R) (total : R) :
  is_series u total -> tends eventually (fun n => RtoC (partial u n)) total.
Proof. intros Hu%is_series_partial; exact (tends_real _ _ Hu). Qed.

Lemma tends_squeeze (u : nat -> C) (error : nat -> R) :
  is_lim_seq error 0 -> (forall n, Cmod (u n) <= error n) -> tends eventually u 0.
Proof.
  intros Herror Hu; apply (@filterlim_norm_zero _ _ C_NormedModule _ _ u).
  apply (is_lim_seq_le_le (fun _ => 0) _ error 0); [|apply is_lim_seq_const|assumption].
  intros n; split; [apply Cmod_ge_0|apply Hu].
Qed.

Lemma remainder_vanishes (h : nat -> R) (scale total : R) :
  is_series h total -> is_lim_seq (fun n => scale * (total - partial h n)) 0.
Proof.
  intros Hh%is_series_partial.
  replace 0 with (scale * (total - total)) by ring.
  apply is_lim_seq_mult', is_lim_seq_minus'; auto using is_lim_seq_const.
Qed.

Lemma tends_shift m (u : nat -> C) a :
  tends eventually (fun n => u (m + n)%nat) a -> tends eventually u a.
Proof.
  intros Hu P [N HN]%Hu.
  exists (m + N)%nat; intros n Hn.
  replace n with (m + (n - m))%nat by lia.
  apply HN; lia.
Qed.

Lemma tends_double (u : nat -> C) a :
  tends eventually u a -> tends eventually (fun n => u (2 * n)%nat) a.
Proof. intros Hu P [N HN]%Hu; exists N; intros n Hn; apply HN; lia. Qed.

(** * Approaching a point *)

Lemma punctured {T : UniformSpace} (x : T) (P : T -> Prop) : locally x P -> locally' x P.
Proof. unfold locally', within; now apply filter_imp. Qed.

Lemma punctured_apart {T : UniformSpace} (x : T) : locally' x (fun y => y <> x).
Proof. unfold locally', within; now apply filter_forall. Qed.

Lemma tends_id (z : C) : tends (locally z) (fun w : C => w) z.
Proof. apply filterlim_id. Qed.

Lemma tends_id_punctured (z : C) : tends (locally' z) (fun w : C => w) z.
Proof. intros P; apply punctured. Qed.

Lemma along_reals (x : R) (P : C -> Prop) : locally' (RtoC x) P -> locally' x (fun t : R => P t).
Proof.
  intros [eps HP]; exists eps; intros t Ht Hne.
  apply HP; [split; [exact Ht|apply ball_center]|now apply RtoC_neq].
Qed.

Lemma tends_along_reals (f : C -> C) (x : R) a :
  tends (locally' (RtoC x)) f a -> tends (locally' x) (fun t : R => f t) a.
Proof. intros Hf P HP; exact (along_reals x _ (Hf P HP)). Qed.

#[export] Instance real_punctured_proper (x : R) : ProperFilter (locally' x) :=
  Rbar_locally'_filter x.

#[export] Instance complex_punctured_proper (z : C) : ProperFilter (locally' z).
Proof.
  split; [|apply locally'_filter].
  intros P [eps HP].
  assert (Hpos := cond_pos eps).
  exists (fst z + eps / 2, snd z); apply HP.
  - split; [|apply ball_center].
    apply Rabs_def1; unfold minus, plus, opp; cbn; lra.
  - intros Heq%(f_equal fst); cbn in Heq; lra.
Qed.
