"""Run the benchmarks and print Markdown tables: python -m benchmarks [PART]...

It needs the extra `benchmark`, PARI/GP on the path, git, and Linux for the memory figures.
"""

import sys
from importlib import import_module

PARTS = ("audit", "poles", "spectrum", "commands", "reading", "sample")

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(PARTS):
        sys.exit(f"no benchmark is named {unknown.pop()}: choose among {', '.join(PARTS)}")
    for name in sys.argv[1:] or PARTS:
        import_module(f"benchmarks.{name}").run()
