"""Checks on the rho_j, on H_j and E_j, on the four surds and on the first crossing."""

from fractions import Fraction
from itertools import pairwise, product
from math import comb
from typing import get_args

from flint import arb

from verify.balls.bridge import ball, error, require_close, require_positive
from verify.balls.operator import square_series
from verify.certify.batch import weight_stem
from verify.certify.poles import PoleEnclosure, certify_point
from verify.certify.rounding import has_digits
from verify.certify.summation import Summation
from verify.exact import slope
from verify.exact.interval import Interval
from verify.exact.numbers import Bounds, show
from verify.exact.poles import LAMBERT_IDENTITY, Values
from verify.exact.series import Method
from verify.exact.spectrum import COUNT_LEMMAS, Parity, count_above
from verify.exact.surds import Bound
from verify.paper.checks.spectra import eigenvalues_of, of_parity
from verify.paper.compare import Unsupported, exactly, require_less, require_side, require_true
from verify.paper.model import Comparison, Finding
from verify.paper.printed import SURD_POINTS
from verify.paper.recipes import WEIGHT_DIGITS, at_rho
from verify.paper.sources import Shown, Sources, ends, proof, spot_check

POINTS = tuple(Fraction(n, 20) for n in (1, 5, 10, 14, 17, 19))
POINT_WORDS = "rho = " + ", ".join(map(show, POINTS))
BOUND_AT = {str(point): bound for bound, point in SURD_POINTS.items()}
SIGNS_TO_WEIGHTS = "Theorem 5", "Theorem 7"  # they turn two signs into an enclosure of rho_j


def exceptional_weight(sources: Sources, j: int) -> PoleEnclosure:
    found = PoleEnclosure.of(sources.certificate(weight_stem(j), "pole", j=j))
    if not has_digits(ends(found), WEIGHT_DIGITS):
        raise Unsupported(f"{weight_stem(j)}.json has fewer than {WEIGHT_DIGITS} digits")
    return found


pole = exceptional_weight  # the released name


def sign_change(sources: Sources, j: int) -> PoleEnclosure:
    """The enclosure of rho_j, used only as a place where H_j changes sign.

    That needs neither Theorem 5 nor Theorem 7.
    """
    found = exceptional_weight(sources, j)
    sources.disclaim(*SIGNS_TO_WEIGHTS)
    return found


def values(j: int, rho: Fraction) -> Values:
    found: Values = certify_point(j, rho, 30, Summation()).statement.values
    return found


@proof("the 50-digit enclosure of rho_{j} lies between the ends printed", "integers")
def inside_printed(sources: Sources, j: int) -> Shown:
    yield sources.lies_in(f"pole/{j}", f"rho_{j}", ends(exceptional_weight(sources, j)))


@proof(
    "the signs differ at the printed ends of rho_{j}, by the {method} bound with N = {terms}",
    "integers",
)
def printed_enclosure(sources: Sources, j: int, method: Method, terms: int) -> Finding:
    name = f"printed-pole-{j}" + "-series" * (method == "series")
    found = PoleEnclosure.of(sources.certificate(name, "pole", j=j))
    sources.disclaim(*SIGNS_TO_WEIGHTS)
    claimed, cut = sources.interval(f"pole/{j}"), found.witness.cut
    if (ends(found), cut.method, cut.terms) != (claimed, method, terms):
        raise Unsupported(f"{name}.json does not use the paper's ends and the paper's sum")
    letter = "E" if method == "series" else "H"
    below, above = (getattr(v, letter) for v in (found.witness.at_lower, found.witness.at_upper))
    return Finding(f"{letter}_{j} lies in {below} at the lower end, and in {above} at the upper")


def surd_text(rational: Fraction, coefficient: Fraction, radicand: Fraction) -> str:
    """As the paper writes it: 3/2 - 253673√5/329550."""
    size = abs(coefficient)
    root = f"{size.numerator}√{radicand}/{size.denominator}".removesuffix("/1")
    if not rational:
        return "-" * (coefficient < 0) + root
    return f"{rational} {'-' if coefficient < 0 else '+'} {root}"


def printed_surd(sources: Sources, bound: Bound) -> list[Fraction]:
    return [sources.number(f"surd/{bound}/{p}") for p in ("rational", "coefficient", "radicand")]


def bounded_value(sources: Sources, bound: Bound) -> tuple[str, Bounds]:
    """The name and an enclosure of the quantity that a surd bounds, computed without the surd."""
    rho = SURD_POINTS[bound]
    if bound.startswith("E_1"):
        point = sources.certificate(f"point-{bound}", "point", j=1, rho=rho).statement
        return f"E_1({rho})", point.values.E
    found = eigenvalues_of(at_rho(rho, "variance"), 3)
    sources.lemmas += COUNT_LEMMAS
    return f"lambda_(1,even)({rho})", of_parity(found, "even")[0]


@proof("the surd at rho = {point} is as printed, has its sign, and is a true bound", "integers")
def surd(sources: Sources, point: str) -> Finding:
    rho, bound = Fraction(point), BOUND_AT[point]
    proved = sources.certificate(f"surd-{bound}", "surd", bound=bound, rho=rho).statement
    a, b, d = printed_surd(sources, bound)
    threshold = sources.number(f"surd/{bound}/threshold")
    derived = proved.rational, proved.coefficient * abs(proved.coefficient) * proved.radicand
    require_true((a, b * abs(b) * d) == derived, "the printed surd is the bound")
    needed = 0 if bound.startswith("E_1") else (1 - rho) * rho**3
    require_true(threshold == needed, f"the argument compares the surd with {threshold}")
    if proved.threshold != threshold:
        raise Unsupported(f"surd-{bound}.json compares the surd with another number")
    name, value = bounded_value(sources, bound)
    side = "<" if bound in ("E_1_upper", "even_trace") else ">"
    claim = f"{side}= {surd_text(a, b, d)}"
    number = Interval.of(a, 128) + Interval.of(b, 128) * Interval.of(d, 128).sqrt()
    require_side(value, number.bounds(), f"{name} {claim}", below=side == "<")
    return Finding(f"{name} {claim} {side} {threshold}", (Comparison(name, claim, value),))


@proof("the surds at {first} and {second} follow from the defining integrals too", "sympy")
def surds_from_definitions(sources: Sources, first: str, second: str) -> None:
    from sympy import Rational, sqrt

    from verify.symbolic.algebra import rho
    from verify.symbolic.identity import Equation, prove_equation
    from verify.symbolic.poles import derived_bound

    for point in (first, second):
        a, b, d = map(Rational, printed_surd(sources, BOUND_AT[point]))
        derived = derived_bound(BOUND_AT[point]).xreplace({rho: Rational(point)})
        prove_equation(Equation(f"the surd at {point}", derived, a + b * sqrt(d)))


@proof("E_1(2/3) < 0 < E_1(3/4), by enclosing the two values", "integers")
def bracket_values(sources: Sources) -> Shown:
    for point, claim in (("2/3", "< 0"), ("3/4", "> 0")):
        name, value = bounded_value(sources, BOUND_AT[point])
        require_side(value, exactly(0), f"{name} {claim}", below=claim == "< 0")
        yield Comparison(name, claim, value)


@proof("rho_1 lies in the bracket printed", "integers")
def first_weight(sources: Sources) -> Shown:
    yield sources.lies_in("bracket/pole", "rho_1", ends(exceptional_weight(sources, 1)))


@proof("the eigenvalue at rho_1 rounds as printed", "integers")
def first_eigenvalue(sources: Sources) -> Shown:
    found = exceptional_weight(sources, 1).eigenvalue
    yield sources.rounds_to("pole/1/eigenvalue", "(1 - rho_1) rho_1^2", found)


def counts_near_kappa_1(weights: Bounds) -> list[list[int]]:
    """For each parity, count the eigenvalues above 1.000001 kappa_1 and above 0.999999 kappa_1."""
    rho = Interval.of(weights.lower, 128).hull(Interval.of(weights.upper, 128))
    inverse = Interval.of(1, 128) / (rho * rho)  # (1 - rho) / kappa_1
    points = [inverse.times(10**6, 10**6 + side) for side in (1, -1)]
    return [[count_above(rho, q, "both", p, 80) for q in points] for p in get_args(Parity)]


@proof(
    "throughout the enclosure of rho_1, only the largest even eigenvalue is within a relative 1e-6 "
    "of kappa_1; at rho = 2/3 and 3/4 no even eigenvalue is",
    "integers",
    *COUNT_LEMMAS,
)
def first_coincidence(sources: Sources) -> None:
    even, odd = counts_near_kappa_1(ends(exceptional_weight(sources, 1)))
    require_true(even == [0, 1], "the largest even eigenvalue, and no other, is near kappa_1")
    require_true(odd[0] == odd[1], "no odd eigenvalue is near kappa_1")
    for count, rho in enumerate((SURD_POINTS["E_1_upper"], SURD_POINTS["E_1_lower"])):
        even, _ = counts_near_kappa_1(exactly(rho))
        require_true(even == [count, count], f"no even eigenvalue is near kappa_1 at rho = {rho}")


@proof("the crossing is enclosed, and has multiplicity exactly two", "integers")
def first_crossing(sources: Sources) -> Shown:
    found = sources.certificate("crossing-01", "crossing", m=1).statement
    yield sources.lies_in("bracket/crossing", "rho", ends(found))
    yield Comparison("the double eigenvalue", "", found.eigenvalue)


@spot_check(
    "for j = 1..10, H_j changes sign in an interval that moves up with j, and is negative before "
    "that interval and positive after it, at rho = 0.05, 0.10, ..., 0.95, 0.99",
    "integers",
)
def ordered_zeros(sources: Sources) -> None:
    zeros = [sign_change(sources, j) for j in range(1, 11)]
    for first, second in pairwise(zeros):
        require_less(ends(first), ends(second), f"zero {first.j} precedes zero {second.j}")
    for zero, rho in product(zeros, (*(Fraction(n, 20) for n in range(1, 20)), Fraction(99, 100))):
        found = certify_point(zero.j, rho, 3, Summation()).statement.values.H
        claim = f"H_{zero.j} has the sign claimed at rho = {show(rho)}"
        require_side(found, exactly(0), claim, below=rho < zero.lower)


@spot_check(
    "for j = 1..10, H_j' > 0 at the zero of H_j, and E_j' is the printed multiple of H_j'; both "
    "derivatives match difference quotients to 6 digits",
    "arb",
)
def positive_slopes(sources: Sources) -> None:
    step = Fraction(1, 10**14)
    for j in range(1, 11):
        zero = ends(sign_change(sources, j))
        near = Bounds((zero.lower // step - 1) * step, (zero.upper // step + 2) * step)
        below, above = values(j, near.lower), values(j, near.upper)
        squares = Interval.of(near.lower**2, 128).hull(Interval.of(near.upper**2, 128))
        rho, x = ball(near), ball(squares.bounds())
        derivative = ball(slope.slope(j, squares, 50 * j).bounds())
        require_positive(derivative, f"H_{j} rises at its zero")
        quotient = (ball(above.H) - ball(below.H)) / ball(near.upper**2 - near.lower**2)
        require_close(derivative, quotient, 6, f"the series for H_{j}' is its slope")
        printed = 4 * rho * ((1 - x) ** 5).sqrt() * x ** (j - 1) * derivative
        quotient = (ball(above.E) - ball(below.E)) / ball(near.upper - near.lower)
        loose = 1 + error(arb(10) ** -8)  # the formula is exact only at the zero itself
        require_close(printed * loose, quotient, 6, f"E_{j}' is as printed")


@spot_check(f"E_0 > 0 at {POINT_WORDS}", "integers", LAMBERT_IDENTITY)
def first_pole_excluded(_: Sources) -> None:
    for rho in POINTS:
        require_less(exactly(0), values(0, rho).E, f"E_0({show(rho)}) > 0")


def lambert_ceiling(x: Fraction) -> Fraction:
    return x * (1 + x) / (1 - x) ** 4


@spot_check(
    f"for j = 1..5 and {POINT_WORDS}: H_(j+1) < H_j < x (1 + x) / (1 - x)^4 - j^2, "
    "and H_j / p_j increases, starting within 1% of -C_j / x^j",
    "arb",
)
def lambert_inequalities(_: Sources) -> Finding:
    lambert = {(j, rho): values(j, rho).H for j in range(1, 7) for rho in POINTS}
    for x in (rho * rho for rho in POINTS):
        series = square_series(ball(x), 800) / ball(1 - x)
        require_close(series, ball(lambert_ceiling(x)), 20, "the bound sums h^2 x^h / (1 - x)")
    for j in range(1, 6):
        ratios = []
        for rho in POINTS:
            x, h = rho * rho, lambert[j, rho]
            require_less(lambert[j + 1, rho], h, f"H_{j + 1} < H_{j} at rho = {show(rho)}")
            require_less(h, exactly(lambert_ceiling(x) - j * j), f"H_{j} is below its bound")
            p = x**j / (1 - x**j)
            require_true(p == x**j * (1 + p), f"p_{j} sums the powers of x^{j}")
            ratios.append(Bounds(h.lower / p, h.upper / p))
        for before, after in pairwise(ratios):
            require_less(before, after, f"H_{j} / p_{j} increases")
        c_j = sum(Fraction(comb(2 * k, k), 4**k) * (j - k) ** 2 for k in range(j))
        start = ratios[0].lower * POINTS[0] ** (2 * j)
        require_true(abs(start / c_j + 1) < Fraction(1, 100), f"H_{j} / p_{j} starts as printed")
    return Finding("The upper bound is far from sharp, so a somewhat lower one would pass too.")
