"""What every editor has."""

from pathlib import Path

import pytest
from textual import events

from spellapp import SpellappError
from spellapp.project.settings import read_settings, user_settings_file

CATS = "The cat sat.\r\nA Cat and a cat.\n"


@pytest.mark.parametrize("key", ["f5", "ctrl+underscore"])
async def test_find_counts_and_goes_round(editing, key):
    async with editing(CATS) as user:
        await user.press(key, *"cat")
        await user.sees("1 of 3 matches")
        assert sum(segment.text.lower() == "cat" for strip in user.strips for segment in strip) >= 3
        await user.press("enter", "enter", "enter", "up")
        await user.sees("3 of 3 matches")
        await user.press("s")
        await user.sees("no matches")
        await user.press("backspace", "escape", *"dog")
        assert user.text == CATS.replace("cat", "dog", 1)


@pytest.mark.parametrize(
    ("keys", "text"),
    [
        ([*"cat", "tab", *"dog", "enter", "down", "enter"], "The dog sat.\r\nA Cat and a dog.\n"),
        ([*"cat", "tab", *"dog", "ctrl+r"], "The dog sat.\r\nA Dog and a dog.\n"),
        ([*"Cat", "tab", *r"\1[b]", "ctrl+r"], "The cat sat.\r\nA \\1[b] and a cat.\n"),
        ([*"cat", "ctrl+r"], CATS),
        ([*"cat", "tab", *"dog", "ctrl+r", "escape", "ctrl+z"], CATS),
    ],
)
async def test_replace(editing, keys, text):
    async with editing(CATS) as user:
        await user.press("f5", *keys)
        assert user.text == text


@pytest.mark.parametrize(("answer", "place"), [("2", (1, 0)), ("2:3", (1, 2)), ("99", (2, 0)), ("x", (0, 0))])
async def test_go_to_line(editing, answer, place):
    async with editing(CATS) as user:
        await user.press("ctrl+l", *answer, "enter")
        assert user.home.editor.cursor_location == place


async def test_the_word_count_follows_edits_and_the_selection(editing):
    async with editing("# One two\n- three") as user:
        await user.sees("3 words")
        await user.press("end", *" more", "enter", *"x ")
        await user.sees("5 words")
        await user.press("ctrl+home", "shift+end")
        await user.sees("3 words selected")


async def test_any_finding_can_be_dismissed_for_this_document(editing):
    async with editing("A recieve, a recieve. This is better then that.\nIt is worse then that.") as user:
        await user.press("f8", "f6", "f8", "ctrl+g")
        assert "F6" in user.told
        await user.press("f6")
        await user.sees_underlined("then")
        await user.press("ctrl+r")
        await user.sees("1 sure fix")
    async with editing(name="notes.txt") as user:
        await user.sees("4 findings")


async def test_a_file_that_changed_on_disk_can_be_reloaded(editing, write):
    async with editing("old") as user:
        write("notes.txt", "theirs")
        await user.press("x", "ctrl+s", "r")
        assert (user.text, user.home.editor.document.is_modified) == ("theirs", False)
        await user.press("ctrl+z")
        assert user.text == "xold"
        write("notes.txt", "again")
        user.app.post_message(events.AppFocus())
        await user.sees("Reload?")
        await user.press("r")
        assert user.text == "again"


async def test_review_keeps_the_fixes_that_still_fit(one_by_one, write):
    async with one_by_one("My adress is here.\nThe wrold is big.\nA freind came.") as user:
        write("0.txt", "A new tset.\nMy adress is here.\nA freind came.")
        await user.press("1", "1", "1", "ctrl+s", "r")
        await user.until(lambda: "1 fix no longer fitted" in user.told)
        await user.sees("A new tset")
    assert Path("0.txt").read_text() == "A new tset.\nMy address is here.\nA friend came."


async def test_replacing_everywhere_takes_the_possessive(one_by_one):
    async with one_by_one("The goverment and the goverment's plan. Goverment’s too.") as user:
        await user.press("R", "enter", "ctrl+s")
    assert Path("0.txt").read_text() == "The government and the government's plan. Government’s too."


async def test_choices_are_kept_and_comments_stay(editing, write):
    write(user_settings_file(), '# Mine\r\ntheme = "dark"  # for now\r\n\r\n[keys]\r\nfind = "ctrl+b"\r\n')
    write("mine.txt", "frobnitz")
    async with editing() as user:
        await user.press("ctrl+t", "f10", "f3", "l", "o", *"mine.txt", "enter")
        await user.sees("Press k")
        await user.press("k")
    settings = read_settings(Path())
    assert (settings.theme, settings.language) == ("light", "en-US")
    assert (settings.dictionaries, settings.keys) == ((Path.cwd() / "mine.txt",), (("find", "ctrl+b"),))
    assert user_settings_file().read_bytes().startswith(b'# Mine\r\ntheme = "light"  # for now\r\n')


async def test_keys_can_be_rebound(editing, write):
    write(user_settings_file(), '[keys]\nfind = "Ctrl+F"\nfix-last = "ctrl+k"\nundo = "ctrl+u"')
    async with editing() as user:
        await user.press(*"teh cat sat", "ctrl+k", "ctrl+z", "f5")
        assert user.text == "the cat sat"
        await user.sees("^K fix")
        await user.press("ctrl+u", "ctrl+f", *"cat")
        await user.sees("1 of 1 match")
        assert user.text == "teh cat sat"


async def test_a_key_with_alt_acts_and_types_no_letter(editing, write):
    write(user_settings_file(), '[keys]\nfix-last = "alt+x"')
    async with editing() as user:
        await user.press(*"teh cat sat")
        user.app.post_message(events.Key("alt+x", "x"))  # as a terminal gives it
        await user.until(lambda: user.text != "teh cat sat")
        assert user.text == "the cat sat"


@pytest.mark.parametrize(
    ("line", "message"),
    [('find = "ctrl+s"', "both find and save"), ('fnid = "f10"', "no action"), ('find = "x"', "cannot bind")],
)
def test_a_mistake_in_the_keys_is_named(editing, write, line, message):
    write(user_settings_file(), f"[keys]\n{line}")
    with pytest.raises(SpellappError, match=message):
        editing()


async def test_a_long_text_shows_its_progress(editing):
    async with editing("All is well in this line, but for a wrold.\n" * 1200) as user:
        await user.sees("1,200 findings ·")
        user.home.editor.live.progress = 0.4
        await user.press("right")
        await user.sees("so far, 40% checked")
