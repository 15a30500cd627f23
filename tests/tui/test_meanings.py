"""What the panels say of a suggestion: its meaning, and whether it is far behind."""

import sys

import pytest

from spellapp.spelling.results import Suggestion, gaps
from spellapp.tui.themes import palette

WRONG = "This cake is much better then that one."


@pytest.mark.parametrize("size", [(80, 24), (120, 40), (60, 16)])
async def test_review_explains_both_words(one_by_one, size):
    async with one_by_one(WRONG, size=size) as user:
        await user.sees("then: at that time", "than: compared with")


async def test_the_meaning_follows_the_highlight(editing):
    async with editing("I did not recieve it.") as user:
        await user.press("f8")
        await user.sees("receive: get something")
        await user.press("ctrl+n")
        await user.sees(f"{user.home.panels.suggestions.current.text}: ")
        assert "receive: " not in user.screen


async def test_the_start_of_a_longer_word_is_not_explained(editing):
    async with editing() as user:
        await user.press(*"I do not under")
        assert "understand: " not in user.screen  # until the writer starts to choose
        offered = [each.text for each in user.home.panels.offer.suggestions]
        await user.press(*["ctrl+n"] * (1 + offered.index("understand")), "ctrl+p")
        await user.sees("understand: ")
        assert "under: " not in user.screen


async def test_a_suggestion_far_behind_is_dim(one_by_one):
    async with one_by_one("I did not recieve it.") as user:
        await user.sees("relieve")
        colours = {
            each.text.strip(): each.style.color for strip in user.strips for each in strip if each.style
        }
        dim = [text for text, colour in colours.items() if colour == palette("dark").muted.color]
        assert any("relieve" in text for text in dim)
        assert not any(text.split()[:1] == ["receive"] for text in dim)


def test_suggest_dims_on_a_terminal(run, monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    lines = run("suggest", "I did not recieve it").out.splitlines()[1:]
    assert [line.startswith("\x1b[2m") for line in (lines[0], lines[9])] == [False, True]


def test_a_rules_own_fix_is_not_compared_by_its_score():
    ranked = [Suggestion("word", (("likelihood", score),)) for score in (-30, -31, -40, -35)]
    assert gaps(ranked) == [0, 1, 10, 10]
    assert gaps([Suggestion("fix", (("wrong word", 5.0),)), *ranked]) == [0, 2, 3, 12, 12]
