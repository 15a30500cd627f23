"""Several languages in one document, and the ways in which a file names its own."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellapp import SpellappError, Speller
from spellapp.document.passages import Passage, flattened, language_at
from spellapp.editing.language_notes import LanguageNotes
from spellapp.editing.live_check import LiveCheck
from spellapp.editing.offers import NOT_CHECKED, Cursor, offer_at

pytestmark = pytest.mark.usefixtures("more_german")
GERMAN = "Das Haus ist schönn."


@pytest.fixture
def more_german(german, write):
    write(
        german,
        german.read_text("utf-8")
        + "wich\ner\nund\nmeldet\nmöchte\nmöblieren\nLehrerin\nKundin\nwahrscheinlich\n",
    )
    write("dictionaries/fr.aff", "SET UTF-8\nWORDCHARS '\nPFX L Y 1\nPFX L 0 l' .\n")
    write("dictionaries/fr.dic", "6\nune\nmaison\neau/L\ncœur\ncour\nauteur\n")
    write("dictionaries/tr.aff", "SET UTF-8\nLANG tr_TR\n")
    write("dictionaries/tr.dic", "2\nizin\nverdi\n")


def found(run, *arguments):
    rows = map(json.loads, run("check", "--format", "json", *arguments).out.splitlines())
    return [(row["word"], *row["suggestions"][:1]) for row in rows if row["kind"] != "unknown"]


def test_each_sentence_and_quotation_is_judged_in_its_own_language(run, write):
    write("a.txt", f'{GERMAN} This is better then that. Er meldet "the file was not fuond" und die Katzr.')
    expected = [("schönn", "schön"), ("then", "than"), ("fuond", "found"), ("Katzr", "Katze")]
    assert (
        found(run, "a.txt", "--language", "de,en") == found(run, "a.txt", "--language", "EN, de") == expected
    )
    assert found(run, "a.txt", "-d", "dictionaries/de_DE.dic") == expected
    write("spellapp.toml", 'language = ["de", "en"]')
    assert found(run, "a.txt") == expected


def test_one_word_of_the_other_language_passes_unless_it_hides_a_typo():
    check = Speller.load("de,en").check
    assert check("Das Haus ist beautiful. We like the Katze very much.") == []
    words = [each.word for each in check("It is the one wich we had, and warscheinlich the best.")]
    assert words == ["wich", "warscheinlich"]


def test_suggestions_and_completions_follow_the_place():
    speller = Speller.load("de,en")
    assert speller.suggest("Hause", "Er meldet das ")[0].text == "Haus"
    assert speller.suggest("hause", "We went to the ")[0].text == "house"
    assert speller.complete("Thank you. Er mö")[0].text == "möchte"
    assert speller.complete("Das Haus ist schön. Thank you very ")[0].text == "much"


def test_a_language_that_was_not_chosen_fails_nothing():
    findings = Speller.load("de").check('Er meldet "the file was not found on this server" und das Haus.')
    assert {each.kind for each in findings} == {"unknown"}


@pytest.mark.parametrize(
    ("name", "head"),
    [
        ("a.md", "---\ntitle: Haus\nlang: de-DE\n---\n"),
        ("a.md", '+++\nlanguage = "de"\n+++\n'),
        ("a.md", "<!-- cspell:locale de -->\n"),
        ("a.md", "<!-- spellapp:language de,en -->\n"),
        ("a.md", "<!-- vim: set spell spelllang=de_de: -->\n"),
        ("a.html", '<!doctype html>\n<html lang="de">\n'),
        ("a.tex", "\\usepackage[english,ngerman]{babel}\n"),
        ("a.tex", "\\usepackage[main=ngerman, english]{babel}\n"),
        ("a.tex", "\\documentclass[a4paper,ngerman]{article}\n\\usepackage{babel}\n"),
        ("a.tex", "\\setmainlanguage[spelling=new]{german}\n"),
        ("a.tex", "% !TeX spellcheck = de_DE\n"),
        ("a.tex", '% -*- mode: latex; ispell-local-dictionary: "deutsch8" -*-\n'),
        ("a.typ", '#set text(size: 9pt, lang: "de", region: "at")\n'),
        ("a.adoc", "= Haus\n:lang: de\n\n"),
        ("a.org", "#+LANGUAGE: de\n"),
    ],
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_a_file_names_its_language_and_the_command_line_overrules_that(run, write, name, head, line_end):
    write(name, f"{head}\n{GERMAN}\n".replace("\n", line_end))
    assert found(run, name) == [("schönn", "schön")]
    write(name, f"{head}\nWe recieve it, as was said.\n")
    assert found(run, name, "--language", "en")[-1] == ("recieve", "receive")


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.html", f'<p>We recieve <i lang="de">{GERMAN}</i> today.</p>'),
        ("a.tex", f"We recieve \\foreignlanguage{{ngerman}}{{{GERMAN}}} today."),
        ("a.tex", f"We recieve it.\n\\begin{{german}}\n{GERMAN}\n\\end{{german}}\nAll is well."),
        ("a.tex", f"We recieve it.\n\\selectlanguage{{ngerman}}\n{GERMAN}"),
        ("a.typ", f'We recieve #text(lang: "de")[{GERMAN}] today.'),
        ("a.txt", f"We recieve it.\n\nspellapp:language de\n{GERMAN}\nspellapp:language en\nAll is well."),
        ("a.po", f'msgid ""\nmsgstr "Language: de\\n"\n\nmsgid "We recieve it"\nmsgstr "{GERMAN}"\n'),
    ],
)
def test_a_marked_passage_is_checked_in_its_language(run, write, speller, name, text):
    write(name, text)
    assert found(run, name) == [("recieve", "receive"), ("schönn", "schön")]


@pytest.mark.parametrize(
    "text",
    ["```\nspellapp:language de\n```\n", "Write `spellapp:language de`.\n", "---\nlang: python\n---\n"],
)
def test_an_example_of_a_declaration_is_none(run, write, text):
    assert found(run, str(write("a.md", f"{text}\nWe recieve it."))) == [("recieve", "receive")]


def test_a_file_may_name_a_dialect(run, write):
    assert found(run, str(write("a.md", "---\nlang: en-GB\n---\nThe color."))) == [("color", "colour")]
    write("spellapp.toml", 'language = "en-GB"')
    assert found(run, str(write("a.md", "---\nlang: en\n---\nThe color."))) == [("color", "colour")]


def test_a_missing_dictionary_is_said_once_and_fails_nothing(run, write):
    write("a.md", "---\nlang: pl\n---\nWe recieve it."), write("b.html", '<p lang="pl">We recieve it.</p>')
    result = run("check", ".")
    assert (result.status, result.err.count("marked as pl is not checked")) == (0, 1)


@pytest.mark.parametrize(
    ("name", "head", "tag"),
    [
        ("a.html", '<html lang="mi">', "mi"),
        ("a.html", '<html lang="haw-US">', "haw-US"),
        ("a.md", "---\nlang: yo\n---", "yo"),
        ("a.txt", "spellapp:language sr-Latn-RS", "sr-Latn-RS"),
        ("a.po", 'msgid ""\nmsgstr "Language: kab\\n"\nmsgid "A cat"\nmsgstr', "kab"),
    ],
)
def test_a_rare_language_is_not_taken_for_english(run, write, name, head, tag):
    result = run("check", str(write(name, f'{head}\n"We recieve it."')))
    assert (result.status, result.err.count(f"marked as {tag} is not checked")) == (0, 1)


@pytest.mark.parametrize(
    ("name", "head"),
    [("a.md", "---\nlang: cpp\n---"), ("a.md", "---\nlang: ts\n---"), ("a.html", '<html lang="und">')],
)
def test_a_tag_of_no_human_language_changes_nothing(run, write, name, head):
    assert found(run, str(write(name, f"{head}\nWe recieve it."))) == [("recieve", "receive")]


@pytest.mark.parametrize(
    "text", ['<html lang="en-Latn-GB">The color.', '<p lang="en-latn-gb">The color.</p>']
)
def test_a_script_does_not_hide_the_dialect(run, write, text):
    assert found(run, str(write("a.html", text))) == [("color", "colour")]


@pytest.mark.parametrize("text", ['<html lang="{}">{}', '<p lang="{}">{}</p>'])
@pytest.mark.parametrize(("tag", "notes"), [("de-CH", 1), ("de-DE", 0), ("de", 0), ("fr-FR", 0)])
def test_another_regions_dictionary_is_said_once(run, write, text, tag, notes):
    write("a.html", text.format(tag, GERMAN)), write("b.html", text.format(tag, GERMAN))
    result = run("check", "a.html", "b.html")
    assert result.err.count("marked as") == result.err.count(f"{tag} is checked as de_DE") == notes
    assert "schönn" in result.out or tag == "fr-FR"


@pytest.mark.parametrize("language", ["de,none", "de,", "en,xx"])
def test_a_bad_list_is_refused(language):
    with pytest.raises(SpellappError, match="language"):
        Speller.load(language)


def settled(live, speller):
    while live.step(speller, 0):
        pass
    return [each.word for line in live.lines for each in line.findings if each.kind != "unknown"]


def test_the_editor_follows_a_declaration_as_it_is_typed():
    speller, live = (
        Speller.load()._core,
        LiveCheck(["---", "lang: en", "---", "", "We recieve it."], "markdown"),
    )
    assert settled(live, speller) == ["recieve"]
    live.edit(1, 1, ["lang: de"])
    live.edit(4, 4, [GERMAN, "", '<p lang="fr">une maisonn</p>'])
    assert settled(live, speller) == ["schönn", "maisonn"]
    offer = offer_at(speller, Cursor("Er mö", "", language=live.language_at(4, 3)))
    assert offer.suggestions[0].text == "möchte"


def test_the_editor_says_once_what_is_unchecked_and_how_to_get_frequencies():
    speller, notes, live = (
        Speller.load("de")._core,
        LanguageNotes(),
        LiveCheck(["das", "spellapp:language pl"], "text"),
    )
    settled(live, speller)
    unchecked, frequencies = notes.new(live, speller)
    assert ("marked as pl" in unchecked, "wordfreq" in frequencies) == (True, True)
    assert list(notes.new(live, speller)) == []
    assert list(LanguageNotes().new(live, speller)) == [unchecked]
    assert offer_at(speller, Cursor("a", "", language=live.language_at(1, 1))).title == NOT_CHECKED


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    [
        ("fr", "l'apiweb, une auteur·rice, une coeur", [("coeur", "cœur")]),
        ("tr", "Izin verdi.", [("Izin", "İzin")]),
        ("de", "die Kund*innen, die Lehrer:innen, die STRAẞE", []),
        ("de", "die Lehrerr*innen", [("Lehrerr*in", "Lehrer*in")]),
        ("en", "A mesage를 here", [("mesage", "message")]),
    ],
)
def test_marks_within_words(run, write, language, text, expected):
    write("a.txt", text), write("own.txt", "apiweb\n")
    assert found(run, "a.txt", "--language", language, "-d", "own.txt") == expected


@given(st.lists(st.tuples(st.integers(0, 20), st.integers(1, 9), st.sampled_from("abc")), max_size=8))
def test_the_passage_that_starts_last_holds(spans):
    passages = [Passage(start, start + length, name) for start, length, name in spans]
    for offset in range(30):
        around = sorted(
            (each for each in passages if each.start <= offset < each.end), key=lambda each: each.start
        )
        assert language_at(flattened(passages), offset) == (around[-1].language if around else "")


def test_a_word_in_another_script_fails_nothing():
    findings = Speller.load("de").check("Das Haus ist 5 µm und 한국어 und книга.")
    assert [(each.word, each.kind) for each in findings] == [
        (each, "unknown") for each in ("µm", "한국어", "книга")
    ]


def test_a_noun_without_its_capital_does_not_speak_for_its_language():
    choice = Speller.load("de,en")._core.for_word
    assert (
        choice("Das ist das Haus. ", "Haus", ".").languages,
        choice("It is. ", "haus", ".").languages,
    ) == (("de_DE",), ("en",))
