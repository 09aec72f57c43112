"""Every printed number is misprinted in turn, and checks are fed false claims.

test_planted_errors.py reaches every check, through the formulas behind it.
"""

import pkgutil
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

import oracles
import pytest
from flint import arb
from support import CERTIFICATES, fraction

from verify.exact.interval import Interval
from verify.exact.numbers import Bounds, show
from verify.exact.poles import Values
from verify.paper.audit import Row, by_part, run_check, select
from verify.paper.checks import (
    beyond,
    finite,
    identities,
    laws,
    operators,
    poles,
    simulations,
    spectra,
)
from verify.paper.ledger import CHECKS
from verify.paper.printed import PRINTED
from verify.paper.sources import Sources

CHECKED_ONCE = {}
ROWS = {
    "pole/1/eigenvalue": "Proposition 10",
    "pole": "Section S16.3",
    "bracket/pole": "Proposition 10",
    "surd/E_1": "Proposition 10",
    "bracket": "Proposition S10",
    "surd": "Proposition S10",
    "eigenvalue": "Table 1",
    "quantile": "Table 2",
    "rate": "Table 3",
    "error": "Table 3",
    "range": "Table 3",
    "density/exponent": "Lemma S3",
    "density/centred": "Proposition S7",
    "density/variance": "Proposition S8",
    "pair": "Lemma S6",
    "displacement": "Lemma S2",
    "height": "Lemma S6",
    "inverse/both": "Proposition 6",
    "inverse/variance": "Proposition S8",
}
# A bound stays true when it is loosened, so these are moved just past the truth.
TIGHTENED = {
    "bracket/pole/lower": "0.714",
    "bracket/pole/upper": "0.713",
    "bracket/crossing/lower": "0.257",
    "bracket/crossing/upper": "0.256",
    "range/100/errors": "2.4",
    "density/exponent": "1.17",
    "density/centred": "1.33",
    "density/variance": "1.17",
    "height/squared/lower": "1.49",
    "height/squared/upper": "1.43",
    "height/logarithm": "0.97",
}


def false_values(key):
    text, (kind, *rest) = PRINTED[key], key.split("/")
    if key in TIGHTENED:
        return [TIGHTENED[key]]
    if kind == "pole" and rest[1] != "eigenvalue":
        below = fraction(oracles.pole(int(rest[0]))) * 10**16 // 1
        return [show(Fraction(below + (rest[1] == "lower"), 10**16))]
    if "/" in text:
        top, bottom = map(int, text.split("/"))
        return [f"{top + 1}/{bottom}", f"{top}/{bottom + 1}"]
    unit = Decimal(1).scaleb(Decimal(text).as_tuple().exponent)
    return [str(Decimal(text) + unit), str(Decimal(text) - unit)]


@pytest.mark.parametrize("key", PRINTED)
def test_a_misprint_fails_its_row(key):
    (statement,) = select([next(name for start, name in ROWS.items() if key.startswith(start))])
    for value in false_values(key):
        sources = Sources(CERTIFICATES, {**PRINTED, key: value}, outcomes=CHECKED_ONCE)
        results = {check: run_check(check, sources) for check in CHECKS[statement.label]}
        assert Row(statement, by_part(statement, results)).verdict == "fails", value


def scaled(factor):
    return lambda true: lambda *arguments: true(*arguments) * factor


def negated_values(true):
    def wrong(j, rho):
        found = true(j, rho)
        return Values(*(Bounds(-b.upper, -b.lower) for b in (found.H, found.E)))

    return wrong


def reversed_weights(true):
    return lambda sources, j: true(sources, 101 - j)


def fields(**changes):
    """Checked certificates whose statements then say something else."""

    def patch(true):
        def wrong(*arguments, **expected):
            found = true(*arguments, **expected)
            return replace(found, statement=replace(found.statement, **changes))

        return wrong

    return "verify.paper.sources.Sources.certificate", patch


def fields_of_limit(**changes):
    return (
        "verify.paper.checks.beyond.limit_of",
        lambda true: lambda sources: replace(true(sources), **changes),
    )


def calibrated_for(estimate):
    return (
        "verify.paper.checks.simulations.critical_value",
        lambda true: lambda rho, _, level: true(rho, estimate, level),
    )


def projecting_off(removed):
    return (
        "verify.empirical.simulate.projection",
        lambda true: lambda r, _: true(r, removed),
    )


NUDGE = arb(1 + 2**-30)
WRONG_OVERLAP = "verify.balls.operator.overlap", scaled(NUDGE)
WRONG_CRITERION = "verify.balls.operator.Operator.criterion", scaled(NUDGE)
POSITIVE = Bounds(Fraction(1), Fraction(2))
FALSE_CLAIMS = [
    (spectra.brackets("both", "even", 1), None),
    (spectra.alternation("both", "even"), None),
    (spectra.alternation("variance", "odd"), None),
    (spectra.unperturbed_odd("mean"), None),
    (spectra.second_update("both", "mean"), None),
    (
        spectra.through_the_poles,
        ("verify.paper.checks.spectra.pole", lambda true: lambda rho, n: true(rho, n + 1)),
    ),
    (operators.secular_roots("both", "F_even"), None),
    (operators.secular_roots("mean", "D_even"), None),
    (operators.ritz_bound(lambda rho, size: rho ** (3 * size)), None),
    (operators.ritz_trace, ("verify.balls.matrices.trace_lost", scaled(2))),
    (operators.fourier_quadrature(12), None),
    (operators.observation_quadrature(12), None),
    (
        operators.observation_roots,
        ("verify.balls.operator.location_score", lambda true: lambda j, rho: true(j, rho * NUDGE)),
    ),
    (operators.fredholm_factorization, WRONG_OVERLAP),
    (operators.residue, WRONG_CRITERION),
    (operators.bordered, WRONG_CRITERION),
    (operators.both_sums, WRONG_OVERLAP),
    (
        operators.eigenfunction,
        (
            "verify.paper.checks.operators.exceptional_weight",
            lambda true: lambda sources, j: true(sources, 2),
        ),
    ),
    (operators.mehler, ("verify.paper.checks.operators.mehler_kernel", scaled(NUDGE))),
    (
        operators.total_positivity,
        ("verify.paper.checks.operators.NODES", lambda true: (true[1], true[0], *true[2:])),
    ),
    (identities.overlap_quadrature, ("verify.balls.hermite.overlap", scaled(NUDGE))),
    (poles.bracket_values, fields(values=Values(POSITIVE, POSITIVE))),
    (poles.ordered_zeros, ("verify.paper.checks.poles.exceptional_weight", reversed_weights)),
    (poles.positive_slopes, ("verify.exact.slope.slope", scaled(Interval.of(-1, 8)))),
    (poles.first_pole_excluded, ("verify.paper.checks.poles.values", negated_values)),
    (poles.lambert_inequalities, ("verify.paper.checks.poles.values", negated_values)),
    (
        finite.bordered_nullity,
        (
            "verify.paper.checks.finite.bordered_matrix",
            lambda true: lambda poles, *rest: true([-p for p in poles], *rest),
        ),
    ),
    (
        finite.score_deletion,
        (
            "verify.paper.checks.finite.projection_off",
            lambda true: lambda basis, removed: true(basis, removed[:1]),
        ),
    ),
    (
        finite.exact_u_identity,
        ("verify.paper.checks.finite.squares_less_diagonal", scaled(Fraction(1001, 1000))),
    ),
    (finite.derivative_bound, ("verify.paper.checks.finite.empirical_energy", scaled(30))),
    (laws.kernel_form, ("verify.paper.checks.laws.distance", scaled(NUDGE))),
    (laws.strict_inequality, ("verify.paper.checks.laws.distance", scaled(NUDGE))),
    (laws.positive_distance, ("verify.paper.checks.laws.kernel_mean", scaled(-1))),
    (laws.density_rate, ("verify.paper.checks.laws.RATE_CONSTANT", lambda _: 1)),
    (laws.pair_density, ("verify.balls.densities.pair_moment", scaled(NUDGE))),
    (simulations.rejection_rates, calibrated_for("none")),
    (simulations.limit_law("V", "both"), calibrated_for("mean")),
    (simulations.limit_law("U", "both"), calibrated_for("variance")),
    (simulations.shrinking_remainder("both"), projecting_off("mean")),
    (simulations.shrinking_remainder("mean"), projecting_off("none")),
    (
        simulations.small_kernel_limit,
        ("verify.paper.checks.simulations.residuals", lambda _: lambda x, _: x),
    ),
    (beyond.first_hundred, ("verify.paper.checks.beyond.exceptional_weight", reversed_weights)),
    (beyond.rate, ("verify.balls.rate.g_at", scaled(-1))),
    (beyond.convergence, fields_of_limit(lower=Fraction("0.278"), upper=Fraction("0.2781"))),
    (
        beyond.second_order,
        fields_of_limit(lower=Fraction("0.417311"), upper=Fraction("0.417311001")),
    ),
    (
        beyond.first_crossings,
        ("verify.paper.checks.beyond.crossing", lambda true: lambda s, m: true(s, m + 1)),
    ),
]


def family(check):
    return getattr(check.run, "func", check.run).__qualname__.partition(".")[0]


@pytest.mark.parametrize(("check", "patch"), FALSE_CLAIMS, ids=[family(c) for c, _ in FALSE_CLAIMS])
def test_a_check_fails_on_a_false_claim(monkeypatch, check, patch):
    if patch:
        target, falsify = patch
        monkeypatch.setattr(target, falsify(pkgutil.resolve_name(target)))
    assert run_check(check, Sources(CERTIFICATES, PRINTED, replications=2500)).verdict == "fails"


def test_the_exact_residual_moments_are_those_of_a_sphere():
    assert finite.residual_moment(7, 2, 0) == 1 and finite.residual_moment(7, 1, 1) == Fraction(
        -1, 6
    )
    assert finite.residual_moment(7, 4, 0) == Fraction(3 * 6, 8)
    assert finite.empirical_energy(7, 1) == 1


def test_a_change_of_sign_across_a_pole_is_not_taken_for_a_root():
    on_the_poles = operators.secular_roots("variance", "F_odd")
    assert run_check(on_the_poles, Sources(CERTIFICATES, PRINTED)).verdict == "undecided"
