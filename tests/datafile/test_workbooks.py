import io
import zipfile

import pytest
from files import HEIGHTS, MASSES, gives, refused
from support import ROOT

OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
TREES = [["height"], *([float(height)] for height in HEIGHTS)]


def zipped(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return file.getvalue()


def xlsx_cell(place, value):
    if isinstance(value, float | int):
        return f'<c r="{place}"><v>{value}</v></c>'
    if value.startswith("#"):
        return f'<c r="{place}" t="e"><v>{value}</v></c>'
    return f'<c r="{place}" t="inlineStr"><is><t>{value}</t></is></c>' if value else ""


def xlsx(extra="", **sheets):
    parts, listed, links = {}, "", ""
    for k, (name, rows) in enumerate(sheets.items(), start=1):
        listed += f'<sheet name="{name}" sheetId="{k}" r:id="r{k}"/>'
        links += f'<Relationship Id="r{k}" Type="{OFFICE}/worksheet" Target="worksheets/{k}.xml"/>'
        cells = (
            "".join(xlsx_cell(f"{'ABCDE'[j]}{i}", value) for j, value in enumerate(row))
            for i, row in enumerate(rows, start=1)
        )
        data = "".join(f"<row>{row}</row>" for row in cells) + extra
        parts[f"xl/worksheets/{k}.xml"] = f"<worksheet><sheetData>{data}</sheetData></worksheet>"
    parts["xl/workbook.xml"] = f'<workbook xmlns:r="{OFFICE}"><sheets>{listed}</sheets></workbook>'
    parts["xl/_rels/workbook.xml.rels"] = f"<Relationships>{links}</Relationships>"
    book = f'<Relationship Id="r" Type="{OFFICE}/officeDocument" Target="xl/workbook.xml"/>'
    return zipped({"_rels/.rels": f"<Relationships>{book}</Relationships>", **parts})


def ods(values):
    cell = '<table:table-cell office:value-type="float" office:value="{}"/>'
    rows = "".join(f"<table:table-row>{cell.format(value)}</table:table-row>" for value in values)
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest:manifest/>",
            "content.xml": f'<table:table table:name="Trees">{rows}</table:table>',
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
    refused(xlsx(far, Trees=TREES), "", "CSV")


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


def test_a_first_value_that_became_a_date_is_no_name_unless_told():
    book = xlsx(Trees=[["2024-05-12"], *TREES[1:]])
    refused(book, "", "line 1", "--header")
    gives(book, "--header")
