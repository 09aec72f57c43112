import json
from fractions import Fraction

import numpy as np
import pytest
from support import RAYON, ROOT, python

from verify import Refused
from verify.sample import epps_pulley, normality_test

T = pytest.approx(0.6115392984, abs=5e-11)


def lines(*parts):
    return "\n".join(map(str, parts)) + "\n"


def test_the_rayon_example(cli):
    ran = cli("sample", ROOT / "docs" / "rayon.txt")
    assert ran.code == 0 and "0.6115392984 (floating point)" in ran.out and "[0.00822047" in ran.out
    assert "asymptotic" in ran.out and "rough guide" in ran.words
    assert "rough guide" not in normality_test(RAYON * 2).note


@pytest.mark.parametrize(
    "values",
    [
        np.array(RAYON) + 1e8,
        np.array(RAYON) * 1e-9,
        np.array(RAYON) * 1e200,
        np.array(RAYON) * -9e305,
        np.array(RAYON) * 2.0**-1060,
        np.array(RAYON, dtype=np.uint8),
        (np.array(RAYON) - 130).astype(np.int8) * np.int8(2),
        np.array(RAYON, dtype=np.float32),
        np.array(RAYON) + 2**62,
        [value + 10**40 for value in RAYON],
        [Fraction(value, 7) for value in RAYON],
    ],
)
def test_the_answer_ignores_offset_scale_and_type(values):
    assert epps_pulley(values) == T


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ([1, 2, 3], "at least 4"),
        ([0.1] * 9, "constant"),
        ([1, 2, float("nan"), 4], "value 3 is nan"),
        ([1, 2, 3, float("inf")], "value 4 is inf"),
        ([1, None, 3, 4], "value 2"),
        (["1", "2", "3", "4"], "real numbers"),
        ([1j, 2, 3, 4], "real numbers"),
        ([[1, 2], [3, 4], [5], [7, 8]], "one sequence"),
        (5, "one sequence"),
        (np.ma.masked_equal([1, 2, 3, 4, 9], 9), "masked"),
    ],
)
def test_values_that_allow_no_test_are_refused(values, cause):
    with pytest.raises(Refused, match=cause):
        normality_test(values)


def test_standard_input_is_read():
    ran = python("-m", "verify.sample", "-", "--json", input=lines(*RAYON).encode("utf-16"))
    statistic, p_value, _ = json.loads(ran.stdout)["results"]
    assert (statistic["name"], statistic["value"], p_value["name"]) == ("statistic", T, "p_value")
    assert Fraction(p_value["lower"]) < Fraction("0.00822047549") < Fraction(p_value["upper"])


def test_the_certificate_cannot_replace_the_data(cli, tmp_path):
    (path := tmp_path / "data").write_text(lines(*RAYON))
    assert cli("sample", path, "--out", path).refused("replace the data")
    assert path.read_text() == lines(*RAYON)
