"""Checks of the sector theorem (docs/beyond.md). The first two make no use of sectors."""

from fractions import Fraction
from itertools import product
from typing import get_args

from verify.balls.bridge import ball, bounds, require_close
from verify.balls.laplace import mean_and_variance
from verify.balls.matrices import count_above, poles_after, tensor_blocks
from verify.certify.poles import certify_weight
from verify.certify.summation import RadialSummation
from verify.exact.spectrum import COUNT_LEMMAS, Estimate
from verify.paper.checks.laws import proved_twice
from verify.paper.checks.spectra import eigenvalues_of
from verify.paper.compare import exactly, require_side, require_true
from verify.paper.model import Comparison
from verify.paper.recipes import BETA_1, LAW_CASES, at_rho
from verify.paper.sources import Shown, Sources, ends, spot_check

RHO = Fraction(1, 7)
TENSORS: list[tuple[int, Estimate]] = [*product([2], get_args(Estimate)), (3, "both")]
TENSOR_DEGREES = 12


@spot_check(
    "the 6 largest distinct eigenvalues, to 1e-8, and their multiplicities are those of the "
    f"product Hermite matrix at rho = {RHO}, for d = 2 (all four cases) and d = 3 (both estimated)",
    "arb",
    "the min-max principle",
)
def tensor_matrix(sources: Sources) -> None:
    """The matrix's eigenvalues are below the operator's, by no more than the trace left out."""
    for dim, estimate in TENSORS:
        spaces, above = eigenvalues_of(at_rho(RHO, estimate, dim), 6), Fraction(0)
        blocks = tensor_blocks(ball(RHO), estimate, dim, TENSOR_DEGREES)
        lost = bounds(poles_after(ball(RHO), dim, sum(map(len, blocks)))).upper
        for space in spaces:
            claim = f"at d = {dim}, estimating {estimate}, the matrix has {space.multiplicity} "
            claim += f"eigenvalues at {ends(space)}"
            for point, more in ((space.upper, 0), (space.lower - lost, space.multiplicity)):
                require_true(sum(count_above(b, point) for b in blocks) == above + more, claim)
            above += space.multiplicity


@spot_check(
    "the sums of the eigenvalues and of their squares give the closed mean and variance to 8 "
    f"digits, at rho = {RHO} and d = 2, 5",
    "arb",
    "the min-max principle",
    "the closed mean and variance (Henze and Wagner, 1997)",
)
def moments(sources: Sources) -> None:
    """Each unlisted eigenvalue is below the last listed one, and below the pole of its own rank."""
    for dim in (2, 5):
        spaces = eigenvalues_of(at_rho(RHO, "both", dim), 42)
        rest = poles_after(ball(RHO), dim, sum(int(s.multiplicity) for s in spaces)).union(0)
        mean, variance = mean_and_variance(at_rho(RHO, "both", dim))
        total = rest + sum(ball(s.multiplicity) * ball(ends(s)) for s in spaces)
        squares = rest * ball(spaces[-1].lower)
        squares += sum(ball(s.multiplicity) * ball(ends(s)) ** 2 for s in spaces)
        require_close(total, mean, 8, f"the eigenvalues sum to the mean at d = {dim}")
        require_close(2 * squares, variance, 8, f"their squares give the variance at d = {dim}")


@spot_check(
    "for j = 1, 2, 3 and d = 2, 3, radial eigenvalue j is below its pole a millionth before the "
    "certified rho_j, and above it a millionth after",
    "integers",
    *COUNT_LEMMAS,
)
def radial_weights(sources: Sources) -> Shown:
    for dim, j in product((2, 3), (1, 2, 3)):
        found = certify_weight(j, 12, RadialSummation(dim))
        for side in (-1, 1):
            rho = found.lower + Fraction(side, 10**6)
            radial = [s for s in eigenvalues_of(at_rho(rho, "both", dim), 4 * j) if s.degree == 0]
            name = f"radial eigenvalue {j} at d = {dim}"
            pole = exactly((1 - rho) ** dim * rho ** (2 * j))
            require_true(len(radial) >= j, f"{name} is among the {4 * j} largest")
            require_side(ends(radial[j - 1]), pole, f"{name} passes its pole", below=side < 0)
        yield Comparison(f"rho_{j} at d = {dim}", "", ends(found), True)


@spot_check(
    "at beta = 1 and d = 2, 5, 50, two routes prove the 0.95 quantile and a p-value to 12 digits, "
    "and the p-value is on the side of 0.05 that the quantile implies",
    "arb",
)
def limit_law(sources: Sources) -> Shown:
    for dim, (estimate, text) in LAW_CASES.items():
        law, level = {"weight": BETA_1, "estimate": estimate, "dim": dim}, Fraction("0.95")
        q = proved_twice(sources, f"dim-{dim}-quantile", "bhep_quantile", level=level, **law)
        value = Fraction(text)
        p = proved_twice(sources, f"dim-{dim}-p-value", "bhep_p_value", statistic=value, **law)
        require_true((value > q.upper) == (p.upper < 1 - level), f"they agree at d = {dim}")
        place = f"at d = {dim}, estimating {estimate}"
        yield Comparison(f"the 0.95 quantile {place}", "", q, True)
        yield Comparison(f"P(T > {text}) {place}", "", p)
