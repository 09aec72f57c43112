(** Once scaled by a power of a, each smooth sum is an integral against the measure of Mass.v, and
    is enclosed from a range of t = a nu alone. A bisection of that range then decides signs. *)

From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import series.Sums evaluator.Intervals alternation.Smooth alternation.Floats.
From Hermite Require Import alternation.uniform.Mass alternation.uniform.Steps.
Open Scope R_scope.

(** * The scaled sums *)

Lemma integral_as_series a nu f :
  integral a f (a * nu) = sqrt a * Series (fun k => c k * f (a * (INR k - nu))).
Proof.
  rewrite <- Series_scal_l.
  apply Series_ext.
  intros k.
  unfold summand.
  now rewrite Rmult_minus_distr_l, Rmult_assoc.
Qed.

Lemma scaled_A a nu : sqrt a * A a nu = integral a psi (a * nu).
Proof.
  now rewrite integral_as_series.
Qed.

Lemma scaled_T1 a nu : 0 < a -> sqrt a * a * T1 a nu = integral a bern (a * nu).
Proof.
  intros positive.
  rewrite integral_as_series.
  unfold T1.
  field.
  lra.
Qed.

Lemma scaled_T2 a nu :
  0 < a -> sqrt a * a ^ 2 * T2 a nu = integral a (fun u => u * bern u) (a * nu).
Proof.
  intros positive.
  rewrite integral_as_series.
  unfold T2.
  field.
  lra.
Qed.

Lemma scaled_B a nu : 0 < a ->
  sqrt a * a * B a nu =
  2 * (integral a bern (a * (nu - / 2)) + a * nu * integral a psi (a * (nu - / 2))).
Proof.
  intros positive.
  rewrite <- scaled_A, <- scaled_T1 by easy.
  unfold B.
  ring.
Qed.

(** Keeps the kernel from unfolding the tables. *)
Local Opaque masses integral_range psi_table bern_table weighted_table.

(** * Their enclosures *)

(** Of the scaled A, T_2 and A T_2 - T_1^2. *)
Record even_ranges := { A_range : I.type; T2_range : I.type; det_range : I.type }.

Definition even_sums (ti : I.type) : even_ranges :=
  let weights := masses ti in
  let ai := integral_range psi_table weights in
  let t1i := integral_range bern_table weights in
  let t2i := integral_range weighted_table weights in
  {| A_range := ai; T2_range := t2i; det_range := (ai * t2i - t1i * t1i)%I |}.

Definition B_range (ti : I.type) : I.type :=
  let weights := masses (I.join (ti - #1 / #40) ti)%I in
  (#2 * (integral_range bern_table weights + ti * integral_range psi_table weights))%I.

Section Cell.

Variables (a nu : R) (ti : I.type).
Hypothesis a_small : 0 < a <= 1 / 20.
Hypothesis t_range : 0 <= a * nu <= 6.
Hypothesis t_inside : encloses ti (a * nu).

Lemma A_range_correct : encloses (A_range (even_sums ti)) (sqrt a * A a nu).
Proof.
  rewrite scaled_A.
  exact (psi_table_correct a (a * nu) ti a_small ltac:(lra) t_inside).
Qed.

Lemma T2_range_correct : encloses (T2_range (even_sums ti)) (sqrt a * a ^ 2 * T2 a nu).
Proof.
  rewrite scaled_T2 by lra.
  exact (weighted_table_correct a (a * nu) ti a_small ltac:(lra) t_inside).
Qed.

Lemma det_range_correct :
  encloses (det_range (even_sums ti)) (a ^ 3 * (A a nu * T2 a nu - T1 a nu ^ 2)).
Proof.
  pose proof (bern_table_correct a (a * nu) ti a_small ltac:(lra) t_inside) as T1_inside.
  rewrite <- scaled_T1 in T1_inside by lra.
  replace (a ^ 3 * _) with
    (sqrt a * A a nu * (sqrt a * a ^ 2 * T2 a nu) - sqrt a * a * T1 a nu * (sqrt a * a * T1 a nu))
    by ring [(sqrt_sqrt a ltac:(lra))].
  exact (J.sub_correct prec _ _ _ _
    (J.mul_correct prec _ _ _ _ A_range_correct T2_range_correct)
    (J.mul_correct prec _ _ _ _ T1_inside T1_inside)).
Qed.

Lemma B_range_correct : encloses (B_range ti) (sqrt a * a * B a nu).
Proof.
  assert (range : -1 <= a * (nu - / 2) <= 6) by lra.
  assert (inside : encloses (I.join (ti - #1 / #40) ti)%I (a * (nu - / 2))).
  { apply (J.join_correct _ _ (a * nu - 1 / 40) (a * nu)); [enclose .. | lra]. }
  rewrite scaled_B by lra.
  exact (J.mul_correct prec _ _ _ _ (I.fromZ_correct prec 2)
    (J.add_correct prec _ _ _ _ (bern_table_correct a _ _ a_small range inside)
      (J.mul_correct prec _ _ _ _ t_inside (psi_table_correct a _ _ a_small range inside)))).
Qed.

End Cell.

(** * The bisection *)

Definition signs_hold (even : even_ranges) (bi : I.type) : bool :=
  let two_pi := (#2 * I.pi prec)%I in
  is_negative (bi * det_range even + two_pi * T2_range even)%I &&
  is_positive (two_pi + A_range even * bi)%I.

Lemma signs_hold_correct a nu even bi :
  0 < a ->
  encloses (A_range even) (sqrt a * A a nu) ->
  encloses (T2_range even) (sqrt a * a ^ 2 * T2 a nu) ->
  encloses (det_range even) (a ^ 3 * (A a nu * T2 a nu - T1 a nu ^ 2)) ->
  encloses bi (sqrt a * a * B a nu) ->
  signs_hold even bi = true -> 0 < Phi a nu /\ 0 < 2 * PI + a ^ 2 * A a nu * B a nu.
Proof.
  intros positive A_inside T2_inside det_inside B_inside [first second]%andb_prop.
  pose proof (I.pi_correct prec).
  eapply is_negative_correct in first; [| enclose].
  eapply is_positive_correct in second; [| enclose].
  split.
  - apply (Rmult_lt_reg_l (sqrt a * a ^ 2)).
    + apply Rmult_lt_0_compat; [now apply sqrt_lt_R0 | now apply pow_lt].
    + unfold Phi.
      lra.
  - apply (Rlt_le_trans _ _ _ second), Req_le.
    ring [(sqrt_sqrt a ltac:(lra))].
Qed.

Fixpoint bisect (test : I.type -> bool) (depth : nat) (li ui : I.type) : bool :=
  match depth with
  | O => false
  | S less =>
      if test (I.join li ui) then true
      else let mi := ((li + ui) / #2)%I in bisect test less li mi && bisect test less mi ui
  end.

Lemma bisect_correct test depth t : forall li ui l u,
  encloses li l -> encloses ui u -> l <= t <= u -> bisect test depth li ui = true ->
  exists ti, encloses ti t /\ test ti = true.
Proof.
  induction depth as [| depth IH]; intros li ui l u l_inside u_inside range; [easy |].
  cbn [bisect].
  destruct (test (I.join li ui)) eqn:passed.
  - exists (I.join li ui).
    split; [now apply (J.join_correct _ _ l u) | exact passed].
  - intros [left right]%andb_prop.
    assert (middle : encloses ((li + ui) / #2)%I ((l + u) / 2)) by enclose.
    destruct (Rle_or_lt t ((l + u) / 2)).
    + exact (IH _ _ _ _ l_inside middle ltac:(lra) left).
    + exact (IH _ _ _ _ middle u_inside ltac:(lra) right).
Qed.
