import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from spellapp import SpellappError
from spellapp.files import places, recovery
from spellapp.files.saving import ChangedOnDiskError
from spellapp.files.text_file import EncodingTooNarrowError, TextFile


@pytest.fixture
def notes(write):
    return write("notes.txt", "old text")


@pytest.mark.posix
def test_link_mode_and_owner_are_kept(notes):
    notes.chmod(0o750)
    if os.geteuid() == 0:
        os.chown(notes, 1234, 4321)
    before = notes.stat()
    Path("link").symlink_to(notes)
    TextFile.open(Path("link")).save("new")
    assert Path("link").is_symlink()
    assert notes.read_text() == "new"
    assert [getattr(notes.stat(), name) for name in ("st_mode", "st_uid", "st_gid")] == [
        before.st_mode,
        before.st_uid,
        before.st_gid,
    ]


def test_a_hard_link_is_kept(notes):
    os.link(notes, "other")
    TextFile.open(notes).save("new")
    assert Path("other").read_text() == "new"
    assert sorted(os.listdir()) == ["notes.txt", "other"]


@pytest.mark.parametrize(("is_linked", "failing_write"), [(False, 1), (True, 1), (True, 2)])
def test_a_full_disk_leaves_the_original_whole(notes, monkeypatch, is_linked, failing_write):
    if is_linked:
        os.link(notes, "other")
    writes = iter(range(1, 9))

    def fsync(_):
        if next(writes) == failing_write:
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", fsync)
    with pytest.raises(SpellappError, match="no space left"):
        TextFile.open(notes).save("a longer new text")
    assert notes.read_text() == "old text"
    assert not list(Path().glob(".*"))


@pytest.mark.parametrize("moment", ["fsync", "chmod", "replace", "close"])
@pytest.mark.posix
def test_a_kill_during_a_save_leaves_the_old_file_or_the_new(notes, moment):
    script = (
        "import os, pathlib; from spellapp.files.text_file import TextFile\n"
        "file = TextFile.open(pathlib.Path('notes.txt'))\n"
        f"os.{moment} = lambda *a, **k: os.kill(os.getpid(), 9)\n"
        "file.save('new text')"
    )
    assert subprocess.run([sys.executable, "-c", script]).returncode == -9
    assert notes.read_text() == ("new text" if moment == "close" else "old text")


def test_a_read_only_file_is_not_replaced(notes):
    notes.chmod(0o444)
    with pytest.raises(SpellappError, match="read-only"):
        TextFile.open(notes).save("new")
    assert notes.read_text() == "old text"


def test_a_change_on_disk_is_not_overwritten_unasked(notes):
    file = TextFile.open(notes)
    notes.write_text("theirs")
    with pytest.raises(ChangedOnDiskError):
        file.save("ours")
    assert notes.read_text() == "theirs"
    notes.write_text("theirs, and more")
    with pytest.raises(ChangedOnDiskError):
        file.save("ours", replacing=b"theirs")
    assert file.save("ours", replacing=b"theirs, and more")


def test_no_change_means_no_write(notes):
    before = notes.stat()
    assert not TextFile.open(notes).save("old text")
    assert (notes.stat().st_ino, notes.stat().st_mtime_ns) == (before.st_ino, before.st_mtime_ns)


def test_saving_brings_back_a_file_that_was_deleted_meanwhile(notes):
    file = TextFile.open(notes)
    notes.unlink()
    assert file.save("old text")
    assert notes.read_text() == "old text"


def test_a_character_that_does_not_fit_is_never_dropped(write):
    file = TextFile.open(write("old.txt", b"caf\xe9"))
    with pytest.raises(EncodingTooNarrowError, match="cp1252 cannot hold the character '🎉'"):
        file.save("café 🎉")
    file.save("café 🎉", as_utf8=True)
    assert file.path.read_bytes() == "café 🎉".encode()


def test_a_file_past_the_limit_is_refused_at_once(notes):
    os.truncate(notes, 10**10)
    with pytest.raises(SpellappError, match=r"larger than 10 MB.*spellapp check"):
        TextFile.open(notes)


@pytest.mark.posix
def test_a_recovery_file_is_private_and_not_offered_while_in_use(notes):
    kept = recovery.RecoveryFile(notes)
    kept.keep("unsaved \udcff", b"old text", "old text")
    folder = places.recovery_folder()
    assert {path.stat().st_mode & 0o077 for path in (folder, *folder.iterdir())} == {0}
    assert recovery.abandoned(notes) is None
    kept.close()
    kept.keep("too late", None, "")
    assert not list(folder.iterdir())


@pytest.mark.posix
def test_a_save_clears_what_a_killed_one_left(write):
    with subprocess.Popen([sys.executable, "-c", ""]) as ended:
        pass
    left = [f".a.txt.{ended.pid}-0123abcd.tmp"]
    others = [
        f".a.txt.{os.getpid()}-0123abcd.tmp",
        ".a.txt.0123abcd.bak",
        ".a.txt.deadbeef.tmp",
        ".b.txt.0123abcd.tmp",
        ".a.txt.my.tmp",
    ]
    for name in left + others:
        write(name, "")
    TextFile.open(write("a.txt", "old")).save("new")
    assert sorted(os.listdir()) == sorted([*others, "a.txt"])
