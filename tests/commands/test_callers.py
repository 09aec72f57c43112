"""What a calling program may hand to the API, and do with its results."""

import pkgutil
from dataclasses import fields, is_dataclass, replace
from fractions import Fraction
from importlib import import_module

import numpy as np
import pytest
from support import ALL_SAMPLES, RAYON

from verify.calibration import enclose_p_value, enclose_quantile
from verify.certify.files import dumps, load
from verify.check import check_certificate
from verify.crossings import enclose_crossing
from verify.exact.numbers import Enclosed, Printable
from verify.poles import enclose_at, enclose_limit, enclose_pole, enclose_poles, judge_claim
from verify.sample import epps_pulley, normality_test
from verify.spectrum import enclose_spectrum

LONG = Fraction(10**4400 // 7 * 5, 10**4400)
HALF, THIRD = Fraction(2**40 + 1, 2**41), Fraction(2**40, 3 * 2**40 + 1)  # squares pass 2^64
CALLS = {
    "pole": lambda n: enclose_pole(n(10**12), digits=n(5)),
    "poles": lambda n: enclose_poles([n(1), n(2)], digits=n(5), dim=n(2)),
    "claim": lambda n: judge_claim(n(1), n(HALF), n(HALF + Fraction(1, 4)), terms=n(80)),
    "point": lambda n: enclose_at(n(3), n(THIRD), digits=n(5)),
    "limit": lambda n: enclose_limit(digits=n(3)),
    "crossing": lambda n: enclose_crossing(n(1), digits=n(3), unique=True),
    "spectrum": lambda n: enclose_spectrum(rho=n(THIRD), estimate="variance", count=n(2)),
    "sectors": lambda n: enclose_spectrum(beta=n(HALF), count=n(2), dim=n(3), digits=n(5)),
    "quantile": lambda n: enclose_quantile(n(HALF), beta=n(THIRD), digits=n(3)),
    "p-value": lambda n: enclose_p_value(n(THIRD), rho=n(THIRD), digits=n(3)),
    "sample": lambda n: normality_test(
        [n(value * THIRD) for value in RAYON], rho=n(THIRD), replicates=n(9), seed=n(1), digits=n(3)
    ),
}


def rebuilt(value, change):
    """A copy, with the change made to each number at any depth."""
    if is_dataclass(value):
        parts = {f.name: rebuilt(getattr(value, f.name), change) for f in fields(value)}
        return replace(value, **parts)
    if isinstance(value, tuple):
        return tuple(rebuilt(item, change) for item in value)
    return change(value) if type(value) in (int, Fraction) else value


def in_numpy(number):
    if max(abs(number.numerator), number.denominator) >= 2**63:
        return number
    parts = np.int64(number.numerator), np.int64(number.denominator)
    return parts[0] if type(number) is int else Fraction(*parts)


@pytest.mark.parametrize("name", CALLS)
def test_numpy_integers_give_the_result_of_pythons_which_prints_at_4400_digits(name):
    result = CALLS[name](in_numpy)
    assert result == CALLS[name](lambda number: number)
    long = rebuilt(result, lambda number: LONG if type(number) is Fraction else number)
    assert "714285" * 700 in repr(long) or name == "sample"  # which prints floats


def test_the_statistic_takes_fractions_of_numpy_integers():
    values = [value * THIRD for value in RAYON]
    assert type(in_numpy(THIRD).numerator) is np.int64
    assert epps_pulley(map(in_numpy, values), beta=in_numpy(HALF)) == epps_pulley(values, beta=HALF)


@pytest.mark.parametrize("name", ALL_SAMPLES)
def test_a_certificate_of_numpy_integers_is_written_printed_and_judged_alike(name):
    true = load(ALL_SAMPLES[name])
    copy = rebuilt(true, in_numpy)
    assert dumps(copy) == dumps(true) and repr(copy).count("Fraction") == repr(true).count(
        "Fraction"
    )
    if name.startswith(("pole", "point", "surd")):
        assert check_certificate(copy).verdict == "holds"


def test_a_pole_found_to_4400_digits_prints():
    assert len(repr(enclose_pole(1, digits=4400))) > 2 * 4400


def test_every_class_of_a_result_or_a_certificate_that_holds_a_fraction_prints_it_safely():
    inner = (m.name for p in ("exact", "certify") for m in modules_of(f"verify.{p}"))
    names = [*inner, *(m.name for m in modules_of("verify") if not m.ispkg)]
    values = (value for name in names for value in vars(import_module(name)).values())
    classes = {value for value in values if isinstance(value, type) and is_dataclass(value)}
    holders = [c for c in classes if any("Fraction" in str(f.type) for f in fields(c))]
    unsafe = {
        c.__name__ for c in holders if c.__repr__ not in (Printable.__repr__, Enclosed.__repr__)
    }
    assert len(holders) > 15 and unsafe <= {"Range"}  # which holds only constants


def modules_of(package):
    return pkgutil.iter_modules(import_module(package).__path__, f"{package}.")
