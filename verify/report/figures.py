"""The four illustrations, as SVG."""

import io
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from verify.report import curves

COLOURS = ("#0072b2", "#d55e00", "#009e73")  # Okabe and Ito's, which survive colour blindness
STYLE: Any = {
    "font.size": 11,
    "svg.hashsalt": "verify",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "legend.frameon": False,
}
DOT: dict[str, Any] = {"marker": "o", "markeredgecolor": "white", "markersize": 8, "zorder": 3}


@dataclass(frozen=True)
class Illustration:
    caption: str
    draw: Callable[[Axes], None]

    def svg(self) -> str:
        with rc_context(STYLE):
            figure, text = Figure(figsize=(5.6, 3.7), layout="constrained"), io.StringIO()
            self.draw(figure.subplots())
            figure.savefig(
                text, format="svg", metadata=dict.fromkeys(("Creator", "Date", "Format", "Type"))
            )
        return text.getvalue()


def criteria(axes: Axes) -> None:
    weights = curves.grid(0.45, 0.96)
    axes.axhline(0, color="grey", linewidth=0.8)
    for j, colour in enumerate(COLOURS, start=1):
        axes.plot(
            weights, [curves.criterion(j, rho) for rho in weights], color=colour, label=f"$E_{j}$"
        )
        axes.plot(curves.pole_weight(j), 0, color=colour, **DOT)
    axes.set(xlabel=r"$\rho$", ylabel=r"$E_j(\rho)$")
    axes.legend()


def against_poles(
    axes: Axes, first: float, offset: int, meeting: Callable[[int], float], name: str
) -> None:
    """Even eigenvalue m beside (1 - rho) rho^(2m + offset), both divided by 1 - rho."""
    weights = curves.grid(first, first + 0.5 + 0.05 * offset)
    for m, colour in enumerate(COLOURS, start=1):
        found = [curves.eigenvalue("both", "even", m, rho) / (1 - rho) for rho in weights]
        power, rho = 2 * m + offset, meeting(m)
        axes.plot(weights, found, color=colour, label=rf"$\lambda_{{{m},\mathrm{{even}}}}$")
        axes.plot(weights, [r**power for r in weights], "--", color=colour, linewidth=1)
        axes.plot(rho, rho**power, color=colour, **DOT)
        label = name.format(m=m, rho=rho)
        axes.annotate(label, (rho, rho**power), (2, -16), textcoords="offset points", color=colour)
    axes.set(xlabel=r"$\rho$", ylabel=r"eigenvalue $/\,(1-\rho)$")
    axes.legend()


def landings(axes: Axes) -> None:
    against_poles(axes, 0.47, 0, curves.pole_weight, r"$\rho_{m}$")


def crossings(axes: Axes) -> None:
    against_poles(axes, 0.15, 1, curves.crossing_weight, "{rho:.4f}")
    axes.set(yscale="log", ylim=(1e-3, 1))


def rate(axes: Axes) -> None:
    indices, limit = sorted({round(1.5**power) for power in range(19)}), curves.limit()
    axes.axhline(limit, color=COLOURS[1], linestyle="--", label=f"$L = {limit:.6f}$")
    gaps = [j * (1 - curves.pole_weight(j)) for j in indices]
    axes.plot(indices, gaps, "o-", color=COLOURS[0], markersize=4, label=r"$j\,(1-\rho_j)$")
    axes.set(xscale="log", xlabel="$j$", ylabel=r"$j\,(1-\rho_j)$")
    axes.legend(loc="lower right")


ILLUSTRATIONS = {
    "criteria": Illustration(
        "The pole criterion E_j for j = 1, 2, 3. Its one zero is rho_j.", criteria
    ),
    "landings": Illustration(
        "The first three even eigenvalues (solid) cross their poles (dashed) at the rho_j.",
        landings,
    ),
    "crossings": Illustration(
        "Estimating the variance only, each even eigenvalue (solid) crosses an odd one (dashed).",
        crossings,
    ),
    "rate": Illustration("j (1 - rho_j) and its limit L. This goes beyond the paper.", rate),
}
