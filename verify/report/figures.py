"""The four illustrations, as SVG. They come from the finders, and no verdict rests on them."""

import io
from collections.abc import Callable
from typing import Any

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from verify.certify.arguments import exact, law_from
from verify.certify.poles import certify_point
from verify.certify.summation import Summation
from verify.finders.poles import find_exceptional_weight, find_limit
from verify.finders.secular import find_crossing, find_in_sector

BITS = 24
COLOURS = ("#0072b2", "#d55e00", "#009e73")  # Okabe and Ito's, which survive colour blindness
STYLE: Any = {
    "font.size": 11,
    "svg.hashsalt": "verify",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "legend.frameon": False,
}
DOT: dict[str, Any] = {"marker": "o", "markeredgecolor": "white", "markersize": 8, "zorder": 3}


def svg(draw: Callable[[Axes], None]) -> str:
    no_metadata = dict.fromkeys(("Creator", "Date", "Format", "Type"))
    with rc_context(STYLE):
        figure, text = Figure(figsize=(5.6, 3.7), layout="constrained"), io.StringIO()
        draw(figure.subplots())
        figure.savefig(text, format="svg", metadata=no_metadata)
    return text.getvalue()


def grid(first: float, last: float, steps: int = 60) -> list[float]:
    return [round(first + (last - first) * i / steps, 5) for i in range(steps + 1)]


def exceptional_weight(j: int) -> float:
    return float(find_exceptional_weight(j, 2 * BITS))


def criteria(axes: Axes) -> None:
    weights = grid(0.45, 0.96)
    axes.axhline(0, color="grey", linewidth=0.8)
    for j, colour in enumerate(COLOURS, start=1):
        points = [certify_point(j, exact(rho, "rho"), 5, Summation()).statement for rho in weights]
        axes.plot(weights, [float(p.values.E) for p in points], color=colour, label=f"$E_{j}$")
        axes.plot(exceptional_weight(j), 0, color=colour, **DOT)
    axes.set(xlabel=r"$\rho$", ylabel=r"$E_j(\rho)$")
    axes.legend()


def against_poles(
    axes: Axes, first: float, offset: int, meeting: Callable[[int], float], name: str
) -> None:
    """Even eigenvalue m beside (1 - rho) rho^(2m + offset), both divided by 1 - rho."""
    weights = grid(first, first + 0.5 + 0.05 * offset)
    laws = {rho: law_from(rho, None, "both", 1) for rho in weights}
    for m, colour in enumerate(COLOURS, start=1):
        found = [float(find_in_sector(laws[rho], 0, m, BITS)) / (1 - rho) for rho in weights]
        power, rho = 2 * m + offset, meeting(m)
        axes.plot(weights, found, color=colour, label=rf"$\lambda_{{{m},\mathrm{{even}}}}$")
        axes.plot(weights, [r**power for r in weights], "--", color=colour, linewidth=1)
        axes.plot(rho, rho**power, color=colour, **DOT)
        label = name.format(m=m, rho=rho)
        axes.annotate(label, (rho, rho**power), (2, -16), textcoords="offset points", color=colour)
    axes.set(xlabel=r"$\rho$", ylabel=r"eigenvalue $/\,(1-\rho)$")
    axes.legend()


def landings(axes: Axes) -> None:
    against_poles(axes, 0.47, 0, exceptional_weight, r"$\rho_{m}$")


def crossings(axes: Axes) -> None:
    against_poles(axes, 0.15, 1, lambda m: float(find_crossing(m, BITS)), "{rho:.4f}")
    axes.set(yscale="log", ylim=(1e-3, 1))


def rate(axes: Axes) -> None:
    indices, limit = sorted({round(1.5**power) for power in range(19)}), float(find_limit(BITS))
    axes.axhline(limit, color=COLOURS[1], linestyle="--", label=f"$L = {limit:.6f}$")
    gaps = [j * (1 - exceptional_weight(j)) for j in indices]
    axes.plot(indices, gaps, "o-", color=COLOURS[0], markersize=4, label=r"$j\,(1-\rho_j)$")
    axes.set(xscale="log", xlabel="$j$", ylabel=r"$j\,(1-\rho_j)$")
    axes.legend(loc="lower right")


CAPTIONS = {
    criteria: "The pole criterion E_j for j = 1, 2, 3. Its one zero is rho_j.",
    landings: "The first three even eigenvalues (solid) cross their poles (dashed) at the rho_j.",
    crossings: "Estimating the variance only, each even eigenvalue (solid) crosses an odd one "
    "(dashed).",
    rate: "j (1 - rho_j) and its limit L. This goes beyond the paper.",
}
