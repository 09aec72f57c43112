(** The series T and H converge, for all weights of polynomial growth. *)

From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From Hermite Require Import series.Sums series.Comparison series.Growth series.Binomial.
Open Scope R_scope.

Lemma pow_decreasing x j k : 0 < x < 1 -> (j < k)%nat -> x ^ k < x ^ j.
Proof.
  intros Hx.
  induction 1 as [|k _ IH]; simpl.
  - generalize (pow_lt x j); nra.
  - generalize (pow_lt x k); nra.
Qed.

Lemma pow_distinct x j k : 0 < x < 1 -> k <> j -> x ^ j - x ^ k <> 0.
Proof.
  intros Hx Hk.
  destruct (proj1 (Nat.lt_gt_cases k j) Hk) as [Hlt|Hlt];
    generalize (pow_decreasing x _ _ Hx Hlt); lra.
Qed.

Lemma poly_growth_resolvent d q x :
  d <> 0 -> 0 <= x < 1 -> poly_growth (fun k => / (d - q * x ^ k)).
Proof.
  intros Hd Hx.
  apply (poly_growth_convergent _ (/ (d - q * 0))).
  apply (is_lim_seq_inv _ (d - q * 0)); [|injection; lra].
  apply is_lim_seq_minus'; [apply is_lim_seq_const|].
  apply is_lim_seq_mult'; [apply is_lim_seq_const|].
  apply is_lim_seq_geom.
  rewrite Rabs_pos_eq; lra.
Qed.

(** At a pole one term divides by zero. The series still converges, but its sum means nothing. *)
Lemma T_is_series w r x q : poly_growth w -> 0 <= x < 1 -> is_series (T_term w r x q) (T w r x q).
Proof.
  intros Hw Hx.
  apply Series_correct, (ex_series_ext (fun k => w k * INR k ^ r * q * / (1 - q * x ^ k) * x ^ k)).
  - intros k.
    unfold T_term, Rdiv; simpl; ring.
  - apply ex_series_poly_geom, Hx.
    apply poly_growth_mult, poly_growth_resolvent; auto with growth real.
Qed.

(** H is a series of the same shape as T, with a weight that vanishes at the pole. *)
Lemma H_term_as_T w j x k : 0 < x < 1 ->
  H_term w j x k = T_term (fun i => w i * (INR i - INR j) ^ 2) 0 x (/ x ^ j) k.
Proof.
  intros Hx.
  unfold H_term, T_term.
  destruct (Nat.eqb_spec k j) as [->|Hk].
  - ring.
  - field.
    split; [apply pow_nonzero; lra | now apply pow_distinct].
Qed.

Lemma H_is_series w j x : poly_growth w -> 0 < x < 1 -> is_series (H_term w j x) (H w j x).
Proof.
  intros Hw Hx.
  apply Series_correct, (ex_series_ext _ _ (fun k => eq_sym (H_term_as_T w j x k Hx))).
  eexists.
  apply T_is_series; [auto with growth | lra].
Qed.

(** The quadratic form of the matrix [[T_0, T_1], [T_1, T_2]]. *)
Definition form (w : nat -> R) (x q u v : R) : R :=
  u ^ 2 * T w 0 x q + 2 * u * v * T w 1 x q + v ^ 2 * T w 2 x q.

Lemma form_is_series w x q u v : poly_growth w -> 0 <= x < 1 ->
  is_series (fun k => w k * (u + v * INR k) ^ 2 * (q * x ^ k / (1 - q * x ^ k))) (form w x q u v).
Proof.
  intros Hw Hx.
  eapply is_series_eq; [| |reflexivity].
  - apply is_series_add; [apply is_series_add|]; now apply is_series_mul, T_is_series.
  - intros k.
    unfold T_term; ring.
Qed.

Lemma T_c_odd x q : 0 <= x < 1 -> T c_odd 0 x q = T c 0 x q + 2 * T c 1 x q.
Proof.
  intros Hx.
  apply is_series_unique.
  eapply is_series_eq; [| |reflexivity].
  - apply is_series_add; [|apply is_series_mul]; now apply (T_is_series _ _ _ _ poly_growth_c).
  - intros k.
    unfold T_term, c_odd; ring.
Qed.
