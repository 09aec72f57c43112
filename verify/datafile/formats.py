"""What kind of file this is, by its first bytes."""

import json
import re

from verify.exact.verdicts import require

WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")  # zip and OLE containers
FOREIGN = {
    "an SPSS file": rb"\$FL[23]",
    "a Stata file": rb"<stata_dta>|[\x66-\x73][\x01\x02]\x01\x00",
    "a SAS file": rb"\x00{12}\xc2\xea\x81\x60|HEADER RECORD\*{7}",
    "a Parquet file": rb"PAR1[\x00-\x08\x15]",
    "a Feather file": rb"ARROW1|FEA1",
    "an R data file": rb"RD[XAB][23]\n|X\n\x00\x00",
    "a MATLAB file": rb"MATLAB [57]\.\d MAT",
    "an HDF5 or netCDF file": rb"\x89HDF|CDF[\x01\x02]",
    "a NumPy file or a Python pickle": rb"\x93NUMPY|\x80[\x02-\x05]",
    "an SQLite database": rb"SQLite format 3",
    "a PDF or RTF document": rb"%PDF-|\{\\rtf",
    "compressed with gzip, or R data": rb"\x1f\x8b",
    "a compressed file": rb"BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!",
    "HTML or XML": rb"(?i)(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)",
}
NOT_TEXT = "this is not a text file, or it is cut off: save it again as CSV or UTF-8 text"


def encoding_of(start: bytes) -> str:
    """By the byte-order mark or the zero bytes, or else "utf-8". Binary data are refused."""
    for kind, signature in FOREIGN.items():
        remedy = "open it in a program that reads it, and save the table as CSV"
        require(not re.match(signature, start), f"this is {kind}, which cannot be read: {remedy}")
    controls = len(re.findall(rb"[\x00-\x08\x0e-\x19]", start.rstrip(b"\0") or start))
    is_text = controls <= max(2 + len(start) // 16, start.count(b"\n"))
    encoding = json.detect_encoding(start)
    require(is_text or encoding != "utf-8", NOT_TEXT)
    return encoding
