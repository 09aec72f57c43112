"""What reaches Coq from a file. These tests need no Coq."""

import re
from contextlib import suppress
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import document, forged

from verify.certify.files import loads
from verify.certify.formal import Formal, Task, prepare
from verify.exact.verdicts import Refused
from verify.prover.goals import GOALS, LAW_KINDS, rationals

WORDS = r"Rho|Beta|Neither|Mean|Variance|Both|Even|Odd"
OTHER = {"beta": "rho", "rho": "beta", "both": "mean", "odd": "even", "even": "odd"}


def claim(kind, changes=None):
    return GOALS[kind](loads(forged(kind, changes)).statement).claim


def leaves(value, path):
    if not isinstance(value, dict | list):
        return [(path, value)]
    items = value.items() if isinstance(value, dict) else enumerate(value)
    return [leaf for key, item in items for leaf in leaves(item, f"{path}.{key}")]


@pytest.mark.parametrize("kind", GOALS)
def test_a_claim_is_integers_and_our_own_words(kind):
    assert re.fullmatch(rf"{kind}_claim(?:{WORDS}|[-0-9 #(),;\[\]])+", claim(kind))


@pytest.mark.parametrize("kind", GOALS)
def test_every_field_of_a_statement_enters_the_claim(kind):
    base = {"statement.weight.value": "1/2"} if kind in ("spectrum", *LAW_KINDS) else {}
    for path, value in leaves(document(kind, base)["statement"], "statement"):
        if isinstance(value, int):
            other = value + 1
        else:
            other = OTHER.get(value) or str(Fraction(value) + Fraction(1, 10**70))
        assert claim(kind, base | {path: other}) != claim(kind, base), path


@given(st.fractions(), st.integers(0, 300))
def test_a_number_is_written_exactly_as_two_integers(value, power):
    value *= 7**power
    (text,) = rationals(value)
    top, bottom = re.fullmatch(r"\((-?\w+) # (\w+)\)", text).groups()
    assert Fraction(int(top, 0), int(bottom, 0)) == value


@given(st.text(min_size=1))
def test_no_text_passes_for_a_word_of_ours(text):
    with pytest.raises(Refused):
        claim("spectrum", {"statement.estimate": "both" + text})


@pytest.mark.parametrize("kind", GOALS)
def test_extreme_numbers_are_planned_or_turned_down_without_a_crash(kind):
    numbers = ["0", "-1", "1e-3999", "1e3999", "1e-99999", "0." + "9" * 400]
    outcomes = set()
    for path, value in leaves(document(kind)["statement"], "statement"):
        for extreme in (value, *([0, 10**14] if isinstance(value, int) else numbers)):
            with suppress(Refused):
                prepared = prepare(kind, loads(forged(kind, {path: extreme})), 300)
                outcomes.add(type(prepared))
                if isinstance(prepared, Task):
                    assert 0 < sum(plan.seconds for plan in prepared.plans) <= 300
    assert outcomes == {Task, Formal}


def test_a_low_quantile_is_planned_with_the_bits_that_its_tail_cancels():
    usual, low = (
        prepare("q", loads(forged("quantile", {"statement.level": level})), 300).plans[0]
        for level in ("0.5", "1e-9")
    )
    assert low.bits - usual.bits >= 29 and len(low.guesses) > len(usual.guesses)


@pytest.mark.parametrize(
    "changes",
    [
        {"statement.weight.value": "0.99"},
        {"statement.weight.value": "1e-9"},
        {"statement.weight.value": "0.25665431", "statement.estimate": "variance"},
    ],
    ids=["a large weight", "a small weight", "two eigenvalues that nearly cross"],
)
def test_a_quantile_past_the_budget_is_not_checked(changes):
    result = prepare("q", loads(forged("quantile", changes)), 300)
    assert not result.checked and "--max-work" in result.words
