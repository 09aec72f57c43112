"""Finite matrices that approximate the operators, and rigorous counts of their eigenvalues."""

from collections.abc import Callable
from fractions import Fraction
from functools import cache
from typing import Any

from flint import arb, arb_mat, fmpz_poly

from verify.balls.bridge import ball, precision, sign
from verify.balls.hermite import hermite_polynomial, overlap
from verify.exact.numbers import Bounds
from verify.exact.spectrum import Parity
from verify.exact.verdicts import Refuted, Undecided

Matrix = list[list[arb]]
Kernel = Callable[[arb, arb], arb]
NODE_BITS = 320


def positive_pivots(matrix: Matrix) -> int:
    """Those of a diagonal block and of its Schur complement add up (Haynsworth)."""
    if len(matrix) == 1:
        if sign(matrix[0][0]) == 0:
            raise Undecided("a pivot cannot be told from zero")
        return sign(matrix[0][0]) == 1
    half = len(matrix) // 2
    last, side = [row[half:] for row in matrix[half:]], arb_mat([r[:half] for r in matrix[half:]])
    try:
        solved = arb_mat(last).solve(side, algorithm="lu")
    except ZeroDivisionError:
        raise Undecided("a pivot cannot be told from zero") from None
    rest = arb_mat([row[:half] for row in matrix[:half]]) - side.transpose() * solved
    return positive_pivots(last) + positive_pivots(rest.tolist())


def count_above(matrix: Matrix, point: Fraction) -> int:
    """By Sylvester's law, it is the number of positive pivots of the symmetric matrix - point."""
    shift = ball(point)
    return positive_pivots(
        [[*row[:i], row[i] - shift, *row[i + 1 :]] for i, row in enumerate(matrix)]
    )


def place_eigenvalue(matrix: Matrix, m: int, low: Bounds, high: Bounds, claim: str) -> None:
    """Return only if the m-th largest eigenvalue exceeds all of `low`, and none of `high`."""
    if count_above(matrix, low.upper) >= m > count_above(matrix, high.lower):
        return
    if count_above(matrix, low.lower) < m or count_above(matrix, high.upper) >= m:
        raise Refuted(f"not so: {claim}")
    raise Undecided(f"the enclosures are too wide to tell whether {claim}")


def ritz_entry(rho: arb, n: int, m: int) -> arb:
    removed = sum((overlap(n, k, rho) * overlap(m, k, rho) for k in range(3)), arb(0))
    return int(n == m) * (1 - rho) * rho**n - removed


def ritz_matrix(rho: arb, parity: Parity, size: int) -> Matrix:
    """One parity block of the matrix A_M of Section S9.1, with M = size."""
    indices = range(parity == "odd", size, 2)
    return [[ritz_entry(rho, n, m) for m in indices] for n in indices]


def trace_lost(rho: arb, size: int) -> arb:
    """The trace of the fully standardized operator, in closed form, less that of A_M."""
    variance = rho / (1 + rho * rho)
    trace = 1 - (1 + variance + 3 * variance * variance / 2) * (1 - rho) / (1 + rho * rho).sqrt()
    overlaps = [overlap(n, k, rho) for n in range(size) for k in range(3)]
    return trace - (1 - rho**size) + sum(a * a for a in overlaps)


@cache
def gauss_hermite(points: int) -> list[tuple[arb, arb]]:
    """The positive nodes of an even rule for the normal law, with the roots of their weights.

    Nodes of weight below 1e-24 are left out.
    """
    with precision(NODE_BITS + 3 * points):
        in_square = fmpz_poly(hermite_polynomial(points).coeffs()[::2])
        roots: Any = in_square.complex_roots()  # pairs with multiplicities, whatever its stub says
        nodes = [root.real.sqrt() for root, _ in roots]
        before, scale = hermite_polynomial(points - 1), arb.fac_ui(points).sqrt() / points
        rule = [(node, scale / abs(before(node))) for node in nodes]
    return [(node, root) for node, root in rule if root * 10**12 > 1]


def nystrom(kernel: Kernel, parity: Parity, points: int) -> Matrix:
    """A parity block of a symmetric kernel's operator under the normal law, by Gauss-Hermite."""
    rule, side = gauss_hermite(points), 1 if parity == "even" else -1
    lower = [
        [p * q * (kernel(u, v) + side * kernel(u, -v)) for v, q in rule[: i + 1]]
        for i, (u, p) in enumerate(rule)
    ]
    return [[*row, *(below[i] for below in lower[i + 1 :])] for i, row in enumerate(lower)]


def fourier_matrix(rho: arb, parity: Parity, points: int) -> Matrix:
    """The covariance kernel of Theorem 5, after t = beta u."""
    beta = rho.sqrt() / (1 - rho)

    def kernel(u: arb, v: arb) -> arb:
        s, t = beta * u, beta * v
        return ((s * t).expm1() - s * t * (1 + s * t / 2)) * (-(s * s + t * t) / 2).exp()

    return nystrom(kernel, parity, points)


def k_rho(rho: arb) -> Kernel:
    """The observation-space kernel, with the constants of Section 2.2."""
    gap, mixed = 1 - rho, 1 - rho + rho * rho
    b_1, b_2 = rho / (2 * gap * gap), rho / (2 * mixed)
    a_2, a_3 = mixed.rsqrt(), (1 + rho * rho).rsqrt()

    def kernel(u: arb, v: arb) -> arb:
        singles = (-b_2 * u * u).exp() + (-b_2 * v * v).exp()
        return (-b_1 * (u - v) * (u - v)).exp() / gap - a_2 * singles + a_3

    return kernel


def observation_matrix(rho: arb, parity: Parity, points: int) -> Matrix:
    """K_rho with the score of this parity projected out."""
    block, rule = arb_mat(nystrom(k_rho(rho), parity, points)), gauss_hermite(points)
    score = [p * (u * u - 1 if parity == "even" else u * arb(2).sqrt()) for u, p in rule]
    projection = arb_mat(
        [[int(i == j) - a * b for j, b in enumerate(score)] for i, a in enumerate(score)]
    )
    projected = projection * block * projection
    return [[projected[i, j] for j in range(len(rule))] for i in range(len(rule))]


def corrected_kernel(r: int, s: Fraction, t: Fraction) -> arb:
    """The kernel of Theorem S5."""
    removed = sum((ball((s * t) ** k) / arb.fac_ui(k) for k in range(r)), arb(0))
    return (ball(s * t).exp() - removed) * ball(-(s * s + t * t) / 2).exp()


def signed_minor(r: int, rows: tuple[Fraction, ...], columns: tuple[Fraction, ...]) -> arb:
    """The determinant of the signed kernel of Theorem S5 at these nodes."""

    def entry(s: Fraction, t: Fraction) -> arb:
        return corrected_kernel(r, s, t) * (-1 if r % 2 and s * t < 0 else 1)

    return arb_mat([[entry(s, t) for t in columns] for s in rows]).det()
