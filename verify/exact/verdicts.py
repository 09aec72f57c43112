"""How a rule ends: it returns `Proved` from its last line, or it raises one of these errors."""

from dataclasses import dataclass
from enum import StrEnum


class Verdict(StrEnum):
    HOLDS = "holds"
    FAILS = "fails"
    UNDECIDED = "undecided"


@dataclass(frozen=True)
class Proved:
    """A statement in words, and the lemmas that its proof takes for granted.

    Where a rule has several methods, `routes` names those that each proved the whole statement,
    and `caution` says how far the others got.
    """

    words: str
    relies_on: tuple[str, ...]
    routes: tuple[str, ...] = ()
    caution: str = ""


class Refused(ValueError):
    """The input is malformed, breaks a hypothesis or exceeds a limit."""


class Refuted(Exception):
    """The statement is false."""


class Undecided(ArithmeticError):
    """The statement was neither proved nor refuted."""


class Disagreement(Undecided):
    """Two computations contradict each other, so this program has an error."""

    def __str__(self) -> str:
        return f"{self.args[0]}. This is an error in hermite-verify: please report it"


def require(hypothesis: bool, otherwise: str) -> None:
    if not hypothesis:
        raise Refused(otherwise)
