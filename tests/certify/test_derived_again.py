"""Forgeries of the kinds that are derived again with Arb or sympy."""

import pytest
from support import document, forged

from verify.certify.files import loads
from verify.certify.kinds import judge
from verify.exact.verdicts import Refused

FALSE, UNPROVED = "is false", "does not prove"
QUANTILE, LIMIT = document("quantile")["statement"], document("limit")["statement"]


def ends(lower, upper):
    return {"statement.lower": lower, "statement.upper": upper}


@pytest.mark.parametrize(
    ("name", "changes", "reason"),
    [
        ("quantile", ends("0.698732555904", "0.7"), "lies below the lower"),
        ("quantile", ends("0.69", "0.698732555903"), "lies above the upper"),
        ("quantile", ends("1e-900", "2e-900"), "lies above the upper"),
        ("quantile", ends("1e900", "2e900"), "lies below the lower"),
        ("quantile", {"statement.level": "0.9"}, FALSE),
        ("quantile", {"statement.estimate": "none"}, FALSE),
        ("quantile", {"statement.weight.parameter": "beta"}, FALSE),
        ("quantile", {"witness.bits": 8}, UNPROVED),
        ("p_value", ends("3.9e-7", "4e-7"), FALSE),
        ("p_value", {"statement.statistic": "2.001"}, FALSE),
        ("p_value", ends("0", "0") | {"statement.statistic": "1e9"}, UNPROVED),
        ("p_value", ends("1", "1") | {"statement.statistic": "1e-900"}, UNPROVED),
        ("p_value", {"witness.bits": 8}, UNPROVED),
        ("limit", ends("0.41732", "0.42"), "lies below the lower"),
        ("limit", ends("0.41", "0.41731"), "lies above the upper"),
        ("limit", {"witness.bits": 20}, UNPROVED),
        ("limit", {"statement.eigenvalue": {"lower": "0.182", "upper": "0.183"}}, UNPROVED),
    ],
)
def test_a_forgery_fails_and_says_how(name, changes, reason):
    outcome = judge(loads(forged(name, changes)))
    assert outcome.verdict == "fails" and reason in outcome.words


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("quantile", ends(QUANTILE["upper"], QUANTILE["lower"])),
        ("quantile", {"statement.level": "1"}),
        ("quantile", {"statement.weight.value": "-0.5"}),
        ("p_value", ends("1", "0")),
        ("limit", ends(LIMIT["upper"], LIMIT["lower"])),
        ("limit", {"statement.lower": "-1"}),
        ("identity", {"statement.name": "riemann"}),
        ("quadrature", {"statement.rho": "1"}),
        ("quadrature", {"statement.digits": 0}),
    ],
)
def test_a_broken_hypothesis_is_refused(name, changes):
    with pytest.raises(Refused):
        judge(loads(forged(name, changes)))
