"""The paper's definitions, from which the derived side of each identity starts."""

import sympy as sp

from verify.symbolic.algebra import Expr, beta, rho, t, x
from verify.symbolic.calculus import cos, integral, phi

alpha = sp.sqrt(1 - x) / sp.sqrt(rho)
c_rho = ((1 + rho) / (1 - rho)) ** sp.Rational(1, 4)


def weight(point: Expr) -> Expr:
    """The Epps-Pulley weight: the normal density with standard deviation beta."""
    return phi(point / beta) / (beta * sp.sqrt(2 * sp.pi))


def theta(point: Expr) -> Expr:
    return sp.exp(-((1 - rho) ** 2) * point**2 / (2 * rho)) / sp.sqrt(2 * sp.pi * rho)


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
