"""The rules in several dimensions: their parts against definitions, and forged certificates."""

from fractions import Fraction
from math import comb

import pytest
from oracles import mp, real, sector_sum
from support import document, encloses, forged

from verify.exact.bhep import harmonics, lambert_sign, shared_degrees
from verify.exact.certificate import RULES, loads
from verify.exact.interval import Interval
from verify.exact.spectrum import Precision, count_in_sector, leading_degrees, secular_sums
from verify.exact.verdicts import Refused, Refuted, Undecided

SPACES = document("bhep_spectrum")["statement"]["eigenvalues"]
POLE = document("bhep_pole")["statement"]


def prove(name, changes=None):
    certificate = loads(forged(name, changes))
    return RULES[certificate.kind].prove(certificate.statement, certificate.witness)


def ends(lower, upper):
    return {"statement.lower": lower, "statement.upper": upper}


def listed(*spaces):
    return {"statement.eigenvalues": list(spaces)}


def test_the_true_certificates_hold_and_say_what_they_prove():
    spectrum, pole = prove("bhep_spectrum"), prove("bhep_pole")
    assert "in dimension 3, at beta = 1, estimating both, the 8 largest" in spectrum.words
    assert "x 18 from degree 3" in spectrum.words
    assert "eigenvalue 2 lands on the pole (1 - rho)^2 rho^4 at one rho, in (0.7102" in pole.words
    assert all("the sector theorem" in proved.relies_on[-1] for proved in (spectrum, pole))


def test_the_multiplicity_grows_with_each_eigenvalue_of_an_unperturbed_sector():
    """In the plane at rho = 1/2, odd level n is 2^-(n+2) and has n + 1 dimensions."""
    rows = (
        "1 2 0.12 0.13; 0 1 0.1 0.11; 2 2 0.06 0.07; 1 4 0.03 0.04; 0 1 0.02 0.025; "
        "2 4 0.015 0.016; 1 6 0.007 0.008"
    )
    spaces = [
        {"degree": int(degree), "multiplicity": count, "lower": lower, "upper": upper}
        for degree, count, lower, upper in map(str.split, rows.split(";"))
    ]
    plane = {"statement.dim": 2, "statement.estimate": "none", **listed(*spaces)}
    plane["statement.weight"] = {"parameter": "rho", "value": "1/2"}
    assert "(0.007, 0.008) x 6 from degree 1" in prove("bhep_spectrum", plane).words
    with pytest.raises(Refuted, match="multiplicity 6"):
        prove("bhep_spectrum", plane | {"statement.eigenvalues.-1.multiplicity": "4"})


@pytest.mark.parametrize("dim", [1, 2, 3, 7, 50])
def test_the_harmonics_of_degrees_n_and_below_by_twos_fill_the_level(dim):
    for n in range(9):
        single = [harmonics(dim, range(d, d + 1)) for d in range(n % 2, n + 1, 2)]
        assert sum(single) == harmonics(dim, range(n % 2, n + 1, 2)) == comb(n + dim - 1, n)
        assert n < 2 or harmonics(dim, range(n % 2 + 2, n + 1, 2)) == sum(single[1:])
    assert [harmonics(3, range(d, d + 1)) for d in range(5)] == [1, 3, 5, 7, 9]


def test_only_sectors_that_estimation_leaves_alone_share_their_eigenvalues():
    assert list(shared_degrees("both", 3, 3, 2)) == [3, 5, 7]
    assert list(shared_degrees("both", 3, 2, 2)) == [2]
    assert list(shared_degrees("variance", 1, 1, 2)) == [1]
    assert leading_degrees("none", 2) == [0, 1, 2]
    assert leading_degrees("mean", 2) == [0, 1, 2, 3]
    assert leading_degrees("variance", 2) == [0, 1, 2, 4]
    assert leading_degrees("both", 1) == [0, 1]


@pytest.mark.parametrize(("dim", "terms"), [(1, 3), (2, 3), (5, 3), (12, 4), (12, 9), (12, 80)])
def test_a_short_sum_with_its_tail_holds_the_whole_sum(dim, terms):
    x, q = Fraction(2, 5), Fraction(3)
    poles, *sums = secular_sums(Interval.of(x, 200), Interval.of(q, 200), terms, dim)
    assert poles == 2
    for power, found in enumerate(sums):
        found, truth = found.bounds(), sector_sum(dim, 0, x, q, power)
        assert real(found.lower) <= truth <= real(found.upper)
        assert terms < 80 or encloses(found, truth, 18)


def test_a_sum_that_stops_while_its_terms_grow_decides_nothing():
    with pytest.raises(Undecided, match="largest term"):
        secular_sums(Interval.of(Fraction(1, 2), 99), Interval.of(Fraction(1, 2), 99), 4, 12)


@pytest.mark.parametrize("degree", [0, 1, 2])
@pytest.mark.parametrize("dim", [2, 7])
def test_a_count_steps_exactly_at_the_zero_of_the_sectors_own_sum(dim, degree):
    rho, estimate = Fraction(1, 2), "mean" if degree == 0 else "both"
    between_poles = (1 + mp.mpf("1e-9"), 4 - mp.mpf("1e-9"))
    zero = mp.findroot(
        lambda q: sector_sum(dim, degree, rho * rho, q, 0) * (q - 1) * (q - 4),
        between_poles,
        solver="anderson",
    )
    for count, side in enumerate((-1, 1)):
        q = (Fraction(str(zero)) + Fraction(side, 10**20)) / rho**degree
        point = Interval.of(rho, 200), Interval.of(q, 200)
        assert count_in_sector(*point, estimate, degree, 90, dim) == count


@pytest.mark.parametrize(("dim", "j"), [(1, 1), (2, 3), (9, 2)])
def test_the_sign_of_the_lambert_sum_is_that_of_its_definition(dim, j):
    signs = []
    for rho in (Fraction(n, 20) for n in range(1, 17)):
        truth = sector_sum(dim, 0, rho**2, rho ** (-2 * j), 2, skip=j, centre=j)
        signs.append(lambert_sign(dim, j, rho, Precision(120, 200)))
        assert signs[-1] == mp.sign(truth)
    assert set(signs) == {-1, 1}


@pytest.mark.parametrize(
    ("name", "changes", "reason"),
    [
        ("bhep_spectrum", {"statement.eigenvalues.0.multiplicity": "2"}, "multiplicity 3"),
        ("bhep_spectrum", {"statement.eigenvalues.3.multiplicity": "10"}, "multiplicity 7"),
        ("bhep_spectrum", {"statement.eigenvalues.-1.multiplicity": "7"}, "multiplicity 18"),
        ("bhep_spectrum", {"statement.eigenvalues.-1.multiplicity": "37/2"}, "multiplicity 18"),
        ("bhep_spectrum", {"statement.eigenvalues.1.degree": 2}, "degree-2"),
        ("bhep_spectrum", {"statement.eigenvalues.0.upper": "0.03684925146901"}, "degree-1"),
        ("bhep_spectrum", {"statement.eigenvalues.-1.lower": "0.0019193787259"}, "degree-3"),
        ("bhep_spectrum", {"statement.eigenvalues.-1.lower": "0.0001"}, "exceed"),
        *(("bhep_spectrum", listed(*SPACES[:i], *SPACES[i + 1 :]), "exceed") for i in range(7)),
        ("bhep_spectrum", {"statement.dim": 4}, "exceed"),
        ("bhep_spectrum", {"statement.estimate": "none"} | listed(*SPACES[:3]), "exceed"),
        ("bhep_spectrum", {"statement.weight.value": "1.0001"}, "exceed"),
        ("bhep_pole", ends("0.7", POLE["lower"]), "above the upper"),
        ("bhep_pole", ends(POLE["upper"], "0.72"), "below the lower"),
        ("bhep_pole", {"statement.j": 1}, "below the lower"),
        ("bhep_pole", {"statement.j": 3}, "above the upper"),
        ("bhep_pole", {"statement.dim": 1}, "above the upper"),
        ("bhep_pole", {"statement.dim": 3}, "below the lower"),
    ],
)
def test_a_false_statement_is_refuted(name, changes, reason):
    with pytest.raises(Refuted, match=reason):
        prove(name, changes)


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("bhep_spectrum", {"witness.terms": 5}),
        ("bhep_spectrum", {"witness.bits": 30}),
        ("bhep_pole", {"witness.terms": 12}),
        ("bhep_pole", {"witness.bits": 30}),
        ("bhep_pole", {"witness.terms": 25} | ends("0.5", POLE["upper"])),
        ("bhep_pole", {"witness.terms": 25} | ends(POLE["lower"], "0.75")),
    ],
)
def test_a_poor_witness_proves_nothing(name, changes):
    with pytest.raises(Undecided, match=r"open|cannot be told"):
        prove(name, changes)


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("bhep_spectrum", {"statement.dim": 0} | listed(SPACES[0])),
        ("bhep_spectrum", {"statement.dim": 1}),
        ("bhep_spectrum", listed()),
        ("bhep_spectrum", listed(SPACES[1], SPACES[0])),
        ("bhep_spectrum", {"statement.eigenvalues.-1.degree": 5}),
        ("bhep_spectrum", {"statement.eigenvalues.-1.lower": "0"}),
        ("bhep_pole", {"statement.dim": 0}),
        ("bhep_pole", {"statement.j": 0}),
        ("bhep_pole", ends(POLE["upper"], POLE["lower"])),
        ("bhep_pole", ends(POLE["lower"], POLE["lower"])),
        ("bhep_pole", ends("0", POLE["upper"])),
        ("bhep_pole", ends(POLE["lower"], "1")),
    ],
)
def test_a_broken_hypothesis_is_refused(name, changes):
    with pytest.raises(Refused, match=r"must|need|empty"):
        prove(name, changes)


def test_one_dimension_is_the_papers_case_of_the_same_rules():
    assert prove("bhep_pole", {"statement.dim": 1, "statement.j": 1} | ends("0.7135", "0.7136"))
    first = {"degree": 1, "multiplicity": "1", "lower": "0.074274", "upper": "0.074275"}
    assert prove("bhep_spectrum", {"statement.dim": 1} | listed(first))
