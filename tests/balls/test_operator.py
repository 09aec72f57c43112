from fractions import Fraction

import oracles
import pytest
from oracles import mp
from support import encloses

from verify.balls.bridge import ball, bounds, precision, sign
from verify.balls.operator import lambert_slope


@pytest.mark.parametrize(("terms", "digits"), [(1, -4), (8, -1), (300, 30)])
def test_the_slope_of_h_is_enclosed_with_its_tail(terms, digits):
    x, step = mp.mpf(3) / 4, mp.mpf(10) ** -25
    rise = oracles.lambert(3, mp.sqrt(x + step)) - oracles.lambert(3, mp.sqrt(x - step))
    with precision(128):
        found = lambert_slope(3, ball(Fraction(3, 4)), terms)
    assert encloses(bounds(found), rise / (2 * step), digits, 1e-40)
    assert sign(found) != -1  # too few terms must not make a rising function look falling
