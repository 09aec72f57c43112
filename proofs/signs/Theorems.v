(** Theorem S5, in the words of Definitions.v. docs/beyond.md outlines the proof. *)

From Coq Require Import Reals.
From Hermite Require Import Definitions integrals.Terms integrals.Density integrals.Gauss.
From Hermite Require Import signs.Rule signs.Spectrum signs.Counting signs.Simple signs.Cauchy.
Open Scope R_scope.

(** The eigenvalues other than 0 are nu 0 > nu 1 > ... > 0, each is simple, and f n has the parity
    of r + n. Beyond the paper: f n is t^r times a function with exactly n zeros, all simple. *)
Theorem theorem_S5 W r : even_weight W -> exists nu f,
  (forall n, 0 < nu (S n) < nu n /\
     solves W (consecutive r) (if Nat.even (r + n) then Even else Odd) (nu n) (f n) /\
     exists h, (forall t, f n t = t ^ r * h t) /\ simple_zeros h n) /\
  forall l g, l <> 0 -> solves W (consecutive r) Whole l g -> (exists t, g t <> 0) ->
  exists n c, l = nu n /\ forall t, g t = c * f n t.
Proof.
  intros HW.
  destruct (spectrum_exists HW r) as (nu & f & Hf).
  exists nu, f; split.
  - intros n.
    destruct (at_most_n_turns HW Hf n) as [Hfew Hsmaller].
    split; [split; [apply Hf|assumption]|split].
    + split; [apply (spectrum_regular r Hf)|split; [intros t|apply (spectrum_eigen Hf)]].
      rewrite (eigenfunction_parity HW Hf).
      destruct (Nat.Even_or_Odd (r + n)) as [[j ->]|[j ->]].
      * rewrite Nat.even_mul, pow_1_even; simpl; ring.
      * rewrite Nat.add_comm, Nat.even_add_mul_2, pow_add, pow_1_even; simpl; ring.
    + destruct (spectrum_nonzero HW r Hf n) as [t Ht].
      apply (eigenfunction_zeros HW r (nu n) _ t); [apply Hf..|assumption| |assumption].
      apply (at_least_n_turns HW Hf).
  - intros l g Hl (Hg & _ & Hequation) [t Ht].
    destruct (eigenvalue_listed HW Hf l g t Hl (conj Hg Hequation) Ht) as [n ->].
    destruct (eigenvalue_simple HW Hf n g (conj Hg Hequation)) as [c Hc].
    now exists n, c.
Qed.

(** Its hypothesis can be met, by light tails and by heavy ones. *)
Theorem even_weights_exist : (forall b, 0 < b -> even_weight (gauss b)) /\ even_weight cauchy.
Proof. split; [exact gauss_even_weight|exact (density_even_weight _ cauchy_density)]. Qed.
