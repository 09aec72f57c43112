"""Read the ledger: the paper's statements from statements.toml, and our own from beyond.toml.

An entry that names an unknown part or check, or that closes a cycle, stops the import.
"""

import ast
import tomllib
from collections.abc import Mapping
from functools import cache
from importlib import import_module
from inspect import signature
from itertools import chain
from pathlib import Path
from typing import Any

from verify.paper.model import Evidence, Graph, Part, Reference, Statement
from verify.paper.sources import Check

FOLDER = Path(__file__).parent
PAPER_ROWS = tomllib.loads((FOLDER / "statements.toml").read_text(encoding="utf-8"))["paper"]
BEYOND_ROWS = tomllib.loads((FOLDER / "beyond.toml").read_text(encoding="utf-8"))["beyond"]
ROWS = PAPER_ROWS + BEYOND_ROWS
MAIN_PARTS = {row["name"]: row["parts"][0]["name"] for row in ROWS}
PART_KEYS = {"name", "subject", "claim", "evidence", "reason", "depends_on"}
PART_KEYS |= {"checks", "theorems", "certificates"}


def reference(text: str) -> Reference:
    """Read "Row/part", or "Row" for its main part."""
    row, _, part = text.partition("/")
    return Reference(row, part or MAIN_PARTS.get(row, ""))


def one_line(text: str) -> str:
    return " ".join(text.split())


def read_part(entry: Mapping[str, Any], row: Mapping[str, Any]) -> Part:
    if unknown := set(entry) - PART_KEYS:
        raise ValueError(f"a part of {row['name']} has the unknown key {unknown.pop()}")
    return Part(
        name=entry["name"],
        claim=one_line(entry.get("claim", row["claim"])),
        evidence=Evidence(entry["evidence"]),
        main=entry is row["parts"][0],
        depends_on=tuple(map(reference, entry.get("depends_on", ()))),
        reason=one_line(entry.get("reason", "")),
        subject=entry.get("subject", f"the {entry['name']}"),
    )


def read_statement(row: Mapping[str, Any]) -> Statement:
    claim, formulas = one_line(row["claim"]), tuple(row.get("formulas", ()))
    bare = Statement(row["name"], row["label"], Evidence.NONE, claim, formulas, title=row["title"])
    return bare.with_parts(tuple(read_part(entry, row) for entry in row["parts"]))


@cache
def named_check(text: str) -> Check:
    """The check that an entry names, such as "laws.kernel_form" or "poles.inside_printed(1)".

    Entries with the same text get the same object, so a check that they share runs only once.
    """
    module, _, name = text.partition("(")[0].partition(".")
    found = getattr(import_module(f"verify.paper.checks.{module}"), name, None)
    if found is None:
        raise ValueError(f"the ledger names {text}, but checks/{module}.py has no {name}: write it")
    call = ast.parse(text, mode="eval").body
    if isinstance(call, ast.Call):
        keywords = {str(word.arg): ast.literal_eval(word.value) for word in call.keywords}
        found = found(*map(ast.literal_eval, call.args), **keywords)
    if not isinstance(found, Check):
        raise ValueError(f"the ledger names {text}, which is not a check")
    signature(found.run).bind(None)  # raises TypeError if a parameter is missing or unknown
    return found


PAPER = tuple(map(read_statement, PAPER_ROWS))
BEYOND = tuple(map(read_statement, BEYOND_ROWS))
GRAPH = Graph((*PAPER, *BEYOND))


def listed(key: str) -> dict[str, dict[str, list[str]]]:
    """What each part lists under this key, by its statement's label and then by its own name."""
    return {row["label"]: {p["name"]: p[key] for p in row["parts"] if key in p} for row in ROWS}


# The checks of each part, of each statement, and of all.
PARTS = {
    label: {part: tuple(map(named_check, texts)) for part, texts in parts.items()}
    for label, parts in listed("checks").items()
}
CHECKS = {label: tuple(dict.fromkeys(chain(*parts.values()))) for label, parts in PARTS.items()}
ALL_CHECKS = tuple(dict.fromkeys(chain(*CHECKS.values())))
# A part's theorems and certificates together prove it in Coq.
THEOREMS, CERTIFICATES = listed("theorems"), listed("certificates")
