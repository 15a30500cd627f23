"""The personal and project dictionaries: plain text, an entry a line, which spellapp itself edits."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from spellapp.errors import SpellappError
from spellapp.files import places
from spellapp.files.encoding import Encoding
from spellapp.files.reading import DICTIONARY, naming, read_bytes
from spellapp.files.saving import locked, write_file
from spellapp.text.case import fold, normalize
from spellapp.text.lines import LINE_END
from spellapp.vocabulary.readers.detection import (
    WORDS_HEADER,
    WORDS_VERSION,
    decode_dictionary,
    read_word_list,
)
from spellapp.vocabulary.readers.word_list import checked_entry

_EDITABLE_FORMATS = ("plain", "Word", "Vim", "cspell", "aspell")


class EditableList:
    def __init__(self, path: Path) -> None:
        self.path = path

    def entries(self) -> list[str]:
        return [line.strip() for line in self._parsed(self._content())[0] if _is_entry(line)]

    def add(self, entries: Iterable[str]) -> list[str]:
        """Add entries in alphabetical place, and return those that were new."""
        wanted = list(dict.fromkeys(map(_storable, entries)))
        with self._editing() as lines:
            present = {normalize(line.strip()) for line in lines}
            new = [entry for entry in wanted if entry not in present]
            start = next((n for n, line in enumerate(lines) if _is_entry(line)), len(lines))
            # A file that someone arranged with comments or in their own order stays as it is.
            body = lines[start:]
            was_sorted = all(map(_is_entry, body)) and body == sorted(body, key=_order)
            lines += new
            if was_sorted:
                lines[start:] = sorted(lines[start:], key=_order)
        return new

    def remove(self, words: Iterable[str]) -> list[str]:
        """Remove each word as written or, failing that, in any letter case. Return what went."""
        with self._editing() as lines:
            doomed: set[str] = set()
            entries = [line for line in lines if _is_entry(line)]
            for word in words:
                exact = [line for line in entries if normalize(line.strip()) == normalize(word)]
                doomed.update(exact or [line for line in entries if _headword(line) == fold(word)])
            lines[:] = [line for line in lines if line not in doomed]
        return sorted(line.strip() for line in doomed)

    def _content(self) -> bytes | None:
        return read_bytes(self.path, DICTIONARY) if places.exists(self.path) else None

    def _parsed(self, content: bytes | None) -> tuple[list[str], str, Encoding]:
        """Return the lines, their line end, and the encoding."""
        with naming(self.path):
            text, encoding = decode_dictionary(content or b"")
        if not text:
            return [f"{WORDS_HEADER} {WORDS_VERSION}"], "\n", encoding
        line_end = LINE_END.search(text)
        return LINE_END.split(text.rstrip("\r\n")), line_end[0] if line_end else "\n", encoding

    @contextmanager
    def _editing(self) -> Iterator[list[str]]:
        with locked(self.path):
            lines, line_end, encoding = self._parsed(old := self._content())
            before = lines.copy()
            yield lines
            if lines == before:
                return
            with naming(self.path):
                name = read_word_list(encoding.encode("\n".join(before))).format
                if name not in _EDITABLE_FORMATS:
                    raise SpellappError(f"it is in the {name} format, which spellapp reads but does not edit")
                text = line_end.join([*lines, ""])
                try:
                    content = encoding.encode(text)
                except UnicodeEncodeError as error:
                    if encoding.is_a_guess:  # converting it would settle the guess unseen
                        lacks = f"it seems to be in {encoding.name}, which lacks {text[error.start]!r}"
                        raise SpellappError(f"{lacks}; save it as UTF-8 first") from None
                    content = Encoding().encode(text)
                write_file(self.path, content, old)


def _storable(entry: str) -> str:
    try:
        if entry.lstrip().startswith("#"):
            raise ValueError("it would be read as a comment")
        return checked_entry(entry)
    except ValueError as error:
        raise SpellappError(f"cannot add {entry!r}: {error}") from None


def _is_entry(line: str) -> bool:
    return bool(line.strip()) and not line.lstrip().startswith(("#", "personal_ws-", "/encoding="))


def _headword(line: str) -> str:
    return fold(line.partition("->")[0].partition(" #")[0].strip().lstrip("!*").removesuffix("/!"))


def _order(line: str) -> tuple[str, str]:
    return line.casefold(), line
