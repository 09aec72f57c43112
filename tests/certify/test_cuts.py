"""The choice of method, and what happens where the expansion is poor."""

from fractions import Fraction

import oracles
import pytest
from support import encloses

from verify import Refused
from verify.certify.files import dumps
from verify.certify.rounding import bracket
from verify.certify.summation import Summation
from verify.check import check_certificate
from verify.exact.poles import Pole, opposite_signs
from verify.finders.plans import bits_for
from verify.poles import enclose_at, enclose_pole, enclose_poles, judge_claim

FAR = 10**12
MILLIONTH = "0.99999958268909336383673335810365493205467464062048686735"  # by the plain sum


@pytest.mark.parametrize(
    ("j", "digits", "method", "version"),
    [
        (3, 30, "split", 1),
        (20, 200, "split", 1),
        (20, 600, "slope", 2),
        (1000, 50, "expansion", 2),
        (FAR, 1, "expansion", 2),
    ],
)
def test_the_quicker_method_is_chosen_and_written_in_the_earliest_format(
    j, digits, method, version
):
    pole = enclose_pole(j, digits=digits)
    assert pole.witness.cut.method == method
    assert f'"format": {version},' in dumps(pole.certificate)


def first_plan(j, digits, summation):
    digits, accuracy, _ = summation.plan(j, digits)
    ends = bracket(summation.guess(j, bits_for(digits + 4)), digits)
    return Pole(j, ends.lower, ends.upper), summation.cut(j, (ends.lower, ends.upper), accuracy)[0]


@pytest.mark.parametrize("j", [1, 2, 7, 150, 10**4, 10**9, 10**14])
@pytest.mark.parametrize("digits", [1, 30, 120])
def test_the_first_plan_of_an_expansion_decides_both_signs(j, digits):
    claim, cut = first_plan(j, digits, Summation("expansion"))
    assert [end.H.sign() for end in opposite_signs(claim, cut)] == [-1, 1]


@pytest.mark.parametrize(("j", "digits"), [(1, 320), (2, 1000), (15, 500), (16, 500), (40, 900)])
def test_the_first_plan_by_the_slope_gives_the_enclosure_of_the_split_sum(j, digits):
    claim, cut = first_plan(j, digits, Summation())
    below, _ = opposite_signs(claim, cut)
    plain = enclose_pole(j, digits=digits, method="split")
    assert (cut.method, plain.lower, plain.upper) == ("slope", claim.lower, claim.upper)
    assert plain.witness.at_lower.H.lower <= below.H.bounds().upper < 0
    assert below.H.bounds().lower <= plain.witness.at_lower.H.upper


def test_a_long_claim_with_one_end_very_near_the_root_is_still_decided():
    fine, rough = enclose_pole(3, digits=700), enclose_pole(3, digits=300)
    assert judge_claim(3, fine.lower, rough.upper).verdict == "holds"
    assert judge_claim(3, fine.upper, rough.upper).verdict == "fails"


def test_the_length_of_the_expansion_does_not_grow_with_j():
    lengths = [enclose_pole(10**power, digits=50).witness.cut.terms for power in (3, 8, 14)]
    assert lengths == sorted(lengths, reverse=True)


def test_both_methods_give_one_enclosure():
    split, expanded = (enclose_pole(3000, digits=45, method=m) for m in ("split", "expansion"))
    assert (split.lower, split.upper) == (expanded.lower, expanded.upper)
    assert (split.witness.cut.method, expanded.witness.cut.method) == ("split", "expansion")
    assert encloses(enclose_pole(10**6, digits=50), MILLIONTH, 50)


@pytest.mark.parametrize("s", ["0.1", "0.83", "2", "4.4", "4.6", "6.2", "6.4", "20"])
def test_a_value_is_right_on_either_side_of_the_reach_of_the_expansion(s):
    rho = Fraction(f"{float(oracles.mp.exp(-oracles.real(s) / 60.5)):.6f}")
    for method in (None, "expansion") if Fraction(s) < 4 else (None,):
        found = enclose_at(30, rho, digits=12, method=method)
        assert encloses(found.H, oracles.lambert(30, rho), 12)


@pytest.mark.parametrize("places", [20, 400])
def test_a_value_next_to_1_is_that_of_the_leading_term(places):
    found = enclose_at(3, 1 - Fraction(1, 10**places), digits=10)
    assert encloses(found.E, 1.5 * oracles.mp.zeta(2.5), 10, 1e-15)


def test_a_point_far_below_a_large_pole_is_refused_at_once():
    with pytest.raises(Refused, match=r"every term is summed: .* past the limit"):
        enclose_at(FAR, "0.5")
    with pytest.raises(Refused, match="leave --method out"):
        enclose_at(300, "0.5", method="expansion")
    with pytest.raises(Refused, match="past the limit"):
        enclose_pole(FAR, method="split")


@pytest.mark.parametrize(
    ("lower", "upper", "verdict"),
    [
        ("0.5", "0.9999999999996", "holds"),
        ("1e-30", "0." + "9" * 60, "holds"),
        ("0.9999999999995", "0.9999999999996", "holds"),
        ("0.999999999999", "0.9999999999996", "holds"),
        ("0.99999999999779", "0.9999999999999", "holds"),  # barely within the expansion's reach
        ("0.5", "0.99999999999958", "fails"),
        ("0.5", "0.6", "fails"),
        ("0.5", "0.9999999999995", "fails"),
        ("0.99999999999959", "0.99999999999999", "fails"),
    ],
)
def test_a_claim_far_from_a_large_pole_gets_its_true_verdict(lower, upper, verdict):
    found = judge_claim(FAR, lower, upper)
    assert found.verdict == verdict and found.claim.lower == Fraction(lower)
    if found.proof:
        assert found.claim.lower <= found.proof.lower < found.proof.upper == found.claim.upper
        assert check_certificate(found.proof.certificate).verdict == "holds"


def test_a_claim_within_the_budget_keeps_its_ends_and_a_narrower_proof_is_named(cli):
    assert judge_claim(30, "0.5", "0.99").proof.lower == Fraction(1, 2)
    assert (
        "the claim holds too, with lower end 0.5"
        in cli(f"poles --j {FAR} --claim 0.5 0.9999999999996").out
    )
    assert cli(f"poles --j {FAR} --claim 0.6 0.5").refused("reversed")


def test_a_short_expansion_leaves_the_claim_undecided():
    claim = 3, "0.87931690045595", "0.87931690045599"
    verdicts = [judge_claim(*claim, method="expansion", terms=n).verdict for n in (4, 14)]
    assert verdicts == ["undecided", "holds"]


def test_a_saved_expansion_is_replaced_only_if_the_split_sum_is_asked_for(tmp_path):
    runs = [enclose_poles([2000], out=tmp_path, method=m) for m in (None, None, "split", None)]
    assert [(run.kept, run.replaced) for run in runs[1:]] == [
        ((2000,), ()),
        ((), (2000,)),
        ((2000,), ()),
    ]
