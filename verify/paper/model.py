"""The grades of evidence, and what a statement, its parts and a finding are."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import NamedTuple

from verify.exact.numbers import Bounds
from verify.exact.verdicts import Verdict


class Evidence(StrEnum):
    PROOF = "proof"
    INSTANCES = "instances"
    SIMULATION = "simulation"
    NONE = "none"


MEANINGS = {
    Evidence.PROOF: "decided in full, given the rows it names",
    Evidence.INSTANCES: "a claim for all parameters, shown at those listed",
    Evidence.SIMULATION: "compared with a seeded Monte Carlo run",
    Evidence.NONE: "not checked by machine, for a stated reason",
}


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
class Proof:
    """The theorems of Statements.v, and the certificates, that together prove a part in Coq."""

    theorems: tuple[str, ...]
    certificates: tuple[str, ...]


@dataclass(frozen=True)
class Statement:
    """A row of the ledger. `evidence` is that of its main part, whatever else is checked."""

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
        """A statement that lists no parts is its own main part."""
        listed = next((part for part in self.parts if part.main), None)
        return replace(
            listed or Part("claim", self.claim, self.evidence, True), evidence=self.evidence
        )

    @property
    def side_parts(self) -> tuple[Part, ...]:
        return tuple(part for part in self.parts if not part.main)

    @property
    def depends_on(self) -> tuple[str, ...]:
        """The other rows that its parts name."""
        rows = (reference.row for part in self.parts for reference in part.depends_on)
        return tuple(row for row in dict.fromkeys(rows) if row != self.name)


@dataclass(frozen=True)
class Comparison:
    """An enclosure, beside what the paper prints for it, if anything. If it is `open`, the value
    is proved to lie strictly inside."""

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
    """`fails` outranks `undecided`, which outranks `holds`. No verdicts give none."""
    seen = set(verdicts)
    return next((v for v in (Verdict.FAILS, Verdict.UNDECIDED, Verdict.HOLDS) if v in seen), None)
