"""Checks that evaluate the paper's formulas in ball arithmetic, at the certified eigenvalues."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from itertools import pairwise, product

from flint import acb, arb

from verify.balls import matrices
from verify.balls.bridge import ball, error, precision, require_close, require_positive
from verify.balls.gram import kernel_series
from verify.balls.hermite import mehler_kernel, mehler_sum
from verify.balls.matrices import Matrix, count_above
from verify.balls.operator import Operator, observation_secular, product_with_tail
from verify.exact.numbers import Bounds, show
from verify.exact.poles import LAMBERT_IDENTITY
from verify.exact.spectrum import PARITIES, Estimate, Parity
from verify.exact.verdicts import Undecided
from verify.paper.checks.poles import exceptional_weight, values
from verify.paper.checks.spectra import AT_CASES, beside_weight, of_parity, pole, spectrum
from verify.paper.compare import require_true
from verify.paper.model import Finding
from verify.paper.printed import PAPER_TERMS, TABLE_WEIGHTS
from verify.paper.recipes import CASE_WEIGHTS, SIDES
from verify.paper.sources import Check, Run, Sources, ends, spot_check

SIZE, LONG = 240, 400  # numbers of Hermite functions
SLACK = Fraction(1, 10**15)
WEIGHTS = ("0.2", "0.5")
AT_WEIGHTS = "at rho = 0.2, 0.5"
AT_TABLE = "at rho = " + ", ".join(TABLE_WEIGHTS)
IS_CRITERION = f"equals w_j E_j to 20 digits, for j = 0..3 {AT_WEIGHTS}"
TAILS = ("Proposition 3", "positivity of the covariance operator")
RULE = "{points}-point Gauss-Hermite quadrature (without its nodes of weight below 1e-24), "


def operator_check(title: str, *relies_on: str) -> Callable[[Run], Check]:
    """A spot check that uses `Operator`, whose bounds on the tails assume two lemmas."""
    return spot_check(title, "arb", *relies_on, *TAILS)


def require_sign_change(value: Callable[[arb], arb | acb], found: Bounds, name: str) -> None:
    if not value(ball(found)).is_finite():
        raise Undecided(f"{name} may have a pole in {found}")
    at_lower, at_upper = value(ball(found.lower)).real, value(ball(found.upper)).real
    require_positive(-at_lower * at_upper, f"{name} changes sign across {found}")


def observation_eigenvalues(sources: Sources, rho: str, parity: Parity) -> list[Bounds]:
    """The certified Fourier eigenvalues of this parity, divided by 1 - rho."""
    found, scale = of_parity(spectrum(sources, "both", rho), parity), 1 - Fraction(rho)
    return [Bounds(value.lower / scale, value.upper / scale) for value in found]


@operator_check(
    "{name} as printed changes sign across its eigenvalues among the 6 largest, estimating "
    "{estimate}, " + AT_WEIGHTS
)
def secular_roots(sources: Sources, estimate: Estimate, name: str) -> None:
    directions = {"F_even": (0,), "F_odd": (1,), "D_even": (0, 2)}[name]
    for rho in WEIGHTS:
        secular = partial(Operator(ball(Fraction(rho)), SIZE).secular, directions)
        for eigenvalue in of_parity(spectrum(sources, estimate, rho), PARITIES[directions[0]]):
            require_sign_change(secular, eigenvalue, name)


@spot_check(
    "the observation-space equation has a root at lambda / (1 - rho), for the first three odd "
    f"eigenvalues lambda, {AT_WEIGHTS}",
    "arb",
    "Proposition S4 (the d_j, whose squares sum to 1)",
)
def observation_roots(sources: Sources) -> None:
    for rho in WEIGHTS:
        secular = partial(observation_secular, ball(Fraction(rho)), SIZE)
        for omega in observation_eigenvalues(sources, rho, "odd"):
            require_sign_change(secular, omega, "the sum")


@operator_check(
    "F_even and F_odd fall from above 1e6 to below -1e6 in each gap between their first four "
    f"poles, at eleven points of each gap, {AT_WEIGHTS}"
)
def secular_descent(_: Sources) -> None:
    edge = Fraction(1, 10**15)
    shares = (edge, *(Fraction(n, 10) for n in range(1, 10)), 1 - edge)
    for rho in WEIGHTS:
        operator = Operator(ball(Fraction(rho)), 60)
        for n in range(6):
            low, high = operator.poles[n + 2], operator.poles[n]
            points = (low + (high - low) * ball(share) for share in shares)
            found = [operator.secular((n % 2,), point).real for point in points]
            for before, after in pairwise(found):
                require_positive(before - after, f"F falls below pole {n}")
            require_positive(found[0].min(-found[-1]) - 10**6, f"F has a pole at d_{n}")


def compare_matrix(found: list[Bounds], matrix: Matrix, below: Fraction, above: Fraction) -> None:
    """Require each eigenvalue of the matrix to be at most so far below or above the true one."""
    for m, value in enumerate(found, start=1):
        low, high = (Bounds(value.lower + shift, value.upper + shift) for shift in (-below, above))
        claim = f"eigenvalue {m} of the matrix is as near as stated to {value}"
        if count_above(matrix, low.upper) >= m > count_above(matrix, high.lower):
            continue
        require_true(count_above(matrix, low.lower) >= m > count_above(matrix, high.upper), claim)
        raise Undecided(f"the enclosures are too wide to tell whether {claim}")


@spot_check(
    "lambda^[M] <= lambda <= lambda^[M] + rho^M for the 10 largest eigenvalues, with M = 12, 16, "
    + AT_TABLE,
    "arb",
)
def ritz_bound(sources: Sources, gap: Callable[[Fraction, int], Fraction] = pow) -> None:
    for text, size in product(TABLE_WEIGHTS, (12, 16)):
        rho, found = Fraction(text), spectrum(sources, "both", text, 10)
        blocks = matrices.tensor_blocks(ball(rho), "both", 1, size)
        for parity, matrix in zip(PARITIES, blocks, strict=True):
            compare_matrix(of_parity(found, parity), matrix, gap(rho, size), Fraction(0))


@spot_check(
    "the trace exceeds that of A_M by the sum printed, which is less than rho^M, for M = 12, 16, "
    f"160, {AT_TABLE}",
    "arb",
    "Proposition 3",
    "the trace in Corollary 8",
)
def ritz_trace(_: Sources) -> None:
    with precision(1280):
        for rho, size in product(map(ball, map(Fraction, TABLE_WEIGHTS)), (12, 16, 160)):
            lost = matrices.trace_lost(rho, size)
            terms = (matrices.diagonal_entry(rho, n) for n in range(size, size + 60))
            require_close(lost, sum(terms, error(rho ** (size + 60))), 12, "it is the sum printed")
            require_positive(lost, f"the truncation at M = {size} lowers the trace")
            require_positive(rho**size - lost, f"it loses less than rho^{size}")


@spot_check("the 10 largest eigenvalues are within 1e-15 of those by " + RULE + AT_TABLE, "arb")
def fourier_quadrature(sources: Sources, points: int) -> None:
    for rho, parity in product(TABLE_WEIGHTS, PARITIES):
        found = of_parity(spectrum(sources, "both", rho, 10), parity)
        matrix = matrices.fourier_matrix(ball(Fraction(rho)), parity, points)
        compare_matrix(found, matrix, SLACK, SLACK)


@spot_check(
    "the 6 largest eigenvalues of the projected K_rho are within 1e-15 of the Fourier ones divided "
    "by 1 - rho, and have the same parities, by " + RULE + AT_WEIGHTS,
    "arb",
)
def observation_quadrature(sources: Sources, points: int) -> None:
    for rho, parity in product(WEIGHTS, PARITIES):
        matrix = matrices.observation_matrix(ball(Fraction(rho)), parity, points)
        compare_matrix(observation_eigenvalues(sources, rho, parity), matrix, SLACK, SLACK)


def require_factorization(sources: Sources, points: Callable[[list[arb]], list[acb]]) -> None:
    for text in ("0.2", "0.3"):
        found = spectrum(sources, "both", text, 30)
        rho, eigenvalues = ball(Fraction(text)), [ball(ends(value)) for value in found]
        operator = Operator(rho, SIZE)
        for z in points(operator.poles):
            secular = operator.secular((1,), 1 / z) * operator.secular((0, 2), 1 / z)
            left = product_with_tail(z, eigenvalues, rho ** len(found))
            right = operator.unperturbed_determinant(z) * secular
            where = f"z = {z.str(6, radius=False)}, rho = {text}"
            require_close(left, right, 12, f"the two sides agree at {where}")


@operator_check(
    "the product over the certified eigenvalues equals d F_odd D_even to 12 digits, at "
    "z = -50, 3, 100, 2 + 30i, -7 + i and rho = 0.2, 0.3",
    "Lemma 2",
)
def fredholm_factorization(sources: Sources) -> None:
    require_factorization(sources, lambda _: [acb(-50), acb(3), acb(100), acb(2, 30), acb(-7, 1)])


@operator_check(
    "the factorization holds at z = (1 + 1e-20) / d_n, for n = 0..3 and rho = 0.2, 0.3", "Lemma 2"
)
def fredholm_continuation(sources: Sources) -> None:
    require_factorization(sources, lambda poles: [acb((1 + arb(10) ** -20) / d) for d in poles[:4]])


@operator_check(
    "E_j as printed has the sign of the j-th even eigenvalue minus kappa_j, at the ends of the "
    f"printed enclosures of rho_1, rho_2 and rho_3, and {AT_CASES}"
)
def sign_of_criterion(sources: Sources) -> None:
    spectra = [beside_weight(sources, j, side) for j, side in product(PAPER_TERMS, SIDES)]
    spectra += [(Fraction(rho), spectrum(sources, "both", rho)) for rho in CASE_WEIGHTS]
    for rho, found in spectra:
        operator = Operator(ball(rho), LONG)
        require_positive(operator.criterion(0), f"E_0({show(rho)}) > 0")
        for j, eigenvalue in enumerate(of_parity(found, "even"), start=1):
            claim = f"E_{j}({show(rho)}) has the sign of lambda_{j} - kappa_{j}"
            gap = ball(eigenvalue) - ball(pole(rho, 2 * j))
            require_positive(gap * operator.criterion(j), claim)


@spot_check(
    f"E_j as printed equals the checker's sum to 20 digits, for j = 0..4 {AT_CASES}",
    "arb",
    *TAILS,
    LAMBERT_IDENTITY,
)
def both_sums(_: Sources) -> None:
    for rho in map(Fraction, CASE_WEIGHTS):
        operator = Operator(ball(rho), LONG)
        for j in range(5):
            claim = f"the two sums for E_{j}({show(rho)}) agree"
            require_close(operator.criterion(j), ball(values(j, rho).E), 20, claim)


def require_criterion(value: Callable[[Operator, int], acb], name: str) -> None:
    for rho in map(Fraction, WEIGHTS):
        operator = Operator(ball(rho), SIZE)
        for j in range(4):
            claimed = operator.a[2 * j][0] * operator.a[2 * j][0] * operator.criterion(j)
            require_close(value(operator, j), claimed, 20, f"{name} is w_j E_j")


@operator_check(f"(lambda - kappa_j) D_even at lambda = (1 + 1e-30) kappa_j {IS_CRITERION}")
def residue(_: Sources) -> None:
    def near_residue(operator: Operator, j: int) -> acb:
        step = operator.poles[2 * j] / 10**30
        value = step * operator.secular((0, 2), acb(operator.poles[2 * j] + step))
        return value * (1 + error(arb(10) ** -22))  # the step is small, but it is not 0

    require_criterion(near_residue, "the residue")


@operator_check(f"minus the bordered determinant {IS_CRITERION}")
def bordered(_: Sources) -> None:
    require_criterion(lambda operator, j: -operator.bordered(j), "minus the bordered determinant")


@operator_check(
    "throughout the enclosure of rho_1, the first 200 even coordinates of A f - kappa_1 f vanish "
    "to 40 places, and f has a positive coordinate along e_0"
)
def eigenfunction(sources: Sources) -> None:
    rho = ends(exceptional_weight(sources, 1))
    f, residual = Operator(ball(rho), LONG).first_eigenfunction()
    for k, coordinate in enumerate(residual):
        require_close(coordinate, arb(0), 40, f"coordinate {k} of A f - kappa_1 f vanishes")
    require_positive(f[0].real, "f has a coordinate along e_0")


@spot_check(
    "Mehler's formula holds to 40 digits, at rho = 1/2, -1/3, 9/10 "
    "and (x, y) = (0, 0), (1, 2), (-3/2, 1/3)",
    "arb",
    "Cramer's inequality for Hermite polynomials",
)
def mehler(_: Sources) -> None:
    for rho, (u, v) in product(("1/2", "-1/3", "9/10"), (("0", "0"), ("1", "2"), ("-3/2", "1/3"))):
        with precision(1280):
            point = ball(Fraction(rho)), ball(Fraction(u)), ball(Fraction(v))
            require_close(mehler_sum(*point, 1200), mehler_kernel(*point), 40, "Mehler's formula")


NODES = tuple(map(Fraction, ("-5/2", "-1", "-1/4", "1/3", "3/2", "3")))


@spot_check(
    "for r = 1..5, the signed minors are positive whenever their rows, and their columns, are "
    "consecutive nodes among -5/2, -1, -1/4, 1/3, 3/2, 3",
    "arb",
)
def total_positivity(_: Sources) -> Finding:
    runs = [NODES[start:end] for end in range(len(NODES) + 1) for start in range(end)]
    pairs = [(rows, columns) for rows in runs for columns in runs if len(rows) == len(columns)]
    for r in range(1, 6):
        for s, t in pairwise(NODES):
            sides = matrices.corrected_kernel(r, ball(s), ball(t)), kernel_series(r, s, t, 80)
            require_close(*sides, 30, f"the kernel is the sum of its terms from k = {r} on")
        for rows, columns in pairs:
            minor = matrices.signed_minor(r, rows, columns)
            require_positive(minor, f"a minor is positive for r = {r}")
    return Finding(f"{5 * len(pairs)} minors")
