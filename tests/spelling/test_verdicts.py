"""Verdicts that are beyond doubt. test_accuracy.py holds the rest, in the aggregate."""

import pytest

from spellapp import Speller


def fixes(speller, text, syntax="text"):
    return {
        f.word: next((each.text for each in speller.suggest(f.word, text[: f.start], text[f.end :])), "")
        for f in speller.check(text, syntax)
        if f.kind != "unknown"
    }


def test_a_well_known_typo_is_one_however_often_it_is_made(speller):
    assert fixes(speller, "We recieve it. " * 30) == {"recieve": "receive"}


@pytest.mark.parametrize(
    ("text", "syntax"),
    [
        ("/* We call readdir() here. */", "c"),
        ("fredj <fj@example.com>", "text"),
        ("We saw Dr Wich and Prof Smiht.", "text"),
        ('"It is sooo cold. I did not mea—"', "text"),
        ("An \\'etale map is open.", "latex"),
    ],
)
def test_calls_addresses_titles_and_speech_are_no_typos(speller, text, syntax):
    assert fixes(speller, text, syntax) == {}


@pytest.mark.parametrize(
    "elsewhere",
    ["`flurb()`", "[it](docs/flurb.md)", "`makeFlurb`", "Two flurbs, a flurb, a flurb and more flurbs."],
)
def test_the_document_is_evidence_for_a_word(speller, elsewhere):
    assert "flurb" in fixes(speller, "Take the flurb home.", "markdown")
    assert fixes(speller, f"Take the flurb home.\n\n{elsewhere}", "markdown") == {}


def test_a_term_that_is_only_in_the_code_is_offered(run):
    result = run("check", "--syntax", "markdown", stdin=b"`quorvane` and `quorvane()` make a quorvnae.")
    assert "quorvnae -> quorvane" in result.out


def test_added_words_take_regular_endings(write):
    speller = Speller.load(dictionaries=[write("words", "memtable\nfrob\nZorvia\nquory")])
    assert speller.check("The memtables, frobbed or frobbing, and two Zorvias with quories.") == []
    assert speller.suggest("memtabels")[0].text == "memtables"


@pytest.mark.parametrize(
    "pair",
    [
        "liter litre",
        "center centre",
        "plow plough",
        "mold mould",
        "armor armour",
        "savior saviour",
    ],
)
def test_the_other_dialects_spelling_comes_first(pair):
    american, british = pair.split()
    assert Speller.load("en-GB").suggest(american, "a cat's ")[0].text == british
    assert [found.word for found in Speller.load("en-US").check(f"a cat's {british}")] == [british]
    assert Speller.load("en-US").suggest(british, "a cat's ")[0].text == american


def test_strict_suggests_as_suggest_does(run, speller):
    text = "We met Neseccary Jones."
    first = speller.suggest("Neseccary", "We met ", " Jones.")[0].text
    assert f"Neseccary -> {first}" in run("check", "--strict", stdin=text.encode()).out


def test_a_spelling_that_both_dialects_have_passes_in_both():
    assert Speller.load("en-US").check("a grey cat") == Speller.load("en-GB").check("a grey cat") == []
