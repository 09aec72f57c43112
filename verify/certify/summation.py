"""The two ways to prove where an exceptional weight rho_j lies: in one dimension, and in several.

Both sum the series H_j, which is negative below rho_j and positive above it (Theorem 7). They have
the same interface, so a request chooses between them once.

An `accuracy` is a number of bits: the sum should be within 2^-accuracy of H_j. A `cut` says where
to truncate the series, and at what precision to sum it.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import ClassVar

from verify.certify.rounding import widened
from verify.certify.work import MAX_WORK, afford
from verify.exact.bhep import BhepPole, prove_bhep_pole
from verify.exact.numbers import show
from verify.exact.poles import Pole, PoleWitness, Values, opposite_signs
from verify.exact.series import Cut, Method, PoleFunctions
from verify.exact.spectrum import Precision
from verify.exact.verdicts import Refuted, Undecided
from verify.finders.costs import of_radial_sign, of_radial_signs
from verify.finders.cuts import cut_seconds, is_narrow, nearness, plan_cut
from verify.finders.plans import LOG_2, bits_for, decay_rate, plan_sector, radial_rate

RECORDED_DIGITS = 4
FIRST_ACCURACY = 64
QUICK = 1.0  # seconds; an expansion that takes longer is close to where it stops working
LATER_METHODS = ("expansion", "slope")  # those that format 1 lacks
CHOICES = ("split", "lambert", "series", "expansion")  # `slope` suits too few tasks to be asked for

# How to enclose one rho_j: its digits, the first accuracy to try, and the estimated seconds in all.
Plan = tuple[int, int, float]


def working_digits(j: int, digits: int) -> int:
    """The digits asked for, or enough to tell rho_j from its neighbours, about 0.4 / j^2 away."""
    return max(digits, len(str(j * j)) + 1)


def usual_size(j: int) -> int:
    """The bits of j^2. Away from its zero, |H_j| is larger than j^2."""
    return 2 * max(j.bit_length() - 1, 0)


def recorded(found: PoleFunctions, digits: int) -> Values:
    return Values(widened(found.H.bounds(), digits), widened(found.E.bounds(), digits))


@dataclass(frozen=True)
class Summation:
    """One dimension. By default it uses the quickest sum, with as many terms as the task needs."""

    method: Method | None = None
    terms: int | None = None
    max_work: float = MAX_WORK
    dim: ClassVar[int] = 1

    def plan(self, j: int, digits: int) -> Plan:
        rho, digits = 1 - Fraction(10, 24 * j + 11), working_digits(j, digits)
        # H_j has a slope of about j^3.5, and each end is at least 10^-(digits + 2) from its zero.
        accuracy = bits_for(digits + 2) + 10 - 3 * (j.bit_length() - 1)
        _, checking = self.cut(j, (rho, rho + Fraction(1, 10**digits)), accuracy)
        return digits, accuracy, 1.3 * checking + 1e-3

    def guess(self, j: int, bits: int) -> Fraction:
        from verify.finders.poles import find_exceptional_weight

        return find_exceptional_weight(j, bits)

    def cut(self, j: int, points: tuple[Fraction, ...], accuracy: int) -> tuple[Cut, float]:
        """A cut that serves at these points, and the checker's time for it."""
        rates = decay_rate(points[0]), decay_rate(points[-1])
        narrow = is_narrow(j, points, accuracy)
        cut = plan_cut(j, rates, accuracy, self.method, self.terms, narrow=narrow)
        cut = replace(cut, bits=cut.bits + 3 * nearness(max(points)))
        return cut, sum(cut_seconds(j, point, cut) for point in points)

    def cuts(self, j: int, points: tuple[Fraction, ...], accuracy: int) -> Iterator[Cut]:
        """Ever more accurate cuts, until the budget refuses one.

        If the number of terms is fixed, they end once more precision cannot help.
        """
        enough = 4 * max(accuracy, *(point.denominator.bit_length() for point in points)) + 256
        while self.terms is None or accuracy <= enough:
            cut, seconds = self.cut(j, points, accuracy)
            afford(seconds, self.max_work)
            yield cut
            accuracy = max(2 * accuracy, 64)

    def prove(self, claim: Pole, accuracy: int) -> PoleWitness:
        """Have the checker prove the claim, or raise `Refuted` or `Undecided`."""
        for cut in self.cuts(claim.j, (claim.lower, claim.upper), accuracy):
            with suppress(Undecided):
                below, above = opposite_signs(claim, cut)
                ends = recorded(below, RECORDED_DIGITS), recorded(above, RECORDED_DIGITS)
                return PoleWitness(cut, *ends, widened(above.tail.bounds(), 2))
        raise Undecided(
            f"{self.terms} terms leave a sign of H_{claim.j} open: raise --terms, or leave it out"
        )

    def prepare(self, claim: Pole) -> tuple[Pole, int]:
        """The claim to prove in place of a user's, and the accuracy to try first.

        A lower end that is too costly to evaluate is raised to 1 - 1 / (2 j). The new claim is
        equivalent, because rho_j lies above that, as the checker proves for either verdict.
        """
        j, floor = claim.j, 1 - Fraction(1, 2 * claim.j)
        task, accuracy = (j, (claim.lower, claim.upper)), FIRST_ACCURACY - usual_size(j)
        if (
            self.method
            or claim.lower >= floor
            or self.cut(*task, FIRST_ACCURACY)[1] <= min(QUICK, self.max_work)
            or Summation("split").cut(*task, FIRST_ACCURACY)[1] <= self.max_work
        ):
            return claim, accuracy
        if claim.upper <= floor:
            self.prove(Pole(j, floor, (1 + floor) / 2), FIRST_ACCURACY)
            raise Refuted(f"rho_{j} lies above the upper end, since it exceeds {show(floor)}")
        return Pole(j, floor, claim.upper), accuracy

    def admits(self, witness: PoleWitness) -> bool:
        """Whether a saved proof uses the sum asked for. The paper's two sums count as `split`."""
        cut = witness.cut
        plain = self.method == "split" and cut.method not in LATER_METHODS
        return (plain or self.method in (None, cut.method)) and self.terms in (None, cut.terms)


@dataclass(frozen=True)
class RadialSummation:
    """Two or more dimensions, where the radial eigenvalues have one plain sum and no choices."""

    dim: int
    max_work: float = MAX_WORK

    def plan(self, j: int, digits: int) -> Plan:
        rate, digits = radial_rate(self.dim, j), working_digits(j, digits)
        accuracy = bits_for(digits + 3)
        one_sign = of_radial_sign(self.dim, j, rate, self.cut(j, rate, rate, accuracy))
        return digits, accuracy, 4 * one_sign

    def guess(self, j: int, bits: int) -> Fraction:
        from verify.finders.secular import find_radial_weight

        return find_radial_weight(self.dim, j, bits)

    def cut(self, j: int, slow: float, fast: float, accuracy: int) -> Precision:
        """A cut that serves at any rho whose `decay_rate` is between `slow` and `fast`."""
        cut = plan_sector(self.dim, slow, j, accuracy)
        return Precision(cut.terms, cut.bits + int((j + 4) * fast / LOG_2))

    def prove(self, claim: Pole, accuracy: int) -> Precision:
        """Try ever finer cuts, until the checker decides the claim or the budget runs out."""
        radial = BhepPole(self.dim, **vars(claim))
        while True:
            cut = self.cut(claim.j, decay_rate(claim.upper), decay_rate(claim.lower), accuracy)
            afford(of_radial_signs(radial, cut), self.max_work)
            with suppress(Undecided):
                prove_bhep_pole(radial, cut)
                return cut
            accuracy *= 2

    def prepare(self, claim: Pole) -> tuple[Pole, int]:
        return claim, FIRST_ACCURACY

    def admits(self, witness: Precision) -> bool:
        return True


AnySummation = Summation | RadialSummation
