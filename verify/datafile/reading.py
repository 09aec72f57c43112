"""Reading the chosen columns of a file. Nothing is dropped without being counted."""

import re
from collections import defaultdict, deque
from collections.abc import Callable, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import IO

import numpy as np

from verify.datafile.cells import OTHER, Mark, plain_number
from verify.datafile.choosing import Layout, find_layout
from verify.datafile.ends import check_ends
from verify.datafile.first_row import ask_for_header
from verify.datafile.heading import Heading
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
from verify.datafile.scanning import Scan
from verify.datafile.separators import find_separator
from verify.datafile.shape import RULE, Table
from verify.datafile.source import Source, opened
from verify.datafile.splitting import WHOLE, Row, is_rule, row_at, rows_of
from verify.datafile.values import Column, Floats
from verify.exact.verdicts import Refused, require

NARROW = 1e-7  # a spread below this share of the offset would lose its digits to rounding
DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")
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
    worded = deque((line for _, line in earlier if any(map(str.isalpha, line[:200]))), maxlen=1)
    separator = source.separator or find_separator([*worded, *lines], request)
    table = Table([row.clipped() for row in rows_of(lines, first, separator)], separator, request)
    if table.spaced and table.width == 1 and not request.pool and not source.flat:
        separator = WHOLE
        table = Table(list(rows_of(lines, first, separator)), separator, request)
    return table, [row_at([text], 0, line, separator).clipped() for line, text in earlier]


def refuse_too_many(source: Source, table: Table, layout: Layout) -> None:
    """Counting is many times quicker than reading. A sparse column is counted as it is read."""
    width = max(1, len(layout.indices))
    dense = all(table.kind(row.at(i)) == "value" for row in table.body[:50] for i in layout.indices)
    if dense and not table.request.missing and source.size() >= 2 * MOST_VALUES:
        separator = "\n" if layout.indices else table.separator or "\n"
        count = source.count_numbers(layout.heading.start, table.request.last_line, separator)
        require_count(width * (count - layout.labelled))


def is_slip(column: Column, values: Floats) -> bool:
    """Whether a cell such as 13,100 stands among small values such as 12.5."""
    cell = column.grouped[1] if column.grouped else ""
    if not re.fullmatch(r"-?[0-9]{1,3}[.,][0-9]{3}", cell):
        return False
    sizes = np.abs(values)
    return bool(
        20 * sizes[sizes < 1000].max(initial=0) < 1000 * abs(int(cell[:-4]))
        and 4 * (sizes >= 1000).sum() < len(sizes)
    )


def read_either_way(scan: Callable[[Mark], Scan], table: Table, layout: Layout) -> Scan:
    """Take the decimal mark that reads every cell, and refuse to choose between two that do."""

    def readable(mark: Mark) -> int:
        cells = (row.at(i) for row in table.body for i in layout.indices or table.numeric)
        return sum(bool(plain_number(cell, mark)) for cell in cells)

    likely: Mark = "," if table.separator == ";" else "."
    scans, faults = [], []
    for mark in (likely, OTHER[likely]):
        try:
            scans.append(scan(mark))
        except BadLine as fault:
            faults.append((mark, fault.with_traceback(None)))
        if scans and not any(column.grouped for column in scans[0].columns):
            break
    if not scans:
        raise max(faults, key=lambda pair: (readable(pair[0]), pair[1].line))[1]
    # If every value is a thousand times larger one way, the test does not depend on the choice.
    for column, values in zip(scans[0].columns, scans[0].values.T, strict=True):
        if column.grouped and column.ungrouped and (len(scans) == 2 or is_slip(column, values)):
            cause = "is ambiguous: give the decimal mark with --decimal . or --decimal ,"
            raise BadLine(*column.grouped, cause)
    return scans[-1]


def lost_offsets(scan: Scan) -> list[Decimal | None]:
    found: list[Decimal | None] = []
    for values in scan.values.T:
        low, high = float(np.fmin.reduce(values)), float(np.fmax.reduce(values))
        found.append(Decimal(low) if high - low < NARROW * abs(low) else None)
    return found


def skipped_lines(source: Source, scan: Scan) -> dict[str, Tally]:
    table, heading, request = scan.table, scan.layout.heading, scan.table.request
    header = heading.headers[0].row.line if heading.headers else 0
    skipped: dict[str, Tally] = defaultdict(Tally)
    first = request.first_line or 1
    for low, high in ((1, min(header, first) - 1), (header + 1, first - 1)):
        if low <= high:
            skipped[OUTSIDE].add(low, high)
    for row in table.rows:
        if row.line < heading.start and row.line != header:
            reason = STACKED if row.line in heading.stacked else table.aside(row)
            skipped[reason or (RULE if is_rule(row.text) else TEXT)].add(row.line, row.end)
    for reason, lines in scan.skipped.items():
        skipped[reason].merge(lines)
    if request.last_line and (count := source.count_lines()) > request.last_line:
        skipped[OUTSIDE].add(request.last_line + 1, count)
    return dict(skipped)


def read_source(source: Source, request: Request) -> Data:
    table, above = survey(source, request)
    if source.flat:
        require(request.columns in ((), ("1",)), "this is one list of values: leave out --column")
        layout = Layout(Heading([], next(row.line for row in table.rows if not table.aside(row))))
    else:
        layout = find_layout(table, above)
    dated = (
        source.sheet is not None and len(table.body[0].filled) == 1 and DATE.match(layout.names[0])
    )
    if dated and request.header is None and request.first_line is None:
        raise ask_for_header(layout.heading.headers[0].row)  # a spreadsheet makes 12 May of 12.5
    refuse_too_many(source, table, layout)
    units = [table.unit(index) for index in layout.indices or table.numeric[:1]]

    def scan(mark: Mark, origins: Sequence[Decimal | None] = (None,) * len(layout.names)) -> Scan:
        columns = [Column(mark, table.is_gap, *pair) for pair in zip(units, origins, strict=True)]
        return Scan(table, layout, columns).read(source)

    found = scan(request.mark) if request.mark else read_either_way(scan, table, layout)
    labels = tuple(
        n or str(i + 1) for n, i in zip(layout.names, layout.indices or (0,), strict=True)
    )
    for label, values in zip(labels, found.values.T, strict=True):
        require(
            not np.isnan(values).all(), f"column {label[:40]!r} holds no values: choose another"
        )
    mark = found.columns[0].mark
    with np.errstate(all="ignore"):
        check_ends(found)
    if any(origins := lost_offsets(found)):
        del found, values
        found = scan(mark, origins)

    values, headers = found.values, layout.heading.headers
    numbers = tuple(index + 1 for index in layout.indices) if table.filled_width > 1 else ()
    return Data(
        values[:, 0] if len(layout.names) == 1 else values[~np.isnan(values).any(axis=1)],
        layout.names,
        labels,
        found.missing,
        layout.heading.start,
        found.last_line,
        header_line=headers[0].row.line if headers else None,
        skipped=skipped_lines(source, found),
        mark=mark,
        units=tuple(units),
        sheet=source.sheet,
        offsets=tuple(float(origin or 0) for origin in origins) if any(origins) else (),
        pooled=request.pool,
        numbers=numbers,
        row_names=layout.row_names,
        lines=found.lines,
        rows=None if len(layout.names) == 1 else ~np.isnan(values).any(axis=1),
    )


def read_file(file: IO[bytes], request: Request) -> Data:
    with opened(file, request) as source:
        return read_source(source, request)


def side_column(
    source: Source, request: Request, name: str, data: Data, *, text: bool
) -> Floats | Factor:
    """The cells of another column, on the lines of the data."""
    table, above = survey(source, replace(request, columns=(name,)))
    index = find_layout(table, above).indices[0]
    batches = source.batches(data.first_line, data.last_line)
    found = {r.line: r.at(index) for n, b in batches for r in rows_of(b, n, table.separator)}
    lines = [data.line_of(row) for row in range(len(data.values))]
    cells = [found[line] for line in lines]
    if index in table.numeric and not text:
        return Column(data.mark, table.is_gap, table.unit(index), None).values(lines, cells)
    levels = {cell: code for code, cell in enumerate(dict.fromkeys(cells))}
    return Factor(np.array([levels[cell] for cell in cells]), tuple(levels))


def groups_of(source: Source, request: Request) -> list[Sample]:
    data = read_source(source, request)
    column = ",".join(data.labels)
    data.given = tuple(side_column(source, request, n, data, text=False) for n in request.given)
    data.given_labels = request.given
    by = side_column(source, request, request.by, data, text=True) if request.by else None
    if not isinstance(by, Factor):
        return [Sample(column, None, data)]
    samples = []
    kept = np.arange(len(data.values)) if data.rows is None else np.flatnonzero(data.rows)
    for code, level in enumerate(by.levels):
        rows = np.flatnonzero(by.codes == code)
        given = tuple(
            Factor(g.codes[rows], g.levels) if isinstance(g, Factor) else g[rows]
            for g in data.given
        )
        part = replace(data, values=data.values[rows], rows=kept[rows], given=given)
        samples.append(Sample(column, level, part))
    return samples


def samples_in(file: IO[bytes], request: Request) -> list[Sample]:
    with opened(file, request) as source:
        if not request.separately:
            return groups_of(source, request)
        samples = []
        for column in request.columns or [str(i + 1) for i in survey(source, request)[0].numeric]:
            try:
                samples += groups_of(source, replace(request, columns=(column,)))
            except Refused as refusal:
                samples.append(Sample(column, None, None, str(refusal)))
        return samples
