"""Quantiles and p-values of the limit law, and the rules that prove them by two routes.

The first route, here, inverts the Fredholm determinant. The second is in second_route.py.
"""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import TYPE_CHECKING, NoReturn

from verify.certify.arguments import dimension
from verify.certify.rounding import bracket, has_digits, with_room
from verify.certify.spectrum import Range, certify_spectrum
from verify.certify.work import MAX_WORK, afford
from verify.exact.bhep import SECTOR_LEMMAS
from verify.exact.certificate import Certificate
from verify.exact.numbers import Bounds, Printable, show
from verify.exact.spectrum import COUNT_LEMMAS, Estimate, Weight
from verify.exact.verdicts import Disagreement, Proved, Refuted, Undecided, Verdict, require
from verify.finders.plans import bit_size, bits_for

if TYPE_CHECKING:
    from verify.balls.bhep import BhepLaw
    from verify.balls.law import LimitLaw

WEIGHTS = Range(
    Fraction(1, 10**9),
    Fraction(9951, 10000),
    "rho from 1e-9 to 0.9951, which is beta from 3.17e-5 to 203.5",
)
LEAST_TAIL = Fraction(1, 10**100)
FLOOR = Fraction(1, 10**4000)  # a smaller p-value is reported as lying between 0 and this
MAX_BITS = 40_000
ROUTES = ("determinant", "eigenvalues")
LAW_LEMMAS = (
    *COUNT_LEMMAS,
    "Lemma 2",
    "Proposition 11 and its proof",
    "the inversion formula (docs/mathematics.md)",
)
BHEP_LAW_LEMMAS = (*LAW_LEMMAS, SECTOR_LEMMAS[-1])


@dataclass(frozen=True, repr=False)
class Quantile(Printable):
    weight: Weight
    estimate: Estimate
    level: Fraction
    lower: Fraction
    upper: Fraction


@dataclass(frozen=True, repr=False)
class PValue(Printable):
    weight: Weight
    estimate: Estimate
    statistic: Fraction
    lower: Fraction
    upper: Fraction


@dataclass(frozen=True, repr=False)
class BhepQuantile(Quantile):
    dim: int


@dataclass(frozen=True, repr=False)
class BhepPValue(PValue):
    dim: int


@dataclass(frozen=True)
class Accuracy:
    """The quadrature aims at a relative error of 2^-bits."""

    bits: int


def law_lemmas(dim: int) -> tuple[str, ...]:
    return LAW_LEMMAS if dim == 1 else BHEP_LAW_LEMMAS


def dim_of(claim: Quantile | PValue) -> int:
    return dimension(claim.dim) if isinstance(claim, BhepQuantile | BhepPValue) else 1


@lru_cache(maxsize=8)
def limit_law(
    weight: Weight, estimate: Estimate, bits: int = 64, dim: int = 1
) -> "LimitLaw | BhepLaw":
    """The law, with a bound on its largest eigenvalue that the integer checker has proved.

    A weight or a number of `bits` past the limits is refused before any work is done.
    """
    from verify.balls.bhep import BhepLaw
    from verify.balls.law import LimitLaw

    require(8 <= bits <= MAX_BITS, "the precision is past the limit: take 8 bits to 10,000 digits")
    WEIGHTS.admit(weight)
    require(
        bit_size(weight.value) <= MAX_BITS, "the weight has more digits than the limit: round it"
    )
    top = certify_spectrum(weight, estimate, 1, 12, dim=dim).statement.eigenvalues[0].upper
    return LimitLaw(weight, estimate, top) if dim == 1 else BhepLaw(weight, estimate, top, dim)


def survival(
    law: "LimitLaw | BhepLaw", q: Fraction, bits: int, max_work: float
) -> tuple[Bounds, float]:
    """P(T > q) for any q by the first route, and the seconds that this was estimated to take."""
    from verify.balls.bhep import BhepLaw
    from verify.finders.law import contour_seconds, plan_contour

    if q <= 0:
        return Bounds(Fraction(1), Fraction(1)), 0
    near = q
    if not isinstance(law, BhepLaw):
        if (below := law.small_ball(q)) * 2 ** (bits + 400) < 1:
            return Bounds(1 - below, Fraction(1)), 0
        near = min(max(q, law.top / 10**200), law.top * 25_000)  # further out, by monotonicity
    contour = plan_contour(law, near, bits)
    if isinstance(law, BhepLaw) and not contour.ray.end:
        return law.chernoff(q, contour.ray.start, contour.precision), 0
    seconds = contour_seconds(law, contour, bits)
    afford(seconds, max_work)
    found = law.survival(near, contour, bits)
    lower, upper = found.lower if q <= near else 0, found.upper if q >= near else 1
    return Bounds(Fraction(lower), Fraction(upper)), seconds


def require_level(level: Fraction) -> None:
    remedy = f"for {show(level)}% type {show(level / 100)}" if 1 < level < 100 else "such as 0.95"
    require(0 < level < 1, f"a level must lie strictly between 0 and 1: {remedy[:80]}")
    require(
        min(level, 1 - level) >= LEAST_TAIL, "the level is past the limit: stay 1e-100 from 0 and 1"
    )


def quantity_of(claim: Quantile | PValue) -> str:
    if isinstance(claim, Quantile):
        return f"the {show(claim.level)} quantile"
    return f"P(T > {show(claim.statistic)})"


def law_words(claim: Quantile | PValue) -> str:
    place = "" if dim_of(claim) == 1 else f"in dimension {dim_of(claim)}, "
    return f"{place}at {claim.weight}, estimating {claim.estimate}, with T = sum lambda_i N_i^2,"


def modest(first_seconds: float, max_work: float) -> float:
    """The seconds that the second route may spend on eigenvalues, and again on each integral."""
    return min(0.3 + round(first_seconds / 4, 1), max_work)


def conclude(claim: Quantile | PValue, words: str, second: Verdict, digits: int) -> Proved:
    """What can be said of a claim that the first route has proved, given the second's verdict."""
    words, lemmas = f"{law_words(claim)} {words}", law_lemmas(dim_of(claim))
    if second == Verdict.FAILS:
        raise Disagreement("the first route proves this statement, and the second refutes it")
    if second == Verdict.HOLDS:
        return Proved(words, lemmas, ROUTES)
    reached = f"only {digits} significant digit{'s' * (digits > 1)}" if digits else "no digit"
    caution = f"at modest cost, the second route confirms {reached} of the tail probability"
    return Proved(words, lemmas, ROUTES[:1], caution)


def refute(reason: str, second: Verdict) -> NoReturn:
    if second == Verdict.HOLDS:
        raise Disagreement("the first route refutes this statement, and the second proves it")
    raise Refuted(reason)


def prove_quantile(claim: Quantile, witness: Accuracy, max_work: float = MAX_WORK) -> Proved:
    """P(T > lower) > 1 - level > P(T > upper)."""
    from verify.certify.second_route import judge_quantile

    require_level(claim.level)
    require(0 < claim.lower < claim.upper, "the ends need 0 < lower < upper")
    law = limit_law(claim.weight, claim.estimate, witness.bits, dim_of(claim))
    tail = 1 - claim.level
    below, seconds = survival(law, claim.lower, witness.bits, max_work / 2)
    above, _ = survival(law, claim.upper, witness.bits, max_work / 2)
    outside = below.upper < tail or above.lower > tail
    if not (outside or below.lower > tail > above.upper):
        raise Undecided(f"{witness.bits} bits cannot place the quantile between the ends")
    second, digits = judge_quantile(claim, below, above, modest(2 * seconds, max_work))
    if outside:
        side = "below the lower" if below.upper < tail else "above the upper"
        refute(f"the quantile lies {side} end", second)
    ends = f"({show(claim.lower)}, {show(claim.upper)})"
    return conclude(claim, f"{quantity_of(claim)} of T lies in {ends}", second, digits)


def prove_p_value(claim: PValue, witness: Accuracy, max_work: float = MAX_WORK) -> Proved:
    require(claim.lower <= claim.upper, "the ends are reversed: give lower, then upper")
    law = limit_law(claim.weight, claim.estimate, witness.bits, dim_of(claim))
    return decide_p_value(claim, *survival(law, claim.statistic, witness.bits, max_work), max_work)


def decide_p_value(claim: PValue, found: Bounds, seconds: float, max_work: float) -> Proved:
    """The rest of the rule, once the first route has `found` the p-value."""
    from verify.certify.second_route import judge_p_value

    stated = Bounds(claim.lower, claim.upper)
    outside = found.upper < stated.lower or found.lower > stated.upper
    if not outside:
        stated.confirm(found, "the p-value")
    second, digits = judge_p_value(claim, found, modest(seconds, max_work))
    if outside:
        refute("the p-value lies outside the bounds stated", second)
    return conclude(claim, f"{quantity_of(claim)} lies in {stated}", second, digits)


def guess_quantile(
    law: "LimitLaw | BhepLaw", level: Fraction, digits: int, max_work: float
) -> tuple[Bounds, int]:
    """Ends around the quantile, and the bits of the tail that should tell them apart."""
    from verify.balls.bhep import BhepLaw
    from verify.finders.law import contour_seconds, find_quantile, first_guess, plan_contour

    start, scale = first_guess(law, level)
    shared = max(0, int(-math.log10(scale)))  # the digits that all nearby quantiles have
    if isinstance(law, BhepLaw):
        digits = max(digits, shared + 4)
    bits = bits_for(digits - shared + 3) + 4
    afford(6 * contour_seconds(law, plan_contour(law, start, bits), bits), max_work)
    return bracket(find_quantile(law, level, start, scale, bits), digits), bits


def proved_quantile(
    weight: Weight,
    estimate: Estimate,
    level: Fraction,
    digits: int,
    max_work: float = MAX_WORK,
    dim: int = 1,
) -> tuple[Certificate, Proved]:
    require_level(level)
    law = limit_law(weight, estimate, bits_for(digits + 3) + 4, dim)
    ends, bits = guess_quantile(law, level, digits, max_work)
    parts = weight, estimate, level, ends.lower, ends.upper
    claim = Quantile(*parts) if dim == 1 else BhepQuantile(*parts, dim)
    for witness in (Accuracy(bits), Accuracy(2 * bits + 32)):
        try:
            proved = prove_quantile(claim, witness, max_work)
        except Disagreement:
            raise
        except Refuted as reason:
            raise Disagreement(f"the quantile that was found is wrong: {reason}") from None
        except Undecided:
            continue
        return Certificate("quantile" if dim == 1 else "bhep_quantile", claim, witness), proved
    raise Undecided("the quantile could not be enclosed: ask for other --digits")


def proved_p_value(
    weight: Weight,
    estimate: Estimate,
    statistic: Fraction,
    digits: int,
    max_work: float = MAX_WORK,
    dim: int = 1,
) -> tuple[Certificate, Proved]:
    law = limit_law(weight, estimate, bits_for(digits) + 8, dim)
    for bits in (bits_for(digits) + 8, 2 * bits_for(digits) + 48):
        found, seconds = survival(law, statistic, bits, max_work)
        stated = with_room(found, digits + 1)
        if found.upper < FLOOR:
            stated = Bounds(Fraction(0), FLOOR)
        elif not has_digits(stated, digits):
            continue
        parts = weight, estimate, statistic, stated.lower, min(stated.upper, Fraction(1))
        claim = PValue(*parts) if dim == 1 else BhepPValue(*parts, dim)
        certificate = Certificate("p_value" if dim == 1 else "bhep_p_value", claim, Accuracy(bits))
        try:
            return certificate, decide_p_value(claim, found, seconds, max_work)
        except Refuted as reason:
            raise Disagreement(f"the p-value that was found is wrong: {reason}") from None
    raise Undecided("the p-value could not be enclosed to these digits: ask for other --digits")
