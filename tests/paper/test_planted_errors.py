"""Each check is run with an error in a formula behind it, and its rows must stop holding."""

import pytest

from tools.sabotage_ledger import Plant, missed, read_plants
from verify.paper.ledger import ALL_CHECKS

PLANTS = read_plants()


@pytest.mark.parametrize("plant", PLANTS, ids=lambda plant: plant.breaks[0])
def test_a_planted_error_is_caught(plant):
    assert missed(plant) == []


def test_every_check_has_an_error_planted_behind_it():
    assert [c.title for c in ALL_CHECKS if not any(p.aims_at(c.title) for p in PLANTS)] == []


def test_no_two_checks_share_a_title():
    assert len({check.title for check in ALL_CHECKS}) == len(ALL_CHECKS)


def test_every_edit_fits_the_source():
    assert all(plant.sources() for plant in PLANTS)


def test_a_harmless_edit_is_reported_as_missed():
    edit = "paper/checks/finite.py", "* n / (n - 1)", "/ (n - 1) * n"
    blind = missed(Plant([edit], ["the exact identity for n U_n", "no such check"]))
    assert [line[:12] for line in blind] == ["no check has", "Theorem 3: t"]


def test_an_edit_that_fits_nothing_is_an_error():
    with pytest.raises(ValueError, match="0 times"):
        Plant([("paper/printed.py", "no such text", "")], []).sources()
