"""Slips that fingers make: stray keys, spaces and capitals. And the right text that looks like them."""

import pytest

from spellapp.document.patterns import OwnRules, Pattern
from spellapp.document.vocabularies import Vocabularies
from spellapp.spelling.core import SpellerCore

SLOPPY = "We shoud send teh reslts befor Friday, becuase thay wnat them."


def mended(core, text, syntax="text"):
    for finding in reversed(core.check(text, syntax, wrong_words=False)):
        before, after = text[: finding.start], text[finding.end :]
        if finding.kind == "misspelling":
            text = before + core.suggest(finding.word, before, after)[0].text + after
    return text


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("Please op0en the window.", "Please open the window."),
        ("She is ver6y tired today.", "She is very tired today."),
        ("We all l;ove that song.", "We all love that song."),
        ("It isn;t here, and I`ll wait.", "It isn't here, and I'll wait."),
        ("Come back to,orrow if you can.", "Come back tomorrow if you can."),
        ("Where is the3 key now?", "Where is the key now?"),
        ("It was a smaII dog.", "It was a small dog."),
        ("Open your \u0430ccount today.", "Open your account today."),
        ("Go and askbyour mother.", "Go and ask your mother."),
        ("Tell me whatdoyou want.", "Tell me what do you want."),
        ("We sat ont he bench.", "We sat on the bench."),
        ("She is int he garden.", "She is in the garden."),
        ("It was over .We went home.", "It was over. We went home."),
        ("It was late.They went home.", "It was late. They went home."),
        ("Bring bread ,milk and eggs.", "Bring bread, milk and eggs."),
        ("Bring bread,milk and eggs.", "Bring bread, milk and eggs."),
        ("Are you coming ?", "Are you coming?"),
        ("Add one lemon(sliced) and stir.", "Add one lemon (sliced) and stir."),
        ("It rained all day. they stayed in.", "It rained all day. They stayed in."),
        ("It rained all day.\r\n\r\nthey stayed in.", "It rained all day.\r\n\r\nThey stayed in."),
        ("It rained. they\u00a0stayed in.", "It rained. They\u00a0stayed in."),
        ("WE are on our way.", "We are on our way."),
        ("It is late. i know that.", "It is late. I know that."),
        ("It was thirty degrees celsius.", "It was thirty degrees Celsius."),
        ("She put it on Youtube.", "She put it on YouTube."),
        ("They brung a cake.", "They brought a cake."),
    ],
)
def test_a_slip_is_found_and_its_fix_is_first(core, typed, meant):
    assert mended(core, typed) == meant


@pytest.mark.parametrize(
    ("text", "syntax"),
    [
        ("An mp3, some i18n, utf8, k8s, sha256, user4 and file3 at 9fba3ce.", "text"),
        ("The phaseII trial of vitamin B12 is on the 3rd.", "text"),
        ("Call print(value) or context.Background, as in notes.txt and the .NET guide.", "text"),
        ("Run `cl9se` and `him , please` now.", "markdown"),
        ("She typed cl9se [sic] again.", "text"),
        ("We are at war . . . and he knows it.", "text"),
        ("It fell into the shadow . . .", "text"),
        ("Hello , world , and good night .", "text"),
        ("Bring pens, paper etc. and some glue, e.g. paste.", "text"),
        ("“Is it far?” she asked. They use Yahoo! and like it.", "text"),
        ("We need:\n\n- some milk.\n- some eggs.\n\n# the end\n", "markdown"),
        ("It holds that\n\n$$x = 1$$\n\nwhere the value is known.", "markdown"),
        ("hey. i went to the shop. it was closed. so i came home.", "text"),
        ("fix the parser so that it stops.\n", "git-commit"),
        ("# add one. then stop.\nx = 1\n", "python"),
        ("the start of something with no stop", "text"),
    ],
)
def test_right_text_that_looks_like_a_slip_passes(core, text, syntax):
    assert [each.word for each in core.check(text, syntax) if each.kind == "misspelling"] == []


def test_a_doubtful_stray_key_is_no_unknown_word(core):
    assert core.check("It is in table4 and step2 now.") == []


def test_a_wrong_word_goes_before_its_missing_capital(core):
    (finding,) = core.check("We ran. its a trap.")
    assert finding.kind == "wrong-word"
    assert core.suggest("its", "We ran. ", " a trap.")[0].text == "it's"


def fixes_of_the_one_finding(core, text):
    document = core.read(text)
    (finding,) = core.findings(document)
    return [each.text for each in core.fixes(finding, document.place(finding.start, finding.end))]


@pytest.mark.parametrize(
    ("text", "fix"), [("It rained all day. they stayed in.", "They"), ("Are you coming ?", "coming?")]
)
def test_no_other_word_is_offered_for_a_capital_or_a_space(core, text, fix):
    assert fixes_of_the_one_finding(core, text) == [fix]


@pytest.mark.parametrize("text", ["Please op0en the window.", "Then i know that it is late."])
def test_a_stray_key_or_a_lone_letter_may_be_another_word(core, text):
    assert len(fixes_of_the_one_finding(core, text)) > 1


def test_a_capital_is_no_word_to_add_to_a_dictionary(core):
    assert [each.is_nonword for each in core.check("It is late. we leve now.")] == [False, True]


def test_the_writer_can_allow_a_word_with_a_digit(tmp_path):
    text = "Please cl9se the door."
    (tmp_path / "words.txt").write_text("cl9se\n")
    assert SpellerCore.load(dictionaries=[tmp_path / "words.txt"]).check(text) == []
    assert SpellerCore(Vocabularies(), rules=OwnRules(ignored=(Pattern(r"cl\dse"),))).check(text) == []
    assert SpellerCore.load().check(f"{text}\n\nspellapp:ignore cl9se\n") == []


@pytest.mark.parametrize("word", ["Anjali", "Datadog", "Kovacs's", "dedupe"])
def test_slips_around_a_name_or_a_term_do_not_make_it_one(core, word):
    found = {each.word: each.kind for each in core.check(f"{SLOPPY} Ask about {word} too. {SLOPPY}")}
    assert found["teh"] == "misspelling"
    assert found.get(word, "unknown") == "unknown"


def test_a_name_that_opens_several_sentences_is_no_slip(core):
    found = core.check(f"{SLOPPY} Maerwen left. {SLOPPY} Maerwen came back.")
    assert {each.kind for each in found if each.word == "Maerwen"} == {"unknown"}


@pytest.mark.parametrize("program", ["import astroid\n", "x = astroid.parse(y)\n" * 12])
def test_a_name_that_is_imported_or_used_throughout_is_not_sure(core, program):
    assert [each.word for each in core.check("x = astroid\n", "python")] == ["astroid"]
    assert core.check(program, "python") == []
