(** Uniform limits of functions on the line. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions.
Open Scope R_scope.

Definition uniformly (u : nat -> R -> R) (f : R -> R) : Prop :=
  forall eps, 0 < eps -> eventually (fun n => forall t, Rabs (u n t - f t) <= eps).

Lemma regular_limit u f : (forall n, regular (u n)) -> uniformly u f -> regular f.
Proof.
  intros Hu Hlimit; split.
  - intros x.
    apply filterlim_locally; intros [eps Heps].
    destruct (Hlimit (eps / 4)) as [n Hn]; [lra|].
    specialize (Hn n (le_n n)).
    assert (Hquarter : 0 < eps / 4) by lra.
    generalize (proj1 (filterlim_locally _ _) (proj1 (Hu n) x) (mkposreal _ Hquarter)).
    apply filter_imp; intros y Hy.
    change (Rabs (u n y - u n x) < eps / 4) in Hy.
    change (Rabs (f y - f x) < eps).
    generalize (Hn x) (Hn y); split_Rabs; lra.
  - destruct (Hlimit 1 Rlt_0_1) as [n Hn], (Hu n) as (_ & bound & Hbound).
    exists (bound + 1); intros t.
    generalize (Hn n (le_n n) t) (Hbound t); split_Rabs; lra.
Qed.

Lemma uniformly_cauchy u :
  (forall eps, 0 < eps -> exists N, forall i j t, (N <= i)%nat -> (N <= j)%nat ->
     Rabs (u i t - u j t) <= eps) ->
  uniformly u (fun t => Lim_seq (fun n => u n t)).
Proof.
  intros Hcauchy eps Heps.
  destruct (Hcauchy (eps / 2)) as [N HN]; [lra|].
  exists N; intros i Hi t.
  assert (Hlimit : ex_finite_lim_seq (fun n => u n t)).
  { apply ex_lim_seq_cauchy_corr; intros [delta Hdelta]; simpl.
    destruct (Hcauchy (delta / 2)) as [M HM]; [lra|].
    exists M; intros j k Hj Hk; generalize (HM j k t Hj Hk); lra. }
  apply Lim_seq_correct', is_lim_seq_spec in Hlimit.
  destruct (Hlimit (pos_div_2 (mkposreal _ Heps))) as [M HM].
  generalize (HM (N + M)%nat ltac:(lia)) (HN i (N + M)%nat t Hi ltac:(lia)); simpl; split_Rabs; lra.
Qed.

Lemma uniformly_pointwise u f t : uniformly u f -> is_lim_seq (fun n => u n t) (f t).
Proof.
  intros Hlimit; apply is_lim_seq_spec; intros [eps Heps]; simpl.
  generalize (Hlimit (eps / 2) ltac:(lra)); apply filter_imp; intros n Hn.
  generalize (Hn t); lra.
Qed.

Lemma same_limit (a b : nat -> R) (l m : R) :
  is_lim_seq a l -> is_lim_seq b m -> (forall n, a n = b n) -> l = m.
Proof.
  intros Ha Hb Hab.
  apply (is_lim_seq_ext _ _ _ Hab), is_lim_seq_unique in Ha.
  apply is_lim_seq_unique in Hb; congruence.
Qed.
