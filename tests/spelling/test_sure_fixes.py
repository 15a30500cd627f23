"""No front end changes a right word unasked. The sentences are model-written."""

import pytest

from spellapp.spelling.core import SpellerCore
from tests.packages import docx
from tests.packages import run as w_run


def changes(core, text, is_seen):
    document = core.read(text)
    fixes = ((each.word, core.sure_fix(each, document, is_seen=is_seen)) for each in core.findings(document))
    return {word: fix for word, fix in fixes if fix}


@pytest.mark.parametrize(
    "text",
    [
        "The court found no corpus delicti, and stare decisis settled the rest.",
        "She had a grand mal seizure as a child.",
        "It was served au jus, from the prix fixe menu.",
        "You shoulda seen it.",
        "We were just talkin about you.",
        "It was ab-so-lute-ly fine.",
        "That is ridicul-- no, wait.",
        "The travelers were told of the cancelation.",
        "The option was reenabled at noon.",
    ],
)
def test_phrases_speech_and_variants_stay(speller, text):
    assert changes(speller._core, text, is_seen=True) == {}
    assert speller.autocorrect(text) == text


@pytest.mark.parametrize(
    "text",
    [
        "The wether stood by the gate.",
        "The level of transferrin was low.",
        "Each requestor is told by post.",
        "Frist took the floor.",
        "The French write it as in this exemple here.",
        "Incorrect: acheive. It should be achieve.",
        "Not acheive. But achieve.",
    ],
)
def test_a_real_word_or_a_typo_that_is_the_subject_is_never_changed_unseen(core, text):
    assert changes(core, text, is_seen=False) == {}


@pytest.mark.parametrize("is_seen", [True, False])
def test_plain_slips_are_sure(core, is_seen):
    fixes = {"definately": "definitely", "seperate": "separate", "untill": "until"}
    assert changes(core, "They are definately seperate untill Monday.", is_seen) == fixes


@pytest.mark.parametrize(
    ("typed", "fixed"),
    [
        ("It doesnt' matter now.", "It doesn't matter now."),
        ("It doesnt’ matter now.", "It doesn’t matter now."),
        ("He said 'it doesnt' and left.", "He said 'it doesn't' and left."),
    ],
)
def test_a_late_apostrophe_moves_unless_it_ends_a_quotation(speller, typed, fixed):
    assert speller.autocorrect(typed) == fixed


@pytest.mark.parametrize(
    ("language", "text", "found"),
    [
        ("en-GB", "We flew from Pearl Harbor to the Lincoln Center in color.", ["color"]),
        ("en-AU", "Labor Party members liked the flavor.", ["flavor"]),
        ("en-US", "The Ministry of Defence has a new Colour Sergeant. Colour matters.", ["Colour"]),
    ],
)
def test_a_name_keeps_its_own_dialect(language, text, found):
    assert [each.word for each in SpellerCore.load(language).check(text)] == found


async def test_a_dialect_that_nobody_chose_is_named_and_ticks_nothing(reviewing):
    marked = w_run("The wall is ten metres long.", '<w:lang w:val="en-US"/>')
    async with reviewing(docx(f"<w:p>{marked}</w:p>"), suffix="docx") as user:
        assert user.home.review.stage == "finding"
        await user.sees("en-US, as the file says")


def test_a_dialect_that_was_chosen_is_sure():
    assert changes(SpellerCore.load("en-US"), "The wall is ten metres long.", is_seen=True) == {
        "metres": "meters"
    }


def test_only_an_expanders_corrections_are_fixes(run, write):
    pairs = {
        "email": "jo@example.com",
        "sig": "Best wishes",
        "addr": "address",
        "wrold": "world",
        "cafe": "café",
    }
    write(
        "base.yml", "matches:\n" + "".join(f"  - {{trigger: {a}, replace: {b}}}\n" for a, b in pairs.items())
    )
    result = run(
        "check", "--fix", "-d", "base.yml", stdin=b"My email has a sig, an addr, a cafe and the wrold."
    )
    assert result.out == "My email has a sig, an addr, a café and the world."
