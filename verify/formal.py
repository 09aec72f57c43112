"""Have Coq prove the paper's theorems, or the statements of certificates. Coq is optional.

>>> from verify.formal import theorem_names
>>> "theorem_6" in theorem_names()
True

`prove_theorems()` and `prove_files([...])` each give a list of `Formal` results. Without Coq they
raise `Refused`, with the line that installs it.
"""

import os
import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path

from verify.certify.display import TRUST
from verify.certify.files import certificate_files, load
from verify.certify.formal import Formal, prove_certificates, prove_theorems, theorem_names
from verify.certify.work import MAX_WORK, Progress, quietly
from verify.console.options import Parser, whole_number
from verify.console.output import Answer, Table, wrapped
from verify.console.progress import progress_bar
from verify.console.running import run
from verify.exact.verdicts import Verdict, require
from verify.prover.axioms import groups

__all__ = ["Formal", "main", "prove_certificates", "prove_files", "prove_theorems", "theorem_names"]

OUTSIDE = "Propositions 2 and 3 (the matrix in Definitions.v is the paper's operator)"


def prove_files(
    paths: Iterable[str | Path] | str | Path,
    *,
    max_work: float = MAX_WORK,
    jobs: int | None = None,
    progress: Progress = quietly,
) -> list[Formal]:
    """Judge certificate files, or folders of them. Raises `Refused` if one is malformed."""
    roots = [paths] if isinstance(paths, str | os.PathLike) else list(paths)
    require(all(roots), "a path is empty: give a file or a folder")
    found = {str(path): load(path) for root in roots for path in certificate_files(Path(root))}
    return prove_certificates(found, max_work=max_work, jobs=jobs, progress=progress)


def overall(results: Sequence[Formal]) -> Verdict:
    verdicts = {result.verdict for result in results}
    return next(v for v in (Verdict.FAILS, Verdict.UNDECIDED, Verdict.HOLDS) if v in verdicts)


def label(result: Formal) -> str:
    return result.verdict if result.checked else "not checked"


def summary(results: Sequence[Formal], things: str) -> str:
    counts = Counter(map(label, results))
    if overall(results) == Verdict.HOLDS:
        return f"holds: all {len(results)} {things}"
    parts = ", ".join(f"{name} {count}" for name, count in sorted(counts.items()))
    return f"{overall(results)}: of {len(results)} {things}, {parts}"


def closing(results: Sequence[Formal], *, coqchk: bool) -> list[str]:
    if all(result.verdict == Verdict.UNDECIDED for result in results):
        return []
    checkers = TRUST["coq"] + " and by coqchk" * coqchk
    used = ", ".join(groups(axiom for result in results for axiom in result.axioms)) or "nothing"
    return wrapped(f"checked by {checkers}, with its axioms for {used}; relies on {OUTSIDE}")


def theorem_text(results: Sequence[Formal]) -> list[str | Table]:
    rows = [(r.name, r.verdict, ", ".join(groups(r.axioms))) for r in results]
    reasons = dict.fromkeys(r.words for r in results if r.verdict != Verdict.HOLDS)
    return [
        summary(results, "theorems of Statements.v"),
        Table(("theorem", "verdict", "axioms"), rows),
        *(line for reason in reasons for line in wrapped(reason)),
    ]


def file_text(results: Sequence[Formal]) -> list[str | Table]:
    text: list[str | Table] = []
    for result in results:
        text += [f"{label(result)}: {result.name}", *wrapped(result.words, 2)]
    if len(results) > 1:
        text += ["", summary(results, "certificates")]
    return text


def answer(options: Namespace) -> Answer:
    require(not (options.paths and options.coqchk), "--coqchk is for the theorems: give no file")
    with progress_bar("running Coq") as progress:
        if options.paths:
            results = prove_files(
                options.paths, max_work=options.max_work, jobs=options.jobs, progress=progress
            )
        else:
            results = prove_theorems(coqchk=options.coqchk, jobs=options.jobs, progress=progress)
    text = file_text(results) if options.paths else theorem_text(results)
    text += closing(results, coqchk=options.coqchk)
    return Answer(overall(results), [vars(result) for result in results], text)


def main(argv: Sequence[str] | None = None) -> int:
    parser = Parser(
        "verify.formal",
        "Build the Coq proofs and list each theorem with its axioms, or prove certificates in Coq.",
        ["", "certificates/printed-pole-3.json", "--json my-certificates/", "--coqchk"],
    )
    parser.add_argument("paths", nargs="*", metavar="FILE|DIR", help="default: the theorems")
    parser.add_argument("--coqchk", action="store_true", help="also replay the proofs in coqchk")
    parser.add_argument(
        "--jobs", type=whole_number, metavar="N", help="processes (default: one a core, up to 8)"
    )
    parser.add_budget()
    return run(parser, answer, argv)


if __name__ == "__main__":
    sys.exit(main())
