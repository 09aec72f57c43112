"""Checks on finite matrices and finite samples, in exact rational arithmetic."""

from fractions import Fraction
from functools import cache
from itertools import combinations, product
from math import factorial, prod

from flint import fmpq_mat

from verify.balls.hermite import hermite_polynomial
from verify.paper.model import Evidence, Finding
from verify.paper.sources import Sources, check, show_true


def diagonal(entries: list[int]) -> fmpq_mat:
    return fmpq_mat([[e * (i == j) for j in range(len(entries))] for i, e in enumerate(entries)])


def nullity(matrix: fmpq_mat) -> int:
    return matrix.ncols() - matrix.rank()


def bordered_matrix(poles: list[int], rows: list[list[int]], j: int) -> fmpq_mat:
    h = diagonal([1, 1])
    for k, row in enumerate(rows):
        if k != j:
            h += fmpq_mat([row]).transpose() * fmpq_mat([row]) / (poles[j] - poles[k])
    a, b = rows[j]
    return fmpq_mat([[h[0, 0], h[0, 1], -a], [h[1, 0], h[1, 1], -b], [-a, -b, 0]])


@check(
    "the multiplicity of each pole is the nullity of its bordered matrix, for diag(3, 2, 1) less "
    "any two rank-one terms with entries -1, 0, 1",
    Evidence.INSTANCES,
    "integers",
)
def bordered_nullity(_: Sources) -> Finding:
    poles, seen = [3, 2, 1], set()
    for entries in product((-1, 0, 1), repeat=6):
        rows = [list(entries[i : i + 2]) for i in (0, 2, 4)]
        operator = diagonal(poles) - fmpq_mat(rows) * fmpq_mat(rows).transpose()
        for j, pole in enumerate(poles):
            multiplicity = nullity(operator - diagonal([pole] * 3))
            show_true(multiplicity == nullity(bordered_matrix(poles, rows, j)), f"so at {rows}")
            seen.add(multiplicity)
    return Finding(f"the multiplicities met were {', '.join(map(str, sorted(seen)))}")


def projection_off(basis: fmpq_mat, removed: tuple[int, ...]) -> fmpq_mat:
    size = basis.nrows()
    chosen = fmpq_mat([[basis[i, k] for k in removed] for i in range(size)])
    return diagonal([1] * size) - chosen * chosen.transpose()


@check(
    "projecting off any one, two or three eigenvectors deletes their terms, for a rational 5 by 5 "
    "matrix with eigenvalues 7, 3, 3, -2, 1",
    Evidence.INSTANCES,
    "integers",
)
def score_deletion(_: Sources) -> Finding:
    gammas, normal = [7, 3, 3, -2, 1], fmpq_mat([[1, 2, 3, 4, 5]])
    basis = diagonal([1] * 5) - normal.transpose() * normal * 2 / 55  # a reflection: orthogonal
    for removed in (chosen for size in (1, 2, 3) for chosen in combinations(range(5), size)):
        projection = projection_off(basis, removed)
        kept = diagonal([0 if k in removed else gamma for k, gamma in enumerate(gammas)])
        found = projection * basis * diagonal(gammas) * basis * projection
        show_true(found == basis * kept * basis, f"removing {removed} deletes those terms")
    return Finding()


def squares_less_diagonal(sample: list[Fraction], gammas: dict[int, Fraction]) -> Fraction:
    """n / (n - 1) sum_k gamma_k (S_k^2 - Q_k), for r_k(x) = x^k."""
    n = len(sample)
    parts = {k: sum(x**k for x in sample) ** 2 - sum(x ** (2 * k) for x in sample) for k in gammas}
    return sum((gammas[k] * part / n for k, part in parts.items()), Fraction(0)) * n / (n - 1)


@check(
    "the exact identity for n U_n, with a signed kernel of rank three, at rational samples of "
    "sizes 4..9",
    Evidence.INSTANCES,
    "integers",
)
def exact_u_identity(_: Sources) -> Finding:
    gammas = {1: Fraction(2), 2: Fraction(-1, 3), 3: Fraction(5, 7)}
    for n in range(4, 10):
        sample = [Fraction(i * i - 7, i + 2) for i in range(n)]
        pairs = sum(g * (x * y) ** k for x, y in combinations(sample, 2) for k, g in gammas.items())
        show_true(2 * pairs / (n - 1) == squares_less_diagonal(sample, gammas), f"so at n = {n}")
    return Finding()


@cache
def centred_moment(n: int, a: int, b: int) -> Fraction:
    """E Y_1^a Y_2^b for centred normal observations, by Gaussian integration by parts."""
    if min(a, b) < 0:
        return Fraction(0)
    if a == 0:
        return centred_moment(n, b, 0) if b else Fraction(1)
    return (
        (a - 1) * (n - 1) * centred_moment(n, a - 2, b) - b * centred_moment(n, a - 1, b - 1)
    ) / n


def residual_moment(n: int, a: int, b: int) -> Fraction:
    """E R_1^a R_2^b. The radius is independent of the residuals, so its moment divides out."""
    return centred_moment(n, a, b) * prod(Fraction(n, n - 1 + i) for i in range(0, a + b - 1, 2))


def empirical_energy(n: int, k: int) -> Fraction:
    """E F_n^2 + E Q_n for r = He_k."""
    terms = list(enumerate(map(int, hermite_polynomial(k).coeffs())))
    pairs = [(a, b, p * q) for a, p in terms for b, q in terms]
    same = sum((c * residual_moment(n, a + b, 0) for a, b, c in pairs), Fraction(0))
    return 2 * same + (n - 1) * sum(c * residual_moment(n, a, b) for a, b, c in pairs)


@check(
    "the derivative bound with C = 4, for He_1..He_8 and n = 4, 5, 10, 100, 10000, exactly",
    Evidence.INSTANCES,
    "integers",
    "independence of the normal radius and direction",
)
def derivative_bound(_: Sources) -> Finding:
    for n, k in product((4, 5, 10, 100, 10_000), range(1, 9)):
        norms = factorial(k) + k * factorial(k)
        show_true(empirical_energy(n, k) <= 4 * norms, f"the bound holds for He_{k} at n = {n}")
    return Finding()
