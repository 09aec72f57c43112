"""The densities of standardized residuals (Lemmas S3 and S6), with d = n - 1 and y = x^2."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial

from flint import acb, arb, arb_mat

from verify.balls.bridge import ball, integrate, sign
from verify.balls.quadrature import gaussian_moment
from verify.exact.verdicts import Refuted, Undecided

MAX_PIECES = 100_000


def height(d: int) -> arb:
    """a_d, the value of f_n / f_0 at 0."""
    return (arb(2) / d).sqrt() * (arb(d) / 2).gamma() / (arb(d - 1) / 2).gamma()


def density_ratio(d: int, start: Fraction, end: Fraction) -> arb:
    """Enclose f_n / f_0 for start <= y <= end <= d. It is a rising factor times a falling one."""

    def product(rising: Fraction, falling: Fraction) -> arb:
        return ball(rising / 2).exp() * ball((1 - falling / d) ** (d - 3)).sqrt()

    return height(d) * product(start, end).union(product(end, start))


def require_positive_on(margin: Callable[[Fraction, Fraction], arb], end: int, claim: str) -> None:
    """Prove margin > 0 on [0, end] by subdivision. `margin` takes the two ends of a piece."""
    pending = [(Fraction(0), Fraction(end))]
    for _ in range(MAX_PIECES):
        if not pending:
            return
        left, right = pending.pop()
        if sign(margin(left, right)) != 1:
            if sign(margin(middle := (left + right) / 2, middle)) == -1:
                raise Refuted(f"it is false that {claim}")
            if (right - left) * 2**40 < 1:
                break
            pending += [(left, middle), (middle, right)]
    raise Undecided(f"subdivision cannot tell whether {claim}")


def quarter_turn(power: int, f: Callable[[acb], acb], bits: int) -> arb:
    """The integral of sin(angle)^power f(cos(angle)) from 0 to pi / 2."""

    def integrand(angle: acb, _: bool) -> acb:
        return angle.sin() ** power * f(angle.cos())

    return integrate(integrand, arb(0), arb.pi() / 2, arb(2) ** -bits).real


def marginal_density(d: int, root: acb) -> acb:
    """f_n(x) as printed, where root = sqrt(1 - x^2 / d). With d = n, that of Proposition S8."""
    constant = (arb(d) / 2).gamma() / ((arb.pi() * d).sqrt() * (arb(d - 1) / 2).gamma())
    return constant * root ** (d - 3)


def marginal_moment(d: int, power: int, bits: int) -> arb:
    """The integral of x^power f_n for an even power, after x = sqrt(d) sin(angle)."""
    scale = arb(d).sqrt() ** (power + 1)
    return 2 * quarter_turn(power, lambda cos: scale * marginal_density(d, cos) * cos, bits)


def pair_moment(d: int, correlation: Fraction, a: int, b: int, bits: int) -> arb:
    """The integral of z_1^a z_2^b against the pair density, whose Sigma has this correlation.

    With Sigma = L L', put z = sqrt(d) sin(angle) L e for a unit vector e. Then z' Sigma^-1 z / d is
    sin(angle)^2. A polynomial of degree a + b has the same mean over all e as over a + b + 1
    equally spaced ones.
    """
    c = ball(correlation)
    determinant = arb_mat([[1, c], [c, 1]]).det()
    constant = (arb(d) / 2).gamma() / (arb.pi() * d * (arb(d - 2) / 2).gamma() * determinant.sqrt())
    exponent = Fraction(d - 4, 2)
    factor, steps, around = arb_mat([[1, 0], [c, (1 - c * c).sqrt()]]), a + b + 1, acb(0)
    for step in range(steps):
        sine, cosine = (2 * arb.pi() * step / steps).sin_cos()
        z = factor * arb_mat([[cosine], [sine]]) * arb(d).sqrt()
        around += acb(z[0, 0]) ** a * acb(z[1, 0]) ** b  # a power of an arb centred at 0 is NaN
    radial = quarter_turn(a + b + 1, lambda cos: cos ** int(2 * exponent + 1), bits)
    area = 2 * arb.pi() * d * factor.det()
    return constant * area * around.real / steps * radial


def chi_moment(freedom: int, power: int, bits: int) -> arb:
    """E chi^power, from the density of the radius. It needs freedom + power >= 1."""
    integral = partial(gaussian_moment, lambda _: acb(1), rate=arb(1) / 2, bits=bits)
    return integral(freedom - 1 + power) / integral(freedom - 1)
