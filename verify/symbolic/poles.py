"""Identities for the even secular determinant and the pole criterion."""

from collections.abc import Iterator

import sympy as sp

from verify.exact.surds import Bound
from verify.symbolic.algebra import Expr, j, k, m, rho, t, x
from verify.symbolic.calculus import BINOMIAL_SERIES, UNDER_THE_INTEGRAL, central, phi, series_sum
from verify.symbolic.hermite import derived_overlap, pole, slope
from verify.symbolic.identity import Equation, identity
from verify.symbolic.notation import direction, weighted

FIVE_HALVES = sp.Rational(5, 2)
MOMENT_FACTOR = 2 * (1 - x) ** FIVE_HALVES / x


def criterion_term(index: Expr, other: Expr) -> Expr:
    """The term k = other of the series in E_index, from the defining integral of the overlap."""
    square = (derived_overlap(0, 0) ** 2).subs(m, other)
    return square * (slope(other) - slope(index)) ** 2 / (pole(2 * index) - pole(2 * other))


@identity("for all j, 1 + b_j^2 = 2 (1 - x)^(5/2) / x sum_k c_k (k - j)^2 x^k", BINOMIAL_SERIES)
def moment() -> Iterator[Equation]:
    total = series_sum(central(k) * (k - j) ** 2 * x**k, k, x)
    yield Equation("1 + b_j^2 over the moment", (1 + slope(j) ** 2) / total, MOMENT_FACTOR)


@identity("for all j, E_j = 2 (1 - x)^(5/2) x^(j-1) H_j", UNDER_THE_INTEGRAL, BINOMIAL_SERIES)
def lambert() -> Iterator[Equation]:
    """The moment identity spreads 1 + b_j^2 over the terms, and then each term is compared."""
    yield from moment.equations()
    h, factor = sp.Symbol("h", integer=True, positive=True), 2 * (1 - x) ** FIVE_HALVES
    for side, index, other, lambert_term in (
        ("k > j", j, j + h, central(j + h) * h**2 * x**h / (1 - x**h)),
        ("k < j", k + h, k, -central(k) * h**2 / (1 - x**h)),
    ):
        spread = MOMENT_FACTOR * central(other) * h**2 * x**other
        claimed = factor * x ** (index - 1) * lambert_term
        yield Equation(f"a term with {side}", spread + criterion_term(index, other), claimed)


@identity("the series for E_1 is as printed", UNDER_THE_INTEGRAL)
def first_series() -> Iterator[Equation]:
    yield Equation("1 + b_1^2", 1 + slope(1) ** 2, 1 + (3 * x - 2) ** 2 / (2 * x))
    yield Equation("the term k = 0", criterion_term(1, 0), -2 * (1 - x) ** sp.Rational(3, 2) / x)
    n = k + 2
    term = central(n) * (n - 1) ** 2 * x ** (2 * n) / (1 - x ** (n - 1))
    yield Equation("a term k >= 2", criterion_term(1, n), 2 * (1 - x) ** FIVE_HALVES / x**2 * term)


@identity("D_even has the scalar form printed", UNDER_THE_INTEGRAL)
def even_determinant() -> Iterator[Equation]:
    """b_k is affine in k, so each G_pq is a combination of S_0, S_1 and S_2."""
    sums = sp.symbols("S:3", real=True)

    def g(product: Expr) -> Expr:
        return sum(sp.expand(product).coeff(k, power) * sums[power] for power in range(3))

    ratio = (derived_overlap(2, 0) / derived_overlap(0, 0)).subs(m, k)
    yield Equation("a_(2k,2) / a_(2k,0)", ratio, slope(k))
    found = (1 + g(slope(k) ** 2)) * (1 + sums[0]) - g(slope(k)) ** 2
    linear = 1 + (1 + x / 2) * sums[0] - 2 * (1 - x) * sums[1]
    quadratic = sums[2] * (1 + sums[0]) - sums[1] ** 2
    yield Equation("D_even", found, linear + 2 * (1 - x) ** 2 / x * quadratic)


def general_pole() -> tuple[Expr, Expr, Expr, Expr]:
    """Any symmetric H, any v = a (1, b), and with q = (-b, 1) the value q' H q."""
    a, b, first, mixed, second = sp.symbols("a b h_00 h_01 h_11", real=True)
    h, q = sp.Matrix([[first, mixed], [mixed, second]]), sp.Matrix([-b, 1])
    return h, a * sp.Matrix([1, b]), q, (q.T * h * q)[0]


@identity(
    "q' H_j q = E_j, the bordered determinant is -w_j E_j, and D_even has residue w_j E_j",
    UNDER_THE_INTEGRAL,
)
def pole_criterion() -> Iterator[Equation]:
    ratio = derived_overlap(2, 0) / derived_overlap(0, 0)
    q_j, p_k = sp.Matrix([-ratio.subs(m, j), 1]), sp.Matrix([1, ratio.subs(m, k)])
    yield Equation("q' I q", q_j.dot(q_j), 1 + slope(j) ** 2)
    yield Equation("q' p_k p_k' q", (q_j.T * p_k * p_k.T * q_j)[0], (slope(k) - slope(j)) ** 2)
    h, v, _, e = general_pole()
    bordered = h.row_join(-v).col_join((-v.T).row_join(sp.zeros(1)))
    yield Equation("the bordered determinant", bordered.det(method="berkowitz"), -(v[0] ** 2) * e)
    gap = sp.Symbol("gap", real=True)
    near = (h + v * v.T / gap).det(method="berkowitz")
    yield Equation("D_even near the pole", near, h.det() + v[0] ** 2 * e / gap)


@identity(
    "where E_1 = 0, the coordinates printed solve A f = kappa_1 f, and f is not along e_2",
    UNDER_THE_INTEGRAL,
)
def eigenfunction() -> Iterator[Equation]:
    h, v, q, e = general_pole()
    overlaps = v * (v.T * h * q)[0] / v.dot(v) - (h - sp.eye(2)) * q
    for i in range(2):
        yield Equation(f"overlap {i} of f", overlaps[i], q[i] - e * q[i] / q.dot(q))
    yield Equation("the equation of coordinate 1", v.dot(q), 0)
    a = derived_overlap(0, 0).subs(m, k)
    coordinate = -a * (slope(k) - slope(1)) / (pole(2) - pole(2 * k))
    pushed = derived_overlap(2, 0).subs(m, k) - slope(1) * a  # v_k' q
    yield Equation("the equation of coordinate k", (pole(2 * k) - pole(2)) * coordinate, pushed)
    size = sp.sqrt(2) * (1 + rho) ** sp.Rational(1, 4) / (rho * (1 - rho) ** sp.Rational(1, 4))
    yield Equation("the coordinate along e_0", coordinate.subs(k, 0), size, positive=True)


def derived_bound(bound: Bound) -> Expr:
    """A bound of Proposition 10 or S10 at every rho, from the definitions."""
    if bound == "even_trace":
        return weighted((1 + phi(2 * t)) / 2 - direction(0, t) ** 2 - direction(2, t) ** 2)
    if bound == "rayleigh":
        square, mixed = (weighted(direction(4, t) * direction(n, t)) for n in (4, 6))
        return square + mixed**2 / square
    head, n = 1 + slope(1) ** 2 + criterion_term(1, 0), k + 2
    if bound == "E_1_lower":
        return head
    # For n >= 2, c_n is at most c_2, and kappa_1 - kappa_n is at least kappa_1 - kappa_2.
    gaps = (pole(2) - pole(2 * n)) / (pole(2) - pole(4))
    larger = criterion_term(1, n) * gaps * central(2) / central(n)
    return head + series_sum(larger, k, x**2, binomial=False)
