"""Checks on finite matrices and finite samples, in exact rational arithmetic."""

from fractions import Fraction
from functools import cache
from itertools import combinations, product
from math import factorial, prod

from flint import fmpq_mat, fmpq_poly, fmpz_poly

from verify.balls.hermite import hermite_polynomial
from verify.exact.verdicts import Undecided
from verify.paper.compare import require_true
from verify.paper.model import Finding
from verify.paper.sources import Sources, spot_check


def diagonal(entries: list[int]) -> fmpq_mat:
    return fmpq_mat([[e * (i == j) for j in range(len(entries))] for i, e in enumerate(entries)])


def nullity(matrix: fmpq_mat) -> int:
    return matrix.ncols() - matrix.rank()


def multiplicities_met(seen: set[int]) -> Finding:
    if seen != {0, 1, 2}:
        raise Undecided("the matrices tried do not show each of the multiplicities 0, 1 and 2")
    return Finding("The matrices tried have the multiplicities 0, 1 and 2.")


def bordered_matrix(poles: list[int], rows: tuple[tuple[int, ...], ...], j: int) -> fmpq_mat:
    h = diagonal([1, 1])
    for k, row in enumerate(rows):
        if k != j:
            h += fmpq_mat([row]).transpose() * fmpq_mat([row]) / (poles[j] - poles[k])
    a, b = rows[j]
    return fmpq_mat([[h[0, 0], h[0, 1], -a], [h[1, 0], h[1, 1], -b], [-a, -b, 0]])


@spot_check(
    "the multiplicity of each pole is the nullity of its bordered matrix, for diag(3, 2, 1) minus "
    "any two rank-one terms with entries -1, 0, 1",
    "integers",
)
def bordered_nullity(_: Sources) -> Finding:
    poles, seen = [3, 2, 1], set()
    for rows in product(product((-1, 0, 1), repeat=2), repeat=3):
        operator = diagonal(poles) - fmpq_mat(rows) * fmpq_mat(rows).transpose()
        for j, pole in enumerate(poles):
            multiplicity = nullity(operator - diagonal([pole] * 3))
            claim = f"the multiplicity of the pole {pole} is the nullity, for the entries {rows}"
            require_true(multiplicity == nullity(bordered_matrix(poles, rows, j)), claim)
            seen.add(multiplicity)
    return multiplicities_met(seen)


def cleared_secular(poles: list[int], rows: tuple[tuple[int, ...], ...]) -> list[list[fmpq_poly]]:
    """I + G(lambda), times the product of all lambda - d_n."""
    gaps = [fmpq_poly([-pole, 1]) for pole in poles]
    whole = prod(gaps, start=fmpq_poly([1]))

    def entry(p: int, q: int) -> fmpq_poly:
        terms = (row[p] * row[q] * (whole // gap) for row, gap in zip(rows, gaps, strict=True))
        return sum(terms, whole * (p == q))

    return [[entry(p, q) for q in range(2)] for p in range(2)]


def order_of_zero(polynomial: fmpq_poly, point: int) -> int:
    return next(n for n, c in enumerate(polynomial(fmpq_poly([point, 1])).coeffs()) if c)


@spot_check(
    "the multiplicity is the nullity of I + G and the order of the zero of its determinant, at "
    "lambda = -3, -1, 2, 3, 6, for diag(7, 4, 1) minus any two rank-one terms with entries 0, 1, 2",
    "integers",
)
def secular_multiplicity(_: Sources) -> Finding:
    poles, seen = [7, 4, 1], set()
    for rows in product(product((0, 1, 2), repeat=2), repeat=3):
        operator = diagonal(poles) - fmpq_mat(rows) * fmpq_mat(rows).transpose()
        (a, b), (c, d) = secular = cleared_secular(poles, rows)
        for point in (-3, -1, 2, 3, 6):
            multiplicity = nullity(operator - diagonal([point] * 3))
            kernel = nullity(fmpq_mat([[entry(point) for entry in row] for row in secular]))
            order = order_of_zero(a * d - b * c, point)
            claim = f"the three numbers agree at lambda = {point}, for the entries {rows}"
            require_true(multiplicity == kernel == order, claim)
            seen.add(multiplicity)
    return multiplicities_met(seen)


def projection_off(basis: fmpq_mat, removed: tuple[int, ...]) -> fmpq_mat:
    size = basis.nrows()
    chosen = fmpq_mat([[basis[i, k] for k in removed] for i in range(size)])
    return diagonal([1] * size) - chosen * chosen.transpose()


@spot_check(
    "projecting off any one, two or three eigenvectors deletes their terms, for a rational 5 by 5 "
    "matrix with eigenvalues 7, 3, 3, -2, 1",
    "integers",
)
def score_deletion(_: Sources) -> None:
    gammas, normal = [7, 3, 3, -2, 1], fmpq_mat([[1, 2, 3, 4, 5]])
    basis = diagonal([1] * 5) - normal.transpose() * normal * 2 / 55  # a reflection: orthogonal
    for removed in (chosen for size in (1, 2, 3) for chosen in combinations(range(5), size)):
        projection = projection_off(basis, removed)
        kept = diagonal([0 if k in removed else gamma for k, gamma in enumerate(gammas)])
        found = projection * basis * diagonal(gammas) * basis * projection
        require_true(found == basis * kept * basis, f"removing {removed} deletes those terms")


def squares_less_diagonal(sample: list[Fraction], gammas: dict[int, Fraction]) -> Fraction:
    """n / (n - 1) sum_k gamma_k (S_k^2 - Q_k), for r_k(x) = x^k."""
    n = len(sample)
    parts = {k: sum(x**k for x in sample) ** 2 - sum(x ** (2 * k) for x in sample) for k in gammas}
    return sum((gammas[k] * part / n for k, part in parts.items()), Fraction(0)) * n / (n - 1)


@spot_check(
    "the exact identity for n U_n holds for an indefinite kernel of rank three, at rational "
    "samples of sizes 4..9",
    "integers",
)
def exact_u_identity(_: Sources) -> None:
    gammas = {1: Fraction(2), 2: Fraction(-1, 3), 3: Fraction(5, 7)}
    for n in range(4, 10):
        sample = [Fraction(i * i - 7, i + 2) for i in range(n)]
        pairs = sum(g * (x * y) ** k for x, y in combinations(sample, 2) for k, g in gammas.items())
        claimed = squares_less_diagonal(sample, gammas)
        require_true(2 * pairs / (n - 1) == claimed, f"the identity holds at n = {n}")


def mean(n: int, first: fmpz_poly, second: fmpz_poly | int = 1) -> Fraction:
    """E first(R_1) second(R_2)."""
    pairs = product(enumerate(first.coeffs()), enumerate(fmpz_poly(second).coeffs()))
    terms = (int(p * q) * residual_moment(n, a, b) for (a, p), (b, q) in pairs if p * q)
    return sum(terms, Fraction(0))


def square_of_sum(n: int, r: fmpz_poly) -> Fraction:
    """E (n^(-1/2) sum r(R_i))^2."""
    return mean(n, r * r) + (n - 1) * mean(n, r, r)


def gaussian_square(r: fmpz_poly) -> int:
    """The squared norm of r under the normal law."""
    even = enumerate((r * r).coeffs()[::2])
    return sum(int(c) * prod(range(1, 2 * p, 2)) for p, c in even)


@cache
def centred_moment(n: int, a: int, b: int) -> Fraction:
    """E Y_1^a Y_2^b for centred normal observations, by Gaussian integration by parts."""
    if min(a, b) < 0:
        return Fraction(0)
    if a == 0:
        return centred_moment(n, b, 0) if b else Fraction(1)
    own = (a - 1) * (n - 1) * centred_moment(n, a - 2, b)
    return (own - b * centred_moment(n, a - 1, b - 1)) / n


def radial_factor(n: int, freedom: int, power: int) -> Fraction:
    """1 / E S^power, for an even power, where n S^2 is chi-square with `freedom` degrees."""
    return prod((Fraction(n, freedom + i) for i in range(0, power - 1, 2)), start=Fraction(1))


@cache
def residual_moment(n: int, a: int, b: int) -> Fraction:
    """E R_1^a R_2^b. The radius is independent of the residuals, so its moment divides out."""
    return centred_moment(n, a, b) * radial_factor(n, n - 1, a + b)


def empirical_energy(n: int, k: int) -> Fraction:
    """E F_n^2 + E Q_n for r = He_k."""
    r = hermite_polynomial(k)
    return square_of_sum(n, r) + mean(n, r * r)


POLYNOMIAL_CASES = tuple(product((4, 5, 10, 100, 10_000), range(1, 9)))
FOR_POLYNOMIALS = "for He_1..He_8 and n = 4, 5, 10, 100, 10000, exactly"
INDEPENDENCE = "independence of the normal radius and direction"


@spot_check(f"the bound with C = 1/2 holds {FOR_POLYNOMIALS}", "integers", INDEPENDENCE)
def derivative_bound(_: Sources) -> Finding:
    ratios = []
    for n, k in POLYNOMIAL_CASES:
        r = hermite_polynomial(k)
        norms = gaussian_square(r) + gaussian_square(r.derivative())
        require_true(norms == factorial(k) * (1 + k), f"He_{k} and its derivative have their norms")
        energy = empirical_energy(n, k)
        if k == 2:  # F_n is 0, and the kurtosis of a normal sample has mean 3 (n - 1) / (n + 1)
            require_true(energy == Fraction(3 * (n - 1), n + 1) - 1, f"He_2 is exact at n = {n}")
        if n >= 10_000:  # by Lemma 3, E F_n^2 tends to the squared norm of the projection
            limit = factorial(k) * (1 + (k > 2))
            require_true(abs(energy / limit - 1) < Fraction(1, 20), f"He_{k} is near its limit")
        ratios.append(2 * energy / norms)
        require_true(ratios[-1] <= 1, f"the bound holds for He_{k} at n = {n}")
    require_true(max(ratios) == 1, "He_1, with sum 0 and mean square 1, attains the bound")
    return Finding(
        "The paper gives no value for C. The value 1/2 is attained, and fails without the "
        "derivative term. A larger C would pass, so the need for that term is not shown."
    )


@spot_check(
    f"Var F_n <= E |grad F_n|^2 <= E S^-2 E r'(R)^2, {FOR_POLYNOMIALS}", "integers", INDEPENDENCE
)
def poincare_chain(sources: Sources) -> Finding:
    shift = sources.number("inverse/both")
    for n, k in POLYNOMIAL_CASES:
        r, where = hermite_polynomial(k), f"for He_{k} at n = {n}"
        require_true(n > shift, f"E S^-2 is positive at n = {n}")
        slope, inverse = r.derivative(), n / (n - shift)
        variance = square_of_sum(n, r) - n * mean(n, r) ** 2
        removed = square_of_sum(n, slope) + square_of_sum(n, fmpz_poly([0, 1]) * slope)
        gradient = inverse * (mean(n, slope * slope) - removed / n)
        require_true(variance <= gradient <= inverse * mean(n, slope * slope), f"it holds {where}")
        if k == 3:  # F_n is a spherical harmonic, of degree 3 in n - 1 dimensions
            require_true(gradient * (n - 3) == 3 * n * variance, f"the ratio is exact {where}")
        if n >= 10_000:  # in the limit, He_k is an eigenfunction of the Poincare form
            near = abs(gradient - k * variance) <= gradient / 20
            require_true(near, f"the ratio is near k {where}")
    return Finding(
        "For He_3, the ratio of E |grad F_n|^2 to Var F_n is exactly that of a spherical harmonic. "
        "For He_k at n = 10000, it is within 5% of its limit k."
    )
