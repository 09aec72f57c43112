(** The spectral parts of Theorems 5, S1 and S2, and the count, in the words of Statements.v. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Sums series.Comparison series.Binomial.
From Hermite Require Import series.Convergence sectors.Sequences sectors.Resolvent sectors.Overlaps.
From Hermite Require Import sectors.Gram sectors.Operator sectors.Dimension sectors.Bridge.
From Hermite Require Import sectors.Positivity sectors.Equations poles.Lambert.
Open Scope R_scope.

Theorem operator_is_defined e rho s f : 0 < rho < 1 ->
  lies_in s f -> exists g, lies_in s g /\ maps_to e rho f g.
Proof. intros Hrho; now apply operator_preserves. Qed.

Theorem eigenvalues_are_listed e rho s : 0 < rho < 1 ->
  (forall m, (1 <= m)%nat -> 0 < lambda e rho s m) /\
  (forall m l, (1 <= m)%nat -> (ranked e rho s m l <-> l = lambda e rho s m)) /\
  forall l, eigenvalue e rho s l <-> exists m, (1 <= m)%nat /\ l = lambda e rho s m.
Proof.
  intros Hrho.
  split; [|split; split].
  - intros m Hm; now apply lambda_ranked.
  - now intros ->%ranked_lambda.
  - intros ->; now apply lambda_ranked.
  - intros Heigen.
    apply eigenvalue_iff_lambda; eauto using eigenvalue_positive.
  - intros (m & Hm & ->); now apply lambda_ranked.
Qed.

Theorem secular_series_converge rho : 0 < rho < 1 ->
  (forall p k k' l, off_poles rho p l -> ex_series (G_term rho p k k' l)) /\
  (forall r l, off_poles rho Even l -> ex_series (S_term rho r l)) /\
  forall j, ex_series (E_term j rho).
Proof.
  intros Hrho; repeat split.
  - intros p k k' l [Hl _].
    now apply G_summable.
  - intros r l [Hl _].
    now apply S_summable.
  - intros j; now apply E_summable.
Qed.

Lemma rank_one_equation e rho p m l : rank e p = 1%nat -> 0 < rho < 1 ->
  l = lambda e rho p (S m) <->
  pole rho (place p (S m)) < l < pole rho (place p m) /\ 1 + G rho p (leading p) (leading p) l = 0.
Proof.
  intros Hrank Hrho.
  enough (Hinside : pole rho (place p (S m)) < l < pole rho (place p m) ->
                    1 + G rho p (leading p) (leading p) l = 0 <-> l = lambda e rho p (S m)).
  { generalize (rank1_bracket rho Hrho e p m Hrank); split; [intros ->|]; tauto. }
  intros Hl.
  assert (Hfalls := poles_fall (sector_of rho Hrho p)).
  rewrite (F_zero_iff rho Hrho).
  - generalize (rank1_sign rho Hrho e p m l Hrank Hl); unfold same_sign; lra.
  - apply (poles_above_off rho Hrho p l (S m)), (splits_succ _ Hfalls), Hl.
Qed.

Theorem odd_secular_equation e rho m l : e = Both \/ e = Mean -> 0 < rho < 1 -> (1 <= m)%nat ->
  l = lambda e rho Odd m <-> pole rho (2 * m + 1) < l < pole rho (2 * m - 1) /\ F_odd rho l = 0.
Proof.
  intros He Hrho Hm.
  destruct m as [|m]; [lia|].
  replace (2 * S m - 1)%nat with (place Odd m) by (simpl; lia).
  apply (rank_one_equation e rho Odd); [now destruct He as [-> | ->]|assumption].
Qed.

Theorem odd_unperturbed e rho m : e = Variance \/ e = Neither -> 0 < rho < 1 -> (1 <= m)%nat ->
  lambda e rho Odd m = pole rho (2 * m - 1).
Proof.
  intros He Hrho Hm.
  destruct m as [|m]; [lia|].
  replace (2 * S m - 1)%nat with (place Odd m) by (simpl; lia).
  apply rank0_lambda; [assumption|now destruct He as [-> | ->]].
Qed.

Theorem even_secular_equation e rho m l : e = Mean \/ e = Neither -> 0 < rho < 1 -> (1 <= m)%nat ->
  l = lambda e rho Even m <-> pole rho (2 * m) < l < pole rho (2 * m - 2) /\ F_even rho l = 0.
Proof.
  intros He Hrho Hm.
  destruct m as [|m]; [lia|].
  replace (2 * S m - 2)%nat with (place Even m) by (simpl; lia).
  apply (rank_one_equation e rho Even); [now destruct He as [-> | ->]|assumption].
Qed.

Theorem even_determinant e rho : e = Both \/ e = Variance -> 0 < rho < 1 ->
  (forall l, off_poles rho Even l -> (eigenvalue e rho Even l <-> D_even rho l = 0)) /\
  (forall j, eigenvalue e rho Even (kappa rho j) <-> E j rho = 0) /\
  forall m, (1 <= m)%nat -> pole rho (2 * m + 2) < lambda e rho Even m < pole rho (2 * m - 2).
Proof.
  intros He Hrho.
  assert (Hrank : rank e Even = 2%nat) by now destruct He as [-> | ->].
  split; [intros l Hoff|split; [intros j|intros [|m] Hm; [lia|]]].
  - rewrite off_pole_criterion, D_zero_iff by assumption.
    unfold secular; now rewrite Hrank.
  - rewrite pole_criterion_H by assumption.
    symmetry; now apply E_sign.
  - replace (2 * S m + 2)%nat with (2 * S (S m))%nat by lia.
    replace (2 * S m - 2)%nat with (2 * m)%nat by lia.
    now apply rank2_bracket.
Qed.

Theorem scalar_determinant rho l : 0 < rho < 1 -> off_poles rho Even l ->
  let S_ r := Series (S_term rho r l) in
  D_even rho l = 1 + (1 + rho ^ 2 / 2) * S_ 0%nat - 2 * (1 - rho ^ 2) * S_ 1%nat
                 + 2 * (1 - rho ^ 2) ^ 2 / rho ^ 2 * (S_ 2%nat * (1 + S_ 0%nat) - S_ 1%nat ^ 2).
Proof. intros Hrho [Hl _]; now apply D_even_scalar. Qed.

Theorem simple_within_parity e rho (p : parity) l : 0 < rho < 1 ->
  eigenvalue e rho p l -> multiplicity e rho p l 1.
Proof.
  intros Hrho (m & Hm & ->)%(eigenvalues_are_listed e rho p Hrho).
  now apply simple_in_parity.
Qed.

Theorem nullity_at_most_one rho l : 0 < rho < 1 -> off_poles rho Even l ->
  1 + G rho Even 0 0 l = 0 -> G rho Even 2 0 l <> 0.
Proof. intros Hrho; now apply secular_matrix_nonzero. Qed.

Theorem eigenvalue_count e rho p l n : 0 < rho < 1 ->
  let d k := pole rho (place p k) in d n < l -> (forall k, (k < n)%nat -> l < d k) ->
  exists T, (forall r, is_series (fun k => central k * INR k ^ r * d k / (l - d k)) (T r)) /\
  let (det, corner) := match p, e with
                       | Even, (Both | Variance) => (T 0%nat * T 2%nat - T 1%nat ^ 2, T 0%nat)
                       | Even, (Mean | Neither) => (T 0%nat, 1)
                       | Odd, (Both | Mean) => (T 0%nat + 2 * T 1%nat, 1)
                       | Odd, (Variance | Neither) => (1, 1)
                       end in
  det <> 0 -> ~ eigenvalue e rho p l /\ exists m, count_above e rho p l m /\
  n = (m + if Rlt_dec det 0 then 1 else if Rlt_dec corner 0 then 2 else 0)%nat.
Proof.
  intros Hrho d Hlow Hhigh.
  assert (Hpoles : poles_above rho p l n) by now split.
  exists (fun r => T c r (rho ^ 2) (d 0%nat / l)).
  split.
  - intros r.
    destruct (poles_above_off rho Hrho p l n Hpoles) as [Hl _].
    apply (is_series_eq _ _ _ _ (T_over_poles (sector_of rho Hrho p) c r l poly_growth_c Hl));
      [|reflexivity].
    intros k.
    rewrite central_eq; symmetry; apply Rmult_assoc.
  - assert (Hcount : secular e rho p l <> 0 -> ~ eigenvalue e rho p l /\
                     exists m, count_above e rho p l m /\ n = (m + negatives e rho p l)%nat).
    { intros Hnonzero.
      destruct (inertia_count rho Hrho e p l n Hpoles Hnonzero) as [Hcount Hnone].
      split; [assumption|eexists; split; [exact Hcount|]].
      generalize (negatives_at_most_poles rho Hrho e p l n Hpoles); lia. }
    rewrite <- T_c_odd by nra.
    unfold negatives, secular in Hcount.
    destruct e, p; cbn [rank] in *; destruct (Rlt_dec 1 0); (lra || exact Hcount).
Qed.

Theorem counts_add e rho l m n : 0 < rho < 1 -> 0 < l ->
  count_above e rho Even l m -> count_above e rho Odd l n -> count_above e rho Whole l (m + n).
Proof. intros Hrho; now apply count_above_whole. Qed.
