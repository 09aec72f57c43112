"""Quantiles and p-values of the test statistic's limit law, T = sum lambda_i N_i^2.

>>> from verify.calibration import enclose_quantile
>>> quantile = enclose_quantile("0.95", rho="0.5", digits=6)
>>> quantile.lower, quantile.upper
(Fraction(174683, 250000), Fraction(698733, 1000000))
"""

from argparse import Namespace
from collections.abc import Sequence
from functools import partial

from verify.certify.arguments import Number, digit_count, exact, law_from
from verify.certify.law import WEIGHTS, Enclosure, certify_p_value, certify_quantile, require_level
from verify.certify.work import MAX_WORK, counted
from verify.console import Answer, Destination, Parser, progress_bar, run
from verify.console.spectrum_answers import law_answer
from verify.exact.numbers import show
from verify.exact.spectrum import Estimate

__all__ = ["Enclosure", "enclose_p_value", "enclose_quantile", "main"]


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
    """Enclose a critical value of the Epps-Pulley or BHEP test in large samples.

    This is the q with P(T <= q) = level, where T is the limit of the statistic under normality.

    Parameters
    ----------
    level : number
        Between 0 and 1, such as "0.95" for a test at 5%. Strings and fractions are read exactly.
    rho, beta : number, optional
        The Gaussian weight of the test. Give exactly one; beta = sqrt(rho) / (1 - rho).
    estimate : {"both", "mean", "variance", "none"}, optional
        Which parameters of the normal law are estimated from the sample.
    digits : int, optional
        Significant digits: upper - lower is at most 10^(1 - digits) times the value.
    dim : int, optional
        The dimension of the data, up to 100.
    max_work : float, optional
        Refuse work that is estimated to take more seconds than this.

    Returns
    -------
    Enclosure
        Proved bounds `lower` and `upper`, the `routes` that proved them, and a `certificate`.

    Raises
    ------
    Refused
        If an argument is invalid or past a limit.
    Undecided
        If the bounds could not be proved, or if the two routes disagree.

    References
    ----------
    .. [1] Gkoumas, Papadatos and Trevezas, "Hermite Spectra and Kernel Factorization for
       Gaussian-Weighted Tests of Normality", Proposition 11 and Table 2.

    Examples
    --------
    >>> import verify
    >>> found = verify.enclose_quantile("0.95", beta=1, digits=6)
    >>> found
    Enclosure(0.378163 <= the 0.95 quantile <= 0.378164)
    >>> found.routes
    ('determinant', 'eigenvalues')
    """
    law = law_from(rho, beta, estimate, dim)
    return certify_quantile(law, exact(level, "level"), digit_count(digits), max_work)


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
    """Enclose the p-value of the Epps-Pulley or BHEP test in large samples.

    This is P(T > statistic), where T is the limit of the statistic under normality. For a p-value
    below 1e-4000, the bounds are 0 and 1e-4000.

    Parameters
    ----------
    statistic : number
        The observed value. Strings and fractions are read exactly, and a float as it prints.
    rho, beta : number, optional
        The Gaussian weight of the test. Give exactly one; beta = sqrt(rho) / (1 - rho).
    estimate : {"both", "mean", "variance", "none"}, optional
        Which parameters of the normal law are estimated from the sample.
    digits : int, optional
        Significant digits: upper - lower is at most 10^(1 - digits) times the value.
    dim : int, optional
        The dimension of the data, up to 100.
    max_work : float, optional
        Refuse work that is estimated to take more seconds than this.

    Returns
    -------
    Enclosure
        Proved bounds `lower` and `upper`, the `routes` that proved them, and a `certificate`.

    Raises
    ------
    Refused
        If an argument is invalid or past a limit.
    Undecided
        If the bounds could not be proved, or if the two routes disagree.

    References
    ----------
    .. [1] Gkoumas, Papadatos and Trevezas, "Hermite Spectra and Kernel Factorization for
       Gaussian-Weighted Tests of Normality", Proposition 11 and Table 2.

    Examples
    --------
    >>> import verify
    >>> found = verify.enclose_p_value(2, beta=1, dim=2, digits=4)
    >>> found
    Enclosure(6.5788e-8 <= P(T > 2) <= 6.5789e-8)
    >>> found < 0.05
    True
    """
    law = law_from(rho, beta, estimate, dim)
    return certify_p_value(law, exact(statistic, "statistic"), digit_count(digits), max_work)


def answer(options: Namespace) -> Answer:
    name, key = ("quantile", "level") if options.quantile else ("p_value", "statistic")
    certify = certify_quantile if options.quantile else certify_p_value
    values = [exact(text, key) for text in options.quantile or options.pvalue]
    dim, digits = 1 if options.dim is None else options.dim, digit_count(options.digits)
    law = law_from(options.rho, options.beta, options.estimate, dim)
    WEIGHTS.admit(law.weight)
    for level in values if options.quantile else ():
        require_level(level)
    destination, found = Destination(options, len(values)), []
    with progress_bar("computing") as progress:
        for value in counted(values, progress):
            found.append(certify(law, value, digits, options.max_work / len(values)))
            stem = f"{name}-{show(value).replace('/', '_')[:200]}"
            destination.write(found[-1].certificate, stem)
    return law_answer(found, with_dim=options.dim is not None)


def main(argv: Sequence[str] | None = None) -> int:
    parser = Parser(
        "verify.calibration",
        "Prove bounds on critical values and p-values of the Epps-Pulley test in large samples.",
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
    add_values = partial(task.add_argument, nargs="+", action="extend")
    add_values("--quantile", metavar="LEVEL", help="such as 0.95")
    add_values("--pvalue", metavar="T", help="observed values of the statistic")
    parser.add_enclosure_options(12)
    return run(parser, answer, argv)


if __name__ == "__main__":
    raise SystemExit(main())
