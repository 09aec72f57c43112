"""Certified weights at which a radial eigenvalue lands on a pole, in `dim` dimensions."""

from dataclasses import dataclass
from fractions import Fraction

from verify.certify.arguments import dimension
from verify.certify.printing import Printable
from verify.certify.rounding import bracket, outward
from verify.certify.work import afford
from verify.exact.bhep import BhepPole, prove_bhep_pole
from verify.exact.certificate import Certificate
from verify.exact.interval import Interval
from verify.exact.numbers import Bounds
from verify.exact.spectrum import Precision
from verify.exact.verdicts import Undecided
from verify.finders.plans import LOG_2, bit_size, bits_for, count_seconds, decay
from verify.finders.sectors import plan_sector, radial_rate, weight_bits


@dataclass(frozen=True, repr=False)
class RadialPole(Printable):
    """lower < rho_j < upper in `dim` dimensions. `eigenvalue` is (1 - rho_j)^dim rho_j^(2j)."""

    dim: int
    j: int
    lower: Fraction
    upper: Fraction
    beta: Bounds
    eigenvalue: Bounds
    certificate: Certificate

    @staticmethod
    def of(claim: BhepPole, cut: Precision) -> "RadialPole":
        size = max(claim.lower.denominator, claim.upper.denominator).bit_length()
        bits = (2 + claim.dim) * size + int(2 * claim.j * decay(claim.lower)) + 64
        rho = Interval.of(claim.lower, bits).hull(Interval.of(claim.upper, bits))
        derived = (
            rho.sqrt() / rho.complement(),
            rho.complement() ** claim.dim * rho ** (2 * claim.j),
        )
        beta, eigenvalue = (outward(value.bounds(), size * 3 // 10 + 2) for value in derived)
        certificate = Certificate("bhep_pole", claim, cut)
        return RadialPole(
            claim.dim, claim.j, claim.lower, claim.upper, beta, eigenvalue, certificate
        )


def sum_seconds(dim: int, j: int, rate: float, cut: Precision) -> float:
    """The checker's time for one sign of H_j."""
    largest = j * rate / LOG_2 + weight_bits(dimension(dim), j + cut.terms)
    return count_seconds(j + cut.terms, cut.bits, largest)


def radial_seconds(claim: BhepPole, cut: Precision) -> float:
    """The checker's time, whoever wrote the claim."""
    return sum(
        sum_seconds(claim.dim, claim.j, decay(end), cut) + count_seconds(0, 0, 4 * bit_size(end))
        for end in (claim.lower, claim.upper)
    )


def plan_radial(dim: int, j: int, slow: float, fast: float, accuracy: int) -> Precision:
    """A cut for any rho whose `decay` is between the two rates."""
    cut = plan_sector(dim, slow, j, accuracy)
    return Precision(cut.terms, cut.bits + int((j + 4) * fast / LOG_2))


def prove_radial(claim: BhepPole, max_work: float, accuracy: int = 64) -> RadialPole:
    """Try ever finer cuts, until the checker decides the claim or the budget refuses."""
    while True:
        cut = plan_radial(claim.dim, claim.j, decay(claim.upper), decay(claim.lower), accuracy)
        afford(radial_seconds(claim, cut), max_work)
        try:
            prove_bhep_pole(claim, cut)
        except Undecided:
            accuracy *= 2
        else:
            return RadialPole.of(claim, cut)


def planned_radial_seconds(dim: int, j: int, digits: int) -> float:
    """The time to find and prove one weight."""
    rate = radial_rate(dim, j)
    return 4 * sum_seconds(dim, j, rate, plan_radial(dim, j, rate, rate, bits_for(digits + 3)))


def certify_radial(dim: int, j: int, digits: int, max_work: float) -> RadialPole:
    from verify.finders.secular import find_radial_pole

    afford(planned_radial_seconds(dim, j, digits), max_work)
    digits = max(digits, len(str(j * j)) + 2)  # enough to tell rho_j from its neighbours
    ends = bracket(find_radial_pole(dim, j, bits_for(digits + 4)), digits)
    return prove_radial(BhepPole(dim, j, ends.lower, ends.upper), max_work, bits_for(digits + 3))
