"""The contour integral against laws that are known exactly, and its bounds against the truth."""

from dataclasses import replace
from fractions import Fraction

import oracles
import pytest
from flint import acb, arb
from oracles import mp
from support import encloses, fraction

from verify.balls.bhep import Exponent
from verify.balls.bridge import ball, bounds, integrate, precision
from verify.balls.determinant import Sector
from verify.balls.quadrature import half_line
from verify.balls.rate import tail_bound
from verify.certify.law import limit_law
from verify.exact.spectrum import Law, Weight
from verify.exact.verdicts import Undecided
from verify.finders.bhep import plan_contour

RHO = Fraction("0.3")


class ChiSquare(Exponent):
    """All weights are 1. The ray is long enough for its end to be left out."""

    def __init__(self, freedom):
        self.freedom = freedom

    def log(self, z, q):
        return z * q + self.freedom * (1 - z).log()

    def floor(self, z, q):
        return (z * q + self.freedom * (1 - z).log(analytic=True)).real.lower()

    def ray_end(self, a, end, q):
        return arb(0)


def chi_square_tail(freedom, q):
    return mp.gammainc(mp.mpf(freedom) / 2, oracles.real(q) / 2, regularized=True)


@pytest.mark.parametrize(
    ("freedom", "q", "start"),
    [(1, 3, 0.7), (2, 5, 0.6), (7, 2, -3.0), (40, 55, 0.3), (3, 470, 0.995)],
)
def test_the_chi_square_law_is_reproduced_down_to_1e_100(freedom, q, start):
    with precision(160):
        found = ChiSquare(freedom).integral(arb(start), arb(1 / q), arb(400 / q), arb(q), 90)
        assert encloses(bounds(found + (start < 0)), chi_square_tail(freedom, q), 24, 1e-70)


@pytest.mark.parametrize("share", [0.05, 0.2, 0.5])
@pytest.mark.parametrize("q", ["0.02", "0.3"])
def test_a_ray_cut_short_still_holds_the_truth(q, share):
    law = limit_law(Law(Weight("rho", RHO), "both"))
    contour = plan_contour(law, Fraction(q), 60)
    found = law.survival(Fraction(q), replace(contour, end=share * contour.end), 60)
    true = oracles.smirnov([value for value, _ in oracles.ritz("0.3", "both", 44)][:40], q)
    assert found.lower <= fraction(true) <= found.upper
    assert 1e-16 < found.upper - found.lower < (1e-6 if share == 0.5 else 1)


@pytest.mark.parametrize(("a", "end", "q"), [(30, 50, 1), (5, 0, 1), (5, 1, 0.001)])
def test_each_hypothesis_of_the_bound_on_the_ray_is_checked(a, end, q):
    with precision(200):
        exponent = Exponent(limit_law(Law(Weight("rho", RHO), "both")), arb(200), 20, 32)
        assert exponent.ray_end(arb(5), arb(50), arb(1)).is_finite()
        assert not exponent.ray_end(arb(a), arb(end), arb(q)).is_finite()
        with pytest.raises(Undecided):
            exponent.integral(arb(a), arb(1), arb(end), arb(q), 32)


@pytest.mark.parametrize("estimate", oracles.DIRECTIONS)
def test_the_determinant_is_the_product_over_the_eigenvalues_on_the_right_branch(estimate):
    weights = [value for value, _ in oracles.ritz("0.3", estimate, 60)]
    law, zero = limit_law(Law(Weight("rho", RHO), estimate)), arb(0)
    with precision(900):
        delta = Exponent(law, arb(2 * 10**5), 20, 32)
        for start in (-20, 0.99 / float(law.top)):
            for t in (0.001, 3, 700, 50_000):
                z = acb(start + t, 2 * t)
                true = mp.fsum(mp.log(1 - mp.mpc(start + t, 2 * t) * w) for w in weights)
                assert encloses(bounds(delta.log(z, zero).imag), true.imag, 20, 1e-22)
                assert encloses(bounds(delta.log(z, zero).real), true.real, 20, 1e-22)
                floor = delta.floor(z + acb(arb(0, t / 4), arb(0, t / 4)), zero)
                assert true.real - 60 < float(floor.lower()) < true.real
        assert not delta.floor(acb(arb(1.01 / float(law.top)), arb(0, 1)), zero).is_finite()
        assert not delta.log(acb(1, -1), zero).is_finite()
        assert not delta.log(acb(10**6, 10**6), zero).is_finite()


def test_a_determinant_with_few_terms_still_holds_the_truth():
    true = mp.fsum(mp.log(1 - mp.mpc(5, 5) * w) for w, _ in oracles.ritz("0.3", "none", 40)).real
    with precision(200):
        sectors = [Sector(ball(RHO), 1, odd, 1 - odd, arb(0.7), arb(8), 4) for odd in (0, 1)]
        found = bounds(sum(sector.log(acb(5, 5)).real for sector in sectors))
    assert encloses(found, true, 2) and found.upper - found.lower > 1e-6


def test_chernoffs_bound_for_tiny_statistics_is_above_the_true_probability():
    law = limit_law(Law(Weight("rho", Fraction(1, 2)), "both"))
    for q in (Fraction(1, 100), Fraction(1, 10**4), Fraction(1, 10**6)):
        contour = plan_contour(law, q, 30)
        rough, fine = (law.survival(q, cut, 30) for cut in (replace(contour, end=0), contour))
        assert rough.lower < fine.lower < fine.upper < rough.upper == 1
    assert 1 - rough.lower < 1e-10


@pytest.mark.parametrize("cut", [1.1, 2, 5])
def test_the_tail_of_g_is_below_its_bound(cut):
    true = 2 * mp.quad(lambda v: (v * v - 1) ** 2 / mp.expm1((v * v - 1) / 2), [cut, 8, 30])
    assert true < float(tail_bound(arb(0.5), arb(cut)).lower()) < 20 * true
    with pytest.raises(Undecided):
        tail_bound(arb(0.5), arb(1))


@pytest.mark.parametrize(("bits", "digits"), [(-7, 2), (100, 28)])
def test_a_gaussian_integral_includes_its_tail(monkeypatch, bits, digits):
    monkeypatch.setattr(
        "verify.balls.quadrature.integrate", lambda f, a, b, _: integrate(f, a, b, arb(2) ** -100)
    )
    with precision(140):
        found = half_line(lambda t: (-t * t).exp(), arb(1), 0, arb(1), bits)
    assert encloses(bounds(found), mp.sqrt(mp.pi) / 2, digits)
