"""Certified enclosures of rho_j, and of H_j and E_j at a point."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from verify.certify.radial import planned_radial_seconds, prove_radial
from verify.certify.rounding import bracket, has_digits, outward, with_room
from verify.certify.work import MAX_WORK, afford
from verify.exact.bhep import BhepPole
from verify.exact.certificate import Certificate
from verify.exact.interval import Interval
from verify.exact.numbers import Bounds, Printable, show
from verify.exact.poles import REVERSED, Point, Pole, PoleWitness, Values, opposite_signs
from verify.exact.series import Cut, Method, PoleFunctions, pole_functions
from verify.exact.verdicts import Refused, Refuted, Undecided, Verdict, require
from verify.finders.cuts import cut_seconds, in_reach, is_narrow, nearness, plan_cut
from verify.finders.plans import bits_for, decay

RECORDED_DIGITS = 4
FIRST_ACCURACY = 64
QUICK = 1.0  # seconds; an expansion that takes longer is near the end of its reach
LATER_METHODS = ("expansion", "slope")  # those that format 1 lacks
CHOICES = ("split", "lambert", "series", "expansion")  # `slope` suits too few tasks to be asked for


@dataclass(frozen=True)
class Summation:
    """A user's choice of sum. By default the quickest, with as many terms as the task needs.

    In two or more dimensions there is only the plain sum, and nothing to choose.
    """

    method: Method | None = None
    terms: int | None = None
    max_work: float = MAX_WORK
    dim: int = 1

    def admits(self, cut: Cut) -> bool:
        """Whether a cut made earlier meets this choice. The paper's sums count as split ones."""
        plain = self.method == "split" and cut.method not in LATER_METHODS
        return (plain or self.method in (None, cut.method)) and self.terms in (None, cut.terms)

    def plan(self, j: int, points: tuple[Fraction, ...], accuracy: int) -> tuple[Cut, float]:
        """A cut for these points, and the checker's time for it."""
        rates, narrow = (decay(points[0]), decay(points[-1])), is_narrow(j, points, accuracy)
        cut = plan_cut(j, rates, accuracy, self.method, self.terms, narrow=narrow)
        if unplanned := nearness(max(points)):
            cut = replace(cut, bits=cut.bits + 3 * unplanned)
        return cut, sum(cut_seconds(j, point, cut) for point in points)

    def cuts(self, j: int, points: tuple[Fraction, ...], accuracy: int) -> Iterator[Cut]:
        """Ever finer cuts, until the budget refuses or more bits cannot make up for fixed terms."""
        enough = 4 * max(accuracy, *(point.denominator.bit_length() for point in points)) + 256
        while self.terms is None or accuracy <= enough:
            cut, seconds = self.plan(j, points, accuracy)
            afford(seconds, self.max_work)
            yield cut
            accuracy = max(2 * accuracy, 64)


@dataclass(frozen=True, repr=False)
class PoleEnclosure(Printable):
    """lower < rho_j < upper, as the checker proved it.

    `witness` is a `PoleWitness` in one dimension, and a `Precision` in more.
    """

    j: int
    lower: Fraction
    upper: Fraction
    witness: Any
    dim: int = 1

    @staticmethod
    def of(certificate: Certificate) -> "PoleEnclosure":
        return PoleEnclosure(**vars(certificate.statement), witness=certificate.witness)

    @property
    def certificate(self) -> Certificate:
        claim = self.j, self.lower, self.upper
        if self.dim == 1:
            return Certificate("pole", Pole(*claim), self.witness)
        return Certificate("bhep_pole", BhepPole(self.dim, *claim), self.witness)

    @property
    def beta(self) -> Bounds:
        """beta_j = sqrt(rho_j) / (1 - rho_j)."""
        rho = self._rho(0)
        return self._rounded(rho.sqrt() / rho.complement())

    @property
    def eigenvalue(self) -> Bounds:
        """The eigenvalue that sits on the pole: (1 - rho_j)^dim rho_j^(2j)."""
        rho = self._rho(int(2 * self.j * decay(self.lower)) + (self.dim - 1) * self._size())
        return self._rounded(rho.complement() ** self.dim * rho ** (2 * self.j))

    def _size(self) -> int:
        return max(self.lower.denominator, self.upper.denominator).bit_length()

    def _rho(self, extra_bits: int) -> Interval:
        bits = 2 * self._size() + 64 + extra_bits
        return Interval.of(self.lower, bits).hull(Interval.of(self.upper, bits))

    def _rounded(self, value: Interval) -> Bounds:
        return outward(value.bounds(), self._size() * 3 // 10 + 2)


def recorded(found: PoleFunctions, digits: int) -> Values:
    return Values(with_room(found.H.bounds(), digits), with_room(found.E.bounds(), digits))


def usual_size(j: int) -> int:
    """log2 of j^2, which |H_j| exceeds except near rho_j."""
    return 2 * max(j.bit_length() - 1, 0)


def prove_claim(claim: Pole, summation: Summation, accuracy: int = FIRST_ACCURACY) -> PoleEnclosure:
    """Have the checker decide the claim. It raises `Refuted` or `Undecided` unless it holds."""
    if summation.dim > 1:
        radial = BhepPole(summation.dim, **vars(claim))
        witness = prove_radial(radial, summation.max_work, accuracy)
        return PoleEnclosure(**vars(radial), witness=witness)
    for cut in summation.cuts(claim.j, (claim.lower, claim.upper), accuracy):
        try:
            below, above = opposite_signs(claim, cut)
        except Undecided:
            continue
        ends = recorded(below, RECORDED_DIGITS), recorded(above, RECORDED_DIGITS)
        tail = with_room(above.tail.bounds(), 2)
        return PoleEnclosure(claim.j, claim.lower, claim.upper, PoleWitness(cut, *ends, tail))
    raise Undecided(
        f"{summation.terms} terms leave a sign of H_{claim.j} open: raise --terms, or leave it out"
    )


@dataclass(frozen=True)
class Judgement:
    """The verdict on a claimed enclosure: with its proof if it holds, and with a reason if not.

    If an end lies too far below rho_j to be summed, the proof is of a narrower enclosure.
    """

    verdict: Verdict
    claim: Pole
    proof: PoleEnclosure | None = None
    reason: str = ""


def within_reach(claim: Pole, summation: Summation) -> Pole:
    """The claim, or one that is true just when it is, with no end far below rho_j.

    That rests on floor < rho_j, which the checker proves on the way to either verdict.
    """
    j, floor = claim.j, 1 - Fraction(1, 2 * claim.j)
    if summation.method or summation.dim > 1 or claim.lower >= floor:
        return claim
    task, budget = (j, (claim.lower, claim.upper), FIRST_ACCURACY), summation.max_work
    if (
        summation.plan(*task)[1] <= min(QUICK, budget)
        or Summation("split").plan(*task)[1] <= budget
    ):
        return claim
    if claim.upper <= floor:
        prove_claim(Pole(j, floor, (1 + floor) / 2), summation)
        raise Refuted(f"rho_{j} lies above the upper end, since it exceeds {show(floor)}")
    return Pole(j, floor, claim.upper)


def decide_claim(claim: Pole, summation: Summation) -> Judgement:
    require(claim.lower < claim.upper, REVERSED)
    accuracy = FIRST_ACCURACY - (usual_size(claim.j) if summation.dim == 1 else 0)
    try:
        proof = prove_claim(within_reach(claim, summation), summation, accuracy)
        return Judgement(Verdict.HOLDS, claim, proof)
    except Refuted as reason:
        return Judgement(Verdict.FAILS, claim, reason=str(reason))
    except Undecided as reason:
        return Judgement(Verdict.UNDECIDED, claim, reason=str(reason))


def working_digits(j: int, digits: int) -> int:
    """At least enough to tell rho_j from its neighbours, which are about 0.4 / j^2 away."""
    return max(digits, len(str(j * j)) + 1)


def end_accuracy(j: int, digits: int) -> int:
    """H_j has slope about j^3.5, and an end is at least 10^-(digits + 2) from its zero."""
    return bits_for(digits + 2) + 10 - 3 * (j.bit_length() - 1)


def planned_seconds(j: int, digits: int, summation: Summation) -> float:
    """The time to find and prove rho_j. The finder takes less than the checker."""
    if summation.dim > 1:
        return planned_radial_seconds(summation.dim, j, working_digits(j, digits))
    rho, digits = 1 - Fraction(10, 24 * j + 11), working_digits(j, digits)
    ends = rho, rho + Fraction(1, 10**digits)
    return 1.3 * summation.plan(j, ends, end_accuracy(j, digits))[1] + 1e-3


def guess_pole(j: int, digits: int) -> Pole:
    from verify.finders.poles import find_pole

    ends = bracket(find_pole(j, bits_for(digits + 4)), digits)
    return Pole(j, ends.lower, ends.upper)


def certify_pole(j: int, digits: int, summation: Summation) -> PoleEnclosure:
    afford(planned_seconds(j, digits, summation), summation.max_work)
    digits = working_digits(j, digits)
    if summation.dim > 1:
        from verify.finders.secular import find_radial_pole

        ends = bracket(find_radial_pole(summation.dim, j, bits_for(digits + 4)), digits)
        return prove_claim(Pole(j, ends.lower, ends.upper), summation, bits_for(digits + 3))
    return prove_claim(guess_pole(j, digits), summation, end_accuracy(j, digits))


def certify_point(j: int, rho: Fraction, digits: int, summation: Summation) -> Certificate:
    """E_j and H_j to these digits, or as tightly as a fixed number of terms allows."""
    certificate, accuracy = None, bits_for(digits) + 16 - usual_size(j)
    if summation.method is None and not in_reach(j, decay(rho)):
        try:
            afford(summation.plan(j, (rho,), accuracy)[1], summation.max_work)
        except Refused as refusal:
            raise Refused(f"this far below rho_{j} every term is summed, so {refusal}") from None
    for cut in summation.cuts(j, (rho,), accuracy):
        try:
            values = recorded(pole_functions(j, rho, cut), digits + 1)
        except Undecided:
            continue
        certificate = Certificate("point", Point(j, rho, values), cut)
        if has_digits(values.H, digits) and has_digits(values.E, digits):
            break
    if certificate is None:
        raise Undecided("the sum could not be bounded: raise --terms, or leave it out")
    return certificate
