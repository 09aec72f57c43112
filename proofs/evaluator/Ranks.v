(** The order of the whole spectrum, from the places of the eigenvalues within each parity. *)

From Coq Require Import Reals QArith Qreals List Lra Lia.
From Hermite Require Import Definitions sectors.Bridge evaluator.Claims.
Import ListNotations.
Open Scope R_scope.

(** How many eigenvalues of each parity have been listed so far. *)
Definition tally := parity -> nat.

Definition total (seen : tally) : nat := seen Even + seen Odd.

Definition one_more (p : parity) (seen : tally) : tally :=
  fun q => match p, q with Even, Even | Odd, Odd => S (seen q) | _, _ => seen q end.

Lemma total_one_more p seen : total (one_more p seen) = S (total seen).
Proof.
  destruct p; unfold total; simpl; lia.
Qed.

(** The intervals are positive and decrease, from [ceiling] down. *)
Fixpoint descending (ceiling : Q) (listed : list (parity * Q * Q)) : bool :=
  match listed with
  | [] => negb (Qle_bool ceiling 0)
  | (_, lower, upper) :: rest =>
    Qle_bool upper ceiling && Qle_bool lower upper && descending lower rest
  end.

Lemma descending_step ceiling p lower upper rest :
  descending ceiling ((p, lower, upper) :: rest) = true ->
  Q2R lower <= Q2R upper <= Q2R ceiling /\ descending lower rest = true.
Proof.
  simpl.
  rewrite !Bool.andb_true_iff, !Qle_bool_iff.
  intuition auto using Qle_Rle.
Qed.

Lemma descending_positive listed : forall ceiling,
  descending ceiling listed = true -> 0 < Q2R ceiling.
Proof.
  induction listed as [|[[p lower] upper] rest IH]; intros ceiling Hdown.
  - rewrite <- RMicromega.Q2R_0.
    apply Qlt_Rlt, Qnot_le_lt.
    rewrite <- Qle_bool_iff.
    simpl in Hdown; now destruct (Qle_bool ceiling 0).
  - apply descending_step in Hdown as [Hends Hrest%IH]; lra.
Qed.

Section Operator.

Variables (e : estimate) (rho : R).
Hypothesis Hrho : 0 < rho < 1.

Local Notation next p seen := (lambda e rho (Only p) (S (seen p))).

(** What the counts show: each interval holds the next eigenvalue of its parity, and those that
    are left lie below the last. *)
Fixpoint by_parity (seen : tally) (ceiling : Q) (listed : list (parity * Q * Q)) : Prop :=
  match listed with
  | [] => next Even seen < Q2R ceiling /\ next Odd seen < Q2R ceiling
  | (p, lower, upper) :: rest =>
    Q2R lower < next p seen < Q2R upper /\ by_parity (one_more p seen) lower rest
  end.

Definition all_above (seen : tally) (t : R) : Prop :=
  forall (p : parity) m, (1 <= m <= seen p)%nat -> t < lambda e rho p m.

Lemma lambda_antitone (p : parity) m n :
  (1 <= m <= n)%nat -> lambda e rho p n <= lambda e rho p m.
Proof.
  intros Hmn.
  destruct (Nat.eq_dec m n) as [->|Hne]; [lra|].
  apply Rlt_le, lambda_decreasing; (easy || lia).
Qed.

Lemma all_above_lower seen t t' : all_above seen t -> t' <= t -> all_above seen t'.
Proof.
  intros Habove Ht p m Hm%Habove; lra.
Qed.

Lemma all_above_one_more p seen t :
  all_above seen t -> t < next p seen -> all_above (one_more p seen) t.
Proof.
  intros Habove Hnext q m Hm.
  destruct (le_lt_dec m (seen q)); [apply Habove; lia|].
  assert (q = p /\ m = S (seen p)) as [-> ->]; [|easy].
  destruct p, q; simpl in Hm; split; (easy || lia).
Qed.

Lemma count_is_seen seen (p : parity) t :
  0 < t -> all_above seen t -> next p seen <= t -> count_above e rho p t (seen p).
Proof.
  intros Ht Habove Hnext.
  apply count_above_iff; try easy.
  intros m Hm.
  split; [intros Hless|intros; apply Habove; lia].
  destruct (le_lt_dec m (seen p)); [easy|].
  pose proof (lambda_antitone p (S (seen p)) m ltac:(lia)); lra.
Qed.

Lemma next_at_most seen t :
  0 < t -> all_above seen t ->
  (forall p, next p seen <= t) <-> lambda e rho Whole (S (total seen)) <= t.
Proof.
  intros Ht Habove.
  destruct (count_exists rho Hrho e Even t Ht) as [a Ha].
  destruct (count_exists rho Hrho e Odd t Ht) as [b Hb].
  pose proof (count_above_whole rho Hrho e t a b Ht Ha Hb) as Hab.
  rewrite count_above_iff in Ha, Hb, Hab by easy.
  assert (seen Even <= a)%nat.
  { destruct (Nat.eq_dec (seen Even) 0); [lia|apply Ha, Habove; lia]. }
  assert (seen Odd <= b)%nat.
  { destruct (Nat.eq_dec (seen Odd) 0); [lia|apply Hb, Habove; lia]. }
  unfold total.
  split.
  - intros Hnext.
    pose proof (Rle_not_lt _ _ (Hnext Even)) as Heven.
    pose proof (Rle_not_lt _ _ (Hnext Odd)) as Hodd.
    apply Rnot_lt_le.
    rewrite Ha in Heven; rewrite ?Hb in Hodd; rewrite ?Hab; lia.
  - intros Hnext%Rle_not_lt p.
    apply Rnot_lt_le.
    rewrite Hab in Hnext by lia.
    destruct p; [rewrite Ha|rewrite Hb]; lia.
Qed.

Lemma next_below seen t :
  0 < t -> all_above seen t ->
  next Even seen < t /\ next Odd seen < t <-> lambda e rho Whole (S (total seen)) < t.
Proof.
  intros Ht Habove.
  set (whole := lambda e rho Whole _).
  assert (Hlower : forall u v, u < t -> v < t -> exists s, 0 < s < t /\ u <= s /\ v <= s).
  { intros u v Hu Hv.
    exists (Rmax (t / 2) (Rmax u v)).
    unfold Rmax; repeat destruct (Rle_dec _ _); lra. }
  split.
  - intros [Heven Hodd].
    destruct (Hlower _ _ Heven Hodd) as (s & Hs & Hnext).
    enough (whole <= s) by lra.
    apply next_at_most; [easy|apply (all_above_lower _ t); [easy|lra]|now intros []].
  - intros Hwhole.
    destruct (Hlower _ _ Hwhole Hwhole) as (s & Hs & Hnext & _).
    unfold whole in Hnext.
    rewrite <- next_at_most in Hnext; [|easy|apply (all_above_lower _ t); [easy|lra]].
    generalize (Hnext Even), (Hnext Odd); lra.
Qed.

Lemma next_is_simple seen p q :
  p <> q -> all_above seen (next p seen) -> next q seen < next p seen ->
  lambda e rho Whole (S (total seen)) = next p seen /\ multiplicity e rho Whole (next p seen) 1.
Proof.
  intros Hpq Habove Hother.
  assert (Hl : 0 < next p seen) by (apply lambda_pos; (easy || lia)).
  split.
  - replace (S (total seen)) with (S (seen p) + seen q)%nat
      by (destruct p, q; unfold total; (easy || lia)).
    apply (whole_rank rho Hrho e p q); [easy|lia|].
    apply count_is_seen; (easy || lra).
  - apply (whole_simple rho Hrho e p q); [easy|lia|].
    rewrite eigenvalue_iff_lambda by easy.
    intros (m & Hm & Hequal).
    destruct (le_lt_dec m (seen q)).
    + specialize (Habove q m ltac:(lia)); lra.
    + pose proof (lambda_antitone q (S (seen q)) m ltac:(lia)); lra.
Qed.

(** One interval, given that all that is left after it lies below it. *)
Lemma interval_to_whole seen p lower upper :
  all_above seen upper -> lower < next p seen < upper ->
  next Even (one_more p seen) < lower /\ next Odd (one_more p seen) < lower ->
  let l := lambda e rho Whole (S (total seen)) in
  lower < l < upper /\ eigenvalue e rho p l /\ multiplicity e rho Whole l 1.
Proof.
  intros Habove Hends Hrest.
  destruct (next_is_simple seen p (match p with Even => Odd | Odd => Even end)) as [-> Hsimple].
  - now destruct p.
  - apply (all_above_lower _ upper); [easy|lra].
  - destruct p; simpl in Hrest; lra.
  - split; [easy|split; [|easy]].
    apply eigenvalue_iff_lambda; [easy|apply lambda_pos; (easy || lia)|].
    exists (S (seen p)); split; [lia|easy].
Qed.

Lemma interval_from_whole seen (p : parity) lower upper l :
  0 < lower -> all_above seen upper -> lower < l < upper -> eigenvalue e rho p l ->
  lambda e rho Whole (S (S (total seen))) < lower -> lower < next p seen < upper.
Proof.
  intros Hlower Habove Hends Hl Hrest.
  apply eigenvalue_iff_lambda in Hl as (m & Hm & ->); [|easy|lra].
  destruct (lt_eq_lt_dec m (S (seen p))) as [[Hearlier| ->]|Hlater]; [|easy|].
  - specialize (Habove p m ltac:(lia)); lra.
  - pose proof (lambda_antitone p (S (seen p)) m ltac:(lia)).
    pose proof (lambda_antitone p (S (S (seen p))) m ltac:(lia)).
    rewrite <- (total_one_more p), <- next_below in Hrest.
    + destruct p; simpl in Hrest; lra.
    + easy.
    + apply all_above_one_more; [apply (all_above_lower _ upper)|]; (easy || lra).
Qed.

Theorem by_parity_iff listed : forall seen ceiling,
  descending ceiling listed = true -> all_above seen (Q2R ceiling) ->
  by_parity seen ceiling listed <->
  lambda e rho Whole (S (total seen)) < Q2R ceiling /\ leading e rho (S (total seen)) listed.
Proof.
  induction listed as [|[[p lower] upper] rest IH]; intros seen ceiling Hdown Habove.
  - apply descending_positive in Hdown.
    cbn [by_parity leading].
    rewrite next_below; tauto.
  - apply descending_step in Hdown as [Hends Hdown].
    pose proof (descending_positive _ _ Hdown) as Hlower.
    assert (Hupper : all_above seen (Q2R upper)) by now apply (all_above_lower _ _ _ Habove).
    assert (Hmore : Q2R lower < next p seen -> all_above (one_more p seen) (Q2R lower))
      by now apply all_above_one_more, (all_above_lower _ _ _ Hupper).
    specialize (IH (one_more p seen) lower Hdown).
    cbn [by_parity leading].
    split.
    + intros [Hnext [Hbelow Hrest]%IH]; [|tauto].
      destruct (interval_to_whole seen p _ _ Hupper Hnext); [apply next_below; tauto|].
      rewrite total_one_more in *.
      split; [lra|tauto].
    + intros (_ & Hl & Hparity & _ & Hrest).
      pose proof (interval_from_whole _ _ _ _ _ Hlower Hupper Hl Hparity (proj1 Hrest)).
      rewrite total_one_more in IH; tauto.
Qed.

End Operator.
