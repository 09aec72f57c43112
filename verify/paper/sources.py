"""How to write a check, and what it may use: printed numbers and checked certificates."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import partial
from inspect import signature
from pathlib import Path
from typing import Any

from verify.certify.files import load
from verify.certify.kinds import Outcome, judge
from verify.certify.work import Progress, quietly
from verify.exact.certificate import Certificate
from verify.exact.numbers import Bounds, parse
from verify.exact.verdicts import Refused, Undecided, Verdict
from verify.paper.compare import Unsupported, require_inside, require_rounding
from verify.paper.model import Comparison, Evidence, Finding


@dataclass
class Sources:
    """The printed numbers and the certificates, as a check reads them.

    `lemmas` collects what the running check assumes. `outcomes` holds the verdict on each
    certificate, so that none is checked twice.
    """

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
        """Stop listing these lemmas as assumed. The check must use nothing that needs them."""
        self.lemmas = [assumed for assumed in self.lemmas if not assumed.startswith(lemmas)]

    def lies_in(self, key: str, name: str, enclosure: Bounds) -> Comparison:
        """Return only if the enclosure, an open interval, lies within the interval printed."""
        text = f"({self.printed[f'{key}/lower']}, {self.printed[f'{key}/upper']})"
        require_inside(enclosure, self.interval(key), f"{name} lies in {text}")
        return Comparison(name, text, enclosure, open=True)

    def rounds_to(self, key: str, name: str, enclosure: Bounds) -> Comparison:
        return require_rounding(enclosure, self.printed[key], name)


def ends(enclosed: Any) -> Bounds:
    """The bounds of anything that has a lower and an upper end."""
    return Bounds(enclosed.lower, enclosed.upper)


Shown = Iterable[Comparison]  # a check that has only comparisons to show may yield them
Run = Callable[..., Finding | Shown | None]  # takes the sources, and then any parameters


@dataclass(frozen=True)
class Check:
    """`title` says what is checked, and at which parameters. `run` raises unless that holds."""

    title: str
    evidence: Evidence
    trusted: str
    run: Run
    relies_on: tuple[str, ...] = ()

    def __call__(self, *arguments: Any, **keywords: Any) -> "Check":
        """The check at these parameters. Each replaces its name, in braces, in the title."""
        names = list(signature(self.run).parameters)[1 : 1 + len(arguments)]
        given = dict(zip(names, arguments, strict=True), **keywords)
        return replace(self, title=self.title.format(**given), run=partial(self.run, **given))


def check(title: str, evidence: Evidence, trusted: str, *relies_on: str) -> Callable[[Run], Check]:
    """Turn a function into a check. It is run once an entry of the ledger names it."""
    return lambda run: Check(title, evidence, trusted, run, relies_on)


def proof(title: str, trusted: str, *relies_on: str) -> Callable[[Run], Check]:
    return check(title, Evidence.PROOF, trusted, *relies_on)


def spot_check(title: str, trusted: str, *relies_on: str) -> Callable[[Run], Check]:
    return check(title, Evidence.INSTANCES, trusted, *relies_on)


def simulation(title: str, *relies_on: str) -> Callable[[Run], Check]:
    return check(title, Evidence.SIMULATION, "float", *relies_on)
