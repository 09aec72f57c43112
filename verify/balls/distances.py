"""The weighted distance of a discrete law from the normal one, by quadrature and by its kernel."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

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

    def kernel(self, bits: int) -> Kernel:
        """K_theta, from the integrals that define c_1, c_2 and UB."""

        def value(u: arb, v: arb) -> arb:
            def cosines(t: acb) -> acb:
                normal = (-t * t / 2).exp()
                return (t * (u - v)).cos() + normal * (normal - (t * u).cos() - (t * v).cos())

            return self.integrate(cosines, bits)

        return value


def distance(law: Law, weight: EvenWeight, bits: int) -> arb:
    """The integral of theta |phi - phi_0|^2."""

    def squared_gap(t: acb) -> acb:
        real = sum((ball(p) * (t * ball(u)).cos() for u, p in law.items()), -(-t * t / 2).exp())
        imaginary = sum((ball(p) * (t * ball(u)).sin() for u, p in law.items()), acb(0))
        return real * real + imaginary * imaginary

    return weight.integrate(squared_gap, bits)


def bound_and_mean(law: Law, weight: EvenWeight, bits: int) -> tuple[arb, arb]:
    """The two sides of Corollary 1: UB, and E[2 c_1(X) - c_2(X - Y)]."""

    def c_1(u: Fraction) -> arb:
        return weight.integrate(lambda t: (-t * t / 2).exp() * (t * ball(u)).cos(), bits)

    @cache
    def c_2(u: Fraction) -> arb:
        return weight.integrate(lambda t: (t * ball(u)).cos(), bits)

    singles = sum((ball(p) * c_1(u) for u, p in law.items()), arb(0))
    pairs = (ball(p * q) * c_2(abs(u - v)) for u, p in law.items() for v, q in law.items())
    return weight.integrate(lambda t: (-t * t).exp(), bits), 2 * singles - sum(pairs, arb(0))


def kernel_mean(law: Law, kernel: Kernel) -> arb:
    pairs = ((u, v, p * q) for u, p in law.items() for v, q in law.items())
    return sum((ball(p) * kernel(ball(u), ball(v)) for u, v, p in pairs), arb(0))
