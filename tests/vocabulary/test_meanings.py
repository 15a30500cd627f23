import json
from pathlib import Path

import pytest

from spellapp.spelling.core import SpellerCore
from spellapp.vocabulary.english import MODEL_FOLDER, english
from spellapp.vocabulary.lexicon import NEVER_OFFERED

LISTS = Path(__file__).parents[2] / "data" / "lists"


def lines_of(name):
    return [line for line in (LISTS / name).read_text("utf-8").splitlines() if line and line[0] != "#"]


@pytest.mark.parametrize(
    ("word", "start"),
    [
        ("saw", "(see) perceive"),
        ("leaves", "(leave) go away from a place · (leaf) "),
        ("advised", "(advise) "),
        ("hoping", "(hope) "),
        ("hopping", "(hop) "),
        ("children", "(child) "),
        ("happier", "(happy) "),
        ("seed", "a small hard fruit"),
        ("colours", "(colour) a visual"),
        ("March", "the month"),
        ("THEY’RE", "they are"),
        ("Whose", "belonging to whom"),
        ("dog's", "belonging to “dog”"),
        ("a\n lot", "much"),
    ],
)
def test_the_commonest_sense_comes_first(core, word, start):
    assert core.meaning(word).startswith(start)


@pytest.mark.parametrize(
    "word", ["", " ", "recieve", "teh's", "london", "!", "\ud800", "日本", "a" + "'s" * 2000]
)
def test_what_is_no_word_has_no_meaning(core, word):
    assert core.meaning(word) == ""


def test_our_own_meanings_are_built_and_every_confusion_has_one(core):
    for line in lines_of("meanings.txt"):
        words, _, meaning = line.partition(": ")
        assert {core.meaning(word.partition("/")[0]) for word in words.split(", ")} == {meaning}
    confused = " ".join(lines_of("confusables.txt")).replace(">", " ").split()
    assert set(filter(lambda word: not core.meaning(word), confused)) <= {"asses"}
    assert (MODEL_FOLDER / "meanings.bin").stat().st_size < 4_000_000


def test_no_offensive_sense_is_volunteered(core):
    lexicon = english().lexicon
    offensive = [key for key, flags in zip(lexicon.keys, lexicon.flags, strict=True) if flags & NEVER_OFFERED]
    assert offensive
    assert not any(map(core.meaning, offensive))
    assert "sour" in core.meaning("tart")
    assert "magical" in core.meaning("fairy")


def test_only_english_has_meanings(german):
    assert SpellerCore.load("de").meaning("die") == ""


def test_suggest_gives_a_meaning_for_each_suggestion(run, core):
    found = json.loads(run("suggest", "advize", "--meanings", "--format", "json").out)
    assert found["meanings"] == [core.meaning(each) for each in found["suggestions"]]
    assert "meanings" not in json.loads(run("suggest", "advize", "--format", "json").out)
    for flags in [], ["--explain"]:
        out = run("suggest", "This is better then that", "--meanings", *flags).out
        assert "at that time" in out
        assert "compared with" in out
