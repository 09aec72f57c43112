"""Audit the whole paper. As the script `hermite-verify`, also run any of the other commands."""

import sys
from argparse import Namespace
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from verify.certify.files import require_writable, write_bytes
from verify.certify.work import cores
from verify.console import Answer, Parser, keywords, progress_bar, run
from verify.console.options import script_name
from verify.console.workers import worker_pool
from verify.exact.verdicts import require

COMMANDS = (
    "poles",
    "spectrum",
    "crossings",
    "identities",
    "calibration",
    "sample",
    "check",
    "formal",
)
USEFUL_JOBS, MAX_JOBS = 16, 256  # past 16, the longest check sets the time


def default_jobs() -> int:
    """One job for each core, or just one if `main` was called from another program.

    A worker may import the program's main module again, which would run an unguarded script twice.
    """
    spec = getattr(sys.modules.get("__main__"), "__spec__", None)
    started = getattr(spec, "name", None) == "verify.__main__"
    return cores(USEFUL_JOBS) if started or script_name() == "hermite-verify" else 1


def answer(options: Namespace) -> Answer:
    from verify.console.audit_answer import audit_answer
    from verify.paper.audit import audit_paper, select
    from verify.paper.recipes import rebuild

    folder, page = options.rebuild or options.certificates, options.html
    require("" not in (options.rebuild, options.certificates, page), "a path is empty: give one")
    only = options.only and [name for names in options.only for name in names.split(",")]
    if only:
        select(only)
    jobs = default_jobs() if options.jobs is None else options.jobs
    require(1 <= jobs <= MAX_JOBS, f"--jobs must be from 1 to {MAX_JOBS}")
    if page:
        from verify.report.page import render

        require_writable(Path(page))
    with worker_pool(jobs) as pool:
        if options.rebuild:
            with progress_bar("rebuilding") as progress:
                rebuild(Path(options.rebuild), progress)
        with progress_bar("auditing") as progress:
            asked = keywords(options, "simulate", "formal") | {"certificates": folder}
            audit = audit_paper(only, progress=progress, executor=pool, **asked)
    if page:
        with progress_bar("drawing"):
            write_bytes(Path(page), render(audit).encode())
    return audit_answer(audit, verbose=options.verbose)


def main(argv: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if argv is None else argv)
    if arguments and arguments[0] in COMMANDS:
        return int(import_module(f"verify.{arguments[0]}").main(arguments[1:]))
    parser = Parser(
        "verify",
        "Audit the paper: each statement, its verdict and its evidence.\n"
        f"The other commands are {', '.join(COMMANDS)}:\n"
        "run them as python -m verify.COMMAND or as hermite-verify COMMAND.",
        ["", '--only "Theorem 7"', "--formal", "--simulate --html report.html", "--rebuild fresh/"],
    )
    text = "one statement, by its name or LaTeX label"
    parser.add_argument("--only", action="append", metavar="NAME", help=text)
    source = parser.add_mutually_exclusive_group()
    source.add_argument("--rebuild", metavar="DIR", help="compute all certificates anew, into DIR")
    source.add_argument("--certificates", metavar="DIR", help="audit from the certificates in DIR")
    parser.add_argument("--simulate", action="store_true", help="run the simulations too")
    parser.add_argument("--formal", action="store_true", help="have Coq prove what it can")
    parser.add_argument("--verbose", action="store_true", help="show every part and check")
    parser.add_jobs("one for each core, up to 16")
    parser.add_argument("--html", metavar="FILE", help="also write a self-contained report")
    if arguments and arguments[0] != "audit" and not arguments[0].startswith("-"):
        parser.add_argument("command", choices=COMMANDS)  # so that the error lists them
    return run(parser, answer, arguments[1:] if arguments[:1] == ["audit"] else arguments)


if __name__ == "__main__":
    sys.exit(main())
