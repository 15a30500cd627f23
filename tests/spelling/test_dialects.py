"""Each writer's own English."""

import pytest

from spellapp import Speller

OTHER_SENSE = {
    "Please bring your driving [license].": "licence",
    "The [licenses] were revoked.": "licences",
    "We will [licence] the design to them.": "license",
    "It is good [practise] to check it.": "practice",
    "You should [practice] every day.": "practise",
    "The pool is twenty [meters] long.": "metres",
    "We had a flat [tire].": "tyre",
}
OWN_SENSE = (
    "We plan to license the design. Read the gas meter. The parking meters are broken. I never tire of it. "
    "It is good practice to wait. You must practise daily. He lost his licence."
)
BRITISH = "The colour of my neighbour's house is grey, and we organised a party there. "
AMERICAN = "The color of my neighbor's house is gray, and we organized a party there. "


def fixes(speller, text):
    return {
        found.word: speller.suggest(found.word, text[: found.start], text[found.end :])[0].text
        for found in speller.check(text)
        if found.kind != "unknown"
    }


@pytest.mark.parametrize("marked", OTHER_SENSE)
def test_a_spelling_for_another_sense_is_offered_and_never_made_unasked(speller, marked):
    before, word, after = marked.replace("]", "[").split("[")
    british, text = Speller.load("en-GB"), f"{before}{word}{after} "
    assert fixes(british, text) == {word: OTHER_SENSE[marked]}
    assert (british.autocorrect(text), speller.check(text)) == (text, [])


def test_the_same_spellings_in_their_own_senses_pass():
    assert Speller.load("en-GB").check(OWN_SENSE) == []


def test_canada_has_tires_and_metres():
    assert fixes(Speller.load("en-CA"), "We had a flat tire. It is twenty meters long.") == {
        "meters": "metres"
    }


def test_a_name_does_not_make_another_dialects_spelling_right():
    text = "Armour wore armour, and sat on a tyre in Tyre."
    assert fixes(Speller.load("en-US"), text) == {"armour": "armor", "tyre": "tire"}


@pytest.mark.parametrize("language", ["en-NZ", "en-IN", "en-IE", "en-ZA"])
def test_other_englishes_spell_the_british_way(run, speller, language):
    assert fixes(Speller.load(language), "The color of the harbour.") == {"color": "colour"}
    page = f'<html lang="{language}"><p>The color of the harbour.</p></html>'.encode()
    result = run("check", "--syntax", "html", stdin=page)
    assert ("color -> colour" in result.out, result.err) == (True, "")


def test_oxford_asks_for_ize():
    text = "We criticised the colour, organized it, and then analysed and advertised it."
    assert fixes(Speller.load("en-GB-oxendict"), text) == {"criticised": "criticized"}


def test_the_rarer_of_ise_and_ize_is_inconsistent(run):
    text = b"They criticised it, modernised it and prioritized it. We advertise it, and seize the prize."
    assert run("check", "--consistency", stdin=text).out.splitlines()[:-1] == [
        "<stdin>:1:39: prioritized -> prioritised (spelled that way elsewhere)"
    ]


@pytest.mark.parametrize(
    ("before", "fix", "favourite", "realise"),
    [(BRITISH, "flavour", "favourite", "realis"), (AMERICAN, "flavor", "favorite", "realiz")],
)
def test_a_text_in_one_dialect_gets_that_dialects_words(speller, before, fix, favourite, realise):
    assert speller.suggest("flavr", f"{before}I like the ")[0].text == fix
    assert speller.complete(f"{before}It is my favo")[0].text == favourite
    assert speller.complete(f"{before}Then we reali")[0].text.startswith(realise)


def test_stray_marks_are_mended_in_prose_only(speller):
    text = "It doesn´t matter. It is late,, again. It was ( built ) well."
    assert fixes(speller, text) == {"doesn´t": "doesn't", "late,,": "late,", "( built )": "(built)"}
    assert speller.check(f"```\n{text}\n```\n", "markdown") == []


def test_outside_america_a_group_may_take_a_plural_verb(speller):
    text = "The council have promised to mend the road. The team were late. The jury want more time."
    assert speller.check(text) == Speller.load("en-GB").check(text) == []
