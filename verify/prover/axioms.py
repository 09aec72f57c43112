"""What a theorem assumes, as Coq's `Print Assumptions` tells it, and what it may assume."""

import re
from collections.abc import Iterable

from verify.exact.verdicts import Undecided
from verify.prover.sources import ROOT, Source

# All are declared by Coq's standard library. docs/formal.md says what each group is.
ALLOWED = {
    "reals": re.compile(
        r"ClassicalDedekindReals\.sig_(not|forall)_dec|Classical_Prop\.classic"
        r"|FunctionalExtensionality\.functional_extensionality_dep"
    ),
    "integers": re.compile(r"(PrimInt63|Uint63)\.\w+"),
    "floats": re.compile(r"(PrimFloat|FloatAxioms)\.\w+"),
}


def question(label: str, names: Iterable[str]) -> Source:
    """A file that asks what these theorems assume. Each is named in full, like `Statements.x`."""
    theorems = [f"{ROOT}.{name}" for name in names]
    modules = sorted({name.rpartition(".")[0] for name in theorems})
    return Source(
        f"assumptions.{label}",
        f"Require {' '.join(modules)}.\n"
        f"Definition asked := {''.join(f'let _ := @{name} in ' for name in theorems)}tt.\n"
        "Set Printing Width 1000.\n"
        "Print Assumptions asked.\n",
    )


def read_axioms(output: str) -> tuple[str, ...]:
    """The names in Coq's answer. Anything that is not an allowed axiom raises `Undecided`."""
    lines = [line for line in output.splitlines() if line and not line[0].isspace()]
    if lines == ["Closed under the global context"]:
        return ()
    if len(lines) < 2 or lines[0] != "Axioms:":
        raise Undecided(f"Coq's list of assumptions cannot be read: {output.strip()[:80]!a}")
    names = [line.partition(" :")[0].strip() for line in lines[1:]]
    for name in names:
        if not groups([name]):
            raise Undecided(f"the proof assumes what is not on the list of axioms: {name}")
    return tuple(sorted(names))


def groups(axioms: Iterable[str]) -> list[str]:
    names = list(axioms)
    return [group for group, pattern in ALLOWED.items() if any(map(pattern.fullmatch, names))]
