"""The one place where users' files are read, and the limits on their size."""

import codecs
import errno
import os
import re
import stat
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, NamedTuple

from spellapp.errors import SpellappError, reason
from spellapp.files.encoding import Encoding, NotTextError, decode, detect

MEGABYTE = 1_000_000
STANDARD_INPUT = Path("-")
GZIP_SIGNATURE = b"\x1f\x8b"
ENCRYPTED = "encrypted; save a copy without its password"
_CHUNK = 1 << 20
_DESCRIPTOR = re.compile(r"/dev/(?:stdin|fd/\d+)|/proc/[\w-]+/fd/\d+")

Stamp = tuple[int, int, int] | None


class Limit(NamedTuple):
    megabytes: int
    of: str
    instead: str

    @property
    def size(self) -> int:
        return self.megabytes * MEGABYTE

    def enforce(self, size: int) -> None:
        if size > self.size:
            raise SpellappError(f"larger than {self.megabytes} MB, the limit of {self.of}; {self.instead}")


EDITING = Limit(10, "the editor and review", "use `spellapp check`")
CHECKING = Limit(50, "check", "split it into smaller files")
DICTIONARY = Limit(100, "a dictionary", "split it, or build it with a higher --min-count")


def name_of(path: Path) -> str:
    return "<stdin>" if path == STANDARD_INPUT else str(path)


def is_stream(path: Path) -> bool:
    """Standard input, or the shell's <(...): it can be read only once, and only by this process."""
    return path == STANDARD_INPUT or _DESCRIPTOR.fullmatch(path.as_posix()) is not None


def read_bytes(path: Path, limit: Limit) -> bytes:
    with naming(path), _opened(path) as file:
        if path != STANDARD_INPUT:
            limit.enforce(path.stat().st_size)
        chunks, size = [], 0
        while chunk := file.read(_CHUNK):  # a pipe has no size to ask for
            chunks.append(chunk)
            size += len(chunk)
            limit.enforce(size)
        return b"".join(chunks)


def read_text(path: Path, limit: Limit, encoding: str | None = None) -> str:
    raw = read_bytes(path, limit)
    with naming(path):
        return decode(raw, encoding)[0]


def read_settings_text(path: Path, limit: Limit) -> str:
    """Settings are in UTF-8, or have a byte-order mark. Every run reads them, and a guess takes time."""
    raw = read_bytes(path, limit)
    with naming(path):
        return Encoding.named("utf-8", raw).decode(raw)


def size_of(path: Path) -> int:
    try:
        return 0 if path == STANDARD_INPUT else path.stat().st_size
    except OSError:
        return 0  # reading it will say what is wrong


def stamp_of(path: Path | str) -> Stamp:
    """It changes whenever the file does. It is None if there is no such file."""
    try:
        status = os.stat(path)
    except OSError:
        return None
    return status.st_ino, status.st_size, status.st_mtime_ns


def stream_text(
    path: Path, encoding: str | None, advance: Callable[[int], None], warn: Callable[[str], None]
) -> Iterator[str]:
    """Read a file of any size, gzipped or not, in pieces that end between paragraphs where they can."""
    with naming(path), _opened(path) as file:
        decoder, rest, was_ascii = None, "", True
        for chunk in _unzipped(file, advance):
            if decoder is None or (was_ascii and not chunk.isascii()):
                # A multi-byte character may be cut at the chunk's end, so judge by its whole lines.
                whole_lines = chunk[: chunk.rfind(b"\n") + 1] if b"\0" not in chunk else b""
                found = detect(whole_lines if not whole_lines.isascii() else chunk, encoding)
                decoder, chunk = codecs.getincrementaldecoder(found.name)("replace"), chunk[len(found.mark) :]
                was_ascii = found == Encoding() and chunk.isascii()
                if found.is_a_guess:
                    warn(f"{name_of(path)}: {found.doubt()}")
            text = rest + decoder.decode(chunk)
            cut = _last_break(text) if len(text) >= _CHUNK else 0
            yield text[:cut]
            rest = text[cut:]
        yield rest


def _last_break(text: str) -> int:
    for separators in ("\n\n", "\n\r\n"), ("\n", "\r"), (" ",):
        if (at := max(text.rfind(separator, len(text) // 2) for separator in separators)) >= 0:
            return at + 1
    return len(text)


def _unzipped(file: IO[bytes], advance: Callable[[int], None]) -> Iterator[bytes]:
    import gzip

    is_zipped = file.peek(2).startswith(GZIP_SIGNATURE)  # type: ignore[attr-defined]
    source, done = gzip.GzipFile(fileobj=file) if is_zipped else file, 0
    while chunk := source.read(_CHUNK):
        position = file.tell() if file.seekable() else done + len(chunk)
        advance(position - done)
        done = position
        yield chunk


@contextmanager
def naming(path: Path) -> Iterator[None]:
    """Report whatever goes wrong with a file under the file's name."""
    try:
        yield
    except SpellappError as error:
        raise type(error)(f"{name_of(path)}: {error}") from None
    except (OSError, EOFError, zlib.error) as error:
        kind = NotTextError if getattr(error, "errno", None) == errno.ELOOP else SpellappError
        may_be_held = sys.platform == "win32" and isinstance(error, PermissionError) and error.filename
        hint = "; if another program has it open, close it there" if may_be_held else ""
        raise kind(f"{name_of(path)}: {reason(error)}{hint}") from None


@contextmanager
def _opened(path: Path) -> Iterator[IO[bytes]]:
    if path == STANDARD_INPUT:
        if sys.stdin is None:
            raise SpellappError("standard input is closed")
        yield sys.stdin.buffer
        return
    mode = path.stat().st_mode
    if stat.S_ISDIR(mode):
        raise SpellappError("is a folder, not a file")
    # A named pipe may have no writer, and would hang us. One from the shell's <(...) has.
    if not stat.S_ISREG(mode) and not (stat.S_ISFIFO(mode) and is_stream(path)):
        raise NotTextError("not a regular file")
    with path.open("rb") as file:
        yield file
