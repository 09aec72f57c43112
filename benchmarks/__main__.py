"""Run the benchmarks and print Markdown tables: python -m benchmarks [poles] [spectrum] [commands]

It needs the extra `benchmark`, PARI/GP on the path, and Linux for the memory figures.
"""

import sys

from benchmarks import commands, poles, spectrum

PARTS = {"poles": poles.run, "spectrum": spectrum.run, "commands": commands.run}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(PARTS):
        sys.exit(f"no benchmark is named {unknown.pop()}: choose among {', '.join(PARTS)}")
    for name in sys.argv[1:] or PARTS:
        PARTS[name]()
