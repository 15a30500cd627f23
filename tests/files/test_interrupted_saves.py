"""At each call to the system in turn, something goes wrong: the call fails, or someone else saves the file.

Whichever it is, nobody's work may be gone.
"""

import errno
import os
from contextlib import contextmanager
from itertools import count
from pathlib import Path

import pytest

from spellapp.files import saving
from spellapp.files.text_file import PackageFile
from tests.packages import docx, paragraph

OLD, FIXED, THEIRS = "They are definately late.", "They are definitely late.", "Someone else wrote this."
CALLS = [(os, name) for name in ("open", "fsync", "fstat", "stat", "chmod", "replace", "link", "listdir")]
CALLS += [(Path, "open")]


def content_of(path, text):
    return docx(paragraph(text)) if path.suffix == ".docx" else text.encode()


def text_of(path):
    return PackageFile.open(path).text.strip() if path.suffix == ".docx" else path.read_text()


def fail(path):
    raise OSError(errno.EIO, "Input/output error")


def write_in_place(path):
    path.write_bytes(content_of(path, THEIRS))


def rename_over(path):
    Path("theirs").write_bytes(content_of(path, THEIRS))
    Path("theirs").replace(path)


MISHAPS = fail, write_in_place, rename_over


class Saboteur:
    """It strikes before the nth call that saving makes."""

    def __init__(self, path, mishap, nth):
        self.path, self.mishap, self.calls_left = path, mishap, nth
        self.has_struck = self.is_saving = False

    @contextmanager
    def at_work(self):
        with pytest.MonkeyPatch.context() as patch:
            for owner, name in CALLS:
                patch.setattr(owner, name, self._before(getattr(owner, name), name))
            patch.setattr("spellapp.files.text_file.write_file", self._write_file)
            yield self

    def _write_file(self, *arguments):
        self.is_saving = True
        try:
            saving.write_file(*arguments)
        finally:
            self.is_saving = False

    def _before(self, call, name):
        # Between the last look and the rename, no system can tell that another rename came first.
        is_spared = name == "replace" and self.mishap is rename_over

        def sabotaged(*arguments, **options):
            if self.is_saving and not self.has_struck and not is_spared:
                self.calls_left -= 1
                if self.calls_left < 0:
                    self.has_struck = True
                    try:
                        self.mishap(self.path)
                    except PermissionError:  # Windows refuses their save while we hold the file
                        self.mishap = fail
            return call(*arguments, **options)

        return sabotaged

    def assert_nothing_is_lost(self):
        if not self.has_struck:
            assert text_of(self.path) == FIXED
        else:
            assert text_of(self.path) in ((OLD, FIXED) if self.mishap is fail else (THEIRS,))
        assert not list(Path().glob(".*"))


def saboteurs(path, mishap, is_linked=False):
    """Yield one for each call, and a last one that never gets to strike."""
    for nth in count():
        for each in path, Path("link"):
            each.unlink(missing_ok=True)
        path.write_bytes(content_of(path, OLD))
        if is_linked:
            os.link(path, "link")
        with Saboteur(path, mishap, nth).at_work() as saboteur:
            yield saboteur
        saboteur.assert_nothing_is_lost()
        if not saboteur.has_struck:
            assert nth > 6
            return


@pytest.mark.parametrize("is_linked", [False, True])
@pytest.mark.parametrize("mishap", MISHAPS)
def test_fix(run, mishap, is_linked):
    for saboteur in saboteurs(path := Path("a.txt"), mishap, is_linked):
        result = run("check", "--fix", "a.txt")
        assert "Traceback" not in result.err
        has_failed = text_of(path) == OLD or (saboteur.has_struck and result.status != 0)
        assert (result.status, "Fixed" in result.out) == ((2, False) if has_failed else (0, True))


@pytest.mark.parametrize("mishap", MISHAPS)
async def test_the_editor(editing, mishap):
    for _ in saboteurs(path := Path("notes.txt"), mishap):
        async with editing() as user:
            user.home.editor.replace_all(FIXED)
            await user.press("ctrl+s")
            assert user.text == FIXED
            assert text_of(path) != OLD or "Not saved" in user.screen


@pytest.mark.parametrize("suffix", ["txt", "docx"])
@pytest.mark.parametrize("mishap", MISHAPS)
async def test_review(reviewing, mishap, suffix):
    for _ in saboteurs(path := Path(f"0.{suffix}"), mishap):
        async with reviewing(path.read_bytes(), suffix=suffix) as user:
            await user.press("enter", "enter")
            review = user.home.review
            assert review.text_of(review.documents[0]).strip() == FIXED
            assert text_of(path) != OLD or not user.app._exit


def test_a_new_file_does_not_take_the_place_of_one_that_came_meanwhile(monkeypatch):
    link = os.link
    monkeypatch.setattr(os, "link", lambda *paths: (write_in_place(Path("a.txt")), link(*paths)))
    with pytest.raises(saving.ChangedOnDiskError):
        saving.write_file(Path("a.txt"), b"ours", None)
    assert (os.listdir(), text_of(Path("a.txt"))) == (["a.txt"], THEIRS)
