"""What Windows and macOS do differently. Each is played here, so that any system runs these."""

import errno
import io
import os
import sys
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import Mock

import pytest

from spellapp.cli import console
from spellapp.errors import SpellappError
from spellapp.files import saving
from spellapp.files.text_file import TextFile
from spellapp.tui.editor.keys import KEYS, phrase_keys

# Windows Terminal and macOS keep these for themselves, and macOS's Terminal types a letter for Alt.
TAKEN = "f11", "ctrl+shift+p", "ctrl+shift+s", "ctrl+space", "ctrl+@"


def play(monkeypatch, module, platform):
    monkeypatch.setattr(module, "sys", SimpleNamespace(**vars(sys) | {"platform": platform}))


def test_a_file_on_another_drive(run, write, monkeypatch):
    write("a.txt", "We recieve the frobnitz. The frobnitz hums. So does that frobnitz.")
    write(".codespellrc", "[codespell]\nignore-words-list = teh\n")
    monkeypatch.setattr(os.path, "relpath", Mock(side_effect=ValueError("path is on mount 'D:'")))
    assert "Fixed 1 misspelling" in run("check", "--fix", "a.txt").out
    assert run("check", "--format", "github", "a.txt").status == 0
    assert "Added 1 word" in run("dict", "learn", "a.txt").out


def test_a_bare_ctrl_takes_no_words_on_windows():
    assert "ctrl+@" in phrase_keys("linux") and "ctrl+@" not in phrase_keys("win32")
    assert not phrase_keys("darwin").startswith("ctrl+space")


def test_each_action_has_a_key_that_no_terminal_takes():
    def is_free(name):
        return name not in TAKEN and not name.startswith("alt+")

    assert [key.action for key in KEYS.keys if not any(map(is_free, key.names.split(",")))] == []


def test_a_file_that_another_program_holds_stays_as_it_is_with_nothing_beside_it(write, monkeypatch):
    file = TextFile.open(write("a.txt", "old"))
    refusal = Mock(side_effect=PermissionError(errno.EACCES, "Permission denied"))
    monkeypatch.setattr(os, "replace", refusal)
    monkeypatch.setattr(saving, "_write_in_place", refusal)
    with pytest.raises(SpellappError, match="permission denied") as raised:
        file.save("new")
    assert "kept in" not in str(raised.value)
    assert (os.listdir(), Path("a.txt").read_text()) == (["a.txt"], "old")


def test_on_windows_it_stays_the_same_file_and_so_keeps_its_acl(write, monkeypatch):
    before = write("a.txt", "old").stat()
    play(monkeypatch, saving, "win32")
    saving.write_file(Path("a.txt"), b"new", b"old")
    assert os.path.samestat(before, os.stat("a.txt"))
    assert (os.listdir(), Path("a.txt").read_text()) == (["a.txt"], "new")


@pytest.mark.parametrize("status", [0, -1])
def test_on_macos_the_tags_are_copied_or_else_it_stays_the_same_file(write, monkeypatch, status):
    before, library = write("a.txt", "old").stat(), SimpleNamespace(copyfile=Mock(return_value=status))
    play(monkeypatch, saving, "darwin")
    monkeypatch.delattr(os, "listxattr", raising=False)
    monkeypatch.setattr("ctypes.CDLL", lambda name: library)
    saving.write_file(Path("a.txt"), b"new", b"old")
    assert library.copyfile.call_args.args[0] == bytes(Path("a.txt").resolve())
    assert (os.path.samestat(before, os.stat("a.txt")), Path("a.txt").read_text()) == (status != 0, "new")


def test_on_windows_output_is_utf8_and_the_console_takes_escapes(monkeypatch):
    output, colorama = io.TextIOWrapper(io.BytesIO(), "cp1252"), Mock()
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)
    monkeypatch.setitem(sys.modules, "colorama", colorama)
    monkeypatch.setattr(console, "sys", SimpleNamespace(platform="win32", stdout=output, stderr=None))
    console.prepare_output()
    print("Łódź.txt", end="", file=output, flush=True)
    assert (output.buffer.getvalue().decode(), colorama.just_fix_windows_console.called) == ("Łódź.txt", True)
