import math
from fractions import Fraction
from itertools import pairwise

import oracles
import pytest
from flint import acb
from support import encloses

from verify.balls.bridge import ball, precision, sign
from verify.balls.operator import Operator
from verify.check import check_certificate
from verify.crossings import enclose_crossing
from verify.finders.plans import crossing_rate, decay_rate
from verify.poles import enclose_pole
from verify.spectrum import enclose_spectrum


@pytest.mark.parametrize("estimate", oracles.DIRECTIONS)
@pytest.mark.parametrize(
    ("weight", "size"), [({"rho": "0.001"}, 24), ({"beta": "1/2"}, 50)], ids=str
)
def test_eigenvalues_agree_with_rayleigh_ritz_in_mpmath(estimate, weight, size):
    rho = weight.get("rho") or oracles.rho_of(weight["beta"])
    found = enclose_spectrum(**weight, estimate=estimate, count=8)
    for eigenvalue, (value, parity) in zip(
        found.eigenvalues, oracles.ritz(rho, estimate, size), strict=False
    ):
        assert eigenvalue.parity == parity and encloses(eigenvalue, value, 30, 1e-40)
    assert check_certificate(found.certificate).verdict == "holds"


@pytest.mark.parametrize("estimate", oracles.DIRECTIONS)
def test_eigenvalues_agree_with_gauss_hermite_quadrature_of_the_kernel(estimate):
    found = enclose_spectrum(beta=1, estimate=estimate, digits=14).eigenvalues
    assert [float(e.lower) for e in found] == pytest.approx(
        oracles.gauss_hermite(1, estimate)[:10], rel=1e-10
    )


@pytest.mark.parametrize("estimate", oracles.DIRECTIONS)
def test_eigenvalues_sum_to_the_closed_form_trace(estimate):
    rho = Fraction(3, 10)
    spread = oracles.real(1 + 2 * rho / (1 - rho) ** 2)
    norms = [
        spread**-0.5,
        (spread - 1) / 2 * spread**-1.5,
        3 * (spread - 1) ** 2 / 8 * spread**-2.5,
    ]
    found = enclose_spectrum(rho=rho, estimate=estimate, count=50).eigenvalues
    total = {"lower": sum(e.lower for e in found), "upper": sum(e.upper for e in found) + rho**50}
    assert encloses(total, 1 - sum(norms[k] for k in oracles.DIRECTIONS[estimate]), 24)


def test_the_weight_099_works():
    found, known = (
        enclose_spectrum(rho="0.99", count=4, digits=9),
        oracles.ritz_in_floats("0.99", "both", 1600),
    )
    assert found.alternating
    assert all(
        encloses(e, value, 9, 1e-12)
        for e, (value, _) in zip(found.eigenvalues, known, strict=False)
    )


@pytest.mark.parametrize("j", [1, 3])
@pytest.mark.parametrize("digits", [10, 30, 50])
def test_an_eigenvalue_that_all_but_sits_on_a_pole_is_found(j, digits):
    rho = enclose_pole(j, digits=42).lower
    found = enclose_spectrum(rho=rho, count=2 * j + 2, digits=digits)
    on_pole = found.eigenvalues[2 * j - 1]
    assert found.alternating and (on_pole.parity, on_pole.parity_index) == ("even", j)
    assert encloses(on_pole, (1 - rho) * rho ** (2 * j), digits, 1e-39)
    assert digits < 50 or on_pole.upper < (1 - rho) * rho ** (2 * j)


def test_the_eigenvalue_on_the_pole_is_kept_although_d_even_shows_no_root_there():
    rho = enclose_pole(1, digits=45).lower
    kept = enclose_spectrum(rho=rho, count=2, digits=20).eigenvalues[1]
    assert encloses(kept, (1 - rho) * rho**2, 20)
    with precision(400):
        operator = Operator(ball(rho), 400)
        values = [operator.secular((0, 2), acb(ball(end))).real for end in (kept.lower, kept.upper)]
    assert sign(values[0]) == sign(values[1]) != 0 and abs(values[0]) > 0.01


def test_the_pair_at_the_crossing_is_parted_in_the_right_order():
    crossing = enclose_crossing(1, digits=32)
    for rho, parities in (
        (crossing.lower, ["odd", "odd", "even"]),
        (crossing.upper, ["odd", "even", "odd"]),
    ):
        for count in (2, 3):
            found = enclose_spectrum(rho=rho, estimate="variance", count=count, digits=10)
            assert [e.parity for e in found.eigenvalues] == parities[:count]
            assert all(a.lower >= b.upper for a, b in pairwise(found.eigenvalues))
            assert check_certificate(found.certificate).verdict == "holds"


def test_an_eigenvalue_that_is_a_fraction_is_given_exactly(cli):
    first, second, *_ = cli("spectrum --rho 1/2 --estimate none --json").json["results"]
    assert (first["exact"], first["parity"], second["exact"]) == ("0.25", "odd", None)
    assert encloses(first, Fraction(1, 4), 30)


def test_the_200th_eigenvalue_keeps_its_relative_accuracy():
    last, rho = enclose_spectrum(rho="0.2", count=200).eigenvalues[-1], Fraction(1, 5)
    assert (last.index, last.parity, last.parity_index) == (199, "even", 100)
    assert (1 - rho) * rho**202 < last.lower < last.upper < Fraction(1, 10**140)
    assert last.relative_width <= Fraction(1, 10**29)
    with precision(1500):
        operator = Operator(ball(rho), 480)
        ends = [operator.secular((0, 2), ball(end)).real for end in (last.lower, last.upper)]
    assert sign(ends[0]) * sign(ends[1]) == -1


def test_a_small_beta_is_answered():
    found = enclose_spectrum(beta="1e-6", count=2, digits=5).eigenvalues
    assert math.isclose(found[0].lower, 2.5e-36, rel_tol=1e-4)


@pytest.mark.parametrize("m", [1, 2, 7])
def test_a_crossing_is_the_zero_of_the_papers_determinant(m):
    found, rho = enclose_crossing(m, digits=45, unique=True), oracles.crossing(m)
    assert encloses(found, rho, 45) and encloses(
        found.eigenvalue, (1 - rho) * rho ** (2 * m + 1), 45
    )
    assert "at no other rho" in check_certificate(found.certificate).words


@pytest.mark.parametrize(("m", "digits"), [(1, 1), (300, 5), (1, 1500)])
def test_any_m_and_any_digits_work(m, digits):
    found = enclose_crossing(m, digits=digits)
    assert encloses(found.eigenvalue, (1 - found.lower) * found.lower ** (2 * m + 1), digits)
    assert check_certificate(found.certificate).verdict == "holds"
    assert crossing_rate(m) < decay_rate(found.upper)


def test_the_first_crossing_comes_with_the_papers_two_surds(cli):
    ran = cli("crossings --m 1")
    assert ran.code == 0 and "0.25665431022488" in ran.out
    assert "10/11 - 93159 sqrt(101)/1030301 < 9/10000" in ran.words
    assert "2506 sqrt(5)/78125 > 1/16" in ran.words
