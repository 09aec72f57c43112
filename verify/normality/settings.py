"""The options of a test, checked before any data are read."""

import math
from dataclasses import dataclass
from fractions import Fraction

from verify.certify.arguments import Number, digit_count, known_estimate, weight_from, whole
from verify.certify.spectrum import Range
from verify.certify.work import MAX_WORK
from verify.exact.spectrum import Estimate, Weight

DIGITS = 6
SEED = 0
ALPHA = 0.05  # the level at which conclusions are drawn and cautions given
WEIGHTS = Range("0.000898", "0.9951", "0.03 to 203.5")  # below them, rounding swamps T
MOST_REPLICATES = 10**9
MOST_SEED = 2**128 - 1


@dataclass
class Settings:
    """The options of `normality_test`. None as the weight means Henze and Zirkler's."""

    weight: Weight | None
    estimate: Estimate = "both"
    max_work: float = MAX_WORK
    digits: int = DIGITS
    replicates: int | None = None  # None leaves it to the size of the sample
    seed: int = SEED
    interpolate: bool = False  # take the limit law's p-value from `tail`, in floating point

    def __post_init__(self) -> None:
        self.estimate, self.digits = known_estimate(self.estimate), digit_count(self.digits)
        if self.replicates is not None:
            self.replicates = whole(self.replicates, "replicates", 0, MOST_REPLICATES)
        self.seed = whole(self.seed, "seed", 0, MOST_SEED)

    def weight_for(self, n: int, dim: int) -> Weight:
        """Henze and Zirkler's beta is rounded to 12 digits, so that a certificate can state it."""
        henze_zirkler = ((2 * dim + 1) * max(n, 1) / 4) ** (1 / (dim + 4)) / math.sqrt(2)
        return self.weight or Weight("beta", Fraction(f"{henze_zirkler:.12g}"))


def beta_of(weight: Weight) -> float:
    value = weight.value
    return float(value) if weight.parameter == "beta" else math.sqrt(value) / float(1 - value)


def given_weight(rho: Number | None, beta: Number | None) -> Weight | None:
    """The weight that the caller chose, or None for "hz", which depends on the data."""
    if rho is None and isinstance(beta, str) and beta.strip().lower() == "hz":
        return None
    weight = weight_from(rho, 1 if rho is None and beta is None else beta)
    WEIGHTS.admit(weight)
    return weight
