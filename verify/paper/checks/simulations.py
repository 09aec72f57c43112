"""Checks by seeded simulation, and the exact arithmetic of Table 3."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import pairwise
from statistics import fmean
from typing import Any, Literal

from verify.certify.law import LAW_LEMMAS, proved_quantile
from verify.certify.spectrum import certify_spectrum
from verify.exact.interval import Interval
from verify.exact.spectrum import Estimate, Weight
from verify.exact.verdicts import Refuted, Undecided
from verify.paper.compare import require_true
from verify.paper.model import Finding
from verify.paper.printed import REPLICATIONS, SAMPLE_SIZES, TABLE_WEIGHTS
from verify.paper.sources import Sources, proof, simulation

LEVELS = (0.5, 0.9, 0.95, 0.99)
LARGE_N, RHO = 1000, "0.7"  # not 1/2, where rho and 1 - rho could be swapped unseen
NOMINAL = Fraction(5, 100)
FITS = "matches its limit law in the mean and at the quantiles 0.5, 0.9, 0.95, 0.99"

# A quantity, its simulated value, its claimed value, and the variance of their difference.
Rate = tuple[str, float, float, float]
Expansion = Literal["projection", "printed summand"]


def share_of_runs(sources: Sources, share: float) -> int:
    return max(100, int((sources.replications or 0) * share))


def ticker(sources: Sources, total: int, before: int = 0) -> Callable[[int], None]:
    return lambda done: sources.progress(before + done, total)


def beta_of(rho: str) -> float:
    return math.sqrt(float(rho)) / (1 - float(rho))


def critical_value(rho: str, estimate: Estimate, level: float) -> float:
    weight = Weight("rho", Fraction(rho))
    return float(proved_quantile(weight, estimate, Fraction(str(level)), 8)[0].statement.upper)


def largest_gap(rates: Sequence[Rate]) -> float:
    """The largest gap between a simulated and a claimed value, in standard errors."""
    gaps = [abs(found - claimed) / math.sqrt(variance) for _, found, claimed, variance in rates]
    return math.inf if any(map(math.isnan, gaps)) else max(gaps)


def compare_rates(rates: Sequence[Rate], replications: int) -> Finding:
    from verify.empirical.simulate import SEED, standard_errors_allowed

    allowed = standard_errors_allowed(len(rates))
    for rate in rates:
        what, found, claimed, variance = rate
        if largest_gap([rate]) > allowed:
            raise Refuted(
                f"the simulation disagrees: {what} is {found:.5f}, not {claimed:.5f} "
                f"+- {allowed * math.sqrt(variance):.5f}"
            )
    return Finding(
        f"{replications:,} replications, seed {SEED}; tolerance {allowed:.2f} standard errors, for "
        f"{len(rates)} comparisons at joint level 0.001; the largest gap is "
        f"{largest_gap(rates):.2f}. "
        + "; ".join(
            f"{what}: {found:.5f} against {claimed:.5f}" for what, found, claimed, _ in rates
        )
    )


def mean_against(what: str, values: Sequence[float], claimed: float, bias: float = 0) -> Rate:
    """Compare a sample mean with a claim. `bias` is added in quadrature to its standard error."""
    mean = fmean(values)
    variance = fmean((value - mean) ** 2 for value in values)
    return what, mean, claimed, variance / len(values) + bias * bias


def compare_law(values: Sequence[float], quantiles: Sequence[float], mean: float) -> Finding:
    """Compare a sample with a law, and report the least change of scale that this would detect."""
    from verify.empirical.simulate import standard_errors_allowed

    def rates(scale: float) -> list[Rate]:
        runs, scaled = len(values), [scale * value for value in values]
        tails = [
            (f"P(above q_{p})", sum(v > q for v in scaled) / runs, 1 - p, p * (1 - p) / runs)
            for p, q in zip(LEVELS, quantiles, strict=True)
        ]
        return [*tails, mean_against("the mean", scaled, mean)]

    detail, allowed = compare_rates(rates(1), len(values)).detail, standard_errors_allowed(5)
    for percent in (2, 3, 4, 5, 7, 10, 15, 20, 30, 50):
        if all(largest_gap(rates(1 + side * percent / 100)) > allowed for side in (1, -1)):
            return Finding(
                f"{detail}. The same run rejects the law rescaled by {percent}% either way; it "
                "may miss a smaller change."
            )
    raise Undecided("the run is too short to reject a law rescaled by half: raise the replications")


@simulation(
    "the {form} form at n = 1000 and rho = 0.7, estimating {estimate}, " + FITS,
    "float",
    *LAW_LEMMAS,
)
def limit_law(sources: Sources, form: Literal["U", "V"], estimate: Estimate) -> Finding:
    from verify.empirical.simulate import kernel_scale, null_statistics

    runs, beta, rho = share_of_runs(sources, 0.4), beta_of(RHO), float(RHO)
    tick = ticker(sources, runs)
    values = null_statistics(LARGE_N, runs, [beta], estimate, tick, u=form == "U")[0]
    quantiles = [critical_value(RHO, estimate, level) for level in LEVELS]
    if form == "V":
        return compare_law(values.tolist(), quantiles, trace(estimate))
    scale, *others = kernel_scale(LARGE_N, rho)
    if not all(math.isclose(scale, other, rel_tol=1e-6) for other in others):
        raise Refuted("the simulation disagrees: its U form is no multiple of that of K_rho")
    spread = 1 + 2 * beta**2
    tau, mean = 1 - spread**-0.5, -(beta**2 / spread**1.5 + 3 * beta**4 / (2 * spread**2.5))
    limit = [(quantile - tau) / (1 - rho) for quantile in quantiles]
    return compare_law((scale * values).tolist(), limit, mean / (1 - rho))


def trace(estimate: Estimate) -> float:
    """The mean of the limit law, from 40 eigenvalues. The others add up to less than rho^40."""
    found = certify_spectrum(Weight("rho", Fraction(RHO)), estimate, 40, 8).statement.eigenvalues
    return float(sum(eigenvalue.lower for eigenvalue in found))


@simulation(f"a kernel of rank two in sin and cos, at n = {5 * LARGE_N}, {FITS}", "float")
def small_kernel_limit(sources: Sources) -> Finding:
    from verify.empirical import simulate

    few = next(simulate.normal_blocks(6, 1, lambda _: None))
    fast, direct = simulate.small_kernel_statistic(few)[0], simulate.small_kernel_by_pairs(few[0])
    if not math.isclose(fast, direct, rel_tol=1e-9):
        raise Refuted("the simulation disagrees: its statistic is not the sum over pairs")
    runs = share_of_runs(sources, 0.2)
    values = simulate.small_kernel(5 * LARGE_N, runs, ticker(sources, runs))
    return compare_law(values.tolist(), [-2 * math.log(1 - level) for level in LEVELS], 2)


@simulation(
    "the remainder for r(x) = x^3 + cos x shrinks over n = 100, 400, 1600, 6400, estimating "
    "{estimate}",
    "float",
)
def shrinking_remainder(sources: Sources, estimate: Estimate) -> Finding:
    from verify.empirical.simulate import SEED, projection_remainder

    runs = max(1000, share_of_runs(sources, 0.02))
    found = [
        projection_remainder(n, runs, estimate, estimate, ticker(sources, 4 * runs, i * runs))
        for i, n in enumerate((100, 400, 1600, 6400))
    ]
    shown = ", ".join(f"{value:.4f}" for value in found)
    if not all(after <= 0.65 * before for before, after in pairwise(found)):
        raise Refuted(f"the simulation disagrees: the remainders are {shown}")
    return Finding(
        f"{runs:,} replications, seed {SEED}. The root mean squares are {shown}. Each must be at "
        "most 0.65 times the one before; the rate n^(-1/2) would give 0.5."
    )


@simulation(
    "for r(x) = 1 + cos 1.5x + sin 1.5x, the {expansion} leaves no part of a score in the "
    "remainder, at n = 6400, estimating {estimate}",
    "float",
)
def no_score_left(sources: Sources, expansion: Expansion, estimate: Estimate) -> Finding:
    """A wrong coefficient leaves a multiple of a score in the remainder, however large n is."""
    from verify.empirical import simulate
    from verify.empirical.statistic import Floats

    n, t, runs = 6400, 1.5, max(400, share_of_runs(sources, 0.04))

    def r(x: Floats) -> Floats:
        return 1 + simulate.wave(t)(x)

    if expansion == "projection":
        taken = simulate.projection(r, estimate)
    else:
        taken = simulate.summand_corrections(t, estimate)
    left, *sums, squares = simulate.first_order(n, runs, estimate, r, taken, ticker(sources, runs))
    rates = [
        mean_against(f"what is left of q_{i}", (left * score).tolist(), 0, 3 / n)
        for i, score in enumerate(sums, start=1)
    ]
    noticed = simulate.standard_errors_allowed(4) * math.sqrt(max(rate[3] for rate in rates))
    limit = simulate.normal_mean(lambda x: r(x) * r(x))
    rates += [
        mean_against("the mean remainder", left.tolist(), 0, 1 / math.sqrt(n)),
        mean_against("the mean of r^2", squares.tolist(), limit, 3 / n),
    ]
    share = noticed / min(abs(coefficient) for coefficient in taken if coefficient)
    return Finding(
        f"{compare_rates(rates, runs).detail}. An error of {share:.1%} in a coefficient would "
        "just reach the tolerance."
    )


def neighbour_gaps(n: int, rejected: Sequence[Any], claimed: Sequence[float]) -> list[Rate]:
    """Compare each rate minus the mean of its neighbours with the same difference in the table.

    The four weights share their samples, so these differences vary far less than the rates.
    """
    rates, runs = [], len(rejected[0])
    for i, rho in enumerate(TABLE_WEIGHTS):
        near = [k for k in (i - 1, i + 1) if 0 <= k < len(TABLE_WEIGHTS)]
        gaps = rejected[i] - sum(rejected[k] for k in near) / len(near)
        variance = float(gaps.var() + 4 / runs) * (1 / runs + 1 / REPLICATIONS)  # never 0
        printed = claimed[i] - fmean(claimed[k] for k in near)
        what = f"n = {n}, rho = {rho} minus its neighbours"
        rates.append((what, float(gaps.mean()), printed, variance))
    return rates


@simulation("a new run matches the 12 rejection rates, within both errors", "float", *LAW_LEMMAS)
def rejection_rates(sources: Sources) -> Finding:
    from verify.empirical.simulate import null_statistics, standard_errors_allowed

    runs, betas = share_of_runs(sources, 1), [beta_of(rho) for rho in TABLE_WEIGHTS]
    critical = [critical_value(rho, "both", float(1 - NOMINAL)) for rho in TABLE_WEIGHTS]
    variance = float(NOMINAL * (1 - NOMINAL)) * (1 / runs + 1 / REPLICATIONS)
    rates: list[Rate] = []
    gaps: list[Rate] = []
    for i, n in enumerate(SAMPLE_SIZES):
        rows = null_statistics(n, runs, betas, "both", ticker(sources, 3 * runs, i * runs))
        rejected = [1.0 * (row > q) for row, q in zip(rows, critical, strict=True)]
        claimed = [float(sources.number(f"rate/{n}/{rho}")) for rho in TABLE_WEIGHTS]
        for rho, row, rate in zip(TABLE_WEIGHTS, rejected, claimed, strict=True):
            rates.append((f"n = {n}, rho = {rho}", float(row.mean()), rate, variance))
        gaps += neighbour_gaps(n, rejected, claimed)
    detail, allowed = compare_rates(rates, runs).detail, standard_errors_allowed(12)
    compare_rates(gaps, runs)
    overall = fmean(r[1] for r in rates), fmean(r[2] for r in rates), variance / 3
    compare_rates([("the mean of the 12", *overall)], runs)
    single = [allowed * math.sqrt(gap[3]) for gap in gaps]
    return Finding(
        f"{detail}. The difference between an entry and its neighbours is confirmed to within "
        f"{min(single):.4f} to {max(single):.4f}, and the mean of all entries to within "
        f"{standard_errors_allowed(1) * math.sqrt(variance / 3):.4f}. But the four entries for one "
        f"n could all be off by {allowed * math.sqrt(variance):.4f}, which is more than the "
        "table's whole spread. So this run cannot tell one sample size's rates from another's."
    )


@proof(
    "each rate is a whole count out of 50,000, its standard error is correctly rounded, and the "
    "text's ranges and its remark on n = 100 follow",
    "integers",
)
def table_3_arithmetic(sources: Sources) -> None:
    rates = {
        (n, rho): sources.number(f"rate/{n}/{rho}") for n in SAMPLE_SIZES for rho in TABLE_WEIGHTS
    }
    for (n, rho), rate in rates.items():
        where, variance = f"at n = {n}, rho = {rho}", rate * (1 - rate) / REPLICATIONS
        require_true(0 < rate < 1 and rate * REPLICATIONS % 1 == 0, f"the rate {where} is a count")
        error = Interval.of(variance, 80).sqrt().bounds()
        sources.rounds_to(f"error/{n}/{rho}", f"the standard error {where}", error)
        if n == 100:
            far = (NOMINAL - rate) ** 2 > sources.number("range/100/errors") ** 2 * variance
            require_true(rate < NOMINAL and far, f"the test is as conservative as stated {where}")
    for group in ("all", 200):
        chosen = [rate for (n, _), rate in rates.items() if group in ("all", n)]
        stated = sources.interval(f"range/{group}")
        require_true(
            (min(chosen), max(chosen)) == (stated.lower, stated.upper), f"the rates span {stated}"
        )
