"""Each limit in the manual is itself accepted, and what lies past it is refused by name."""

import json

import pytest
from support import ROOT, forged

from verify import Refused
from verify.certify.files import loads, require_modest
from verify.exact.numbers import parse

SAMPLE = f"sample {ROOT / 'docs' / 'rayon.txt'} --replicates 0 --digits 2"
LAW = "calibration --digits 2"
NINES = "0." + "9" * 100


@pytest.mark.parametrize(
    ("task", "bound", "past", "words"),
    [
        ("poles --j {}", 10**14, 10**14 + 1, "100,000,000,000,000"),
        ("poles --j {} --at 0.999999999999999", 10**14, 10**14 + 1, "100,000,000,000,000"),
        ("poles --j {} --claim 0.5 " + NINES, 10**14, 10**14 + 1, "100,000,000,000,000"),
        ("poles --j 1 --digits 3 --dim {}", 100, 101, "100"),
        ("spectrum --count 2 --rho {}", "1e-13", "9e-14", "1e-13"),
        ("spectrum --count 2 --beta {}", "3.17e-7", "3.16e-7", "3.17e-7"),
        ("spectrum --count 1 --beta 1 --dim {}", 100, 101, "100"),
        (LAW + " --quantile 0.5 --rho {}", "1e-9", "9e-10", "1e-9"),
        (LAW + " --pvalue 1 --rho {}", "0.9951", "0.9952", "0.9951"),
        (LAW + " --pvalue 1e-24 --beta {}", "3.17e-5", "3.16e-5", "3.17e-5"),
        (LAW + " --rho 0.2 --quantile {}", "1e-100", "9e-101", "1e-100"),
        (LAW + " --rho 0.2 --quantile {}", NINES, NINES + "1", "1e-100"),
        (LAW + " --rho 0.2 --pvalue {}", "1e99999", "1e100000", "five-digit"),
        (LAW + " --rho 0.2 --pvalue {}", "1e-99999", "1e-100000", "five-digit"),
        (LAW + " --beta 1 --quantile 0.95 --dim {}", 100, 101, "100"),
        (SAMPLE + " --rho {}", "0.000898", "0.000897", "0.000898"),
        (SAMPLE + " --beta {}", "0.03", "0.029", "0.03"),
    ],
    ids=lambda value: str(value)[:40],
)
def test_a_quick_task_is_done_at_its_limit(cli, task, bound, past, words):
    assert cli(task.format(bound)).code == 0
    assert cli(task.format(past)).refused("limit", words)


@pytest.mark.parametrize(
    ("task", "bound", "past", "words"),
    [
        ("poles --j 3 --digits {}", 50_000, 50_001, "50,000"),
        ("poles --limit --digits {}", 50_000, 50_001, "50,000"),
        ("poles --j 1-{}", 100_000, 100_001, "100,000"),
        ("crossings --digits {}", 50_000, 50_001, "50,000"),
        ("crossings --m 1-{}", 100_000, 100_001, "100,000"),
        ("crossings --unique --m {}", 10**7, 10**7 + 1, "10,000,000"),
        ("spectrum --rho 0.5 --count {}", 10_000, 10_001, "10,000"),
        ("spectrum --rho 0.5 --count 4 --digits {}", 50_000, 50_001, "50,000"),
        ("spectrum --rho 0.5 --digits 10000 --count {}", 100, 101, "certificate holds"),
        ("spectrum --rho 1e-11 --count {}", 8995, 8997, "certificate holds"),
        ("spectrum --rho {}", "0.999", "0.9992", "0.999"),
        ("spectrum --beta {}", 1110.6, 1110.7, "1110.6"),
        ("calibration --pvalue 1 --beta {}", 203.5, 203.6, "203.5"),
        ("calibration --rho 0.5 --pvalue 1 --digits {}", 10_000, 13_000, "10,000"),
        ("calibration --rho 0.5 --quantile 0.9 --digits {}", 10_000, 13_000, "10,000"),
    ],
)
def test_only_the_work_budget_stops_a_long_task_at_its_limit(cli, task, bound, past, words):
    assert cli(task.format(bound), "--max-work", 1e-9).refused("--max-work")
    assert cli(task.format(past), "--max-work", 1e-9).refused("limit", words)


def test_a_number_may_have_120000_characters():
    assert parse("0" * 119_999 + "7") == 7
    with pytest.raises(Refused, match="120,000"):
        parse("0" * 120_000 + "7")


def test_a_certificate_may_fill_16_megabytes(cli, tmp_path):
    text = forged("surd")
    for name, size in (("full.json", 16 << 20), ("over.json", (16 << 20) + 1)):
        (tmp_path / name).write_text(text.ljust(size))
    assert cli("check", tmp_path / "full.json").code == 0
    assert cli("check", tmp_path / "over.json").refused("16 MB")


def test_a_certificate_may_list_the_most_eigenvalues_that_can_be_asked_for():
    def listing(count):
        space = {"degree": 3, "multiplicity": "7", "lower": "0.1", "upper": "0.2"}
        return forged("bhep_spectrum", {"statement.eigenvalues": [space] * count})

    assert len(loads(listing(10_000)).statement.eigenvalues) == 10_000
    with pytest.raises(Refused, match="100,000 values"):
        loads(listing(20_000))


def test_the_squared_digit_counts_may_add_up_to_4e10():
    numbers = ["7" * 100_000] * 4
    require_modest(json.dumps(numbers, separators=("", "")).strip("[]"))
    with pytest.raises(Refused, match="limit on digits"):
        require_modest(json.dumps([*numbers, "7"]))


def test_a_spectrum_too_long_for_its_file_is_refused_before_the_work(cli, tmp_path):
    task = "spectrum --rho 0.5 --max-work 1e-9 --count {} --out"
    assert cli(task.format(9000), tmp_path / "s.json").refused("certificate file", "drop --out")
    assert cli(task.format(8000), tmp_path / "s.json").refused("--max-work")
