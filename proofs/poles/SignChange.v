(** A continuous function on (0, 1) that stays positive once it reaches zero has one sign change. *)

From Coq Require Import Reals Ranalysis5 Lra.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import sectors.Sequences.
Open Scope R_scope.

Definition changes_sign_at (f : R -> R) (z : R) : Prop :=
  0 < z < 1 /\
  forall r, 0 < r < 1 -> (f r < 0 <-> r < z) /\ (f r = 0 <-> r = z) /\ (0 < f r <-> z < r).

(** The zero of [f] in (0, 1), if it has exactly one. *)
Definition the_zero (f : R -> R) : R := real (Lub_Rbar (fun r => 0 < r < 1 /\ f r = 0)).

Lemma the_zero_eq f z : changes_sign_at f z -> the_zero f = z.
Proof.
  intros [Hz Hsigns].
  apply only_member.
  - split; [exact Hz | now apply (Hsigns z Hz)].
  - intros r [Hr Hzero].
    now apply (Hsigns r Hr).
Qed.

Section Rising.
Variable f : R -> R.
Hypothesis f_continuous : forall r, 0 < r < 1 -> continuous f r.
Hypothesis f_stays_positive : forall r s, 0 < r < s -> s < 1 -> 0 <= f r -> 0 < f s.

Lemma zero_is_sign_change z : 0 < z < 1 -> f z = 0 -> changes_sign_at f z.
Proof.
  intros Hz Hzero.
  split; [exact Hz|].
  intros r Hr.
  generalize (f_stays_positive r z) (f_stays_positive z r).
  destruct (Req_dec r z) as [->|Hne]; lra.
Qed.

Lemma one_sign_change lo hi :
  0 < lo < 1 -> 0 < hi < 1 -> f lo < 0 -> 0 < f hi -> changes_sign_at f (the_zero f).
Proof.
  intros Hlo Hhi Hnegative Hpositive.
  assert (Horder : lo < hi).
  { generalize (f_stays_positive hi lo).
    destruct (Req_dec lo hi) as [->|Hne]; lra. }
  destruct (IVT_interv f lo hi) as (z & Hz & Hzero); try assumption.
  - intros r Hr.
    apply continuity_pt_filterlim, f_continuous; lra.
  - assert (Hchange : changes_sign_at f z) by (apply zero_is_sign_change; lra).
    now rewrite (the_zero_eq f z Hchange).
Qed.

End Rising.
