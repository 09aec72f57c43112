"""Checks of the results that go past the paper."""

from fractions import Fraction
from itertools import pairwise

from flint import arb

from verify.balls.bridge import ball, bounds, precision, show_positive
from verify.certify.poles import PoleEnclosure, Summation, certify_pole
from verify.certify.rate import Limit
from verify.certify.rounding import has_digits
from verify.certify.spectrum import certify_spectrum
from verify.exact.certificate import Certificate
from verify.exact.spectrum import Weight
from verify.paper.checks.poles import pole
from verify.paper.checks.spectra import of_parity
from verify.paper.checks.spectra import pole as unperturbed
from verify.paper.model import Comparison, Evidence, Finding
from verify.paper.recipes import CROSSINGS, POLE_DIGITS, POLES
from verify.paper.sources import Sources, Unsupported, check, ends, show_less

FAR_POWERS = (3, 6, 9, 12)
AT_FAR_POLES = f"for certified rho_j at j = 1, 2, 5, 10, {POLES}, " + ", ".join(
    f"10^{power}" for power in FAR_POWERS
)


@check(f"rho_1..rho_{POLES} to {POLE_DIGITS} digits, in strict order", Evidence.PROOF, "integers")
def many_poles(sources: Sources) -> Finding:
    poles = [pole(sources, j) for j in range(1, POLES + 1)]
    for first, second in pairwise(poles):
        show_less(ends(first), ends(second), f"rho_{first.j} < rho_{second.j}")
    shown = (Comparison(f"rho_{j}", "", ends(poles[j - 1]), True) for j in (4, 10, POLES))
    return Finding(comparisons=tuple(shown))


def limit_of(sources: Sources) -> Limit:
    limit: Limit = sources.certificate("limit", "limit").statement
    if not (has_digits(ends(limit), 30) and has_digits(limit.eigenvalue, 30)):
        raise Unsupported("limit.json has fewer than 30 digits")
    return limit


@check("g changes sign across the enclosure, by rigorous quadrature", Evidence.PROOF, "arb")
def rate(sources: Sources) -> Finding:
    limit = limit_of(sources)
    sources.lemmas.clear()  # they make the zero of g a limit of the rho_j, which is another part
    shown = Comparison("L", "", ends(limit), True), Comparison("L exp(-2L)", "", limit.eigenvalue)
    return Finding(comparisons=shown)


def far_poles(sources: Sources) -> list[PoleEnclosure]:
    shipped = [pole(sources, j) for j in (1, 2, 5, 10, POLES)]
    return shipped + [certify_pole(10**power, 45, Summation()) for power in FAR_POWERS]


def show_near(found: arb, allowed: Fraction, claim: str) -> None:
    show_positive(ball(allowed) - abs(found), claim)


@check(
    "j (1 - rho_j) is within 0.2/j of L, and j (1 - rho_j) rho_j^(2j) within 0.05/j of L exp(-2L), "
    + AT_FAR_POLES,
    Evidence.INSTANCES,
    "arb",
)
def convergence(sources: Sources) -> Finding:
    limit = limit_of(sources)
    with precision(256):
        for found in far_poles(sources):
            j, rho = found.j, ball(ends(found))
            gap, eigenvalue = j * (1 - rho), j * (1 - rho) * rho ** (2 * j)
            show_near(gap - ball(ends(limit)), Fraction(1, 5 * j), f"L fits rho_{j}")
            far = eigenvalue - ball(limit.eigenvalue)
            show_near(far, Fraction(1, 20 * j), f"L exp(-2L) fits the eigenvalue at rho_{j}")
        last = Comparison(f"j (1 - rho_j) at j = 10^{FAR_POWERS[-1]}", "", bounds(gap))
    return Finding(comparisons=(last,))


@check(
    f"1 / (1 - rho_j) is within 0.006/j of (j + 1/4) / L + 1/2, {AT_FAR_POLES}",
    Evidence.INSTANCES,
    "arb",
)
def second_order(sources: Sources) -> Finding:
    limit = limit_of(sources)
    with precision(256):
        for found in far_poles(sources):
            j = found.j
            predicted = ball(j + Fraction(1, 4)) / ball(ends(limit)) + ball(Fraction(1, 2))
            gap = 1 / (1 - ball(ends(found))) - predicted
            show_near(gap, Fraction(6, 1000 * j), f"the formula fits rho_{j}")
        last = Comparison(f"j times the gap at j = 10^{FAR_POWERS[-1]}", "", bounds(j * gap))
    return Finding(comparisons=(last,))


def crossings(sources: Sources, count: int) -> list[Certificate]:
    found = [
        sources.certificate(f"unique-crossing-{m:02}", "unique_crossing", m=m)
        for m in range(1, count + 1)
    ]
    if not all(has_digits(ends(certificate.statement), 30) for certificate in found):
        raise Unsupported("a crossing has fewer than 30 digits")
    return found


@check(
    "for m = 1..5 the crossing is unique, and a thousandth to either side of it even eigenvalue m "
    "is below and above the odd one",
    Evidence.INSTANCES,
    "integers",
)
def first_crossings(sources: Sources) -> Finding:
    for m, certificate in enumerate(crossings(sources, 5), start=1):
        for side in (-1, 1):
            rho = round(certificate.statement.lower, 6) + Fraction(side, 1000)
            found = certify_spectrum(Weight("rho", rho), "variance", 2 * m + 1, 8).statement
            even, odd = of_parity(found.eigenvalues, "even")[m - 1], unperturbed(rho, 2 * m + 1)
            smaller, larger = (even, odd) if side < 0 else (odd, even)
            show_less(smaller, larger, f"even eigenvalue {m} passes the odd one")
    return Finding()


@check(f"a subdivision with no gap, for each m = 1..{CROSSINGS}", Evidence.PROOF, "integers")
def unique_crossings(sources: Sources) -> Finding:
    found = crossings(sources, CROSSINGS)
    pieces = [len(certificate.witness.pieces) for certificate in found]
    shown = (
        Comparison(f"m = {m}", "", ends(found[m - 1].statement), True) for m in (1, 2, 5, CROSSINGS)
    )
    return Finding(f"from {min(pieces)} to {max(pieces)} pieces", tuple(shown))
