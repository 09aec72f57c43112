"""Identities for the Hermite basis, its overlaps with the three directions, and the traces."""

from collections.abc import Iterator
from functools import cache
from itertools import combinations_with_replacement

import sympy as sp

from verify.symbolic import calculus, notation
from verify.symbolic.algebra import Expr, beta, j, m, rho, s, t, u, v, w, x, z
from verify.symbolic.calculus import UNDER_THE_INTEGRAL, coefficients, normal_mean, phi, series_sum
from verify.symbolic.identity import Equation, identity
from verify.symbolic.notation import cosine_kernel, direction, generating, theta, weight, weighted

QUARTER = sp.Rational(1, 4)
C_rho = (1 - rho) ** (3 * QUARTER) * (1 + rho) ** QUARTER
BOTH_SERIES = (UNDER_THE_INTEGRAL, calculus.BINOMIAL_SERIES)
# For each case: the directions removed, and the polynomial in the printed kernel at s = t.
CORRECTIONS = {
    "none": ((0,), 1),
    "mean": ((0, 1), 1 + t**2),
    "variance": ((0, 2), 1 + t**4 / 2),
    "both": ((0, 1, 2), 1 + t**2 + t**4 / 2),
}


def overlap(index: int, half: Expr) -> Expr:
    """Proposition 3's a_(2 half, index), or a_(2 half + 1, 1)."""
    common = (-1) ** half * rho ** (2 * half) / (2**half * sp.factorial(half))
    if index == 1:
        size = (1 + rho) ** (3 * QUARTER) * (1 - rho) ** (5 * QUARTER)
        return common * size * sp.sqrt(sp.factorial(2 * half + 1)) * sp.sqrt(rho)
    even = common * C_rho * sp.sqrt(sp.factorial(2 * half))
    return even if index == 0 else even * (x - 2 * half * (1 - x)) / (sp.sqrt(2) * rho)


def slope(index: Expr) -> Expr:
    """b_j of Theorem 5."""
    return rho / sp.sqrt(2) - sp.sqrt(2) * (1 - x) / rho * index


def pole(n: Expr) -> Expr:
    """The n-th eigenvalue of A_0."""
    return (1 - rho) * rho**n


def basis_coefficient(function: Expr, half: Expr, odd: int) -> Expr:
    """The inner product with e_n, for n = 2 half + odd, from that with the generating function."""
    size = sp.sqrt(sp.factorial(2 * half + odd))
    return calculus.taylor_coefficient(function, z, half, odd) * size


@cache
def derived_overlap(index: int, odd: int) -> Expr:
    return basis_coefficient(weighted(generating(t, z) * direction(index, t)), m, odd)


@identity(
    "for all n, the e_n and the g_n are orthonormal, and A_0 e_n = (1 - rho) rho^n e_n",
    UNDER_THE_INTEGRAL,
    "completeness of the Hermite polynomials",
)
def hermite_basis() -> Iterator[Equation]:
    image = weighted(phi(s - t) * generating(t, z))
    yield Equation("A_0 e_n", image, (1 - rho) * generating(s, rho * z))
    yield Equation("<e_n, e_m>", weighted(generating(t, z) * generating(t, w)), sp.exp(z * w))
    yield Equation("the parity of e_n", generating(-t, z), generating(t, -z))
    exponent = -rho * u**2 / (2 * (1 - rho)) + z * sp.sqrt((1 + rho) / (1 - rho)) * u - z**2 / 2
    yield Equation("g_n", generating(beta * u, z), notation.c_rho * sp.exp(exponent))
    products = normal_mean(generating(beta * u, z) * generating(beta * u, w), u)
    yield Equation("<g_n, g_m>", products, sp.exp(z * w))


@identity(
    "I_0, I_1, I_2 and, for all m, the three overlaps are as printed; the others vanish",
    UNDER_THE_INTEGRAL,
)
def overlaps() -> Iterator[Equation]:
    scaled = notation.alpha * z
    for index, factor in enumerate((1, rho * scaled, rho + x * scaled**2)):
        found = weighted(t**index * phi(t) * generating(t, z))
        yield Equation(f"I_{index}", found, C_rho * factor * sp.exp(-x * z**2 / 2))
        odd = index % 2
        yield Equation(f"a_(n,{index})", derived_overlap(index, odd), overlap(index, m))
        yield Equation(f"a_(n,{index}) at the other parity", derived_overlap(index, 1 - odd), 0)


@identity(
    "a_(2m,2) = b_m a_(2m,0), which vanishes at rho^2 = 2m / (2m + 1); a_(2m,0) and a_(2m+1,1) "
    "never vanish",
    UNDER_THE_INTEGRAL,
)
def affine_relation() -> Iterator[Equation]:
    yield Equation("a_(2m,2) / a_(2m,0)", derived_overlap(2, 0) / derived_overlap(0, 0), slope(m))
    root = sp.sqrt(2 * (m + 1) / (2 * (m + 1) + 1))
    yield Equation("the zero of a_(2m,2)", slope(m + 1).subs(rho, root), 0)
    for index in (0, 1):
        size = (-1) ** m * overlap(index, m)
        yield Equation(f"|a_(n,{index})|", (-1) ** m * derived_overlap(index, index), size, True)


def derived_score() -> Expr:
    return basis_coefficient(normal_mean(u * generating(beta * u, z), u), m, 1)


@identity("for all j, d_j is as printed, and positive; their squares sum to 1", *BOTH_SERIES)
def location_score() -> Iterator[Equation]:
    size = ((1 - rho) * (1 + rho)) ** (3 * QUARTER) * rho**m
    claimed = size * sp.sqrt(sp.factorial(2 * m + 1)) / (2**m * sp.factorial(m))
    yield Equation("d_j", derived_score(), claimed, positive=True)
    yield Equation("the sum of d^2", series_sum(derived_score() ** 2, m, x), 1)


@identity(
    "a_(2j+1,1)^2 = (1 - rho) rho^(2j+1) d_j^2 and sum d_j^2 = 1, so the two odd secular "
    "functions differ by the factor omega",
    *BOTH_SERIES,
)
def odd_equivalence() -> Iterator[Equation]:
    a, d, omega = derived_overlap(1, 1), derived_score(), sp.Symbol("omega", positive=True)
    yield Equation("a^2 / d^2", a**2 / d**2, (1 - rho) * rho ** (2 * m + 1))
    yield Equation("the sum of d^2", series_sum(d**2, m, x), 1)
    # Summed over m, as the d^2 sum to 1, this gives F_odd = omega sum d^2 / (omega - rho^(2m+1)).
    term = d**2 + a**2 / ((1 - rho) * omega - pole(2 * m + 1))
    yield Equation("a term of F_odd", term / d**2, omega / (omega - rho ** (2 * m + 1)))


def norm(index: int) -> Expr:
    """The squared norm of a direction, in closed form."""
    factor = (1, beta**2, 3 * beta**4 / 2)[index]
    return factor / (1 + 2 * beta**2) ** (index + sp.S.Half)


def parseval_sum(index: int) -> Expr:
    return series_sum(derived_overlap(index, index % 2) ** 2, m, x**2)


@identity("the squared overlaps sum to the squared norm of each direction", *BOTH_SERIES)
def parseval() -> Iterator[Equation]:
    for index in range(3):
        yield Equation(f"|phi_{index}*|^2", weighted(direction(index, t) ** 2), norm(index))
        yield Equation(f"the sum of a_(n,{index})^2", parseval_sum(index), norm(index))


@identity(
    "sum_n a_(n,p) a_(n,q) / lambda_n is 1 if p = q and 0 if not, as the inertia count needs",
    *BOTH_SERIES,
)
def secular_gram() -> Iterator[Equation]:
    for first, second in ((1, 1), *combinations_with_replacement((0, 2), 2)):
        odd = first % 2
        term = derived_overlap(first, odd) * derived_overlap(second, odd) / pole(2 * m + odd)
        yield Equation(f"entry ({first}, {second})", series_sum(term, m, x), int(first == second))


@identity(
    "A_0 has trace 1, its even part 1 / (1 + rho), and each of the four corrected operators "
    "1 minus the squared norms of the functions removed",
    *BOTH_SERIES,
)
def traces() -> Iterator[Equation]:
    total, even = (series_sum(pole(step * j), j, rho**step, binomial=False) for step in (1, 2))
    yield Equation("the sum of the eigenvalues of A_0", total, 1)
    yield Equation("the trace of A_0", weighted(phi(t - t)), 1)
    yield Equation("the sum of its even eigenvalues", even, 1 / (1 + rho))
    yield Equation("the trace of its even part", weighted((1 + phi(2 * t)) / 2), 1 / (1 + rho))
    sums = [parseval_sum(index) for index in range(3)]
    for name, (removed, polynomial) in CORRECTIONS.items():
        claimed = 1 - sum(norm(index) for index in removed)
        diagonal = 1 - polynomial * phi(t) ** 2
        yield Equation(f"the trace, estimating {name}", weighted(diagonal), claimed)
        found = total - sum(sums[index] for index in removed)
        yield Equation(f"the trace in the basis, estimating {name}", found, claimed)


@identity("tau_beta and the mean of the limit of the U form are as printed", "Mercer's theorem")
def limit_mean() -> Iterator[Equation]:
    spread, diagonal = 1 + 2 * beta**2, cosine_kernel(u, u, weight(t))
    bump = 2 / sp.sqrt(1 + beta**2) * sp.exp(-(beta**2) * u**2 / (2 * (1 + beta**2)))
    yield Equation("K_beta(x, x)", diagonal, 1 - bump + 1 / sp.sqrt(spread))
    tau = normal_mean(diagonal, u)
    yield Equation("tau_beta", tau, 1 - 1 / sp.sqrt(spread))
    kernel = cosine_kernel(u, v, theta(t))
    shift = normal_mean(kernel.xreplace({v: u}), u)
    yield Equation("the trace of K_rho", shift, (1 - 1 / sp.sqrt(spread)) / (1 - rho))
    claimed = -(beta**2 / sp.sqrt(spread) ** 3 + 3 * beta**4 / (2 * sp.sqrt(spread) ** 5))
    # The mean is a trace minus tau_beta (Theorem 5), or the change in the trace on projection.
    trace = weighted(1 - sum(direction(index, t) ** 2 for index in range(3)))
    yield Equation("the mean of T minus tau_beta", trace - tau, claimed)
    scores = (u * v, (u**2 - 1) * (v**2 - 1) / 2)
    removed = normal_mean(normal_mean(sum(scores) * kernel, u), v)
    yield Equation("the mean of the U form", -removed, claimed / (1 - rho))


@identity(
    "for all m, the integral of g_m'^2 is (rho^2 (m + 1) + m) / (1 - rho^2), below "
    "(m + 1) (1 + rho^2) / (1 - rho^2)",
    UNDER_THE_INTEGRAL,
)
def derivative_norm() -> Iterator[Equation]:
    slopes = [generating(beta * u, variable).diff(u) for variable in (z, w)]
    polynomial = calculus.tidy(normal_mean(slopes[0] * slopes[1], u) * sp.exp(-z * w))
    # m! times the coefficient of (z w)^m in polynomial * exp(z w).
    rows = [[*coefficients(row, w), 0, 0, 0] for row in coefficients(polynomial, z)]
    found = sum(row[i] * sp.ff(m, i) for i, row in enumerate(rows))
    yield Equation("the integral of g_m'^2", found, (x * (m + 1) + m) / (1 - x))
    yield Equation("its gap to C (m + 1)", (1 + x) / (1 - x) * (m + 1) - found, 1 / (1 - x), True)


@identity("the weighted moments of exp(-t^2) in the trace and the Rayleigh quotient are right")
def even_moments() -> Iterator[Equation]:
    for power in (0, 2, 4, 5):
        normal = sp.factorial2(2 * power - 1) * (rho / (1 + x)) ** power
        claimed = normal * (1 - rho) / sp.sqrt(1 + x)
        yield Equation(f"moment {power}", weighted(t ** (2 * power) * phi(t) ** 2), claimed)
