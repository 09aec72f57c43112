"""The data model of the audit: statements, their parts, kinds of evidence and findings."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import NamedTuple

from verify.exact.numbers import Bounds
from verify.exact.verdicts import Verdict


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
