import json
import runpy

import jsonschema
import pytest
from support import ALL_SAMPLES, CERTIFICATES, REMOVE, ROOT, document

from verify.certify.files import dumps, load
from verify.certify.kinds import RULES
from verify.check import check_file
from verify.paper.recipes import all_recipes

SCHEMA = json.loads((ROOT / "verify" / "certificate.schema.json").read_text())
VALIDATOR = jsonschema.Draft202012Validator(SCHEMA)


def test_every_shipped_certificate_holds(cli):
    ran = cli("check --json")
    assert (ran.code, ran.json["verdict"]) == (0, "holds")
    assert {result["name"] for result in ran.json["results"]} == {
        f"{name}.json" for name in all_recipes()
    }


def test_every_certificate_is_written_canonically_and_fits_the_schema():
    for path in [*CERTIFICATES.iterdir(), *ALL_SAMPLES.values()]:
        assert dumps(load(path)) == path.read_text()
        assert VALIDATOR.is_valid(json.loads(path.read_text()))


def test_the_schema_is_valid_and_describes_the_format_of_today():
    VALIDATOR.check_schema(SCHEMA)
    assert runpy.run_path(str(ROOT / "tools" / "schema.py"))["schema"]() == SCHEMA


@pytest.mark.parametrize(
    "changes",
    [
        {"statement.lower": 0.8},
        {"statement.j": REMOVE},
        {"extra": 1},
        {"format": 3},
        {"witness.cut.method": "expansion"},
        {"kind": "surd"},
        {"statement.upper": "x"},
    ],
)
def test_the_schema_rejects_what_the_reader_rejects(changes):
    assert not VALIDATOR.is_valid(document("pole", changes))


def test_the_samples_cover_every_kind_and_still_hold():
    assert {load(path).kind for path in ALL_SAMPLES.values()} == set(RULES)
    assert all(check_file(path).verdict == "holds" for path in ALL_SAMPLES.values())


def test_a_rebuild_proves_the_same_statements(cli, tmp_path):
    assert cli("--only rate --rebuild", tmp_path / "new").code == 0
    assert sorted(p.name for p in (tmp_path / "new").iterdir()) == sorted(
        p.name for p in CERTIFICATES.iterdir()
    )
    for path in CERTIFICATES.iterdir():
        fresh, shipped = load(tmp_path / "new" / path.name), load(path)
        assert (fresh.kind, fresh.statement) == (shipped.kind, shipped.statement)
        if fresh != shipped:
            assert check_file(tmp_path / "new" / path.name).verdict == "holds"
