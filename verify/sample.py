"""The Epps-Pulley test of normality on your own data, and for several columns the BHEP test.

>>> from verify.sample import normality_test
>>> result = normality_test([147, 186, 141, 183, 190, 123, 155, 164, 183, 150, 134, 170, 144, 99,
...                          156, 176, 160, 174, 153, 162, 167, 179, 78, 173, 168])
>>> f"{result.statistic:.10f} {result.pvalue:.3f} {float(result.limit_pvalue.upper):.5f}"
'0.6115392984 0.007 0.00822'
"""

import os
import sys
from argparse import Namespace
from collections.abc import Iterable, Sequence
from copy import copy
from dataclasses import replace
from pathlib import Path
from typing import Any, Literal, cast, overload

from verify.certify.arguments import Number, concerning
from verify.certify.work import MAX_WORK, Progress, quietly
from verify.console import Answer, Destination, Parser, progress_bar, reading, run
from verify.console.options import whole_number
from verify.datafile.request import Caution, Data
from verify.exact.spectrum import Estimate
from verify.exact.verdicts import Refused, require
from verify.normality.results import BatchResult, Components, SampleResult, SimulatedPValue
from verify.normality.settings import DIGITS, SEED, Settings, given_weight

__all__ = [
    "BatchResult",
    "Caution",
    "Components",
    "SampleResult",
    "SimulatedPValue",
    "epps_pulley",
    "main",
    "normality_test",
]

MOST_HELD = 100_000  # values that a result may keep, to work out its cautions later


def epps_pulley(
    values: Iterable[Any],
    *,
    rho: Number | None = None,
    beta: Number | None = None,
    estimate: Estimate = "both",
    form: Literal["V", "U"] = "V",
    max_work: float = MAX_WORK,
    progress: Progress = quietly,
) -> float:
    """Compute the Epps-Pulley statistic, or for several columns the BHEP statistic.

    Parameters
    ----------
    values, rho, beta, estimate, max_work, progress
        As in `normality_test`.
    form : {"V", "U"}
        "V" is the usual statistic, n V_n. "U" is n U_n, which leaves out the pairs of an
        observation with itself.

    Returns
    -------
    float
        The statistic, in floating point.

    Examples
    --------
    >>> import verify
    >>> round(verify.epps_pulley([2.1, 3.4, 1.9, 5.6, 2.8, 3.1, 9.7, 2.2]), 6)
    0.512929
    """
    from verify.datafile.arrays import as_data
    from verify.normality.examination import Observation

    settings = Settings(given_weight(rho, beta), estimate, max_work)
    require(form in ("V", "U"), "form must be V or U")
    return Observation(as_data(values, estimate), settings, None, progress, form).statistic


@overload
def normality_test(values: Iterable[Any], *, axis: None = None, **options: Any) -> SampleResult: ...
@overload
def normality_test(values: Iterable[Any], *, axis: int, **options: Any) -> BatchResult: ...
def normality_test(  # type: ignore[misc]  # the overloads abbreviate the options
    values: Iterable[Any],
    *,
    axis: int | None = None,
    given: Any = None,
    rho: Number | None = None,
    beta: Number | None = None,
    estimate: Estimate = "both",
    replicates: int | None = None,
    seed: int = SEED,
    digits: int = DIGITS,
    max_work: float = MAX_WORK,
    progress: Progress = quietly,
) -> SampleResult | BatchResult:
    """Test whether data come from a normal distribution.

    The statistic is a weighted squared distance between the characteristic function of the
    standardized data and that of the normal law. A small p-value is evidence against normality.

    Parameters
    ----------
    values : array_like or data frame
        One sample of n values, which must be finite. Or n rows of d columns, for one test of their
        joint normality; rows with a gap (NaN or None) are then left out and counted.
    axis : int, optional
        Test each slice along this axis by itself: each column for 0, and each row for 1. Gaps are
        left out and counted. A slice that is constant or too short gets NaN.
    given : array_like or data frame, optional
        Predictors, with one row for each observation. A linear model with an intercept is fitted by
        least squares, and its residuals are tested. A column of text or of categories is a factor.
        Rows with a gap are left out and counted.
    beta : number or "hz", optional
        The standard deviation of the weight, 1 by default. "hz" is Henze and Zirkler's choice.
    rho : number, optional
        The weight in the paper's terms, instead of beta: beta = sqrt(rho) / (1 - rho).
    estimate : {"both", "mean", "variance", "none"}
        Which parameters are unknown. A known mean is 0, and a known covariance the identity.
    replicates : int, optional
        How many normal samples to simulate for the p-value, or 0 to use the limit law. By default,
        as many as take about a second. Later calls with the same size and options reuse them.
    seed : int
        The seed of the simulation.
    digits : int
        The significant digits of `limit_pvalue`.
    max_work : float
        Refuse work that is estimated at more seconds than this.
    progress : callable, optional
        Called as progress(done, total) while the work goes on.

    Returns
    -------
    SampleResult
        Its `statistic` and `pvalue` are floats. Read its `cautions` before you report a rejection.
    BatchResult
        With `axis`. Its `statistic`, `pvalue` and `pvalue_holm` are arrays.

    Raises
    ------
    Refused
        If the data allow no test, or an option is out of range. It is a ValueError.

    Examples
    --------
    One mistyped value can decide the test, and a caution then says so:

    >>> import verify
    >>> heights = [171, 168, 175, 180, 166, 173, 177, 169, 172, 17.4, 174, 170]
    >>> result = verify.normality_test(heights)
    >>> result.pvalue < 0.001, result.cautions[0].lines
    (True, (10,))

    Test each row of an array:

    >>> rows = [[1, 2, 4, 5, 7], [1, 1, 2, 3, 40], [3, 3, 3, 3, 3]]
    >>> verify.normality_test(rows, axis=1).pvalue.round(2).tolist()
    [0.84, 0.0, nan]

    Two groups with different means are not one normal sample, but their residuals may be:

    >>> mass = [10.1, 9.4, 10.8, 9.9, 10.3, 9.7, 20.2, 19.1, 20.9, 19.8, 20.4, 20.0]
    >>> site = ["north"] * 6 + ["south"] * 6
    >>> verify.normality_test(mass).pvalue < 0.05 < verify.normality_test(mass, given=site).pvalue
    True

    References
    ----------
    Epps and Pulley (1983), A test for normality based on the empirical characteristic function,
    Biometrika 70. Henze and Zirkler (1990), A class of invariant consistent tests for multivariate
    normality, Communications in Statistics - Theory and Methods 19.
    """
    from verify.datafile.arrays import as_data
    from verify.normality.arrays import Slices
    from verify.normality.batch import Batch
    from verify.normality.examination import Examination

    settings = Settings(given_weight(rho, beta), estimate, max_work, digits, replicates, seed)
    require(given is None or estimate == "both", 'with given, leave estimate as "both"')
    if axis is not None:
        return Batch(Slices(values, axis, given), settings, progress).result()
    data = as_data(values, estimate, given)
    if data.values.size > MOST_HELD:
        return copy(SampleResult.of(Examination(data, settings, progress)))  # holds no data
    # The caller may change the array before the cautions are read.
    test = Examination(replace(data, values=data.values.copy()), settings, progress)
    if digits > DIGITS or max_work < MAX_WORK:
        _ = test.certificate  # it may be past the budget, and the call itself should then refuse
    return SampleResult.of(test)


def answer_one(options: Namespace, settings: Settings, progress: Progress) -> Answer:
    from verify.console.sample_answer import sample_answer
    from verify.normality.examination import Examination

    destination = Destination(options, 1)
    data = cast(Data, reading.read_samples(options)[0].data)  # a lone sample's error is raised
    with concerning(f"{reading.file_name(options)}, lines {data.first_line} to {data.last_line}"):
        test = Examination(data, settings, progress)
        found = sample_answer(test, verbose=options.verbose)
    destination.write(test.certificate, "p_value")
    if options.plot:
        from verify.console.sample_plot import draw

        draw([(", ".join(filter(None, data.names)), test)], options.plot)
    return found


def answer_many(options: Namespace, settings: Settings, progress: Progress) -> Answer:
    from verify.console.sample_table import table_answer, title
    from verify.normality.batch import examine_all, for_batch

    destination = Destination(options, 2)
    samples = reading.read_samples(options)
    if options.plot:
        from verify.console.sample_plot import draw, require_room

        require_room(len(samples))
    data = [sample.data or sample.error for sample in samples]
    readable = sum(sample.data is not None for sample in samples)
    tests = examine_all(data, for_batch(settings, readable), progress)
    panels = [(title(sample), test) for sample, test in zip(samples, tests, strict=True)]
    if all(isinstance(test, str) for test in tests):
        reason = ": ".join(map(str, panels[0])) if panels else "there is no complete row"
        raise Refused(f"{reading.file_name(options)}: no sample could be tested; {reason}")
    for number, test in enumerate(tests, start=1):
        if destination.folder and not isinstance(test, str):
            destination.write(test.certificate, f"p_value_{number}")
    if options.plot:
        draw(panels, options.plot)
    return table_answer(samples, tests, verbose=options.verbose)


def answer(options: Namespace) -> Answer:
    counts = options.digits, options.replicates, options.seed
    settings = Settings(given_weight(options.rho, options.beta), "both", options.max_work, *counts)
    for flag, path in (("--out", options.out), ("--plot", options.plot)):
        same = path and os.path.realpath(path) == os.path.realpath(options.file)
        require(not same, f"{flag} would replace the data: choose another path")
    if options.plot:
        from verify.console.sample_plot import require_picture

        require_picture(options.plot)
    with progress_bar("testing") as progress:
        respond = answer_many if reading.request_from(options).several else answer_one
        return respond(options, settings, progress)


def main(argv: Sequence[str] | None = None) -> int:
    if "numpy" not in sys.modules:
        # OpenBLAS reserves memory for each core, and its threads gain nothing on these small tiles.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    parser = Parser(
        "verify.sample",
        "Test data for normality: one column (the Epps-Pulley test), several columns jointly (the\n"
        "BHEP test), each of many columns or groups, or the residuals of a linear model.\n"
        "The weight defaults to beta = 1, and --beta hz is Henze and Zirkler's choice.\n"
        "Exit code 0 says that a p-value was computed, not that the data are normal.",
        [
            "strengths.txt --plot qq.png",
            "table.csv --column height --by site",
            "table.csv --column height --given site,age",
            "table.csv --each",
            "table.csv --columns height,weight --beta hz --replicates 99999",
            "- < values.txt",
        ],
    )
    reading.add_options(parser)
    parser.add_weight(required=False)
    text = "normal samples to simulate, or 0 (default: as many as fit in about a second)"
    parser.add_argument("--replicates", type=whole_number, metavar="B", help=text)
    text = f"the seed of the simulation (default: {SEED})"
    parser.add_argument("--seed", type=whole_number, default=SEED, metavar="S", help=text)
    text = "draw a Q-Q plot in this .png, .svg or .pdf file"
    parser.add_argument("--plot", type=Path, metavar="FILE", help=text)
    text = "also list the lemmas on which the limit law's p-value relies"
    parser.add_argument("--verbose", action="store_true", help=text)
    parser.add_enclosure_options(DIGITS)
    return run(parser, answer, argv)


if __name__ == "__main__":
    sys.exit(main())
