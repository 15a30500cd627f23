from pathlib import Path

import pytest

from spellapp.files import places, recovery

MIXED = b"one\r\ntwoo\nthree\x0cfour\rcaf\xe9\r\n"


async def test_saving_changes_only_what_was_changed(editing):
    async with editing(MIXED) as user:
        await user.press("f7", "delete", "ctrl+z", "left", "down", "end", "backspace", "ctrl+s")
    assert Path("notes.txt").read_bytes() == MIXED.replace(b"twoo", b"two")


async def test_a_new_file_is_created_on_saving(editing):
    async with editing() as user:
        await user.press(*"hello")
        assert not Path("notes.txt").exists()
        await user.press("ctrl+s")
    assert Path("notes.txt").read_text() == "hello"


async def test_save_as_asks_before_it_overwrites(editing, write):
    write("taken.txt", "theirs")
    async with editing(name=None) as user:
        await user.press(*"ours", "ctrl+s", *"taken.txt", "enter")
        await user.sees("already exists")
        await user.press("escape", "f4", *"free.txt", "enter")
    assert (Path("taken.txt").read_text(), Path("free.txt").read_text()) == ("theirs", "ours")


@pytest.mark.parametrize(
    ("answer", "content", "has_quit"), [("s", "xold", True), ("d", "old", True), ("escape", "old", False)]
)
async def test_quitting_asks_about_unsaved_text(editing, answer, content, has_quit):
    async with editing("old") as user:
        await user.press("x", "ctrl+q", answer)
        assert (Path("notes.txt").read_text(), user.app._exit) == (content, has_quit)


async def test_opening_another_file(editing, write):
    write("deep/other.md", "the `othr` tset")
    async with editing("old") as user:
        await user.press("x", "ctrl+o", *"de", "tab", "down", "down", "enter")
        await user.sees("unsaved changes")
        await user.press("d", "ctrl+z")
        assert user.text == "the `othr` tset"
        await user.sees_underlined("tset")


async def test_saving_asks_about_the_encoding_and_a_change_on_disk(editing):
    async with editing(b"caf\xe9") as user:
        Path("notes.txt").write_text("theirs")
        await user.press("🎉", "ctrl+s")
        await user.sees("changed on disk")
        await user.press("o")
        await user.sees("cannot hold")
        assert Path("notes.txt").read_text() == "theirs"
        await user.press("u")
    assert Path("notes.txt").read_bytes() == "🎉café".encode()


async def test_a_failed_save_keeps_the_editor_open(editing):
    async with editing("old") as user:
        Path("notes.txt").chmod(0o444)
        await user.press("x", "ctrl+q", "s")
        await user.sees("read-only", "save as")
        await user.press("escape")
        assert (user.app._exit, user.text) == (False, "xold")


async def test_a_version_1_recovery_file_is_offered_back(editing, write):
    record = '{"version": 1, "path": null, "time": 0, "base": "", "text": "lost\\r\\nwords"}'
    write(places.recovery_folder() / "e3b0c44298fc1c14-00000000.json", record)
    async with editing(name=None) as user:
        await user.sees("Recover unsaved text?")
        await user.press(*"Good ", "enter")  # someone who had started to type
        assert user.text == "lost\r\nwords"
        await user.press("ctrl+q", "d")
    assert recovery.abandoned(None) is None
    assert not list(places.recovery_folder().iterdir())
