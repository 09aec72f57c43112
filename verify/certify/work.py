"""The work budget. Work is counted in estimated seconds on one core, from the parameters alone."""

from collections.abc import Callable

from verify.exact.verdicts import require

MAX_WORK = 300.0

# Called with the number of steps done and their total.
Progress = Callable[[int, int], None]


def quietly(done: int, total: int) -> None:
    """The progress callback that shows nothing."""


def afford(seconds: float, max_work: float, remedy: str = "ask for less") -> None:
    require(
        seconds <= max_work,
        f"the work, estimated at {seconds:.3g} seconds, is past the limit of {max_work:g}: "
        f"{remedy}, or raise --max-work",
    )
