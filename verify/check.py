"""Check certificate files. Every number in a file is recomputed, and none is believed.

>>> from verify.check import check_file, shipped
>>> check_file(shipped() / "printed-pole-3.json").words
'0.87931690045595 < rho_3 < 0.87931690045599'
"""

import sys
from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path

from verify.certify.files import certificate_files, dumps, load, loads, shipped
from verify.certify.kinds import Outcome, judge
from verify.certify.work import MAX_WORK
from verify.console.options import Parser
from verify.console.output import Answer, basis, wrapped
from verify.console.progress import progress_bar
from verify.console.running import run
from verify.exact.certificate import Certificate
from verify.exact.verdicts import Refused, Verdict, require

__all__ = ["Certificate", "Outcome", "check_certificate", "check_file", "main", "shipped"]


def check_certificate(certificate: Certificate, *, max_work: float = MAX_WORK) -> Outcome:
    """Judge a certificate in memory, such as the `certificate` of any result of this package."""
    return judge(loads(dumps(certificate)), max_work)  # the rules rely on the reader's type checks


def check_file(path: str | Path, *, max_work: float = MAX_WORK) -> Outcome:
    """Judge one file. Raises `Refused` if it is unreadable, malformed or past a limit."""
    return judge_from(Path(path), load(Path(path)), max_work)


def judge_from(path: Path, certificate: Certificate, max_work: float) -> Outcome:
    try:
        return judge(certificate, max_work)
    except Refused as refusal:
        raise Refused(f"{path}: {refusal}") from None


def answer(options: Namespace) -> Answer:
    require(all(options.paths), "a path is empty: give a file or a folder")
    roots = [Path(path) for path in options.paths] or [shipped()]
    paths = [path for root in roots for path in certificate_files(root)]
    results, text = [], []
    with progress_bar("checking") as progress:
        for done, path in enumerate(paths):
            progress(done, len(paths))
            certificate = load(path)
            outcome = judge_from(path, certificate, options.max_work)
            name = str(path if options.paths else path.relative_to(shipped()))
            result = {"name": name, "kind": certificate.kind, "statement": certificate.statement}
            results.append(result | vars(outcome))
            text += [f"{outcome.verdict}: {name}", *wrapped(outcome.words, 2)]
            if outcome.verdict == Verdict.HOLDS:
                text += basis(outcome.trusted, outcome.relies_on, 2)
    held = sum(result["verdict"] == Verdict.HOLDS for result in results)
    verdict = Verdict.HOLDS if held == len(paths) else Verdict.FAILS
    if len(paths) > 1:
        failed = len(paths) - held
        words = f"{failed} of {len(paths)} certificates" if failed else f"all {held} certificates"
        text += ["", f"{verdict}: {words}"]
    return Answer(verdict, results, text)


def main(argv: Sequence[str] | None = None) -> int:
    parser = Parser(
        "verify.check",
        "Check certificates from scratch. Those in integers need no library, even under python -S.",
        ["", "certificates/printed-pole-3.json", "--json my-certificates/"],
    )
    parser.add_argument("paths", nargs="*", metavar="FILE|DIR", help="default: the shipped ones")
    parser.add_budget()
    return run(parser, answer, argv)


if __name__ == "__main__":
    sys.exit(main())
