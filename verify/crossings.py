"""The weights at which the variance-only operator has a double eigenvalue (Proposition S10).

>>> from verify.crossings import enclose_crossing
>>> crossing = enclose_crossing(1, digits=10, unique=True)
>>> f"{float(crossing.lower):.10f} {float(crossing.eigenvalue.lower):.10f}"
'0.2566543102 0.0125671418'
"""

import sys
from argparse import Namespace
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from verify.certify.arguments import MAX_INDEX, digit_count, whole
from verify.certify.crossings import (
    certify_crossing,
    certify_unique_crossing,
    planned_seconds,
)
from verify.certify.kinds import judge
from verify.certify.surds import certify_surd
from verify.certify.work import MAX_WORK, afford
from verify.console.options import Destination, Parser, whole_numbers
from verify.console.output import Answer, basis, wrapped
from verify.console.progress import progress_bar
from verify.console.running import run
from verify.exact.certificate import Certificate
from verify.exact.crossings import CROSSING_LEMMAS, UNIQUENESS_LEMMAS
from verify.exact.numbers import Bounds, Printable, show
from verify.exact.verdicts import Verdict
from verify.paper.printed import SURD_POINTS

__all__ = ["CrossingEnclosure", "enclose_crossing", "main"]


@dataclass(frozen=True, repr=False)
class CrossingEnclosure(Printable):
    """At some rho between `lower` and `upper`, even eigenvalue m equals odd eigenvalue m + 1.

    If `unique`, the certificate also states that the even one meets the odd spectrum at no other
    rho, which the crossing theorem gives for every m.
    """

    m: int
    lower: Fraction
    upper: Fraction
    eigenvalue: Bounds
    unique: bool
    certificate: Certificate


def enclose_crossing(
    m: int, *, digits: int = 30, unique: bool = False, max_work: float = MAX_WORK
) -> CrossingEnclosure:
    """Enclose the crossing of the m-th even eigenvalue, and the double eigenvalue there."""
    certify = certify_unique_crossing if unique else certify_crossing
    certificate = certify(whole(m, "m", 1, MAX_INDEX), digit_count(digits), max_work)
    claim = certificate.statement
    return CrossingEnclosure(**vars(claim), unique=unique, certificate=certificate)


def describe(found: CrossingEnclosure) -> tuple[dict[str, Any], list[str]]:
    m = found.m
    result = {"name": f"crossing_{m}", "m": m, "lower": found.lower, "upper": found.upper}
    result |= {"eigenvalue": found.eigenvalue, "even_index": m, "odd_index": m + 1}
    text = [
        *wrapped(f"holds: {show(found.lower)} < rho < {show(found.upper)}"),
        f"  there even eigenvalue {m} equals odd eigenvalue {m + 1}, (1 - rho) rho^{2 * m + 1}, "
        "with multiplicity exactly two",
        *wrapped(f"that eigenvalue lies in {found.eigenvalue}", 2),
    ]
    if found.unique:
        result |= {"unique": True, "pieces": 0}
        text.append(
            "  it meets the odd spectrum at no other rho in (0, 1), by the crossing theorem"
        )
    return result, text


def answer(options: Namespace) -> Answer:
    indices, digits = [whole(m, "m", 1, MAX_INDEX) for m in options.m], digit_count(options.digits)
    afford(sum(planned_seconds(m, digits) for m in indices), options.max_work)
    destination = Destination(options, len(indices))
    lemmas = UNIQUENESS_LEMMAS if options.unique else CROSSING_LEMMAS
    results, text = [], []
    with progress_bar("crossings") as progress:
        for done, m in enumerate(indices, start=1):
            found = enclose_crossing(
                m, digits=digits, unique=options.unique, max_work=options.max_work
            )
            destination.write(found.certificate, f"{'unique-' * found.unique}crossing-{m:02}")
            result, lines = describe(found)
            if m == 1:
                surds = [certify_surd(b, SURD_POINTS[b]) for b in ("even_trace", "rayleigh")]
                result["surds"] = [surd.statement for surd in surds]
                lines.append("  the paper's two bounds, derived and signed:")
                lines += [line for surd in surds for line in wrapped(judge(surd).words, 4)]
            results.append(
                result | {"evidence": "proof", "trusted": "integers", "relies_on": lemmas}
            )
            text += lines
            progress(done, len(indices))
    return Answer(Verdict.HOLDS, results, [*text, *basis("integers", lemmas)])


def main(argv: Sequence[str] | None = None) -> int:
    parser = Parser(
        "verify.crossings",
        "Locate a double eigenvalue of the operator with only the variance estimated.",
        ["--m 1", "--m 5 --digits 100 --out crossing.json", "--m 1-20 --unique"],
    )
    text = "which even eigenvalues, from 1: 3, or 1-20 (default: 1)"
    parser.add_argument("--m", type=whole_numbers, default=[1], help=text)
    parser.add_argument("--unique", action="store_true", help="certify that there is no other")
    parser.add_enclosure_options(30)
    return run(parser, answer, argv)


if __name__ == "__main__":
    sys.exit(main())
