"""Certified double eigenvalues of the variance-only operator, and their uniqueness."""

from verify.certify.rounding import bracket, with_room
from verify.certify.work import MAX_WORK, afford
from verify.exact.certificate import Certificate
from verify.exact.crossings import Crossing, Uniqueness, prove_crossing
from verify.exact.interval import Interval
from verify.exact.spectrum import Precision
from verify.finders.plans import LOG_2, bits_for, count_seconds, crossing_rate, decay, plan_counts


def crossing_seconds(claim: Crossing, cut: Precision) -> float:
    """The checker's time for its three sums, with every core busy."""
    rate, terms = decay(claim.lower) + 2.0 ** (2 - min(cut.bits, 1000)), claim.m + cut.terms
    return 3 * count_seconds(terms, cut.bits, (claim.m + 1) * rate / LOG_2) + 7e-6 * (terms + 20)


def plan_crossing(m: int, digits: int) -> tuple[int, Precision]:
    """The digits of rho, and the checker's cut. The eigenvalue is up to 12 m times as sensitive."""
    finer = max(digits, 4) + len(str(m)) + 2
    return finer, plan_counts(crossing_rate(m), m, bits_for(finer + 3))


def planned_seconds(m: int, digits: int) -> float:
    """The same with the finder, whose share is half at few digits and a sixth at many."""
    cut = plan_crossing(m, digits)[1]
    return 3.6 * count_seconds(m + cut.terms, cut.bits, 0) + 25e-6 * (m + cut.terms + 20)


def certify_crossing(m: int, digits: int, max_work: float = MAX_WORK) -> Certificate:
    """Both rho and the double eigenvalue to these digits."""
    from verify.finders.secular import find_crossing

    afford(planned_seconds(m, digits), max_work)
    finer, cut = plan_crossing(m, digits)
    ends = bracket(find_crossing(m, bits_for(finer + 4)), finer)
    rho = Interval.of(ends.lower, cut.bits).hull(Interval.of(ends.upper, cut.bits))
    eigenvalue = with_room((rho.complement() * rho ** (2 * m + 1)).bounds(), digits + 2)
    claim = Crossing(m, ends.lower, ends.upper, eigenvalue)
    prove_crossing(claim, cut)
    return Certificate("crossing", claim, cut)


def certify_unique_crossing(m: int, digits: int, max_work: float = MAX_WORK) -> Certificate:
    crossing = certify_crossing(m, digits, max_work)
    return Certificate("unique_crossing", crossing.statement, Uniqueness(crossing.witness))
