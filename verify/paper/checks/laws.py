"""Checks on distances between laws, on the laws of the residuals, and on p-values."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import partial
from itertools import product
from math import prod
from typing import Any

from flint import acb, arb

from verify.balls import densities
from verify.balls.bridge import ball, precision, show_close, show_positive
from verify.balls.distances import EvenWeight, Law, bound_and_mean, distance, kernel_mean
from verify.balls.matrices import k_rho
from verify.certify.law import ROUTES
from verify.certify.rounding import has_digits
from verify.exact.numbers import Bounds
from verify.exact.spectrum import Weight
from verify.exact.verdicts import Refuted
from verify.paper.checks.finite import INDEPENDENCE, centred_moment, radial_factor, residual_moment
from verify.paper.compare import Unsupported, require_inside, require_true
from verify.paper.model import Evidence, Finding
from verify.paper.recipes import TABLE_P_VALUES
from verify.paper.sources import Check, Sources, check, ends

BITS, DIGITS = 128, 30
LAWS: tuple[Law, ...] = (
    {Fraction(0): Fraction(1)},
    {Fraction(-1): Fraction(1, 2), Fraction(1): Fraction(1, 2)},
    {Fraction(-2): Fraction(1, 6), Fraction(0): Fraction(1, 2), Fraction(1, 2): Fraction(1, 3)},
    {Fraction(u): Fraction((6, 2, 1)[abs(u)], 12) for u in range(-2, 3)},
)
LAW_WORDS = "for laws on {0}, on {-1, 1}, on {-2, 0, 1/2} and, with five normal moments, on {-2..2}"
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


def require_distance(found: arb, law: Law, weight: EvenWeight, claim: str) -> None:
    """A sign alone would pass a formula that errs on the safe side."""
    show_positive(found, f"{claim} is positive")
    show_close(found, distance(law, weight, 80), 12, f"{claim} is the distance")


@check(
    f"UB exceeds the mean, by the distance, {LAW_WORDS}, with the weight (1 + t^2) exp(-t^2)",
    Evidence.INSTANCES,
    "arb",
)
def strict_inequality(_: Sources) -> Finding:
    with precision(BITS):
        for law in LAWS:
            bound, mean = bound_and_mean(law, other_weight(), 80)
            require_distance(bound - mean, law, other_weight(), "UB less the mean")
    return Finding()


@check(
    f"mu_F(rho) is positive, and is the distance, {LAW_WORDS}, at rho = 0.2, 0.5",
    Evidence.INSTANCES,
    "arb",
)
def positive_distance(_: Sources) -> Finding:
    with precision(BITS):
        for rho, law in product(map(ball, WEIGHTS), LAWS):
            require_distance(kernel_mean(law, k_rho(rho)), law, EvenWeight.gaussian(rho), "mu_F")
    return Finding()


@check(
    "the sums printed for T_n equal its integral to 20 digits, and the statistic of the "
    "simulations agrees to 11, for a sample of five at rho = 0.2, 0.5",
    Evidence.INSTANCES,
    "float",
)
def statistic_value(_: Sources) -> Finding:
    import numpy as np

    from verify.empirical.statistic import residuals, v_form

    sample = [Fraction(value, 2) for value in (-3, -1, 0, 1, 3)]  # mean 0, variance 1
    law = dict.fromkeys(sample, Fraction(1, 5))
    raw = np.array([[float(7 + 3 * value) for value in sample]])
    with precision(BITS):
        for rho in WEIGHTS:
            scale, point = ball(len(sample) * (1 - rho)), ball(rho)
            integral = scale * distance(law, EvenWeight.gaussian(point), 96)
            show_close(scale * kernel_mean(law, k_rho(point)), integral, 20, "the sums give T_n")
            found = v_form(residuals(raw, "both"), float(point.sqrt() / (1 - point)))[0]
            show_positive(integral / 10**11 - abs(integral - found), "the simulations compute T_n")
    return Finding()


def require_marginal(d: int, moments: Mapping[int, Fraction]) -> None:
    """The density printed has these moments, and the ratio that is bounded is that of it."""
    for power, moment in moments.items():
        found = densities.marginal_moment(d, power, BITS)
        show_close(found, ball(moment), DIGITS, f"moment {power} of the density is right")
    for y in (Fraction(0), Fraction(1), Fraction(5, 2)):
        normal = ball(-y / 2).exp() / (2 * arb.pi()).sqrt()
        printed = densities.marginal_density(d, acb(ball(1 - y / d).sqrt()))
        show_close(densities.density_ratio(d, y, y) * normal, printed, DIGITS, "the ratio is right")


def require_bounded(d: int, exponent: Fraction) -> None:
    def margin(start: Fraction, end: Fraction) -> arb:
        return ball(exponent).exp() - densities.density_ratio(d, start, end)

    densities.show_positive_on(margin, d, f"the bound holds in dimension {d}")


def require_refuted(attempt: Callable[[], object], claim: str) -> None:
    """A method that proves a bound with room must also reject one that is just too low."""
    try:
        attempt()
    except Refuted:
        return
    raise Refuted(f"not so: {claim}")


def slack_exponent() -> Finding:
    require_bounded(3, Fraction(118, 100))
    require_refuted(partial(require_bounded, 3, Fraction(117, 100)), "the exponent 1.17 is too low")
    return Finding("The exponent 1.17 is rejected, but one of 1.18 or more would pass too.")


@check(
    f"f_n <= exp(3/2) f_0 for all x, and f_n has the moments 0, 2, 4, 6 of a residual, {AT_SIZES}",
    Evidence.INSTANCES,
    "arb",
    INDEPENDENCE,
)
def density_bound(sources: Sources) -> Finding:
    with precision(BITS + 32):
        for n in SIZES:
            require_marginal(n - 1, {p: residual_moment(n, p, 0) for p in (0, 2, 4, 6)})
            require_bounded(n - 1, sources.number("density/exponent"))
        return slack_exponent()


@check(
    "the density of X_1 / S is at most exp(3/2) f_0 for all x, and has the moments 0, 2, 4, 6 of "
    "that variable, at n = 3, 4, 5, 10, 30, 100",
    Evidence.INSTANCES,
    "arb",
    INDEPENDENCE,
)
def scaled_density(sources: Sources) -> Finding:
    with precision(BITS + 32):
        for n in (3, 4, 5, 10, 30, 100):
            require_marginal(
                n, {p: prod(range(1, p, 2)) * radial_factor(n, n, p) for p in (0, 2, 4, 6)}
            )
            require_bounded(n, sources.number("density/variance"))
        return slack_exponent()


@check(
    f"|f_n / f_0 - 1| <= {RATE_CONSTANT} (1 + x^4) / n for all x, {AT_SIZES}",
    Evidence.INSTANCES,
    "arb",
)
def density_rate(_: Sources) -> Finding:
    def require_rate(constant: Fraction | int, d: int) -> None:
        def margin(start: Fraction, end: Fraction) -> arb:
            allowed = ball(Bounds(1 + start * start, 1 + end * end)) * ball(constant) / (d + 1)
            return allowed - abs(densities.density_ratio(d, start, end) - 1)

        densities.show_positive_on(margin, d, f"the rate holds at n = {d + 1}")

    with precision(BITS + 32):
        require_refuted(partial(require_rate, 1, 3), "the constant 1 is too low at n = 4")
        require_refuted(
            partial(require_rate, Fraction(1, 2), 99), "the rate is no faster at n = 100"
        )
        for d in (n - 1 for n in SIZES):
            require_rate(RATE_CONSTANT, d)
            require_true(RATE_CONSTANT * (1 + d * d) >= d + 1, "the rate holds where f_n is 0")
            require_marginal(d, {0: Fraction(1)})
    return Finding("The paper names no constant. With 1 in place of this one, the check fails.")


@check("the bounds on a_d and on its logarithm, for d = 3..200", Evidence.INSTANCES, "arb")
def height_bounds(sources: Sources) -> Finding:
    shifts, logarithm = sources.interval("height/squared"), sources.number("height/logarithm")
    with precision(BITS):
        for d in range(3, 201):
            a, peak = densities.height(d), densities.marginal_density(d, acb(1))
            show_close(a, peak * (2 * arb.pi()).sqrt(), DIGITS, f"a_{d} is f_n / f_0 at 0")
            show_positive(a * a - ball(1 - shifts.lower / d), f"a_{d} is above its lower bound")
            show_positive(ball(1 - shifts.upper / d) - a * a, f"a_{d} is below its upper bound")
            show_positive(ball(logarithm / d) - abs(a.log()), f"log a_{d} is within its bound")
    return Finding()


@check(
    "the pair density has mass 1, and the covariance and the fourth moments of two residuals, to "
    f"{DIGITS} digits, {AT_SIZES}",
    Evidence.INSTANCES,
    "arb",
    INDEPENDENCE,
)
def pair_density(sources: Sources) -> Finding:
    with precision(BITS + 32):
        for n in SIZES:
            correlation = sources.number("pair/correlation") / (n - 1)
            for a, b in ((2, 0), (1, 1), (0, 2), (3, 1), (2, 2)):
                found = densities.pair_moment(n - 1, correlation, a, b, BITS)
                claim = f"the density gives E R_1^{a} R_2^{b} at n = {n}"
                show_close(found, ball(residual_moment(n, a, b)), DIGITS, claim)
            show_close(densities.pair_mass(n - 1, BITS), arb(1), DIGITS, "its mass is 1")
    return Finding()


def displacement(n: int, *, centred: bool) -> tuple[arb, Fraction]:
    """E (R_1 - X_1)^2 for scaled residuals, and the paper's estimate of it.

    The sum of R_i X_i is n S, so the first is 2 - 2 E S. The paper parts it as E mean^2 +
    E (S - 1)^2, and bounds the last by E (S^2 - 1)^2.
    """
    freedom = n - centred
    first = densities.chi_moment(freedom, 1, 80) / arb(n).sqrt()
    closed = (arb(2) / n).sqrt() * (arb(freedom + 1) / 2).gamma() / (arb(freedom) / 2).gamma()
    show_close(first, closed, 15, f"E S has its closed form at n = {n}")
    second, fourth = (1 / radial_factor(n, freedom, power) for power in (2, 4))
    shift = Fraction(centred, n)
    parted = ball(shift + second + 1) - 2 * first
    show_close(2 - 2 * first, parted, 15, f"the mean square splits as printed at n = {n}")
    return parted, shift + fourth - 2 * second + 1


@check(
    "E (R_1 - X_1)^2 is at most 3/n, 1/n and 2/n, estimating both, the mean and the variance, and "
    f"so is the estimate of it that the paper uses, {AT_SIZES}",
    Evidence.INSTANCES,
    "arb",
    INDEPENDENCE,
)
def displacement_bounds(sources: Sources) -> Finding:
    with precision(BITS):
        for n in SIZES:
            estimates = {"mean": 1 - centred_moment(n, 2, 0)}
            for case in ("both", "variance"):
                found, estimates[case] = displacement(n, centred=case == "both")
                show_positive(ball(estimates[case]) - found, f"the estimate holds at n = {n}")
            for case, estimate in estimates.items():
                bound = sources.number(f"displacement/times n/{case}")
                claim = f"the estimate for {case} is within 1/n^2 below {bound}/n at n = {n}"
                require_true(0 <= bound - n * estimate <= Fraction(1, n), claim)
    return Finding("The true values are near 3/(2n), 1/n and 1/(2n).")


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
        square = 1 / centred_moment(n, 2, 0)
        require_true(1 < square <= sources.number("density/centred"), f"so at n = {n}")
    return Finding("The ratio reaches sqrt(4/3), so any larger constant would pass too.")


def proved_twice(sources: Sources, name: str, kind: str, **expected: Any) -> Bounds:
    """The bounds in a quantile or p-value certificate, once both routes prove 12 digits of it."""
    certificate = sources.certificate(name, kind, **expected)
    found = ends(certificate.statement)
    if sources.outcome(certificate).routes != ROUTES or not has_digits(found, 12):
        raise Unsupported(f"{name}.json is not proved to 12 digits by both routes")
    return found


@check(
    "by two routes, the p-values of two printed entries are within 1e-7 of 0.10 and of 0.01",
    Evidence.PROOF,
    "arb",
)
def table_p_values(sources: Sources) -> Finding:
    for rho, level in TABLE_P_VALUES:
        law = {"weight": Weight("rho", Fraction(rho)), "estimate": "both"}
        entry = sources.number(f"quantile/{rho}/{level}")
        found = proved_twice(sources, f"p-value-{rho}-{level}", "p_value", statistic=entry, **law)
        tail, room = 1 - Fraction(level), Fraction(1, 10**7)
        require_inside(found, Bounds(tail - room, tail + room), "the p-value matches the level")
    return Finding()
