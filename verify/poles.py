"""The exceptional weights rho_j of Theorem 7.

The poles kappa_j = (1 - rho) rho^(2j) are the even eigenvalues before anything is estimated. For
each j >= 1 there is exactly one weight rho_j at which kappa_j is still an eigenvalue afterwards.
"""

from argparse import Namespace
from collections.abc import Iterable, Sequence
from concurrent.futures import Executor
from dataclasses import astuple, dataclass
from fractions import Fraction
from itertools import islice
from pathlib import Path
from typing import Any

from verify.certify import poles
from verify.certify.arguments import Number, digit_count, dimension, known_estimate, unit, whole
from verify.certify.batch import PoleRun, certify_weights
from verify.certify.display import table
from verify.certify.files import make_folder
from verify.certify.poles import Judgement, PoleEnclosure
from verify.certify.rate import Limit, approach, certify_limit
from verify.certify.summation import CHOICES, AnySummation, RadialSummation, Summation
from verify.certify.work import MAX_WORK, Progress, quietly
from verify.console import Answer, Destination, Parser, keywords, pole_answers, progress_bar, run
from verify.console.options import MAX_LIST, whole_number, whole_numbers
from verify.console.workers import worker_pool
from verify.exact.certificate import Certificate
from verify.exact.numbers import Bounds, Enclosed
from verify.exact.poles import Pole
from verify.exact.series import Method
from verify.exact.spectrum import Estimate, rank
from verify.exact.verdicts import require
from verify.paper.printed import PAPER_TERMS, PRINTED, printed_weight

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

DIGITS, MAX_J = 30, 10**14
COMPARED = [10**power for power in (1, 2, 3, 4, 5, 6, 9, 12)]  # the j that --limit shows


@dataclass(frozen=True, repr=False)
class PointValues:
    """Bounds `E` on E_j(rho) and `H` on H_j(rho^2), and the `certificate` that proves them."""

    E: Bounds
    H: Bounds
    certificate: Certificate

    def __repr__(self) -> str:
        return table(["", "lower", "upper"], [["E", *astuple(self.E)], ["H", *astuple(self.H)]])


@dataclass(frozen=True, repr=False, eq=False)
class LimitEnclosure(Enclosed):
    """A proof that lower < L < upper, where L is the limit of j (1 - rho_j).

    Attributes
    ----------
    lower, upper : Fraction
    eigenvalue : Bounds
        The limit of j (1 - rho_j) rho_j^(2j).
    next_term : Bounds
        The constant c = 1/2 + 1 / (4 L) in 1 / (1 - rho_j) = j / L + c + O(1 / j).
    certificate : Certificate
    """

    lower: Fraction
    upper: Fraction
    eigenvalue: Bounds
    certificate: Certificate
    strict = True
    quantity = "L"

    @property
    def next_term(self) -> Bounds:
        return Limit(self.lower, self.upper, self.eigenvalue).next_term


def checked_j(j: int) -> int:
    require(
        j != 0,
        "there is no rho_0: kappa_0 is never an eigenvalue, since every term of E_0 is positive "
        "(Theorem 7); take j >= 1, or see E_0 with --at RHO",
    )
    return whole(j, "j", 1, MAX_J)


def one_dimensional(method: Method | None, terms: int | None, max_work: float) -> Summation:
    """A number of terms refers to the paper's own series, unless another method is named."""
    method = method or (None if terms is None else "lambert")
    require(method in (None, *CHOICES), f"method must be one of {', '.join(CHOICES)}")
    return Summation(method, None if terms is None else whole(terms, "terms", 1, 10**14), max_work)


def summation(
    method: Method | None, terms: int | None, max_work: float, dim: int, estimate: Estimate
) -> AnySummation:
    require(
        rank(known_estimate(estimate), 0) == 2,
        "there are no exceptional weights unless the variance is estimated: "
        "estimate variance or both, which have the same rho_j",
    )
    if (dim := dimension(dim)) == 1:
        return one_dimensional(method, terms, max_work)
    chosen = method or terms is not None
    require(not chosen, "--method and --terms are for one dimension: leave them out")
    return RadialSummation(dim, max_work)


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
    """Enclose the exceptional weight rho_j, at which an eigenvalue equals the pole kappa_j.

    Ball arithmetic finds the enclosure, and a separate checker proves it in integers.

    Parameters
    ----------
    j : int
        Which weight, from 1 to 10**14.
    digits : int, default 30
        Significant digits. You always get enough to tell rho_j from its neighbours.
    method : {"lambert", "series", "split", "expansion"}, optional
        Which series to sum. By default, the quickest.
    terms : int, optional
        Sum exactly this many terms, of "lambert" unless `method` names another series.
    dim : int, default 1
        The dimension of the data. Above 1, the eigenvalue is that of a radial eigenfunction.
    estimate : {"both", "variance"}, default "both"
        Which parameters are estimated. The two choices have the same weights.
    max_work : float, default 300
        Refuse work that is estimated to take more seconds than this.

    Returns
    -------
    PoleEnclosure

    Raises
    ------
    Refused
        If an argument is invalid or past a limit.
    Undecided
        If `terms` is too small to prove the enclosure.

    References
    ----------
    Theorem 7 and Section S16 of the paper.

    Examples
    --------
    >>> import verify
    >>> rho_3 = verify.enclose_pole(3, digits=6)
    >>> rho_3
    PoleEnclosure(0.879316 < rho_3 < 0.879317)
    >>> rho_3.lower, float(rho_3), rho_3 < 0.88
    (Fraction(219829, 250000), 0.8793165, True)
    """
    request = digit_count(digits), summation(method, terms, max_work, dim, estimate)
    return poles.certify_weight(checked_j(j), *request)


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
    executor: Executor | None = None,
    progress: Progress = quietly,
) -> PoleRun:
    """Enclose the exceptional weight rho_j for each j in a list.

    Parameters
    ----------
    indices : iterable of int
        Up to 100,000 values of j.
    digits, method, terms, dim, estimate, max_work
        As for `enclose_pole`. `max_work` applies to the whole list.
    out : path, optional
        A folder, to which each certificate is written as soon as it is found. Certificates that
        are there already are checked again, and kept if they prove what is asked.
    executor : concurrent.futures.Executor, optional
        Runs the work. Any executor will do, but only processes run in parallel.
    progress : callable, optional
        Called with the number of weights done and their total.

    Returns
    -------
    PoleRun

    Examples
    --------
    >>> import verify
    >>> verify.enclose_poles([1, 2, 3], digits=6)
    j  lower     upper
    1  0.713518  0.713519
    2  0.830193  0.830194
    3  0.879316  0.879317
    """
    chosen = [checked_j(j) for j in islice(indices, MAX_LIST + 1)]
    require(0 < len(chosen) <= MAX_LIST, f"give from 1 to {MAX_LIST:,} values of j")
    request = digit_count(digits), summation(method, terms, max_work, dim, estimate)
    folder = None if out is None else make_folder(Path(out))
    return certify_weights(chosen, *request, folder, executor, progress)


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
    """Decide whether lower < rho_j < upper.

    Parameters
    ----------
    j : int
        Which exceptional weight.
    lower, upper : str, int, Fraction or float
        The claimed ends, between 0 and 1. They are read exactly; a float is read as it prints.
    method, terms, dim, estimate, max_work
        As for `enclose_pole`.

    Returns
    -------
    Judgement

    Examples
    --------
    The paper's enclosure of rho_3 is right, but 100 terms are too few to show it.

    >>> import verify
    >>> verify.judge_claim(3, "0.87931690045595", "0.87931690045599")
    Judgement(0.87931690045595 < rho_3 < 0.87931690045599 holds)
    >>> print(verify.judge_claim(3, "0.87931690045595", "0.87931690045599", terms=100).verdict)
    undecided
    """
    claim = Pole(checked_j(j), unit(lower, "the lower end"), unit(upper, "the upper end"))
    return poles.decide_claim(claim, summation(method, terms, max_work, dim, estimate))


def enclose_at(
    j: int,
    rho: Number,
    *,
    digits: int = DIGITS,
    method: Method | None = None,
    terms: int | None = None,
    max_work: float = MAX_WORK,
) -> PointValues:
    """Enclose the functions E_j and H_j, whose one zero is rho_j, at a given weight.

    Parameters
    ----------
    j : int
        From 0. E_0 has no zero.
    rho : str, Fraction or float
        The weight, between 0 and 1.
    digits, method, terms, max_work
        As for `enclose_pole`. With fixed `terms` you may get fewer digits than you asked for.

    Returns
    -------
    PointValues

    References
    ----------
    Theorem 5 defines E_j, and Section S16 defines H_j.

    Examples
    --------
    >>> import verify
    >>> verify.enclose_at(1, "2/3").E < 0 < verify.enclose_at(1, "3/4").E
    True
    """
    point = whole(j, "j", 0, MAX_J), unit(rho, "rho"), digit_count(digits)
    certificate = poles.certify_point(*point, one_dimensional(method, terms, max_work))
    return PointValues(certificate.statement.values.E, certificate.statement.values.H, certificate)


def enclose_limit(*, digits: int = DIGITS, max_work: float = MAX_WORK) -> LimitEnclosure:
    """Enclose L, the limit of j (1 - rho_j) as j grows.

    That the limit exists is not in the paper. It rests on the written proof in docs/beyond.md.

    Parameters
    ----------
    digits, max_work
        As for `enclose_pole`.

    Returns
    -------
    LimitEnclosure

    Examples
    --------
    >>> import verify
    >>> verify.enclose_limit(digits=5)
    LimitEnclosure(0.417311 < L < 0.417312)
    """
    certificate = certify_limit(digit_count(digits), max_work)
    claim = certificate.statement
    return LimitEnclosure(claim.lower, claim.upper, claim.eigenvalue, certificate)


def answer_limit(options: Namespace, digits: int) -> Answer:
    require(options.terms is options.method is None, "--limit takes no --terms or --method")
    destination, budget = Destination(options, 1), options.max_work
    with progress_bar("the limit"):
        limit = enclose_limit(digits=digits, max_work=budget)
        indices = [checked_j(j) for j in options.j or COMPARED]
        # These digits of L and of rho_j give ten digits of each quantity that is shown.
        of_limit, of_weights = (k * len(str(max(indices))) + 14 for k in (2, 3))
        weights = enclose_poles(indices, digits=of_weights, max_work=budget).poles
        finer = limit if digits >= of_limit else enclose_limit(digits=of_limit, max_work=budget)
    destination.write(limit.certificate, "limit")
    approaches = [approach(finer.certificate.statement, weight) for weight in weights]
    return pole_answers.limit(limit.certificate.statement, approaches)


def answer_weights(options: Namespace, digits: int, choices: dict[str, Any]) -> Answer:
    indices = [checked_j(j) for j in options.j]
    jobs = 1 if options.jobs is None else whole(options.jobs, "--jobs", 1, 1024)
    destination, request = Destination(options, len(indices)), (digits, summation(**choices))
    with worker_pool(min(jobs, len(indices))) as pool, progress_bar("weights") as progress:
        found = certify_weights(indices, *request, destination.folder, pool, progress)
    if destination.file:
        destination.write(found.poles[0].certificate, "pole")
    printed = {
        j: judge_claim(**vars(printed_weight(j, PRINTED)), terms=terms)
        for j, terms in PAPER_TERMS.items()
        if j in indices and choices["dim"] == 1
    }
    return pole_answers.enclosures(found, printed)


def answer(options: Namespace) -> Answer:
    digits = digit_count(DIGITS if options.digits is None else options.digits)
    dim = 1 if options.dim is None else options.dim
    sums = keywords(options, "method", "terms", "max_work")
    choices: dict[str, Any] = sums | {"dim": dim, "estimate": options.estimate}
    if options.limit or options.at is not None:
        require(summation(**choices).dim == 1, "--at and --limit are for one dimension: drop --dim")
    if options.limit:
        return answer_limit(options, digits)
    require(options.j is not None, "say which weight, such as --j 3, or ask for --limit")
    if options.claim is None and options.at is None:
        return answer_weights(options, digits, choices)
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
        "Enclose the exceptional weight rho_j of Theorem 7, with proof. It is the one weight at\n"
        "which the pole kappa_j = (1 - rho) rho^(2j) is an eigenvalue of the limit law.",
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
    parser.add_argument("--j", type=whole_numbers, help="which weights: 3, or 1-100, or 1,5,9")
    task = parser.add_mutually_exclusive_group()
    text = "decide if rho_j is in this interval"
    task.add_argument("--claim", nargs=2, metavar=("LOWER", "UPPER"), help=text)
    text = "enclose E_j and H_j, whose zero is rho_j, at this weight"
    task.add_argument("--at", metavar="RHO", help=text)
    task.add_argument("--limit", action="store_true", help="enclose the limit of j (1 - rho_j)")
    parser.add_argument("--terms", type=whole_number, metavar="N", help="use exactly N terms")
    text = "lambert (Section S16.3; the default with --terms), series (Section S13), "
    text += "split or expansion (by default, whatever is quickest)"
    parser.add_argument("--method", choices=CHOICES, help=text)
    parser.add_jobs("1")
    parser.add_dimension()
    parser.add_estimate()
    parser.add_enclosure_options(None, str(DIGITS))
    return run(parser, answer, argv)


if __name__ == "__main__":
    raise SystemExit(main())
