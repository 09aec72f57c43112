"""What the commands on the limit law print: `verify.spectrum`, `crossings` and `calibration`."""

from collections.abc import Sequence
from typing import Any

from verify.certify.crossings import CrossingEnclosure
from verify.certify.eigenvalues import SpectrumEnclosure
from verify.certify.kinds import Outcome
from verify.certify.law import Enclosure, law_lemmas, law_of, law_words
from verify.console.output import Answer, Table, basis, trust_keys, wrapped
from verify.exact.bhep import SECTOR_LEMMAS
from verify.exact.crossings import CROSSING_LEMMAS, UNIQUENESS_LEMMAS
from verify.exact.numbers import Bounds, show
from verify.exact.spectrum import COUNT_LEMMAS
from verify.exact.surds import Surd
from verify.exact.verdicts import Verdict

NO_OTHER = "it meets the odd spectrum at no other rho in (0, 1), by the crossing theorem"


def degree_words(degrees: Sequence[int]) -> str:
    shown = degrees if len(degrees) <= 3 else [*degrees[:2], "...", degrees[-1]]
    return ",".join(map(str, shown))


def spectrum_answer(spectrum: SpectrumEnclosure, dim: int, *, with_dim: bool) -> Answer:
    """`with_dim` says that the user gave --dim, which adds multiplicities and degrees."""
    found, lemmas = spectrum.eigenvalues, COUNT_LEMMAS if dim == 1 else SECTOR_LEMMAS
    trust = trust_keys("integers", lemmas)
    results = [{"name": f"lambda_{e.index}", **vars(e), **trust} for e in found]
    if with_dim:
        subject = f"distinct eigenvalues in dimension {dim},"
        rows = [[e.index, e.multiplicity, degree_words(e.degrees), e.lower, e.upper] for e in found]
        table = Table(["n", "times", "degrees", "lower", "upper"], rows)
    else:
        subject = "eigenvalues"
        rows = [[e.index, e.parity, e.lower, e.upper, e.relative_width] for e in found]
        table = Table(["n", "parity", "lower", "upper", "rel. width"], rows)
        for result in results:
            del result["multiplicity"], result["degrees"]
    claim = spectrum.certificate.statement
    above = wrapped(f"holds: the largest {subject} at {claim.weight}, estimating {claim.estimate}")
    below = [f"lambda_{e.index} is exactly {show(e.exact)}" for e in found[:20] if e.exact]
    if dim == 1:
        order = "alternate" if spectrum.alternating else "do not alternate"
        below.append(f"each is simple, and their parities {order}")
    else:
        below.append("each occurs exactly that many times, on spherical harmonics of those degrees")
    text: list[str | Table] = [*above, table, *below, *basis("integers", lemmas)]
    return Answer(Verdict.HOLDS, results, text, {"alternating": spectrum.alternating})


def crossings_answer(crossings: Sequence[CrossingEnclosure], surds: dict[Surd, str]) -> Answer:
    """`surds` has the paper's two bounds for m = 1, each with what was proved of it."""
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
            text += wrapped(NO_OTHER, 2)
        if m == 1:
            result["surds"] = list(surds)
            text.append("  the paper's two bounds, derived and signed:")
            text += [line for words in surds.values() for line in wrapped(words, 4)]
        results.append(result | trust_keys("integers", lemmas))
    return Answer(Verdict.HOLDS, results, [*text, *basis("integers", lemmas)])


def route_keys(found: Enclosure | Outcome) -> dict[str, Any]:
    """The JSON keys that say which methods proved a quantile or p-value."""
    return {key: getattr(found, key) for key in ("routes", "caution") if getattr(found, key)}


def route_lines(found: Enclosure | Outcome, indent: int) -> list[str]:
    routes = " and from the ".join(found.routes)
    if found.caution:
        return wrapped(f"proved by one route only, from the {routes}; {found.caution}", indent)
    return wrapped(f"proved twice: from the {routes}", indent) if routes else []


def law_answer(found: Sequence[Enclosure], *, with_dim: bool) -> Answer:
    law = law_of(found[0].certificate.statement)
    results, text, lemmas = [], [], law_lemmas(law.dim)
    for each in found:
        claim, ends = each.certificate.statement, Bounds(each.lower, each.upper)
        name, key = ("quantile", "level") if hasattr(claim, "level") else ("p_value", "statistic")
        result = {"name": name, key: getattr(claim, key), **vars(ends), "statement": claim}
        results.append(result | trust_keys("arb", lemmas) | route_keys(each))
        positive = ", and is positive" if each.lower == 0 else ""
        text += wrapped(f"{each.quantity} lies in {ends}{positive}", label="holds: ")
        text += route_lines(each, 2) if each.caution else []
    text += wrapped(f"T = sum lambda_i N_i^2 {law_words(law, with_dim=with_dim)}")
    if not any(each.caution for each in found):
        text += route_lines(found[0], 0)
    return Answer(Verdict.HOLDS, results, [*text, *basis("arb", lemmas)])
