"""The data model of the audit: statements, their parts, their evidence, and what rests on what."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, replace
from enum import StrEnum
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple, TypeVar

from verify.exact.numbers import Bounds
from verify.exact.verdicts import Verdict

T = TypeVar("T", bound=Hashable)


class Evidence(StrEnum):
    """The kinds of evidence, from the strongest to the weakest."""

    PROOF = "proof"
    INSTANCES = "instances"
    SIMULATION = "simulation"
    NONE = "none"


def weaker(first: Evidence, second: Evidence) -> bool:
    return list(Evidence).index(first) > list(Evidence).index(second)


class Reference(NamedTuple):
    """A part of a row, written "Theorem 7/uniqueness"."""

    row: str
    part: str

    def __str__(self) -> str:
        return f"{self.row}/{self.part}"


@dataclass(frozen=True)
class Part:
    """One thing that a statement asserts.

    `reason` says what its evidence leaves open, and `subject` names the part within a sentence.
    """

    name: str
    claim: str
    evidence: Evidence
    main: bool = False
    depends_on: tuple[Reference, ...] = ()
    reason: str = ""
    subject: str = ""


@dataclass(frozen=True)
class Statement:
    """A theorem, table or other result. `evidence` is the kind we have for its main part."""

    name: str
    label: str
    evidence: Evidence
    claim: str
    formulas: tuple[str, ...] = ()
    relies_on: tuple[str, ...] = ()
    reason: str = ""
    title: str = ""
    parts: tuple[Part, ...] = ()

    @property
    def main(self) -> Part:
        """The part that decides the label. If none is listed, it is the whole statement."""
        whole = Part("claim", self.claim, self.evidence, True)
        return replace(next((p for p in self.parts if p.main), whole), evidence=self.evidence)

    @property
    def side_parts(self) -> tuple[Part, ...]:
        return tuple(part for part in self.parts if not part.main)

    @property
    def depends_on(self) -> tuple[str, ...]:
        """The other statements that it rests on directly."""
        rows = (reference.row for part in self.parts for reference in part.depends_on)
        return tuple(row for row in dict.fromkeys(rows) if row != self.name)

    def with_parts(self, parts: tuple[Part, ...]) -> "Statement":
        """Set the parts, main one first, and the three fields that follow from them."""
        changed = replace(self, parts=parts, evidence=parts[0].evidence, reason=parts[0].reason)
        return replace(changed, relies_on=changed.depends_on)


@dataclass(frozen=True)
class Comparison:
    """An enclosure of a quantity, and the digits that the paper prints for it, if any.

    `open` means that the quantity is proved to lie strictly between the two ends.
    """

    name: str
    printed: str
    enclosure: Bounds
    open: bool = False


@dataclass(frozen=True)
class Finding:
    """What a check returns when its claim holds."""

    detail: str = ""
    comparisons: tuple[Comparison, ...] = ()


def worst(verdicts: Iterable[Verdict]) -> Verdict | None:
    """`fails` outranks `undecided`, which outranks `holds`. An empty list gives None."""
    seen = set(verdicts)
    return next((v for v in (Verdict.FAILS, Verdict.UNDECIDED, Verdict.HOLDS) if v in seen), None)


def reachable(starts: Iterable[T], neighbours: Callable[[T], Iterable[T]]) -> list[T]:
    """Every node that can be reached from the starts, in breadth-first order."""
    found = list(dict.fromkeys(starts))
    for node in found:
        found += [new for new in dict.fromkeys(neighbours(node)) if new not in found]
    return found


class Graph:
    """The statements and their dependencies. An unknown part or a cycle raises ValueError."""

    def __init__(self, statements: Iterable[Statement]) -> None:
        self.rows = {statement.name: statement for statement in statements}
        self.parts = {Reference(s.name, p.name): p for s in self.rows.values() for p in s.parts}
        for part in self.parts.values():
            if unknown := [str(named) for named in part.depends_on if named not in self.parts]:
                raise ValueError(f"the ledger has no part {unknown[0]}")
        try:
            TopologicalSorter({key: part.depends_on for key, part in self.parts.items()}).prepare()
            TopologicalSorter({key: row.depends_on for key, row in self.rows.items()}).prepare()
        except CycleError as cycle:
            members = ", ".join(map(str, cycle.args[1]))
            raise ValueError(f"the ledger has a cycle: {members}") from None

    def rows_from(self, names: Iterable[str]) -> list[str]:
        """These statements, and all that they rest on, directly or not."""
        return reachable(names, lambda name: self.rows[name].depends_on)

    def parts_beneath(self, part: Part) -> list[Reference]:
        return reachable(part.depends_on, lambda named: self.parts[named].depends_on)

    def conditions(self, row: str, parts: Iterable[Part], *, nearest: bool) -> tuple[str, ...]:
        """The other statements with an unproved part that these parts rest on, directly or not.

        They are in the ledger's order. `nearest` leaves out those that follow transitively.
        """
        beneath = (named for part in parts for named in self.parts_beneath(part))
        unproved = {n for n in beneath if n.row != row and self.parts[n].evidence != Evidence.PROOF}
        if nearest:
            unproved -= {
                d for n in unproved for d in self.parts_beneath(self.parts[n]) if d.row != n.row
            }
        return tuple(name for name in self.rows if any(named.row == name for named in unproved))
