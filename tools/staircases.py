"""Write proofs/alternation/Corners.v: `python -m tools.staircases`.

Its two staircases part the curves of neighbouring eigenvalues, as docs/beyond.md describes.
A corner (s, t) stands for a = s/m and nu = m + t, for every index m at once, and both
are counted in hundredths. The search is in floats and decides nothing: Coq checks each corner.
"""

from bisect import bisect_left
from collections.abc import Callable
from pathlib import Path

import numpy as np

from verify.certify.storage import write_text

TARGET = Path(__file__).parents[1] / "proofs" / "alternation" / "Corners.v"
SMALLEST_A = 1 / 20
INDICES = range(1, 120)
LARGEST_S = 600
CLEARANCE = 0.005  # in nu, between a corner and its curve, which leaves room for Coq's tails

Side = Callable[[int, float, float], bool]
Corner = tuple[int, int]


def sums(a: float, nu: float) -> tuple[float, float, float]:
    """T_0, T_1 and T_2, with k counted from nu."""
    k = np.arange(int(nu + 30 / a) + 2)
    c = np.cumprod(np.where(k == 0, 1, (2 * k - 1) / np.maximum(2 * k, 1)))
    h = k - nu
    terms = c / np.expm1(a * h)
    return float(terms.sum()), float(terms @ h), float(terms @ h**2)


def before_odd(m: int, a: float, nu: float) -> bool:
    """Whether nu is below the exponent of odd eigenvalue m, with the mean estimated."""
    t0, t1, _ = sums(a, nu - 0.5)
    return t1 + nu * t0 < 0


def before_rank_one(m: int, a: float, nu: float) -> bool:
    """The same for even eigenvalue m, with the variance known."""
    return nu < m and sums(a, nu)[0] < 0


def before_rank_two(m: int, a: float, nu: float) -> bool:
    """The same for even eigenvalue m, with the variance estimated."""
    t0, t1, t2 = sums(a, nu)
    negatives = 1 if t0 * t2 < t1**2 else 2 if t0 < 0 else 0
    return negatives >= (1 if nu < m else 2)


def highest_level(upper: Side, s: int, top: int) -> int:
    """The highest t up to `top` that stays under every upper curve from s on."""

    def too_high(t: int) -> bool:
        return not all(
            upper(m, max(SMALLEST_A, s / 100 / m), m + t / 100 + CLEARANCE) for m in INDICES
        )

    levels = [t for t in range(-49, top + 1) if t != 0 or t == top]
    return levels[bisect_left(levels, True, lo=1, key=too_high) - 1]


def furthest_reach(lower: Side, t: int) -> int:
    """The largest s up to which every lower curve stays under the level t."""

    def too_far(s: int) -> bool:
        steps = ((m, s / 100 / m) for m in INDICES)
        return any(lower(m, a, m + t / 100 - CLEARANCE) for m, a in steps if a > SMALLEST_A)

    return bisect_left(range(LARGEST_S + 1), True, key=too_far) - 1


def staircase(lower: Side, upper: Side, top: int) -> list[Corner]:
    """The corners, from s = 0 to the level `top`, each step as large as it can be."""
    corners = [(0, highest_level(upper, 0, top))]
    while corners[-1][1] < top:
        s = furthest_reach(lower, corners[-1][1])
        t = highest_level(upper, s, top)
        if t <= corners[-1][1]:
            raise ArithmeticError(f"no step fits between the curves at s = {s / 100}")
        corners.append((s, t))
    return corners


def definition(name: str, corners: list[Corner]) -> str:
    """A Coq list of the corners, seven to a line."""
    cells = [f"({s}, {t})" for s, t in corners]
    rows = ";\n   ".join("; ".join(cells[i : i + 7]) for i in range(0, len(cells), 7))
    return f"Definition {name} : list (Z * Z) :=\n  [{rows}].\n"


def source() -> str:
    """The text of Corners.v."""
    return "\n".join(
        [
            "(** The corners (s, t) of two staircases, in hundredths.\n"
            "    Written by [python -m tools.staircases], and checked in Middle.v. *)\n",
            "From Coq Require Import ZArith List.\nImport ListNotations.\nOpen Scope Z_scope.\n",
            definition("corners_under_odd", staircase(before_rank_one, before_odd, 0)),
            definition("corners_over_odd", staircase(before_odd, before_rank_two, 50)),
        ]
    )


if __name__ == "__main__":
    write_text(TARGET, source())
