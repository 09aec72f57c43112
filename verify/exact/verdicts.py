"""How a rule ends: it returns `Proved` from its last line, or it raises one of three errors."""

from dataclasses import dataclass
from enum import StrEnum


class Verdict(StrEnum):
    HOLDS = "holds"
    FAILS = "fails"
    UNDECIDED = "undecided"


@dataclass(frozen=True)
class Proved:
    """A statement in words, and the lemmas that its proof takes for granted."""

    words: str
    relies_on: tuple[str, ...]


class Refused(ValueError):
    """The input is malformed, breaks a hypothesis or exceeds a limit."""


class Refuted(Exception):
    """The statement is false."""


class Undecided(ArithmeticError):
    """The statement was neither proved nor refuted."""


def require(hypothesis: bool, otherwise: str) -> None:
    if not hypothesis:
        raise Refused(otherwise)
