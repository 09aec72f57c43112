"""Checks of the results that go past the paper."""

from fractions import Fraction
from itertools import pairwise

from verify.balls.bridge import ball, bounds, precision, require_positive
from verify.balls.rate import g_at
from verify.certify.poles import PoleEnclosure, certify_weight
from verify.certify.rate import RATE_LEMMAS, Limit, approach
from verify.certify.rounding import has_digits
from verify.certify.summation import Summation
from verify.exact.crossings import CROSSING_THEOREM
from verify.exact.numbers import Bounds, show
from verify.paper.checks.poles import exceptional_weight
from verify.paper.checks.spectra import eigenvalues_of, of_parity, require_between
from verify.paper.compare import Unsupported, exactly, require_inside, require_less
from verify.paper.model import Comparison
from verify.paper.recipes import CROSSINGS, LAST_J, OTHER_SUMS, WEIGHT_DIGITS, at_rho
from verify.paper.sources import Shown, Sources, ends, proof, spot_check

FAR_POWERS = (3, 6, 9, 12)
AT_FAR_WEIGHTS = f"for certified rho_j at j = 1, 2, 5, 10, {LAST_J}, 10^3, 10^6, 10^9, 10^12"


@proof(f"rho_1..rho_{LAST_J} are enclosed to {WEIGHT_DIGITS} digits, in strict order", "integers")
def first_hundred(sources: Sources) -> Shown:
    weights = [exceptional_weight(sources, j) for j in range(1, LAST_J + 1)]
    for first, second in pairwise(weights):
        require_less(ends(first), ends(second), f"rho_{first.j} < rho_{second.j}")
    return [Comparison(f"rho_{j}", "", ends(weights[j - 1]), True) for j in (4, 10, LAST_J)]


@proof(
    "rho_3 by the method slope, and rho_100 by the expansion, lie inside their 50-digit enclosures",
    "integers",
)
def other_sums(sources: Sources) -> None:
    for method, (j, digits) in OTHER_SUMS.items():
        found = sources.certificate(f"{method}-pole", "pole", j=j)
        if found.witness.cut.method != method or not has_digits(ends(found.statement), digits):
            raise Unsupported(f"{method}-pole.json does not have {digits} digits by that method")
        shipped = ends(exceptional_weight(sources, j))
        require_inside(ends(found.statement), shipped, f"both sums give rho_{j}")


def limit_of(sources: Sources) -> Limit:
    """The enclosure of L, defined as half the zero of g.

    This does not assume that j (1 - rho_j) tends to L.
    """
    limit: Limit = sources.certificate("limit", "limit").statement
    sources.disclaim(*RATE_LEMMAS)
    if not (has_digits(ends(limit), 30) and has_digits(limit.eigenvalue, 30)):
        raise Unsupported("limit.json has fewer than 30 digits")
    return limit


@proof("g changes sign across the enclosure of 2L, by rigorous quadrature", "arb")
def rate(sources: Sources) -> Shown:
    limit = limit_of(sources)
    return Comparison("L", "", ends(limit), True), Comparison("L exp(-2L)", "", limit.eigenvalue)


@spot_check("g has the sign of 2L - s, at s = 1/8, 1/4, 1/2, 1, 2, 4, 8", "arb")
def one_zero(sources: Sources) -> None:
    zero = 2 * limit_of(sources).lower
    for s in (Fraction(2) ** power for power in range(-3, 4)):
        require_positive(g_at(s, 16) * (1 if s < zero else -1), f"g({s}) has its sign")


def far_weights(sources: Sources) -> list[PoleEnclosure]:
    shipped = [exceptional_weight(sources, j) for j in (1, 2, 5, 10, LAST_J)]
    return shipped + [certify_weight(10**power, 45, Summation()) for power in FAR_POWERS]


@spot_check(
    "j (1 - rho_j) is within 0.2/j of L, and j (1 - rho_j) rho_j^(2j) within 0.05/j of L exp(-2L), "
    + AT_FAR_WEIGHTS,
    "arb",
)
def convergence(sources: Sources) -> Shown:
    limit = limit_of(sources)  # called later, it would unlist lemmas that the weights need
    with precision(256):
        for found in far_weights(sources):
            j, rho = found.j, ball(ends(found))
            gap, eigenvalue = j * (1 - rho), j * (1 - rho) * rho ** (2 * j)
            require_positive(1 - 5 * j * abs(gap - ball(ends(limit))), f"L fits rho_{j}")
            distance = abs(eigenvalue - ball(limit.eigenvalue))
            require_positive(1 - 20 * j * distance, f"L exp(-2L) fits the eigenvalue at rho_{j}")
        return [Comparison(f"j (1 - rho_j) at j = 10^{FAR_POWERS[-1]}", "", bounds(gap))]


@spot_check(f"1 / (1 - rho_j) is within 0.006/j of (j + 1/4) / L + 1/2, {AT_FAR_WEIGHTS}", "arb")
def second_order(sources: Sources) -> Shown:
    limit, allowed = limit_of(sources), Fraction(6, 1000)
    for found in far_weights(sources):
        gap, claim = approach(limit, found).remainder, f"the formula fits rho_{found.j}"
        require_less(exactly(-allowed), gap, claim)
        require_less(gap, exactly(allowed), claim)
    return [Comparison(f"j times the gap at j = 10^{FAR_POWERS[-1]}", "", gap)]


def crossing(sources: Sources, m: int) -> Bounds:
    """A weight at which even eigenvalue m meets an odd one. It is not assumed to be unique."""
    found = sources.certificate(f"unique-crossing-{m:02}", "unique_crossing", m=m).statement
    sources.disclaim(CROSSING_THEOREM)
    if not has_digits(ends(found), 30):
        raise Unsupported("a crossing has fewer than 30 digits")
    return ends(found)


@spot_check(
    "for m = 1..5, even eigenvalue m is just below odd eigenvalue m + 1 before the crossing, and "
    "just above it after, at 0.001 from each crossing and at rho = 0.1, 0.2, ..., 0.9",
    "integers",
)
def first_crossings(sources: Sources) -> None:
    places = {m: crossing(sources, m) for m in range(1, 6)}
    near = [round(p.lower, 6) + Fraction(side, 1000) for p in places.values() for side in (-1, 1)]
    for rho in (*near, *(Fraction(n, 10) for n in range(1, 10))):
        found = eigenvalues_of(at_rho(rho, "variance"), 11, 8)
        for m, place in places.items():
            even, above = of_parity(found, "even")[m - 1], 2 * m + (1 if rho < place.lower else -1)
            require_between(even, rho, above, above + 2, f"even eigenvalue {m} at {show(rho)}")


@proof(f"for m = 1..{CROSSINGS}, a crossing of multiplicity two is enclosed", "integers")
def unique_crossings(sources: Sources) -> Shown:
    found = {m: crossing(sources, m) for m in range(1, CROSSINGS + 1)}
    return [Comparison(f"m = {m}", "", found[m], True) for m in (1, 2, 5, CROSSINGS)]
