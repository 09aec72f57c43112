(** Each eigenfunction is a multiple of one f_n, and f_n has the parity of r + n. *)

From Coq Require Import Reals Lra Classical.
From Hermite Require Import Definitions sectors.Sequences integrals.Regular signs.Changes.
From Hermite Require Import signs.Weight signs.Operator signs.Rule signs.Spectrum signs.Counting.
Open Scope R_scope.

Section Simple.

Context {W : (R -> R) -> R} (HW : even_weight W) {r nu f} (Hf : spectrum W r nu f).

Let f_regular := spectrum_regular r Hf.

Lemma eigenvalue_injective i j : nu i = nu j -> i = j.
Proof.
  apply falling_injective; split; [apply Hf|apply (at_most_n_turns HW Hf)|].
  intros l (m & Hm & _)%(spectrum_level HW r Hf); now exists m.
Qed.

Lemma eigen_orthogonal l g i : eigen W r l g -> l <> nu i -> dot W g (f i) = 0.
Proof.
  intros [Hg Hequation] Hne.
  generalize (eigen_dot HW r _ _ g (spectrum_eigen Hf i) Hg).
  rewrite (dot_scale HW l g) by auto; intros Hsame.
  apply (Rmult_eq_reg_l (l - nu i)); lra.
Qed.

Lemma eigen_null l g t : l <> 0 -> eigen W r l g -> (forall i, dot W g (f i) = 0) -> g t = 0.
Proof.
  intros Hl [Hg Hequation] Hzero%(spectrum_complete HW r Hf g Hg).
  rewrite (dot_scale HW l g) in Hzero by assumption.
  apply (dot_null HW g t Hg), Req_le, (Rmult_eq_reg_l l); lra.
Qed.

Theorem eigenvalue_listed l g t : l <> 0 -> eigen W r l g -> g t <> 0 -> exists n, l = nu n.
Proof.
  intros Hl Hg Ht.
  apply NNPP; intros Hnone.
  apply Ht, (eigen_null l g t Hl Hg); intros i.
  apply (eigen_orthogonal l); eauto.
Qed.

Theorem eigenvalue_simple n g : eigen W r (nu n) g -> exists c, forall t, g t = c * f n t.
Proof.
  intros [Hg Hequation].
  exists (dot W g (f n)); intros t.
  set (y x := 1 * g x + - dot W g (f n) * f n x).
  enough (Hzero : y t = 0) by (unfold y in Hzero; lra).
  assert (Hy : eigen W r (nu n) y).
  { split; [unfold y; auto with regular|intros s].
    rewrite (A_linear HW r _ g _ (f n) y s Hg (f_regular n) (fun _ => eq_refl)), Hequation.
    rewrite (proj2 (spectrum_eigen Hf n)); unfold y; ring. }
  apply (eigen_null (nu n) y t (Rgt_not_eq _ _ (spectrum_pos Hf n)) Hy); intros i.
  destruct (Nat.eq_dec n i) as [<-|Hne].
  - rewrite (dot_linear HW _ g _ (f n) y _ Hg (f_regular n) (f_regular n) (fun _ => eq_refl)).
    rewrite (spectrum_dot r Hf), Nat.eqb_refl; ring.
  - apply (eigen_orthogonal _ _ _ Hy); now intros Hsame%eigenvalue_injective.
Qed.

Theorem eigenfunction_parity n t : f n (- t) = (-1) ^ (r + n) * f n t.
Proof.
  destruct (eigenvalue_simple n (fun x => f n (- x))) as [c Hc].
  { split; [now apply regular_reflect|intros s].
    rewrite (A_reflect HW) by apply f_regular; apply Hf. }
  rewrite Hc; f_equal.
  destruct (spectrum_nonzero HW r Hf n) as [y Hy].
  destruct (many_points _ y 1 (proj1 (f_regular n) y) Hy) as ([|x xs] & _ & [=] & Hx).
  destruct (Hx x (or_introl eq_refl)) as [Hpower%(pow_nonzero x r) Hfx].
  assert (Hsign : forall j, (-1) ^ j * (-1) ^ j = 1).
  { induction j; simpl; lra. }
  assert (Hsquare : c * c = (-1) ^ (r + n) * (-1) ^ (r + n)).
  { apply (Rmult_eq_reg_r (f n x)); [|assumption].
    rewrite Hsign, Rmult_assoc, <- !Hc, Ropp_involutive; ring. }
  destruct (Rsqr_eq _ _ Hsquare) as [|Hwrong]; [assumption|].
  destruct (proj1 (at_most_n_turns HW Hf n)).
  apply (changes_parity _ n x), (at_least_n_turns HW Hf).
  - now apply Rmult_integral_contrapositive_currified.
  - intros s; rewrite Hc, Hwrong, pow_add.
    replace (- s) with (-1 * s) by ring.
    rewrite Rpow_mult_distr, <- (Rmult_1_l (s ^ r * f n s)), <- (Hsign r); ring.
Qed.

End Simple.
