"""Checks on distances between laws, and on the laws of the residuals."""

from fractions import Fraction
from functools import partial

from flint import arb

from verify.balls import densities
from verify.balls.bridge import ball, precision, show_close, show_positive
from verify.balls.distances import EvenWeight, Law, distance, kernel_mean
from verify.balls.matrices import k_rho
from verify.exact.numbers import Bounds
from verify.paper.model import Evidence, Finding
from verify.paper.sources import Check, Sources, check, show_true

BITS, DIGITS = 128, 30
LAWS: tuple[Law, ...] = (
    {Fraction(0): Fraction(1)},
    {Fraction(-1): Fraction(1, 2), Fraction(1): Fraction(1, 2)},
    {Fraction(-2): Fraction(1, 6), Fraction(0): Fraction(1, 2), Fraction(1, 2): Fraction(1, 3)},
)
LAW_WORDS = "for the laws on {0}, on {-1, 1} and on {-2, 0, 1/2}"
WEIGHTS = (Fraction(1, 5), Fraction(1, 2))
SIZES = (4, 5, 6, 10, 30, 100)
AT_SIZES = "at n = " + ", ".join(map(str, SIZES))
RATE_CONSTANT = 2


def other_weight() -> EvenWeight:
    return EvenWeight(arb(1), arb(1), arb(1))


@check(
    f"the mean of the kernel is the distance to {DIGITS} digits, {LAW_WORDS}, with theta_rho at "
    "rho = 0.2, 0.5 and with (1 + t^2) exp(-t^2)",
    Evidence.INSTANCES,
    "arb",
)
def kernel_form(_: Sources) -> Finding:
    with precision(BITS + 32):
        cases = [(EvenWeight.gaussian(ball(rho)), k_rho(ball(rho))) for rho in WEIGHTS]
        for weight, kernel in [*cases, (other_weight(), other_weight().kernel(BITS))]:
            for law in LAWS:
                sides = kernel_mean(law, kernel), distance(law, weight, BITS)
                show_close(*sides, DIGITS, "the mean of the kernel is the distance")
    return Finding()


@check(
    f"the inequality is strict {LAW_WORDS}, with the weight (1 + t^2) exp(-t^2)",
    Evidence.INSTANCES,
    "arb",
)
def strict_inequality(_: Sources) -> Finding:
    with precision(BITS):
        for law in LAWS:
            show_positive(kernel_mean(law, other_weight().kernel(64)), "UB exceeds the mean")
    return Finding()


@check(f"mu_F(rho) > 0 {LAW_WORDS}, at rho = 0.2, 0.5", Evidence.INSTANCES, "arb")
def positive_distance(_: Sources) -> Finding:
    with precision(BITS):
        for rho, law in ((rho, law) for rho in WEIGHTS for law in LAWS):
            show_positive(kernel_mean(law, k_rho(ball(rho))), "the distance is positive")
    return Finding()


@check(f"f_n <= exp(3/2) f_0 for all x, and f_n has mass 1, {AT_SIZES}", Evidence.INSTANCES, "arb")
def density_bound(sources: Sources) -> Finding:
    def margin(d: int, start: Fraction, end: Fraction) -> arb:
        return ball(sources.number("density/exponent")).exp() - densities.density_ratio(
            d, start, end
        )

    with precision(BITS + 32):
        for d in (n - 1 for n in SIZES):
            densities.show_positive_on(partial(margin, d), d, f"the bound holds at n = {d + 1}")
            show_close(densities.marginal_mass(d, BITS), arb(1), DIGITS, "f_n has mass 1")
    return Finding()


@check(
    f"|f_n / f_0 - 1| <= {RATE_CONSTANT} (1 + x^4) / n for all x, {AT_SIZES}",
    Evidence.INSTANCES,
    "arb",
)
def density_rate(_: Sources) -> Finding:
    def margin(d: int, start: Fraction, end: Fraction) -> arb:
        allowed = ball(Bounds(1 + start * start, 1 + end * end)) * ball(
            Fraction(RATE_CONSTANT, d + 1)
        )
        return allowed - abs(densities.density_ratio(d, start, end) - 1)

    with precision(64):
        for d in (n - 1 for n in SIZES):
            densities.show_positive_on(partial(margin, d), d, f"the rate holds at n = {d + 1}")
            show_true(RATE_CONSTANT * (1 + d * d) >= d + 1, "the rate holds where f_n is 0")
    return Finding()


@check("the bounds on a_d and on its logarithm, for d = 3..200", Evidence.INSTANCES, "arb")
def height_bounds(sources: Sources) -> Finding:
    shifts, logarithm = sources.interval("height/squared"), sources.number("height/logarithm")
    with precision(BITS):
        for d in range(3, 201):
            a = densities.height(d)
            show_positive(a * a - ball(1 - shifts.lower / d), f"a_{d} is above its lower bound")
            show_positive(ball(1 - shifts.upper / d) - a * a, f"a_{d} is below its upper bound")
            show_positive(ball(logarithm / d) - abs(a.log()), f"log a_{d} is within its bound")
    return Finding()


@check(
    f"the radial integral of the pair density is 1 to {DIGITS} digits, {AT_SIZES}",
    Evidence.INSTANCES,
    "arb",
)
def pair_density(_: Sources) -> Finding:
    with precision(BITS + 32):
        for n in SIZES:
            show_close(
                densities.pair_mass(n - 1, BITS), arb(1), DIGITS, "the pair density has mass 1"
            )
    return Finding()


def inverse_variance(*, centred: bool) -> Check:
    def run(sources: Sources) -> Finding:
        shift = sources.number("inverse/both" if centred else "inverse/variance")
        with precision(BITS + 64):
            for n in SIZES[:-1]:
                found = n * densities.inverse_chi_square(n - centred, BITS)
                show_close(
                    found * ball(n - shift), arb(n), DIGITS, f"E S^-2 is as printed at n = {n}"
                )
        return Finding()

    title = f"E S^-2 = n / (n - {2 + centred}) to {DIGITS} digits, at n = 4, 5, 6, 10, 30"
    return Check(title, Evidence.INSTANCES, "arb", run, ("the chi-square law of n S^2",))


@check(
    "the density of a centred observation is at most sqrt(2) f_0, for n = 4..100",
    Evidence.INSTANCES,
    "integers",
    "a centred observation is normal with variance 1 - 1/n, so the ratio is largest at 0",
)
def centred_density(sources: Sources) -> Finding:
    for n in range(4, 101):
        show_true(Fraction(n, n - 1) <= sources.number("density/centred"), f"so at n = {n}")
    return Finding()
