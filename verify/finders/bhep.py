"""Contours and quantiles of the limit law, guessed from its saddle points.

The variable is v, where a = (1 - exp(-v)) / top. It is positive for the upper tail.
Floats would not do here, since the law's spread can be 1e-100 times its mean.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from flint import acb, arb

from verify.balls.bhep import Contour, Exponent, LimitLaw
from verify.balls.bridge import ball, midpoint, precision
from verify.exact.verdicts import Undecided
from verify.finders.plans import LOG_2, decay_rate, log, plan_determinant, rough_rho
from verify.finders.roots import secant

ROUGH_BITS = 80
UPPER_LOG = -9300  # below the logarithm of the least p-value that is reported


@dataclass(frozen=True)
class Saddle:
    """A saddle point `a` for the value `q`, with the width of the peak and the log of the tail."""

    a: float
    q: Fraction
    width: float
    log_tail: float


def sizes(law: LimitLaw, radius: float, bits: int) -> tuple[int, int]:
    """The Taylor terms and the precision for |z| <= radius."""
    rho = rough_rho(law.weight)
    shape = decay_rate(rho), math.log(radius) + law.dim * log(1 - rho), bits + 16
    length, working_bits = plan_determinant(*shape)
    return length, working_bits + max(0, math.ceil(math.log2(radius)))


class Cumulants:
    """The cumulant generating function of the law, with its mean, spread and saddle points."""

    def __init__(self, law: LimitLaw) -> None:
        self.law, self.top = law, float(law.top)
        self.exponents: dict[int, Exponent] = {}
        self.saddle = lru_cache(1024)(self.find_saddle)  # nearby searches take the same steps
        self.bits = 2 * ROUGH_BITS - int(math.log2(self.top))
        with precision(self.bits):
            self.bounding = Exponent(law, arb(0), 1, 32)
        bend = self.derivatives(0, 2**-24 / self.top)[2]
        self.spread = 2 * math.sqrt(bend) * 2**24 * self.top  # the standard deviation
        self.mean = 2 * self.derivatives(0, 2**-24 / self.spread)[1]

    def derivatives(self, a: float, step: float) -> tuple[Fraction, Fraction, float]:
        """K(a) = -log(Delta(a)) / 2, its derivative, and its second difference."""
        octave = math.ceil(2 * math.log2(max((abs(a) + step) * self.top, 2**-8)))
        radius = 2 ** (octave / 2) * 1.001 / self.top
        length, bits = sizes(self.law, radius, ROUGH_BITS)
        with precision(max(bits, self.bits)):
            if octave not in self.exponents:
                self.exponents[octave] = Exponent(self.law, arb(radius), length, ROUGH_BITS)
            exponent, h = self.exponents[octave], arb(step)
            left, value, right = (real_log(exponent, a + k * h) / -2 for k in (-1, 0, 1))
            slope, bend = (right - left) / (2 * h), left - 2 * value + right
            return midpoint(value), midpoint(slope), float(bend)

    def point(self, v: float) -> float:
        return -math.expm1(-v) / self.top

    def find_saddle(self, v: float) -> Saddle:
        a, step = self.point(v), 2**-24 * math.exp(-v) / self.spread
        value, slope, bend = self.derivatives(a, step)
        curvature = 1 + bend * (a / step) ** 2
        log_height = float(value - slope * Fraction(a)) + 1
        log_tail = log_height - math.log(2 * math.pi * curvature) / 2
        return Saddle(a, 2 * slope - 2 / Fraction(a), abs(a) / math.sqrt(curvature), log_tail)

    def search(self, upper: bool, past: Callable[[float], bool]) -> float:
        """The v nearest to 0 at which `past` holds: positive if `upper`, else negative."""
        near, far = 0.0, (1 if upper else -1) * self.top / self.spread / 2
        while not past(far):
            near, far = far, far * (2 if abs(far) < 1 else 1.3)
            if not -600 < far < 30:
                raise Undecided("the contour could not be placed: ask for fewer digits")
        for _ in range(11):
            middle = (near + far) / 2
            near, far = (near, middle) if past(middle) else (middle, far)
        return far


def real_log(exponent: Exponent, a: arb) -> arb:
    factors, rest = exponent.levels.split(a.abs_upper())
    total = rest.log(acb(a), arb(0)).real + sum(m * (1 - a * pole).log() for pole, m in factors)
    return total + sum(m * s.polynomial(a * s.first).real.mid().log() for s, m in exponent.sectors)


cumulants = lru_cache(maxsize=4)(Cumulants)


def plan_contour(law: LimitLaw, q: Fraction, bits: int) -> Contour:
    """A ray through the saddle point. It has no length if Chernoff's bound there is enough."""
    known = cumulants(law)
    upper = q > known.mean
    negligible = UPPER_LOG if upper else -(bits + 400) * LOG_2

    def bounded(v: float) -> bool:
        with precision(known.bits):
            return bool(-known.bounding.floor(acb(known.point(v)), ball(q)) / 2 < negligible)

    v = known.search(upper, lambda v: bounded(v) or (known.saddle(v).q > q) == upper)
    if bounded(v):
        return Contour(known.point(v), known.bits)
    saddle = known.saddle(v)
    end, goal = saddle.width * math.sqrt(bits / 2), saddle.log_tail - (bits + 6) * LOG_2
    with precision(known.bits):
        while not known.bounding.ray_end(arb(saddle.a), arb(end), ball(q)).log() < goal:
            end *= 1.25
            if math.isinf(4 * end):
                raise Undecided("the end of the contour could not be bounded: ask for fewer digits")
    length, working_bits = sizes(law, abs(saddle.a) + 3 * end, bits)
    return Contour(saddle.a, working_bits, saddle.width, end, length)


def contour_seconds(law: LimitLaw, contour: Contour, bits: int) -> float:
    """The time for one tail probability: the nodes of the quadrature, times the cost of each."""
    size, rate = math.pow(contour.precision / 1000, 1.6), decay_rate(rough_rho(law.weight))
    nodes, terms, fixed = 3 * (bits + 20), float(contour.length), 100 + 200 * size
    if law.dim > 1:
        nodes, terms, fixed = 2 * nodes, 2 * terms + bits / 2, 200 + 600 * size
    return bool(contour.end) * nodes * (fixed + terms * (0.6 + 2.5 * size) + 30 / rate) / 1e6


def first_guess(law: LimitLaw, level: Fraction) -> tuple[Fraction, float]:
    """A rough quantile, and the relative change in q that moves its tail by a factor near e."""
    # A saddle point says little about the middle of the law, so it is not sought past a quartile.
    known, wanted = cumulants(law), log(min(level, 1 - level, Fraction(1, 4)))
    v = known.search(2 * level >= 1, lambda v: known.saddle(v).log_tail < wanted)
    saddle = known.saddle(v)
    return saddle.q, 2 / abs(saddle.a) / float(saddle.q)


def find_quantile(law: LimitLaw, level: Fraction, bits: int) -> Fraction:
    """The quantile, with its tail to a relative 2^-bits. It solves for log-odds against log q."""
    start, scale = first_guess(law, level)

    def point(y: arb) -> Fraction:
        return start * (1 + midpoint((y * scale).expm1()))

    def log_odds_gap(y: arb, wanted: int) -> arb:
        q = point(y)
        found = law.survival(q, plan_contour(law, q, wanted - 8), wanted - 8)
        tail = (found.lower + found.upper) / 2
        return ball(tail * level / ((1 - tail) * (1 - level))).log()

    root = secant(log_odds_gap, arb(1 / 16), arb(0), bits, known=3)
    with precision(bits + 64):
        return point(root)
