"""Programs written for the released `normality_test` get the same numbers and the same object."""

import copy
import dataclasses
import pickle

import numpy as np
import pytest
from support import RAYON

from verify import Refused
from verify.normality import examination
from verify.sample import SampleResult, normality_test

# The shape of a seeded sample, the options, and the statistic and p-value at commit 651acaf.
RECORDED = [
    ((30,), {}, 0.029887346978528444, 0.87126),
    ((4,), {"replicates": 999, "beta": 0.03}, 1.3983044165051638e-10, 0.58),
    ((200,), {"seed": 5}, 0.0310747897466224, 0.863),
    ((700,), {"replicates": 499, "beta": "hz"}, 0.28744707867252706, 0.732),
    ((12,), {"replicates": 1999, "estimate": "none", "seed": 2}, 0.20738775151154093, 0.678),
    ((12,), {"replicates": 1999, "estimate": "mean", "beta": 30}, 1.061335237515557, 0.232),
    (
        (12,),
        {"replicates": 1999, "estimate": "variance", "rho": "0.2"},
        0.12115444956880722,
        0.4245,
    ),
    ((25, 2), {"replicates": 1999}, 0.16310995980527387, 0.886),
    ((40, 5), {"replicates": 999, "beta": "hz", "seed": 9}, 0.8540604907891376, 0.341),
    ((2500, 2), {"replicates": 19}, 0.4723781318973579, 0.1),
    ((1500,), {}, 0.38713860307280573, 0.04657628),
]
FIELDS = [
    "n",
    "statistic",
    "p_value",
    "note",
    "certificate",
    "finite_sample_p_value",
    "dim",
    "beta",
    "missing",
]


@pytest.mark.parametrize(("shape", "options", "statistic", "pvalue"), RECORDED)
def test_a_seed_gives_the_recorded_p_value_alone_again_and_in_a_batch(
    shape, options, statistic, pvalue
):
    values = np.random.default_rng(shape).standard_normal(shape)
    for _ in range(2):
        result = normality_test(values, **options)
        assert (result.statistic, result.pvalue) == (pytest.approx(statistic, rel=1e-9), pvalue)
    if len(shape) == 1:
        batch = normality_test(np.stack([values**2, values]), axis=1, **options)
        assert batch.statistic[1] == pytest.approx(statistic, rel=1e-6)
        assert batch.pvalue[1] == pytest.approx(pvalue, rel=1e-6)


def fresh():
    return normality_test(RAYON, replicates=999)


def test_the_result_is_a_frozen_dataclass_with_the_same_fields():
    assert [part.name for part in dataclasses.fields(fresh())] == FIELDS
    assert list(vars(fresh())) == list(dataclasses.asdict(fresh())) == FIELDS
    assert set(FIELDS) <= set(dir(fresh())) and not hasattr(fresh(), "absent")
    assert fresh() == SampleResult(*vars(fresh()).values()) and hash(fresh()) == hash(fresh())
    assert dataclasses.astuple(fresh())[0] == 25
    with pytest.raises(dataclasses.FrozenInstanceError):
        fresh().n = 3


def test_a_result_built_from_fields_quotes_the_p_value_that_they_give():
    result = dataclasses.replace(fresh(), finite_sample_p_value=None)
    assert result.pvalue == float(result.p_value.upper) != fresh().pvalue
    short = SampleResult(*list(vars(result).values())[:5])
    assert short == result and short.cautions == ()


@pytest.mark.parametrize(
    "clone", [copy.copy, copy.deepcopy, lambda r: pickle.loads(pickle.dumps(r))]
)
def test_a_copy_keeps_everything(clone):
    result, other = fresh(), clone(fresh())
    assert other == result and other.pvalue == result.pvalue
    assert (other.cautions, other.components) == (result.cautions, result.components)
    assert other.cautions


def test_a_pickle_holds_no_data():
    assert len(pickle.dumps(normality_test(np.arange(20_000.0)))) < 15_000


def test_the_result_prints_in_a_line_and_has_two_names_for_the_limit_law():
    result = fresh()
    assert (
        repr(result)
        == f"SampleResult(statistic=0.611539, pvalue={result.pvalue}, n=25, cautions=1)"
    )
    assert result.limit_pvalue == result.p_value


def test_the_limit_law_is_enclosed_only_when_it_is_read_and_then_once(monkeypatch):
    calls, prove = [], examination.certify_p_value
    monkeypatch.setattr(examination, "certify_p_value", lambda *a: calls.append(a) or prove(*a))
    result = fresh()
    assert result.pvalue < 0.05 and result.cautions and result.note and not calls
    assert result.limit_pvalue.upper == result.certificate.statement.upper and len(calls) == 1


def test_digits_past_the_budget_are_refused_by_the_call():
    with pytest.raises(Refused, match="past the limit"):
        normality_test(RAYON, digits=9000, replicates=0)
