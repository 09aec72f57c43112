"""Read a file into one sample for each column and group. Nothing is dropped without a count."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from itertools import chain
from typing import IO

import numpy as np

from verify.datafile.cells import OTHER, Mark, decimal_of, plain_number, quantity
from verify.datafile.choosing import Layout, find_layout
from verify.datafile.doubts import check_marks, check_rows
from verify.datafile.header import later_header
from verify.datafile.lists import as_list
from verify.datafile.request import BadLine, Caution, Data, Factor, Request, Sample, Tally
from verify.datafile.rows import JUDGED, WHOLE, Row, row_at, rows_of
from verify.datafile.scanning import Scan
from verify.datafile.separators import find_separator
from verify.datafile.source import Source, opened
from verify.datafile.table import Table
from verify.datafile.values import OTHER_MARK, Numbers
from verify.datafile.words import RECALCULATE, UNCALCULATED
from verify.exact.verdicts import Refused, require

Skipped = dict[str, Tally]  # the lines that are not data, by reason
NARROW = 1e-7  # a spread below this share of the offset would lose its digits to rounding
EITHER = re.compile(r"-?[1-9][0-9]{0,2}[.,][0-9]{3}")  # near one, or near a thousand
OUTSIDE, TEXT, STACKED = "outside --lines", "text above the table", "more of the header"


def survey(source: Source, request: Request) -> tuple[Table, list[Row]]:
    """The start of the table, and the last rows above the lines that the user gave."""
    first = request.first_line or 1
    lines = source.head(first, request.last_line)
    require(first == 1 or bool(lines), "those lines are past the end: check --lines")
    require(any(map(str.strip, lines)), "the file is empty: give one value a line, or a CSV file")
    earlier = source.before(first)
    worded = [line for _, line in earlier if any(map(str.isalpha, line[:200]))]
    separator = source.separator or find_separator([*worded[-1:], *lines], request)
    rows = [row if request.each else row.clipped() for row in rows_of(lines, first, separator)]
    table = Table(rows, separator, request)
    if table.spaced and table.width == 1 and not request.pool and not source.flat:
        table = Table(list(rows_of(lines, first, WHOLE)), WHOLE, request)
    if not source.flat and (header := later_header(table)):
        table = Table(table.rows, table.separator, request, since=header.line)
    return table, [row_at([text], 0, line, table.separator).clipped() for line, text in earlier]


def decimal_mark(table: Table, layout: Layout) -> Mark:
    """The mark that reads more cells of the first rows. An ambiguous 1,234 is refused."""
    rows = [row for row in table.content if row.line >= layout.heading.start]
    columns = [
        [(row.line, found[0]) for row in rows if (found := quantity(row.at(index)))]
        for index in (layout.tested or range(table.width))[:JUDGED]
    ]
    numbers = [number for column in columns for _, number in column]
    readable = {mark: sum(bool(plain_number(n, mark)) for n in numbers) for mark in OTHER}
    usual: Mark = "," if table.separator == ";" else "."
    mark = max((usual, OTHER[usual]), key=readable.__getitem__)
    unsettled = readable["."] == readable[","]
    for column in columns if layout.tested else [list(chain(*columns))]:
        grouped = [(line, n) for line, n in column if OTHER[mark] in n and EITHER.fullmatch(n)]
        others = [abs(float(decimal_of(n, mark) or 0)) for _, n in column if OTHER[mark] not in n]
        # Among values such as 12.5, a rare 13,100 is rather a slip.
        slip = 4 * len(grouped) < len(others) and max(others) < 100
        if grouped and others and (unsettled or slip):
            cause = "is ambiguous: give the decimal mark with --decimal . or --decimal ,"
            raise BadLine(*grouped[0], cause)
    # If every value is a thousand times larger one way, the test is the same both ways.
    return OTHER[mark] if unsettled and OTHER[mark] in "".join(numbers) else mark


def lost_offsets(scan: Scan) -> dict[int, Decimal]:
    """The least value of each column whose values differ only in their last digits."""
    lows, highs = np.fmin.reduce(scan.values).tolist(), np.fmax.reduce(scan.values).tolist()
    narrow = (k for k, low in enumerate(lows) if highs[k] - low < NARROW * abs(low))
    return {k: Decimal(lows[k]) for k in narrow if isinstance(scan.columns[k], Numbers)}


def error_of(scan: Scan, test: list[int]) -> str:
    """Why this test has no data, with the remedy. It is "" if it has."""
    fault = scan.fault(test)
    for position, index in ((k, scan.indices[k]) for k in test if k < scan.tested):
        column = f"column {scan.layout.label(index)[:40]!r}"
        if fault and fault is scan.columns[position].fault and scan.table.is_text(index):
            cause = f"is text, like all of {column}: choose a column of numbers"
            return f"{BadLine(fault.line, fault.cell, cause)}, or give this one to --by or --given"
        if not fault and np.isnan(scan.values[:, position]).all():
            return f"{column} holds no values: choose another"
    if fault and fault.line > scan.layout.heading.start:
        above = f"--lines {scan.table.request.first_line or ''}-{fault.line - 1}"
        return f"{fault}. If the table ends above this line, give {above}"
    return str(fault) if fault else ""


def skipped_lines(scan: Scan) -> Skipped:
    table, heading, request = scan.table, scan.layout.heading, scan.table.request
    header, first = heading.header.row.line if heading.header else 0, request.first_line or 1
    skipped: Skipped = defaultdict(Tally)
    for low, high in ((1, min(header, first) - 1), (header + 1, first - 1)):
        if low <= high:
            skipped[OUTSIDE].add(low, high)
    for row in (row for row in table.rows if header != row.line < heading.start):
        text = STACKED if row.line > header > 0 else TEXT
        skipped[table.aside(row) or text].add(row.line, row.end)
    for reason, lines in scan.skipped.items():
        skipped[reason].merge(lines)
    if request.last_line and (count := scan.source.count_lines()) > request.last_line:
        skipped[OUTSIDE].add(request.last_line + 1, count)
    return dict(skipped)


def samples_of(scan: Scan, number: int, skipped: Skipped, cautions: list[Caution]) -> list[Sample]:
    """The rows of one test that have no gap, in one piece or group by group.

    The `skipped` lines and the `cautions` are those of the whole file.
    """
    layout, heading, test = scan.layout, scan.layout.heading, scan.tests[number]
    tested, columns = [k for k in test if k < scan.tested], [scan.columns[k] for k in test]
    indices = [scan.indices[k] if layout.tested else 0 for k in tested]
    numbers = [column for column in columns[: len(tested)] if isinstance(column, Numbers)]
    values = scan.values if len(scan.tests) == 1 else scan.values[:, test]
    rows = np.asarray(~np.isnan(values).any(axis=1)) if np.isnan(values).any() else None
    values = values if rows is None else values[rows]
    others = [column.result(values[:, k]) for k, column in enumerate(columns) if k >= len(tested)]
    marks = (Counter({mark: lines.count for mark, lines in c.marks.items()}) for c in columns)
    offsets = tuple(float(column.origin or 0) for column in numbers)
    doubts = (check_marks(column, scan.table) for column in columns)
    data = Data(
        values=np.ascontiguousarray(values[:, 0] if len(tested) == 1 else values[:, : len(tested)]),
        names=tuple(map(layout.name, indices)),
        labels=tuple(map(layout.label, indices)),
        numbers=tuple(i + 1 for i in indices if layout.tested and scan.table.filled_width > 1),
        missing=scan.missing[number],
        missing_marks=dict(sum(marks, Counter[str]())),
        first_line=heading.start,
        last_line=scan.last_line,
        header_line=heading.header.row.line if heading.header else None,
        skipped=skipped,
        mark=scan.mark,
        sheet=scan.source.sheet,
        pooled=scan.table.request.pool,
        row_names=layout.row_names,
        units=tuple(column.unit for column in numbers),
        offsets=offsets if any(offsets) else (),
        cautions=tuple(dict.fromkeys(chain(cautions, *doubts))),
        given=tuple(others[: len(layout.given)]),
        given_labels=tuple(map(layout.label, layout.given)),
        lines=scan.lines,
        rows=rows,
    )
    if layout.by and isinstance(others[-1], Factor) and others[-1].levels:
        return list(groups_of(data, others[-1]))
    return [Sample(",".join(data.labels), None, data)]


def groups_of(data: Data, by: Factor) -> Iterator[Sample]:
    order = np.argsort(by.codes, kind="stable")
    ends = np.cumsum(np.bincount(by.codes, minlength=len(by.levels)))
    kept = np.arange(len(order)) if data.rows is None else np.flatnonzero(data.rows)
    for level, rows in zip(by.levels, np.split(order, ends[:-1]), strict=True):
        given = tuple(column[rows] for column in data.given)
        group = replace(data, values=data.values[rows], rows=kept[rows], given=given)
        yield Sample(",".join(data.labels), level, group)


def read_source(source: Source, request: Request) -> list[Sample]:
    table, above = survey(source, request)
    layout = find_layout(table, above, flat=source.flat)
    scan = Scan(source, table, layout, request.mark or decimal_mark(table, layout), {}).read()
    if not request.mark and any(fault.cause == OTHER_MARK for fault in scan.faults):
        again = Scan(source, table, layout, OTHER[scan.mark], {}).read()  # the first rows misled
        scan = again if len(again.faults) < len(scan.faults) else scan
    errors = [error_of(scan, test) for test in scan.tests]
    require(not all(errors), errors[0])
    mark, skipped = scan.mark, skipped_lines(scan)
    cautions = [*layout.heading.cautions, *check_rows(scan), *source.cautions]
    if origins := lost_offsets(scan):
        del scan
        scan = Scan(source, table, layout, mark, origins).read()
    samples = []
    for number, error in enumerate(errors):
        failed = [Sample(layout.label(scan.indices[number]), None, None, error)]
        samples += failed if error else samples_of(scan, number, skipped, cautions)
    return samples


def samples_in(file: IO[bytes], request: Request) -> list[Sample]:
    """One sample for each column and group. A fault that spoils all of them is refused."""
    with opened(file, request) as source:
        try:
            return read_source(as_list(source, request), request)
        except Refused as refusal:
            if source.sheet and any(UNCALCULATED in text for _, text in source.texts()):
                raise Refused(f"{refusal}. Note that {RECALCULATE}") from None
            raise
