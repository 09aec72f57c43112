(** The even and the odd part of a sequence, and of a series. *)

From Coq Require Import Reals Lra Lia FunctionalExtensionality.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Comparison sectors.Overlaps.
Open Scope R_scope.

Definition part (p : parity) (f : nat -> R) (j : nat) : R := f (place p j).

(** The sequence whose part of parity p is y, and whose other part is zero. *)
Definition spread (p : parity) (y : nat -> R) (n : nat) : R :=
  match p, Nat.even n with
  | Even, true | Odd, false => y (Nat.div2 n)
  | _, _ => 0
  end.

Lemma place_cases n : exists p j, n = place p j.
Proof. destruct (Nat.Even_or_Odd n) as [[j Hj]|[j Hj]]; [exists Even|exists Odd]; now exists j. Qed.

Lemma spread_place p q y j :
  spread p y (place q j) = match p, q with Even, Even | Odd, Odd => y j | _, _ => 0 end.
Proof. unfold spread; rewrite even_place, div2_place; now destruct p, q. Qed.

Lemma part_spread p q y :
  part q (spread p y) = match p, q with Even, Even | Odd, Odd => y | _, _ => fun _ => 0 end.
Proof. extensionality j; unfold part; rewrite spread_place; now destruct p, q. Qed.

Lemma sum_of_parts f n : f n = spread Even (part Even f) n + spread Odd (part Odd f) n.
Proof.
  destruct (place_cases n) as (p & j & ->).
  rewrite !spread_place.
  destruct p; unfold part; ring.
Qed.

Lemma lies_in_spread (p : parity) f n : lies_in p f -> f n = spread p (part p f) n.
Proof.
  intros [_ Hzero].
  destruct (place_cases n) as (q & j & ->).
  rewrite spread_place.
  now destruct p, q.
Qed.

Lemma partial_spread p y j : partial (spread p y) (place Even j) = partial y j.
Proof.
  induction j as [|j IH]; [reflexivity|].
  replace (place Even (S j)) with (S (place Odd j)) by (simpl; lia).
  cbn [partial].
  replace (place Odd j) with (S (place Even j)) at 1 by (simpl; lia).
  cbn [partial].
  rewrite IH, !spread_place; destruct p; ring.
Qed.

Lemma is_series_spread p y (l : R) : is_series (spread p y) l <-> is_series y l.
Proof.
  rewrite !is_series_partial; split; intros Hlimit P HP; destruct (Hlimit P HP) as [N HN].
  - exists N.
    intros j Hj.
    rewrite <- (partial_spread p); apply HN; simpl; lia.
  - exists (2 * N)%nat.
    intros n Hn.
    destruct (place_cases n) as ([|] & j & ->).
    + rewrite partial_spread; apply HN; simpl in Hn; lia.
    + replace (place Odd j) with (S (place Even j)) by (simpl; lia).
      cbn [partial].
      rewrite partial_spread, spread_place; simpl in Hn; destruct p.
      * apply (HN (S j)); lia.
      * rewrite Rplus_0_r; apply HN; lia.
Qed.

Lemma is_series_parts a (even odd : R) :
  is_series (part Even a) even -> is_series (part Odd a) odd -> is_series a (even + odd).
Proof.
  intros Heven%(is_series_spread Even) Hodd%(is_series_spread Odd).
  apply (is_series_eq _ _ _ _ (is_series_add _ _ _ _ Heven Hodd)); [|reflexivity].
  intros n; symmetry; apply sum_of_parts.
Qed.

Definition square_summable (f : nat -> R) : Prop := ex_series (fun n => f n ^ 2).

Lemma part_summable f p : square_summable f -> square_summable (part p f).
Proof.
  intros Hf.
  destruct (ex_series_dominated (spread p (fun j => part p f j ^ 2)) (fun n => f n ^ 2) 0)
    as [l Hl]; [|assumption|exists l; now apply (is_series_spread p)].
  intros n _.
  destruct (place_cases n) as (q & j & ->).
  rewrite spread_place.
  destruct p, q; unfold part; rewrite Rabs_pos_eq; nra.
Qed.

Lemma summable_by_parts f : (forall p, square_summable (part p f)) -> square_summable f.
Proof.
  intros Hf.
  destruct (Hf Even) as [even Heven], (Hf Odd) as [odd Hodd].
  exists (even + odd).
  now apply is_series_parts.
Qed.

Lemma square_summable_zero f : (forall n, f n = 0) -> square_summable f.
Proof.
  intros Hf.
  exists 0.
  apply (is_series_eq _ _ _ _ is_series_zero); [|reflexivity].
  intros n; rewrite Hf; ring.
Qed.
