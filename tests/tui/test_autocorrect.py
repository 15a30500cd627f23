"""Autocorrect in the editor. In these keys, ⇥ is Tab, ⏎ Enter, ↶ undo, ⌫ Backspace, and ← and → move."""

import random
from pathlib import Path

import pytest

from spellapp.cli import edit, options
from spellapp.project.settings import read_settings
from spellapp.tui.editor.keys import KEYS

NAMES = {"⇥": "tab", "⏎": "enter", "\n": "enter", "↶": "ctrl+z", "⌫": "backspace", "←": "left", "→": "right"}
CARELESS = (
    "Dear Priya,\n\nWe recieved teh parcel on Wendesday, adn it was definately bigger. See teh.example.org\n"
    "for th eend od the story (becuase it is wierd). Thnaks!\n"
)


def keys(text):
    return [NAMES.get(character, character) for character in text]


@pytest.fixture
def correcting(editing, write):
    write("spellapp.toml", "autocorrect = true")
    return editing


def marked(user):
    editor = user.home.editor
    return [line[a:b] for row, line in enumerate(editor.document.lines) for a, b in editor.marks_on(row)]


@pytest.mark.parametrize(
    ("typed", "text"),
    [
        ("We recieve it", "We receive it"),
        ("We recieve⏎it", "We receive\nit"),
        ("- We recieve⏎it⏎⏎End", "- We receive\n- it\n\nEnd"),
        ("We recievee⌫ it", "We receive it"),
        ("We recieve ⌫", "We receive"),
        ("We recieve ⌫⌫⌫⌫⌫ieve it now ", "We recieve it now "),
        ("We recieve ⌫⌫⌫⌫⌫⌫⌫⌫recieve it becuase ", "We recieve it because "),
        ("We recieve ↶", "We recieve "),
        ("We recieve ↶it, and recieve it ", "We recieve it, and recieve it "),
        ("We recieve it tod↶ay", "We recieve it today"),
        ("We recieve it tod↶↶", "We recieve "),
        ("We recieve it all the time now↶", "We receive it all the time "),
        ("I knit teh ", "I knit teh "),
        ("I knit teh sweate⇥", "I knit the sweater "),
        ("I knit teh sweate⇥, and", "I knit the sweater, and"),
        ("I knit teh sweate⇥↶", "I knit teh sweater "),
        ("We recieve←x", "We recievxe"),
        ("We recieve←⌫v→ it ", "We recieve it "),
        ("Run `recieve it` now ", "Run `recieve it` now "),
        ("See recieve.org now ", "See recieve.org now "),
    ],
)
async def test_typing(correcting, typed, text):
    async with correcting(name="notes.md") as user:
        await user.press(*keys(typed))
        assert user.text == text


async def test_fast_typing_gives_the_same_as_slow_typing_and_as_the_speller(correcting, speller):
    async with correcting(name="fast.txt") as user:
        await user.press(*keys(CARELESS))
        fast = user.text
        await user.press("ctrl+s")
    async with correcting(name="slow.txt") as user:
        for key in keys(CARELESS):
            await user.press(key)
        assert user.text == fast == speller.autocorrect(CARELESS) != CARELESS


@pytest.mark.parametrize("seed", range(4))
async def test_any_words_and_marks_give_the_same_as_the_speller(correcting, speller, seed):
    chance, gaps = random.Random(seed), [*"     \n.", ". ", ", ", "  ", ") ", '" ', "\n\n", "...", "'"]
    typed = "".join(chance.choice(CARELESS.split()) + chance.choice(gaps) for _ in range(30))
    async with correcting() as user:
        await user.press(*keys(typed))
        assert user.text == speller.autocorrect(typed)


async def test_a_correction_is_marked_and_named_until_it_is_undone(correcting):
    async with correcting("One.\r\nTwo.\r\n") as user:
        await user.press("down", "end", *" We recieve it")
        await user.sees("recieve → receive, ^Z undoes", "autocorrect")
        assert (marked(user), user.text) == (["receive"], "One.\r\nTwo. We receive it\r\n")
        await user.press("ctrl+z")
        assert (marked(user), user.text) == ([], "One.\r\nTwo. We recieve it\r\n")
        assert "leaves recieve alone" in user.told


async def test_a_correction_is_not_named_once_a_key_has_fixed_another_word(correcting):
    async with correcting("An erorr. ") as user:
        await user.press("end", *"We recieve it")
        await user.sees("recieve → receive")
        await user.press("alt+s")
        assert (user.text, marked(user)) == ("An error. We receive it", ["receive"])
        assert "recieve → receive" not in await user.finished_screen()
        await user.press(*" becuase ")
        await user.sees("becuase → because")


async def test_the_mark_fades(correcting, monkeypatch):
    monkeypatch.setattr("spellapp.tui.editor.correcting_area._MOMENT", 0.001)
    async with correcting() as user:
        await user.press(*"We recieve ")
        await user.until(lambda: not marked(user) and "→ receive" not in user.screen)
        assert user.text == "We receive "


async def test_a_word_is_left_alone_in_that_document_only_whatever_dictionaries_change(correcting):
    async with correcting() as user:
        await user.press(*keys("We recieve ↶Zorvia"), "ctrl+g", *" and recieve it ", "ctrl+s")
        assert user.text == "We recieve Zorvia and recieve it "
        await user.press("ctrl+o", *"other.txt", "enter")
        await user.press(*"We recieve it")
        assert user.text == "We receive it"


async def test_pasted_and_completed_words_stay(correcting):
    async with correcting() as user:
        await user.paste("We recieve")
        await user.press(*" it. ")
        await user.paste("It is defin")
        await user.press(*"ately so. We met Nkechi", "tab", *"there ")
        assert user.text == "We recieve it. It is definately so. We met Nkechi there "


async def test_it_is_off_until_switched_on_and_the_choice_can_be_kept(editing):
    async with editing() as user:
        await user.press(*"We recieve it ")
        assert "autocorrect" not in user.screen
        await user.press("shift+f7", *"and recieve it ", "f10")
        assert (user.text, read_settings(Path()).autocorrect) == ("We recieve it and receive it ", True)
        await user.press("f11", *"and recieve it ")
        assert user.text.endswith("and recieve it ")


async def test_it_is_mentioned_once_ever(editing):
    for name, is_told in ("one.txt", True), ("two.txt", False):
        async with editing(name=name) as user:
            await user.press(*"We recieve", "tab", *"it becuase ", "alt+s")
            assert "Autocorrect" not in user.told
            await user.press(*"it is definately", "tab")
            assert ("Shift+F7 turns it on" in user.told) == is_told


def test_settings_that_already_use_one_of_its_keys_still_work():
    keys = KEYS.rebound({"save": "shift+f7"})
    assert (keys["save"].shown, keys["switch_autocorrect"].shown) == ("Shift+F7", "F11")


@pytest.mark.parametrize(("flag", "is_on"), [("--autocorrect", True), ("--no-autocorrect", False)])
def test_the_flag_overrules_the_setting(write, flag, is_on):
    write("spellapp.toml", f"autocorrect = {str(not is_on).lower()}")
    edit.configure(parser := options.Parser("spellapp"))
    assert options.workspaces_for(parser.parse([flag])).at(None).autocorrect is is_on


@pytest.mark.parametrize("seed", range(3))
async def test_whatever_is_pressed_undo_leads_back_to_the_file(correcting, seed):
    chance, original = random.Random(seed), "One.\r\n- two\n"
    others = [*keys("⇥⏎⏎↶↶⌫⌫←→.      "), "alt+s", "alt+s", "ctrl+y", "ctrl+@", "ctrl+w", "up", "shift+left"]
    async with correcting(original, name="notes.md") as user:
        for _ in range(40):
            user.burst(*chance.choice(CARELESS.split()), *chance.choices(others, k=chance.randint(1, 3)))
        await user.settle()
        assert user.text != original
        while user.home.editor.last_step:
            user.home.editor.undo()
        assert user.text == original
