"""Compare this tree's data reader with those of other checkouts, on random tables.

    python tools/compare_readers.py ../release-1.0 ../release-1.1 --tables 4000

Each table is made from known values, in a form that people save. A quarter of them get a closing
summary or a header of numbers. The exit code is 1 if this tree misreads a table without a caution
where another checkout refused it, or fails to read one that another read rightly.
"""

import argparse
import io
import json
import random
import statistics
import subprocess
import sys
from collections import Counter
from pathlib import Path

WORDS = "Ash Birch Cedar Elm Fir Hazel Larch Lime Maple Oak Pine Rowan Spruce Teak Yew".split()  # noqa: SIM905
NAMES = ["mass", "Height", "body_length", "time (s)", "score", "y", "pH", "Größe", "CO2", "T 2"]
TITLES = [["Trial 7"], ["Results"], ["field data", ""], ["# logger 12"], ["Date: 2024-05-01", ""]]
LABELS = {
    "id": lambda draw, row: str(row + 1),
    "Year": lambda draw, row: str(1980 + row),
    "plot": lambda draw, row: f"P{row + 1}",
    "date": lambda draw, row: f"2024-{row // 28 + 1:02}-{row % 28 + 1:02}",
    "treatment": lambda draw, row: draw.choice(["control", "low", "high"]),
    "variety": lambda draw, row: draw.choice(WORDS) + draw.choice(WORDS).lower(),
}
SUMMARIES = {"Total": sum, "Mean": statistics.mean, "Keskiarvo": statistics.mean, "": sum}
SUMMARIES |= {"SD": statistics.stdev, "Max": max, "Mediaani": statistics.median}


def measurements(draw, rows):
    """A column of cells, and its number of decimals."""
    centre, spread = draw.choice([(0, 1), (5, 1), (64, 3), (170, 10), (1200, 300), (3, 1.2)])
    skewed, digits = draw.random() < 0.25, draw.choice([0, 1, 1, 2, 2, 3, 6])
    noise = [draw.lognormvariate(0, 1) if skewed else draw.gauss(0, 1) for _ in range(rows)]
    values = [centre + spread * z for z in (sorted(noise) if draw.random() < 0.1 else noise)]
    cells = [f"{value:.{digits}f}" for value in values]
    if digits and draw.random() < 0.4:  # spreadsheets leave out trailing zeros
        cells = [cell.rstrip("0").rstrip(".") for cell in cells]
    return cells, digits


def random_case(draw):
    rows, separator = draw.choice([6, 8, 12, 20, 30, 60, 150]), draw.choice(",,,;\t ")
    labels = draw.sample(list(LABELS), draw.choice([0, 0, 1, 1, 2]))
    names = draw.sample([n for n in NAMES if separator not in n], draw.choice([1, 1, 2, 3]))
    measured = [measurements(draw, rows) for _ in names]
    columns = [[LABELS[label](draw, row) for row in range(rows)] for label in labels]
    columns += [cells for cells, _ in measured]
    chosen = draw.randrange(len(labels), len(columns))
    for row in draw.sample(range(rows), draw.choice([0, 0, 0, 1, 2])):
        columns[chosen][row] = draw.choice(["NA", ""]) if separator != " " else "NA"
    numbers = [
        [float(cell) for cell in c if cell not in ("", "NA")] for c in columns[len(labels) :]
    ]
    table, header, kind = list(zip(*columns, strict=True)), labels + names, "ordinary"
    if draw.random() < 0.2:
        kind, extra = "summary", draw.choice([0, 1, 2])
        for word in draw.sample(list(SUMMARIES), draw.choice([1, 1, 2])):
            pairs = zip(numbers, measured, strict=True)
            cells = [f"{SUMMARIES[word](values):.{d + extra}f}" for values, (_, d) in pairs]
            table.append([word, ""][: len(labels)] + cells)
    elif draw.random() < 0.06:
        kind, first = "numbers for names", draw.choice([0, 1, 2019])
        header = labels + [str(first + k) for k in range(len(names))]
    lines = [separator.join(row) for row in table]
    if separator == ";":
        lines = [line.replace(".", ",") for line in lines]
    headed = kind == "numbers for names" or draw.random() < 0.8
    above = draw.choice(TITLES) if draw.random() < 0.2 else []
    text = "\n".join(above + [separator.join(header)] * headed + lines) + "\n"
    named = headed and kind != "numbers for names" and draw.random() < 0.7
    column = header[chosen] if named else str(chosen + 1)
    alone = len(names) == 1 and not {"id", "Year"} & set(labels)
    request = {} if alone and (len(columns) == 1 or draw.random() < 0.5) else {"columns": [column]}
    return {"kind": kind, "text": text, "request": request, "values": numbers[chosen - len(labels)]}


def read_here(case):
    """The values and the cautions, by the reader in the working directory."""
    request = {k: tuple(v) if isinstance(v, list) else v for k, v in case["request"].items()}
    if Path("verify/datafile").is_dir():
        from verify.datafile import reading
        from verify.datafile.request import Request

        task = io.BytesIO(case["text"].encode()), Request(**request)
        newer = hasattr(reading, "samples_in")
        data = reading.samples_in(*task)[0].data if newer else reading.read_file(*task)
        return data.values.tolist(), [found.message for found in getattr(data, "cautions", ())]
    from verify.console.datafile.reading import read_column

    column, *others = request.pop("columns", None) or [None]
    if others or not request.keys() <= {"mark", "header"}:
        return None, ["this version lacks the option"]
    return list(read_column(case["text"], column, **request).values), []


def serve():
    sys.path.insert(0, str(Path.cwd()))
    from verify.exact.verdicts import Refused

    for line in sys.stdin:
        try:
            print(json.dumps(read_here(json.loads(line))))
        except Refused as refusal:
            print(json.dumps([None, [str(refusal)]]))


def answers(tree, cases):
    """One process reads all the cases."""
    command = [sys.executable, str(Path(__file__).resolve()), "--serve"]
    lines = "".join(json.dumps(case) + "\n" for case in cases)
    output = subprocess.check_output(command, input=lines, cwd=tree, text=True)
    return [json.loads(line) for line in output.splitlines()]


def outcome(case, answer):
    values, messages = answer
    if values is None:
        return "refused"
    return ("right" if values == case["values"] else "wrong") + ", with a caution" * bool(messages)


def is_worse(ours, theirs):
    lost = theirs.startswith("right") and not ours.startswith("right")
    return lost or (theirs == "refused" and ours == "wrong")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("others", nargs="+", type=Path, help="the folders of other checkouts")
    parser.add_argument("--tables", type=int, default=4000)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    draw = random.Random(options.seed)
    cases = [random_case(draw) for _ in range(options.tables)]
    kinds, ours, failed = [case["kind"] for case in cases], [], False
    for tree in (Path(__file__).resolve().parents[1], *options.others):
        found = list(map(outcome, cases, answers(tree, cases)))
        ours = ours or found
        print(tree)
        for (kind, result), count in sorted(Counter(zip(kinds, found, strict=True)).items()):
            print(f"{count:8} {kind}: {result}")
        worse = [k for k in range(len(cases)) if is_worse(ours[k], found[k])]
        print(f"{len(worse):8} on which this tree does worse {worse[:20]}")
        failed |= bool(worse)
    return int(failed)


if __name__ == "__main__":
    sys.exit(serve() if sys.argv[1:] == ["--serve"] else main())
