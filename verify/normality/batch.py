"""Many tests in one run. Samples of the same size and design share one simulation."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, cast

import numpy as np

from verify.certify.work import Progress, afford, counted
from verify.datafile.arrays import complete_rows, table_of
from verify.datafile.request import Caution, Data
from verify.empirical.null import MOST_KEPT, Null, block_length, excess
from verify.empirical.pairs import level
from verify.empirical.standardize import LEAST_VALUES, whiten
from verify.empirical.statistic import Floats, largest
from verify.exact.spectrum import Law
from verify.exact.verdicts import Refused
from verify.normality.arrays import Slices
from verify.normality.examination import Examination, null_for
from verify.normality.results import BatchResult, Index
from verify.normality.settings import ALPHA, Settings
from verify.normality.tail import limit_tail

MANY = 30  # for more samples than this, interpolating the limit law is quicker than enclosing it
MOST_UNSCALED = 100.0  # a slice with larger values, if they are not to be scaled, is tested alone
CLEARLY_LEFT = 1e-2  # so is a slice whose residuals are a smaller share than this of its spread


def holm(pvalues: Floats) -> Floats:
    """Holm's adjusted p-values. A NaN stays NaN, and does not count as a test."""
    order = np.argsort(pvalues)[: np.count_nonzero(~np.isnan(pvalues))]
    adjusted = np.full(len(pvalues), math.nan)
    adjusted[order] = np.maximum.accumulate(pvalues[order] * np.arange(len(order), 0, -1))
    return adjusted.clip(max=1)


def for_batch(settings: Settings, count: int) -> Settings:
    return replace(settings, interpolate=count > MANY and settings.weight is not None)


def examine_all(
    samples: Sequence[Data | str], settings: Settings, progress: Progress
) -> list[Examination | str]:
    """The test of each sample, or else the reason why it has none. A reason given is passed on.

    They are done in order of size, so that a simulation is still kept when it is needed again.
    """
    data, costs = {k: d for k, d in enumerate(samples) if isinstance(d, Data)}, {}
    for k in data:
        with suppress(Refused):  # the sample will give its reason below
            null = null_for(data[k], replace(settings, max_work=math.inf))
            shared = null.replicates <= MOST_KEPT
            costs[null.key if shared else k] = null.replicates * null.seconds_each
    if settings.replicates is not None or len(costs) > 1:
        afford(sum(costs.values()), settings.max_work, "ask for fewer replicates")
    outcomes: list[Any] = list(samples)
    for k in counted(sorted(data, key=lambda k: len(data[k].values)), progress):
        try:
            outcomes[k] = Examination(data[k], settings)
        except Refused as refusal:
            outcomes[k] = str(refusal)
    return outcomes


def ordinary_excess(rows: Floats, null: Null) -> Floats:
    """T - level for each row. A row that needs the checks of a single test gets NaN."""
    found = np.full(len(rows), math.nan)
    usable = np.isfinite(rows).all(axis=1) & (rows.min(axis=1) < rows.max(axis=1))
    if null.estimate in ("none", "mean"):
        usable &= largest(rows) <= MOST_UNSCALED
    chosen, length = np.flatnonzero(usable), block_length(null.n, 1, null.beta)
    for start in range(0, len(chosen), length):
        places = chosen[start : start + length]
        block = whiten(rows[places, None], null.estimate)
        if null.design:
            block = null.design.project(block)
            clear = block.std(axis=2)[:, 0] > CLEARLY_LEFT
            places, block = places[clear], whiten(block[clear], "both")
        if len(places):
            found[places] = excess(block, null.beta)
    return found


class Batch:
    """The tests along an axis. Ordinary slices are done together, and the others one by one."""

    def __init__(self, slices: Slices, settings: Settings, progress: Progress) -> None:
        count = len(slices.samples)
        self.slices, self.settings = slices, for_batch(settings, count)
        self.statistic, self.pvalue = np.full((2, count), math.nan)
        self.n = np.full(count, slices.n)
        self.errors: dict[Index, str] = {}
        self.test_together(progress)
        self.test_singly(np.flatnonzero(np.isnan(self.pvalue)).tolist(), progress)

    def data(self, k: int) -> Data | str:
        """The k-th slice, or the reason why it cannot be read."""
        slices, shift = self.slices, self.settings.estimate in ("mean", "both")
        column = slices.labels[k] if slices.labels else "", slices.samples[k]
        try:
            return complete_rows(table_of([column], shift=shift, gaps=True), slices.given)
        except Refused as refusal:
            return str(refusal)

    def test_together(self, progress: Progress) -> None:
        layout = complete_rows(Data(np.zeros(self.slices.n)), self.slices.given)
        if len(layout.values) < LEAST_VALUES:
            return
        null = null_for(layout, self.settings)
        if null.design:
            null.design.require_freedom(LEAST_VALUES - 1)
        rows = self.slices.floats()
        above = ordinary_excess(rows[:, layout.rows] if layout.missing.count else rows, null)
        done = ~np.isnan(above)
        self.n[:], self.statistic = null.n, above + level(null.beta, 1)
        if not null.replicates:
            self.pvalue = self.limit_pvalues().ravel()
        elif done.any():
            reached = null.count_reaching(above[done], lambda k: progress(k, null.replicates))
            self.pvalue[done] = (reached + 1) / (null.replicates + 1)

    def test_singly(self, places: list[int], progress: Progress) -> None:
        samples = list(map(self.data, places))
        tests = examine_all(samples, self.settings, progress)
        for k, data, test in zip(places, samples, tests, strict=True):
            if isinstance(data, Data):
                self.n[k] = len(data.values)
            if isinstance(test, str):
                self.errors[self.slices.index(k)] = test
            else:
                self.statistic[k], self.pvalue[k] = test.statistic, test.pvalue

    def limit_pvalues(self) -> Floats:
        found, asked = np.full(len(self.n), math.nan), self.settings
        for k in np.flatnonzero(~np.isnan(self.statistic)).tolist():
            law = Law(asked.weight_for(int(self.n[k]), 1), asked.estimate)
            found[k] = limit_tail(law, float(self.statistic[k]))
        return found.reshape(self.slices.shape)

    def cautions(self) -> dict[Index, tuple[Caution, ...]]:
        rejected = np.flatnonzero(self.pvalue <= ALPHA).tolist()
        found = {k: Examination(cast(Data, self.data(k)), self.settings).cautions for k in rejected}
        return {self.slices.index(k): cautions for k, cautions in found.items() if cautions}

    def result(self) -> BatchResult:
        slices, gaps = self.slices, self.slices.n - self.n
        arrays: list[Any] = [self.statistic, self.pvalue, holm(self.pvalue), self.n, gaps]
        statistic, pvalue, by_holm, n, missing = (a.reshape(slices.shape)[()] for a in arrays)
        return BatchResult(statistic, pvalue, by_holm, n, missing, self.errors, slices.labels, self)
