"""Check the open documents on a thread of its own, and publish what it finds."""

import threading
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain, islice, zip_longest
from typing import Any

from lsprotocol import types

from spellapp.editing.navigation import Placed
from spellapp.editing.schedule import checking
from spellapp.files.reading import EDITING
from spellapp.project.reports import description
from spellapp.project.settings import KEYS
from spellapp.project.walking import is_excluded
from spellapp.project.workspace import Workspace
from spellapp.servers.lsp.document import OpenDocument
from spellapp.servers.lsp.transport import Writer
from spellapp.spelling.confidence import level_of
from spellapp.spelling.core import SpellerCore
from spellapp.spelling.results import Finding
from spellapp.text.display import one_line

_SEVERITIES = {name: types.DiagnosticSeverity[name.title()] for name in KEYS["severity"].choices}
_BY_LEVEL = {"sure": "warning", "likely": "information"}
_LOOK_FOR_CHANGED_FILES = 1.0  # seconds
_PAUSE = 0.3  # seconds without a change, after which a large document is published whole
_NEAREST = 40  # findings, which name their fix
_FEW = 300  # findings, which are published whole at each change
_MOST = 20_000
_REMEMBERED = 2000  # fixes


class Publisher:
    def __init__(self, writer: Writer, workspace_of: Callable[[OpenDocument], Workspace]) -> None:
        self.documents: dict[str, OpenDocument] = {}
        self._writer = writer
        self._workspace_of = workspace_of
        self._wake = threading.Event()
        self._changed_last: OpenDocument | None = None
        self._finished: dict[OpenDocument, object] = {}  # the state in which each was last published whole
        self._first_fixes: dict[object, str | None] = {}
        threading.Thread(target=self._work, daemon=True).start()

    def wake(self, changed: OpenDocument | None = None) -> None:
        self._changed_last = changed or self._changed_last
        self._wake.set()

    def close(self, document: OpenDocument) -> None:
        with document.lock:
            document.edits += 1
            del self.documents[document.uri]
            self._send(document, [])

    def _work(self) -> None:
        while True:
            self._wake.wait(_LOOK_FOR_CHANGED_FILES if self.documents else None)
            self._wake.clear()
            documents = list(self.documents.values())
            documents.sort(key=lambda document: document is not self._changed_last)
            self._finished = {document: self._finished.get(document) for document in documents}
            for document in documents:
                if not self._wake.is_set():
                    self._bring_up_to_date(document)

    def _bring_up_to_date(self, document: OpenDocument) -> None:
        workspace = self._workspace_of(document)
        edits = document.edits
        state = edits, workspace, workspace.version
        if self._finished[document] == state:
            return
        try:
            is_finished = self._check(document, workspace, edits)
        except Exception as error:  # one document must not stop the others
            is_finished = edits == document.edits
            notice = _notice(f"spellapp cannot check this: {error!r}")
            self._publish(document, edits, lambda: [notice])
        self._finished[document] = state if is_finished else None

    def _check(self, document: OpenDocument, workspace: Workspace, edits: int) -> bool:
        """False if a change came first."""
        if document.is_too_large:
            notice = f"Not checked: larger than {EDITING.megabytes} MB, the limit; {EDITING.instead}"
            return self._publish(document, edits, lambda: [_notice(notice)])
        if document.path and is_excluded(document.path, workspace.settings):
            return self._publish(document, edits, list)
        live, speller, row = document.live, workspace.interactive_speller(), document.row
        live.wrong_words = workspace.settings.wrong_words
        severity = workspace.settings.severity
        live.use(workspace.proofreader if workspace.settings.neural else None)

        def publish(most: int) -> bool:
            diagnostics = partial(self._diagnostics, document, speller, most, severity)
            return self._publish(document, edits, diagnostics)

        if live.is_large:
            if not self._until_done(lambda: live.step(speller, row, only_near=True)):
                return False
            is_crowded = live.progress is not None or any(islice(_nearest_first(document), _FEW - 1, None))
            if not publish(_NEAREST if is_crowded else _MOST) or self._wake.wait(_PAUSE):
                return False
        published = -1
        for _ in checking(live, workspace, row, self._wake):
            if live.progress is None and live.version != published and publish(_MOST):
                published = live.version
        if self._wake.is_set() or not (live.version == published or publish(_MOST)):
            return False
        for note in document.language_notes.new(live, speller):
            workspace.note_problem(note)
        return True

    def _until_done(self, step: Callable[[], bool]) -> bool:
        while not self._wake.is_set():
            if not step():
                return True
        return False

    def _publish(self, document: OpenDocument, edits: int, diagnostics: Callable[[], list[Any]]) -> bool:
        """Unless the text has changed since the check began."""
        with document.lock:
            if edits == document.edits:
                self._send(document, diagnostics())
            return edits == document.edits

    def _send(self, document: OpenDocument, diagnostics: list[Any]) -> None:
        params = {"uri": document.uri, "version": document.version, "diagnostics": diagnostics}
        self._writer.send(method=types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params=params)

    def _first_fix(
        self, document: OpenDocument, speller: SpellerCore, row: int, finding: Finding
    ) -> str | None:
        """Search again only when its lines or its evidence change, for each key brings a new message."""
        nearby = (line.text for line in document.live.lines[max(row - 1, 0) : row + 2])
        key = speller, finding, finding.confidence, *nearby
        if len(self._first_fixes) > _REMEMBERED:
            self._first_fixes.clear()
        if key not in self._first_fixes:
            self._first_fixes[key] = next((fix.text for fix in document.fixes(speller, row, finding)), None)
        return self._first_fixes[key]

    def _diagnostics(
        self, document: OpenDocument, speller: SpellerCore, most: int, severity: str
    ) -> list[Any]:
        found = list(islice(_nearest_first(document), most))
        listed = []
        for number, (row, finding) in enumerate(found):
            is_named = number < _NEAREST and finding.kind != "unknown"
            fix = self._first_fix(document, speller, row, finding) if is_named else None
            listed.append(((row, finding.start), _diagnostic(document, row, finding, fix, severity)))
        in_order = [each for _, each in sorted(listed, key=lambda pair: pair[0])]
        if len(found) == _MOST:
            in_order.insert(0, _notice(f"Only {_MOST:,} findings are shown; use `spellapp check`"))
        return in_order


def _diagnostic(
    document: OpenDocument, row: int, finding: Finding, fix: str | None, severity: str
) -> dict[str, Any]:
    """As plain JSON: a large document has thousands, and pygls takes 0.1 ms to write out each."""
    arrow = f" -> {fix}" if fix is not None and finding.kind != "wrong-word" else ""
    severity = "hint" if finding.kind == "unknown" else severity
    return {
        "range": document.range(row, finding.start, finding.end),
        "severity": _SEVERITIES[severity or _BY_LEVEL.get(level_of(finding.confidence) or "", "hint")],
        "code": finding.kind,
        "source": "spellapp",
        "message": one_line(f"{finding.word[:100]}{arrow} ({description(finding.kind, fix)})"),
    }


def _notice(message: str) -> dict[str, Any]:
    top = {edge: {"line": 0, "character": 0} for edge in ("start", "end")}
    return {"range": top, "severity": _SEVERITIES["error"], "source": "spellapp", "message": message}


def _nearest_first(document: OpenDocument) -> Iterator[Placed]:
    """From the last change outwards."""
    lines, row = document.live.lines, min(document.row, len(document.live.lines) - 1)
    rows = chain.from_iterable(zip_longest(range(row, len(lines)), range(row - 1, -1, -1)))
    return ((n, finding) for n in rows if n is not None for finding in lines[n].findings)
