"""Laying out the picture of what rests on what, in columns, with the foundations on the left.

An arrow that skips a column gets a slot of its own in it, so that it never runs under a box.
"""

from collections.abc import Sequence
from graphlib import TopologicalSorter
from itertools import accumulate, pairwise
from statistics import fmean

from verify.paper.model import reachable
from verify.paper.results import Row, Strength

WIDTH, HEIGHT, COLUMN = 66, 22, 92  # of a box, and from one column to the next
BOX_SLOT, LINE_SLOT, SWEEPS = 34, 12, 12
SHORT = {"Theorem": "Thm", "Proposition": "Prop", "Corollary": "Cor", "Remark": "Rem"}
SHORT |= {"Section": "§", "Lemma": "Lem"}

OURS = {"First hundred poles": "ρ₁ to ρ₁₀₀", "Unique crossings": "Crossings"}
OURS |= {"Second-order rate": "2nd order", "Several dimensions": "d > 1"}

Slot = tuple[str, int]  # a row in its own column, or an arrow from it passing through a later one


def direct_supports(rows: Sequence[Row]) -> dict[str, list[str]]:
    """What each row rests on, leaving out what follows transitively, and rows with no link."""
    names = {row.statement.name for row in rows}
    named = {r.statement.name: [n for n in r.statement.depends_on if n in names] for r in rows}
    used = {name for supports in named.values() for name in supports}
    found = {}
    for name, supports in named.items():
        deeper = reachable((d for s in supports for d in named[s]), named.__getitem__)
        if supports or name in used:
            found[name] = [support for support in supports if support not in deeper]
    return found


def heights(column: Sequence[Slot], depth: dict[str, int]) -> dict[Slot, float]:
    """The middle of each slot, with the column centred on 0."""
    sizes = [BOX_SLOT if depth[name] == place else LINE_SLOT for name, place in column]
    ends = zip(column, accumulate(sizes), sizes, strict=True)
    return {slot: end - size / 2 - sum(sizes) / 2 for slot, end, size in ends}


def untangle(links: Sequence[tuple[Slot, Slot]], depth: dict[str, int]) -> dict[Slot, float]:
    """Move each slot towards the mean height of its neighbours, sweeping both ways."""
    neighbours: dict[Slot, list[Slot]] = {}
    for start, end in links:
        neighbours.setdefault(start, []).append(end)
        neighbours.setdefault(end, []).append(start)
    columns = [[s for s in neighbours if s[1] == i] for i in sorted(set(depth.values()))]
    y = {slot: at for column in columns for slot, at in heights(column, depth).items()}
    for column in [*columns, *columns[::-1]] * SWEEPS:
        column.sort(key=lambda slot: fmean(y[near] for near in neighbours[slot]))
        y |= heights(column, depth)
    return y


def abbreviated(name: str) -> str:
    kind, _, number = name.partition(" ")
    return f"{SHORT[kind]} {number}" if kind in SHORT else OURS.get(name, name)


class Picture:
    """The `rows` that get a box, the top left `corners` of those, and the `arrows` as SVG paths.

    `key` has the labels in use. All are empty if no row rests on another.
    """

    def __init__(self, rows: Sequence[Row]) -> None:
        supports, depth = direct_supports(rows), dict[str, int]()
        for name in TopologicalSorter(supports).static_order():
            depth[name] = max((depth[support] + 1 for support in supports[name]), default=0)
        links: dict[tuple[Slot, Slot], None] = {}
        for name, beneath in supports.items():
            for support in beneath:
                passed = [(support, place) for place in range(depth[support], depth[name])]
                links |= dict.fromkeys(pairwise([*passed, (name, depth[name])]))
        y = untangle(list(links), depth)
        middle = max(y.values(), default=0) + BOX_SLOT / 2

        def path(start: Slot, end: Slot) -> str:
            left, right = start[1] * COLUMN + WIDTH, end[1] * COLUMN
            first, last, bend = middle + y[start], middle + y[end], (left + right) / 2
            through = f"h{WIDTH}" * (depth[end[0]] != end[1])
            return f"M{left} {first}C{bend} {first} {bend} {last} {right} {last}{through}"

        self.arrows = [path(*link) for link in links]
        self.rows = [row for row in rows if row.statement.name in depth]
        self.corners = {n: (k * COLUMN, middle + y[n, k] - HEIGHT / 2) for n, k in depth.items()}
        self.key = [label for label in Strength if any(row.strength == label for row in self.rows)]
        self.width, self.height = max(depth.values(), default=0) * COLUMN + WIDTH, 2 * middle
