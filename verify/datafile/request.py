"""What the user has said about a file, and what the reader says back."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from verify.datafile.cells import Mark
from verify.exact.verdicts import Refused, require

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

MOST_VALUES = 20_000_000
LISTED = 5  # how many places the output names, of each kind


@dataclass(frozen=True)
class Request:
    """`header` says whether a doubtful first row holds names. An end of the lines may be open."""

    columns: tuple[str, ...] = ()
    mark: Mark | None = None
    header: bool | None = None
    missing: tuple[str, ...] = ()
    first_line: int | None = None
    last_line: int | None = None
    pool: bool = False
    sheet: str | None = None


@dataclass
class Tally:
    """A count of lines or cells, with the first few runs of lines on which they are."""

    count: int = 0
    runs: list[tuple[int, int]] = field(default_factory=list)
    more: bool = False

    def add(self, first: int, last: int | None = None) -> None:
        last = first if last is None else last
        self.count += last - first + 1
        if self.runs and first <= self.runs[-1][1] + 1 and not self.more:
            self.runs[-1] = self.runs[-1][0], last
        elif len(self.runs) < LISTED:
            self.runs.append((first, last))
        else:
            self.more = True

    def merge(self, later: "Tally") -> None:
        count = self.count + later.count
        for run in later.runs:
            self.add(*run)
        self.count, self.more = count, self.more or later.more

    def __str__(self) -> str:
        parts = [
            ", ".join(map(str, range(first, last + 1))) if last - first < 3 else f"{first}-{last}"
            for first, last in self.runs
        ]
        return "line " + ", ".join(parts + ["..."] * self.more)


@dataclass
class Data:
    """Finite values, of shape (n,) or (n, d), and an account of what was left out.

    A column may have lost a common offset, where that would have cost the values their digits.
    A label is a column's name, or else its number. The lines of an array are its rows.
    """

    values: "NDArray[np.float64]"
    names: tuple[str, ...] = ("",)
    labels: tuple[str, ...] = ("1",)
    missing: Tally = field(default_factory=Tally)
    first_line: int = 0
    last_line: int = 0
    header_line: int | None = None
    skipped: dict[str, Tally] = field(default_factory=dict)  # by reason
    mark: Mark = "."
    units: tuple[str, ...] = ()
    sheet: str | None = None
    offsets: tuple[float, ...] = ()  # what each column has lost, to the nearest float
    rounding: float = 0.0  # relative, if the values came in a coarser type than float64
    pooled: bool = False
    row_names: bool = False  # whether the header was taken to leave out the first column
    numbers: tuple[int, ...] = ()  # of the columns, if they were chosen among others


def require_count(count: int) -> None:
    require(
        count <= MOST_VALUES,
        f"the sample is past the limit of {MOST_VALUES:,} values: test a part of it",
    )


class BadLine(Refused):
    """A refusal that knows its line, so that of two failed readings the better can be reported."""

    def __init__(self, line: int, cell: str, cause: str) -> None:
        super().__init__(f"line {line}: {cell[:40]!r} {cause}")
        self.line, self.cell, self.cause = line, cell, cause
