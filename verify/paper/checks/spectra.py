"""Checks on the certified eigenvalues and quantiles: their order, their bounds and their digits."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import product
from typing import Any

from verify.certify.rounding import has_digits
from verify.certify.spectrum import certify_spectrum
from verify.exact.numbers import Bounds
from verify.exact.spectrum import Eigenvalue, Estimate, Law, Parity
from verify.paper.compare import Unsupported, exactly, require_less, require_side, require_true
from verify.paper.model import Evidence, Finding
from verify.paper.printed import LEVELS, PAPER_TERMS, RANKS, TABLE_WEIGHTS
from verify.paper.recipes import CASE_WEIGHTS, GRID, SIDES, at_rho
from verify.paper.sources import Check, Shown, Sources, ends, proof, spot_check

LEADING, DIGITS = 6, 6
AT_CASES = "at rho = " + ", ".join(CASE_WEIGHTS)
Leading = Sequence[Eigenvalue]


def spectrum(
    sources: Sources, estimate: Estimate, rho: str, count: int = LEADING, name: str = ""
) -> Leading:
    """The largest eigenvalues in a shipped certificate. Most are named for their parameters."""
    name, weight = name or f"spectrum-{estimate}-{rho}", at_rho(rho).weight
    claim = sources.certificate(name, "spectrum", weight=weight, estimate=estimate).statement
    found: Leading = claim.eigenvalues[:count]
    if len(found) < count or not all(has_digits(ends(value), DIGITS) for value in found):
        raise Unsupported(f"{name}.json has fewer than {count} eigenvalues to {DIGITS} digits")
    return found


def eigenvalues_of(law: Law, count: int, digits: int = 12) -> Any:
    """The largest eigenvalues, certified now, where no certificate is shipped."""
    return certify_spectrum(law, count, digits).statement.eigenvalues


def of_parity(eigenvalues: Leading, parity: Parity) -> list[Bounds]:
    found = [ends(eigenvalue) for eigenvalue in eigenvalues if eigenvalue.parity == parity]
    require_true(bool(found), f"some leading eigenvalue is {parity}")
    return found


def pole(rho: Fraction, n: int) -> Bounds:
    return exactly((1 - rho) * rho**n)


def require_between(found: Bounds, rho: Fraction, upper: int, lower: int, name: str) -> None:
    """Require that an eigenvalue is strictly between the poles with these two indices."""
    require_less(found, pole(rho, upper), f"{name} is below pole {upper}")
    require_less(pole(rho, lower), found, f"{name} is above pole {lower}")


def at_each_weight(claim: str, estimate: Estimate, test: Callable[[str, Leading], None]) -> Check:
    """A spot check that passes each shipped rho, with its leading eigenvalues, to `test`."""
    weights = GRID if estimate == "both" else CASE_WEIGHTS

    def run(sources: Sources) -> None:
        for rho in weights:
            test(rho, spectrum(sources, estimate, rho))

    scope = f"among the {LEADING} largest, estimating {estimate}, at rho = {', '.join(weights)}"
    return Check(f"{claim}, {scope}", Evidence.INSTANCES, "integers", run)


def brackets(estimate: Estimate, parity: Parity, steps: int) -> Check:
    """Within a parity, eigenvalue m is below pole m and above pole m + steps."""

    def test(rho: str, eigenvalues: Leading) -> None:
        for m, found in enumerate(of_parity(eigenvalues, parity)):
            n, claim = 2 * m + (parity == "odd"), f"{parity} eigenvalue {m + 1} at rho = {rho}"
            require_between(found, Fraction(rho), n, n + 2 * steps, claim)

    bracket = "strictly interlace the poles" if steps == 1 else f"obey the {steps}-step bounds"
    return at_each_weight(f"the {parity} eigenvalues {bracket}", estimate, test)


def require_alternating(eigenvalues: Leading, first: Parity) -> None:
    expected = [(e.parity == first) == (n % 2 == 0) for n, e in enumerate(eigenvalues)]
    require_true(all(expected), f"the parities alternate, starting with {first}")


def alternation(estimate: Estimate, first: Parity) -> Check:
    claim = f"each eigenvalue is simple and the parities alternate from {first}"
    return at_each_weight(claim, estimate, lambda _, found: require_alternating(found, first))


def unperturbed_odd(estimate: Estimate) -> Check:
    def test(rho: str, eigenvalues: Leading) -> None:
        for m, found in enumerate(of_parity(eigenvalues, "odd")):
            require_true(found.covers(pole(Fraction(rho), 2 * m + 1)), f"{found} holds its pole")

    return at_each_weight("the odd eigenvalues are the odd poles", estimate, test)


@spot_check(
    "the first three even eigenvalues estimating {after} interlace those estimating {before}, "
    + AT_CASES,
    "integers",
)
def second_update(sources: Sources, before: Estimate, after: Estimate) -> None:
    for rho in CASE_WEIGHTS:
        old, new = (of_parity(spectrum(sources, e, rho, 10), "even") for e in (before, after))
        for m in range(3):
            require_less(new[m], old[m], f"even eigenvalue {m + 1} falls at rho = {rho}")
            require_less(old[m + 1], new[m], f"even eigenvalue {m + 1} stays above the next")


@spot_check(
    f"the leading even eigenvalues are the same whether or not the mean is estimated, {AT_CASES}",
    "integers",
)
def same_even_spectrum(sources: Sources) -> None:
    for rho in CASE_WEIGHTS:
        one, both = (of_parity(spectrum(sources, e, rho, 10), "even") for e in ("variance", "both"))
        for first, second in zip(one, both, strict=False):
            overlap = max(first.lower, second.lower) < min(first.upper, second.upper)
            require_true(overlap, f"{first} and {second} hold the same eigenvalue")


def beside_weight(sources: Sources, j: int, side: str) -> tuple[Fraction, Leading]:
    """An end of the printed enclosure of rho_j, and the leading eigenvalues there."""
    rho, name = sources.printed[f"pole/{j}/{side}"], f"spectrum-pole-{j}-{side}"
    return Fraction(rho), spectrum(sources, "both", rho, 2 * j + 2, name)


@spot_check(
    "at both ends of the printed enclosures of rho_1, rho_2 and rho_3 the spectrum is simple "
    "and alternates, and even eigenvalue j passes from below kappa_j to above it",
    "integers",
)
def through_the_poles(sources: Sources) -> None:
    for j, side in product(PAPER_TERMS, SIDES):
        rho, found = beside_weight(sources, j, side)
        require_alternating(found, "odd")
        eigenvalue, kappa = of_parity(found, "even")[j - 1], pole(rho, 2 * j)
        require_side(eigenvalue, kappa, f"eigenvalue {j} passes its pole", below=side == "lower")


@proof("each of the 40 entries is its eigenvalue, correctly rounded", "integers")
def table_1(sources: Sources) -> Finding:
    shown = []
    for rho in TABLE_WEIGHTS:
        found = spectrum(sources, "both", rho, len(RANKS))
        require_alternating(found, "odd")
        for rank, eigenvalue in zip(RANKS, found, strict=True):
            key, name = f"eigenvalue/{rank}/{rho}", f"rho = {rho}, rank {rank}"
            shown.append(replace(sources.rounds_to(key, name, ends(eigenvalue)), open=True))
    return Finding("odd ranks have odd eigenfunctions", tuple(shown))


@proof("each of the 12 entries is its quantile, correctly rounded", "arb")
def table_2(sources: Sources) -> Shown:
    for rho, p in product(TABLE_WEIGHTS, LEVELS):
        law = {"weight": at_rho(rho).weight, "estimate": "both"}
        found = sources.certificate(f"quantile-{rho}-{p}", "quantile", level=Fraction(p), **law)
        key, name = f"quantile/{rho}/{p}", f"rho = {rho}, level {p}"
        yield sources.rounds_to(key, name, ends(found.statement))
