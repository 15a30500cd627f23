"""No typo passes, and jargon does not fail. The sentences and their labels are model-labelled."""

import pytest

from spellapp import Speller


def fixes(speller, text, syntax="text"):
    return {
        f.word: next((each.text for each in speller.suggest(f.word, text[: f.start], text[f.end :])), "")
        for f in speller.check(text, syntax)
        if f.kind != "unknown"
    }


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "I am greatful that you accidently found the dinasour. It was nessecary for our bussines. "
            "Yours Sincelery",
            "grateful accidentally dinosaur necessary business Sincerely",
        ),
        ("It is neseccary, and the restraunt is ekspensiv.", "necessary restaurant expensive"),
        ("He misleaded us, and they teached theirselves.", "misled taught themselves"),
        ("An unregular and inpolite way to the Phillipines.", "irregular impolite Philippines"),
        ("We went eventhough the spys overpayed.", "even_though spies overpaid"),
        ("We recieve it. " * 30, "receive"),
        ("So thery ran, and thery left, and thery won.", "they"),
        ("We have the equipments and softwares.", "equipment software"),
        ("It pre-poulates the form.", "populates"),
        ("Add a polyfill. The polyfill is small, so load the polfyill first.", "polyfill"),
        ("Use quorvane here, quorvane there and quorvane later, but no quorvnae.", "quorvane"),
        ("Add a paragrapah here, a paragrapah there and a paragrapah later.", "paragraph"),
        ("- [EXPERMIENTAL] Add one.\n- [EXPERMIENTAL] Add two.", "EXPERIMENTAL"),
        ("Ask the liasion, or any of the other liasions.", "liaison liaisons"),
        ("Use the input/ouput/error streams in src/main/java and usr/lib/udev.", "output"),
        ("Run the valdators on it.", "validators"),
        ("The implementation is slow. One implementation is a trait implmentations.", "implementations"),
        ("It is evaluated once. It must be evvaluate again.", "evaluate"),
        ("By overriding it, we are overriden here.", "overridden"),
        ("Use a SSH key, a HTML page and an URL.", "an a"),
        ("It is an useful and a elegant thing.", "a an"),
        ("Yesterday i went home.", "I"),
        ("The code needs it's own file.", "its"),
        ("It is faster that the old one.", "than"),
        ("We use it everyday.", "every_day"),
        ("She went to the doctors office.", "doctor's"),
        ("I don’t know and she doesnt mind.", "doesn’t"),
    ],
)
def test_typos_are_flagged_and_fixed(speller, text, expected):
    found = fixes(speller, text)
    assert {fix.replace(" ", "_") for fix in found.values()} == set(expected.split())


@pytest.mark.parametrize(
    "text",
    [
        "Scrapy is a crawler. We run Scrapy daily. Ask Scrapy for the page.",
        *(
            f"We need the {word} here."
            for word in ("thunk", "analyte", "pytest", "formatter", "dict", "upsert")
        ),
        "The bytes are little endian.",
        "It holds iff the set is finite.",
        "Add 5 mmol of salt.",
        "The renamings and reorderings are done.",
        "The integrations and their initializations are slow.",
        "Use an SSH key, an FAQ, a FAQ, an npm package, a SQL query, an SQL query, a URL or an hour.",
        "An I/O error is a one-off, and a European or a unit is an honest man.",
        "If a is less than b, take a or b.",
        "They had not yet received our letter.",
        "It fails if the write is not done. Then the write is retried.",
        "Model model is the one. For each i in the list, add item i to it.",
        "It is an everyday thing on our web site, up ten per cent.",
    ],
)
def test_jargon_and_good_writing_do_not_fail(speller, text):
    assert fixes(speller, text) == {}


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
    "pair", ["liter litre", "center centre", "plow plough", "gray grey", "armor armour", "mold mould"]
)
def test_the_other_dialects_spelling_comes_first(pair):
    american, british = pair.split()
    assert Speller.load("en-GB").suggest(american, "a cat's ")[0].text == british
    if Speller.load("en-US").check(british):
        assert Speller.load("en-US").suggest(british, "a cat's ")[0].text == american


def test_strict_suggests_as_suggest_does(run, speller):
    text = "We met Neseccary Jones."
    first = speller.suggest("Neseccary", "We met ", " Jones.")[0].text
    assert f"Neseccary -> {first}" in run("check", "--strict", stdin=text.encode()).out
