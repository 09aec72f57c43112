from dataclasses import replace

import sympy as sp

from verify.check import check_file
from verify.symbolic.catalogue import IDENTITIES
from verify.symbolic.identity import Equation


def test_named_identities_are_proved_in_order_and_written_out(cli, tmp_path):
    answer = cli("identities MOMENT jacobian --json --out", tmp_path).json
    graded = [(r["name"], r["verdict"], r["evidence"], r["trusted"]) for r in answer["results"]]
    assert graded == [
        ("moment", "holds", "proof", "sympy"),
        ("jacobian", "holds", "instances", "sympy"),
    ]
    assert [check_file(path).verdict for path in tmp_path.iterdir()] == ["holds"] * 2


def test_the_quadrature_runs_at_three_weights(cli):
    results = cli("identities quadrature --digits 10 --json").json["results"]
    assert [(r["verdict"], r["evidence"], r["trusted"]) for r in results] == [
        ("holds", "instances", "arb")
    ] * 3


def test_fails_outranks_undecided_which_is_no_pass(cli, monkeypatch):
    for name, derived in (("moment", sp.sin(1) ** 2 + sp.cos(1) ** 2), ("lambert", sp.Integer(2))):
        equations = [Equation("it", derived, 1)]
        monkeypatch.setitem(IDENTITIES, name, replace(IDENTITIES[name], equations=equations.copy))
    assert cli("identities weights moment").code == 3
    assert cli("identities weights moment lambert").code == 1
