"""The grades of evidence, and what a statement and a check are."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

from verify.exact.numbers import Bounds
from verify.exact.verdicts import Verdict


class Evidence(StrEnum):
    PROOF = "proof"
    INSTANCES = "instances"
    SIMULATION = "simulation"
    NONE = "none"


MEANINGS = {
    Evidence.PROOF: "decided in full, given the lemmas it relies on",
    Evidence.INSTANCES: "a claim for all parameters, established at those listed",
    Evidence.SIMULATION: "compared with a seeded Monte Carlo run, at a stated tolerance",
    Evidence.NONE: "not checked by machine, for the reason given",
}


@dataclass(frozen=True)
class Statement:
    """A row of the ledger. `evidence` is that of its main claim, whatever else is checked."""

    name: str
    label: str
    evidence: Evidence
    claim: str
    formulas: tuple[str, ...] = ()
    relies_on: tuple[str, ...] = ()
    reason: str = ""


@dataclass(frozen=True)
class Comparison:
    """An enclosure, beside what the paper prints for it, if anything."""

    name: str
    printed: str
    enclosure: Bounds


@dataclass(frozen=True)
class Finding:
    """What a check returns when its claim holds."""

    detail: str = ""
    comparisons: tuple[Comparison, ...] = ()


def worst(verdicts: Iterable[Verdict]) -> Verdict | None:
    """`fails` outranks `undecided`, which outranks `holds`. No verdicts give none."""
    seen = set(verdicts)
    return next((v for v in (Verdict.FAILS, Verdict.UNDECIDED, Verdict.HOLDS) if v in seen), None)
