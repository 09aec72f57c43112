"""The paper's identities, proved for all parameters, and the overlaps confirmed by quadrature.

>>> from verify.identities import prove_identities
>>> [str(outcome.verdict) for outcome in prove_identities(["overlaps", "moment"]).values()]
['holds', 'holds']
"""

import sys
from argparse import Namespace
from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from typing import get_args

from verify.certify.arguments import digit_count
from verify.certify.identities import (
    QUADRATURE_WEIGHTS,
    Name,
    evidence_of,
    identity_certificate,
    quadrature_certificate,
)
from verify.certify.kinds import Outcome, prove, trusted
from verify.certify.work import MAX_WORK, Progress, quietly
from verify.console.check_answer import outcome_keys
from verify.console.options import Destination, Parser
from verify.console.output import Answer, basis, wrapped
from verify.console.progress import progress_bar
from verify.console.running import run
from verify.exact.certificate import Certificate
from verify.exact.numbers import show
from verify.exact.verdicts import Refused, Refuted, Undecided, Verdict
from verify.paper.model import worst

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
    """Derive these of `NAMES`, or all of them. `digits` is for the quadrature."""
    chosen, outcomes = certificates_for(names, digits), {}
    for name, certificate in chosen.items():
        outcomes[name] = attempt(certificate, max_work)
        progress(len(outcomes), len(chosen))
    return outcomes


def answer(options: Namespace) -> Answer:
    chosen = certificates_for(options.names or None, options.digits)
    destination = Destination(options, len(chosen))
    with progress_bar("identities") as progress:
        outcomes = prove_identities(
            options.names or None,
            digits=options.digits,
            max_work=options.max_work,
            progress=progress,
        )
    results, text = [], []
    for name, outcome in outcomes.items():
        symbolic, evidence = chosen[name].kind == "identity", evidence_of(name)
        results.append({"name": name, **outcome_keys(outcome), "evidence": evidence})
        text += [f"{outcome.verdict}: {name} ({evidence})", *wrapped(outcome.words, 2)]
        if outcome.verdict == Verdict.HOLDS:
            text += basis(outcome.trusted, outcome.relies_on, 2)
            destination.write(chosen[name], f"identity-{name}" if symbolic else name)
    return Answer(worst(outcome.verdict for outcome in outcomes.values()), results, text)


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
