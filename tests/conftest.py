import json
from dataclasses import dataclass

import pytest
from hypothesis import HealthCheck, settings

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
