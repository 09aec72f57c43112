"""The rule for the four bounds a + b sqrt(d) of Propositions 10 and S10."""

from dataclasses import dataclass
from fractions import Fraction
from math import prod
from typing import Literal

from verify.exact.numbers import Printable, ratio, show
from verify.exact.verdicts import Proved, Refuted, Undecided, require

Bound = Literal["E_1_upper", "E_1_lower", "even_trace", "rayleigh"]


@dataclass(frozen=True, repr=False)
class Surd(Printable):
    """The claim that the bound at rho equals rational + coefficient sqrt(radicand).

    An upper bound is also claimed to be below `threshold`, and a lower bound above it.
    """

    bound: Bound
    rho: Fraction
    rational: Fraction
    coefficient: Fraction
    radicand: int
    threshold: Fraction


@dataclass(frozen=True)
class NoWitness:
    """The statement is all that the rule needs."""


def derive(bound: Bound, rho: Fraction) -> tuple[Fraction, Fraction, Fraction]:
    """The bound at rho as (a, b, d), meaning a + b sqrt(d)."""
    x, y = rho**2, rho**4
    if bound in ("E_1_lower", "E_1_upper"):
        # E_1's positive series is at least 0; for the upper bound, c_k <= 3/8, 1 - x^(k-1) >= 1 - x
        # and sum_{k >= 2} (k - 1)^2 y^k = y^2 (1 + y) / (1 - y)^3.
        series = Fraction(3, 8) / (1 - x) * y**2 * (1 + y) / (1 - y) ** 3
        b = 2 * (1 - x) ** 2 / y * series if bound == "E_1_upper" else 0
        return 1 + (3 * x - 2) ** 2 / (2 * x), b - 2 * (1 - x) / x, 1 - x

    def moment(k: int) -> Fraction:
        """The integral of t^(2k) exp(-t^2) against the weight, divided by sqrt(1 + x)."""
        return prod(range(1, 2 * k, 2)) * (rho / (1 + x)) ** k * (1 - rho) / (1 + x)

    if bound == "even_trace":
        return 1 / (1 + rho), -moment(0) - moment(2) / 2, 1 + x
    return Fraction(0), moment(4) / 24 + moment(5) ** 2 / (720 * moment(4)), 1 + x


def prove_surd(claim: Surd, _: NoWitness) -> Proved:
    """Compare surds t by the rational numbers t |t|, which are in the same order."""
    require(0 < claim.rho < 1, "rho must lie strictly between 0 and 1")
    require(claim.radicand > 0, "the radicand must be positive")
    a, b, d = derive(claim.bound, claim.rho)
    square, margin = b * abs(b) * d, claim.threshold - a
    if (a, square) != (claim.rational, claim.coefficient * abs(claim.coefficient) * claim.radicand):
        raise Undecided(f"the bound derived is {show(a)} + {show(b)} sqrt({show(d)})")
    side = "<" if claim.bound in ("E_1_upper", "even_trace") else ">"
    if not (square < margin * abs(margin) if side == "<" else square > margin * abs(margin)):
        raise Refuted(f"the surd is not {side} {show(claim.threshold)}")
    subject = "the largest even eigenvalue with the variance estimated"
    lemma = "the min-max principle"
    if claim.bound in ("E_1_lower", "E_1_upper"):
        subject, lemma = "E_1", "the series for E_1 in Section 5.4"
    top, slash, bottom = ratio(abs(claim.coefficient)).partition("/")
    surd = f"{ratio(a)} {'-' if b < 0 else '+'} {top} sqrt({claim.radicand}){slash}{bottom}"
    return Proved(
        f"at rho = {show(claim.rho)}, {subject} {side}= {surd.removeprefix('0 + ')} "
        f"{side} {ratio(claim.threshold)}",
        (lemma,),
    )
