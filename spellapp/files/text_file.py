"""A user's document: what it held, in which encoding, and how to save it."""

import os
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Self

from spellapp.errors import SpellappError
from spellapp.files.encoding import Encoding, NotTextError, decode, detect
from spellapp.files.layout import SUFFIXES, Layout
from spellapp.files.reading import CHECKING, EDITING, ENCRYPTED, Limit, naming, read_bytes
from spellapp.files.saving import is_read_only, on_disk, write_file

if TYPE_CHECKING:
    from spellapp.files.packages.package import Package

_ZIP_SIGNATURE, _OLD_OFFICE_SIGNATURE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_BEYOND_ASCII = re.compile(r"\S{0,20}[^\0-\x7f]\S{0,20}")
_WORD_PROCESSORS_MARKUP = re.compile(
    r"\s*(?:(?P<rtf>\{\\rtf\d)|(?:<\?xml[^>]*>\s*)?(?:<office:document\s|<\?mso-application ))"
)
_TO_TEXT = {".pdf": "pdftotext FILE -", ".doc": "antiword FILE"}


class EncodingTooNarrowError(SpellappError):
    """The text has a character that the file's encoding lacks. Ask, then save with `as_utf8`."""


@dataclass
class TextFile:
    path: Path
    text: str = ""  # as last read or saved
    encoding: Encoding = field(default_factory=Encoding)
    raw: bytes | None = None  # None for a file that does not exist yet
    _LIMIT = EDITING

    @classmethod
    def of(cls, path: Path, raw: bytes, encoding: str | None) -> Self:
        """Make one from bytes that have been read already."""
        with naming(path):
            try:
                return cls(path, *decode(raw, encoding), raw)
            except NotTextError as error:
                raise NotTextError(_with_advice(str(error), path, raw)) from None

    @classmethod
    def open(cls, path: Path, encoding: str | None = None) -> Self:
        return cls.of(path, read_bytes(path, cls._LIMIT), encoding)

    @classmethod
    def open_or_new(cls, path: Path, encoding: str | None = None) -> "TextFile":
        with naming(path):
            try:
                path.stat()
            except FileNotFoundError:
                return cls(path, encoding=detect(b"", encoding))
        return cls.open(path, encoding)

    def warnings(self) -> list[str]:
        """What to tell someone who is about to edit it."""
        notes = [self.encoding.doubt()]
        if self.raw is not None and is_read_only(self.path):
            notes.append("read-only, so changes cannot be saved to it")
        return [f"{self.path}: {note}" for note in notes if note]

    @property
    def home(self) -> Path | None:
        """The path that unsaved text is filed under for recovery, if it has one."""
        return self.path

    @property
    def layout(self) -> Layout | None:
        return self.layout_of(self.text)

    def layout_of(self, text: str) -> Layout | None:
        """What the file would say of a text that was saved to it, beyond the letters."""
        return None

    def obstacle(self, row: int, line: str) -> str:
        """Say why a line cannot be given a new text, if it cannot."""
        return ""

    def has_changed_on_disk(self) -> bool:
        return on_disk(self.path) not in (self.raw, None)

    def who_has_it_open(self) -> str:
        """Say which program may write over what we save, if we know of one."""
        return ""

    def guessed_words(self) -> list[str]:
        """List the words whose letters depend on a guess at the encoding."""
        return list(dict.fromkeys(_BEYOND_ASCII.findall(self.text))) if self.encoding.is_a_guess else []

    def reload(self, encoding: str | None = None) -> None:
        vars(self).update(vars(self.open(self.path, encoding)))

    def save(self, text: str, replacing: bytes | None = None, as_utf8: bool = False) -> bool:
        """Write the text if it has changed or the file has gone, and say whether it did.

        The file must hold what we last read or saved, or else `replacing`, which the user has given up.
        """
        expected = self.raw if replacing is None else replacing
        with naming(self.path):
            if text == self.text and not as_utf8 and self._is_as_read():
                return False
            encoding = Encoding() if as_utf8 else self.encoding
            raw = self._encoded(text, encoding)
            self._write(raw, expected)
        self.text, self.encoding, self.raw = text, encoding, raw
        return True

    def _is_as_read(self) -> bool:
        return self.raw is not None and on_disk(self.path) == self.raw

    def _write(self, raw: bytes, replacing: bytes | None) -> None:
        write_file(self.path, raw, replacing)

    def _encoded(self, text: str, encoding: Encoding) -> bytes:
        # A few East Asian encodings have two ways to write one character, and Python keeps only one.
        if self.raw is not None and encoding == self.encoding and encoding.encode(self.text) != self.raw:
            raise EncodingTooNarrowError(f"saving as {encoding.name} would change bytes that you did not")
        try:
            return encoding.encode(text)
        except UnicodeEncodeError as error:
            character = text[error.start]
            raise EncodingTooNarrowError(f"{encoding.name} cannot hold the character {character!r}") from None


class PipedText(TextFile):
    """Standard input. Saving keeps the text in `raw`, to be written to standard output at the end."""

    @property
    def home(self) -> None:
        return None

    def warnings(self) -> list[str]:
        return [doubt] if (doubt := self.encoding.doubt()) else []

    def has_changed_on_disk(self) -> bool:
        return False

    def _is_as_read(self) -> bool:
        return True

    def _write(self, raw: bytes, replacing: bytes | None) -> None:
        pass


@dataclass
class PackageFile(TextFile):
    """A Word, OpenDocument or EPUB file. Only review opens one, since its text can only be mended."""

    package: "Package" = field(kw_only=True)
    _LIMIT = CHECKING

    @classmethod
    def of(cls, path: Path, raw: bytes, encoding: str | None) -> Self:
        from spellapp.files.packages.package import Package  # slow to import

        with naming(path):
            if raw.startswith(_OLD_OFFICE_SIGNATURE) and "EncryptedPackage".encode("utf-16-le") in raw:
                raise SpellappError(ENCRYPTED)
            if raw.startswith(_OLD_OFFICE_SIGNATURE):
                raise SpellappError("an old Word file, whatever its name says; save it as .docx")
            if not raw.startswith(_ZIP_SIGNATURE):
                raise SpellappError(f"not really a {path.suffix} file" if raw else "the file is empty")
            package = Package(raw)
        return cls(path, package.text, raw=raw, package=package)

    def warnings(self) -> list[str]:
        notes = [self.who_has_it_open(), "signed, so changes cannot be saved to it" * self.package.is_signed]
        return super().warnings() + [f"{self.path}: {note}" for note in notes if note]

    def layout_of(self, text: str) -> Layout:
        is_as_opened = text == self.package.text
        return (self.package if is_as_opened else type(self.package)(self.package.with_text(text))).layout

    def obstacle(self, row: int, line: str) -> str:
        return self.package.obstacle(row, line)

    def _encoded(self, text: str, encoding: Encoding) -> bytes:
        return self.package.with_text(text)

    def who_has_it_open(self) -> str:
        """Each program leaves a lock file beside it. Word cuts up to two letters off a long name."""
        path = Path(os.path.realpath(self.path))
        locks = {f"~${path.name[cut:]}": "Word" for cut in range(3)} | {f".~lock.{path.name}#": "LibreOffice"}
        programs = (program for name, program in locks.items() if os.path.exists(path.with_name(name)))
        return next((f"{program} has it open, and may write over these fixes" for program in programs), "")


def open_file(
    path: Path, encoding: str | None = None, limit: Limit = EDITING, raw: bytes | None = None
) -> TextFile:
    """Open a text file, or a package of any name. Any other zip archive is only skipped."""
    is_a_package = path.suffix.lower() in SUFFIXES  # most of a large one is pictures
    raw = read_bytes(path, CHECKING if is_a_package else limit) if raw is None else raw
    try:
        kind = PackageFile if is_a_package or raw.startswith(_ZIP_SIGNATURE) else TextFile
        file = kind.of(path, raw, encoding)
    except SpellappError as error:
        raise error if kind is TextFile or is_a_package else NotTextError(str(error)) from None
    with naming(path):
        limit.enforce(len(file.text))
        if markup := _WORD_PROCESSORS_MARKUP.match(file.text):
            name = "an RTF file" if markup["rtf"] else "a word processor's file, saved as flat XML"
            raise NotTextError(f"{name}, which spellapp cannot read; save it as .docx or .odt")
    return file


def _with_advice(cause: str, path: Path, raw: bytes) -> str:
    """Say how else to check a file that is not text, if we know a way."""
    if path.suffix.lower() in SUFFIXES:
        return f"{cause}; `spellapp review` can check and change it"
    if converter := _TO_TEXT.get(path.suffix.lower()):
        cause = "an old Word file; save it as .docx" if raw.startswith(_OLD_OFFICE_SIGNATURE) else cause
        return f"{cause} (to check its text: `{converter} | spellapp check`)"
    return cause
