"""Several columns, groups and the columns of a model, from one reading of the file."""

import tracemalloc

import pytest
from files import HEIGHTS, MASSES, lines, read, refused, samples, table

from verify import Refused
from verify.console.reading import batch_account
from verify.datafile import source

TEXT = table(["site,height,mass"], "{g},{h},{m}")
FLOATS = list(map(float, HEIGHTS))


def values(found):
    return {(s.column, s.group): s.error or s.data.values.tolist() for s in found}


@pytest.mark.parametrize("options", ["--each", "--column height --column 3"])
def test_each_column_is_its_own_sample_with_its_own_gaps(options):
    found = samples(TEXT.replace("11.8", "NA").replace(",90", ","), options)
    assert values(found) == {
        ("height", None): FLOATS[:2] + FLOATS[3:],
        ("mass", None): MASSES[:7] + MASSES[8:],
    }
    assert [sample.data.line_of(2) for sample in found] == [5, 4]
    notes, keys = batch_account(found)
    assert keys["missing_marks"] == {"height": {"NA": 1}, "mass": {"": 1}}
    assert "'mass': 1 value left out, on line 9" in " ".join(notes)


def test_a_bad_cell_spoils_only_its_column():
    found = values(samples(TEXT.replace("11.8", "lost"), "--column 1 --column 2 --column 3"))
    assert "is text" in found["site", None] and "line 4: 'lost'" in found["height", None]
    assert found["mass", None] == MASSES


def test_an_empty_column_spoils_only_itself():
    found = values(samples(table(["a,b"], "NA,{h}"), "--column a --column b"))
    assert "no values" in found["a", None] and found["b", None] == FLOATS


def test_a_bad_row_or_a_summary_spoils_the_file():
    for text in (TEXT.replace("11.8", "11,8"), TEXT + "Total,172.9,807\n"):
        with pytest.raises(Refused, match=r"line (4|14)"):
            samples(text, "--each")


def test_groups_come_in_the_order_of_the_file_and_know_their_lines():
    found = samples(TEXT, "--column height --by site")
    assert list(values(found).items()) == [
        (("height", "b"), FLOATS[::2]),
        (("height", "a"), FLOATS[1::2]),
    ]
    assert [sample.data.line_of(-1) for sample in found] == [12, 13]
    joint = samples(TEXT, "--columns height,mass --by site")
    assert values(joint)["height,mass", "a"][0] == [14.25, 58]


def test_a_numeric_column_may_name_the_groups_and_is_then_not_tested():
    text = table(["dose,height"], "{m},{h}").replace("61,", "58,")
    for options in ("--by dose", "--each --by dose"):
        assert values(samples(text, options))["height", "58"] == FLOATS[:2]


def test_none_is_a_group_but_na_is_not_and_a_group_may_be_empty():
    found = samples(TEXT + "None,1.5,60\nNA,2.5,60\n-,NA,60\nb,13.3,60\n", "--column 2 --by site")
    assert [(s.group, len(s.data.values)) for s in found] == [
        ("b", 7),
        ("a", 6),
        ("None", 1),
        ("-", 0),
    ]
    assert found[0].data.missing.count == 2


def test_a_group_label_that_is_written_once_gets_a_caution():
    text = table(["site,height"], ",{h}").replace(",12.5", "north,12.5")
    (caution,) = samples(text, "--column height --by site")[0].data.cautions
    assert caution.lines[0] == 3 and "repeat it" in caution.message


def test_a_given_column_of_text_is_a_factor_and_its_gaps_leave_out_the_row():
    data = read(TEXT.replace(",58", ",NA"), "--column height --given site,mass")
    site, mass = data.given
    assert data.values.tolist() == FLOATS[:1] + FLOATS[2:]
    assert (site.levels, site.codes[:3].tolist()) == (("b", "a"), [0, 0, 1])
    assert mass.tolist() == MASSES[:1] + MASSES[2:]
    assert (data.given_labels, data.missing.count) == (("site", "mass"), 1)
    refused(TEXT.replace(",66", ",lost"), "--column height --given mass", "line 5", "'lost'")
    refused(TEXT, "--column height --given height", "twice")
    refused(TEXT, "--pool --given mass", "pooled")


def test_the_given_columns_are_split_with_the_groups():
    found = samples(TEXT, "--column height --by site --given mass")
    assert [sample.data.given[0].tolist() for sample in found] == [MASSES[::2], MASSES[1::2]]


def test_each_reaches_the_last_of_many_columns():
    found = samples(table([], "{m}," * 600 + "{h}"), "--each")
    assert (len(found), found[-1].data.values.tolist()) == (601, FLOATS)


def test_the_data_lines_are_read_once_for_all_the_tests(monkeypatch):
    starts, batches = [], source.Source.batches

    def counted(self, first, *rest):
        starts.append(first)
        return batches(self, first, *rest)

    monkeypatch.setattr(source.Source, "batches", counted)
    assert len(samples(TEXT, "--each --by site")) == 4
    assert starts.count(2) == 1


def test_memory_is_linear_in_the_rows_and_the_groups():
    text = lines("g,x", *(f"g{i // 2},{i * 7 % 101}.5" for i in range(10_000)))
    tracemalloc.start()
    try:
        assert len(samples(text, "--by g")) == 5000
        assert tracemalloc.get_traced_memory()[1] < 20e6
    finally:
        tracemalloc.stop()


def test_each_leaves_out_an_unnamed_index_and_by_makes_a_comma_a_separator():
    assert [s.column for s in samples(table([",height"], "{i},{h}"), "--each")] == ["height"]
    assert values(samples(table([], "7,{m}"), "--by 1")) == {("2", "7"): MASSES}


@pytest.mark.parametrize("options", ["", "--lines 4-"])
def test_a_label_that_equals_the_chosen_name_does_not_make_its_row_the_header(options):
    data = read(table(["group,a,b"], "{g},{m},{h}"), f"--column b {options}")
    assert (data.header_line, data.values.tolist()) == (1, FLOATS[2 * bool(options) :])


def test_columns_in_a_batch_keep_their_own_units_and_offsets():
    found = samples(table(["a;b"], "{c} kg;1000000000000000000{m}"), "--each")
    assert [(s.data.units, s.data.offsets) for s in found] == [(("kg",), ()), (("",), (1e20,))]
    assert found[0].data.values.tolist() == FLOATS
