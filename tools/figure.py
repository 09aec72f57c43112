"""Draw the README's figure again: python -m tools.figure"""

from pathlib import Path

from verify.certify.storage import write_text
from verify.report.figures import ILLUSTRATIONS

if __name__ == "__main__":
    path = Path(__file__).resolve().parents[1] / "docs" / "landings.svg"
    write_text(path, ILLUSTRATIONS["landings"].svg())
