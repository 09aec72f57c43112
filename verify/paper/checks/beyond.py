"""Checks of the results that go past the paper."""

from itertools import pairwise

from verify.certify.rounding import has_digits
from verify.paper.checks.poles import pole
from verify.paper.model import Comparison, Evidence, Finding
from verify.paper.recipes import CROSSINGS, POLE_DIGITS, POLES
from verify.paper.sources import Sources, Unsupported, check, ends, show_less


@check(f"rho_1..rho_{POLES} to {POLE_DIGITS} digits, in strict order", Evidence.PROOF, "integers")
def many_poles(sources: Sources) -> Finding:
    poles = [pole(sources, j) for j in range(1, POLES + 1)]
    for first, second in pairwise(poles):
        show_less(ends(first), ends(second), f"rho_{first.j} < rho_{second.j}")
    shown = (Comparison(f"rho_{j}", "", ends(poles[j - 1])) for j in (4, 10, POLES))
    return Finding(comparisons=tuple(shown))


@check("the zero of g is enclosed by rigorous quadrature", Evidence.PROOF, "arb")
def rate(sources: Sources) -> Finding:
    limit = sources.certificate("limit", "limit").statement
    if not (has_digits(ends(limit), 30) and has_digits(limit.eigenvalue, 30)):
        raise Unsupported("limit.json has fewer than 30 digits")
    shown = Comparison("L", "", ends(limit)), Comparison("L exp(-2L)", "", limit.eigenvalue)
    return Finding(comparisons=shown)


@check(f"a subdivision with no gap, for each m = 1..{CROSSINGS}", Evidence.PROOF, "integers")
def unique_crossings(sources: Sources) -> Finding:
    found = [
        sources.certificate(f"unique-crossing-{m:02}", "unique_crossing", m=m)
        for m in range(1, CROSSINGS + 1)
    ]
    pieces = [len(certificate.witness.pieces) for certificate in found]
    shown = (Comparison(f"m = {m}", "", ends(found[m - 1].statement)) for m in (1, 2, 5, CROSSINGS))
    return Finding(f"from {min(pieces)} to {max(pieces)} pieces", tuple(shown))
