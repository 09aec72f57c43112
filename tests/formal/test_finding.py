"""Finding Coq and running it, with shell scripts that stand in for each version and each fault."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from support import ENVIRONMENT

from verify.exact.verdicts import Refused
from verify.prover.coq import find_coq

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the stand-ins are shell scripts")

STAND_IN = """#!/bin/sh
PATH=/usr/bin:/bin
case "$*" in
*--version) echo "The Coq Proof Assistant, version {version}" ;;
*Probe.v) {probe} ;;
*) echo $$ > {folder}/pid.draft; mv {folder}/pid.draft {folder}/pid; exec sleep 600 ;;
esac
"""
LOCATE = r"sed -n 's|^Locate Library \(.*\)\.$|\1 {words} file {folder}/library|p' Probe.v"


@pytest.fixture
def install(tmp_path, monkeypatch):
    def install(version="8.16.1", probe=LOCATE, words="is bound to", name="coqc"):
        (tmp_path / "library").write_text("compiled")
        probe = probe.format(words=words, folder=tmp_path)
        (tmp_path / name).write_text(STAND_IN.format(version=version, probe=probe, folder=tmp_path))
        (tmp_path / name).chmod(0o755)
        monkeypatch.setenv("PATH", str(tmp_path))

    return install


@pytest.mark.parametrize(
    ("version", "words", "prefix"),
    [
        ("8.16.1", "is bound to", "Coq"),
        ("8.20.1", "has been loaded from", "Coq"),
        ("9.2", "is bound to", "Stdlib"),
    ],
)
def test_each_version_is_asked_in_its_own_terms(install, tmp_path, version, words, prefix):
    install(version, f"grep -q ' {prefix}.Reals' Probe.v && {LOCATE}", words)
    before = find_coq().identity
    (tmp_path / "library").write_text("compiled again")
    assert find_coq().identity != before


def test_rocq_serves_where_there_is_no_coqc(install, tmp_path):
    install("9.0.0", name="rocq")
    assert find_coq().compiler == (str(tmp_path / "rocq"), "compile")


def test_a_version_that_is_too_old_is_named(install):
    install("8.15.2")
    with pytest.raises(Refused, match=r"Coq 8\.15, which is too old"):
        find_coq()


@pytest.mark.parametrize(
    ("probe", "reason", "blames_a_library"),
    [
        ("echo 'Fatal error: out of memory' >&2; kill -ABRT $$", "out of memory", False),
        ("kill -KILL $$", "killed by signal 9", False),
        ("exit 7", "exit status 7", False),
        ("echo 'Somewhere else'", "Somewhere else", False),
        ("echo 'Error: Unable to locate library Interval' >&2; exit 1", "library Interval", True),
    ],
)
def test_a_failed_probe_gives_coqs_own_reason(install, cli, probe, reason, blames_a_library):
    install(probe=probe)
    ran = cli("formal")
    assert ran.refused(reason) and ("apt-get" in ran.err) == blames_a_library


def is_running(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().split()[2] != "Z"
    except OSError:
        return False


@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP", "SIGKILL"])
def test_a_signal_leaves_no_coq_running_without_a_limit(install, tmp_path, name):
    install()
    (tmp_path / "scratch").mkdir()
    places = {"HERMITE_VERIFY_CACHE": tmp_path / "cache", "TMPDIR": tmp_path / "scratch"}
    environment = ENVIRONMENT | {key: str(v) for key, v in (places | {"PATH": tmp_path}).items()}
    with subprocess.Popen(
        [sys.executable, "-m", "verify.formal", "--jobs", "1"],
        env=environment,
        preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL),  # even under nohup
    ) as command:
        while not (tmp_path / "pid").exists():
            assert command.poll() is None
            time.sleep(0.05)
        coq = int((tmp_path / "pid").read_text())
        for _ in range(600):  # the system is given the limit just after Coq starts
            if limited := "3601" in Path(f"/proc/{coq}/limits").read_text().splitlines()[1]:
                break
            time.sleep(0.05)
        command.send_signal(getattr(signal, name))
    assert limited and command.returncode == -getattr(signal, name)
    if name == "SIGKILL":
        os.kill(coq, signal.SIGKILL)
    else:
        assert not is_running(coq) and not list((tmp_path / "scratch").iterdir())
