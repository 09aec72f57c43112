"""The paper's algebraic identities, proved for all weights."""

from argparse import Namespace
from collections.abc import Iterable, Sequence

from verify.certify.arguments import digit_count
from verify.certify.identities import NAMES, certificates_for, file_stem
from verify.certify.kinds import Outcome, prove, trusted
from verify.certify.work import MAX_WORK, Progress, counted, quietly
from verify.console import Answer, Destination, Parser, keywords, progress_bar, run
from verify.console.check_answer import identities_answer
from verify.exact.certificate import Certificate
from verify.exact.verdicts import Refuted, Undecided, Verdict

__all__ = ["NAMES", "main", "prove_identities"]


def attempt(certificate: Certificate, max_work: float) -> Outcome:
    try:
        proved = prove(certificate, max_work)
    except (Refuted, Undecided) as reason:
        verdict = Verdict.FAILS if isinstance(reason, Refuted) else Verdict.UNDECIDED
        return Outcome(verdict, str(reason), trusted(certificate.kind))
    return Outcome(Verdict.HOLDS, proved.words, trusted(certificate.kind), proved.relies_on)


def prove_identities(
    names: Iterable[str] | None = None,
    *,
    digits: int = 40,
    max_work: float = MAX_WORK,
    progress: Progress = quietly,
) -> dict[str, Outcome]:
    """Prove the paper's identities symbolically, starting from the defining integrals.

    Parameters
    ----------
    names : iterable of str, optional
        Some of `verify.identities.NAMES`. By default, all. The name "quadrature" is a numerical
        check: it confirms the overlaps of Proposition 3 by integration, at three weights.
    digits : int, default 40
        The digits to which the quadrature must agree.
    max_work : float, default 300
        Refuse work that is estimated to take more seconds than this.
    progress : callable, optional
        Called with the number of identities done and their total.

    Returns
    -------
    dict of str to Outcome
        For each name, the `verdict`, and in `words` what was proved.

    Examples
    --------
    >>> import verify
    >>> print(verify.prove_identities(["overlaps"])["overlaps"].verdict)
    holds
    """
    chosen = certificates_for(names, digit_count(digits))
    return {name: attempt(chosen[name], max_work) for name in counted(chosen, progress)}


def answer(options: Namespace) -> Answer:
    chosen = certificates_for(options.names or None, digit_count(options.digits))
    destination = Destination(options, len(chosen))
    asked = keywords(options, "digits", "max_work")
    with progress_bar("identities") as progress:
        outcomes = prove_identities(options.names or None, **asked, progress=progress)
    for name, certificate in chosen.items():
        if outcomes[name].verdict == Verdict.HOLDS:
            destination.write(certificate, file_stem(name))
    return identities_answer(outcomes)


def main(argv: Sequence[str] | None = None) -> int:
    parser = Parser(
        "verify.identities",
        "Prove the paper's identities for all rho in (0, 1), from the defining integrals.",
        ["", "overlaps traces lambert", "quadrature --digits 60"],
    )
    parser.add_argument("names", nargs="*", metavar="NAME", help="any of " + ", ".join(NAMES))
    parser.add_enclosure_options(40, "40, for the quadrature")
    return run(parser, answer, argv)


if __name__ == "__main__":
    raise SystemExit(main())
