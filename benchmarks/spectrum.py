"""Ten proved eigenvalues at rho = 1/2, beside mpmath's eigsy; and times beside their estimates."""

from fractions import Fraction
from functools import partial

import mpmath

from benchmarks.timing import best_of, confirm, heading, row, seconds
from tests import oracles
from verify.finders.costs import plan_spectrum
from verify.finders.plans import bits_for, decay_rate
from verify.spectrum import enclose_spectrum

DIGITS = 30


def rival(size: int) -> tuple[float, list[Fraction]]:
    """Only eigsy is timed, at the least precision that gives the digits."""
    rho = oracles.real("1/2")
    columns = [mpmath.matrix([oracles.overlap(n, k, rho) for n in range(size)]) for k in range(3)]
    with mpmath.workdps(DIGITS + 5):
        matrix = mpmath.diag([mpmath.mpf(2) ** -(n + 1) for n in range(size)])
        for column in columns:
            matrix -= column * column.T
        time, values = best_of(2, lambda: mpmath.eigsy(matrix, eigvals_only=True))
        return time, [Fraction(str(value)) for value in sorted(values, reverse=True)[:10]]


def run() -> None:
    time, found = best_of(15, lambda: enclose_spectrum(rho="1/2", count=10, digits=DIGITS))
    heading("10 eigenvalues to 30 digits, ρ = 0.5", "time")
    row("ours, found and proved", seconds(time))
    for size, note in (
        (112, "the paper's bound ρ^M needs"),
        (62, "is found by trial to be enough"),
    ):
        other, values = rival(size)
        for e, value in zip(found.eigenvalues, values, strict=True):
            confirm(abs(value / e.lower - 1) * 10 ** (DIGITS - 1) < 1, "the eigenvalues differ")
        row(f"`eigsy`, M = {size}, which {note}", f"{seconds(other)} ({other / time:.0f}×)")
    heading("eigenvalues to 30 digits", "estimate", "time")
    for rho, count, dim in (("0.5", 1000, 1), ("0.01", 300, 1), ("0.99", 20, 1), ("0.5", 300, 5)):
        rate = decay_rate(Fraction(rho))
        _, planned = plan_spectrum(dim, rate, count, bits_for(33))
        time, _ = best_of(1, partial(enclose_spectrum, rho=rho, count=count, dim=dim))
        row(f"{count:,} at ρ = {rho}, d = {dim}", seconds(planned), seconds(time))
