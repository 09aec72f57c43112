"""The leading eigenvalues of the limiting covariance, each proved by exact eigenvalue counts.

>>> from verify.spectrum import enclose_spectrum
>>> first = enclose_spectrum(rho="0.5", count=2, digits=8).eigenvalues[0]
>>> first.parity, first.lower, first.upper
('odd', Fraction(3048651, 25000000), Fraction(2438921, 20000000))
"""

import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from verify.certify.arguments import Number, digit_count, known_estimate, weight_from, whole
from verify.certify.rounding import outward
from verify.certify.spectrum import MAX_COUNT, certify_spectrum
from verify.certify.work import MAX_WORK, Progress, quietly
from verify.console.options import Destination, Parser, whole_number
from verify.console.output import Answer, Table, basis, wrapped
from verify.console.progress import progress_bar
from verify.console.running import run
from verify.exact.certificate import Certificate
from verify.exact.numbers import Bounds, show
from verify.exact.spectrum import COUNT_LEMMAS, Estimate, Parity, Spectrum
from verify.exact.verdicts import Verdict

__all__ = ["EigenvalueEnclosure", "SpectrumEnclosure", "enclose_spectrum", "main"]

EXACT_BITS = 12_000  # a longer fraction is of no use to a reader


@dataclass(frozen=True)
class EigenvalueEnclosure:
    """lower < lambda_index < upper, with `index` from 0 and `parity_index` from 1 as in the paper.

    `exact` is the value itself, where it is an unperturbed pole and a short fraction.
    """

    index: int
    parity: Parity
    parity_index: int
    lower: Fraction
    upper: Fraction
    relative_width: Fraction
    exact: Fraction | None


@dataclass(frozen=True)
class SpectrumEnclosure:
    """The largest eigenvalues in decreasing order. All are proved simple, and none is missed."""

    eigenvalues: tuple[EigenvalueEnclosure, ...]
    certificate: Certificate

    @property
    def alternating(self) -> bool:
        return all(a.parity != b.parity for a, b in pairwise(self.eigenvalues))


def unperturbed_value(claim: Spectrum, parity: Parity, m: int) -> Fraction | None:
    rho = claim.weight.value
    if claim.weight.parameter == "beta" or parity == "even" or claim.estimate in ("mean", "both"):
        return None
    short = 2 * m * rho.denominator.bit_length() <= EXACT_BITS
    return (1 - rho) * rho ** (2 * m - 1) if short else None


def enclose_spectrum(
    *,
    rho: Number | None = None,
    beta: Number | None = None,
    estimate: Estimate = "both",
    count: int = 10,
    digits: int = 30,
    max_work: float = MAX_WORK,
    progress: Progress = quietly,
) -> SpectrumEnclosure:
    """Enclose the `count` largest eigenvalues at the weight given by one of `rho` and `beta`."""
    weight, count = weight_from(rho, beta), whole(count, "count", 1, MAX_COUNT)
    certificate = certify_spectrum(
        weight, known_estimate(estimate), count, digit_count(digits), max_work, progress
    )
    seen: Counter[Parity] = Counter()
    found = []
    for index, e in enumerate(certificate.statement.eigenvalues):
        seen[e.parity] += 1
        m, width = seen[e.parity], outward(Bounds(Fraction(0), e.upper / e.lower - 1), 2).upper
        exact = unperturbed_value(certificate.statement, e.parity, m)
        found.append(EigenvalueEnclosure(index, e.parity, m, e.lower, e.upper, width, exact))
    return SpectrumEnclosure(tuple(found), certificate)


def answer(options: Namespace) -> Answer:
    destination = Destination(options, 1)
    with progress_bar("eigenvalues") as progress:
        spectrum = enclose_spectrum(
            rho=options.rho,
            beta=options.beta,
            estimate=options.estimate,
            count=options.count,
            digits=options.digits,
            max_work=options.max_work,
            progress=progress,
        )
    destination.write(spectrum.certificate, "spectrum")
    found = spectrum.eigenvalues
    trust = {"evidence": "proof", "trusted": "integers", "relies_on": COUNT_LEMMAS}
    results = [{"name": f"lambda_{e.index}", **vars(e), **trust} for e in found]
    rows = [
        [str(e.index), e.parity, show(e.lower), show(e.upper), show(e.relative_width)]
        for e in found
    ]
    weight = spectrum.certificate.statement.weight
    text: list[str | Table] = [
        *wrapped(f"holds: the largest eigenvalues at {weight}, estimating {options.estimate}"),
        Table(["n", "parity", "lower", "upper", "rel. width"], rows),
        *(
            f"lambda_{e.index} is exactly {show(e.exact)}"
            for e in found[:20]
            if e.exact is not None
        ),
        f"each is simple, and their parities {'' if spectrum.alternating else 'do not '}alternate",
        *basis("integers", COUNT_LEMMAS),
    ]
    return Answer(Verdict.HOLDS, results, text, {"alternating": spectrum.alternating})


def main(argv: Sequence[str] | None = None) -> int:
    parser = Parser(
        "verify.spectrum",
        "Enclose the leading eigenvalues of the Epps-Pulley limit law, with proof.",
        ["--rho 0.5", "--beta 1 --estimate variance --count 4 --digits 50 --out spectrum.json"],
    )
    parser.add_weight(required=True)
    parser.add_estimate()
    parser.add_argument("--count", type=whole_number, default=10, help="how many (default: 10)")
    parser.add_enclosure_options(30)
    return run(parser, answer, argv)


if __name__ == "__main__":
    sys.exit(main())
