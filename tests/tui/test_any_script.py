"""Whatever is typed, in any script, reaches the file."""

from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spellapp.project.remembered_fixes import RememberedFixes

UNPRINTABLE_TO_PYTHON = [
    "می\u200cخواهم",
    "日\u3000本",
    "Oui\u00a0!",
    "10\u202f000",
    "שלום\u200f!",
    "\u2067עברית\u2069",
    "co\u00adoperate",
    "👩\u200d💻",
    "🏴\U000e0067\U000e0062\U000e007f",
    "\uf8ff",  # for private use
    "\U0001fae9",  # newer than Python 3.11's tables
    "\u00a0:",
]
SAMPLE = "".join(UNPRINTABLE_TO_PYTHON)
KEYS = st.one_of(
    st.characters(exclude_categories=["Cc", "Cs"]),
    st.characters(categories=["Cf", "Zs", "Zl", "Zp", "Mn", "Mc", "Co"]),
    st.sampled_from("teh .,'\n"),
)


@settings(max_examples=25)
@given(st.text(KEYS, min_size=10, max_size=60))
async def test_any_keys_are_saved_as_typed(editing, text):
    async with editing("") as user:
        await user.press(*("enter" if character == "\n" else character for character in text), "ctrl+s")
    assert Path("notes.txt").read_bytes() == text.encode()


async def test_the_find_bar_takes_them(editing):
    async with editing(f"a {SAMPLE} b") as user:
        await user.press("f5", *SAMPLE, "tab", *SAMPLE[::-1] * 5, "ctrl+r")
        assert user.text == f"a {SAMPLE[::-1] * 5} b"


async def test_review_takes_them(one_by_one):
    async with one_by_one("A mistkae, a wrold.") as user:
        await user.press("r", *f"\u00a0{SAMPLE}\u3000", "enter", "r", *"wor\u00adld", "enter", "ctrl+s")
    assert Path("0.txt").read_text("utf-8") == f"A \u00a0{SAMPLE}\u3000, a wor\u00adld."
    assert RememberedFixes().chosen_for("wrold") == "wor\u00adld"


async def test_a_file_name_takes_them(editing):
    async with editing(name=None) as user:
        await user.press("x", "ctrl+s", *SAMPLE, "enter")
    assert Path(SAMPLE).read_text() == "x"


@pytest.mark.parametrize(
    ("pasted", "written"),
    [(" a\tb ", " a\tb "), ("\x1b[31m\x07\u202e", "\x1b[31m\x07\u202e"), ("one\r\ntwo\n", "one two")],
)
async def test_a_field_holds_what_is_pasted_and_draws_it_safely(editing, pasted, written):
    async with editing("cat") as user:
        await user.press("f5", *"cat", "tab")
        await user.paste(pasted)
        assert not set("\t\x1b\x07\u202e") & set(user.screen)
        await user.press("ctrl+r")
        assert user.text == written


async def test_a_selection_with_a_tab_in_it_is_found(editing):
    async with editing("a\tb\na\tb") as user:
        await user.press("shift+end", "f5")
        await user.sees("1 of 2 matches", "a␉b")


async def test_a_no_break_space_stands_in_for_the_one_that_tab_adds(editing):
    async with editing() as user:
        await user.press(*"an umbre", "tab", *"\u00a0!")
        assert user.text == "an umbrella\u00a0!"
