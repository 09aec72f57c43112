"""What `verify.spectrum` and `verify.crossings` print."""

from collections.abc import Sequence
from typing import Any

from verify.certify.crossings import CrossingEnclosure
from verify.certify.eigenvalues import EigenvalueEnclosure, SpectrumEnclosure
from verify.certify.kinds import judge
from verify.certify.surds import certify_surd
from verify.console.output import Answer, Table, basis, wrapped
from verify.exact.bhep import SECTOR_LEMMAS
from verify.exact.crossings import CROSSING_LEMMAS, UNIQUENESS_LEMMAS
from verify.exact.numbers import show
from verify.exact.spectrum import COUNT_LEMMAS
from verify.exact.verdicts import Verdict
from verify.paper.printed import SURD_POINTS

TRUST = {"evidence": "proof", "trusted": "integers"}


def degree_words(degrees: Sequence[int]) -> str:
    shown = degrees if len(degrees) <= 3 else [*degrees[:2], "...", degrees[-1]]
    return ",".join(map(str, shown))


def table(found: Sequence[EigenvalueEnclosure], *, with_dim: bool) -> Table:
    if with_dim:
        rows = [[e.index, e.multiplicity, degree_words(e.degrees), e.lower, e.upper] for e in found]
        return Table(["n", "times", "degrees", "lower", "upper"], rows)
    rows = [[e.index, e.parity, e.lower, e.upper, e.relative_width] for e in found]
    return Table(["n", "parity", "lower", "upper", "rel. width"], rows)


def spectrum_answer(spectrum: SpectrumEnclosure, dim: int, *, with_dim: bool) -> Answer:
    """`with_dim` says that the user gave --dim, which adds multiplicities and degrees."""
    found, lemmas = spectrum.eigenvalues, COUNT_LEMMAS if dim == 1 else SECTOR_LEMMAS
    trust = {**TRUST, "relies_on": lemmas}
    results = [{"name": f"lambda_{e.index}", **vars(e), **trust} for e in found]
    for result in () if with_dim else results:
        del result["multiplicity"], result["degrees"]
    subject = f"distinct eigenvalues in dimension {dim}," if with_dim else "eigenvalues"
    claim = spectrum.certificate.statement
    text: list[str | Table] = [
        *wrapped(f"holds: the largest {subject} at {claim.weight}, estimating {claim.estimate}"),
        table(found, with_dim=with_dim),
        *(
            f"lambda_{e.index} is exactly {show(e.exact)}"
            for e in found[:20]
            if e.exact is not None
        ),
        f"each is simple, and their parities {'' if spectrum.alternating else 'do not '}alternate"
        if dim == 1
        else "each occurs exactly that many times, on spherical harmonics of those degrees",
        *basis("integers", lemmas),
    ]
    return Answer(Verdict.HOLDS, results, text, {"alternating": spectrum.alternating})


def crossings_answer(crossings: Sequence[CrossingEnclosure]) -> Answer:
    lemmas = UNIQUENESS_LEMMAS if crossings[0].unique else CROSSING_LEMMAS
    results, text = [], []
    for found in crossings:
        m = found.m
        result: dict[str, Any] = {"name": f"crossing_{m}", "m": m}
        result |= {"lower": found.lower, "upper": found.upper, "eigenvalue": found.eigenvalue}
        result |= {"even_index": m, "odd_index": m + 1}
        text += [
            *wrapped(f"holds: {show(found.lower)} < rho < {show(found.upper)}"),
            f"  there even eigenvalue {m} equals odd eigenvalue {m + 1}, "
            f"(1 - rho) rho^{2 * m + 1}, with multiplicity exactly two",
            *wrapped(f"that eigenvalue lies in {found.eigenvalue}", 2),
        ]
        if found.unique:
            result |= {"unique": True, "pieces": 0}
            text += [
                "  it meets the odd spectrum at no other rho in (0, 1), by the crossing theorem"
            ]
        if m == 1:
            surds = [certify_surd(b, SURD_POINTS[b]) for b in ("even_trace", "rayleigh")]
            result["surds"] = [surd.statement for surd in surds]
            text.append("  the paper's two bounds, derived and signed:")
            text += [line for surd in surds for line in wrapped(judge(surd).words, 4)]
        results.append({**result, **TRUST, "relies_on": lemmas})
    return Answer(Verdict.HOLDS, results, [*text, *basis("integers", lemmas)])
