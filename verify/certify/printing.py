"""A `repr` for results, which works past the 4,300 digits at which that of an integer raises."""

from dataclasses import fields, is_dataclass
from decimal import Decimal
from fractions import Fraction


def written(value: object) -> str:
    """What `repr` would give if integers of any length could be printed."""
    if isinstance(value, Fraction):
        return f"Fraction({Decimal(value.numerator)}, {Decimal(value.denominator)})"
    if is_dataclass(value):
        parts = (f"{f.name}={written(getattr(value, f.name))}" for f in fields(value) if f.repr)
        return f"{type(value).__qualname__}({', '.join(parts)})"
    if isinstance(value, tuple):
        return f"({', '.join(map(written, value))}{',' * (len(value) == 1)})"
    return repr(value)


class Printable:
    """A base for dataclasses that hold long fractions. Declare them with `repr=False`."""

    def __repr__(self) -> str:
        return written(self)
