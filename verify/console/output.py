"""Answers as text or JSON. Results are plain lines, so they need no library and pipe well."""

import json
import shutil
import sys
import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from verify.certify.display import TRUST, aligned, cell
from verify.certify.files import encode
from verify.exact.verdicts import Verdict

WIDTH = 100
COLOURS = {
    "holds": "green",
    "fails": "bold red",
    "undecided": "yellow",
    "proved in Coq": "bold reverse green",
    "proved": "green",
    "conditional proof": "cyan",
    "spot-checked": "blue",
    "simulated": "magenta",
    "not run": "dim magenta",
    "not checked": "dim",
}


@dataclass(frozen=True)
class Table:
    headers: Sequence[str]
    rows: Sequence[Sequence[object]]


@dataclass(frozen=True)
class Answer:
    """A verdict of None means that there was nothing to check."""

    verdict: Verdict | None
    results: list[dict[str, Any]]
    text: Sequence[str | Table]
    extra: dict[str, Any] = field(default_factory=dict)


def width() -> int:
    return min(WIDTH, shutil.get_terminal_size().columns) if sys.stdout.isatty() else WIDTH


def harmless(text: str) -> str:
    """Text from a file or an argument must not put control codes on the terminal."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def wrapped(text: str, indent: int = 0, label: str = "") -> list[str]:
    """Lines that fit the width. A long number stays in one piece, so that it can be copied."""
    first = " " * indent + label
    return textwrap.wrap(
        harmless(text),
        width(),
        initial_indent=first,
        subsequent_indent=" " * len(first),
        break_long_words=False,
        break_on_hyphens=False,
    )


def labelled(label: str, text: str) -> list[str]:
    return wrapped(text, label=f"{label:<11}")


def basis(trusted: str, relies_on: Iterable[str], indent: int = 0, subject: str = "") -> list[str]:
    """The closing lines of an answer: what did the checking, and what was assumed."""
    lemmas = "; ".join(relies_on) or "nothing else"
    return wrapped(f"{subject} checked by {TRUST[trusted]}; relies on {lemmas}".lstrip(), indent)


def trust_keys(trusted: str, relies_on: Iterable[str]) -> dict[str, Any]:
    """What `basis` says, for the JSON of a proved result."""
    return {"evidence": "proof", "trusted": trusted, "relies_on": relies_on}


def print_table(table: Table) -> None:
    rows = [[harmless(cell(value)) for value in row] for row in (table.headers, *table.rows)]
    lines = aligned(rows)
    if sys.stdout.isatty() and max(map(len, lines)) <= width():
        from rich.console import Console
        from rich.table import Table as RichTable
        from rich.text import Text

        shown = RichTable(*rows[0], box=None, pad_edge=False)
        for row in rows[1:]:
            shown.add_row(*(Text(text, COLOURS.get(text, "")) for text in row))
        Console(width=width()).print(shown)
    else:
        print("\n".join(lines))


def emit(answer: Answer, *, as_json: bool) -> None:
    if as_json:
        keys = {"verdict": answer.verdict, "results": answer.results, **answer.extra}
        print(json.dumps(encode(keys)))
    else:
        for block in answer.text:
            if isinstance(block, Table):
                print_table(block)
            else:
                print(harmless(block))
    sys.stdout.flush()
