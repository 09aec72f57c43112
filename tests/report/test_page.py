import json
import os
import re
import shutil
import subprocess
from dataclasses import replace
from html.parser import HTMLParser

import pytest

from verify.exact.verdicts import Verdict
from verify.paper.audit import Audit, Row
from verify.paper.ledger import BEYOND, PAPER
from verify.paper.printed import SOURCE_SHA256
from verify.report.graph import Picture
from verify.report.page import render

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
HOSTILE = "<script>alert(1)</script> x^(<b>) a_(<i>) &amp;"
# Runs in a frame of the given width, around a copy of the page.
PROBE = """<iframe src="report.html" style="width: %dpx; border: 0" onload="
const page = this.contentDocument, all = (name) => [...page.querySelectorAll(name)];
const top = (element) => element.getBoundingClientRect().top;
document.title = JSON.stringify({
  overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
  images: all('img').filter((image) => image.naturalWidth > 0).length,
  stacked: all('mfrac').every((f) => top(f.children[0]) < top(f.children[1])),
  fetched: this.contentWindow.performance.getEntriesByType('resource').length,
})"></iframe>"""


@pytest.fixture(scope="module")
def page(whole_audit):
    """Every statement, with real findings in a few rows and hostile text in one."""
    real = {row.statement: row for row in whole_audit.rows[-5:]}
    rows = [real.get(statement, Row(statement, ())) for statement in PAPER]
    found = real[PAPER[-3]].checks[0]
    bad = replace(found, verdict=Verdict.FAILS, title=HOSTILE, detail=HOSTILE, part="")
    rows[0] = Row(replace(PAPER[0], claim=HOSTILE, parts=(), title=HOSTILE), (bad,))
    return render(Audit(tuple(rows), tuple(Row(statement, ()) for statement in BEYOND), False))


def tags(page):
    found, parser = [], HTMLParser()
    parser.handle_starttag = lambda name, attributes: found.append((name, dict(attributes)))
    parser.feed(page)
    return found


def test_the_page_opens_with_the_verdict_and_has_every_statement(page):
    assert (
        page.index("a check failed in Proposition 1")
        < page.index("decided in full")
        < page.index("<article")
    )
    assert [a["id"] for name, a in tags(page) if name == "article"] == [
        s.label for s in (*PAPER, *BEYOND)
    ]
    assert all(part in page for part in ("1.5348745e-2", "1.53487445", "--only &#34;Table 1&#34;"))
    assert page.count("<b>Illustration") == 4


def test_the_page_names_the_text_audited_and_links_and_draws_each_dependency(whole_audit):
    page = render(whole_audit)
    assert page.index("<svg") < page.index("Main results") < page.index(SOURCE_SHA256)
    assert 'rests on <a href="#main-thm:unique_pole_sequence">Theorem 7</a>' in page
    found = tags(page)
    targets = {f"#{a['id']}" for _, a in found if "id" in a}
    assert {a["href"] for name, a in found if name == "a"} <= targets
    labels = {s.name: s.label for s in (*PAPER, *BEYOND)}
    for statement in (*PAPER, *BEYOND):
        article = page.partition(f'<article id="{statement.label}">')[2].partition("</article>")[0]
        assert all(f'href="#{labels[name]}"' in article for name in statement.depends_on)
    corners = Picture(whole_audit.rows).corners
    assert len(set(corners.values())) == len(corners) <= page.count("<rect")
    for statement in PAPER:
        assert all(corners[name][0] < corners[statement.name][0] for name in statement.depends_on)


def test_rows_that_rest_on_nothing_get_no_picture():
    assert not Picture([Row(PAPER[0], ())]).rows and not Picture([]).arrows


def test_every_formula_is_typeset(page):
    formulas = re.findall("<math.*?</math>", page)
    assert len(formulas) == sum(len(s.formulas) for s in (*PAPER, *BEYOND))
    assert not any("\\" in formula for formula in formulas)


def test_the_page_needs_no_script_and_no_network_and_escapes_all_text(page):
    assert not {name for name, _ in tags(page)} & {"script", "i", "iframe", "object"}
    links = [a[key] for _, a in tags(page) for key in ("src", "href") if key in a]
    assert all(link.startswith(("#", "data:")) for link in links) and "url(" not in page
    assert page.count("&lt;script&gt;") == 5


@pytest.mark.usefixtures("own_checks_only")
def test_the_command_writes_the_page(cli, tmp_path):
    assert cli("--only rate --html", tmp_path / "r.html").code == 0
    assert "0.41731109803812525" in (tmp_path / "r.html").read_text(encoding="utf-8")


@pytest.mark.skipif(not CHROMIUM and not os.environ.get("NEED_CHROMIUM"), reason="no Chromium")
def test_chromium_lays_the_page_out_wide_and_narrow_and_prints_it(page, tmp_path):
    def chromium(*arguments):
        quiet = ["gpu", "quic", "background-networking", "component-update", "sync"]
        flags = [f"--disable-{name}" for name in quiet] + ["--headless", "--no-first-run"]
        flags += ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
        flags += ["--allow-file-access-from-files", f"--user-data-dir={tmp_path / 'profile'}"]
        done = subprocess.run(
            [CHROMIUM, *flags, *arguments], capture_output=True, timeout=200, check=True
        )
        return done.stdout.decode()

    (tmp_path / "report.html").write_text(page, encoding="utf-8")
    for width in (360, 1200):
        (tmp_path / "probe.html").write_text(PROBE % width)
        title = re.search(
            "<title>(.*)</title>", chromium("--dump-dom", (tmp_path / "probe.html").as_uri())
        )
        assert json.loads(title[1]) == {"overflow": 0, "images": 4, "stacked": True, "fetched": 0}
    chromium(f"--print-to-pdf={tmp_path / 'report.pdf'}", (tmp_path / "report.html").as_uri())
    assert (tmp_path / "report.pdf").read_bytes().count(b"/Type /Page\n") in range(5, 40)
