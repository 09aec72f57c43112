"""The test of one sample: its statistic, a simulated p-value, and that of the limit law."""

import math
from dataclasses import replace
from functools import cached_property

import numpy as np

from verify.certify.arguments import MAX_DIM, exact
from verify.certify.law import Enclosure, certify_p_value
from verify.certify.work import Progress, afford, quietly
from verify.datafile.request import Caution, Data, Factor
from verify.empirical.design import Design
from verify.empirical.null import SPREAD, Null, confidence_interval, excess, sample_seconds
from verify.empirical.pairs import level
from verify.empirical.standardize import admit, require_rows, whiten
from verify.empirical.statistic import TOO_SPREAD, Floats, largest, u_from_v, v_parts
from verify.exact.certificate import Certificate
from verify.exact.numbers import Bounds
from verify.exact.spectrum import Law
from verify.exact.verdicts import Refused, require
from verify.normality.cautions import deciding_row, least_without, most_extreme, without_row
from verify.normality.results import Components, SimulatedPValue, positive
from verify.normality.settings import ALPHA, Settings, beta_of
from verify.normality.tail import limit_tail

LEAST_DEVIATION = 1e-12  # a narrower limit law is too close to 1 for a float to place T in it
MOST_SPREAD = 1e4  # times 1 / beta; with larger values, squared distances lose too many digits
SMALL_SAMPLE = 50  # the least size at which the paper tries the calibration (Table 3)
CERTAIN = 1 / ALPHA  # the limit law's mean is below 1, so by Markov's inequality a larger T rejects
DEFAULT_SECONDS = 1.25  # enough for 9,999 replicates of 1,000 values


def quoted_labels(data: Data) -> list[str]:
    return [repr(label[:40]) for label in data.labels]


class Observation:
    """The statistic T of one sample, or of its residuals under a design.

    `form` is as in `epps_pulley`. `excess` is an array with one item, T less a constant that is 0
    or 1. It keeps the digits that adding 1 would lose.
    """

    def __init__(
        self, data: Data, settings: Settings, design: Design | None, progress: Progress, form: str
    ) -> None:
        self.data, self.settings, self.design = data, settings, design
        self.n, self.dim = len(data.values), len(data.labels)
        self.weight = settings.weight_for(self.n, self.dim)
        self.beta = beta_of(self.weight)
        self.components: Components | None = None
        if self.dim == 1:
            rows = self.residuals()
            v, odd = v_parts(rows, self.beta)
            above = v - level(self.beta, self.dim)
            self.components = Components(float(odd[0]), float(v[0] - odd[0]))
        else:
            rows, above = self.joint_excess(progress)
            v = above + level(self.beta, self.dim)
        statistic = v if form == "V" else u_from_v(v, rows[None], self.beta)
        self.statistic, self.excess = float(statistic[0]), above

    def residuals(self) -> Floats:
        """The standardized residuals, of shape (dim, n). Also notes any doubts about a column."""
        data, estimate, labels = self.data, self.settings.estimate, quoted_labels(self.data)
        columns = np.ascontiguousarray(data.values.T).reshape(self.dim, self.n)
        self.doubts = admit(columns, labels, data.offsets, data.rounding, estimate)
        if self.design:
            columns, rounding = self.design.fit(columns, labels)
            self.doubts = admit(columns, labels, (), rounding, estimate)
        return np.asarray(whiten(columns[None], estimate)[0])

    def joint_excess(self, progress: Progress) -> tuple[Floats, Floats]:
        """The residuals of several columns and their `excess`, if the budget allows the sum."""
        size, remedy = (self.n, self.dim, self.beta), f"test fewer than these {self.n:,} rows"
        afford(sample_seconds(*size), self.settings.max_work, remedy)
        rows, spread = self.residuals(), SPREAD
        if self.settings.estimate in ("none", "mean"):  # the scale is then the user's
            spread = 2 * float(largest(rows).max())
            require(spread <= 2 * MOST_SPREAD / self.beta, TOO_SPREAD)
            afford(sample_seconds(*size, spread), self.settings.max_work, remedy)
        return rows, excess(rows[None], self.beta, spread, progress)


def require_limit_law(dim: int, beta: float) -> None:
    """Refuse a law too narrow for floats. Its variance is about (1 + 4 beta^2)^(-dim/2)."""
    require(dim <= MAX_DIM, f"{dim} columns are past the limit of {MAX_DIM}: test fewer")
    most = math.sqrt(LEAST_DEVIATION ** (-4 / dim) - 1) / 2
    require(
        beta <= most,
        f"with {dim} columns at beta = {beta:.4g}, the statistic of normal data is 1 to within "
        f"rounding: take beta <= {math.floor(100 * most) / 100:g}, or test fewer columns",
    )


def null_for(data: Data, settings: Settings) -> Null:
    """The simulation that was asked for, or else the longest that takes about a second.

    A single column that is too long for 9,999 replicates gets none, because at that size the limit
    law is more accurate than 999 replicates. A model with many parameters always gets at least 999,
    because its limit law may be wrong at any size.
    """
    n, dim = len(data.values), len(data.labels)
    beta = beta_of(settings.weight_for(n, dim))
    require_limit_law(dim, beta)
    design = None
    if data.given:
        require_rows(n, quoted_labels(data), "both")
        design = Design(n, [c.codes if isinstance(c, Factor) else c for c in data.given])
    null = Null(n, dim, beta, settings.estimate, 0, settings.seed, design)
    each, replicates = null.seconds_each, settings.replicates
    if replicates is None:
        counts = (99_999, 9_999, 999) if dim > 1 or design else (99_999, 9_999)
        fitting = (b for b in counts if (b + 1) * each <= min(DEFAULT_SECONDS, settings.max_work))
        replicates = next(fitting, 999 if design and design.parameters**2 > n else 0)
    if replicates:
        afford((replicates + 1) * each, settings.max_work, "ask for fewer replicates")
    return replace(null, replicates=replicates)


class Examination(Observation):
    """One test. The statistic and the simulation are done at once, and the rest when it is read."""

    def __init__(self, data: Data, settings: Settings, progress: Progress = quietly) -> None:
        self.null, self.missing, self.reached = null_for(data, settings), data.missing.count, 0
        samples = self.null.replicates + 1
        super().__init__(
            data, settings, self.null.design, lambda k, steps: progress(k, steps * samples), "V"
        )
        if self.null.replicates:
            counts = self.null.count_reaching(self.excess, lambda done: progress(done + 1, samples))
            self.reached = int(counts[0])
        self.is_bound = self.null.replicates > 0 and self.reached == 0

    @cached_property
    def pvalue(self) -> float:
        if self.null.replicates:
            return (self.reached + 1) / (self.null.replicates + 1)
        if self.settings.interpolate and self.dim == 1:
            return limit_tail(Law(self.weight, self.settings.estimate), self.statistic)
        return positive(self.p_value)

    @cached_property
    def finite_sample_p_value(self) -> SimulatedPValue | None:
        if not (replicates := self.null.replicates):
            return None
        interval = confidence_interval(self.reached, replicates)
        return SimulatedPValue(self.pvalue, *interval, replicates, self.null.seed, self.reached)

    @cached_property
    def limit(self) -> Enclosure:
        law, asked = Law(self.weight, self.settings.estimate, self.dim), self.settings
        return certify_p_value(law, exact(self.statistic, "T"), asked.digits, asked.max_work)

    @property
    def certificate(self) -> Certificate:
        return self.limit.certificate

    @cached_property
    def p_value(self) -> Bounds:
        return Bounds(self.limit.lower, self.limit.upper)

    @cached_property
    def suspect(self) -> tuple[int, Caution] | None:
        """The most extreme row, if the test rejects with it but not without it."""
        if self.pvalue > ALPHA:
            return None
        row, distance = most_extreme(self.residuals())
        plain = self.settings.estimate == "both" and not (self.design or self.null.replicates)
        if plain and least_without(self.statistic, self.n, self.dim, self.beta, distance) > CERTAIN:
            return None  # which spares a large sample its second test
        try:
            other = Examination(without_row(self.data, row), self.settings).pvalue
            if other <= ALPHA:
                return None
            without = f"p = {other:.3g} without it"
        except Refused as refusal:
            without = f"without it there is no test ({str(refusal).partition(':')[0]})"
        contrast = f"p {'<=' if self.is_bound else '='} {self.pvalue:.3g} with it, and {without}"
        return row, deciding_row(self.data, row, contrast)

    @cached_property
    def cautions(self) -> tuple[Caution, ...]:
        doubts = (Caution((), doubt) for doubt in self.doubts)
        return (*(self.suspect[1:] if self.suspect else ()), *self.data.cautions, *doubts)

    @property
    def advice(self) -> str:
        """Which p-value to quote."""
        limit = "The limit law's p-value is asymptotic: it is exact only as n tends to infinity."
        if self.design:
            limit += " That residuals have this limit law is assumed, not proved."
        if self.n < self.dim * max(SMALL_SAMPLE, self.dim):
            size = "values" if self.dim == 1 else f"rows of {self.dim} columns"
            limit += f" With only {self.n} {size}, take it as a rough guide."
        if not self.null.replicates:
            return f"{limit} For a p-value that is simulated at your n, give --replicates."
        if self.is_bound:
            return (
                "No simulated sample had so large a statistic, so quote the p-value as a bound, "
                f"p <= {self.pvalue:.3g}. The true value may be far smaller. {limit}"
            )
        scope = "model" if self.design else "sample size"
        return f"Quote the simulated p-value, which is for your {scope}. {limit}"

    @property
    def note(self) -> str:
        return " ".join([self.advice, *self.doubts])
