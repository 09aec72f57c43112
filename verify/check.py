"""Check certificate files. Every number in a file is computed again.

>>> from verify.check import check_file, shipped
>>> check_file(shipped() / "printed-pole-3.json").words
'0.87931690045595 < rho_3 < 0.87931690045599'
"""

from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path

from verify.certify.arguments import concerning
from verify.certify.files import certificate_files, dumps, load, loads, shipped
from verify.certify.kinds import Outcome, judge
from verify.certify.work import MAX_WORK, counted
from verify.console import Answer, Parser, progress_bar, run
from verify.console.check_answer import check_answer
from verify.exact.certificate import Certificate

__all__ = ["Certificate", "Outcome", "check_certificate", "check_file", "main", "shipped"]


def check_certificate(certificate: Certificate, *, max_work: float = MAX_WORK) -> Outcome:
    """Check a certificate that is in memory, as if it had been read from a file.

    Parameters
    ----------
    certificate : Certificate
        Such as the `certificate` attribute of any result of this package.
    max_work : float, optional
        Refuse work that is estimated to take more seconds than this.

    Returns
    -------
    Outcome
        As for `check_file`.

    Examples
    --------
    >>> import verify
    >>> outcome = verify.check_certificate(verify.enclose_p_value("0.6", beta=1).certificate)
    >>> print(outcome.verdict, outcome.routes)
    holds ('determinant', 'eigenvalues')
    """
    return judge(loads(dumps(certificate)), max_work)  # the rules rely on the reader's type checks


def check_file(path: str | Path, *, max_work: float = MAX_WORK) -> Outcome:
    """Check that a certificate file proves its own statement.

    Parameters
    ----------
    path : str or Path
        A JSON file, such as the commands write with ``--out``.
    max_work : float, optional
        Refuse work that is estimated to take more seconds than this.

    Returns
    -------
    Outcome
        If its `verdict` is "holds", `words` is the statement proved and `relies_on` lists the
        lemmas assumed. Otherwise `words` says whether the statement is false or only unproved.

    Raises
    ------
    Refused
        If the file is unreadable or malformed, or asks for too much work.

    Examples
    --------
    >>> import verify
    >>> from verify.check import shipped
    >>> verify.check_file(shipped() / "surd-E_1_lower.json")
    Outcome(holds: at rho = 0.75, E_1 >= 313/288 - 7 sqrt(7)/18 > 0)
    """
    certificate = load(Path(path))
    with concerning(Path(path)):
        return judge(certificate, max_work)


def answer(options: Namespace) -> Answer:
    paths = [path for root in options.paths or [shipped()] for path in certificate_files(root)]
    checked = []
    with progress_bar("checking") as progress:
        for path in counted(paths, progress):
            certificate = load(path)
            name = str(path if options.paths else path.relative_to(shipped()))
            with concerning(path):
                checked.append((name, certificate, judge(certificate, options.max_work)))
    return check_answer(checked)


def main(argv: Sequence[str] | None = None) -> int:
    parser = Parser(
        "verify.check",
        "Check that each certificate proves its statement. Most kinds need only Python itself.",
        ["", "certificates/printed-pole-3.json", "--json my-certificates/"],
    )
    parser.add_argument("paths", nargs="*", metavar="FILE|DIR", help="default: the shipped ones")
    parser.add_budget()
    return run(parser, answer, argv)


if __name__ == "__main__":
    raise SystemExit(main())
