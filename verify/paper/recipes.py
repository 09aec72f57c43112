"""Every shipped certificate by name, and how to compute it from nothing."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import get_args

from verify.certify.batch import pole_name
from verify.certify.crossings import certify_crossing, certify_unique_crossing
from verify.certify.files import save
from verify.certify.identities import (
    QUADRATURE_WEIGHTS,
    Name,
    identity_certificate,
    quadrature_certificate,
)
from verify.certify.law import proved_quantile
from verify.certify.poles import certify_point, certify_pole, prove_claim
from verify.certify.rate import certify_limit
from verify.certify.spectrum import certify_spectrum
from verify.certify.storage import make_folder
from verify.certify.summation import Summation
from verify.certify.surds import certify_surd
from verify.certify.work import Progress
from verify.exact.certificate import Certificate
from verify.exact.numbers import show
from verify.exact.spectrum import Estimate, Weight
from verify.paper import printed

POLES, POLE_DIGITS, CROSSINGS = 100, 50, 20
GRID = ("0.001", "0.05", *printed.TABLE_WEIGHTS, "0.7", "0.8", "0.95")
CASE_WEIGHTS = ("0.2", "0.5", "0.8")  # where the other three standardizations are certified
SPECTRUM_SIZES = {"0.2": (30, 26), "0.3": (30, 22), "0.8": (10, 8), "0.95": (6, 6)}  # count, digits
SIDES = ("lower", "upper")

Recipe = Callable[[], Certificate]


def pole(j: int) -> Certificate:
    return certify_pole(j, POLE_DIGITS, Summation()).certificate


def printed_enclosure(j: int, summation: Summation) -> Certificate:
    return prove_claim(printed.printed_pole(j, printed.PRINTED), summation).certificate


def spectrum_beside_pole(j: int, side: str) -> Certificate:
    """At an end of the printed enclosure, with digits enough to part eigenvalue and pole."""
    rho = getattr(printed.printed_pole(j, printed.PRINTED), side)
    return certify_spectrum(Weight("rho", rho), "both", 2 * j + 2, 16)


def quantile(weight: Weight, level: str, dim: int = 1) -> Certificate:
    return proved_quantile(weight, "both", Fraction(level), 12, dim=dim)[0]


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
        recipes |= {f"spectrum-pole-{j}-{s}": partial(spectrum_beside_pole, j, s) for s in SIDES}
    return recipes


def all_recipes() -> dict[str, Recipe]:
    recipes = spectra()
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
    for rho in printed.TABLE_WEIGHTS:
        for level in printed.LEVELS:
            recipes[f"quantile-{rho}-{level}"] = partial(
                quantile, Weight("rho", Fraction(rho)), level
            )
    recipes |= {pole_name(j): partial(pole, j) for j in range(1, POLES + 1)}
    for m in range(1, CROSSINGS + 1):
        recipes[f"unique-crossing-{m:02}"] = partial(certify_unique_crossing, m, 30)
    return recipes | {"limit": partial(certify_limit, 30)}


def rebuild(folder: Path, progress: Progress) -> None:
    make_folder(folder)
    recipes = all_recipes()
    for done, (name, recipe) in enumerate(recipes.items(), start=1):
        save(recipe(), folder / f"{name}.json")
        progress(done, len(recipes))
