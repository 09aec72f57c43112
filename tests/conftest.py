import json
import os
from dataclasses import dataclass

import pytest
from hypothesis import HealthCheck, settings
from support import ROOT

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@dataclass
class Ran:
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    @property
    def words(self):
        return " ".join(self.out.split())

    def refused(self, *causes):
        """Exit 2, nothing on standard output, and one line that names each cause."""
        assert (self.code, self.out) == (2, ""), self
        assert self.err.startswith("error: ") and self.err.count("\n") == 1, self.err
        assert all(cause in self.err for cause in causes), self.err
        return True


@pytest.fixture
def cli(capsys):
    """Run a command line in this process. Words in the first argument are split at spaces."""
    from verify.__main__ import main

    def run(line, *more):
        code = main([*line.split(), *map(str, more)])
        return Ran(code, *capsys.readouterr())

    return run


@pytest.fixture(scope="session")
def coq():
    """Coq, and one build that all tests, workers and runs share. With NEED_COQ=1 nothing skips."""
    from verify.exact.verdicts import Refused
    from verify.prover.cache import VARIABLE
    from verify.prover.coq import find_coq

    try:
        found = find_coq()
    except Refused as refusal:
        (pytest.fail if os.environ.get("NEED_COQ") else pytest.skip)(str(refusal))
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv(VARIABLE, os.environ.get(VARIABLE) or str(ROOT / ".coq_cache"))
        yield found


@pytest.fixture(scope="session")
def all_proofs(coq):
    """For a test that builds Statements.v, which takes minutes the first time."""
    if not os.environ.get("NEED_COQ"):
        pytest.skip("this builds every proof: set NEED_COQ=1")


@pytest.fixture(scope="session")
def whole_audit():
    from verify.paper.audit import audit_paper

    return audit_paper()


@pytest.fixture
def own_checks_only(monkeypatch):
    """For speed, leave out the checks of the rows beneath those that are asked for."""
    from verify.paper.audit import checks_for, run_audit

    def run(sources, chosen, *arguments, **options):
        monkeypatch.setattr("verify.paper.audit.checks_for", lambda _: checks_for(chosen))
        return run_audit(sources, chosen, *arguments, **options)

    monkeypatch.setattr("verify.paper.audit.run_audit", run)
