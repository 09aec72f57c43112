"""Rigorous integrals of entire functions with Gaussian decay, tails included."""

from collections.abc import Callable

from flint import acb, arb

from verify.balls.bridge import error, integrate, require_positive
from verify.exact.verdicts import Refuted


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


def gaussian_moment(f: Callable[[acb], acb], power: int, rate: arb, bits: int) -> arb:
    """The integral of f(t) t^power exp(-rate t^2) over t >= 0, where |f(t)| <= 1 for t >= 1."""
    return half_line(lambda t: f(t) * t**power * (-rate * t * t).exp(), arb(1), power, rate, bits)
