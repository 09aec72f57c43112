"""Every shipped certificate by name, and how to compute it from scratch."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from itertools import product
from pathlib import Path
from typing import get_args

from verify.certify.batch import pole_name
from verify.certify.crossings import certify_crossing
from verify.certify.files import save
from verify.certify.identities import (
    QUADRATURE_WEIGHTS,
    Name,
    identity_certificate,
    quadrature_certificate,
)
from verify.certify.law import proved_p_value, proved_quantile
from verify.certify.poles import certify_point, certify_pole, prove_claim
from verify.certify.rate import certify_limit
from verify.certify.spectrum import certify_spectrum
from verify.certify.storage import make_folder
from verify.certify.summation import Summation
from verify.certify.surds import certify_surd
from verify.certify.work import Progress
from verify.exact.certificate import Certificate
from verify.exact.numbers import show
from verify.exact.series import Method
from verify.exact.spectrum import Estimate, Weight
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
    return certify_pole(j, digits, Summation(None if method == "slope" else method)).certificate


def printed_enclosure(j: int, summation: Summation) -> Certificate:
    return prove_claim(printed.printed_weight(j, printed.PRINTED), summation).certificate


def spectrum_beside_weight(j: int, side: str) -> Certificate:
    """At an end of the printed enclosure, with enough digits to tell eigenvalue and pole apart."""
    rho = getattr(printed.printed_weight(j, printed.PRINTED), side)
    return certify_spectrum(Weight("rho", rho), "both", 2 * j + 2, 16)


def quantile(weight: Weight, estimate: Estimate, level: str, dim: int = 1) -> Certificate:
    return proved_quantile(weight, estimate, Fraction(level), 12, dim=dim)[0]


def p_value(weight: Weight, estimate: Estimate, statistic: str, dim: int = 1) -> Certificate:
    return proved_p_value(weight, estimate, Fraction(statistic), 12, dim=dim)[0]


def laws() -> dict[str, Recipe]:
    recipes: dict[str, Recipe] = {}
    for rho, level in product(printed.TABLE_WEIGHTS, printed.LEVELS):
        weight, entry = Weight("rho", Fraction(rho)), printed.PRINTED[f"quantile/{rho}/{level}"]
        recipes[f"quantile-{rho}-{level}"] = partial(quantile, weight, "both", level)
        if (rho, level) in TABLE_P_VALUES:
            recipes[f"p-value-{rho}-{level}"] = partial(p_value, weight, "both", entry)
    for dim, (estimate, statistic) in LAW_CASES.items():
        recipes[f"dim-{dim}-quantile"] = partial(quantile, BETA_1, estimate, "0.95", dim)
        recipes[f"dim-{dim}-p-value"] = partial(p_value, BETA_1, estimate, statistic, dim)
    return recipes


def spectra() -> dict[str, Recipe]:
    recipes: dict[str, Recipe] = {}
    for estimate in get_args(Estimate):
        for rho in GRID if estimate == "both" else CASE_WEIGHTS:
            size = SPECTRUM_SIZES.get(rho, (10, 18)) if estimate == "both" else (10, 8)
            weight = Weight("rho", Fraction(rho))
            recipes[f"spectrum-{estimate}-{rho}"] = partial(
                certify_spectrum, weight, estimate, *size
            )
    for j in printed.PAPER_TERMS:
        recipes |= {f"spectrum-pole-{j}-{s}": partial(spectrum_beside_weight, j, s) for s in SIDES}
    return recipes


def all_recipes() -> dict[str, Recipe]:
    recipes = spectra() | laws()
    for j, terms in printed.PAPER_TERMS.items():
        recipes[f"printed-pole-{j}"] = partial(printed_enclosure, j, Summation("lambert", terms))
    series = Summation("series", printed.SERIES_TERMS)
    recipes["printed-pole-1-series"] = partial(printed_enclosure, 1, series)
    for bound, point in printed.SURD_POINTS.items():
        recipes[f"surd-{bound}"] = partial(certify_surd, bound, point)
        if bound.startswith("E_1"):
            recipes[f"point-{bound}"] = partial(certify_point, 1, point, 30, Summation())
    recipes["crossing-01"] = partial(certify_crossing, 1, 30)
    recipes |= {f"identity-{name}": partial(identity_certificate, name) for name in get_args(Name)}
    recipes |= {
        f"quadrature-{show(r)}": partial(quadrature_certificate, r) for r in QUADRATURE_WEIGHTS
    }
    recipes |= {pole_name(j): partial(enclosure, j) for j in range(1, LAST_J + 1)}
    recipes |= {f"{m}-pole": partial(enclosure, *size, m) for m, size in OTHER_SUMS.items()}
    for m in range(1, CROSSINGS + 1):
        recipes[f"unique-crossing-{m:02}"] = partial(certify_crossing, m, 30, unique=True)
    return recipes | {"limit": partial(certify_limit, 30)}


def rebuild(folder: Path, progress: Progress) -> None:
    make_folder(folder)
    recipes = all_recipes()
    for done, (name, recipe) in enumerate(recipes.items(), start=1):
        save(recipe(), folder / f"{name}.json")
        progress(done, len(recipes))
