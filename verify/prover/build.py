"""Compiling Coq files in parallel, each in a private folder that holds only what it requires."""

import hashlib
import os
import tempfile
import threading
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager, suppress
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

from verify.exact.verdicts import Undecided
from verify.prover.axioms import QUESTIONS, read_axioms
from verify.prover.cache import Cache, Compiled, default_folder
from verify.prover.coq import FLAGS, Coq, find_program
from verify.prover.processes import Run, cleaning_up_on_signals, run
from verify.prover.sources import ROOT, Source

FILE_SECONDS = 3600.0  # only to end a tactic that a misprint has sent into a loop
RECHECK_SECONDS = 4 * 3600.0


class Build:
    """The files that one run has compiled or taken from the cache.

    They are copied to a private folder, the shelf, so that a later change to the cache cannot
    affect this run.
    """

    def __init__(self, coq: Coq, cache: Cache, scratch: Path, pool: ThreadPoolExecutor) -> None:
        self.coq, self.cache, self.scratch, self.pool = coq, cache, scratch, pool
        self.shelf = scratch / "shelf"
        self.stop = threading.Event()
        self.outputs: dict[str, str] = {}
        self.digests: dict[str, dict[str, str]] = {}  # of each file, and of all below it

    def below(self, source: Source) -> dict[str, str]:
        return {name: d for need in source.requires for name, d in self.digests[need].items()}

    def compile(self, source: Source, limit: float) -> tuple[Run, bytes]:
        """Run Coq on a file whose requirements are made. The cache is neither read nor written."""
        with tempfile.TemporaryDirectory(dir=self.scratch) as folder:
            for name in self.below(source):
                os.link(library_path(self.shelf, name), library_path(Path(folder), name))
            target = library_path(Path(folder), source.name)
            target.with_suffix(".v").write_text(source.text, "utf-8")
            command = [*self.coq.compiler, *FLAGS, "-Q", ".", ROOT, source.path]
            ran = run(command, Path(folder), limit, self.stop)
            if ran.accepted and not target.is_file():
                ran = Run(False, "Error: coqc wrote no library")
            return ran, target.read_bytes() if ran.accepted else b""

    def obtain(self, source: Source) -> Compiled:
        inputs = self.coq.identity, source.name, source.text, sorted(self.below(source).items())
        key = hashlib.sha256(repr(inputs).encode()).hexdigest()
        if found := self.cache.get(key):
            return found
        ran, library = self.compile(source, FILE_SECONDS)
        if not ran.accepted:
            raise Undecided(f"Coq does not accept {source.path} ({ran.complaint()})")
        with suppress(Undecided):  # a list of axioms is kept only if we accept it
            if source.name.startswith(f"{QUESTIONS}."):
                read_axioms(ran.output)
            self.cache.put(key, (ran.output, library))
        return ran.output, library

    def make(self, sources: Mapping[str, Source], progress: Callable[[int, int], None]) -> None:
        """Make every file, or raise `Undecided` at the first that Coq does not accept."""
        order = TopologicalSorter({name: source.requires for name, source in sources.items()})
        try:
            order.prepare()
        except CycleError as cycle:
            raise Undecided(f"the files {', '.join(cycle.args[1])} require each other") from None
        running: dict[Future[Compiled], Source] = {}
        while order.is_active():
            progress(len(self.outputs), len(sources))
            for name in order.get_ready():
                running[self.pool.submit(self.obtain, sources[name])] = sources[name]
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                source = running.pop(future)
                self.shelve(source, *future.result())
                order.done(source.name)
        progress(len(sources), len(sources))
        self.cache.prune()

    def shelve(self, source: Source, output: str, library: bytes) -> None:
        library_path(self.shelf, source.name).write_bytes(library)
        digest = hashlib.sha256(library).hexdigest()
        self.digests[source.name] = self.below(source) | {source.name: digest}
        self.outputs[source.name] = output

    def recheck(self) -> None:
        """Have coqchk, which runs no tactic, replay each file made and every library below."""
        options = ["-silent", "-bytecode-compiler", "yes", "-Q", ".", ROOT]
        command = [*find_program("coqchk"), *options, *(f"{ROOT}.{n}" for n in self.outputs)]
        ran = run(command, self.shelf, RECHECK_SECONDS, self.stop)
        if not ran.accepted:
            raise Undecided(f"coqchk does not accept the proofs ({ran.complaint()})")


def library_path(folder: Path, name: str) -> Path:
    path = folder.joinpath(*name.split(".")).with_suffix(".vo")
    path.parent.mkdir(parents=True, exist_ok=True)
    return path


@contextmanager
def building(coq: Coq, jobs: int) -> Iterator[Build]:
    """However the block ends, no Coq process and no scratch file outlives it."""
    cache = Cache(default_folder())
    with cleaning_up_on_signals(), tempfile.TemporaryDirectory(prefix="hermite-verify-") as scratch:
        build = Build(coq, cache, Path(scratch), ThreadPoolExecutor(jobs))
        try:
            yield build
        finally:
            build.stop.set()
            build.pool.shutdown(cancel_futures=True)
