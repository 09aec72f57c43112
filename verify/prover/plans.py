"""Guesses at the terms and bits that Coq needs for a statement, and at the time they take.

Nothing here is trusted: with a poor plan, Coq leaves the statement undecided.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from math import ceil, log, log1p, log2

CLOSED_FORM_TERMS = 2.3  # a closed form takes as long as this many terms


@dataclass(frozen=True)
class Plan:
    """`terms` are those past the last pole, and `length` is about the number of all of them."""

    bits: int
    closed_forms: int
    terms: int
    length: int
    seconds: float


def magnitude(value: Fraction) -> float:
    """log2 of a positive number, however large or small."""
    return log2(value.numerator) - log2(value.denominator)


def decay(rho: Fraction) -> float:
    """log2(1/rho^2), the bits that each term gains. Its floor keeps every plan finite."""
    return max(-2 * (log1p(float(rho - 1)) / log(2) if rho > 0.5 else magnitude(rho)), 1e-30)


def places(values: Iterable[Fraction]) -> int:
    """The binary places to which these numbers are written."""
    return max(value.denominator.bit_length() for value in values)


def sum_seconds(terms: float, bits: int, spread: float) -> float:
    """Coq adds exactly before it rounds, so terms that are `spread` bits apart cost extra."""
    return terms * (1e-4 + 1.2e-6 * bits + 2.5e-10 * bits**2 + 1e-8 * spread)


def lambert_plan(j: int, lower: Fraction, upper: Fraction, accuracy: float, points: int) -> Plan:
    """The cheapest split that gives H_j to within 2^-accuracy, at points from lower to upper."""
    gain, most_gain = decay(upper), decay(lower)
    size = log2(j + 2 + 1 / gain)

    def with_closed_forms(count: int) -> Plan:
        step, longest_step = (count + 1) * gain, (count + 1) * most_gain
        terms = ceil((accuracy + 3 * size + 2 * log2(accuracy)) / step)
        cancelled = j * longest_step if count else 0
        bits = ceil(accuracy + cancelled + 4 * size + 16)
        work = sum_seconds(j + terms + CLOSED_FORM_TERMS * count, bits, (j + terms) * longest_step)
        return Plan(bits, count, terms, j + count + terms, points * work)

    counts = {int(1.3**power) - 1 for power in range(60)}
    return min(map(with_closed_forms, sorted(counts)), key=lambda plan: plan.seconds)


def counting_plan(index: int, rho: Fraction, accuracy: float, points: int) -> Plan:
    """Counts near the first `index` poles, at points 2^-accuracy from an eigenvalue, relatively."""
    gain = decay(rho)
    size = log2(index + 2 + 1 / gain)
    terms = ceil((accuracy + 3 * size + 2 * log2(accuracy)) / gain)
    bits = ceil(accuracy + 4 * size + 16)
    length = index + terms
    return Plan(bits, 0, terms, length, points * sum_seconds(length, bits, length * gain))
