"""The Hermite basis in balls: the overlaps, in closed form and by quadrature."""

from fractions import Fraction
from functools import cache

from flint import acb, acb_poly, arb, fmpz_poly

from verify.balls.bridge import ball, error, precision, require_close
from verify.balls.quadrature import half_line

CRAMER = Fraction(109, 100)  # Cramer's inequality: |h_n(y)| <= 1.09 exp(y^2 / 4) for real y


@cache
def hermite_polynomial(n: int) -> fmpz_poly:
    """The probabilists' He_n."""
    older, newer = fmpz_poly([0]), fmpz_poly([1])
    for k in range(n):
        older, newer = newer, fmpz_poly([0, 1]) * newer - k * older
    return newer


def overlap(n: int, k: int, rho: arb) -> arb:
    """a_(n,k) as Proposition 3 prints it."""
    if (n - k) % 2:
        return arb(0)
    m, x = n // 2, rho * rho
    common = arb.fac_ui(n).sqrt() / arb.fac_ui(m) * (-x / 2) ** m
    common *= ((1 - rho) ** 3 * (1 + rho)).root(4)
    if k == 1:
        return common * ((1 - x) * rho).sqrt()
    return common if k == 0 else common * (x - 2 * m * (1 - x)) / (rho * arb(2).sqrt())


def location_score(j: int, rho: arb) -> arb:
    """d_j as Proposition S4 prints it."""
    size = ((1 - rho * rho) ** 3).root(4) * rho**j
    return size * arb.fac_ui(2 * j + 1).sqrt() / (arb(2) ** j * arb.fac_ui(j))


def overlap_integral(n: int, k: int, rho: arb, bits: int) -> arb:
    """The integral of e_n phi_k* against the weight, from the definitions of the three."""
    beta, alpha = rho.sqrt() / (1 - rho), ((1 - rho * rho) / rho).sqrt()
    scale = ((1 + rho) / (1 - rho)).root(4) / (beta * (2 * arb.pi() * arb.fac_ui(k)).sqrt())
    rate = (1 - rho) / 2 + arb(1) / 2 + 1 / (2 * beta * beta)
    factor = acb_poly([0] * k + [scale / arb.fac_ui(n).sqrt()])
    polynomial = factor * acb_poly(hermite_polynomial(n))(acb_poly([0, alpha]))
    even_part = acb_poly(polynomial.coeffs()[::2])  # in t^2; the odd part integrates to 0

    def integrand(t: acb) -> acb:
        square = t * t
        return even_part(square) * (-rate * square).exp()

    return 2 * half_line(integrand, scale * ball(CRAMER), k, rate - alpha * alpha / 4, bits)


def confirm_overlaps(rho: Fraction, largest: int, digits: int, bits: int) -> None:
    with precision(bits + 32 + 2 * largest):
        point = ball(rho)
        for n in range(largest + 1):
            for k in range(3):
                found, claimed = overlap_integral(n, k, point, bits), overlap(n, k, point)
                require_close(found, claimed, digits, f"a_({n},{k}) equals its integral")


def mehler_sum(rho: arb, u: arb, v: arb, terms: int) -> arb:
    """The sum over all n of rho^n h_n(u) h_n(v), for |rho| < 1."""
    total, weight = arb(0), arb(1)
    before, now = (arb(0), arb(0)), (arb(1), arb(1))
    for n in range(terms):
        total += weight * now[0] * now[1]
        before, now = now, (u * now[0] - n * before[0], v * now[1] - n * before[1])
        weight *= rho / (n + 1)
    height = ball(CRAMER**2) * ((u * u + v * v) / 4).exp()
    return total + error(height * abs(rho) ** terms / (1 - abs(rho)))


def mehler_kernel(rho: arb, u: arb, v: arb) -> arb:
    gap = 1 - rho * rho
    return ((rho * u * v - rho * rho * (u * u + v * v) / 2) / gap).exp() / gap.sqrt()
