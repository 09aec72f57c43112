from dataclasses import replace
from typing import get_args

import pytest
import sympy as sp

from verify.certify.files import shipped
from verify.certify.identities import Name
from verify.exact.verdicts import Refuted
from verify.paper.audit import Row, by_part, run_check
from verify.paper.ledger import CHECKS, PAPER
from verify.paper.printed import PRINTED
from verify.paper.sources import Sources
from verify.symbolic.catalogue import IDENTITIES
from verify.symbolic.identity import prove_equation


def misprints(equation):
    """The equation with each constant of its claimed side changed in turn, and with a factor."""
    claimed = sp.S.One * equation.claimed
    for constant in sorted(claimed.atoms(sp.Rational)):
        yield replace(
            equation, claimed=claimed.xreplace({constant: constant + (1 if constant >= 0 else -1)})
        )
    if claimed != 0:
        yield replace(equation, claimed=claimed * sp.Rational(1001, 1000))


def test_the_format_names_all_identities_but_the_two_that_have_no_certificate():
    assert {*get_args(Name), "factorization", "closed_statistic"} == set(IDENTITIES)


@pytest.mark.parametrize("name", IDENTITIES)
def test_the_identity_holds_and_every_wrong_constant_in_it_is_refuted(name):
    for equation in IDENTITIES[name].equations():
        prove_equation(equation)
        for wrong in misprints(equation):
            with pytest.raises(Refuted, match="is false"):
                prove_equation(wrong)


@pytest.mark.parametrize("name", IDENTITIES)
def test_a_wrong_constant_fails_a_row_of_the_ledger(monkeypatch, name):
    wrong = next(misprints(next(iter(IDENTITIES[name].equations()))))
    monkeypatch.setitem(IDENTITIES, name, replace(IDENTITIES[name], equations=lambda: [wrong]))
    title = f"identity: {name.replace('_', ' ')}"
    row, check = next((s, c) for s in PAPER for c in CHECKS.get(s.label, ()) if c.title == title)
    found = run_check(check, Sources(shipped(), PRINTED))
    assert Row(row, by_part(row, {check: found})).verdict == "fails"
