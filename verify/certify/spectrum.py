"""Certified leading eigenvalues."""

from collections import Counter
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from verify.certify.rounding import bracket
from verify.certify.work import MAX_WORK, Progress, afford, quietly
from verify.exact.bhep import BhepSpectrum, Eigenspace, harmonics, shared_degrees
from verify.exact.certificate import RULES, Certificate
from verify.exact.numbers import Bounds
from verify.exact.spectrum import PARITIES, Eigenvalue, Law, Precision, Spectrum, Weight
from verify.exact.verdicts import Refused, Undecided, require
from verify.finders.costs import plan_spectrum
from verify.finders.plans import bits_for, decay_rate, log, rough_rho

MAX_COUNT = 10_000
SMALLEST = Fraction(1, 10**99_000)  # a certificate's numbers have five-digit exponents


@dataclass(frozen=True)
class Range:
    """The weights that a computation accepts: two values of rho, and in words those of beta."""

    least: str
    most: str
    betas: str

    def admit(self, weight: Weight) -> None:
        least, most, value = Fraction(self.least), Fraction(self.most), weight.value
        if weight.parameter == "beta":
            inside = value > 0 and least / (1 - least) ** 2 <= value**2 <= most / (1 - most) ** 2
        else:
            inside = least <= value <= most
        remedy = f"take rho from {self.least} to {self.most}, or beta from {self.betas}"
        require(inside, f"{weight.parameter} is past the limit: {remedy}")


WEIGHTS = Range("1e-13", "0.9991", "3.17e-7 to 1110.6")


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


def clear_bracket(guess: Fraction, digits: int, law: Law) -> Bounds:
    """Decimal ends around the guess. Neither may be a pole, where a count is not possible."""
    ends, rho = bracket(guess, digits), rough_rho(law.weight)
    if law.weight.parameter == "beta":
        rho = rho.limit_denominator(10**30)  # rho itself, if that is a short fraction
    if not (is_pole(ends.lower, rho, law.dim) or is_pole(ends.upper, rho, law.dim)):
        return ends
    finer = bracket(guess, digits + 1)
    step = (finer.upper - finer.lower) / 10
    return Bounds(finer.lower - step, finer.upper + step)


def statement(law: Law, found: list[tuple[int, Bounds]]) -> tuple[str, Spectrum | BhepSpectrum]:
    """The kind of certificate, and its statement."""
    weight, estimate, dim = law
    if dim == 1:
        simple = (Eigenvalue(PARITIES[degree], ends.lower, ends.upper) for degree, ends in found)
        return "spectrum", Spectrum(weight, estimate, tuple(simple))
    seen, spaces = Counter[int](), []
    for degree, ends in found:
        multiplicity = harmonics(dim, shared_degrees(estimate, dim, degree, seen[degree]))
        spaces.append(Eigenspace(degree, Fraction(multiplicity), ends.lower, ends.upper))
        seen[degree] += 1
    return "bhep_spectrum", BhepSpectrum(dim, weight, estimate, tuple(spaces))


def certify_spectrum(
    law: Law, wanted: int, digits: int, max_work: float = MAX_WORK, progress: Progress = quietly
) -> Certificate:
    """Enclose the largest eigenvalues. Two close ones get enough digits to separate them."""
    from verify.finders.secular import leading_guesses

    WEIGHTS.admit(law.weight)
    rate = decay_rate(rough_rho(law.weight))
    require(
        (wanted + 4) * rate / 2 < -log(SMALLEST) and wanted * digits**2 <= 10**10,
        "these eigenvalues are past the limit of what a certificate holds: ask for fewer",
    )

    def plan(accuracy: int) -> Precision:
        cut, seconds = plan_spectrum(law.dim, rate, wanted, accuracy)
        afford(seconds, max_work)
        return cut

    resolved = max(digits, 6)
    plan(bits_for(resolved + 3))
    while True:
        bits = bits_for(resolved + 4)
        guesses = []
        for guess in leading_guesses(law, wanted + 1, bits):
            guesses.append(guess)
            progress(len(guesses), 3 * (wanted + 1))  # the proof takes the other two thirds
        apart = [digits_apart(a, b, resolved) for (a, _), (b, _) in pairwise(guesses)]
        if max(apart) <= resolved:
            break
        try:
            plan(bits_for(2 * resolved + 3))
        except Refused:
            if law.dim == 1:
                raise
            i = apart.index(max(apart))
            raise Undecided(
                f"eigenvalues {i} and {i + 1}, of degrees {guesses[i][1]} and {guesses[i + 1][1]}, "
                f"could not be separated at {resolved} digits, and may be equal: "
                "raise --max-work"
            ) from None
        resolved *= 2
    found = [
        (degree, clear_bracket(guess, max(digits, above, below), law))
        for (guess, degree), above, below in zip(guesses, [0, *apart], apart, strict=False)
    ]
    kind, claim = statement(law, found)
    accuracy = bits_for(max(digits, *apart) + 3)
    # An end next to a pole costs up to three times the bits, but no more terms.
    for more_terms, more_bits in ((1, 1), (1, 3), (2, 4), (4, 8)):
        cut = Precision(plan(more_terms * accuracy).terms, plan(more_bits * accuracy).bits)
        with suppress(Undecided):
            RULES[kind].prove(claim, cut)
            return Certificate(kind, claim, cut)
    raise Undecided("the eigenvalues could not be counted: ask for other --digits")
