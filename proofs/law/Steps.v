(** Sums of exponentials that are close to the indicator of y > x, and their means. *)

From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions integrals.Gaussian.
From Hermite Require Import law.Terms law.Averages law.Exponentials law.Expectation law.Laplace.
Open Scope R_scope.

(** The sum rises from at most e to at least 1 - e between a and b. *)
Definition step (a b e : R) (A : (R -> R) -> R) : Prop := combination (Rle 0) A /\
  forall y, 0 <= y ->
  0 <= value A y <= 1 /\ (y <= a -> value A y <= e) /\ (b <= y -> 1 - e <= value A y).

Lemma power_combination r N : 0 <= r ->
  exists A, combination (Rle 0) A /\ forall y, value A y = (1 - exp (- r * y)) ^ N.
Proof.
  intros Hr.
  induction N as [|N (A & HA & EA)].
  - exists (fun F => F 0).
    split; [constructor; lra|].
    intros y.
    unfold value.
    now rewrite Ropp_0, Rmult_0_l, exp_0.
  - exists (fun F => A (fun s => 1 * F s + -1 * F (s + r))).
    split.
    + apply (combination_bind _ _ A (fun s F => 1 * F s + -1 * F (s + r)) HA).
      intros s Hs.
      apply combination_sum; constructor; lra.
    + intros y.
      simpl.
      rewrite <- EA.
      unfold value.
      rewrite <- (combination_scal _ _ _ _ HA).
      apply (combination_ext _ _ _ _ HA).
      intros s _.
      replace (- (s + r) * y) with (- s * y + - r * y) by ring.
      rewrite exp_plus; ring.
Qed.

Lemma bernoulli_bounds u N : 0 <= u <= 1 ->
  0 <= (1 - u) ^ N <= 1 /\ 1 - INR N * u <= (1 - u) ^ N /\ (1 - u) ^ N * (1 + INR N * u) <= 1.
Proof.
  intros Hu.
  induction N as [|N (Hrange & Hlower & Hupper)]; [simpl; lra|].
  rewrite S_INR; simpl.
  assert (Hsquare : 0 <= (1 - u) ^ N * (u * u) * (INR N + 1)).
  { generalize (pos_INR N); intros HN.
    repeat apply Rmult_le_pos; lra. }
  repeat split; nra.
Qed.

(** The sum is (1 - exp(-r y))^N, with N = exp(r (a + b) / 2) and r large. *)
Lemma step_exists a b e : 0 < a < b -> 0 < e -> exists A, step a b e A.
Proof.
  intros Hab He.
  set (c := (a + b) / 2).
  set (d := (b - a) / 2).
  assert (Hc : 0 < c) by (unfold c; lra).
  assert (Hd : 0 < e * d) by (unfold d; nra).
  destruct (filter_ex _ (eventually_large (exp (/ (e * d) * c)))) as [N HN].
  assert (Npos : 0 < INR N) by (generalize (exp_pos (/ (e * d) * c)); lra).
  set (r := ln (INR N) / c).
  assert (EN : INR N = exp (r * c)).
  { rewrite <- (exp_ln _ Npos).
    f_equal; unfold r; field; lra. }
  assert (Hr : / (e * d) < r) by (rewrite EN in HN; apply exp_lt_inv in HN; nra).
  assert (rpos : 0 < r) by (generalize (Rinv_0_lt_compat _ Hd); lra).
  assert (Hsteep : 1 <= e * exp (r * d)).
  { assert (Hlarge : 1 < r * (e * d)) by (apply Rlt_div_l; lra).
    generalize (exp_ineq1_le (r * d)); nra. }
  destruct (power_combination r N) as (A & HA & EA); [lra|].
  exists A.
  split; [easy|].
  intros y Hy.
  rewrite EA.
  destruct (bernoulli_bounds (exp (- r * y)) N) as (Hrange & Hlower & Hupper).
  { generalize (exp_range (- r * y) ltac:(nra)); lra. }
  rewrite EN, <- exp_plus in Hlower, Hupper.
  split; [easy|].
  split; intros Hside.
  - assert (Hbig : exp (r * d) <= exp (r * c + - r * y)) by (apply exp_le; unfold c, d; nra).
    assert (Hone : 1 <= e * (1 + exp (r * c + - r * y))) by nra.
    generalize (exp_pos (r * c + - r * y)); nra.
  - assert (Hsmall : exp (r * c + - r * y) * exp (r * d) <= 1).
    { rewrite <- exp_plus.
      apply exp_range; unfold c, d; nra. }
    generalize (exp_pos (r * d)); nra.
Qed.

(** * The mean of a step *)

Lemma step_above_tail l a b e A : admissible l -> 0 <= e -> step a b e A ->
  upper_tail l b - e <= mean l A.
Proof.
  intros Hl He [HA Hstep].
  refine (is_lim_seq_le _ _ _ _ _ (is_lim_seq_minus' _ _ _ _ (tail_limit l Hl b) (is_lim_seq_const e))
            (mean_limit l A Hl HA)).
  intros n.
  rewrite <- expectation_value by easy.
  eapply Rle_trans; [|apply (expectation_lower l Hl n 1 (- e) (ramp n b))];
    auto using ramp_tame, value_tame; [lra|].
  intros y Hy.
  destruct (Hstep y Hy) as (Hrange & _ & Hright), (Rle_dec b y) as [Hby|Hby].
  - generalize (ramp_range n b y) (Hright Hby); lra.
  - rewrite ramp_left; lra.
Qed.

Lemma step_below_tail l x a b e A : admissible l -> 0 <= e -> x < a -> step a b e A ->
  mean l A - e <= upper_tail l x.
Proof.
  intros Hl He Hx [HA Hstep].
  refine (is_lim_seq_le_loc _ _ _ _ _
            (is_lim_seq_minus' _ _ _ _ (mean_limit l A Hl HA) (is_lim_seq_const e))
            (tail_limit l Hl x)).
  generalize (eventually_large (1 / (a - x))).
  apply filter_imp.
  intros n Hn.
  apply Rlt_div_l in Hn; [|lra].
  rewrite <- expectation_value by easy.
  eapply Rle_trans; [|apply (expectation_lower l Hl n 1 (- e) (value A))];
    auto using ramp_tame, value_tame; [lra|].
  intros y Hy.
  destruct (Hstep y Hy) as (Hrange & Hleft & _), (Rle_dec y a) as [Hya|Hya].
  - generalize (ramp_range n x y) (Hleft Hya); lra.
  - rewrite ramp_right; [lra|].
    generalize (pos_INR n); nra.
Qed.

Lemma exponential_tail_drop a b m : 0 < a <= b -> 0 < m ->
  exp (- a / m) - exp (- b / m) <= (b - a) / a.
Proof.
  intros Hab Hm.
  replace (- a / m) with (- (a / m)) by lra.
  replace (- b / m) with (- (b / m)) by lra.
  apply (Rle_trans _ _ _ (exp_drop _ _)).
  replace (b / m - a / m) with (a / m * ((b - a) / a)) by (field; lra).
  assert (Hratio : 0 <= (b - a) / a) by (apply Rdiv_le_0_compat; lra).
  assert (Hone : exp (- (a / m)) * exp (a / m) = 1) by (rewrite <- exp_plus, Rplus_opp_l; apply exp_0).
  assert (Hpeak : exp (- (a / m)) * (a / m) <= 1).
  { generalize (exp_ineq1_le (a / m)) (exp_pos (- (a / m))); nra. }
  nra.
Qed.

Lemma step_exponential_mean a b e A m : 0 <= a -> 0 <= b -> 0 <= e -> 0 < m -> step a b e A ->
  exp (- b / m) - e <= exponential_mean m A <= exp (- a / m) + e.
Proof.
  intros Ha Hb He Hm [HA Hstep].
  assert (HA' : combination (fun s => 0 < 1 + s * m) A).
  { apply (combination_weaken _ _ _ HA).
    intros s Hs; nra. }
  assert (Hinv := Rinv_0_lt_compat m Hm).
  rewrite <- (mean_beyond_0 m A HA').
  split.
  - assert (Hbefore := mean_between_bound m A Hm HA' 1 0 0 b Hb
                         ltac:(intros t Ht; generalize (Hstep t); lra)).
    assert (Hafter := mean_beyond_bound m A Hm HA' 1 (1 - e) b
                        ltac:(intros t Ht; generalize (Hstep t); lra)).
    generalize (exp_range (- b / m) ltac:(nra)); nra.
  - assert (Hbefore := mean_between_bound m A Hm HA' (-1) (- e) 0 a Ha
                         ltac:(intros t Ht; generalize (Hstep t); lra)).
    assert (Hafter := mean_beyond_bound m A Hm HA' (-1) (-1) a
                        ltac:(intros t Ht; generalize (Hstep t); lra)).
    generalize (exp_range (- 0 / m) ltac:(lra)) (exp_pos (- a / m)); nra.
Qed.

(** Under every exponential law, the mean of A is within e of the probability of exceeding x. *)
Definition approximates (x e : R) (A : (R -> R) -> R) : Prop :=
  combination (Rle 0) A /\ (forall y, 0 <= y -> 0 <= value A y) /\
  forall m, 0 < m -> Rabs (exponential_mean m A - exp (- x / m)) <= e.

Lemma step_approximates x a b e A : 0 < x -> 0 < e <= 1 -> step a b e A ->
  x - e * x / 4 <= a <= b -> b <= x + e * x / 4 -> approximates x (2 * e) A.
Proof.
  intros Hx He HA Ha Hb.
  split; [apply HA|].
  split; [apply HA|].
  intros m Hm.
  set (lo := x - e * x / 4) in *.
  set (hi := x + e * x / 4) in *.
  assert (Hlo : x / 2 <= lo <= x) by (unfold lo; nra).
  assert (Hhi : x <= hi) by (unfold hi; nra).
  assert (Hwidth : (hi - lo) / lo <= e) by (apply Rle_div_l; unfold hi, lo in *; nra).
  assert (Hmono : forall u v, u <= v -> exp (- v / m) <= exp (- u / m)).
  { intros u v Huv.
    apply exp_le.
    generalize (Rinv_0_lt_compat m Hm); nra. }
  apply Rabs_le.
  generalize (step_exponential_mean a b e A m ltac:(lra) ltac:(lra) ltac:(lra) Hm HA)
    (exponential_tail_drop lo hi m ltac:(lra) Hm)
    (Hmono lo a (proj1 Ha)) (Hmono b hi Hb) (Hmono lo x (proj2 Hlo)) (Hmono x hi Hhi).
  lra.
Qed.

(** One step a little before x, and one a little after it. *)
Lemma steps_around l x e : admissible l -> 0 < x -> 0 < e <= 1 -> exists d A B, 0 < d /\
  approximates x (2 * e) A /\ approximates x (2 * e) B /\
  (forall y, 0 <= y -> value B y <= value A y + e) /\
  upper_tail l (x - d) - e <= mean l A /\ mean l B - e <= upper_tail l (x + d).
Proof.
  intros Hl Hx He.
  set (d := e * x / 12).
  assert (Hd : 0 < d <= x / 12) by (unfold d; nra).
  destruct (step_exists (x - 2 * d) (x - d) e) as [A HA]; try lra.
  destruct (step_exists (x + 2 * d) (x + 3 * d) e) as [B HB]; try lra.
  exists d, A, B.
  split; [easy|].
  split; [apply (step_approximates _ _ _ _ _ Hx He HA); unfold d in *; lra|].
  split; [apply (step_approximates _ _ _ _ _ Hx He HB); unfold d in *; lra|].
  repeat split.
  - intros y Hy.
    generalize (proj2 HA y Hy) (proj2 HB y Hy); lra.
  - apply (step_above_tail l (x - 2 * d)); [easy | lra | easy].
  - apply (step_below_tail l _ (x + 2 * d) (x + 3 * d)); [easy | lra | lra | easy].
Qed.
