"""Many tests in one run: `axis`, --by, --each and a repeated --column, and their plots."""

import math
import pickle

import numpy as np
import pandas as pd
import pytest

from verify import Refused
from verify.calibration import enclose_p_value
from verify.console import sample_plot
from verify.exact.spectrum import Law
from verify.normality.batch import holm
from verify.normality.settings import given_weight
from verify.normality.tail import limit_tail
from verify.sample import normality_test

FEW = {"replicates": 499}


def normal(*shape, seed=1):
    return np.random.default_rng(seed).standard_normal(shape)


def agrees(batch, samples, **options):
    alone = [normality_test(sample, **FEW, **options) for sample in samples]
    assert batch.statistic.ravel() == pytest.approx([r.statistic for r in alone], rel=1e-9)
    assert batch.pvalue.ravel().tolist() == [r.pvalue for r in alone]
    return True


@pytest.mark.parametrize("estimate", ["both", "mean", "variance", "none"])
@pytest.mark.parametrize("n", [6, 300])
def test_each_slice_gets_the_test_that_it_would_get_alone(n, estimate):
    rows = normal(4, n) * [[1], [2], [1e-3], [300]]
    assert agrees(normality_test(rows, axis=1, estimate=estimate, **FEW), rows, estimate=estimate)


def test_any_axis_of_any_array_may_be_the_sample():
    cube = normal(2, 9, 3)
    batch = normality_test(cube, axis=-2, **FEW)
    assert batch.pvalue.shape == (2, 3) and agrees(batch, np.moveaxis(cube, 1, 2).reshape(6, 9))
    assert normality_test(cube[0, :, 0], axis=0, **FEW).pvalue == batch.pvalue[0, 0]
    assert normality_test(np.empty((0, 9)), axis=1).pvalue.shape == (0,)
    with pytest.raises(Refused, match="axis"):
        normality_test(cube, axis=3)


@pytest.mark.parametrize(
    "change",
    [
        lambda x: x + 2**62,
        lambda x: x.astype(object) + 10**40,
        lambda x: x * 1e300,
        np.float32,
        np.ndarray.tolist,
    ],
)
def test_offset_scale_and_type_change_nothing(change):
    whole = np.random.default_rng(1).integers(0, 99, (3, 12))
    assert agrees(normality_test(change(whole), axis=1, **FEW), whole)


def test_a_slice_that_allows_no_test_gets_nan_and_a_reason_and_gaps_are_left_out():
    rows = normal(5, 10)
    rows[0], rows[1, 3:], rows[2, 0], rows[3, 4] = 7, np.nan, np.inf, np.nan
    batch = normality_test(rows, axis=1, **FEW)
    assert np.isnan([batch.statistic[:3], batch.pvalue[:3], batch.pvalue_holm[:3]]).all()
    for k, cause in enumerate(["constant", "at least 4", "not finite"]):
        assert cause in batch.errors[k] and "3 not tested" in repr(batch)
    assert batch.pvalue[3] == normality_test(np.delete(rows[3], 4), **FEW).pvalue
    assert (batch.n[3:].tolist(), batch.missing[3:].tolist()) == ([9, 10], [1, 0])
    masked = np.ma.masked_equal(np.nan_to_num(rows[3:], nan=99), 99)
    assert normality_test(masked, axis=1, **FEW).pvalue.tolist() == batch.pvalue[3:].tolist()
    assert all(np.isnan(normality_test(normal(2, n), axis=1).pvalue).all() for n in (0, 3))


def test_a_frame_is_tested_by_columns_or_by_rows():
    frame = pd.DataFrame(normal(8, 5), columns=list("abcde"))
    assert agrees(normality_test(frame, axis=1, **FEW), frame.to_numpy())
    frame["count"], frame["site"] = pd.array([1, 5, 2, None, 9, 4, 4, 3], dtype="Int64"), "north"
    batch = normality_test(frame, axis=0, **FEW)
    assert batch.labels == tuple(frame) and list(batch.errors) == [6]
    assert batch.pvalue[5] == normality_test([1, 5, 2, 9, 4, 4, 3], **FEW).pvalue


def test_a_batch_prints_as_a_small_table_and_pickles():
    batch = normality_test(normal(500, 8), axis=1, **FEW)
    assert len(repr(batch).splitlines()) == 12 and f"{batch.pvalue[499]:.4g}" in repr(batch)
    assert pickle.loads(pickle.dumps(batch)).cautions == batch.cautions != {}


def test_holms_adjustment_is_monotone_capped_and_ignores_untested_samples():
    found = holm(np.array([0.04, np.nan, 0.01, 0.011, 0.6, 0.7]))
    assert found == pytest.approx([0.12, np.nan, 0.05, 0.05, 1, 1], nan_ok=True)


@pytest.mark.parametrize(
    ("beta", "estimate", "statistics"),
    [
        (1, "both", [0.004, 0.37, 3.3, 70]),
        (0.03, "both", [2e-9]),
        (0.5, "none", [0.3]),
        (8, "mean", [0.9]),
        (30, "both", [1.1]),
    ],
)
def test_the_floating_point_tail_is_held_to_the_enclosure(beta, estimate, statistics):
    for statistic in statistics:
        proved = enclose_p_value(statistic, beta=beta, estimate=estimate, digits=9)
        found = limit_tail(Law(given_weight(None, beta), estimate), statistic)
        assert found == pytest.approx(float(proved.upper), rel=1e-7, abs=0)


def test_large_slices_get_the_limit_law_which_is_never_zero():
    rows = np.stack([normal(30_000), np.exp(normal(30_000))])
    batch = normality_test(rows, axis=1)
    assert batch.pvalue[0] == pytest.approx(normality_test(rows[0]).pvalue, rel=1e-6)
    assert batch.pvalue[1] == math.ulp(0) and batch.limit_pvalue.tolist() == batch.pvalue.tolist()


@pytest.fixture
def table(tmp_path):
    """Two ordinary groups, one with a wrong mass on line 5, a small group and a constant one."""
    frame = pd.DataFrame((50 + normal(47, 2)).round(2), columns=["mass", "length"])
    frame["site"] = ["north", "south"] * 20 + ["east"] * 2 + ["west"] * 5
    frame.loc[3, "mass"], frame.loc[42:, "mass"] = 5.01, 50
    frame.to_csv(path := tmp_path / "table.csv", index=False)
    return path, frame


def test_each_group_has_a_row_with_its_test_or_its_reason(cli, table):
    path, frame = table
    line = "sample --replicates 499 --column mass --by site"
    answer, ran = cli(f"{line} --json", path).json, cli(line, path)
    north, south, east, west = answer["tests"]
    for row in north, south:
        alone = normality_test(frame.mass[frame.site == row["group"]], **FEW)
        assert (row["column"], row["n"], row["pvalue"]) == ("mass", 20, alone.pvalue)
    assert (south["pvalue_holm"], north["pvalue_holm"]) == (2 * south["pvalue"], north["pvalue"])
    assert (north["cautions"], south["cautions"][0]["lines"]) == ([], [5])
    assert "at least 4" in east["error"] and "constant" in west["error"]
    assert ran.code == 0 and f"east {east['error']}" in ran.words and "5.01 (5)" in ran.words
    assert "mass in group south: the value 5.01 on line 5" in ran.words
    assert "rejected in 1 of 2 tests" in ran.words and max(map(len, ran.out.splitlines())) <= 100


def test_each_column_is_tested_and_gets_a_certificate(cli, table, tmp_path):
    path, frame = table
    line = "sample --json --replicates 499"
    each = cli(f"{line} --each --out", tmp_path / "out", path).json["tests"]
    assert each == cli(f"{line} --column mass --column length", path).json["tests"]
    expected = normality_test(frame[["mass", "length"]], axis=0, **FEW)
    assert [row["pvalue_holm"] for row in each] == expected.pvalue_holm.tolist()
    assert len(list((tmp_path / "out").iterdir())) == 2 and cli("check", tmp_path / "out").code == 0


def test_groups_may_be_tested_jointly(cli, table):
    path, frame = table
    north = cli("sample --json --replicates 499 --columns mass,length --by site", path).json[
        "tests"
    ][0]
    assert north["pvalue"] == normality_test(frame[frame.site == "north"].iloc[:, :2], **FEW).pvalue


def test_a_run_in_which_nothing_can_be_tested_or_that_is_past_the_budget_is_refused(cli, table):
    line = "sample --column mass --by site"
    assert cli(f"{line} --lines 1-6", table[0]).refused("no sample could be tested", "at least 4")
    assert cli(f"{line} --replicates 999999999", table[0]).refused("fewer replicates")


@pytest.fixture
def figures(monkeypatch):
    drawn, make = [], sample_plot.figure_of
    monkeypatch.setattr(sample_plot, "figure_of", lambda p: drawn.append(make(p)) or drawn[-1])
    return drawn


def test_the_plot_has_a_panel_for_each_group_and_marks_the_value_under_caution(
    cli, table, tmp_path, figures
):
    path, frame = table
    ran = cli("sample --replicates 99 --column mass --by site --plot", tmp_path / "q.png", path)
    assert ran.code == 0 and (tmp_path / "q.png").read_bytes().startswith(b"\x89PNG")
    north, south, east, _ = figures[0].axes
    mass = frame.mass[frame.site == "north"].to_numpy()
    assert north.lines[1].get_ydata() == pytest.approx(np.sort(mass - mass.mean()) / mass.std())
    assert not north.texts and [text.get_text() for text in south.texts] == ["line 5"]
    assert south.texts[0].xy == tuple(south.lines[1].get_xydata()[0])
    assert east.texts[0].get_text().startswith("not tested")


def test_a_caution_about_the_file_is_shown_once_and_marked_in_the_plot(cli, tmp_path, figures):
    rows = [f"plant {k},{a:.2f},{b:.2f}" for k, (a, b) in enumerate(50 + normal(12, 2))]
    (path := tmp_path / "data").write_text("\n".join(["name,a,b", *rows, "", "Rowan,50.5,49.1"]))
    answer = cli("sample --json --replicates 99 --each --plot", tmp_path / "q.png", path).json
    (caution,) = answer["cautions"]
    assert caution["lines"] == [15] and all(row["cautions"] == [caution] for row in answer["tests"])
    assert [axes.texts[0].get_text() for axes in figures[0].axes] == ["line 15"] * 2


@pytest.mark.parametrize(("name", "start"), [("q.pdf", b"%PDF"), ("q.SVG", b"<?xml")])
def test_a_joint_test_gets_a_chi_square_plot(cli, table, tmp_path, figures, name, start):
    cli("sample --replicates 99 --columns mass,length --plot", tmp_path / name, table[0])
    assert (tmp_path / name).read_bytes().startswith(start)
    levels = (np.arange(47) + 0.625) / 47.25
    assert figures[0].axes[0].lines[1].get_xdata() == pytest.approx(
        -2 * np.log1p(-levels), rel=1e-3
    )


def test_a_plot_that_cannot_be_written_is_refused_before_the_file_is_read(cli, tmp_path):
    assert cli("sample absent.csv --plot q.jpg").refused(".png, .svg or .pdf")
    assert cli("sample absent.csv --plot", tmp_path / "no" / "q.png").refused("cannot write")
    assert cli("sample data.svg --plot data.svg").refused("replace the data")
