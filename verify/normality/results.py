"""What `normality_test` returns."""

import math
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from verify.certify.display import table
from verify.datafile.request import Caution
from verify.exact.certificate import Certificate
from verify.exact.numbers import Bounds

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    from verify.normality.batch import Batch
    from verify.normality.examination import Examination

DEFERRED = ("p_value", "certificate", "finite_sample_p_value", "cautions")

Index = int | tuple[int, ...]


class Components(NamedTuple):
    """The statistic of one column is `odd + even`.

    `odd` is the sine part, which responds to asymmetry. `even` is the cosine part, which responds
    to the tails and the peak.
    """

    odd: float
    even: float


@dataclass(frozen=True)
class SimulatedPValue:
    """A p-value from simulated normal samples, called replicates.

    `value` is (reached + 1) / (replicates + 1), where `reached` replicates had a statistic at least
    as large as that of the data. `lower` and `upper` are a 99% confidence interval for the p-value
    that infinitely many replicates would give.
    """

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


@dataclass(frozen=True, repr=False)
class SampleResult:
    """The outcome of one test of normality.

    Attributes
    ----------
    statistic : float
        The Epps-Pulley statistic, or for several columns the BHEP statistic.
    pvalue : float
        The p-value to quote: the simulated one, or if there is none the limit law's. Never 0.
    finite_sample_p_value : SimulatedPValue or None
        The simulated p-value, with its confidence interval.
    limit_pvalue : Bounds
        Proved bounds on the p-value under the limit law, which holds as n tends to infinity.
        `p_value` is an older name for it. Do not confuse that with `pvalue`.
    certificate : Certificate
        What `verify.check` needs to prove those bounds again.
    cautions : tuple of Caution
        What to check before trusting the result, such as one value that decides it. Each has a
        `message`, and `lines`, the rows that it concerns, counted from 1.
    components : Components or None
        For one column, the `odd` and `even` parts of the statistic.
    n, dim, missing : int
        The numbers of rows tested, of columns, and of rows left out because they had a gap.
    beta : float
        The standard deviation of the weight.
    note : str
        Advice on which p-value to quote.

    Notes
    -----
    The limit law and the cautions are worked out when they are first read.
    """

    n: int
    statistic: float
    p_value: Bounds
    note: str
    certificate: Certificate
    # A plain default would be a class attribute, and hide the field from __getattr__.
    finite_sample_p_value: SimulatedPValue | None = field(default_factory=lambda: None)
    dim: int = 1
    beta: float = 1.0
    missing: int = 0

    if TYPE_CHECKING:
        cautions: tuple[Caution, ...] = field(init=False)
        components: Components | None = field(init=False)
        _test: "Examination | None" = field(init=False)
    else:
        components = _test = None  # of a result that was built from its fields

    @classmethod
    def of(cls, test: "Examination") -> "SampleResult":
        """A result that leaves the DEFERRED attributes to the test until they are read."""
        result = cls.__new__(cls)
        names = "n", "statistic", "note", "dim", "beta", "missing", "components"
        result.__setstate__({name: getattr(test, name) for name in names} | {"_test": test})
        return result

    def __getattr__(self, name: str) -> Any:
        if self._test and name in DEFERRED:
            return getattr(self._test, name)
        if name == "cautions":
            return ()
        raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")

    @property
    def __dict__(self) -> dict[str, Any]:  # type: ignore[override]
        """What `vars` gives: every field, deferred or not."""
        return {part.name: getattr(self, part.name) for part in fields(self)}

    def __getstate__(self) -> dict[str, Any]:
        """A pickle or a copy holds the finished results, and none of the data."""
        return vars(self) | {"cautions": self.cautions, "components": self.components}

    def __setstate__(self, state: dict[str, Any]) -> None:
        for name, value in state.items():
            object.__setattr__(self, name, value)

    def __dir__(self) -> list[str]:
        return [*dir(type(self)), "n", "statistic", "note", *DEFERRED]

    def __repr__(self) -> str:
        sign = "<=" if (found := self.finite_sample_p_value) and found.is_bound else "="
        text = f"statistic={self.statistic:.6g}, pvalue{sign}{self.pvalue:.4g}, n={self.n}"
        text += f", dim={self.dim}" * (self.dim > 1)
        text += f", missing={self.missing}" * (self.missing > 0)
        text += f", cautions={len(self.cautions)}" * bool(self.cautions)
        return f"SampleResult({text})"

    @property
    def pvalue(self) -> float:
        """The simulated p-value, or if there is none the limit law's upper bound. Never 0."""
        if self._test:
            return self._test.pvalue
        simulated = self.finite_sample_p_value
        return simulated.value if simulated else positive(self.p_value)

    @property
    def limit_pvalue(self) -> Bounds:
        """Proved bounds on the p-value under the limit law."""
        return self.p_value


def positive(p_value: Bounds) -> float:
    """The upper bound as a float, kept from underflowing to 0."""
    return max(float(p_value.upper), math.ulp(0))


@dataclass(frozen=True, repr=False, eq=False)
class BatchResult:
    """The outcomes of one test for each slice of an array or a frame.

    Each array has the shape of the data without the axis. A slice that could not be tested has NaN
    for its statistic and p-values.

    Attributes
    ----------
    statistic, pvalue : ndarray
        As in `SampleResult`.
    pvalue_holm : ndarray
        The p-values after Holm's adjustment for the number of slices tested.
    n, missing : ndarray
        The numbers of values tested, and of gaps left out.
    errors : dict
        For the index of each slice that could not be tested, the reason.
    labels : tuple of str
        The names of a frame's columns, if those are the slices.
    limit_pvalue : ndarray
        The p-values under the limit law, in floating point. Worked out when first read.
    cautions : dict
        For the index of each slice that has any, its cautions. Worked out when first read.
    """

    statistic: "NDArray[np.float64]"
    pvalue: "NDArray[np.float64]"
    pvalue_holm: "NDArray[np.float64]"
    n: "NDArray[np.intp]"
    missing: "NDArray[np.intp]"
    errors: dict[Index, str]
    labels: tuple[str, ...]
    _batch: "Batch"

    @cached_property
    def limit_pvalue(self) -> "NDArray[np.float64]":
        return self._batch.limit_pvalues()

    @cached_property
    def cautions(self) -> dict[Index, tuple[Caution, ...]]:
        return self._batch.cautions()

    def __repr__(self) -> str:
        names = "statistic", "pvalue", "pvalue_holm"
        numbers = [[f"{number:.4g}" for number in getattr(self, name).flat] for name in names]
        labels = self.labels or map(self._batch.slices.index, range(self.n.size))
        rows = list(zip(labels, self.n.flat, *numbers, strict=True))
        untested = f"\n{len(self.errors):,} not tested: see .errors" * bool(self.errors)
        return table(["slice", "n", *names], rows) + untested
