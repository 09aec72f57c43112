"""Quantiles and p-values of the limit law T = sum lambda_i N_i^2, over the whole spectrum.

>>> from verify.calibration import enclose_quantile
>>> quantile = enclose_quantile("0.95", rho="0.5", digits=6)
>>> quantile.lower, quantile.upper
(Fraction(174683, 250000), Fraction(698733, 1000000))
"""

import sys
from argparse import Namespace
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from verify.certify.arguments import (
    Number,
    digit_count,
    dimension,
    exact,
    known_estimate,
    weight_from,
)
from verify.certify.law import (
    WEIGHTS,
    certify_p_value,
    certify_quantile,
    law_lemmas,
    require_level,
)
from verify.certify.work import MAX_WORK
from verify.console.options import Destination, Parser
from verify.console.output import Answer, basis, wrapped
from verify.console.progress import progress_bar
from verify.console.running import run
from verify.exact.certificate import Certificate
from verify.exact.numbers import Bounds, Printable, show
from verify.exact.spectrum import Estimate
from verify.exact.verdicts import Verdict

__all__ = ["Enclosure", "enclose_p_value", "enclose_quantile", "main"]


@dataclass(frozen=True, repr=False)
class Enclosure(Printable):
    """lower <= value <= upper, with every truncation and quadrature error accounted for."""

    lower: Fraction
    upper: Fraction
    certificate: Certificate

    @staticmethod
    def of(certificate: Certificate) -> "Enclosure":
        return Enclosure(certificate.statement.lower, certificate.statement.upper, certificate)


def enclose_quantile(
    level: Number,
    *,
    rho: Number | None = None,
    beta: Number | None = None,
    estimate: Estimate = "both",
    digits: int = 12,
    dim: int = 1,
    max_work: float = MAX_WORK,
) -> Enclosure:
    """Enclose the q with P(T <= q) = level, at the weight given by one of `rho` and `beta`."""
    law = weight_from(rho, beta), known_estimate(estimate)
    return Enclosure.of(
        certify_quantile(*law, exact(level, "level"), digit_count(digits), max_work, dimension(dim))
    )


def enclose_p_value(
    statistic: Number,
    *,
    rho: Number | None = None,
    beta: Number | None = None,
    estimate: Estimate = "both",
    digits: int = 12,
    dim: int = 1,
    max_work: float = MAX_WORK,
) -> Enclosure:
    """Enclose P(T > statistic). Below 1e-4000, the bounds are 0 and 1e-4000."""
    law, value = (weight_from(rho, beta), known_estimate(estimate)), exact(statistic, "statistic")
    return Enclosure.of(certify_p_value(*law, value, digit_count(digits), max_work, dimension(dim)))


def answer(options: Namespace) -> Answer:
    quantiles = options.quantile is not None
    name, key = ("quantile", "level") if quantiles else ("p_value", "statistic")
    enclose = enclose_quantile if quantiles else enclose_p_value
    values = [exact(text, key) for text in options.quantile or options.pvalue]
    weight = weight_from(options.rho, options.beta)
    WEIGHTS.admit(weight)
    dim = dimension(1 if options.dim is None else options.dim)
    for level in values if quantiles else ():
        require_level(level)
    destination = Destination(options, len(values))
    results, text = [], []
    with progress_bar("inverting") as progress:
        for done, value in enumerate(values, start=1):
            found = enclose(
                value,
                rho=options.rho,
                beta=options.beta,
                estimate=options.estimate,
                digits=options.digits,
                dim=dim,
                max_work=options.max_work / len(values),
            )
            destination.write(found.certificate, f"{name}-{show(value).replace('/', '_')[:200]}")
            ends = Bounds(found.lower, found.upper)
            trust = {"evidence": "proof", "trusted": "arb", "relies_on": law_lemmas(dim)}
            results.append({"name": name, key: value, **vars(ends), **trust})
            subject = f"the {show(value)} quantile" if quantiles else f"P(T > {show(value)})"
            positive = ", and is positive" if found.lower == 0 else ""
            text += wrapped(f"{subject} lies in {ends}{positive}", label="holds: ")
            progress(done, len(values))
    place = "" if options.dim is None else f"in dimension {dim}, "
    text += wrapped(f"T = sum lambda_i N_i^2 {place}at {weight}, estimating {options.estimate}")
    return Answer(Verdict.HOLDS, results, [*text, *basis("arb", law_lemmas(dim))])


def main(argv: Sequence[str] | None = None) -> int:
    parser = Parser(
        "verify.calibration",
        "Enclose quantiles and p-values of the Epps-Pulley limit law, with all errors bounded.",
        [
            "--rho 0.5 --quantile 0.9 0.95 0.99",
            "--beta 1 --pvalue 0.6115392984 --digits 20",
            "--beta 1 --dim 2 --pvalue 2",
        ],
    )
    parser.add_weight(required=True)
    parser.add_estimate()
    parser.add_dimension()
    task = parser.add_mutually_exclusive_group(required=True)
    task.add_argument(
        "--quantile", nargs="+", action="extend", metavar="LEVEL", help="such as 0.95"
    )
    task.add_argument("--pvalue", nargs="+", action="extend", metavar="T", help="observed values")
    parser.add_enclosure_options(12)
    return run(parser, answer, argv)


if __name__ == "__main__":
    sys.exit(main())
