import json
import shutil
import sys
from dataclasses import replace

import pytest
from support import ALL_SAMPLES, CERTIFICATES, SAMPLES, document, forged, python

from verify import Refused
from verify.certify.files import load
from verify.check import check_certificate
from verify.exact.certificate import RULES

INTEGER = [path for name, path in ALL_SAMPLES.items() if document(name)["kind"] in RULES]
TEXT = (SAMPLES / "point.json").read_text()


@pytest.mark.parametrize("flag", ["-S", "-O", "-OO"])
def test_verdicts_need_no_library_and_no_assert(flag, tmp_path):
    (tmp_path / "lie.json").write_text(forged("pole", {"statement.j": 4}))
    ran = python(flag, "-m", "verify.check", "--json", *INTEGER, tmp_path / "lie.json")
    verdicts = [result["verdict"] for result in json.loads(ran.stdout)["results"]]
    assert (ran.returncode, verdicts) == (1, ["holds"] * len(INTEGER) + ["fails"])


def test_a_kind_that_needs_a_missing_library_says_so():
    ran = python("-S", "-m", "verify.check", SAMPLES / "identity.json")
    assert ran.returncode == 2 and b"needs the library sympy" in ran.stderr


def test_the_output_gives_the_statement_what_was_trusted_and_the_lemmas(cli):
    words = cli(
        "check", SAMPLES / "pole-lambert.json", SAMPLES / "identity.json", SAMPLES / "limit.json"
    ).words
    assert "0.87931690045595 < rho_3 < 0.87931690045599" in words
    assert all(
        part in words for part in ("exact integer", "(sympy)", "(Arb)", "Theorem 7", "all 3")
    )


@pytest.mark.parametrize("position", [1, 3, 5])
def test_one_forgery_among_many_fails_the_folder(cli, tmp_path, position):
    for j in range(1, 6):
        shutil.copy(CERTIFICATES / f"pole-00{j}.json", tmp_path)
    (tmp_path / f"pole-00{position}.json").write_text(forged("pole", {"witness.cut.terms": 1}))
    ran = cli("check", tmp_path)
    assert (
        ran.code == 1 and "fails: 1 of 5" in ran.out and "does not prove its statement" in ran.words
    )


RESAVED = {
    "byte-order mark": TEXT.encode("utf-8-sig"),
    "UTF-16": TEXT.encode("utf-16"),
    "UTF-16 with no mark": TEXT.encode("utf-16-be"),
    "CRLF": TEXT.replace("\n", "\r\n").encode(),
    "sorted keys and tabs": json.dumps(document("point"), sort_keys=True, indent="\t").encode(),
    "one line": json.dumps(document("point"), separators=",:").encode(),
    "escaped slashes": TEXT.replace("/", "\\/").encode(),
}


@pytest.mark.parametrize("form", RESAVED)
def test_a_certificate_saved_again_checks_the_same(cli, tmp_path, form):
    (path := tmp_path / "point.json").write_text(TEXT)
    before = cli("check", path)
    path.write_bytes(RESAVED[form])
    assert cli("check", path) == before and before.code == 0


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (TEXT[:90].encode(), "JSON"),
        (b"rho = 0.5", "JSON"),
        (b"\x89PNG\0\0\0\x81\0", "not a text"),
    ],
)
def test_an_unreadable_file_gets_one_line(cli, tmp_path, data, cause):
    (tmp_path / "bad.json").write_bytes(data)
    assert cli("check", tmp_path / "bad.json").refused("bad.json", cause)


def test_nothing_to_check_is_an_error(cli, tmp_path):
    assert cli("check", tmp_path).refused("nothing to check")
    assert cli("check", tmp_path / "absent.json").refused("absent.json", "check the path")
    assert cli("check", "").refused("empty")
    assert cli("check", "x" * 5000).refused("cannot read")


def test_text_from_a_file_cannot_put_control_codes_on_the_terminal(cli, tmp_path):
    codes = "\x1b[2J\x9b\r\u202e"
    for changes in ({codes: 1}, {"statement.lower": codes}, {"kind": codes}):
        (tmp_path / "bad.json").write_text(forged("pole", changes))
        assert cli("check", tmp_path / "bad.json").err[:-1].isprintable()
    if sys.platform != "win32":
        (tmp_path / "bad.json").unlink()
        shutil.copy(SAMPLES / "pole.json", tmp_path / f"{codes}.json")
        assert cli("check", tmp_path).out.replace("\n", "").isprintable()


def eigenvalues(count, exponent=0):
    return [
        {"parity": "odd", "lower": f"{n}e-{exponent}", "upper": f"{n + 1}e-{exponent}"}
        for n in range(count, 0, -1)
    ]


NEAR_ONE = {"statement.lower": "0.99999995", "statement.upper": "0.99999996"}
ABSURD = {
    "terms": lambda: forged("pole", {"witness.cut.terms": 10**9}),
    "closed forms": lambda: forged("pole", {"witness.cut.split": 10**9}),
    "bits": lambda: forged("pole", {"witness.cut.bits": 10**9}),
    "j": lambda: forged("pole", {"statement.j": 10**12}),
    "growth": lambda: forged("pole", {"statement.j": 10**5, "statement.lower": "1e-60"}),
    "orders": lambda: forged("pole-far", {"witness.cut.terms": 10**5}),
    "closed forms of an expansion": lambda: forged("pole-far", {"witness.cut.split": 10**9}),
    "growth of an expansion": lambda: forged("pole-far", {"statement.lower": "0.5"}),
    "terms of a slope": lambda: forged("pole-slope", {"statement.j": 10**7, **NEAR_ONE}),
    "growth of a slope": lambda: forged(
        "pole-slope", {"statement.j": 10**5, "statement.lower": "1e-12"}
    ),
    "logarithm": lambda: forged("point-expansion", {"statement.rho": "1e-9"}),
    "long moments": lambda: forged(
        "point-expansion",
        {"statement.rho": "0." + "9" * 20_000, "witness.bits": 70_000, "witness.terms": 300},
    ),
    "exponent": lambda: forged("pole", {"statement.lower": "1e-999999999"}),
    "digits": lambda: forged("pole", {"statement.lower": "0." + "7" * 10**7}),
    "surd": lambda: forged("surd", {"statement.rho": "1e-99999"}),
    "nesting": lambda: "[" * 10**5,
    "small values": lambda: "[" + "[]," * 5_000_000 + "0]",
    "size": lambda: " " * (17 << 20) + TEXT,
    "many exponents": lambda: forged(
        "spectrum", {"statement.eigenvalues": eigenvalues(5000, 99999)}
    ),
    "escaped exponents": lambda: forged(
        "spectrum", {"statement.eigenvalues": eigenvalues(5000, 99999)}
    ).replace("e-9", "\\u0065-9"),
    "many eigenvalues": lambda: forged(
        "spectrum", {"statement.eigenvalues": eigenvalues(20_000, 9)}
    ),
    "many pieces": lambda: forged(
        "unique_crossing", {"witness.pieces": lambda p: [p[0] | {"terms": 10**4}] * 10**4}
    ),
    "m": lambda: forged("crossing", {"statement.m": 10**9}),
    "quantile": lambda: forged("quantile", {"witness.bits": 30_000}),
    "p-value": lambda: forged("p_value", {"witness.bits": 10**14}),
    "limit": lambda: forged("limit", {"witness.bits": 10**9}),
    "quadrature": lambda: forged("quadrature", {"statement.largest": 10**6}),
}
CAPPED = (
    "import resource, runpy; resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30));"
    "runpy.run_module('verify.check', run_name='__main__')"
)


@pytest.mark.skipif(sys.platform != "linux", reason="the memory cap is Linux's")
@pytest.mark.parametrize("excess", ABSURD)
def test_absurd_work_is_refused_under_a_memory_cap(tmp_path, excess):
    (tmp_path / "absurd.json").write_text(ABSURD[excess]())
    ran = python("-c", CAPPED, tmp_path / "absurd.json")
    assert (ran.returncode, ran.stdout, ran.stderr.count(b"\n")) == (2, b"", 1)
    assert b"limit" in ran.stderr or excess == "nesting"


def test_the_budget_is_the_users_to_set(cli):
    assert cli("check --max-work 1e-9", SAMPLES / "pole.json").refused("--max-work")
    assert cli("check --max-work 1e6", SAMPLES / "pole.json").code == 0


@pytest.mark.parametrize(
    ("name", "changes"),
    [("surd", {"bound": "E_1_Lower"}), ("spectrum", {"estimate": "Both"}), ("pole", {"j": -3})],
)
def test_a_certificate_in_memory_is_held_to_the_format_too(name, changes):
    true = load(SAMPLES / f"{name}.json")
    with pytest.raises(Refused):
        check_certificate(replace(true, statement=replace(true.statement, **changes)))


@pytest.mark.parametrize(
    ("name", "version"), [("pole", 2), ("spectrum", 2), ("pole-far", 1), ("pole-slope", 1)]
)
def test_format_2_holds_all_that_format_1_does_but_not_the_reverse(cli, tmp_path, name, version):
    (tmp_path / "file.json").write_text(forged(name, {"format": version}))
    ran = cli("check", tmp_path)
    assert ran.code == 0 if version == 2 else ran.refused("write the file in format 2")
