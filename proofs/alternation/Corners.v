(** The corners (s, t) of two staircases, in hundredths.
    Written by [python -m tools.staircases], and checked in Middle.v. *)

From Coq Require Import ZArith List.
Import ListNotations.
Open Scope Z_scope.

Definition corners_under_odd : list (Z * Z) :=
  [(0, -42); (9, -39); (17, -34); (37, -25); (101, -10); (377, 0)].

Definition corners_over_odd : list (Z * Z) :=
  [(0, -39); (6, -38); (7, -37); (9, -35); (11, -33); (15, -29); (23, -24);
   (35, -18); (52, -11); (76, -3); (111, 6); (160, 16); (238, 28); (398, 45);
   (600, 50)].
