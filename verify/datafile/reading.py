"""Read a file into one sample for each column and group. Nothing is dropped without a count."""

import re
from collections import Counter, defaultdict
from dataclasses import replace
from decimal import Decimal
from typing import IO

import numpy as np

from verify.datafile.cells import OTHER, Mark, plain_number
from verify.datafile.choosing import Layout, find_layout
from verify.datafile.doubts import check_marks, check_rows
from verify.datafile.header import later_header
from verify.datafile.request import (
    MOST_VALUES,
    BadLine,
    Data,
    Factor,
    Request,
    Sample,
    Tally,
    require_count,
)
from verify.datafile.rows import WHOLE, Row, is_rule, row_at, rows_of
from verify.datafile.scanning import Scan
from verify.datafile.separators import find_separator
from verify.datafile.source import Source, opened
from verify.datafile.table import COMPARED, RULE, Table
from verify.datafile.values import Numbers
from verify.exact.verdicts import Refused, require

NARROW = 1e-7  # a spread below this share of the offset would lose its digits to rounding
OUTSIDE, TEXT, STACKED = "outside --lines", "text above the table", "more of the header"


def survey(source: Source, request: Request) -> tuple[Table, list[Row]]:
    """The start of the table, and the last rows above the lines that the user gave."""
    first = request.first_line or 1
    lines = source.head(first, request.last_line)
    require(
        any(map(str.strip, lines)),
        "the file is empty: give one value a line, or a CSV file"
        if first == 1 and request.last_line is None
        else "those lines are empty, or past the end: check --lines",
    )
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


def refuse_too_many(source: Source, table: Table, layout: Layout) -> None:
    """Counting is many times quicker than reading. A sparse column is counted as it is read."""
    dense = all(table.kind(row.at(i)) == "value" for row in table.body[:50] for i in layout.tested)
    if dense and not table.request.missing and source.size() >= 2 * MOST_VALUES:
        separator = "\n" if layout.tested else table.separator or "\n"
        count = source.count_numbers(layout.heading.start, table.request.last_line, separator)
        require_count(max(1, len(layout.indices)) * (count - layout.labelled))


def likely_mark(table: Table, layout: Layout) -> Mark:
    """The decimal mark that reads more cells of the first rows."""
    cells = [cell for i in (layout.tested or table.numeric)[:COMPARED] for cell in table.column(i)]
    marks: tuple[Mark, Mark] = (",", ".") if table.separator == ";" else (".", ",")
    return max(marks, key=lambda mark: sum(bool(plain_number(cell, mark)) for cell in cells))


def read_either_way(source: Source, table: Table, layout: Layout) -> Scan:
    """Take the decimal mark that reads every cell, and refuse to choose between two that do."""
    first = Scan(source, table, layout, table.request.mark or likely_mark(table, layout), {}).read()
    grouped = [(k, c) for k, c in enumerate(first.columns) if isinstance(c, Numbers) and c.grouped]
    mendable = any(re.search("[.,][0-9]", fault.cell) for fault in first.faults)
    if table.request.mark or not (grouped or mendable):
        return first
    second = Scan(source, table, layout, OTHER[first.mark], {}).read()
    if len(second.faults) < len(first.faults):
        return second
    both = len(second.faults) == len(first.faults) < len(first.columns) and bool(grouped)
    for k, column in grouped:
        # If every value is a thousand times larger one way, the test is the same both ways.
        if column.grouped and column.ungrouped and (both or column.has_slip(first.known(k))):
            cause = "is ambiguous: give the decimal mark with --decimal . or --decimal ,"
            column.fault = second.columns[k].fault = column.fault or BadLine(*column.grouped, cause)
    return second if both else first


def lost_offsets(scan: Scan) -> dict[int, Decimal]:
    """The least value of each column whose values differ only in their last digits."""
    lows, highs = np.fmin.reduce(scan.values).tolist(), np.fmax.reduce(scan.values).tolist()
    narrow = (k for k, low in enumerate(lows) if highs[k] - low < NARROW * abs(low))
    return {k: Decimal(lows[k]) for k in narrow if isinstance(scan.columns[k], Numbers)}


def range_without(scan: Scan, line: int) -> str | None:
    """The range that leaves out this line, if no row of data goes with it."""
    table, start = scan.table, scan.layout.heading.start
    valued = [row.line for row in table.rows if row.line >= start and table.fits(row)]
    if not valued or line <= valued[0]:
        above = (row.text for row in table.rows if start <= row.line <= line)
        return None if any(re.search("[0-9]", text) for text in above) else f"{line + 1}-"
    surveyed = max(line, table.rows[-1].end) >= scan.source.count_lines()
    return f"{start}-{line - 1}" if surveyed and valued[-1] <= line else None


def starts_a_table(table: Table, line: int) -> bool:
    """Whether this line has several names, with a blank line above it and numbers below it."""
    kinds = {row.line - line: table.kinds(row) for row in table.rows if abs(row.line - line) < 2}
    named = set(kinds.get(0, ())) == {"name"} and len(kinds[0]) > 1
    return named and set(kinds.get(-1, ())) == {"gap"} and "value" in kinds.get(1, ())


def error_of(scan: Scan, test: list[int]) -> str | None:
    """Why this test has no data, with the remedy."""
    fault = scan.fault(test)
    for position, index in ((k, scan.indices[k]) for k in test if k < scan.tested):
        column = f"column {scan.layout.label(index)[:40]!r}"
        if fault and fault is scan.columns[position].fault and scan.table.is_text(index):
            cause = f"is text, like all of {column}: choose a column of numbers"
            return f"{BadLine(fault.line, fault.cell, cause)}, or give this one to --by or --given"
        if not fault and np.isnan(scan.values[:, position]).all():
            return f"{column} holds no values: choose another"
    if fault and starts_a_table(scan.table, fault.line):
        ranges = f"--lines {scan.layout.heading.start}-{fault.line - 1} or --lines {fault.line}-"
        return f"line {fault.line} looks like the header of a second table: choose {ranges}"
    if fault and fault.cause.endswith("--lines") and (lines := range_without(scan, fault.line)):
        return f"{fault}, as in --lines {lines}"
    return str(fault) if fault else None


def skipped_lines(scan: Scan) -> dict[str, Tally]:
    table, heading, request = scan.table, scan.layout.heading, scan.table.request
    header, first = heading.header.row.line if heading.header else 0, request.first_line or 1
    skipped: dict[str, Tally] = defaultdict(Tally)
    for low, high in ((1, min(header, first) - 1), (header + 1, first - 1)):
        if low <= high:
            skipped[OUTSIDE].add(low, high)
    for row in (row for row in table.rows if header != row.line < heading.start):
        text = RULE if is_rule(row.text) else STACKED if row.line > header > 0 else TEXT
        skipped[table.aside(row) or text].add(row.line, row.end)
    for reason, lines in scan.skipped.items():
        skipped[reason].merge(lines)
    if request.last_line and (count := scan.source.count_lines()) > request.last_line:
        skipped[OUTSIDE].add(request.last_line + 1, count)
    return dict(skipped)


def account_of(scan: Scan) -> Data:
    """What all the samples of a file share. It has no values yet."""
    layout, heading = scan.layout, scan.layout.heading
    return Data(
        np.empty(0),
        first_line=heading.start,
        last_line=scan.last_line,
        header_line=heading.header.row.line if heading.header else None,
        skipped=skipped_lines(scan),
        mark=scan.mark,
        sheet=scan.source.sheet,
        pooled=scan.table.request.pool,
        row_names=layout.row_names,
        cautions=(*heading.cautions, *check_rows(scan), *scan.source.cautions),
        given_labels=tuple(map(layout.label, layout.given)),
    )


def samples_of(scan: Scan, number: int, account: Data) -> list[Sample]:
    """The rows of one test that have no gap, in one piece or group by group."""
    layout, test = scan.layout, scan.tests[number]
    tested, columns = [k for k in test if k < scan.tested], [scan.columns[k] for k in test]
    indices = [scan.indices[k] if layout.tested else 0 for k in tested]
    numbers = [column for column in columns[: len(tested)] if isinstance(column, Numbers)]
    values = scan.values if len(scan.tests) == 1 else scan.values[:, test]
    rows = np.asarray(~np.isnan(values).any(axis=1)) if np.isnan(values).any() else None
    values = values if rows is None else values[rows]
    others = [column.result(values[:, k]) for k, column in enumerate(columns) if k >= len(tested)]
    marks = (Counter({mark: lines.count for mark, lines in c.marks.items()}) for c in columns)
    offsets = tuple(float(column.origin or 0) for column in numbers)
    data = replace(
        account,
        values=np.ascontiguousarray(values[:, 0] if len(tested) == 1 else values[:, : len(tested)]),
        names=tuple(map(layout.name, indices)),
        labels=tuple(map(layout.label, indices)),
        numbers=tuple(i + 1 for i in indices if layout.tested and scan.table.filled_width > 1),
        missing=scan.missing[number],
        missing_marks=dict(sum(marks, Counter[str]())),
        units=tuple(column.unit for column in numbers),
        offsets=offsets if any(offsets) else (),
        cautions=tuple(dict.fromkeys(sum(map(check_marks, columns), list(account.cautions)))),
        given=tuple(others[: len(layout.given)]),
        lines=scan.lines,
        rows=rows,
    )
    if layout.by and isinstance(others[-1], Factor) and others[-1].levels:
        return groups_of(data, others[-1])
    return [Sample(",".join(data.labels), None, data)]


def groups_of(data: Data, by: Factor) -> list[Sample]:
    order = np.argsort(by.codes, kind="stable")
    ends = np.cumsum(np.bincount(by.codes, minlength=len(by.levels)))
    kept = np.arange(len(order)) if data.rows is None else np.flatnonzero(data.rows)
    samples = []
    for level, rows in zip(by.levels, np.split(order, ends[:-1]), strict=True):
        given = tuple(column[rows] for column in data.given)
        group = replace(data, values=data.values[rows], rows=kept[rows], given=given)
        samples.append(Sample(",".join(data.labels), level, group))
    return samples


def read_source(source: Source, request: Request) -> list[Sample]:
    table, above = survey(source, request)
    layout = find_layout(table, above, flat=source.flat)
    refuse_too_many(source, table, layout)
    scan = read_either_way(source, table, layout)
    errors = [error_of(scan, test) for test in scan.tests]
    if errors[0] and len(set(errors)) == 1:
        raise Refused(errors[0])
    account = Data(np.empty(0)) if all(errors) else account_of(scan)
    if not all(errors) and (origins := lost_offsets(scan)):
        del scan
        scan = Scan(source, table, layout, account.mark, origins).read()
    samples = []
    for number, error in enumerate(errors):
        failed = [Sample(layout.label(scan.indices[number]), None, None, error)]
        samples += failed if error else samples_of(scan, number, account)
    return samples


def samples_in(file: IO[bytes], request: Request) -> list[Sample]:
    """One sample for each column and group. A fault that spoils all of them is refused."""
    with opened(file, request) as source:
        try:
            return read_source(source, request)
        except Refused as refusal:
            raise Refused(f"{refusal}{source.advice}") from None


def read_file(file: IO[bytes], request: Request) -> Data:
    """The data for a single test."""
    require(not request.several, "this is one test: leave out --by, --each and a second --column")
    (sample,) = samples_in(file, request)
    return sample.data or Data(np.empty(0))
