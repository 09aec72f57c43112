"""Certified leading eigenvalues."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from heapq import merge
from itertools import count, islice, pairwise

from verify.certify.rounding import bracket
from verify.certify.work import MAX_WORK, Progress, afford, quietly
from verify.exact.bhep import (
    BhepSpectrum,
    Eigenspace,
    harmonics,
    prove_bhep_spectrum,
    shared_degrees,
)
from verify.exact.certificate import Certificate
from verify.exact.numbers import Bounds
from verify.exact.spectrum import (
    PARITIES,
    Eigenvalue,
    Estimate,
    Precision,
    Spectrum,
    Weight,
    leading_degrees,
    prove_spectrum,
)
from verify.exact.verdicts import Refused, Undecided, require
from verify.finders.costs import count_seconds
from verify.finders.plans import (
    LOG_2,
    bits_for,
    decay_rate,
    log,
    plan_sector,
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
    "rho from 1e-13 to 0.9991, or beta from 3.17e-7 to 1110.6",
)


def plan_spectrum(dim: int, rate: float, wanted: int, accuracy: int) -> tuple[Precision, float]:
    """The checker's cut, and the estimated time to find and prove this many eigenvalues.

    The checker makes two counts for each eigenvalue. The finder takes one sum of the same length,
    and about fourteen rough sums over the poles above the eigenvalue.
    """
    cut, above = plan_sector(dim, rate, wanted, accuracy), wanted // (4 if dim == 1 else 8)
    one = count_seconds(above + cut.terms, cut.bits, above * rate / LOG_2)
    return cut, (3 * wanted + (2 if dim == 1 else 20)) * one + 14 * wanted * (above + 20) * 2e-6


def leading_guesses(
    weight: Weight, estimate: Estimate, dim: int, wanted: int, bits: int, progress: Progress
) -> list[tuple[Fraction, int]]:
    """Approximate eigenvalues, each with the least degree of a harmonic in its eigenspace."""
    from verify.finders.secular import find_in_sector

    def descending(degree: int) -> Iterator[tuple[Fraction, int]]:
        return ((find_in_sector(weight, estimate, degree, m, bits, dim), degree) for m in count(1))

    guesses = []
    for guess in islice(
        merge(*map(descending, leading_degrees(estimate, dim)), reverse=True), wanted
    ):
        guesses.append(guess)
        progress(len(guesses), 3 * wanted)  # the proof takes the other two thirds
    return guesses


def digits_apart(larger: Fraction, smaller: Fraction, most: int) -> int:
    """How many digits separate the two values, or `most` + 1 if it takes more than `most`."""
    if larger == smaller:
        return most + 1
    return min(most + 1, int((log(larger) - log(larger - smaller)) / log(Fraction(10)) + 2.5))


def is_pole(point: Fraction, rho: Fraction, dim: int) -> bool:
    """Whether the point is (1 - rho)^dim rho^n. This can happen if rho is a short decimal."""
    n = max(0, round((dim * log(1 - rho) - log(point)) * 2 / decay_rate(rho)))
    short = (dim + n) * (rho.denominator.bit_length() - 1) <= point.denominator.bit_length()
    return short and point == (1 - rho) ** dim * rho**n


def clear_bracket(guess: Fraction, digits: int, weight: Weight, dim: int) -> Bounds:
    """Decimal ends around the guess. Neither may be a pole, where a count is not possible."""
    ends, rho = bracket(guess, digits), rough_rho(weight)
    if weight.parameter == "beta":
        rho = rho.limit_denominator(10**30)  # rho itself, if that is a short fraction
    if not (is_pole(ends.lower, rho, dim) or is_pole(ends.upper, rho, dim)):
        return ends
    finer = bracket(guess, digits + 1)
    step = (finer.upper - finer.lower) / 10
    return Bounds(finer.lower - step, finer.upper + step)


def statement(
    weight: Weight, estimate: Estimate, dim: int, found: Sequence[tuple[int, Bounds]]
) -> Spectrum | BhepSpectrum:
    if dim == 1:
        simple = (Eigenvalue(PARITIES[degree], ends.lower, ends.upper) for degree, ends in found)
        return Spectrum(weight, estimate, tuple(simple))
    seen, spaces = Counter[int](), []
    for degree, ends in found:
        multiplicity = harmonics(dim, shared_degrees(estimate, dim, degree, seen[degree]))
        spaces.append(Eigenspace(degree, Fraction(multiplicity), ends.lower, ends.upper))
        seen[degree] += 1
    return BhepSpectrum(dim, weight, estimate, tuple(spaces))


def certify_spectrum(
    weight: Weight,
    estimate: Estimate,
    wanted: int,
    digits: int,
    max_work: float = MAX_WORK,
    progress: Progress = quietly,
    dim: int = 1,
) -> Certificate:
    """Enclose the largest eigenvalues. Two close ones get enough digits to separate them."""
    WEIGHTS.admit(weight)
    rate = decay_rate(rough_rho(weight))
    require(
        (wanted + 4) * rate / 2 < -log(SMALLEST) and wanted * digits**2 <= 10**10,
        "these eigenvalues are past the limit of what a certificate holds: ask for fewer",
    )

    def plan(accuracy: int) -> Precision:
        cut, seconds = plan_spectrum(dim, rate, wanted, accuracy)
        afford(seconds, max_work)
        return cut

    resolved = max(digits, 6)
    plan(bits_for(resolved + 3))
    while True:
        bits = bits_for(resolved + 4)
        guesses = leading_guesses(weight, estimate, dim, wanted + 1, bits, progress)
        apart = [digits_apart(a, b, resolved) for (a, _), (b, _) in pairwise(guesses)]
        if max(apart) <= resolved:
            break
        try:
            plan(bits_for(2 * resolved + 3))
        except Refused:
            if dim == 1:
                raise
            i = apart.index(max(apart))
            raise Undecided(
                f"eigenvalues {i} and {i + 1}, of degrees {guesses[i][1]} and {guesses[i + 1][1]}, "
                f"could not be separated at {resolved} digits, and may be equal: "
                "raise --max-work"
            ) from None
        resolved *= 2
    found = [
        (degree, clear_bracket(guess, max(digits, above, below), weight, dim))
        for (guess, degree), above, below in zip(guesses, [0, *apart], apart, strict=False)
    ]
    claim = statement(weight, estimate, dim, found)
    accuracy = bits_for(max(digits, *apart) + 3)
    # An end next to a pole costs up to three times the bits, but no more terms.
    for more_terms, more_bits in ((1, 1), (1, 3), (2, 4), (4, 8)):
        cut = Precision(plan(more_terms * accuracy).terms, plan(more_bits * accuracy).bits)
        try:
            if isinstance(claim, Spectrum):
                prove_spectrum(claim, cut)
            else:
                prove_bhep_spectrum(claim, cut)
        except Undecided:
            continue
        return Certificate("spectrum" if dim == 1 else "bhep_spectrum", claim, cut)
    raise Undecided("the eigenvalues could not be counted: ask for other --digits")
