"""The weighted distance of a discrete law from the normal one, by quadrature and by its kernel."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction

from flint import acb, arb

from verify.balls.bridge import ball
from verify.balls.matrices import Kernel
from verify.balls.quadrature import half_line

Law = Mapping[Fraction, Fraction]  # each atom, with its probability


@dataclass(frozen=True)
class EvenWeight:
    """theta(t) = (level + bend t^2) exp(-rate t^2), with level > 0 and bend >= 0."""

    level: arb
    bend: arb
    rate: arb

    @staticmethod
    def gaussian(rho: arb) -> "EvenWeight":
        return EvenWeight((2 * arb.pi() * rho).rsqrt(), arb(0), (1 - rho) * (1 - rho) / (2 * rho))

    def integrate(self, f: Callable[[acb], acb], bits: int) -> arb:
        """The integral of f theta, for an even entire f with |f| <= 4 on the real line."""

        def integrand(t: acb) -> acb:
            return f(t) * (self.level + self.bend * t * t) * (-self.rate * t * t).exp()

        return 2 * half_line(integrand, 4 * (self.level + self.bend), 2, self.rate, bits)

    def ub(self, bits: int) -> arb:
        """The constant UB of Corollary 1."""
        return self.integrate(lambda t: (-t * t).exp(), bits)

    def cross_terms(self, bits: int, u: arb, v: arb) -> arb:
        """c_1(u) + c_1(v) - c_2(u - v), from their integrals. K_theta is UB minus this."""

        def cosines(t: acb) -> acb:
            return (-t * t / 2).exp() * ((t * u).cos() + (t * v).cos()) - (t * (u - v)).cos()

        return self.integrate(cosines, bits)


def distance(law: Law, weight: EvenWeight, bits: int) -> arb:
    """The integral of theta |phi - phi_0|^2."""

    def squared_gap(t: acb) -> acb:
        real = sum((ball(p) * (t * ball(u)).cos() for u, p in law.items()), -(-t * t / 2).exp())
        imaginary = sum((ball(p) * (t * ball(u)).sin() for u, p in law.items()), acb(0))
        return real * real + imaginary * imaginary

    return weight.integrate(squared_gap, bits)


def kernel_mean(law: Law, kernel: Kernel) -> arb:
    pairs = ((u, v, p * q) for u, p in law.items() for v, q in law.items())
    return sum((ball(p) * kernel(ball(u), ball(v)) for u, v, p in pairs), arb(0))
