"""What every command does with bad input, with its output, and when it is stopped."""

import os
import signal
import subprocess
import sys
import time

import pytest
from support import ENVIRONMENT, RAYON, python

from verify.check import check_file

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals, devices or terminals")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("poles", "--j 3"),
        ("poles --j 0", "kappa_0 is never an eigenvalue"),
        ("poles --j -3", "1 or more"),
        ("poles --j 2.5", "whole number"),
        ("poles --j 5-1", "empty"),
        ("poles --j 1,,2", "whole number"),
        ("poles --j 1-999999999999", "limit"),
        ("poles --j 999999999999999", "limit"),
        ("poles --j 1000000 --digits 20000", "--max-work"),
        ("poles --j 1-90000", "--max-work"),
        ("poles --j 3 --digits 0", "1 or more"),
        ("poles --j 3 --digits 999999999", "limit"),
        ("poles --j 3 --terms 1000000000", "--max-work"),
        ("poles --j 3 --terms 2", "N >= j"),
        ("poles --j 3 --jobs 0", "--jobs"),
        ("poles --j 3 --max-work nan", "seconds"),
        ("poles --j 3 --claim 0.9 0.8", "reversed"),
        ("poles --j 3 --claim 0.5 1.5", "between 0 and 1"),
        ("poles --j 3 --claim 0,8 0,9", "write it like"),
        ("poles --j 1,2 --at 0.5", "single j"),
        ("poles --j 1 --at 1", "between 0 and 1"),
        ("poles --j 1 --at 1e999999999", "exponent"),
        ("poles --j 1 --method split --at 0." + "9" * 500, "--max-work"),
        ("poles --limit --digits 20000", "--max-work"),
        ("poles --limit --j 1-1000 --max-work 0.5", "past the limit of 0.5"),
        ("spectrum", "--rho"),
        ("spectrum --rho 0", "between 0 and 1"),
        ("spectrum --rho -1/2", "between 0 and 1"),
        ("spectrum --rho 0.5 --beta 1", "not allowed"),
        ("spectrum --beta 0", "positive"),
        ("spectrum --beta 1e9", "beta is past the limit"),
        ("spectrum --beta 1e-99", "beta is past the limit"),
        ("spectrum --rho 0.5 --count 0", "1 or more"),
        ("spectrum --rho 0.99 --count 1000 --digits 1000", "--max-work"),
        ("spectrum --rho 0.5 --estimate all", "variance"),
        ("crossings --m 0", "1 or more"),
        ("crossings --m 5000000", "--max-work"),
        ("calibration --rho 0.5", "--quantile"),
        ("calibration --rho 0.5 --quantile 95", "type 0.95"),
        ("calibration --rho 0.5 --quantile 0.9 1", "between 0 and 1"),
        ("calibration --rho 0.5 --quantile 1e-200", "limit"),
        ("calibration --rho 0.9999 --pvalue 1", "rho is past the limit"),
        ("calibration --rho 0.5 --pvalue nan", "number"),
        ("calibration --rho 0.5 --pvalue 1 --digits 9000", "--max-work"),
        ("calibration --rho 0.99 --quantile 0.5 --digits 20000", "limit"),
        ("identities overlap", "try overlaps"),
        ("sample absent.csv", "check the path"),
        ("sample absent.csv --beta 0.001", "limit"),
        ("--only Theorem7", "did you mean Theorem 7"),
        ("--certificates absent", "not a folder"),
        ("pole", "poles"),
    ],
    ids=lambda text: text[:50],
)
def test_bad_input_gets_one_line_and_exit_2(cli, line, cause):
    assert cli(line).refused(cause)


@pytest.mark.parametrize(
    "line",
    ["poles --j 1 --out", "spectrum --rho 0.5 --out", "poles --j 1-2 --out", "--html", "--rebuild"],
)
def test_an_unwritable_target_is_refused_and_nothing_is_damaged(cli, tmp_path, line):
    (tmp_path / "mine").write_text("precious")
    assert cli(line, tmp_path / "mine" / "below").refused("cannot write")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["precious"]


def test_a_write_that_fails_halfway_leaves_the_old_file(cli, tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    (tmp_path / "mine").write_text("precious")
    monkeypatch.setattr(os, "fsync", full)
    assert cli("poles --j 1 --out", tmp_path / "mine").refused("No space")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["precious"]


@posix
def test_a_special_file_is_not_replaced_and_a_link_is_followed(cli, tmp_path):
    os.mkfifo(tmp_path / "pipe")
    assert cli("poles --j 1 --out", tmp_path / "pipe").refused("not a plain file")
    (tmp_path / "link").symlink_to(tmp_path / "target")
    assert cli("poles --j 1 --out", tmp_path / "link").code == 0
    assert (tmp_path / "link").is_symlink() and check_file(tmp_path / "target").verdict == "holds"


def test_without_out_nothing_is_written(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert cli("poles --j 1-2").code == cli("crossings").code == 0
    assert not list(tmp_path.iterdir())


def test_an_unexpected_exception_exits_70(cli, monkeypatch):
    monkeypatch.delenv("VERIFY_DEBUG", raising=False)
    monkeypatch.setattr("verify.finders.poles.find_exceptional_weight", lambda *_: [][0])
    ran = cli("poles --j 1")
    assert (ran.code, ran.out, ran.err.count("\n")) == (70, "", 1)


def test_a_command_loads_only_the_libraries_it_needs():
    code = "import sys, verify.poles as p; p.main(['--j', '3']); print(*sys.modules)"
    loaded = set(python("-c", code).stdout.decode().split())
    assert "flint" in loaded and not loaded & {"sympy", "numpy", "mpmath", "matplotlib", "rich"}


def test_an_ascii_terminal_gets_clean_output(tmp_path):
    (tmp_path / "data").write_text("\n".join(map(str, ["Stärke", *RAYON])), encoding="utf-8")
    ran = python(
        "-m", "verify.sample", tmp_path / "data", environment={"PYTHONIOENCODING": "ascii"}
    )
    assert (ran.returncode, ran.stderr) == (0, b"") and b"St\\xe4rke" in ran.stdout


def hear_ctrl_c():
    """A shell starts background jobs, and so perhaps these tests, with SIGINT ignored."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def start(*arguments, **streams):
    command = [sys.executable, "-m", *map(str, arguments)]
    return subprocess.Popen(
        command,
        env=ENVIRONMENT | {"TERM": "xterm"},
        start_new_session=True,
        preexec_fn=hear_ctrl_c,
        **streams,
    )


@posix
@pytest.mark.parametrize("arguments", [("--j", 3), ("--help",)])
def test_a_closed_pipe_ends_quietly(arguments):
    reader, writer = os.pipe()
    os.close(reader)
    with start("verify.poles", *arguments, stdout=writer, stderr=subprocess.PIPE) as process:
        os.close(writer)
        assert process.stderr.read() == b""
    assert process.returncode in (141, 0 if "--help" in arguments else 141)


@posix
@pytest.mark.parametrize("jobs", [1, 2])
def test_ctrl_c_ends_with_one_line_and_whole_files(tmp_path, jobs):
    arguments = "verify.poles", "--j", "1-3000", "--jobs", jobs, "--out", tmp_path
    with start(*arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        while len(list(tmp_path.glob("*.json"))) < 3 and process.poll() is None:
            time.sleep(0.01)
        os.killpg(process.pid, signal.SIGINT)
        out, err = process.communicate(timeout=120)
    assert (process.returncode, out, err.count(b"\n")) == (130, b"", 1) and b"interrupted" in err
    assert {check_file(path).verdict for path in tmp_path.iterdir()} == {"holds"}


@posix
def test_long_work_shows_progress_on_a_terminal():
    screen, terminal = os.openpty()
    with start(
        "verify.poles", "--j", "1-3000", stdout=subprocess.DEVNULL, stderr=terminal
    ) as process:
        os.close(terminal)
        shown = b""
        while b"%" not in shown:
            shown += os.read(screen, 4096)
        process.kill()
    os.close(screen)
    assert b"weights" in shown
