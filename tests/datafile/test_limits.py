import io
import os
import sys
import tracemalloc

import pytest
from files import HEIGHTS, gives, lines, read, refused, table
from hypothesis import given
from hypothesis import strategies as st
from support import ROOT, python

from verify import Refused
from verify.datafile import reading, request, source

linux = pytest.mark.skipif(sys.platform != "linux", reason="the cap on memory is Linux's")


def cap():
    import resource

    resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))


@linux
def test_a_small_file_is_read_under_a_cap_of_one_gigabyte():
    ran = python("-m", "verify.sample", ROOT / "docs" / "rayon.txt", preexec_fn=cap)
    assert ran.returncode == 0, ran.stderr


@linux
def test_an_oversized_file_is_refused_unread(tmp_path):
    (path := tmp_path / "large").touch()
    os.truncate(path, (1 << 30) + 1)
    ran = python("-m", "verify.sample", path, preexec_fn=cap)
    assert ran.returncode == 2 and b"past the limit of 1024 MB" in ran.stderr


def test_an_endless_pipe_is_refused_at_the_limit(monkeypatch):
    class Endless(io.RawIOBase):
        def read(self, size):
            return b"1\n" * (size // 2)

    monkeypatch.setattr(source, "MAX_MEGABYTES", 1)
    with pytest.raises(Refused, match="past the limit of 1 MB"):
        reading.samples_in(Endless(), request.Request())


def test_running_out_of_memory_gets_a_clear_message(cli, monkeypatch):
    def exhaust(*_):
        raise MemoryError

    monkeypatch.setattr(reading, "samples_in", exhaust)
    assert cli("sample", ROOT / "docs" / "rayon.txt").refused("out of memory")


@pytest.mark.parametrize(
    ("form", "options"),
    [
        (lambda values: lines("Run 2024", "x", *values, "# 5", "NA"), ""),
        (lambda values: lines("id,x", *(f"a{i},{v}" for i, v in enumerate(values))), ""),
        (lambda values: lines(*values, "7.5"), "--lines=-{}"),
        (lambda values: "x1 " + " ".join(values), ""),
        (lambda values: lines(*values, "9999"), "--missing 9999"),
    ],
)
def test_the_limit_on_values_is_itself_accepted_and_one_more_is_not(monkeypatch, form, options):
    monkeypatch.setattr(request, "MOST_VALUES", 24)
    assert len(read(form(HEIGHTS * 2), options.format(24)).values) == 24
    refused(form([*HEIGHTS * 2, "1.5"]), options.format(25), "past the limit of 24 values")


def test_memory_follows_the_column_and_not_the_file():
    content = "".join(f"{i * 7 % 101}.5,{'abcdefgh' * 250}\n" for i in range(15_000)).encode()
    tracemalloc.start()
    try:
        assert len(read(content).values) == 15_000
        assert tracemalloc.get_traced_memory()[1] < len(content) / 5
    finally:
        tracemalloc.stop()


def test_a_column_far_to_the_right_is_found():
    names = ",".join(f"v{k}" for k in range(900))
    gives(table([f"{names},height"], "{m}," * 900 + "{h}"), "--column height")


@pytest.mark.parametrize("block", [1, 2, 7, 30, 100])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_the_result_does_not_depend_on_where_the_blocks_end(monkeypatch, block, encoding):
    monkeypatch.setattr(source, "BLOCK", block)
    text = table(["# é", "tree,height", ",", "oak,NA"], '"{n}\né",{h}', ["", ""])
    data = gives(text.replace("\n", "\r\n").encode(encoding), missing=2)
    assert (data.last_line, data.skipped["blank"].count) == (27, 2)
    gives(" ".join(HEIGHTS).encode(encoding))


PIECES = [*HEIGHTS[:4], "1", "2020", "0", "x", "id", "NA", "BDL", "5%", "1,5", "Total", "---"]
PIECES += ["1e999", "[", "]", "#", '"', ",", ",", ";", "\t", " ", " ", "\0", ":", *"\n" * 9]
OPTIONS = ["", "--column 1", "--column x", "--columns 1,2", "--pool", "--header", "--no-header"]
OPTIONS += ["--lines 2-6", "--lines 3- --header", "--missing 1", "--decimal ,"]


@given(
    st.lists(st.sampled_from(PIECES), max_size=20),
    st.sampled_from(["", "{h}", "{i},{h}", "{n} {h}", "{n};{c}"]),
    st.lists(st.sampled_from(PIECES), max_size=9),
    st.sampled_from(OPTIONS),
)
def test_any_file_is_refused_or_has_each_line_accounted_for(above, row, below, options):
    text = "".join(above) + "\n" + table([], row) + "".join(below)
    try:
        data = read(text, options)
    except Refused:
        return
    if '"' not in text and "[" not in text and len(data.values) != 0 and not data.pooled:
        skipped = sum(tally.count for tally in data.skipped.values())
        rows = 1 if data.first_line == data.last_line else len(data.values) + data.missing.count
        assert rows + skipped + (data.header_line is not None) == len(
            text.rstrip("\0").splitlines()
        )


def test_a_pipe_that_claims_to_be_seekable_is_copied():
    class Pipe(io.BufferedReader):  # as on Windows
        def seekable(self):
            return True

        def seek(self, *_):
            return 5

        def tell(self):
            return 0

    source_end, sink = os.pipe()
    os.write(sink, lines(*HEIGHTS).encode())
    os.close(sink)
    with Pipe(io.FileIO(source_end)) as pipe:
        assert len(reading.samples_in(pipe, request.Request())[0].data.values) == 12
