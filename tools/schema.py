"""Write the JSON Schema from the dataclasses that define the format: python -m tools.schema"""

import json
from dataclasses import fields
from fractions import Fraction
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

from verify.certify.files import write_bytes
from verify.certify.kinds import FORMATS
from verify.certify.summation import LATER_METHODS
from verify.exact.certificate import Rule

PATH = Path(__file__).resolve().parents[1] / "verify" / "certificate.schema.json"
NUMBER = r"^[+-]?(([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?0{0,3}[0-9]{1,5})?|[0-9]+/0*[1-9][0-9]*)$"


def record(properties: dict[str, Any]) -> dict[str, Any]:
    exactly = {"required": list(properties), "additionalProperties": False}
    return {"type": "object", "properties": properties, **exactly}


def describe(shape: Any, definitions: dict[str, Any]) -> dict[str, Any]:
    if shape in (int, Fraction):
        return {"$ref": "#/$defs/whole" if shape is int else "#/$defs/number"}
    if get_origin(shape) is Literal:
        return {"enum": list(get_args(shape))}
    if get_origin(shape) is tuple:
        return {"type": "array", "items": describe(get_args(shape)[0], definitions)}
    parts = {field.name: describe(field.type, definitions) for field in fields(shape)}
    definitions[shape.__name__] = record(parts)
    return {"$ref": f"#/$defs/{shape.__name__}"}


def schema() -> dict[str, Any]:
    definitions: dict[str, Any] = {
        "whole": {"type": "integer", "minimum": 0, "exclusiveMaximum": 10**15},
        "number": {"type": "string", "pattern": NUMBER},
    }
    shapes: dict[tuple[str, Rule], list[int]] = {}
    for version, rules in FORMATS.items():
        for shape in rules.items():
            shapes.setdefault(shape, []).append(version)
    kinds = [
        record(
            {
                "format": {"enum": versions},
                "kind": {"const": kind},
                "statement": describe(rule.statement, definitions),
                "witness": describe(rule.witness, definitions),
            }
        )
        for (kind, rule), versions in shapes.items()
    ]
    plain = {"properties": {"method": {"not": {"enum": list(LATER_METHODS)}}}}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "A hermite-verify certificate",
        "description": "The shape of a file. Only the checker says whether it is a proof.",
        "oneOf": kinds,
        "if": {"properties": {"format": {"const": 1}}},
        "then": {"properties": {"witness": plain | {"additionalProperties": plain}}},
        "$defs": definitions,
    }


if __name__ == "__main__":
    write_bytes(PATH, f"{json.dumps(schema(), indent=1)}\n".encode())
