import pytest
import sympy as sp

from verify.exact.verdicts import Refuted, Undecided
from verify.symbolic.algebra import is_positive, is_zero, k, m, rho, t, z
from verify.symbolic.calculus import central, cos, integral, series_sum, taylor_coefficient
from verify.symbolic.identity import Equation, Identity, prove_equation, prove_identity


@pytest.mark.parametrize(
    "zero",
    [
        sp.sqrt(rho**2 - 2 * rho + 1) - (1 - rho),
        sp.sqrt(1 - rho**2) - sp.sqrt(1 - rho) * sp.sqrt(1 + rho),
        sp.sqrt(8 * rho + 8) - 2 * sp.sqrt(2) * sp.sqrt(1 + rho),
        (rho - 1) ** m - (-1) ** m * (1 - rho) ** m,
        sp.factorial(m + 2) - (m + 1) * (m + 2) * sp.factorial(m),
        sp.exp(sp.I * t) * sp.exp(t / (1 - rho)) - sp.exp(t * (1 + sp.I - sp.I * rho) / (1 - rho)),
        1 / (1 + sp.sqrt(rho)) - (1 - sp.sqrt(rho)) / (1 - rho),
    ],
    ids=str,
)
def test_true_identities_reduce_to_nothing(zero):
    assert is_zero(zero)


@pytest.mark.parametrize(
    ("derived", "claimed"),
    [
        (sp.sqrt(rho**2 - 2 * rho + 1), rho - 1),
        (sp.sqrt(4 * rho**2 - 4 * rho + 1), 2 * rho - 1),
        (sp.sqrt(4 * rho**2 - 4 * rho + 1), 1 - 2 * rho),
        (sp.sqrt(t**2), t),
        (sp.sqrt(rho - 1) * sp.sqrt(rho - 2), sp.sqrt((rho - 1) * (rho - 2))),
        ((-1) ** m, 1),
        (sp.sqrt(sp.exp(2 * sp.I * t)), sp.exp(sp.I * t)),
        (sp.factorial(m - 1) * m, sp.factorial(m)),
        (rho, rho + sp.Rational(1, 10**60)),
        (sp.sin(t) ** 2, 1),
        (sp.sqrt(sp.exp(sp.Symbol("w"))), sp.exp(sp.Symbol("w") / 2)),
        (sp.Rational(1, 3) + sp.Rational(1, 10**30), 1 / 3),
        (sp.S.Zero, ((sp.sqrt(2) + 1) * (sp.sqrt(2) - 1) - 1) / (cos(sp.pi / 4) ** 2 - sp.S.Half)),
        (1 / (sp.sqrt(1 - rho**2) - sp.sqrt(1 - rho) * sp.sqrt(1 + rho)), 0),
    ],
    ids=str,
)
def test_what_is_false_somewhere_is_never_proved(derived, claimed):
    with pytest.raises((Refuted, Undecided)):
        prove_equation(Equation("it", derived, claimed))


ODD = sp.Symbol("n", odd=True)


@pytest.mark.parametrize(
    ("derived", "claimed"),
    [
        (sp.sin(t) ** 2 + sp.cos(t) ** 2, 1),
        (cos(sp.pi / 4) ** 2, sp.S.Half),
        (sp.I ** (2 * ODD) * (sp.I**ODD + 1) * (sp.I**ODD - 1), 2),
        (4 ** sp.sqrt(2), 2 ** sp.sqrt(8)),
    ],
    ids=str,
)
def test_a_true_identity_beyond_the_normal_form_is_undecided_and_not_refuted(derived, claimed):
    with pytest.raises(Undecided):
        prove_equation(Equation("it", derived, claimed))


def test_positivity_is_claimed_only_on_the_whole_domain():
    assert is_positive(1 - rho + rho**2) and is_positive(sp.exp(t) * sp.sqrt(m + 1))
    assert not any(map(is_positive, (rho - 1, (-1) ** m, sp.exp(sp.I * t), sp.S.Zero)))
    for unknown in (2 * rho - 1, m, t**2):
        with pytest.raises(Undecided):
            is_positive(unknown)
    with pytest.raises(Undecided):
        prove_equation(Equation("it", -rho, -rho, positive=True))


@pytest.mark.parametrize(
    "divergent",
    [
        lambda: integral(sp.exp(t**2), t),
        lambda: integral(sp.exp((rho - sp.S.Half) * t**2), t),
        lambda: integral(t**2, t),
        lambda: integral(sp.exp(-(t**4) - t**2), t),
        lambda: integral(sp.exp(-(t**2)) / t, t),
        lambda: series_sum(central(k) / rho**k, k, 1 / rho),
        lambda: series_sum(central(k) * rho ** (2 * k), k, rho),
        lambda: series_sum((k + 2) ** -k, k, 1 / (k + 2), binomial=False),
        lambda: taylor_coefficient(sp.exp(z + z**2), z, m, 0),
        lambda: taylor_coefficient(z**2 + 1, z, m, 0),
    ],
)
def test_each_hypothesis_of_the_calculus_is_checked(divergent):
    with pytest.raises(Undecided):
        divergent()


def test_the_calculus_agrees_with_expansion_term_by_term():
    function = (1 + 3 * z + 5 * z**2 + z**5) * sp.exp(-rho * z**2)
    for n in range(8):
        found = taylor_coefficient(function, z, m, n % 2).subs(m, n // 2)
        assert sp.expand(found - function.diff(z, n).subs(z, 0) / sp.factorial(n)) == 0
    closed = series_sum(central(k) * (k - 2) ** 2 * rho**k, k, rho).subs(rho, sp.Rational(1, 9))
    partial = sum(central(n) * (n - 2) ** 2 / sp.Integer(9) ** n for n in range(30))
    assert 0 < (closed - partial).evalf(60) < 1e-25


def test_an_identity_with_no_equations_proves_nothing():
    with pytest.raises(Undecided):
        prove_identity(Identity("nothing", list))
