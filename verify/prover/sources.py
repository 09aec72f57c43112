"""The Coq sources: where they are, what each requires, and what none of them may contain."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from verify.exact.verdicts import Refused, Undecided

ROOT = "Hermite"
REQUIRE = re.compile(r"\b(?:From\s+(\S+)\s+)?Require\s+(?:Import\s|Export\s)?(.*?)\.(?!\S)", re.S)
THEOREM = re.compile(r"\b(?:Theorem|Proposition|Corollary|Lemma)\s+([\w']+)")
# Ways to assume a statement, to switch off a check of the kernel, or to bring in unread code.
FORBIDDEN = re.compile(
    r"\b(Admitted|Admit|admit|give_up|Axioms?|Parameters?|Conjectures?|Primitive|Register"
    r"|Checking|bypass_check|UIP|native_compute|native_cast_no_check"
    r"|Declare\s+(?:ML|Module|Instance)|Load|LoadPath|Redirect|Cd)\b"
)


def without_comments(text: str) -> str:
    """Remove the comments, and keep the line numbers.

    Comments nest. A comment mark within a string does not count, even inside a comment.
    """
    kept, depth = [], 0
    for piece in re.split(r'("[^"]*"|\(\*|\*\))', text):
        depth += piece == "(*"
        kept.append(" " + "\n" * piece.count("\n") if depth else piece)
        depth -= piece == "*)" and depth > 0
    return "".join(kept)


@dataclass(frozen=True)
class Source:
    """A Coq file. Its name is logical, such as `series.Sums`."""

    name: str
    text: str

    @property
    def path(self) -> str:
        return self.name.replace(".", "/") + ".v"

    @cached_property
    def code(self) -> str:
        return without_comments(self.text)

    @cached_property
    def requires(self) -> tuple[str, ...]:
        """Our own files among its imports. Coq gets only these, so missing one fails the build."""
        names = (
            f"{prefix}.{name}".lstrip(".")
            for prefix, listed in REQUIRE.findall(self.code)
            for name in listed.split()
        )
        return tuple(n.removeprefix(f"{ROOT}.") for n in names if n.startswith(f"{ROOT}."))

    def theorems(self) -> tuple[str, ...]:
        return tuple(THEOREM.findall(self.code))

    def scan(self) -> None:
        if found := FORBIDDEN.search(self.code):
            line = self.code.count("\n", 0, found.start()) + 1
            word = " ".join(found[0].split())
            raise Undecided(f"{self.path}, line {line}: no proof may use {word}")


def read_source(folder: Path, name: str) -> Source:
    path = folder / Source(name, "").path
    try:
        return Source(name, path.read_text("utf-8"))
    except (OSError, UnicodeDecodeError):
        raise Refused(f"cannot read {path}: restore it, or install hermite-verify again") from None


def read_sources(folder: Path, targets: Iterable[str]) -> Mapping[str, Source]:
    """The targets and all that they require, each read once and scanned."""
    sources: dict[str, Source] = {}
    waiting = list(targets)
    while waiting:
        name = waiting.pop()
        if name not in sources:
            sources[name] = read_source(folder, name)
            sources[name].scan()
            waiting += sources[name].requires
    return sources
