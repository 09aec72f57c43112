"""What `verify.spectrum` and `verify.crossings` print."""

from collections.abc import Sequence
from typing import Any

from verify.certify.crossings import CrossingEnclosure
from verify.certify.eigenvalues import SpectrumEnclosure
from verify.console.output import Answer, Table, basis, trust_keys, wrapped
from verify.exact.bhep import SECTOR_LEMMAS
from verify.exact.crossings import CROSSING_LEMMAS, UNIQUENESS_LEMMAS
from verify.exact.numbers import show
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
    simple = (
        f"each is simple, and their parities {'' if spectrum.alternating else 'do not '}alternate"
    )
    repeated = "each occurs exactly that many times, on spherical harmonics of those degrees"
    below += [simple if dim == 1 else repeated, *basis("integers", lemmas)]
    return Answer(
        Verdict.HOLDS, results, [*above, table, *below], {"alternating": spectrum.alternating}
    )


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
