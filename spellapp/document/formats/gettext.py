"""gettext's catalogues: a `msgid` is English, and a `msgstr` is in the language that the header names."""

import re
from collections.abc import Iterable, Iterator

from spellapp.document.strings import CONTINUATION, markup_in
from spellapp.text.language_tags import ENGLISH
from spellapp.text.masks import BREAK, SILENT, Language, MaskSpan, Note, Span
from spellapp.text.spans import shifted

FAR_REACHING = re.compile(r'"Language: *[\w-]*')
_STRING = r'"((?:[^"\\\n]|\\(?s:.))*+)"?'  # one that is being typed has no end yet
# As for msgfmt, any white space or none may stand between a keyword and its strings.
_ITEM = re.compile(
    rf"#.*|(?P<keyword>msg(?:id_plural|id|str|ctxt)|domain)\s*+(?:\[\s*\d+\s*\]\s*+)?"
    rf"(?P<strings>{_STRING}(?:\s*+{_STRING})*+)|(?P<stray>\S.*)"
)
_SEAM = rf'(?:"\s*"|{CONTINUATION})+'
_LANGUAGE = re.compile(r"(?:^|\\n)Language:[ \t]*([\w@-]+)")
_SHORTCUT = re.compile(r"(?<![\w])([^\W\d_]*)_(?=[^\W\d_]+(?!\w))")


def mask_spans(text: str) -> Iterator[MaskSpan]:
    translation = Language("", is_default=True)
    done, previous, is_header = 0, "", False
    for item in _ITEM.finditer(text):
        if item["stray"]:
            yield *item.span(), Note.UNREAD
        if not (keyword := item["keyword"]):
            continue
        yield *item.span(), Note.WHOLE
        pieces = list(re.compile(_STRING).finditer(text, *item.span("strings")))
        value = "".join(piece[1] for piece in pieces)
        if keyword == "msgid":
            is_header = not value and previous != "msgctxt"
        previous = keyword
        if is_header and (named := _LANGUAGE.search(value)):
            translation = Language(named[1], is_default=True)
        if is_header or keyword in ("msgctxt", "domain"):
            continue
        start, end = pieces[0].start(1), pieces[-1].end(1)
        yield *item.span("strings"), translation if keyword == "msgstr" else Language(ENGLISH)
        yield done, start, BREAK
        yield from shifted(_markup(text[start:end]), start)
        done = end
    yield done, len(text), BREAK


def _markup(message: str) -> Iterator[MaskSpan]:
    yield from markup_in(message, _SEAM)
    for shortcut in _SHORTCUT.finditer(message):  # GTK's `_File`
        yield shortcut.end() - 1, shortcut.end(), SILENT if shortcut[1] else " "


def running_prose(text: str) -> Iterable[Span]:
    """Nothing in a catalogue may be changed, because a `msgid` must match the program's own string."""
    return ()
