"""What separates the cells: the first of tab, semicolon, bar, comma and space that most lines use.

A comma or a space may also stand inside a number, so those two need a closer look.
"""

import re
from collections import Counter
from collections.abc import Sequence

from verify.datafile.cells import is_missing, is_value, quantity, unit_of
from verify.datafile.likeness import counts_up
from verify.datafile.request import Request
from verify.datafile.rows import GAPS, SPACES, WHOLE, has_hash, split_plainly
from verify.exact.verdicts import require

VOTERS = 400
ONE_NUMBER = re.compile(r"-0,|,0[0-9]|,[0-9]{11}")
QUOTED = re.compile(r'"([^"]*)"')


def masked(line: str) -> str:
    """The start of the line, with nothing left between quotes that could be a separator."""
    return QUOTED.sub(lambda inside: "0" if quantity(inside[1].strip()) else "a", line[:4000])


def is_mostly_values(line: str) -> bool:
    return all(is_value(cell) or is_missing(cell) for cell in line.split()[:50])


def header_has_commas(lines: Sequence[str], data: Sequence[str]) -> bool | None:
    """Whether the line above the data has several names. None if there is no such line."""
    position = lines.index(data[0])
    above = [line for line in lines[:position] if not is_missing(line.strip())]
    return "," in re.sub(r"\([^)]*\)", "", above[-1]) if above else None


def ambiguous(line: str) -> str:
    remedy = "add --decimal , for decimal commas, or --decimal . if commas part the columns"
    return f"lines such as {line.strip()[:20]!r} are ambiguous: {remedy}"


def comma_is_in_number(lines: Sequence[str], data: Sequence[str], request: Request) -> bool:
    """Whether lines such as 1,5 or 1,234.5 hold one number each. They might as well hold two."""
    if request.mark == ",":
        return True
    header = header_has_commas(lines, data)
    numbered = counts_up([line.strip().partition(",")[0] for line in data])
    if numbered or header or request.needs_table:
        return False
    if any("," not in line or unit_of(line.strip()) for line in data):
        return True
    if request.mark == "." or "2" in request.columns:
        return False
    # A table would hardly have -0 or 05 in a column, or a row of one cell.
    below = lines[lines.index(data[0]) :]
    if any(ONE_NUMBER.search(line) or is_missing(line.strip()) for line in below):
        return True
    require(header is not None or bool(request.columns), ambiguous(data[0]))
    return "1" not in request.columns


def spaces_part_numbers(lines: Sequence[str], data: Sequence[str], request: Request) -> bool:
    """Whether lines such as `plot 12,5` split at the space, and not at the comma."""
    commas = [cell for line in data for cell in line.split()[:50] if "," in cell]
    if 2 * sum(map(is_value, commas)) <= len(commas):
        return False
    if (header := header_has_commas(lines, data)) and not all(map(is_mostly_values, data)):
        return False
    if request.mark == "," or 2 * sum(map(is_mostly_values, data)) > len(data):
        return True
    if request.mark == "." or counts_up([cell.partition(",")[0] for cell in commas]):
        return False
    require(header is not None or len(commas) < len(data), ambiguous(data[0]))
    return True


def space_is_in_value(lines: Sequence[str], data: Sequence[str], request: Request) -> bool:
    """Whether lines such as `12 kg` or `1 234` hold one value each, and not two cells."""
    units = {unit_of(line.strip()) or "" for line in data}
    if units != {""}:  # a single letter that changes is a column of its own
        known = all(is_value(line.strip()) for line in data)
        return len(units) == 1 or (known and max(map(len, units)) > 1)
    if request.pool or request.needs_table or {"1", "2"} & set(request.columns):
        return False
    above = lines[: lines.index(data[0])]
    one_name = bool(above) and len(above[-1].split()) == 1
    repeats = len({line.split()[0] for line in data}) < len(data)
    unspaced = sum(len(line.split()) == 1 for line in data)
    return request.mark is not None or (one_name and repeats) or unspaced > 1


def widths(lines: Sequence[str], separator: str) -> Counter[int]:
    return Counter(len(split_plainly(line, separator)) for line in lines)


def most(tally: Counter[int]) -> int:
    return max((count for width, count in tally.items() if width > 1), default=0)


def sample_lines(sample: Sequence[str]) -> list[str]:
    """The first and last lines of the sample, without the comments."""
    ends = [*sample[:VOTERS], *sample[VOTERS:][-VOTERS:]]
    lines = [masked(line) for line in ends if line.strip()]
    plain = [line for line in lines if not has_hash(line)]
    return plain if len(plain) > 1 or plain == lines[-1:] else lines


def lines_with_values(lines: Sequence[str], separator: str) -> list[str]:
    """The lines in which this separator sets a value free."""
    test = is_value if separator == SPACES else quantity
    rows = ((line, split_plainly(line, separator)) for line in lines)
    return [line for line, row in rows if (len(row) > 1 or not separator) and any(map(test, row))]


def find_separator(sample: Sequence[str], request: Request) -> str:
    lines = sample_lines(sample)
    votes = {mark: lines_with_values(lines, mark) for mark in ("\t", ";", "|", ",", SPACES, WHOLE)}
    counts = {separator: len(found) for separator, found in votes.items()}
    # Prose has spaces and numbers too, so such lines count only if they agree in their width.
    spaced, whole = votes[SPACES], votes[WHOLE]
    aligned, gapped = most(widths(spaced, SPACES)), most(widths(spaced, GAPS))
    counts[SPACES] = max(aligned, gapped, sum(map(is_mostly_values, spaced)))
    strong = [separator for separator, count in counts.items() if 2 * count > max(counts.values())]
    if "\t" in strong:
        # Tabs may separate the cells, or just line them up.
        tabbed = [line.rstrip() for line in votes["\t"]]
        padded = len(widths(tabbed, "\t")) > 1 == len(widths(tabbed, GAPS))
        return GAPS if padded and not any(line[0] == "\t" for line in tabbed) else "\t"
    if not strong or strong[0] in (";", "|", WHOLE):
        return strong[0] if strong else WHOLE
    if "," in strong and WHOLE in strong:
        split = len(set(votes[","]) - set(whole)) > 2 and whole[0][0] == ","
        return "," if split or not comma_is_in_number(lines, whole, request) else WHOLE
    if "," in strong and not (SPACES in strong and spaces_part_numbers(lines, spaced, request)):
        return ","
    if WHOLE in strong and space_is_in_value(lines, whole, request):
        return WHOLE
    return GAPS if gapped > aligned and not request.pool else SPACES
