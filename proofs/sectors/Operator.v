(** The operator acts on each parity separately, and so do its eigenvector equations. *)

From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Comparison sectors.Secular sectors.Overlaps.
From Hermite Require Import sectors.Parts sectors.Gram.
Open Scope R_scope.

Section Operator.
Variable rho : R.
Hypothesis rho_range : 0 < rho < 1.
Variable e : estimate.

Definition inner (p : parity) (k : nat) (y : nat -> R) : R :=
  Series (fun j => overlap rho (place p j) k * y j).

(** The operator on one parity, in that parity's own coordinates. *)
Definition image (p : parity) (y : nat -> R) (j : nat) : R :=
  let along k := inner p k y * overlap rho (place p j) k in
  pole rho (place p j) * y j - match rank e p with
                               | 0%nat => 0
                               | 1%nat => along (leading p)
                               | _ => along 0%nat + along 2%nat
                               end.

Lemma inner_is_series p k y :
  square_summable y -> is_series (fun j => overlap rho (place p j) k * y j) (inner p k y).
Proof. intros Hy; apply Series_correct, ex_series_product; [now apply overlap_summable|easy]. Qed.

Lemma inner_zero p k y : (forall j, overlap rho (place p j) k = 0 \/ y j = 0) -> inner p k y = 0.
Proof.
  intros Hzero.
  apply is_series_unique, (is_series_eq _ _ _ _ is_series_zero); [|reflexivity].
  intros j.
  destruct (Hzero j) as [-> | ->]; ring.
Qed.

Lemma image_zero p y j : (forall k, y k = 0) -> image p y j = 0.
Proof.
  intros Hy.
  unfold image; rewrite !inner_zero, Hy by auto.
  destruct (rank e p) as [|[|]]; ring.
Qed.

Lemma image_by_parts f p j :
  let along k := (inner Even k (part Even f) + inner Odd k (part Odd f))
                 * overlap rho (place p j) k in
  image p (part p f) j = pole rho (place p j) * f (place p j) -
    match e with
    | Neither => along 0%nat
    | Mean => along 0%nat + along 1%nat
    | Variance => along 0%nat + along 2%nat
    | Both => along 0%nat + along 1%nat + along 2%nat
    end.
Proof.
  cbv beta zeta.
  rewrite (inner_zero Odd 0), (inner_zero Even 1), (inner_zero Odd 2)
    by (left; now apply overlap_vanishes).
  unfold image; fold (part p f j); destruct p.
  - rewrite (overlap_vanishes rho Even j 1) by easy.
    destruct e; cbn [rank leading]; ring.
  - rewrite (overlap_vanishes rho Odd j 0), (overlap_vanishes rho Odd j 2) by easy.
    destruct e; cbn [rank leading]; ring.
Qed.

Lemma maps_to_parts f g : square_summable f ->
  (maps_to e rho f g <-> forall p j, g (place p j) = image p (part p f) j).
Proof.
  intros Hf.
  assert (Hinner : forall k, is_series (fun n => overlap rho n k * f n)
                                       (inner Even k (part Even f) + inner Odd k (part Odd f))).
  { intros k.
    apply is_series_parts; apply (inner_is_series _ k _ (part_summable f _ Hf)). }
  split.
  - intros (z & Hz & Hg) p j.
    rewrite (image_by_parts f p j), (Hg (place p j)); cbv beta zeta.
    now rewrite !(fun k => is_series_same _ _ _ (Hz k) (Hinner k)).
  - intros Hg.
    eexists; split; [exact Hinner|intros n].
    destruct (place_cases n) as (p & j & ->).
    rewrite Hg; apply image_by_parts.
Qed.

Lemma maps_to_unique f g h n : maps_to e rho f g -> maps_to e rho f h -> g n = h n.
Proof.
  intros (z & Hz & Hg) (z' & Hz' & Hh).
  rewrite Hg, Hh; cbv beta zeta.
  now rewrite !(fun k => is_series_same _ _ _ (Hz k) (Hz' k)).
Qed.

Lemma maps_to_zero : maps_to e rho (fun _ => 0) (fun _ => 0).
Proof.
  apply maps_to_parts; [now apply square_summable_zero|].
  intros p j; now rewrite image_zero.
Qed.

Lemma maps_to_linear t f g f' g' : maps_to e rho f g -> maps_to e rho f' g' ->
  maps_to e rho (fun n => f n + t * f' n) (fun n => g n + t * g' n).
Proof.
  intros (z & Hz & Hg) (z' & Hz' & Hg').
  exists (fun k => z k + t * z' k).
  split.
  - intros k.
    apply (is_series_eq _ _ _ _ (is_series_add _ _ _ _ (Hz k)
      (is_series_mul t _ _ (Hz' k)))); intros; ring.
  - intros n.
    rewrite Hg, Hg'; destruct e; cbv beta zeta; ring.
Qed.

Lemma image_summable p y : square_summable y -> square_summable (image p y).
Proof.
  intros Hy.
  assert (Hsub : forall u v t, square_summable u -> square_summable v ->
                               square_summable (fun j => u j - t * v j)).
  { intros u v t Hu Hv.
    apply (ex_series_dominated _ (fun j => 2 * u j ^ 2 + 2 * t ^ 2 * v j ^ 2) 0).
    - intros j _.
      rewrite Rabs_pos_eq by apply pow2_ge_0.
      generalize (pow2_ge_0 (u j + t * v j)); lra.
    - now apply ex_series_add; apply ex_series_mul. }
  assert (Hdiagonal : square_summable (fun j => pole rho (place p j) * y j)).
  { apply (ex_series_dominated _ (fun j => y j ^ 2) 0); [intros j _|assumption].
    assert (0 <= pole rho (place p j) <= 1).
    { generalize (pow_incr rho 1 (place p j)) (pow_lt rho (place p j)); rewrite pow1.
      unfold pole.
      intros Hle Hpos.
      specialize (Hle ltac:(lra)).
      specialize (Hpos ltac:(lra)); nra. }
    assert (pole rho (place p j) ^ 2 <= 1) by nra.
    rewrite Rabs_pos_eq by apply pow2_ge_0; nra. }
  pose proof (fun u k Hu => Hsub u _ (inner p k y) Hu (overlap_summable rho rho_range p k))
    as Hless.
  unfold image; destruct (rank e p) as [|[|]].
  - eapply ex_series_ext; [|exact Hdiagonal]; intros j; now rewrite Rminus_0_r.
  - now apply Hless.
  - eapply ex_series_ext; [|exact (Hless _ 2%nat (Hless _ 0%nat Hdiagonal))].
    intros j; cbv beta; f_equal; ring.
Qed.

Theorem operator_preserves s f : lies_in s f -> exists g, lies_in s g /\ maps_to e rho f g.
Proof.
  intros [Hf Hparity].
  set (g n := spread Even (image Even (part Even f)) n + spread Odd (image Odd (part Odd f)) n).
  assert (Hg : forall p j, g (place p j) = image p (part p f) j).
  { intros p j.
    unfold g; rewrite !spread_place; destruct p; ring. }
  exists g.
  split; [split|now apply maps_to_parts].
  - apply summable_by_parts; intros p.
    eapply ex_series_ext; [|apply (image_summable p (part p f)), part_summable, Hf].
    intros j; cbv beta; now rewrite <- Hg.
  - destruct s as [[|]|]; [intros j; rewrite Hg; now apply image_zero..|exact I].
Qed.

(** * Eigenvectors of one parity, in its own coordinates *)

Definition part_eigen (p : parity) (l : R) (y : nat -> R) : Prop :=
  square_summable y /\ forall j, l * y j = image p y j.

Lemma eigenspace_part s p l f : in_eigenspace e rho s l f -> part_eigen p l (part p f).
Proof.
  intros [[Hf _] Hmaps].
  split; [now apply part_summable|].
  exact (proj1 (maps_to_parts f _ Hf) Hmaps p).
Qed.

Lemma eigenspace_spread (p : parity) l y : part_eigen p l y -> in_eigenspace e rho p l (spread p y).
Proof.
  intros [Hy Hequation].
  assert (Hsummable : square_summable (spread p y)).
  { apply summable_by_parts; intros q; rewrite part_spread.
    destruct p, q; auto using square_summable_zero. }
  split; [split; [assumption|destruct p; intros j; apply spread_place]|].
  apply maps_to_parts; [assumption|]; intros q j; rewrite part_spread, spread_place.
  destruct p, q; auto; rewrite image_zero by reflexivity; ring.
Qed.

Lemma eigenspace_whole s l f : in_eigenspace e rho s l f -> in_eigenspace e rho Whole l f.
Proof. now intros [[Hf _] Hmaps]. Qed.

Lemma eigenvalue_whole l :
  eigenvalue e rho Whole l <-> exists p : parity, eigenvalue e rho p l.
Proof.
  split.
  - intros (f & n & Hf & Hn).
    destruct (place_cases n) as (p & j & ->).
    exists p, (spread p (part p f)), (place p j).
    split.
    + now apply eigenspace_spread, (eigenspace_part Whole).
    + rewrite spread_place; now destruct p.
  - intros (p & f & n & Hf & Hn).
    exists f, n; eauto using eigenspace_whole.
Qed.

End Operator.
