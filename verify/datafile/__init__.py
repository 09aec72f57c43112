"""Read columns of numbers from a user's file. `reading` runs the four stages in turn.

1. Bytes become numbered lines: `source`, with `lists` and `workbook`.
2. Lines become rows of cells: `separators`, `rows` and `cells`.
3. Rows become a table with a header: `table`, `names` and `header`.
4. The chosen columns become numbers: `choosing`, `scanning`, `values`, `doubts`, `summaries`.

Each line is data, the header, or skipped for a stated reason. A doubt becomes a caution that names
the line, and a refusal names its remedy. docs/data.md states the rules. `arrays` does the same job
for a caller's Python objects.
"""
