"""Nothing gives a traceback, a hang or a false "holds". FUZZ_EXAMPLES sets the inputs per test."""

import io
import json
import os
from contextlib import suppress
from fractions import Fraction
from functools import cache

import oracles
from hypothesis import event, given, settings
from hypothesis import strategies as st
from support import ALL_SAMPLES, REMOVE, document, forged, fraction

from verify.certify.files import decode_text, loads
from verify.certify.kinds import judge
from verify.datafile.reading import samples_in
from verify.datafile.request import Request
from verify.exact.certificate import RULES
from verify.exact.numbers import parse, show
from verify.exact.verdicts import Refused

fuzzed = settings(max_examples=int(os.environ.get("FUZZ_EXAMPLES", "300")))
NAMES = sorted(set(ALL_SAMPLES) - {"pole-far"})  # no oracle sums that far
INTEGER_NAMES = [name for name in NAMES if document(name)["kind"] in RULES]
BUDGET = 0.05
number_like = st.text("0123456789+-./eE _\n", max_size=14)
junk = st.one_of(
    st.sampled_from([None, True, 0.5, [], {}, -1, 10**9, 10**14, "1e-99999", "1e99999", REMOVE]),
    st.sampled_from(
        ["even", "odd", "none", "mean", "variance", "rho", "series", "lambert", "split", "slope"]
    ),
    st.sampled_from(["positive", "negative", "falling", "expansion", "E_1_upper", "even_trace"]),
    st.integers(0, 300),
    number_like,
    st.fractions(-1, 2, max_denominator=1000).map(str),
)


@cache
def places(name):
    def walk(value, path):
        yield path, value
        items = (
            value.items()
            if isinstance(value, dict)
            else enumerate(value)
            if isinstance(value, list)
            else ()
        )
        for key, item in items:
            yield from walk(item, f"{path}.{key}".lstrip("."))

    return list(walk(document(name), ""))[1:]


@st.composite
def altered(draw):
    """A true certificate with a few values nudged or replaced: mostly well formed, often false."""
    name = draw(st.sampled_from(NAMES if draw(st.integers(0, 9)) == 5 else INTEGER_NAMES))
    changes = {}
    for path, value in draw(st.lists(st.sampled_from(places(name)), min_size=1, max_size=3)):
        changes[path] = draw(junk)
        if type(value) is int and draw(st.integers(0, 3)):
            changes[path] = max(0, value + draw(st.integers(-value, 5)))
        elif type(value) is str and value[-1].isdigit() and draw(st.integers(0, 3)):
            nudge = Fraction(draw(st.integers(-9, 9)), 10 ** draw(st.integers(1, 52)))
            changes[path] = show(Fraction(value) * (1 + nudge))
    if draw(st.booleans()) and name.startswith("pole"):
        wide = {"lower": "-1e99", "upper": "1e99"}
        changes |= {f"witness.at_{end}": {"H": wide, "E": wide} for end in ("lower", "upper")}
        changes["witness.tail"] = wide
    try:
        return forged(name, changes)
    except (KeyError, IndexError, TypeError):  # one change removed the place of another
        return forged(name)


def within(bounds, value, slack):
    value = fraction(value) if hasattr(value, "_mpf_") else Fraction(value)
    return bounds.lower - abs(value) * slack <= value <= bounds.upper + abs(value) * slack


def is_true(kind, claim):
    """By the oracles, which know nothing of certificates."""
    fine = Fraction(1, 10**58)
    if kind == "pole":
        return oracles.lambert(claim.j, claim.lower) < 0 < oracles.lambert(claim.j, claim.upper)
    if kind == "point":
        h, e = oracles.lambert(claim.j, claim.rho), oracles.criterion(claim.j, claim.rho)
        return within(claim.values.H, h, fine) and within(claim.values.E, e, fine)
    if kind == "surd":
        value = oracles.real(claim.rational) + oracles.real(claim.coefficient) * oracles.mp.sqrt(
            claim.radicand
        )
        return abs(value - 2506 * oracles.mp.sqrt(5) / 78125) < 1e-70 and value > oracles.real(
            claim.threshold
        )
    if kind == "spectrum":
        weight = claim.weight
        rho = fraction(oracles.rho_of(weight.value)) if weight.parameter == "beta" else weight.value
        known = oracles.ritz_in_floats(rho, claim.estimate, 50)
        pairs = zip(claim.eigenvalues, known, strict=False)
        return all(
            e.parity == side and within(e, value, Fraction(1, 10**13)) for e, (value, side) in pairs
        )
    if kind == "bhep_pole":
        below, above = (
            oracles.sector_sum(claim.dim, 0, end**2, end ** (-2 * claim.j), 2, claim.j, claim.j)
            for end in (claim.lower, claim.upper)
        )
        return below < 0 < above
    if kind == "bhep_spectrum":
        return agrees_with_the_sample(claim)
    if kind.endswith("crossing"):
        rho = oracles.crossing(claim.m)
        return within(claim, rho, fine) and within(
            claim.eigenvalue, (1 - rho) * rho ** (2 * claim.m + 1), fine
        )
    by_arb = "p_value", "limit", "bhep_p_value", "bhep_quantile"
    return kind in by_arb and overlap(claim, loads(forged(kind)).statement)


def agrees_with_the_sample(claim):
    """No oracle has the sample's digits, so a true claim is one that agrees with the sample."""
    sample = loads(forged("bhep_spectrum")).statement
    pairs = zip(claim.eigenvalues, sample.eigenvalues, strict=False)
    return (claim.dim, claim.estimate) == (sample.dim, sample.estimate) and all(
        (a.degree, a.multiplicity) == (b.degree, b.multiplicity) and overlap(a, b) for a, b in pairs
    )


def overlap(first, second):
    return first.lower <= second.upper and second.lower <= first.upper


def outcome_of(text):
    try:
        certificate = loads(text)
        verdict = judge(certificate, BUDGET).verdict
    except Refused:
        return "refused"
    assert verdict == "fails" or is_true(certificate.kind, certificate.statement)
    return verdict


@fuzzed
@given(altered())
def test_an_altered_certificate_holds_only_if_it_is_true(text):
    event(outcome_of(text))


@fuzzed
@given(
    st.sampled_from(INTEGER_NAMES), st.integers(0, 2000), st.integers(0, 8), st.binary(max_size=6)
)
def test_damaged_bytes_hold_only_if_they_are_true(name, start, length, insertion):
    data = json.dumps(document(name)).encode()
    start %= len(data)
    with suppress(Refused):
        event(outcome_of(decode_text(data[:start] + insertion + data[start + length :])))


@fuzzed
@given(number_like | st.text(max_size=8))
def test_the_number_parser_agrees_with_fraction_or_refuses(text):
    with suppress(Refused):
        assert parse(text) == Fraction(text)


@fuzzed
@given(
    st.lists(
        st.sampled_from([*'\n\n\n,,;\t "-x.', "1", "23", "4.5", "NA", "\r", "e9"]), max_size=30
    ),
    st.sampled_from([(), ("1",), ("x",)]),
)
def test_the_data_reader_gives_finite_values_or_refuses(parts, columns):
    with suppress(Refused):
        data = samples_in(io.BytesIO("".join(parts).encode()), Request(columns))[0].data
        assert all(abs(value) < float("inf") for value in data.values)
