"""Forged certificates, each named for its lie. None may be accepted."""

from fractions import Fraction

import oracles
import pytest
from support import REMOVE, document, forged, fraction

from verify.exact.certificate import RULES, loads
from verify.exact.interval import Interval
from verify.exact.numbers import show
from verify.exact.spectrum import Weight, count_above
from verify.exact.surds import derive
from verify.exact.verdicts import Refused, Refuted, Undecided

POLE = document("pole-lambert")["statement"]
CROSSING = document("crossing")["statement"]
WIDE = {"lower": "-1e40", "upper": "1e40"}
# With these, only the signs of H_j stand between a false enclosure and its acceptance.
VACUOUS = {f"witness.at_{end}": {"H": WIDE, "E": WIDE} for end in ("lower", "upper")} | {
    "witness.tail": WIDE
}
FAR_POLE = document("pole-far")["statement"]
LOOSE = {"statement.eigenvalue": WIDE}


def prove(text):
    certificate = loads(text)
    return RULES[certificate.kind].prove(certificate.statement, certificate.witness)


def scaled(factor):
    return lambda text: show(Fraction(text) * Fraction(factor))


def ends(lower, upper):
    return {"statement.lower": lower, "statement.upper": upper}


def shift(bounds):
    return bounds | {end: scaled("1.001")(bounds[end]) for end in ("lower", "upper")}


def surd(bound, rho, rational, coefficient, radicand, threshold):
    return {"statement": dict(locals())}


def spectrum(rho, estimate, *intervals):
    listed = [dict(zip(("parity", "lower", "upper"), i.split(), strict=True)) for i in intervals]
    weight = {"parameter": "rho", "value": rho}
    return {"statement": {"weight": weight, "estimate": estimate, "eigenvalues": listed}}


TOUCHING = ("odd 0.1 0.13", "even 0.05 0.1", "odd 0.02 0.05")
UPPER = ("E_1_upper", "2/3", "3/2", "-253673/329550", 5)
LOWER = ("E_1_lower", "3/4", "313/288", "-7/18", 7)
TRACE = ("even_trace", "1/10", "10/11", "-93159/1030301", 101)


@pytest.mark.parametrize(
    ("name", "changes", "words", "lemma"),
    [
        ("pole", {}, "546 < rho_3 < 0.87931690045596613473437583126", "Theorem 7"),
        ("pole-lambert", {}, "0.87931690045595 < rho_3 < 0.87931690045599", "Theorem 5"),
        ("pole-lambert", VACUOUS | {"witness.cut.terms": 130}, "< rho_3 <", "Lambert"),
        ("spectrum", spectrum("0.5", "both", TOUCHING[0]), "every other lies below", "inertia"),
        ("spectrum", spectrum("0.5", "both", *TOUCHING), "the 3 largest", "inertia"),
        ("pole-series", {}, "0.71351870517303 < rho_1 < 0.71351870517305", "Theorem 7"),
        ("pole-far", {}, "0.999999999999582688901962066", "Theorem 7"),
        ("pole-expansion", VACUOUS | {"witness.cut.terms": 10}, "596 < rho_3 <", "Lambert"),
        ("pole-slope", {}, "0.87931690045596 < rho_3 < 0.87931690045597", "Theorem 7"),
        ("point-expansion", {}, "at rho = 0.95, E_5 lies in [0.5548", "Lambert"),
        ("point", {}, "at rho = 2/3, E_1 lies in [-0.2", "Lambert"),
        (
            "surd",
            {},
            "eigenvalue with the variance estimated >= 2506 sqrt(5)/78125 > 1/16",
            "min-max",
        ),
        ("surd", surd(*UPPER, "0"), "E_1 <= 3/2 - 253673 sqrt(5)/329550 < 0", "series for E_1"),
        ("surd", surd(*LOWER, "0"), "E_1 >= 313/288 - 7 sqrt(7)/18 > 0", "series for E_1"),
        (
            "surd",
            surd(*TRACE, "0.0009"),
            "estimated <= 10/11 - 93159 sqrt(101)/1030301 < 9/10000",
            "min-max",
        ),
        (
            "spectrum",
            {},
            "at beta = 1, estimating both, the 4 largest eigenvalues are simple and lie in "
            "(0.0742748390409, 0.074274839041) odd, (0.04",
            "inertia",
        ),
        (
            "crossing",
            {},
            "even eigenvalue 1 equals odd eigenvalue 2 at some rho in (0.2566543102",
            "continuity",
        ),
        (
            "unique_crossing-by-theorem",
            {},
            "; even eigenvalue 2 meets the odd spectrum at no other",
            "crossing theorem",
        ),
    ],
)
def test_a_true_certificate_is_proved_and_read_back_in_words(name, changes, words, lemma):
    proved = prove(forged(name, changes))
    assert words in proved.words
    assert any(lemma in entry for entry in proved.relies_on)


FORGERIES = {
    "lower end moved past the root": (
        "pole-lambert",
        VACUOUS | {"statement.lower": "0.87931690045597"},
        Refuted,
        "below the lower",
    ),
    "upper end moved before the root": (
        "pole-lambert",
        VACUOUS | {"statement.upper": "0.87931690045596"},
        Refuted,
        "above the upper",
    ),
    "another j": ("pole-lambert", VACUOUS | {"statement.j": 2}, Refuted, "rho_2 lies below"),
    "j of 0": ("pole-lambert", VACUOUS | {"statement.j": 0}, Refused, "kappa_0"),
    "swapped ends": ("pole-lambert", ends(POLE["upper"], POLE["lower"]), Refused, "reversed"),
    "equal ends": ("pole-lambert", {"statement.upper": POLE["lower"]}, Refused, "reversed"),
    "negative end": (
        "pole-lambert",
        VACUOUS | {"statement.lower": "-0.5"},
        Refused,
        "between 0 and 1",
    ),
    "end beyond 1": (
        "pole-lambert",
        VACUOUS | {"statement.upper": "1.5"},
        Refused,
        "between 0 and 1",
    ),
    "one term too few": (
        "pole-lambert",
        VACUOUS | {"witness.cut.terms": 129},
        Undecided,
        "129 terms",
    ),
    "only the upper sign shown": (
        "pole-lambert",
        VACUOUS | {"witness.cut.terms": 100, "statement.upper": "0.9"},
        Undecided,
        "open",
    ),
    "only the lower sign shown": (
        "pole-lambert",
        VACUOUS | {"witness.cut.terms": 100, "statement.lower": "0.8"},
        Undecided,
        "open",
    ),
    "fewer terms than j": ("pole-lambert", {"witness.cut.terms": 2}, Refused, "N >= j"),
    "too few bits": ("pole", VACUOUS | {"witness.cut.bits": 100}, Undecided, "100 bits"),
    "no bits": ("pole", VACUOUS | {"witness.cut.bits": 0}, Undecided, "zero"),
    "altered H at the lower end": (
        "pole",
        {"witness.at_lower.H": shift},
        Undecided,
        "H_j at the lower",
    ),
    "altered H at the upper end": (
        "pole",
        {"witness.at_upper.H": shift},
        Undecided,
        "H_j at the upper",
    ),
    "altered E": ("pole", {"witness.at_upper.E": shift}, Undecided, "E_j at the upper"),
    "understated tail": ("pole", {"witness.tail.upper": scaled("0.1")}, Undecided, "tail"),
    "tail of the lower end only": (
        "pole-lambert",
        VACUOUS | {"statement.upper": "0.95", "witness.tail": {"lower": "0", "upper": "1e-20"}},
        Undecided,
        "tail",
    ),
    "expansion with its lower end past the root": (
        "pole-far",
        VACUOUS | ends(FAR_POLE["upper"], "0.9999999999996"),
        Refuted,
        "below the lower",
    ),
    "expansion with its upper end before the root": (
        "pole-far",
        VACUOUS | ends("0.9999999999995", FAR_POLE["lower"]),
        Refuted,
        "above the upper",
    ),
    "expansion for the next j": (
        "pole-far",
        VACUOUS | {"statement.j": 10**12 + 1},
        Refuted,
        "above the upper",
    ),
    "expansion for j of 0": ("pole-expansion", {"statement.j": 0}, Refused, "kappa_0"),
    "expansion with no closed form": (
        "pole-expansion",
        {"witness.cut.split": 0},
        Refused,
        "needs a closed form",
    ),
    "expansion with too few closed forms": (
        "pole-expansion",
        VACUOUS | {"witness.cut.split": 1},
        Undecided,
        "open",
    ),
    "expansion with too many closed forms": (
        "pole-expansion",
        VACUOUS | {"witness.cut.split": 50},
        Undecided,
        "open",
    ),
    "expansion too short": (
        "pole-expansion",
        VACUOUS | {"witness.cut.terms": 5},
        Undecided,
        "5 terms",
    ),
    "expansion with too few bits": (
        "pole-far",
        VACUOUS | {"witness.cut.bits": 100},
        Undecided,
        "100 bits|zero",
    ),
    "expansion at 0": ("pole-expansion", {"statement.lower": "0"}, Refused, "between 0 and 1"),
    "expansion at 1": ("pole-expansion", {"statement.upper": "1"}, Refused, "between 0 and 1"),
    "expansion where it diverges": (
        "pole-expansion",
        VACUOUS | ends("0.2", "0.3"),
        Undecided,
        "open",
    ),
    "remainder understated": (
        "pole-expansion",
        {"witness.tail.upper": scaled("0.1")},
        Undecided,
        "tail",
    ),
    "remainder passed off as positive": (
        "pole-expansion",
        {"witness.tail.lower": "0"},
        Undecided,
        "tail",
    ),
    "expansion passed off as the split sum": (
        "pole-expansion",
        VACUOUS | {"witness.cut.method": "split", "witness.cut.terms": 5},
        Undecided,
        "open",
    ),
    "altered value of an expansion": (
        "point-expansion",
        {"statement.values.H": shift},
        Undecided,
        "H_j at rho",
    ),
    "value claimed past the remainder": (
        "point-expansion",
        {"witness.terms": 3},
        Undecided,
        "recorded",
    ),
    "slope with its lower end past the root": (
        "pole-slope",
        VACUOUS | {"statement.lower": "0.8793169004559662"},
        Refuted,
        "already positive",
    ),
    "slope with its upper end before the root": (
        "pole-slope",
        VACUOUS | {"statement.upper": "0.8793169004559661"},
        Refuted,
        "still negative",
    ),
    "slope from a short sum": (
        "pole-slope",
        VACUOUS | {"witness.cut.terms": 12, "witness.cut.split": 2},
        Undecided,
        "open",
    ),
    "slope from below 0": ("pole-slope", {"statement.lower": "-0.8"}, Refused, "0 < lower"),
    "slope past 1": ("pole-slope", {"statement.upper": "1.1"}, Refused, "upper < 1"),
    "slope at a point": ("point-expansion", {"witness.method": "slope"}, Refused, "two ends"),
    "altered value carried by the slope": (
        "pole-slope",
        {"witness.at_lower.H": shift},
        Undecided,
        "H_j at the lower end",
    ),
    "altered value of E": ("point", {"statement.values.E": shift}, Undecided, "E_j at rho"),
    "altered value of H": ("point", {"statement.values.H": shift}, Undecided, "H_j at rho"),
    "value at another point": ("point", {"statement.rho": "3/4"}, Undecided, "recorded"),
    "value of another j": ("point", {"statement.j": 2}, Undecided, "recorded"),
    "wrong rational part": ("surd", {"statement.rational": "1e-9"}, Undecided, "bound derived"),
    "wrong coefficient": (
        "surd",
        {"statement.coefficient": "2507/78125"},
        Undecided,
        "bound derived",
    ),
    "coefficient of the wrong sign": (
        "surd",
        {"statement.coefficient": scaled(-1)},
        Undecided,
        "bound derived",
    ),
    "wrong radicand": ("surd", {"statement.radicand": 6}, Undecided, "bound derived"),
    "radicand of 0": ("surd", {"statement.radicand": 0}, Refused, "radicand"),
    "surd at rho of 0": ("surd", {"statement.rho": "0"}, Refused, "between 0 and 1"),
    "surd at rho of 1": ("surd", {"statement.rho": "1"}, Refused, "between 0 and 1"),
    "lower bound short of its threshold": (
        "surd",
        {"statement.threshold": "0.0718"},
        Refuted,
        "not >",
    ),
    "upper bound past its threshold": ("surd", surd(*UPPER, "-0.2213"), Refuted, "not <"),
    "threshold on the far side of zero": ("surd", surd(*LOWER, "3"), Refuted, "not >"),
    "lower bound equal to its threshold": (
        "surd",
        surd("E_1_lower", "3/5", "979/450", "-128/45", 1, "-301/450"),
        Refuted,
        "not >",
    ),
    "upper bound equal to its threshold": (
        "surd",
        surd("even_trace", "3/4", "4/7", "-841/3125", 1, "6613/21875"),
        Refuted,
        "not <",
    ),
    "first eigenvalue moved": (
        "spectrum",
        {"statement.eigenvalues.0": shift},
        Refuted,
        "0 odd eigenvalues exceed",
    ),
    "middle eigenvalue moved": ("spectrum", {"statement.eigenvalues.1": shift}, Refuted, "0 even"),
    "last eigenvalue moved": ("spectrum", {"statement.eigenvalues.3": shift}, Refuted, "1 even"),
    "interval below its eigenvalue": (
        "spectrum",
        {"statement.eigenvalues.3.lower": "0.004", "statement.eigenvalues.3.upper": "0.0045"},
        Refuted,
        "2 even",
    ),
    "wrong parity": ("spectrum", {"statement.eigenvalues.0.parity": "even"}, Refuted, "even"),
    "largest left out": ("spectrum", {"statement.eigenvalues.0": REMOVE}, Refuted, "odd"),
    "an odd one left out before the last": (
        "spectrum",
        {"statement.eigenvalues.2": REMOVE},
        Refuted,
        "2 odd",
    ),
    "an even one left out before the last": (
        "spectrum",
        {"statement.eigenvalues": lambda e: [e[0], e[2]]},
        Refuted,
        "1 even",
    ),
    "the fourth of five left out": (
        "spectrum",
        spectrum("0.5", "both", *TOUCHING, "odd 0.005 0.006"),
        Refuted,
        "2 even",
    ),
    "the second of two odd neighbours left out": (
        "spectrum",
        spectrum("0.2", "variance", "odd 0.15 0.17", "even 0.005 0.006"),
        Refuted,
        "2 odd",
    ),
    "order reversed": (
        "spectrum",
        {"statement.eigenvalues": lambda e: e[::-1]},
        Refused,
        "decrease",
    ),
    "intervals that overlap in part": (
        "spectrum",
        spectrum("0.5", "both", "odd 0.1 0.13", "even 0.05 0.11"),
        Refused,
        "decrease",
    ),
    "overlapping intervals": (
        "spectrum",
        {"statement.eigenvalues.1.upper": "0.08"},
        Refused,
        "decrease",
    ),
    "reversed interval": (
        "spectrum",
        {"statement.eigenvalues.3.lower": "0.005"},
        Refused,
        "lower < upper",
    ),
    "interval of one point": (
        "spectrum",
        {"statement.eigenvalues.3": lambda e: e | {"upper": e["lower"]}},
        Refused,
        "lower < upper",
    ),
    "interval from 0": ("spectrum", {"statement.eigenvalues.3.lower": "0"}, Refused, "0 < lower"),
    "no eigenvalues": ("spectrum", {"statement.eigenvalues": []}, Refused, "nothing to check"),
    "another standardization": ("spectrum", {"statement.estimate": "mean"}, Refuted, "exceed"),
    "another weight": ("spectrum", {"statement.weight.value": "1.001"}, Refuted, "exceed"),
    "negative beta": ("spectrum", {"statement.weight.value": "-1"}, Refused, "positive"),
    "beta of 0": ("spectrum", {"statement.weight.value": "0"}, Refused, "positive"),
    "rho of 1": ("spectrum", {"statement.weight.parameter": "rho"}, Refused, "between 0 and 1"),
    "rho of 0": (
        "spectrum",
        {"statement.weight": {"parameter": "rho", "value": "0"}},
        Refused,
        "between 0 and 1",
    ),
    "too few terms to count": ("spectrum", {"witness.terms": 5}, Undecided, "open"),
    "crossing after the interval": ("crossing", LOOSE | ends("0.25", "0.256"), Undecided, "not 1"),
    "crossing before the interval": ("crossing", LOOSE | ends("0.257", "0.26"), Undecided, "not 0"),
    "crossing of another m": (
        "crossing",
        LOOSE | {"statement.m": 2},
        Undecided,
        "even eigenvalues",
    ),
    "crossing of m = 0": ("crossing", {"statement.m": 0}, Refused, "m >= 1"),
    "crossing with swapped ends": (
        "crossing",
        ends(CROSSING["upper"], CROSSING["lower"]),
        Refused,
        "lower < upper",
    ),
    "crossing with equal ends": ("crossing", ends("0.25", "0.25"), Refused, "lower < upper"),
    "crossing from 0": ("crossing", {"statement.lower": "0"}, Refused, "0 < lower"),
    "crossing up to 1": ("crossing", {"statement.upper": "1"}, Refused, "upper < 1"),
    "multiplicity not shown": (
        "crossing",
        LOOSE | ends("0.21", "0.3"),
        Undecided,
        "multiplicity",
    ),
    "altered double eigenvalue": (
        "crossing",
        {"statement.eigenvalue": shift},
        Undecided,
        "eigenvalue",
    ),
    "eigenvalue of the lower end only": (
        "crossing",
        {"statement.upper": "0.26"},
        Undecided,
        "eigenvalue",
    ),
    "eigenvalue of the upper end only": (
        "crossing",
        {"statement.lower": "0.25"},
        Undecided,
        "eigenvalue",
    ),
    "unique but misplaced": (
        "unique_crossing-by-theorem",
        LOOSE | ends("0.44", "0.45"),
        Undecided,
        "even eigenvalues",
    ),
}


@pytest.mark.parametrize("lie", FORGERIES)
def test_a_forgery_is_rejected_for_its_own_reason(lie):
    name, changes, error, reason = FORGERIES[lie]
    with pytest.raises(error, match=reason):
        prove(forged(name, changes))


@pytest.mark.parametrize("estimate", oracles.DIRECTIONS)
@pytest.mark.parametrize("rho", ["0.3", "0.8"])
def test_counts_agree_with_rayleigh_ritz_all_along_the_axis(estimate, rho):
    known, weight = oracles.ritz_in_floats(rho, estimate, 160), Weight("rho", Fraction(rho))
    for step in range(-4, 70):
        q = Fraction(Fraction(rho) ** Fraction(1 - 2 * step, 16))
        point = float((1 - Fraction(rho)) / q)
        for parity in ("even", "odd"):
            found = count_above(weight.rho(80), Interval.of(q, 80), estimate, parity, 60)
            assert found == sum(value > point and side == parity for value, side in known)


@pytest.mark.parametrize("beta", ["1/100", "1", "7"])
def test_beta_gives_rho_in_a_narrow_interval(beta):
    found = Weight("beta", Fraction(beta)).rho(120).bounds()
    assert (
        found.lower
        <= fraction(oracles.rho_of(beta))
        <= found.upper
        < found.lower + Fraction(1, 10**30)
    )


@pytest.mark.parametrize("rho", ["0.1", "1/3", "0.75", "0.9"])
def test_the_surds_bound_what_they_say_they_bound(rho):
    def value(bound):
        a, b, d = map(oracles.real, derive(bound, Fraction(rho)))
        return a + b * oracles.mp.sqrt(d)

    even = [v for v, parity in oracles.ritz_in_floats(rho, "variance", 300) if parity == "even"]
    assert value("E_1_lower") < oracles.criterion(1, rho) < value("E_1_upper")
    assert value("rayleigh") < even[0] < value("even_trace")
    assert float(value("even_trace")) == pytest.approx(sum(even), abs=1e-12)
