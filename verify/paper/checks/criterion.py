"""Checks on E_j as Theorem 5 prints it, against certified eigenvalues and the checker's sums."""

from collections.abc import Sequence
from fractions import Fraction

from verify.balls.bridge import ball, show_close, show_positive
from verify.balls.operator import Operator
from verify.exact.numbers import Bounds, show
from verify.exact.poles import LAMBERT_IDENTITY
from verify.exact.verdicts import Undecided
from verify.paper.checks.operators import TAILS
from verify.paper.checks.poles import values
from verify.paper.checks.spectra import beside_pole, of_parity, pole, spectrum
from verify.paper.printed import PAPER_TERMS
from verify.paper.recipes import CASE_WEIGHTS, SIDES
from verify.paper.sources import Sources, spot_check

SIZE = 400
AT_WEIGHTS = "at rho = " + ", ".join(CASE_WEIGHTS)


def show_same_side(rho: Fraction, even: Sequence[Bounds]) -> None:
    """Require E_0 > 0, and that E_j has the sign of lambda_j - kappa_j for each eigenvalue."""
    operator = Operator(ball(rho), SIZE)
    show_positive(operator.criterion(0), f"E_0({show(rho)}) > 0")
    for j, eigenvalue in enumerate(even, start=1):
        kappa = pole(rho, 2 * j)
        if eigenvalue.covers(kappa):
            raise Undecided(f"even eigenvalue {j} is too close to its pole at {show(rho)}")
        side = 1 if eigenvalue.lower > kappa.lower else -1
        claim = f"E_{j}({show(rho)}) has the sign of lambda_{j} - kappa_{j}"
        show_positive(side * operator.criterion(j), claim)


@spot_check(
    "E_j as printed has the sign of the j-th even eigenvalue minus kappa_j, at the ends of the "
    f"printed enclosures of rho_1, rho_2 and rho_3, and {AT_WEIGHTS}",
    "arb",
    *TAILS,
)
def sign_of_criterion(sources: Sources) -> None:
    for j in PAPER_TERMS:
        for side in SIDES:
            rho, found = beside_pole(sources, j, side)
            show_same_side(rho, of_parity(found, "even"))
    for text in CASE_WEIGHTS:
        show_same_side(Fraction(text), of_parity(spectrum(sources, "both", text), "even"))


@spot_check(
    f"E_j as printed equals the checker's sum to 20 digits, for j = 0..4 {AT_WEIGHTS}",
    "arb",
    *TAILS,
    LAMBERT_IDENTITY,
)
def both_sums(_: Sources) -> None:
    for rho in map(Fraction, CASE_WEIGHTS):
        operator = Operator(ball(rho), SIZE)
        for j in range(5):
            claim = f"the two sums for E_{j}({show(rho)}) agree"
            show_close(operator.criterion(j), ball(values(j, rho).E), 20, claim)
