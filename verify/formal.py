"""Have Coq prove the paper's theorems, or the statements of certificates. Coq is optional."""

import os
from argparse import Namespace
from collections.abc import Iterable, Sequence
from pathlib import Path

from verify.certify.files import certificate_files, load
from verify.certify.formal import Formal, prove_certificates, prove_theorems, theorem_names
from verify.certify.work import MAX_WORK, Progress, quietly
from verify.console import Answer, Parser, keywords, progress_bar, run
from verify.console.proof_answers import files_answer, theorems_answer
from verify.exact.verdicts import require

__all__ = ["Formal", "main", "prove_certificates", "prove_files", "prove_theorems", "theorem_names"]


def prove_files(
    paths: Iterable[str | Path] | str | Path,
    *,
    max_work: float = MAX_WORK,
    jobs: int | None = None,
    progress: Progress = quietly,
) -> list[Formal]:
    """Have Coq prove or refute the statement in each certificate file.

    Parameters
    ----------
    paths : path or iterable of paths
        Certificate files, or folders of them.
    max_work : float, default 300
        A file that is estimated to take more seconds than this is returned as not checked.
    jobs : int, optional
        How many Coq processes to run. By default one for each core, up to 8.
    progress : callable, optional
        Called with the number of steps done and their total.

    Returns
    -------
    list of Formal

    Raises
    ------
    Refused
        If a file is malformed, or if Coq is missing. The message says how to install it.

    Examples
    --------
    >>> import verify
    >>> (result,) = verify.prove_files("certificates/printed-pole-3.json")  # needs Coq
    >>> print(result.verdict)
    holds
    """
    roots = [paths] if isinstance(paths, str | os.PathLike) else list(paths)
    found = {str(path): load(path) for root in roots for path in certificate_files(root)}
    return prove_certificates(found, max_work=max_work, jobs=jobs, progress=progress)


def answer(options: Namespace) -> Answer:
    require(not (options.paths and options.coqchk), "--coqchk is for the theorems: give no file")
    with progress_bar("running Coq") as progress:
        if options.paths:
            asked = keywords(options, "max_work", "jobs")
            return files_answer(prove_files(options.paths, **asked, progress=progress))
        results = prove_theorems(coqchk=options.coqchk, jobs=options.jobs, progress=progress)
    return theorems_answer(results, coqchk=options.coqchk)


def main(argv: Sequence[str] | None = None) -> int:
    parser = Parser(
        "verify.formal",
        "Build the Coq proofs and list each theorem with its axioms, or prove certificates in Coq.",
        ["", "certificates/printed-pole-3.json", "--json my-certificates/", "--coqchk"],
    )
    parser.add_argument("paths", nargs="*", metavar="FILE|DIR", help="default: the theorems")
    parser.add_argument("--coqchk", action="store_true", help="also replay the proofs in coqchk")
    parser.add_jobs("one for each core, up to 8")
    parser.add_budget()
    return run(parser, answer, argv)


if __name__ == "__main__":
    raise SystemExit(main())
