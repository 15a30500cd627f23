"""gettext's catalogues: a `msgid` is English, and a `msgstr` is in the language that the header names."""

import re
from collections.abc import Iterable, Iterator

from spellapp.text.excerpt import shifted
from spellapp.text.language_tags import ENGLISH
from spellapp.text.masks import BREAK, SILENT, Language, MaskSpan, Note, Span
from spellapp.text.strings import markup_in

FAR_REACHING = re.compile(r'"Language: *[\w-]*')
_MESSAGE = re.compile(r'^msg(id|str)\S* +((?:"(?:[^"\\\n]|\\.)*+"[ \t]*\n?)+)', re.MULTILINE)
_PIECE = re.compile(r'"((?:[^"\\\n]|\\.)*+)"')
_LANGUAGE = re.compile(r'^(?:msgstr )?"Language: *([\w@-]+)', re.MULTILINE)
_SHORTCUT = re.compile(r"(?<![\w])([^\W\d_]*)_(?=[^\W\d_]+(?!\w))")


def mask_spans(text: str) -> Iterator[MaskSpan]:
    named, done, is_header = _LANGUAGE.search(text), 0, False
    translation = Language(named[1] if named else "", is_default=True)
    for message in _MESSAGE.finditer(text):
        yield message.start(), message.end(), Note.WHOLE
        is_header = message[2].strip() == '""' if message[1] == "id" else is_header
        if is_header:
            continue
        yield *message.span(2), Language(ENGLISH) if message[1] == "id" else translation
        for number, piece in enumerate(_PIECE.finditer(text, *message.span(2))):
            yield done, piece.start(1), " " if number else BREAK
            yield from shifted(markup_in(piece[1]), piece.start(1))
            for shortcut in _SHORTCUT.finditer(text, *piece.span(1)):  # GTK's `_File`
                yield shortcut.end() - 1, shortcut.end(), SILENT if shortcut[1] else " "
            done = piece.end(1)
    yield done, len(text), BREAK


def running_prose(text: str) -> Iterable[Span]:
    """None: a `msgid` must match the program's own string."""
    return ()
