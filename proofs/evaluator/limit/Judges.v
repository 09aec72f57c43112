(** The judges of a p-value and of a quantile. Each first proves enclosures of the leading
    eigenvalues from the guesses in its plan, and then sums Smirnov's formula. *)

From Coq Require Import Reals QArith Qreals List Lra Lia.
From Interval Require Import Xreal Interval.
From Hermite Require Import Definitions law.Terms law.Theorems.
From Hermite Require Import evaluator.Answers evaluator.Claims evaluator.Spectrum.
From Hermite Require Import evaluator.limit.Claims evaluator.limit.Weights evaluator.limit.Sums.
Open Scope R_scope.

(** A poor plan leaves a claim undecided, and can do no other harm. *)
Record plan := Plan {
  bits : positive;                    (* of the arithmetic *)
  terms : nat;                        (* past the last pole, in a count of eigenvalues *)
  places : Z;                         (* the aim is an absolute error of 2^-places *)
  pairs : nat;                        (* the most terms of Smirnov's sum, less one *)
  doublings : nat;                    (* of the number of nodes, at most *)
  guesses : list (parity * Z * Z)     (* (p, m, s) guesses an eigenvalue within 2^-s of m 2^-s *)
}.

Definition around (guess : parity * Z * Z) : parity * Q * Q :=
  let '(p, m, s) := guess in
  let scale := Z.to_pos (Z.shiftl 1 s) in (p, (m - 1) # scale, (m + 1) # scale).

Lemma Qle_bool_decides a b : decides (if Qle_bool a b then Yes else No) (Q2R a <= Q2R b).
Proof.
  destruct (Qle_bool a b) eqn:Htest; simpl.
  - now apply Qle_Rle, Qle_bool_iff.
  - intros Hle%Rle_Qle%Qle_bool_iff; congruence.
Qed.

Lemma tail_below_zero l x : admissible l -> x <= 0 -> upper_tail l x = 1.
Proof.
  intros Hl Hx.
  generalize (upper_tail_range l x Hl) (upper_tail_nonincreasing l x 0 Hl Hx).
  rewrite (upper_tail_at_0 l Hl); lra.
Qed.

(** The tail does not increase, so a wrong sign at either end refutes the claim. *)
Lemma quantile_decides l alpha lower upper a b :
  admissible l -> separated l 0 -> 0 < lower ->
  compares a alpha (upper_tail l lower) -> compares b (upper_tail l upper) alpha ->
  decides (a and_then b)
    (exists q, lower < q < upper /\ forall x, upper_tail l x = alpha <-> x = q).
Proof.
  intros Hl Hseparated Hlower Ha Hb.
  destruct a; [destruct b| |]; simpl in *; try easy; [now apply quantile_between| |].
  all: intros (q & Hq & Hroot).
  all: generalize (proj2 (Hroot q) eq_refl).
  - generalize (upper_tail_nonincreasing l q upper Hl); lra.
  - generalize (upper_tail_nonincreasing l lower q Hl); lra.
Qed.

Module LawJudges (I : IntervalOps).

Module Import Smirnov := SmirnovSums I.
Module Import Order := Comparisons I.
Module Import OfSpectra := SpectrumJudge I.

Section Plan.

Variables (prec : I.precision) (p : plan) (w : given) (e : estimate).

Local Notation rho := (rho_given w).
Local Notation exactly_le a b := (if Qle_bool a b then Yes else No).

Definition enclose_listed (listed : list (parity * Q * Q)) : list I.type :=
  map (fun '(_, lower, upper) => I.join (of_Q prec lower) (of_Q prec upper)) listed.

Definition enclose_weights (from : nat) (weights : list I.type) : Prop :=
  forall i, (i < length weights)%nat ->
  encloses (nth i weights I.nai) (eigenvalues e rho (from + i)) /\
  eigenvalues e rho (S (from + i)) < eigenvalues e rho (from + i).

Lemma enclose_listed_correct listed : forall from,
  leading e rho (S from) listed -> enclose_weights from (enclose_listed listed).
Proof.
  induction listed as [|[[parity lower] upper] rest IH]; [easy|].
  intros from (Hends & _ & _ & Hnext & Hrest) [|i] Hi.
  - rewrite Nat.add_0_r; unfold eigenvalues.
    split; [|lra].
    apply (Smirnov.J.join_correct _ _ _ _ _ (of_Q_correct _ _) (of_Q_correct _ _)); lra.
  - rewrite <- Nat.add_succ_comm.
    now apply (IH _ Hrest), Nat.succ_lt_mono.
Qed.

(** Runs a judge on enclosures of the leading eigenvalues, if the guesses prove right. *)
Definition with_eigenvalues (judge : list I.type -> answer) : answer :=
  let listed := map around (guesses p) in
  match judge_spectrum prec (terms p) w e listed with
  | Yes => judge (enclose_listed listed)
  | _ => Undecided
  end.

Lemma with_eigenvalues_decides judge (P : R -> Prop) :
  (forall weights, 0 < rho < 1 -> enclose_weights 0 weights -> decides (judge weights) (P rho)) ->
  decides (with_eigenvalues judge) ((exists r, is_given w r) /\ forall r, is_given w r -> P r).
Proof.
  intros Hjudge.
  unfold with_eigenvalues.
  generalize (judge_spectrum_decides prec (terms p) w e (map around (guesses p))).
  destruct (judge_spectrum _ _ _ _ _); [|easy..].
  intros [[r Hgiven] Hleading].
  rewrite (is_given_unique w r Hgiven) in Hgiven.
  apply (decides_iff _ _ (P rho)).
  - split; [now intros [_ Hall]; apply Hall|].
    intros HP; split; [eauto|now intros r' ->%is_given_unique].
  - now apply Hjudge, enclose_listed_correct, Hleading; [apply Hgiven|].
Qed.

Definition enclose_tail (weights : list I.type) (x : Q) : I.type :=
  let n := length weights in
  enclose_remainder prec (places p) (places p + Zpos (bits p)) (doublings p)
    (fun i => nth i weights I.nai) n (power prec (enclose_given prec w) n)
    (of_Q prec x) (pairs p) 0.

Lemma enclose_limit_tail weights x : 0 < rho < 1 -> enclose_weights 0 weights -> 0 < Q2R x ->
  encloses (enclose_tail weights x) (limit_tail e rho (Q2R x)).
Proof.
  intros Hrho Hweights Hx.
  apply enclose_tail_correct with (r := rho ^ length weights); try assumption.
  - now apply eigenvalues_admissible.
  - now apply eigenvalues_remaining.
  - apply power_correct, enclose_given_correct.
  - apply of_Q_correct.
Qed.

(** A probability lies in [0, 1], however close to an end it is. *)
Definition judge_probability (lower upper : Q) (found : I.type) : answer :=
  (if Qle_bool lower 0 then Yes else less prec (of_Q prec lower) found)
  and_then (if Qle_bool 1 upper then Yes else less prec found (of_Q prec upper)).

Lemma judge_probability_decides lower upper found value :
  0 <= value <= 1 -> encloses found value ->
  decides (judge_probability lower upper found) (Q2R lower <= value <= Q2R upper).
Proof.
  intros Hrange Hfound.
  apply decides_and; [generalize (Qle_bool_decides lower 0)|generalize (Qle_bool_decides 1 upper)].
  all: rewrite ?RMicromega.Q2R_0, ?RMicromega.Q2R_1.
  all: destruct (Qle_bool _ _); intros; [simpl in *; lra|].
  all: apply compares_le, less_compares; (assumption || apply of_Q_correct).
Qed.

Definition judge_p_value (statistic lower upper : Q) : answer :=
  with_eigenvalues (fun weights =>
    if Qle_bool statistic 0 then exactly_le lower 1 and_then exactly_le 1 upper
    else judge_probability lower upper (enclose_tail weights statistic)).

Theorem judge_p_value_decides statistic lower upper :
  decides (judge_p_value statistic lower upper) (p_value_claim w e statistic lower upper).
Proof.
  apply with_eigenvalues_decides; intros weights Hrho Hweights.
  pose proof (eigenvalues_admissible e _ Hrho) as Hadmissible.
  generalize (Qle_bool_decides statistic 0).
  rewrite RMicromega.Q2R_0.
  destruct (Qle_bool statistic 0); intros Hsign.
  - unfold limit_tail.
    rewrite (tail_below_zero _ _ Hadmissible Hsign : upper_tail (fun i => _) _ = 1).
    rewrite <- RMicromega.Q2R_1.
    apply decides_and; intros; apply Qle_bool_decides.
  - apply judge_probability_decides; [now apply upper_tail_range|].
    now apply enclose_limit_tail, Rnot_le_lt.
Qed.

Definition judge_quantile (level lower upper : Q) : answer :=
  let alpha := of_Q prec (1 - level) in
  provided is_positive (of_Q prec lower),
  provided is_positive (of_Q prec upper),
  with_eigenvalues (fun weights =>
    provided Nat.ltb 1 (length weights),
    less prec alpha (enclose_tail weights lower)
    and_then less prec (enclose_tail weights upper) alpha).

Theorem judge_quantile_decides level lower upper :
  decides (judge_quantile level lower upper) (quantile_claim w e level lower upper).
Proof.
  apply decides_provided; intros Hlower%(is_positive_correct _ _ (of_Q_correct _ _)).
  apply decides_provided; intros Hupper%(is_positive_correct _ _ (of_Q_correct _ _)).
  apply with_eigenvalues_decides; intros weights Hrho Hweights.
  apply decides_provided; intros Hlength%Nat.ltb_lt.
  rewrite <- RMicromega.Q2R_1, <- Q2R_minus.
  apply quantile_decides; [now apply eigenvalues_admissible|now apply (Hweights 1%nat)|easy|..].
  all: apply less_compares; (apply of_Q_correct || now apply enclose_limit_tail).
Qed.

End Plan.

End LawJudges.
