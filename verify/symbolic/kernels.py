"""Identities among the weights, the kernels and the covariances."""

from collections.abc import Iterator
from functools import partial

import sympy as sp

from verify.symbolic.algebra import Expr, beta, rho, s, t, u, v, x, z
from verify.symbolic.calculus import UNDER_THE_INTEGRAL, cos, integral, normal_mean, phi, sin
from verify.symbolic.identity import Equation, Identity, identity
from verify.symbolic.notation import cosine_kernel, direction, generating, theta, weight


@identity("beta and rho invert each other, and the weight is (1 - rho) theta")
def weights() -> Iterator[Equation]:
    inverse = (2 * beta**2 + 1 - sp.sqrt(4 * beta**2 + 1)) / (2 * beta**2)
    yield Equation("rho in terms of beta", rho, inverse)
    yield Equation("the ratio of the two weights", weight(t) / theta(t), 1 - rho)
    yield Equation("the mass of theta", integral(theta(t), t), 1 / (1 - rho))


@identity("a_1, a_2, a_3, b_1 and b_2 are as printed")
def kernel_constants() -> Iterator[Equation]:
    c_1 = sp.exp(-rho / (2 * (1 - rho + x)) * u**2) / sp.sqrt(1 - rho + x)
    c_2 = sp.exp(-rho / (2 * (1 - rho) ** 2) * u**2) / (1 - rho)
    yield Equation("c_1", integral(theta(t) * phi(t) * cos(t * u), t), c_1)
    yield Equation("c_2", integral(theta(t) * cos(t * u), t), c_2)
    yield Equation("UB", integral(theta(t) * phi(t) ** 2, t), 1 / sp.sqrt(1 + x))


@identity("the U and V forms differ as printed, for every n and kernel")
def u_and_v() -> Iterator[Equation]:
    n, diagonal, pairs = sp.symbols("n diagonal pairs", real=True)
    v_form = (diagonal + 2 * pairs) / n**2
    u_form = 2 * pairs / (n * (n - 1))
    yield Equation("n U_n", n * u_form, n / (n - 1) * (n * v_form - diagonal / n))


@identity("K_rho has mean 0 under the normal law, so the distance is 0 there")
def canonical_kernel() -> Iterator[Equation]:
    yield Equation("E K(u, X)", normal_mean(cosine_kernel(u, v, theta(t)), v), 0)


@identity(
    "the weight theta gives the same eigenfunctions with eigenvalues rho^n, and divides the "
    "kernel by 1 - rho",
    UNDER_THE_INTEGRAL,
)
def scaling() -> Iterator[Equation]:
    image = integral(phi(s - t) * generating(t, z) * theta(t), t)
    yield Equation("the operator of theta", image, generating(s, rho * z))
    k_beta = cosine_kernel(u, v, weight(t))
    yield Equation("K_rho", cosine_kernel(u, v, theta(t)), k_beta / (1 - rho))


@identity(
    "centring the Gaussian kernel gives K_rho, which keeps the odd g_n but not the even ones",
    UNDER_THE_INTEGRAL,
)
def centring() -> Iterator[Equation]:
    d = phi(beta * (u - v)) / (1 - rho)
    centred = d - normal_mean(d, u) - normal_mean(d, v) + normal_mean(normal_mean(d, u), v)
    kernel = cosine_kernel(u, v, theta(t))
    yield Equation("the centred kernel", centred, kernel)
    image = normal_mean(d * generating(beta * v, z), v)
    yield Equation("D_rho g_n", image, generating(beta * u, rho * z))
    odd = generating(beta * v, z) - generating(beta * v, -z)
    claimed = generating(beta * u, rho * z) - generating(beta * u, -rho * z)
    yield Equation("B_rho g_n for odd n", normal_mean(kernel * odd, v), claimed)
    # B_rho sends constants to 0, while g_0 has a nonzero mean. So B_rho mixes the even g_n.
    mean = normal_mean(generating(beta * v, 0), v)
    yield Equation("the mean of g_0", mean, (1 - x) ** sp.Rational(1, 4), positive=True)
    yield from covariance((), 1)


def summand(point: Expr, scores: tuple[int, ...]) -> Expr:
    """The summand zeta(point; u), corrected by these scores: 1 for location, 2 for scale."""
    corrections = {1: -sp.I * point * u, 2: point**2 * (u**2 - 1) / 2}
    return sp.exp(sp.I * point * u) + phi(point) * (sum(corrections[i] for i in scores) - 1)


def covariance(scores: tuple[int, ...], polynomial: Expr) -> Iterator[Equation]:
    found = normal_mean(summand(s, scores) * summand(-t, scores), u)  # the conjugate has -t
    yield Equation("the mean of the summand", normal_mean(summand(t, scores), u), 0)
    yield Equation("the covariance", found, phi(s - t) - polynomial * phi(s) * phi(t))
    removed = sum(direction(i, s) * direction(i, t) for i in (0, *scores))
    yield Equation("the operator form", found, phi(s - t) - removed)


def covariance_identity(case: str, scores: tuple[int, ...], polynomial: Expr) -> Identity:
    words = f"with {case} estimated, the summand is centred and has the covariance kernel printed"
    return Identity(words, partial(covariance, scores, polynomial))


covariance_mean = covariance_identity("the mean", (1,), 1 + s * t)
covariance_variance = covariance_identity("the variance", (2,), 1 + s**2 * t**2 / 2)
covariance_both = covariance_identity("both", (1, 2), 1 + s * t + s**2 * t**2 / 2)


@identity("L q_1, L q_2 and the projected summand are as printed")
def score_images() -> Iterator[Equation]:
    xi, scores = summand(t, ()), (u, (u**2 - 1) / sp.sqrt(2))
    images = [normal_mean(score * xi, u) for score in scores]
    yield Equation("L q_1", images[0], sp.I * t * phi(t))
    yield Equation("L q_2", images[1], -(t**2) / sp.sqrt(2) * phi(t))
    projected = xi - scores[0] * images[0] - scores[1] * images[1]
    yield Equation("the projected summand", projected, summand(t, (1, 2)))


@identity("for Gaussian weights, L* L has the kernel K_theta, and L Pi L* the covariance kernel")
def factorization() -> Iterator[Equation]:
    """The kernels of the two products of L Pi with its adjoint, for the weight theta_rho."""
    kernel, scores = cosine_kernel(u, v, theta(t)), (u, (u**2 - 1) / sp.sqrt(2))
    product = summand(t, ()) * summand(-t, ()).xreplace({u: v})
    yield Equation("the kernel of L* L", integral(product * theta(t), t), kernel)
    xi = summand(t, ())
    projected = xi - sum(score * normal_mean(score * xi, u) for score in scores)
    found = normal_mean(projected.xreplace({t: s}) * projected.xreplace({t: -t}), u)
    claimed = phi(s - t) - (1 + s * t + s**2 * t**2 / 2) * phi(s) * phi(t)
    yield Equation("the kernel of L Pi L*", found, claimed)


@identity("for every sample and weight, the integral that defines T_n equals the sums printed")
def closed_statistic() -> Iterator[Equation]:
    """T_n is a double sum of K_beta, divided by n. So it is enough to compare one term."""
    single = sp.exp(-(beta**2) * u**2 / (2 * (1 + beta**2))) / sp.sqrt(1 + beta**2)
    product = summand(t, ()) * summand(-t, ()).xreplace({u: v})
    claimed = sp.exp(-(beta**2) / 2 * (u - v) ** 2) - single - single.xreplace({u: v})
    claimed += 1 / sp.sqrt(1 + 2 * beta**2)
    yield Equation("a term of T_n", integral(product * weight(t), t), claimed)


@identity("Arcones's corrected summand is ours, up to the isometry J")
def arcones() -> Iterator[Equation]:
    mu, variance = sp.Symbol("mu", real=True), sp.Symbol("variance", positive=True)
    angle, shift = t * (u - mu) / sp.sqrt(variance), t * mu / sp.sqrt(variance)
    g = cos(angle) + sin(angle) - phi(t)
    mean = normal_mean(g, u)
    yield Equation("G", mean, sp.exp(-(t**2) / (2 * variance)) * (cos(shift) - sin(shift)) - phi(t))
    corrected = g + mean.diff(mu) * u + mean.diff(variance) * (u**2 - 1)
    corrected = corrected.subs({mu: 0, variance: 1})
    claimed = cos(t * u) + sin(t * u) - phi(t) - t * phi(t) * u + t**2 / 2 * phi(t) * (u**2 - 1)
    yield Equation("the corrected summand", corrected, claimed)
    mirrored = corrected.subs(t, -t)
    hermitian = (corrected + mirrored) / 2 + sp.I * (corrected - mirrored) / 2
    yield Equation("its image under J", hermitian, summand(t, (1, 2)))


@identity(
    "E r' = E X r and E X r' = E (X^2 - 1) r for r = exp(z x), and so for all polynomials",
    UNDER_THE_INTEGRAL,
)
def integration_by_parts() -> Iterator[Equation]:
    r = sp.exp(z * u)
    yield Equation("E r'", normal_mean(r.diff(u), u), normal_mean(u * r, u))
    yield Equation("E X r'", normal_mean(u * r.diff(u), u), normal_mean((u**2 - 1) * r, u))


@identity(
    "for Gaussian weights, the trace and that of the derivatives equal the integrals printed",
    "Mercer's theorem",
)
def gaussian_trace() -> Iterator[Equation]:
    kernel = cosine_kernel(u, v, theta(t))
    trace, slopes = (normal_mean(f.subs(v, u), u) for f in (kernel, kernel.diff(u, v)))
    yield Equation("the trace", trace, integral((1 - phi(t) ** 2) * theta(t), t))
    yield Equation("the trace of the derivatives", slopes, integral(t**2 * theta(t), t))


def standardized(data: Expr) -> tuple[Expr, Expr]:
    """The residuals of a column of data, and S_n."""
    centred = data - sp.ones(len(data), 1) * sum(data) / len(data)
    spread = sp.sqrt(sp.expand(centred.dot(centred) / len(data)))
    return centred / spread, spread


@identity(
    "at the samples (1, 2, 4, 8) and (-3, 0, 1, 1, 7), the Jacobian of the residuals is the "
    "projection printed, divided by S_n"
)
def jacobian() -> Iterator[Equation]:
    for sample in ((1, 2, 4, 8), (-3, 0, 1, 1, 7)):
        n, data = len(sample), sp.Matrix(sample)
        residuals, spread = standardized(data)
        moved = (standardized(data + sp.eye(n)[:, i] * u)[0] for i in range(n))
        found = sp.Matrix.hstack(*(r.diff(u).xreplace({u: sp.S.Zero}) for r in moved)) * spread
        claimed, square = sp.eye(n) - sp.ones(n) / n - residuals * residuals.T / n, found * found
        for entry in range(n * n):
            yield Equation(f"the Jacobian at {sample}", found[entry], claimed[entry])
            yield Equation(f"the square of the projection at {sample}", square[entry], found[entry])


@identity("E (1 + X^4)^2 is as printed")
def eighth_moment() -> Iterator[Equation]:
    yield Equation("E (1 + X^4)^2", normal_mean((1 + u**4) ** 2, u), 112)
