"""Speed beside SciPy and pingouin, how often each p-value rejects normal samples, and how often
the caution about one deciding value is given.

The rates are seeded, so they do not depend on the machine.
"""

import math
import tempfile
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import NormalDist

import numpy as np

from benchmarks.timing import best_of, confirm, heading, row, seconds
from verify.calibration import enclose_p_value, enclose_quantile
from verify.empirical.null import Null
from verify.empirical.pairs import level
from verify.empirical.statistic import Floats
from verify.sample import epps_pulley, normality_test

TRIALS = 200_000
RESIDUAL_TRIALS = 50_000
NET_TRIALS = 2000
TRIAL_SEED = 1  # not the seed of the replicates behind the p-value


def lognormal_fit(dim: int, beta: float) -> NormalDist:
    """Henze and Zirkler's law for log T, from the limit law's mean and variance."""
    b, d = beta**2, dim
    p, w = 1 + 2 * b, (1 + b) * (1 + 3 * b)
    mean = 1 - p ** (-d / 2) * (1 + d * b / p + d * (d + 2) * b**2 / (2 * p**2))
    variance = (
        2 * (1 + 4 * b) ** (-d / 2)
        + 2 * p**-d * (1 + 2 * d * b**2 / p**2 + 3 * d * (d + 2) * b**4 / (4 * p**4))
        - 4 * w ** (-d / 2) * (1 + 3 * d * b**2 / (2 * w) + d * (d + 2) * b**4 / (2 * w**2))
    )
    spread = math.log1p(variance / mean**2)
    return NormalDist(math.log(mean) - spread / 2, math.sqrt(spread))


def lognormal_p_value(statistic: float, dim: int, beta: float) -> float:
    return math.erfc(lognormal_fit(dim, beta).zscore(math.log(statistic)) / math.sqrt(2)) / 2


def peak(work: Callable[[], object]) -> str:
    tracemalloc.start()
    work()
    most = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return f"{most / 1e6:,.2f} MB"


def processor_time(work: Callable[[], object], calls: int = 1) -> float:
    start = time.process_time()
    for _ in range(calls):
        work()
    return (time.process_time() - start) / calls


def speed() -> None:
    """Each time is the least of three, taken in turn with those of the other program."""
    from scipy.stats import shapiro

    def compare(case: str, ours: Callable, name: str, theirs: Callable, calls: int = 1) -> None:
        runs = [[processor_time(work, calls) for work in (ours, theirs)] for _ in range(3)]
        mine, other = np.min(runs, axis=0)
        row(case, seconds(mine), f"`{name}`, {seconds(other)}", f"{mine / other:.2g}")

    heading("case", "ours", "beside", "ratio")
    generator, seeds = np.random.default_rng(1), iter((2, 1, 0))
    rows = generator.standard_normal((10_000, 30))
    batch, theirs = partial(normality_test, rows, axis=1), partial(shapiro, rows, axis=1)
    # No simulation with a new seed is in the cache.
    compare("10,000 samples of 30, first call", lambda: batch(seed=next(seeds)), "shapiro", theirs)
    compare("the same, second call", batch, "shapiro", theirs)
    one = partial(shapiro, rows[0])
    compare("one more sample of 30", lambda: normality_test(rows[0]).pvalue, "shapiro", one, 1000)
    for n, dim in ((10**6, 2), (2 * 10**6, 2), (10**6, 3)):
        with tempfile.TemporaryDirectory() as folder:
            values, path = generator.standard_normal((n, dim)), Path(folder) / "values.txt"
            np.savetxt(path, values, fmt="%.6f")
            case = f"the statistic of {n:,} rows of {dim} columns"
            compare(case, partial(epps_pulley, values), "loadtxt", partial(np.loadtxt, path))


def residual_sizes() -> None:
    """The peers' way is to test the residuals as if they were a plain sample."""
    from scipy.stats import shapiro

    def indicators(*sizes: int) -> Floats:
        return np.repeat(np.eye(len(sizes)), sizes, axis=0)

    generator = np.random.default_rng(TRIAL_SEED)
    heading("model", "n", "Shapiro–Wilk, as a sample", "Epps–Pulley, as a sample", "`given`")
    for model, given in (
        ("a straight line", np.arange(20.0)[:, None]),
        ("6 normal predictors", generator.standard_normal((15, 6))),
        ("3 groups of 10", indicators(10, 10, 10)),
        ("8 groups of 3", indicators(*[3] * 8)),
        ("12 groups of 2", indicators(*[2] * 12)),
        ("groups of 14, 2, 2 and six of 1", indicators(14, 2, 2, *[1] * 6)),
    ):
        samples = generator.standard_normal((len(given), RESIDUAL_TRIALS))
        matrix = np.column_stack([np.ones(len(given)), given])
        residuals = samples - matrix @ np.linalg.lstsq(matrix, samples)[0]
        exact = normality_test(samples, axis=0, given=given)
        tests = shapiro(residuals, axis=0), normality_test(residuals, axis=0), exact
        row(model, len(given), *(percent(test.pvalue <= 0.05) for test in tests))


def safety_net() -> None:
    """The wrong observation is the first, and is 8 standard deviations out in its first column."""
    heading("n", "d", "wrong value: test rejects", "and it is named", "normal sample: a caution")
    for n, dim in ((10, 1), (20, 1), (50, 1), (200, 1), (1000, 1), (20, 2), (50, 3)):
        clean = np.random.default_rng([n, dim]).standard_normal((NET_TRIALS, n, dim))
        wrong = clean.copy()
        wrong[:, 0, 0] = 8
        tests = [normality_test(sample) for sample in wrong]
        rejected = [test.pvalue <= 0.05 for test in tests]
        named = [any(caution.lines == (1,) for caution in test.cautions) for test in tests]
        alarms = [bool(normality_test(sample).cautions) for sample in clean]
        row(f"{n:,}", dim, *(f"{100 * np.mean(x):.1f}" for x in (rejected, named, alarms)))


def beside_pingouin() -> None:
    from pingouin import multivariate_normality

    heading("n", "d", "T at `hz`", "relative difference", "ours", "pingouin")
    for n, dim in ((50, 2), (1000, 5), (1000, 20), (5000, 3)):
        values = np.random.default_rng([n, dim]).standard_t(20, (n, dim))
        ours = partial(epps_pulley, values, beta="hz")
        theirs = partial(multivariate_normality, values)
        (taken, statistic), (other, found) = best_of(3, ours), best_of(3, theirs)
        difference = abs(statistic / found.hz - 1)
        confirm(difference < 1e-9, "the statistics differ")
        beta = normality_test(values, beta="hz", replicates=0).beta
        fit = lognormal_p_value(statistic, dim, beta)
        confirm(math.isclose(fit, found.pval, rel_tol=1e-5), "the lognormal fits differ")
        costs = f"{seconds(taken)}, {peak(ours)}", f"{seconds(other)}, {peak(theirs)}"
        row(f"{n:,}", dim, f"{statistic:.10f}", f"{difference:.0e}", *costs)
    values = np.random.default_rng(1).standard_normal((100, 2))
    heading("100 rows of 2 columns", "ours", "pingouin")
    for label, moved in (
        ("as drawn", values),
        ("one column times 1e-9", values * [1, 1e-9]),
        ("plus 1e8", values + 1e8),
    ):
        with np.errstate(all="ignore"):
            other = multivariate_normality(moved).hz
        row(label, f"{epps_pulley(moved, beta='hz'):.6g}", f"{other:.6g}")


class Trials:
    """The statistics of normal samples, and the share of them that a p-value rejects."""

    def __init__(self, n: int, dim: int, beta: str) -> None:
        example = normality_test(np.random.default_rng(1).standard_normal((n, dim)), beta=beta)
        self.n, self.dim, self.beta = n, dim, example.beta
        self.statistics = self.draw(TRIALS, TRIAL_SEED)
        # With the default seed all samples of a size meet the same replicates: draw them once.
        default = example.finite_sample_p_value
        self.replicates = np.sort(self.draw(default.replicates, default.seed))
        confirm(self.p_values(example.statistic) == example.pvalue, "the p-values differ")

    def draw(self, count: int, seed: int) -> Floats:
        blocks = Null(self.n, self.dim, self.beta, "both", count, seed).statistics()
        return np.concatenate(list(blocks)) + level(self.beta, self.dim)

    def p_values(self, statistics: Floats | float) -> Floats:
        count = len(self.replicates)
        return (count - np.searchsorted(self.replicates, statistics) + 1) / (count + 1)

    def by_simulation(self, alpha: float) -> str:
        return percent(self.p_values(self.statistics) <= alpha)

    def by_limit_law(self, alpha: float) -> str:
        quantile = enclose_quantile(f"{1 - alpha:g}", beta=self.beta, dim=self.dim)
        return percent(self.statistics > float(quantile.upper))

    def by_lognormal(self, alpha: float) -> str:
        quantile = math.exp(lognormal_fit(self.dim, self.beta).inv_cdf(1 - alpha))
        return percent(self.statistics > quantile)


def percent(rejected: Floats) -> str:
    return f"{100 * rejected.mean():.2f}"


def one_column() -> None:
    betas = ("0.5", "1", "3")
    heading("n", *(f"β = {b}, {way}" for b in betas for way in ("limit law", "simulated")))
    for n in (5, 8, 10, 15, 20, 30, 50, 100):
        trials = [Trials(n, 1, beta) for beta in betas]
        row(n, *(way(0.05) for t in trials for way in (t.by_limit_law, t.by_simulation)))


def several_columns() -> None:
    names = ("lognormal", "limit law", "simulated")
    heading("d", "n", *(f"{alpha}: {name}" for alpha in ("5%", "0.1%") for name in names))
    for dim, n in (
        (2, 10),
        (2, 20),
        (2, 50),
        (2, 100),
        (5, 10),
        (5, 20),
        (5, 50),
        (5, 100),
        (20, 50),
    ):
        t = Trials(n, dim, "hz")
        ways = t.by_lognormal, t.by_limit_law, t.by_simulation
        row(dim, n, *(way(alpha) for alpha in (0.05, 0.001) for way in ways))


def far_tail() -> None:
    heading("T at d = 2, β = 1", "lognormal", "limit law")
    for statistic in (0.6, 1, 2):
        law = float(enclose_p_value(statistic, beta=1, dim=2).upper)
        row(statistic, f"{lognormal_p_value(statistic, 2, 1):.2g}", f"{law:.2g}")


def run() -> None:
    speed()
    beside_pingouin()
    one_column()
    several_columns()
    far_tail()
    residual_sizes()
    safety_net()
