(** The eigenvalues decrease strictly, and f_n has exactly n turns: t^r f_n (t) changes sign
    exactly n times. *)

From Coq Require Import Reals Lra Lia List Classical.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import Definitions sectors.Independence integrals.Regular signs.Changes.
From Hermite Require Import signs.Weight signs.Operator signs.Rule signs.Spectrum.
From Hermite Require Import signs.Perturbation.
Open Scope R_scope.

Lemma unit_interval_connected (P : R -> Prop) : P 0 ->
  (forall a, (forall eps, 0 < eps -> exists b, Rabs (b - a) <= eps /\ P b) -> P a) ->
  (forall a, 0 <= a < 1 -> P a -> exists b, a < b <= 1 /\ P b) -> P 1.
Proof.
  intros Hstart Hclosed Hstep.
  destruct (completeness (fun a => a <= 1 /\ P a)) as (a & Hupper & Hleast).
  { now exists 1; intros a []. }
  { exists 0; split; [lra|assumption]. }
  assert (Ha : P a).
  { apply Hclosed; intros eps Heps.
    apply NNPP; intros Hnone.
    enough (a <= a - eps) by lra.
    apply Hleast; intros b Hb; apply Rnot_lt_le; intros Hnear.
    apply Hnone; exists b; split; [generalize (Hupper b Hb); split_Rabs; lra|apply Hb]. }
  destruct (Hleast 1) as [Hshort| <-]; [now intros b []| |assumption].
  destruct (Hstep a) as (b & Hab & Hb); [|assumption|].
  - split; [apply Hupper; split; [lra|]|]; assumption.
  - generalize (Hupper b (conj (proj2 Hab) Hb)); lra.
Qed.

Lemma small_step (d : nat -> R) eps room m : 0 < eps -> 0 < room ->
  exists e, 0 < e <= room /\ forall i, (i < m)%nat -> e * Rabs (d i) <= eps.
Proof.
  intros Heps Hroom.
  induction m as [|m (e & He & IH)]; [exists room; split; [lra|lia]|].
  destruct (Rle_or_lt (e * Rabs (d m)) eps) as [Hsmall|Hlarge].
  - exists e; split; [assumption|intros i Hi].
    destruct (Nat.eq_dec i m) as [->|Hne]; [assumption|apply IH; lia].
  - assert (Hd : 0 < Rabs (d m)) by nra.
    apply (proj2 (Rlt_div_l _ _ _ Hd)) in Hlarge.
    exists (eps / Rabs (d m)); split; [split; [now apply Rdiv_lt_0_compat|lra]|intros i Hi].
    destruct (Nat.eq_dec i m) as [->|Hne]; [apply Req_le; field; lra|].
    generalize (IH i ltac:(lia)) (Rabs_pos (d i)); nra.
Qed.

Section Counting.

Context {W : (R -> R) -> R} (HW : even_weight W) {r nu f} (Hf : spectrum W r nu f).

Let f_regular := spectrum_regular r Hf.

Section Level.

Variables (l : R) (m k : nat).
Hypothesis m_below : nu m < l.
Hypothesis m_above : forall i, (i < m)%nat -> l <= nu i.

Local Notation few := (few r f m k).
Local Notation pure := (pure nu l m).

Lemma few_closed c d :
  (forall eps, 0 < eps -> exists e, Rabs e <= eps /\ few (fun i => c i + e * d i)) -> few c.
Proof.
  intros Happroach (eta & Heta & Hnear)%changes_persist.
  destruct (regular_scaled_small _ eta (regular_combination m d f f_regular) Heta)
    as (eps & Heps & Hsmall).
  destruct (Happroach eps Heps) as (e & He & Hfew).
  apply Hfew, Hnear; intros t.
  eapply Rle_trans, (Hsmall e t He); apply Req_le; f_equal; unfold combination.
  rewrite (sum_below_linear m e (fun i => c i * f i t) (fun i => d i * f i t)); intros; ring.
Qed.

Lemma few_opposite c : few (fun i => - c i) -> few c.
Proof.
  intros Hfew Hturns; apply Hfew; revert Hturns.
  apply (changes_transfer _ _ k (-1)); [lra|].
  intros t Ht%Rsqr_pos_lt; unfold Rsqr, combination in *.
  rewrite (sum_below_linear m (-1) (fun _ => 0) (fun i => c i * f i t) (fun i => - c i * f i t)),
    (sum_below_zero m (fun _ => 0)); intros; lra.
Qed.

(** Along the segment from c to z, which avoids 0, having few turns is both open and closed. *)
Lemma few_segment c j z : pure c -> (j < m)%nat -> c j <> 0 -> few c -> 0 <= c j * z j -> few z.
Proof.
  intros Hpure Hj Hc Hfew Hside.
  set (P a :=
    forall y, (forall i, (i < m)%nat -> nu i = l -> y i = c i + a * (z i - c i)) -> few y).
  enough (Hend : P 1) by (apply Hend; intros; ring).
  apply unit_interval_connected.
  - destruct (few_nearby HW Hf l m k m_below m_above c j Hpure Hj Hc Hfew) as (eps & Heps & Hnear).
    intros y Hy; apply Hnear; intros i Hi Hlevel.
    rewrite (Hy i Hi Hlevel); apply Rabs_le; lra.
  - intros a Happroach y Hy.
    apply (few_closed y (fun i => z i - c i)); intros eps (b & Hb & HP)%Happroach.
    exists (b - a); split; [assumption|].
    apply HP; intros i Hi Hlevel; rewrite (Hy i Hi Hlevel); ring.
  - intros a Ha HP.
    set (x i := if Req_EM_T (nu i) l then c i + a * (z i - c i) else 0).
    assert (Hx : forall i, nu i = l -> x i = c i + a * (z i - c i))
      by (intros i; unfold x; now destruct Req_EM_T).
    destruct (few_nearby HW Hf l m k m_below m_above x j) as (eps & Heps & Hnear); auto.
    { intros i _; unfold x; destruct Req_EM_T; auto. }
    { destruct (Hpure j Hj) as [->%Hx|]; [|contradiction].
      assert (Hsquare : 0 < (1 - a) * (c j * c j)) by (apply Rmult_lt_0_compat; nra).
      intros Hzero%(Rmult_eq_compat_l (c j)); nra. }
    destruct (small_step (fun i => z i - c i) eps (1 - a) m Heps) as (e & He & Hsmall); [lra|].
    exists (a + e); split; [lra|].
    intros y Hy; apply Hnear; intros i Hi Hlevel.
    replace (y i - x i) with (e * (z i - c i)) by (rewrite (Hy i Hi Hlevel), (Hx i Hlevel); ring).
    rewrite Rabs_mult, Rabs_pos_eq by lra; auto.
Qed.

Theorem few_everywhere c j z : pure c -> (j < m)%nat -> c j <> 0 -> few c -> few z.
Proof.
  intros Hpure Hj Hc Hfew.
  destruct (Rle_or_lt 0 (c j * z j)); [|apply few_opposite]; apply (few_segment c j); auto; lra.
Qed.

End Level.

(** Some combination of n + 1 eigenfunctions has n prescribed zeros, and so n turns. *)
Lemma many_turns n : exists c, turns r (combination (S n) c f) n.
Proof.
  destruct (distinct_points n) as (xs & Hdistinct & Hlength & Hxs).
  destruct (null_vector n (fun j i => nu j * f j (nth i xs 0))) as (c & j & Hj & Hc & Hnull).
  destruct (combination_nonzero HW Hf (S n) c j Hj Hc) as [t Ht].
  exists c; rewrite <- Hlength at 2.
  apply (A_zeros HW r _ t); auto with regular.
  intros x Hx; split; [auto|].
  destruct (In_nth xs x 0 Hx) as (i & Hi & <-).
  rewrite (A_combination HW r _ _ nu) by apply Hf.
  etransitivity; [|apply (Hnull i); lia].
  apply sum_below_ext; intros; ring.
Qed.

(** Let f_j be the first eigenfunction that occurs in g. If g has fewer than k turns, so has f_j,
    and at most k eigenvalues are as large as nu_j. *)
Theorem leading_eigenfunction g k j : regular g -> ~ turns r g k ->
  dot W g (f j) <> 0 -> (forall i, (i < j)%nat -> dot W g (f i) = 0) ->
  ~ turns r (f j) k /\ forall i, nu j <= nu i -> (i < k)%nat.
Proof.
  intros Hg Hfew Hj Hbefore.
  pose proof (spectrum_decreasing HW r Hf) as Hdecreasing.
  destruct (spectrum_level HW r Hf _ (spectrum_pos Hf j)) as (m & Hbelow & Habove).
  assert (Hindex : forall i, nu j <= nu i -> (i < m)%nat).
  { intros i Hi; apply Nat.nle_gt; intros Hlater%Hdecreasing; lra. }
  pose proof (Hindex j (Rle_refl _)) as Hjm.
  assert (Hpure : pure nu (nu j) m (fun i => dot W g (f i))).
  { intros i Hi%Habove.
    destruct (le_lt_dec j i) as [Hlater%Hdecreasing|]; [left; lra|auto]. }
  assert (Hall : forall z, few r f m k z).
  { intros z; apply (few_everywhere _ m k Hbelow Habove _ j z Hpure Hjm Hj).
    apply (few_limit HW Hf _ m k Hbelow _ (dot W g g)), filter_forall; intros N.
    exists g; repeat (split; [assumption || lra|]).
    intros i; now apply (pure_fixed Hf _ m Hbelow (fun i => dot W g (f i))). }
  split.
  - intros Hturns; apply (Hall (fun i => if i =? j then 1 else 0)).
    revert Hturns; apply turns_multiple; intros t.
    exists 1; split; [lra|unfold combination].
    rewrite (sum_below_single _ _ j Hjm), Nat.eqb_refl; [ring|].
    intros i _ ->%Nat.eqb_neq; ring.
  - intros i Hi%Hindex.
    destruct m as [|n]; [lia|].
    apply Nat.nle_gt; intros Hk.
    destruct (many_turns n) as [c Hc].
    apply (Hall c), (changes_fewer _ k n); [lia|assumption].
Qed.

Theorem at_most_n_turns n : ~ turns r (f n) (S n) /\ nu (S n) < nu n.
Proof.
  destruct (orthogonal_few_turns HW r n f f_regular) as (g & t & [Hg Hzero] & Ht & Hfew).
  assert (Hfirst : exists j, dot W g (f j) <> 0 /\ forall i, (i < j)%nat -> dot W g (f i) = 0).
  { apply NNPP; intros Hnone.
    apply (Rgt_not_eq _ _ (form_pos HW r g t _ Hg Ht Hfew)), (spectrum_complete HW r Hf g Hg).
    intros j; induction j as [j IH] using lt_wf_ind; apply NNPP; eauto. }
  destruct Hfirst as (j & Hj & Hbefore).
  destruct (leading_eigenfunction g (S n) j Hg Hfew Hj Hbefore) as [Hturns Hindex].
  assert (j = n) as ->.
  { specialize (Hindex j (Rle_refl _)).
    destruct (le_lt_dec n j) as [|Hearly%Hzero]; [lia|contradiction]. }
  split; [assumption|].
  apply Rnot_le_lt; intros Hsame%Hindex; lia.
Qed.

Theorem at_least_n_turns n : turns r (f n) n.
Proof.
  apply NNPP; intros Hfew.
  apply (Nat.lt_irrefl n), (leading_eigenfunction (f n) n n); [auto|assumption| | |lra].
  - rewrite (spectrum_dot r Hf), Nat.eqb_refl; lra.
  - apply (spectrum_orthogonal r Hf n n), le_n.
Qed.

End Counting.
