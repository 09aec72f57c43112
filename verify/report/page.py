"""The HTML report. All text is escaped, and the ledger's formulas become MathML."""

import re
from base64 import b64encode
from dataclasses import astuple
from decimal import Decimal
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from latex2mathml.converter import convert
from markupsafe import Markup, escape

from verify.certify.display import TRUST
from verify.certify.rounding import outward
from verify.exact.numbers import show
from verify.paper import wording
from verify.paper.model import Comparison
from verify.paper.printed import SOURCE_BYTES, SOURCE_SHA256
from verify.paper.results import Audit
from verify.report import graph
from verify.report.figures import CAPTIONS, svg

LETTERS = {"rho": "ρ", "kappa": "κ", "lambda": "λ", "beta": "β", "theta": "θ", "tau": "τ"}
LETTERS |= {"omega": "ω", "phi": "φ", "mu": "μ"}
NAME = re.compile(rf"(?<![a-zA-Z])({'|'.join(LETTERS)})(?![a-zA-Z])")
SUBSCRIPT = re.compile(r"(?<![a-zA-Z_])([^\W\d_]|He)_(\([^()]*\)|[^\W_]+)")
SUPERSCRIPT = re.compile(r"\^(?:\(([^()]*)\)|(\[M\]|-?\w+))")


def mathml(latex: str) -> Markup:
    markup = convert(latex, display="block")
    return Markup(markup.replace(' xmlns="http://www.w3.org/1998/Math/MathML"', ""))


def signs(text: str) -> str:
    return text.replace("<=", "≤").replace(">=", "≥")


def prose(text: str) -> Markup:
    """Escape the terminal's plain notation, then give it Greek letters and indices."""
    text = str(escape(NAME.sub(lambda found: LETTERS[found[1]], signs(text))))
    text = SUBSCRIPT.sub(lambda found: f"{found[1]}<sub>{found[2].strip('()')}</sub>", text)
    return Markup(SUPERSCRIPT.sub(lambda found: f"<sup>{found[1] or found[2]}</sup>", text))


def ends(comparison: Comparison) -> list[str]:
    """The bounds, rounded outward, in the notation of the printed number so that digits line up."""
    texts = map(show, astuple(outward(comparison.enclosure, 32)))
    return [f"{Decimal(text):e}" if "e-" in comparison.printed else text for text in texts]


def render(audit: Audit) -> str:
    """The whole report, as one HTML page that needs no other file."""
    figures = [(text, b64encode(svg(draw).encode()).decode()) for draw, text in CAPTIONS.items()]
    rows = (*audit.rows, *audit.beyond, *audit.grounds)
    templates = Environment(
        loader=FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters |= {"mathml": mathml, "prose": prose, "ends": ends, "signs": signs}
    return templates.get_template("page.html").render(
        audit=audit,
        wording=wording,
        trust=TRUST,
        labels={row.statement.name: row.statement.label for row in rows},
        graph=graph,
        picture=graph.Picture(rows),
        source_bytes=SOURCE_BYTES,
        source_hash=SOURCE_SHA256,
        figures=figures,
    )
