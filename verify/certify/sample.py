"""The test on a sample: its statistic, the limit law's enclosed p-value, and a simulated one."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from verify.certify.arguments import MAX_DIM, Number, digit_count, exact, weight_from, whole
from verify.certify.law import WEIGHTS, certify_p_value
from verify.certify.work import Progress, afford
from verify.datafile.request import Data
from verify.exact.certificate import Certificate
from verify.exact.numbers import Bounds
from verify.exact.spectrum import Estimate, Weight
from verify.exact.verdicts import require

LEAST_BETA = 0.03  # the range of rho from 0.001 on; below it, rounding swamps T
LEAST_DEVIATION = 1e-12  # of a limit law so close to 1 that a float cannot place T in it
MOST_SPREAD = 1e4  # times 1 / beta: past it, squared distances by inner products lose their digits
SMALL_SAMPLE = 50  # the least size at which the paper tries the calibration (Table 3)
MOST_REPLICATES = 10**9
MOST_SEED = 2**128 - 1
DEFAULT_SECONDS = 1.25  # enough for 9,999 replicates of 1,000 values


@dataclass(frozen=True)
class SimulatedPValue:
    """`value` is (reached + 1) / (replicates + 1), where `reached` replicates had a statistic at
    least as large. `lower` and `upper` are a 99% confidence interval for the true p-value."""

    value: float
    lower: float
    upper: float
    replicates: int
    seed: int
    reached: int

    @property
    def is_bound(self) -> bool:
        """No replicate reached the statistic, so the true p-value may be far smaller."""
        return self.reached == 0


@dataclass(frozen=True)
class SampleResult:
    """`statistic` is floating point. `p_value` encloses the limit law's tail at that number, and
    `finite_sample_p_value` estimates the tail at this n. `pvalue` is the one to quote."""

    n: int
    statistic: float
    p_value: Bounds
    note: str
    certificate: Certificate
    finite_sample_p_value: SimulatedPValue | None = None
    dim: int = 1
    beta: float = 1.0
    missing: int = 0

    @property
    def pvalue(self) -> float:
        """The simulated p-value, or if there is none the limit law's upper bound. Never 0."""
        if self.finite_sample_p_value:
            return self.finite_sample_p_value.value
        return max(float(self.p_value.upper), math.ulp(0))


@dataclass(frozen=True)
class Settings:
    """What a caller asked for, checked before any data are read. None leaves it to the data."""

    weight: Weight | None
    digits: int
    replicates: int | None
    seed: int

    @staticmethod
    def of(
        rho: Number | None, beta: Number | None, digits: int, replicates: int | None, seed: int
    ) -> "Settings":
        return Settings(
            given_weight(rho, beta),
            digit_count(digits),
            None if replicates is None else whole(replicates, "replicates", 0, MOST_REPLICATES),
            whole(seed, "seed", 0, MOST_SEED),
        )


def beta_of(weight: Weight) -> float:
    value = weight.value
    return float(value) if weight.parameter == "beta" else math.sqrt(value) / float(1 - value)


def given_weight(rho: Number | None, beta: Number | None) -> Weight | None:
    """None stands for "hz", which depends on the data."""
    if rho is None and isinstance(beta, str) and beta.strip().lower() == "hz":
        return None
    weight = weight_from(rho, 1 if rho is None and beta is None else beta)
    WEIGHTS.admit(weight)
    require(
        beta_of(weight) >= LEAST_BETA,
        "the weight is past the limit: take beta >= 0.03, or rho >= 0.001",
    )
    return weight


def henze_zirkler(n: int, dim: int) -> Weight:
    """Their beta, rounded to 12 digits so that a certificate can state it."""
    beta = ((2 * dim + 1) * max(n, 1) / 4) ** (1 / (dim + 4)) / math.sqrt(2)
    return Weight("beta", Fraction(f"{beta:.12g}"))


def shape(data: Data) -> tuple[int, int]:
    return len(data.values), len(data.labels)


@dataclass(frozen=True)
class Observed:
    """`ranked` is T less a constant, with the digits that adding it would lose."""

    statistic: float
    ranked: float
    cautions: list[str]


def observe(
    data: Data,
    beta: float,
    estimate: Estimate,
    form: Literal["V", "U"],
    max_work: float,
    progress: Progress,
) -> Observed:
    import numpy as np

    from verify.empirical.null import sample_seconds
    from verify.empirical.pairs import above_level, level
    from verify.empirical.standardize import admit, whiten
    from verify.empirical.statistic import TOO_SPREAD, largest, u_from_v, v_form

    n, dim = shape(data)
    if dim > 1:
        afford(sample_seconds(n, dim, beta), max_work, f"test fewer than these {n:,} rows")
    columns = np.ascontiguousarray(data.values.T).reshape(dim, n)
    labels = [repr(label[:40]) for label in data.labels]
    cautions = admit(columns, labels, data.offsets, data.rounding, estimate)
    rows = whiten(columns[None], estimate)
    if dim == 1:
        v = v_form(rows[:, 0], beta)
        ranked = v - level(beta, dim)
    else:
        scaled = estimate in ("variance", "both")
        require(scaled or largest(rows).max() <= MOST_SPREAD / beta, TOO_SPREAD)
        ranked = above_level(rows, beta, progress)
        v = ranked + level(beta, dim)
    statistic = v if form == "V" else u_from_v(v, rows, beta)
    return Observed(float(statistic[0]), float(ranked[0]), cautions)


def statistic_of(
    data: Data,
    weight: Weight | None,
    estimate: Estimate,
    form: Literal["V", "U"],
    max_work: float,
    progress: Progress,
) -> float:
    beta = beta_of(weight or henze_zirkler(*shape(data)))
    return observe(data, beta, estimate, form, max_work, progress).statistic


def require_limit_law(dim: int, beta: float) -> None:
    """Its variance is at least about (1 + 4 beta^2)^(-dim/2), if beta is large."""
    require(dim <= MAX_DIM, f"{dim} columns are past the limit of {MAX_DIM}: test fewer")
    most = math.sqrt(LEAST_DEVIATION ** (-4 / dim) - 1) / 2
    require(
        beta <= most,
        f"with {dim} columns at beta = {beta:.4g}, the statistic of normal data is 1 to within "
        f"rounding: take beta <= {math.floor(100 * most) / 100:g}, or test fewer columns",
    )


def replicates_for(n: int, dim: int, beta: float, asked: int | None, max_work: float) -> int:
    """What was asked, if the budget allows it, or else the most that take about a second.

    One column that is too long for 9,999 gets none: its limit law is closer than 999 would come.
    """
    from verify.empirical.null import sample_seconds

    each = sample_seconds(n, dim, beta)
    if asked:
        afford((asked + 1) * each, max_work, "ask for fewer replicates")
    if asked is not None:
        return asked
    counts = (99_999, 9_999) if dim == 1 else (99_999, 9_999, 999)
    return next((b for b in counts if (b + 1) * each <= min(DEFAULT_SECONDS, max_work)), 0)


def note_on(n: int, dim: int, simulated: SimulatedPValue | None) -> str:
    note = "p-value is asymptotic: its bounds are for the limit law, not for the law at this n"
    if n < dim * max(SMALL_SAMPLE, dim):
        size = f"{n} values" if dim == 1 else f"{n} rows of {dim} columns"
        note += f". With only {size} it may be far off, so take it as a rough guide"
    if simulated is None:
        return f"the {note}. Quote it as such, or give --replicates to simulate one for this n"
    if simulated.is_bound:
        return (
            "no replicate reached the statistic, so quote the simulated p-value only as a bound, "
            f"p <= {simulated.value:.3g}; the true tail may be anywhere in its interval. "
            f"The other {note}"
        )
    return f"quote the simulated p-value, which is for this n. The other {note}"


def examine(
    data: Data, settings: Settings, estimate: Estimate, max_work: float, progress: Progress
) -> SampleResult:
    from verify.empirical.binomial import confidence_interval
    from verify.empirical.null import count_reaching, simulated

    n, dim = shape(data)
    weight = settings.weight or henze_zirkler(n, dim)
    beta = beta_of(weight)
    require_limit_law(dim, beta)
    replicates = replicates_for(n, dim, beta, settings.replicates, max_work)
    samples = replicates + 1
    observed = observe(
        data, beta, estimate, "V", max_work, lambda done, total: progress(done, total * samples)
    )
    statistic = exact(observed.statistic, "T")
    certificate = certify_p_value(weight, estimate, statistic, settings.digits, max_work, dim)
    finite = None
    if replicates:
        blocks = simulated(n, dim, beta, estimate, replicates, settings.seed)
        reached = count_reaching(observed.ranked, blocks, lambda done: progress(done + 1, samples))
        interval = confidence_interval(reached, replicates)
        value = (reached + 1) / samples
        finite = SimulatedPValue(value, *interval, replicates, settings.seed, reached)
    note = ". ".join([note_on(n, dim, finite), *observed.cautions])
    limit = Bounds(certificate.statement.lower, certificate.statement.upper)
    return SampleResult(
        n, observed.statistic, limit, note, certificate, finite, dim, beta, data.missing.count
    )
