"""The statistic of two or three columns on a grid, against the sum over pairs."""

import numpy as np
import pytest

from verify.empirical import grid, pairs
from verify.empirical.standardize import whiten
from verify.sample import epps_pulley


def by_pairs(rows, beta):
    return pairs.above_level(rows[None], beta)[0] + pairs.level(beta, len(rows))


def residuals(n, dim, freedom):
    return whiten(np.random.default_rng(1).standard_t(freedom, (1, dim, n)), "both")[0]


@pytest.mark.parametrize("freedom", [1, 3, 1e6])
@pytest.mark.parametrize(("dim", "beta"), [(2, 0.1), (2, 1), (2, 6), (3, 0.3), (3, 1.5)])
def test_the_grid_gives_the_sum_over_pairs(dim, beta, freedom):
    rows = residuals(900, dim, freedom)
    assert grid.by_grid(rows, beta) == pytest.approx(by_pairs(rows, beta), rel=1e-8)


@pytest.mark.parametrize(("dim", "side"), [(2, 11), (2, 16), (3, 25)])
def test_the_blocks_hold_each_node_once(monkeypatch, dim, side):
    monkeypatch.setitem(grid.LONGEST_SIDE, dim, side)
    rows, steps = residuals(200, dim, 5), []
    found = grid.by_grid(rows, 1, lambda done, total: steps.append(done / total))
    assert found == pytest.approx(by_pairs(rows, 1), rel=1e-9) and len(steps) > 8 and steps[-1] == 1


def test_far_points_count_with_their_neighbours_and_do_not_refine_the_grid():
    rows, steps = residuals(900, 3, 1e6), []
    rows[0, :30], rows[:, 30:32] = np.linspace(1, 15, 30), 500
    found = grid.by_grid(rows, 1, lambda done, total: steps.append(total))
    assert found == pytest.approx(by_pairs(rows, 1), rel=1e-9) and steps == [1]


def test_repeating_every_row_multiplies_the_statistic_up_to_a_size_too_large_for_pairs():
    values = np.random.default_rng(1).exponential(size=(500, 2))
    found = epps_pulley(np.tile(values, (1000, 1)), max_work=5)
    assert found == pytest.approx(1000 * epps_pulley(values), rel=1e-9)


def test_unscaled_data_too_wide_for_a_grid_are_summed_by_pairs():
    rows = 1000 * residuals(3000, 2, 9)
    assert epps_pulley(rows.T, estimate="none") == pytest.approx(by_pairs(rows, 1))
