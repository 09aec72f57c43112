(** The infinite product in Smirnov's integrand: bounds from a partial product, positivity and
    continuity. *)

From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions series.Comparison law.Terms law.Averages.
Open Scope R_scope.

Definition remaining (l : nat -> R) (n : nat) : R := Series (fun i => l (n + i)%nat).

Lemma div2_spec i : (2 * Nat.div2 i <= i <= 2 * Nat.div2 i + 1)%nat.
Proof.
  generalize (Nat.div2_odd i).
  destruct (Nat.odd i); simpl; lia.
Qed.

(** * The weights *)

Lemma admissible_pos l i : admissible l -> 0 < l i.
Proof.
  intros [Hl _].
  destruct (Hl i); lra.
Qed.

Lemma admissible_le l i j : admissible l -> (i <= j)%nat -> l j <= l i.
Proof.
  intros [Hl _].
  induction 1 as [|j _ IH]; [|destruct (Hl j)]; lra.
Qed.

Lemma remaining_eq l n : admissible l -> remaining l n = Series l - partial l n.
Proof.
  intros [_ Hl].
  now apply is_series_unique, is_series_tail, Series_correct.
Qed.

Lemma remaining_S l n : admissible l -> remaining l n = l n + remaining l (S n).
Proof.
  intros Hl.
  rewrite !remaining_eq by easy.
  simpl; ring.
Qed.

Lemma remaining_nonneg l n : admissible l -> 0 <= remaining l n.
Proof.
  intros Hl.
  rewrite remaining_eq by easy.
  apply -> Rminus_le_0.
  apply partial_le_series; [apply Series_correct, Hl|].
  intros k _.
  now apply Rlt_le, admissible_pos.
Qed.

Lemma remaining_small l e : admissible l -> 0 < e -> eventually (fun n => remaining l n < e).
Proof.
  intros Hl He.
  assert (Hlim := Series_correct l (proj2 Hl)).
  apply is_series_partial, is_lim_seq_spec in Hlim.
  generalize (Hlim (mkposreal e He)).
  apply filter_imp.
  intros n Hn.
  apply Rabs_lt_between in Hn.
  rewrite remaining_eq by easy.
  simpl in Hn; lra.
Qed.

Lemma pair_mean_bounds l k theta : admissible l ->
  2 * l (2 * k + 1)%nat <= pair_mean l k theta <= 2 * l (2 * k)%nat.
Proof.
  intros Hl.
  assert (Hle := admissible_le l (2 * k) (2 * k + 1) Hl ltac:(lia)).
  unfold pair_mean.
  destruct (COS_bound theta); nra.
Qed.

Lemma pair_mean_pos l k theta : admissible l -> 0 < pair_mean l k theta.
Proof.
  intros Hl.
  generalize (pair_mean_bounds l k theta Hl) (admissible_pos l (2 * k + 1) Hl); lra.
Qed.

Lemma pair_mean_continuous l k theta : continuous (pair_mean l k) theta.
Proof.
  unfold pair_mean.
  split_continuity.
Qed.

(** * Partial products *)

Lemma partial_product_nonneg l k m n : 0 <= partial_product l k m n.
Proof.
  induction n as [|n IH]; simpl; [lra|].
  apply Rmult_le_pos; [easy|].
  destruct (Nat.eqb _ _); [lra | apply Rabs_pos].
Qed.

Lemma partial_product_pos l k theta n : admissible l -> (forall j, (j <= k)%nat -> separated l j) ->
  0 < partial_product l k (pair_mean l k theta) n.
Proof.
  intros Hl Hsep.
  induction n as [|n IH]; simpl; [lra|].
  apply Rmult_lt_0_compat; [easy|].
  destruct (Nat.eqb_spec (Nat.div2 n) k) as [_|Hk]; [lra|].
  assert (Hm := pair_mean_bounds l k theta Hl).
  assert (Hpos := pair_mean_pos l k theta Hl).
  assert (Hn := div2_spec n).
  apply Rabs_pos_lt.
  replace (1 - 2 * l n / pair_mean l k theta)
    with ((pair_mean l k theta - 2 * l n) * / pair_mean l k theta) by (field; lra).
  apply Rmult_integral_contrapositive_currified; [|apply Rinv_neq_0_compat; lra].
  destruct (Nat.lt_ge_cases (Nat.div2 n) k) as [Hlt|Hge].
  - generalize (Hsep (Nat.div2 n) ltac:(lia)) (admissible_le l n (2 * Nat.div2 n + 1) Hl ltac:(lia))
      (admissible_le l (2 * Nat.div2 n + 2) (2 * k) Hl ltac:(lia)).
    unfold separated; lra.
  - generalize (Hsep k ltac:(lia)) (admissible_le l (2 * k + 2) n Hl ltac:(lia)).
    unfold separated; lra.
Qed.

Lemma partial_product_continuous l k n theta : admissible l ->
  continuous (fun t => partial_product l k (pair_mean l k t) n) theta.
Proof.
  intros Hl.
  induction n as [|n IH]; simpl; [|destruct (Nat.eqb _ _)];
    split_continuity; auto using pair_mean_continuous.
  now apply Rgt_not_eq, pair_mean_pos.
Qed.

Section Tail.
Variables (l : nat -> R) (k : nat) (m : R) (n : nat).
Hypotheses (Hl : admissible l) (Hn : (2 * k + 2 <= n)%nat) (Hm : 2 * l n <= m).
Let P := partial_product l k m.

Lemma partial_product_step i : (n <= i)%nat ->
  P (S i) = P i * (1 - 2 * l i / m) /\ 0 <= 2 * l i / m.
Proof.
  intros Hi.
  assert (Hle := admissible_le l n i Hl Hi).
  assert (Hpos := admissible_pos l i Hl).
  split; [|apply Rdiv_le_0_compat; lra].
  unfold P; simpl.
  destruct (Nat.eqb_spec (Nat.div2 i) k); [generalize (div2_spec i); lia|].
  rewrite Rabs_pos_eq; [easy|].
  apply -> Rminus_le_0.
  apply Rle_div_l; lra.
Qed.

Lemma partial_product_bounds j :
  P n * (1 - 2 * (remaining l n - remaining l (j + n)) / m) <= P (j + n)%nat <= P n.
Proof.
  induction j as [|j IH]; simpl Nat.add; [lra|].
  destruct (partial_product_step (j + n)) as [-> Hfactor]; [lia|].
  rewrite (remaining_S l (j + n) Hl) in IH.
  assert (Hnonneg : 0 <= P (j + n)%nat) by apply partial_product_nonneg.
  nra.
Qed.

Lemma full_product_limit : is_lim_seq P (full_product l k m).
Proof.
  apply Lim_seq_correct'.
  destruct (ex_finite_lim_seq_decr (fun j => P (j + n)%nat) 0) as [v Hv].
  - intros j.
    simpl Nat.add.
    destruct (partial_product_step (j + n)) as [-> Hfactor]; [lia|].
    generalize (partial_product_nonneg l k m (j + n)); fold P; nra.
  - intros j.
    apply partial_product_nonneg.
  - exists v.
    now apply (is_lim_seq_incr_n P n).
Qed.
End Tail.

(** * The full product *)

Lemma full_product_bounds l k m n r : admissible l -> (2 * k + 2 <= n)%nat -> 2 * l n <= m ->
  Series (fun i => l (n + i)%nat) <= r ->
  partial_product l k m n * (1 - 2 * r / m) <= full_product l k m <= partial_product l k m n.
Proof.
  intros Hl Hn Hm Hr.
  assert (Hlim := full_product_limit l k m n Hl Hn Hm).
  apply (is_lim_seq_incr_n _ n) in Hlim.
  assert (Hbounds := partial_product_bounds l k m n Hl Hn Hm).
  split.
  - refine (is_lim_seq_le _ _ _ _ _ (is_lim_seq_const _) Hlim).
    intros j.
    eapply Rle_trans; [|apply Hbounds].
    apply Rmult_le_compat_l; [apply partial_product_nonneg|].
    assert (Hinv : 0 < / m) by (apply Rinv_0_lt_compat; generalize (admissible_pos l n Hl); lra).
    fold (remaining l n) in Hr.
    generalize (remaining_nonneg l (j + n) Hl); nra.
  - refine (is_lim_seq_le _ _ _ _ _ Hlim (is_lim_seq_const _)).
    apply Hbounds.
Qed.

(** The relative error of the partial products tends to 0, uniformly in the angle. *)
Lemma full_product_uniform l k e : admissible l -> 0 < e ->
  eventually (fun n => forall theta, let m := pair_mean l k theta in
    partial_product l k m n * (1 - e) <= full_product l k m <= partial_product l k m n).
Proof.
  intros Hl He.
  assert (Hpos := admissible_pos l (2 * k + 1) Hl).
  destruct (remaining_small l (e * l (2 * k + 1)%nat) Hl) as [N HN]; [nra|].
  exists (N + 2 * k + 2)%nat.
  intros n Hn theta m.
  assert (Hm := pair_mean_bounds l k theta Hl).
  fold m in Hm.
  replace e with (2 * (e * m / 2) / m) by (field; lra).
  apply full_product_bounds; [easy | lia | |].
  - generalize (admissible_le l (2 * k + 1) n Hl ltac:(lia)); lra.
  - generalize (HN n ltac:(lia)); unfold remaining; nra.
Qed.

Lemma full_product_pos l k theta : admissible l -> (forall j, (j <= k)%nat -> separated l j) ->
  0 < full_product l k (pair_mean l k theta).
Proof.
  intros Hl Hsep.
  destruct (full_product_uniform l k (1 / 2) Hl) as [n Hn]; [lra|].
  generalize (Hn n (le_n n) theta) (partial_product_pos l k theta n Hl Hsep).
  simpl; lra.
Qed.

Lemma full_product_continuous l k theta : admissible l -> (forall j, (j <= k)%nat -> separated l j) ->
  continuous (fun t => full_product l k (pair_mean l k t)) theta.
Proof.
  intros Hl Hsep.
  apply filterlim_locally.
  intros [e He].
  assert (Hpos := full_product_pos l k theta Hl Hsep).
  set (v := full_product l k (pair_mean l k theta)) in *.
  set (d := e / (4 * (v + e))).
  assert (Hd : 0 < d) by (apply Rdiv_lt_0_compat; lra).
  assert (Ed : d * (v + e) = e / 4) by (unfold d; field; lra).
  destruct (full_product_uniform l k d Hl Hd) as [n Hn].
  specialize (Hn n (le_n n)).
  assert (Hnear := partial_product_continuous l k n theta Hl).
  generalize (proj1 (filterlim_locally _ _) Hnear (pos_div_2 (pos_div_2 (mkposreal e He)))).
  apply filter_imp.
  intros t Ht.
  apply Rabs_lt_between' in Ht.
  apply Rabs_lt_between'.
  generalize (Hn t) (Hn theta).
  simpl in *; fold v.
  set (p := partial_product l k (pair_mean l k theta) n) in *.
  intros Hthere Hhere.
  assert (Hsmall : d < 1 / 4) by nra.
  assert (Hp : p <= v + e / 2) by nra.
  nra.
Qed.

Lemma smirnov_integrand_continuous l x k theta :
  admissible l -> (forall j, (j <= k)%nat -> separated l j) ->
  continuous (smirnov_integrand l x k) theta.
Proof.
  intros Hl Hsep.
  unfold smirnov_integrand.
  split_continuity.
  - apply pair_mean_continuous.
  - now apply Rgt_not_eq, pair_mean_pos.
  - now apply full_product_continuous.
  - now apply Rgt_not_eq, sqrt_lt_R0, full_product_pos.
Qed.
