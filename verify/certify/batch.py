"""Enclose many exceptional weights in one run, which may be parallel and can be resumed."""

from collections.abc import Sequence
from concurrent.futures import Executor
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import Literal

from verify.certify.display import table
from verify.certify.files import load, save
from verify.certify.kinds import prove
from verify.certify.poles import PoleEnclosure, certify_weight
from verify.certify.rounding import has_digits
from verify.certify.summation import AnySummation, working_digits
from verify.certify.work import Progress, afford
from verify.exact.numbers import Bounds
from verify.exact.verdicts import Refused, Refuted, Undecided

Origin = Literal["found", "kept", "replaced"]


@dataclass(frozen=True, repr=False)
class PoleRun:
    """Enclosures of several exceptional weights.

    Attributes
    ----------
    poles : tuple of PoleEnclosure
        One for each j, in the order asked.
    increasing : bool
        Whether the enclosures prove that these rho_j increase strictly with j.
    kept, replaced : tuple of int
        The j whose certificate was in the folder already and passed, or had to be computed again.
    """

    poles: tuple[PoleEnclosure, ...]
    kept: tuple[int, ...]
    replaced: tuple[int, ...]

    def __repr__(self) -> str:
        return table(["j", "lower", "upper"], [(p.j, p.lower, p.upper) for p in self.poles])

    @property
    def increasing(self) -> bool:
        distinct = sorted({rho.j: rho for rho in self.poles}.values(), key=lambda rho: rho.j)
        return all(first.upper <= second.lower for first, second in pairwise(distinct))


def weight_stem(j: int, dim: int = 1) -> str:
    """The stem of the file of rho_j, in an output folder as among the shipped certificates."""
    return f"pole-{j:03}" if dim == 1 else f"pole-{j:03}-dim-{dim}"


def find_or_reuse(
    j: int, digits: int, summation: AnySummation, folder: Path | None
) -> tuple[PoleEnclosure, Origin]:
    """Enclose one rho_j. A saved file is kept if it answers the request and the checker accepts it.

    The arguments and the result can be pickled, so any executor can run this.
    """
    if folder is None or not (path := folder / f"{weight_stem(j, summation.dim)}.json").exists():
        return certify_weight(j, digits, summation), "found"
    with suppress(Refused, Refuted, Undecided):
        saved = load(path)
        if saved.kind == ("pole" if summation.dim == 1 else "bhep_pole"):
            rho = PoleEnclosure.of(saved)
            precise = has_digits(Bounds(rho.lower, rho.upper), working_digits(j, digits))
            if precise and (rho.j, rho.dim) == (j, summation.dim) and summation.admits(rho.witness):
                prove(saved, summation.max_work)
                return rho, "kept"
    return certify_weight(j, digits, summation), "replaced"


def certify_weights(
    indices: Sequence[int],
    digits: int,
    summation: AnySummation,
    folder: Path | None,
    executor: Executor | None,
    progress: Progress,
) -> PoleRun:
    distinct = sorted(set(indices))
    stride = 1 + len(distinct) // 200  # the time of a long list is estimated from a sample of it
    seconds = sum(summation.plan(j, digits)[-1] for j in distinct[::-stride])
    afford(stride * seconds, summation.max_work)
    task = partial(find_or_reuse, digits=digits, summation=summation, folder=folder)
    done: dict[int, tuple[PoleEnclosure, Origin]] = {}
    for rho, origin in executor.map(task, distinct) if executor else map(task, distinct):
        if folder is not None and origin != "kept":
            save(rho.certificate, folder / f"{weight_stem(rho.j, rho.dim)}.json")
        done[rho.j] = rho, origin
        progress(len(done), len(distinct))
    kept, replaced = (tuple(j for j in distinct if done[j][1] == o) for o in ("kept", "replaced"))
    return PoleRun(tuple(done[j][0] for j in indices), kept, replaced)
