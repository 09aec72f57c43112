"""Rigorous integrals of entire functions with Gaussian decay, tails included."""

from collections.abc import Callable

from flint import acb, arb

from verify.balls.bridge import error, integrate, require_positive
from verify.exact.verdicts import Refuted, Undecided


def half_line(
    f: Callable[[acb], acb], size: arb, power: int, rate: arb, bits: int, *, cut: arb | None = None
) -> arb:
    """The integral of an entire f over t >= 0, aiming at an absolute error of size * 2^-bits.

    The caller promises |f(t)| <= size t^power exp(-rate t^2) for t >= 1, which is tested at four
    points. The logarithm of that bound is concave, so its tangent at `cut` bounds the tail.
    """

    def bound(t: arb) -> arb:
        return size * t**power * (-rate * t * t).exp()

    if cut is None:
        cut = (1 + ((bits + 4 * power + 8) / rate).sqrt()).mid()
    if any(abs(f(acb(t))) > bound(t) for t in (arb(1), arb(2), arb(4), cut)):
        raise Refuted("the integrand exceeds the bound that was given for its tail")
    slope = 2 * rate * cut - power / cut
    require_positive(slope, "the integrand decays past the cut")
    head = integrate(lambda t, _: f(t), arb(0), cut, size * arb(2) ** -bits).real
    return head + error(bound(cut) / slope)


def whole_power(base: acb, exponent: int) -> acb:
    """base^exponent. The library's own power is NaN on a ball centred at 0."""
    if exponent < 0:
        raise Undecided("a negative power is not entire")
    result = acb(1)
    for bit in f"{exponent:b}":
        result = result * result * base if bit == "1" else result * result
    return result
