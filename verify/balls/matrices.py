"""Finite matrices that approximate the operators, and rigorous counts of their eigenvalues."""

from collections.abc import Callable
from fractions import Fraction
from functools import cache
from itertools import product
from math import comb, prod
from typing import Any

from flint import arb, arb_mat, fmpz_poly

from verify.balls.bridge import ball, precision, sign
from verify.balls.hermite import hermite_polynomial, overlap
from verify.exact.spectrum import Estimate, Parity
from verify.exact.verdicts import Undecided

Matrix = list[list[arb]]
Kernel = Callable[[arb, arb], arb]
NODE_BITS = 320
REMOVED = {"none": (0,), "mean": (0, 1), "variance": (0, 2), "both": (0, 1, 2)}


def positive_pivots(matrix: Matrix) -> int:
    """Count the positive eigenvalues of a symmetric matrix.

    The counts for a diagonal block and for its Schur complement add up to it (Haynsworth).
    """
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


def plus_diagonal(matrix: Matrix, diagonal: list[arb]) -> Matrix:
    return [[*row[:i], row[i] + diagonal[i], *row[i + 1 :]] for i, row in enumerate(matrix)]


def count_above(matrix: Matrix, point: Fraction) -> int:
    """Count the eigenvalues of a symmetric matrix that exceed the point."""
    return positive_pivots(plus_diagonal(matrix, [ball(-point)] * len(matrix)))


def tensor_blocks(rho: arb, estimate: Estimate, dim: int, size: int) -> list[Matrix]:
    """The operator in the product Hermite basis, on total degrees below `size`.

    It has a block for each choice of parities. In one dimension it is A_M of Section S9.1.
    Since (s.t)^k / k! is the sum of s^K t^K / K! over multi-indices of size k, the directions
    removed are products of the paper's, and so are their overlaps.
    """
    a = {(n, k): overlap(n, k, rho) for n in range(size) for k in range(3)}
    directions = [k for k in product(range(3), repeat=dim) if sum(k) in REMOVED[estimate]]
    blocks = []
    for parities in product((0, 1), repeat=dim):
        basis = [n for n in product(*(range(p, size, 2) for p in parities)) if sum(n) < size]
        rows = [[prod(a[nk] for nk in zip(n, k, strict=True)) for k in directions] for n in basis]
        poles = [(1 - rho) ** dim * rho ** sum(n) for n in basis]
        blocks.append(plus_diagonal((-arb_mat(rows) * arb_mat(rows).transpose()).tolist(), poles))
    return blocks


def poles_after(rho: arb, dim: int, count: int) -> arb:
    """The sum of all poles but the `count` largest, with multiplicity. All of them sum to 1."""
    rest, n = arb(1), 0
    while count > 0:
        taken = min(count, comb(n + dim - 1, n))
        rest, count, n = rest - taken * (1 - rho) ** dim * rho**n, count - taken, n + 1
    return rest


def diagonal_entry(rho: arb, n: int) -> arb:
    """Entry (n, n) of the operator in one dimension, with both parameters estimated."""
    return (1 - rho) * rho**n - sum(a * a for a in (overlap(n, k, rho) for k in range(3)))


def trace_lost(rho: arb, size: int) -> arb:
    """The trace of the fully standardized operator, in closed form, minus that of A_M."""
    variance = rho / (1 + rho * rho)
    trace = 1 - (1 + variance + 3 * variance * variance / 2) * (1 - rho) / (1 + rho * rho).sqrt()
    overlaps = [overlap(n, k, rho) for n in range(size) for k in range(3)]
    return trace - (1 - rho**size) + sum(a * a for a in overlaps)


@cache
def gauss_hermite(points: int) -> list[tuple[arb, arb]]:
    """The positive nodes of the rule for the normal law, with the square roots of their weights.

    `points` must be even. Nodes of weight below 1e-24 are left out.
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


def corrected_kernel(r: int, s: arb, t: arb) -> arb:
    """The kernel of Theorem S5. With r = 3 it is the covariance kernel of Theorem 5."""
    removed = sum(((s * t) ** k / arb.fac_ui(k) for k in range(r)), arb(0))
    return ((s * t).exp() - removed) * (-(s * s + t * t) / 2).exp()


def fourier_matrix(rho: arb, parity: Parity, points: int) -> Matrix:
    """The covariance kernel of Theorem 5, after t = beta u."""
    beta = rho.sqrt() / (1 - rho)
    return nystrom(lambda u, v: corrected_kernel(3, beta * u, beta * v), parity, points)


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
    projection = block**0 - arb_mat([score]).transpose() * arb_mat([score])
    return list((projection * block * projection).tolist())


def signed_minor(r: int, rows: tuple[Fraction, ...], columns: tuple[Fraction, ...]) -> arb:
    """The determinant of the signed kernel of Theorem S5 at these nodes."""

    def entry(s: Fraction, t: Fraction) -> arb:
        return corrected_kernel(r, ball(s), ball(t)) * (-1 if r % 2 and s * t < 0 else 1)

    return arb_mat([[entry(s, t) for t in columns] for s in rows]).det()
