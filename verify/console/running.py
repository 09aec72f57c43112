"""How every command starts and ends. Only a verdict of "holds" exits 0."""

import io
import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Sequence

from verify.console.output import Answer, emit, harmless
from verify.exact.verdicts import Refused, Undecided, Verdict

BAD_INPUT, CRASHED, INTERRUPTED, PIPE_CLOSED = 2, 70, 130, 141
EXIT_CODES = {Verdict.HOLDS: 0, Verdict.FAILS: 1, Verdict.UNDECIDED: 3}
REPORT_LIBRARIES = ("jinja2", "markupsafe", "matplotlib", "latex2mathml")


def complain(message: str, code: int = BAD_INPUT) -> int:
    print(f"error: {harmless(message)}", file=sys.stderr)
    return code


def respond(options: Namespace, command: Callable[[Namespace], Answer]) -> int:
    try:
        answer = command(options)
    except Undecided as reason:
        answer = Answer(Verdict.UNDECIDED, [], [f"undecided: {reason}"], {"message": str(reason)})
    emit(answer, as_json=options.json)
    if answer.verdict is None:
        raise Refused("nothing was checked: the machine has no check for what was asked")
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
        return complain(str(refusal))
    except ModuleNotFoundError as missing:
        install = 'pip install ".[report]"' if missing.name in REPORT_LIBRARIES else "pip install ."
        return complain(f"this needs the library {missing.name}: in the clone, run {install}")
    except MemoryError:
        return complain("out of memory: ask for less, or give the process more (see ulimit -v)")
    except KeyboardInterrupt:
        return complain("interrupted; any file already written is whole", INTERRUPTED)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # for the flush at exit
        return PIPE_CLOSED
    except Exception as fault:
        if os.environ.get("VERIFY_DEBUG"):
            raise
        cause = f"unexpected {type(fault).__name__}: {fault}"
        return complain(f"{cause} (VERIFY_DEBUG=1 shows where)", CRASHED)
