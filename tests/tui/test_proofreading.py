"""Review's stages: the sure fixes, one question for a misspelling, two spellings, and reading on."""

import random
import threading
from pathlib import Path

import pytest

from spellapp.editing.reading import Reading
from spellapp.editing.reviewed_document import ReviewedDocument
from spellapp.project.remembered_fixes import RememberedFixes

WORDS = Path(".spellapp-words.txt")
SKIES = "The sky was grey. A grey gull flew by.", "Gray clouds came, and the sea was grey."
TWINS = "We met Kaelith there. Then Kaelith left with Nwosu.", "I saw Kaelith, and later Kaelyth's horse."


def saved():
    return tuple(path.read_text() for path in sorted(Path().glob("?.txt")))


def listed():
    return WORDS.read_text().splitlines()[1:]


async def test_one_key_takes_the_sure_fixes_and_undo_takes_them_back(reviewing):
    texts = "We recieve teh mail.", "Teh rest is definately late."
    async with reviewing(*texts) as user:
        await user.sees("4 sure fixes", "[x]", "We recieve → receive teh mail.", "2×")
        await user.press("enter", "ctrl+s")
        assert saved() == ("We receive the mail.", "The rest is definitely late.")
        assert RememberedFixes().fixes == {}  # nobody chose them
        await user.press("u", "ctrl+s")
        await user.sees("4 sure fixes")
        assert saved() == texts


async def test_an_unticked_fix_becomes_a_question(reviewing):
    async with reviewing("We recieve it, and definately recieve more.") as user:
        await user.press("space", "enter")
        await user.sees("1 of 1", "1 receive", "and 1 more place")
        await user.press("b", "t", "t", "enter")
        await user.sees("1 of 2")
        assert list(user.home.review.changes()) == []


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (["1"], ("the", "the", "The")),
        (["h", "space"], ("the", "teh", "Teh")),
        (["right", "enter"], ("teh", "the", "The")),
        (["space"], ("teh", "teh", "Teh")),
        (["1", "b", "h", "i"], ("the", "teh", "Teh")),
    ],
)
async def test_a_misspelling_is_one_question_but_for_a_name(one_by_one, keys, words):
    text = "I fed {} cat, then {} dog. {} end came for Mr. Teh and Mrs Teh."
    async with one_by_one(text.format("teh", "teh", "Teh")) as user:
        await user.press(*keys, "ctrl+s")
        assert saved() == (text.format(*words),)
        current = user.home.review.current
        assert current is None or current.finding.start > text.index("Mr.")


async def test_speech_may_be_in_dialect_so_it_only_follows_a_well_known_misspelling(reviewing):
    async with reviewing("“I recieve an inbitation, tey say.” We recieve an inbitation.") as user:
        await user.sees("3 sure fixes")
        await user.press("enter", "ctrl+s")
    assert saved() == ("“I receive an inbitation, tey say.” We receive an invitation.",)


async def test_a_doubtful_finding_says_so(reviewing):
    async with reviewing("I saw the bork there.") as user:
        await user.sees("In doubt", "1 of 1")


async def test_a_word_that_several_files_use_is_no_question(reviewing):
    text = "She drew the glimmerstone out. We recieve it."
    for copies, expected in (1, {"glimmerstone", "recieve"}), (3, {"recieve"}):
        async with reviewing(*[text] * copies) as user:
            items = user.home.review.documents[0].items
            assert {each.finding.word for each in items if each.is_a_question} == expected


@pytest.mark.parametrize(
    "text", ["It is better then\r\nnone.", "I could of gone there.", "Shut the the gate."]
)
async def test_a_wrong_word_that_is_right_fails_no_later_run(one_by_one, run, text):
    async with one_by_one(text) as user:
        await user.press("p", "ctrl+s")
        assert (len(listed()), run("check", "0.txt").status) == (1, 0)
        await user.press("u", "ctrl+s")
        assert (listed(), run("check", "0.txt").status) == ([], 1)


async def test_a_phrase_excuses_no_other_place_and_no_misspelling(one_by_one):
    async with one_by_one("It is better then nothign. He is much taller then me.") as user:
        await user.press("p", "space", "ctrl+s")
        assert (listed(), user.home.review.current.finding.word) == (["better then"], "then")


def test_listed_phrases_may_share_a_word(run, write):
    write(WORDS, "far better\nbetter then\n")
    assert run("check", str(write("a.txt", "It is far better then none."))).status == 0


@pytest.mark.parametrize(
    ("keys", "greys", "entries"),
    [
        (["enter"], 4, []),
        (["2"], 0, []),
        (["i"], 3, []),
        (["p"], 4, ["gray->grey"]),
        (["down", "down", "p"], 3, ["gray", "grey"]),
    ],
)
async def test_one_key_makes_a_word_the_same_or_keeps_both(reviewing, write, keys, greys, entries):
    write(WORDS, "# spellapp words 1\n")
    async with reviewing(*SKIES) as user:
        await user.sees("always grey   3× in 2 files", "always gray   1× in 1 file", "Gray clouds came")
        await user.press(*keys, "ctrl+s")
        assert (" ".join(saved()).lower().count("grey"), saved()[1][0], listed()) == (greys, "G", entries)
        async with reviewing(*saved()) as again:
            assert (again.home.review.stage == "two ways") == (keys == ["i"])
        await user.press("u", "ctrl+s")
        assert (saved(), listed()) == (SKIES, [])


async def test_a_file_name_that_is_cut_shows_it(reviewing):
    async with reviewing(*SKIES, suffix="chapter-of-the-sea.txt") as user:
        await user.sees("always grey", " …-of-the-sea.txt:1 ")


async def test_a_respelling_survives_a_reload(reviewing, write):
    async with reviewing(*SKIES) as user:
        write("1.txt", f"New.\n{SKIES[1]}")
        await user.press("enter", "ctrl+s", "r")
        await user.until(lambda: saved()[1].startswith("New.\nGrey clouds"))


@pytest.mark.parametrize(("key", "ending"), [("enter", "Kaelith's horse."), ("space", "Kaelyth's horse.")])
async def test_a_rare_twin_is_asked_about_and_is_not_among_the_names(reviewing, key, ending):
    async with reviewing(*TWINS) as user:
        await user.sees("always Kaelith", "always Kaelyth")
        await user.press(key, "t", "p", "ctrl+s")
    assert (listed(), saved()[1].endswith(ending)) == (["Kaelith", "Nwosu"], True)


@pytest.mark.parametrize("seed", range(4))
async def test_undo_takes_back_any_keys(reviewing, write, seed):
    keys = random.Random(seed).choices([*"12htipbbu", "space", "right", "down", "enter"], k=80)
    texts = *SKIES, *TWINS, "We recieve teh bork on Github, teh GitHub that is better then GitHub."
    write(WORDS, "# spellapp words 1\n")
    async with reviewing(*texts) as user:
        for key in keys:
            await user.press("b" if user.home.review.stage == "summary" else key)
        await user.press("ctrl+s", *"u" * len(keys), "ctrl+s")
    assert (saved(), listed()) == (texts, [])


async def test_what_is_read_later_waits_for_a_key(reviewing, monkeypatch):
    gate, checking = threading.Event(), ReviewedDocument.checking

    def held_up(document):
        if document.name == "1.txt":
            gate.wait()
        yield from checking(document)

    def begun(documents):
        return Reading(documents).to_first_screen(lambda share: None)

    monkeypatch.setattr(ReviewedDocument, "checking", held_up)
    monkeypatch.setattr("spellapp.editing.reading._BEFORE_THE_FIRST_SCREEN", 1)
    async with reviewing("We recieve it.", "It is definately so.", reading=begun) as user:
        try:
            await user.sees("1 sure fix", "reading")
            await user.press("enter", "enter")
            await user.sees("Still reading")
        finally:
            gate.set()
        await user.sees("All is read")
        await user.press("enter")
        await user.sees("definately → definitely")
        await user.press("u", "enter", "enter", "ctrl+s")
    assert saved() == ("We receive it.", "It is definitely so.")
