"""The paper's algebraic identities, proved for all weights."""

import sys
from argparse import Namespace
from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from typing import get_args

from verify.certify.arguments import digit_count
from verify.certify.identities import (
    QUADRATURE_WEIGHTS,
    Name,
    identity_certificate,
    quadrature_certificate,
)
from verify.certify.kinds import Outcome, prove, trusted
from verify.certify.work import MAX_WORK, Progress, quietly
from verify.console import Answer, Destination, Parser, keywords, progress_bar, run
from verify.console.check_answer import identities_answer
from verify.exact.certificate import Certificate
from verify.exact.numbers import show
from verify.exact.verdicts import Refused, Refuted, Undecided, Verdict

__all__ = ["NAMES", "main", "prove_identities"]

NAMES: tuple[str, ...] = (*get_args(Name), "quadrature")


def certificates_for(names: Iterable[str] | None, digits: int) -> dict[str, Certificate]:
    known = {name: {name: identity_certificate(name)} for name in get_args(Name)}
    known["quadrature"] = {
        f"quadrature-{show(rho)}": quadrature_certificate(rho, digit_count(digits))
        for rho in QUADRATURE_WEIGHTS
    }
    chosen: dict[str, Certificate] = {}
    for name in NAMES if names is None else [names] if isinstance(names, str) else names:
        if (key := name.lower().replace("-", "_")) not in known:
            near = " or ".join(get_close_matches(key, NAMES, cutoff=0.5)) or "one that --help lists"
            raise Refused(f"no identity is named {name[:40]!a}: try {near}")
        chosen |= known[key]
    if not chosen:
        raise Refused("the list of identities is empty: there is nothing to check")
    return chosen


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
    chosen, outcomes = certificates_for(names, digits), {}
    for name, certificate in chosen.items():
        outcomes[name] = attempt(certificate, max_work)
        progress(len(outcomes), len(chosen))
    return outcomes


def answer(options: Namespace) -> Answer:
    chosen = certificates_for(options.names or None, options.digits)
    destination = Destination(options, len(chosen))
    asked = keywords(options, "digits", "max_work")
    with progress_bar("identities") as progress:
        outcomes = prove_identities(options.names or None, **asked, progress=progress)
    for name, certificate in chosen.items():
        if outcomes[name].verdict == Verdict.HOLDS:
            stem = f"identity-{name}" if certificate.kind == "identity" else name
            destination.write(certificate, stem)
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
    sys.exit(main())
