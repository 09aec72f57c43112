"""--dim in the commands and the API, against routes that know nothing of sectors."""

from fractions import Fraction

import numpy as np
import oracles
import pytest
from support import document, encloses, forged

from verify.calibration import enclose_p_value, enclose_quantile
from verify.certify.files import loads
from verify.certify.kinds import judge
from verify.check import check_certificate, check_file
from verify.exact.verdicts import Refused, Undecided
from verify.poles import enclose_pole, enclose_poles, judge_claim
from verify.spectrum import enclose_spectrum

ESTIMATES = list(oracles.DIRECTIONS)
# At d = 2 and beta = 1, computed apart from this package in floating point.
PLANE = [
    ("0.0530103771415815791915216", 2, [1]),
    ("0.0358585443789983799557459", 1, [0]),
    ("0.0251242526117172399186214", 2, [2]),
    ("0.0212862362522081877036765", 2, [3]),
    ("0.00813061875578334874772411", 2, [4]),
    ("0.0058500402765245945637081", 2, [1]),
    ("0.00348336683345869978966359", 1, [0]),
    ("0.00310562001514185853949585", 4, [3, 5]),
]


def test_the_plane_has_the_known_eigenvalues_multiplicities_and_degrees(cli, tmp_path):
    ran = cli("spectrum --dim 2 --beta 1 --count 8 --json --out", tmp_path / "s.json")
    assert ran.code == 0 and check_file(tmp_path / "s.json").trusted == "integers"
    for result, (value, multiplicity, degrees) in zip(ran.json["results"], PLANE, strict=True):
        assert encloses(result, value, 30, 1e-23)
        assert (result["multiplicity"], result["degrees"]) == (multiplicity, degrees)


@pytest.mark.parametrize("estimate", ESTIMATES)
@pytest.mark.parametrize(("dim", "beta", "points"), [(2, 0.5, 24), (3, 0.2, 10)])
def test_the_spectrum_is_that_of_the_kernel_on_a_product_grid(estimate, dim, beta, points):
    found = enclose_spectrum(
        beta=str(beta), dim=dim, estimate=estimate, count=13 - 3 * dim
    ).eigenvalues
    repeated = [float(e.lower) for e in found for _ in range(e.multiplicity)]
    truth = oracles.gauss_hermite_in(dim, beta, estimate, points)
    assert repeated == pytest.approx(truth[: len(repeated)], rel=1e-4)
    assert truth[len(repeated)] < 0.999 * repeated[-1]


def test_multiplicities_too_large_to_list_are_exact():
    found = enclose_spectrum(rho="0.5", dim=100, estimate="none", count=40, digits=8)
    assert max(e.multiplicity for e in found.eigenvalues) > 2**64
    assert check_certificate(found.certificate).verdict == "holds"


def test_two_sectors_cross_and_are_parted_on_each_side():
    def order(rho):
        found = enclose_spectrum(rho=rho, dim=2, count=4, digits=3).eigenvalues
        return [e.degrees for e in found]

    assert order("0.1") == [(1,), (3,), (0,), (2,)] and order("0.5") == [(1,), (0,), (2,), (3,)]


def test_two_values_that_cannot_be_parted_are_named():
    rho = enclose_pole(2, dim=2, digits=400).lower
    with pytest.raises(Undecided, match=r"of degrees (0 and 4|4 and 0), could not be separated"):
        enclose_spectrum(rho=rho, dim=2, count=12, digits=6, max_work=0.1)


def test_an_end_that_would_fall_on_a_pole_is_moved_off_it():
    first = enclose_spectrum(rho="0.9", dim=8, count=1, estimate="mean", digits=3).eigenvalues[0]
    assert 0.99e-8 < first.lower < first.upper != Fraction(1, 10**8)


def test_one_dimension_gives_the_papers_results_with_two_more_keys(cli):
    plain, one = (cli(f"spectrum --rho 0.5 --count 3 --json{flag}") for flag in ("", " --dim 1"))
    for before, after in zip(plain.json["results"], one.json["results"], strict=True):
        assert after == before | {"multiplicity": 1, "degrees": [before["parity"] == "odd"]}
        assert "degrees" not in before
    assert enclose_pole(3, dim=1) == enclose_pole(3)
    assert enclose_p_value(2, beta=1, dim=1, digits=4).certificate.kind == "p_value"


def test_the_radial_poles_of_the_plane_are_the_known_ones(cli):
    first, second = cli("poles --dim 2 --j 1-2 --json").json["results"]
    assert encloses(first, "0.5588118661763837405832319142", 30, 1e-27)
    assert encloses(second, "0.7102657504625088217095697834", 30, 1e-27)
    rho = Fraction(second["lower"])
    assert encloses(second["eigenvalue"], (1 - rho) ** 2 * rho**4, 27) and "paper" not in first


@pytest.mark.parametrize(("dim", "j"), [(3, 1), (50, 1), (50, 4), (100, 2)])
def test_a_radial_eigenvalue_is_on_the_pole_at_the_weight_found(dim, j):
    pole = enclose_pole(j, dim=dim, estimate="variance")
    found = enclose_spectrum(rho=round(pole.lower, 20), dim=dim, count=5 * j + 2, digits=12)
    radial = [e for e in found.eigenvalues if e.degrees == (0,)][j - 1]
    assert encloses(radial, pole.eigenvalue.lower, 12, 1e-15)


def test_a_folder_keeps_the_poles_of_each_dimension_apart(tmp_path):
    for dim in (1, 2, 3):
        assert enclose_poles([1, 2], dim=dim, digits=8, out=tmp_path).kept == ()
    (tmp_path / "pole-001-dim-3.json").replace(tmp_path / "pole-001-dim-2.json")
    again = enclose_poles([1, 2], dim=2, digits=8, out=tmp_path)
    assert (again.kept, again.replaced, again.increasing) == ((2,), (1,), True)


def test_a_claim_about_a_radial_pole_is_judged(cli):
    assert judge_claim(1, "0.55", "0.56", dim=2).proof.certificate.kind == "bhep_pole"
    assert cli("poles --dim 2 --j 1 --claim 0.55 0.56").code == 0
    assert cli("poles --dim 2 --j 1 --claim 0.71 0.72").code == 1


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("poles --dim 2 --j 1 --estimate mean", "estimate variance or both"),
        ("poles --j 1 --estimate none", "estimate variance or both"),
        ("poles --dim 2 --j 1 --at 0.5", "one dimension"),
        ("poles --dim 2 --limit", "one dimension"),
        ("poles --dim 2 --j 1 --terms 50", "one dimension"),
        ("poles --dim 2 --j 1000000000", "--max-work"),
        ("spectrum --dim 0 --rho 0.5", "1 or more"),
        ("calibration --dim 101 --rho 0.5 --pvalue 1", "limit of 100"),
    ],
)
def test_what_cannot_be_asked_is_refused_in_a_line(cli, line, cause):
    assert cli(line).refused(cause)


@pytest.mark.parametrize(("statistic", "p"), [("0.6", "0.03348187617"), ("2", "6.5788322853e-8")])
def test_the_p_values_of_the_plane_are_the_known_ones(statistic, p):
    assert encloses(enclose_p_value(statistic, beta=1, dim=2), p, 12, 1e-9)


@pytest.mark.parametrize("estimate", ESTIMATES)
@pytest.mark.parametrize("level", ["0.05", "0.95"])
def test_a_quantile_has_its_level_under_the_kernels_own_eigenvalues(estimate, level):
    found = enclose_quantile(level, beta="0.75", dim=2, estimate=estimate, digits=8)
    weights = oracles.gauss_hermite_in(2, 0.75, estimate, 24)[:150]
    tail = oracles.imhof(weights, float(found.lower), 20000, 40000)
    assert tail == pytest.approx(1 - float(level), abs=1e-6)
    assert 0 < found.upper - found.lower <= found.lower / 10**7


def test_the_law_in_fifty_dimensions_is_that_of_a_simulated_sum():
    found = enclose_spectrum(rho="0.02", dim=50, count=60, digits=10).eigenvalues
    random = np.random.default_rng(1)
    sums = sum(float(e.lower) * random.chisquare(float(e.multiplicity), 100_000) for e in found)
    quantile = enclose_quantile("0.9", rho="0.02", dim=50, digits=6)
    assert np.mean(sums > float(quantile.lower)) == pytest.approx(0.1, abs=0.004)


@pytest.mark.parametrize(("rho", "dim"), [("1e-9", 100), ("0.5", 50), ("0.9", 8)])
def test_a_p_value_at_a_far_quantile_gives_its_level_back(rho, dim):
    ends = enclose_quantile(1 - Fraction(1, 10**30), rho=rho, dim=dim, digits=6)
    low, high = (enclose_p_value(q, rho=rho, dim=dim, digits=9) for q in (ends.lower, ends.upper))
    assert 0.5 < high.upper * 10**30 < 1 < low.lower * 10**30 < 2


def test_extreme_statistics_get_bounds_and_never_zero():
    far, near, none = (enclose_p_value(q, beta=1, dim=5) for q in ("1e9", "1e-9", "0"))
    assert (far.lower, far.upper) == (0, Fraction(1, 10**4000))
    assert 1 - Fraction(1, 10**12) <= near.lower < near.upper == 1 == none.upper


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("bhep_p_value", {"statement.dim": 1}),
        ("bhep_p_value", {"statement.dim": 3}),
        ("bhep_p_value", {"statement.statistic": "2.00001"}),
        ("bhep_p_value", {"statement.estimate": "variance"}),
        ("bhep_quantile", {"statement.dim": 3}),
        ("bhep_quantile", {"statement.level": "0.9501"}),
    ],
)
def test_a_forged_law_is_false(name, changes):
    outcome = judge(loads(forged(name, changes)))
    assert outcome.verdict == "fails" and "is false" in outcome.words


@pytest.mark.parametrize("name", ["bhep_spectrum", "bhep_pole", "bhep_quantile", "bhep_p_value"])
def test_a_huge_dimension_and_the_first_format_are_refused(name):
    assert document(name)["format"] == 2
    for changes in ({"statement.dim": 10**14}, {"statement.dim": 0}, {"format": 1}):
        with pytest.raises(Refused):
            judge(loads(forged(name, changes)))
