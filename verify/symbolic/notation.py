"""The paper's definitions, and the closed forms that several identities share."""

import sympy as sp

from verify.symbolic.algebra import Expr, rho
from verify.symbolic.calculus import integral

s, t, u, v, w, z = sp.symbols("s t u v w z", real=True)
j, k, m = sp.symbols("j k m", integer=True, nonnegative=True)
QUARTER = sp.Rational(1, 4)

x = rho**2
beta = sp.sqrt(rho) / (1 - rho)
alpha = sp.sqrt(1 - x) / sp.sqrt(rho)
c_rho = ((1 + rho) / (1 - rho)) ** QUARTER
C_rho = (1 - rho) ** (3 * QUARTER) * (1 + rho) ** QUARTER

UNDER_THE_INTEGRAL = "comparing Taylor coefficients under a Gaussian integral"
BINOMIAL_SERIES = "the binomial series"


def phi(point: Expr) -> Expr:
    """The characteristic function of the standard normal law."""
    return sp.exp(-(point**2) / 2)


def cos(angle: Expr) -> Expr:
    return (sp.exp(sp.I * angle) + sp.exp(-sp.I * angle)) / 2


def sin(angle: Expr) -> Expr:
    return (sp.exp(sp.I * angle) - sp.exp(-sp.I * angle)) / (2 * sp.I)


def weight(point: Expr) -> Expr:
    """The Epps-Pulley weight: the normal density with standard deviation beta."""
    return phi(point / beta) / (beta * sp.sqrt(2 * sp.pi))


def theta(point: Expr) -> Expr:
    return sp.exp(-((1 - rho) ** 2) * point**2 / (2 * rho)) / sp.sqrt(2 * sp.pi * rho)


def normal_mean(expr: Expr, variable: Expr) -> Expr:
    return integral(expr * phi(variable) / sp.sqrt(2 * sp.pi), variable)


def weighted(expr: Expr) -> Expr:
    """The integral over t against the Epps-Pulley weight."""
    return integral(expr * weight(t), t)


def direction(index: int, point: Expr) -> Expr:
    """phi_0*, phi_1* and phi_2*."""
    return point**index * phi(point) / sp.sqrt(sp.factorial(index))


def generating(point: Expr, variable: Expr) -> Expr:
    """The sum over n of e_n(point) variable^n / sqrt(n!)."""
    exponent = -(1 - rho) * point**2 / 2 + variable * alpha * point - variable**2 / 2
    return c_rho * sp.exp(exponent)


def cosine_kernel(first: Expr, second: Expr, density: Expr) -> Expr:
    """K_theta(first, second) from its defining integrals, for a weight given in t."""
    cosines = cos(t * (first - second)) - phi(t) * (cos(t * first) + cos(t * second))
    return integral(density * (cosines + phi(t) ** 2), t)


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
