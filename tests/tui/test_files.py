import json
from pathlib import Path

import pytest

from spellapp.files import places, recovery
from spellapp.files.text_file import PackageFile
from tests.packages import docx, paragraph, run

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
        await user.sees("cannot hold")
        await user.press("u")
        await user.sees("changed on disk")
        assert Path("notes.txt").read_text() == "theirs"
        await user.press("o")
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


async def test_a_conversion_first_shows_the_letters_that_it_would_settle(editing):
    async with editing(content := "We met Dvořák and Čapek.".encode("iso8859-2")) as user:
        assert "--encoding" in user.told
        await user.press("ř", "ctrl+s")
        await user.sees("Dvoøák  Èapek", "--encoding")
        await user.press("enter", "escape")
    assert Path("notes.txt").read_bytes() == content


async def test_a_change_behind_the_question_brings_another(editing):
    async with editing("old") as user:
        Path("notes.txt").write_text("theirs")
        await user.press("x", "ctrl+s")
        await user.sees("changed on disk")
        Path("notes.txt").write_text("theirs, and more")
        await user.press("o")
        await user.sees("changed on disk")
        assert Path("notes.txt").read_text() == "theirs, and more"


async def test_saving_in_spite_of_a_word_processor_still_compares_the_file(reviewing, write):
    write("~$0.docx", "owner")
    async with reviewing(docx(paragraph("We recieve it.")), suffix="docx") as user:
        await user.press("enter", "enter")
        await user.sees("Save it now?")
        write("0.docx", docx(paragraph("We recieve it.") + paragraph("A new paragraph.")))
        Path("~$0.docx").unlink()
        await user.press("s")
        await user.sees("changed on disk")
        await user.press("r")
        await user.until(lambda: "receive" in PackageFile.open(Path("0.docx")).text)
    assert PackageFile.open(Path("0.docx")).text == "We receive it.\nA new paragraph.\n"


def abandon(name, base, text, keeps_base=True):
    kept = recovery.RecoveryFile(Path(name))
    kept.keep(text, base.encode(), base)
    (file,) = places.recovery_folder().glob("*.json")
    record = json.loads(file.read_text())
    kept.close()
    file.write_text(
        json.dumps({key: value for key, value in record.items() if keeps_base or key != "base_text"})
    )


async def test_recovered_fixes_go_into_todays_text(reviewing):
    abandon("0.txt", "We recieve 100 pounds.", "We receive 100 pounds.")
    async with reviewing("We recieve 950 pounds.") as user:
        await user.sees("Recovering keeps")
        await user.press("enter", "enter")
    assert Path("0.txt").read_text() == "We receive 950 pounds."


@pytest.mark.parametrize(
    ("keeps_base", "key", "text"),
    [(True, "r", "Pay 950 by noon."), (True, "o", "Pay 200 by noon."), (False, "r", "Pay 200 by noon.")],
)
async def test_enter_does_not_recover_what_would_undo_newer_work(editing, keeps_base, key, text):
    abandon("notes.txt", "Pay 100 by dusk.", "Pay 200 by noon.", keeps_base)
    async with editing("Pay 950 by dusk.") as user:
        await user.press("enter", "y")
        assert "Recover unsaved text?" in user.screen
        await user.press(key)
        assert user.text == text


async def test_a_fix_that_cannot_be_made_is_named_and_the_rest_go_in(reviewing):
    field = f'<w:p><w:fldSimple w:instr=" TITLE ">{run("Our seperate plans")}</w:fldSimple></w:p>'
    async with reviewing(docx(field + paragraph("We recieve it.")), suffix="docx") as user:
        await user.press("enter")
        await user.sees("Word fills this TITLE field in")
        await user.press("enter")
        assert "seperate -> separate is not made" in user.told
        await user.press("enter")
    assert PackageFile.open(Path("0.docx")).text == "Our seperate plans\nWe receive it.\n"
