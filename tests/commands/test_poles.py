import json
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from fractions import Fraction
from multiprocessing import get_context

import oracles
import pytest
from oracles import mp
from support import encloses, python

from verify import Refused
from verify.certify.poles import PoleEnclosure
from verify.check import check_certificate, check_file
from verify.exact.poles import Pole
from verify.poles import (
    PoleRun,
    enclose_at,
    enclose_limit,
    enclose_pole,
    enclose_poles,
    judge_claim,
)

PRINTED_3 = "0.87931690045595 0.87931690045599"


@pytest.mark.parametrize("method", ["split", "lambert", "series", "expansion"])
@pytest.mark.parametrize(("j", "digits"), [(1, 1), (2, 14), (3, 30), (17, 55)])
def test_each_method_encloses_the_root_that_mpmath_finds(method, j, digits):
    pole, rho = enclose_pole(j, digits=digits, method=method), oracles.pole(j)
    assert encloses(pole, rho, digits)
    assert encloses(pole.beta, mp.sqrt(rho) / (1 - rho), digits - 3)
    assert encloses(pole.eigenvalue, (1 - rho) * rho ** (2 * j), digits - 3)
    assert check_certificate(pole.certificate).verdict == "holds"


def test_the_default_output_has_the_enclosure_and_its_evidence(cli):
    ran = cli("poles --j 3")
    assert ran.code == 0 and ran.out.startswith("holds: 0.879316900455966134734375831261 < rho_3")
    assert all(
        part in ran.words
        for part in ("beta_3", "H_3 in", "E_3 in", "tail of", "paper's", "Theorem 7")
    )
    assert max(map(len, ran.out.splitlines())) <= 100


def test_results_come_in_the_order_asked(cli):
    answer = cli("poles --j 9,1-2,9 --digits 1 --json").json
    assert [result["name"] for result in answer["results"]] == ["rho_9", "rho_1", "rho_2", "rho_9"]
    assert (answer["verdict"], answer["increasing"]) == ("holds", True)
    assert answer["results"][1]["paper"]["verdict"] == "holds"


def test_overlapping_enclosures_prove_no_order():
    poles = [judge_claim(j, "0.7", "0.9").proof for j in (1, 2)]
    assert not PoleRun(tuple(poles), (), ()).increasing


def test_a_large_j_and_many_digits_work(tmp_path, cli):
    far, long = (
        enclose_pole(20_000, digits=3),
        cli("poles --j 2 --digits 4400 --json --out", tmp_path / "p.json"),
    )
    assert 0.41729 < 20_000 * (1 - far.upper) < 20_000 * (1 - far.lower) < 0.41732
    assert len(long.json["results"][0]["lower"]) in range(4398, 4403)
    assert check_file(tmp_path / "p.json").verdict == "holds"


@pytest.mark.parametrize(
    ("arguments", "code", "words"),
    [
        (f"--j 3 --claim {PRINTED_3}", 0, "holds:"),
        (f"--j 3 --claim {PRINTED_3} --terms 400", 0, "lambert, N = 400 terms"),
        (f"--j 3 --claim {PRINTED_3} --terms 100", 3, "raise --terms"),
        (f"--j 2 --claim {PRINTED_3}", 1, "rho_2 lies below"),
        (f"--j 4 --claim {PRINTED_3}", 1, "rho_4 lies above"),
        ("--j 1 --claim 2/3 3/4", 0, "2/3 < rho_1 < 0.75"),
        ("--j 1 --claim 1e-30 0.99", 0, "holds:"),
        (
            "--j 1 --claim 0.71351870517303 0.71351870517305 --method series --terms 80",
            0,
            "200 bits",
        ),
        ("--j 3 --terms 100", 3, "raise --terms"),
        ("--j 1 --at 0.9 --terms 5", 0, "N = 5"),
        ("--j 1 --at 0.9 --terms 5 --digits 9", 3, "need more --terms"),
    ],
)
def test_a_claim_holds_fails_or_is_undecided(cli, arguments, code, words):
    ran = cli(f"poles {arguments}")
    assert ran.code == code and words in ran.words
    assert (
        cli(f"poles {arguments} --json").json["verdict"]
        == {0: "holds", 1: "fails", 3: "undecided"}[code]
    )


def test_a_claim_that_misses_by_1e_60_fails():
    near = enclose_pole(3, digits=60)
    assert judge_claim(3, near.upper, "0.9").verdict == "fails"
    assert judge_claim(3, near.lower, "0.9").verdict == "holds"


def test_a_wrong_guess_of_the_finder_is_never_printed_as_holding(cli, monkeypatch):
    monkeypatch.setattr("verify.finders.poles.find_exceptional_weight", lambda *_: Fraction("0.88"))
    ran = cli("poles --j 3")
    assert ran.code not in (0, 1) and "holds" not in ran.out


def test_no_certificate_is_written_for_a_claim_that_does_not_hold(cli, tmp_path):
    assert cli("poles --j 2 --claim 0.9 0.91 --out", tmp_path / "p.json").code == 1
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("j", "rho"), [(0, "0.5"), (0, "1e-9"), (1, "2/3"), (5, "0.01"), (40, "0.97")]
)
@pytest.mark.parametrize("method", ["split", "series"])
def test_values_at_a_point_have_their_digits(j, rho, method):
    found = enclose_at(j, rho, digits=20, method=method)
    assert encloses(found.E, oracles.criterion(j, rho), 20)
    assert encloses(found.H, oracles.lambert(j, rho), 20)
    assert check_certificate(found.certificate).verdict == "holds"


@pytest.mark.parametrize(
    "pool",
    [ThreadPoolExecutor, lambda n: ProcessPoolExecutor(n, get_context("spawn"))],
    ids=["threads", "processes"],
)
def test_any_executor_gives_the_same_enclosures(pool):
    with pool(2) as executor:
        assert enclose_poles(range(1, 30), executor=executor) == enclose_poles(range(1, 30))


def test_jobs_work_from_the_command_line(tmp_path):
    ran = python("-m", "verify.poles", "--j", "1-12", "--jobs", 2, "--json", "--out", tmp_path)
    assert (ran.returncode, ran.stderr, len(json.loads(ran.stdout)["results"])) == (0, b"", 12)
    assert len(list(tmp_path.iterdir())) == 12


def test_an_interrupted_run_loses_nothing_and_a_rerun_checks_what_is_there(tmp_path):
    def interrupt(done, _):
        if done == 6:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        enclose_poles(range(1, 9), out=tmp_path, progress=interrupt)
    first, cut_off, swapped, forged, coarse, last = sorted(tmp_path.iterdir())
    stamp = first.stat().st_ino, first.stat().st_mtime_ns
    cut_off.write_text(cut_off.read_text()[:50])
    swapped.write_text(last.read_text())
    forged.write_text(last.read_text().replace('"j": 6', '"j": 4'))
    coarse.unlink()
    enclose_poles([5], digits=8, out=tmp_path)
    again = enclose_poles(range(1, 9), out=tmp_path)
    assert (again.kept, again.replaced) == ((1, 6), (2, 3, 4, 5))
    assert again.poles == enclose_poles(range(1, 9)).poles
    assert (first.stat().st_ino, first.stat().st_mtime_ns) == stamp
    assert [check_file(path).verdict for path in tmp_path.iterdir()] == ["holds"] * 8


def test_the_limit_is_half_the_zero_that_mpmath_finds():
    def g(s):
        return mp.quad(lambda v: (v * v - 1) ** 2 / mp.expm1(s * (v * v - 1)), [0, 0.7, 2, 5, 12])

    found = enclose_limit(digits=32)
    with mp.workdps(45):
        assert g(2 * oracles.real(found.lower)) > 0 > g(2 * oracles.real(found.upper))
    middle = oracles.real((found.lower + found.upper) / 2)
    assert encloses(found, middle, 32) and encloses(
        found.eigenvalue, middle * mp.exp(-2 * middle), 32
    )


def rate_coefficient():
    """(2 L - G'' / G') / 24 of the rate theorem, with G as its series in values of zeta."""
    series = [(n - 0.5) * (n - 1.5) * mp.zeta(2.5 - n) / mp.factorial(n) for n in range(60)]

    def big_g(s):
        return mp.polyval(series[::-1], s)

    root = mp.findroot(big_g, 0.83)
    return (root - mp.diff(big_g, root, 2) / mp.diff(big_g, root)) / 24


def test_the_limit_and_its_next_term_are_compared_with_certified_poles(cli):
    answer = cli("poles --limit --digits 12 --json").json
    limit, _ = (float(found["lower"]) for found in answer["results"])
    constant = float(answer["next_term"]["lower"])
    assert constant == pytest.approx(0.5 + 0.25 / limit, abs=1e-11)
    assert answer["comparison"][-1]["j"] == 10**12
    coefficient = rate_coefficient()
    for row in answer["comparison"]:
        j, gap, excess = row["j"], float(row["gap"]["lower"]), float(row["excess"]["lower"])
        assert abs(limit - gap) < 0.2 / j + 1e-9 and abs(constant - excess) < 0.006 / j + 1e-8
        assert encloses(row["remainder"], coefficient * j / (j + 0.25), 9, 0.04 / j**2)


def test_the_next_term_is_shown_and_enclosed(cli):
    found = enclose_limit(digits=10)
    assert encloses(found.next_term, Fraction(1, 2) + 1 / (2 * (found.lower + found.upper)), 10)
    words = cli("poles --limit --j 10 --digits 5").words
    assert "c = 1/2 + 1 / (4 L) is in [1.099" in words and "1.0985072 -0.0056618664" in words


@pytest.mark.parametrize(
    "call",
    [
        lambda: enclose_pole(True),
        lambda: enclose_pole(2.0),
        lambda: enclose_pole(1, method="guess"),
        lambda: enclose_poles([]),
        lambda: enclose_poles(range(1, 10**12)),
        lambda: enclose_at(1, float("nan")),
    ],
)
def test_the_api_refuses_what_the_command_refuses(call):
    with pytest.raises(Refused):
        call()


def test_a_float_is_read_as_it_prints():
    assert judge_claim(1, 0.7, 0.8).claim == Pole(1, Fraction(7, 10), Fraction(4, 5))
    assert isinstance(judge_claim(1, 0.7, 0.8).proof, PoleEnclosure)
