import ast
import sys

import pytest
from support import REMOVE, ROOT, forged

from verify.exact.certificate import loads
from verify.exact.verdicts import Refused

WHOLE = forged("pole")
MALFORMED = {
    "missing key": (forged("pole", {"statement.lower": REMOVE}), "statement lacks the key 'lower'"),
    "missing witness": (forged("pole", {"witness": REMOVE}), "lacks the key 'witness'"),
    "extra key": (
        forged("pole", {"witness.cut.trust": 1}),
        "witness.cut has the unknown key 'trust'",
    ),
    "extra key at the top": (forged("pole", {"verdict": "holds"}), "unknown key 'verdict'"),
    "extra key in a list": (
        forged("spectrum", {"statement.eigenvalues.2.x": 1}),
        r"eigenvalues\[2\]",
    ),
    "repeated key": (WHOLE.replace('"j": 3', '"j": 2, "j": 3'), "repeated"),
    "later version": (forged("pole", {"format": 3}), "format 3 is unknown"),
    "version 0": (forged("pole", {"format": 0}), "format 0 is unknown"),
    "version true": (forged("pole", {"format": True}), "whole number"),
    "unknown kind": (forged("pole", {"kind": "axiom"}), "kind must be"),
    "kind in a list": (forged("pole", {"kind": ["pole"]}), "kind must be"),
    "unknown method": (forged("pole", {"witness.cut.method": "trust"}), "one of split"),
    "JSON float for a number": (forged("pole", {"statement.lower": 0.8}), "in quotes"),
    "JSON float for j": (forged("pole", {"statement.j": 3.0}), "whole number"),
    "NaN": (forged("pole", {"statement.lower": float("nan")}), "in quotes"),
    "true for j": (forged("pole", {"statement.j": True}), "whole number"),
    "negative j": (forged("pole", {"statement.j": -1}), "whole number"),
    "huge j": (forged("pole", {"statement.j": 10**15}), "whole number"),
    "code for a number": (forged("pole", {"statement.lower": "__import__('os')"}), "cannot read"),
    "object for a list": (forged("spectrum", {"statement.eigenvalues": {}}), "must be a list"),
    "list for an object": (forged("pole", {"statement": ["j", "lower", "upper"]}), "JSON object"),
    "cut off": (WHOLE[:-20], "not a certificate in JSON"),
    "two in one": (WHOLE + WHOLE, "not a certificate in JSON"),
    "deep nesting": ("[" * 50_000, "not a certificate in JSON"),
    "endless integer": (WHOLE.replace('"j": 3', '"j": ' + "9" * 5000), "not a certificate in JSON"),
}


@pytest.mark.parametrize("fault", MALFORMED)
def test_a_malformed_file_is_refused_by_name(fault):
    text, reason = MALFORMED[fault]
    with pytest.raises(Refused, match=reason):
        loads(text)


def test_zero_is_a_whole_number():
    assert loads(forged("point", {"statement.j": 0})).statement.j == 0


@pytest.mark.parametrize(
    "path", sorted((ROOT / "verify" / "exact").glob("*.py")), ids=lambda p: p.name
)
def test_the_source_has_no_float_no_assert_and_no_library(path):
    tree = ast.parse(path.read_text())
    for node in ast.walk(tree):
        if isinstance(node, ast.ClassDef):  # a caller may ask for a float, but no rule may
            node.body = [part for part in node.body if getattr(part, "name", "") != "__float__"]
    for node in ast.walk(tree):
        assert not isinstance(node, ast.Assert)
        assert not (isinstance(node, ast.Constant) and isinstance(node.value, float | complex))
        assert not (isinstance(node, ast.Name) and node.id in ("float", "eval", "exec"))
        if isinstance(node, ast.Import):
            assert all(alias.name in sys.stdlib_module_names - {"math"} for alias in node.names)
        if isinstance(node, ast.ImportFrom):
            assert node.module in sys.stdlib_module_names or node.module.startswith(
                ("verify.exact", "collections.")
            )
            assert node.module != "math" or {alias.name for alias in node.names} <= {
                "comb",
                "isqrt",
                "prod",
            }
