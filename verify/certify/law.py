"""Quantiles and p-values of the limit law, and the rules that re-derive them with Arb."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING

from verify.certify.arguments import dimension
from verify.certify.rounding import bracket, has_digits, with_room
from verify.certify.spectrum import Range, certify_spectrum
from verify.certify.work import MAX_WORK, afford
from verify.exact.bhep import SECTOR_LEMMAS
from verify.exact.certificate import Certificate
from verify.exact.numbers import Bounds, Printable, show
from verify.exact.spectrum import COUNT_LEMMAS, Estimate, Weight
from verify.exact.verdicts import Proved, Refuted, Undecided, require
from verify.finders.plans import bit_size, bits_for

if TYPE_CHECKING:
    from verify.balls.bhep import BhepLaw
    from verify.balls.law import LimitLaw

WEIGHTS = Range(
    Fraction(1, 10**9), Fraction(9951, 10000), "rho from 1e-9 to 0.995, or beta from 1e-4 to 200"
)
LEAST_TAIL = Fraction(1, 10**100)
FLOOR = Fraction(1, 10**4000)  # a smaller p-value is reported as lying between 0 and this
MAX_BITS = 40_000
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


def limit_law(
    weight: Weight, estimate: Estimate, bits: int = 64, dim: int = 1
) -> "LimitLaw | BhepLaw":
    """The law, with a bound on its largest weight that the integer checker has proved.

    The limits come first, that on the `bits` to be asked of it too.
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


def within_reach(law: "LimitLaw", q: Fraction) -> Fraction:
    """The nearest point at which the contour integral is used."""
    return min(max(q, law.top / 10**200), law.top * 25_000)


def bhep_survival(law: "BhepLaw", q: Fraction, bits: int, max_work: float) -> Bounds:
    from verify.finders.bhep import contour_seconds, plan_contour

    contour = plan_contour(law, q, bits)
    if not contour.ray.end:
        return law.chernoff(q, contour.ray.start, contour.precision)
    afford(contour_seconds(law, contour, bits), max_work)
    return law.survival(q, contour, bits)


def survival(law: "LimitLaw | BhepLaw", q: Fraction, bits: int, max_work: float) -> Bounds:
    """P(T > q) for any q. Beyond the reach of the integral, the bounds follow by monotonicity."""
    from verify.balls.bhep import BhepLaw
    from verify.finders.law import plan_contour, survival_seconds

    if q <= 0:
        return Bounds(Fraction(1), Fraction(1))
    if isinstance(law, BhepLaw):
        return bhep_survival(law, q, bits, max_work)
    if (below := law.small_ball(q)) * 2 ** (bits + 400) < 1:
        return Bounds(1 - below, Fraction(1))
    near = within_reach(law, q)
    afford(survival_seconds(law, near, bits), max_work)
    found = law.survival(near, plan_contour(law, near, bits), bits)
    lower, upper = found.lower if q <= near else 0, found.upper if q >= near else 1
    return Bounds(Fraction(lower), Fraction(upper))


def require_level(level: Fraction) -> None:
    remedy = f"for {show(level)}% type {show(level / 100)}" if 1 < level < 100 else "such as 0.95"
    require(0 < level < 1, f"a level must lie strictly between 0 and 1: {remedy[:80]}")
    require(
        min(level, 1 - level) >= LEAST_TAIL, "the level is past the limit: stay 1e-100 from 0 and 1"
    )


def law_words(claim: Quantile | PValue) -> str:
    place = "" if dim_of(claim) == 1 else f"in dimension {dim_of(claim)}, "
    return f"{place}at {claim.weight}, estimating {claim.estimate}, with T = sum lambda_i N_i^2,"


def prove_quantile(claim: Quantile, witness: Accuracy, max_work: float = MAX_WORK) -> Proved:
    """P(T > lower) > 1 - level > P(T > upper)."""
    require_level(claim.level)
    require(0 < claim.lower < claim.upper, "the ends need 0 < lower < upper")
    law, tail = (
        limit_law(claim.weight, claim.estimate, witness.bits, dim_of(claim)),
        1 - claim.level,
    )
    below = survival(law, claim.lower, witness.bits, max_work / 2)
    above = survival(law, claim.upper, witness.bits, max_work / 2)
    if below.upper < tail or above.lower > tail:
        side = "below the lower" if below.upper < tail else "above the upper"
        raise Refuted(f"the quantile lies {side} end")
    if not below.lower > tail > above.upper:
        raise Undecided(f"{witness.bits} bits cannot place the quantile between the ends")
    ends = f"({show(claim.lower)}, {show(claim.upper)})"
    words = f"{law_words(claim)} the {show(claim.level)} quantile of T lies in {ends}"
    return Proved(words, law_lemmas(dim_of(claim)))


def prove_p_value(claim: PValue, witness: Accuracy, max_work: float = MAX_WORK) -> Proved:
    require(claim.lower <= claim.upper, "the ends are reversed: give lower, then upper")
    stated = Bounds(claim.lower, claim.upper)
    law = limit_law(claim.weight, claim.estimate, witness.bits, dim_of(claim))
    found = survival(law, claim.statistic, witness.bits, max_work)
    if found.upper < stated.lower or found.lower > stated.upper:
        raise Refuted("the p-value lies outside the bounds stated")
    stated.confirm(found, "the p-value")
    words = f"{law_words(claim)} P(T > {show(claim.statistic)}) lies in {stated}"
    return Proved(words, law_lemmas(dim_of(claim)))


def guess_quantile(
    law: "LimitLaw | BhepLaw", level: Fraction, digits: int, max_work: float
) -> tuple[Bounds, int]:
    """Ends around the quantile, and the bits of the tail that should tell them apart."""
    from verify.balls.bhep import BhepLaw
    from verify.finders import bhep
    from verify.finders import law as single

    if not isinstance(law, BhepLaw):
        bits = bits_for(digits + 3) + 4
        afford(6 * single.survival_seconds(law, single.first_guess(law, level), bits), max_work)
        return bracket(single.find_quantile(law, level, bits), digits), bits
    start, scale = bhep.first_guess(law, level)
    shared = max(0, int(-math.log10(scale)))  # the digits that all nearby quantiles have
    digits = max(digits, shared + 4)
    bits = bits_for(digits - shared + 3) + 4
    afford(6 * bhep.contour_seconds(law, bhep.plan_contour(law, start, bits), bits), max_work)
    return bracket(bhep.find_quantile(law, level, bits), digits), bits


def certify_quantile(
    weight: Weight,
    estimate: Estimate,
    level: Fraction,
    digits: int,
    max_work: float = MAX_WORK,
    dim: int = 1,
) -> Certificate:
    require_level(level)
    law = limit_law(weight, estimate, bits_for(digits + 3) + 4, dim)
    ends, bits = guess_quantile(law, level, digits, max_work)
    parts = weight, estimate, level, ends.lower, ends.upper
    claim = Quantile(*parts) if dim == 1 else BhepQuantile(*parts, dim)
    for witness in (Accuracy(bits), Accuracy(2 * bits + 32)):
        try:
            prove_quantile(claim, witness, max_work)
        except Undecided:
            continue
        return Certificate("quantile" if dim == 1 else "bhep_quantile", claim, witness)
    raise Undecided("the quantile could not be enclosed: ask for other --digits")


def certify_p_value(
    weight: Weight,
    estimate: Estimate,
    statistic: Fraction,
    digits: int,
    max_work: float = MAX_WORK,
    dim: int = 1,
) -> Certificate:
    law = limit_law(weight, estimate, bits_for(digits) + 8, dim)
    for bits in (bits_for(digits) + 8, 2 * bits_for(digits) + 48):
        found = survival(law, statistic, bits, max_work)
        stated = with_room(found, digits + 1)
        if found.upper < FLOOR:
            stated = Bounds(Fraction(0), FLOOR)
        elif not has_digits(stated, digits):
            continue
        parts = weight, estimate, statistic, stated.lower, min(stated.upper, Fraction(1))
        if dim > 1:
            return Certificate("bhep_p_value", BhepPValue(*parts, dim), Accuracy(bits))
        return Certificate("p_value", PValue(*parts), Accuracy(bits))
    raise Undecided("the p-value could not be enclosed to these digits: ask for other --digits")
