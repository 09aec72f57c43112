import io
import sys
import zipfile

import pytest
from files import HEIGHTS, MASSES, gives, refused
from support import ROOT

from verify.datafile import source

OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
TREES = [["height"], *([float(height)] for height in HEIGHTS)]


def zipped(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return file.getvalue()


def xlsx_cell(place, value):
    if isinstance(value, float | int):
        return f'<c r="{place}"><v>{value}</v></c>'
    if value.startswith("<"):
        return f'<c r="{place}">{value}</c>'
    if value.startswith("#"):
        return f'<c r="{place}" t="e"><v>{value}</v></c>'
    return f'<c r="{place}" t="inlineStr"><is><t>{value}</t></is></c>' if value else ""


def xlsx(extra="", hidden=(), flags="", shared="", **sheets):
    """`extra` holds more rows for the last sheet, and `shared` a text that they may use."""
    parts, listed, links = {"xl/sharedStrings.xml": f"<sst><si><t>{shared}</t></si></sst>"}, "", ""
    for k, (name, rows) in enumerate(sheets.items(), start=1):
        listed += f'<sheet name="{name}" sheetId="{k}" r:id="r{k}"/>'
        links += f'<Relationship Id="r{k}" Type="{OFFICE}/worksheet" Target="worksheets/{k}.xml"/>'
        cells = (
            "".join(xlsx_cell(f"{'ABCDE'[j]}{i}", value) for j, value in enumerate(row))
            for i, row in enumerate(rows, start=1)
        )
        data = "".join(
            f'<row r="{i}" hidden="{int(i in hidden)}">{row}</row>'
            for i, row in enumerate(cells, start=1)
        ) + extra * (k == len(sheets))
        parts[f"xl/worksheets/{k}.xml"] = f"<worksheet><sheetData>{data}</sheetData></worksheet>"
    parts["xl/workbook.xml"] = (
        f'<workbook xmlns:r="{OFFICE}"><sheets>{listed}</sheets>{flags}</workbook>'
    )
    parts["xl/_rels/workbook.xml.rels"] = f"<Relationships>{links}</Relationships>"
    book = f'<Relationship Id="r" Type="{OFFICE}/officeDocument" Target="xl/workbook.xml"/>'
    return zipped({"_rels/.rels": f"<Relationships>{book}</Relationships>", **parts})


def ods_row(value, row="", cell="", shown=None):
    kind = f'office:value-type="float" office:value="{value}"' if value is not None else ""
    text = f"<text:p>{shown or value}</text:p>" if shown or value else ""
    content = f"<table:table-cell {kind} {cell}>{text}</table:table-cell>"
    return f"<table:table-row {row}>{content}</table:table-row>"


def ods(values, extra="", other="", manifest=""):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    sheets = {"Trees": "".join(map(ods_row, values)) + extra, "Notes": other}
    tables = (f'<table:table table:name="{k}">{rows}</table:table>' for k, rows in sheets.items())
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": f"<manifest>{manifest}</manifest>",
            "content.xml": f"<office:document {spaces}>{''.join(tables)}</office:document>",
        }
    )


def test_each_kind_of_workbook_is_read():
    old = (ROOT / "tests" / "samples" / "heights.xls").read_bytes()
    for book in (xlsx(Trees=TREES), ods(HEIGHTS), old):
        assert gives(book).sheet == "Trees"


def test_a_sheet_is_read_like_a_file_and_its_rows_are_its_lines():
    rows = [["", i, float(height)] for i, height in enumerate(HEIGHTS, start=1)]
    rows = [[], ["", "Trial, 2024"], ["", "id", "height"], *rows, ["", 13, "#N/A"]]
    book = xlsx(Trees=[*rows, ["", "", 172.9]])
    refused(book, "--column height", "line 17", "sum", "--lines 4-16")
    data = gives(book, "--column height --lines 4-16", missing=1)
    assert (data.header_line, data.numbers) == (3, (3,))


def test_the_one_sheet_with_numbers_is_taken_and_of_several_one_must_be_named():
    assert gives(xlsx(About=[["notes"]], Trees=TREES, Empty=[])).sheet == "Trees"
    book = xlsx(Trees=TREES, Größe=[[mass] for mass in MASSES])
    refused(book, "", "'Trees', 'Größe'", "--sheet")
    gives(book, "--sheet größe", MASSES)
    gives(book, "--sheet 1")
    refused(book, "--sheet Other", "no sheet 'Other'", "'Trees'")
    refused("1\n2\n3\n4\n", "--sheet Trees", "not a workbook")


def test_a_damaged_workbook_and_a_mere_archive_are_refused():
    refused(xlsx(Trees=TREES)[:300], "", "damaged", "CSV")
    refused(zipped({"data.csv": "1\n2\n"}), "", "archive", "unpack")


def test_a_tiny_workbook_cannot_claim_all_memory():
    far = f"<row>{xlsx_cell('XFD1048576', 1)}</row>"
    refused(xlsx(far, Trees=TREES), "", "far from the table", "CSV")


@pytest.mark.skipif(sys.platform != "linux", reason="the cap on memory is Linux's")
def test_a_far_cell_is_refused_before_it_takes_gigabytes():
    refused(xlsx(f"<row>{xlsx_cell('CA1000000', 1)}</row>", Trees=TREES), "", "far from the table")


def test_the_file_limit_applies_to_what_a_sheet_expands_to(monkeypatch):
    repeats = 'table:number-rows-repeated="1000000"', 'table:number-columns-repeated="1000"'
    refused(ods(HEIGHTS, ods_row(1.5, *repeats)), "", "expands past the limit")
    monkeypatch.setattr(source, "MAX_MEGABYTES", 1)
    rows = "".join(f'<row><c r="B{i}" t="s"><v>0</v></c></row>' for i in range(14, 60))
    refused(xlsx(rows, shared="x" * 30_000, Trees=TREES), "", "expands past the limit")
    refused(xlsx(" " * (2 << 20), Trees=TREES), "", "expands past the limit")


@pytest.mark.parametrize("stray", [1, "x"])
@pytest.mark.parametrize("options", ["", "--sheet Trees"])
def test_a_far_cell_on_another_sheet_does_no_harm(stray, options):
    far = f"<row>{xlsx_cell('XFD1048576', stray)}</row>"
    for cell in (far, far.replace("XFD1048576", "ZZ99000")):
        gives(xlsx(cell, Trees=TREES, Notes=[["notes"]]), options)
    gap = ods_row(None, 'table:number-rows-repeated="1000000"')
    gives(
        ods(HEIGHTS, other=gap + ods_row(1, cell='table:number-columns-repeated="16000"')), options
    )


def test_errors_are_missing_however_they_are_saved():
    book = ods(HEIGHTS, ods_row(0, shown="#DIV/0!") + ods_row(0, shown="Err:502"))
    assert gives(book, missing=2).missing_marks == {"#DIV/0!": 1, "Err:502": 1}
    book = xlsx(Trees=[*TREES, ["#N/A"], ["#SPILL!"]])
    assert gives(book, missing=2).missing_marks == {"#N/A": 1, "#SPILL!": 1}
    gives(ods(HEIGHTS, ods_row(13.5, shown="###")), "", [*HEIGHTS, 13.5])


STALE = '<calcPr fullCalcOnLoad="1"/>'


@pytest.mark.parametrize(("result", "flags"), [("<v>0</v>", STALE), ("<v/>", ""), ("", "")])
def test_formulas_that_were_never_calculated_are_missing_with_a_caution(result, flags):
    formula = f"<f>A2*2</f>{result}"
    data = gives(xlsx(flags=flags, Trees=[*TREES, [formula], [formula]]), missing=2, caution=14)
    assert "recalculate" in data.cautions[0].message
    book = xlsx(flags=flags, Trees=[["height", "twice"], *([*row, formula] for row in TREES[1:])])
    gives(book, "--column height")
    refused(book, "--column twice", "recalculate")
    gives(ods(HEIGHTS, ods_row(None, cell='table:formula="of:=1"')), missing=1, caution=13)


def test_a_formula_that_was_calculated_may_be_zero():
    rows = [["height"], ["<f>1-1</f><v>0</v>"], ["<f>1+1</f><v>2</v>"], *TREES[1:]]
    gives(xlsx(Trees=rows), "", [0, 2, *HEIGHTS])
    gives(xlsx(flags=STALE, Trees=rows), "", [0, 2, *HEIGHTS], caution=2)


def test_hidden_rows_are_read_with_a_caution():
    book = xlsx(hidden=(4, 5, 9), Trees=TREES)
    assert gives(book, caution=4).cautions[0].lines == (4, 5, 9)
    gives(book, "--lines 10-", HEIGHTS[8:])
    gives(ods(HEIGHTS[:11], ods_row(14.9, 'table:visibility="filter"')), caution=12)


def test_a_password_is_named():
    container = b"\xd0\xcf\x11\xe0" + bytes(1000)
    refused(container + "EncryptedPackage".encode("utf-16-le"), "", "password")
    refused(container + b"\x09\x08\x10\0\0\x06\x05\0" + bytes(12) + b"\x2f\0", "", "password")
    refused(ods(HEIGHTS, manifest="<encryption-data/>"), "", "password")


@pytest.mark.parametrize(
    ("start", "name"),
    [
        (b"$FL2@(#) IBM SPSS STATISTICS", "SPSS"),
        (b"$FL3@(#) IBM SPSS STATISTICS", "SPSS"),
        (b"<stata_dta><header><release>118", "Stata"),
        (b"\x72\x02\x01\x00\x02\x00", "Stata"),
        (b"PAR1\x15\x04", "Parquet"),
        (b"\0" * 12 + b"\xc2\xea\x81\x60", "SAS"),
        (b"ARROW1\0\0", "Feather"),
        (b"RDX3\nX\n", "R data"),
        (b"\x1f\x8b\x08", "gzip"),
        (b"\x89PNG\r\n\x1a\n", "not a text file"),
    ],
)
def test_other_binary_formats_are_named_with_the_way_to_export_them(start, name):
    assert "csv" in refused(start + bytes(range(9)) * 40, "", name).lower()


def test_a_first_value_that_became_a_date_gets_a_caution():
    book = xlsx(Trees=[["2024-05-12"], *TREES[1:]])
    gives(book, caution=1)
    gives(book, "--header")
