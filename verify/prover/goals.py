"""A certificate's statement as a claim of proofs/evaluator/Claims.v. The witness is not used.

Only integers pass from the statement to the Coq text. Every word of it is written here.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import pairwise
from math import isqrt
from typing import Any

from verify.exact.crossings import Crossing
from verify.exact.numbers import show
from verify.exact.poles import Point, Pole
from verify.exact.spectrum import Spectrum, Weight
from verify.exact.verdicts import Undecided, require
from verify.prover.plans import Plan, counting_plan, decay, lambert_plan, magnitude, places
from verify.prover.sources import Source

MAX_DIGITS = 4_000  # a longer numeral overflows Coq's stack
ESTIMATES = {"none": "Neither", "mean": "Mean", "variance": "Variance", "both": "Both"}
PARITIES = {"even": "Even", "odd": "Odd"}
PARAMETERS = {"rho": "Rho", "beta": "Beta"}
# The judges are not imported, so no name of theirs can change what a claim says.
HEADER = """\
From Coq Require Import QArith List.
From Hermite Require evaluator.Answers evaluator.Checker.
From Hermite Require Import Definitions evaluator.Claims.
Import ListNotations.
"""


@dataclass(frozen=True)
class Goal:
    """`plan` gives a plan for an accuracy in bits, and `accuracy` is what the digits ask for."""

    kind: str
    arguments: tuple[str, ...]
    words: str
    accuracy: float
    plan: Callable[[float], Plan]

    @property
    def claim(self) -> str:
        return " ".join((f"{self.kind}_claim", *self.arguments))

    def plans(self) -> list[Plan]:
        """An end may lie much nearer the truth than its digits suggest, so Coq tries thrice."""
        first = max(self.accuracy, 0) + 16
        return [self.plan(accuracy) for accuracy in (first, 2 * first + 32, 4 * first + 256)]


def integer(value: int) -> str:
    """Coq reads a long number far faster in hexadecimal."""
    if abs(value) > 10**MAX_DIGITS:
        raise Undecided(f"a number is past the limit of {MAX_DIGITS:,} digits that Coq can read")
    return f"{value:d}" if abs(value) < 10**120 else f"{value:#x}"


def rationals(*values: Fraction) -> tuple[str, ...]:
    return tuple(f"({integer(v.numerator)} # {integer(v.denominator)})" for v in values)


def require_ends(lower: Fraction, upper: Fraction) -> None:
    require(0 < lower < upper < 1, "the ends need 0 < lower < upper < 1")


def pole_goal(claim: Pole) -> Goal:
    require(claim.j >= 1, "there is no rho_0: take j >= 1")
    require_ends(claim.lower, claim.upper)
    return Goal(
        "pole",
        (integer(claim.j), *rationals(claim.lower, claim.upper)),
        f"kappa_{claim.j} is an even eigenvalue at exactly one rho, and "
        f"{show(claim.lower)} < rho_{claim.j} < {show(claim.upper)}",
        places((claim.lower, claim.upper)),
        partial(lambert_plan, claim.j, claim.lower, claim.upper, points=2),
    )


def point_goal(claim: Point) -> Goal:
    j, rho, h, e = claim.j, claim.rho, claim.values.H, claim.values.E
    require(0 < rho < 1, "rho must lie strictly between 0 and 1")
    factor = 1 + 2.5 * magnitude(1 - rho**2) - (j - 1) * decay(rho)  # log2 of E_j / H_j
    return Goal(
        "point",
        (integer(j), *rationals(rho, h.lower, h.upper, e.lower, e.upper)),
        f"at rho = {show(rho)}, E_{j} lies in {e} and H_{j} in {h}",
        max(places((h.lower, h.upper)), places((e.lower, e.upper)) + factor),
        partial(lambert_plan, j, rho, rho, points=1),
    )


def near_rho(weight: Weight) -> Fraction:
    """rho, or for a rational beta a number near it, for the plan alone."""
    if weight.parameter == "rho":
        require(0 < weight.value < 1, "rho must lie strictly between 0 and 1")
        return weight.value
    require(weight.value > 0, "beta must be positive")
    top, bottom = 2 * weight.value.numerator << 64, weight.value.denominator << 64
    return Fraction(top, bottom + isqrt(bottom**2 + top**2)) ** 2


def spectrum_goal(claim: Spectrum) -> Goal:
    listed, weight, rho = claim.eigenvalues, claim.weight, near_rho(claim.weight)
    require(len(listed) > 0, "the list of eigenvalues is empty: there is nothing to check")
    require(all(0 < e.lower < e.upper for e in listed), "each interval needs 0 < lower < upper")
    require(all(a.lower >= b.upper for a, b in pairwise(listed)), "the intervals must decrease")
    rows = (", ".join((PARITIES[e.parity], *rationals(e.lower, e.upper))) for e in listed)
    return Goal(
        "spectrum",
        (
            f"({PARAMETERS[weight.parameter]} {rationals(weight.value)[0]})",
            ESTIMATES[claim.estimate],
            "[" + "; ".join(f"({row})" for row in rows) + "]",
        ),
        f"at {weight}, estimating {claim.estimate}, the {len(listed)} largest eigenvalues are "
        f"simple, have their parities and lie in their intervals; every other is below "
        f"{show(listed[-1].lower)}",
        max(places((e.lower, e.upper)) + magnitude(e.upper) for e in listed),
        partial(counting_plan, len(listed) // 2 + 1, rho, points=2 * len(listed) + 2),
    )


def crossing_goal(claim: Crossing, *, unique: bool) -> Goal:
    m, value = claim.m, claim.eigenvalue
    require(m >= 1, "even eigenvalues are numbered from 1: take m >= 1")
    require_ends(claim.lower, claim.upper)
    return Goal(
        "unique_crossing" if unique else "crossing",
        (integer(m), *rationals(claim.lower, claim.upper, value.lower, value.upper)),
        f"estimating the variance only, even eigenvalue {m} is odd eigenvalue {m + 1} at some rho "
        f"in ({show(claim.lower)}, {show(claim.upper)}), has multiplicity two and lies in {value}"
        + "; it meets the odd spectrum at no other rho"
        * unique,
        places((claim.lower, claim.upper)),
        partial(counting_plan, m, claim.upper, points=2),
    )


GOALS: dict[str, Callable[[Any], Goal]] = {
    "pole": pole_goal,
    "point": point_goal,
    "spectrum": spectrum_goal,
    "crossing": partial(crossing_goal, unique=False),
    "unique_crossing": partial(crossing_goal, unique=True),
}
# Every proof below applies these theorems to a computation, and so assumes just what they do.
RULES = (
    "evaluator.Answers.proved",
    "evaluator.Answers.refuted",
    *(f"evaluator.Checker.check_{kind}" for kind in GOALS),
)


def script(attempts: Sequence[tuple[Goal, Sequence[Plan]]], *, negated: bool) -> Source:
    """A file that Coq accepts only if each claim is true, or if `negated`, each is false."""
    sign, rule, answer = ("~ ", "refuted", "No") if negated else ("", "proved", "Yes")
    text = HEADER
    for number, (goal, plans) in enumerate(attempts):
        tried = "; ".join(f"Checker.Plan {p.bits:d} {p.closed_forms:d} {p.terms:d}" for p in plans)
        check = f"Checker.check_{goal.kind} {'_ ' * len(goal.arguments)}[{tried}]"
        text += (
            f"Theorem claim_{number} : {sign}{goal.claim}.\n"
            f"Proof.\n"
            f"  refine (Answers.{rule} ({check}) _).\n"
            f"  vm_cast_no_check (eq_refl Answers.{answer}).\n"
            f"Qed.\n"
        )
    return Source("Certificates", text)
