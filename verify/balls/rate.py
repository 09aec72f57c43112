"""The function g whose one zero is twice the limit of j (1 - rho_j) (docs/beyond.md)."""

from fractions import Fraction

from flint import acb, arb

from verify.balls.bridge import ball, error, integrate, precision
from verify.exact.verdicts import Undecided


def tail_bound(s: arb, cut: arb) -> arb:
    """A bound on the part of g(s) beyond v = cut > 1. Put w = v^2 - 1, so that 2 dv <= dw."""
    w = cut * cut - 1
    if not (s > 0 and w > 0):
        raise Undecided("the tail of g needs s > 0 and a cut beyond 1")
    return (w * w / s + 2 * w / (s * s) + 2 / (s * s * s)) / (s * w).expm1()


def g(s: arb, bits: int, cut: arb | None = None) -> arb:
    """g(s) = 2 int_0^oo w^2 / (exp(s w) - 1) dv, with w = v^2 - 1, to about 2^-bits."""

    def integrand(v: acb, _: bool) -> acb:
        """Meromorphic, so the flag may be ignored: a pole makes the ball infinite."""
        w = v * v - 1
        half = s * w / 2
        if half.abs_lower() > 0.25:
            return 2 * w * w / (2 * half).expm1()
        # y / (exp(y) - 1) = exp(-y/2) / sinc(i y/2) has no singularity at y = 0.
        return 2 * w / s * (-half).exp() / (acb(0, 1) * half).sinc()

    if cut is None:
        cut = (2 + (bits + 40) * arb(0.72) / s).sqrt().mid()
    return integrate(integrand, arb(0), cut, arb(2) ** -bits).real + error(tail_bound(s, cut))


def g_at(s: Fraction, bits: int) -> arb:
    with precision(bits + 32):
        return g(ball(s), bits)
