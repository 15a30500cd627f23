"""The one way to write a user's file. Whatever happens, it holds all of the old content or all of the new.

The caller says what it takes the file to hold. If it holds anything else at the moment of writing,
that is someone's work, and it stays.
"""

import errno
import os
import re
import stat
import sys
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from spellapp.errors import SpellappError
from spellapp.files import places
from spellapp.files.reading import naming

_NAME_KEPT = 40
_PRIVATE = 0o600
_USUAL = 0o666  # less the umask
_COPYFILE_ACL, _COPYFILE_XATTR = 1, 4
_PATIENCE = 20  # seconds


class ChangedOnDiskError(SpellappError):
    """Something else wrote the file since we read it."""

    def __init__(self, message: str = "it has changed on disk") -> None:
        super().__init__(message)


def on_disk(path: Path) -> bytes | None:
    """Return what a file holds now, or None if there is no such file."""
    return path.read_bytes() if path.is_file() else None


def write_file(path: Path, content: bytes, replacing: bytes | None, private: bool = False) -> None:
    """Write beside the file, then rename over it. Links, mode, owner and attributes are kept.

    Raises `ChangedOnDiskError` if there is a file, and it does not hold `replacing`.
    """
    target = Path(os.path.realpath(path))
    _clear_leftovers(target)
    try:
        old = target.stat()
    except FileNotFoundError:
        if not target.parent.is_dir():
            raise OSError(errno.ENOTDIR, "its folder does not exist") from None
        _create(target, content, _PRIVATE if private else _USUAL)
        return
    if not stat.S_ISREG(old.st_mode):
        raise OSError(errno.EINVAL, "not a regular file")
    if replacing is None:
        raise ChangedOnDiskError("it already exists")
    if is_read_only(target):
        raise PermissionError(errno.EACCES, "the file is read-only")
    if old.st_nlink > 1 or (sys.platform == "win32" and not private):  # there a rename would drop its ACL
        _overwrite(target, content, replacing)
        return
    try:
        _replace(target, content, replacing, old)
    except PermissionError:  # a folder we may not write in, or an owner we may not name
        _overwrite(target, content, replacing)


def write_to_cache(path: Path, content: bytes) -> None:
    """This never writes in place, since another process may have the file mapped. Nor does it sync."""
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    temporary = _write_beside(path, content, _PRIVATE, "tmp", is_lasting=False)
    try:
        temporary.replace(path)
    finally:
        temporary.unlink(missing_ok=True)


def is_read_only(path: Path) -> bool:
    """Renaming needs no right to the file itself, and root has every right. We honour the mode anyway."""
    return os.path.exists(path) and not (os.access(path, os.W_OK) and path.stat().st_mode & 0o222)


def _clear_leftovers(target: Path) -> None:
    """Remove the temporary files of saves that were killed. A `.bak` may be the only copy, and stays."""
    start = f".{target.name[:_NAME_KEPT]}."
    with suppress(OSError):
        for name in os.listdir(target.parent):
            rest = name.startswith(start) and re.fullmatch(r"(\d{1,9})-[0-9a-f]{8}\.tmp", name[len(start) :])
            if rest and not _is_running(int(rest[1])):
                target.with_name(name).unlink()


def _is_running(process: int) -> bool:
    if os.name == "nt":  # where `os.kill` would end it, and an open file cannot be removed anyway
        return False
    try:
        os.kill(process, 0)
    except OSError as error:
        return error.errno == errno.EPERM
    return True


def _create(target: Path, content: bytes, mode: int) -> None:
    with _prepared(target, content, mode) as temporary:
        try:
            os.link(temporary, target)  # unlike a rename, it fails if the name has just been taken
        except OSError:  # some file systems have no links
            if os.path.lexists(target):
                raise ChangedOnDiskError("it already exists") from None
            temporary.replace(target)


def _replace(target: Path, content: bytes, replacing: bytes, old: os.stat_result) -> None:
    """No system can compare and rename in one step. So the old file is read again after the rename."""
    with _prepared(target, content, _PRIVATE) as temporary, ExitStack() as held:
        _copy_metadata(target, temporary, old)
        replaced = held.enter_context(target.open("rb", buffering=0))
        if replaced.read() != replacing or not os.path.samestat(os.fstat(replaced.fileno()), target.stat()):
            raise ChangedOnDiskError
        if os.name == "nt":  # where an open file cannot be replaced
            held.close()
        temporary.replace(target)
        if not replaced.closed:
            replaced.seek(0)
            if (theirs := replaced.read()) != replacing:
                _replace(target, theirs, content, old)
                raise ChangedOnDiskError


@contextmanager
def _prepared(target: Path, content: bytes, mode: int) -> Iterator[Path]:
    """Give a temporary file with the content. Afterwards, make its new name last through a power cut."""
    temporary = _write_beside(target, content, mode, "tmp")
    try:
        yield temporary
    finally:
        remove_leftover(temporary)
    with suppress(OSError):  # Windows cannot open a folder
        folder = os.open(target.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)


def _overwrite(target: Path, content: bytes, old: bytes) -> None:
    """Write in place, where a rename would part the file from its hard links, its owner or its rights.

    This cannot be atomic. So a copy of the old content stands by until the new is on disk.
    """
    with target.open("r+b", buffering=0) as file:  # first, so that a refusal leaves no copy behind
        try:
            backup = _write_beside(target, old, _PRIVATE, "bak")
        except PermissionError:
            import tempfile

            backup = _write_beside(Path(tempfile.gettempdir()) / target.name, old, _PRIVATE, "bak")
        with ExitStack() as afterwards:
            afterwards.callback(remove_leftover, backup)
            if target.read_bytes() != old:
                raise ChangedOnDiskError
            try:
                _write_in_place(file, content)
            except BaseException:
                try:
                    if target.read_bytes() != old:  # a lock may have kept us out altogether
                        _write_in_place(file, old)
                except OSError as error:
                    afterwards.pop_all()
                    message = f"{error.strerror}; the old text is kept in {backup}"
                    raise OSError(error.errno, message) from None
                raise


def remove_leftover(leftover: Path) -> None:
    with suppress(OSError):
        leftover.unlink()


def _write_in_place(file: BinaryIO, content: bytes) -> None:
    file.seek(0)
    while file.tell() < len(content):
        file.write(content[file.tell() :])
    file.truncate()
    os.fsync(file.fileno())


def _write_beside(target: Path, content: bytes, mode: int, suffix: str, is_lasting: bool = True) -> Path:
    path = target.with_name(f".{target.name[:_NAME_KEPT]}.{os.getpid()}-{os.urandom(4).hex()}.{suffix}")
    descriptor = os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL | getattr(os, "O_BINARY", 0), mode)
    try:
        with os.fdopen(descriptor, "wb") as file:
            file.write(content)
            file.flush()
            if is_lasting:
                os.fsync(descriptor)
    except BaseException:
        path.unlink(missing_ok=True)
        raise
    return path


def _copy_metadata(source: Path, copy: Path, old: os.stat_result) -> None:
    new = copy.stat()
    if hasattr(os, "chown") and (new.st_uid, new.st_gid) != (old.st_uid, old.st_gid):
        os.chown(copy, old.st_uid, old.st_gid)
    copy.chmod(stat.S_IMODE(old.st_mode))
    if hasattr(os, "listxattr"):
        with suppress(OSError):
            for name in os.listxattr(source):
                os.setxattr(copy, name, os.getxattr(source, name))
    elif sys.platform == "darwin":  # where Finder's tags are attributes, and Python has no call for those
        import ctypes

        if ctypes.CDLL(None).copyfile(bytes(source), bytes(copy), None, _COPYFILE_ACL | _COPYFILE_XATTR):
            raise PermissionError  # then it is written in place


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Keep other spellapps out of a file while it is changed. The lock lies outside the project."""
    from filelock import FileLock  # slow to import

    name = f"spellapp-{zlib.crc32(os.fsencode(os.path.realpath(path))):08x}.lock"
    with naming(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        lock = FileLock(places.lock_folder() / name, timeout=_PATIENCE)
        lock.acquire()
    try:
        yield
    finally:
        lock.release()
