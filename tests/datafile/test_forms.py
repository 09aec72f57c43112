"""Files as people save them, through the command."""

import pytest
from files import lines
from support import RAYON

T = pytest.approx(0.6115392984, abs=5e-11)
TENTHS = [f"{value / 10:.1f}" for value in RAYON]
COMMAS = [text.replace(".", ",") for text in TENTHS]


def table(header, pattern, values=TENTHS):
    return lines(*header, *(pattern.format(i=i, v=v) for i, v in enumerate(values, start=1)))


FILES = {
    "CRLF": lines(*RAYON, end="\r\n"),
    "CR": lines(*RAYON, end="\r"),
    "a row with spaces": " ".join(TENTHS),
    "a row with commas": ",".join(map(str, RAYON)),
    "a row with commas and spaces": ", ".join(TENTHS) + ",\n",
    "a row with decimal commas": lines("Rayon 2024", ";".join(COMMAS)),
    "a row of decimal commas with spaces": " ".join(COMMAS),
    "a row with a label": "strength\t" + "\t".join(TENTHS),
    "a header": lines("tensile strength, 2024 (N)", *TENTHS),
    "a header over decimal commas": lines("Festigkeit", *COMMAS),
    "decimal commas and whole numbers": lines(*(text.removesuffix(",0") for text in COMMAS)),
    "CSV": table(["name,strength"], '"yarn, {i}",{v}'),
    "CSV with a title": table(["Rayon yarn,,", ",,", "name,strength,note"], "y{i},{v},ok"),
    "CSV with quoted decimal commas": table(["name,strength"], 'y{i},"{v}"', COMMAS),
    "CSV with line ends in cells": table(["name,strength"], '"y\n{i}",{v}'),
    "TSV": table(["name\tstrength"], "yarn {i}\t{v}"),
    "semicolons": table(["sep=;", "Garn, Versuch 2", "", "Name;Stärke"], "g{i};{v}", COMMAS),
    "aligned columns": table(["name   strength"], " y{i}    {v}"),
    "thousands": table(["name;n"], "y{i};{v}.000,0", RAYON),
    "a true minus sign": table([], "\u2212{v}"),
    "a huge offset": lines(*(value + 10**20 for value in RAYON)),
    "full-width digits": lines("\uff11\uff14\uff17", *RAYON[1:]),
    "a tab at the end of each row": table(["name\tx"], "y{i}\t{v}\t"),
    "a series saved with its dates": table([",0"], "2024-01-{i},{v}"),
    "R's vector": table(['"","x"'], '"{i}",{v}'),
    "a category called All": table(["group,x"], "All,{v}"),
    "a quoted blank under the title": lines("Rayon", '""', "x", *TENTHS),
    "a labelled number above the table": table(["Temperature,21.5", "", "name,x"], "y{i},{v}"),
    "R's table of one column": table(['"x"'], '"{i}" {v}'),
    "exponents": table([], "{v}E+200"),
}


@pytest.mark.parametrize("form", FILES)
def test_files_are_read_as_people_save_them(cli, tmp_path, form):
    (tmp_path / "data").write_bytes(FILES[form].encode())
    answer = cli("sample --replicates 0 --json", tmp_path / "data").json
    assert (answer["results"][0]["value"], answer["n"], answer["missing"]) == (T, 25, 0)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"])
def test_encodings_are_recognised(cli, tmp_path, encoding):
    (tmp_path / "data").write_bytes(table(["Nr;Stärke €"], "{i};{v}", COMMAS).encode(encoding))
    assert (
        cli("sample --replicates 0 --json --column", "stärke €", tmp_path / "data").json["results"][
            0
        ]["value"]
        == T
    )


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (table(["id,x"], "{i},{v}"), "--column x"),
        (table([], "{i},{v}", RAYON), "--column 2"),
        (table([",0"], "{i},{v}"), "--column 2"),
        (table(["id,2024"], "{i},{v}"), "--column 2024"),
        (table(["id,x", "no.,mm"], "{i},{v}"), "--column x"),
        (lines(*COMMAS), "--decimal ,"),
        (table(["# i x"], "{i} {v}"), "--column x"),
        (table(["x\ty"], "{v}\t{i}.5\t"), "--column x"),
        (table(["Rayon"], "{i},{v}", RAYON), "--column 2"),
        (table(["site,2020"], "y{i},{v}"), "--header"),
        (table(["site,2020"], "y{i},{v}", RAYON), "--header"),
        (lines(0, *TENTHS), "--header"),
    ],
)
def test_an_ambiguous_file_is_refused_until_the_option_it_names_is_given(
    cli, tmp_path, text, options
):
    (tmp_path / "data").write_text(text)
    assert cli("sample", tmp_path / "data").refused(options.split()[0])
    answer = cli(f"sample --replicates 0 --json {options}", tmp_path / "data").json
    assert (answer["results"][0]["value"], answer["n"]) == (T, 25)


def test_empty_and_na_cells_are_counted_and_reported(cli, tmp_path):
    (tmp_path / "data").write_text(
        table(["name,x"], "y{i},{v}", ["", "NA", *TENTHS, "#N/A"]) + "\nz\n\n\n"
    )
    answer = cli("sample --replicates 0 --json", tmp_path / "data").json
    assert (answer["results"][0]["value"], answer["missing"]) == (T, 5)
    assert "5 values left out, on line 2, 3, 29, 30, 31" in cli("sample", tmp_path / "data").out


@pytest.mark.parametrize(
    ("text", "causes"),
    [
        ("", ["empty"]),
        (lines("a", "b"), ["no numbers"]),
        (lines("x", 1, 2, 3), ["lines 2 to 4", "at least 4"]),
        (lines(*[0.1] * 6), ["lines 1 to 6", "constant"]),
        (lines(1, 2, "-inf", 4, 5), ["line 3", "infinite"]),
        (lines("inf", 2, 3, 4, 5), ["line 1", "infinite"]),
        (lines(1, 2, "1e999", 4, 5), ["line 3", "range"]),
        (lines("x", 1, 2, "broken", 4, 5), ["line 4", "'broken'"]),
        (lines("x", "<0.5", "<0.5", 2, 3, 4, 5), ["line 2", "'<0.5'"]),
        (lines("x", "ND", 2, 3, 4, 5), ["line 2", "'ND'"]),
        (lines("1 2 3 4 5", 6), ["line 1", "not a number"]),
        (lines(",a,b,c,d", "0,5,7,6,9"), ["several columns"]),
        (table(["id,price"], "{i},about {v}"), ["counts the rows"]),
        (
            table(["name,x"], "y{i},{v}") + "Grand Total,3907\nSource: lab,\n",
            ["line 27", "summary"],
        ),
        (lines("14o", 2, 3, 4, 5), ["line 1", "'14o'"]),
        (lines(1.5, 2.5, 3.5, "4,5", 5.5), ["line 4", "'4,5'"]),
        (lines(999, "1,234", 850, 700, 620), ["line 2", "ambiguous"]),
        (table(["name,x"], "y{i},{v}", [9, 2, 3, 4, "5,5", 6, 7, 8, 9, 10]), ["line 6", "3 cells"]),
        (table(["name,x"], "y{i},{v}") + "Total,3907\n", ["line 27", "summary"]),
        (table(["name,x"], "y{i},{v}") + '"open,1\nz,2\n', ["line 27", "quotes"]),
    ],
)
def test_bad_data_get_the_cause_and_the_line(cli, tmp_path, text, causes):
    (tmp_path / "data").write_text(text)
    assert cli("sample", tmp_path / "data").refused(*causes)


def test_empty_cells_at_either_end_of_a_single_column_are_counted(cli, tmp_path):
    (tmp_path / "data").write_text(lines("x", "", *TENTHS[:9], '""', *TENTHS[9:], '""', ""))
    answer = cli("sample --replicates 0 --json", tmp_path / "data").json
    assert (answer["n"], answer["missing"]) == (25, 3)


def test_a_missing_first_value_is_counted_without_a_header(cli, tmp_path):
    (tmp_path / "data").write_text(lines("NA", *TENTHS))
    assert cli("sample --replicates 0 --json", tmp_path / "data").json["missing"] == 1


def test_a_numeric_header_can_be_declared_below_a_title(cli, tmp_path):
    (tmp_path / "data").write_text(table(["Rayon", "2019,2020"], "{i}.5,{v}"))
    assert cli("sample --column 2", tmp_path / "data").refused("--header")
    answer = cli("sample --replicates 0 --json --column 2020 --header", tmp_path / "data").json
    assert (answer["results"][0]["value"], answer["n"]) == (T, 25)
