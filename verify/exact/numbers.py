"""Exact numbers as text. `Decimal` only converts, since `int` and `str` stop at 4,300 digits."""

import re
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, ClassVar

from verify.exact.comparisons import Comparable
from verify.exact.verdicts import Refused, Undecided

MAX_LENGTH = 120_000
_DECIMAL = re.compile(r"[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?0{0,3}\d{1,5})?", re.ASCII)
_RATIO = re.compile(r"([+-]?\d+)/0*([1-9]\d*)", re.ASCII)


def parse(text: str) -> Fraction:
    """Read 0.1, 1e-3 or 2/3 exactly."""
    if len(text) <= MAX_LENGTH:
        if _DECIMAL.fullmatch(text):
            return Fraction(Decimal(text))
        if parts := _RATIO.fullmatch(text):
            return Fraction(int(Decimal(parts[1])), int(Decimal(parts[2])))
    raise Refused(
        f"cannot read {text[:30]!a} as a number: write it like 0.5, 2/3 or 1e-3, "
        f"within the limits of {MAX_LENGTH:,} characters and a five-digit exponent"
    )


def ratio(value: Fraction) -> str:
    """Write a number as a ratio, or as a whole number."""
    return f"{Decimal(value.numerator)}/{Decimal(value.denominator)}".removesuffix("/1")


def show(value: Fraction) -> str:
    """Write a number exactly: as a decimal if it has one, or else as a ratio."""
    twos = (value.denominator & -value.denominator).bit_length()
    places = max(twos, (value.denominator >> twos).bit_length() // 2 + 1)  # enough for 2^a 5^b
    scaled, remainder = divmod(value.numerator * 10**places, value.denominator)
    if remainder or value.denominator == 1:
        return ratio(value)
    digits = str(Decimal(scaled))
    kept = digits.rstrip("0")
    return str(Decimal(f"{kept}e{len(digits) - len(kept) - places}")).lower()


class Printable:
    """A base for dataclasses with `repr=False`, whose fractions may be too long for `repr`."""

    def __repr__(self) -> str:
        parts = (
            f"{name}=Fraction({Decimal(int(v.numerator))}, {Decimal(int(v.denominator))})"
            if isinstance(v, Fraction)
            else f"{name}={v!r}"
            for name, v in vars(self).items()
        )
        return f"{type(self).__qualname__}({', '.join(parts)})"


class Enclosed(Comparable):
    """A base for results that hold one real number between `lower` and `upper`.

    Declare a subclass with `@dataclass(frozen=True, repr=False, eq=False)`.
    """

    quantity: ClassVar[Any] = "x"  # the name of the number; a subclass may make it a property

    def __repr__(self) -> str:
        less = "<" if self.strict else "<="
        lower, upper = (Fraction(*map(int, e.as_integer_ratio())) for e in (self.lower, self.upper))
        return f"{type(self).__name__}({show(lower)} {less} {self.quantity} {less} {show(upper)})"


@dataclass(frozen=True, repr=False, eq=False)
class Bounds(Enclosed):
    """A number that is proved to lie from `lower` to `upper`, both included."""

    lower: Fraction
    upper: Fraction

    def __str__(self) -> str:
        return f"[{show(self.lower)}, {show(self.upper)}]"

    def covers(self, inner: "Bounds") -> bool:
        return self.lower <= inner.lower and inner.upper <= self.upper

    def confirm(self, computed: "Bounds", name: str) -> None:
        """Accept these bounds, read from a file, only if they follow from the computed ones."""
        if not self.covers(computed):
            raise Undecided(f"the bounds recorded for {name} do not cover the recomputed ones")
