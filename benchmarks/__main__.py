"""Run the benchmarks and print Markdown tables: python -m benchmarks [PART]...

It needs the extra `benchmark`, PARI/GP on the path, git, and Linux for the memory figures.
"""

import subprocess
import sys

PARTS = ("audit", "poles", "spectrum", "commands", "reading", "sample")

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(PARTS):
        sys.exit(f"no benchmark is named {unknown.pop()}: choose among {', '.join(PARTS)}")
    for name in sys.argv[1:] or PARTS:
        # Each in a new process, since a child's peak memory starts from that of its parent.
        program = f"from benchmarks.{name} import run; run()"
        if code := subprocess.call([sys.executable, "-c", program]):
            sys.exit(code)
