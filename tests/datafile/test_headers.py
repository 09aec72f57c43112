import pytest
from files import HEIGHTS, MASSES, doubted, gives, lines, read, refused, table

SEPARATORS = [",", ";", "\t", " ", "|"]


@pytest.mark.parametrize("separator", SEPARATORS)
@pytest.mark.parametrize(
    ("header", "row"),
    [
        ('"height","mass"', '"{i}",{h},{m}'),
        ('"height","mass","note"', '"{i}",{h},{m},'),
        ('"height","mass","note"', '"{i}",{h},{m},""'),
        ('"height","mass","z"', '"{i}",{h},{m},'),
        ('"mass","height","z"', '"{i}",{m},{h},'),
        ('"id","height","z"', '"{i}",{i},{h},'),
        ('"height","mass","z"', '"{n}",{h},{m},'),
        ('"mass","height","z"', '"{n}",{m},{h},'),
        ('"height"', '"{i}",{h}'),
        ("height,mass", "{i},{h},{m}"),
        ("mass,height", "{n},{m},{h}"),
        ("height,mass,note", "{i},{h},{m},"),
        ("mass,height,note", "{i},{m},{h},"),
        ("height,mass,z", "{i},{h},{m},"),
        ("height,kind", "{i},{h},{g}"),
        ("group,height", "{i},{g},{h}"),
        ("mass,height", "{m}0,{m},{h}"),
    ],
)
def test_row_names_make_the_header_one_cell_short(header, row, separator):
    text = table([header], row).replace(",", separator)
    assert gives(text, "--column height").names == ("height",)


@pytest.mark.parametrize("separator", SEPARATORS)
@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("id,height", "{i},{h},"),
        ("height,mass", "{h},{m},"),
        ("tree,height", "{n},{h},"),
        ("species,height,mass", "{n},{h},{m},"),
        ("id,height,mass", "{i},{h},{m},"),
        ("kind,height,mass", "{g},{h},{m},"),
        ("mass,height", "{m},{h},"),
        ("id,height", "{i},{h},cm"),
        ("height,mass", "{h},{m},ok"),
    ],
)
def test_a_spare_last_cell_does_not_shift_the_names(header, row, separator):
    gives(table([header], row).replace(",", separator), "--column height")


@pytest.mark.parametrize("row", ["{i},{h},{m},", "{n},{h},{m},"])
def test_a_short_header_that_fits_either_way_gets_a_caution(row):
    text = table(["a,b,c"], row)
    gives(text, "--column b", caution=1)
    gives(text, "--column 3", MASSES)


def test_decimal_commas_in_a_comma_separated_table_are_not_row_names():
    refused(table(["tree,height"], "{n},{c}"), "--column height", "one name fewer")


@pytest.mark.parametrize(
    ("above", "row", "options"),
    [
        (["0,1,2"], "{m},{h},{m}", "--column 1"),
        (["0,1"], "{h},{m}", "--column 0"),
        (["1,2,3"], "{m},{h},{m}", "--column 2"),
        (["2019,2020"], "{m},{h}", "--column 2020"),
        (["10;20;50"], "{m};{c};{m}", "--column 20"),
        (["400 410 420"], "{m} {h} {m}", "--column 410"),
        (["0.1,0.5,1.0"], "{m},{h},{m}", "--column 0.5"),
        (["Trial", "2019,2020"], "{m},{h}", "--column 2020"),
        (["Trial,,", "2019,2020,2021"], "{m},{h},{m}", "--column 2020"),
        (["tree,height,mass", ",2019,2020"], "{n},{h},{m}", "--column height"),
        (["site,2020"], "{n},{h}", ""),
        (["tree,2020"], "{n},{h}", ""),
        (["0"], "{h}", ""),
        (["12"], "{h}", ""),
        (["Heights", "2020"], "{h}", ""),
    ],
)
def test_a_header_of_numbers_is_never_taken_for_data(above, row, options):
    text = table(above, row)
    doubted(
        text,
        options if "height" in options else "--column 2" * (";" in row or row.count("{") > 1),
        len(above),
        "--header",
    )
    gives(text, f"{options} --header")
    gives(text, f"{options} --header --lines {len(above) + 1}-")


def test_the_default_names_of_pandas_are_doubted_over_whole_numbers_too():
    text = table(["0,1,2"], "{m},{h},{m}")
    refused(text, "--column 3", "line 1", "--header")
    gives(text, "--column 3 --header", MASSES)
    gives(text, "--column 3 --lines 2-13", MASSES)
    gives(text, "--column 3 --no-header", [2, *MASSES])
    gives(text, "--column 3 --lines 1-13", [2, *MASSES])
    doubted(lines("0,1,2", *["3,0,2", "1,4,1", "0,2,3"] * 4), "--column 3", 1, "--header")


@pytest.mark.parametrize(
    ("header", "row", "column"),
    [
        ('"2019","2020"', "{h},{m}", "2019"),
        ("id,2024", "{i},{h}", "2024"),
        (",0,1", "{i},{h},{m}", "0"),
        ("dose,10,20", "{i},{h},{m}.5", "10"),
        ("10mg,20mg", "{h},{m}", "10mg"),
        ("before,1 week,2 week", "{h},{m},{m}", "before"),
        ("0h,24h", "{h},{m}", "0h"),
        ("site,LOD", "{n},{h}", "LOD"),
        ("Na,K", "{h},{m}", "Na"),
        ("Na", "{h}", "Na"),
        ("#,height", "{i},{h}", "height"),
        ("# id,height", "{i},{h}", "height"),
        ("#height mass", "{h} {m}", "height"),
        ("% height mass", "{h} {m}", "height"),
        ("# of nests", "{h}", "# of nests"),
        ("body height   body mass", "{h}   {m}", "body height"),
    ],
)
def test_an_unusual_header_that_is_surely_one_is_read(header, row, column):
    assert gives(table([header], row), f"--column '{column}'").names == (column,)


NOTES = ["BDL", "ND", "n.d.", "<LOD", "<0.5", "pending", "not measured", "kaputt", "see notes"]
NOTES += ["12.5*", "about 13", "trace", "N.B.", "pas de mesure", "未検出"]


@pytest.mark.parametrize("note", NOTES)
@pytest.mark.parametrize(
    ("header", "first", "row"),
    [
        ("height", "{}", "{h}"),
        ("height (cm)", "{}", "{h}"),
        ("id,height", "0,{}", "{i},{h}"),
        ("tree,height", "Alder,{}", "{n},{h}"),
        ("kind;height", "a;{}", "{g};{c}"),
        ("plot,height,mass", "p0,{},60", "p{i},{h},{m}"),
        ("height,mass", "{},", "{h},{m}"),
    ],
)
def test_a_note_in_the_first_data_cell_is_not_a_name(header, first, row, note):
    text = table([header, first.format(note)], row)
    options = "--column height" if "mass" in header or "id" in header else ""
    doubted(text, options, 2, note, "--missing")
    assert gives(text, f"{options} --missing '{note}'", missing=1).names[0].startswith("height")


@pytest.mark.parametrize("first", ["BDL", "<0.5", "14o", "l2.5", "12.5 (approx.)"])
def test_a_damaged_first_value_is_not_a_header(first):
    refused(table([first], "{h}"), "", "line 1", first)


@pytest.mark.parametrize("above", [["ca. 13.5"], ["height", "about 13"], ["2024-05-12"]])
def test_a_first_value_that_may_be_a_name_gets_a_caution(above):
    gives(table(above, "{h}"), caution=len(above))


@pytest.mark.parametrize("first", ["lost,60", "kaputt,60"])
def test_a_note_beside_an_ordinary_value_does_not_make_a_header(first):
    gives(table([first], "{h},{m}"), "--column 2", [60, *MASSES], caution=1)
    gives(table([first], "{h},{m}"), "--column 2 --no-header", [60, *MASSES])


PREAMBLES = [
    ["Bolt trial"],
    ["Bolt trial, batch 7", ""],
    ["# sensor 7, gain 2.5", "# rate 100 Hz"],
    ["# 1 2 3", "#12.5", "# a; b; 4"],
    ['The "long bolts', "", "of 2024"],
    ['"A quotation that runs', 'over two lines"'],
    ['Bolts of 5" and more, measured twice.'],
    ["=====", "Report 12", "====="],
    ["% made on 2024-05-01 at 12:30", "// version 2.1"],
    ["Name:  Bolt trial", "", "Rows:  12", "Mean:  14.408", "  measured by hand, twice over", ""],
    ["We measured 12 bolts; 3 were bent, and 2 rusty.", "Lengths are in mm."],
    ["Temperature: 21.5", "Humidity: 40", "Pressure: 1013", "Gain: 2", "Offset: 0.5"],
    [f"# setting {k} = {k}.5" for k in range(3000)],
]
TABLES = [
    ("height", "{h}"),
    ("id,height", "{i},{h}"),
    ("tree,height", "{n},{h}"),
    ('"tree","height"', '"{n}",{h}'),
    ("id;height", "{i};{c}"),
    ("height\tmass", "{h}\t{m}"),
    ("height  mass", " {h}  {m}"),
    ("tree height", "{n} {h}"),
]


@pytest.mark.parametrize("above", PREAMBLES, ids=lambda above: above[0])
@pytest.mark.parametrize(("header", "row"), TABLES)
@pytest.mark.parametrize("rule", [[], ["-------"]])
def test_what_stands_above_a_table_is_skipped_and_counted(above, header, row, rule):
    data = gives(table([*above, header, *rule], row), "--column height")
    assert data.header_line == len(above) + 1
    assert sum(tally.count for tally in data.skipped.values()) == len(above) + len(rule)


@pytest.mark.parametrize("above", PREAMBLES, ids=lambda above: above[0])
@pytest.mark.parametrize("row", ["{h}", "{h},{m}", "{h} {m} {m}", "{c};{m}"])
def test_prose_needs_no_header_below_it(above, row):
    gives(table(above, row), "--column 1")


@pytest.mark.parametrize(
    ("above", "row", "name"),
    [
        (["Data: Y", "--------"], "  {h}", "Y"),
        (["Data:  y     x"], "  {h}   {m}", "y"),
        (["Data:  Instrument  Resistance"], "  1   {h}", "Resistance"),
        (["height", "cm"], "{h}", "height"),
        (["height", "(in situ)"], "{h}", "height"),
        (["tree,height", ",cm"], "{n},{h}", "height"),
        (["id,height", "no.,mm"], "{i},{h}", "height"),
        (["Q1,Q2", "How tall?,How heavy?"], "{h},{m}", "Q1"),
        (["Operator,Bob", "name,height"], "{n},{h}", "height"),
        (["Rows,12", "id,height"], "{i},{h}", "height"),
        (["Gain,2.5", "Rate,100", "", "tree,height"], "{n},{h}", "height"),
        (["| tree | height |", "|---|---:|"], "| {n} | {h} |", "height"),
        (["Samples\t12\t", "time\theight\tComment"], "{m}\t{h}", "height"),
        (["    height  mass", "id"], "{i}   {h}   {m}", "height"),
    ],
)
def test_a_column_is_found_by_its_name_among_several_header_rows(above, row, name):
    assert gives(table(above, row), f"--column {name}").names == (name,)


def test_a_title_over_the_name_of_one_column_is_no_name():
    assert gives(table(["Bolts", "height"], "{h}"), caution=2).names == ("height",)
    for title in ("Trial 7", "lengths of bolts from one batch"):
        assert gives(table([title, "height"], "{h}")).names == ("height",)


def test_two_tables_are_not_merged_and_neither_is_dropped():
    one = table(["id,height"], "{i},{h}")
    refused(one + "\n" + one, "--column height", "line 15", "--lines -14")
    gives(one + "\n" + one, "--column height --lines 2-14")
    gives(one + "\n" + one, "--column height --lines 15-")
    small = table(["a b c"], "{i} {m} {m}")[:50]
    doubted(small + "\n\n" + table(["height"], "{h}"), "", 2, "--lines")
    gives(one + "\n" + one, "--column height --lines 16-")
    gives(one + "\n" + one, "--column height --lines 15-27")


def test_a_first_row_with_a_space_in_its_label_is_not_taken_for_prose():
    refused(table(["tree height", "Red oak 13.5"], "{n} {h}"), "", "line 2", "3 cells")
    refused(table(["Red oak 13.5"], "{n} {h}"), "", "line 1")


def test_the_header_is_found_above_the_lines_given():
    text = table(["Trial", "id,height"], "{i},{h}")
    assert gives(text, "--column height --lines 5-10", HEIGHTS[2:8]).header_line == 2
    assert read(text, "--column 2 --lines=-9").last_line == 9


def test_a_number_in_the_prose_names_no_column():
    text = table(["2 instruments", "", "Data: tool height"], "1 {h}")
    assert gives(text, "--column 2").names == ("height",)


@pytest.mark.parametrize(
    ("header", "row"), [("mass height", "{m} {h} {g}"), ("id,height", "{i},{h},{m}")]
)
def test_row_names_are_not_assumed_against_the_look_of_the_table(header, row):
    refused(table([header], row), "--column height", "one name fewer")


def test_the_output_says_how_the_file_was_read(cli, tmp_path):
    text = table(["Versuch 2", "# roh", '"größe";"вес\x1b"'], '"{i}";{c} cm;{m}', ['"13";NA;1'])
    (path := tmp_path / "data").write_bytes(text.encode())
    assert cli("sample", path).refused("'größe', 'вес\\x1b'", "--columns")
    words = cli("sample --replicates 0 --column GRÖSSE", path).words
    assert "12 values from lines 4 to 16 of column 'größe', in cm, with decimal commas" in words
    assert "1 value left out, on line 16 (1 'NA')" in words and "row names" in words
    answer = cli("sample --replicates 0 --json --column 2", path).json
    assert (answer["column"], answer["header_line"], answer["units"]) == ("größe", 3, ["cm"])
    assert answer["skipped"] == [
        {"reason": "text above the table", "count": 1, "lines": [[1, 1]]},
        {"reason": "comment", "count": 1, "lines": [[2, 2]]},
    ]


@pytest.mark.parametrize("option", ["--lines 0-4", "--lines 9-3", "--lines x", "--columns a,,b"])
def test_a_malformed_reading_option_is_refused(cli, option):
    assert cli(f"sample data {option}").refused(option.split()[0])


@pytest.mark.parametrize("first", ["Smith, Ann,12.7", "Temperature,21.5\n"])
def test_a_first_row_with_an_ordinary_value_is_no_header_unless_told(first):
    doubted(table([first], "{n},{h}"), "", 1)


@pytest.mark.parametrize("row", ["{i}A,{h}", "{i} Jan,{h}"])
def test_labels_that_look_like_quantities_are_no_second_column(row):
    gives(table(["sample,height"], row))


def test_a_whole_number_above_fractions_is_data_with_a_caution():
    gives(lines(13, *HEIGHTS), "", [13, *HEIGHTS], caution=1)
    gives(lines(13, *HEIGHTS), "--no-header", [13, *HEIGHTS])
    for options in ("", "--header"):
        gives(lines("height", 13, *HEIGHTS), options, [13, *HEIGHTS])


@pytest.mark.parametrize(
    "above",
    [
        ["Animal,Mass on day,", ",7,14"],
        ["Animal,Mass,Mass", ",7,14"],
        ["Animal,Dose,", "name,0.5,100"],
        [",Mass on day,", "Animal,7,14"],
        ["Animal,before,after", ",2019,2020"],
    ],
)
def test_numbers_in_a_second_row_of_the_header_are_doubted(above):
    text = table(above, "a{i},{m}.5,{h}")
    if above[0][0] != ",":
        doubted(text, "--column 3", 2, "--header")
    gives(text, "--column 3 --header")


def test_years_beside_a_name_for_the_labels_are_a_header():
    assert gives(table(["Country,2019,2020"], "{n},{m},{h}"), "--column 3").names == ("2020",)


def test_a_missing_second_value_is_no_blank_line_under_a_header():
    gives(table(["Alder,13.3", "Aspen,NA"], "{n},{h}"), "", [13.3, *HEIGHTS], missing=1)


def test_a_first_label_that_is_no_group_gets_a_caution():
    gives(table(["treatment,65"], "{g},{m}"), "", [65, *MASSES], caution=1)


@pytest.mark.parametrize(
    "first", ["88.4 recheck", "88.4 (recheck this one again)", "88.4, check", "88.4check"]
)
@pytest.mark.parametrize("above", [[], ["Results of the trial"], ["height"]])
def test_a_first_value_with_a_remark_is_no_name_however_far_out_it_is(first, above):
    text = table([*above, first], "{h}")
    refused(text, "", f"line {len(above) + 1}", "88.4")
    refused(table(["height", first], "{h}"), "--column height", "line 2")


def test_a_name_may_start_with_a_number():
    text = table(["100 m time"], "{h}")
    gives(text, caution=1)
    gives(text, "--header")
    gives(text, "--column '100 m time'")
    gives(table(["2024 heights"], "{h}"))
    gives(table(["1.5 m depth"], "{h}"), "--header")


SMALL = ["bay,depth", "north,61.2", "east,66.9", "south,63.3"]


@pytest.mark.parametrize("small", [SMALL, SMALL[:2], [f"{row},x" for row in SMALL]])
def test_a_small_table_above_the_data_is_skipped_with_a_caution(small):
    text = table([*small, "", "crate,height"], "c{i},{h}")
    gives(text, "--column 2", caution=2)
    gives(text, "--column height")
    assert "--lines" in refused(text, "--column depth --no-header")


@pytest.mark.parametrize("rows", [7, 40])
@pytest.mark.parametrize("gap", [[], [""]])
@pytest.mark.parametrize("separator", ", ")
def test_a_name_settles_which_table_is_meant(rows, gap, separator):
    upper = ["slot,year", *(f"{i},{2000 + i * 7 % 11}" for i in range(rows)), *gap]
    text = table([*upper, "time,height,mass"], "day{i},{h},{m}").replace(",", separator)
    assert gives(text, "--column height").header_line == len(upper) + 1
