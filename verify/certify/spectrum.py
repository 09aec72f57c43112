"""Certified leading eigenvalues."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from heapq import merge
from itertools import count, islice, pairwise

from verify.certify.rounding import bracket
from verify.certify.work import MAX_WORK, Progress, afford, quietly
from verify.exact.certificate import Certificate
from verify.exact.spectrum import (
    Eigenvalue,
    Estimate,
    Parity,
    Precision,
    Spectrum,
    Weight,
    prove_spectrum,
)
from verify.exact.verdicts import Undecided, require
from verify.finders.plans import (
    LOG_2,
    bit_size,
    bits_for,
    count_seconds,
    decay,
    log,
    plan_counts,
    rough_rho,
)

MAX_COUNT = 10_000
SMALLEST = Fraction(1, 10**99_000)  # a certificate's numbers have five-digit exponents


@dataclass(frozen=True)
class Range:
    """The weights that a computation accepts."""

    least_rho: Fraction
    most_rho: Fraction
    words: str

    def admit(self, weight: Weight) -> None:
        least, most, value = self.least_rho, self.most_rho, weight.value
        if weight.parameter == "beta":
            inside = value > 0 and least / (1 - least) ** 2 <= value**2 <= most / (1 - most) ** 2
        else:
            inside = least <= value <= most
        require(inside, f"{weight.parameter} is past the limit: take {self.words}")


WEIGHTS = Range(
    Fraction(1, 10**13),
    Fraction(9991, 10000),
    "rho from 1e-13 to 0.999, or beta from 1e-6 to 1000",
)


def spectrum_seconds(claim: Spectrum, cut: Precision) -> float:
    """The checker's time, whoever wrote the claim."""
    ends = [end for e in claim.eigenvalues for end in (e.lower, e.upper)]
    counts = (
        count_seconds(i // 2 + cut.terms, cut.bits, bit_size(end)) for i, end in enumerate(ends)
    )
    return sum(counts) + count_seconds(0, cut.bits, 2 * bit_size(claim.weight.value))


def planned_seconds(rate: float, wanted: int, cut: Precision) -> float:
    """The time to find and prove this many eigenvalues."""
    magnitude = wanted * rate / LOG_2 / 4
    return (3 * wanted + 2) * count_seconds(wanted // 4 + cut.terms, cut.bits, magnitude)


def leading_guesses(
    weight: Weight, estimate: Estimate, wanted: int, bits: int, progress: Progress
) -> list[tuple[Fraction, Parity]]:
    from verify.finders.secular import find_eigenvalue

    def descending(parity: Parity) -> Iterator[tuple[Fraction, Parity]]:
        return ((find_eigenvalue(weight, estimate, parity, m, bits), parity) for m in count(1))

    guesses = []
    for guess in islice(merge(descending("even"), descending("odd"), reverse=True), wanted):
        guesses.append(guess)
        progress(len(guesses), 3 * wanted)  # the proof takes the other two thirds
    return guesses


def digits_apart(larger: Fraction, smaller: Fraction, most: int) -> int:
    """Digits at which brackets around the two cannot touch, or `most` + 1 if that is too few."""
    if larger == smaller:
        return most + 1
    return min(most + 1, int((log(larger) - log(larger - smaller)) / log(Fraction(10)) + 2.5))


def certify_spectrum(
    weight: Weight,
    estimate: Estimate,
    wanted: int,
    digits: int,
    max_work: float = MAX_WORK,
    progress: Progress = quietly,
) -> Certificate:
    """The leading eigenvalues. Two that are close get as many digits as it takes to part them."""
    WEIGHTS.admit(weight)
    rate = decay(rough_rho(weight))
    require(
        (wanted + 4) * rate / 2 < -log(SMALLEST) and wanted * digits**2 <= 10**10,
        "these eigenvalues are past the limit of what a certificate holds: ask for fewer",
    )

    def plan(accuracy: int) -> Precision:
        cut = plan_counts(rate, wanted, accuracy)
        afford(planned_seconds(rate, wanted, cut), max_work)
        return cut

    resolved = max(digits, 6)
    while True:
        plan(bits_for(resolved + 3))
        guesses = leading_guesses(weight, estimate, wanted + 1, bits_for(resolved + 4), progress)
        apart = [digits_apart(a, b, resolved) for (a, _), (b, _) in pairwise(guesses)]
        if max(apart) <= resolved:
            break
        resolved *= 2
    eigenvalues = []
    for (guess, parity), above, below in zip(guesses, [0, *apart], apart, strict=False):
        ends = bracket(guess, max(digits, above, below))
        eigenvalues.append(Eigenvalue(parity, ends.lower, ends.upper))
    claim = Spectrum(weight, estimate, tuple(eigenvalues))
    accuracy = bits_for(max(digits, *apart) + 3)
    # An end next to a pole costs up to three times the bits, but no more terms.
    for more_terms, more_bits in ((1, 1), (1, 3), (2, 4), (4, 8)):
        cut = Precision(plan(more_terms * accuracy).terms, plan(more_bits * accuracy).bits)
        try:
            prove_spectrum(claim, cut)
        except Undecided:
            continue
        return Certificate("spectrum", claim, cut)
    raise Undecided("an eigenvalue count stayed open: ask for other --digits")
