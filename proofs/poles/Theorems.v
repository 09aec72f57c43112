(** The Lambert identity, Theorem 7 and the crossings, in the words of Statements.v. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Comparison series.Geometric.
From Hermite Require Import sectors.Secular sectors.Overlaps poles.Root poles.Lambert.
From Hermite Require Import poles.Criterion poles.FirstPole poles.Coincidence.
From Hermite Require Import poles.Determinant poles.Crossing.
Open Scope R_scope.

Theorem lambert_identity j rho : 0 < rho < 1 ->
  let x := rho ^ 2 in
  let above h := central (j + h) * INR h ^ 2 * x ^ h / (1 - x ^ h) in
  let below h := central (j - h) * INR h ^ 2 / (1 - x ^ h) in
  exists sum : R, is_series (fun i => above (S i)) sum /\
  E j rho = 2 * Rpower (1 - x) (5 / 2) * x ^ j / x * (sum - sum_below j (fun i => below (S i))).
Proof.
  intros Hrho x.
  pose proof (square_range rho Hrho : 0 < x < 1) as Hx.
  eexists.
  split; [exact (H_tail j x Hx)|].
  rewrite (H_head_reversed j x j Hx (le_n j)), Nat.sub_diag.
  rewrite (Lambert.lambert_identity j rho Hrho), (Rpower_half_integer (1 - x) 2)
    by (simpl INR; lra).
  cbn [partial].
  fold x.
  unfold Rdiv; ring.
Qed.

Lemma rank_two e : e = Both \/ e = Variance -> rank e Even = 2%nat.
Proof. now intros [-> | ->]. Qed.

Lemma rho_exceptional e j : rank e Even = 2%nat -> (1 <= j)%nat -> exceptional e j (rho_ j).
Proof.
  intros He Hj.
  split; [now apply rho_range|].
  intros rho.
  now apply coincidence_iff.
Qed.

Theorem theorem_7_parameters e : e = Both \/ e = Variance ->
  exists rho_ : nat -> R, is_lim_seq rho_ 1 /\ forall j, (1 <= j)%nat ->
  exceptional e j (rho_ j) /\ lambda e (rho_ j) Even j = kappa (rho_ j) j /\ rho_ j < rho_ (S j) /\
  (forall rho, 0 < rho < 1 -> (E j rho < 0 <-> rho < rho_ j) /\ (0 < E j rho <-> rho_ j < rho)) /\
  E j (rho_ j) = 0 /\ exists slope, is_derive (E j) (rho_ j) slope /\ 0 < slope.
Proof.
  intros He%rank_two.
  exists rho_.
  split; [exact rho_limit|].
  intros j Hj.
  split; [now apply rho_exceptional|].
  split; [now apply coincidence_index|].
  split; [apply rho_increasing; lia|].
  split; [auto using E_negative_iff, E_positive_iff|].
  split; [now apply (E_zero_iff j _ Hj (rho_range j Hj)) | now apply E_slope_positive].
Qed.

Theorem theorem_7_one_pole e rho : e = Both \/ e = Variance -> 0 < rho < 1 ->
  let met j := eigenvalue e rho Even (kappa rho j) in
  ~ met 0%nat /\ forall j k, met j -> met k -> j = k.
Proof.
  intros He%rank_two Hrho.
  split; [now apply kappa_0_never|].
  intros j k.
  now apply coincidence_at_most_one.
Qed.

Theorem proposition_10_bracket : exists rho, exceptional Both 1 rho /\ 2 / 3 < rho < 3 / 4 /\
  lambda Both rho Even 1 = (1 - rho) * rho ^ 2.
Proof.
  exists (rho_ 1).
  split; [now apply rho_exceptional|].
  exact (conj first_pole_bracket (coincidence_index Both eq_refl 1 (le_n 1))).
Qed.

Theorem proposition_S10 :
  let meets rho := lambda Variance rho Even 1 = (1 - rho) * rho ^ 3 in
  (exists rho, 1 / 10 < rho < 1 / 2 /\ meets rho) /\
  forall rho, 0 < rho < 1 -> meets rho -> multiplicity Variance rho Whole ((1 - rho) * rho ^ 3) 2.
Proof.
  split.
  - exists (cross 1).
    exact (conj first_cross_bracket (crossing_value 1 (le_n 1))).
  - intros rho Hrho ->%(at_crossing_iff 1 rho (le_n 1) Hrho).
    exact (crossing_double 1 (le_n 1)).
Qed.

Theorem every_crossing m : (1 <= m)%nat -> exists r, 0 < r < 1 /\
  (forall rho, 0 < rho < 1 ->
     (eigenvalue Variance rho Odd (lambda Variance rho Even m) <-> rho = r)) /\
  lambda Variance r Even m = pole r (2 * m + 1) /\
  multiplicity Variance r Whole (pole r (2 * m + 1)) 2.
Proof.
  intros Hm.
  exists (cross m).
  auto using cross_range, crossing_unique, crossing_value, crossing_double.
Qed.
