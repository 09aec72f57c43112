"""The analysis behind the identities: Gaussian integrals, and exponential and binomial series."""

from functools import cache

import sympy as sp

from verify.exact.verdicts import Undecided
from verify.symbolic.algebra import Expr, is_positive, terms_of

# The lemmas that an identity assumes if it uses `taylor_coefficient` or `series_sum`.
UNDER_THE_INTEGRAL = "comparing Taylor coefficients under a Gaussian integral"
BINOMIAL_SERIES = "the binomial series"


def phi(point: Expr) -> Expr:
    """The characteristic function of the standard normal law."""
    return sp.exp(-(point**2) / 2)


def cos(angle: Expr) -> Expr:
    return (sp.exp(sp.I * angle) + sp.exp(-sp.I * angle)) / 2


def sin(angle: Expr) -> Expr:
    return (sp.exp(sp.I * angle) - sp.exp(-sp.I * angle)) / (2 * sp.I)


def normal_mean(expr: Expr, variable: Expr) -> Expr:
    return integral(expr * phi(variable) / sp.sqrt(2 * sp.pi), variable)


def coefficients(expr: Expr, variable: Expr) -> list[Expr]:
    """The coefficients of a polynomial in this variable, lowest first."""
    if (polynomial := expr.as_poly(variable)) is None:
        raise Undecided(f"{expr} is not a polynomial in {variable}")
    return list(reversed(polynomial.all_coeffs()))


def gaussian_terms(expr: Expr, t: Expr) -> list[tuple[list[Expr], Expr, Expr, Expr]]:
    """The expression as a sum of p(t) exp(a + b t + c t^2), given as (p, a, b, c)."""
    found = []
    for factor, exponent in terms_of(expr):
        a, b, c, *higher = [*coefficients(exponent, t), sp.S.Zero, sp.S.Zero]
        if any(higher):
            raise Undecided(f"the exponent is not quadratic in {t}")
        found.append((coefficients(factor, t), a, b, c))
    return found


@cache
def integral(expr: Expr, t: Expr) -> Expr:
    """The integral over the real line, by completing the square and taking normal moments."""
    total = sp.S.Zero
    for polynomial, a, b, c in gaussian_terms(expr, t):
        if not is_positive(-c):
            raise Undecided(f"the integrand is not shown to decay in {t}")
        variance = -1 / (2 * c)
        mean, moments = b * variance, [sp.S.One]
        for n in range(len(polynomial) - 1):
            moments.append(mean * moments[n] + n * variance * moments[n - 1])
        average = sum(p * moment for p, moment in zip(polynomial, moments, strict=True))
        total += sp.sqrt(2 * sp.pi * variance) * sp.exp(a + b * mean / 2) * average
    return tidy(total)


def tidy(expr: Expr) -> Expr:
    return sp.Add(*(factor * sp.exp(exponent) for factor, exponent in terms_of(expr)))


def taylor_coefficient(expr: Expr, z: Expr, m: Expr, odd: int) -> Expr:
    """The coefficient of z^(2m + odd) in a sum of p(z) exp(a + c z^2), for all whole m >= 0."""
    total = sp.S.Zero
    for polynomial, a, b, c in gaussian_terms(expr, z):
        if b != 0 or c == 0:
            raise Undecided(f"the exponent is not of the form a + c {z}^2")
        for shift, p in enumerate(polynomial[odd::2]):
            total += p * sp.exp(a) * sp.ff(m, shift) / c**shift * c**m / sp.factorial(m)
    return total


def central(k: Expr) -> Expr:
    """c_k, the coefficient of y^k in (1 - y)^(-1/2)."""
    return sp.factorial(2 * k) / (4**k * sp.factorial(k) ** 2)


def series_sum(term: Expr, k: Expr, y: Expr, *, binomial: bool = True) -> Expr:
    """The sum over k >= 0 of p(k) c_k y^k, or of p(k) y^k, for a polynomial p and 0 < y < 1."""
    if y.has(k) or not (is_positive(y) and is_positive(1 - y)):
        raise Undecided(f"{y} is not shown to lie between 0 and 1")
    u = sp.Dummy("u")
    closed, total = (1 - u) ** (-sp.S.Half if binomial else -1), sp.S.Zero
    for p in coefficients(tidy(term / y**k / (central(k) if binomial else 1)), k):
        total += p * closed.xreplace({u: y})
        closed = u * closed.diff(u)
    return total
