"""The graph of what rests on what. A statement rests on whatever its parts rest on."""

from collections.abc import Callable, Hashable, Iterable
from graphlib import CycleError, TopologicalSorter
from typing import TypeVar

from verify.paper.model import Evidence, Part, Reference, Statement

T = TypeVar("T", bound=Hashable)


def reachable(starts: Iterable[T], neighbours: Callable[[T], Iterable[T]]) -> list[T]:
    """Every node that can be reached from the starts, in breadth-first order."""
    found = list(dict.fromkeys(starts))
    for node in found:
        found += [new for new in dict.fromkeys(neighbours(node)) if new not in found]
    return found


class Graph:
    """The statements and their dependencies. An unknown part or a cycle raises ValueError."""

    def __init__(self, statements: Iterable[Statement]) -> None:
        self.rows = {statement.name: statement for statement in statements}
        self.parts = {
            Reference(name, part.name): part
            for name, row in self.rows.items()
            for part in row.parts
        }
        for part in self.parts.values():
            if unknown := [str(named) for named in part.depends_on if named not in self.parts]:
                raise ValueError(f"the ledger has no part {unknown[0]}")
        try:
            TopologicalSorter({key: part.depends_on for key, part in self.parts.items()}).prepare()
            TopologicalSorter({key: row.depends_on for key, row in self.rows.items()}).prepare()
        except CycleError as cycle:
            members = ", ".join(map(str, cycle.args[1]))
            raise ValueError(f"the ledger has a cycle: {members}") from None

    def rows_from(self, names: Iterable[str]) -> list[str]:
        """These statements, and all that they rest on, directly or not."""
        return reachable(names, lambda name: self.rows[name].depends_on)

    def parts_beneath(self, part: Part) -> list[Reference]:
        return reachable(part.depends_on, lambda named: self.parts[named].depends_on)

    def conditions(self, row: str, parts: Iterable[Part], *, nearest: bool) -> tuple[str, ...]:
        """The other statements with an unproved part that these parts rest on, directly or not.

        They are in the ledger's order. `nearest` leaves out those that follow transitively.
        """
        beneath = (named for part in parts for named in self.parts_beneath(part))
        unproved = {n for n in beneath if n.row != row and self.parts[n].evidence != Evidence.PROOF}
        if nearest:
            unproved -= {
                d for n in unproved for d in self.parts_beneath(self.parts[n]) if d.row != n.row
            }
        return tuple(name for name in self.rows if any(named.row == name for named in unproved))
