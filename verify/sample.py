"""The Epps-Pulley test of normality, on your own data.

>>> from verify.sample import normality_test
>>> result = normality_test([147, 186, 141, 183, 190, 123, 155, 164, 183, 150, 134, 170, 144, 99,
...                          156, 176, 160, 174, 153, 162, 167, 179, 78, 173, 168])
>>> f"{result.statistic:.10f} {float(result.p_value.upper):.5f}"
'0.6115392984 0.00822'
"""

import math
import os
import sys
from argparse import BooleanOptionalAction, Namespace
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any, Literal

from verify.certify.arguments import Number, digit_count, exact, known_estimate, weight_from
from verify.certify.law import LAW_LEMMAS, WEIGHTS, certify_p_value
from verify.certify.storage import decode_text, read_text
from verify.certify.work import MAX_WORK
from verify.console.options import Destination, Parser
from verify.console.output import Answer, basis, wrapped
from verify.console.progress import progress_bar
from verify.console.running import run
from verify.datafile.reading import Column, read_column
from verify.exact.certificate import Certificate
from verify.exact.numbers import Bounds
from verify.exact.spectrum import Estimate, Weight
from verify.exact.verdicts import Refused, Verdict, require

__all__ = ["SampleResult", "epps_pulley", "main", "normality_test"]

MAX_MEGABYTES = 1024
SMALL_SAMPLE = 50  # the least size at which the paper tries the calibration (Table 3)
LEAST_BETA = Fraction(3, 100)  # the range of rho from 0.001 on; below it, rounding swamps T
DIGITS = 6


@dataclass(frozen=True)
class SampleResult:
    """`statistic` is floating point. `p_value` encloses the limit law's tail at that number."""

    n: int
    statistic: float
    p_value: Bounds
    note: str
    certificate: Certificate


def sample_weight(rho: Number | None, beta: Number | None) -> tuple[Weight, float]:
    weight = weight_from(rho, 1 if rho is None and beta is None else beta)
    WEIGHTS.admit(weight)
    value = weight.value
    scale = float(value) if weight.parameter == "beta" else math.sqrt(value) / float(1 - value)
    require(scale >= LEAST_BETA, "the weight is past the limit: take beta >= 0.03, or rho >= 0.001")
    return weight, scale


def statistic_and_size(
    values: Iterable[Any], beta: float, estimate: Estimate, form: str
) -> tuple[float, int]:
    from verify.empirical.statistic import residuals, u_form, v_form
    from verify.empirical.values import as_sample

    require(form in ("V", "U"), "form must be V or U")
    sample = as_sample(values, known_estimate(estimate))
    compute = v_form if form == "V" else u_form
    return float(compute(residuals(sample[None, :], estimate), beta)[0]), len(sample)


def epps_pulley(
    values: Iterable[Any],
    *,
    rho: Number | None = None,
    beta: Number | None = None,
    estimate: Estimate = "both",
    form: Literal["V", "U"] = "V",
) -> float:
    """n V_n or n U_n of the kernel K_beta, in floating point. The weight defaults to beta = 1.

    A mean that is not estimated is taken to be 0, and a variance 1.
    """
    return statistic_and_size(values, sample_weight(rho, beta)[1], estimate, form)[0]


def normality_test(
    values: Iterable[Any],
    *,
    rho: Number | None = None,
    beta: Number | None = None,
    digits: int = DIGITS,
    max_work: float = MAX_WORK,
) -> SampleResult:
    """The statistic with mean and variance estimated, and its asymptotic p-value."""
    weight, scale = sample_weight(rho, beta)
    statistic, n = statistic_and_size(values, scale, "both", "V")
    certificate = certify_p_value(
        weight, "both", exact(statistic, "T"), digit_count(digits), max_work
    )
    note = "the p-value is asymptotic: its bounds are for the limit law, not for the law at this n"
    if n < SMALL_SAMPLE:
        note += f". With only {n} values it may be far off, so take it as a rough guide"
    claim = certificate.statement
    return SampleResult(n, statistic, Bounds(claim.lower, claim.upper), note, certificate)


def read_source(path: str) -> str:
    if path != "-":
        return read_text(Path(path), MAX_MEGABYTES)
    require(sys.stdin is not None and not sys.stdin.isatty(), "name a file, or pipe the values in")
    data = sys.stdin.buffer.read((MAX_MEGABYTES << 20) + 1)
    require(len(data) <= MAX_MEGABYTES << 20, f"the input is past the limit of {MAX_MEGABYTES} MB")
    return decode_text(data)


def reading_notes(column: Column) -> list[str]:
    name = f" of column '{column.name[:40]}'" if column.name else ""
    commas = ", with decimal commas" if column.mark == "," else ""
    span = f"lines {column.first_line} to {column.last_line}"
    text = wrapped(f"{len(column.values)} values from {span}{name}{commas}", label="data       ")
    if column.missing:
        lines = ", ".join(map(str, dict.fromkeys(column.missing_lines)))
        more = ", ..." if column.missing > len(column.missing_lines) else ""
        text.append(f"missing    {column.missing} empty or NA, left out (line {lines}{more})")
    return text


def answer(options: Namespace) -> Answer:
    weight, _ = sample_weight(options.rho, options.beta)
    digits, destination = digit_count(options.digits), Destination(options, 1)
    if destination.file and destination.file == Path(os.path.realpath(options.file)):
        raise Refused("--out would replace the data: choose another path")
    where = "standard input" if options.file == "-" else options.file
    with progress_bar("testing"):
        try:
            column = read_column(
                read_source(options.file), options.column, options.decimal, options.header
            )
            where += f", lines {column.first_line} to {column.last_line}"
            result = normality_test(
                column.values,
                rho=options.rho,
                beta=options.beta,
                digits=digits,
                max_work=options.max_work,
            )
        except Refused as refusal:
            raise Refused(f"{where}: {refusal}") from None
    destination.write(result.certificate, "p_value")
    results = [
        {"name": "statistic", "value": result.statistic, "trusted": "float"},
        {"name": "p_value", **vars(result.p_value), "trusted": "arb", "relies_on": LAW_LEMMAS},
    ]
    positive = ", and positive" if result.p_value.lower == 0 else ""
    text = [
        f"statistic  {result.statistic:.10g} (floating point), at {weight}",
        *wrapped(f"in {result.p_value}{positive}", label="p-value    "),
        *reading_notes(column),
        *wrapped(result.note, label="note       "),
        *basis("arb", LAW_LEMMAS, subject="p-value"),
    ]
    extra = {"n": result.n, "missing": column.missing, "column": column.name, "note": result.note}
    extra |= {"first_line": column.first_line, "last_line": column.last_line}
    return Answer(Verdict.HOLDS, results, text, extra)


def main(argv: Sequence[str] | None = None) -> int:
    parser = Parser(
        "verify.sample",
        "Apply the Epps-Pulley test of normality to a column of numbers. The weight defaults to\n"
        "beta = 1. Exit code 0 says that the p-value was enclosed, not that the data are normal.",
        ["strengths.txt", "table.csv --column height --rho 0.5", "- < values.txt"],
    )
    parser.add_argument("file", nargs="?", default="-", metavar="FILE", help="- for standard input")
    parser.add_argument("--column", metavar="NAME", help="its name, or its number from 1")
    parser.add_argument(
        "--decimal",
        choices=(".", ","),
        metavar="MARK",
        help="the decimal mark, if the file is ambiguous",
    )
    parser.add_argument(
        "--header", action=BooleanOptionalAction, help="whether a first row of numbers is names"
    )
    parser.add_weight(required=False)
    parser.add_enclosure_options(DIGITS)
    return run(parser, answer, argv)


if __name__ == "__main__":
    sys.exit(main())
