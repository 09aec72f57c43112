"""Cuts and costs for the weight at which a radial eigenvalue lands on a pole, for dim >= 2."""

from verify.certify.arguments import dimension
from verify.certify.work import afford
from verify.exact.bhep import BhepPole, prove_bhep_pole
from verify.exact.spectrum import Precision
from verify.exact.verdicts import Undecided
from verify.finders.plans import LOG_2, bit_size, bits_for, count_seconds, decay
from verify.finders.sectors import plan_sector, radial_rate, weight_bits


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


def prove_radial(claim: BhepPole, max_work: float, accuracy: int) -> Precision:
    """Try ever finer cuts, until the checker decides the claim or the budget refuses."""
    while True:
        cut = plan_radial(claim.dim, claim.j, decay(claim.upper), decay(claim.lower), accuracy)
        afford(radial_seconds(claim, cut), max_work)
        try:
            prove_bhep_pole(claim, cut)
        except Undecided:
            accuracy *= 2
        else:
            return cut


def planned_radial_seconds(dim: int, j: int, digits: int) -> float:
    """The time to find and prove one weight."""
    rate = radial_rate(dim, j)
    return 4 * sum_seconds(dim, j, rate, plan_radial(dim, j, rate, rate, bits_for(digits + 3)))
