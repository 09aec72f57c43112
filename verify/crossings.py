"""The weights at which there is a double eigenvalue, when only the variance is estimated."""

from argparse import Namespace
from collections.abc import Sequence

from verify.certify.arguments import digit_count, whole
from verify.certify.crossings import CrossingEnclosure, certify_crossing, plan_crossing
from verify.certify.kinds import judge
from verify.certify.surds import certify_surd
from verify.certify.work import MAX_WORK, afford, counted
from verify.console import Answer, Destination, Parser, keywords, progress_bar, run
from verify.console.options import whole_numbers
from verify.console.spectrum_answers import crossings_answer
from verify.paper.printed import SURD_POINTS

__all__ = ["CrossingEnclosure", "enclose_crossing", "main"]

MAX_INDEX = 10_000_000


def enclose_crossing(
    m: int, *, digits: int = 30, unique: bool = False, max_work: float = MAX_WORK
) -> CrossingEnclosure:
    """Enclose the weight at which the m-th even eigenvalue equals an odd one.

    This happens when the variance is estimated and the mean is not.

    Parameters
    ----------
    m : int
        Which even eigenvalue, counted from 1 in decreasing order.
    digits : int, default 30
        Significant digits, of both the weight and the double eigenvalue.
    unique : bool, default False
        Have the certificate also state that there is no other such weight.
    max_work : float, default 300
        Refuse work that is estimated to take more seconds than this.

    Returns
    -------
    CrossingEnclosure

    References
    ----------
    Proposition S10 of the paper has the case m = 1. For every m, see docs/beyond.md.

    Examples
    --------
    >>> import verify
    >>> crossing = verify.enclose_crossing(1, digits=10)
    >>> round(float(crossing), 8), round(float(crossing.eigenvalue), 8)
    (0.25665431, 0.01256714)
    """
    m, digits = whole(m, "m", 1, MAX_INDEX), digit_count(digits)
    certificate = certify_crossing(m, digits, max_work, unique=unique)
    return CrossingEnclosure(**vars(certificate.statement), unique=unique, certificate=certificate)


def answer(options: Namespace) -> Answer:
    indices, digits = [whole(m, "m", 1, MAX_INDEX) for m in options.m], digit_count(options.digits)
    afford(sum(plan_crossing(m, digits)[-1] for m in indices), options.max_work)
    destination, crossings = Destination(options, len(indices)), []
    with progress_bar("crossings") as progress:
        for m in counted(indices, progress):
            found = enclose_crossing(m, **keywords(options, "digits", "unique", "max_work"))
            destination.write(found.certificate, f"{'unique-' * found.unique}crossing-{m:02}")
            crossings.append(found)
    surds = []
    if 1 in indices:
        surds = [certify_surd(bound, SURD_POINTS[bound]) for bound in ("even_trace", "rayleigh")]
    return crossings_answer(crossings, {surd.statement: judge(surd).words for surd in surds})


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
    raise SystemExit(main())
