"""The rules for an enclosure of rho_j, and for the values of H_j and E_j at a point."""

from dataclasses import dataclass
from fractions import Fraction

from verify.exact.numbers import Bounds, Printable, show
from verify.exact.series import Cut, PoleFunctions, pole_functions
from verify.exact.slope import both_ends
from verify.exact.verdicts import Proved, Refuted, Undecided, require

LAMBERT_IDENTITY = "the Lambert identity for E_j (Section S16)"
POLE_LEMMAS = ("Theorem 5 (the pole criterion)", "Theorem 7 (one sign change)", LAMBERT_IDENTITY)
REVERSED = "the ends are reversed or equal: give lower, then upper"


@dataclass(frozen=True)
class Values:
    H: Bounds
    E: Bounds

    def confirm(self, found: PoleFunctions, place: str) -> None:
        self.H.confirm(found.H.bounds(), f"H_j at {place}")
        self.E.confirm(found.E.bounds(), f"E_j at {place}")


@dataclass(frozen=True, repr=False)
class Pole(Printable):
    """The claim lower < rho_j < upper. It is about the weight rho_j, not the pole kappa_j."""

    j: int
    lower: Fraction
    upper: Fraction


@dataclass(frozen=True)
class PoleWitness:
    cut: Cut
    at_lower: Values
    at_upper: Values
    tail: Bounds


@dataclass(frozen=True, repr=False)
class Point(Printable):
    j: int
    rho: Fraction
    values: Values


def opposite_signs(claim: Pole, cut: Cut) -> tuple[PoleFunctions, PoleFunctions]:
    """Decide lower < rho_j < upper: H_j is negative below rho_j and positive above it."""
    j = claim.j
    require(j >= 1, "kappa_0 is never an eigenvalue, so there is no rho_0: take j >= 1")
    require(claim.lower < claim.upper, REVERSED)
    if cut.method == "slope":
        below, above = both_ends(j, claim.lower, claim.upper, cut)
    else:
        below, above = pole_functions(j, claim.lower, cut), pole_functions(j, claim.upper, cut)
    if below.H.sign() == 1:
        raise Refuted(f"rho_{j} lies below the lower end, where H_{j} is already positive")
    if above.H.sign() == -1:
        raise Refuted(f"rho_{j} lies above the upper end, where H_{j} is still negative")
    if (below.H.sign(), above.H.sign()) != (-1, 1):
        raise Undecided(f"{cut.terms} terms at {cut.bits} bits leave a sign of H_{j} open")
    return below, above


def prove_pole(claim: Pole, witness: PoleWitness) -> Proved:
    below, above = opposite_signs(claim, witness.cut)
    witness.at_lower.confirm(below, "the lower end")
    witness.at_upper.confirm(above, "the upper end")
    witness.tail.confirm(above.tail.bounds(), "the tail at the upper end")
    return Proved(f"{show(claim.lower)} < rho_{claim.j} < {show(claim.upper)}", POLE_LEMMAS)


def prove_point(claim: Point, cut: Cut) -> Proved:
    claim.values.confirm(pole_functions(claim.j, claim.rho, cut), "rho")
    return Proved(
        f"at rho = {show(claim.rho)}, E_{claim.j} lies in {claim.values.E} "
        f"and H_{claim.j} in {claim.values.H}",
        (LAMBERT_IDENTITY,),
    )
