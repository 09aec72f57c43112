"""What a theorem assumes, as Coq's `Print Assumptions` tells it, and what it may assume."""

import re
from collections.abc import Iterable

from verify.exact.verdicts import Undecided
from verify.prover.sources import ROOT, Source

QUESTIONS = "assumptions"  # the folder of the files that ask
# In each group, modules of Coq's standard library, and the names allowed from each.
# docs/formal.md says what they are.
ALLOWED = {
    "reals": {
        "ClassicalDedekindReals": "sig_not_dec|sig_forall_dec",
        "Classical_Prop": "classic",
        "FunctionalExtensionality": "functional_extensionality_dep",
    },
    "integers": {"PrimInt63": r"\w+", "Uint63": r"\w+", "Uint63Axioms": r"\w+"},
}


def question(label: str, names: Iterable[str]) -> Source:
    """A file that asks what these theorems assume. Each is named in full, like `Statements.x`.

    Coq shortens the names in its answer, so the file also asks where each allowed module lives.
    """
    theorems = [f"{ROOT}.{name}" for name in names]
    modules = sorted({name.rpartition(".")[0] for name in theorems})
    return Source(
        f"{QUESTIONS}.{label}",
        f"Require {' '.join(modules)}.\n"
        f"Definition asked := {''.join(f'let _ := @{name} in ' for name in theorems)}tt.\n"
        "Set Printing Width 1000.\n"
        + "".join(f"Locate Module {module}.\n" for group in ALLOWED.values() for module in group)
        + "Print Assumptions asked.\n",
    )


def read_axioms(output: str) -> tuple[str, ...]:
    """The names in Coq's answer. Anything that is not an allowed axiom raises `Undecided`."""
    lines = [line for line in output.splitlines() if line and not line[0].isspace()]
    while lines and lines[0].startswith(("Module ", "No module ")):
        if namesake := re.search(rf"\b{ROOT}\.\S+", lines.pop(0)):
            raise Undecided(f"{namesake[0]} has the name of a module of allowed axioms")
    if lines == ["Closed under the global context"]:
        return ()
    if len(lines) < 2 or lines[0] != "Axioms:":
        raise Undecided(f"Coq's list of assumptions cannot be read: {output.strip()[-80:]!a}")
    names = [line.partition(" :")[0].strip() for line in lines[1:]]
    for name in names:
        if not groups([name]):
            raise Undecided(f"the proof assumes what is not on the list of axioms: {name}")
    return tuple(sorted(names))


def groups(axioms: Iterable[str]) -> list[str]:
    """The groups that these axioms come from."""
    names = list(axioms)
    patterns = {
        group: re.compile("|".join(rf"{module}\.({name})" for module, name in allowed.items()))
        for group, allowed in ALLOWED.items()
    }
    return [group for group, pattern in patterns.items() if any(map(pattern.fullmatch, names))]
