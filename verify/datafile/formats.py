"""What kind of file this is, by its first bytes."""

import json
import re

from verify.exact.verdicts import Refused, require

WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")  # zip and OLE containers
UNPACK = "unpack it, or pipe its contents in"
FROM_R = "load it in R, and export the table with write.csv"
FOREIGN = (
    (rb"\$FL[23]", "an SPSS file", "in SPSS, choose File > Export > CSV Data"),
    (
        rb"<stata_dta>|[\x66-\x73][\x01\x02]\x01\x00",
        "a Stata file",
        "in Stata, run export delimited to get CSV",
    ),
    (
        rb"\x00{12}\xc2\xea\x81\x60|HEADER RECORD\*{7}",
        "a SAS file",
        "in SAS, run PROC EXPORT with DBMS=CSV",
    ),
    (rb"PAR1[\x00-\x08\x15]", "a Parquet file", "export CSV: pandas.read_parquet(...).to_csv(...)"),
    (rb"ARROW1|FEA1", "a Feather file", "export CSV: pandas.read_feather(...).to_csv(...)"),
    (rb"RD[XAB][23]\n|X\n\x00\x00", "an R data file", FROM_R),
    (rb"MATLAB [57]\.\d MAT", "a MATLAB file", "in MATLAB, export CSV with writematrix"),
    (rb"\x89HDF|CDF[\x01\x02]", "an HDF5 or netCDF file", "export the variable as CSV"),
    (rb"\x93NUMPY", "a NumPy file", "pass numpy.load(...) to normality_test, or export CSV"),
    (rb"\x80[\x02-\x05]", "a Python pickle", "load it in Python, and export CSV"),
    (rb"SQLite format 3", "an SQLite database", "export the table with sqlite3 -csv -header"),
    (rb"%PDF-", "a PDF file", "copy the table into a spreadsheet, and export CSV"),
    (rb"\{\\rtf", "an RTF document", "save it as plain text"),
    (rb"\x1f\x8b", "compressed with gzip", f"{UNPACK}; if it is R data, {FROM_R}"),
    (rb"BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!", "compressed", UNPACK),
    (
        rb"(?i)(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)",
        "HTML or XML",
        "open it in a spreadsheet, and export CSV",
    ),
)
NOT_TEXT = "this is not a text file, or it is cut off: save it again as CSV or UTF-8 text"


def refuse_foreign(start: bytes) -> None:
    for signature, kind, remedy in FOREIGN:
        if re.match(signature, start):
            raise Refused(f"this is {kind}, which cannot be read here: {remedy}")


def marked_encoding(start: bytes) -> str | None:
    """The encoding that a byte-order mark or the zero bytes show. Binary data are refused."""
    if (encoding := json.detect_encoding(start)) != "utf-8":
        return encoding
    controls = re.findall(rb"[\x00-\x08\x0e-\x19]", start.rstrip(b"\0") or start)
    require(len(controls) <= 2 + len(start) // 16 or start.count(b"\n") >= len(controls), NOT_TEXT)
    return None
