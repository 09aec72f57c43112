"""Draw the manual's pictures again: python -m tools.figure

It runs the audit with the simulations, both without and with Coq.
"""

from collections.abc import Iterator
from pathlib import Path

import verify
from verify import report, sample
from verify.certify.files import write_bytes
from verify.paper.results import Audit
from verify.report.figures import landings, svg
from verify.report.graph import abbreviated

DOCS = Path(__file__).resolve().parents[1] / "docs"
LEFT, TILE, LINE, PER_LINE = 150, 66, 26, 11
STYLE = """rect { fill: var(--fill, #fff); stroke: #555; stroke-dasharray: var(--dash, none); }
text { font: 13px system-ui, sans-serif; fill: #1b1b1b; }
g text { font-size: 11px; text-anchor: middle; fill: var(--ink, #1b1b1b); }"""


def lines(title: str, audit: Audit) -> Iterator[str]:
    """The lines of one panel: a tile for each statement, grouped by its label."""
    yield f'<text x="8" y="16" style="font-weight: 600; font-size: 15px">{title}</text>'
    for label, count in audit.tally:
        names = [abbreviated(row.statement.name) for row in audit.rows if row.strength == label]
        for start in range(0, count, PER_LINE):
            heading = "" if start else f'<text x="8" y="15">{label} ({count})</text>'
            yield heading + "".join(
                f'<g class="{label.replace(" ", "-")}" transform="translate({LEFT + i * TILE})">'
                f'<rect width="62" height="22" rx="4"/><text x="31" y="15">{name}</text></g>'
                for i, name in enumerate(names[start : start + PER_LINE])
            )


def overview() -> str:
    plain, formal = (verify.audit_paper(simulate=True, formal=coq) for coq in (False, True))
    rows = [*lines("In Python alone", plain), "", *lines("With Coq", formal)]
    colours = Path(report.__file__).with_name("colours.css").read_text("utf-8")
    size = f"{LEFT + PER_LINE * TILE + 4} {LINE * len(rows) + 12}"
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {size}" style="background: #fff">\n'
        f"<style>\n{colours}{STYLE}\n</style>\n"
        + "".join(
            f'<svg y="{8 + i * LINE}" overflow="visible">{r}</svg>\n' for i, r in enumerate(rows)
        )
        + "</svg>\n"
    )


if __name__ == "__main__":
    write_bytes(DOCS / "landings.svg", svg(landings).encode())
    sample.main([str(DOCS / "rayon.txt"), "--plot", str(DOCS / "rayon.svg")])
    write_bytes(DOCS / "audit.svg", overview().encode())
