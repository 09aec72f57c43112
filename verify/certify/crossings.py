"""Certified double eigenvalues of the variance-only operator, and their uniqueness."""

from dataclasses import dataclass
from fractions import Fraction

from verify.certify.rounding import bracket, widened
from verify.certify.work import MAX_WORK, afford
from verify.exact.certificate import Certificate
from verify.exact.crossings import Crossing, Uniqueness, prove_crossing
from verify.exact.interval import Interval
from verify.exact.numbers import Bounds, Enclosed
from verify.exact.spectrum import Precision
from verify.finders.costs import count_seconds
from verify.finders.plans import bits_for, crossing_rate, plan_counts


@dataclass(frozen=True, repr=False, eq=False)
class CrossingEnclosure(Enclosed):
    """A proof that even eigenvalue m equals odd eigenvalue m + 1 at some lower < rho < upper.

    Attributes
    ----------
    m : int
    lower, upper : Fraction
    eigenvalue : Bounds
        The double eigenvalue.
    unique : bool
        Whether the certificate also states that this even eigenvalue equals an odd one at no
        other rho.
    certificate : Certificate
    """

    m: int
    lower: Fraction
    upper: Fraction
    eigenvalue: Bounds
    unique: bool
    certificate: Certificate
    strict = True
    quantity = "rho"


def plan_crossing(m: int, digits: int) -> tuple[int, Precision, float]:
    """The digits of rho, the checker's cut, and the estimated time to find and prove a crossing."""
    finer = max(digits, 4) + len(str(m)) + 2  # the eigenvalue is up to 12 m times as sensitive
    cut = plan_counts(crossing_rate(m), m, bits_for(finer + 3))
    terms = m + cut.terms
    return finer, cut, 3.6 * count_seconds(terms, cut.bits, 0) + 25e-6 * (terms + 20)


def certify_crossing(
    m: int, digits: int, max_work: float = MAX_WORK, *, unique: bool = False
) -> Certificate:
    """Enclose both rho and the double eigenvalue to these digits."""
    from verify.finders.secular import find_crossing

    finer, cut, seconds = plan_crossing(m, digits)
    afford(seconds, max_work)
    ends = bracket(find_crossing(m, bits_for(finer + 4)), finer)
    rho = Interval.of(ends.lower, cut.bits).hull(Interval.of(ends.upper, cut.bits))
    eigenvalue = widened((rho.complement() * rho ** (2 * m + 1)).bounds(), digits + 2)
    claim = Crossing(m, ends.lower, ends.upper, eigenvalue)
    prove_crossing(claim, cut)
    if unique:
        return Certificate("unique_crossing", claim, Uniqueness(cut))
    return Certificate("crossing", claim, cut)
