"""Every shipped certificate by name, and how to compute it from scratch."""

from collections.abc import Callable, Iterator
from copy import copy
from fractions import Fraction
from functools import partial
from itertools import chain, product
from pathlib import Path
from typing import get_args

from verify.certify.batch import weight_stem
from verify.certify.crossings import certify_crossing
from verify.certify.files import make_folder, save
from verify.certify.identities import certificates_for, file_stem
from verify.certify.law import Enclosure, certify_p_value, certify_quantile
from verify.certify.poles import certify_point, certify_weight, prove_claim
from verify.certify.rate import certify_limit
from verify.certify.spectrum import certify_spectrum
from verify.certify.summation import Summation
from verify.certify.surds import certify_surd
from verify.certify.work import MAX_WORK, Progress, counted
from verify.exact.certificate import Certificate
from verify.exact.series import Method
from verify.exact.spectrum import Estimate, Law, Weight
from verify.paper import printed

LAST_J, WEIGHT_DIGITS, CROSSINGS = 100, 50, 20
GRID = ("0.001", "0.05", *printed.TABLE_WEIGHTS, "0.7", "0.8", "0.95")
CASE_WEIGHTS = ("0.2", "0.5", "0.8")  # where the other three standardizations are certified
SPECTRUM_SIZES = {"0.2": (30, 26), "0.3": (30, 22), "0.8": (10, 8), "0.95": (6, 6)}  # count, digits
SIDES = ("lower", "upper")
BETA_1 = Weight("beta", Fraction(1))
TABLE_P_VALUES = (("0.4", "0.90"), ("0.5", "0.99"))  # rho and level of two entries of Table 2
LAW_CASES: dict[int, tuple[Estimate, str]] = {  # for a dimension: what is estimated, a statistic
    2: ("both", "2"),
    5: ("mean", "0.9"),
    50: ("variance", "1.000000000605358"),
}
OTHER_SUMS: dict[Method, tuple[int, int]] = {"slope": (3, 300), "expansion": (100, 60)}  # j, digits

Recipe = Callable[[], Certificate]


def enclosure(j: int, digits: int = WEIGHT_DIGITS, method: Method | None = None) -> Certificate:
    """The method `slope` cannot be requested. The planner chooses it for many digits."""
    return certify_weight(j, digits, Summation(None if method == "slope" else method)).certificate


def printed_enclosure(j: int, method: Method, terms: int) -> Certificate:
    claim = printed.printed_weight(j, printed.PRINTED)
    return prove_claim(claim, Summation(method, terms)).certificate


def at_rho(rho: str | Fraction, estimate: Estimate = "both", dim: int = 1) -> Law:
    return Law(Weight("rho", Fraction(rho)), estimate, dim)


def to_12_digits(certify: Callable[..., Enclosure], law: Law, value: str) -> Certificate:
    return certify(law, Fraction(value), 12, MAX_WORK).certificate


def laws() -> Iterator[tuple[str, Recipe]]:
    quantile, p_value = (partial(to_12_digits, f) for f in (certify_quantile, certify_p_value))
    for rho, level in product(printed.TABLE_WEIGHTS, printed.LEVELS):
        yield f"quantile-{rho}-{level}", partial(quantile, at_rho(rho), level)
    for rho, level in TABLE_P_VALUES:
        entry = printed.PRINTED[f"quantile/{rho}/{level}"]
        yield f"p-value-{rho}-{level}", partial(p_value, at_rho(rho), entry)
    for dim, (estimate, statistic) in LAW_CASES.items():
        yield f"dim-{dim}-quantile", partial(quantile, Law(BETA_1, estimate, dim), "0.95")
        yield f"dim-{dim}-p-value", partial(p_value, Law(BETA_1, estimate, dim), statistic)


def spectra() -> Iterator[tuple[str, Recipe]]:
    for case in get_args(Estimate):
        for rho in GRID if case == "both" else CASE_WEIGHTS:
            size = SPECTRUM_SIZES.get(rho, (10, 18)) if case == "both" else (10, 8)
            yield f"spectrum-{case}-{rho}", partial(certify_spectrum, at_rho(rho, case), *size)
    for j, side in product(printed.PAPER_TERMS, SIDES):
        # At an end of a printed enclosure, 16 digits tell the eigenvalue from the pole.
        end = at_rho(printed.PRINTED[f"pole/{j}/{side}"])
        yield f"spectrum-pole-{j}-{side}", partial(certify_spectrum, end, 2 * j + 2, 16)


def all_recipes() -> dict[str, Recipe]:
    recipes = dict(chain(spectra(), laws()))
    for j, terms in printed.PAPER_TERMS.items():
        recipes[f"printed-pole-{j}"] = partial(printed_enclosure, j, "lambert", terms)
    recipes["printed-pole-1-series"] = partial(printed_enclosure, 1, "series", printed.SERIES_TERMS)
    for bound, point in printed.SURD_POINTS.items():
        recipes[f"surd-{bound}"] = partial(certify_surd, bound, point)
        if bound.startswith("E_1"):
            recipes[f"point-{bound}"] = partial(certify_point, 1, point, 30, Summation())
    recipes["crossing-01"] = partial(certify_crossing, 1, 30)
    recipes |= {file_stem(name): partial(copy, c) for name, c in certificates_for(None).items()}
    recipes |= {weight_stem(j): partial(enclosure, j) for j in range(1, LAST_J + 1)}
    recipes |= {f"{m}-pole": partial(enclosure, *size, m) for m, size in OTHER_SUMS.items()}
    for m in range(1, CROSSINGS + 1):
        recipes[f"unique-crossing-{m:02}"] = partial(certify_crossing, m, 30, unique=True)
    return recipes | {"limit": partial(certify_limit, 30)}


def rebuild(folder: Path, progress: Progress) -> None:
    make_folder(folder)
    for name, recipe in counted(all_recipes().items(), progress):
        save(recipe(), folder / f"{name}.json")
