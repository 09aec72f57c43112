"""Translate a certificate's statement into Coq. The certificate's witness is not used.

The claims are defined in Claims.v of proofs/evaluator and of proofs/evaluator/limit. Only integers
pass from the statement to the Coq text, so a file cannot inject Coq code.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import pairwise
from math import isqrt
from typing import Any

from verify.exact.crossings import Crossing
from verify.exact.numbers import Bounds, show
from verify.exact.poles import Point, Pole
from verify.exact.spectrum import Spectrum, Weight
from verify.exact.verdicts import Undecided, require
from verify.prover import plans
from verify.prover.plans import Plan, bits_per_term, magnitude, places
from verify.prover.sources import Source

MAX_DIGITS = 4_000  # a longer numeral overflows Coq's stack
ESTIMATES = {"none": "Neither", "mean": "Mean", "variance": "Variance", "both": "Both"}
LAW_KINDS = ("quantile", "p_value")
# The checker is required but not imported, so none of its names can change what a claim says.
HEADER = """\
From Coq Require Import QArith List.
From Hermite Require evaluator.Answers {folder}.Checker.
From Hermite Require Import Definitions evaluator.Claims {folder}.Claims.
Import ListNotations.
"""


@dataclass(frozen=True)
class Goal:
    """A statement for Coq to prove, as the arguments of its claim and in words.

    `accuracy` is the number of bits to which the statement is written. `plan` says how to reach a
    given accuracy, and at what cost.
    """

    kind: str
    arguments: tuple[str, ...]
    words: str
    accuracy: float
    plan: Callable[..., Plan]

    @property
    def claim(self) -> str:
        return " ".join((f"{self.kind}_claim", *self.arguments))

    @property
    def folder(self) -> str:
        """Where its claim and checker are. A certificate builds only its own folder."""
        return "evaluator.limit" if self.kind in LAW_KINDS else "evaluator"

    def plans(self, **options: Any) -> Iterator[Plan]:
        """Plans of rising accuracy, since a bound may be much tighter than its digits suggest.

        The limit law gets only two, as its eigenvalues must be found for each plan in advance.
        """
        first = max(self.accuracy, 0) + 16
        accuracies = first, 2 * first + 32, 4 * first + 256
        return map(partial(self.plan, **options), accuracies[: 2 if self.kind in LAW_KINDS else 3])


def integer(value: int) -> str:
    """A Coq numeral. A long one is hexadecimal, which Coq reads far faster."""
    if abs(value) > 10**MAX_DIGITS:
        raise Undecided(f"a number is past the limit of {MAX_DIGITS:,} digits that Coq can read")
    return f"{value:d}" if abs(value) < 10**120 else f"{value:#x}"


def rationals(*values: Fraction) -> tuple[str, ...]:
    return tuple(f"({integer(v.numerator)} # {integer(v.denominator)})" for v in values)


def weight_goal(claim: Pole) -> Goal:
    require(claim.j >= 1, "there is no rho_0: take j >= 1")
    require(0 < claim.lower < claim.upper < 1, "the ends need 0 < lower < upper < 1")
    return Goal(
        "pole",
        (integer(claim.j), *rationals(claim.lower, claim.upper)),
        f"kappa_{claim.j} is an even eigenvalue at exactly one rho, and "
        f"{show(claim.lower)} < rho_{claim.j} < {show(claim.upper)}",
        places((claim.lower, claim.upper)),
        partial(plans.lambert_plan, claim.j, claim.lower, claim.upper, points=2),
    )


def point_goal(claim: Point) -> Goal:
    j, rho, h, e = claim.j, claim.rho, claim.values.H, claim.values.E
    require(0 < rho < 1, "rho must lie strictly between 0 and 1")
    factor = 1 + 2.5 * magnitude(1 - rho**2) - (j - 1) * bits_per_term(rho)  # log2 of E_j / H_j
    return Goal(
        "point",
        (integer(j), *rationals(rho, h.lower, h.upper, e.lower, e.upper)),
        f"at rho = {show(rho)}, E_{j} lies in {e} and H_{j} in {h}",
        max(places((h.lower, h.upper)), places((e.lower, e.upper)) + factor),
        partial(plans.lambert_plan, j, rho, rho, points=1),
    )


def near_rho(weight: Weight) -> Fraction:
    """rho, approximated if the weight is given by beta. Only plans use it, never claims."""
    if weight.parameter == "rho":
        require(0 < weight.value < 1, "rho must lie strictly between 0 and 1")
        return weight.value
    require(weight.value > 0, "beta must be positive")
    top, bottom = 2 * weight.value.numerator << 64, weight.value.denominator << 64
    return Fraction(top, bottom + isqrt(bottom**2 + top**2)) ** 2


def weight_and_estimate(claim: Any) -> tuple[str, str]:
    parameter = "Rho" if claim.weight.parameter == "rho" else "Beta"
    return f"({parameter} {rationals(claim.weight.value)[0]})", ESTIMATES[claim.estimate]


def spectrum_goal(claim: Spectrum) -> Goal:
    listed, weight, rho = claim.eigenvalues, claim.weight, near_rho(claim.weight)
    require(len(listed) > 0, "the list of eigenvalues is empty: there is nothing to check")
    require(all(0 < e.lower < e.upper for e in listed), "each interval needs 0 < lower < upper")
    require(all(a.lower >= b.upper for a, b in pairwise(listed)), "the intervals must decrease")
    rows = (
        ", ".join(("Odd" if e.parity == "odd" else "Even", *rationals(e.lower, e.upper)))
        for e in listed
    )
    return Goal(
        "spectrum",
        (*weight_and_estimate(claim), "[" + "; ".join(f"({row})" for row in rows) + "]"),
        f"at {weight}, estimating {claim.estimate}, the {len(listed)} largest eigenvalues are "
        f"simple, have their parities and lie in their intervals; every other is below "
        f"{show(listed[-1].lower)}",
        max(places((e.lower, e.upper)) + magnitude(e.upper) for e in listed),
        partial(plans.counting_plan, len(listed) // 2 + 1, rho, points=2 * len(listed) + 2),
    )


def crossing_goal(claim: Crossing, *, unique: bool) -> Goal:
    m, value = claim.m, claim.eigenvalue
    require(m >= 1, "even eigenvalues are numbered from 1: take m >= 1")
    require(0 < claim.lower < claim.upper < 1, "the ends need 0 < lower < upper < 1")
    return Goal(
        "unique_crossing" if unique else "crossing",
        (integer(m), *rationals(claim.lower, claim.upper, value.lower, value.upper)),
        f"estimating the variance only, even eigenvalue {m} is odd eigenvalue {m + 1} at some rho "
        f"in ({show(claim.lower)}, {show(claim.upper)}), has multiplicity two and lies in {value}"
        + ("; it meets the odd spectrum at no other rho" if unique else ""),
        places((claim.lower, claim.upper)),
        partial(plans.counting_plan, m, claim.upper, points=2),
    )


def quantile_goal(claim: Any) -> Goal:
    weight, estimate = claim.weight, claim.estimate
    level, lower, upper = claim.level, claim.lower, claim.upper
    require(0 < level < 1, "a level must lie strictly between 0 and 1")
    require(0 < lower < upper, "the ends need 0 < lower < upper")
    cancelled = max(0, magnitude((1 - level) / level))  # a low quantile has a tail close to 1
    return Goal(
        "quantile",
        (*weight_and_estimate(claim), *rationals(level, lower, upper)),
        f"at {weight}, estimating {estimate}, with T = sum lambda_i N_i^2, the {show(level)} "
        f"quantile of T lies in ({show(lower)}, {show(upper)})",
        places((lower, upper)) + magnitude(upper) + cancelled,
        partial(plans.law_plan, near_rho(weight), -magnitude(1 - level), points=2),
    )


def p_value_goal(claim: Any) -> Goal:
    weight, estimate = claim.weight, claim.estimate
    statistic, lower, upper = claim.statistic, claim.lower, claim.upper
    require(lower <= upper, "the ends are reversed: give lower, then upper")
    rarity = -magnitude(upper) if 0 < upper < 1 else 0
    return Goal(
        "p_value",
        (*weight_and_estimate(claim), *rationals(statistic, lower, upper)),
        f"at {weight}, estimating {estimate}, with T = sum lambda_i N_i^2, "
        f"P(T > {show(statistic)}) lies in {Bounds(lower, upper)}",
        places((lower, upper)) - rarity,
        partial(plans.law_plan, near_rho(weight), rarity, points=1),
    )


GOALS: dict[str, Callable[[Any], Goal]] = {
    "pole": weight_goal,
    "point": point_goal,
    "spectrum": spectrum_goal,
    "crossing": partial(crossing_goal, unique=False),
    "unique_crossing": partial(crossing_goal, unique=True),
    "quantile": quantile_goal,
    "p_value": p_value_goal,
}


def rules(folder: str) -> list[str]:
    """The theorems that `script` applies. Its proofs assume exactly what these do."""
    kinds = (kind for kind in GOALS if (kind in LAW_KINDS) == (folder == "evaluator.limit"))
    checks = (f"{folder}.Checker.check_{kind}" for kind in kinds)
    return ["evaluator.Answers.proved", "evaluator.Answers.refuted", *checks]


def plan_text(plan: Plan) -> str:
    text = " ".join(["Checker.Plan", *map(integer, (plan.bits, *plan.settings))])
    rows = (f"({('Even', 'Odd')[parity]}, {m:#x}, {s:d})" for parity, m, s in plan.guesses)
    return f"{text} [{'; '.join(rows)}]%Z" if plan.guesses else text


def script(attempts: Sequence[tuple[Goal, Sequence[Plan]]], *, negated: bool) -> Source:
    """A file that Coq accepts only if each claim is true, or if `negated`, each is false.

    The goals must all belong to one folder.
    """
    sign, rule, answer = ("~ ", "refuted", "No") if negated else ("", "proved", "Yes")
    text = HEADER.format(folder=attempts[0][0].folder)
    for number, (goal, its_plans) in enumerate(attempts):
        tried = "; ".join(map(plan_text, its_plans))
        check = f"Checker.check_{goal.kind} {'_ ' * len(goal.arguments)}[{tried}]"
        text += (
            f"Theorem claim_{number} : {sign}{goal.claim}.\n"
            f"Proof.\n"
            f"  refine (Answers.{rule} ({check}) _).\n"
            f"  vm_cast_no_check (eq_refl Answers.{answer}).\n"
            f"Qed.\n"
        )
    return Source("Certificates", text)
