"""The eigenvalues of the limit law of the Epps-Pulley statistic."""

import math
from argparse import Namespace
from collections.abc import Sequence

from verify.certify.arguments import Number, digit_count, law_from, whole
from verify.certify.eigenvalues import EigenvalueEnclosure, SpectrumEnclosure, eigenvalues_in
from verify.certify.files import MAX_SQUARED_DIGITS
from verify.certify.spectrum import MAX_COUNT, WEIGHTS, certify_spectrum
from verify.certify.work import MAX_WORK, Progress, quietly
from verify.console import Answer, Destination, Parser, keywords, progress_bar, run
from verify.console.options import whole_number
from verify.console.spectrum_answers import spectrum_answer
from verify.exact.spectrum import Estimate, Law
from verify.exact.verdicts import require
from verify.finders.plans import decay_rate, rough_rho

__all__ = ["EigenvalueEnclosure", "SpectrumEnclosure", "enclose_spectrum", "main"]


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
    """Enclose the largest eigenvalues lambda_i of the limit law, the law of sum lambda_i N_i^2.

    Their order and multiplicities are proved too, by counting eigenvalues in exact integers.

    Parameters
    ----------
    rho, beta : str, int, Fraction or float
        The Gaussian weight. Give one of the two; beta = sqrt(rho) / (1 - rho).
    estimate : {"both", "mean", "variance", "none"}, default "both"
        Which parameters of the normal law are estimated from the data.
    count : int, default 10
        How many distinct eigenvalues.
    digits : int, default 30
        Significant digits. Two eigenvalues that are close get enough to separate them.
    dim : int, default 1
        The dimension of the data. Above 1, this is the spectrum of the BHEP test.
    max_work : float, default 300
        Refuse work that is estimated to take more seconds than this.
    progress : callable, optional
        Called with the number of steps done and their total.

    Returns
    -------
    SpectrumEnclosure

    References
    ----------
    Theorems 5, S1 and S2, and Table 1 of the paper.

    Examples
    --------
    >>> import verify
    >>> spectrum = verify.enclose_spectrum(rho="0.5", count=2, digits=8)
    >>> spectrum
    n  parity  times  lower       upper
    0  odd     1      0.12194604  0.12194605
    1  even    1      0.09012582  0.090125821
    >>> float(spectrum.eigenvalues[0])
    0.121946045
    """
    law, count = law_from(rho, beta, estimate, dim), whole(count, "count", 1, MAX_COUNT)
    return eigenvalues_in(certify_spectrum(law, count, digit_count(digits), max_work, progress))


def require_room(law: Law, count: int, digits: int) -> None:
    """Before any work, refuse a spectrum whose certificate would be too large to read back.

    In one dimension, eigenvalue i is below rho^i. In more, the eigenvalues fall by a factor of
    rho^2 at least every five places.
    """
    WEIGHTS.admit(law.weight)
    decades = decay_rate(rough_rho(law.weight)) / math.log(10) / (2 if law.dim == 1 else 5)
    require(
        2 * sum((digits + i * decades) ** 2 for i in range(count)) <= MAX_SQUARED_DIGITS,
        "these eigenvalues are past the limit of a certificate file: ask for fewer, or drop --out",
    )


def answer(options: Namespace) -> Answer:
    destination, with_dim = Destination(options, 1), options.dim is not None
    dim = options.dim if with_dim else 1
    if options.out is not None:
        sizes = whole(options.count, "count", 1, MAX_COUNT), digit_count(options.digits)
        require_room(law_from(options.rho, options.beta, options.estimate, dim), *sizes)
    asked = keywords(options, "rho", "beta", "estimate", "count", "digits", "max_work")
    with progress_bar("eigenvalues") as progress:
        spectrum = enclose_spectrum(**asked, dim=dim, progress=progress)
    destination.write(spectrum.certificate, "spectrum")
    return spectrum_answer(spectrum, dim, with_dim=with_dim)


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
    raise SystemExit(main())
