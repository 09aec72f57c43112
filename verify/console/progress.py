"""A progress bar on a terminal, for work that turns out to take more than a second."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from verify.certify.work import Progress, quietly

PATIENCE = 1.0
REFRESH = 0.25


def draw(description: str, steps: list[int], finished: threading.Event) -> None:
    if finished.wait(PATIENCE):
        return
    try:
        from rich import progress
        from rich.console import Console
    except ImportError:
        return  # the checker runs with nothing installed
    columns = (progress.BarColumn(), progress.TaskProgressColumn(), progress.TimeElapsedColumn())
    with progress.Progress(
        description,
        *columns,
        console=Console(stderr=True),
        transient=True,
        auto_refresh=False,
        redirect_stdout=False,
        redirect_stderr=False,
    ) as bar:
        task = bar.add_task(description, total=None)
        while not finished.is_set():
            bar.update(task, completed=steps[0], total=steps[1] or None, refresh=True)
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
