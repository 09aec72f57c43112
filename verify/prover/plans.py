"""How many terms and bits Coq should use for a statement, and how long that will take.

These are guesses, and nothing here is trusted: with a poor plan, Coq leaves the statement
undecided. Every cost is counted in terms of a series, and `sum_seconds` turns it into time.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from math import acosh, ceil, log, log1p, log2, remainder, sqrt

CLOSED_FORM_TERMS = 2.3  # a closed form takes as long as this many terms
EXPONENTIAL_TERMS = 20  # and an exponential as long as this many
FACTOR_TERMS = 0.25  # and one factor of Smirnov's product as long as this many
SPARE_DOUBLINGS = 3  # Coq may double the quadrature's nodes this often beyond the estimate

# Finds this many leading eigenvalues to this many bits, each with 0 if it is even and 1 if odd.
Finder = Callable[[int, int], Iterable[tuple[Fraction, int]]]


@dataclass(frozen=True)
class Plan:
    """One attempt at a statement, with its estimated time.

    `bits` and `settings` are the fields of the Coq record `plan`, in order. `length` is about the
    number of terms in the longest sum. A plan for the limit law also has `guesses`: (p, m, s) says
    that the next eigenvalue has the parity p and is about m / 2^s. Coq checks each one.
    """

    bits: int
    settings: tuple[int, ...]
    length: int
    seconds: float
    guesses: tuple[tuple[int, int, int], ...] = ()


def magnitude(value: Fraction) -> float:
    """log2 of a positive number, however large or small."""
    return log2(value.numerator) - log2(value.denominator)


def bits_per_term(rho: Fraction) -> float:
    """log2(1/rho^2), the bits that each term of a series gains. It is never rounded to zero."""
    return max(-2 * (log1p(float(rho - 1)) / log(2) if rho > 0.5 else magnitude(rho)), 1e-30)


def places(values: Iterable[Fraction]) -> int:
    """The number of binary places to which these numbers are written."""
    return max(value.denominator.bit_length() for value in values)


def sum_seconds(terms: float, bits: int, spread: float) -> float:
    """The time for a sum. Coq adds exactly, so terms that are `spread` bits apart cost extra."""
    return terms * (1e-4 + 1.2e-6 * bits + 2.5e-10 * bits**2 + 1e-8 * spread)


def lambert_plan(j: int, lower: Fraction, upper: Fraction, accuracy: float, points: int) -> Plan:
    """The cheapest way to sum H_j to within 2^-accuracy, at `points` weights in [lower, upper]."""
    gain, most_gain = bits_per_term(upper), bits_per_term(lower)
    size = log2(j + 2 + 1 / gain)

    def with_closed_forms(count: int) -> Plan:
        step, longest_step = (count + 1) * gain, (count + 1) * most_gain
        terms = ceil((accuracy + 3 * size + 2 * log2(accuracy)) / step)
        cancelled = j * longest_step if count else 0
        bits = ceil(accuracy + cancelled + 4 * size + 16)
        work = sum_seconds(j + terms + CLOSED_FORM_TERMS * count, bits, (j + terms) * longest_step)
        return Plan(bits, (count, terms), j + count + terms, points * work)

    counts = {int(1.3**power) - 1 for power in range(60)}
    return min(map(with_closed_forms, sorted(counts)), key=lambda plan: plan.seconds)


def counting_plan(index: int, rho: Fraction, accuracy: float, points: int, lost: int = 0) -> Plan:
    """Count the eigenvalues above each of `points` values, which lie among the first `index` poles.

    A value may be as close to an eigenvalue as a relative 2^-accuracy, and `lost` bits may cancel.
    """
    gain = bits_per_term(rho)
    size = log2(index + 2 + 1 / gain)
    terms = ceil((accuracy + 3 * size + 2 * log2(accuracy)) / gain)
    bits = ceil(accuracy + lost + 4 * size + 16)
    length = index + terms
    return Plan(bits, (0, terms), length, points * sum_seconds(length, bits, length * gain))


def pole_bits(rho: Fraction, even_eigenvalues: Iterable[Fraction], most: int) -> int:
    """The bits that counting loses, up to 2 `most`, where an eigenvalue is close to a pole."""
    offsets = (remainder(magnitude(v / (1 - rho)), bits_per_term(rho)) for v in even_eigenvalues)
    nearest = min(map(abs, offsets), default=1)
    return 2 * (max(0, int(-log2(nearest))) if nearest > 1e-10 else most)


def law_plan(
    rho: Fraction, rarity: float, accuracy: float, points: int, find: Finder | None = None
) -> Plan:
    """Sum Smirnov's formula to a relative 2^-accuracy, at `points` tails of about 2^-rarity.

    Without `find`, the plan lacks its eigenvalues, and serves only as a quick estimate of the time.
    """
    gain = bits_per_term(rho) / 2  # from one eigenvalue to the next
    working = ceil(accuracy + 2.6 / gain + log2(2 + rarity))  # the terms cancel if rho is near 1
    pairs = ceil(sqrt(working / gain))  # term k is about rho^(k^2)
    eigenvalues = 6 + max(2 * pairs, ceil(working / gain))
    found = list(find(eigenvalues, working + 4)) if find else []
    lost = pole_bits(rho, (value for value, degree in found if degree == 0), working)
    counts = counting_plan(eigenvalues // 4, rho, working + 2, 2 * eigenvalues, lost)

    def nodes(gap: Fraction) -> float:
        """For a pair of eigenvalues whose distance to the next is `gap` times their own."""
        for_gap = working / acosh(1 + 2 * max(float(gap), 1e-15))
        return (for_gap + sqrt((2 + rarity) * working / max(float(rho), 1e-15))) / 3

    values = [value for value, _ in found[: 2 * pairs + 1]]
    triples = zip(values[::2], values[1::2], values[2::2], strict=False)
    most = nodes(min([rho, *((b - c) / (a - b) for a, b, c in triples if a > b)]))
    evaluations = points * max(pairs * nodes(rho), 4 * most)
    terms = evaluations * (EXPONENTIAL_TERMS + FACTOR_TERMS * eigenvalues)
    seconds = counts.seconds + sum_seconds(terms, counts.bits, eigenvalues * gain)
    doublings = ceil(log2(most)) + SPARE_DOUBLINGS
    settings = counts.settings[-1], ceil(accuracy + rarity), pairs, doublings
    shifts = ((degree, value, working - ceil(magnitude(value))) for value, degree in found)
    guesses = tuple((degree, round(value * 2**shift), shift) for degree, value, shift in shifts)
    return Plan(counts.bits, settings, counts.length, seconds, guesses)
