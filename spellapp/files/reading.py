"""The one place where users' files are read, and the limits on their size."""

import codecs
import errno
import re
import stat
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO, TYPE_CHECKING, NamedTuple

from spellapp.errors import SpellappError, reason
from spellapp.files.encoding import Encoding, NotTextError, decode, detect
from spellapp.files.layout import SUFFIXES, Layout

if TYPE_CHECKING:
    from spellapp.files.packages.package import Package

MEGABYTE = 1_000_000
STANDARD_INPUT = Path("-")
GZIP_SIGNATURE = b"\x1f\x8b"
_ZIP_SIGNATURE, _OLD_OFFICE_SIGNATURE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_TO_TEXT = {".pdf": "pdftotext FILE -", ".doc": "antiword FILE"}
ENCRYPTED = "encrypted; save a copy without its password"
_CHUNK = 1 << 20
_DESCRIPTOR = re.compile(r"/dev/(?:stdin|fd/\d+)|/proc/[\w-]+/fd/\d+")


class Limit(NamedTuple):
    megabytes: int
    of: str
    instead: str

    def enforce(self, size: int) -> None:
        if size > self.megabytes * MEGABYTE:
            raise SpellappError(f"larger than {self.megabytes} MB, the limit of {self.of}; {self.instead}")


EDITING = Limit(10, "the editor and review", "use `spellapp check`")
CHECKING = Limit(50, "check", "split it into smaller files")
DICTIONARY = Limit(100, "a dictionary", "split it, or build it with a higher --min-count")


@dataclass(frozen=True)
class Contents:
    raw: bytes
    text: str
    encoding: Encoding
    package: "Package | None" = None  # for a Word, OpenDocument or EPUB file

    @property
    def layout(self) -> Layout | None:
        return self.package.layout if self.package else None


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


def read_text(path: Path, limit: Limit, encoding: str | None = None) -> Contents:
    return decoded(path, read_bytes(path, limit), encoding)


def decoded(path: Path, raw: bytes, encoding: str | None) -> Contents:
    with naming(path):
        try:
            return Contents(raw, *decode(raw, encoding))
        except NotTextError as error:
            if path.suffix.lower() in SUFFIXES:
                raise NotTextError(f"{error}; `spellapp review` can check and change it") from None
            if converter := _TO_TEXT.get(path.suffix.lower()):
                cause = (
                    "an old Word file; save it as .docx" if raw.startswith(_OLD_OFFICE_SIGNATURE) else error
                )
                raise NotTextError(f"{cause} (to check its text: `{converter} | spellapp check`)") from None
            raise


def contents_of(path: Path, raw: bytes, encoding: str | None) -> Contents:
    """Read a text file, or the text of a package."""
    is_named_so = path.suffix.lower() in SUFFIXES
    if not is_named_so and not raw.startswith(_ZIP_SIGNATURE):
        return decoded(path, raw, encoding)
    from spellapp.files.packages.package import Package  # slow to import

    with naming(path):
        if raw.startswith(_OLD_OFFICE_SIGNATURE) and "EncryptedPackage".encode("utf-16-le") in raw:
            raise SpellappError(ENCRYPTED)
        if raw.startswith(_OLD_OFFICE_SIGNATURE):
            raise SpellappError("an old Word file, whatever its name says; save it as .docx")
        if not raw.startswith(_ZIP_SIGNATURE):
            raise SpellappError(f"no {path.suffix} file: it is {'not a zip archive' if raw else 'empty'}")
        try:
            package = Package(raw)
        except SpellappError as error:
            raise error if is_named_so else NotTextError(str(error)) from None
    return Contents(raw, package.text, Encoding(), package)


def size_of(path: Path) -> int:
    try:
        return 0 if path == STANDARD_INPUT else path.stat().st_size
    except OSError:
        return 0  # reading it will say what is wrong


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
                if found.is_doubtful:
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
        raise kind(f"{name_of(path)}: {reason(error)}") from None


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
