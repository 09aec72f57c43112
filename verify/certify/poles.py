"""Certified enclosures of an exceptional weight rho_j, and of H_j and E_j at a point."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from verify.certify.arguments import concerning
from verify.certify.rounding import bracket, has_digits, outward
from verify.certify.summation import FIRST_ACCURACY, AnySummation, Summation, recorded, usual_size
from verify.certify.work import afford
from verify.exact.bhep import BhepPole
from verify.exact.certificate import Certificate
from verify.exact.interval import Interval
from verify.exact.numbers import Bounds, Enclosed, show
from verify.exact.poles import REVERSED, Point, Pole
from verify.exact.series import pole_functions
from verify.exact.verdicts import Refuted, Undecided, Verdict, require
from verify.finders.cuts import in_reach
from verify.finders.plans import bits_for, decay_rate


@dataclass(frozen=True, repr=False, eq=False)
class PoleEnclosure(Enclosed):
    """A proof that lower < rho_j < upper, where rho_j is the j-th exceptional weight.

    Attributes
    ----------
    j, dim : int
    lower, upper : Fraction
    beta : Bounds
        The same weight as beta = sqrt(rho_j) / (1 - rho_j).
    eigenvalue : Bounds
        The eigenvalue that equals the pole there: (1 - rho_j)^dim rho_j^(2j).
    certificate : Certificate
        What `check_certificate` needs to prove the enclosure again.
    witness
        The part of the certificate that says which sum to take.
    """

    j: int
    lower: Fraction
    upper: Fraction
    witness: Any
    dim: int = 1
    strict = True

    @property
    def quantity(self) -> str:
        return f"rho_{self.j}"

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
        return self._enclose(lambda rho: rho.sqrt() / rho.complement())

    @property
    def eigenvalue(self) -> Bounds:
        return self._enclose(lambda rho: rho.complement() ** self.dim * rho ** (2 * self.j))

    def _enclose(self, function: Callable[[Interval], Interval]) -> Bounds:
        """Its value at rho_j, to as many digits as the ends have, if it is at least the pole."""
        size = max(self.lower.denominator, self.upper.denominator).bit_length()
        bits = (self.dim + 1) * size + 64 + int(2 * self.j * decay_rate(self.lower))
        rho = Interval.of(self.lower, bits).hull(Interval.of(self.upper, bits))
        return outward(function(rho).bounds(), size * 3 // 10 + 2)


@dataclass(frozen=True, repr=False)
class Judgement:
    """The verdict on a claim that lower < rho_j < upper.

    Attributes
    ----------
    verdict : Verdict
        "holds", "fails" or "undecided".
    claim
        The claim, with its `j`, `lower` and `upper`.
    proof : PoleEnclosure or None
        The proof, if the claim holds. It has a higher lower end if the claim's was too costly.
    reason : str
        Why the claim does not hold.
    """

    verdict: Verdict
    claim: Pole
    proof: PoleEnclosure | None = None
    reason: str = ""

    def __repr__(self) -> str:
        claim = f"{show(self.claim.lower)} < rho_{self.claim.j} < {show(self.claim.upper)}"
        return f"Judgement({claim} {self.verdict}{self.reason and f': {self.reason}'})"


def prove_claim(
    claim: Pole, summation: AnySummation, accuracy: int = FIRST_ACCURACY
) -> PoleEnclosure:
    """Have the checker prove the claim, or raise `Refuted` or `Undecided`."""
    return PoleEnclosure(**vars(claim), witness=summation.prove(claim, accuracy), dim=summation.dim)


def decide_claim(claim: Pole, summation: AnySummation) -> Judgement:
    require(claim.lower < claim.upper, REVERSED)
    try:
        equivalent, accuracy = summation.prepare(claim)
        return Judgement(Verdict.HOLDS, claim, prove_claim(equivalent, summation, accuracy))
    except Refuted as reason:
        return Judgement(Verdict.FAILS, claim, reason=str(reason))
    except Undecided as reason:
        return Judgement(Verdict.UNDECIDED, claim, reason=str(reason))


def certify_weight(j: int, digits: int, summation: AnySummation) -> PoleEnclosure:
    """Plan the work, find rho_j in ball arithmetic, and have the integer checker prove it."""
    digits, accuracy, seconds = summation.plan(j, digits)
    afford(seconds, summation.max_work)
    ends = bracket(summation.guess(j, bits_for(digits + 4)), digits)
    return prove_claim(Pole(j, ends.lower, ends.upper), summation, accuracy)


def certify_point(j: int, rho: Fraction, digits: int, summation: Summation) -> Certificate:
    """Enclose E_j and H_j to these digits, or as tightly as a fixed number of terms allows."""
    certificate, accuracy = None, bits_for(digits) + 16 - usual_size(j)
    if summation.method is None and not in_reach(j, decay_rate(rho)):
        with concerning(f"this far below rho_{j} every term is summed"):
            afford(summation.cut(j, (rho,), accuracy)[1], summation.max_work)
    for cut in summation.cuts(j, (rho,), accuracy):
        with suppress(Undecided):
            values = recorded(pole_functions(j, rho, cut), digits + 1)
            certificate = Certificate("point", Point(j, rho, values), cut)
            if has_digits(values.H, digits) and has_digits(values.E, digits):
                break
    if certificate is None:
        raise Undecided("the sum could not be bounded: raise --terms, or leave it out")
    return certificate
