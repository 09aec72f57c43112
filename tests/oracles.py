"""Values by routes that share no code with the product: the paper's formulas, in floats."""

from fractions import Fraction
from functools import cache
from itertools import product

import mpmath
import numpy as np

mp = mpmath.mp.clone()
mp.dps = 80
DIRECTIONS = {"none": (0,), "mean": (0, 1), "variance": (0, 2), "both": (0, 1, 2)}


def real(value):
    value = Fraction(value) if isinstance(value, str) else value
    return (
        mp.mpf(value.numerator) / value.denominator
        if isinstance(value, Fraction)
        else mp.mpf(value)
    )


def rho_of(beta):
    beta = real(beta)
    return (2 * beta**2 + 1 - mp.sqrt(4 * beta**2 + 1)) / (2 * beta**2)


def overlap(n, k, rho):
    if (n + k) % 2:
        return mp.zero
    m = n // 2
    common = (-1) ** m * mp.sqrt(mp.factorial(n)) / (2**m * mp.factorial(m)) * rho ** (2 * m)
    if k == 1:
        return common * (1 + rho) ** 0.75 * (1 - rho) ** 1.25 * mp.sqrt(rho)
    common *= (1 - rho) ** 0.75 * (1 + rho) ** 0.25
    return common if k == 0 else common * (rho**2 - 2 * m * (1 - rho**2)) / (rho * mp.sqrt(2))


def criterion(j, rho):
    """E_j as Theorem 5 defines it, with no Lambert series."""
    rho = real(rho)
    x, step = rho**2, mp.sqrt(2) * (1 - rho**2) / rho
    total, square, power = 1 + (rho / mp.sqrt(2) - step * j) ** 2, overlap(0, 0, rho) ** 2, mp.one
    for k in range(j + 5 + int(100 / -mp.log(x))):
        if k != j:
            total += square * (step * (k - j)) ** 2 / ((1 - rho) * (x**j - power))
        square, power = square * x * x * (2 * k + 1) / (2 * k + 2), power * x
    return total


def lambert(j, rho):
    x = real(rho) ** 2
    return criterion(j, rho) / (2 * (1 - x) ** 2.5 * x ** (j - 1))


@cache
def pole(j):
    bracket = (1 - mp.one / (2.39 * j + 1), 1 - mp.one / (2.41 * j + 1.2))
    return mp.findroot(lambda rho: criterion(j, rho), bracket, solver="anderson", tol=1e-140)


def ritz(rho, estimate, size):
    """The Rayleigh-Ritz eigenvalues with their parities, in decreasing order."""
    rho, found = real(rho), []
    for parity in (0, 1):
        indices = range(parity, size, 2)
        matrix = mp.diag([(1 - rho) * rho**n for n in indices])
        for k in DIRECTIONS[estimate]:
            column = mp.matrix([overlap(n, k, rho) for n in indices])
            matrix -= column * column.T
        found += [(value, ("even", "odd")[parity]) for value in mp.eigsy(matrix, eigvals_only=True)]
    return sorted(found, reverse=True)


@cache
def ritz_in_floats(rho, estimate, size):
    rho, found = real(rho), []
    for parity in (0, 1):
        indices = range(parity, size, 2)
        matrix = np.diag([float((1 - rho) * rho**n) for n in indices])
        for k in (k for k in DIRECTIONS[estimate] if k % 2 == parity):
            column = np.array([float(overlap(n, k, rho)) for n in indices])
            matrix -= np.outer(column, column)
        found += [(float(value), ("even", "odd")[parity]) for value in np.linalg.eigvalsh(matrix)]
    return sorted(found, reverse=True)


def gauss_hermite(beta, estimate, points=160):
    """Eigenvalues of the covariance kernel itself, with no Hermite basis."""
    nodes, weights = np.polynomial.hermite_e.hermegauss(points)
    s, t = np.meshgrid(beta * nodes, beta * nodes)
    removed = sum((s * t) ** k / (1, 1, 2)[k] for k in DIRECTIONS[estimate])
    kernel = np.exp(-((s - t) ** 2) / 2) - removed * np.exp(-(s * s + t * t) / 2)
    roots = np.sqrt(weights / weights.sum())
    return np.linalg.eigvalsh(kernel * np.outer(roots, roots))[::-1]


@cache
def crossing(m):
    """The zero of the paper's D_even at the odd pole."""

    def determinant(rho):
        g = mp.eye(2)
        for n in range(0, 2 * m + 6 + int(90 / -mp.log(rho)), 2):
            column = mp.matrix([overlap(n, 0, rho), overlap(n, 2, rho)])
            g += column * column.T / ((1 - rho) * (rho ** (2 * m + 1) - rho**n))
        return mp.det(g)

    bracket = (1 - mp.one / (0.42 * m + 0.85), 1 - mp.one / (0.44 * m + 0.95))
    return mp.findroot(determinant, bracket, solver="anderson", tol=1e-130)


def smirnov(weights, q):
    """P(T > q) by Smirnov's integrals over the real cuts, for decreasing distinct weights."""
    q, total = real(q), mp.zero
    with mp.workdps(30):
        for i in range(0, len(weights) - 1, 2):
            left, right, others = 1 / weights[i], 1 / weights[i + 1], weights[:i] + weights[i + 2 :]

            def integrand(angle, left=left, right=right, others=others):
                z = left + (right - left) * mp.sin(angle) ** 2
                rest = abs(mp.fprod(1 - z * weight for weight in others))
                return 2 * mp.exp((left - z) * q / 2) / z * mp.sqrt(left * right / rest)

            term = mp.quad(integrand, [0, 0.05, 0.2, 0.6, mp.pi / 2]) * mp.exp(-left * q / 2)
            total += (-1) ** (i // 2) * term / mp.pi
            if term < 1e-24 * total:
                return total
    raise ArithmeticError("too few weights")


def imhof(weights, q, end, steps=4000):
    """P(T > q) by Imhof's real integral, in floats, for many weights of like size."""
    u = (np.arange(steps) + 0.5) * end / steps
    scaled = np.outer(u, weights)
    angle = np.arctan(scaled).sum(axis=1) / 2 - q * u / 2
    return (
        0.5
        + (np.sin(angle) / u * np.exp(-np.log1p(scaled**2).sum(axis=1) / 4)).sum()
        * end
        / steps
        / np.pi
    )


def double_sum(values, beta, estimate):
    """The paper's kernel summed over pairs: n V_n and n U_n."""
    v = np.asarray(values, dtype=np.longdouble)
    v = v - v.mean() if estimate in ("mean", "both") else v
    v = v / np.sqrt(np.mean(v * v)) if estimate in ("variance", "both") else v
    beta, n = np.longdouble(beta), len(v)
    single = np.exp(-(beta**2) * v * v / (2 * (1 + beta**2))) / np.sqrt(1 + beta**2)
    kernel = np.exp(-(beta**2) * np.subtract.outer(v, v) ** 2 / 2) - np.add.outer(single, single)
    kernel += 1 / np.sqrt(1 + 2 * beta**2)
    return float(kernel.sum() / n), float((kernel.sum() - kernel.trace()) / (n - 1))


@cache
def gauss_hermite_in(dim, beta, estimate, points):
    """Eigenvalues of the BHEP kernel itself on a product grid: no Hermite basis and no sectors."""
    nodes, weights = np.polynomial.hermite_e.hermegauss(points)
    grid = beta * np.array(list(product(nodes, repeat=dim)))
    roots = np.sqrt(np.prod(list(product(weights / weights.sum(), repeat=dim)), axis=1))
    roots, inner = roots * np.exp(-(grid * grid).sum(axis=1) / 2), grid @ grid.T
    kernel = np.exp(inner) - sum(inner**k / (1, 1, 2)[k] for k in DIRECTIONS[estimate])
    return np.linalg.eigvalsh(kernel * np.outer(roots, roots))[::-1]


def sector_sum(dim, degree, x, q, power, skip=-1, centre=0):
    """A secular sum of one harmonic degree, term by term."""
    alpha, x, q = mp.mpf(dim) / 2 + degree, real(x), real(q)
    terms = (
        mp.binomial(alpha + k - 1, k) * (k - centre) ** power * q * x**k / (1 - q * x**k)
        for k in range(250)
        if k != skip
    )
    return mp.fsum(terms)
