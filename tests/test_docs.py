"""The examples in the manual, in the docstrings and in each --help run as shown."""

import doctest
import re
import shlex
import shutil

import pytest
from support import ROOT, python

from tools import api
from verify.__main__ import COMMANDS, main
from verify.certify.files import loads
from verify.certify.kinds import judge

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def pages_with(language):
    found = {
        page.name: re.findall(rf"```{language}\n(.*?)```", page.read_text("utf-8"), re.S)
        for page in PAGES
    }
    return [pytest.param("".join(blocks), id=name) for name, blocks in found.items() if blocks]


@pytest.mark.parametrize("session", pages_with("console"))
def test_each_command_prints_what_the_page_shows(session, tmp_path):
    shutil.copytree(ROOT / "docs", tmp_path / "docs")
    for example in session.split("$ python ")[1:]:
        command, _, shown = example.partition("\n")
        printed = python(*shlex.split(command), cwd=tmp_path, text=True).stdout
        assert doctest.OutputChecker().check_output(shown, printed, doctest.ELLIPSIS), printed


@pytest.mark.parametrize("session", pages_with("pycon"))
def test_each_python_example_runs_as_shown(session, monkeypatch):
    monkeypatch.chdir(ROOT)
    result = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(session, {}, "page", None, 0)
    )
    assert result.attempted > 0 == result.failed


@pytest.mark.parametrize("text", pages_with("json"))
def test_the_certificate_shown_holds(text):
    assert judge(loads(text)).verdict == "holds"


@pytest.mark.parametrize("command", ["audit", *COMMANDS])
def test_the_examples_in_the_help_use_real_options(command, capsys, monkeypatch):
    with pytest.raises(SystemExit) as stop:
        main([command, "--help"])
    examples = capsys.readouterr().out.partition("examples:\n")[2].splitlines()
    monkeypatch.setattr("verify.console.running.respond", lambda *_: 0)
    assert stop.value.code == 0 and examples
    for example in examples:
        assert main([command, *shlex.split(example.partition(" < ")[0])[3:]]) == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_and_path_exists(page):
    text = page.read_text("utf-8")
    links = re.findall(r"\]\(([^)#]+)[^)]*\)", text)
    assert [link for link in links if not (page.parent / link).exists()] == []
    assert all(
        (ROOT / path).exists() for path in re.findall(r"`((?:verify|tests|tools)/[\w/.-]+)`", text)
    )


def test_ci_runs_the_readmes_test_command_word_for_word():
    (command,) = re.findall(r"^python3 .*pytest.*$", (ROOT / "README.md").read_text("utf-8"), re.M)
    assert command in (ROOT / ".ci" / "run").read_text().splitlines()


def test_the_api_reference_is_that_of_the_docstrings():
    assert api.PAGE.read_text("utf-8") == api.page(), "run python -m tools.api"
