"""The contour integral against laws that are known exactly, and its bounds against the truth."""

from fractions import Fraction

import oracles
import pytest
from flint import acb, arb
from oracles import mp
from support import encloses, fraction

from verify.balls.bridge import ball, bounds, integrate, precision
from verify.balls.determinant import Determinant
from verify.balls.inversion import Ray, ray_end, survival
from verify.balls.quadrature import half_line
from verify.balls.rate import tail_bound
from verify.certify.law import limit_law
from verify.exact.spectrum import Weight
from verify.exact.verdicts import Undecided
from verify.finders.law import plan_contour


class ChiSquare:
    """All weights are 1."""

    def __init__(self, freedom):
        self.freedom, self.top = freedom, arb(1)

    def log(self, z):
        return self.freedom * (1 - z).log()

    def log_floor(self, z):
        return self.freedom * (1 - z).log(analytic=True).real.lower()

    def trace_after(self, count):
        return arb(max(0, self.freedom - count))


def chi_square_tail(freedom, q):
    return mp.gammainc(mp.mpf(freedom) / 2, oracles.real(q) / 2, regularized=True)


@pytest.mark.parametrize(
    ("freedom", "q", "start"),
    [(1, 3, 0.7), (2, 5, 0.6), (7, 2, -3.0), (40, 55, 0.3), (3, 470, 0.995)],
)
def test_the_chi_square_law_is_reproduced_down_to_1e_100(freedom, q, start):
    with precision(160):
        found = survival(ChiSquare(freedom), Fraction(q), Ray(start, 1 / q, 400 / q, freedom), 90)
    assert encloses(found, chi_square_tail(freedom, q), 24, 1e-70)


@pytest.mark.parametrize("end", [0.2, 1.0, 4.0])
@pytest.mark.parametrize(("start", "kept"), [(0.4, 5), (-0.5, 5), (0.4, 3), (-0.5, 0)])
def test_a_ray_cut_short_still_holds_the_truth(end, start, kept):
    with precision(120):
        found = survival(ChiSquare(5), Fraction(8), Ray(start, 0.1, end, kept), 60)
    assert found.lower <= fraction(chi_square_tail(5, 8)) <= found.upper
    assert end < 4 or found.upper - found.lower < 0.05


@pytest.mark.parametrize(("a", "end", "kept"), [(1.0, 1, 5), (0.5, 0, 5), (0.5, 1, 0)])
def test_each_hypothesis_of_the_bound_on_the_ray_is_checked(a, end, kept):
    with pytest.raises(Undecided):
        ray_end(ChiSquare(5), arb(a), arb(end), arb(8), kept)


@pytest.mark.parametrize("estimate", oracles.DIRECTIONS)
def test_the_determinant_is_the_product_over_the_eigenvalues_on_the_right_branch(estimate):
    weights = [value for value, _ in oracles.ritz("0.3", estimate, 60)]
    top = limit_law(Weight("rho", Fraction("0.3")), estimate).top
    with precision(900):
        delta = Determinant(ball(Fraction("0.3")), estimate, ball(top), arb(10**5), 20)
        for start in (-20, 0.99 / float(top)):
            for t in (0.001, 3, 700, 50_000):
                z = acb(start + t, t)
                true = mp.fsum(mp.log(1 - mp.mpc(start + t, t) * weight) for weight in weights)
                assert encloses(bounds(delta.log(z).imag), true.imag, 20, 1e-22)
                assert encloses(bounds(delta.log(z).real), true.real, 20, 1e-22)
                floor = delta.log_floor(z + acb(arb(0, t / 4), arb(0, t / 4)))
                assert true.real - 60 < float(floor.lower()) < true.real
        assert not delta.log_floor(acb(arb(1.01 / float(top)), arb(0, 1))).is_finite()
        assert not delta.log(acb(1, -1)).is_finite()
        assert not delta.log(acb(10**5, 10**5)).is_finite()


def test_a_determinant_with_few_terms_still_holds_the_truth():
    true = mp.fsum(mp.log(1 - mp.mpc(5, 5) * w) for w, _ in oracles.ritz("0.3", "none", 40)).real
    with precision(200):
        found = bounds(
            Determinant(ball(Fraction("0.3")), "none", arb(0.7), arb(8), 4).log(acb(5, 5)).real
        )
    assert encloses(found, true, 2) and found.upper - found.lower > 1e-6


def test_the_bound_for_tiny_statistics_is_above_the_true_probability():
    law = limit_law(Weight("rho", Fraction(1, 2)), "both")
    for q in (Fraction(1, 100), Fraction(1, 10**4), Fraction(1, 10**6)):
        assert 0 < 1 - law.survival(q, plan_contour(law, q, 30), 30).lower < law.small_ball(q) <= 1
    assert law.small_ball(Fraction(1, 10**6)) < 1e-10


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
