"""Checks on distances between laws, on the laws of the residuals, and on p-values."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import partial
from itertools import product
from math import prod
from typing import Any

import numpy as np
from flint import acb, arb

from verify.balls import densities
from verify.balls.bridge import ball, require_close, require_positive
from verify.balls.distances import EvenWeight, Law, distance, kernel_mean
from verify.balls.matrices import k_rho
from verify.certify.law import ROUTES
from verify.certify.rounding import has_digits
from verify.empirical.statistic import residuals, v_form
from verify.exact.numbers import Bounds
from verify.exact.verdicts import Refuted
from verify.paper.checks.finite import INDEPENDENCE, centred_moment, radial_factor, residual_moment
from verify.paper.compare import Unsupported, require_inside, require_true
from verify.paper.model import Finding
from verify.paper.recipes import TABLE_P_VALUES, at_rho
from verify.paper.sources import Check, Run, Sources, ends, proof, spot_check

BITS, DIGITS = 128, 30
LAWS: tuple[Law, ...] = (
    {Fraction(0): Fraction(1)},
    {Fraction(-1): Fraction(1, 2), Fraction(1): Fraction(1, 2)},
    {Fraction(-2): Fraction(1, 6), Fraction(0): Fraction(1, 2), Fraction(1, 2): Fraction(1, 3)},
    {Fraction(u): Fraction((6, 2, 1)[abs(u)], 12) for u in range(-2, 3)},
)
LAW_WORDS = "for laws on {0}, {-1, 1}, {-2, 0, 1/2} and {-2..2}, the last with five normal moments"
WEIGHTS = (Fraction(1, 5), Fraction(1, 2))
SIZES = (4, 5, 6, 10, 30, 100)
POWERS = (0, 2, 4, 6)
AT_SIZES = "at n = " + ", ".join(map(str, SIZES))
RATE_CONSTANT = 2
OTHER_WEIGHT = EvenWeight(arb(1), arb(1), arb(1))  # (1 + t^2) exp(-t^2)


@spot_check(
    f"the mean of the kernel is the distance to {DIGITS} digits, {LAW_WORDS}, with theta_rho at "
    "rho = 0.2, 0.5 and with (1 + t^2) exp(-t^2)",
    "arb",
)
def kernel_form(_: Sources) -> None:
    cases = [(EvenWeight.gaussian(ball(rho)), k_rho(ball(rho))) for rho in WEIGHTS]
    ub = OTHER_WEIGHT.ub(BITS)
    cases.append((OTHER_WEIGHT, lambda u, v: ub - OTHER_WEIGHT.cross_terms(BITS, u, v)))
    for (weight, kernel), law in product(cases, LAWS):
        sides = kernel_mean(law, kernel), distance(law, weight, BITS)
        require_close(*sides, DIGITS, "the mean of the kernel is the distance")


def require_distance(found: arb, law: Law, weight: EvenWeight, claim: str) -> None:
    """Test the value as well as the sign, which a formula that is too large would also have."""
    require_positive(found, f"{claim} is positive")
    require_close(found, distance(law, weight, 80), 12, f"{claim} is the distance")


@spot_check(
    f"UB exceeds the mean by the distance, {LAW_WORDS}, with the weight (1 + t^2) exp(-t^2)", "arb"
)
def strict_inequality(_: Sources) -> None:
    for law in LAWS:
        mean = kernel_mean(law, partial(OTHER_WEIGHT.cross_terms, 80))
        require_distance(OTHER_WEIGHT.ub(80) - mean, law, OTHER_WEIGHT, "UB minus the mean")


@spot_check(f"mu_F(rho) is positive, and is the distance, {LAW_WORDS}, at rho = 0.2, 0.5", "arb")
def positive_distance(_: Sources) -> None:
    for rho, law in product(map(ball, WEIGHTS), LAWS):
        require_distance(kernel_mean(law, k_rho(rho)), law, EvenWeight.gaussian(rho), "mu_F")


@spot_check(
    "the sums printed for T_n equal its integral to 20 digits, and the statistic of the "
    "simulations agrees to 11, for a sample of five at rho = 0.2, 0.5",
    "float",
)
def statistic_value(_: Sources) -> None:
    sample = [Fraction(value, 2) for value in (-3, -1, 0, 1, 3)]  # mean 0, variance 1
    law = dict.fromkeys(sample, Fraction(1, 5))
    raw = np.array([[float(7 + 3 * value) for value in sample]])
    for rho in WEIGHTS:
        scale, point = ball(len(sample) * (1 - rho)), ball(rho)
        integral = scale * distance(law, EvenWeight.gaussian(point), 96)
        require_close(scale * kernel_mean(law, k_rho(point)), integral, 20, "the sums give T_n")
        found = v_form(residuals(raw, "both"), float(point.sqrt() / (1 - point)))[0]
        require_positive(integral / 10**11 - abs(integral - found), "the simulations compute T_n")


def moment_check(title: str) -> Callable[[Run], Check]:
    """A spot check that uses the exact moments of the residuals, and so assumes their lemma."""
    return spot_check(title, "arb", INDEPENDENCE)


def require_marginal(d: int, moments: Mapping[int, Fraction]) -> None:
    """Require that the printed density has these moments, and that `density_ratio` matches it."""
    for power, moment in moments.items():
        found = densities.marginal_moment(d, power, BITS)
        require_close(found, ball(moment), DIGITS, f"moment {power} of the density is right")
    for y in (Fraction(0), Fraction(1), Fraction(5, 2)):
        normal = ball(-y / 2).exp() / (2 * arb.pi()).sqrt()
        printed = densities.marginal_density(d, acb(ball(1 - y / d).sqrt()))
        ratio = densities.density_ratio(d, y, y)
        require_close(ratio * normal, printed, DIGITS, "the ratio is that of the printed density")


def require_bounded(d: int, exponent: Fraction) -> None:
    bound, claim = ball(exponent).exp(), f"the bound holds in dimension {d}"
    densities.require_positive_on(lambda a, b: bound - densities.density_ratio(d, a, b), d, claim)


def require_refuted(attempt: Callable[[], object], claim: str) -> None:
    """Require that a bound which is slightly too low is rejected. That shows the test is sharp."""
    try:
        attempt()
    except Refuted:
        return
    raise Refuted(f"it is false that {claim}")


def slack_exponent() -> Finding:
    require_bounded(3, Fraction(118, 100))
    require_refuted(partial(require_bounded, 3, Fraction(117, 100)), "the exponent 1.17 is too low")
    return Finding("The exponent 1.17 is rejected, but one of 1.18 or more would pass too.")


@moment_check(
    f"f_n <= exp(3/2) f_0 for all x, and f_n has the moments 0, 2, 4, 6 of a residual, {AT_SIZES}"
)
def density_bound(sources: Sources) -> Finding:
    for n in SIZES:
        require_marginal(n - 1, {p: residual_moment(n, p, 0) for p in POWERS})
        require_bounded(n - 1, sources.number("density/exponent"))
    return slack_exponent()


@moment_check(
    "the density of X_1 / S is at most exp(3/2) f_0 for all x, and has the moments 0, 2, 4, 6 of "
    "that variable, at n = 3, 4, 5, 10, 30, 100"
)
def scaled_density(sources: Sources) -> Finding:
    for n in (3, 4, 5, 10, 30, 100):
        require_marginal(n, {p: prod(range(1, p, 2)) * radial_factor(n, n, p) for p in POWERS})
        require_bounded(n, sources.number("density/variance"))
    return slack_exponent()


@spot_check(f"|f_n / f_0 - 1| <= {RATE_CONSTANT} (1 + x^4) / n for all x, {AT_SIZES}", "arb")
def density_rate(_: Sources) -> Finding:
    def require_rate(constant: Fraction | int, d: int) -> None:
        def margin(start: Fraction, end: Fraction) -> arb:
            allowed = ball(Bounds(1 + start * start, 1 + end * end)) * ball(constant) / (d + 1)
            return allowed - abs(densities.density_ratio(d, start, end) - 1)

        densities.require_positive_on(margin, d, f"the rate holds at n = {d + 1}")

    require_refuted(partial(require_rate, 1, 3), "the constant 1 is too low at n = 4")
    require_refuted(partial(require_rate, Fraction(1, 2), 99), "1/2 is too low at n = 100")
    for d in (n - 1 for n in SIZES):
        require_rate(RATE_CONSTANT, d)
        require_true(RATE_CONSTANT * (1 + d * d) >= d + 1, "the rate holds where f_n is 0")
        require_marginal(d, {0: Fraction(1)})
    return Finding(
        "The paper gives no value for the constant. With 1 in its place, the check fails."
    )


@spot_check("the bounds on a_d and on its logarithm hold for d = 3..200", "arb")
def height_bounds(sources: Sources) -> None:
    shifts, logarithm = sources.interval("height/squared"), sources.number("height/logarithm")
    for d in range(3, 201):
        a, peak = densities.height(d), densities.marginal_density(d, acb(1))
        require_close(a, peak * (2 * arb.pi()).sqrt(), DIGITS, f"a_{d} is f_n / f_0 at 0")
        require_positive(a * a - ball(1 - shifts.lower / d), f"a_{d} is above its lower bound")
        require_positive(ball(1 - shifts.upper / d) - a * a, f"a_{d} is below its upper bound")
        require_positive(ball(logarithm / d) - abs(a.log()), f"log a_{d} is within its bound")


@moment_check(
    "the pair density has mass 1, and the covariance and the fourth moments of two residuals, to "
    f"{DIGITS} digits, {AT_SIZES}"
)
def pair_density(sources: Sources) -> None:
    for n in SIZES:
        correlation = sources.number("pair/correlation") / (n - 1)
        for a, b in ((0, 0), (2, 0), (1, 1), (0, 2), (3, 1), (2, 2)):
            found = densities.pair_moment(n - 1, correlation, a, b, BITS)
            claim = f"the density gives E R_1^{a} R_2^{b} at n = {n}"
            require_close(found, ball(residual_moment(n, a, b)), DIGITS, claim)


def displacement(n: int, *, centred: bool) -> tuple[arb, Fraction]:
    """E (R_1 - X_1)^2 for scaled residuals, and the paper's estimate of it.

    The sum of R_i X_i is n S, so E (R_1 - X_1)^2 = 2 - 2 E S. The paper splits this into
    E mean^2 + E (S - 1)^2, and bounds the second term by E (S^2 - 1)^2.
    """
    freedom = n - centred
    first = densities.chi_moment(freedom, 1, 80) / arb(n).sqrt()
    closed = (arb(2) / n).sqrt() * (arb(freedom + 1) / 2).gamma() / (arb(freedom) / 2).gamma()
    require_close(first, closed, 15, f"E S has its closed form at n = {n}")
    second, fourth = (1 / radial_factor(n, freedom, power) for power in (2, 4))
    shift = Fraction(centred, n)
    split = ball(shift + second + 1) - 2 * first
    require_close(2 - 2 * first, split, 15, f"the mean square splits as printed at n = {n}")
    return split, shift + fourth - 2 * second + 1


@moment_check(
    "E (R_1 - X_1)^2 is at most 3/n, 1/n and 2/n, estimating both, the mean and the variance, and "
    f"so is the estimate of it that the paper uses, {AT_SIZES}"
)
def displacement_bounds(sources: Sources) -> Finding:
    for n in SIZES:
        estimates = {"mean": 1 - centred_moment(n, 2, 0)}
        for case in ("both", "variance"):
            found, estimates[case] = displacement(n, centred=case == "both")
            require_positive(ball(estimates[case]) - found, f"the estimate holds at n = {n}")
        for case, estimate in estimates.items():
            bound = sources.number(f"displacement/times n/{case}")
            claim = f"the estimate for {case} is within 1/n^2 below {bound}/n at n = {n}"
            require_true(0 <= bound - n * estimate <= Fraction(1, n), claim)
    return Finding("The true values are near 3/(2n), 1/n and 1/(2n).")


@spot_check(
    "E S^-2 is as printed to 30 digits, estimating {estimate}, at n = 4, 5, 6, 10, 30",
    "arb",
    "the chi-square law of n S^2",
)
def inverse_variance(sources: Sources, estimate: str) -> None:
    shift = sources.number(f"inverse/{estimate}")
    for n in SIZES[:-1]:
        found = n * densities.chi_moment(n - (estimate == "both"), -2, BITS)
        require_close(found * ball(n - shift), arb(n), DIGITS, f"E S^-2 is as printed at n = {n}")


@spot_check(
    "the density of a centred observation is at most sqrt(2) f_0, for n = 4..100",
    "integers",
    "a centred observation is normal with variance 1 - 1/n, so the ratio is largest at 0",
)
def centred_density(sources: Sources) -> Finding:
    for n in range(4, 101):
        square = 1 / centred_moment(n, 2, 0)
        require_true(1 < square <= sources.number("density/centred"), f"the bound holds at n = {n}")
    return Finding("The ratio reaches sqrt(4/3), so any larger constant would pass too.")


def proved_twice(sources: Sources, name: str, kind: str, **expected: Any) -> Bounds:
    """The bounds in a quantile or p-value certificate, once both routes prove 12 digits of it."""
    certificate = sources.certificate(name, kind, **expected)
    found = ends(certificate.statement)
    if sources.outcome(certificate).routes != ROUTES or not has_digits(found, 12):
        raise Unsupported(f"{name}.json is not proved to 12 digits by both routes")
    return found


@proof("by two routes, the p-values of two printed entries are within 1e-7 of 0.10 and 0.01", "arb")
def table_p_values(sources: Sources) -> None:
    for rho, level in TABLE_P_VALUES:
        law = {"weight": at_rho(rho).weight, "estimate": "both"}
        entry = sources.number(f"quantile/{rho}/{level}")
        found = proved_twice(sources, f"p-value-{rho}-{level}", "p_value", statistic=entry, **law)
        tail, room = 1 - Fraction(level), Fraction(1, 10**7)
        require_inside(found, Bounds(tail - room, tail + room), "the p-value matches the level")
