"""The audit's checks of the sector theorem fail when what they compare is wrong."""

from dataclasses import replace
from fractions import Fraction

import pytest
from support import CERTIFICATES

from verify.paper.audit import run_check
from verify.paper.checks import dimensions
from verify.paper.sources import Sources

CHECKS = [dimensions.tensor_matrix, dimensions.moments]
LIES = {
    "one copy more": lambda s: replace(s, multiplicity=s.multiplicity + 1),
    "too large": lambda s: replace(s, lower=s.lower * 1001 / 1000, upper=s.upper * 1001 / 1000),
    "too small": lambda s: replace(s, lower=s.lower * 999 / 1000, upper=s.upper * 999 / 1000),
}


@pytest.mark.parametrize("check", CHECKS)
@pytest.mark.parametrize("lie", LIES)
@pytest.mark.parametrize("place", [0, 3])
def test_one_wrong_eigenspace_is_noticed(monkeypatch, check, lie, place):
    true = dimensions.eigenvalues_of

    def false(*arguments):
        return [LIES[lie](s) if i == place else s for i, s in enumerate(true(*arguments))]

    monkeypatch.setattr(dimensions, "eigenvalues_of", false)
    assert run_check(check, Sources(CERTIFICATES, {})).verdict == "fails"


@pytest.mark.parametrize("side", [-1, 1])
def test_a_weight_that_is_a_little_off_is_noticed(monkeypatch, side):
    true = dimensions.certify_weight

    def false(*arguments):
        pole = true(*arguments)
        return replace(pole, lower=pole.lower + Fraction(side, 10**5))

    monkeypatch.setattr(dimensions, "certify_weight", false)
    assert run_check(dimensions.radial_weights, Sources(CERTIFICATES, {})).verdict == "fails"
