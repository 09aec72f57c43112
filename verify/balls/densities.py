"""The densities of standardized residuals (Lemmas S3 and S6), with d = n - 1 and y = x^2."""

from collections.abc import Callable
from fractions import Fraction

from flint import acb, arb

from verify.balls.bridge import ball, integrate, sign
from verify.balls.quadrature import half_line, whole_power
from verify.exact.verdicts import Refuted, Undecided

MAX_PIECES = 100_000


def height(d: int) -> arb:
    """a_d, the value of f_n / f_0 at 0."""
    return (arb(2) / d).sqrt() * (arb(d) / 2).gamma() / (arb(d - 1) / 2).gamma()


def density_ratio(d: int, start: Fraction, end: Fraction) -> arb:
    """f_n / f_0 for start <= y <= end <= d: a rising factor times a falling one."""

    def product(rising: Fraction, falling: Fraction) -> arb:
        return ball(rising / 2).exp() * ball((1 - falling / d) ** (d - 3)).sqrt()

    return height(d) * product(start, end).union(product(end, start))


def show_positive_on(margin: Callable[[Fraction, Fraction], arb], end: int, claim: str) -> int:
    """Prove margin > 0 on [0, end] by subdivision, and return the number of pieces."""
    pending, proved = [(Fraction(0), Fraction(end))], 0
    for _ in range(MAX_PIECES):
        left, right = pending.pop()
        if sign(margin(left, right)) == 1:
            proved += 1
        elif sign(margin(middle := (left + right) / 2, middle)) == -1:
            raise Refuted(f"not so: {claim}")
        elif (right - left) * 2**40 < 1:
            break
        else:
            pending += [(left, middle), (middle, right)]
        if not pending:
            return proved
    raise Undecided(f"subdivision cannot tell whether {claim}")


def quarter_turn(f: Callable[[acb], acb], bits: int) -> arb:
    return integrate(lambda angle, _: f(angle), arb(0), arb.pi() / 2, arb(2) ** -bits).real


def marginal_mass(d: int, bits: int) -> arb:
    """The integral of f_n, after x = sqrt(d) sin(angle)."""
    integral = quarter_turn(lambda angle: whole_power(angle.cos(), d - 2), bits)
    return 2 * height(d) * (d / (2 * arb.pi())).sqrt() * integral


def pair_mass(d: int, bits: int) -> arb:
    """The integral of the pair density. Mapping its ellipse to the unit disc cancels the factor
    d sqrt(det Sigma) in its constant, and there the radius is sin(angle)."""
    radial = quarter_turn(lambda angle: angle.sin() * whole_power(angle.cos(), d - 3), bits)
    return 2 * (arb(d) / 2).gamma() / (arb(d - 2) / 2).gamma() * radial


def inverse_chi_square(freedom: int, bits: int) -> arb:
    """E 1 / chi^2, for at least three degrees of freedom, from the density of the radius."""

    def moment(power: int) -> arb:
        return half_line(
            lambda r: whole_power(r, power) * (-r * r / 2).exp(), arb(1), power, arb(1) / 2, bits
        )

    return moment(freedom - 3) / moment(freedom - 1)
