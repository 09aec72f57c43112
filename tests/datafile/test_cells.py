import json

import pytest
from files import HEIGHTS, MASSES, gives, lines, read, refused, table

MARKS = ["NA", "N/A", "NaN", "nan", "-nan", "null", "NULL", "None", "<NA>", "\\N", "missing", "."]
MARKS += [".a", ".Z", "._", "..", "*", "?", "-", "--", "—", "#N/A", "#NULL!", "#DIV/0!", "#VALUE!"]
MARKS += ["#REF!", "#NUM!", "#NAME?", "#NV", "#WERT!", "#¡DIV/0!", "Err:502", '""']


@pytest.mark.parametrize("mark", MARKS)
@pytest.mark.parametrize("row", ["{h}", "{i},{h}", "{h};{m}", "{i} {h}"])
@pytest.mark.parametrize("position", [0, 4, 11])
def test_the_missing_marks_of_other_programs_are_counted(mark, row, position):
    heights = [*HEIGHTS[:position], mark, *HEIGHTS[position + 1 :]]
    text = table([row.format(i="id", h="height", m="mass")], row, heights=heights)
    data = gives(text, "--column height", HEIGHTS[:position] + HEIGHTS[position + 1 :], missing=1)
    assert data.missing.runs == [(position + 2, position + 2)]


@pytest.mark.parametrize(
    ("cell", "options"),
    [
        ("9999", "--missing 9999"),
        ("9999.00", "--missing 9999"),
        ("-99", "--missing -99"),
        ("-9.99e2", "--missing=-999"),
        ("bdl", "--missing BDL --missing 9999"),
        ("no reading", "--missing 'no reading'"),
    ],
)
def test_the_users_own_missing_marks_are_counted(cell, options):
    gives(lines(cell, *HEIGHTS[:5], cell, *HEIGHTS[5:], cell), options, missing=3)


@pytest.mark.parametrize("cell", ["{h}%", "{h} %", "${h}", "€ {h}", "{h}€", "{h} kg", "{h}mm"])
@pytest.mark.parametrize("row", ["{}", "{{n}},{}", "{{n}}\t{}", '{{n}},"{}"'])
def test_one_unit_on_every_value_is_read_and_reported(cell, row):
    assert gives(table([], row.format(cell))).units == (cell.replace("{h}", "").strip(),)


@pytest.mark.parametrize(
    "row",
    [
        "{h} °C",
        "{h} m/s",
        "{h} mg/dL",
        "USD {h}",
        "R$ {c}",
        "{c} €",
        "{n};{c} %",
        "{h} m²",
        "{h} Stk",
    ],
)
def test_units_of_many_kinds_are_read(row):
    gives(table(["tree;height" if ";" in row else "height"], row))


def test_money_may_be_negative_and_grouped():
    text = lines("price", "-$5.50", "$-2.25", '"$1,200.00"', "$7.00")
    gives(text, "", [-5.5, -2.25, 1200, 7])


@pytest.mark.parametrize("odd", ["13.1 g", "13.1", "$13.1", "13.1k"])
def test_a_second_unit_is_refused(odd):
    cells = [f"{height} kg" for height in HEIGHTS]
    refused(lines("mass", *cells[:4], odd, *cells[5:]), "", "line 6", odd)
    refused(lines("mass", odd, *cells), "", "line 2", odd)


def test_a_column_with_units_is_a_candidate_but_a_dose_is_a_label():
    refused(table(["year,price"], "20{m},${h}"), "", "several columns", "'price'")
    gives(table(["dose,height"], "5mg,{h}"))


@pytest.mark.parametrize("letter", "DdQE")
def test_fortran_exponents_are_read(letter):
    gives(lines(*(f"{float(h):.5E}".replace("E", letter) for h in HEIGHTS)))
    gives(
        lines("0.125-100", "0.250+101", f"1.5{letter}0", f"-.5{letter}-1"),
        "",
        [1.25e-101, 2.5e100, 1.5, -0.05],
    )


def test_the_stars_of_a_fortran_overflow_are_not_a_rule():
    gives(lines(*HEIGHTS[:4], "*******", *HEIGHTS[4:]), missing=1, caution=5)
    gives(lines("*******", "height", "*******", *HEIGHTS), missing=1, caution=3)


@pytest.mark.parametrize("row", ["****** ******", "****** 60"])
@pytest.mark.parametrize("line", [2, 6, 14])
def test_a_value_too_wide_to_print_is_missing_with_a_caution(row, line):
    rows = table(["height mass"], "{h} {m}").splitlines()
    text = lines(*rows[: line - 1], row, *rows[line - 1 :])
    assert gives(text, "--column height", missing=1, caution=line).missing_marks == {"******": 1}
    gives(text, "--column height --missing '******'", missing=1)


def test_asterisks_that_have_run_together_are_skipped_with_a_caution():
    text = table(["height mass"], "{h} {m}").replace("19.4", "*************\n19.4")
    gives(text, "--column height", caution=5)


def test_the_marks_that_were_taken_as_missing_are_counted_one_by_one(cli, tmp_path):
    text = lines("x", "NA", *HEIGHTS[:5], "", "-", "9999.0", "NA", *HEIGHTS[5:])
    data = gives(text, "--missing 9999", missing=5)
    assert data.missing_marks == {"NA": 2, "": 1, "-": 1, "9999.0": 1}
    assert [data.line_of(row) for row in (0, 4, 5, -1)] == [3, 7, 12, 18]
    (path := tmp_path / "data").write_text(text)
    assert "2 'NA', 1 empty, 1 '-'" in cli("sample --replicates 0", path).words
    assert cli("sample --replicates 0 --json", path).json["missing_marks"]["-"] == 1


@pytest.mark.parametrize(("separator", "mark", "scale"), [(" ", ".", 1), (",", ",", 1000)])
def test_two_columns_under_one_name_are_not_taken_for_one_number(separator, mark, scale):
    pairs = [(mass, 100 + mass) for mass in [*MASSES, 61]]
    text = lines("readings", *(f"{a}{separator}{b}" for a, b in pairs))
    for options in ("", "--column readings"):
        refused(text, options, "line 2", "two columns", f"--decimal {mark}", "--column 1 or 2")
    gives(text, "--column 2", [b for _, b in pairs])
    gives(text, f"--decimal {mark}", [(1000 * a + b) / scale for a, b in pairs])


LISTED = ", ".join(HEIGHTS)


@pytest.mark.parametrize(
    "text",
    [
        f"[{LISTED}]",
        f"({LISTED})",
        f"{{{LISTED}}}",
        f"x <- c({LISTED})\n",
        f"x = [{' '.join(HEIGHTS)}];",
        f"[{'; '.join(HEIGHTS)}]",
        f"array([{LISTED}], dtype=float32)",
        f"[{', '.join(f'np.float64({h})' for h in HEIGHTS)}]",
        f"[[{LISTED}]]",
        "[" + " ".join(HEIGHTS[:7]) + "\n " + " ".join(HEIGHTS[7:]) + "]",
        "[1] " + " ".join(HEIGHTS[:7]) + "\n[8] " + " ".join(HEIGHTS[7:]),
        json.dumps(HEIGHTS),
        str(HEIGHTS),
        json.dumps([float(h) for h in HEIGHTS], indent=2),
        json.dumps([[float(h)] for h in HEIGHTS]),
        json.dumps({"height": [float(h) for h in HEIGHTS]}),
        json.dumps({"height": dict(enumerate(map(float, HEIGHTS)))}),
        json.dumps([{"tree": "oak", "height": float(h)} for h in HEIGHTS]),
    ],
)
def test_a_list_in_brackets_is_read(text):
    gives(text)


def test_a_list_keeps_its_gaps_its_columns_and_its_faults():
    gives(f"[null, {LISTED}, NaN]", missing=2)
    pairs = json.dumps([[float(h), m] for h, m in zip(HEIGHTS, MASSES, strict=True)])
    refused(pairs, "", "several columns")
    gives(pairs, "--column 1")
    refused("[1.5, 2.5, 3.5, ..., 7.5, 8.5]", "", "'...'")
    refused(f"[{LISTED}", "", "line 1")
    refused('{"a": {"b": [1, 2]}}', "", "JSON")


@pytest.mark.parametrize("separator", [" ", ",", ", ", "\t", ";"])
@pytest.mark.parametrize("width", [2, 4, 5, 7, 11])
@pytest.mark.parametrize("above", [[], ["Heights of 12 trees"], ["# n = 12", ""]])
def test_a_wrapped_sample_is_pooled_only_on_request(separator, width, above):
    text = lines(*above, *(separator.join(HEIGHTS[i : i + width]) for i in range(0, 12, width)))
    refused(text, "", "--pool")
    assert gives(text, "--pool").pooled


def test_pooling_takes_neither_text_nor_row_numbers():
    refused(lines("1.5 2.5 3.5", "4.5 lost 6.5", "7.5"), "--pool", "line 2", "'lost'")
    refused(lines("1.5 lost 3.5 2.5", "4.5 6.5", "7.5 1.5"), "--pool", "line 1", "'lost'")
    refused(table(["id,height"], "{i},{h}"), "--pool", "counts the rows")
    gives(lines("a,b", "1.5,", "2.5,NA", "3.5,4.5"), "--pool", [1.5, 2.5, 3.5, 4.5], missing=1)


def test_a_nul_in_a_label_is_harmless_and_one_in_a_value_is_named():
    gives(table(["sites,height"], "plot,{h}").replace("plot", "plot\0", 1), "--column height")
    refused(table(["sites,height"], "plot,{h}").replace("11.8", "11\0.8"), "", "line 4")


def test_several_columns_lose_the_rows_with_a_gap():
    text = table(["tree,height,mass"], "{n},{h},{m}").replace("11.8", "NA").replace(",90", ",")
    kept = [(m, h) for h, m in zip(HEIGHTS, MASSES, strict=True) if h != "11.8" and m != 90]
    data = gives(text, "--columns mass,2", kept, missing=2)
    assert (data.names, data.missing.runs) == (("mass", "height"), [(4, 4), (9, 9)])
    refused(text, "", "several columns are numeric ('height', 'mass')")
    refused(text, "--columns mass,3", "twice")
    refused(text, "--columns mass,tree", "line 2", "'Ash' is text", "column 'tree'")


def test_each_column_loses_its_own_offset():
    data = read(table(["a,b"], "{h},1000000000000000000{m}"), "--columns a,b")
    assert (data.values[:, 1] - data.values[0, 1]).tolist() == [m - 61 for m in MASSES]
    assert data.offsets == (0, 1e20)


def test_comments_and_rules_among_the_data_are_skipped_with_their_lines():
    data = gives(lines("x", *HEIGHTS[:3], "# 99.9", *HEIGHTS[3:6], "=====", *HEIGHTS[6:], "", ""))
    runs = {reason: tally.runs for reason, tally in data.skipped.items()}
    assert runs == {"comment": [(5, 5)], "rule": [(9, 9)], "blank": [(16, 17)]}


def test_a_label_may_start_with_a_hash():
    gives(table(["bolt,height"], "#{i},{h}"))
    gives(table(["tree,height"], "#{n},{h}").replace("#", "", 5), caution=7)
    gives(table(["tree,height"], "{n},{h}").replace("Elm", "#Elm"), caution=5)


def test_the_hashes_of_a_narrow_spreadsheet_column_are_no_comment():
    text = table(["mass,height"], "{m},{h}").replace("59", "#####")
    gives(text, "--column height")
    gives(text, "--column mass", MASSES[:5] + MASSES[6:], missing=1, caution=7)
    gives(lines(*HEIGHTS[:5], "#####", *HEIGHTS[5:]), missing=1, caution=6)


@pytest.mark.parametrize("lead", ["heights: ", "heights = ", "heights <- ", "heights,"])
def test_a_label_before_a_row_of_values_takes_none_of_them(lead):
    assert gives(lead + LISTED).names == ("heights",)


def test_thousands_marks_are_told_from_separators_and_from_slips():
    gives(lines("x", "1 250", "1 425", "1 180", "2 230"), "", [1250, 1425, 1180, 2230], caution=2)
    refused(lines("x", *HEIGHTS, '"13,100"'), "", "line 14", "ambiguous")
    gives(lines("x", 950.5, 800.25, '"1,100"', 720), "", [950.5, 800.25, 1100, 720])


def test_closing_text_is_refused_with_the_range_that_leaves_it_out():
    text = table(["height"], "{h}", ["(12 rows)"])
    refused(text, "", "line 14", "--lines -13")
    gives(text, "--lines -13")


def test_the_decimal_mark_may_first_show_far_down():
    data = read(lines("a;b", *(f"x;{i % 7}" for i in range(2500)), "x;2.5", "x;3", "x;1", "x;3"))
    assert (data.mark, data.values[2500]) == (".", 2.5)


def test_a_first_thousands_mark_far_down_gets_a_caution_unless_the_mark_is_given():
    values = [10 + k % 97 / 10 for k in range(2500)]
    content = lines("x", *values, '"13,100"', 12.5)
    gives(content, "", [*values, 13100, 12.5], caution=2502)
    gives(content, "--decimal .", [*values, 13100, 12.5])


def test_a_leading_zero_among_small_fractions_is_read_with_a_caution():
    values = [0, 0.4, -1.2, 0.7, 1.5, -0.3]
    gives(lines(*values), "", values, caution=1)
