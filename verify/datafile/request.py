"""What the user has said about a file, and what the reader says back."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import islice, takewhile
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
    """The options for reading a file. None leaves a choice to the reader."""

    columns: tuple[str, ...] = ()
    mark: Mark | None = None
    header: bool | None = None
    missing: tuple[str, ...] = ()
    first_line: int | None = None
    last_line: int | None = None
    pool: bool = False
    sheet: str | None = None
    each: bool = False  # take every numeric column
    separately: bool = False  # each column is its own sample, so a bad cell spoils only that one
    by: str | None = None
    given: tuple[str, ...] = ()

    @property
    def named(self) -> tuple[str, ...]:
        """All the columns that the user gave, by name or by number."""
        by = () if self.by is None else (self.by,)
        return tuple(name.strip() for name in (*self.columns, *self.given, *by))

    @property
    def needs_table(self) -> bool:
        """Whether the options take more than one column for granted."""
        return len(self.columns) > 1 or self.by is not None or bool(self.given)

    @property
    def several(self) -> bool:
        """Whether the user asked for several tests, however many the file turns out to hold."""
        return self.separately or self.by is not None


@dataclass(frozen=True)
class Caution:
    """A doubt that the user should check. The message names the lines too."""

    lines: tuple[int, ...]
    message: str


def caution(line: int, text: str, cause: str) -> Caution:
    return Caution((line,), f"line {line}: {text.strip()[:40]!r} {cause}")


@dataclass(frozen=True)
class Factor:
    """A column of labels. Each code is a position in `levels`."""

    codes: "NDArray[np.intp]"
    levels: tuple[str, ...]

    def __getitem__(self, rows: "NDArray[np.bool_ | np.intp]") -> "Factor":
        return Factor(self.codes[rows], self.levels)


class Tally:
    """A count of lines or cells, with the first few runs of lines on which they are."""

    def __init__(self, lines: Sequence[int] = ()) -> None:
        self.count, self.more = 0, False
        self.runs: list[tuple[int, int]] = []
        self.extend(lines)

    def add(self, first: int, last: int | None = None) -> None:
        last = first if last is None else last
        self.count += last - first + 1
        if self.runs and first <= self.runs[-1][1] + 1 and not self.more:
            self.runs[-1] = self.runs[-1][0], last
        elif len(self.runs) < LISTED:
            self.runs.append((first, last))
        else:
            self.more = True

    def extend(self, lines: Sequence[int]) -> None:
        count = self.count + len(lines)
        for line in takewhile(lambda _: not self.more, lines):
            self.add(line)
        self.count = count

    def caution(self, cause: str) -> Caution:
        """A caution about these lines. It lists at most 100 of them."""
        lines = (line for first, last in self.runs for line in range(first, last + 1))
        return Caution(tuple(islice(lines, 100)), f"{self}: {cause}")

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
        return "line " + ", ".join([*parts, "..."] if self.more else parts)


@dataclass
class Data:
    """Finite values, of shape (n,) or (n, d), and an account of what was left out.

    A column may have lost a common offset, where that would have cost the values their digits.
    A label is a column's name, or else its number. The lines of an array are its rows. In a group,
    `missing` and `missing_marks` are those of the whole column.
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
    cautions: tuple[Caution, ...] = ()
    missing_marks: dict[str, int] = field(default_factory=dict)  # with the count of each
    given: "tuple[NDArray[np.float64] | Factor, ...]" = ()  # row for row with the values
    given_labels: tuple[str, ...] = ()
    lines: Sequence[Sequence[int]] = ()  # of the rows before some were left out, batch by batch
    rows: "NDArray[np.bool_ | np.intp] | None" = None  # those that were kept: a mask, or indices

    def line_of(self, row: int) -> int:
        """The line of the file, or the row of an array counted from 1, that holds values[row]."""
        row = range(len(self.values))[row]
        if self.rows is not None:
            row = int((self.rows.nonzero()[0] if self.rows.dtype == bool else self.rows)[row])
        for batch in self.lines:
            if row < len(batch):
                return batch[row]
            row -= len(batch)
        return row + 1


@dataclass(frozen=True)
class Sample:
    """What one test gets: the data of a column in a group, or else the reason there are none.

    The columns of a joint test are joined by commas. Without --by the group is None.
    """

    column: str
    group: str | None
    data: Data | None
    error: str = ""


def require_count(count: int) -> None:
    cause = f"the sample is past the limit of {MOST_VALUES:,} values: test a part of it"
    require(count <= MOST_VALUES, cause)


class BadLine(Refused):
    """A refusal that knows its line, so that of two failed readings the better can be reported."""

    def __init__(self, line: int, cell: str, cause: str) -> None:
        super().__init__(f"line {line}: {cell.strip()[:40]!r} {cause}")
        self.line, self.cell, self.cause = line, cell, cause
