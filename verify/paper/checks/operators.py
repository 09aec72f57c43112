"""Checks that set the paper's own formulas, in balls, against the certified spectra."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from itertools import pairwise, product
from typing import get_args

from flint import acb, arb

from verify.balls import matrices
from verify.balls.bridge import ball, error, precision, show_close, show_positive
from verify.balls.gram import kernel_series
from verify.balls.hermite import mehler_kernel, mehler_sum
from verify.balls.operator import Operator, observation_secular, product_with_tail
from verify.exact.numbers import Bounds
from verify.exact.spectrum import Estimate, Parity
from verify.exact.verdicts import Undecided
from verify.paper.checks.poles import exceptional_weight
from verify.paper.checks.spectra import of_parity, spectrum
from verify.paper.model import Evidence, Finding
from verify.paper.printed import TABLE_WEIGHTS
from verify.paper.sources import Check, Sources, ends, spot_check

BITS, SIZE = 320, 240
SLACK = Fraction(1, 10**15)
WEIGHTS = ("0.2", "0.5")
AT_WEIGHTS = "at rho = 0.2, 0.5"
AT_TABLE = "at rho = " + ", ".join(TABLE_WEIGHTS)
PARITIES: tuple[Parity, ...] = get_args(Parity)
TAILS = ("Proposition 3", "positivity of the covariance operator")
RULE = "-point Gauss-Hermite quadrature (less its nodes of weight below 1e-24)"


def show_sign_change(value: Callable[[arb], arb | acb], found: Bounds, name: str) -> None:
    if not value(ball(found)).is_finite():
        raise Undecided(f"{name} may have a pole in {found}")
    at_lower, at_upper = value(ball(found.lower)).real, value(ball(found.upper)).real
    show_positive(-at_lower * at_upper, f"{name} changes sign across {found}")


def observation_scale(found: Sequence[Bounds], rho: Fraction) -> list[Bounds]:
    return [Bounds(value.lower / (1 - rho), value.upper / (1 - rho)) for value in found]


def secular_roots(estimate: Estimate, directions: tuple[int, ...]) -> Check:
    name = {(0,): "F_even", (1,): "F_odd", (0, 2): "D_even"}[directions]

    def run(sources: Sources) -> None:
        for rho in WEIGHTS:
            found = of_parity(
                spectrum(sources, estimate, rho), "odd" if 1 in directions else "even"
            )
            with precision(BITS):
                secular = partial(Operator(ball(Fraction(rho)), SIZE).secular, directions)
                for eigenvalue in found:
                    show_sign_change(secular, eigenvalue, name)

    title = (
        f"{name} as printed changes sign across its eigenvalues among the 6 largest, "
        f"estimating {estimate}, {AT_WEIGHTS}"
    )
    return Check(title, Evidence.INSTANCES, "arb", run, TAILS)


@spot_check(
    f"the observation-space equation has a root at each of the first three odd eigenvalues over "
    f"1 - rho, {AT_WEIGHTS}",
    "arb",
    "Proposition S4 (the d_j, whose squares sum to 1)",
)
def observation_roots(sources: Sources) -> None:
    for text in WEIGHTS:
        rho, found = Fraction(text), of_parity(spectrum(sources, "both", text), "odd")
        with precision(BITS):
            for omega in observation_scale(found, rho):
                show_sign_change(partial(observation_secular, ball(rho), SIZE), omega, "the sum")


@spot_check(
    "F_even and F_odd fall from above 1e6 to below -1e6 between each two of their first four "
    f"poles, at eleven points of each interval, {AT_WEIGHTS}",
    "arb",
    *TAILS,
)
def secular_descent(_: Sources) -> None:
    edge = Fraction(1, 10**15)
    shares = (edge, *(Fraction(n, 10) for n in range(1, 10)), 1 - edge)
    with precision(BITS):
        for rho in WEIGHTS:
            operator = Operator(ball(Fraction(rho)), 60)
            for n in range(6):
                low, high = operator.poles[n + 2], operator.poles[n]
                points = (low + (high - low) * ball(share) for share in shares)
                found = [operator.secular((n % 2,), point).real for point in points]
                for before, after in pairwise(found):
                    show_positive(before - after, f"F falls below pole {n}")
                show_positive(found[0].min(-found[-1]) - 10**6, f"F has a pole at d_{n}")


def shifted(bounds: Bounds, by: Fraction) -> Bounds:
    return Bounds(bounds.lower + by, bounds.upper + by)


def compare_matrix(
    found: Sequence[Bounds], matrix: matrices.Matrix, below: Fraction, above: Fraction
) -> None:
    for m, value in enumerate(found, start=1):
        claim = f"eigenvalue {m} of the matrix is as near as stated to {value}"
        matrices.place_eigenvalue(matrix, m, shifted(value, -below), shifted(value, above), claim)


def ritz_bound(sizes: tuple[int, ...], gap: Callable[[Fraction, int], Fraction] = pow) -> Check:
    def run(sources: Sources) -> None:
        for text in TABLE_WEIGHTS:
            rho, found = Fraction(text), spectrum(sources, "both", text, 10)
            with precision(BITS):
                for size, parity in product(sizes, PARITIES):
                    matrix = matrices.ritz_matrix(ball(rho), parity, size)
                    compare_matrix(of_parity(found, parity), matrix, gap(rho, size), Fraction(0))

    title = (
        "lambda^[M] <= lambda <= lambda^[M] + rho^M for the 10 largest, with "
        f"M = {', '.join(map(str, sizes))}, {AT_TABLE}"
    )
    return Check(title, Evidence.INSTANCES, "arb", run)


@spot_check(
    "the trace exceeds that of A_M by the sum printed, which is less than rho^M, for M = 12, 16, "
    f"160, {AT_TABLE}",
    "arb",
    "Proposition 3",
    "the trace in Corollary 8",
)
def ritz_trace(_: Sources) -> None:
    with precision(4 * BITS):
        for rho, size in product(map(ball, map(Fraction, TABLE_WEIGHTS)), (12, 16, 160)):
            lost = matrices.trace_lost(rho, size)
            terms = (matrices.ritz_entry(rho, n, n) for n in range(size, size + 60))
            show_close(lost, sum(terms, error(rho ** (size + 60))), 12, "it is the sum printed")
            show_positive(lost, f"the truncation at M = {size} lowers the trace")
            show_positive(rho**size - lost, f"it loses less than rho^{size}")


def fourier_quadrature(points: int) -> Check:
    def run(sources: Sources) -> None:
        for rho, parity in product(TABLE_WEIGHTS, PARITIES):
            found = of_parity(spectrum(sources, "both", rho, 10), parity)
            with precision(BITS):
                matrix = matrices.fourier_matrix(ball(Fraction(rho)), parity, points)
                compare_matrix(found, matrix, SLACK, SLACK)

    title = f"the 10 largest are within 1e-15 of {points}{RULE}, {AT_TABLE}"
    return Check(title, Evidence.INSTANCES, "arb", run)


def observation_quadrature(points: int) -> Check:
    def run(sources: Sources) -> None:
        for text, parity in product(WEIGHTS, PARITIES):
            rho = Fraction(text)
            found = of_parity(spectrum(sources, "both", text), parity)
            with precision(BITS):
                matrix = matrices.observation_matrix(ball(rho), parity, points)
                compare_matrix(observation_scale(found, rho), matrix, SLACK, SLACK)

    title = (
        f"the projected K_rho, by {points}{RULE}, has the 6 largest "
        f"Fourier eigenvalues over 1 - rho, with their parities, within 1e-15, {AT_WEIGHTS}"
    )
    return Check(title, Evidence.INSTANCES, "arb", run)


def show_factorization(sources: Sources, points: Callable[[Operator], list[acb]]) -> None:
    for text in ("0.2", "0.3"):
        found = spectrum(sources, "both", text, 30)
        with precision(BITS):
            rho, eigenvalues = ball(Fraction(text)), [ball(ends(value)) for value in found]
            operator = Operator(rho, SIZE)
            for z in points(operator):
                secular = operator.secular((1,), 1 / z) * operator.secular((0, 2), 1 / z)
                left = product_with_tail(z, eigenvalues, rho ** len(found))
                right = operator.unperturbed_determinant(z) * secular
                where = f"z = {z.str(6, radius=False)}, rho = {text}"
                show_close(left, right, 12, f"the two sides agree at {where}")


@spot_check(
    "the product over the certified eigenvalues equals d F_odd D_even to 12 digits, at "
    "z = -50, 3, 100, 2 + 30i, -7 + i and rho = 0.2, 0.3",
    "arb",
    "Lemma 2",
    *TAILS,
)
def fredholm_factorization(sources: Sources) -> None:
    points = [acb(-50), acb(3), acb(100), acb(2, 30), acb(-7, 1)]
    show_factorization(sources, lambda _: points)


@spot_check(
    "the two sides still agree a relative 1e-20 from z = 1 / d_n, for n = 0..3 and rho = 0.2, 0.3",
    "arb",
    "Lemma 2",
    *TAILS,
)
def fredholm_continuation(sources: Sources) -> None:
    show_factorization(
        sources, lambda operator: [acb((1 + arb(10) ** -20) / d) for d in operator.poles[:4]]
    )


def at_the_poles(subject: str, value: Callable[[Operator, int], acb]) -> Check:
    def run(_: Sources) -> None:
        for rho in map(Fraction, WEIGHTS):
            with precision(BITS):
                operator = Operator(ball(rho), SIZE)
                for j in range(4):
                    claimed = operator.a[2 * j][0] * operator.a[2 * j][0] * operator.criterion(j)
                    show_close(value(operator, j), claimed, 20, f"{subject} is w_j E_j")

    title = f"{subject} is w_j E_j to 20 digits, for j = 0..3 {AT_WEIGHTS}"
    return Check(title, Evidence.INSTANCES, "arb", run, TAILS)


def near_residue(operator: Operator, j: int) -> acb:
    step = operator.poles[2 * j] / 10**30
    value = step * operator.secular((0, 2), acb(operator.poles[2 * j] + step))
    return value * (1 + error(arb(10) ** -22))  # the step is small, but it is not 0


residue = at_the_poles("(lambda - kappa_j) D_even, a relative 1e-30 from the pole,", near_residue)
bordered = at_the_poles("minus the bordered determinant", lambda operator, j: -operator.bordered(j))


@spot_check(
    "over the enclosure of rho_1, the first 200 even coordinates of A f - kappa_1 f vanish to 40 "
    "places, and f has a coordinate along e_0",
    "arb",
    *TAILS,
)
def eigenfunction(sources: Sources) -> None:
    rho = ends(exceptional_weight(sources, 1))
    with precision(BITS):
        f, residual = Operator(ball(rho), 400).first_eigenfunction()
        for k, coordinate in enumerate(residual):
            show_close(coordinate, arb(0), 40, f"coordinate {k} of A f - kappa_1 f vanishes")
        show_positive(f[0].real, "f has a coordinate along e_0")


@spot_check(
    "Mehler's formula to 40 digits, at rho = 1/2, -1/3, 9/10 "
    "and (x, y) = (0, 0), (1, 2), (-3/2, 1/3)",
    "arb",
    "Cramer's inequality for Hermite polynomials",
)
def mehler(_: Sources) -> None:
    with precision(4 * BITS):
        for rho in map(Fraction, ("1/2", "-1/3", "9/10")):
            for u, v in (("0", "0"), ("1", "2"), ("-3/2", "1/3")):
                point = ball(rho), ball(Fraction(u)), ball(Fraction(v))
                show_close(mehler_sum(*point, 1200), mehler_kernel(*point), 40, "Mehler's formula")


NODES = tuple(map(Fraction, ("-5/2", "-1", "-1/4", "1/3", "3/2", "3")))


@spot_check(
    "for r = 1..5, the signed minors are positive on all pairs of equally many consecutive nodes "
    "among -5/2, -1, -1/4, 1/3, 3/2, 3",
    "arb",
)
def total_positivity(_: Sources) -> Finding:
    runs = [NODES[start:end] for end in range(len(NODES) + 1) for start in range(end)]
    pairs = [(rows, columns) for rows in runs for columns in runs if len(rows) == len(columns)]
    with precision(BITS):
        for r in range(1, 6):
            for s, t in pairwise(NODES):
                sides = matrices.corrected_kernel(r, s, t), kernel_series(r, s, t, 80)
                show_close(*sides, 30, f"the kernel is the sum of its terms from k = {r} on")
            for rows, columns in pairs:
                show_positive(
                    matrices.signed_minor(r, rows, columns), f"a minor is positive for r = {r}"
                )
    return Finding(f"{5 * len(pairs)} minors")
