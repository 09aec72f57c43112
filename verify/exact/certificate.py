"""The file format, and the rule that judges each kind of integer certificate.

The dataclasses of the rules are the format: a JSON object must have exactly their fields.
"""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields
from fractions import Fraction
from typing import Any, Literal, get_args, get_origin

from verify.exact import bhep, crossings, poles, spectrum, surds
from verify.exact.numbers import parse
from verify.exact.series import Cut
from verify.exact.verdicts import Proved, Refused, require

FORMAT = 2  # the latest; every earlier one is read too


@dataclass(frozen=True)
class Rule:
    statement: type
    witness: type
    prove: Callable[..., Proved]


@dataclass(frozen=True)
class Certificate:
    kind: str
    statement: Any
    witness: Any


RULES = {
    "pole": Rule(poles.Pole, poles.PoleWitness, poles.prove_pole),
    "point": Rule(poles.Point, Cut, poles.prove_point),
    "surd": Rule(surds.Surd, surds.NoWitness, surds.prove_surd),
    "spectrum": Rule(spectrum.Spectrum, spectrum.Precision, spectrum.prove_spectrum),
    "crossing": Rule(crossings.Crossing, spectrum.Precision, crossings.prove_crossing),
    "unique_crossing": Rule(
        crossings.Crossing, crossings.Uniqueness, crossings.prove_unique_crossing
    ),
    "bhep_spectrum": Rule(bhep.BhepSpectrum, spectrum.Precision, bhep.prove_bhep_spectrum),
    "bhep_pole": Rule(bhep.BhepPole, spectrum.Precision, bhep.prove_bhep_pole),
}


def decode(shape: Any, value: Any, path: str) -> Any:
    """Turn parsed JSON into the type `shape`, or refuse it."""
    if shape is int:
        require(type(value) is int and 0 <= value < 10**15, f"{path} must be a whole number >= 0")
        return value
    if shape is Fraction:
        require(type(value) is str, f'{path} must be a number in quotes, like "0.5" or "2/3"')
        return parse(value)
    if get_origin(shape) is Literal:
        require(value in get_args(shape), f"{path} must be one of {', '.join(get_args(shape))}")
        return value
    if get_origin(shape) is tuple:
        require(type(value) is list, f"{path} must be a list")
        return tuple(decode(get_args(shape)[0], v, f"{path}[{i}]") for i, v in enumerate(value))
    require_keys(value, [field.name for field in fields(shape)], path)
    return shape(*(decode(f.type, value[f.name], f"{path}.{f.name}") for f in fields(shape)))


def require_keys(value: Any, keys: list[str], path: str) -> None:
    require(type(value) is dict, f"{path} must be a JSON object")
    for key in [*keys, *value]:
        require(key in value, f"{path} lacks the key {key!a}: restore it")
        require(key in keys, f"{path} has the unknown key {key[:30]!a}: remove it")


def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    require(len(dict(pairs)) == len(pairs), "a key is repeated: keep one of each")
    return dict(pairs)


def envelope(text: str) -> dict[str, Any]:
    """The outer object of a file, in a known format."""
    try:
        document = json.loads(text, object_pairs_hook=without_repeats)
    except (ValueError, RecursionError) as error:
        raise Refused(f"not a certificate in JSON ({error}): write the file again") from None
    require_keys(document, ["format", "kind", "statement", "witness"], "the certificate")
    version = decode(int, document["format"], "format")
    require(
        1 <= version <= FORMAT, f"format {version} is unknown: this release reads 1 to {FORMAT}"
    )
    return dict(document)


def contents(document: Mapping[str, Any], rules: Mapping[str, Rule]) -> Certificate:
    kind = document["kind"]
    require(type(kind) is str and kind in rules, f"kind must be one of {', '.join(rules)}")
    statement = decode(rules[kind].statement, document["statement"], "statement")
    return Certificate(kind, statement, decode(rules[kind].witness, document["witness"], "witness"))


def loads(text: str, rules: Mapping[str, Rule] = RULES) -> Certificate:
    return contents(envelope(text), rules)
