"""Checks on the rho_j, on H_j and E_j, on the four surds and on the first crossing."""

from fractions import Fraction
from itertools import pairwise

from verify.balls.bridge import ball, precision, show_positive
from verify.balls.operator import lambert_slope
from verify.certify.batch import pole_name
from verify.certify.poles import PoleEnclosure, Summation, certify_point
from verify.certify.rounding import has_digits
from verify.exact.numbers import Bounds, show
from verify.exact.poles import LAMBERT_IDENTITY, Values
from verify.exact.series import Method
from verify.exact.surds import Bound
from verify.paper.model import Comparison, Evidence, Finding
from verify.paper.printed import SURD_POINTS
from verify.paper.recipes import POLE_DIGITS
from verify.paper.sources import (
    Check,
    Sources,
    Unsupported,
    check,
    ends,
    exactly,
    show_inside,
    show_less,
    show_true,
)

POINTS = tuple(Fraction(n, 20) for n in (1, 5, 10, 14, 17, 19))
POINT_WORDS = "rho = " + ", ".join(map(show, POINTS))


def pole(sources: Sources, j: int) -> PoleEnclosure:
    found = PoleEnclosure.of(sources.certificate(pole_name(j), "pole", j=j))
    if not has_digits(ends(found), POLE_DIGITS):
        raise Unsupported(f"{pole_name(j)}.json has fewer than {POLE_DIGITS} digits")
    return found


def sign_change(sources: Sources, j: int) -> PoleEnclosure:
    """An interval in which H_j changes sign. Only calling that zero rho_j needs Theorem 7."""
    before, found = len(sources.lemmas), pole(sources, j)
    sources.lemmas[before:] = [LAMBERT_IDENTITY]
    return found


def values(j: int, rho: Fraction) -> Values:
    found: Values = certify_point(j, rho, 30, Summation()).statement.values
    return found


def printed_enclosure(j: int, method: Method, terms: int) -> Check:
    def run(sources: Sources) -> Finding:
        name = f"printed-pole-{j}" + "-series" * (method == "series")
        found = PoleEnclosure.of(sources.certificate(name, "pole", j=j))
        claimed, cut = sources.interval(f"pole/{j}"), found.witness.cut
        precise = ends(pole(sources, j))
        show_inside(precise, claimed, f"rho_{j} lies in {claimed}")
        if (ends(found), cut.method, cut.terms) != (claimed, method, terms):
            raise Unsupported(f"{name}.json does not use the paper's ends and the paper's sum")
        letter = "E" if method == "series" else "H"
        below, above = (
            getattr(v, letter) for v in (found.witness.at_lower, found.witness.at_upper)
        )
        detail = f"{letter}_{j} lies in {below} at the lower end, and in {above} at the upper"
        return Finding(detail, (Comparison(f"rho_{j}", str(claimed), precise),))

    title = f"the printed enclosure of rho_{j}, by the {method} bound with N = {terms}"
    return Check(title, Evidence.PROOF, "integers", run)


def surd(bound: Bound) -> Check:
    rho = SURD_POINTS[bound]

    def run(sources: Sources) -> Finding:
        certificate = sources.certificate(f"surd-{bound}", "surd", bound=bound, rho=rho)
        proved = certificate.statement
        parts = ("rational", "coefficient", "radicand", "threshold")
        a, b, d, threshold = (sources.number(f"surd/{bound}/{part}") for part in parts)
        derived = proved.coefficient * abs(proved.coefficient) * proved.radicand
        show_true(
            (a, b * abs(b) * d) == (proved.rational, derived), "the printed surd is the bound"
        )
        needed = 0 if bound.startswith("E_1") else (1 - rho) * rho**3
        show_true(threshold == needed, f"the argument compares the surd with {show(threshold)}")
        if proved.threshold != threshold:
            raise Unsupported(f"surd-{bound}.json compares the surd with another number")
        return Finding(sources.words(certificate))

    return Check(f"the surd at rho = {rho}, derived and signed", Evidence.PROOF, "integers", run)


@check("E_1(2/3) < 0 < E_1(3/4), by enclosing the two values", Evidence.PROOF, "integers")
def bracket_values(sources: Sources) -> Finding:
    found = []
    for bound in ("E_1_upper", "E_1_lower"):
        rho = SURD_POINTS[bound]
        value = sources.certificate(f"point-{bound}", "point", j=1, rho=rho).statement.values.E
        found.append(Comparison(f"E_1({rho})", "< 0" if bound == "E_1_upper" else "> 0", value))
    show_less(found[0].enclosure, exactly(0), "E_1 is negative at the lower end")
    show_less(exactly(0), found[1].enclosure, "E_1 is positive at the upper end")
    return Finding(comparisons=tuple(found))


@check(
    "rho_1 lies in the bracket, and its eigenvalue rounds as printed", Evidence.PROOF, "integers"
)
def first_pole(sources: Sources) -> Finding:
    found, claimed = pole(sources, 1), sources.interval("bracket/pole")
    show_inside(ends(found), claimed, f"rho_1 lies in {claimed}")
    eigenvalue = sources.rounds_to("pole/1/eigenvalue", "(1 - rho_1) rho_1^2", found.eigenvalue)
    return Finding(comparisons=(Comparison("rho_1", str(claimed), ends(found)), eigenvalue))


@check("the crossing is enclosed, and has multiplicity exactly two", Evidence.PROOF, "integers")
def first_crossing(sources: Sources) -> Finding:
    found = sources.certificate("crossing-01", "crossing", m=1).statement
    claimed = sources.interval("bracket/crossing")
    show_inside(ends(found), claimed, f"the crossing lies in {claimed}")
    eigenvalue = Comparison("the double eigenvalue", "", found.eigenvalue)
    return Finding(comparisons=(Comparison("rho", str(claimed), ends(found)), eigenvalue))


@check(
    "for j = 1..10, H_j has exactly one zero, and these increase with j",
    Evidence.INSTANCES,
    "integers",
    "(1 - x) H_j increases term by term (docs/mathematics.md)",
)
def ordered_zeros(sources: Sources) -> Finding:
    for first, second in pairwise(sign_change(sources, j) for j in range(1, 11)):
        show_less(ends(first), ends(second), f"zero {first.j} precedes zero {second.j}")
    return Finding()


@check("for j = 1..10, H_j' > 0 at that zero, and so is E_j'", Evidence.INSTANCES, "arb")
def positive_slopes(sources: Sources) -> Finding:
    for j in range(1, 11):
        zero = ends(sign_change(sources, j))
        with precision(128):
            slope = lambert_slope(j, ball(zero) * ball(zero), 40 * j)
            show_positive(slope, f"H_{j} rises at its zero")
    return Finding()


@check(f"E_0 > 0 at {POINT_WORDS}", Evidence.INSTANCES, "integers", LAMBERT_IDENTITY)
def first_pole_excluded(_: Sources) -> Finding:
    for rho in POINTS:
        show_less(exactly(0), values(0, rho).E, f"E_0({show(rho)}) > 0")
    return Finding()


@check(
    f"for j = 1..5 and {POINT_WORDS}: H_(j+1) < H_j < x (1 + x) / (1 - x)^4 - j^2, "
    "and H_j / p_j increases",
    Evidence.INSTANCES,
    "integers",
)
def lambert_inequalities(_: Sources) -> Finding:
    lambert = {(j, rho): values(j, rho).H for j in range(1, 7) for rho in POINTS}
    for j in range(1, 6):
        ratios = []
        for rho in POINTS:
            x, h = rho * rho, lambert[j, rho]
            show_less(lambert[j + 1, rho], h, f"H_{j + 1} < H_{j} at rho = {show(rho)}")
            show_less(h, exactly(x * (1 + x) / (1 - x) ** 4 - j * j), f"H_{j} is below its bound")
            ratios.append(Bounds(h.lower * (x**-j - 1), h.upper * (x**-j - 1)))
        for before, after in pairwise(ratios):
            show_less(before, after, f"H_{j} / p_{j} increases")
    return Finding()
