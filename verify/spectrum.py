"""The leading eigenvalues of the limiting covariance, each proved by exact eigenvalue counts.

>>> from verify.spectrum import enclose_spectrum
>>> first = enclose_spectrum(rho="0.5", count=2, digits=8).eigenvalues[0]
>>> first.parity, first.lower, first.upper
('odd', Fraction(3048651, 25000000), Fraction(2438921, 20000000))
"""

import math
import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from verify.certify.arguments import (
    Number,
    digit_count,
    dimension,
    known_estimate,
    weight_from,
    whole,
)
from verify.certify.files import MAX_SQUARED_DIGITS
from verify.certify.rounding import outward
from verify.certify.spectrum import MAX_COUNT, WEIGHTS, certify_spectrum
from verify.certify.work import MAX_WORK, Progress, quietly
from verify.console.options import Destination, Parser, whole_number
from verify.console.output import Answer, Table, basis, wrapped
from verify.console.progress import progress_bar
from verify.console.running import run
from verify.exact.bhep import SECTOR_LEMMAS, harmonics, shared_degrees
from verify.exact.certificate import Certificate
from verify.exact.numbers import Bounds, Printable, show
from verify.exact.spectrum import COUNT_LEMMAS, PARITIES, Estimate, Parity, Weight, rank
from verify.exact.verdicts import Verdict, require
from verify.finders.plans import decay, rough_rho

__all__ = ["EigenvalueEnclosure", "SpectrumEnclosure", "enclose_spectrum", "main"]

EXACT_BITS = 12_000  # a longer fraction is of no use to a reader


@dataclass(frozen=True, repr=False)
class EigenvalueEnclosure(Printable):
    """lower < lambda_index < upper, with `index` from 0 and `parity_index` from 1 as in the paper.

    `exact` is the value itself, where it is an unperturbed pole and a short fraction. In several
    dimensions the indices count distinct values, and `degrees` are those of the spherical harmonics
    in the eigenspace, which all have its parity.
    """

    index: int
    parity: Parity
    parity_index: int
    lower: Fraction
    upper: Fraction
    relative_width: Fraction
    exact: Fraction | None
    multiplicity: int = 1
    degrees: tuple[int, ...] = ()


@dataclass(frozen=True, repr=False)
class SpectrumEnclosure(Printable):
    """The largest distinct eigenvalues in decreasing order, proved with their multiplicities."""

    eigenvalues: tuple[EigenvalueEnclosure, ...]
    certificate: Certificate

    @property
    def alternating(self) -> bool:
        return all(a.parity != b.parity for a, b in pairwise(self.eigenvalues))


def unperturbed_value(
    weight: Weight, estimate: Estimate, dim: int, degree: int, k: int
) -> Fraction | None:
    rho, power = weight.value, degree + 2 * k
    if weight.parameter == "beta" or rank(estimate, degree):
        return None
    short = (dim + power) * rho.denominator.bit_length() <= EXACT_BITS
    return (1 - rho) ** dim * rho**power if short else None


def enclose_spectrum(
    *,
    rho: Number | None = None,
    beta: Number | None = None,
    estimate: Estimate = "both",
    count: int = 10,
    digits: int = 30,
    dim: int = 1,
    max_work: float = MAX_WORK,
    progress: Progress = quietly,
) -> SpectrumEnclosure:
    """Enclose the `count` largest distinct eigenvalues, given one of `rho` and `beta`."""
    weight, count = weight_from(rho, beta), whole(count, "count", 1, MAX_COUNT)
    estimate, dim = known_estimate(estimate), dimension(dim)
    certificate = certify_spectrum(
        weight, estimate, count, digit_count(digits), max_work, progress, dim
    )
    in_parity, in_sector, found = Counter[Parity](), Counter[int](), []
    for index, e in enumerate(certificate.statement.eigenvalues):
        degree = PARITIES.index(e.parity) if dim == 1 else e.degree
        parity, k = PARITIES[degree % 2], in_sector[degree]
        in_parity[parity] += 1
        in_sector[degree] += 1
        degrees = shared_degrees(estimate, dim, degree, k)
        found.append(
            EigenvalueEnclosure(
                index,
                parity,
                in_parity[parity],
                e.lower,
                e.upper,
                outward(Bounds(Fraction(0), e.upper / e.lower - 1), 2).upper,
                unperturbed_value(weight, estimate, dim, degree, k),
                harmonics(dim, degrees),
                tuple(degrees),
            )
        )
    return SpectrumEnclosure(tuple(found), certificate)


def degree_words(degrees: Sequence[int]) -> str:
    shown = degrees if len(degrees) <= 3 else [*degrees[:2], "...", degrees[-1]]
    return ",".join(map(str, shown))


def table(found: Sequence[EigenvalueEnclosure], *, with_dim: bool) -> Table:
    if with_dim:
        rows = [
            [
                str(e.index),
                str(e.multiplicity),
                degree_words(e.degrees),
                show(e.lower),
                show(e.upper),
            ]
            for e in found
        ]
        return Table(["n", "times", "degrees", "lower", "upper"], rows)
    rows = [
        [str(e.index), e.parity, show(e.lower), show(e.upper), show(e.relative_width)]
        for e in found
    ]
    return Table(["n", "parity", "lower", "upper", "rel. width"], rows)


def require_room(weight: Weight, dim: int, count: int, digits: int) -> None:
    """Refuse, before the work, a list whose numbers are too long for a file to be read back.

    In one dimension eigenvalue i is below rho^i. In more, five sectors at most share each rho^2.
    """
    WEIGHTS.admit(weight)
    decades = decay(rough_rho(weight)) / math.log(10) / (2 if dim == 1 else 5)
    require(
        2 * sum((digits + i * decades) ** 2 for i in range(count)) <= MAX_SQUARED_DIGITS,
        "these eigenvalues are past the limit of a certificate file: ask for fewer, or drop --out",
    )


def answer(options: Namespace) -> Answer:
    destination, with_dim = Destination(options, 1), options.dim is not None
    dim = options.dim if with_dim else 1
    if options.out is not None:
        sizes = whole(options.count, "count", 1, MAX_COUNT), digit_count(options.digits)
        require_room(weight_from(options.rho, options.beta), dim, *sizes)
    with progress_bar("eigenvalues") as progress:
        spectrum = enclose_spectrum(
            rho=options.rho,
            beta=options.beta,
            estimate=options.estimate,
            count=options.count,
            digits=options.digits,
            dim=dim,
            max_work=options.max_work,
            progress=progress,
        )
    destination.write(spectrum.certificate, "spectrum")
    found, lemmas = spectrum.eigenvalues, COUNT_LEMMAS if dim == 1 else SECTOR_LEMMAS
    trust = {"evidence": "proof", "trusted": "integers", "relies_on": lemmas}
    results = [{"name": f"lambda_{e.index}", **vars(e), **trust} for e in found]
    for result in () if with_dim else results:
        del result["multiplicity"], result["degrees"]
    subject = f"distinct eigenvalues in dimension {dim}," if with_dim else "eigenvalues"
    weight = spectrum.certificate.statement.weight
    text: list[str | Table] = [
        *wrapped(f"holds: the largest {subject} at {weight}, estimating {options.estimate}"),
        table(found, with_dim=with_dim),
        *(
            f"lambda_{e.index} is exactly {show(e.exact)}"
            for e in found[:20]
            if e.exact is not None
        ),
        f"each is simple, and their parities {'' if spectrum.alternating else 'do not '}alternate"
        if dim == 1
        else "each occurs exactly that many times, on spherical harmonics of those degrees",
        *basis("integers", lemmas),
    ]
    return Answer(Verdict.HOLDS, results, text, {"alternating": spectrum.alternating})


def main(argv: Sequence[str] | None = None) -> int:
    parser = Parser(
        "verify.spectrum",
        "Enclose the leading eigenvalues of the Epps-Pulley limit law, with proof.",
        [
            "--rho 0.5",
            "--beta 1 --dim 3",
            "--beta 1 --estimate variance --count 4 --digits 50 --out spectrum.json",
        ],
    )
    parser.add_weight(required=True)
    parser.add_estimate()
    parser.add_dimension()
    parser.add_argument("--count", type=whole_number, default=10, help="how many (default: 10)")
    parser.add_enclosure_options(30)
    return run(parser, answer, argv)


if __name__ == "__main__":
    sys.exit(main())
