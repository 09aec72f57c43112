"""A user's file in, columns of numbers out. Each line is data, a header, or skipped for a reason.

The steps are `source` (bytes to lines), `separators` and `splitting` (lines to cells), `shape`
(what the table's rows look like), `heading` (where they begin), `choosing` (which columns),
`scanning` (cells to numbers) and `ends` (whether the first and last are data). `reading` takes them
in turn, and `arrays` does the same for a caller's objects. A doubt about a value is an error that
names the option to settle it.
"""
