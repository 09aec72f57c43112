"""The budget for work, the cores that share it, and its progress.

Work is counted in estimated seconds on one core, from the parameters alone. `afford` is the one
function that refuses it.
"""

import os
from collections.abc import Callable, Collection, Iterator
from typing import TypeVar

from verify.exact.verdicts import require

MAX_WORK = 300.0
T = TypeVar("T")

# Called with the number of steps done and their total.
Progress = Callable[[int, int], None]


def quietly(done: int, total: int) -> None:
    """The progress callback that shows nothing."""


def counted(steps: Collection[T], progress: Progress) -> Iterator[T]:
    """Go through the steps, and report each one when it is done."""
    for done, step in enumerate(steps, start=1):
        yield step
        progress(done, len(steps))


def cores(most: int) -> int:
    count = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(count or 1, most)


def afford(seconds: float, max_work: float, remedy: str = "ask for less") -> None:
    require(
        seconds <= max_work,
        f"the work, estimated at {seconds:.3g} seconds, is past the limit of {max_work:g}: "
        f"{remedy}, or raise --max-work",
    )
