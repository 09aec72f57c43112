"""The staircases that Coq checks are the ones their generator finds."""

import runpy

import pytest
from support import ROOT

TOOL = runpy.run_path(str(ROOT / "tools" / "staircases.py"))


def test_the_committed_corners_are_what_the_generator_writes():
    assert TOOL["source"]() == (ROOT / "proofs" / "alternation" / "Corners.v").read_text()


def test_no_staircase_parts_curves_given_in_the_wrong_order():
    with pytest.raises(ArithmeticError, match="no step fits"):
        TOOL["staircase"](TOOL["before_rank_two"], TOOL["before_odd"], 50)
