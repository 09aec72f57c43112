"""The worker processes behind --jobs."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager

WINDOWS_JOBS = 61  # the most processes that a pool can wait for there


def serve_the_parent() -> None:
    """Leave Ctrl-C to the parent, and do not outlive it if it is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def worker_pool(jobs: int) -> Iterator[Executor]:
    """Enter it before any thread starts: the workers may be forked, and all start here."""
    if sys.platform == "win32":
        jobs = min(jobs, WINDOWS_JOBS)
    pool = ProcessPoolExecutor(jobs, initializer=serve_the_parent)
    try:
        pool.submit(int).result()
        yield pool
    except BaseException:
        # Before Python 3.12, the pool's own thread prints a traceback if workers end while
        # cancelled tasks are queued. The command is about to exit with its own message.
        threading.excepthook = lambda _: None
        for worker in multiprocessing.active_children():
            worker.terminate()
        raise
    finally:
        pool.shutdown()
