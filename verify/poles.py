"""The weights rho_j at which an eigenvalue lands on the pole kappa_j (Theorem 7).

>>> from verify.poles import enclose_pole, judge_claim
>>> pole = enclose_pole(3, digits=6)
>>> pole.lower, pole.upper
(Fraction(219829, 250000), Fraction(879317, 1000000))
>>> str(judge_claim(3, "0.87931690045595", "0.87931690045599", terms=100).verdict)
'undecided'
"""

import sys
from argparse import Namespace
from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any

from verify.certify.arguments import (
    MAX_POLE,
    Number,
    digit_count,
    dimension,
    known_estimate,
    unit,
    whole,
)
from verify.certify.batch import PoleRun, certify_poles
from verify.certify.poles import (
    CHOICES,
    Judgement,
    PoleEnclosure,
    Summation,
    certify_point,
    certify_pole,
    decide_claim,
)
from verify.certify.rate import Limit, approach, approach_digits, certify_limit
from verify.certify.storage import make_folder
from verify.certify.work import MAX_WORK, Progress, quietly
from verify.console import pole_answers
from verify.console.options import MAX_LIST, Destination, Parser, whole_number, whole_numbers
from verify.console.output import Answer
from verify.console.progress import progress_bar
from verify.console.running import run
from verify.exact.certificate import Certificate
from verify.exact.numbers import Bounds, Printable
from verify.exact.poles import Pole
from verify.exact.series import Method
from verify.exact.spectrum import Estimate, rank
from verify.exact.verdicts import require

if TYPE_CHECKING:
    from concurrent.futures import Executor

__all__ = [
    "Judgement",
    "LimitEnclosure",
    "PointValues",
    "PoleEnclosure",
    "PoleRun",
    "enclose_at",
    "enclose_limit",
    "enclose_pole",
    "enclose_poles",
    "judge_claim",
    "main",
]

DIGITS = 30
COMPARED = [10**power for power in (1, 2, 3, 4, 5, 6, 9, 12)]  # the j that --limit shows


@dataclass(frozen=True)
class PointValues:
    """Bounds on E_j(rho) and H_j(rho^2)."""

    E: Bounds
    H: Bounds
    certificate: Certificate


@dataclass(frozen=True, repr=False)
class LimitEnclosure(Printable):
    """Bounds on the limit of j (1 - rho_j); `eigenvalue` is for j (1 - rho_j) rho_j^(2j)."""

    lower: Fraction
    upper: Fraction
    eigenvalue: Bounds
    certificate: Certificate

    @property
    def next_term(self) -> Bounds:
        """Bounds on c = 1/2 + 1 / (4 L), in 1 / (1 - rho_j) = j / L + c + O(1 / j)."""
        return Limit(self.lower, self.upper, self.eigenvalue).next_term


def pole_index(j: int) -> int:
    require(
        j != 0,
        "there is no rho_0: kappa_0 is never an eigenvalue, since every term of E_0 is positive "
        "(Theorem 7); take j >= 1, or see E_0 with --at RHO",
    )
    return whole(j, "j", 1, MAX_POLE)


def summation(
    method: Method | None,
    terms: int | None,
    max_work: float,
    dim: int = 1,
    estimate: Estimate = "both",
) -> Summation:
    """A number of terms refers to the paper's own truncation, unless a method is named."""
    require(
        rank(known_estimate(estimate), 0) == 2,
        "unless the variance is estimated, no eigenvalue lands on a pole of its own sector: "
        "estimate variance or both, which have the same rho_j",
    )
    method, dim = method or (None if terms is None else "lambert"), dimension(dim)
    require(method in (None, *CHOICES), f"method must be one of {', '.join(CHOICES)}")
    require(dim == 1 or method is None, "--method and --terms serve one dimension: leave them out")
    count = None if terms is None else whole(terms, "terms", 1, 10**14)
    return Summation(method, count, max_work, dim)


def enclose_pole(
    j: int,
    *,
    digits: int = DIGITS,
    method: Method | None = None,
    terms: int | None = None,
    dim: int = 1,
    estimate: Estimate = "both",
    max_work: float = MAX_WORK,
) -> PoleEnclosure:
    """Find rho_j, and have the integer checker prove the enclosure.

    In `dim` dimensions it is the weight at which a radial eigenvalue lands on radial pole j.
    """
    plan = digit_count(digits), summation(method, terms, max_work, dim, estimate)
    return certify_pole(pole_index(j), *plan)


def enclose_poles(
    indices: Iterable[int],
    *,
    digits: int = DIGITS,
    method: Method | None = None,
    terms: int | None = None,
    dim: int = 1,
    estimate: Estimate = "both",
    max_work: float = MAX_WORK,
    out: str | Path | None = None,
    executor: "Executor | None" = None,
    progress: Progress = quietly,
) -> PoleRun:
    """The same for many j, on any executor. Each certificate goes to the folder `out` as it is
    found; those already there are checked again, and kept if they prove all that is asked."""
    chosen = [pole_index(j) for j in islice(indices, MAX_LIST + 1)]
    require(0 < len(chosen) <= MAX_LIST, f"give from 1 to {MAX_LIST:,} values of j")
    plan = digit_count(digits), summation(method, terms, max_work, dim, estimate)
    folder = None if out is None else make_folder(Path(out))
    return certify_poles(chosen, *plan, folder, executor, progress)


def judge_claim(
    j: int,
    lower: Number,
    upper: Number,
    *,
    method: Method | None = None,
    terms: int | None = None,
    dim: int = 1,
    estimate: Estimate = "both",
    max_work: float = MAX_WORK,
) -> Judgement:
    """Decide whether lower < rho_j < upper."""
    claim = Pole(pole_index(j), unit(lower, "the lower end"), unit(upper, "the upper end"))
    return decide_claim(claim, summation(method, terms, max_work, dim, estimate))


def enclose_at(
    j: int,
    rho: Number,
    *,
    digits: int = DIGITS,
    method: Method | None = None,
    terms: int | None = None,
    max_work: float = MAX_WORK,
) -> PointValues:
    """Enclose E_j and H_j, for j >= 0. Fixed `terms` may leave fewer digits than were asked."""
    point = whole(j, "j", 0, MAX_POLE), unit(rho, "rho")
    certificate = certify_point(*point, digit_count(digits), summation(method, terms, max_work))
    return PointValues(certificate.statement.values.E, certificate.statement.values.H, certificate)


def enclose_limit(*, digits: int = DIGITS, max_work: float = MAX_WORK) -> LimitEnclosure:
    """Enclose the limit of j (1 - rho_j). That it exists rests on the proof in docs/beyond.md."""
    certificate = certify_limit(digit_count(digits), max_work)
    claim = certificate.statement
    return LimitEnclosure(claim.lower, claim.upper, claim.eigenvalue, certificate)


def answer_limit(options: Namespace, digits: int) -> Answer:
    require(
        options.terms is None and options.method is None, "--limit takes no --terms or --method"
    )
    destination = Destination(options, 1)
    with progress_bar("the limit"):
        limit = enclose_limit(digits=digits, max_work=options.max_work)
        indices = [pole_index(j) for j in options.j or COMPARED]
        of_limit, of_poles = approach_digits(max(indices))
        poles = enclose_poles(indices, digits=of_poles, max_work=options.max_work).poles
        finer = limit.certificate
        if digits < of_limit:
            finer = certify_limit(of_limit, options.max_work)
    destination.write(limit.certificate, "limit")
    approaches = [approach(finer.statement, pole) for pole in poles]
    return pole_answers.limit(limit.certificate.statement, approaches)


def answer_poles(options: Namespace, digits: int, choices: dict[str, Any]) -> Answer:
    indices = [pole_index(j) for j in options.j]
    jobs = min(whole(options.jobs, "--jobs", 1, 1024), len(indices))
    destination, executor = Destination(options, len(indices)), None
    with ExitStack() as stack:
        if jobs > 1:
            from verify.console.workers import worker_pool

            executor = stack.enter_context(worker_pool(jobs))
        progress = stack.enter_context(progress_bar("poles"))
        found = enclose_poles(
            indices,
            digits=digits,
            out=destination.folder,
            executor=executor,
            progress=progress,
            **choices,
        )
    if destination.file:
        destination.write(found.poles[0].certificate, "pole")
    return pole_answers.enclosures(found)


def answer(options: Namespace) -> Answer:
    digits = digit_count(DIGITS if options.digits is None else options.digits)
    dim = 1 if options.dim is None else options.dim
    sums = {"method": options.method, "terms": options.terms, "max_work": options.max_work}
    choices: dict[str, Any] = sums | {"dim": dim, "estimate": options.estimate}
    if options.limit or options.at is not None:
        require(summation(**choices).dim == 1, "--at and --limit serve one dimension: drop --dim")
    if options.limit:
        return answer_limit(options, digits)
    require(options.j is not None, "say which pole, such as --j 3, or ask for --limit")
    if options.claim is None and options.at is None:
        return answer_poles(options, digits, choices)
    require(len(options.j) == 1, "--claim and --at take a single j, such as --j 3")
    j, destination = options.j[0], Destination(options, 1)
    with progress_bar("summing"):
        if options.claim is None:
            point = enclose_at(j, options.at, digits=digits, **sums).certificate
            destination.write(point, f"point-{j:03}")
            return pole_answers.point(point, options.digits)
        judgement = judge_claim(j, *options.claim, **choices)
    if judgement.proof:
        destination.write(judgement.proof.certificate, f"claim-{j:03}")
    return pole_answers.claim(judgement, dim)


def main(argv: Sequence[str] | None = None) -> int:
    parser = Parser(
        "verify.poles",
        "Enclose rho_j, the weight at which an eigenvalue lands on the pole kappa_j, with proof.",
        [
            "--j 3",
            "--j 1000000000000",
            "--j 1-1000 --jobs 2 --out poles/",
            "--j 3 --claim 0.87931690045595 0.87931690045599 --terms 400",
            "--j 1 --claim 0.71351870517303 0.71351870517305 --method series --terms 80",
            "--j 1 --at 2/3",
            "--limit",
            "--j 1-5 --dim 3",
        ],
    )
    parser.add_argument("--j", type=whole_numbers, help="which poles: 3, or 1-100, or 1,5,9")
    task = parser.add_mutually_exclusive_group()
    task.add_argument("--claim", nargs=2, metavar=("LOWER", "UPPER"), help="judge this enclosure")
    task.add_argument("--at", metavar="RHO", help="enclose E_j and H_j at this point (j = 0 too)")
    task.add_argument("--limit", action="store_true", help="enclose the limit of j (1 - rho_j)")
    parser.add_argument("--terms", type=whole_number, metavar="N", help="use exactly N terms")
    parser.add_argument(
        "--method",
        choices=CHOICES,
        help="lambert (Section S16.3; the default with --terms), series (Section S13), "
        "split or expansion (by default, whatever is quickest)",
    )
    parser.add_argument(
        "--jobs", type=whole_number, default=1, metavar="N", help="processes to use"
    )
    parser.add_dimension()
    parser.add_estimate()
    parser.add_enclosure_options(None, str(DIGITS))
    return run(parser, answer, argv)


if __name__ == "__main__":
    sys.exit(main())
