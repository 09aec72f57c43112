"""The limit law in Coq. The true claims come from the ball arithmetic, which shares none of it."""

from dataclasses import replace
from fractions import Fraction
from functools import cache

import pytest

from verify.certify import formal
from verify.certify.law import certify_p_value, certify_quantile
from verify.certify.work import quietly
from verify.exact.spectrum import Law, Weight
from verify.prover.axioms import question
from verify.prover.build import building
from verify.prover.goals import rules

ESTIMATES = "none", "mean", "variance", "both"
WEIGHT = Weight("beta", Fraction(1, 2))  # its rho is irrational


@cache
def quantile(estimate="both", level="0.95", digits=5, weight=WEIGHT):
    return certify_quantile(Law(weight, estimate), Fraction(level), digits, 300).certificate


@cache
def p_value(estimate="both", statistic="0.3", digits=5, weight=WEIGHT):
    return certify_p_value(Law(weight, estimate), Fraction(statistic), digits, 300).certificate


def changed(certificate, **fields):
    return replace(certificate, statement=replace(certificate.statement, **fields))


def between(certificate, lower, upper):
    return changed(certificate, lower=Fraction(lower), upper=Fraction(upper))


def moved(certificate, widths):
    lower, upper = certificate.statement.lower, certificate.statement.upper
    return between(certificate, lower + widths * (upper - lower), upper + widths * (upper - lower))


def tasks(*certificates):
    return [formal.prepare("claim", certificate, 300) for certificate in certificates]


@pytest.fixture(scope="module")
def build(coq):
    with building(coq, 1) as started:
        formal.make_with(started, [question("evaluator_limit", rules("evaluator.limit"))], quietly)
        yield started


def proves(build, *certificates, negated=False):
    """One run of Coq for all of them, since starting it takes longer than a short claim."""
    assert formal.attempt(build, tasks(*certificates), negated=negated) is None
    return True


def leaves_open(build, task):
    (result,) = formal.decide(build, [task], {task.goal.folder: ()})
    return result.verdict == "undecided" and "neither prove nor refute" in result.words


@pytest.mark.parametrize("estimate", ESTIMATES)
def test_true_claims_are_proved(build, estimate):
    assert proves(build, quantile(estimate), p_value(estimate))


@pytest.mark.parametrize("estimate", ESTIMATES)
def test_a_claim_that_is_wrong_at_either_end_is_refuted(build, estimate):
    lies = (moved(true(estimate), widths) for true in (quantile, p_value) for widths in (-1, 1))
    assert proves(build, *lies, negated=True)


def test_a_claim_about_another_law_or_point_is_refuted(build):
    assert proves(
        build,
        changed(quantile(), estimate="variance"),
        changed(quantile(), level=Fraction("0.05")),
        changed(quantile(), weight=Weight("rho", WEIGHT.value)),
        changed(p_value(), weight=Weight("beta", Fraction("0.501"))),
        changed(p_value(), statistic=Fraction("0.3001")),
        negated=True,
    )


def test_claims_far_in_either_tail_are_proved(build):
    assert proves(
        build,
        quantile(level="1e-6"),
        quantile(level=1 - Fraction(1, 10**30)),
        p_value(statistic="1e-30"),
        p_value(statistic="1e300"),
        between(p_value(), -1, 2),
    )


def test_weights_that_put_an_eigenvalue_near_a_pole_or_near_another_are_proved(build):
    near_pole = Weight("rho", Fraction("0.71351870517304"))
    assert proves(
        build,
        p_value(statistic=1, digits=2, weight=near_pole),
        quantile("variance", weight=Weight("rho", Fraction(1, 4))),
    )


@pytest.mark.parametrize("statistic", [0, -1])
def test_the_p_value_of_a_statistic_that_is_not_positive_is_exactly_one(build, statistic):
    true = p_value(statistic=statistic)
    assert proves(build, between(true, 1, 1))
    assert proves(build, between(true, 0, "0.999"), between(true, "1.001", 2), negated=True)


def test_a_bound_far_tighter_than_its_digits_is_left_undecided(build):
    ends = quantile(digits=36).statement
    true = between(changed(p_value(), statistic=ends.lower), "0.05", "0.06")
    false = changed(true, statistic=ends.upper)
    assert all(leaves_open(build, task) for task in tasks(true, false))


def test_a_tail_too_small_to_compute_is_not_taken_for_zero(build):
    assert leaves_open(build, *tasks(between(p_value(statistic="1e300"), 0, 0)))


def with_settings(plan, place, value):
    return replace(plan, settings=(*plan.settings[:place], value, *plan.settings[place + 1 :]))


POOR_PLANS = {
    "too few eigenvalues": lambda plan: replace(plan, guesses=plan.guesses[:6]),
    "the largest eigenvalue left out": lambda plan: replace(plan, guesses=plan.guesses[1:]),
    "wrong eigenvalues": lambda plan: replace(
        plan, guesses=tuple((parity, m + m // 100, s) for parity, m, s in plan.guesses)
    ),
    "one term of Smirnov's sum": lambda plan: with_settings(plan, 2, 0),
    "too few nodes": lambda plan: with_settings(plan, 3, 0),
}


@pytest.mark.parametrize("poor", POOR_PLANS)
def test_a_poor_plan_neither_proves_nor_refutes(build, poor):
    (task,) = tasks(quantile())
    assert leaves_open(build, task._replace(plans=(POOR_PLANS[poor](task.plans[0]),)))
