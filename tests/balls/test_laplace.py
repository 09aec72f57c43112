"""The second route, against laws that are known in closed form."""

from dataclasses import replace
from fractions import Fraction

import oracles
import pytest
from flint import acb, arb
from mpmath import mp
from support import encloses

from verify.balls.bridge import ball, bounds, precision
from verify.balls.laplace import UNKNOWN, Transform, mean_and_variance
from verify.certify.spectrum import certify_spectrum
from verify.exact.spectrum import Law, Weight
from verify.exact.verdicts import Disagreement
from verify.finders.descent import Descent

WEIGHT = Weight("rho", Fraction(1, 5))


def chi_square(freedom):
    """One eigenvalue 1 of this multiplicity, and others too small to matter."""
    tiny = arb(2) ** -200
    return Transform([(arb(1), arb(freedom))], tiny, tiny, tiny * tiny)


@pytest.mark.parametrize(("freedom", "q"), [(1, "1e-20"), (1, "2"), (3, "70"), (5000, "4700")])
def test_a_chi_square_law_is_enclosed_in_both_tails(freedom, q):
    with mp.workdps(60), precision(160):
        below = mp.gammainc(mp.mpf(freedom) / 2, 0, mp.mpf(q) / 2, regularized=True)
        transform, point, tolerance = chi_square(freedom), ball(Fraction(q)), arb(10) ** -32
        path = Descent(transform, point, tolerance)
        found = transform.distribution(point, path.a, path.corners(transform), tolerance)
        assert encloses(found, below, 20) and found.upper - found.lower < Fraction(1, 10**31)


@pytest.mark.parametrize(
    ("a", "corners"),
    [
        (-0.6, []),
        (-0.6, [acb(-0.6, 0.01)]),
        (0, [acb(0, 1)]),
        (1, [acb(1, -0.1)]),
        (0.1, [acb(0, 9)]),
    ],
    ids=["past the branch point", "the same, with a path", "at 0", "below the axis", "a long side"],
)
def test_a_path_that_breaks_a_hypothesis_proves_nothing(a, corners):
    with precision(100):
        assert chi_square(2).distribution(arb(3), arb(a), corners, arb(10) ** -9) == UNKNOWN


@pytest.mark.parametrize("estimate", ["none", "mean", "variance", "both"])
def test_the_closed_moments_are_those_of_the_rayleigh_ritz_eigenvalues(estimate):
    values = [value for value, _ in oracles.ritz("0.2", estimate, 30)]
    with precision(100):
        mean, variance = map(bounds, mean_and_variance(Law(WEIGHT, estimate)))
    assert encloses(mean, sum(values), 20, 1e-14)
    assert encloses(variance, 2 * sum(value**2 for value in values), 20, 1e-14)


@pytest.mark.parametrize("change", [-1, 1])
def test_a_wrong_multiplicity_does_not_fit_the_moments(change):
    spaces = list(certify_spectrum(Law(WEIGHT, "both", 3), 12, 15).statement.eigenvalues)
    with precision(100):
        moments = mean_and_variance(Law(WEIGHT, "both", 3))
        assert Transform.of(spaces, *moments).total > 0
        spaces[3] = replace(spaces[3], multiplicity=spaces[3].multiplicity + change)
        with pytest.raises(Disagreement, match="do not fit"):
            Transform.of(spaces, *moments)
