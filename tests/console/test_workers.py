"""Worker processes: on Windows, and forked at a bad moment."""

import os
from unittest.mock import MagicMock

import pytest
from support import python

from verify.console import workers

FORK_WHILE_LOCKED = """
import multiprocessing, threading
from verify.balls.bridge import precision
from verify.poles import enclose_pole

held, done = threading.Event(), threading.Event()

def hold():
    with precision(100):
        held.set()
        done.wait()

threading.Thread(target=hold, daemon=True).start()
held.wait()
with multiprocessing.get_context("fork").Pool(1) as pool:  # leaving it ends a child that hangs
    print(float(pool.apply_async(enclose_pole, (3,)).get(120).lower))
"""


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_a_child_forked_while_another_thread_holds_the_precision_lock_still_works():
    ran = python("-c", FORK_WHILE_LOCKED, text=True)
    assert ran.stdout.startswith("0.87931690045596"), ran.stderr


@pytest.mark.parametrize(
    ("platform", "jobs", "started"),
    [("win32", 61, 61), ("win32", 62, 61), ("win32", 1024, 61), ("linux", 62, 62)],
)
def test_windows_gets_no_more_workers_than_it_can_wait_for(monkeypatch, platform, jobs, started):
    pools = MagicMock()
    monkeypatch.setattr(workers.futures, "ProcessPoolExecutor", pools)
    monkeypatch.setattr(workers, "sys", MagicMock(platform=platform))
    with workers.worker_pool(jobs) as pool:
        assert pool is pools.return_value.__enter__.return_value
    assert pools.call_args.args == (started,)
