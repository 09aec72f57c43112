(** An enclosure of P(T > x) by Smirnov's alternating sum, from bounds on the first n weights. *)

From Coq Require Import ZArith Reals Lra Lia List.
From Interval Require Import Xreal Interval.
From Hermite Require Import Definitions law.Terms law.Products law.Theorems evaluator.Intervals.
From Hermite Require Import evaluator.limit.Quadrature evaluator.limit.Substitution.
From Hermite Require Import evaluator.limit.Integrand evaluator.limit.Rules.
Open Scope R_scope.

(** The alternating sum of the terms from the k-th on. *)
Definition remainder l x (k : nat) : R := (-1) ^ k * (upper_tail l x - smirnov_sum l x k).

Lemma remainder_step l x k : remainder l x k = smirnov_term l x k - remainder l x (S k).
Proof.
  assert (Hsign : (-1) ^ k * (-1) ^ k = 1).
  { rewrite <- Rpow_mult_distr, <- (pow1 k) at 1; f_equal; ring. }
  unfold remainder, smirnov_sum; simpl.
  ring [Hsign].
Qed.

Lemma remainder_bounds l x k : admissible l -> 0 < x -> (forall j, (j <= k)%nat -> separated l j) ->
  0 <= remainder l x k <= smirnov_term l x k.
Proof.
  intros Hl Hx Hseparated.
  assert (Hsign : forall i, (i <= S k)%nat -> 0 <= remainder l x i).
  { intros i Hi.
    apply smirnov_bounds; [easy..|intros j Hj; apply Hseparated; lia]. }
  generalize (Hsign k ltac:(lia)) (Hsign (S k) ltac:(lia)) (remainder_step l x k); lra.
Qed.

Module SmirnovSums (I : IntervalOps).

Include AverageRules I.

Section Plan.

(** The aim is an absolute error of 2^-places. An exponential below exp(-cutoff) is only bounded,
    since adding numbers of very different sizes is slow. *)
Variables (prec : I.precision) (places cutoff : Z) (doublings : nat).
(** The first n weights, a bound on the sum of the others, and the point. *)
Variables (li : nat -> I.type) (n : nat) (ri xi : I.type).

Local Infix "+" := (I.add prec) : interval_scope.
Local Infix "-" := (I.sub prec) : interval_scope.
Local Infix "*" := (I.mul prec) : interval_scope.
Local Infix "/" := (I.div prec) : interval_scope.
Local Notation "[ n ]" := (I.fromZ prec n%Z) : interval_scope.

Definition tolerance : I.type := I.power_int prec [2]%I (- places).

(** Twice each of the first weights, outside pair k. *)
Fixpoint other_weights (k count : nat) : list I.type :=
  match count with
  | O => nil
  | S i => if Nat.eqb (Nat.div2 i) k then other_weights k i else ([2] * li i)%I :: other_weights k i
  end.

Definition enclose_product (others : list I.type) (ui : I.type) : I.type :=
  let one := [1]%I in
  fold_right (fun wi product => product * I.abs (one - wi * ui))%I one others.

Definition enclose_by_rate (k : nat) : I.type -> I.type :=
  let most := ([2] * li (2 * k))%I in
  let least := ([2] * li (2 * k + 1))%I in
  let centre := ((I.inv prec most + I.inv prec least) / [2])%I in
  let radius := ((I.inv prec most - I.inv prec least) / [2])%I in
  let others := other_weights k n in
  let negligible := I.join I.zero (I.exp prec (I.neg [cutoff]%I)) in
  fun ti =>
  let ui := (centre + radius * ti)%I in
  let yi := (xi * ui)%I in
  let decay := if is_positive (yi - [cutoff])%I then negligible else I.exp prec (I.neg yi) in
  (decay / (I.sqrt prec (enclose_product others ui * (most * least)) * ui))%I.

Definition enclose_term (k : nat) : I.type :=
  let least := ([2] * li (2 * k + 1))%I in
  if andb (Nat.ltb (2 * k + 2) n) (is_positive (least - [2] * ri)%I) then
    let average := enclose_average prec tolerance (enclose_by_rate k) doublings in
    I.join average (average / I.sqrt prec ([1] - [2] * ri / least))%I
  else I.nai.

(** From term k on, until a term is negligible or [more] further terms have been taken. *)
Fixpoint enclose_remainder (more k : nat) : I.type :=
  let term := enclose_term k in
  match more with
  | O => I.join I.zero term
  | S more =>
    if is_positive (term - tolerance)%I then (term - enclose_remainder more (S k))%I
    else I.join I.zero term
  end.

Variables (l : nat -> R) (r x : R).
Hypotheses (Hl : admissible l) (Hremaining : remaining l n <= r) (Hx : 0 < x).
Hypotheses (Hri : encloses ri r) (Hxi : encloses xi x).
Hypothesis Hli : forall i, (i < n)%nat -> encloses (li i) (l i) /\ l (S i) < l i.

Lemma enclose_product_correct k ui u count : (count <= n)%nat -> encloses ui u ->
  encloses (enclose_product (other_weights k count) ui) (partial_product l k (/ u) count).
Proof.
  intros Hcount Hu.
  induction count as [|i IH]; [apply I.fromZ_correct|].
  specialize (IH ltac:(lia)).
  destruct (Hli i Hcount) as [Hweight _].
  cbn [other_weights partial_product].
  destruct (Nat.eqb _ _); [now rewrite Rmult_1_r|].
  unfold Rdiv; rewrite Rinv_inv.
  apply J.mul_correct, J.abs_correct; enclose.
Qed.

Lemma enclose_by_rate_correct k ti t : (2 * k + 2 < n)%nat -> encloses ti t ->
  encloses (enclose_by_rate k ti) (by_rate l x k n t).
Proof.
  intros Hk Ht.
  destruct (Hli (2 * k)%nat) as [Hmost _], (Hli (2 * k + 1)%nat) as [Hleast _]; try lia.
  unfold enclose_by_rate, by_rate.
  set (ui := (_ + _ * ti)%I); set (u := segment _ _ t).
  assert (Hu : encloses ui u) by (unfold ui, u, segment; enclose; apply J.inv_correct; enclose).
  enclose; [|now apply enclose_product_correct].
  destruct (is_positive _) eqn:Hlarge; [|apply J.exp_correct; enclose].
  apply (is_positive_correct _ (x * u - IZR cutoff)) in Hlarge; [|enclose].
  apply (J.join_correct _ _ 0 (exp (- IZR cutoff))); [enclose|apply J.exp_correct; enclose|].
  split; apply Rlt_le; [apply exp_pos|apply exp_increasing; lra].
Qed.

Lemma separated_below k : (2 * k + 2 < n)%nat -> forall j, (j <= k)%nat -> separated l j.
Proof.
  intros Hk j Hj.
  unfold separated.
  replace (2 * j + 2)%nat with (S (2 * j + 1)) by lia.
  apply Hli; lia.
Qed.

Lemma enclose_term_correct k : encloses (enclose_term k) (smirnov_term l x k).
Proof.
  unfold enclose_term.
  destruct (andb _ _) eqn:Htests; [|enclose].
  apply andb_prop in Htests as [Hk%Nat.ltb_lt Hsmall].
  destruct (Hli (2 * k + 1)%nat) as [Hleast _]; [lia|].
  apply (is_positive_correct _ (2 * l (2 * k + 1)%nat - 2 * r)) in Hsmall; [|enclose].
  assert (Hseparated := separated_below k Hk).
  assert (Haverage : encloses (enclose_average prec tolerance (enclose_by_rate k) doublings)
                              (average (by_rate l x k n))).
  { apply enclose_average_correct.
    - now apply by_rate_mixture.
    - now apply by_rate_continuous.
    - intros ti t; now apply enclose_by_rate_correct. }
  eapply J.join_correct; [| |apply (term_bounds l x k Hl Hseparated n r); (lia || lra)]; enclose.
Qed.

Lemma enclose_remainder_correct more : forall k,
  encloses (enclose_remainder more k) (remainder l x k).
Proof.
  assert (Hlast : forall k, encloses (I.join I.zero (enclose_term k)) (remainder l x k)).
  { intros k.
    destruct (Nat.ltb (2 * k + 2) n) eqn:Hk.
    - apply (J.join_correct _ _ _ _ _ J.zero_correct (enclose_term_correct k)).
      now apply remainder_bounds, separated_below, Nat.ltb_lt.
    - unfold enclose_term; rewrite Hk.
      apply I.join_correct; right; apply J.nai_correct. }
  induction more as [|more IH]; intros k; cbn [enclose_remainder]; [easy|].
  destruct (is_positive _); [|easy].
  rewrite remainder_step.
  apply J.sub_correct; [apply enclose_term_correct|apply IH].
Qed.

Theorem enclose_tail_correct pairs : encloses (enclose_remainder pairs 0) (upper_tail l x).
Proof.
  replace (upper_tail l x) with (remainder l x 0) by (unfold remainder, smirnov_sum; simpl; ring).
  apply enclose_remainder_correct.
Qed.

End Plan.

End SmirnovSums.
