"""A document that is open in the client: its lines, and positions as the client counts them."""

import threading
from pathlib import Path

from lsprotocol import types
from pygls.uris import to_fs_path

from spellapp.document.formats import prose_syntax_of, syntax_named, syntax_of
from spellapp.editing.language_notes import LanguageNotes
from spellapp.editing.live_check import LiveCheck
from spellapp.editing.navigation import Location
from spellapp.errors import SpellappError
from spellapp.files.reading import EDITING
from spellapp.spelling.core import SpellerCore
from spellapp.spelling.results import Finding, Suggestion
from spellapp.text.lines import LINE_END

# Language ids that are neither our names nor Pygments'.
_IDS = {
    "git-commit": "gitcommit gitrebase",
    "email": "mail",
    "latex": "plaintex",
    "markdown": "quarto rmd pandoc gfm",
    "mdx": "markdown.mdx",
    "jsx": "javascriptreact",
    "tsx": "typescriptreact",
    "bash": "shellscript",
    "html": "xhtml htmldjango django-html jinja jinja-html liquid handlebars eruby",
    "text": "plaintext bib bibtex xml",
}
_SYNTAXES = {name: syntax for syntax, names in _IDS.items() for name in names.split()}
_UNITS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}  # a codec, and bytes


class OpenDocument:
    """The reading thread changes it under `lock`. `edits` tells the other whether its result is stale."""

    def __init__(self, item: types.TextDocumentItem, encoding: str, syntax: str | None, root: Path) -> None:
        self.uri, self.version = item.uri, item.version
        name = to_fs_path(item.uri) if item.uri.startswith("file:") else None
        self.path = Path(name) if name and "\0" not in name else None
        self.folder = self.path.parent if self.path else root
        self.root, self.syntax_given = root, syntax
        self.live = LiveCheck(LINE_END.split(item.text), syntax or _syntax(item, self.path))
        self.language_notes = LanguageNotes()
        self.lock = threading.Lock()
        self.edits = 0
        self.row = 0  # of the last change
        self._size = len(item.text)
        self._codec, self._unit = _UNITS[encoding]

    @property
    def is_too_large(self) -> bool:
        return self._size > EDITING.size

    def change(self, changes: list[types.TextDocumentContentChangeEvent], version: int) -> None:
        with self.lock:
            for change in changes:
                if isinstance(change, types.TextDocumentContentChangePartial):
                    start, end = sorted(map(self.location, (change.range.start, change.range.end)))
                    self._replace(start, end, change.text)
                else:
                    self._replace_all(LINE_END.split(change.text))
            self.version, self.edits = version, self.edits + 1

    def location(self, position: types.Position) -> Location:
        lines = self.live.lines
        if position.line >= len(lines):
            return len(lines) - 1, len(lines[-1].text)
        text = lines[position.line].text
        if text.isascii():
            return position.line, min(position.character, len(text))
        units = text.encode(self._codec, "replace")[: position.character * self._unit]
        return position.line, len(units.decode(self._codec, "ignore"))

    def range(self, row: int, start: int, end: int) -> dict[str, dict[str, int]]:
        """Of offsets from a row's start, which may run on into later rows."""
        return {"start": self._position(row, start), "end": self._position(row, end)}

    def findings_within(self, start: Location, end: Location) -> list[tuple[int, Finding]]:
        rows = range(max(start[0] - 1, 0), end[0] + 1)  # one may run on from the row above
        placed = ((row, finding) for row in rows for finding in self.live.lines[row].findings)
        return [(row, f) for row, f in placed if (row, f.start) <= end and start <= self._carried(row, f.end)]

    def fixes(self, speller: SpellerCore, row: int, finding: Finding) -> list[Suggestion]:
        return speller.fixes(finding, self.live.place(row, finding.start, finding.end))

    def edit(self, row: int, start: int, end: int, text: str) -> types.TextEdit:
        fitted = self.live.syntax.escaped(text, self.live.lines[row].text[:start])
        return types.TextEdit(self.typed_range(row, start, end), fitted)

    def typed_range(self, row: int, start: int, end: int) -> types.Range:
        return types.Range(*(types.Position(**edge) for edge in self.range(row, start, end).values()))

    def _replace(self, start: Location, end: Location, text: str) -> None:
        lines = self.live.lines
        whole = lines[start[0]].text[: start[1]] + text + lines[end[0]].text[end[1] :]
        self._edit(start[0], end[0], LINE_END.split(whole))

    def _replace_all(self, texts: list[str]) -> None:
        """Some clients send the whole text each time. Only the rows that differ are checked again."""
        old = [line.text for line in self.live.lines]
        most = min(len(old), len(texts)) - 1
        top = next((n for n in range(most) if old[n] != texts[n]), most)
        kept = next((n for n in range(most - top) if old[-1 - n] != texts[-1 - n]), most - top)
        self._edit(top, len(old) - 1 - kept, texts[top : len(texts) - kept])

    def _edit(self, top: int, bottom: int, texts: list[str]) -> None:
        self._size += sum(len(text) + 1 for text in texts)
        self._size -= sum(len(line.text) + 1 for line in self.live.lines[top : bottom + 1])
        self.live.edit(top, bottom, texts)
        self.row = top

    def _carried(self, row: int, offset: int) -> Location:
        lines = self.live.lines
        while offset > len(lines[row].text) and row + 1 < len(lines):
            row, offset = row + 1, offset - len(lines[row].text) - 1
        return row, offset

    def _position(self, row: int, offset: int) -> dict[str, int]:
        row, column = self._carried(row, offset)
        text = self.live.lines[row].text
        if not text.isascii():
            column = len(text[:column].encode(self._codec, "replace")) // self._unit
        return {"line": row, "character": column}


def _syntax(item: types.TextDocumentItem, path: Path | None) -> str:
    """The file's name decides, as it does for `check`. The editor's id counts only if that says nothing."""
    by_name = syntax_of(path, item.text) if path else "text"
    is_converted = by_name == "notebook" and not item.text.lstrip().startswith("{")  # as Jupytext shows one
    if path and not is_converted and (path.suffix or prose_syntax_of(path) or by_name != "text"):
        return by_name
    try:
        by_id = syntax_named(_SYNTAXES.get(item.language_id, item.language_id)).name
    except SpellappError:
        by_id = "text"
    return "markdown" if is_converted and by_id in ("text", "json", "notebook") else by_id
