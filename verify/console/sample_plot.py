"""The Q-Q plots of `verify.sample --plot`, with a panel for each test."""

import io
import math
import textwrap
import warnings
from bisect import bisect_left
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from verify.certify.files import require_writable, write_bytes
from verify.console.output import harmless
from verify.empirical.quantiles import band, drawn_ranks, heights, quantiles
from verify.exact.verdicts import require
from verify.normality.examination import Examination

MOST_PANELS = 100
MOST_MARKED = 100  # lines of one caution
MOST_NAMED = 2  # with more marks than this, their labels would overlap
BLUE, RED = "#0072b2", "#d55e00"
STYLE: Any = {
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlesize": 10,
    "text.parse_math": False,  # a column's name may have dollar signs
    "svg.fonttype": "none",
}


def require_picture(path: Path) -> None:
    known = path.suffix.lower() in (".png", ".svg", ".pdf")
    require(known, "--plot needs a file name that ends in .png, .svg or .pdf")
    require_writable(path)


def require_room(panels: int) -> None:
    cause = f"{panels:,} panels are past the limit of {MOST_PANELS}"
    require(panels <= MOST_PANELS, f"{cause}: leave out --plot, or test fewer")


def rows_under_caution(test: Examination) -> set[int]:
    rows, line_of = {test.suspect[0]} if test.suspect else set(), test.data.line_of
    for caution in test.data.cautions:
        for line in caution.lines[:MOST_MARKED]:
            row = bisect_left(range(test.n), line, key=line_of)
            if row < test.n and line_of(row) == line:
                rows.add(row)
    return rows


def draw_test(axes: Axes, test: Examination) -> None:
    values, ranks = heights(test.residuals()), drawn_ranks(test.n)
    order, expected = values.argsort(), quantiles(ranks, test.n, test.dim)
    label = "95% band for each point, if normal"
    axes.fill_between(expected, *band(test.null, ranks), color="0.87", lw=0, label=label)
    axes.plot(expected[[0, -1]], expected[[0, -1]], color="0.45", lw=0.8)
    axes.plot(expected, values[order[ranks]], "o", color=BLUE, ms=4 if test.n < 200 else 2)
    marked = sorted(rows_under_caution(test))
    for row in marked:
        rank = np.flatnonzero(order == row)
        point = quantiles(rank, test.n, test.dim)[0], values[row]
        axes.plot(*point, "o", ms=11, mfc="none", mec=RED, mew=1.5, label="value under caution")
        if len(marked) > MOST_NAMED:
            continue
        offset, side = ((-10, 0), "right") if 2 * rank[0] > test.n else ((10, 0), "left")
        style: Any = {"textcoords": "offset points", "ha": side, "va": "center", "color": RED}
        axes.annotate(f"line {test.data.line_of(row)}", point, offset, **style)
    if test.dim == 1:
        what = "residual" if test.design else "value"
        axes.set(xlabel="normal quantile", ylabel=f"standardized {what}")
    else:
        axes.set_xlabel(f"chi-square quantile, {test.dim} degrees of freedom")
        axes.set_ylabel("squared Mahalanobis distance")


def figure_of(panels: Sequence[tuple[str, Examination | str]]) -> Figure:
    """Each panel has a title, and a test or the reason why there is none."""
    across = len(panels) if len(panels) <= 3 else math.ceil(math.sqrt(len(panels)))
    down, side = math.ceil(len(panels) / across), 5 if len(panels) == 1 else 3.4
    figure = Figure((side * across, 0.9 * side * down + 0.3), layout="constrained")
    legend: dict[str, Any] = {}
    for number, (title, test) in enumerate(panels, start=1):
        axes, name = figure.add_subplot(down, across, number), harmless(title)[:40]
        if isinstance(test, str):
            reason = textwrap.fill(f"not tested: {harmless(test)}", 36)
            axes.text(0.5, 0.5, reason, ha="center", va="center")
            axes.set_title(name)
            axes.set_axis_off()
            continue
        draw_test(axes, test)
        relation = "≤" if test.is_bound else "="
        axes.set_title(f"{name}\nn = {test.n:,}, p {relation} {test.pvalue:.3g}".lstrip())
        marks, labels = axes.get_legend_handles_labels()
        legend.update(zip(labels, marks, strict=True))
    figure.legend(legend.values(), list(legend), loc="outside lower center", ncols=2, frameon=False)
    return figure


def draw(panels: Sequence[tuple[str, Examination | str]], path: Path) -> None:
    picture = io.BytesIO()
    with rc_context(STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # a name in a script the font lacks
        figure_of(panels).savefig(picture, format=path.suffix[1:].lower(), dpi=130)
    write_bytes(path, picture.getvalue())
