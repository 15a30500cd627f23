import asyncio
import threading

import pytest

from spellapp.project.workspace import Workspace
from tests import HANG


@pytest.mark.parametrize("size", [(80, 24), (40, 12)])
async def test_help(editing, size):
    async with editing(size=size) as user:
        await user.press("f1")
        await user.sees("Ctrl+N", "Esc close")
        await user.press("escape", "x")
        assert user.text == "x"


async def test_the_alignment_table_takes_any_words_and_costs(editing):
    async with editing() as user:
        await user.press("f2", *"leda", "tab", *"deal", "tab", "2")
        await user.sees("distance 4", "[0]", "↖←↑")
        await user.press("x")
        await user.sees("must be a number")


async def test_a_cell_shows_the_sums_that_it_is_the_least_of(editing):
    async with editing() as user:
        await user.press("f2", *"teh", "tab", *"the", "tab", "3", "tab", "2", "ctrl+n")
        await user.sees("The least of   ↖ 0 + 0 = 0   ← 1 + 2 = 3   ↑ 2 + 1 = 3")
        await user.press("f4", "ctrl+n")
        await user.sees("↖ 3 + 3 = 6   ← 1 + 2 = 3   ↑ 2 + 1 = 3   ⇄ 0 + 1 = 1")


async def test_a_cell_at_the_edge_has_one_sum(editing):
    async with editing() as user:
        await user.press("f2", *"at", "tab", *"cat", "ctrl+n")
        await user.sees("The least of   ← 0 + 1 = 1   ")
        assert user.screen.count(" + ") == 1


async def test_a_dialog_can_close_while_its_input_is_still_being_handled(editing):
    async with editing() as user:
        for _ in range(5):
            user.burst("f2", *"several letters", "escape")
        await user.press("x")
        assert user.text == "x"


async def test_loading_switching_and_changing_language(editing, write):
    write("mine.txt", "frobnitz\n123\n")
    async with editing(" The colour of a frobnitz.") as user:
        await user.press("f3", "o", *"mine.txt", "enter")
        await user.sees("1 word (plain), 1 line skipped")
        await user.press("escape", "end", *" frob", "tab")
        assert user.text == " The colour of a frobnitz. frobnitz "
        await user.sees_underlined()
        await user.press("f3", "l", "down", "down", "down", " ", "escape")
        await user.sees_underlined("colour", "frobnitz", "frobnitz")


async def test_a_file_that_will_not_load_says_why(editing):
    async with editing() as user:
        await user.press("f3", "o", *"missing", "enter")
        await user.sees("missing: no such file")


@pytest.fixture
def stalled(monkeypatch, untimed):
    """Make a method of the workspace wait at a gate, on a machine too slow for any key to wait for it."""
    monkeypatch.setattr("spellapp.tui.app._PATIENCE", 0)
    gate = threading.Event()

    def stalled(name):
        method = getattr(Workspace, name)
        monkeypatch.setattr(Workspace, name, lambda *arguments: gate.wait(HANG) and method(*arguments))
        return gate

    yield stalled
    gate.set()


@pytest.mark.parametrize("slow_step", ["add_words", "words", "remove_words", "load_dictionaries"])
async def test_removing_a_personal_word(editing, stalled, slow_step):
    async with editing() as user:
        gate = stalled(slow_step)
        user.burst(*"a zorp ", "ctrl+g", "f3", "down", "down", "down", "x", "escape", "!")
        for _ in range(2000):  # turns of the event loop, in which any key that could overtake does
            await asyncio.sleep(0)
        gate.set()
        await user.settle()
        assert (user.text, user.home.workspace.words(user.home.workspace.personal)) == ("a zorp !", [])
        await user.sees_underlined("zorp")


async def test_a_dictionary_that_loads_after_the_dialog_has_closed_takes_effect(editing, stalled, write):
    write("mine.txt", "frobnitz")
    async with editing(" A frobnitz.") as user:
        gate = stalled("load")
        user.burst("f3", "o", *"mine.txt", "enter", "escape", "x")
        await user.until(lambda: user.text.startswith("x") and user.is_checked)
        await user.sees_underlined("frobnitz")
        gate.set()
        await user.sees_underlined()


async def test_a_broken_personal_dictionary_does_not_stop_the_editor(editing, write):
    write(".spellapp-words.txt", b"\x89PNG\0\0\0")
    async with editing(" a tset") as user:
        await user.until(lambda: "not a text file" in user.told)
        await user.sees_underlined("tset")


async def test_switching_theme_repaints(editing):
    async with editing("text") as user:
        dark = {segment.style.bgcolor for strip in user.strips for segment in strip}
        await user.press("ctrl+t")
        await user.until(
            lambda: dark.isdisjoint(segment.style.bgcolor for strip in user.strips for segment in strip)
        )
        assert user.app.theme == "light"


async def test_choosing_an_installed_language(editing, german):
    async with editing(" das Wochenende, the Haus") as user:
        await user.press("f3", "enter")
        await user.sees("de_DE")
        await user.press("pagedown", "pagedown", "enter")
        await user.until(lambda: user.home.workspace.language == "de_DE")
        await user.press("escape")
        await user.sees_underlined("the")


async def test_a_damaged_language_does_not_stop_the_editor(editing, german, write):
    write("dictionaries/de_DE.aff", "SFX A Y 5")
    write("spellapp.toml", 'language = "de"')
    async with editing(" a tset") as user:
        await user.until(lambda: "damaged at line 1" in user.told)
        await user.sees_underlined("tset")


async def test_a_rule_of_ones_own_is_underlined_and_fixed(editing, write):
    write("spellapp.toml", r"rules = [{pattern = '(\w+) and/or (\w+)', replacement = '\1 or \2'}]")
    async with editing() as user:
        await user.press(*"Tea and/or cake is fine")
        await user.sees_underlined("Tea and/or cake")
        await user.press("f8", "tab")
        assert user.text == "Tea or cake is fine"


async def test_the_legend_names_every_arrow_of_the_table(editing):
    async with editing() as user:
        await user.press("f2", *"teh", "tab", *"the", "f4")
        await user.sees("[⇄1]", "↖ match or substitute", "← insert", "↑ delete", "⇄ swap", "the path")
