"""Tab does what a good phone keyboard does. In these keys, ⇥ is Tab and ⏎ is Enter."""

import sys

import pytest

from spellapp.tui.editor.keys import phrase_keys

NAMES = {"⇥": "tab", "⏎": "enter", "⇤": "shift+tab", "↶": "ctrl+z", "⎋": "escape", "←": "ctrl+left"}


def keys(text):
    return [NAMES.get(character, character) for character in text]


@pytest.mark.parametrize(
    ("typed", "text"),
    [
        ("I went to the⇥", "I went to the "),
        ("thank you⇥", "thank you "),
        ("Dear Ms⇥", "Dear Ms "),
        ("Ask Wisniewski⇥", "Ask Wisniewski "),
        ("Recieve⇥", "Receive "),
        ("The quorvane hummed. The quor⇥", "The quorvane hummed. The quorvane "),
        ("We recieve it. We will recie⇥", "We recieve it. We will receive "),
        ("an umbre⇥ x", "an umbrella x"),
        ("an umbre⇥⏎x", "an umbrella\nx"),
        *((f"{mark}an umbre⇥{mark} x", f"{mark}an umbrella{mark} x") for mark in ("**", "_", '"', "~~")),
        ('an umbre⇥"x"', 'an umbrella "x"'),
        ("*an* umbre⇥*x*", "*an* umbrella *x*"),
        ("an umbre⇥'s", "an umbrella's"),
        ("an umbre⇥'hi'", "an umbrella 'hi'"),
        ("an umbre⇥-like", "an umbrella-like"),
        ("an umbre⇥- yes", "an umbrella - yes"),
        ("an umbre⇥@shop", "an umbrella@shop"),
        ("an umbre⇥/hat", "an umbrella/hat"),
        ("The house fell←←beaut⇥", "The beautiful house fell"),
        ("see https://example.org/mian⇥", "see https://example.org/mian"),
        ("mail jo@exam⇥", "mail jo@exam"),
        ("```⏎int mian⇥", "```\nint mian"),
        ("run `mian⇥", "run `mian"),
        ("```c⏎// an umbre⇥", "```c\n// an umbrella "),
        ("an umbre⎋⇥", "an umbre"),
        ("a comp⎋u⇥ or an umbre⇥", "a compu or an umbrella "),
        ("- one⏎⇥two⏎⇤three⏎⏎end", "- one\n    - two\n- three\n\nend"),
        ("9. one⏎two", "9. one\n10. two"),
        ("> - [x] one⏎two", "> - [x] one\n> - [ ] two"),
        ("- one⏎- two", "- one\n- two"),
        ("```⏎- one⏎two", "```\n- one\ntwo"),
        ("* * *⏎a", "* * *\na"),
        ("One here. Two here. Three more↶", "One here. Two here. Three "),
        ("One here. Two↶↶", "One "),
    ],
)
async def test_typing(editing, typed, text):
    async with editing(name="notes.md") as user:
        for line in typed.replace("⏎", "\0⏎").split("\0"):
            await user.press(*keys(line))
        assert user.text == text


async def test_a_name_stays_unless_the_highlight_was_moved(editing):
    async with editing("We met Nkechi there.") as user:
        await user.press("f8", "tab")
        assert user.text == "We met Nkechi there."
        await user.press("ctrl+n", "tab")
        assert "Nkechi" not in user.text


async def test_the_completion_shows_at_the_cursor_and_is_no_part_of_the_text(editing):
    async with editing() as user:
        await user.press("f9", *"an umbre")
        await user.sees("an umbrella")
        assert "offered" not in user.screen
        await user.press("left")
        await user.until(lambda: "umbrella" not in user.screen)
        await user.press("right", "right", "f9")
        await user.sees("offered")
        assert user.text == "an umbre"


async def test_selected_lines_are_indented_and_outdented(editing):
    async with editing(" a\r\n\n      b\nc") as user:
        await user.press("shift+down", "shift+down", "shift+down", "shift+tab")
        assert user.text == "a\r\n\n  b\nc"
        await user.press("tab")
        assert user.text == "    a\r\n\n      b\nc"


SAID_BEFORE = "The quorvane hums over distant hills.\n" * 3


@pytest.mark.parametrize("key", phrase_keys(sys.platform).split(","))
async def test_one_key_takes_the_whole_phrase_and_tab_one_word(editing, key):
    async with editing(SAID_BEFORE) as user:
        await user.press("ctrl+end", *"The quorv")
        await user.sees("^Space takes all")
        shown = "The quorv" + user.home.editor.line_ending(3)
        assert shown.startswith("The quorvane hums over")
        await user.press(key, ".")
        assert user.text == f"{SAID_BEFORE}{shown}."
        await user.press("enter", *"The quorv")
        await user.press("tab")
        assert user.text.endswith("\nThe quorvane ")


@pytest.mark.parametrize(
    ("lead", "last_keys", "taken"),
    [
        ("x" * 55 + ". ", [], "The quorvane hums "),
        ("", ["a"], "The quorvane "),
        ("", ["backspace", "v"], "The quorvane "),
    ],
    ids=["at the edge", "one letter on", "retyped"],
)
async def test_the_key_takes_only_the_words_that_were_shown(editing, lead, last_keys, taken):
    async with editing(SAID_BEFORE + lead) as user:
        await user.press("ctrl+end", *"The quorv")
        await user.sees("^Space takes all")
        await user.press(*last_keys, "ctrl+right_square_bracket")
        assert user.text == SAID_BEFORE + lead + taken
