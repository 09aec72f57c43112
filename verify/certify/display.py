"""The words and tables that results share with the commands that print them."""

from collections.abc import Sequence
from fractions import Fraction

from verify.exact.numbers import show

MOST_ROWS = 20

# The values of `trusted` in the JSON, each with its name in words.
TRUST = {
    "integers": "exact integer arithmetic",
    "arb": "ball arithmetic (Arb)",
    "sympy": "polynomial arithmetic (sympy)",
    "float": "floating point",
    "coq": "Coq's kernel",
}


def cell(value: object) -> str:
    return show(value) if isinstance(value, Fraction) else str(value)


def aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    """The lines of a table, with each column as wide as its longest cell."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def table(headers: Sequence[str], rows: Sequence[Sequence[object]]) -> str:
    """A small table for a result's `repr`. The middle of a long one is left out."""
    if len(rows) > MOST_ROWS:
        rows = [*rows[:5], ["..."] * len(headers), *rows[-5:]]
    return "\n".join(aligned([list(map(cell, row)) for row in (headers, *rows)]))
