(** Encloses an integral against the measure of Mass.v, for all a <= 1/20 at once. The integrand
    is bounded by a step function on a fixed grid, and the steps are summed by parts, so that only
    the mass up to each node is needed. *)

From Coq Require Import Reals List Lra Lia.
From Interval Require Import Interval.
From Hermite Require Import series.Monotone evaluator.Intervals alternation.Smooth.
From Hermite Require Import alternation.Floats alternation.uniform.Summands alternation.uniform.Mass.
Import ListNotations.
Open Scope R_scope.

(** * The grid *)

(** The numerator is odd, which keeps the nodes off the removable singularity at 0. *)
Definition node (z : Z) : R := IZR (2 * z + 1) / 128.

(** Steps are 1/64 long up to 4, and then grow geometrically. *)
Definition next (z : Z) : Z := z + 1 + Z.max 0 ((z - 256) / 16).

(** So far below -6 that even the upper bound on the mass is 0 there. *)
Definition first_node : Z := -392.

Definition step_count : nat := 920.

Fixpoint last_node (n : nat) (z : Z) : Z :=
  match n with
  | O => z
  | S m => last_node m (next z)
  end.

Fixpoint grid (n : nat) (z : Z) : list Z :=
  match n with
  | O => [z]
  | S m => z :: grid m (next z)
  end.

Lemma grid_reaches_far : 1000000 <= node (last_node step_count first_node).
Proof.
  assert (far : (128000000 <= 2 * last_node step_count first_node + 1)%Z) by now vm_compute.
  apply IZR_le in far.
  unfold node.
  lra.
Qed.

Lemma node_next z : node z <= node (next z).
Proof.
  apply Rmult_le_compat_r; [lra |].
  apply IZR_le.
  unfold next.
  lia.
Qed.

Lemma node_sign z : if (z <? 0)%Z then node z < 0 else 0 < node z.
Proof.
  unfold node.
  destruct (Z.ltb_spec z 0).
  - generalize (IZR_lt (2 * z + 1) 0 ltac:(lia)).
    lra.
  - generalize (IZR_lt 0 (2 * z + 1) ltac:(lia)).
    lra.
Qed.

Lemma node_nonzero z : node z <> 0.
Proof.
  generalize (node_sign z).
  destruct (z <? 0)%Z; lra.
Qed.

Notation "# n" := (I.fromZ prec n%Z) (at level 0) : interval_scope.

Definition node_range (z : Z) : I.type := (#(2 * z + 1) / #128)%I.

Lemma node_range_correct z : encloses (node_range z) (node z).
Proof.
  unfold node_range, node.
  enclose.
Qed.

(** * The mass up to each node *)

(** The library's square root of a negative interval has no upper end. *)
Definition root (xi : I.type) : I.type := if is_negative xi then I.zero else I.sqrt prec xi.

Lemma root_correct xi x : encloses xi x -> encloses (root xi) (sqrt x).
Proof.
  intros inside.
  unfold root.
  destruct (is_negative xi) eqn:negative; [| enclose].
  rewrite sqrt_neg_0 by now apply Rlt_le, (is_negative_correct xi).
  enclose.
Qed.

Definition mass_range (ti : I.type) : I.type -> I.type :=
  let density := (#4 / I.pi prec)%I in
  let offset := (ti + I.join (#(-1) / #40) (#1 / #20))%I in
  fun ui => root (density * (ui + offset))%I.

Lemma mass_range_correct a ti t ui u :
  0 < a <= 1 / 20 -> encloses ti t -> encloses ui u -> encloses (mass_range ti ui) (mass a (u + t)).
Proof.
  intros small t_inside u_inside.
  assert (shifted : forall e, -1 / 40 <= e <= 1 / 20 ->
    encloses (mass_range ti ui) (sqrt (4 / PI * (u + t + e)))).
  { intros e range.
    apply root_correct.
    rewrite Rplus_assoc.
    enclose.
    - apply I.pi_correct.
    - eapply J.join_correct; [| | exact range]; enclose. }
  apply (contains_connected _ _ _ (shifted (- (a / 2)) ltac:(lra)) (shifted a ltac:(lra))).
  split; [apply mass_lower | apply mass_upper]; lra.
Qed.

(** A constant, like the tables below, so that it is computed only once. *)
Definition nodes : list I.type := map node_range (grid step_count first_node).

Definition masses (ti : I.type) : list I.type := map (mass_range ti) nodes.

(** * Summation by parts *)

(** [height y z] encloses an upper bound of f between two nodes. *)
Definition caps (height : Z -> Z -> I.type) (f : R -> R) : Prop :=
  forall y z, exists h, encloses (height y z) h /\ forall x, node y <= x <= node z -> f x <= h.

(** How far the step function falls at each node; it ends at 0. *)
Fixpoint drops (height : Z -> Z -> I.type) (n : nat) (z : Z) (before : I.type) : list I.type :=
  match n with
  | O => [before]
  | S m => let after := height z (next z) in (before - after)%I :: drops height m (next z) after
  end.

(** The sum of the products, and the bound on the tail. *)
Fixpoint by_parts (falls weights : list I.type) : I.type :=
  match falls, weights with
  | fall :: falls, weight :: weights => (fall * weight + by_parts falls weights)%I
  | _, _ => (#3 / #1000)%I
  end.

Section Integral.

Variables (a t : R) (ti : I.type).
Hypothesis a_small : 0 < a <= 1 / 20.
Hypothesis t_range : -1 <= t <= 6.
Hypothesis t_inside : encloses ti t.

Lemma by_parts_from_node height f n :
  caps height f -> decays f -> forall z hi h, encloses hi h -> 1000000 <= node (last_node n z) ->
  exists bound,
    encloses (by_parts (drops height n z hi) (map (mass_range ti) (map node_range (grid n z))))
      bound /\
    integral a f t - integral_upto a f t (node z) + h * mass a (node z + t) <= bound.
Proof.
  intros capped small.
  induction n as [| n IH]; intros z hi h inside far; cbn [drops grid map by_parts last_node] in *;
    pose proof (mass_range_correct a ti t _ _ a_small t_inside (node_range_correct z)).
  - exists (h * mass a (node z + t) + 3 / 1000).
    split; [enclose |].
    generalize (integral_tail a ltac:(lra) f t ltac:(lra) t_range small _ far).
    lra.
  - destruct (capped z (next z)) as [h' [inside' above]].
    destruct (IH (next z) _ h' inside' far) as [bound [rest_inside rest]].
    exists ((h - h') * mass a (node z + t) + bound).
    split; [enclose |].
    generalize (integral_on_step a ltac:(lra) f t _ _ h' (node_next z) above).
    lra.
Qed.

Definition all_drops (height : Z -> Z -> I.type) : list I.type :=
  drops height step_count first_node I.zero.

Lemma by_parts_above height f :
  caps height f -> decays f ->
  exists bound,
    encloses (by_parts (all_drops height) (masses ti)) bound /\
    integral a f t <= bound.
Proof.
  intros capped small.
  destruct (by_parts_from_node height f _ capped small _ _ 0 J.zero_correct grid_reaches_far)
    as [bound [inside above]].
  exists bound.
  split; [exact inside |].
  unfold integral_upto in above.
  rewrite points_negative in above.
  - simpl in above.
    lra.
  - lra.
  - unfold node.
    simpl.
    lra.
Qed.

End Integral.

(** * Both sides *)

(** The drops of a step function above f, and of one above - f. *)
Record table := { over : list I.type; under : list I.type }.

Definition tabulate (height depth : Z -> Z -> I.type) : table :=
  {| over := all_drops height; under := all_drops depth |}.

Definition integral_range (steps : table) (weights : list I.type) : I.type :=
  I.join (I.neg (by_parts (under steps) weights)) (by_parts (over steps) weights).

Definition tabulates (steps : table) (f : R -> R) : Prop :=
  forall a t ti, 0 < a <= 1 / 20 -> -1 <= t <= 6 -> encloses ti t ->
  encloses (integral_range steps (masses ti)) (integral a f t).

Theorem tabulate_correct height depth f :
  caps height f -> caps depth (fun u => - f u) -> decays f -> tabulates (tabulate height depth) f.
Proof.
  intros capped floored small a t ti a_small t_range t_inside.
  pose proof (by_parts_above a t ti a_small t_range t_inside) as one_side.
  destruct (one_side _ _ capped small) as [upper [upper_inside above]].
  destruct (one_side _ _ floored (decays_opp f small)) as [lower [lower_inside below]].
  rewrite integral_opp in below.
  apply (J.join_correct _ _ _ _ _ (J.neg_correct _ _ lower_inside) upper_inside).
  lra.
Qed.

(** * The three tables *)

Definition bern_range (z : Z) : I.type := (node_range z / (I.exp prec (node_range z) - #1))%I.

Definition psi_range (z : Z) : I.type := ((bern_range z - #1) / node_range z)%I.

Lemma bern_range_correct z : encloses (bern_range z) (bern (node z)).
Proof.
  pose proof (node_range_correct z).
  rewrite bern_formula by apply node_nonzero.
  unfold bern_range.
  enclose.
  now apply J.exp_correct.
Qed.

Lemma psi_range_correct z : encloses (psi_range z) (psi (node z)).
Proof.
  pose proof (node_range_correct z).
  pose proof (bern_range_correct z).
  pose proof (node_nonzero z) as off.
  pose proof (exp_minus_1_neq_0 _ off).
  replace (psi (node z)) with ((bern (node z) - 1) / node z).
  - unfold psi_range.
    enclose.
  - rewrite bern_formula, psi_formula by easy.
    now field.
Qed.

Definition psi_table : table := tabulate (fun _ z => psi_range z) (fun y _ => I.neg (psi_range y)).

Lemma psi_table_correct : tabulates psi_table psi.
Proof.
  apply tabulate_correct; [intros y z; eexists; split .. | apply decays_psi].
  - apply psi_range_correct.
  - intros x range.
    apply psi_monotone, range.
  - apply J.neg_correct, psi_range_correct.
  - intros x range.
    apply Ropp_le_contravar, psi_monotone, range.
Qed.

Definition bern_table : table :=
  tabulate (fun y _ => bern_range y) (fun _ z => I.neg (bern_range z)).

Lemma bern_table_correct : tabulates bern_table bern.
Proof.
  apply tabulate_correct; [intros y z; eexists; split .. | apply decays_bern].
  - apply bern_range_correct.
  - intros x range.
    apply bern_antitone, range.
  - apply J.neg_correct, bern_range_correct.
  - intros x range.
    apply Ropp_le_contravar, bern_antitone, range.
Qed.

(** u b(u) is not monotone, so each factor is bounded by itself. *)
Definition weighted_table : table :=
  tabulate
    (fun y z => node_range z * bern_range (if (z <? 0)%Z then z else y))%I
    (fun y z => I.neg (node_range y * bern_range (if (y <? 0)%Z then y else z))%I).

Lemma weighted_table_correct : tabulates weighted_table (fun u => u * bern u).
Proof.
  apply tabulate_correct; [intros y z; eexists; split .. | apply decays_weighted_bern].
  - apply J.mul_correct; [apply node_range_correct | apply bern_range_correct].
  - intros x [left right].
    generalize (node_sign z) (bern_positive x) (bern_antitone _ _ left) (bern_antitone _ _ right).
    destruct (z <? 0)%Z; nra.
  - apply J.neg_correct, J.mul_correct; [apply node_range_correct | apply bern_range_correct].
  - intros x [left right].
    generalize (node_sign y) (bern_positive x) (bern_antitone _ _ left) (bern_antitone _ _ right).
    destruct (y <? 0)%Z; nra.
Qed.
