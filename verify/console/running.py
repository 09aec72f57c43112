"""How every command starts and ends. Only a verdict of "holds" exits 0."""

import io
import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Sequence

from verify.console.output import Answer, complain, emit
from verify.exact.verdicts import Refused, Undecided, Verdict

BAD_INPUT, CRASHED, INTERRUPTED, PIPE_CLOSED = 2, 70, 130, 141
EXIT_CODES = {Verdict.HOLDS: 0, Verdict.FAILS: 1, Verdict.UNDECIDED: 3, None: BAD_INPUT}
REPORT_LIBRARIES = ("jinja2", "markupsafe", "matplotlib", "latex2mathml")


def respond(options: Namespace, command: Callable[[Namespace], Answer]) -> int:
    try:
        answer = command(options)
    except Undecided as reason:
        answer = Answer(Verdict.UNDECIDED, [], [f"undecided: {reason}"], {"message": str(reason)})
    emit(answer, as_json=options.json)
    if answer.verdict is None:
        complain("nothing was checked: the machine has no check for what was asked")
    return EXIT_CODES[answer.verdict]


def run(
    parser: ArgumentParser, command: Callable[[Namespace], Answer], argv: Sequence[str] | None
) -> int:
    """Parse the arguments, run the command, print its answer and return the exit code."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        return respond(parser.parse_args(argv), command)
    except Refused as refusal:
        complain(str(refusal))
        return BAD_INPUT
    except ModuleNotFoundError as missing:
        target = '".[report]"' if missing.name in REPORT_LIBRARIES else "."
        complain(f"this needs the library {missing.name}: in the clone, run pip install {target}")
        return BAD_INPUT
    except MemoryError:
        complain("out of memory: ask for less, or give the process more (see ulimit -v)")
        return BAD_INPUT
    except KeyboardInterrupt:
        complain("interrupted; any file already written is whole")
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # for the flush at exit
        return PIPE_CLOSED
    except Exception as fault:
        if os.environ.get("VERIFY_DEBUG"):
            raise
        complain(f"unexpected {type(fault).__name__}: {fault} (VERIFY_DEBUG=1 shows where)")
        return CRASHED
