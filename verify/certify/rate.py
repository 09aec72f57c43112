"""The limit of j (1 - rho_j), and the rule that re-derives it with Arb."""

from dataclasses import dataclass
from fractions import Fraction

from verify.certify.law import Accuracy
from verify.certify.poles import PoleEnclosure
from verify.certify.rounding import bracket, outward, widened
from verify.certify.work import MAX_WORK, afford
from verify.exact.certificate import Certificate
from verify.exact.numbers import Bounds, Printable, show
from verify.exact.verdicts import Proved, Refuted, Undecided, require
from verify.finders.costs import SECONDS
from verify.finders.plans import bits_for

RATE_LEMMAS = ("Theorem 7", "the rate theorem (a written proof, in docs/beyond.md)")


@dataclass(frozen=True, repr=False)
class Limit(Printable):
    """The statement that the limit L of j (1 - rho_j) lies between `lower` and `upper`.

    It also states that the limit of j (1 - rho_j) rho_j^(2j) lies in `eigenvalue`.
    """

    lower: Fraction
    upper: Fraction
    eigenvalue: Bounds

    @property
    def next_term(self) -> Bounds:
        """c = 1/2 + 1 / (4 L), in 1 / (1 - rho_j) = j / L + c + O(1 / j)."""
        ends = Bounds(*(Fraction(1, 2) + 1 / (4 * end) for end in (self.upper, self.lower)))
        return outward(ends, max(self.lower.denominator.bit_length() * 3 // 10, 4) + 2)


@dataclass(frozen=True)
class Approach:
    """How near one rho_j comes to the limits.

    `gap` is j (1 - rho_j), and `eigenvalue` is that times rho_j^(2j). `excess` is
    d = 1 / (1 - rho_j) - j / L. `remainder` is j (d - c), which is bounded by the rate theorem.
    """

    j: int
    gap: Bounds
    eigenvalue: Bounds
    excess: Bounds
    remainder: Bounds


def approach(limit: Limit, weight: PoleEnclosure) -> Approach:
    j, value = weight.j, weight.eigenvalue
    gap = j * (1 - weight.upper), j * (1 - weight.lower)
    corners = (weight.lower, limit.lower), (weight.upper, limit.upper)
    excess = [1 / (1 - rho) - j / end for rho, end in corners]
    rest = [j * (1 / (1 - rho) - (4 * j + 1) / (4 * end) - Fraction(1, 2)) for rho, end in corners]
    parts = gap, (j * value.lower, j * value.upper), excess, rest
    return Approach(j, *(outward(Bounds(*ends), 10) for ends in parts))


def eigenvalue_limit(lower: Fraction, upper: Fraction, bits: int) -> Bounds:
    """L exp(-2L), for L between the two."""
    from verify.balls.bridge import ball, bounds, precision

    with precision(bits + 32):
        limit = ball(Bounds(lower, upper))
        return bounds(limit * (-2 * limit).exp())


def prove_limit(claim: Limit, witness: Accuracy) -> Proved:
    """Two signs decide the claim, since g is positive below 2 L and negative above it."""
    from verify.balls.bridge import sign
    from verify.balls.rate import g_at

    require(Fraction(1, 10) <= claim.lower < claim.upper <= 1, "need 0.1 <= lower < upper <= 1")
    below, above = (sign(g_at(2 * end, witness.bits)) for end in (claim.lower, claim.upper))
    if below == -1 or above == 1:
        side = "below the lower" if below == -1 else "above the upper"
        raise Refuted(f"the limit lies {side} end")
    if (below, above) != (1, -1):
        raise Undecided(f"{witness.bits} bits leave a sign of g open")
    found = eigenvalue_limit(claim.lower, claim.upper, witness.bits)
    claim.eigenvalue.confirm(found, "the limit of the eigenvalue")
    return Proved(
        f"j (1 - rho_j) tends to a limit in ({show(claim.lower)}, {show(claim.upper)}), "
        f"and j (1 - rho_j) rho_j^(2j) to one in {claim.eigenvalue}",
        RATE_LEMMAS,
    )


def certify_limit(digits: int, max_work: float = MAX_WORK) -> Certificate:
    from verify.finders.poles import find_limit

    digits = max(digits, 3) + 1  # one more, so that the limit of the eigenvalue has as many
    witness = Accuracy(bits_for(digits + 4))
    afford(3 * SECONDS["limit"](None, witness), max_work)
    ends = bracket(find_limit(witness.bits), digits)
    eigenvalue = widened(eigenvalue_limit(ends.lower, ends.upper, witness.bits), digits + 1)
    claim = Limit(ends.lower, ends.upper, eigenvalue)
    prove_limit(claim, witness)
    return Certificate("limit", claim, witness)
