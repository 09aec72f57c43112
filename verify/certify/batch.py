"""Enclose many exceptional weights in one run, which may be parallel and can be resumed."""

from collections.abc import Iterator, Sequence
from concurrent.futures import Executor, as_completed
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Literal

from verify.certify.display import table
from verify.certify.files import load, save
from verify.certify.kinds import prove
from verify.certify.poles import PoleEnclosure, certify_pole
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


def pole_name(j: int, dim: int = 1) -> str:
    """The stem of the file of rho_j, in an output folder as among the shipped certificates."""
    return f"pole-{j:03}" if dim == 1 else f"pole-{j:03}-dim-{dim}"


def saved_weight(path: Path, j: int, digits: int, summation: AnySummation) -> PoleEnclosure | None:
    """The enclosure in this file, if it answers the request and the checker accepts it."""
    try:
        certificate = load(path)
        if certificate.kind != ("pole" if summation.dim == 1 else "bhep_pole"):
            return None
        rho = PoleEnclosure.of(certificate)
        precise = has_digits(Bounds(rho.lower, rho.upper), working_digits(j, digits))
        if (rho.j, rho.dim) != (j, summation.dim) or not precise:
            return None
        if not summation.admits(rho.witness):
            return None
        prove(certificate, summation.max_work)
    except (Refused, Refuted, Undecided):
        return None
    return rho


def settle(
    j: int, digits: int, summation: AnySummation, folder: Path | None
) -> tuple[PoleEnclosure, Origin]:
    """Enclose one rho_j. Its arguments and result can be pickled, so any executor can run it."""
    if folder is None or not (path := folder / f"{pole_name(j, summation.dim)}.json").exists():
        return certify_pole(j, digits, summation), "found"
    if rho := saved_weight(path, j, digits, summation):
        return rho, "kept"
    return certify_pole(j, digits, summation), "replaced"


def certify_poles(
    indices: Sequence[int],
    digits: int,
    summation: AnySummation,
    folder: Path | None,
    executor: Executor | None,
    progress: Progress,
) -> PoleRun:
    distinct = sorted(set(indices))
    stride = 1 + len(distinct) // 200  # the time of a long list is estimated from a sample of it
    seconds = sum(summation.plan(j, digits).seconds for j in distinct[::-stride])
    afford(stride * seconds, summation.max_work)

    def finished() -> Iterator[tuple[PoleEnclosure, Origin]]:
        if executor is None:
            yield from (settle(j, digits, summation, folder) for j in distinct)
            return
        futures = [executor.submit(settle, j, digits, summation, folder) for j in distinct]
        try:
            yield from (future.result() for future in as_completed(futures))
        finally:
            for future in futures:
                future.cancel()

    done: dict[int, tuple[PoleEnclosure, Origin]] = {}
    for rho, origin in finished():
        if folder is not None and origin != "kept":
            save(rho.certificate, folder / f"{pole_name(rho.j, rho.dim)}.json")
        done[rho.j] = rho, origin
        progress(len(done), len(distinct))
    kept, replaced = (tuple(j for j in distinct if done[j][1] == o) for o in ("kept", "replaced"))
    return PoleRun(tuple(done[j][0] for j in indices), kept, replaced)
