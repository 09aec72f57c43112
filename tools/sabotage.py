"""Plant errors, and see that each is noticed: python tools/sabotage.py [checker] [ledger] [law]

`checker` breaks the checker in the three ways that matter most, and its tests must fail. mutmut
changes operators and constants; this drops each hypothesis, drops each tail, and flips each
rounding direction, one at a time, in a copy of the tree. `ledger` breaks the formulas behind the
audit's checks, and their rows must stop holding. `law` makes random slips in the code behind a
p-value, and no command may say that a false statement holds. With no argument, all are run.
"""

import ast
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def faults(node: ast.AST) -> Iterator[tuple[str, str]]:
    """The kinds of fault that fit this node, each with the source that replaces it."""
    match node:
        case ast.Expr(ast.Call()) | ast.Raise():
            yield "dropped hypothesis", "pass"
        case ast.BinOp(kept, ast.Add(), ast.Name("tail")):
            yield "dropped tail", f"({ast.unparse(kept)})"
        case ast.Call(ast.Attribute(first, "hull"), [second]):
            yield "dropped end", f"({ast.unparse(first)})"
            yield "dropped end", f"({ast.unparse(second)})"
        case ast.BinOp(left, ast.FloorDiv() | ast.RShift() as operator, right):
            flipped = ast.BinOp(ast.UnaryOp(ast.USub(), left), operator, right)
            yield "flipped rounding", f"(-({ast.unparse(flipped)}))"


def replaced(source: str, node: ast.expr | ast.stmt, text: str) -> str:
    lines = source.splitlines(keepends=True)
    before = "".join(lines[: node.lineno - 1]) + lines[node.lineno - 1][: node.col_offset]
    after = lines[node.end_lineno - 1][node.end_col_offset :] + "".join(lines[node.end_lineno :])
    return before + text + after


def passes(tree: Path) -> bool:
    command = [sys.executable, "-B", "-m", "pytest", "-xq", "tests/exact"]
    try:
        return subprocess.run(command, cwd=tree, capture_output=True, timeout=90).returncode == 0
    except subprocess.TimeoutExpired:
        return False


def sabotage_checker() -> int:
    made = survived = 0
    with tempfile.TemporaryDirectory() as folder:
        tree = Path(folder)
        for part in ("verify", "tests", "docs"):
            shutil.copytree(ROOT / part, tree / part, ignore=shutil.ignore_patterns("__pycache__"))
        shutil.copy(ROOT / "pyproject.toml", tree)
        if not passes(tree):
            sys.exit("the tests fail before any sabotage")
        for path in sorted((tree / "verify" / "exact").glob("*.py")):
            source = path.read_text()
            for node in ast.walk(ast.parse(source)):
                for kind, text in faults(node):
                    path.write_text(replaced(source, node, text))
                    made += 1
                    if passes(tree):
                        survived += 1
                        print(f"survived: {kind} at {path.name}:{node.lineno}: {text}", flush=True)
            path.write_text(source)
    print(f"{made - survived} of {made} faults were caught")
    return survived


def main() -> None:
    sys.path.insert(0, str(ROOT))
    from tools.sabotage_law import sabotage_law
    from tools.sabotage_ledger import sabotage_ledger

    targets = {"checker": sabotage_checker, "ledger": sabotage_ledger, "law": sabotage_law}
    if unknown := set(sys.argv[1:]) - set(targets):
        sys.exit(f"there is no target {unknown.pop()}: choose among {', '.join(targets)}")
    survived = [targets[name]() for name in sys.argv[1:] or targets]
    sys.exit(any(survived))


if __name__ == "__main__":
    main()
