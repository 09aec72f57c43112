"""Conversions to and from python-flint, with one guard for each of that library's pitfalls."""

import os
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction

from flint import acb, arb, ctx, fmpq

from verify.exact.numbers import Bounds
from verify.exact.spectrum import Weight
from verify.exact.verdicts import Refuted, Undecided

_CONTEXT = threading.RLock()


def _renew_lock() -> None:
    """A forked child inherits the lock, but not the thread that would have released it."""
    global _CONTEXT
    _CONTEXT = threading.RLock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_renew_lock)


@contextmanager
def precision(bits: int) -> Iterator[None]:
    """Work at this precision on one thread, and leave the caller's settings as they were.

    All threads share `ctx`, hence the lock. `acb.integral` crashes when `ctx.threads` exceeds 1.
    """
    with _CONTEXT:
        before, threads = ctx.prec, ctx.threads
        ctx.prec = bits
        if threads != 1:
            ctx.threads = 1
        try:
            yield
        finally:
            ctx.prec = before
            if threads != 1:
                ctx.threads = threads


def ball(value: Fraction | int | Bounds) -> arb:
    """A ball around an exact number, or around all of an interval, at the current precision."""
    if isinstance(value, Bounds):
        return ball(value.lower).union(ball(value.upper))
    return arb(fmpq(value.numerator, value.denominator))


def rho_ball(weight: Weight) -> arb:
    if weight.parameter == "rho":
        return ball(weight.value)
    twice = ball(2 * weight.value**2)
    return twice / (twice + 1 + (2 * twice + 1).sqrt())


def error(size: arb) -> arb:
    """The ball of all numbers no larger than `size` in absolute value."""
    return arb(0, size.abs_upper()) if size.is_finite() else arb.nan()


def complex_error(size: arb) -> acb:
    return acb(error(size), error(size))


def midpoint(value: arb) -> Fraction:
    """The centre of a ball: a guess, not a bound."""
    if not value.is_finite():
        raise Undecided("ball arithmetic lost all accuracy: ask for more digits")
    centre = value.mid().fmpq()
    return Fraction(int(centre.p), int(centre.q))


def bounds(value: arb) -> Bounds:
    centre = midpoint(value)
    radius = midpoint(value.rad())
    return Bounds(centre - radius, centre + radius)


def sign(value: arb) -> int:
    """1 or -1 if that is the sign of the whole ball, and 0 if the ball cannot tell."""
    return int(value > 0) - int(value < 0) if value.is_finite() else 0


def require_positive(value: arb, claim: str) -> None:
    """Return only if the ball proves value > 0."""
    if sign(value) == -1 or value.is_zero():
        raise Refuted(f"it is false that {claim}")
    if sign(value) != 1:
        raise Undecided(f"the precision cannot tell whether {claim}")


def require_close(left: arb | acb, right: arb | acb, digits: int, claim: str) -> None:
    """Return only if the balls overlap and prove agreement to this many significant digits.

    Where `right` is exactly zero, the digits are decimal places.
    """
    gap = acb(left) - acb(right)
    if gap.is_finite() and not gap.contains(acb(0)):
        raise Refuted(f"it is false that {claim}")
    scale = arb(1) if right.is_zero() else right.abs_lower()
    if not (gap.is_finite() and gap.abs_upper() * 10**digits < scale):
        raise Undecided(f"the balls are too wide to confirm that {claim}")


def integrate(integrand: Callable[[acb, bool], acb], start: arb, end: arb, tolerance: arb) -> acb:
    """A finite ball around the integral, aiming at this absolute tolerance.

    When its flag is set, the integrand must return NaN unless it is analytic on the whole ball.
    The library can swallow an exception raised in the integrand and go on with a wrong value.
    """
    raised: list[BaseException] = []

    def guarded(point: acb, analytic: bool) -> acb:
        try:
            if not raised:
                return acb(integrand(point, analytic))
        except BaseException as exception:
            raised.append(exception)
        return acb(arb.nan(), arb.nan())

    with precision(ctx.prec):
        result = acb.integral(guarded, start, end, abs_tol=tolerance)
    if raised:
        raise raised[0]
    if not result.is_finite():
        raise Undecided("the quadrature did not converge: ask for more digits")
    return result
