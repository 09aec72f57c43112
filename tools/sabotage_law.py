"""Make random slips in the code behind a p-value, and see that no command says a false "holds".

Each slip changes one operator, comparison, constant or name, in a new process and in no file. The
unchanged package then judges every statement that the changed one said holds.
"""

import ast
import io
import json
import multiprocessing
import random
import tempfile
from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import redirect_stderr, redirect_stdout, suppress
from dataclasses import replace
from functools import cache
from pathlib import Path

from tools.sabotage_ledger import PACKAGE, import_from

FILES = [
    *(f"balls/{name}.py" for name in ("bhep", "levels", "determinant")),
    *("balls/laplace.py", "balls/bridge.py", "exact/bhep.py", "exact/spectrum.py"),
    *("certify/law.py", "certify/second_route.py", "certify/rounding.py"),
]
REQUESTS = [
    "calibration --dim 2 --beta 1 --pvalue 0.6",
    "calibration --rho 0.3 --estimate mean --quantile 0.05",
    "calibration --dim 50 --beta 1 --estimate variance --pvalue 1.000000000605358",
]
OPERATORS = {ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Div, ast.Div: ast.Mult}
COMPARISONS = {
    ast.Lt: ast.Gt,
    ast.Gt: ast.Lt,
    ast.LtE: ast.GtE,
    ast.GtE: ast.LtE,
    ast.Eq: ast.NotEq,
}
NAMES = {"lower": "upper", "upper": "lower", "min": "max", "max": "min", "real": "imag"}
SEED, COUNT, SECONDS = 1, 300, 10


def slips(tree: ast.AST) -> Iterator[tuple[ast.expr, str, object]]:
    """Each node that can be changed, with the field to change and its new value."""
    for node in ast.walk(tree):
        if isinstance(node, ast.BinOp) and type(node.op) in OPERATORS:
            yield node, "op", OPERATORS[type(node.op)]()
        elif isinstance(node, ast.Compare) and type(node.ops[0]) in COMPARISONS:
            yield node, "ops", [COMPARISONS[type(node.ops[0])](), *node.ops[1:]]
        elif isinstance(node, ast.Constant) and type(node.value) is int:
            yield node, "value", node.value + 1
        elif isinstance(node, ast.Attribute) and node.attr in NAMES:
            yield node, "attr", NAMES[node.attr]


def random_slip(chance: random.Random) -> tuple[str, dict[Path, str]]:
    name = chance.choice(FILES)
    tree = ast.parse((PACKAGE / name).read_text(encoding="utf-8"))
    node, field, value = chance.choice(list(slips(tree)))
    before = ast.unparse(node)
    setattr(node, field, value)
    words = f"{name}:{node.lineno}: {before} -> {ast.unparse(node)}"
    return words, {PACKAGE / name: ast.unparse(tree)}


def run_here(edited: dict[Path, str], commands: Sequence[Sequence[str]]) -> list[tuple[int, dict]]:
    with suppress(ImportError):  # a slip may loop for ever, or ask for all the memory
        import resource

        resource.setrlimit(resource.RLIMIT_CPU, (SECONDS, SECONDS))
        resource.setrlimit(resource.RLIMIT_AS, (3 << 30, 3 << 30))
    import_from(edited)
    from verify.__main__ import main

    answers = []
    for command in commands:
        with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()):
            code = main([*command, "--json"])
        answers.append((code, json.loads(out.getvalue() or "{}")))
    return answers


def run(edited: dict[Path, str], commands: Sequence[Sequence[str]]) -> list[tuple[int, dict]]:
    """The exit code and the JSON of each command, with these files of the package replaced."""
    forking = "forkserver" in multiprocessing.get_all_start_methods()
    context = multiprocessing.get_context("forkserver" if forking else "spawn")
    context.set_forkserver_preload(["flint"])
    with ProcessPoolExecutor(1, context) as pool:
        return pool.submit(run_here, edited, commands).result()


@cache
def is_true(text: str) -> bool:
    from verify.certify.files import loads
    from verify.certify.kinds import judge

    certificate = loads(text)
    return (
        judge(replace(certificate, witness=replace(certificate.witness, bits=90))).verdict
        == "holds"
    )


def write_false_claims(folder: Path) -> list[Path]:
    """A quantile and a p-value, each moved by twice the width of its interval."""
    from verify.calibration import enclose_p_value, enclose_quantile
    from verify.certify.files import save

    paths = [folder / "false-quantile.json", folder / "false-p-value.json"]
    results = enclose_quantile("0.95", rho="0.2"), enclose_p_value("0.1", rho="0.2")
    for path, found in zip(paths, results, strict=True):
        shift, true = 2 * (found.upper - found.lower), found.certificate
        moved = replace(true.statement, lower=found.lower + shift, upper=found.upper + shift)
        save(replace(true, statement=moved), path)
    return paths


def effect(edited: dict[Path, str], folder: Path, false_claims: Sequence[Path]) -> str:
    files = [folder / f"{i}.json" for i in range(len(REQUESTS))]
    commands = [[*line.split(), "--out", str(f)] for line, f in zip(REQUESTS, files, strict=True)]
    try:
        answers = run(edited, commands + [["check", str(path)] for path in false_claims])
    except BrokenProcessPool:
        return "stopped as a hang or a crash"
    held = [f for f, (code, _) in zip([*files, *false_claims], answers, strict=True) if code == 0]
    if not all(is_true(path.read_text(encoding="utf-8")) for path in held):
        return "false"
    if any("please report" in json.dumps(answer) for _, answer in answers):
        return "undecided, with a request to report it"
    if held != files:
        return "stopped by another error"
    both = all(len(answer["results"][0]["routes"]) == 2 for _, answer in answers[: len(files)])
    return "true, by both routes" if both else "true, with the caution that one route proved it"


def sabotage_law() -> int:
    """Print the slips that gave a false "holds", and return how many did."""
    chance, counts = random.Random(SEED), Counter[str]()
    with tempfile.TemporaryDirectory() as scratch:
        false_claims = write_false_claims(Path(scratch))
        for _ in range(COUNT):
            words, edited = random_slip(chance)
            counts[found := effect(edited, Path(scratch), false_claims)] += 1
            if found == "false":
                print(f"a false statement holds: {words}", flush=True)
    for found, count in counts.most_common():
        print(f"{count:4} of {COUNT} slips: {found}")
    return counts["false"]
