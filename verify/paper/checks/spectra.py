"""Checks that read order, brackets and digits off the certified spectra and quantiles."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from verify.certify.rounding import has_digits
from verify.exact.numbers import Bounds
from verify.exact.spectrum import Eigenvalue, Estimate, Parity, Spectrum, Weight
from verify.paper.model import Evidence, Finding
from verify.paper.printed import LEVELS, PAPER_TERMS, RANKS, TABLE_WEIGHTS
from verify.paper.recipes import CASE_WEIGHTS, GRID, SIDES
from verify.paper.sources import (
    Check,
    Sources,
    Unsupported,
    ends,
    exactly,
    proof,
    require_less,
    require_true,
    spot_check,
)

LEADING, DIGITS = 6, 6


def leading(claim: Spectrum, count: int) -> tuple[Eigenvalue, ...]:
    if len(claim.eigenvalues) < count:
        raise Unsupported(f"the certificate at {claim.weight} has fewer than {count} eigenvalues")
    if not all(has_digits(ends(eigenvalue), DIGITS) for eigenvalue in claim.eigenvalues[:count]):
        raise Unsupported(f"the certificate at {claim.weight} has fewer than {DIGITS} digits")
    return claim.eigenvalues[:count]


def spectrum(
    sources: Sources, estimate: Estimate, rho: str, count: int = LEADING
) -> tuple[Eigenvalue, ...]:
    name, weight = f"spectrum-{estimate}-{rho}", Weight("rho", Fraction(rho))
    certificate = sources.certificate(name, "spectrum", weight=weight, estimate=estimate)
    return leading(certificate.statement, count)


def of_parity(eigenvalues: Sequence[Eigenvalue], parity: Parity) -> list[Bounds]:
    found = [ends(eigenvalue) for eigenvalue in eigenvalues if eigenvalue.parity == parity]
    require_true(bool(found), f"some leading eigenvalue is {parity}")
    return found


def pole(rho: Fraction, n: int) -> Bounds:
    return exactly((1 - rho) * rho**n)


def weights_of(estimate: Estimate) -> tuple[str, ...]:
    return GRID if estimate == "both" else CASE_WEIGHTS


def scope(estimate: Estimate) -> str:
    weights = ", ".join(weights_of(estimate))
    return f"among the {LEADING} largest, estimating {estimate}, at rho = {weights}"


def brackets(estimate: Estimate, parity: Parity, steps: int) -> Check:
    """The m-th eigenvalue is below the m-th pole of its parity, and above the one `steps` on."""

    def run(sources: Sources) -> None:
        for rho in weights_of(estimate):
            for m, found in enumerate(of_parity(spectrum(sources, estimate, rho), parity)):
                n, claim = 2 * m + (parity == "odd"), f"{parity} eigenvalue {m + 1} at rho = {rho}"
                require_less(found, pole(Fraction(rho), n), f"{claim} is below pole {n}")
                require_less(
                    pole(Fraction(rho), n + 2 * steps), found, f"{claim} is within its bracket"
                )

    bracket = "strictly interlace the poles" if steps == 1 else f"obey the {steps}-step bounds"
    title = f"the {parity} eigenvalues {bracket}, {scope(estimate)}"
    return Check(title, Evidence.INSTANCES, "integers", run)


def show_alternating(eigenvalues: Sequence[Eigenvalue], first: Parity) -> None:
    expected = [(e.parity == first) == (n % 2 == 0) for n, e in enumerate(eigenvalues)]
    require_true(all(expected), f"the parities alternate, starting with {first}")


def alternation(estimate: Estimate, first: Parity) -> Check:
    def run(sources: Sources) -> None:
        for rho in weights_of(estimate):
            show_alternating(spectrum(sources, estimate, rho), first)

    title = f"all are simple, and alternate from {first}, {scope(estimate)}"
    return Check(title, Evidence.INSTANCES, "integers", run)


def unperturbed_odd(estimate: Estimate) -> Check:
    def run(sources: Sources) -> None:
        for rho in CASE_WEIGHTS:
            for m, found in enumerate(of_parity(spectrum(sources, estimate, rho), "odd")):
                require_true(
                    found.covers(pole(Fraction(rho), 2 * m + 1)), "the odd ones are the poles"
                )

    title = f"the odd eigenvalues are the odd poles, {scope(estimate)}"
    return Check(title, Evidence.INSTANCES, "integers", run)


def second_update(before: Estimate, after: Estimate) -> Check:
    def run(sources: Sources) -> None:
        for rho in CASE_WEIGHTS:
            old, new = (of_parity(spectrum(sources, e, rho, 10), "even") for e in (before, after))
            for m in range(3):
                require_less(new[m], old[m], f"even eigenvalue {m + 1} falls at rho = {rho}")
                require_less(old[m + 1], new[m], f"even eigenvalue {m + 1} stays above the next")

    title = (
        f"the first three even eigenvalues estimating {after} interlace those estimating {before}, "
        f"at rho = {', '.join(CASE_WEIGHTS)}"
    )
    return Check(title, Evidence.INSTANCES, "integers", run)


@spot_check(
    "the leading even eigenvalues are the same whether or not the mean is estimated, at rho = "
    + ", ".join(CASE_WEIGHTS),
    "integers",
)
def same_even_spectrum(sources: Sources) -> None:
    for rho in CASE_WEIGHTS:
        one, both = (of_parity(spectrum(sources, e, rho, 10), "even") for e in ("variance", "both"))
        for first, second in zip(one, both, strict=False):
            overlap = max(first.lower, second.lower) < min(first.upper, second.upper)
            require_true(overlap, f"{first} and {second} hold the same eigenvalue")


def beside_pole(sources: Sources, j: int, side: str) -> tuple[Fraction, tuple[Eigenvalue, ...]]:
    """An end of the printed enclosure of rho_j, and the leading eigenvalues there."""
    rho = sources.number(f"pole/{j}/{side}")
    claim = sources.certificate(
        f"spectrum-pole-{j}-{side}", "spectrum", weight=Weight("rho", rho), estimate="both"
    ).statement
    return rho, leading(claim, 2 * j + 2)


@spot_check(
    "at both ends of the printed enclosures of rho_1, rho_2 and rho_3 the spectrum is simple "
    "and alternates, and even eigenvalue j passes from below kappa_j to above it",
    "integers",
)
def through_the_poles(sources: Sources) -> None:
    for j in PAPER_TERMS:
        for side in SIDES:
            rho, found = beside_pole(sources, j, side)
            show_alternating(found, "odd")
            eigenvalue, kappa = of_parity(found, "even")[j - 1], pole(rho, 2 * j)
            smaller, larger = (eigenvalue, kappa) if side == "lower" else (kappa, eigenvalue)
            require_less(smaller, larger, f"even eigenvalue {j} passes kappa_{j}")


@proof("each of the 40 entries is its eigenvalue, correctly rounded", "integers")
def table_1(sources: Sources) -> Finding:
    for rho in TABLE_WEIGHTS:
        show_alternating(spectrum(sources, "both", rho, len(RANKS)), "odd")
    found = [
        sources.rounds_to(f"eigenvalue/{rank}/{rho}", f"rho = {rho}, rank {rank}", ends(eigenvalue))
        for rho in TABLE_WEIGHTS
        for rank, eigenvalue in zip(RANKS, spectrum(sources, "both", rho, len(RANKS)), strict=True)
    ]
    return Finding("odd ranks have odd eigenfunctions", tuple(replace(c, open=True) for c in found))


def quantile(sources: Sources, rho: str, level: str) -> Bounds:
    expected = {
        "weight": Weight("rho", Fraction(rho)),
        "estimate": "both",
        "level": Fraction(level),
    }
    return ends(sources.certificate(f"quantile-{rho}-{level}", "quantile", **expected).statement)


@proof("each of the 12 entries is its quantile, correctly rounded", "arb")
def table_2(sources: Sources) -> Finding:
    found = [
        sources.rounds_to(
            f"quantile/{rho}/{level}", f"rho = {rho}, level {level}", quantile(sources, rho, level)
        )
        for rho in TABLE_WEIGHTS
        for level in LEVELS
    ]
    return Finding(comparisons=tuple(found))
