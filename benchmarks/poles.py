"""rho_j with proof, beside PARI/GP and mpmath without."""

import math
import shutil
import subprocess
from fractions import Fraction
from functools import partial
from statistics import median

import mpmath

from benchmarks.timing import best_of, confirm, heading, row, seconds
from verify.certify.files import dumps, loads
from verify.certify.kinds import prove
from verify.certify.summation import Summation
from verify.exact.numbers import parse, show
from verify.finders.plans import bits_for, decay_rate, terms_for
from verify.poles import PoleEnclosure, enclose_pole

ROUNDS = 5
GP = """default(realprecision, {digits});
H(r) = my(x = r^2, c = 1., s = 0., p = x^-{j}); \\
  for(h = -{j}, {terms}, if(h, s += c*h^2*p/(1-p)); c -= c/(2*(h+{j})+2); p *= x); s;
t = getabstime(); z = solve(r = {lower}, {upper}, H(r)); print(getabstime() - t, " ", z)
"""


def rival_task(pole: PoleEnclosure, digits: int) -> dict[str, object]:
    """The rivals get a bracket 1e-14 wide, and only the terms and digits that they need."""
    bracket = enclose_pole(pole.j, digits=14)
    accuracy = bits_for(digits + 1) - 3.5 * math.log2(pole.j)
    terms = terms_for(accuracy, decay_rate(pole.lower))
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


def ours(j: int, digits: int, runs: int) -> tuple[float, float, float]:
    """The finder alone; the checker alone, from the text of the file; and the whole call."""
    finder, _ = best_of(runs, lambda: Summation().guess(j, bits_for(digits + 4)))
    whole, pole = best_of(runs, lambda: enclose_pole(j, digits=digits))
    text = dumps(pole.certificate)
    return finder, best_of(runs, lambda: prove(loads(text)))[0], whole


def race(j: int, digits: int) -> None:
    """The programs take turns, so that a change in the machine's speed touches them all."""
    pole, slack, rounds = enclose_pole(j, digits=digits), Fraction(1, 10**digits), []
    task = rival_task(pole, digits)
    for _ in range(ROUNDS):
        mine, rivals = ours(j, digits, 3), (pari(task), best_of(1, partial(findroot, **task)))
        agree = all(pole.lower - slack < root < pole.upper + slack for _, root in rivals)
        confirm(agree, f"the digits differ at j = {j}")
        rounds.append((*mine, *(time for time, _ in rivals)))
    cells = [seconds(median(times)) for times in zip(*rounds, strict=True)]
    for column in (3, 4):
        cells[column] += f" ({median(times[column] / times[2] for times in rounds):.0f}×)"
    row(f"{j:,}", f"{digits:,}", *cells)


def run() -> None:
    confirm(shutil.which("gp") is not None, "PARI/GP is missing: apt-get install pari-gp")
    confirm(mpmath.libmp.BACKEND == "gmpy", 'gmpy2 is missing: pip install ".[benchmark]"')
    heading("j", "digits", "finder", "checker", "together", "PARI/GP", "mpmath")
    race(1000, 50)
    race(3, 1000)
    alone = ((3, 30), (3, 10_000), (1000, 30), (10**6, 30), (10**14, 30), (10**14, 300))
    rounds = [[ours(j, digits, 1) for j, digits in alone] for _ in range(3)]
    for (j, digits), times in zip(alone, zip(*rounds, strict=True), strict=True):
        row(
            f"{j:,}", f"{digits:,}", *(seconds(median(t)) for t in zip(*times, strict=True)), "", ""
        )
    print("\nThe digits of all the programs agree.")
