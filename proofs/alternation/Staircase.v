(** A staircase between two increasing curves f and g shows that f < g. It is a list of corners
    (a, nu), each under g, and each level is over f as far as the next corner. *)

From Coq Require Import Reals QArith Qreals Lra List.
Import ListNotations.
Open Scope R_scope.

Definition increases (f : R -> R) : Prop := forall a b, 0 < a < b -> f a < f b.

Lemma increases_weakly f a b : increases f -> 0 < a <= b -> f a <= f b.
Proof.
  intros Hf [Ha [Hab| <-]]; [apply Rlt_le, Hf|]; lra.
Qed.

Section Staircase.

(** Two tests of a point, and a level that f never reaches. *)
Variables over_f under_g : Q -> Q -> bool.
Variable top : Q.

(** Climbs from (a, nu). A step that would not advance is skipped, and only raises the level. *)
Fixpoint climb (a nu : Q) (corners : list (Q * Q)) : bool :=
  match corners with
  | [] => Qle_bool top nu && under_g a nu
  | (b, mu) :: rest =>
    if Qle_bool b a then climb a mu rest else under_g a nu && over_f b nu && climb b mu rest
  end.

Variables f g : R -> R.
Hypothesis f_increases : increases f.
Hypothesis g_increases : increases g.
Hypothesis f_under_top : forall a, 0 < a -> f a < Q2R top.
Hypothesis over_f_correct :
  forall a nu, 0 < Q2R a -> over_f a nu = true -> f (Q2R a) < Q2R nu.
Hypothesis under_g_correct :
  forall a nu, 0 < Q2R a -> under_g a nu = true -> Q2R nu < g (Q2R a).

Theorem climb_correct corners a nu t :
  climb a nu corners = true -> 0 < Q2R a <= t -> f t < g t.
Proof.
  revert a nu.
  induction corners as [|[b mu] rest IH]; intros a nu Hclimb Ht;
    pose proof (increases_weakly g _ _ g_increases Ht) as Hg; simpl in Hclimb.
  - apply andb_prop in Hclimb as [Htop%Qle_bool_imp_le%Qle_Rle Hunder%under_g_correct]; [|easy].
    generalize (f_under_top t); lra.
  - destruct (Qle_bool b a) eqn:Hskip; [exact (IH a mu Hclimb Ht)|].
    assert (Hab : Q2R a < Q2R b).
    { apply Qlt_Rlt, Qnot_le_lt.
      now rewrite <- Qle_bool_iff, Hskip. }
    apply andb_prop in Hclimb as [[Hunder Hover]%andb_prop Hrest].
    destruct (Rle_dec (Q2R b) t) as [Hpast|Hbefore]; [apply (IH b mu Hrest); lra|].
    apply under_g_correct in Hunder; [|lra].
    apply over_f_correct in Hover; [|lra].
    generalize (f_increases t (Q2R b)); lra.
Qed.

End Staircase.
