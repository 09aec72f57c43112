"""What `import verify` offers, and how its results print, convert and compare."""

import doctest
import pickle
import tomllib
from decimal import Decimal

import numpy as np
import pytest
from support import ROOT, python

import verify
from verify import Undecided

FUNCTIONS = [name for name in verify.__all__ if name.islower()]
NEED_COQ = {"prove_theorems", "prove_files", "prove_certificates"}
RESULTS = {
    "weight": lambda: verify.enclose_pole(3),
    "weights": lambda: verify.enclose_poles(range(1, 30)),
    "claim": lambda: verify.judge_claim(2, "0.8", "0.9"),
    "point": lambda: verify.enclose_at(1, "2/3"),
    "limit": lambda: verify.enclose_limit(),
    "crossing": lambda: verify.enclose_crossing(1),
    "spectrum": lambda: verify.enclose_spectrum(beta=1),
    "quantile": lambda: verify.enclose_quantile("0.95", beta=1),
    "p-value": lambda: verify.enclose_p_value(1, beta=1),
    "test": lambda: verify.normality_test(range(20)),
    "audit": lambda: verify.audit_paper("Table 1"),
}


def test_importing_loads_no_library_and_lists_every_function():
    code = "import sys, verify; print(*dir(verify)); print(*sys.modules)"
    listed, loaded = (line.split() for line in python("-c", code, text=True).stdout.splitlines())
    assert {"normality_test", "enclose_pole", "audit_paper", "__version__"} <= set(listed)
    assert not {"numpy", "flint", "sympy", "rich", "verify.poles"} & set(loaded)
    with pytest.raises(AttributeError, match="enclose_nothing"):
        verify.enclose_nothing  # noqa: B018


def test_the_version_is_the_same_everywhere():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    assert verify.__version__ == project["version"]
    assert f"\nversion: {verify.__version__}\n" in (ROOT / "CITATION.cff").read_text("utf-8")


@pytest.mark.parametrize("name", FUNCTIONS)
def test_each_function_has_a_manual_whose_example_runs(name, monkeypatch, request):
    function = getattr(verify, name)
    assert "Returns\n" in function.__doc__ and name in verify.__doc__
    if name in NEED_COQ:
        request.getfixturevalue("all_proofs")
    monkeypatch.chdir(ROOT)
    (example,) = doctest.DocTestFinder().find(function, name, globs={})
    result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(example)
    assert result.attempted > 0 == result.failed


@pytest.mark.parametrize("name", RESULTS)
def test_a_result_prints_in_a_line_or_a_small_table(name):
    lines = repr(RESULTS[name]()).splitlines()
    assert len(lines) <= 12 and max(map(len, lines)) <= 120


def test_the_whole_audit_prints_as_its_counts(whole_audit):
    lines = repr(whole_audit).splitlines()
    assert lines[0].startswith("holds: ") and len(lines) <= 12


@pytest.mark.parametrize("name", ["weight", "limit", "crossing", "quantile", "p-value"])
def test_an_enclosure_converts_compares_and_survives_a_copy(name):
    found = RESULTS[name]()
    assert float(found.lower) <= float(found) <= float(found.upper)
    assert 0 < found < np.float64(1) and found != 2 and not found >= Decimal(1)
    with pytest.raises(Undecided, match="more digits"):
        found < (found.lower + found.upper) / 2  # noqa: B015
    assert {found} == {pickle.loads(pickle.dumps(found))}


def test_an_end_that_is_proved_to_be_excluded_decides_a_comparison():
    first, second = verify.enclose_poles([1, 2], digits=4).poles
    assert first.lower < first < first.upper < second and first < second
