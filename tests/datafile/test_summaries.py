import random
import statistics

import pytest
from files import HEIGHTS, doubted, gives, lines, read, refused, samples, table

ENDINGS = [
    ("id,height", "{i},{h}", ["Avg,14.408", "Std Dev,3.42"]),
    ("id,height", "{i},{h}", [",172.9"]),
    ("id,height", "{i},{h}", [",14.4"]),
    ("id,height", "{i},{h}", ["13,172.9"]),
    ("id,height", "{i},{h}", ["78,172.9"]),
    ("id,height", "{i},{h}", ["6.5,14.41"]),
    ("id,height", "{i},{h}", ["Geometrisch,14.09"]),
    ("id,height", "{i},{h}", ["n,12", "min,10.2", "max,22.3"]),
    ("id,height", "{i},{h}", [",", "Keskiarvo,14.41"]),
    ("id;height", "{i};{c}", ["Mittelwert;14,41", "Standardabw.;3,42"]),
    ("id height", "{i} {h}", ["---------", "Yhteensä 172.9"]),
    ("plot,height", "p{i},{h}", ["Wastani,14.41"]),
    ("plot,height", "p{i},{h}", ["Kati,13.35"]),
    ("plot,height", "p{i},{h}", ["Jumla,180"]),
    ("day,height", "2024-01-{i:02},{h}", ["Átlag,14.4"]),
    ("kind,height", "{g},{h}", ["Suurin,22.3"]),
    ("tree,height", "{n},{h}", ["Összesen,172.9"]),
    ("tree,height", "{n},{h}", ["Összesen,173"]),
    ("tree,height", "{n},{h}", ["Keskiarvo,14.408"]),
    ("tree,height", "{n},{h}", ["Keskiarvo,14.41", "Hajonta,3.40"]),
    ("tree,height", "{n},{h}", ["औसत,14.41"]),
    ("tree,height", "{n},{h}", ["Moyenne,14.41"]),
    ("tree,height", "{n},{h}", ["Total,99", "Source: lab,"]),
    ("tree,height,mass", "{n},{h},{m}", ["Keskiarvo,14.41,67.25"]),
    ("height,mass", "{h},{m}", ["14.41,67.25"]),
    ("height,mass", "{h},{m}", ["172.9,807"]),
    ("height,mass", "{h},{m}", ["14.41,"]),
    ("height,remark", "{h},", ["14.41,average"]),
    ("id,height", "{i},${h}", [",$172.90"]),
    ("height,remark", "{h},", ["14.41,<- keskiarvo"]),
    (
        "tree,height,mass",
        "{n},{h},{m}",
        [",,", "N,12,12", "Min,10.2,58", "MW,14.41,67.25", "CV,24,13"],
    ),
    ("tree,height,mass", "{n},{h},{m}", ["Gem.,14,67"]),
    ("tree,height,mass", "{n},{h},{m}", ["Antal,12,12"]),
    ("height,mass", "{h},{m}", ["13.35,65.5"]),
    ("id,height", "{i},{h}", [",14"]),
    ("tree,height", "{n},{h}", ["Hajonta,3.40"]),
    ("tree,height", "{n},{h}", ["Keskiarvo,14.41"]),
    ("tree,height", "{n},{h}", ["Alin,10.2", "Ylin,22.3"]),
    ("plot,height", "p{i},{h}", ["Q1,12.43", "Q3,14.41"]),
    ("height,mass", "{h},{m}", ["11.539,73.659"]),
    ("height", "{h}", ["172.9"]),
    ("height", "{h}", ["14.408333"]),
    ("height", "{h}", ["", "14.41"]),
    ("height", "{h}", ["-----", "14.41"]),
    ("height", "{h}", ["14.41", "3.40"]),
    ("height", "{h}", ["12", "172.9", "14.41"]),
    ("height", "{h}", ["3.3970"]),
    ("height", "{h}", ["14", "172.9"]),
]


@pytest.mark.parametrize(("header", "row", "below"), ENDINGS)
def test_a_closing_summary_is_doubted_with_the_lines_that_leave_it_out(header, row, below):
    text = table([header], row, below)
    line = 14 + (not below[0].strip(",-"))
    doubted(text, "--column height", line, "summary", "--lines 2-13")
    gives(text, "--column height --lines 2-13")


@pytest.mark.parametrize(
    ("header", "row", "last"),
    [
        ("height", "{h}", "14.41"),
        ("height", "{h}", "14.4"),
        ("height", "{h}", "22.3"),
        ("height", "{h}", "12"),
        ("height", "{h}", "250"),
        ("id,height", "{i},{h}", "13,14.408"),
        ("id,height", "{i},{h}", "15,14.41"),
        ("plot,height", "p{i},{h}", "p13,14.408333"),
        ("kind,height", "{g},{h}", "a,14.41"),
        ("kind,height", "{g},{h}", "c,17.3"),
        ("tree,height", "{n},{h}", "Willow,14.41"),
        ("tree,height", "{n},{h}", "Max,14.41"),
        ("tree,height", "{n},{h}", "Max,13.35"),
        ("mass,height", "{m},{h}", "80,14.41"),
    ],
)
def test_an_ordinary_last_value_is_data_though_it_equals_a_statistic(header, row, last):
    data = read(table([header], row, [last]), "--column height")
    assert data.values.tolist() == list(map(float, [*HEIGHTS, last.split(",")[-1]]))


@pytest.mark.parametrize("last", ["Total,99", "Keskiarvo,14.408", "Jumla,172.9", "Avg,14.4"])
def test_two_signs_of_a_summary_are_refused_and_both_remedies_work(last):
    text = table(["tree,height"], "{n},{h}", [last])
    refused(text, "", "line 14", "--lines 2-13", "--lines 2-14")
    gives(text, "--lines 2-13")
    gives(text, "--lines 2-14", [*HEIGHTS, last.split(",")[1]])


@pytest.mark.parametrize("mean", ["14.41", "14.4", "14"])
def test_a_mean_under_an_empty_row_gets_a_caution_though_the_numbering_goes_on(mean):
    text = table(["row,height"], "{i},{h}", ["13,", f"14,{mean}", "15,"])
    gives(text, "--column height", [*HEIGHTS, mean], missing=2, caution=15)
    assert samples(text, "--each")[1].data.cautions[0].lines == (15,)


def test_a_large_last_row_with_an_unusual_label_is_data():
    text = table(["study,events,size"], "{n} 19{m},{i},{m}", ["Joint NATIONAL trial 2012,130,5210"])
    assert read(text, "--column size").values[-1] == 5210


def test_columns_of_zeros_do_not_make_a_row_hold_the_mean():
    gives(table(["height,a,b"], "{h},0,0"), "--column height")


def test_values_that_start_in_equal_steps_may_still_have_a_total():
    refused(lines("x", 40, 42, 44, 46, 48, 49, 55, 60, 384), "", "line 10", "sum")


def test_subtotals_among_the_data_get_a_caution():
    text = table(["tree,height"], "{n},{h}").replace("Elm", "Subtotal")
    gives(text, caution=5)
    gives(text, "--lines 2-13", caution=5)
    gives(table(["height,,"], "{h},,").replace("11.8,,", "11.8,,Mean"))  # beside the table
    gives(table(["rating,height"], "{n},{h}").replace("Elm", "Average"))


def test_doubling_values_and_columns_of_unequal_length_are_data():
    assert len(read(lines(1, 1, 2, 4, 8, 16, 32)).values) == 7
    scores = [3, 1, 5, 2, 4, 3, 2, 4, 3, 3, 5, 1]
    rows = (f"{score if i < 9 else ''},{score}" for i, score in enumerate(scores))
    assert read(lines("a,b", *rows), "--column b").values.tolist() == scores


def test_a_pooled_sample_keeps_neither_its_count_nor_its_sum():
    wrapped = [" ".join(HEIGHTS[:6]), " ".join(HEIGHTS[6:])]
    doubted(lines(12, *wrapped), "--pool", 1, "--header")
    gives(lines(12, *wrapped), "--pool --header")
    doubted(lines(*wrapped, 172.9), "--pool", 3, "sum")


def test_the_lines_given_are_data_whatever_they_look_like():
    gives(table(["height"], "{h}", ["172.9"]), "--lines 2-14", [*HEIGHTS, 172.9])


def test_a_total_that_leads_the_table_gets_a_caution():
    text = table(["tree,height", "Kaikki,172.9"], "{n},{h}")
    doubted(text, "", 2, "sum", "--lines")
    gives(text, "--lines 3-")


def test_a_summary_is_found_at_the_end_of_a_long_file_and_past_gaps():
    draw = random.Random(1)
    values = [round(draw.gauss(50, 9), 2) for _ in range(30_000)]
    rows = [f"{i},{value}" for i, value in enumerate(values)]
    text = lines("id,x", *rows, "30000,NA", f",{statistics.mean(values):.2f}")
    doubted(text, "--column x", 30003, "mean")


@pytest.mark.parametrize("digits", [0, 1, 3])
@pytest.mark.parametrize("spread", [1, 10])
def test_random_samples_are_not_taken_for_summaries(digits, spread):
    draw = random.Random(digits)
    for n in [5, 8, 12, 40] * 10:
        values = [f"{draw.gauss(3 * spread, spread):.{digits}f}" for _ in range(n)]
        assert len(read(lines("x", *values)).values) == n


def test_pooling_takes_no_totals_of_rows_or_columns_and_no_index():
    rows = [[float(height) for height in HEIGHTS[i : i + 3]] for i in range(0, 12, 3)]
    plain = [" ".join(map(str, row)) for row in rows]
    sums = " ".join(f"{sum(column):.2f}" for column in zip(*rows, strict=True))
    refused(lines(*plain, sums), "--pool", "line 5", "--lines 1-4")
    totalled = (f"{text} {sum(row):.2f}" for text, row in zip(plain, rows, strict=True))
    doubted(lines(*totalled), "--pool", 1, "ends with its sum")
    refused(lines(*(f"{3 * k + 1} {text}" for k, text in enumerate(plain))), "--pool", "counts")
    doubted(" ".join([*HEIGHTS, "172.9"]), "", 1, "sum")
    gives(lines(f"Heights: {plain[0]}", *plain[1:]), "--pool")


def test_the_remedy_leaves_out_the_whole_of_a_description_by_pandas():
    described = ["count,12", "mean,14.408333", "std,3.397013", "min,10.2", "25%,12.425"]
    described += ["50%,13.35", "75%,15.1125", "max,22.3"]
    for row in ("{i},{h}", "{n},{h}"):
        refused(table([",height"], row, described), "--column height", "line 14", "--lines 2-13")


def test_the_total_of_values_around_zero_gets_a_caution_though_it_lies_among_them():
    values = ["-1.681", "0.973", "-0.393", "1.624", "-0.207", "0.512", "-0.341"]
    gives(lines("x", *values, "0.487"), "", [*values, "0.487"], caution=9)
