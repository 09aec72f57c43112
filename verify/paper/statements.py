"""Reading the statements and their parts. A dependency that names nothing stops the import."""

import tomllib
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from verify.paper.dependencies import Graph
from verify.paper.model import Evidence, Part, Reference, Statement

FILES = {"paper": "statements.toml", "beyond": "beyond.toml"}


def read_table(name: str) -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name(name).read_text(encoding="utf-8"))


ROWS = {group: read_table(name)[group] for group, name in FILES.items()}
MAIN_PARTS = {row["name"]: row["parts"][0]["name"] for rows in ROWS.values() for row in rows}


def reference(text: str) -> Reference:
    row, _, part = text.partition("/")
    return Reference(row, part or MAIN_PARTS.get(row, ""))


def one_line(text: str) -> str:
    return " ".join(text.split())


def read_statement(row: Mapping[str, Any]) -> Statement:
    parts = tuple(
        Part(
            part["name"],
            one_line(part.get("claim", row["claim"])),
            Evidence(part["evidence"]),
            index == 0,
            tuple(map(reference, part.get("depends_on", ()))),
            one_line(part.get("reason", "")),
        )
        for index, part in enumerate(row["parts"])
    )
    claim, formulas = one_line(row["claim"]), tuple(row.get("formulas", ()))
    main = parts[0]
    found = Statement(row["name"], row["label"], main.evidence, claim, formulas, reason=main.reason)
    found = replace(found, title=row["title"], parts=parts)
    return replace(found, relies_on=found.depends_on)


def read_statements(group: str) -> tuple[Statement, ...]:
    return tuple(map(read_statement, ROWS[group]))


PAPER, BEYOND = read_statements("paper"), read_statements("beyond")
GRAPH = Graph((*PAPER, *BEYOND))
MAIN_RESULTS = (
    "Theorem 5", "Theorem 6", "Theorem 7", "Proposition 10", "Section S16.3",
    "Table 1", "Table 2", "Table 3",
)  # fmt: skip
