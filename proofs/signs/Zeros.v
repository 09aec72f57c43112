(** Zeros of a smooth function, counted with multiplicity, and Rolle's theorem for them. *)

From Coq Require Import Arith Reals Lra Lia List.
From Coquelicot Require Import Coquelicot.
Open Scope R_scope.

Implicit Types (F : R -> R) (D : nat -> R -> R) (xs : list R).

Notation count := (count_occ Req_EM_T).

(** D j is the j-th derivative of D 0. *)
Definition derivatives D : Prop := forall j x, is_derive (D j) x (D (S j) x).

(** Each point is a zero of at least the order with which it occurs in the list. *)
Definition vanishes D xs : Prop := forall x j, (j < count xs x)%nat -> D j x = 0.

(** F is smooth, and has at least k zeros. *)
Definition zeros F (k : nat) : Prop :=
  exists D xs, derivatives D /\ (forall x, D 0%nat x = F x) /\ vanishes D xs /\ length xs = k.

Lemma zeros_ext F G k : zeros F k -> (forall x, F x = G x) -> zeros G k.
Proof.
  intros (D & xs & HD & HF & Hxs) HG.
  exists D, xs; split; [assumption|split; [congruence|assumption]].
Qed.

Lemma vanishes_cons D a xs : vanishes D (a :: xs) <-> D (count xs a) a = 0 /\ vanishes D xs.
Proof.
  unfold vanishes; simpl; split.
  - intros Hall; split; [|intros x j Hj]; apply Hall; destruct Req_EM_T; easy || lia.
  - intros [Ha Hxs] x j.
    destruct (Req_EM_T a x) as [<-|_]; [|apply Hxs].
    intros Hj.
    destruct (Nat.eq_dec j (count xs a)) as [->|Hne]; [assumption|apply Hxs; lia].
Qed.

Lemma vanishes_head D a xs : vanishes D (a :: xs) -> D 0%nat a = 0.
Proof.
  intros Hxs.
  apply Hxs, count_occ_In; now left.
Qed.

Lemma vanishes_distinct D xs : NoDup xs -> (forall x, In x xs -> D 0%nat x = 0) -> vanishes D xs.
Proof.
  intros Hdistinct Hzero x j Hj.
  pose proof (proj1 (NoDup_count_occ Req_EM_T xs) Hdistinct x) as Honce.
  replace j with 0%nat by lia.
  apply Hzero, (count_occ_In Req_EM_T); lia.
Qed.

Lemma zeros_exists F k : zeros F (S k) -> exists x, F x = 0.
Proof.
  intros (D & [|a xs] & _ & HF & Hxs & Hlength); [discriminate|].
  exists a.
  rewrite <- HF.
  apply (vanishes_head _ _ _ Hxs).
Qed.

Lemma zeros_fewer F k : zeros F (S k) -> zeros F k.
Proof.
  intros (D & [|a xs] & HD & HF & Hxs & [= Hlength]).
  apply vanishes_cons in Hxs.
  now exists D, xs.
Qed.

(** Multiplying by the variable adds a zero at the origin, by Leibniz's rule. *)
Lemma zeros_times_variable F k : zeros F k -> zeros (fun x => x * F x) (S k).
Proof.
  intros (D & xs & HD & HF & Hxs & <-).
  exists (fun j x => x * D j x + INR j * D (pred j) x), (0 :: xs).
  split; [|split; [|split; [|reflexivity]]].
  - intros j x.
    auto_derive; [repeat split; eexists; apply HD|].
    rewrite !(is_derive_unique _ _ _ (HD _ x)), S_INR.
    destruct j; simpl pred; [simpl|]; ring.
  - intros x; rewrite HF; simpl; ring.
  - intros x j; simpl.
    destruct (Req_EM_T 0 x) as [<-|_]; intros Hj.
    + destruct j; [simpl|rewrite (Hxs 0 (pred (S j))) by lia]; ring.
    + rewrite !Hxs by lia; ring.
Qed.

Lemma zeros_times_power F k r : zeros F k -> zeros (fun x => x ^ r * F x) (r + k).
Proof.
  intros HF.
  induction r as [|r IH]; [|apply zeros_times_variable in IH].
  - apply (zeros_ext _ _ _ HF); intros; ring.
  - apply (zeros_ext _ _ _ IH); intros; simpl; ring.
Qed.

(** * Rolle's theorem *)

Fixpoint descending xs : Prop :=
  match xs with
  | nil => True
  | b :: rest => (forall y, b < y -> count rest y = 0%nat) /\ descending rest
  end.

Lemma insert_descending a xs : descending xs ->
  exists ys, descending ys /\ length ys = S (length xs) /\ forall y, count ys y = count (a :: xs) y.
Proof.
  induction xs as [|b xs IH]; [now exists (a :: nil)|].
  intros [Hb Hxs].
  destruct (Rle_or_lt b a) as [Hba|Hab].
  - exists (a :: b :: xs); repeat split; try assumption.
    intros y Hy.
    rewrite count_occ_cons_neq, Hb by lra; reflexivity.
  - destruct (IH Hxs) as (ys & Hys & Hlength & Hcount).
    exists (b :: ys); repeat split; [|assumption|simpl; congruence|]; intros y.
    + intros Hy.
      rewrite Hcount, count_occ_cons_neq, Hb by lra; reflexivity.
    + simpl in *; rewrite Hcount.
      now destruct (Req_EM_T b y), (Req_EM_T a y).
Qed.

Lemma sort_descending xs :
  exists ys, descending ys /\ length ys = length xs /\ forall y, count ys y = count xs y.
Proof.
  induction xs as [|a xs (ys & Hys & Hlength & Hcount)]; [now exists nil|].
  destruct (insert_descending a ys Hys) as (zs & Hzs & Hlength' & Hcount').
  exists zs; repeat split; [assumption|simpl; congruence|].
  intros y; rewrite Hcount'; simpl; now rewrite Hcount.
Qed.

(** The usual theorem, applied to exp (- a x) F x. *)
Lemma rolle_between F F' a b c : (forall x, is_derive F x (F' x)) -> b < c -> F b = 0 -> F c = 0 ->
  exists y, b < y < c /\ F' y - a * F y = 0.
Proof.
  intros HF Hbc Hb Hc.
  destruct (MVT_cor2 (fun x => exp (- a * x) * F x) (fun x => exp (- a * x) * (F' x - a * F x))
              b c Hbc) as (y & Hslope & Hy).
  - intros x _.
    apply is_derive_Reals.
    auto_derive; [eexists; apply HF|].
    rewrite (is_derive_unique (fun x : R => F x) _ _ (HF x)); ring.
  - exists y; split; [assumption|].
    rewrite Hb, Hc in Hslope.
    apply (Rmult_eq_reg_l (exp (- a * y) * (c - b))); [lra|].
    generalize (exp_pos (- a * y)); nra.
Qed.

Lemma rolle_descending D a xs : derivatives D ->
  forall b, descending (b :: xs) -> vanishes D (b :: xs) ->
  exists ys, length ys = length xs /\ vanishes (fun j x => D (S j) x - a * D j x) ys /\
             forall y, b <= y -> (count ys y <= count xs y)%nat.
Proof.
  intros HD.
  induction xs as [|c xs IH]; intros b [Hb Hsorted] Hzeros; [now exists nil|].
  pose proof (proj2 (proj1 (vanishes_cons _ _ _) Hzeros)) as Hrest.
  destruct (IH c Hsorted Hrest) as (ys & Hlength & Hys & Hcount).
  destruct (Rtotal_order c b) as [Hlt|[->|Hgt]].
  - destruct (rolle_between _ _ a c b (HD 0%nat) Hlt) as (z & Hz & Hzero);
      [eapply vanishes_head; eassumption..|].
    assert (Hnone : forall y, c < y -> count ys y = 0%nat).
    { intros y Hy; generalize (Hcount y (Rlt_le _ _ Hy)) (proj1 Hsorted y Hy); lia. }
    exists (z :: ys); split; [simpl; congruence|split].
    + apply vanishes_cons; now rewrite Hnone.
    + intros y Hy.
      rewrite count_occ_cons_neq, Hnone by lra; lia.
  - exists (b :: ys); split; [simpl; congruence|split].
    + apply vanishes_cons; split; [|assumption].
      specialize (Hcount b (Rle_refl b)).
      rewrite !Hzeros by (rewrite !count_occ_cons_eq by reflexivity; lia); ring.
    + intros y Hy%Hcount; simpl; destruct Req_EM_T; lia.
  - specialize (Hb c Hgt).
    now rewrite count_occ_cons_eq in Hb.
Qed.

Theorem rolle F F' a k : (forall x, is_derive F x (F' x)) ->
  zeros F (S k) -> zeros (fun x => F' x - a * F x) k.
Proof.
  intros HF' (D & unsorted & HD & HF & Hzeros & Hk).
  destruct (sort_descending unsorted) as ([|b xs] & Hsorted & Hlength & Hcount);
    [simpl in Hlength; lia|].
  destruct (rolle_descending D a xs HD b Hsorted) as (ys & Hlength' & Hys & _).
  { intros x j; rewrite Hcount; apply Hzeros. }
  exists (fun j x => D (S j) x - a * D j x), ys.
  split; [|split; [|split; [assumption|simpl in Hlength; lia]]].
  - intros j x.
    auto_derive; [repeat split; eexists; apply HD|].
    rewrite !(is_derive_unique _ _ _ (HD _ x)); ring.
  - intros x.
    rewrite <- (is_derive_unique _ _ _ (HD _ x)), (Derive_ext _ _ x HF), HF.
    now rewrite (is_derive_unique _ _ _ (HF' x)).
Qed.

(** * Power series that converge everywhere *)

Definition entire (a : nat -> R) : Prop := forall x, Rbar_lt (Rabs x) (CV_radius a).

Lemma entire_of_series a : (forall x, ex_series (fun k => a k * x ^ k)) -> entire a.
Proof.
  intros Ha x.
  apply (Rbar_lt_le_trans _ (Rabs (Rabs x + 1))).
  - generalize (Rle_abs (Rabs x + 1)); simpl; lra.
  - apply Rbar_not_lt_le; intros Houtside%CV_disk_outside.
    apply Houtside, ex_series_lim_0, Ha.
Qed.

Lemma entire_derivatives a : entire a -> derivatives (Derive_n (PSeries a)).
Proof. intros Ha j x; apply Derive_correct, (ex_derive_n_PSeries (S j)), Ha. Qed.

Lemma entire_continuous a : entire a -> continuity (PSeries a).
Proof. intros Ha x; apply PSeries_continuity, Ha. Qed.

Lemma entire_zeros a xs :
  entire a -> vanishes (Derive_n (PSeries a)) xs -> zeros (PSeries a) (length xs).
Proof.
  intros Ha%entire_derivatives Hxs.
  now exists (Derive_n (PSeries a)), xs.
Qed.

Lemma rolle_repeated a j k :
  entire a -> zeros (PSeries a) (j + k) -> zeros (PSeries (PS_derive_n j a)) k.
Proof.
  intros Ha Hzeros.
  apply (zeros_ext (Derive_n (PSeries a) j)); [|intros; apply Derive_n_PSeries, Ha].
  revert k Hzeros.
  induction j as [|j IH]; intros k Hzeros; [assumption|].
  rewrite Nat.add_succ_comm in Hzeros.
  apply (zeros_ext _ _ _ (rolle _ _ 0 k (entire_derivatives a Ha j) (IH _ Hzeros))).
  intros; ring.
Qed.

(** A polynomial of degree below k that has k zeros is 0. *)
Lemma polynomial_zeros k : forall a, entire a -> (forall j, (k <= j)%nat -> a j = 0) ->
  zeros (PSeries a) k -> forall j, a j = 0.
Proof.
  induction k as [|k IH]; intros a Ha Hdegree Hzeros; [intros; apply Hdegree; lia|].
  assert (Hderivative : forall j, PS_derive a j = 0).
  { apply IH.
    - intros x; rewrite CV_radius_derive; apply Ha.
    - intros j Hj; unfold PS_derive; rewrite Hdegree by lia; ring.
    - apply (zeros_ext _ _ _ (rolle _ _ 0 k (fun x => is_derive_PSeries a x (Ha x)) Hzeros)).
      intros; ring. }
  assert (Hconstant : forall j, a (S j) = 0).
  { intros j; generalize (Hderivative j) (lt_0_INR (S j) ltac:(lia)); unfold PS_derive; nra. }
  intros [|j]; [|apply Hconstant].
  destruct (zeros_exists _ _ Hzeros) as [x Hx].
  rewrite PSeries_decr_1, (PSeries_ext (PS_decr_1 a) _ x Hconstant), PSeries_const_0 in Hx
    by apply CV_radius_inside, Ha.
  lra.
Qed.
