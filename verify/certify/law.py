"""Quantiles and p-values of the limit law, and the rules that prove them by two routes.

The first route, here, inverts the Fredholm determinant. The second is in second_route.py.
"""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from verify.certify.arguments import dimension
from verify.certify.rounding import bracket, has_digits, widened
from verify.certify.spectrum import Range, certify_spectrum
from verify.certify.work import MAX_WORK, afford
from verify.exact.bhep import SECTOR_LEMMAS
from verify.exact.certificate import Certificate
from verify.exact.numbers import Bounds, Enclosed, Printable, show
from verify.exact.spectrum import COUNT_LEMMAS, Estimate, Law, Weight
from verify.exact.verdicts import Disagreement, Proved, Refuted, Undecided, Verdict, require
from verify.finders.plans import bit_size, bits_for

if TYPE_CHECKING:
    from verify.balls.bhep import LimitLaw

WEIGHTS = Range("1e-9", "0.9951", "3.17e-5 to 203.5")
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


Claim = Quantile | PValue


@dataclass(frozen=True)
class Accuracy:
    """The quadrature aims at a relative error of 2^-bits.

    If that leaves a quantile or p-value undecided, its rule tries twice the bits. So the verdict on
    a file does not depend on which contour found it.
    """

    bits: int


@dataclass(frozen=True, repr=False, eq=False)
class Enclosure(Enclosed):
    """A quantile or p-value that is proved to lie between `lower` and `upper`.

    `routes` names the methods that each proved this. If only one did, `caution` says how many
    digits the other confirmed.
    """

    lower: Fraction
    upper: Fraction
    certificate: Certificate
    routes: tuple[str, ...] = ()
    caution: str = ""

    @property
    def quantity(self) -> str:
        return quantity_of(self.certificate.statement)

    @staticmethod
    def of(certificate: Certificate) -> "Enclosure":
        return Enclosure(certificate.statement.lower, certificate.statement.upper, certificate)


def law_lemmas(dim: int) -> tuple[str, ...]:
    return LAW_LEMMAS if dim == 1 else (*LAW_LEMMAS, SECTOR_LEMMAS[-1])


def law_of(claim: Claim) -> Law:
    return Law(claim.weight, claim.estimate, dimension(getattr(claim, "dim", 1)))


@lru_cache(maxsize=8)
def limit_law(law: Law, bits: int = 64) -> "LimitLaw":
    """The law, with a bound on its largest eigenvalue that the integer checker has proved.

    A weight or a number of `bits` past the limits is refused before any work is done.
    """
    from verify.balls.bhep import LimitLaw
    from verify.certify.second_route import compare_mean

    require(8 <= bits <= MAX_BITS, "the precision is past the limit: take 8 bits to 10,000 digits")
    WEIGHTS.admit(law.weight)
    short = bit_size(law.weight.value) <= MAX_BITS
    require(short, "the weight has more digits than the limit: round it")
    limit = LimitLaw(*law, certify_spectrum(law, 1, 12).statement.eigenvalues[0].upper)
    compare_mean(law, limit.trace)
    return limit


@lru_cache(maxsize=1)  # a p-value that has just been found is not integrated again by its rule
def survival(law: "LimitLaw", q: Fraction, bits: int, max_work: float) -> tuple[Bounds, float]:
    """P(T > q) for any q by the first route, and the seconds that this was estimated to take."""
    from verify.finders.bhep import contour_seconds, plan_contour

    if q <= 0:
        return Bounds(Fraction(1), Fraction(1)), 0
    contour = plan_contour(law, q, bits)
    afford(seconds := contour_seconds(law, contour, bits), max_work)
    return law.survival(q, contour, bits), seconds


def require_level(level: Fraction) -> None:
    remedy = f"for {show(level)}% type {show(level / 100)}" if 1 < level < 100 else "such as 0.95"
    require(0 < level < 1, f"a level must lie strictly between 0 and 1: {remedy[:80]}")
    tail = min(level, 1 - level)
    require(tail >= LEAST_TAIL, "the level is past the limit: stay 1e-100 from 0 and 1")


def quantity_of(claim: Claim) -> str:
    if isinstance(claim, Quantile):
        return f"the {show(claim.level)} quantile"
    return f"P(T > {show(claim.statistic)})"


def law_words(law: Law, *, with_dim: bool = False) -> str:
    place = f"in dimension {law.dim}, " if with_dim or law.dim > 1 else ""
    return f"{place}at {law.weight}, estimating {law.estimate}"


def conclude(claim: Claim, words: str, first: Verdict, second: Verdict, digits: int) -> Proved:
    """Combine the verdicts of the two routes. `words` are those of the first, which has decided."""
    if first == Verdict.FAILS and second != Verdict.HOLDS:
        raise Refuted(words)
    if first != Verdict.HOLDS or second == Verdict.FAILS:
        raise Disagreement("one route proves this statement, and the other refutes it")
    law = law_of(claim)
    words = f"{law_words(law)}, with T = sum lambda_i N_i^2, {quantity_of(claim)} {words}"
    if second == Verdict.HOLDS:
        return Proved(words, law_lemmas(law.dim), ROUTES)
    reached = f"only {digits} significant digit{'s' * (digits > 1)}" if digits else "no digit"
    caution = f"at modest cost, the second route confirms {reached} of the tail probability"
    return Proved(words, law_lemmas(law.dim), ROUTES[:1], caution)


def modest(first_seconds: float, max_work: float) -> float:
    """The seconds that the second route may spend on eigenvalues, and again on each integral."""
    return min(0.3 + round(first_seconds / 4, 1), max_work)


def prove_quantile(claim: Quantile, witness: Accuracy, max_work: float = MAX_WORK) -> Proved:
    """P(T > lower) > 1 - level > P(T > upper)."""
    from verify.certify.second_route import judge_quantile

    require_level(claim.level)
    require(0 < claim.lower < claim.upper, "the ends need 0 < lower < upper")
    law, tail = limit_law(law_of(claim), witness.bits), 1 - claim.level
    for bits in (witness.bits, 2 * witness.bits):
        below, seconds = survival(law, claim.lower, bits, max_work / 2)
        above, _ = survival(law, claim.upper, bits, max_work / 2)
        if below.lower > tail > above.upper:
            first = f"of T lies in ({show(claim.lower)}, {show(claim.upper)})", Verdict.HOLDS
        elif below.upper < tail or above.lower > tail:
            side = "below the lower" if below.upper < tail else "above the upper"
            first = f"the quantile lies {side} end", Verdict.FAILS
        else:
            continue
        second = judge_quantile(claim, below, above, modest(2 * seconds, max_work))
        return conclude(claim, *first, *second)
    raise Undecided(f"{witness.bits} bits cannot place the quantile between the ends")


def prove_p_value(claim: PValue, witness: Accuracy, max_work: float = MAX_WORK) -> Proved:
    from verify.certify.second_route import judge_p_value

    require(claim.lower <= claim.upper, "the ends are reversed: give lower, then upper")
    law, stated = limit_law(law_of(claim), witness.bits), Bounds(claim.lower, claim.upper)
    for bits in (witness.bits, 2 * witness.bits):
        found, seconds = survival(law, claim.statistic, bits, max_work)
        if stated.covers(found):
            first = f"lies in {stated}", Verdict.HOLDS
        elif found.upper < stated.lower or found.lower > stated.upper:
            first = "the p-value lies outside the bounds stated", Verdict.FAILS
        else:
            continue
        return conclude(claim, *first, *judge_p_value(claim, found, modest(seconds, max_work)))
    raise Undecided("the bounds recorded for the p-value do not cover the recomputed ones")


def enclosure(kind: str, claim: Any, witness: Accuracy, max_work: float) -> Enclosure:
    """Have both routes prove what was found. It is an error of ours if they refute it."""
    try:
        proved = (prove_quantile if kind == "quantile" else prove_p_value)(claim, witness, max_work)
    except Refuted as reason:
        raise Disagreement(f"the enclosure that was found is wrong: {reason}") from None
    certificate = Certificate(kind if law_of(claim).dim == 1 else f"bhep_{kind}", claim, witness)
    return Enclosure(claim.lower, claim.upper, certificate, proved.routes, proved.caution)


def certify_quantile(law: Law, level: Fraction, digits: int, max_work: float) -> Enclosure:
    from verify.finders.bhep import contour_seconds, find_quantile, first_guess, plan_contour

    require_level(level)
    limit = limit_law(law, bits_for(digits + 3) + 4)
    start, scale = first_guess(limit, level)
    shared = max(0, int(-math.log10(scale)))  # the digits that all nearby quantiles have
    enough = max(digits, shared + 4)
    bits = bits_for(enough - shared + 3) + 4
    afford(6 * contour_seconds(limit, plan_contour(limit, start, bits), bits), max_work)
    ends = bracket(find_quantile(limit, level, bits), digits if law.dim == 1 else enough)
    parts = law.weight, law.estimate, level, ends.lower, ends.upper
    claim = Quantile(*parts) if law.dim == 1 else BhepQuantile(*parts, law.dim)
    return enclosure("quantile", claim, Accuracy(bits), max_work)


def certify_p_value(law: Law, statistic: Fraction, digits: int, max_work: float) -> Enclosure:
    limit = limit_law(law, bits_for(digits) + 8)
    for bits in (bits_for(digits) + 8, 2 * bits_for(digits) + 48):
        found, _ = survival(limit, statistic, bits, max_work)
        stated = widened(found, digits + 1)
        if found.upper < FLOOR:
            stated = Bounds(Fraction(0), FLOOR)
        elif not has_digits(stated, digits):
            continue
        if not stated.covers(found):
            raise Disagreement("the p-value was rounded inward")
        parts = law.weight, law.estimate, statistic, stated.lower, min(stated.upper, Fraction(1))
        claim = PValue(*parts) if law.dim == 1 else BhepPValue(*parts, law.dim)
        return enclosure("p_value", claim, Accuracy(bits), max_work)
    raise Undecided("the p-value could not be enclosed to these digits: ask for other --digits")
