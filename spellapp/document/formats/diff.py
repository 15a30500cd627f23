"""A patch: the lines that it adds, each read in the format of the file that it goes into."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from pathlib import PurePath

from spellapp.document.formats import syntax_named, syntax_of
from spellapp.text.masks import BREAK, MaskSpan, Note, Span
from spellapp.text.spans import Excerpt, Piece

FAR_REACHING = re.compile(r"^(?:\+\+\+ |@@).*", re.MULTILINE)
_LINE = re.compile(r".*\n|.+")
_FILE = re.compile(r'\+\+\+ "?([^\t\n"]+)')


def mask_spans(text: str) -> Iterator[MaskSpan]:
    yield 0, len(text), Note.WHOLE
    done = 0
    for name, lines, added in _hunks(text):
        for start, end in added:
            yield done, start, " " if start == done + 1 else BREAK
            done = end
        syntax, excerpt = syntax_named(syntax_of(PurePath(name))), Excerpt(lines)
        inner = syntax.mask_spans(excerpt.text) if syntax.name != "diff" else ()
        yield from _only_in(added, excerpt.carried_back(inner))
    yield done, len(text), BREAK


def running_prose(text: str) -> Iterable[Span]:
    """Nothing in a patch may be changed, because the next patch of a series may need these very lines."""
    return ()


def _hunks(text: str) -> Iterator[tuple[str, list[Piece], list[Span]]]:
    """Yield each hunk's file name, its lines as they will be, and the spans of the lines that it adds."""
    name, previous = "", ""
    lines: list[Piece] = []
    added: list[Span] = []
    for line in _LINE.finditer(text):
        file = _FILE.match(line[0]) if previous.startswith("--- ") else None
        if file or line[0][0] not in "+- \\\n":
            yield from [(name, lines, added)] if added else []
            name, lines, added = file[1] if file else name, [], []
        elif line[0][0] in "+ ":
            lines.append(Piece(line.start() + 1, line.end(), line[0][1:]))
            added += [(line.start() + 1, line.end())] if line[0][0] == "+" else []
        previous = line[0]
    yield from [(name, lines, added)] if added else []


def _only_in(added: list[Span], spans: Iterable[MaskSpan]) -> Iterator[MaskSpan]:
    starts = [start for start, _ in added]
    for start, end, filler in spans:
        for first, last in added[max(bisect_right(starts, start) - 1, 0) : bisect_left(starts, end)]:
            if max(first, start) < min(last, end) and filler is not Note.UNREAD:
                yield max(first, start), min(last, end), filler
