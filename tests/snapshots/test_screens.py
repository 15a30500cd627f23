"""The main screens, as plain text at 80 by 24."""

import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="a key and the paths differ there")

LETTER = """Dear Okonkwo,

I did not recieve the parcel. It is later then you said, and my
adress has not changed.
"""


@pytest.mark.parametrize(
    ("name", "keys"),
    [
        ("corrections", ["f8"]),
        ("completions", ["ctrl+end", *"Thank you for your pati"]),
        ("alignment_table", ["f8", "f2"]),
        ("help", ["f1"]),
        ("dictionaries", ["f3"]),
    ],
)
async def test_the_editor(editing, write, snapshot, name, keys):
    write(".spellapp-words.txt", "frobnitz\n")
    async with editing(LETTER) as user:
        await user.press(*keys)
        snapshot(f"screens/{name}.txt", await user.finished_screen())


@pytest.mark.parametrize(
    ("name", "keys"),
    [
        ("review_sure", []),
        ("review", ["right"]),
        ("review_names", ["right", *"111t"]),
        ("review_summary", ["right", *"111ti"]),
    ],
)
async def test_review(reviewing, snapshot, name, keys):
    async with reviewing(LETTER) as user:
        await user.press(*keys)
        snapshot(f"screens/{name}.txt", await user.finished_screen())
