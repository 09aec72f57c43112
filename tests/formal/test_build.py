"""The build, on two tiny files: nothing stale, broken or assumed gets through."""

import os
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

from verify.certify import formal
from verify.exact.verdicts import Refused
from verify.formal import prove_theorems
from verify.prover import build
from verify.prover.cache import VARIABLE, Cache, default_folder
from verify.prover.sources import Source

TRUE = "Definition n := 2. Lemma fact : n = 2. Proof. reflexivity. Qed.\n"
FALSE = TRUE.replace(":= 2", ":= 3")
STATEMENTS = "From Hermite Require a.Base.\nTheorem two : Base.n = 2. Proof. exact Base.fact. Qed."
FROM_FALSE = "Definition n := 3. Lemma fact : n = 2. Proof. destruct {}. Qed.\n"
CHEATS = {
    "Admitted": "Definition n := 3. Lemma fact : n = 2. Admitted.",
    "Axiom": "Axiom no : False. " + FROM_FALSE.format("no"),
    "Guard Checking": "Unset Guard Checking. Fixpoint no (k : nat) : False := no k. "
    + FROM_FALSE.format("(no 0)"),
    "Positivity Checking": "Unset Positivity Checking. Inductive t := C (f : t -> False). "
    "Definition no x := match x with C f => f x end. " + FROM_FALSE.format("(no (C no))"),
    "Universe Checking": "Unset Universe Checking. " + TRUE,
    "Hypothesis": "Hypothesis no : False. " + FROM_FALSE.format("no"),
    "a namesake": "Module Uint63. Axiom no : False. End Uint63. " + FROM_FALSE.format("Uint63.no"),
}


@pytest.fixture
def base(coq, tmp_path, monkeypatch):
    """The file that Statements.v requires, in a folder of proofs with a cache of its own."""
    (tmp_path / "proofs" / "a").mkdir(parents=True)
    (tmp_path / "proofs" / "Statements.v").write_text(STATEMENTS)
    (tmp_path / "proofs" / "Further.v").write_text("")
    (path := tmp_path / "proofs" / "a" / "Base.v").write_text(TRUE)
    monkeypatch.setattr(formal, "PROOFS", tmp_path / "proofs")
    monkeypatch.setattr(formal, "find_coq", lambda: coq)
    monkeypatch.setenv(VARIABLE, str(tmp_path / "cache"))
    return path


@pytest.fixture
def compiled(monkeypatch):
    """The names of the files that Coq has been run on."""
    names, original = [], build.Build.compile

    def spy(self, source, limit):
        names.append(source.name)
        return original(self, source, limit)

    monkeypatch.setattr(build.Build, "compile", spy)
    return names


def judged(**options):
    (result,) = prove_theorems(**options)
    return result


def entries():
    return sorted(path for path in default_folder().iterdir() if not path.suffix)


def test_a_true_theorem_holds_from_no_axiom(base, cli):
    ran = cli("formal --json --coqchk")
    (result,) = ran.json["results"]
    assert (ran.code, result["name"], result["verdict"]) == (0, "two", "holds")
    assert result["axioms"] == [] and not list(base.parents[1].rglob("*.vo"))
    assert "coqchk" in cli("formal --coqchk").out and "coqchk" not in cli("formal").out


def test_a_second_run_compiles_nothing_and_both_report_progress(base, compiled):
    for _ in range(2):
        steps = []
        assert judged(progress=lambda *step, steps=steps: steps.append(step)).verdict == "holds"
        assert steps == [(done, 3) for done in range(4)] and len(compiled) == 3


def test_a_build_is_stale_after_an_edit_that_keeps_the_size_and_the_time(base, cli):
    assert judged().verdict == "holds"
    before = base.stat()
    base.write_text(FALSE)
    os.utime(base, ns=(before.st_atime_ns, before.st_mtime_ns))
    ran = cli("formal")
    assert ran.code == 3 and "does not accept a/Base.v" in ran.words and "holds" not in ran.out


def test_a_file_is_compiled_again_when_one_below_it_changes(base):
    assert judged().verdict == "holds"
    base.write_text(TRUE.replace("2", "3"))
    assert "does not accept Statements.v" in judged().words


def test_a_build_by_another_coq_is_not_used(base, coq, compiled, monkeypatch):
    judged()
    monkeypatch.setattr(formal, "find_coq", lambda: type(coq)(coq.compiler, "another"))
    assert judged().verdict == "holds" and len(compiled) == 6


@pytest.mark.parametrize(
    "damage",
    [
        lambda own, _: own[: len(own) // 2],
        lambda own, _: own[:-1] + bytes([own[-1] ^ 1]),
        lambda _, other: other,
        lambda *_: b"",
    ],
    ids=["cut short", "altered", "swapped", "empty"],
)
def test_a_damaged_entry_is_made_again(damage, base, compiled):
    judged()
    contents = [path.read_bytes() for path in entries()]
    for number, path in enumerate(entries()):
        path.write_bytes(damage(contents[number], contents[number - 1]))
    assert judged().verdict == "holds" and len(compiled) == 6


def test_an_interrupted_build_keeps_only_whole_files(base, compiled):
    def interrupt(done, _):
        if done == 1:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        judged(progress=interrupt)
    assert len(entries()) == 1
    assert judged().verdict == "holds" and compiled.count("a.Base") == 1


def test_a_file_that_runs_out_of_time_is_not_kept(base, monkeypatch):
    monkeypatch.setattr(build, "FILE_SECONDS", 0)
    assert judged().verdict == "undecided" and not entries()


def test_a_warning_does_not_hide_the_axioms(base, monkeypatch):
    monkeypatch.setenv("COQPATH", ".")
    assert (judged().verdict, judged().axioms) == ("holds", ())


def test_an_answer_that_cannot_be_read_is_not_kept(base, monkeypatch):
    original = build.run
    with monkeypatch.context() as patch:
        patch.setattr(build, "run", lambda *given: replace(original(*given), output="garbled"))
        assert "cannot be read" in judged().words
    assert judged().verdict == "holds"


def test_builds_at_the_same_time_all_hold_and_leave_a_whole_cache(base, compiled):
    with ThreadPoolExecutor(3) as pool:
        assert [r.verdict for r in pool.map(lambda _: judged(), range(3))] == ["holds"] * 3
    compiled.clear()
    assert judged().verdict == "holds" and not compiled


def test_neither_the_sources_nor_the_cache_can_change_a_build_under_way(base):
    base.write_text(TRUE.replace("2", "3"))

    def meddle(*_):
        base.write_text(TRUE)
        for path in entries():
            path.unlink()

    assert "does not accept Statements.v" in judged(progress=meddle).words
    assert judged().verdict == "holds"


@pytest.mark.parametrize("scanned", [True, False])
@pytest.mark.parametrize("cheat", CHEATS)
def test_no_way_round_the_kernel_gets_through_even_without_the_scan(
    cheat, scanned, base, monkeypatch
):
    base.write_text(CHEATS[cheat])
    if not scanned:
        monkeypatch.setattr(Source, "scan", lambda _: None)
    result = judged()
    reason = "no proof may use" if scanned and cheat != "Hypothesis" else "axioms"
    assert result.verdict == "undecided" and reason in result.words, result.words


def test_an_allowed_axiom_is_listed(base):
    base.write_text(
        "From Coq Require Import Classical. " + TRUE.replace("reflexivity", "now apply NNPP")
    )
    assert (judged().verdict, judged().axioms) == ("holds", ("Classical_Prop.classic",))


def test_what_coqchk_rejects_does_not_hold(base, monkeypatch):
    original = build.Build.recheck

    def spoil(self):
        (self.shelf / "a" / "Base.vo").write_bytes(b"")
        original(self)

    monkeypatch.setattr(build.Build, "recheck", spoil)
    result = judged(coqchk=True)
    assert result.verdict == "undecided" and "coqchk" in result.words


@pytest.mark.parametrize(("names", "cause"), [([], "empty"), (["three"], "no theorem 'three'")])
def test_no_theorem_or_an_unknown_one_is_refused(names, cause, base):
    with pytest.raises(Refused, match=cause):
        prove_theorems(names)


def test_a_missing_source_is_refused(base, cli):
    base.unlink()
    assert cli("formal").refused("Base.v", "install")


def test_a_cache_that_is_a_file_or_open_to_others_is_refused(base, cli):
    default_folder().touch()
    assert cli("formal").refused(VARIABLE)
    default_folder().unlink()
    default_folder().mkdir()
    default_folder().chmod(0o777)
    assert cli("formal").refused("another user", VARIABLE)


def test_old_entries_are_removed_and_other_files_are_not(base):
    default_folder().mkdir(mode=0o700)
    ours, theirs = default_folder() / ("0" * 64), default_folder() / "notes"
    for path in ours, theirs:
        path.touch()
        os.utime(path, (time.time() - 40 * 86400,) * 2)
    judged()
    assert theirs.exists() and not ours.exists()


def test_the_cache_is_the_users_by_default(monkeypatch, tmp_path):
    monkeypatch.delenv(VARIABLE, raising=False)
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("XDG_CACHE_HOME", "relative")
    assert default_folder() == tmp_path / ".cache" / "hermite-verify"
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    assert default_folder() == tmp_path / "hermite-verify"


def test_only_its_owner_can_write_to_an_entry_whatever_the_umask(tmp_path):
    cache, before = Cache(tmp_path), os.umask(0)
    try:
        cache.put("key", ("output", b"library"))
    finally:
        os.umask(before)
    assert cache.get("key") == ("output", b"library")
    assert (tmp_path / "key").stat().st_mode & 0o777 == 0o600
