"""Made-up data files, and what the reader makes of them."""

import io
import shlex

import numpy as np
import pytest

from verify import Refused
from verify.console.options import Parser
from verify.console.reading import add_options, request_from
from verify.datafile.reading import samples_in

HEIGHTS = ["12.5", "14.25", "11.8", "19.4", "13.1", "12.9"]
HEIGHTS += ["15.75", "10.2", "13.6", "22.3", "12.2", "14.9"]
MASSES = [61, 58, 73, 66, 70, 59, 64, 90, 62, 68, 65, 71]
NAMES = ["Ash", "Birch", "Cedar", "Elm", "Fir", "Hazel"]
NAMES += ["Larch", "Maple", "Oak", "Pine", "Rowan", "Yew"]


def lines(*parts, end="\n"):
    return end.join(map(str, parts)) + end


def table(above, pattern, below=(), heights=HEIGHTS):
    """A row has a number i, a height h (c with a decimal comma), a mass m, a name n, a group g."""
    rows = (
        pattern.format(i=i, h=h, c=str(h).replace(".", ","), m=m, n=n, g="ab"[i % 2])
        for i, (h, m, n) in enumerate(zip(heights, MASSES, NAMES, strict=True), start=1)
    )
    return lines(*above, *rows, *below)


def request(options):
    parser = Parser("verify.sample", "", [])
    add_options(parser)
    return request_from(parser.parse_args(shlex.split(options)))


def as_file(content):
    return io.BytesIO(content if isinstance(content, bytes) else content.encode())


def read(content, options=""):
    (sample,) = samples(content, options)
    return sample.data


def samples(content, options):
    return samples_in(as_file(content), request(options))


def gives(content, options="", values=HEIGHTS, missing=0, caution=None):
    """There must be a caution about the line `caution`, or else none at all."""
    data = read(content, options)
    assert data.values.tolist() == np.array(values, dtype=float).tolist()
    assert data.missing.count == missing
    assert [c.lines[0] for c in data.cautions][:1] == [caution][: bool(caution)], data.cautions
    return data


def refused(content, options, *causes):
    with pytest.raises(Refused) as refusal:
        read(content, options)
    assert all(cause in str(refusal.value) for cause in causes), refusal.value
    return str(refusal.value)


def doubted(content, options, line, *causes):
    """The refusal, or else the caution, that names this line."""
    try:
        found = [caution for caution in read(content, options).cautions if line in caution.lines]
        message = found[0].message
    except Refused as refusal:
        message = str(refusal)
    assert all(cause in message for cause in (f"line {line}", *causes)), message
    return message
