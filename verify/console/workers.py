"""The worker processes behind --jobs."""

import os
import signal
import sys
import threading
from collections.abc import Iterator
from concurrent import futures
from contextlib import ExitStack, contextmanager

WINDOWS_JOBS = 61  # the most processes that a pool can wait for there


def serve_the_parent() -> None:
    """Leave Ctrl-C to the parent, and do not outlive it if it is killed."""
    from multiprocessing import parent_process

    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def processes(jobs: int) -> Iterator[futures.Executor]:
    from multiprocessing import active_children

    if sys.platform == "win32":
        jobs = min(jobs, WINDOWS_JOBS)
    with futures.ProcessPoolExecutor(jobs, initializer=serve_the_parent) as pool:
        try:
            pool.submit(int).result()
            yield pool
        except BaseException:
            # Before Python 3.12, the pool's own thread prints a traceback if workers end while
            # cancelled tasks are queued. The command is about to exit with its own message.
            threading.excepthook = lambda _: None
            for worker in active_children():
                worker.terminate()
            raise


@contextmanager
def worker_pool(jobs: int) -> Iterator[futures.Executor | None]:
    """A pool, or None if one job is asked for or the system cannot start processes.

    Enter it before any thread starts, because the workers may be forked.
    """
    with ExitStack() as stack:
        try:
            pool = stack.enter_context(processes(jobs)) if jobs > 1 else None
        except (OSError, NotImplementedError):
            pool = None
        yield pool
