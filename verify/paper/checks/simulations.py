"""Checks by seeded simulation, and the exact arithmetic of Table 3."""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise, product
from statistics import fmean
from typing import Literal

import numpy as np

from verify.certify.law import LAW_LEMMAS, certify_quantile
from verify.certify.work import MAX_WORK
from verify.empirical import simulate
from verify.empirical.simulate import SEED, Blocks, null_statistics, standard_errors_allowed
from verify.empirical.statistic import Floats, residuals
from verify.exact.interval import Interval
from verify.exact.numbers import Bounds
from verify.exact.spectrum import Estimate
from verify.exact.verdicts import Refuted, Undecided
from verify.paper.checks.spectra import eigenvalues_of
from verify.paper.compare import require_true
from verify.paper.model import Finding
from verify.paper.printed import REPLICATIONS, SAMPLE_SIZES, TABLE_WEIGHTS
from verify.paper.recipes import at_rho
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


def samples(sources: Sources, n: int, runs: int, stage: int = 0, stages: int = 1) -> Blocks:
    """Blocks of normal samples of size n. They report the progress of one stage of a check."""
    done = stage * runs
    for block in simulate.normal_blocks(n, runs):
        yield block
        sources.progress(done := done + len(block), stages * runs)


def beta_of(rho: str) -> float:
    return math.sqrt(float(rho)) / (1 - float(rho))


def critical_value(rho: str, estimate: Estimate, level: float) -> float:
    return float(certify_quantile(at_rho(rho, estimate), Fraction(str(level)), 8, MAX_WORK))


def largest_gap(rates: Sequence[Rate]) -> float:
    """The largest gap between a simulated and a claimed value, in standard errors."""
    gaps = [abs(found - claimed) / math.sqrt(variance) for _, found, claimed, variance in rates]
    return math.inf if any(map(math.isnan, gaps)) else max(gaps)


def compare_rates(rates: Sequence[Rate], replications: int) -> Finding:
    allowed = standard_errors_allowed(len(rates))
    for rate in rates:
        what, found, claimed, variance = rate
        if largest_gap([rate]) > allowed:
            expected = f"{claimed:.5f} +- {allowed * math.sqrt(variance):.5f}"
            raise Refuted(f"the simulation disagrees: {what} is {found:.5f}, not {expected}")
    shown = (f"{what}: {found:.5f} against {claimed:.5f}" for what, found, claimed, _ in rates)
    return Finding(
        f"{replications:,} replications, seed {SEED}; tolerance {allowed:.2f} standard errors, for "
        f"{len(rates)} comparisons at joint level 0.001; the largest gap is "
        f"{largest_gap(rates):.2f}. {'; '.join(shown)}"
    )


def mean_against(what: str, values: Floats, claimed: float, bias: float = 0) -> Rate:
    """Compare a sample mean with a claim. `bias` is added in quadrature to its standard error."""
    return what, float(values.mean()), claimed, float(values.var()) / len(values) + bias * bias


def compare_law(values: Floats, quantiles: Sequence[float], mean: float) -> Finding:
    """Compare a sample with a law, and report the least change of scale that this would detect."""

    def rates(scale: float) -> list[Rate]:
        runs, scaled = len(values), scale * values
        tails = [
            (f"P(above q_{p})", float((scaled > q).mean()), 1 - p, p * (1 - p) / runs)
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
    "the {form} form at n = 1000 and rho = 0.7, estimating {estimate}, " + FITS, *LAW_LEMMAS
)
def limit_law(sources: Sources, form: Literal["U", "V"], estimate: Estimate) -> Finding:
    runs, beta, rho = share_of_runs(sources, 0.4), beta_of(RHO), float(RHO)
    values = null_statistics(samples(sources, LARGE_N, runs), [beta], estimate, form)[0]
    quantiles = [critical_value(RHO, estimate, level) for level in LEVELS]
    if form == "V":  # the mean is from 40 eigenvalues; the others add up to less than rho^40
        found = eigenvalues_of(at_rho(RHO, estimate), 40, 8)
        return compare_law(values, quantiles, float(sum(value.lower for value in found)))
    scale, *others = simulate.kernel_scale(LARGE_N, rho)
    if not all(math.isclose(scale, other, rel_tol=1e-6) for other in others):
        raise Refuted("the simulation disagrees: its U form is no multiple of that of K_rho")
    spread = 1 + 2 * beta**2
    tau, mean = 1 - spread**-0.5, -(beta**2 / spread**1.5 + 3 * beta**4 / (2 * spread**2.5))
    limit = [(quantile - tau) / (1 - rho) for quantile in quantiles]
    return compare_law(scale * values, limit, mean / (1 - rho))


@simulation(f"a kernel of rank two in sin and cos, at n = {5 * LARGE_N}, {FITS}")
def small_kernel_limit(sources: Sources) -> Finding:
    few = next(simulate.normal_blocks(6, 1))
    fast, direct = simulate.small_kernel_statistic(few)[0], simulate.small_kernel_by_pairs(few[0])
    if not math.isclose(fast, direct, rel_tol=1e-9):
        raise Refuted("the simulation disagrees: its statistic is not the sum over pairs")
    blocks = samples(sources, 5 * LARGE_N, share_of_runs(sources, 0.2))
    values = [simulate.small_kernel_statistic(residuals(x, "both")) for x in blocks]
    return compare_law(np.concatenate(values), [-2 * math.log(1 - level) for level in LEVELS], 2)


@simulation(
    "the remainder for r(x) = x^3 + cos x shrinks over n = 100, 400, 1600, 6400, estimating "
    "{estimate}"
)
def shrinking_remainder(sources: Sources, estimate: Estimate) -> Finding:
    runs = max(1000, share_of_runs(sources, 0.02))
    stages = (samples(sources, n, runs, i, 4) for i, n in enumerate((100, 400, 1600, 6400)))
    taken = simulate.projection(simulate.cubic, estimate)
    left = (simulate.first_order(blocks, estimate, simulate.cubic, taken)[0] for blocks in stages)
    found = [math.sqrt(np.mean(remainder * remainder)) for remainder in left]
    shown = ", ".join(f"{value:.4f}" for value in found)
    if not all(after <= 0.65 * before for before, after in pairwise(found)):
        raise Refuted(f"the simulation disagrees: the remainders are {shown}")
    return Finding(
        f"{runs:,} replications, seed {SEED}. The root mean squares are {shown}. Each must be at "
        "most 0.65 times the one before; the rate n^(-1/2) would give 0.5."
    )


@simulation(
    "for r(x) = 1 + cos 1.5x + sin 1.5x, the {expansion} leaves no part of a score in the "
    "remainder, at n = 6400, estimating {estimate}"
)
def no_score_left(sources: Sources, expansion: Expansion, estimate: Estimate) -> Finding:
    """A wrong coefficient leaves a multiple of a score in the remainder, however large n is."""
    n, t, runs = 6400, 1.5, max(400, share_of_runs(sources, 0.04))
    r = simulate.wave(t)
    if expansion == "projection":
        taken = simulate.projection(r, estimate)
    else:
        taken = simulate.summand_corrections(t, estimate)
    left, *sums, squares = simulate.first_order(samples(sources, n, runs), estimate, r, taken)
    rates = [
        mean_against(f"what is left of q_{i}", left * score, 0, 3 / n)
        for i, score in enumerate(sums, start=1)
    ]
    noticed = standard_errors_allowed(4) * math.sqrt(max(rate[3] for rate in rates))
    limit = simulate.normal_mean(lambda x: r(x) * r(x))
    rates += [
        mean_against("the mean remainder", left, 0, 1 / math.sqrt(n)),
        mean_against("the mean of r^2", squares, limit, 3 / n),
    ]
    share = noticed / min(abs(coefficient) for coefficient in taken if coefficient)
    return Finding(
        f"{compare_rates(rates, runs).detail}. An error of {share:.1%} in a coefficient would "
        "just reach the tolerance."
    )


def neighbour_gaps(n: int, rejected: Sequence[Floats], claimed: Sequence[float]) -> list[Rate]:
    """Compare each rate minus the mean of its neighbours with the same difference in the table.

    The four weights share their samples, so these differences vary far less than the rates.
    """
    rates, runs = [], len(rejected[0])
    for i, rho in enumerate(TABLE_WEIGHTS):
        near = [k for k in (i - 1, i + 1) if 0 <= k < len(TABLE_WEIGHTS)]
        gaps = rejected[i] - np.mean([rejected[k] for k in near], axis=0)
        variance = float(gaps.var() + 4 / runs) * (1 / runs + 1 / REPLICATIONS)  # never 0
        printed = claimed[i] - fmean(claimed[k] for k in near)
        what = f"n = {n}, rho = {rho} minus its neighbours"
        rates.append((what, float(gaps.mean()), printed, variance))
    return rates


@simulation("a new run matches the 12 rejection rates, within both errors", *LAW_LEMMAS)
def rejection_rates(sources: Sources) -> Finding:
    runs, betas = share_of_runs(sources, 1), [beta_of(rho) for rho in TABLE_WEIGHTS]
    critical = [critical_value(rho, "both", float(1 - NOMINAL)) for rho in TABLE_WEIGHTS]
    variance = float(NOMINAL * (1 - NOMINAL)) * (1 / runs + 1 / REPLICATIONS)
    rates: list[Rate] = []
    gaps: list[Rate] = []
    for i, n in enumerate(SAMPLE_SIZES):
        rows = null_statistics(samples(sources, n, runs, i, 3), betas, "both", "V")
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
    entries = product(SAMPLE_SIZES, TABLE_WEIGHTS)
    rates = {(n, rho): sources.number(f"rate/{n}/{rho}") for n, rho in entries}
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
        require_true(Bounds(min(chosen), max(chosen)) == stated, f"the rates span {stated}")
