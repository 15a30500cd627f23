"""What a release stored opens whole. A folder here holds files as that release wrote them: never edit one."""

import shutil
from pathlib import Path

import pytest

from spellapp import Speller
from spellapp.context.neural.language_model import model_in
from spellapp.files import places, recovery
from spellapp.project.ignored_findings import Dismissals, ignored_in
from spellapp.project.remembered_fixes import RememberedFixes
from spellapp.project.settings import read_settings, user_settings_file

RELEASE = Path(__file__).parent / "59f47b3"
UNSAVED = "Unsaved café\r\nsecond line \udcff\n"


def test_word_list_1(run, write):
    write(places.personal_dictionary(), stored := (RELEASE / "words.txt").read_bytes())
    text = b"Zorvia, eDNA, zorp, Smith-Okoro, quor vane, na\xc3\xafvety, C++; irregardless, we utilize it."
    result = run("check", "--strict", stdin=text)
    assert [line.split()[1] for line in result.out.splitlines()[:-1]] == ["irregardless", "utilize"]
    assert ("utilize -> use" in result.out, result.err) == (True, "")
    run("dict", "add", "another")
    assert set(stored.splitlines()) < set(places.personal_dictionary().read_bytes().splitlines())


def test_counts_1():
    speller = Speller.load("none", [RELEASE / "counts.txt"])
    (dictionary,) = speller.vocabulary.dictionaries
    rows = [
        line.split("\t") for line in (RELEASE / "counts.txt").read_text("utf-8").splitlines() if "\t" in line
    ]
    for item, count in rows:
        if " " in item or item == "<s>":
            assert dictionary.ngram_count(item) == int(count)
        else:
            entry = speller.vocabulary.entry(item.lower())
            assert (entry.forms, entry.count) == ((item,), int(count))
    assert (len(rows), dictionary.warnings()) == (34, [])
    assert speller.complete("We tune the ")[0].text == "frobnitz"


def test_settings_1(write):
    write(user_settings_file(), (RELEASE / "settings.toml").read_bytes())
    counts = write(user_settings_file().with_name("counts.txt"), "")
    settings = read_settings(Path())
    assert (settings.language, settings.theme, settings.wrong_words) == ("en-GB", "light", False)
    assert settings.dictionaries == (counts,)
    assert [pattern for _, pattern in settings.exclude] == ["vendor/", "CHANGELOG.md"]


def test_recovery_1():
    shutil.copytree(RELEASE / "recovery", places.recovery_folder())
    (path,) = recovery.abandoned_paths()
    assert path.as_posix() == "/home/writer/notes.txt"
    named, untitled = recovery.abandoned(path), recovery.abandoned(None)
    assert (named.text, named.base) == (UNSAVED, recovery.fingerprint(b"old"))
    assert (untitled.text, untitled.path) == (UNSAVED, None)


def test_neural_model_1(run):
    """A tiny model of random weights. Its answers are spread by 0.8 nats, and rounding moves one by 0.02."""
    shutil.copytree(RELEASE.with_name("5b61901") / "model", places.model_folder())
    assert run("model", "status").out.startswith("SmolLM2-135M-Instruct")
    assert len(Speller.load(neural=True).complete("We went th")) == 10
    model = model_in(places.model_folder())
    assert model.lead_in + model.tokenizer.encode("in the 12 thin") == [
        14,
        199,
        260,
        259,
        221,
        17,
        18,
        257,
        72,
        260,
    ]
    answers = model.next_token("in the 12 thin")[[1, 50, 100, 200, 259]]
    assert list(answers) == pytest.approx([-6.79, -6.22, -6.15, -5.52, -5.53], abs=0.1)


def test_fixes_1(write):
    write(places.remembered_fixes(), (RELEASE.with_name("0.2.0") / "fixes.txt").read_bytes())
    assert RememberedFixes(True).fixes == {"alot": "a lot", "cafee": "café", "hoase": "horse"}


def test_ignored_1(write):
    write(places.ignored_findings(), (RELEASE.with_name("0.2.0") / "ignored.txt").read_bytes())
    assert ignored_in("/home/writer/café.md") == {("", "eror"), ("better", "then")}


def test_ignored_1_has_a_small_i_with_no_word_before_it(speller):
    (finding,) = speller.check(text := "Yesterday i went home.")
    assert Dismissals().add(finding, text) == ("", "i")


def test_the_settings_that_0_2_0_added(write):
    write("spellapp.toml", (RELEASE.with_name("0.2.0") / "settings.toml").read_bytes())
    settings = read_settings(Path())
    assert (settings.language, settings.level, settings.severity) == ("en-GB,en-US", "sure", "error")
    assert (settings.comments_only, settings.remember_fixes, settings.completion) == (True, False, False)


def test_what_0_3_0_added(run, write):
    """Two settings, and the entries that review writes: a phrase that is right, and a chosen spelling."""
    for name, stored in ("spellapp.toml", "settings.toml"), (places.PROJECT_DICTIONARY, "words.txt"):
        write(name, (RELEASE.with_name("0.3.0") / stored).read_bytes())
    assert (read_settings(Path()).autocorrect, read_settings(Path()).consistency) == (True, True)
    lines = run("check", stdin=b"This is better then that gray one.").out.splitlines()
    assert [line.split(maxsplit=1)[1] for line in lines[:-1]] == ["gray -> grey"]
