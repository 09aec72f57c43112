"""Lets a caller use an enclosure as a number. No rule of the checker uses this file."""

from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real
from typing import ClassVar

from verify.exact.verdicts import Undecided


def exact_values(number: object) -> tuple[Fraction | Decimal, Fraction | Decimal]:
    """The least and the greatest value that a caller may mean by a number.

    The float 0.1 may mean 1/10, or the binary fraction nearest to it. NaN may mean anything.
    """
    if isinstance(number, Rational):
        return (value := Fraction(int(number.numerator), int(number.denominator))), value
    if not isinstance(number, Real | Decimal):
        raise TypeError(f"an enclosure can be compared with a number, not with {number!r}")
    if not (printed := Decimal(str(number))).is_finite():
        return (Decimal("-inf"), Decimal("inf")) if printed.is_nan() else (printed, printed)
    meanings = Fraction(printed), Fraction(*number.as_integer_ratio())  # type: ignore[union-attr]
    return min(meanings), max(meanings)


class Comparable:
    """`float()` gives the midpoint. A comparison gives the answer that is true of every value
    between the ends, and raises `Undecided` if there is no such answer."""

    lower: Fraction
    upper: Fraction
    strict: ClassVar[bool] = False  # whether the number is proved to differ from both ends

    def __float__(self) -> float:
        return float((self.lower + self.upper) / 2)

    def _compare(self, other: object, *true_for: int) -> bool:
        """Whether the sign of self - other is one of `true_for`."""
        least, most = (
            (other.lower, other.upper) if isinstance(other, Comparable) else exact_values(other)
        )
        possible = {-1: self.lower < most, 1: self.upper > least}
        touching = self.lower <= most and least <= self.upper
        possible[0] = all(possible.values()) if self.strict else touching
        signs = [sign for sign in possible if possible[sign]]
        if len(answers := {sign in true_for for sign in signs}) != 1:
            raise Undecided(
                f"{self!r} is too wide to compare with {other}: "
                "ask for more digits, or compare its .lower and .upper"
            )
        return answers.pop()

    def __lt__(self, other: object) -> bool:
        return self._compare(other, -1)

    def __le__(self, other: object) -> bool:
        return self._compare(other, -1, 0)

    def __gt__(self, other: object) -> bool:
        return self._compare(other, 1)

    def __ge__(self, other: object) -> bool:
        return self._compare(other, 0, 1)

    def __eq__(self, other: object) -> bool:
        """Two results are equal if all their fields are."""
        if isinstance(other, Real | Decimal):
            return self._compare(other, 0)
        return vars(self) == vars(other) if type(other) is type(self) else NotImplemented

    def __hash__(self) -> int:
        return hash((self.lower, self.upper))
