"""rho_j with proof, beside PARI/GP and mpmath without."""

import math
import shutil
import subprocess
from fractions import Fraction
from functools import partial

import mpmath

from benchmarks.timing import best_of, confirm, heading, row, seconds
from verify.balls.plans import bits_for, decay, terms_for
from verify.certify.files import dumps, loads
from verify.certify.kinds import prove
from verify.certify.poles import guess_pole
from verify.exact.numbers import parse, show
from verify.poles import PoleEnclosure, enclose_pole

GP = """default(realprecision, {digits});
H(r) = my(x = r^2, c = 1., s = 0., p = x^-{j}); \\
  for(h = -{j}, {terms}, if(h, s += c*h^2*p/(1-p)); c -= c/(2*(h+{j})+2); p *= x); s;
best = oo; for(i = 1, 3, t = getabstime(); z = solve(r = {lower}, {upper}, H(r)); \\
  best = min(best, getabstime() - t));
print(best, " ", z)
"""


def rival_task(pole: PoleEnclosure, digits: int) -> dict[str, object]:
    """The rivals get a bracket 1e-14 wide, and only the terms and digits that they need."""
    bracket = enclose_pole(pole.j, digits=14)
    accuracy = bits_for(digits + 1) - 3.5 * math.log2(pole.j)
    terms = terms_for(accuracy, decay(pole.lower))
    ends = {"lower": show(bracket.lower), "upper": show(bracket.upper)}
    return {"j": pole.j, "digits": digits + 3, "terms": terms, **ends}


def pari(task: dict[str, object]) -> tuple[float, Fraction]:
    done = subprocess.run(
        ["gp", "-qf"], input=GP.format(**task), capture_output=True, text=True, check=True
    )
    milliseconds, root = done.stdout.split()
    return int(milliseconds) / 1000, parse(root)


def findroot(j: int, digits: int, terms: int, lower: str, upper: str) -> Fraction:
    def series(rho: mpmath.mpf) -> mpmath.mpf:
        x = rho * rho
        c, total, power = mpmath.mpf(1), 0, x**-j
        for h in range(-j, terms + 1):
            if h:
                total += c * (h * h) * power / (1 - power)
            c, power = c - c / (2 * (h + j) + 2), power * x
        return total

    with mpmath.workdps(digits):
        root = mpmath.findroot(series, (mpmath.mpf(lower), mpmath.mpf(upper)), verify=False)
        return parse(mpmath.nstr(root, digits))


def ours(j: int, digits: int, runs: int) -> tuple[float, PoleEnclosure, list[str]]:
    """The finder alone; the checker alone, from the text of the file; and the whole call."""
    finder, _ = best_of(runs, lambda: guess_pole(j, digits))
    whole, pole = best_of(runs, lambda: enclose_pole(j, digits=digits))
    text = dumps(pole.certificate)
    checker, _ = best_of(runs, lambda: prove(loads(text)))
    return whole, pole, [seconds(time) for time in (finder, checker, whole)]


def run() -> None:
    confirm(shutil.which("gp") is not None, "PARI/GP is missing: apt-get install pari-gp")
    confirm(mpmath.libmp.BACKEND == "gmpy", 'gmpy2 is missing: pip install ".[benchmark]"')
    heading("j", "digits", "finder", "checker", "together", "PARI/GP", "mpmath")
    for j, digits in ((1000, 50), (3, 1000)):
        whole, pole, cells = ours(j, digits, 15)
        task = rival_task(pole, digits)
        for time, root in (pari(task), best_of(1, partial(findroot, **task))):
            slack = Fraction(1, 10**digits)
            confirm(pole.lower - slack < root < pole.upper + slack, f"the digits differ at j = {j}")
            cells.append(f"{seconds(time)} ({time / whole:.0f}×)")
        row(f"{j:,}", f"{digits:,}", *cells)
    for j, digits in ((3, 10_000), (1000, 30), (10**4, 30), (10**5, 30), (10**6, 30)):
        row(f"{j:,}", f"{digits:,}", *ours(j, digits, 2)[2], "", "")
    print("\nThe digits of all three programs agree.")
