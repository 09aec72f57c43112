"""Rigorous integrals of entire functions with Gaussian decay, tails included."""

from collections.abc import Callable

from flint import acb, arb

from verify.balls.bridge import error, integrate, show_positive
from verify.exact.verdicts import Undecided


def half_line(f: Callable[[acb], acb], size: arb, power: int, rate: arb, bits: int) -> arb:
    """The integral of an entire f over t >= 0, given |f(t)| <= size t^power exp(-rate t^2) for
    t >= 1. It aims at an absolute error of size 2^-bits.

    From a cut T on, the logarithm of that bound falls faster than its tangent at T.
    """
    cut = (1 + ((bits + 4 * power + 8) / rate).sqrt()).mid()
    slope = 2 * rate * cut - power / cut
    show_positive(slope, "the integrand decays past the cut")
    tail = size * cut**power * (-rate * cut * cut).exp() / slope
    return integrate(lambda t, _: f(t), arb(0), cut, size * arb(2) ** -bits).real + error(tail)


def whole_line(
    f: Callable[[acb], acb], size: arb, power: int, rate: arb, bits: int, *, even: bool = False
) -> arb:
    """The same over all t, given the bound for |t| >= 1."""
    folded = (lambda t: 2 * f(t)) if even else (lambda t: f(t) + f(-t))
    return half_line(folded, 2 * size, power, rate, bits)


def whole_power(base: acb, exponent: int) -> acb:
    """The library's power is NaN on a ball centred at 0."""
    if exponent < 0:
        raise Undecided("a negative power is not entire")
    result = acb(1)
    for bit in f"{exponent:b}":
        result = result * result * base if bit == "1" else result * result
    return result
