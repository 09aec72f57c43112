"""The bounds behind the limit law, each beside what it bounds."""

from fractions import Fraction
from functools import cache

import numpy as np
import oracles
import pytest
from flint import acb, arb

from verify.balls.bhep import Contour, Exponent
from verify.balls.bridge import ball, precision
from verify.balls.determinant import Sector
from verify.balls.levels import Levels
from verify.certify.law import limit_law
from verify.exact.spectrum import Law, Weight, rank
from verify.spectrum import enclose_spectrum

RHO = Fraction(1, 4)
LAWS = [
    (1, "both"),
    (1, "none"),
    (2, "both"),
    (3, "none"),
    (3, "mean"),
    (4, "variance"),
    (12, "both"),
]


@cache
def weights(dim, estimate):
    found = enclose_spectrum(rho=RHO, dim=dim, estimate=estimate, count=110, digits=17).eigenvalues
    return np.array([float(e.lower) for e in found]), np.array(
        [e.multiplicity for e in found], float
    )


def true_log(dim, estimate, z):
    values, counts = weights(dim, estimate)
    w = -z * values
    return (counts * np.where(abs(w) < 1e-6, w - w * w / 2, np.log(1 + w))).sum()


@cache
def law_of(dim, estimate):
    return limit_law(Law(Weight("rho", RHO), estimate, dim))


@pytest.mark.parametrize(("dim", "estimate"), LAWS)
def test_the_logarithm_is_the_sum_over_certified_eigenvalues_and_the_floor_is_below(dim, estimate):
    law = law_of(dim, estimate)
    for point in (0.5 + 0.1j, 0.99 + 0.01j, -3 + 1j, 3 + 5j, 20 + 40j):
        z = point / float(law.top)
        with precision(1200):
            exponent = Exponent(law, arb(abs(z) * 1.1), 60, 100)
            found, truth = exponent.log(acb(z), arb(0)), true_log(dim, estimate, z)
            assert found.rad() < 1e-12 and complex(found) == pytest.approx(truth, rel=1e-7)
            for radius in (0, z.imag / 3):
                floor = exponent.floor(acb(arb(z.real, radius), arb(z.imag, radius)), arb(0))
                corners = [z + radius * complex(i, j) for i in (-1, 0, 1) for j in (-1, 0, 1)]
                assert floor < min(true_log(dim, estimate, c).real for c in corners)


@pytest.mark.parametrize(("dim", "estimate"), LAWS)
def test_the_floor_is_not_finite_on_the_cut(dim, estimate):
    law = law_of(dim, estimate)
    with precision(200):
        exponent = Exponent(law, arb(0), 1, 32)
        for point in ("1.001", "1.3", "2.7"):
            assert not exponent.floor(acb(arb(point) / ball(law.top)), arb(0)).is_finite()


@pytest.mark.parametrize(("dim", "estimate"), LAWS[:6])
@pytest.mark.parametrize(("start", "end"), [(0.6, 0.5), (0.6, 3), (-1, 6), (0.3, 12)])
def test_the_end_of_the_ray_bounds_the_integral_it_stands_for(dim, estimate, start, end):
    law, (values, counts) = law_of(dim, estimate), weights(dim, estimate)
    a, end, q = start / float(law.top), end / float(law.top), 3 * values @ counts
    t = end * np.linspace(1, 21, 2001)
    z = a + (1 + 2j) * t
    size = [np.exp(-(w * q + true_log(dim, estimate, w)).real / 2) * 5**0.5 / abs(w) for w in z]
    with precision(200):
        bound = Exponent(law, arb(0), 1, 32).ray_end(arb(a), arb(end), arb(q))
    assert np.trapezoid(size, t) < bound < 1


def test_a_ray_that_ends_before_the_integrand_falls_has_no_bound():
    with precision(200):
        exponent = Exponent(law_of(3, "mean"), arb(0), 1, 32)
        assert not exponent.ray_end(arb(1), arb(1) / 10, arb(1) / 1000).is_finite()


@pytest.mark.parametrize("end", [40, 80, 160])
@pytest.mark.parametrize("length", [14, 40])
def test_a_poor_contour_still_holds_the_truth(end, length):
    truth = oracles.imhof(oracles.gauss_hermite_in(2, 2 / 3, "both", 24), 0.4, 40000, 40000)
    contour = Contour(15, 600, 10, end, length)
    found = law_of(2, "both").survival(Fraction(2, 5), contour, 30)
    assert found.lower - 1e-9 <= truth <= found.upper + 1e-9
    assert found.upper - found.lower < (1e-8 if (end, length) == (160, 40) else 0.1)


@pytest.mark.parametrize(("q", "a"), [(0.4, 15), (0.02, -100)])
def test_chernoffs_bound_holds_the_truth(q, a):
    truth = oracles.imhof(oracles.gauss_hermite_in(2, 2 / 3, "both", 24), q, 40000, 40000)
    found = law_of(2, "both").survival(Fraction(q), Contour(a, 100), 30)
    assert found.lower < truth < found.upper < found.lower + Fraction(1, 2)


@pytest.mark.parametrize("start", [0, 1, 2, 5])
def test_the_power_sums_of_the_poles_are_their_plain_sums(start):
    with precision(200):
        levels = Levels(ball(RHO), 4, {0: 1, 1: 4, 2: 9}, 10)
        assert [levels.multiplicity(n) for n in range(6)] == [0, 0, 0, 16, 25, 52]
        for p, found in enumerate(levels.power_sums(start, 3), start=1):
            plain = sum(levels.multiplicity(start + n) * RHO ** (p * n) for n in range(90))
            assert abs(found - ball(plain)) < 1e-40


def test_a_short_series_for_the_small_poles_still_holds_their_logarithms():
    with precision(200):
        z, short, long = acb(3, 4), *(Levels(ball(RHO), 9, {0: 1}, n) for n in (3, 90))
        rough, fine = (levels.split(arb(5))[1].log(z, arb(1)) for levels in (short, long))
        assert rough.contains(fine) and fine.rad() < 1e-40 and not rough.mid().overlaps(fine)
        assert not short.split(arb(5))[1].log(100 * z, arb(1)).is_finite()


@pytest.mark.parametrize("degree", [0, 1, 2])
def test_a_sectors_trace_is_the_sum_of_its_eigenvalues(degree):
    found = enclose_spectrum(rho=RHO, dim=3, count=60, digits=20).eigenvalues
    with precision(200):
        total = ball(sum(e.lower for e in found if e.degrees == (degree,)))
        sector = Sector(ball(RHO), 3, degree, rank("both", degree), arb(1), arb(0), 1)
        assert abs(sector.top - total) < 1e-14
