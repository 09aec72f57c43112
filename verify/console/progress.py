"""A progress bar on a terminal, for work that turns out to take more than a second."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec

from verify.certify.work import Progress, quietly

PATIENCE, REFRESH = 1.0, 0.25  # seconds


def draw(description: str, steps: list[int], finished: threading.Event) -> None:
    if finished.wait(PATIENCE) or not find_spec("rich"):  # the checker runs with nothing installed
        return
    from rich import console, live, progress

    columns = progress.BarColumn(), progress.TaskProgressColumn(), progress.TimeElapsedColumn()
    bar, screen = progress.Progress(description, *columns), console.Console(stderr=True)
    task = bar.add_task(description, total=None)
    with live.Live(bar, console=screen, transient=True, redirect_stdout=False):
        while not finished.is_set():
            bar.update(task, completed=steps[0], total=steps[1] or None)
            finished.wait(REFRESH)


@contextmanager
def progress_bar(description: str) -> Iterator[Progress]:
    """Until the callback is first called, the bar only shows that time is passing."""
    if not sys.stderr.isatty():
        yield quietly
        return
    steps, finished = [0, 0], threading.Event()

    def advance(done: int, total: int) -> None:
        steps[:] = done, total

    thread = threading.Thread(target=draw, args=(description, steps, finished), daemon=True)
    thread.start()
    try:
        yield advance
    finally:
        finished.set()
        thread.join()
