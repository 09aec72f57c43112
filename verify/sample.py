"""The Epps-Pulley test of normality on your own data, and for several columns the BHEP test.

>>> from verify.sample import normality_test
>>> result = normality_test([147, 186, 141, 183, 190, 123, 155, 164, 183, 150, 134, 170, 144, 99,
...                          156, 176, 160, 174, 153, 162, 167, 179, 78, 173, 168])
>>> f"{result.statistic:.10f} {result.pvalue:.3f} {float(result.p_value.upper):.5f}"
'0.6115392984 0.007 0.00822'
"""

import os
import sys
from argparse import Namespace
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, Literal

from verify.certify.arguments import Number, known_estimate
from verify.certify.sample import (
    SampleResult,
    Settings,
    SimulatedPValue,
    examine,
    given_weight,
    statistic_of,
)
from verify.certify.work import MAX_WORK, Progress, quietly
from verify.console.options import Destination, Parser, whole_number
from verify.console.output import Answer
from verify.console.progress import progress_bar
from verify.console.reading import add_reading_options, place, read_data
from verify.console.running import run
from verify.console.sample_answer import sample_answer
from verify.datafile.request import Data
from verify.exact.spectrum import Estimate
from verify.exact.verdicts import Refused, require

__all__ = ["SampleResult", "SimulatedPValue", "epps_pulley", "main", "normality_test"]

DIGITS = 6
SEED = 0


def data_of(values: Iterable[Any], estimate: Estimate) -> Data:
    from verify.datafile.arrays import as_data

    return as_data(values, shift=known_estimate(estimate) in ("mean", "both"))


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
    """n V_n or n U_n of the kernel K_beta, in floating point, for n values or n rows of d.

    The weight defaults to beta = 1, and beta="hz" is Henze and Zirkler's choice. A mean that is not
    estimated is taken to be 0, and a covariance the identity. Rows with a gap are left out.
    """
    weight = given_weight(rho, beta)
    require(form in ("V", "U"), "form must be V or U")
    return statistic_of(data_of(values, estimate), weight, estimate, form, max_work, progress)


def normality_test(
    values: Iterable[Any],
    *,
    rho: Number | None = None,
    beta: Number | None = None,
    estimate: Estimate = "both",
    replicates: int | None = None,
    seed: int = SEED,
    digits: int = DIGITS,
    max_work: float = MAX_WORK,
    progress: Progress = quietly,
) -> SampleResult:
    """The statistic of `epps_pulley`, with its p-values at this n and in the limit.

    By default it simulates wherever that takes about a second or less. `replicates=0` never does.
    """
    settings = Settings.of(rho, beta, digits, replicates, seed)
    return examine(data_of(values, estimate), settings, estimate, max_work, progress)


def answer(options: Namespace) -> Answer:
    settings = Settings.of(
        options.rho, options.beta, options.digits, options.replicates, options.seed
    )
    destination = Destination(options, 1)
    if destination.file and destination.file == Path(os.path.realpath(options.file)):
        raise Refused("--out would replace the data: choose another path")
    with progress_bar("testing") as progress:
        data = read_data(options)
        try:
            result = examine(data, settings, "both", options.max_work, progress)
        except Refused as refusal:
            raise Refused(f"{place(options, data)}: {refusal}") from None
    destination.write(result.certificate, "p_value")
    return sample_answer(result, data, hz=settings.weight is None)


def main(argv: Sequence[str] | None = None) -> int:
    if "numpy" not in sys.modules:
        # OpenBLAS reserves memory for each core, and its threads gain nothing on these small tiles.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    parser = Parser(
        "verify.sample",
        "Test a column of numbers for normality (Epps-Pulley), or several jointly (BHEP).\n"
        "The weight defaults to beta = 1, and --beta hz is Henze and Zirkler's choice.\n"
        "Exit code 0 says that the p-value was computed, not that the data are normal.",
        [
            "strengths.txt",
            "table.csv --column height --rho 0.5",
            "table.csv --columns height,weight --beta hz --replicates 99999",
            "- < values.txt",
        ],
    )
    add_reading_options(parser)
    parser.add_weight(required=False)
    text = "normal samples to simulate, or 0 (default: as many as fit in about a second)"
    parser.add_argument("--replicates", type=whole_number, metavar="B", help=text)
    text = f"of the simulation (default: {SEED})"
    parser.add_argument("--seed", type=whole_number, default=SEED, metavar="S", help=text)
    parser.add_enclosure_options(DIGITS)
    return run(parser, answer, argv)


if __name__ == "__main__":
    sys.exit(main())
