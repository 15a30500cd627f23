"""What a release stored opens whole. The files in stored/ are as releases wrote them: never edit one."""

import shutil
from pathlib import Path

import pytest

from spellapp import Speller
from spellapp.files import places, recovery
from spellapp.project.ignored_findings import Dismissals, ignored_in
from spellapp.project.remembered_fixes import RememberedFixes
from spellapp.project.settings import read_settings, user_settings_file

STORED = Path(__file__).parent / "stored"
UNSAVED = "Unsaved café\r\nsecond line \udcff\n"


def test_word_list_1(run, write):
    write(places.personal_dictionary(), stored := (STORED / "word-list-1.txt").read_bytes())
    text = b"Zorvia, eDNA, zorp, Smith-Okoro, quor vane, na\xc3\xafvety, C++; irregardless, we utilize it."
    result = run("check", "--strict", stdin=text)
    assert [line.split()[1] for line in result.out.splitlines()[:-1]] == ["irregardless", "utilize"]
    assert ("utilize -> use" in result.out, result.err) == (True, "")
    run("dict", "add", "another")
    assert set(stored.splitlines()) < set(places.personal_dictionary().read_bytes().splitlines())


def test_counts_1():
    speller = Speller.load("none", [STORED / "counts-1.txt"])
    (dictionary,) = speller._core.vocabulary.dictionaries
    rows = [
        line.split("\t") for line in (STORED / "counts-1.txt").read_text("utf-8").splitlines() if "\t" in line
    ]
    for item, count in rows:
        if " " in item or item == "<s>":
            assert dictionary.ngram_count(item) == int(count)
        else:
            entry = speller._core.vocabulary.entry(item.lower())
            assert (entry.forms, entry.count) == ((item,), int(count))
    assert (len(rows), dictionary.warnings()) == (34, [])
    assert speller.complete("We tune the ")[0].text == "frobnitz"


def test_settings_1(write):
    write(user_settings_file(), (STORED / "settings-1.toml").read_bytes())
    counts = write(user_settings_file().with_name("counts.txt"), "")
    settings = read_settings(Path())
    assert (settings.language, settings.theme, settings.wrong_words) == ("en-GB", "light", False)
    assert settings.dictionaries == (counts,)
    assert [pattern for _, pattern in settings.exclude] == ["vendor/", "CHANGELOG.md"]


@pytest.mark.posix
def test_recovery_1():
    shutil.copytree(STORED / "recovery-1", places.recovery_folder())
    (path,) = recovery.abandoned_paths()
    assert path.as_posix() == "/home/writer/notes.txt"
    named, untitled = recovery.abandoned(path), recovery.abandoned(None)
    assert (named.text, named.base) == (UNSAVED, recovery.fingerprint(b"old"))
    assert (untitled.text, untitled.path) == (UNSAVED, None)


def test_a_neural_model_of_format_1_is_a_cache_to_install_again(run, write):
    write(places.model_folder() / "manifest.json", '{"version": 1, "checksums": {}}')
    assert "for another spellapp: run `spellapp model install completion`" in run("model", "status").out


def test_fixes_1(write):
    write(places.remembered_fixes(), (STORED / "remembered-fixes-1.txt").read_bytes())
    assert RememberedFixes(True).fixes == {"alot": "a lot", "cafee": "café", "hoase": "horse"}


def test_ignored_1(write):
    write(places.ignored_findings(), (STORED / "ignored-findings-1.txt").read_bytes())
    assert ignored_in("/home/writer/café.md") == {("", "eror"), ("better", "then")}


def test_ignored_1_has_a_small_i_with_no_word_before_it(speller):
    (finding,) = speller.check(text := "Yesterday i went home.")
    assert Dismissals().add(finding, text) == ("", "i")


def test_settings_1_with_a_level_and_the_servers_keys(write):
    write("spellapp.toml", (STORED / "settings-1-levels.toml").read_bytes())
    settings = read_settings(Path())
    assert (settings.language, settings.level, settings.severity) == ("en-GB,en-US", "sure", "error")
    assert (settings.comments_only, settings.remember_fixes, settings.completion) == (True, False, False)


def test_settings_1_with_autocorrect_and_consistency(write):
    write("spellapp.toml", (STORED / "settings-1-switches.toml").read_bytes())
    assert (read_settings(Path()).autocorrect, read_settings(Path()).consistency) == (True, True)


def test_word_list_1_with_a_right_phrase_and_a_chosen_spelling(run, write):
    write(places.PROJECT_DICTIONARY, (STORED / "word-list-1-from-review.txt").read_bytes())
    lines = run("check", stdin=b"This is better then that gray one.").out.splitlines()
    assert [line.split(maxsplit=1)[1] for line in lines[:-1]] == ["gray -> grey"]
