"""Write docs/api.md from the docstrings of the public functions: python -m tools.api"""

import inspect
import re
from collections.abc import Iterator
from pathlib import Path

import verify
from verify import calibration, check, crossings, formal, poles, sample, spectrum
from verify.certify.files import write_bytes
from verify.paper.audit import Audit, Row

PAGE = Path(__file__).resolve().parents[1] / "docs" / "api.md"
INTRODUCTION = """# Python API

Every function below is an attribute of `verify`. This page is made from their docstrings by
`python -m tools.api`, so `help(verify.enclose_pole)` shows the same text.

## Numbers, enclosures and errors

Give a parameter as a string, an integer or a `Fraction`. It is read exactly, so `"0.1"` is 1/10 and
`"2/3"` works. A float is read as it prints.

A computed number comes back as an *enclosure*: two fractions, `lower` and `upper`, between which
the true value is proved to lie. `float()` gives their midpoint, whose last digits
may differ from the true value's. Comparing an enclosure with a
number gives the answer that holds for every value between the ends. If there is no such answer, it
raises `verify.Undecided`.

```pycon
>>> import verify
>>> rho_3 = verify.enclose_pole(3, digits=4)
>>> rho_3, float(rho_3), rho_3 < 0.88
(PoleEnclosure(0.8793 < rho_3 < 0.8794), 0.87935, True)
>>> try:
...     rho_3 < 0.87935
... except verify.Undecided:
...     print("ask for more digits")
ask for more digits

```

Bad input raises `verify.Refused`, which is a `ValueError`. A verdict is a `verify.Verdict`, which
equals one of the strings `"holds"`, `"fails"` and `"undecided"`. The public names are those on this
page, and those in the `__all__` of each command's module. They keep working in later releases.
"""


def section(title: str, body: str) -> str:
    """One section of a docstring in SciPy's style, as Markdown."""
    if title == "Examples":
        body = re.sub(r"(?m)^>>> .*(?:\n.+)*", lambda code: f"```python\n{code[0]}\n```", body)
    elif title in ("Parameters", "Attributes", "Returns", "Raises"):
        items = []
        for entry in re.split(r"\n(?=\S)", body):
            head, _, text = entry.partition("\n")
            name, _, kind = head.partition(" : ")
            words = " ".join(text.split())
            items.append(f"- `{name}`{kind and f' ({kind})'}{words and f': {words}'}")
        body = "\n".join(items)
    return f"**{title}**\n\n{body}"


def entry(heading: str, thing: object) -> Iterator[str]:
    summary, *parts = re.split(r"(?m)^(\w[\w ]*)\n-{3,}\n", inspect.getdoc(thing) or "")
    yield f"### `{heading}`"
    yield summary.strip()
    yield from (
        section(*pair) for pair in zip(parts[::2], map(str.strip, parts[1::2]), strict=True)
    )


def page() -> str:
    functions = [name for name in verify.__all__ if name.islower()]
    modules = (sample, spectrum, calibration, poles, crossings, check, formal)
    exported = [getattr(module, name) for module in modules for name in module.__all__]
    classes = dict.fromkeys([Audit, Row, *filter(inspect.isclass, exported), verify.Bounds])
    blocks = [INTRODUCTION, "## Functions"]
    blocks.append(", ".join(f"[`{name}`](#verify{name})" for name in functions))
    blocks += [
        block for name in functions for block in entry(f"verify.{name}", getattr(verify, name))
    ]
    blocks += ["## Results", *(block for kind in classes for block in entry(kind.__name__, kind))]
    return "\n\n".join(map(str.strip, blocks)) + "\n"


if __name__ == "__main__":
    write_bytes(PAGE, page().encode())
