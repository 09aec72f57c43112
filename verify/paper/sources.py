"""How to write a check, and what it may use: printed numbers and checked certificates."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

from verify.certify.files import load
from verify.certify.kinds import Outcome, judge
from verify.certify.work import Progress, quietly
from verify.exact.certificate import Certificate
from verify.exact.numbers import Bounds, parse
from verify.exact.verdicts import Refused, Refuted, Undecided, Verdict
from verify.paper.model import Comparison, Evidence, Finding


class Unsupported(Exception):
    """The certificate that a claim needs is missing, is not valid, or proves something else."""


@dataclass
class Sources:
    """`lemmas` collects what the running check assumes. `outcomes` holds the verdict on each
    certificate, so that none is checked twice."""

    folder: Path
    printed: Mapping[str, str]
    replications: int | None = None
    progress: Progress = quietly
    lemmas: list[str] = field(default_factory=list)
    outcomes: dict[Certificate, Outcome] = field(default_factory=dict)

    def number(self, key: str) -> Fraction:
        return parse(self.printed[key])

    def interval(self, key: str) -> Bounds:
        return Bounds(self.number(f"{key}/lower"), self.number(f"{key}/upper"))

    def open_interval(self, key: str) -> str:
        """The interval as text, with the digits that the paper prints."""
        return f"({self.printed[f'{key}/lower']}, {self.printed[f'{key}/upper']})"

    def certificate(self, name: str, kind: str, /, **expected: Any) -> Certificate:
        """Load and check the named file. It must be of this kind, and have these fields."""
        try:
            certificate = load(self.folder / f"{name}.json")
            if certificate.kind != kind or any(
                getattr(certificate.statement, key) != value for key, value in expected.items()
            ):
                raise Unsupported(f"{name}.json is a certificate of another statement")
            outcome = self.outcome(certificate)
        except Refused as refusal:
            cause = str(refusal).removeprefix(f"{self.folder / name}.json: ")
            raise Unsupported(f"{name}.json: {cause}") from None
        if outcome.verdict == Verdict.UNDECIDED:
            raise Undecided(f"{name}.json: {outcome.words}")
        if outcome.verdict != Verdict.HOLDS:
            raise Unsupported(f"{name}.json: {outcome.words}")
        self.lemmas += outcome.relies_on
        return certificate

    def outcome(self, certificate: Certificate) -> Outcome:
        if certificate not in self.outcomes:
            self.outcomes[certificate] = judge(certificate)
        return self.outcomes[certificate]

    def disclaim(self, *lemmas: str) -> None:
        """Remove lemmas from the list, when the check does not use the conclusion they serve."""
        self.lemmas = [assumed for assumed in self.lemmas if not assumed.startswith(lemmas)]

    def words(self, certificate: Certificate) -> str:
        return self.outcomes[certificate].words

    def rounds_to(self, key: str, name: str, enclosure: Bounds) -> Comparison:
        """Return only if the whole enclosure rounds to the digits printed."""
        text = self.printed[key]
        half = Fraction(10) ** int(Decimal(text).as_tuple().exponent) / 2
        require_inside(
            enclosure, Bounds(parse(text) - half, parse(text) + half), f"{name} rounds to {text}"
        )
        return Comparison(name, text, enclosure)


def require_inside(enclosure: Bounds, claimed: Bounds, claim: str) -> None:
    if enclosure.upper < claimed.lower or enclosure.lower > claimed.upper:
        raise Refuted(f"not so: {claim}; it lies in {enclosure}")
    if not claimed.covers(enclosure):
        raise Unsupported(f"the certificate's {enclosure} is too wide to show that {claim}")


def require_less(smaller: Bounds, larger: Bounds, claim: str) -> None:
    if smaller.lower >= larger.upper:
        raise Refuted(f"not so: {claim}")
    if not smaller.upper < larger.lower:
        raise Undecided(f"the enclosures are too wide to tell whether {claim}")


def require_true(fact: bool, claim: str) -> None:
    """For a fact that exact arithmetic has decided."""
    if not fact:
        raise Refuted(f"not so: {claim}")


def exactly(value: Fraction | int) -> Bounds:
    return Bounds(Fraction(value), Fraction(value))


def ends(enclosed: Any) -> Bounds:
    """The bounds of anything that has a lower and an upper end."""
    return Bounds(enclosed.lower, enclosed.upper)


Run = Callable[[Sources], Finding | None]


@dataclass(frozen=True)
class Check:
    """`title` says what is checked, and at which parameters. `run` raises unless that holds."""

    title: str
    evidence: Evidence
    trusted: str
    run: Run
    relies_on: tuple[str, ...] = ()


def check(title: str, evidence: Evidence, trusted: str, *relies_on: str) -> Callable[[Run], Check]:
    """Turn a function into a check. It is run once an entry of the ledger names it."""
    return lambda run: Check(title, evidence, trusted, run, relies_on)


def proof(title: str, trusted: str, *relies_on: str) -> Callable[[Run], Check]:
    return check(title, Evidence.PROOF, trusted, *relies_on)


def spot_check(title: str, trusted: str, *relies_on: str) -> Callable[[Run], Check]:
    return check(title, Evidence.INSTANCES, trusted, *relies_on)


def simulation(title: str, trusted: str, *relies_on: str) -> Callable[[Run], Check]:
    return check(title, Evidence.SIMULATION, trusted, *relies_on)
