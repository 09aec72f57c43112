"""The numbers that the paper prints. Checks test them, and never compute a result from them.

The constants in its formulas are in `verify.symbolic`, on the claimed side of each equation.
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from types import MappingProxyType

from verify.exact.numbers import parse
from verify.exact.poles import Pole
from verify.exact.surds import Bound

# The text that the ledger was written against: the authors' LaTeX source, with the supplement.
SOURCE_SHA256 = "4afd52d0d4ef2bd16f8a42caa5435024e638502f70df71c3d3d3a0cf2d0c92c1"
SOURCE_BYTES = 203_205

# Where the paper evaluates, and with how many terms. These are its choices, not its claims.
PAPER_TERMS = {1: 200, 2: 300, 3: 400}
SERIES_TERMS = 80
SURD_POINTS: dict[Bound, Fraction] = {
    "E_1_upper": Fraction(2, 3),
    "E_1_lower": Fraction(3, 4),
    "even_trace": Fraction(1, 10),
    "rayleigh": Fraction(1, 2),
}
TABLE_WEIGHTS = ("0.2", "0.3", "0.4", "0.5")
RANKS = tuple(range(1, 11))
LEVELS = ("0.90", "0.95", "0.99")
SAMPLE_SIZES = (50, 100, 200)
REPLICATIONS = 50_000

TABLE_1 = """
    1.5348745e-2  4.3082082e-2  8.1676872e-2  1.2194605e-1
    5.2162634e-3  2.1200089e-2  5.1126249e-2  9.0125820e-2
    4.4347270e-4  2.9038280e-3  1.0241549e-2  2.5130509e-2
    1.3130431e-4  1.2676992e-3  5.8130446e-3  1.7234335e-2
    1.5299698e-5  2.2736910e-4  1.4447350e-3  5.6412450e-3
    4.1800254e-6  9.2325557e-5  7.7081260e-4  3.6818227e-3
    5.6211994e-7  1.8852182e-5  2.1404172e-4  1.3162385e-3
    1.4561880e-7  7.2863136e-6  1.0930755e-4  8.2829957e-4
    2.1276266e-8  1.6075746e-6  3.2522294e-5  3.1369709e-4
    5.3072199e-9  5.9947450e-7  1.6075325e-5  1.9193174e-4
"""
TABLE_2 = """
    0.04929173  0.06651722  0.10910634
    0.15432205  0.20328447  0.32245797
    0.32696859  0.42309367  0.65224449
    0.54902691  0.69873256  1.05060541
"""
TABLE_3_RATES = """
    0.04926  0.04778  0.04868  0.04866
    0.04670  0.04716  0.04742  0.04772
    0.04970  0.04980  0.04936  0.05054
"""
TABLE_3_ERRORS = """
    0.000968  0.000954  0.000962  0.000962
    0.000944  0.000948  0.000950  0.000953
    0.000972  0.000973  0.000969  0.000980
"""


def table(name: str, rows: Sequence[object], columns: Sequence[str], text: str) -> dict[str, str]:
    keys = [f"{name}/{row}/{column}" for row in rows for column in columns]
    return dict(zip(keys, text.split(), strict=True))


def surd(bound: Bound, text: str) -> dict[str, str]:
    return table("surd", [bound], ("rational", "coefficient", "radicand", "threshold"), text)


PRINTED: Mapping[str, str] = MappingProxyType(
    {
        **table("pole", [1], ("lower", "upper"), "0.71351870517303 0.71351870517305"),
        **table("pole", [2], ("lower", "upper"), "0.83019379455034 0.83019379455037"),
        **table("pole", [3], ("lower", "upper"), "0.87931690045595 0.87931690045599"),
        "pole/1/eigenvalue": "0.145850189093146",
        **table("bracket", ["pole", "crossing"], ("lower", "upper"), "2/3 3/4 1/10 1/2"),
        **surd("E_1_upper", "3/2 -253673/329550 5 0"),
        **surd("E_1_lower", "313/288 -7/18 7 0"),
        **surd("even_trace", "10/11 -93159/1030301 101 9/10000"),
        **surd("rayleigh", "0 2506/78125 5 1/16"),
        **table("eigenvalue", RANKS, TABLE_WEIGHTS, TABLE_1),
        **table("quantile", TABLE_WEIGHTS, LEVELS, TABLE_2),
        **table("rate", SAMPLE_SIZES, TABLE_WEIGHTS, TABLE_3_RATES),
        **table("error", SAMPLE_SIZES, TABLE_WEIGHTS, TABLE_3_ERRORS),
        **table("range", ["all", 200], ("lower", "upper"), "0.04670 0.05054 0.04936 0.05054"),
        "range/100/errors": "2",  # each rate at n = 100 is this many standard errors below 0.05
        "density/exponent": "3/2",  # f_n <= exp(3/2) f_0
        "density/centred": "2",  # the square of the bound on the density ratio in Proposition S7
        **table("height", ["squared"], ("lower", "upper"), "2 1"),  # 1 - 2/d <= a_d^2 <= 1 - 1/d
        "height/logarithm": "3",  # |log a_d| <= 3/d
        "inverse/both": "3",  # E S^-2 = n / (n - 3)
        "inverse/variance": "2",
        "density/variance": "3/2",  # the exponent in the bound of Proposition S8
        "pair/correlation": "-1",  # divided by d, it is the off-diagonal entry of Sigma_d
        **table("displacement", ["times n"], ("both", "mean", "variance"), "3 1 2"),  # E (R - X)^2
    }
)


def printed_weight(j: int, printed: Mapping[str, str]) -> Pole:
    return Pole(j, parse(printed[f"pole/{j}/lower"]), parse(printed[f"pole/{j}/upper"]))
