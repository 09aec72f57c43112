(** Enclosures of T_0, T_1 and T_2, and the number of poles above a point. *)

From Coq Require Import ZArith Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Interval Require Import Xreal Interval.
From Hermite Require Import series.Sums series.Comparison evaluator.Tails evaluator.Intervals.
Open Scope R_scope.

Module SecularSums (I : IntervalOps).

Include Enclosures I.

Record sums := Sums { t0 : I.type; t1 : I.type; t2 : I.type }.

Definition enclose_each (s : sums) (f : nat -> R) : Prop :=
  encloses (t0 s) (f 0%nat) /\ encloses (t1 s) (f 1%nat) /\ encloses (t2 s) (f 2%nat).

Section Precision.

Variable prec : I.precision.

Local Infix "+" := (I.add prec) : interval_scope.
Local Infix "-" := (I.sub prec) : interval_scope.
Local Infix "*" := (I.mul prec) : interval_scope.
Local Infix "/" := (I.div prec) : interval_scope.
Local Notation "[ n ]" := (I.fromZ prec n%Z) : interval_scope.

(** c q / (1 - q), with q written once so that a wide interval loses nothing. *)
Definition summand (ci qi : I.type) : I.type := (ci / ([1] - qi) - ci)%I.

Lemma summand_correct ci qi a q :
  encloses ci a -> encloses qi q -> encloses (summand ci qi) (a * (q / (1 - q))).
Proof.
  intros Ha Hq.
  assert (Hgap : encloses ([1] - qi)%I (1 - q)) by enclose.
  pose proof (I.sub_correct prec _ _ _ _ (I.div_correct prec _ _ _ _ Ha Hgap) Ha) as Hterm.
  fold (summand ci qi) in Hterm.
  simpl in Hterm; unfold Xdiv' in Hterm.
  destruct (is_zero_spec (1 - q)).
  - now destruct (I.convert (summand ci qi)).
  - now replace (a * (q / (1 - q))) with (a / (1 - q) - a) by now field.
Qed.

(** Adds n terms from k on, and then the tail. Here ci holds c_k, and qi holds q x^k. *)
Fixpoint add_terms (n : nat) (xi : I.type) (k : Z) (ci qi : I.type) (s : sums) : sums :=
  match n with
  | O =>
    let rest := tail prec k (ci * qi)%I qi xi in
    Sums (t0 s + rest)%I (t1 s + rest)%I (t2 s + rest)%I
  | S n =>
    let term := summand ci qi in
    add_terms n xi (Z.succ k) (next_c prec ci k) (qi * xi)%I
      (Sums (t0 s + term)%I (t1 s + term * [k])%I (t2 s + term * [k * k])%I)
  end.

Lemma add_terms_correct xi x q : 0 <= x < 1 -> 0 <= q -> encloses xi x ->
  forall n k ci qi s, (1 <= n + k)%nat -> encloses ci (c k) -> encloses qi (q * x ^ k) ->
  enclose_each s (fun r => partial (T_term c r x q) k) ->
  enclose_each (add_terms n xi (Z.of_nat k) ci qi s) (fun r => T c r x q).
Proof.
  intros Hx Hq Hxi.
  induction n as [|n IH]; intros k ci qi s Hk Hci Hqi (H0 & H1 & H2); cbn [add_terms].
  - assert (Hweight : encloses (ci * qi)%I (c k * (q * x ^ k))) by enclose.
    repeat split; (eapply tail_correct; [exact Hweight|exact Hqi|exact Hxi|eassumption|]).
    1-3: intros Hpast; apply T_tail; (lia || easy).
  - rewrite <- Nat2Z.inj_succ.
    pose proof (summand_correct _ _ _ _ Hci Hqi) as Hterm.
    set (term := c k * (q * x ^ k / (1 - q * x ^ k))) in Hterm.
    apply IH; [lia| | |].
    + rewrite <- (Rmult_1_r (c (S k))).
      apply next_c_correct.
      now rewrite Rmult_1_r.
    + replace (q * x ^ S k) with (q * x ^ k * x) by (simpl; ring).
      enclose.
    + repeat split; cbn [t0 t1 t2 partial]; apply J.add_correct; try assumption.
      * now replace (T_term c 0 x q k) with term by (unfold T_term, term; ring).
      * replace (T_term c 1 x q k) with (term * INR k) by (unfold T_term, term; ring).
        enclose.
      * replace (T_term c 2 x q k) with (term * INR (k * k))
          by (rewrite mult_INR; unfold T_term, term; ring).
        rewrite <- Nat2Z.inj_mul.
        enclose.
Qed.

(** The terms k <= n and the tail. At a pole, or short of the last, the result is the whole line. *)
Definition secular_sums (n : nat) (xi qi : I.type) : sums :=
  add_terms (S n) xi 0 [1]%I qi (Sums I.zero I.zero I.zero).

Theorem secular_sums_correct n xi qi x q :
  0 <= x < 1 -> 0 <= q -> encloses xi x -> encloses qi q ->
  enclose_each (secular_sums n xi qi) (fun r => T c r x q).
Proof.
  intros Hx Hq Hxi Hqi.
  apply (add_terms_correct xi x q Hx Hq Hxi (S n) 0%nat).
  - lia.
  - apply I.fromZ_correct.
  - now rewrite pow_O, Rmult_1_r.
  - repeat split; apply J.zero_correct.
Qed.

Definition determinant (s : sums) : I.type := (t0 s * t2 s - I.sqr prec (t1 s))%I.

Lemma determinant_correct s x q :
  enclose_each s (fun r => T c r x q) -> encloses (determinant s) (det_T c x q).
Proof.
  intros (H0 & H1 & H2).
  unfold determinant, det_T.
  enclose.
  rewrite <- Rsqr_pow2.
  now apply J.sqr_correct.
Qed.

(** How many of q, q x, q x^2, ... exceed 1, if fewer than n do and none may equal 1. *)
Fixpoint count_poles (n : nat) (xi qi : I.type) : option nat :=
  match n with
  | O => None
  | S n =>
    let gap := ([1] - qi)%I in
    if is_positive gap then Some O
    else if is_negative gap then option_map S (count_poles n xi (qi * xi)%I)
    else None
  end.

Theorem count_poles_correct n xi qi x q p :
  0 <= x < 1 -> 0 <= q -> encloses xi x -> encloses qi q -> count_poles n xi qi = Some p ->
  (forall k, (k < p)%nat -> 1 < q * x ^ k) /\ (forall k, (p <= k)%nat -> q * x ^ k < 1).
Proof.
  intros Hx Hq Hxi.
  revert qi q p Hq.
  induction n as [|n IH]; intros qi q p Hq Hqi; [easy|].
  assert (Hgap : encloses ([1] - qi)%I (1 - q)) by enclose.
  cbn [count_poles].
  destruct (is_positive _) eqn:Hbelow; [|destruct (is_negative _) eqn:Habove; [|easy]].
  - apply (is_positive_correct _ _ Hgap) in Hbelow.
    intros [= <-].
    split; intros k Hk; [lia|].
    pose proof (pow_at_most_1 x k).
    nra.
  - apply (is_negative_correct _ _ Hgap) in Habove.
    destruct (count_poles n xi _) as [p'|] eqn:Hrest; [|easy].
    intros [= <-].
    apply (IH _ (q * x)) in Hrest as [Hbefore Hafter]; [|nra|enclose].
    split; intros [|k] Hk; simpl; rewrite <- ?Rmult_assoc.
    + lra.
    + apply Hbefore; lia.
    + lia.
    + apply Hafter; lia.
Qed.

End Precision.

End SecularSums.
