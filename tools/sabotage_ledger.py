"""Plant errors in the formulas behind the audit's checks, and see that their rows stop holding.

The errors are listed in sabotage_ledger.toml. Each is made in a new process, as the package is
imported, so no file is changed. Only the checks that the error names are run.
"""

import multiprocessing
import tempfile
import tomllib
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from importlib.machinery import SourceFileLoader
from pathlib import Path
from shutil import copytree
from types import CodeType

PACKAGE = Path(__file__).resolve().parents[1] / "verify"
LIBRARIES = ["sympy", "numpy", "flint"]


@dataclass(frozen=True)
class Plant:
    """`edits` are (file, old text, new text). Each check whose title has one of the phrases in
    `breaks` must notice. The certificates in `rebuild` are first made anew, with the error."""

    edits: Sequence[Sequence[str]]
    breaks: Sequence[str]
    rebuild: Sequence[str] = ()
    replications: int = 2500

    def __str__(self) -> str:
        file, old, new = self.edits[0]
        return f"{file}: {old!r} -> {new!r}"

    def sources(self) -> dict[Path, str]:
        edited: dict[Path, str] = {}
        for file, old, new in self.edits:
            text = edited.get(PACKAGE / file) or (PACKAGE / file).read_text(encoding="utf-8")
            if text.count(old) != 1:
                raise ValueError(f"{file} has {old!r} {text.count(old)} times, and not once")
            edited[PACKAGE / file] = text.replace(old, new)
        return edited

    def aims_at(self, title: str) -> bool:
        return any(phrase in title for phrase in self.breaks)


def read_plants() -> list[Plant]:
    table = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
    return [Plant(**plant) for plant in table["plant"]]


def import_from(edited: dict[Path, str]) -> None:
    unedited = SourceFileLoader.get_code

    def get_code(loader: SourceFileLoader, name: str) -> CodeType | None:
        text = edited.get(Path(loader.path).resolve())
        return unedited(loader, name) if text is None else compile(text, loader.path, "exec")

    SourceFileLoader.get_code = get_code


def verdicts_here(plant: Plant) -> dict[tuple[str, str], str]:
    """It must run in a process that has not imported the package."""
    import_from(plant.sources())
    from verify.certify.files import save, shipped
    from verify.paper.audit import Row, by_part, run_check
    from verify.paper.ledger import ALL_CHECKS, BEYOND, CHECKS, PAPER
    from verify.paper.printed import PRINTED
    from verify.paper.recipes import all_recipes
    from verify.paper.sources import Sources

    with tempfile.TemporaryDirectory() as scratch:
        folder = copytree(shipped(), Path(scratch, "all")) if plant.rebuild else shipped()
        for name in plant.rebuild:
            save(all_recipes()[name](), folder / f"{name}.json")
        sources = Sources(folder, PRINTED, plant.replications)
        results = {c: run_check(c, sources) for c in ALL_CHECKS if plant.aims_at(c.title)}
    return {
        (row.name, check.title): str(Row(row, by_part(row, {check: results[check]})).verdict)
        for row in (*PAPER, *BEYOND)
        for check in CHECKS.get(row.label, ())
        if check in results
    }


def verdicts(plant: Plant) -> dict[tuple[str, str], str]:
    """For each row and each of its checks that is aimed at, the verdict that this check alone
    gives the row. A crash is raised, since it would show nothing about the check."""
    forking = "forkserver" in multiprocessing.get_all_start_methods()
    context = multiprocessing.get_context("forkserver" if forking else "spawn")
    context.set_forkserver_preload(LIBRARIES)
    with ProcessPoolExecutor(1, context) as pool:
        return pool.submit(verdicts_here, plant).result()


def missed(plant: Plant) -> list[str]:
    """The rows and checks that let the error through."""
    found = verdicts(plant)
    idle = [p for p in plant.breaks if not any(p in title for _, title in found)]
    blind = [key for key, verdict in found.items() if verdict not in ("fails", "undecided")]
    return [f"no check has {p!r} in its title" for p in idle] + [": ".join(key) for key in blind]


def sabotage_ledger() -> int:
    """Print the errors that survive, and return how many did."""
    plants, survived = read_plants(), 0
    for plant in plants:
        if blind := missed(plant):
            survived += 1
            print(f"survived: {plant}", *blind, sep="\n  ", flush=True)
    print(f"{len(plants) - survived} of {len(plants)} errors in the ledger were caught")
    return survived
