"""Draw the manual's pictures again: python -m tools.figure"""

from pathlib import Path

import verify
from verify.certify.storage import write_text
from verify.report.figures import ILLUSTRATIONS
from verify.report.page import dependency_graph

DOCS = Path(__file__).resolve().parents[1] / "docs"

if __name__ == "__main__":
    write_text(DOCS / "landings.svg", ILLUSTRATIONS["landings"].svg())
    write_text(DOCS / "audit.svg", dependency_graph(verify.audit_paper(formal=True).rows))
