"""Checks by seeded simulation, and the exact arithmetic of Table 3."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import pairwise

from verify.certify.law import LAW_LEMMAS, certify_quantile
from verify.exact.interval import Interval
from verify.exact.spectrum import Estimate, Weight
from verify.exact.verdicts import Refuted
from verify.paper.model import Evidence, Finding
from verify.paper.printed import REPLICATIONS, SAMPLE_SIZES, TABLE_WEIGHTS
from verify.paper.sources import Check, Sources, check, show_true

LEVELS = (0.5, 0.9, 0.95, 0.99)
LARGE_N = 1000
NOMINAL = Fraction(5, 100)
AT_LEVELS = "at its quantiles 0.5, 0.9, 0.95, 0.99"

Rate = tuple[str, float, float, float]  # what, simulated, claimed, the variance of their difference


def share_of_runs(sources: Sources, share: float) -> int:
    return max(100, int((sources.replications or 0) * share))


def ticker(sources: Sources, total: int, before: int = 0) -> Callable[[int], None]:
    return lambda done: sources.progress(before + done, total)


def beta_of(rho: str) -> float:
    return math.sqrt(float(rho)) / (1 - float(rho))


def critical_value(rho: str, estimate: Estimate, level: float) -> float:
    weight = Weight("rho", Fraction(rho))
    return float(certify_quantile(weight, estimate, Fraction(str(level)), 8).statement.upper)


def compare_rates(rates: Sequence[Rate], replications: int) -> Finding:
    from verify.empirical.simulate import SEED, standard_errors_allowed

    allowed = standard_errors_allowed(len(rates))
    for what, found, claimed, variance in rates:
        if not abs(found - claimed) <= allowed * math.sqrt(variance):
            raise Refuted(
                f"the simulation disagrees: {what} is {found:.5f}, not {claimed:.5f} "
                f"+- {allowed * math.sqrt(variance):.5f}"
            )
    largest = max(
        abs(found - claimed) / math.sqrt(variance) for _, found, claimed, variance in rates
    )
    return Finding(
        f"{replications:,} replications, seed {SEED}; tolerance {allowed:.2f} standard errors, for "
        f"{len(rates)} comparisons at joint level 0.001; the largest gap is {largest:.2f}. "
        + "; ".join(
            f"{what}: {found:.5f} against {claimed:.5f}" for what, found, claimed, _ in rates
        )
    )


def compare_law(values: Sequence[float], quantiles: Sequence[float]) -> Finding:
    runs = len(values)
    rates = [
        (
            f"P(above q_{level})",
            sum(v > q for v in values) / runs,
            1 - level,
            level * (1 - level) / runs,
        )
        for level, q in zip(LEVELS, quantiles, strict=True)
    ]
    return compare_rates(rates, runs)


def limit_law(estimate: Estimate, calibration: Estimate | None = None, *, u: bool = False) -> Check:
    def run(sources: Sources) -> Finding:
        from verify.empirical.simulate import null_statistics

        runs, beta = share_of_runs(sources, 0.4), beta_of("0.5")
        values = null_statistics(LARGE_N, runs, [beta], estimate, ticker(sources, runs), u=u)[0]
        tau = 1 - 1 / math.sqrt(1 + 2 * beta**2) if u else 0
        quantiles = [
            critical_value("0.5", calibration or estimate, level) - tau for level in LEVELS
        ]
        return compare_law(values.tolist(), quantiles)

    title = (
        f"the {'U' if u else 'V'} form at n = {LARGE_N} and rho = 0.5, estimating {estimate}, "
        f"against its limit {AT_LEVELS}"
    )
    return Check(title, Evidence.SIMULATION, "float", run, LAW_LEMMAS)


@check(
    f"a kernel of rank two in sin and cos, at n = {5 * LARGE_N}, against its limit {AT_LEVELS}",
    Evidence.SIMULATION,
    "float",
)
def small_kernel_limit(sources: Sources) -> Finding:
    from verify.empirical.simulate import small_kernel

    runs = share_of_runs(sources, 0.2)
    values = small_kernel(5 * LARGE_N, runs, ticker(sources, runs))
    return compare_law(values.tolist(), [-2 * math.log(1 - level) for level in LEVELS])


def shrinking_remainder(estimate: Estimate, removed: Estimate | None = None) -> Check:
    sizes, factor = (100, 400, 1600, 6400), 0.75

    def run(sources: Sources) -> Finding:
        from verify.empirical.simulate import SEED, projection_remainder

        runs = max(400, share_of_runs(sources, 0.04))
        found = [
            projection_remainder(
                n, runs, estimate, removed or estimate, ticker(sources, 4 * runs, i * runs)
            )
            for i, n in enumerate(sizes)
        ]
        shown = ", ".join(f"{value:.4f}" for value in found)
        if not all(after <= factor * before for before, after in pairwise(found)):
            raise Refuted(f"the simulation disagrees: the remainders are {shown}")
        return Finding(
            f"{runs:,} replications, seed {SEED}; root mean squares {shown}; each must be at most "
            f"{factor} of the last, where the rate n^(-1/2) gives 0.5"
        )

    title = (
        f"the remainder for r(x) = x^3 + cos x shrinks over n = {', '.join(map(str, sizes))}, "
        f"estimating {estimate}"
    )
    return Check(title, Evidence.SIMULATION, "float", run)


def rejection_rates(calibration: Estimate) -> Check:
    def run(sources: Sources) -> Finding:
        from verify.empirical.simulate import null_statistics

        runs, betas = share_of_runs(sources, 1), [beta_of(rho) for rho in TABLE_WEIGHTS]
        critical = [critical_value(rho, calibration, float(1 - NOMINAL)) for rho in TABLE_WEIGHTS]
        rates: list[Rate] = []
        for i, n in enumerate(SAMPLE_SIZES):
            rows = null_statistics(n, runs, betas, "both", ticker(sources, 3 * runs, i * runs))
            for rho, row, q in zip(TABLE_WEIGHTS, rows, critical, strict=True):
                claimed = float(sources.number(f"rate/{n}/{rho}"))
                variance = float(NOMINAL * (1 - NOMINAL)) * (1 / runs + 1 / REPLICATIONS)
                rates.append((f"n = {n}, rho = {rho}", float((row > q).mean()), claimed, variance))
        return compare_rates(rates, runs)

    title = "the 12 rejection rates, run again, allowing for the error of both runs"
    return Check(title, Evidence.SIMULATION, "float", run, LAW_LEMMAS)


@check(
    "each rate is a whole count out of 50,000, its standard error is correctly rounded, and the "
    "text's ranges and its remark on n = 100 follow",
    Evidence.PROOF,
    "integers",
)
def table_3_arithmetic(sources: Sources) -> Finding:
    rates = {
        (n, rho): sources.number(f"rate/{n}/{rho}") for n in SAMPLE_SIZES for rho in TABLE_WEIGHTS
    }
    for (n, rho), rate in rates.items():
        where, variance = f"at n = {n}, rho = {rho}", rate * (1 - rate) / REPLICATIONS
        show_true(0 < rate < 1 and rate * REPLICATIONS % 1 == 0, f"the rate {where} is a count")
        error = Interval.of(variance, 80).sqrt().bounds()
        sources.rounds_to(f"error/{n}/{rho}", f"the standard error {where}", error)
        if n == 100:
            far = (NOMINAL - rate) ** 2 > sources.number("range/100/errors") ** 2 * variance
            show_true(rate < NOMINAL and far, f"the test is as conservative as stated {where}")
    for group in ("all", 200):
        chosen = [rate for (n, _), rate in rates.items() if group in ("all", n)]
        stated = sources.interval(f"range/{group}")
        show_true(
            (min(chosen), max(chosen)) == (stated.lower, stated.upper), f"the rates span {stated}"
        )
    return Finding()
