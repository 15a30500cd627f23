import threading

import pytest

from spellapp.spelling.core import SpellerCore
from tests import HANG


async def test_the_empty_editor_says_what_to_try(editing):
    async with editing(name=None) as user:
        await user.sees("Start typing", "F1 help", "untitled", "0 findings", "Ln 1, Col 1", "en")


async def test_all_ten_suggestions_and_the_alignment_show_at_80x24(editing, speller):
    async with editing() as user:
        await user.press(*"acress")
        await user.sees(*(each.text for each in speller.complete("acress")), "a c r e s s", "1 edit away")
        await user.press("ctrl+n")
        assert user.home.panels.alignment.alignment.target == speller.complete("acress")[1].text


@pytest.mark.parametrize("size", [(40, 12), (59, 19), (200, 50)])
async def test_other_sizes_stay_usable(editing, size):
    async with editing(size=size) as user:
        await user.press(*"my adress")
        await user.sees("my adress", "address", "i insert d", "F1 help")


@pytest.mark.parametrize(
    ("keys", "text"),
    [
        ([*"an umbre", "tab"], "an umbrella "),
        ([*"an umbre", "tab", ",", " ", "x"], "an umbrella, x"),
        ([*"an umbre", "tab", "left", "right", "."], "an umbrella ."),
        ([*"an umbre", "tab", "ctrl+z"], "an umbre"),
        ([*"teh teh", "enter"], "teh teh\n"),
        ([*"a", "enter", "tab", "b"], "a\n    b"),
        ([*"thank you very ", "tab"], "thank you very much "),
        ([*"teh cat is hap", "alt+s", *"py"], "the cat is happy"),
        ([*"a wrold of ours", "home", "f8", "tab"], "a world of ours"),
        ([*"a wrold of frends", "shift+f8", "tab"], "a world of frends"),
        ([*"shut the", "enter", *"the gate", "f8", "tab"], "shut the gate"),
        ([*"abc", "backspace", *"de", "left", "X"], "abdXe"),
        (["a", "enter", "b", "ctrl+home", "c", "ctrl+end", "d"], "ca\nbd"),
        ([*"umbre", "right"], "umbre"),
    ],
)
async def test_keys_in_one_burst(editing, keys, text):
    async with editing() as user:
        await user.press(*keys)
        assert user.text == text


async def test_a_word_is_flagged_only_when_it_ends(editing):
    async with editing() as user:
        await user.press(*"my adress")
        await user.sees_underlined()
        await user.press(" ")
        await user.sees("1 finding ")
        await user.sees_underlined("adress")


async def test_each_kind_differs_without_colour(editing):
    async with editing(" A tset by Okonkwo. This is better then that. Shut the the door.") as user:
        await user.sees_underlined("tset", "Okonkwo", "then", "the the")
        styles = [segment.style for strip in user.strips for segment in strip if segment.style.underline]
        assert len({(style.bold, style.italic, style.strike, style.dim) for style in styles}) == 4


async def test_markup_is_skipped_in_the_editor(editing):
    async with editing("Run `grpe` for a tset\n\n```\nwrnog\n```\n", name="notes.md") as user:
        await user.sees_underlined("tset")


async def test_the_mouse_moves_the_cursor_and_takes_a_suggestion(editing):
    async with editing("my adress here") as user:
        await user.pilot.click("Editor", offset=(7, 1))
        await user.sees("▸address")
        await user.pilot.click("SuggestionList", offset=(5, 0))
        await user.until(lambda: user.text == "my address here")


async def test_adding_a_word_clears_its_underline_at_once(editing):
    async with editing() as user:
        await user.press(*"a zorp, ")
        await user.sees_underlined("zorp")
        await user.press("ctrl+g")
        await user.sees_underlined()


async def test_users_text_is_never_markup_or_an_escape(editing):
    async with editing(
        "[/bold] [@click=app.quit]wrnog[/] \x1b[31m \x9b \udcff".encode(errors="surrogateescape"),
        name="[b][/i]\x1b.txt",
    ) as user:
        await user.press("f8", "f2", "escape", "x", "ctrl+s")
        await user.sees("[/bold] [@click=app.quit]", "␛[31m", "Saved [b][/i]␛.txt")
        assert not {"\x1b", "\x9b", "\udcff"} & set(user.screen)


async def test_undoing_a_long_paste(editing):
    async with editing("start") as user:
        await user.paste("line\r" * 50)
        assert user.text == "line\n" * 50 + "start"
        await user.press("ctrl+z")
        assert user.text == "start"


async def test_typing_does_not_wait_for_the_engine_and_a_late_answer_is_dropped(editing, monkeypatch):
    release, complete = threading.Event(), SpellerCore.complete
    async with editing() as user:
        monkeypatch.setattr(
            SpellerCore, "complete", lambda *args, **named: release.wait(HANG) and complete(*args, **named)
        )
        for typed in "umbre", " thank you very ":
            user.burst(*typed)
            await user.sees(typed)
        assert user.home.panels.suggestions.current is None
        release.set()
        await user.settle()
        assert user.home.panels.suggestions.current.text == "much"


async def test_a_sentence_is_not_read_again_at_each_letter_and_the_count_stays_right(editing, monkeypatch):
    async with editing("An eror. ") as user:
        await user.press("end", *"We recieve")
        monkeypatch.setattr("spellapp.tui.editor.engine_threads._HESITATION", HANG)
        user.burst("d")
        await user.sees("We recieved", "1 finding")
        assert not user.home.editor.live.lines[0].is_checked
        user.burst(" ")
        await user.sees("2 findings")
